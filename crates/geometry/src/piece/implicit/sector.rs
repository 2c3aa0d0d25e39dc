//! The proof that a curve stays behind one of its singular points (lemma I3). It serves cusps and
//! isolated points, where Krawczyk's test cannot.

use pappus_arith::{Ball, Interval, Rational, Result};
use pappus_poly::{Poly, Var};
use pappus_roots::Real;

use super::signs::{PRECISION, has_no_root};
use super::{ImplicitCurve, PlaneBox, Taylor, difference, sides_of};

/// Directions that differ by more than this share of their length span too wide a sector.
const MOST_SPREAD: f64 = 0.25;

/// The points `apex + a ahead + b across` with `a >= -flare |b|`, where `across` is `ahead` turned
/// by a right angle.
pub(crate) struct Sector<'a> {
    apex: &'a [Real],
    ahead: [Real; 2],
    flare: f64,
}

fn exactly(value: f64) -> Result<Real> {
    Ok(Rational::try_from(value)?.into())
}

fn balls(point: &[Real]) -> Result<[Ball; 2]> {
    let ball = |k: usize| Ok(point[k].ball(PRECISION)?.with_precision(PRECISION));
    ball(0).and_then(|x| Ok([x, ball(1)?]))
}

impl<'a> Sector<'a> {
    /// The closed half-plane `(X - apex) . ahead >= 0`.
    pub fn half_plane(apex: &'a [Real], ahead: [Real; 2]) -> Self {
        Self { apex, ahead, flare: 0.0 }
    }

    /// A sector that holds the half-planes of all the directions in a box.
    pub fn facing(apex: &'a [Real], directions: PlaneBox) -> Result<Option<Self>> {
        let middle = directions.map(|side| Interval::point(side.center()));
        let spread = Interval::norm(difference(directions, middle));
        let spread = spread.over_positive(Interval::norm(middle)).high;
        if spread > MOST_SPREAD {
            return Ok(None);
        }
        let ahead = [exactly(middle[0].low)?, exactly(middle[1].low)?];
        // The tangent of an angle with so small a sine is less than this, with room for rounding.
        Ok(Some(Self { apex, ahead, flare: 1.25 * spread }))
    }

    /// The vector `a ahead + b across`.
    fn vector(&self, [a, b]: [f64; 2]) -> Result<[Real; 2]> {
        let [a, b] = [exactly(a)?, exactly(b)?];
        let [x, y] = &self.ahead;
        Ok([a.mul(x)?.sub(&b.mul(y)?)?, a.mul(y)?.add(&b.mul(x)?)?])
    }

    /// Whether the curve is shown to have no point but the apex in the sector's part of a box.
    pub fn is_avoided(&self, curve: &ImplicitCurve, sides: PlaneBox) -> Result<bool> {
        let apex = sides_of(self.apex)?;
        let ahead = Interval::norm(sides_of(&self.ahead)?);
        let reach = Interval::norm(difference(sides, apex)).over_positive(ahead).high;
        let back = -self.flare * reach;
        // No point of the polygon is more than sqrt(2) times `reach` from the apex.
        let radius = 1.5 * reach * ahead.high;
        if !radius.is_finite() {
            return Ok(false);
        }
        let corners = [[back, reach], [reach, reach], [reach, -reach], [back, -reach]];
        let corners = corners.iter().map(|&at| self.vector(at)).collect::<Result<Vec<_>>>()?;
        let local = curve.taylor(PRECISION)?.around(&balls(self.apex)?);
        for edge in corners.windows(2) {
            let [start, end] = [balls(&edge[0])?, balls(&edge[1])?];
            if !has_no_root(local.around(&start).along(&[0, 1].map(|k| &end[k] - &start[k]))) {
                return Ok(false);
            }
        }
        Ok(self.cannot_turn(curve, apex, radius)?
            && self.leaves_ray(curve, &local, &corners[0])?
            && self.leaves_ray(curve, &local, &corners[3])?)
    }

    /// Whether some linear function has no local extremum on the curve within `radius` of the apex,
    /// except at the apex.
    fn cannot_turn(&self, curve: &ImplicitCurve, apex: PlaneBox, radius: f64) -> Result<bool> {
        for turning in curve.turning_points()? {
            let is_near = Interval::norm(difference(turning.sides, apex)).low <= radius;
            if is_near && !Real::lists_are_equal(&turning.point, self.apex)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the curve has no point on the segment from the apex along a vector, but the apex.
    fn leaves_ray(&self, curve: &ImplicitCurve, local: &Taylor, vector: &[Real]) -> Result<bool> {
        let mut coefficients = local.along(&balls(vector)?);
        let Some(order) = coefficients.iter().position(Ball::excludes_zero) else {
            return Ok(false);
        };
        if !has_no_root(coefficients.split_off(order)) {
            return Ok(false);
        } else if coefficients.iter().all(|low| low.sign() == Some(0)) {
            return Ok(true);
        }
        let (tower, values) = curve.tower.join_all(self.apex.iter().chain(vector))?;
        let t = tower.fresh("t");
        let coordinate = |k: usize| Ok((Var::xy()[k], &values[k] + values[2 + k].mul(&t.into())?));
        let ray: Vec<(Var, Poly)> = (0..2).map(coordinate).collect::<Result<_>>()?;
        for low in curve.poly.substitute(&ray)?.coefficients(t).iter().take(order) {
            if !tower.is_zero(low)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
