//! Splines, and the repair of their degree, knots and weights.

use pappus_arith::{Error, Rational, Result};
use pappus_geometry::{BSplineAxis, Shape, Spline};
use pappus_roots::Real;

use super::records::Fields;
use super::{Repairs, fit};

const CLOSED_OR_PERIODIC: i64 = 1 | 2;

/// Knots out of order by less than one part in this of their range are meant to be equal.
const KNOTS_EQUAL_WITHIN_ONE_IN: i64 = 1_000_000_000;

/// What differs between a SPLINE and a hatch's spline edge.
struct Header {
    degree: i64,
    is_closed: bool,
    weight_code: i32,
    dimension: usize,
}

pub(super) fn entity(fields: Fields, repairs: &mut Repairs) -> Result<Shape> {
    let is_closed = fields.integer(70)? & CLOSED_OR_PERIODIC != 0;
    let header = Header { degree: fields.integer(71)?, is_closed, weight_code: 41, dimension: 3 };
    build(fields, &header, repairs)
}

pub(super) fn hatch_edge(fields: Fields, repairs: &mut Repairs) -> Result<Shape> {
    let is_closed = fields.integer(74)? != 0;
    let header = Header { degree: fields.integer(94)?, is_closed, weight_code: 42, dimension: 2 };
    build(fields, &header, repairs)
}

/// A weight of 1 may be left out, and then the others follow their points.
fn weights(fields: Fields, code: i32, count: usize, repairs: &mut Repairs) -> Result<Vec<Real>> {
    let mut weights = fields.numbers(code)?;
    if !weights.is_empty() && weights.iter().all(|weight| weight.signum() < 0) {
        repairs.push("weights that are all negative are taken as positive");
        weights = weights.iter().map(Rational::abs).collect();
    }
    if (1..count).contains(&weights.len()) {
        let follows: Vec<bool> = fields.parts(10).map(|point| point.text(code).is_some()).collect();
        if follows.iter().filter(|&&has_weight| has_weight).count() == weights.len() {
            let mut given = weights.into_iter();
            let weight = |has_weight| if has_weight { given.next() } else { Some(Rational::ONE) };
            weights = follows.into_iter().filter_map(weight).collect();
        } else {
            repairs.push("the weights that are missing at the end are taken as 1");
            weights.resize(count, Rational::ONE);
        }
    }
    Ok(weights.into_iter().map(Real::from).collect())
}

/// Gives each run of nearly equal knots the value of the one with the fewest digits.
fn merge_noisy(knots: &mut [Rational]) {
    let [first, .., last] = &*knots else { return };
    let noise = (last - first).abs() * Rational::ratio(1, KNOTS_EQUAL_WITHIN_ONE_IN);
    for run in knots.chunk_by_mut(|knot, next| (next - knot).abs() <= noise) {
        if let Some(plainest) = run.iter().min_by_key(|knot| knot.denominator().bits()).cloned() {
            run.fill(plainest);
        }
    }
}

fn build(fields: Fields, header: &Header, repairs: &mut Repairs) -> Result<Shape> {
    let vectors = |code: i32| -> Result<Vec<Vec<Rational>>> {
        let groups = fields.groups([code, code + 10, code + 20])?;
        Ok(groups.iter().map(|group| group[..header.dimension].to_vec()).collect())
    };
    let points: Vec<Vec<Real>> =
        vectors(10)?.into_iter().map(|point| point.into_iter().map(Real::from).collect()).collect();
    if points.is_empty() {
        let tangents = [vectors(12)?.pop(), vectors(13)?.pop()];
        return fit::interpolate(vectors(11)?, tangents, header.is_closed).map(Shape::from);
    }
    let mut knots = fields.numbers(40)?;
    if !knots.is_sorted() {
        repairs.push("knots that differ only by rounding are taken as equal");
        merge_noisy(&mut knots);
    }
    let mut degree = usize::try_from(header.degree).ok().filter(|&degree| degree > 0);
    if degree.is_none() {
        repairs.push("the degree is missing, and is taken from the numbers of knots and points");
        degree = knots.len().checked_sub(points.len() + 1).filter(|&degree| degree > 0);
    } else if header.degree > fields.0.len() as i64 {
        return Err(Error::domain(format!("it has too few points for degree {}", header.degree)));
    }
    // A closed spline usually repeats its first points, and then has the knots of an open one.
    let has_open_knots = degree.is_some_and(|degree| knots.len() == points.len() + degree + 1);
    let axis = BSplineAxis {
        degree,
        closed: header.is_closed && !has_open_knots,
        knots: (!knots.is_empty()).then(|| knots.into_iter().map(Real::from).collect()),
    };
    let weights = weights(fields, header.weight_code, points.len(), repairs)?;
    Spline::bspline(&points, &weights, &axis).map(Shape::from)
}
