//! Numbers as people, spreadsheets and Fortran write them.

use pappus_arith::{Error, Rational, Result};

use crate::report::{excerpt, is_out_of_budget};

/// Units that may follow a number.
const UNITS: [&str; 17] = [
    "mm", "cm", "dm", "m", "km", "um", "µm", "μm", "nm", "in", "inch", "ft", "mil", "px", "pt",
    "deg", "°",
];

/// What may stand between thousands, besides the mark that is not the decimal one.
const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];

pub(super) fn is_unit(word: &str) -> bool {
    UNITS.iter().any(|unit| unit.eq_ignore_ascii_case(word))
}

/// A number's parts, before its decimal mark is known.
pub(super) struct Numeral<'a> {
    is_negative: bool,
    /// With its marks.
    digits: &'a str,
    exponent: &'a str,
    pub unit: &'a str,
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the groups are those of thousands.
fn are_thousands<'a>(mut groups: impl Iterator<Item = &'a str>) -> bool {
    let first = groups.next().unwrap_or_default();
    let mut rest = groups.peekable();
    (1..=3).contains(&first.len())
        && is_digits(first)
        && !first.starts_with('0')
        && rest.peek().is_some()
        && rest.all(|group| group.len() == 3 && is_digits(group))
}

/// The digits without their marks before and after the decimal mark, if they fit it.
fn split_at_mark(digits: &str, mark: char) -> Option<(String, &str)> {
    let other = if mark == '.' { ',' } else { '.' };
    let separates = |c: char| c == other || GROUP_MARKS.contains(&c);
    let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
    let is_whole = whole.is_empty() || is_digits(whole) || are_thousands(whole.split(separates));
    (is_whole && (is_digits(fraction) || fraction.is_empty() && !whole.is_empty()))
        .then(|| (whole.replace(separates, ""), fraction))
}

/// The exponent at the start of the text, and the rest. Fortran may write D or Q for E, and drops
/// the letter before three digits.
fn split_exponent(text: &str, has_point: bool) -> (&str, &str) {
    let unsigned = text.strip_prefix(['+', '-']);
    if has_point && unsigned.is_some_and(|digits| digits.len() == 3 && is_digits(digits)) {
        return (text, "");
    }
    let Some(signed) = text.strip_prefix(['e', 'E', 'd', 'D', 'q', 'Q']) else { return ("", text) };
    let unsigned = signed.strip_prefix(['+', '-', '−']).unwrap_or(signed);
    let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
    if rest.len() == unsigned.len() {
        ("", text)
    } else {
        signed.split_at(signed.len() - rest.len())
    }
}

impl<'a> Numeral<'a> {
    pub fn of(text: &'a str) -> Option<Self> {
        let negated = text.strip_prefix(MINUS_SIGNS).or_else(|| text.strip_suffix(MINUS_SIGNS));
        let unsigned = negated.or(text.strip_prefix('+')).unwrap_or(text);
        let is_part = |c: char| c.is_ascii_digit() || ".,".contains(c) || GROUP_MARKS.contains(&c);
        let rest = unsigned.trim_start_matches(is_part);
        let digits = unsigned[..unsigned.len() - rest.len()].trim_end();
        let (exponent, unit) = split_exponent(rest, digits.contains('.'));
        let unit = unit.trim_start();
        let fits = |mark| split_at_mark(digits, mark).is_some();
        let is_number = (unit.is_empty() || is_unit(unit))
            && !digits.ends_with(',')
            && (fits('.') || fits(','));
        is_number.then_some(Self { is_negative: negated.is_some(), digits, exponent, unit })
    }

    pub fn has_comma(&self) -> bool {
        self.digits.contains(',')
    }

    /// Whether this can only be read with that decimal mark.
    pub fn proves(&self, mark: char) -> bool {
        split_at_mark(self.digits, if mark == '.' { ',' } else { '.' }).is_none()
    }

    pub fn value(&self, mark: char) -> Result<Rational> {
        let wrong = || {
            let shown = excerpt(self.digits);
            Error::domain(format!("`{shown}` is not a number with the decimal mark `{mark}`"))
        };
        let (whole, fraction) = split_at_mark(self.digits, mark).ok_or_else(wrong)?;
        let sign = if self.is_negative { "-" } else { "" };
        let exponent = if self.exponent.is_empty() { "0" } else { self.exponent }.replace('−', "-");
        let parsed = format!("{sign}0{whole}.{fraction}e{exponent}").parse();
        parsed.map_err(|error| if is_out_of_budget(&error) { error } else { wrong() })
    }
}
