//! The cubic spline through fit points, over chord length.
//!
//! Chords are square roots, and exact derivatives would grow with the number of points. So both are
//! rounded once they are long. The curve still passes exactly through the points, and has exactly
//! one derivative at each.

use pappus_arith::{Ball, Error, Rational, Result, budget};
use pappus_geometry::{ControlNet, Spline};
use pappus_roots::Real;

const BITS: u64 = 112;

/// The last bits of a derivative are noise. Without them, a symmetric curve comes out symmetric.
const KEPT_BITS: u64 = 100;

type Vector = Vec<Rational>;

fn rounded(value: Rational) -> Rational {
    if value.denominator().bits() <= BITS {
        value
    } else {
        Ball::from_rational(&value, BITS).midpoint()
    }
}

/// Fixes the binary point, or a derivative that dies away along the curve would need ever more
/// digits. Derivatives by chord length are about 1.
fn rounded_derivative(value: Rational) -> Rational {
    with_fixed_point(value, BITS)
}

fn with_fixed_point(value: Rational, bits: u64) -> Rational {
    if value.denominator().bits() <= bits {
        return value;
    }
    let scaled = value * Rational::dyadic(&1.into(), bits as i64);
    Rational::dyadic(&scaled.nearest_integer(), -(bits as i64))
}

fn length(vector: &[Rational]) -> Rational {
    let square = vector.iter().fold(Rational::ZERO, |sum, entry| sum + entry * entry);
    square.exact_sqrt().unwrap_or_else(|| Ball::from_rational(&square, BITS).sqrt().midpoint())
}

/// One coordinate's derivatives at the points, from the chords' lengths and slopes. The second
/// derivative is continuous, and zero at an end whose first one is not given.
fn derivatives(
    chords: &[Rational],
    slopes: &[Rational],
    [start, end]: [Option<Rational>; 2],
) -> Result<Vec<Rational>> {
    let two = Rational::from(2);
    let three = Rational::from(3);
    // After elimination, row k reads d[k] + factors[k] d[k + 1] = values[k].
    let mut factors = vec![if start.is_some() { Rational::ZERO } else { Rational::ratio(1, 2) }];
    let mut values = vec![start.unwrap_or_else(|| &slopes[0] * Rational::ratio(3, 2))];
    for k in 1..chords.len() {
        budget::check()?;
        let before = &chords[k - 1];
        let after = &chords[k];
        let pivot = &two * (before + after) - after * &factors[k - 1];
        let right = &three * (after * &slopes[k - 1] + before * &slopes[k]);
        factors.push(rounded(before / &pivot));
        values.push(rounded_derivative((right - after * &values[k - 1]) / pivot));
    }
    let last = chords.len() - 1;
    let natural = || (&three * &slopes[last] - &values[last]) / (&two - &factors[last]);
    values.push(rounded_derivative(end.unwrap_or_else(natural)));
    for k in (0..=last).rev() {
        values[k] = rounded_derivative(&values[k] - &factors[k] * &values[k + 1]);
    }
    Ok(values)
}

/// As [`derivatives`], for a curve that is smooth where it closes. They depend linearly on the one
/// at that joint, which its own equation then fixes.
fn periodic_derivatives(chords: &[Rational], slopes: &[Rational]) -> Result<Vec<Rational>> {
    let level = vec![Rational::ZERO; chords.len()];
    let base = derivatives(chords, slopes, [0, 0].map(|end| Some(end.into())))?;
    let response = derivatives(chords, &level, [1, 1].map(|end| Some(end.into())))?;
    let last = chords.len() - 1;
    let before = &chords[last];
    let after = &chords[0];
    let left = |d: &[Rational]| {
        after * &d[last] + Rational::from(2) * (before + after) * &d[0] + before * &d[1]
    };
    let right = Rational::from(3) * (after * &slopes[last] + before * &slopes[0]);
    let joint = (right - left(&base)) / left(&response);
    Ok(base.iter().zip(&response).map(|(d, unit)| rounded_derivative(d + &joint * unit)).collect())
}

