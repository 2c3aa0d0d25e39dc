//! Text as people save it.

use std::borrow::Cow;

use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, MACINTOSH, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252,
};
use yore::{CodePage, code_pages};

/// The number in the name of a code page, such as `ANSI_1251`, `DOS850` or `cp437`.
fn page_number(label: &str) -> Option<u16> {
    let label = label.to_lowercase();
    let prefixes = ["ansi", "dos", "cp", "ibm", "windows"];
    let number = prefixes.iter().find_map(|prefix| label.strip_prefix(prefix))?;
    number.trim_start_matches(['_', '-']).parse().ok()
}

/// The code pages of DOS, which the encodings of the web leave out.
fn decode_dos<'a>(bytes: &'a [u8], label: &str) -> Option<Cow<'a, str>> {
    use code_pages::{
        CP437, CP737, CP850, CP852, CP855, CP857, CP860, CP861, CP862, CP863, CP864, CP865, CP866,
        CP869,
    };
    let page: &dyn CodePage = match page_number(label)? {
        437 => &CP437,
        737 => &CP737,
        850 => &CP850,
        852 => &CP852,
        855 => &CP855,
        857 => &CP857,
        860 => &CP860,
        861 => &CP861,
        862 => &CP862,
        863 => &CP863,
        864 => &CP864,
        865 => &CP865,
        866 => &CP866,
        869 => &CP869,
        _ => return None,
    };
    Some(page.decode_lossy(bytes))
}

fn named_encoding(label: &str) -> Option<&'static Encoding> {
    match page_number(label) {
        Some(932) => Some(SHIFT_JIS),
        Some(936) => Some(GBK),
        Some(949) => Some(EUC_KR),
        Some(950) => Some(BIG5),
        Some(number) => Encoding::for_label(format!("windows-{number}").as_bytes()),
        None if label.eq_ignore_ascii_case("mac-roman") => Some(MACINTOSH),
        None => Encoding::for_label(label.as_bytes()),
    }
}

fn decode_eight_bits<'a>(bytes: &'a [u8], declares: Option<&str>) -> Cow<'a, str> {
    if let Some(text) = declares.and_then(|label| decode_dos(bytes, label)) {
        return text;
    }
    let declared = declares.and_then(named_encoding).filter(|it| it.output_encoding() != UTF_8);
    match (declared.map(|legacy| legacy.decode_without_bom_handling(bytes)), str::from_utf8(bytes))
    {
        (Some((text, false)), _) | (Some((text, true)), Err(_)) => text,
        (_, Ok(text)) => text.into(),
        (None, Err(_)) => WINDOWS_1252.decode_without_bom_handling(bytes).0,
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
    let text = match Encoding::for_bom(bytes) {
        Some((marked, _)) => marked.decode_with_bom_removal(bytes).0,
        None if zeros_at(1) && !zeros_at(0) => UTF_16LE.decode_without_bom_handling(bytes).0,
        None if zeros_at(0) && !zeros_at(1) => UTF_16BE.decode_without_bom_handling(bytes).0,
        None => decode_eight_bits(bytes, declares),
    };
    // DOS editors end a file with Ctrl-Z.
    if text.ends_with('\u{1a}') { text.trim_end_matches('\u{1a}').to_string().into() } else { text }
}

/// As [`decode`], for a file in which a name is sought. A program may have written UTF-8 and
/// declared something else; that shows when the name is found only in that reading.
pub(crate) fn decode_to_find<'a>(
    bytes: &'a [u8],
    declares: Option<&str>,
    name: Option<&str>,
) -> Cow<'a, str> {
    let declared = decode(bytes, declares);
    let Some(name) = name.filter(|name| !name.is_ascii()).map(str::to_uppercase) else {
        return declared;
    };
    let holds_name = |text: &str| text.to_uppercase().contains(&name);
    if !holds_name(&declared) && str::from_utf8(bytes).is_ok_and(holds_name) {
        decode(bytes, None)
    } else {
        declared
    }
}
