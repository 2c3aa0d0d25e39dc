//! Krawczyk's test in doubles (lemma 6).
//!
//! If `Y` is near the inverse of the Jacobian `J`, and `k = |I - Y J| < 1` on a box, then
//! `x -> x - Y F(x)` contracts there. So the box holds at most one root, and one lies within
//! `|Y F(x)| / (1 - k)` of any `x` that has that much room. See R. Krawczyk, "Newton-Algorithmen
//! zur Bestimmung von Nullstellen mit Fehlerschranken", 1969.

use std::array::from_fn;

use pappus_arith::Interval;

use super::{Equations, Isolated, Outlook, ParameterBox, Verdict};
use crate::Slope;
use crate::rounding::{EPSILON, SLACK, TINY};

/// A box is tested as if it were larger by this share on every side, so that a root on a cut is
/// proved too.
const MARGIN: f64 = 1.0 / 1024.0;

/// A weaker contraction would leave the root's enclosure wide.
const MOST_CONTRACTION: f64 = 0.95;

/// After a Newton step that is shorter than this, the next is about as short as rounding allows.
const SETTLED_STEP: f64 = 1e-8;
const MOST_NEWTON_STEPS: usize = 12;

/// No side of a box is cut while another is this many times as long.
const MOST_ASPECT: f64 = 16.0;

type Matrix<const N: usize> = [[f64; N]; N];

/// About the inverse. No proof depends on it, and for a singular matrix it is not finite.
#[inline]
fn inverse<const N: usize>(mut matrix: Matrix<N>) -> Matrix<N> {
    if N == 2 {
        let scale = 1.0 / (matrix[0][0] * matrix[1][1] - matrix[0][1] * matrix[1][0]);
        let entry = |i: usize, j: usize| if i == j { matrix[1 - i][1 - j] } else { -matrix[i][j] };
        return from_fn(|i| from_fn(|j| scale * entry(i, j)));
    }
    let mut result: Matrix<N> = from_fn(|i| from_fn(|j| f64::from(i == j)));
    for k in 0..N {
        let larger = |a: &usize, b: &usize| matrix[*a][k].abs().total_cmp(&matrix[*b][k].abs());
        let pivot = (k..N).max_by(larger).unwrap_or(k);
        matrix.swap(k, pivot);
        result.swap(k, pivot);
        let scale = 1.0 / matrix[k][k];
        matrix[k] = matrix[k].map(|entry| entry * scale);
        result[k] = result[k].map(|entry| entry * scale);
        for row in (0..N).filter(|&row| row != k) {
            let factor = matrix[row][k];
            matrix[row] = from_fn(|j| matrix[row][j] - factor * matrix[k][j]);
            result[row] = from_fn(|j| result[row][j] - factor * result[k][j]);
        }
    }
    result
}

/// Excludes a box, proves its one root, or says how to go on. The equations are those on the box,
/// stretched over the unit cube.
#[inline]
pub fn examine<const N: usize>(
    equations: &impl Equations<N>,
    region: &ParameterBox<N>,
) -> Verdict<N> {
    match equations.outlook() {
        Outlook::NoRoot => return Verdict::Empty,
        Outlook::Hidden => return Verdict::Hopeless,
        Outlook::MayVanish => {}
    }
    let slopes = equations.slopes();
    let inverse = inverse::<N>(from_fn(|i| from_fn(|j| slopes[i][j].middle)));
    if N > 1 && inverse.iter().any(|&row| equations.keeps_sign(row)) {
        return Verdict::Empty;
    }
    match isolate(equations, &slopes, &inverse, region) {
        Some(root) => Verdict::Root(root),
        None => Verdict::Split(axis_to_cut(&slopes, region)),
    }
}

