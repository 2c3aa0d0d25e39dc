//! The papers' own floating-point methods, for comparison. They stop at tolerances, and prove
//! nothing.

mod bisection;
mod newton;
mod sampling;

use pappus_arith::{Error, Result};

pub use bisection::{Bisection, bisection};
pub use newton::{Projection, discrete_newton};
pub use sampling::{Sampled, sampled_hausdorff};

use crate::piece::{BezierPiece, Prepared};
use crate::shape::{ControlNet, Shape};

type Vector = [f64; 3];

fn minus(a: Vector, b: Vector) -> Vector {
    [0, 1, 2].map(|k| a[k] - b[k])
}

fn length(a: Vector) -> f64 {
    a[0].hypot(a[1]).hypot(a[2])
}

/// The shape's pieces, if all of it is pieces with this many parameters.
fn prepared(
    shape: &Shape,
    freedom: std::ops::RangeInclusive<usize>,
    wanted: &str,
) -> Result<std::sync::Arc<Prepared>> {
    let prepared = shape.prepared()?;
    let is_finite =
        |piece: &BezierPiece| piece.bounds.0.iter().all(|side| side.magnitude() < 1e100);
    if prepared.unbounded.is_empty()
        && prepared
            .pieces
            .iter()
            .all(|piece| freedom.contains(&piece.bezier.freedom()) && is_finite(&piece.bezier))
    {
        Ok(prepared)
    } else {
        Err(Error::domain(format!("this method takes {wanted}, with coordinates below 1e100")))
    }
}

/// The shape's parameters at a piece's own.
fn global(net: &ControlNet, local: [f64; 2]) -> Result<Vec<f64>> {
    net.ranges()
        .iter()
        .zip(local)
        .map(|([low, high], t)| Ok(low.to_f64()? * (1.0 - t) + high.to_f64()? * t))
        .collect()
}

/// The distance from a point to a curve, and the parameter of its nearest point, by sampling and
/// ternary search.
fn nearest_on(curve: impl Fn(f64) -> Vector, point: Vector) -> (f64, f64) {
    const SAMPLES: u32 = 16;
    let distance = |t: f64| length(minus(curve(t), point));
    let best = (0..=SAMPLES)
        .map(|k| f64::from(k) / f64::from(SAMPLES))
        .min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
        .unwrap_or(0.0);
    let mut low = (best - 1.0 / f64::from(SAMPLES)).max(0.0);
    let mut high = (best + 1.0 / f64::from(SAMPLES)).min(1.0);
    while high - low > 1e-10 {
        let [a, b] = [0.49, 0.51].map(|share| low + share * (high - low));
        if distance(a) < distance(b) { high = b } else { low = a }
    }
    (distance(low), low)
}
