//! Cao, Dong and Cao's Hausdorff distance: sample A, and refine each "small, large, small" triple
//! by bisection. A peak between two samples is missed, so the result is a lower bound.

use pappus_arith::{Result, budget};

use super::{Vector, length, minus, prepared};
use crate::Direction;
use crate::pair::{Approach, Finding, Search};
use crate::piece::{BezierPiece, Prepared};
use crate::shape::{Shape, common_dimension};

/// The paper's accuracy in the parameter.
const TOLERANCE: f64 = 1e-10;

/// The farthest point that the method found.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Sampled {
    /// Its distance.
    pub value: f64,
    /// The point, and its nearest on the other shape.
    pub points: [Vec<f64>; 2],
    /// The number of nearest points that were computed.
    pub iterations: usize,
}

/// The nearest point by Bernstein subdivision, as in the paper.
fn nearest(piece: &BezierPiece, s: f64, to: &Prepared) -> Result<[Vector; 2]> {
    let from = piece.float_jet(s)[0];
    let foot = |approach: Approach| {
        let other = &to.pieces[approach.pieces[1]].bezier;
        let t = match approach.finding {
            Finding::Proved([t, _]) => t.interval().center(),
            Finding::Open(_) => super::nearest_on(|t| other.float_jet(t)[0], from).1,
        };
        other.float_jet(t)[0]
    };
    let feet = Search::from_point(piece.point_at(s), to)?.into_iter().map(foot);
    let nearest = feet.min_by(|&a, &b| length(minus(a, from)).total_cmp(&length(minus(b, from))));
    Ok([from, nearest.unwrap_or(from)])
}

/// Runs the method with about this many samples on each shape, evenly in its parameter.
pub fn sampled_hausdorff(
    a: &Shape,
    b: &Shape,
    direction: Direction,
    samples: usize,
) -> Result<Sampled> {
    const WANTED: &str = "points and parametric curves with a range";
    let dimension = common_dimension([a.dimension(), b.dimension()], "shape")?;
    let shapes = [prepared(a, 0..=1, WANTED)?, prepared(b, 0..=1, WANTED)?];
    let mut best = Sampled { value: -1.0, points: Default::default(), iterations: 0 };
    budget::reserve("the samples", 8.0 * samples as f64)?;
    for side in direction.sides() {
        let from = &shapes[side].pieces;
        let to = &shapes[1 - side];
        let mut distance = |position: f64| {
            let position = position.clamp(0.0, 1.0) * from.len() as f64;
            let index = (position as usize).min(from.len() - 1);
            let points = nearest(&from[index].bezier, position - index as f64, to)?;
            best.iterations += 1;
            if length(minus(points[0], points[1])) > best.value {
                best.value = length(minus(points[0], points[1]));
                best.points = points.map(|point| point[..dimension].to_vec());
            }
            Ok::<f64, pappus_arith::Error>(length(minus(points[0], points[1])))
        };
        let spacing = 1.0 / samples.max(1) as f64;
        let values =
            (0..=samples).map(|k| distance(k as f64 * spacing)).collect::<Result<Vec<f64>>>()?;
        for k in (0..=samples).filter(|&k| {
            (k == 0 || values[k] > values[k - 1]) && (k == samples || values[k] >= values[k + 1])
        }) {
            let mut peak = (values[k], k as f64 * spacing);
            let mut step = spacing / 2.0;
            while step > TOLERANCE {
                for position in [peak.1 - step, peak.1 + step] {
                    let value = distance(position)?;
                    if value > peak.0 {
                        peak = (value, position);
                    }
                }
                step /= 2.0;
            }
        }
    }
    Ok(best)
}