#[inline]
fn isolate<const N: usize>(
    equations: &impl Equations<N>,
    slopes: &[[Slope; N]; N],
    inverse: &Matrix<N>,
    region: &ParameterBox<N>,
) -> Option<Isolated<ParameterBox<N>>> {
    // On the widened box the basis functions' absolute values sum to at most this.
    let growth = 1.0 / (1.0 - 2.0 * MARGIN * equations.degree() as f64).max(0.0);
    let entry = |i: usize, j: usize| {
        let terms: [f64; N] = from_fn(|k| inverse[i][k] * slopes[k][j].middle);
        let size = 1.0 + terms.iter().map(|term| term.abs()).sum::<f64>();
        let spread: f64 = (0..N).map(|k| inverse[i][k].abs() * slopes[k][j].radius).sum();
        (f64::from(i == j) - terms.iter().sum::<f64>()).abs()
            + (N + 2) as f64 * EPSILON * size
            + growth * spread
    };
    let rows: [f64; N] = from_fn(|i| SLACK * (0..N).map(|j| entry(i, j)).sum::<f64>());
    // A NaN fails this test.
    if !rows.iter().all(|&row| row < MOST_CONTRACTION) {
        return None;
    }
    let contraction = rows.into_iter().fold(0.0, f64::max);
    let (point, values) = newton(equations)?;
    let errors = equations.evaluation_errors();
    let residuals: [f64; N] = from_fn(|k| values[k].abs() + growth * errors[k]);
    let step: f64 =
        inverse.iter().flat_map(|row| (0..N).map(|k| row[k].abs() * residuals[k])).sum();
    let radius = SLACK * step / (1.0 - contraction) + TINY;
    let widths = region.map(|side| side.high - side.low);
    // The widths are powers of two, so that only the sum is rounded.
    let enclosure: ParameterBox<N> = from_fn(|k| {
        Interval::around(region[k].low + point[k] * widths[k], radius * widths[k] + EPSILON)
    });
    let alone_in: ParameterBox<N> = from_fn(|k| Interval {
        low: region[k].low - MARGIN * widths[k],
        high: region[k].high + MARGIN * widths[k],
    });
    // Rounded outwards once more, as it is when it becomes a ball, the enclosure must still hold no
    // other root.
    let has_room = |k: usize| alone_in[k].contains(enclosure[k] + Interval::around(0.0, EPSILON));
    (radius <= MARGIN / 4.0 && (0..N).all(has_room)).then_some(Isolated { enclosure, alone_in })
}

/// A point within half the margin of the cube at which Newton's method has settled, and the
/// equations' values there.
#[inline]
fn newton<const N: usize>(equations: &impl Equations<N>) -> Option<([f64; N], [f64; N])> {
    let mut point = [0.5f64; N];
    let mut last_step = 1.0;
    for _ in 0..MOST_NEWTON_STEPS {
        let jets = equations.jets(point);
        let values: [f64; N] = from_fn(|k| jets[k].0);
        if last_step < SETTLED_STEP {
            let is_near = point.iter().all(|x| (x - 0.5).abs() <= 0.5 + MARGIN / 2.0);
            return is_near.then_some((point, values));
        }
        let inverse = inverse::<N>(from_fn(|k| jets[k].1));
        let step: [f64; N] = from_fn(|i| (0..N).map(|k| inverse[i][k] * values[k]).sum());
        point = from_fn(|k| point[k] - step[k]);
        last_step = step.iter().map(|change| change.abs()).sum();
        if !point.iter().all(|x| (x - 0.5).abs() < 0.75) {
            return None;
        }
    }
    None
}

/// The axis along which the equations change most, unless the box is much thinner that way already.
#[inline]
fn axis_to_cut<const N: usize>(slopes: &[[Slope; N]; N], region: &ParameterBox<N>) -> usize {
    let largest = |of: [f64; N]| (1..N).fold(0, |best, k| if of[k] > of[best] { k } else { best });
    let change =
        |axis: usize| slopes.iter().map(|row| row[axis].middle.abs() + row[axis].radius).sum();
    let widths = region.map(|side| side.high - side.low);
    let steepest = largest(from_fn(change));
    let widest = largest(widths);
    if MOST_ASPECT * widths[steepest] < widths[widest] { widest } else { steepest }
}
