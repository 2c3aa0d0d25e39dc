//! DXF's pairs of lines, a group code and a value, gathered into records that each start with code
//! 0.

use std::borrow::Cow;

use pappus_arith::{Error, Rational, Result, budget};
use pappus_roots::Real;

use crate::report::{excerpt, input_error, is_out_of_budget};

const COMMENT: i32 = 999;

pub(super) struct Pair<'a> {
    pub code: i32,
    pub value: &'a str,
}

pub(super) struct Record<'a> {
    /// In capitals.
    pub kind: Cow<'a, str>,
    /// The line of its kind.
    pub line: usize,
    pairs: Vec<Pair<'a>>,
}

/// A record's pairs, or a stretch of them.
#[derive(Clone, Copy)]
pub(super) struct Fields<'a>(pub &'a [Pair<'a>]);

pub(super) fn split(text: &str) -> Result<Vec<Record<'_>>> {
    let breaks = if text.contains('\n') { '\n' } else { '\r' };
    let mut lines = text.split(breaks).map(str::trim).zip(1..);
    let mut records = Vec::<Record>::new();
    while let Some((code, line)) = lines.find(|(code, _)| !code.is_empty()) {
        let code: i32 = code.parse().map_err(|_| {
            let found = excerpt(code);
            input_error(format!("line {line}: expected a group code, but found `{found}`"))
        })?;
        let (value, line) = lines
            .next()
            .ok_or_else(|| input_error(format!("line {line}: the file ends after a group code")))?;
        match (code, records.last_mut()) {
            (0, _) if value.eq_ignore_ascii_case("EOF") => break,
            (0, _) => {
                budget::check()?;
                let has_lowercase = value.bytes().any(|byte| byte.is_ascii_lowercase());
                let kind = if has_lowercase { value.to_uppercase().into() } else { value.into() };
                records.push(Record { kind, line, pairs: Vec::new() });
            }
            (COMMENT, _) | (_, None) => {}
            (_, Some(record)) => record.pairs.push(Pair { code, value }),
        }
    }
    Ok(records)
}

impl Record<'_> {
    pub fn fields(&self) -> Fields<'_> {
        Fields(&self.pairs)
    }
}

impl Pair<'_> {
    pub fn number(&self) -> Result<Rational> {
        // Some programs write the decimal comma of their locale.
        let parsed = if self.value.contains(',') {
            self.value.replace(',', ".").parse()
        } else {
            self.value.parse()
        };
        parsed.map_err(|error: Error| {
            if is_out_of_budget(&error) {
                return error;
            }
            let found = excerpt(self.value);
            Error::domain(format!("`{found}` at group code {} is not a number", self.code))
        })
    }
}

impl<'a> Fields<'a> {
    fn find(self, code: i32) -> Option<&'a Pair<'a>> {
        self.0.iter().find(|pair| pair.code == code)
    }

    pub fn text(self, code: i32) -> Option<&'a str> {
        self.find(code).map(|pair| pair.value)
    }

    pub fn number_or(self, code: i32, default: i32) -> Result<Rational> {
        self.find(code).map_or(Ok(default.into()), Pair::number)
    }

    /// A number that must be there.
    pub fn number(self, code: i32) -> Result<Rational> {
        self.find(code)
            .ok_or_else(|| Error::domain(format!("it lacks group code {code}")))?
            .number()
    }

    /// All the numbers with this code, in order.
    pub fn numbers(self, code: i32) -> Result<Vec<Rational>> {
        self.0.iter().filter(|pair| pair.code == code).map(Pair::number).collect()
    }

    /// A flag or count, which is 0 by default.
    pub fn integer(self, code: i32) -> Result<i64> {
        let number = self.number_or(code, 0)?.to_i64();
        number.ok_or_else(|| Error::domain(format!("group code {code} holds no whole number")))
    }

    /// The point whose x has this code.
    pub fn point(self, code: i32) -> Result<Vec<Real>> {
        Ok(vec![
            self.number(code)?.into(),
            self.number(code + 10)?.into(),
            self.number_or(code + 20, 0)?.into(),
        ])
    }

    /// The stretches that each start with this code.
    pub fn parts(self, code: i32) -> impl Iterator<Item = Fields<'a>> {
        let stretches = self.0.chunk_by(move |_, next| next.code != code);
        stretches.filter(move |pairs| pairs[0].code == code).map(Fields)
    }

    /// The pairs before the first with one of these codes.
    pub fn until(self, codes: &[i32]) -> Self {
        let end = self.0.iter().position(|pair| codes.contains(&pair.code));
        Self(&self.0[..end.unwrap_or(self.0.len())])
    }

    /// The groups of numbers that each start with the first code; a missing one is 0.
    pub fn groups<const N: usize>(self, codes: [i32; N]) -> Result<Vec<[Rational; N]>> {
        let mut groups = Vec::new();
        for part in self.parts(codes[0]) {
            let mut group = [Rational::ZERO; N];
            for (entry, code) in group.iter_mut().zip(codes) {
                *entry = part.number_or(code, 0)?;
            }
            groups.push(group);
        }
        Ok(groups)
    }
}
