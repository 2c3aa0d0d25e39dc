//! The files in a zip archive.

use std::collections::HashMap;
use std::io::Read;

use flate2::bufread::DeflateDecoder;
use pappus_arith::{Error, Result, budget};
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};

use crate::report::{input_error, reserve_file};

pub(crate) struct Archive<'a> {
    zip: ZipSliceArchive<&'a [u8]>,
    /// By their paths in lower case.
    entries: HashMap<String, (ZipArchiveEntryWayfinder, CompressionMethod)>,
}

fn broken(error: impl std::fmt::Display) -> Error {
    input_error(format!("the zip archive is broken: {error}"))
}

impl<'a> Archive<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let zip = ZipArchive::from_slice(bytes).map_err(broken)?;
        let mut entries = HashMap::new();
        for entry in zip.entries() {
            budget::check()?;
            let entry = entry.map_err(broken)?;
            let path = String::from_utf8_lossy(entry.file_path().as_bytes()).replace('\\', "/");
            entries.insert(path.to_lowercase(), (entry.wayfinder(), entry.compression_method()));
        }
        Ok(Self { zip, entries })
    }

    /// The content of a file, if it is there. No more is unfolded than the size that the archive
    /// states, and that must fit the budget.
    pub fn read(&self, path: &str) -> Result<Option<Vec<u8>>> {
        let Some(&(place, method)) = self.entries.get(&path.to_lowercase()) else {
            return Ok(None);
        };
        let size = place.uncompressed_size_hint();
        reserve_file(size)?;
        let entry = self.zip.get_entry(place).map_err(broken)?;
        let unfolding: Box<dyn Read> = match method {
            CompressionMethod::STORE => Box::new(entry.data()),
            CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(entry.data())),
            _ => return Err(broken(format!("{path} is not compressed with deflate"))),
        };
        let mut content = Vec::new();
        let limited = unfolding.take(size.saturating_add(1));
        entry.verifying_reader(limited).read_to_end(&mut content).map_err(broken)?;
        Ok(Some(content))
    }
}