/// The end tangents count as unit derivatives; a zero one is not given.
pub(super) fn interpolate(
    mut points: Vec<Vector>,
    tangents: [Option<Vector>; 2],
    is_closed: bool,
) -> Result<Spline> {
    if is_closed && let Some(first) = points.first() {
        points.push(first.clone());
    }
    points.dedup();
    if points.len() < 2 {
        return Err(Error::domain("it has no control points, and fewer than two fit points"));
    }
    let tangents = tangents.map(|given| given.filter(|tangent| !length(tangent).is_zero()));
    let step = |ends: &[Vector]| ends[1].iter().zip(&ends[0]).map(|(to, from)| to - from).collect();
    let steps: Vec<Vector> = points.windows(2).map(step).collect();
    let chords: Vec<Rational> = steps.iter().map(|step| length(step)).collect();
    let along = |axis: usize| {
        let slopes: Vec<Rational> =
            steps.iter().zip(&chords).map(|(step, chord)| &step[axis] / chord).collect();
        let unit = |tangent: &Vector| &tangent[axis] / length(tangent);
        let found = match tangents.each_ref().map(|given| given.as_ref().map(unit)) {
            [None, None] if is_closed => periodic_derivatives(&chords, &slopes)?,
            ends => derivatives(&chords, &slopes, ends)?,
        };
        Ok(found.into_iter().map(|derivative| with_fixed_point(derivative, KEPT_BITS)).collect())
    };
    let by_axis = (0..points[0].len()).map(along).collect::<Result<Vec<Vector>>>()?;
    let handle = |index: usize, reach: &Rational| -> Vec<Real> {
        let axes = points[index].iter().zip(&by_axis);
        axes.map(|(start, derivatives)| (start + reach * &derivatives[index]).into()).collect()
    };
    let mut start = Rational::ZERO;
    let mut nets = Vec::new();
    for (k, chord) in chords.iter().enumerate() {
        budget::check()?;
        let reach = chord * Rational::ratio(1, 3);
        let controls = vec![
            handle(k, &Rational::ZERO),
            handle(k, &reach),
            handle(k + 1, &-&reach),
            handle(k + 1, &Rational::ZERO),
        ];
        let end = &start + chord;
        nets.push(ControlNet::curve(controls, Vec::new(), [start.into(), end.clone().into()])?);
        start = end;
    }
    Spline::new(nets)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The second derivative at the start or the end of a cubic piece.
    fn bend(net: &ControlNet, axis: usize, first: usize) -> f64 {
        let value = |real: &Real| real.as_rational().unwrap().clone();
        let values: Vec<Rational> =
            net.points().skip(first).map(|point| value(&point[axis])).collect();
        let [start, end] = net.ranges()[0].each_ref().map(value);
        ((&values[0] - &values[1] - &values[1] + &values[2]) / (end - start).pow(2)).to_f64()
    }

    #[test]
    fn the_second_derivative_is_continuous_and_zero_at_free_ends() {
        let mut random = fastrand::Rng::with_seed(17);
        for trial in 0..60 {
            // A small grid makes repeated and collinear points.
            let mut point = || vec![random.i32(0..4).into(), random.i32(0..4).into()];
            let mut points: Vec<Vector> = (0..1 + trial).map(|_| point()).collect();
            points.push(vec![5.into(), 1.into()]);
            let is_closed = trial % 2 == 0;
            let spline = interpolate(points, [None, None], is_closed).unwrap();
            for axis in 0..2 {
                let ends = spline.nets().iter().map(|net| bend(net, axis, 1));
                let mut arriving: Vec<f64> = ends.collect();
                let last = arriving.pop().unwrap();
                assert!(is_closed || last.abs() < 1e-28);
                arriving.insert(0, last);
                for (net, before) in spline.nets().iter().zip(arriving) {
                    assert!((bend(net, axis, 0) - before).abs() <= 1e-28 + 1e-15 * before.abs());
                }
            }
        }
    }
}
