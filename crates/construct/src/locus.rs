//! The locus that one equation gives a point, and the ruler-and-compass intersections.
//!
//! These use only field operations and square roots, whose digits never need the exact form of
//! earlier points. That is what lets a chain of a hundred points be built.

use pappus_arith::{Error, Rational, Result};
use pappus_poly::{Poly, Var};
use pappus_roots::Real;

use crate::figure::{Figure, Values};
use crate::{LocusKind, Tools};

#[derive(Clone, Debug)]
pub(crate) enum Locus {
    Everywhere,
    Nowhere,
    /// `a x + b y + c = 0`.
    Line([Real; 3]),
    /// `x^2 + y^2 + a x + b y + c = 0`.
    Circle([Real; 3]),
    /// With the sign of its discriminant.
    Conic(i32),
    Curve(u32),
}

type Point = [Real; 2];

impl Locus {
    /// The locus of a polynomial in the `axes` whose other variables are known.
    pub fn of(figure: &Figure, poly: &Poly, axes: [Var; 2], values: &Values) -> Result<Self> {
        let mut terms = Vec::new();
        for (powers, coefficient) in poly.collect(&axes) {
            terms.push(([powers[0], powers[1]], figure.value(&coefficient, values)?, coefficient));
        }
        let term = |powers: [u32; 2]| terms.iter().find(|term| term.0 == powers);
        let value = |powers: [u32; 2]| term(powers).map_or(0.into(), |term| term.1.clone());
        // The degree needs just one coefficient that is not zero, so those that enclosures show to
        // be such go first.
        let is_present = |degree: u32| {
            let of_degree =
                || terms.iter().filter(|term| term.0[0] + term.0[1] == degree).map(|term| &term.1);
            let quick = of_degree()
                .map(|value| Ok(value.ball(256)?.excludes_zero()))
                .collect::<Result<Vec<bool>>>()?
                .contains(&true);
            of_degree().try_fold(quick, |any, value| Ok::<_, Error>(any || value.signum()? != 0))
        };
        let mut degree = poly.degree_in(&axes);
        while degree > 0 && !is_present(degree)? {
            degree -= 1;
        }
        let lower = [[1, 0], [0, 1], [0, 0]].map(value);
        Ok(match degree {
            0 => {
                if is_present(0)? {
                    Self::Nowhere
                } else {
                    Self::Everywhere
                }
            }
            1 => Self::Line(lower),
            2 => {
                let is_round = term([2, 0]).map(|term| &term.2) == term([0, 2]).map(|term| &term.2)
                    || value([2, 0]).compare(&value([0, 2]))?.is_eq();
                if is_round && value([1, 1]).signum()? == 0 {
                    let [a, b, c] = lower.map(|coefficient| coefficient.div(&value([2, 0])));
                    return Ok(Self::Circle([a?, b?, c?]));
                }
                let minor = |square: [u32; 2], mixed: [u32; 2], other: [u32; 2]| {
                    value(mixed)
                        .pow(2)?
                        .compare(&value(square).mul(&value(other))?.mul(&4.into())?)
                        .map(|order| order as i32)
                };
                let sign = minor([2, 0], [1, 1], [0, 2])?;
                let [d, e, _] = lower;
                if sign == 0
                    && minor([2, 0], [1, 0], [0, 0])? == 0
                    && minor([0, 2], [0, 1], [0, 0])? == 0
                {
                    // The square of a line, if the signs of the terms fit; a partial derivative is
                    // then that line.
                    let [a, b, c] = [[2, 0], [1, 1], [0, 2]].map(value);
                    let a = a.add(&a)?;
                    let c = c.add(&c)?;
                    if a.mul(&e)?.compare(&b.mul(&d)?)?.is_eq()
                        && c.mul(&d)?.compare(&b.mul(&e)?)?.is_eq()
                    {
                        return Ok(Self::Line(if a.signum()? == 0 {
                            [b, c, e]
                        } else {
                            [a, b, d]
                        }));
                    }
                }
                Self::Conic(sign)
            }
            _ => Self::Curve(degree),
        })
    }

