//! The parts of a prepared shape, and places on them.

use pappus_arith::{Error, Result};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};

use super::{Locus, Piece, Unbounded, parameter_vars};

/// A place on a shape.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Spot {
    /// The point.
    pub point: Vec<Real>,
    /// The shape's parameters there; none for a point or an implicit curve.
    pub parameters: Vec<Real>,
    /// For a union, the index of the member.
    pub part: usize,
    /// The index of the piece that it was found on. Members that are unions themselves repeat their
    /// parameters.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(crate) piece: Option<usize>,
}

/// A Bézier piece of a shape, or one of its other curves.
#[derive(Clone, Copy)]
pub(crate) enum Part<'a> {
    Piece(&'a Piece),
    /// With its index in a union.
    Unbounded(usize, &'a Unbounded),
}

/// A part as polynomials.
pub(crate) enum Form {
    Moving(Locus),
    /// A square-free equation.
    Implicit(Poly),
}

/// A pair of parts has two parameters at most.
pub(crate) fn surface_error() -> Error {
    Error::undecided("the distance to a surface is computed from points only")
}

impl Part<'_> {
    pub fn is_point(self) -> bool {
        matches!(self, Self::Piece(piece) if piece.bezier.freedom() == 0)
    }

    /// Whether both are the same part of one prepared shape.
    pub fn is_same(self, other: Part) -> bool {
        match (self, other) {
            (Self::Piece(a), Part::Piece(b)) => std::ptr::eq(a, b),
            (Self::Unbounded(_, a), Part::Unbounded(_, b)) => std::ptr::eq(a, b),
            _ => false,
        }
    }

    /// The forms of two parts over one tower. Their parameters are the first of [`parameter_vars`],
    /// in order.
    pub fn forms(parts: [Self; 2]) -> Result<(Tower, [Form; 2])> {
        let form = |part: Self, base: &Tower, vars: &[Var]| match part {
            Self::Piece(piece) if piece.bezier.freedom() > vars.len() => Err(surface_error()),
            Self::Piece(piece) => {
                piece.bezier.locus(base, vars).map(|(tower, locus)| (tower, Form::Moving(locus)))
            }
            Self::Unbounded(_, Unbounded::Curve(_)) if vars.is_empty() => Err(surface_error()),
            Self::Unbounded(_, Unbounded::Curve(formula)) => {
                formula.locus(base, vars).map(|(tower, locus)| (tower, Form::Moving(locus)))
            }
            Self::Unbounded(_, Unbounded::Implicit(curve)) => {
                curve.over(base).map(|(tower, poly)| (tower, Form::Implicit(poly)))
            }
        };
        let (base, first) = form(parts[0], &Tower::default(), &parameter_vars())?;
        let used = if let Form::Moving(locus) = &first { locus.vars.len() } else { 0 };
        let (base, second) = form(parts[1], &base, &parameter_vars()[used..])?;
        match [first, second] {
            // A transform can flatten a patch into the plane, where it fills a region.
            [Form::Moving(locus), Form::Implicit(_)] | [Form::Implicit(_), Form::Moving(locus)]
                if locus.vars.len() == 2 =>
            {
                Err(surface_error())
            }
            forms => Ok((base, forms)),
        }
    }

    /// The place on the shape with this point, at the part's own parameters.
    pub fn spot(self, point: Vec<Real>, local: Vec<Real>) -> Result<Spot> {
        Ok(match self {
            Self::Piece(piece) => Spot {
                point,
                parameters: if piece.bezier.has_unit_ranges
                    && local.len() == piece.bezier.ranges().len()
                {
                    local
                } else {
                    piece.bezier.global(&local)?
                },
                part: piece.part,
                piece: Some(piece.index),
            },
            Self::Unbounded(part, _) => Spot { point, parameters: local, part, piece: None },
        })
    }
}
