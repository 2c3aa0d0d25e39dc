//! Any workbook is read or refused. The input is its parts, with zero bytes between them, since
//! changes to the archive itself would stop at its checksums.
#![no_main]

mod limited;

use std::io::Write;

const PARTS: [&str; 6] = [
    "xl/worksheets/sheet1.xml",
    "xl/sharedStrings.xml",
    "xl/styles.xml",
    "xl/workbook.xml",
    "xl/_rels/workbook.xml.rels",
    "_rels/.rels",
];

fn zip(input: &[u8]) -> Result<Vec<u8>, rawzip::Error> {
    let mut bytes = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut bytes);
    for (path, content) in PARTS.into_iter().zip(input.split(|&byte| byte == 0)) {
        let (mut entry, config) = archive.new_file(path).start()?;
        let mut writer = config.wrap(&mut entry);
        writer.write_all(content)?;
        let (_, descriptor) = writer.finish()?;
        entry.finish(descriptor)?;
    }
    archive.finish()?;
    Ok(bytes)
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let bytes = zip(input).unwrap();
    limited::limited(|| _ = pappus_formats::read(&bytes, "", &Default::default()));
});
