//! The place where two branches are equally far, by interval Newton steps in up to three unknowns.

use std::sync::{Arc, Mutex, PoisonError};

use pappus_arith::{Ball, Interval, Magnitude, Result};
use pappus_roots::{Definition, Exact, Real, precisions};

use super::projection::{Moving, crossing_events};
use crate::fast::{Site, newton_step};
use crate::shape::Cell;

const PRECISION: u64 = 120;

/// The unknowns are `s`, then the parameter of each foot that is not at an end.
pub(super) struct Crossing {
    from: Arc<Cell>,
    feet: [(Arc<Cell>, Site); 2],
    balls: Mutex<Vec<Ball>>,
    window: Interval,
}

pub(super) enum Outcome {
    /// The branches do not cross in the region.
    None,
    /// They cross at most at this parameter, which may be just outside the region.
    At(Real),
    Unknown,
}

impl Crossing {
    pub fn find(from: &Arc<Cell>, range: Interval, feet: [(Arc<Cell>, Site); 2]) -> Result<Outcome> {
        let ranges = [range].into_iter().chain(feet.iter().filter_map(|(_, site)| if let Site::Root(range) = site { Some(*range) } else { None }));
        let radius = 4.0 * ranges.clone().map(Interval::radius).fold(1e-12, f64::max);
        let start: Vec<Ball> = ranges.map(|range| Interval::around(range.center(), radius).to_ball(PRECISION)).collect();
        let crossing = Self { from: from.clone(), feet, balls: Mutex::default(), window: Interval::around(range.center(), 1.001 * radius) };
        let Some(next) = crossing.step(&start, PRECISION)? else { return Ok(Outcome::Unknown) };
        if start.iter().zip(&next).any(|(old, new)| (old - new).excludes_zero()) {
            return Ok(Outcome::None);
        }
        // A step that lands strictly inside its box proves that the box holds exactly one root.
        let is_inside = start.iter().zip(&next).all(|(old, new)| (new - old.center()).magnitude() < old.radius().scaled(-1));
        let is_in_piece = crossing.window.low > 0.0 && crossing.window.high < 1.0;
        Ok(if is_inside && is_in_piece { Outcome::At(Real::new(Self { balls: Mutex::new(next), ..crossing })) } else { Outcome::Unknown })
    }

    /// The equations: the distances are equal, and each free foot is stationary. Then their Jacobian.
    #[allow(clippy::type_complexity)]
    fn system(&self, at: &[Ball], precision: u64) -> Result<Option<(Vec<Ball>, Vec<Vec<Ball>>)>> {
        let Some(a) = self.from.jets(&at[..1], 1, precision)? else { return Ok(None) };
        let (mut values, mut jacobian) = (vec![Ball::ZERO], vec![vec![Ball::ZERO; at.len()]; at.len()]);
        for (index, (cell, site)) in self.feet.iter().enumerate() {
            let own = values.len();
            let t = if let Site::End(is_far) = site { Ball::from_int(&i32::from(*is_far).into(), precision) } else { at[own].clone() };
            let Some(b) = cell.jets(&[t], 2, precision)? else { return Ok(None) };
            let sum = |term: &dyn Fn(usize) -> Ball| (0..a.len()).fold(Ball::ZERO, |sum, k| sum + term(k));
            let (gap, sign) = (|k: usize| &a[k].value - &b[k].value, (1 - 2 * index as i32).into());
            values[0] = &values[0] + sum(&|k| gap(k).pow(2)).mul_int(&sign).scaled(-1);
            jacobian[0][0] = &jacobian[0][0] + sum(&|k| gap(k) * &a[k].first[0]).mul_int(&sign);
            if matches!(site, Site::Root(_)) {
                values.push(sum(&|k| gap(k) * &b[k].first[0]));
                jacobian[0][own] = -values[own].mul_int(&sign);
                jacobian[own][0] = sum(&|k| &a[k].first[0] * &b[k].first[0]);
                jacobian[own][own] = sum(&|k| gap(k) * &b[k].second[0] - b[k].first[0].pow(2));
            }
        }
        Ok(Some((values, jacobian)))
    }

    fn step(&self, balls: &[Ball], precision: u64) -> Result<Option<Vec<Ball>>> {
        let balls: Vec<Ball> = balls.iter().map(|ball| ball.with_precision(precision)).collect();
        let middle: Vec<Ball> = balls.iter().map(Ball::center).collect();
        let systems = self.system(&middle, precision)?.zip(self.system(&balls, precision)?);
        Ok(systems.and_then(|((values, _), (_, jacobian))| newton_step(&middle, &values, &jacobian)))
    }

    /// The parameter from the exact tier: the root of the projection that the Newton steps close in on.
    fn solve(&self, this: Option<&Real>) -> Result<Option<Real>> {
        let moving = Moving::new(&self.from, self.feet.iter().map(|(cell, site)| (&**cell, *site)))?;
        let roots = moving.roots(&crossing_events(&moving.base, &moving.distance_polynomial(0)?, &moving.distance_polynomial(1)?)?, self.window)?;
        match this {
            Some(this) if !roots.is_empty() => Ok(Some(roots[this.position_among(&roots)?].clone())),
            _ => Ok(roots.first().filter(|_| roots.len() == 1).cloned()),
        }
    }
}

impl Definition for Crossing {
    fn enclose(&self, precision: u64) -> Result<Option<Ball>> {
        let lock = || self.balls.lock().unwrap_or_else(PoisonError::into_inner);
        let (mut balls, width) = (lock().clone(), |balls: &[Ball]| balls.iter().fold(Magnitude::ZERO, |sum, ball| sum + ball.radius()));
        let mut working = precisions(PRECISION.max(precision + 40)).take(4).peekable();
        while width(&balls) > Magnitude::power_of_two(-8 - precision as i64) {
            let Some(&bits) = working.peek() else { return self.solve(None)?.ok_or_else(stalled)?.enclose(precision) };
            match self.step(&balls, bits)?.filter(|next| width(next).scaled(1) < width(&balls)) {
                Some(next) => balls = next,
                None => _ = working.next(),
            }
        }
        lock().clone_from(&balls);
        Ok(Some(balls.swap_remove(0)))
    }

    fn exact(&self, this: &Real) -> Result<Exact> {
        self.solve(Some(this))?.ok_or_else(stalled)?.exact()
    }

    fn degree(&self) -> f64 {
        let of_foot = |(cell, site): &(Arc<Cell>, Site)| if matches!(site, Site::End(_)) { 1 } else { 2 * cell.orders()[0] - 3 };
        (2 * (self.from.orders()[0] - 1) * self.feet.iter().map(of_foot).product::<usize>()) as f64
    }
}

fn stalled() -> pappus_arith::Error {
    pappus_arith::Error::undecided("a place with two nearest points could not be told from its neighbours")
}
