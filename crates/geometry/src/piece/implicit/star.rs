//! A box in which every point of a curve but one is joined to the border (lemma I10). What holds
//! where the curve leaves the box, and cannot change on the way, holds all around a singular point.

use pappus_arith::{Interval, Rational, Result};
use pappus_poly::{Poly, Var};
use pappus_roots::Real;

use super::signs::{Beside, PRECISION};
use super::{ImplicitCurve, PlaneBox, difference, meet, sides_of, vector};

/// The slopes that bracket some normals are this far into the cells of a grid, which keeps them off
/// those of the lines that input tends to have.
const GRID_OFFSET: f64 = 11.0 / 32.0;

/// The coarsest grid has the step 1/2, and the finest is halved so many times.
const MOST_HALVINGS: i32 = 12;

pub(crate) struct Star<'a> {
    curve: &'a ImplicitCurve,
    sides: PlaneBox,
    /// The only turning point in the box.
    pub center: &'a [Real],
    /// The curve's points on the border, and maybe some next to it.
    exits: Vec<Vec<Real>>,
}

impl<'a> Star<'a> {
    pub fn in_box(curve: &'a ImplicitCurve, sides: PlaneBox) -> Result<Option<Self>> {
        let Some(turning) = curve.turning_point_in(sides)? else { return Ok(None) };
        if !(0..2).all(|k| sides[k].contains(turning.sides[k])) {
            return Ok(None);
        }
        let mut exits = Vec::new();
        for axis in 0..2 {
            for end in [sides[axis].low, sides[axis].high] {
                let end = Rational::try_from(end)?;
                if curve.tower.annuls(&curve.poly.at(Var::xy()[axis], &end)?)? {
                    return Ok(None);
                }
                for point in curve.points_on_line(axis, &end, Interval::ALL)? {
                    if meet(sides_of(&point)?, sides) {
                        exits.push(point);
                    }
                }
            }
        }
        Ok(Some(Self { curve, sides, center: &turning.point, exits }))
    }

    /// Whether the centre is the curve's only point in the box.
    pub fn is_isolated(&self) -> bool {
        self.exits.is_empty()
    }

    /// Whether the centre is singular, and no other point has its normal along one of these
    /// vectors, which have about one direction.
    pub fn lacks_normals(&self, vectors: PlaneBox) -> Result<bool> {
        let main = usize::from(vectors[1].magnitude() > vectors[0].magnitude());
        let oriented = |vector: PlaneBox| {
            let sign = Interval::point(vector[main].center().signum());
            vector.map(|side| side * sign)
        };
        let vectors = oriented(vectors);
        let slopes = vectors[1 - main].over_positive(vectors[main]);
        let gradients = self.exits.iter().map(|exit| self.curve.gradient(exit, PRECISION));
        let gradients = gradients.collect::<Result<Vec<PlaneBox>>>()?;
        let lies_outside = |range: Interval| {
            let misses = |gradient: &PlaneBox| !gradient[1 - main].meets(range * gradient[main]);
            gradients.iter().all(misses)
        };
        // A coarse grid lets many questions share their resultants. One step is kept clear
        // around it, as the normals turn on their way to the centre.
        let bracket = |step: f64| {
            let low = ((slopes.low / step - GRID_OFFSET).floor() + GRID_OFFSET) * step;
            let high = ((slopes.high / step - GRID_OFFSET).ceil() + GRID_OFFSET) * step;
            let is_clear = lies_outside(Interval { low: low - step, high: high + step });
            (is_clear && low < slopes.low && slopes.high < high).then_some([low, high])
        };
        let Some(ends) = (1..=MOST_HALVINGS).find_map(|k| bracket(0.5f64.powi(k))) else {
            return Ok(false);
        };
        for slope in ends {
            let mut normal = [slope; 2];
            normal[main] = 1.0;
            if !self.is_alone_on(&self.curve.shadows(normal)?)? {
                return Ok(false);
            }
        }
        let is_level =
            |axis: Var| self.curve.vanishes_at(&self.curve.poly.derivative(axis), self.center);
        Ok(is_level(Var::xy()[0])? && is_level(Var::xy()[1])?)
    }

    /// Whether a polynomial in `x` and one in `y` have no common zero in the box but the centre.
    fn is_alone_on(&self, shadows: &[Poly; 2]) -> Result<bool> {
        let reach = difference(self.sides, sides_of(self.center)?);
        let (tower, center) = self.curve.tower.join_all(self.center)?;
        for (k, axis) in Var::xy().into_iter().enumerate() {
            let local = shadows[k].substitute(&[(axis, &center[k] + Poly::from(axis))])?;
            if !matches!(
                Beside::zero(&tower, &local, axis, reach[k].magnitude())?,
                Beside::Like { .. }
            ) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The indices of some of these points, to one of which each exit is nearer than the centre is;
    /// `None` if there are no such.
    pub fn attractors(&self, points: &[&[Real]]) -> Result<Option<Vec<usize>>> {
        let mut chosen = Vec::new();
        'exits: for exit in &self.exits {
            for index in chosen.clone().into_iter().chain(0..points.len()) {
                let [reach, limit] =
                    [exit, self.center].map(|from| Real::squared_distance(from, points[index]));
                if reach?.compare_at(&limit?, PRECISION / 2)?.is_some_and(|order| order.is_lt()) {
                    if !chosen.contains(&index) {
                        chosen.push(index);
                    }
                    continue 'exits;
                }
            }
            return Ok(None);
        }
        Ok(Some(chosen))
    }

    /// Whether the circle around a point meets the curve in the box at the centre alone. For `v`
    /// from the centre to the point, it is `center + 2 t (t v + across) / (1 + t^2)`.
    pub fn avoids_circle(&self, point: &[Real]) -> Result<bool> {
        let ahead = vector(self.center, point)?;
        let reach = Interval::norm(difference(self.sides, sides_of(self.center)?));
        let reach = reach.over_positive(Interval::norm(sides_of(&ahead)?)).high;
        if reach >= 1.0 {
            return Ok(false);
        }
        let (tower, values) = self.curve.tower.join_all(self.center.iter().chain(&ahead))?;
        let var = tower.fresh("t");
        let t = Poly::from(var);
        let weight = Poly::one() + t.pow(2)?;
        let across = [-&values[3], values[2].clone()];
        let coordinate = |k: usize| {
            let step = (values[2 + k].mul(&t)? + &across[k]).mul(&t.scale(&2.into()))?;
            Ok((Var::xy()[k], values[k].mul(&weight)? + step))
        };
        let circle: Vec<(Var, Poly)> = (0..2).map(coordinate).collect::<Result<_>>()?;
        let on_circle = self.curve.poly.substitute_over(&circle, &weight)?;
        Ok(matches!(Beside::zero(&tower, &on_circle, var, reach)?, Beside::Like { .. }))
    }
}