    pub fn tools(&self) -> Tools {
        match self {
            Self::Conic(_) => Tools::Conics,
            Self::Curve(_) => Tools::Algebraic,
            _ => Tools::RulerCompass,
        }
    }

    /// Its kind, if it is a curve.
    pub fn kind(&self) -> Option<LocusKind> {
        Some(match *self {
            Self::Everywhere | Self::Nowhere => return None,
            Self::Line(_) => LocusKind::Line,
            Self::Circle(_) => LocusKind::Circle,
            Self::Conic(..0) => LocusKind::Ellipse,
            Self::Conic(0) => LocusKind::Parabola,
            Self::Conic(_) => LocusKind::Hyperbola,
            Self::Curve(degree) => LocusKind::Curve(degree),
        })
    }

    /// The common points of two lines or circles; `None` for other loci, and for equal ones.
    pub fn meet(&self, other: &Self) -> Result<Option<Vec<Point>>> {
        match (self, other) {
            (Self::Line(l), Self::Line(m)) => {
                let minor = |i: usize, j: usize| l[i].mul(&m[j])?.sub(&l[j].mul(&m[i])?);
                if minor(0, 1)?.signum()? == 0 {
                    return Ok(
                        (minor(1, 2)?.signum()? != 0 || minor(2, 0)?.signum()? != 0).then(Vec::new)
                    );
                }
                Ok(Some(vec![[minor(1, 2)?.div(&minor(0, 1)?)?, minor(2, 0)?.div(&minor(0, 1)?)?]]))
            }
            (Self::Line(line), Self::Circle(circle)) | (Self::Circle(circle), Self::Line(line)) => {
                line_and_circle(line, circle).map(Some)
            }
            (Self::Circle(c), Self::Circle(d)) => {
                let radical = [c[0].sub(&d[0])?, c[1].sub(&d[1])?, c[2].sub(&d[2])?];
                if radical[0].pow(2)?.add(&radical[1].pow(2)?)?.signum()? == 0 {
                    return Ok((radical[2].signum()? != 0).then(Vec::new));
                }
                line_and_circle(&radical, c).map(Some)
            }
            _ => Ok(None),
        }
    }
}

/// A circle's centre and squared radius, which may be negative.
pub(crate) fn center_and_square([a, b, c]: &[Real; 3]) -> Result<(Point, Real)> {
    let half = Real::from(Rational::ratio(-1, 2));
    let center = [a.mul(&half)?, b.mul(&half)?];
    let square = Real::sum(&[center[0].pow(2)?, center[1].pow(2)?, c.neg()?])?;
    Ok((center, square))
}

/// The points lie on either side of the foot of the centre.
fn line_and_circle([a, b, c]: &[Real; 3], circle: &[Real; 3]) -> Result<Vec<Point>> {
    let (center, square) = center_and_square(circle)?;
    let norm = a.pow(2)?.add(&b.pow(2)?)?;
    let height = Real::sum(&[a.mul(&center[0])?, b.mul(&center[1])?, c.clone()])?.div(&norm)?;
    let reach = square.div(&norm)?.sub(&height.pow(2)?)?;
    let foot = [center[0].sub(&a.mul(&height)?)?, center[1].sub(&b.mul(&height)?)?];
    match reach.signum()? {
        -1 => Ok(Vec::new()),
        0 => Ok(vec![foot]),
        _ => {
            let step = [b.mul(&reach.sqrt_of_square()?)?, a.mul(&reach.sqrt_of_square()?)?];
            Ok(vec![
                [foot[0].sub(&step[0])?, foot[1].add(&step[1])?],
                [foot[0].add(&step[0])?, foot[1].sub(&step[1])?],
            ])
        }
    }
}
