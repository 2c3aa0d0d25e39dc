//! Circular and elliptical arcs.

use pappus_arith::{Error, Rational, Result};
use pappus_geometry::{PathBuilder, Shape};
use pappus_roots::Real;

use super::Repairs;
use super::frame::{cross, frame, own_axes, scaled};
use super::records::Fields;

/// Rounding can swap directions that are less than `2^-this` turns apart, which would make a whole
/// circle of a speck. So they count as one.
const RESOLVED_TURN_BITS: i64 = 103;

/// Whether a span of so many degrees is whole turns but for rounding. Nobody means a sliver by a
/// little more than a turn, so radians with four decimals pass. A gap can be meant, so less than a
/// turn needs six.
fn is_whole_turn(span: &Rational, excess_turns: &Rational) -> bool {
    let excess = excess_turns * Rational::from(360);
    *span > Rational::from(180)
        && Rational::ratio(-1, 10_000) < excess
        && excess < Rational::ratio(1, 100)
}

/// The arc of the unit circle from one angle in degrees counterclockwise to another.
pub(super) fn unit_arc(start: &Rational, end: &Rational) -> Result<Shape> {
    let span = end - start;
    if span.is_zero() {
        return Err(Error::domain("its two angles are equal, so it is empty"));
    }
    let first = Real::rotation(start)?;
    let turns = &span * Rational::ratio(1, 360);
    let excess = &turns - Rational::from(turns.nearest_integer());
    let ends_meet = excess.abs() < Rational::dyadic(&1.into(), -RESOLVED_TURN_BITS);
    let mut path = PathBuilder::new(first.clone());
    if is_whole_turn(&span, &excess) || ends_meet && excess.signum() <= 0 {
        path.turn_to([first[0].neg()?, first[1].neg()?])?;
        path.turn_to(first)?;
    } else if ends_meet {
        return Ok(Shape::Point(first.into()));
    } else {
        path.turn_to(Real::rotation(end)?)?;
    }
    path.finish().map(Shape::from)
}

pub(super) fn unit_circle() -> Result<Shape> {
    unit_arc(&Rational::ZERO, &360.into())
}

/// Radians as degrees. A decimal cannot be a multiple of pi, so one within 1e-9 degrees of a whole
/// degree is taken for it.
fn degrees(radians: &Rational) -> Rational {
    let near = Real::degrees_near(radians);
    let whole = Rational::from(near.nearest_integer());
    if (&near - &whole).abs() < Rational::ratio(1, 1_000_000_000) { whole } else { near }
}

pub(super) fn radius(fields: Fields, repairs: &mut Repairs) -> Result<Real> {
    let radius = fields.number(40)?;
    if radius.signum() < 0 {
        repairs.push("a negative radius is taken as positive");
    }
    Ok(radius.abs().into())
}

/// A CIRCLE or ARC, from its part of the unit circle.
pub(super) fn circular(unit: &Shape, fields: Fields, repairs: &mut Repairs) -> Result<Shape> {
    let axes = own_axes(fields, repairs)?;
    let radius = radius(fields, repairs)?;
    let center = frame(&axes, vec![0.into(); 3])?.apply(&fields.point(10)?)?;
    unit.transform(&frame(&[scaled(&axes[0], &radius)?, scaled(&axes[1], &radius)?], center)?)
}

pub(super) fn ellipse(fields: Fields, repairs: &mut Repairs) -> Result<Shape> {
    let major = fields.point(11)?;
    let [_, _, normal] = own_axes(fields, repairs)?;
    let minor = scaled(&cross(&normal, &major)?, &fields.number(40)?.into())?;
    let start = fields.number_or(41, 0)?;
    let end = fields.number_or(42, 0)?;
    // Some programs write a whole ellipse as from 0 to 0.
    let unit = if start.is_zero() && end.is_zero() {
        unit_circle()?
    } else {
        unit_arc(&degrees(&start), &degrees(&end))?
    };
    unit.transform(&frame(&[major, minor], fields.point(10)?)?)
}
