//! The Hausdorff distance between bounded curves.
//!
//! The distance from a moving point of A to B is the least of several smooth branches. It is
//! greatest at an end of a piece, where one branch is critical, or where two cross. Branch and
//! bound proves that only small regions of A can hold the maximum; all such places within them are
//! then found exactly, and the farthest is the answer.

mod bound;
mod branches;
mod ceiling;
mod contender;
mod contest;
mod copies;
mod cover;
mod crossing;
mod event;
mod farthest;
mod gauge;
mod implicit;
mod joints;
mod knot;
mod normal;
mod outline;
mod projection;
mod resultant;
mod scan;
mod shift;
mod special;
mod straight;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use pappus_arith::{Error, Result};
use pappus_roots::Real;

use crate::Method;
use crate::piece::{Spot, enclosure};
use crate::query::ties::are_cheap;
use crate::shape::{Shape, common_dimension};
use ceiling::Squeezed;
use contender::{Contender, may_be_equal};
use contest::Contest;
use farthest::{choose, largest};
use outline::Outline;
use shift::Shift;

/// Which of the four kinds a farthest place is. A corner counts as an end, and so does a lone
/// point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum FarthestKind {
    /// An end of the shape that the distance is measured from.
    EndOfA,
    /// A place whose nearest point is an end of the other shape.
    EndOfB,
    /// A common normal.
    CommonNormal,
    /// A place with more than one nearest point.
    TwoNearest,
}

impl FarthestKind {
    /// The kind's name in the language.
    pub fn name(self) -> &'static str {
        match self {
            Self::EndOfA => "end_of_a",
            Self::EndOfB => "end_of_b",
            Self::CommonNormal => "common_normal",
            Self::TwoNearest => "two_nearest",
        }
    }
}

/// A place of one shape, and its distance from the other.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Farthest {
    /// The distance.
    pub value: Real,
    /// The place.
    pub from: Spot,
    /// Its nearest places on the other shape.
    pub nearest: Vec<Spot>,
    /// What makes the place special.
    pub kind: FarthestKind,
    /// Whether the place is on the second shape, which a two-sided distance allows.
    pub is_reversed: bool,
    /// Whether other places are as far, or as near to it, to 128 bits, and no cheap proof told
    /// which are farthest and nearest. The value is the true maximum even then.
    pub is_tied: bool,
}

fn outlines(a: &Shape, b: &Shape) -> Result<[Outline; 2]> {
    common_dimension([a.dimension(), b.dimension()], "shape")?;
    Ok([Outline::new(a)?, Outline::new(b)?])
}

/// Whose points a Hausdorff distance is measured from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Those of the first shape.
    Forward,
    /// Those of either.
    Both,
}

impl Direction {
    /// The indices of those shapes.
    pub(crate) fn sides(self) -> std::ops::Range<usize> {
        if self == Self::Forward { 0..1 } else { 0..2 }
    }
}

/// The greatest distance from a point of `a` to `b`; in both directions, or from a point of `b`
/// to `a`. [`Method::Symbolic`] decides every tie.
pub fn hausdorff(a: &Shape, b: &Shape, direction: Direction, method: Method) -> Result<Farthest> {
    let outlines = Arc::new(outlines(a, b)?);
    let shift = Shift::between(&outlines)?;
    let Contest { mut contenders, pending, mut normals } =
        Contest::new(&outlines, direction, None, shift.as_ref())?;
    let lower =
        largest(&contenders.iter().map(|contender| contender.squared.clone()).collect::<Vec<_>>())?;
    let mut ceilings = Vec::new();
    for knot in pending {
        let is_decided = |ceiling: &Real| -> Result<bool> {
            Ok(method == Method::Symbolic
                || are_cheap([ceiling, &lower].into_iter())
                || !may_be_equal(ceiling, &lower)?)
        };
        let is_low_enough =
            |ceiling: &Real| Ok(!is_decided(ceiling)? || ceiling.compare(&lower)?.is_le());
        match knot.ceiling(&outlines, &mut normals, is_low_enough)? {
            Some(ceiling) if is_decided(&ceiling)? => {}
            Some(ceiling) => ceilings.push((ceiling, knot)),
            None => contenders.extend(knot.contenders(&outlines)?),
        }
    }
    let (farthest, squared) = choose(&contenders, &outlines, method)?;
    if let Some(shift) = shift {
        let value = shift.squared_length().sqrt_of_square()?;
        return Ok(Farthest {
            value,
            is_tied: farthest.is_tied || !ceilings.is_empty(),
            ..farthest
        });
    } else if ceilings.is_empty() {
        return Ok(farthest);
    }
    let value = Squeezed::number(squared, ceilings, outlines).sqrt_of_square()?;
    Ok(Farthest { value, is_tied: true, ..farthest })
}

/// `None` if the Hausdorff distance is at most the tolerance, and otherwise a place that is farther
/// away.
pub fn exceeds(
    a: &Shape,
    b: &Shape,
    tolerance: &Real,
    direction: Direction,
) -> Result<Option<Farthest>> {
    if tolerance.signum()? < 0 {
        return Err(Error::domain("a tolerance cannot be negative"));
    }
    let outlines = outlines(a, b)?;
    let limit = tolerance.pow(2)?;
    let shift = Shift::between(&outlines)?;
    if let Some(shift) = &shift
        && shift.squared_length().compare(&limit)?.is_le()
    {
        return Ok(None);
    }
    let Contest { contenders, pending, mut normals } =
        Contest::new(&outlines, direction, Some(enclosure(tolerance)?), shift.as_ref())?;
    let witness = |contenders: Vec<Contender>| -> Result<Option<Farthest>> {
        // Those that enclosures decide are asked first.
        for is_close in [false, true] {
            for contender in &contenders {
                if may_be_equal(&contender.squared, &limit)? == is_close
                    && contender.squared.compare(&limit)?.is_gt()
                {
                    return Ok(Some(
                        choose(std::slice::from_ref(contender), &outlines, Method::Automatic)?.0,
                    ));
                }
            }
        }
        Ok(None)
    };
    if let Some(found) = witness(contenders)? {
        return Ok(Some(found));
    }
    for knot in pending {
        if knot
            .ceiling(&outlines, &mut normals, |ceiling| Ok(ceiling.compare(&limit)?.is_le()))?
            .is_none()
            && let Some(found) = witness(knot.contenders(&outlines)?)?
        {
            return Ok(Some(found));
        }
    }
    Ok(None)
}
