//! Liu's distance from a point to a surface: the discrete Newton method on `(P - Q) x N = 0` from
//! each cell of a grid, then the boundary curves.

use pappus_arith::{Result, budget};

use super::{Vector, global, length, minus, nearest_on, prepared};
use crate::Shape;
use crate::piece::BezierPiece;

/// Starting points along each side of a patch.
const GRID: u32 = 6;

/// The first difference step, and the factor by which it shrinks.
const FIRST_STEP: f64 = 0.01;
const SHRINK: f64 = 0.2;

const TOLERANCE: f64 = 1e-10;
const MOST_ITERATIONS: usize = 30;

/// The nearest point that the method found.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Projection {
    /// Its distance.
    pub value: f64,
    /// The given point, and the nearest one.
    pub points: [[f64; 3]; 2],
    /// The surface's parameters there.
    pub parameters: Vec<f64>,
    /// The Newton steps from all starting points together.
    pub iterations: usize,
}

fn cross(a: Vector, b: Vector) -> Vector {
    [0, 1, 2].map(|k| a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3])
}

/// The paper's iteration on the first two equations; the third decides whether the result counts.
fn settle(
    patch: &BezierPiece,
    point: Vector,
    mut at: [f64; 2],
    iterations: &mut usize,
) -> Option<[f64; 2]> {
    let equations = |at: [f64; 2]| {
        let [position, du, dv] = patch.float_jets(at);
        (
            cross(minus(position, point), cross(du, dv)),
            length(minus(position, point)) * length(cross(du, dv)),
        )
    };
    let mut step = FIRST_STEP;
    for _ in 0..MOST_ITERATIONS {
        let (values, scale) = equations(at);
        if length(values) <= TOLERANCE * scale {
            return at.iter().all(|t| (0.0..=1.0).contains(t)).then_some(at);
        }
        *iterations += 1;
        let a = equations([at[0] + step, at[1]]).0;
        let b = equations([at[0], at[1] + step]).0;
        let z = [values[0] * b[1] - values[1] * b[0], a[0] * values[1] - a[1] * values[0]]
            .map(|piece| piece / (a[0] * b[1] - a[1] * b[0]));
        at = [0, 1].map(|k| at[k] - step * z[k] / (1.0 - z[0] - z[1]));
        step = (SHRINK * step).max(1e-8);
    }
    None
}

/// Runs the method for a point and a surface, in either order.
pub fn discrete_newton(a: &Shape, b: &Shape) -> Result<Projection> {
    const WANTED: &str = "a point and a surface";
    let (point, surface) = if matches!(b, Shape::Point(_)) { (b, a) } else { (a, b) };
    let point = prepared(point, 0..=0, WANTED)?.pieces[0].bezier.float_jet(0.0)[0];
    let surface = prepared(surface, 2..=2, WANTED)?;
    let mut best = Projection {
        value: f64::INFINITY,
        points: [point; 2],
        parameters: Vec::new(),
        iterations: 0,
    };
    for patch in surface.pieces.iter().map(|piece| &piece.bezier) {
        budget::check()?;
        let starts = (0..GRID * GRID)
            .map(|k| [k / GRID, k % GRID].map(|index| (f64::from(index) + 0.5) / f64::from(GRID)));
        let mut places: Vec<[f64; 2]> =
            starts.filter_map(|start| settle(patch, point, start, &mut best.iterations)).collect();
        for (axis, end) in [(0, 0.0), (0, 1.0), (1, 0.0), (1, 1.0)] {
            let on_edge = |t: f64| if axis == 0 { [end, t] } else { [t, end] };
            places.push(on_edge(nearest_on(|t| patch.float_jets(on_edge(t))[0], point).1));
        }
        for at in places {
            let position = patch.float_jets(at)[0];
            if length(minus(position, point)) < best.value {
                best.value = length(minus(position, point));
                best.points[1] = position;
                best.parameters = global(patch, at)?;
            }
        }
    }
    Ok(best)
}
