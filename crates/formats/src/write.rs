//! Writing files, so that a failure loses nothing.

use std::io::Write;
use std::path::Path;

use pappus_arith::{Result, budget};

use crate::report::input_error;

/// Writes a file whole or not at all: a temporary file beside it takes its name when it is
/// complete.
pub fn write_whole(path: &Path, bytes: &[u8]) -> Result<()> {
    let target = std::fs::canonicalize(path).unwrap_or_else(|_| path.to_path_buf());
    let write = || {
        let existing = std::fs::metadata(&target).ok();
        if existing
            .as_ref()
            .is_some_and(|metadata| !metadata.is_file() || metadata.permissions().readonly())
        {
            return Err(std::io::Error::other("this is not a writable file"));
        }
        let mut file = atomic_write_file::AtomicWriteFile::open(&target)?;
        file.write_all(bytes)?;
        budget::check().map_err(std::io::Error::other)?;
        file.commit()
    };
    write().map_err(|error| {
        budget::check()
            .err()
            .unwrap_or_else(|| input_error(format!("cannot write {}: {error}", path.display())))
    })
}
