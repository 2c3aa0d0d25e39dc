//! Any file is read or refused. Its content chooses the format, and its length the options.
#![no_main]

mod limited;

use pappus_formats::LoadOptions;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = LoadOptions::default();
    match bytes.len() % 16 {
        0 => options.hidden = true,
        1 => options.flatten = true,
        2 => options.id = Some("a".into()),
        3 => options.layer = Some("0".into()),
        4 => options.columns = Some(vec!["x".into(), 1.into()]),
        _ => {}
    }
    limited::limited(|| _ = pappus_formats::read(bytes, "", &options));
});
