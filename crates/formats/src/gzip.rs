//! Files that are compressed with gzip, such as SVGZ.

use std::io::Read;

use flate2::bufread::GzDecoder;
use pappus_arith::Result;

use crate::report::{input_error, reserve_file};

const MAGIC: &[u8] = b"\x1f\x8b";
const STEP_BYTES: u64 = 1 << 16;

pub(crate) fn is_compressed(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

/// The content. The size that the file states may be false, so the budget is asked as it grows.
pub(crate) fn unfold(mut bytes: &[u8]) -> Result<Vec<u8>> {
    let broken = |error| input_error(format!("the compressed data is broken: {error}"));
    let mut content = Vec::new();
    // Compressed files can be joined, and padded with zeros.
    while bytes.iter().any(|&byte| byte != 0) {
        let mut member = GzDecoder::new(&mut bytes);
        while member.by_ref().take(STEP_BYTES).read_to_end(&mut content).map_err(broken)? > 0 {
            reserve_file(content.len() as u64)?;
        }
    }
    Ok(content)
}
