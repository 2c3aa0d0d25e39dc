//! The encoding of a drawing, and the escapes in the names of its layers and blocks.

use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS};

/// From this version on (AutoCAD 2007) a file is UTF-8, whatever code page it names.
const FIRST_UNICODE_VERSION: &str = "AC1021";

/// The encoding that the header declares.
pub(super) fn declared_encoding(bytes: &[u8]) -> Option<String> {
    const HEAD_BYTES: usize = 1 << 14;
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD_BYTES)]).to_uppercase();
    let variable = |name: &str| head.split_once(name)?.1.split_whitespace().nth(1);
    let is_unicode = variable("$ACADVER").is_some_and(|version| version >= FIRST_UNICODE_VERSION);
    if is_unicode && str::from_utf8(bytes).is_ok() {
        return None;
    }
    variable("$DWGCODEPAGE").map(String::from)
}

/// The UTF-16 unit of `\U+XXXX` or `\M+nXXXX` at the start of the text, and the escape's length.
fn escape(text: &str) -> Option<(u16, usize)> {
    let digits = |from: usize| u16::from_str_radix(text.get(from..from + 4)?, 16).ok();
    match text.as_bytes() {
        [b'\\', b'U' | b'u', b'+', ..] => Some((digits(3)?, 7)),
        [b'\\', b'M' | b'm', b'+', page, ..] => {
            let encoding = match page {
                b'1' => SHIFT_JIS,
                b'2' => BIG5,
                b'3' => EUC_KR,
                b'5' => GBK,
                _ => return None,
            };
            let bytes = digits(4)?.to_be_bytes();
            let character = encoding.decode_without_bom_handling_and_without_replacement(&bytes)?;
            Some((character.encode_utf16().next()?, 8))
        }
        _ => None,
    }
}

/// The name as a CAD program shows it.
pub(super) fn unescaped(name: &str) -> String {
    if !name.contains('\\') {
        return name.into();
    }
    let mut units = Vec::new();
    let mut rest = name;
    while let Some(character) = rest.chars().next() {
        if let Some((unit, length)) = escape(rest) {
            units.push(unit);
            rest = &rest[length..];
        } else {
            units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
            rest = &rest[character.len_utf8()..];
        }
    }
    String::from_utf16_lossy(&units)
}

/// What all spellings of one name have in common.
pub(super) fn key(name: &str) -> String {
    unescaped(name).to_uppercase()
}
