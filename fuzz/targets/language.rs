//! Any text is evaluated or refused, and a value's source reads back.
#![no_main]

mod limited;

use pappus_arith::ErrorKind;
use pappus_lang::{Effects, Session, render};

libfuzzer_sys::fuzz_target!(|script: &str| {
    // These would touch the fuzzer's own files.
    if ["save", "file", "load"].iter().any(|word| script.contains(word)) {
        return;
    }
    limited::limited(|| match Session::default().evaluate(script, &mut Effects::default()) {
        Ok(value) => {
            _ = (render::text(&value, 15), render::json(&value, 15), render::latex(&value, 15));
            if let Ok(source) = render::literal(&value)
                && let Err(failure) = Session::default().evaluate(&source, &mut Effects::default())
            {
                assert!(
                    matches!(failure.error.kind(), ErrorKind::Limit | ErrorKind::Timeout),
                    "{source}: {failure:?}"
                );
            }
        }
        Err(failure) => _ = render::json_error(&failure, script),
    });
});
