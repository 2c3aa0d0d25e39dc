//! The implicit function theorem at an exact zero, by Gaussian elimination on balls.

use std::collections::BTreeMap;

use pappus_arith::{Ball, Int, Random, Result, budget};
use pappus_poly::{Poly, Var};
use pappus_roots::Real;

/// Enough for coordinates near 1e-300, or for a chain of some hundred points. Failing proves
/// nothing.
const PRECISIONS: [u64; 3] = [64, 512, 4096];

/// A sparse row, by the indices of the variables.
type Row = BTreeMap<usize, Ball>;

/// At a common zero of the equations: if their gradients are shown to be independent, the variables
/// that are shown to change along the zeros. Near such a point the real zeros are a manifold with
/// one dimension less for each equation. The rows stay sparse if the equations come in the order of
/// their last variables.
pub fn smooth_motion(
    equations: &[Poly],
    vars: &[Var],
    value: impl Fn(Var) -> Result<Real>,
) -> Result<Option<Vec<Var>>> {
    let names = Poly::vars_of(equations);
    let values: Vec<Real> = names.iter().map(|&name| value(name)).collect::<Result<_>>()?;
    let mut moving = None;
    for precision in PRECISIONS {
        let balls: Vec<Ball> =
            values.iter().map(|value| value.ball(precision)).collect::<Result<_>>()?;
        let ball = |var: Var| &balls[names.partition_point(|&name| name < var)];
        let gradient = |equation: &Poly| {
            let present = vars.iter().enumerate().filter(|(_, var)| equation.has(**var));
            present
                .map(|(index, &var)| {
                    Ok((index, equation.derivative(var).enclose(ball, precision)?))
                })
                .collect()
        };
        let Some(pivots) = echelon(equations.iter().map(gradient).collect::<Result<_>>()?)? else {
            continue;
        };
        let direction = tangent(&pivots, vars.len(), precision);
        let shown = vars.iter().zip(&direction).filter(|(_, speed)| speed.excludes_zero());
        moving = Some(shown.map(|(&var, _)| var).collect());
        if direction.iter().all(|speed| speed.sign().is_some()) {
            break;
        }
    }
    Ok(moving)
}

/// Each row as a variable whose speed is a combination of those that no earlier row gave, if every
/// pivot excludes zero.
fn echelon(rows: Vec<Row>) -> Result<Option<Vec<(usize, Row)>>> {
    let mut pivots: Vec<(usize, Row)> = Vec::new();
    for mut row in rows {
        budget::check()?;
        for (column, combination) in &pivots {
            let Some(factor) = row.remove(column) else { continue };
            for (&index, entry) in combination {
                let term = &factor * entry;
                row.entry(index).and_modify(|total| *total = &*total + &term).or_insert(term);
            }
        }
        let Some((&column, pivot)) = row.iter().rfind(|(_, entry)| entry.excludes_zero()) else {
            return Ok(None);
        };
        let others = row.iter().filter(|(index, _)| **index != column);
        let Some(combination) =
            others.map(|(&index, entry)| Some((index, -entry.div(pivot)?))).collect()
        else {
            return Ok(None);
        };
        pivots.push((column, combination));
    }
    Ok(Some(pivots))
}

/// The tangent vector with irregular speeds of the free variables.
fn tangent(pivots: &[(usize, Row)], count: usize, precision: u64) -> Vec<Ball> {
    let mut random = Random::new(0);
    let mut speeds: Vec<Ball> =
        (0..count).map(|_| Ball::from_int(&random.between(1, 1 << 20).into(), precision)).collect();
    for (column, combination) in pivots.iter().rev() {
        let terms = combination.iter().map(|(&index, entry)| entry * &speeds[index]);
        speeds[*column] = terms.fold(Ball::from_int(&Int::ZERO, precision), |sum, term| sum + term);
    }
    speeds
}
