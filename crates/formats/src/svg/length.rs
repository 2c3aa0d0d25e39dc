//! Lengths, in user units.

use std::rc::Rc;

use pappus_arith::{Error, ErrorKind, Rational, Result};
use pappus_roots::Real;

use super::style::Style;
use crate::path_data::Numbers;
use crate::report::excerpt;

/// User units in each absolute unit, as a fraction.
const UNITS: [(&str, i32, i32); 8] = [
    ("", 1, 1),
    ("px", 1, 1),
    ("in", 96, 1),
    ("cm", 4800, 127),
    ("mm", 480, 127),
    ("q", 120, 127),
    ("pt", 4, 3),
    ("pc", 16, 1),
];

/// The sizes that browsers give to the keywords of `font-size`.
const FONT_SIZES: [(&str, i32); 9] = [
    ("xx-small", 9),
    ("x-small", 10),
    ("small", 13),
    ("medium", MEDIUM),
    ("initial", MEDIUM),
    ("large", 18),
    ("x-large", 24),
    ("xx-large", 32),
    ("xxx-large", 48),
];
const MEDIUM: i32 = 16;

/// A width and a height, as far as they are known.
pub(super) type Size = [Option<Rational>; 2];

/// What relative lengths refer to.
#[derive(Clone)]
pub(super) struct Measures {
    pub viewport: Size,
    /// For `vw` and `vh`.
    pub window: Size,
    font: Option<Rational>,
    root_font: Option<Rational>,
}

/// A number and its unit in lower case.
pub(super) fn dimension(text: &str) -> Result<(Rational, String)> {
    let mut reader = Numbers::new(text);
    let number = reader.number().map_err(|error| match error.kind() {
        ErrorKind::Syntax => Error::domain(format!("`{}` is not a number", excerpt(text))),
        _ => error,
    })?;
    Ok((number, reader.rest().to_lowercase()))
}

fn percent() -> Rational {
    Rational::ratio(1, 100)
}

impl Measures {
    /// Those of the outermost element, before its size is known.
    pub fn outermost(style: &Style) -> Self {
        let medium = Some(Rational::from(MEDIUM));
        let initial = Self {
            viewport: Size::default(),
            window: Size::default(),
            font: medium.clone(),
            root_font: medium,
        };
        Self { root_font: initial.font_size(style.get("font-size").unwrap_or("medium")), ..initial }
    }

    /// The measures of an element inside; the same ones unless it sets a font size.
    pub fn with_font(self: &Rc<Self>, style: &Style) -> Rc<Self> {
        match style.get("font-size") {
            Some(size) => Rc::new(Self { font: self.font_size(size), ..Self::clone(self) }),
            None => Rc::clone(self),
        }
    }

    pub fn with_viewport(&self, viewport: Size) -> Rc<Self> {
        Rc::new(Self { viewport, ..self.clone() })
    }

    fn font_size(&self, text: &str) -> Option<Rational> {
        let size = text.to_lowercase();
        let scaled =
            |top, bottom| self.font.as_ref().map(|font| font * Rational::ratio(top, bottom));
        match FONT_SIZES.iter().find(|(keyword, _)| *keyword == size) {
            Some(&(_, size)) => Some(size.into()),
            None if size == "larger" => scaled(6, 5),
            None if size == "smaller" => scaled(5, 6),
            None => self.resolve(&size, self.font.as_ref()).ok(),
        }
    }

    /// A length, whose percentages are of `whole`.
    pub fn resolve(&self, text: &str, whole: Option<&Rational>) -> Result<Rational> {
        let (number, unit) = dimension(text)?;
        let window = self.window[0].as_ref().zip(self.window[1].as_ref());
        let (base, share) = match &*unit {
            "%" => (whole, percent()),
            "em" => (self.font.as_ref(), Rational::ONE),
            "rem" => (self.root_font.as_ref(), Rational::ONE),
            // What CSS prescribes when the font is not at hand.
            "ex" | "ch" => (self.font.as_ref(), Rational::ratio(1, 2)),
            "vw" => (self.window[0].as_ref(), percent()),
            "vh" => (self.window[1].as_ref(), percent()),
            "vmin" => (window.map(|(width, height)| width.min(height)), percent()),
            "vmax" => (window.map(|(width, height)| width.max(height)), percent()),
            _ => {
                let &(_, top, bottom) =
                    UNITS.iter().find(|known| known.0 == unit).ok_or_else(|| {
                        Error::domain(format!("`{}` has an unknown unit", excerpt(text)))
                    })?;
                return Ok(number * Rational::ratio(top, bottom));
            }
        };
        match base {
            Some(base) => Ok(number * share * base),
            None if number.is_zero() => Ok(number),
            None => Err(Error::domain(format!(
                "`{}` is a share of a size that the file does not fix",
                excerpt(text)
            ))),
        }
    }

    /// A property or attribute that lies along an axis; `None` if it is not given.
    pub fn length(&self, style: &Style, name: &str, axis: usize) -> Result<Option<Rational>> {
        let given =
            style.get(name).filter(|_| !style.is(name, "auto") && !style.is(name, "initial"));
        let length = given.map(|text| self.resolve(text, self.viewport[axis].as_ref())).transpose();
        length.map_err(|error| Error::new(error.kind(), format!("{name}: {error}")))
    }

    /// Two lengths along the axes, which are 0 by default.
    pub fn point(&self, style: &Style, [x, y]: [&str; 2]) -> Result<[Rational; 2]> {
        let lengths = [self.length(style, x, 0)?, self.length(style, y, 1)?];
        Ok(lengths.map(|length| length.unwrap_or(Rational::ZERO)))
    }

    /// A circle's radius. A percentage is of the root mean square of the viewport's sides.
    pub fn radius(&self, style: &Style) -> Result<Real> {
        let along = |axis| self.length(style, "r", axis).map(|r| r.unwrap_or(Rational::ZERO));
        let [by_width, by_height] = [along(0)?, along(1)?];
        if by_width.signum() < 0 {
            return Err(Error::domain("r is negative"));
        } else if by_width == by_height {
            return Ok(by_width.into());
        }
        Real::from(by_width.pow(2).midpoint(&by_height.pow(2))).sqrt()
    }
}
