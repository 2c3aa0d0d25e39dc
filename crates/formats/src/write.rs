//! Writing files, so that a failure loses nothing.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use pappus_arith::{Result, budget};

use crate::report::input_error;

/// As many symbolic links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// Where a path's symbolic links lead, whether or not a file is there yet.
fn destination(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_path_buf();
    for _ in 0..=MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path = path.with_file_name("").join(target);
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

fn inherit(file: &File, replaced: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only some users may give a file away, and more may set its group.
        _ = fchown(file, None, Some(replaced.gid()));
        _ = fchown(file, Some(replaced.uid()), None);
    }
    file.set_permissions(replaced.permissions())
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = destination(path)?;
    let replaced = fs::metadata(&target).ok();
    if replaced.as_ref().is_some_and(|old| !old.is_file() || old.permissions().readonly()) {
        return Err(io::Error::other("this is not a writable file"));
    }
    // The temporary name is short, since the target's may be as long as a name can be.
    let mut file = tempfile::Builder::new()
        .prefix(".pappus")
        .make_in(target.parent().unwrap_or(&target), |name| File::create_new(name))?;
    if let Some(replaced) = &replaced {
        inherit(file.as_file(), replaced)?;
    }
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_all()?;
    budget::check().map_err(io::Error::other)?;
    file.persist(&target).map(drop).map_err(|failure| failure.error)
}

/// Writes a file whole or not at all: a temporary file beside it takes its name when it is
/// complete. A symbolic link stays, and its target is written.
pub fn write_whole(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes).or_else(|error| {
        budget::check()?;
        Err(input_error(format!("cannot write {}: {error}", path.display())))
    })
}
