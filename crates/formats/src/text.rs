//! Text as people save it.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

fn eight_bit_encoding(bytes: &[u8], declares: Option<&str>) -> &'static Encoding {
    let declared = declares.and_then(|label| Encoding::for_label(label.as_bytes()));
    let is_utf8 = std::str::from_utf8(bytes).is_ok();
    let fits = |encoding: &'static Encoding| !encoding.decode_without_bom_handling(bytes).1;
    match declared {
        Some(legacy) if legacy.output_encoding() != UTF_8 && (!is_utf8 || fits(legacy)) => legacy,
        _ if is_utf8 => UTF_8,
        _ => WINDOWS_1252,
    }
}

/// The text of a file. A byte-order mark decides the encoding; then UTF-16 by its zero bytes, then
/// the encoding that the file `declares`, then UTF-8 if the bytes are valid in it, and last
/// Windows-1252. A declaration is passed over only if the bytes are UTF-8 and not what it says.
pub fn decode<'a>(bytes: &'a [u8], declares: Option<&str>) -> Cow<'a, str> {
    let head = &bytes[..bytes.len().min(64) & !1];
    let zeros_at = |parity: usize| {
        !head.is_empty()
            && 4 * head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count()
                > head.len()
    };
    let encoding = match Encoding::for_bom(bytes) {
        Some((marked, _)) => marked,
        None if zeros_at(1) && !zeros_at(0) => UTF_16LE,
        None if zeros_at(0) && !zeros_at(1) => UTF_16BE,
        None => eight_bit_encoding(bytes, declares),
    };
    let text = encoding.decode_with_bom_removal(bytes).0;
    // DOS editors end a file with Ctrl-Z.
    if text.ends_with('\u{1a}') { text.trim_end_matches('\u{1a}').to_string().into() } else { text }
}
