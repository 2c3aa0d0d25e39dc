//! SVG path data, with exact decimals.

use pappus_arith::{Error, ErrorKind, Rational, Result};
use pappus_geometry::{PathBuilder, Spline};
use pappus_roots::Real;

use crate::report::reserve_pieces;

/// A reader of SVG's lists of numbers.
pub(crate) struct Numbers<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Numbers<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, position: 0 }
    }

    /// The rest of the text, from the next item.
    pub fn rest(&mut self) -> &'a str {
        let rest =
            self.text[self.position..].trim_start_matches(|c: char| c.is_whitespace() || c == ',');
        self.position = self.text.len() - rest.len();
        rest
    }

    pub fn skip(&mut self, bytes: usize) {
        self.position += bytes;
    }

    pub fn expected(&mut self, what: &str) -> Error {
        let found = self.rest().chars().next().map_or("the end".into(), |c| format!("`{c}`"));
        let place = self.text[..self.position].chars().count() + 1;
        Error::new(
            ErrorKind::Syntax,
            format!("expected {what} at character {place}, but found {found}"),
        )
    }

    /// The text of the next number, which is then passed.
    fn numeral(&mut self) -> Option<&'a str> {
        let rest = self.rest();
        let digits =
            |from: usize| from + rest.bytes().skip(from).take_while(u8::is_ascii_digit).count();
        let after = |end: usize, marks: &[u8]| {
            end + usize::from(rest.as_bytes().get(end).is_some_and(|byte| marks.contains(byte)))
        };
        let mut end = digits(after(digits(after(0, b"+-")), b"."));
        if !rest[..end].bytes().any(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let exponent = after(after(end, b"eE"), b"+-");
        if after(end, b"eE") > end && digits(exponent) > exponent {
            end = digits(exponent);
        }
        self.skip(end);
        Some(&rest[..end])
    }

    pub fn number(&mut self) -> Result<Rational> {
        self.numeral().ok_or_else(|| self.expected("a number"))?.parse()
    }

    /// The numbers up to the end, or up to a fault.
    pub fn all(mut self) -> (Vec<Rational>, Option<Error>) {
        let mut numbers = Vec::new();
        while !self.rest().is_empty() {
            match self.number() {
                Ok(number) => numbers.push(number),
                Err(fault) => return (numbers, Some(fault)),
            }
        }
        (numbers, None)
    }

    /// The text of each number with its unit; `None` if there is anything else.
    pub fn with_units(mut self) -> Option<Vec<&'a str>> {
        let mut items = Vec::new();
        while !self.rest().is_empty() {
            let start = self.position;
            self.numeral()?;
            let after = self.text[self.position..].bytes();
            self.skip(after.take_while(|&byte| byte.is_ascii_alphabetic() || byte == b'%').count());
            items.push(&self.text[start..self.position]);
        }
        Some(items)
    }

    /// An arc's flag, which needs no separator after it.
    fn flag(&mut self) -> Result<bool> {
        match self.rest().as_bytes().first() {
            Some(&digit @ (b'0' | b'1')) => {
                self.skip(1);
                Ok(digit == b'1')
            }
            _ => Err(self.expected("an arc flag, 0 or 1,")),
        }
    }

    fn point(&mut self, origin: &[Real; 2]) -> Result<[Real; 2]> {
        Ok([origin[0].add(&self.number()?.into())?, origin[1].add(&self.number()?.into())?])
    }
}

/// The curve that SVG path data describes.
pub fn parse_path(data: &str) -> Result<Spline> {
    reserve_pieces(estimate_pieces(data))?;
    match build_path(data) {
        (path, None) => path.finish(),
        (_, Some(fault)) => Err(fault),
    }
}

/// About how many pieces path data or a list of points holds, from its commands and its runs of
/// digits.
pub(crate) fn estimate_pieces(data: &str) -> f64 {
    let mut pieces = 0.0;
    let mut share = 0.5;
    let mut is_in_number = false;
    for byte in data.bytes() {
        share = match byte.to_ascii_uppercase() {
            b'H' | b'V' => 1.0,
            b'M' | b'L' | b'T' | b'A' => 0.5,
            b'S' | b'Q' => 0.25,
            b'C' => 1.0 / 6.0,
            _ => share,
        };
        pieces += if byte.is_ascii_digit() && !is_in_number { share } else { 0.0 };
        is_in_number = byte.is_ascii_digit() || (is_in_number && byte == b'.');
    }
    pieces
}

/// The path up to the end of the data, or up to a fault.
pub(crate) fn build_path(data: &str) -> (PathBuilder, Option<Error>) {
    let mut path = PathBuilder::new([0.into(), 0.into()]);
    let fault = follow_commands(data, &mut path).err();
    (path, fault)
}

fn follow_commands(data: &str, path: &mut PathBuilder) -> Result<()> {
    let mut numbers = Numbers::new(data);
    let zero = [Real::from(0), Real::from(0)];
    // The command in force, and the degree and last inner control point of the curve just drawn.
    let mut command: Option<char> = None;
    let mut handle: Option<(usize, [Real; 2])> = None;
    while let Some(next) = numbers.rest().chars().next() {
        let is_letter = "MLHVCSQTAZ".contains(next.to_ascii_uppercase());
        let letter = match command {
            None if !matches!(next, 'M' | 'm') => return Err(numbers.expected("the command M")),
            _ if is_letter => next,
            Some('M') => 'L',
            Some('m') => 'l',
            Some(repeated) if !matches!(repeated, 'Z' | 'z') && !next.is_alphabetic() => repeated,
            _ => return Err(numbers.expected("a path command")),
        };
        numbers.skip(usize::from(is_letter));
        command = Some(letter);
        let current = path.current().clone();
        let origin = if letter.is_ascii_lowercase() { &current } else { &zero };
        let mirrored = |degree: usize| match &handle {
            Some((drawn, [x, y])) if *drawn == degree => {
                Ok([current[0].add(&current[0].sub(x)?)?, current[1].add(&current[1].sub(y)?)?])
            }
            _ => Ok::<_, Error>(current.clone()),
        };
        let points = match letter.to_ascii_uppercase() {
            'L' => vec![numbers.point(origin)?],
            'H' => vec![[origin[0].add(&numbers.number()?.into())?, current[1].clone()]],
            'V' => vec![[current[0].clone(), origin[1].add(&numbers.number()?.into())?]],
            'C' => vec![numbers.point(origin)?, numbers.point(origin)?, numbers.point(origin)?],
            'S' => vec![mirrored(3)?, numbers.point(origin)?, numbers.point(origin)?],
            'Q' => vec![numbers.point(origin)?, numbers.point(origin)?],
            'T' => vec![mirrored(2)?, numbers.point(origin)?],
            'M' => numbers.point(origin).map(|point| path.move_to(point)).map(|()| vec![])?,
            'A' => {
                let radii = numbers.point(&zero)?;
                let angle = numbers.number()?;
                let rotation = if radii[0].is_same(&radii[1]) {
                    [1.into(), 0.into()]
                } else {
                    Real::rotation(&angle)?
                };
                path.arc_to(
                    &radii,
                    &rotation,
                    numbers.flag()?,
                    numbers.flag()?,
                    numbers.point(origin)?,
                )
                .map(|()| vec![])?
            }
            _ => path.close().map(|()| vec![])?,
        };
        handle = points.len().checked_sub(2).map(|inner| (points.len(), points[inner].clone()));
        if !points.is_empty() {
            path.curve_to(&points)?;
        }
    }
    Ok(())
}
