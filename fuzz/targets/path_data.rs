//! Any SVG path data is read or refused.
#![no_main]

mod limited;

libfuzzer_sys::fuzz_target!(|data: &str| limited::limited(|| _ = pappus_formats::parse_path(data)));
