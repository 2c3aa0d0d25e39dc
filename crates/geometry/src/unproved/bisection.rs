//! Mao, Ci and Li's intersection of Bézier curves: halve both, and follow one pair of halves whose
//! hulls meet.

use pappus_arith::{Error, Result};

use super::{global, prepared};
use crate::Shape;
use crate::piece::BezierPiece;

/// The paper's tolerance on the size of the halves.
const TOLERANCE: f64 = 1e-5;

/// What the bisection ended with.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Bisection {
    /// The one crossing that it finds, if any: the point, and the two parameters.
    pub crossing: Option<([f64; 2], [f64; 2])>,
    /// The number of halvings that were followed by another.
    pub iterations: usize,
    /// Whether the hulls of the whole curves meet.
    pub hulls_meet: bool,
}

/// Homogeneous control points, and the range that they cover.
#[derive(Clone)]
struct Part(Vec<[f64; 3]>, [f64; 2]);

impl Part {
    fn points(&self) -> impl Iterator<Item = [f64; 2]> + Clone {
        self.0.iter().map(|[x, y, w]| [x / w, y / w])
    }

    fn halves(&self) -> [Self; 2] {
        let mut left = Vec::new();
        let mut right = self.0.clone();
        let middle = 0.5 * (self.1[0] + self.1[1]);
        for length in (0..right.len()).rev() {
            left.push(right[0]);
            for k in 0..length {
                right[k] = [0, 1, 2].map(|axis| 0.5 * (right[k][axis] + right[k + 1][axis]))
            }
        }
        [Self(left, [self.1[0], middle]), Self(right, [middle, self.1[1]])]
    }

    fn extent(&self, [a, b]: [f64; 2]) -> [f64; 2] {
        self.points()
            .map(|[x, y]| a * x + b * y)
            .fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], v| [low.min(v), high.max(v)])
    }

    /// The separating-axis test, on the normals of all chords: the hulls' edges are among them.
    fn meets(&self, other: &Self) -> bool {
        let normals = |part: &Self| {
            part.points()
                .flat_map(|p| part.points().map(move |q| [p[1] - q[1], q[0] - p[0]]))
                .collect::<Vec<_>>()
        };
        let overlaps = |axis: [f64; 2]| {
            self.extent(axis)[0] <= other.extent(axis)[1]
                && other.extent(axis)[0] <= self.extent(axis)[1]
        };
        [normals(self), normals(other), vec![[1.0, 0.0], [0.0, 1.0]]]
            .concat()
            .into_iter()
            .all(overlaps)
    }
}

/// Runs the method on two plane Bézier curves.
pub fn bisection(a: &Shape, b: &Shape) -> Result<Bisection> {
    const WANTED: &str = "two plane Bézier curves";
    let shapes = [prepared(a, 1..=1, WANTED)?, prepared(b, 1..=1, WANTED)?];
    if shapes.iter().any(|shape| shape.pieces.len() != 1 || shape.pieces[0].bezier.dimension() != 2)
    {
        return Err(Error::domain(format!("this method takes {WANTED}")));
    }
    let pieces = shapes.each_ref().map(|shape| &*shape.pieces[0].bezier);
    let whole = |piece: &BezierPiece| {
        let point = |index: usize| {
            [0, 1, 2].map(|k| piece.float_coordinate(k).values.get(index).copied().unwrap_or(1.0))
        };
        Part((0..piece.orders()[0]).map(point).collect(), [0.0, 1.0])
    };
    let mut parts = pieces.map(whole);
    let mut result =
        Bisection { crossing: None, iterations: 0, hulls_meet: parts[0].meets(&parts[1]) };
    loop {
        pappus_arith::budget::check()?;
        let [first, second] = parts.each_ref().map(Part::halves);
        let Some((a, b)) =
            first.iter().flat_map(|a| second.iter().map(move |b| (a, b))).find(|(a, b)| a.meets(b))
        else {
            return Ok(result);
        };
        parts = [a.clone(), b.clone()];
        let is_small = |part: &Part| {
            [[1.0, 0.0], [0.0, 1.0]]
                .iter()
                .all(|&axis| part.extent(axis)[1] - part.extent(axis)[0] < TOLERANCE)
        };
        if parts.iter().all(is_small) || result.iterations == f64::MANTISSA_DIGITS as usize {
            let middles = parts.each_ref().map(|part| 0.5 * (part.1[0] + part.1[1]));
            let [x, y, _] = pieces[0].float_jet(middles[0])[0];
            result.crossing = Some((
                [x, y],
                [
                    global(pieces[0], [middles[0], 0.0])?[0],
                    global(pieces[1], [middles[1], 0.0])?[0],
                ],
            ));
            return Ok(result);
        }
        result.iterations += 1;
    }
}
