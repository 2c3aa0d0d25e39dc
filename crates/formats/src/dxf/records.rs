//! DXF's pairs of lines, a group code and a value, gathered into records that each start with code
//! 0.

use pappus_arith::{Rational, Result, budget};
use pappus_roots::Real;

use crate::report::{at_line, input_error};

pub(super) struct Record<'a> {
    pub kind: &'a str,
    /// The line of its kind.
    pub line: usize,
    /// Group codes and values; pair k has its value on line `line + 2 (k + 1)`.
    pairs: Vec<(i32, &'a str)>,
}

pub(super) fn split(text: &str) -> Result<Vec<Record<'_>>> {
    let breaks = if text.contains('\n') { '\n' } else { '\r' };
    let mut lines = text.split(breaks).map(str::trim).zip(1..);
    let mut records = Vec::<Record>::new();
    while let Some((code, line)) = lines.find(|(code, _)| !code.is_empty()) {
        let shown = || code.chars().take(40).collect::<String>();
        let code: i32 = code.parse().map_err(|_| {
            input_error(format!("line {line}: expected a group code, but found `{}`", shown()))
        })?;
        let (value, line) = lines
            .next()
            .ok_or_else(|| input_error(format!("line {line}: the file ends after a group code")))?;
        match (code, records.last_mut()) {
            (0, _) if value == "EOF" => break,
            (0, _) => budget::check()
                .map(|()| records.push(Record { kind: value, line, pairs: Vec::new() }))?,
            (_, Some(record)) => record.pairs.push((code, value)),
            (_, None) => {}
        }
    }
    Ok(records)
}

impl<'a> Record<'a> {
    pub fn len(&self) -> usize {
        self.pairs.len()
    }

    pub fn text(&self, code: i32) -> Option<&'a str> {
        self.pairs.iter().find(|pair| pair.0 == code).map(|pair| pair.1)
    }

    /// The numbers with these codes, in order.
    pub fn numbers<'b>(
        &'b self,
        codes: &'b [i32],
    ) -> impl Iterator<Item = Result<(i32, Rational)>> + 'b {
        // Some programs write the decimal comma of their locale.
        let parse = |(index, &(code, value)): (usize, &(i32, &str))| {
            Ok((
                code,
                value
                    .replace(',', ".")
                    .parse()
                    .map_err(|error| at_line(error, self.line + 2 * (index + 1)))?,
            ))
        };
        self.pairs.iter().enumerate().filter(|(_, pair)| codes.contains(&pair.0)).map(parse)
    }

    pub fn number_or(&self, code: i32, default: i32) -> Result<Rational> {
        self.numbers(&[code]).next().map_or(Ok(default.into()), |found| Ok(found?.1))
    }

    /// A number that the record must have.
    pub fn number(&self, code: i32) -> Result<Rational> {
        Ok(self
            .numbers(&[code])
            .next()
            .ok_or_else(|| {
                input_error(format!(
                    "line {}: this {} lacks group code {code}",
                    self.line, self.kind
                ))
            })??
            .1)
    }

    /// A flag or count, which is 0 by default.
    pub fn integer(&self, code: i32) -> Result<i64> {
        self.number_or(code, 0)?.to_i64().ok_or_else(|| {
            input_error(format!(
                "line {}: group code {code} of this {} is no whole number",
                self.line, self.kind
            ))
        })
    }

    /// The point whose x has this code.
    pub fn point(&self, code: i32) -> Result<Vec<Real>> {
        Ok(vec![
            self.number(code)?.into(),
            self.number(code + 10)?.into(),
            self.number_or(code + 20, 0)?.into(),
        ])
    }

    /// The groups of numbers that each start with the first code; a missing one is 0.
    pub fn groups<const N: usize>(&self, codes: [i32; N]) -> Result<Vec<[Rational; N]>> {
        let mut groups = Vec::new();
        for found in self.numbers(&codes) {
            let (code, value) = found?;
            if code == codes[0] {
                groups.push([Rational::ZERO; N]);
            }
            for (group, index) in
                groups.last_mut().into_iter().zip(codes.iter().position(|&wanted| wanted == code))
            {
                group[index] = value.clone();
            }
        }
        Ok(groups)
    }
}
