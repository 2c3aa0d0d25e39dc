//! Any file is read or refused. Its content chooses among SVG, DXF and tables.
#![no_main]

mod limited;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| limited::limited(
    || _ = pappus_formats::read(bytes, "", &Default::default())
));
