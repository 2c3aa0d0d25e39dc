//! Binary DXF, which holds the same pairs as the text form.

use std::io::Write;

use pappus_arith::Result;

use crate::report::{input_error, reserve_file};

const SENTINEL: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";

/// In files with codes of one byte, this one announces a code of two.
const ESCAPE: u8 = 255;

enum Layout {
    Text,
    Double,
    Integer { bytes: usize },
    Chunk,
}

/// From "Group Code Value Types" in Autodesk's DXF reference.
fn layout(code: u16) -> Layout {
    match code {
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => Layout::Double,
        290..=299 => Layout::Integer { bytes: 1 },
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
            Layout::Integer { bytes: 2 }
        }
        90..=99 | 420..=429 | 440..=459 | 1071 => Layout::Integer { bytes: 4 },
        160..=169 => Layout::Integer { bytes: 8 },
        310..=319 | 1004 => Layout::Chunk,
        _ => Layout::Text,
    }
}

pub(crate) fn is_binary(bytes: &[u8]) -> bool {
    bytes.starts_with(b"AutoCAD Binary DXF")
}

/// Writes the next pair as two lines; `None` if it is cut short.
fn copy_pair(rest: &mut &[u8], has_wide_codes: bool, text: &mut Vec<u8>) -> Option<()> {
    let code = if has_wide_codes || *rest.first()? == ESCAPE {
        rest.split_off(..usize::from(!has_wide_codes))?;
        u16::from_le_bytes(rest.split_off(..2)?.try_into().ok()?)
    } else {
        u16::from(*rest.split_off_first()?)
    };
    writeln!(text, "{code}").ok()?;
    match layout(code) {
        Layout::Double => {
            let value = f64::from_le_bytes(rest.split_off(..8)?.try_into().ok()?);
            write!(text, "{value:?}").ok()?;
        }
        Layout::Integer { bytes } => {
            let (&top, lower) = rest.split_off(..bytes)?.split_last()?;
            let signed = i64::from(top.cast_signed());
            let value = lower.iter().rev().fold(signed, |high, &low| high << 8 | i64::from(low));
            write!(text, "{value}").ok()?;
        }
        Layout::Chunk => {
            let length = usize::from(*rest.split_off_first()?);
            rest.split_off(..length)?;
        }
        Layout::Text => {
            let length = rest.iter().position(|&byte| byte == 0)?;
            let value = &rest.split_off(..=length)?[..length];
            text.extend(value.iter().map(|&byte| if byte == b'\n' { b' ' } else { byte }));
        }
    }
    text.push(b'\n');
    Some(())
}

/// The text form, in the file's own encoding. A double becomes the shortest decimal that gives it.
pub(super) fn to_text(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut rest = bytes.strip_prefix(SENTINEL).ok_or_else(|| {
        input_error("this binary DXF is damaged at its start, as by a transfer in text mode")
    })?;
    // The first code is 0, and the word SECTION follows it.
    let has_wide_codes = rest.get(1) == Some(&0);
    let mut text = Vec::new();
    while !rest.is_empty() && !text.ends_with(b"\n0\nEOF\n") {
        let place = bytes.len() - rest.len();
        copy_pair(&mut rest, has_wide_codes, &mut text).ok_or_else(|| {
            input_error(format!("byte {place}: the file ends within a group code or its value"))
        })?;
        reserve_file(text.len() as u64)?;
    }
    Ok(text)
}
