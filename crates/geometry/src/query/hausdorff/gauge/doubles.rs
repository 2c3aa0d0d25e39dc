//! The bounds in doubles.

use pappus_arith::{Interval, Result};
use pappus_bernstein::BernsteinPoly;

use super::{Gauge, MOST_MOEBIUS_WEIGHT, Probe, Share, Stretch, UpperBound};
use crate::pair::Search;
use crate::piece::{BezierPiece, FloatCurve, Prepared};

/// Doubles do not resolve a shorter stretch.
const LEAST_WIDTH: f64 = 1e-13;

/// A partner that is within this many times the rounding error is left to the balls.
const FAINT: f64 = 1e5;

/// A cut leaves at least this share of a stretch on either side.
const LEAST_SHARE: f64 = 1e-7;

/// Six times the inner Bernstein coefficient of a cubic is this combination of four evenly spaced
/// values, counted from the nearer end.
const INNER_COEFFICIENT: [f64; 4] = [-5.0, 18.0, -9.0, 2.0];

/// Its shares are all doubles.
pub(in super::super) struct Doubles;

impl Gauge for Doubles {
    const TESTS_COVER: bool = true;

    fn probe(from: &BezierPiece, s: Share, to: &Prepared) -> Result<Probe> {
        Ok(Probe::new(s, &Search::from_point(from.point_at(s.to_f64()), to)?))
    }

    fn bound(stretch: Stretch, enough: f64) -> Result<UpperBound> {
        let part = stretch.from.along(&stretch.range());
        if let Some(partner) = stretch.partner {
            let map = stretch.range().map(|s| partner.parameter(s));
            let bound = farthest_apart(&part, &stretch.to.pieces[partner.piece].bezier.along(&map));
            if bound.value < enough.max(FAINT * bound.noise) {
                return Ok(UpperBound { noise: bound.noise.max(bound.value), ..bound });
            }
        }
        let mut bound = UpperBound::NONE;
        // No one point of B is near to all of a part that is long.
        let is_short = part.bounds().0.iter().all(|side| side.radius() <= enough);
        for end in 0..2 {
            if bound.value >= enough && (is_short || stretch.target(end).freedom() == 0) {
                bound = bound
                    .min(farthest_apart(&part, &stretch.target(end).along(&[stretch.ends[end].t])));
            }
        }
        for end in stretch.leading_ends() {
            if bound.value >= enough && stretch.target(end).freedom() > 0 {
                bound = bound.min(farthest_apart(&part, &follower(&stretch, end)));
            }
        }
        Ok(bound)
    }

    fn cut(stretch: Stretch) -> Result<Option<Share>> {
        let [low, high] = stretch.range();
        let middle = 0.5 * (low + high);
        let opposite = |is_far: bool| {
            stretch.from.project(stretch.target(0).float_jet(f64::from(is_far))[0], middle)
        };
        let margin = (LEAST_SHARE * (high - low)).max(0.25 * LEAST_WIDTH);
        let at_joint =
            stretch.joint().map(opposite).filter(|&s| low + margin < s && s < high - margin);
        // Rounded through a share, the cut is both that and a double.
        let cut = Share::of(Share::of(at_joint.unwrap_or(middle)).to_f64());
        Ok((high - low > LEAST_WIDTH).then_some(cut))
    }
}

/// The piece that one end is nearest to, moving so as to stay about nearest. Lines and conics that
/// coincide, or are concentric, correspond by a Möbius map; for others a cubic does better.
fn follower(stretch: &Stretch, end: usize) -> FloatCurve {
    let target = stretch.target(end);
    if stretch.from.degree().max(target.degree()) <= 2 {
        let [start, middle, stop] = stretch.feet(end);
        let weight = (middle - start) / (stop - middle);
        let is_usable = (1.0 / MOST_MOEBIUS_WEIGHT..=MOST_MOEBIUS_WEIGHT).contains(&weight);
        return target.along(&[start, stop]).reweighted(if is_usable { weight } else { 1.0 });
    }
    let [a, b, c, d] = stretch.feet(end);
    let inner = |values: [f64; 4]| {
        let sum: f64 = values.iter().zip(INNER_COEFFICIENT).map(|(t, factor)| t * factor).sum();
        (sum / 6.0).clamp(0.0, 1.0)
    };
    target.along(&[a, inner([a, b, c, d]), inner([d, c, b, a]), d])
}

/// An upper bound of the distance between two curves at equal parameters.
fn farthest_apart(a: &FloatCurve, b: &FloatCurve) -> UpperBound {
    let weights = [a.weight(), b.weight()];
    let difference = |(a, b): (&BernsteinPoly<1>, &BernsteinPoly<1>)| {
        a.mul(&weights[1]).combine(1.0, &weights[0].mul(b), -1.0)
    };
    let vector: Vec<_> = a.coordinates().iter().zip(b.coordinates()).map(difference).collect();
    let weight = weights[0].mul(&weights[1]);
    let length = |k: usize| {
        Interval::norm(vector.iter().map(|x| x.coefficient(k)))
            .over_positive(weight.coefficient(k))
            .high
    };
    let errors = Interval::norm(vector.iter().map(|x| Interval::point(x.error())));
    let value = (0..weight.values().len()).map(length).fold(0.0, f64::max);
    let weight_noise = value * weight.error() / weight.range().low;
    UpperBound { value, noise: errors.over_positive(weight.range()).high + weight_noise }
}

impl Stretch<'_> {
    /// The end of the first probe's piece at which the second one's follows, if they are
    /// neighbours.
    fn joint(&self) -> Option<bool> {
        let [start, end] = self.ends;
        let piece = &self.to.pieces[start.piece];
        match [piece.next, piece.previous].map(|k| k == Some(end.piece) && end.piece != start.piece)
        {
            [true, true] => Some(start.t > 0.5),
            [false, false] => None,
            [is_far, _] => Some(is_far),
        }
    }
}
