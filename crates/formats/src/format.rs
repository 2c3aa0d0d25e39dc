//! Which format a file has, and which options fit it.

use pappus_arith::{Error, Result};

use crate::report::input_error;
use crate::{LoadOptions, decode, dxf};

/// The first bytes of files that are not read, and what to do about each.
const UNREAD: [(&[u8], &str); 10] = [
    (
        b"\xd0\xcf\x11\xe0",
        "an old or encrypted Office document; save it as xlsx or CSV, with no password",
    ),
    (b"%PDF-", "a PDF; convert it to SVG"),
    (b"%!PS", "PostScript; convert it to SVG"),
    (b"\x89PNG", "a PNG image, which has no outlines"),
    (b"\xff\xd8\xff", "a JPEG image, which has no outlines"),
    (b"\x1f\x8b", "compressed twice; unpack it"),
    (b"BZh91AY", "compressed with bzip2; unpack it"),
    (b"\xfd7zXZ", "compressed with xz; unpack it"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd; unpack it"),
    (b"7z\xbc\xaf", "a 7z archive; unpack it"),
];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Format {
    Svg,
    Dxf,
    Table,
    Workbook,
}

impl Format {
    fn name(self) -> &'static str {
        match self {
            Self::Svg => "an SVG drawing",
            Self::Dxf => "a DXF drawing",
            Self::Table => "a table in text",
            Self::Workbook => "a workbook",
        }
    }

    /// If the extension names no format, the content decides.
    pub fn of(bytes: &[u8], extension: &str) -> Result<Self> {
        const HEAD_BYTES: usize = 1 << 16;
        if dxf::is_binary(bytes) {
            return Ok(Self::Dxf);
        } else if bytes.starts_with(b"PK\x03\x04") {
            return Ok(Self::Workbook);
        } else if bytes.starts_with(b"AC10") && bytes[..bytes.len().min(16)].contains(&0) {
            return Err(input_error("the file is a DWG; save it as DXF"));
        } else if let Some((_, what)) = UNREAD.iter().find(|(magic, _)| bytes.starts_with(magic)) {
            return Err(input_error(format!("the file is {what}")));
        }
        let head = decode(&bytes[..bytes.len().min(HEAD_BYTES)], None);
        let mut words = head.split_whitespace().map(str::to_uppercase);
        let opens_a_section = words.next().is_some_and(|code| code == "0")
            && words.next().is_some_and(|kind| kind == "SECTION");
        let head = head.trim_start();
        Ok(match extension.to_lowercase().as_str() {
            "svg" | "svgz" => Self::Svg,
            "dxf" => Self::Dxf,
            _ if head.starts_with('<') => Self::Svg,
            _ if opens_a_section || head.starts_with("999") && head.contains("SECTION") => {
                Self::Dxf
            }
            _ => Self::Table,
        })
    }

    pub fn check(self, options: &LoadOptions) -> Result<()> {
        let tables = [Self::Table, Self::Workbook];
        for (option, is_given, meant) in [
            ("id", options.id.is_some(), &[Self::Svg][..]),
            ("layer", options.layer.is_some(), &[Self::Dxf]),
            ("decimal", options.decimal.is_some(), &tables),
            ("columns", options.columns.is_some(), &tables),
            ("sheet", options.sheet.is_some(), &[Self::Workbook]),
        ] {
            if is_given && !meant.contains(&self) {
                let [meant, found] = [meant[0], self].map(Self::name);
                return Err(Error::domain(format!(
                    "the option {option} is for {meant}, and this file is {found}"
                )));
            }
        }
        match (options.decimal, options.columns.as_ref().map(Vec::len)) {
            (Some(mark), _) if !matches!(mark, '.' | ',') => {
                Err(Error::domain(format!("the decimal mark is `.` or `,`, not `{mark}`")))
            }
            (_, Some(count)) if !(2..=3).contains(&count) => {
                Err(Error::domain(format!("a point takes 2 or 3 columns, not {count}")))
            }
            _ => Ok(()),
        }
    }
}
