//! The proof that two curves bend away from each other at a common normal, however flat they are
//! there (lemma I7).

use pappus_arith::{Interval, Rational, Result};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};

use super::signs::{Beside, PRECISION};
use super::{ImplicitCurve, PlaneBox, Taylor, cross, difference, scalar, sides_of};
use crate::piece::enclosure;

/// A smooth stretch of a curve in the coordinates of `apex + x ahead + y across`, where `across` is
/// `ahead` turned by a right angle. The curve starts as `x = -bend y^order`.
pub(crate) struct Graph {
    tower: Tower,
    equation: Poly,
    order: u32,
    bend: f64,
    /// Bounds of the stretch's coordinates.
    reach: [f64; 2],
}

/// What the stretches at the two ends of a normal are. Each end has the other at `x = 1`.
pub(crate) enum End {
    /// It is known to have `x <= 0`.
    Behind,
    Bent(Graph),
}

impl End {
    /// The stretch of a curve in a box, around a point of the curve; `None` unless the curve is
    /// smooth there and `ahead` is normal.
    pub fn smooth(
        curve: &ImplicitCurve,
        apex: &[Real],
        ahead: &[Real; 2],
        sides: PlaneBox,
    ) -> Result<Option<Self>> {
        let [x, y] = Var::xy();
        let (tower, values) = curve.tower.join_all(apex.iter().chain(ahead))?;
        let [along, across] = [x, y].map(Poly::from);
        let frame = [
            (x, &values[0] + values[2].mul(&along)? - values[3].mul(&across)?),
            (y, &values[1] + values[3].mul(&along)? + values[2].mul(&across)?),
        ];
        let equation = tower.clean(&tower.normal_form(&curve.poly.substitute(&frame)?)?)?;
        let slope = equation.coefficient(x, 1).coefficient(y, 0);
        let on_tangent = equation.coefficient(x, 0).coefficients(y);
        let order = on_tangent.iter().position(|coefficient| !coefficient.is_zero());
        if slope.is_zero() || order.is_some_and(|order| order < 2) {
            return Ok(None);
        }
        let bend = match order {
            Some(order) => enclosure(&tower.quotient(&on_tangent[order], &slope))?.center(),
            None => 0.0,
        };
        let offset = difference(sides, sides_of(apex)?);
        let ahead = sides_of(ahead)?;
        let square = scalar(ahead, ahead);
        let reach = [scalar(offset, ahead), cross(ahead, offset)];
        let reach = reach.map(|product| product.over_positive(square).magnitude());
        let order = order.map_or(u32::MAX, |order| order as u32);
        let is_finite = bend.is_finite() && reach.iter().all(|bound| bound.is_finite());
        Ok(is_finite.then_some(Self::Bent(Graph { tower, equation, order, bend, reach })))
    }

    /// A lower bound of the multiplicity of the normal between two smooth stretches (lemma I9).
    pub fn multiplicity(ends: &[Self; 2]) -> Result<u32> {
        let [x, y] = Var::xy();
        let (first, second) = match ends {
            [Self::Bent(first), Self::Bent(second)] => (first, second),
            [Self::Bent(only), _] | [_, Self::Bent(only)] => return Ok(only.order - 1),
            _ => return Ok(0),
        };
        let mirrored = second.equation.substitute(&[(y, -Poly::from(y))])?;
        let (tower, [mirrored]) = first.tower.join_polys(&second.tower, [&mirrored])?;
        let term = |f: &Poly, g: &Poly| f.coefficient(x, 0).mul(&g.coefficient(x, 1));
        let apart = term(&first.equation, &mirrored)? + term(&mirrored, &first.equation)?;
        let most = first.order.min(second.order).saturating_mul(2) - 3;
        for (power, coefficient) in (0..=most).zip(apart.coefficients(y)) {
            if !tower.is_zero(&coefficient)? {
                return Ok(power.saturating_sub(1));
            }
        }
        Ok(most)
    }

    /// Whether no point of one stretch is nearer to one of the other than their apexes are.
    pub fn keep_distance(ends: &[Self; 2]) -> Result<bool> {
        let graphs =
            ends.each_ref().map(|end| if let Self::Bent(graph) = end { Some(graph) } else { None });
        let is_convex = |graph: &Graph| {
            graph.order == u32::MAX || (graph.order.is_multiple_of(2) && graph.bend > 0.0)
        };
        if graphs.iter().flatten().all(|graph| is_convex(graph)) {
            let is_behind = |all: bool, graph: &&Graph| Ok(all && graph.stays_behind(0.0, 0)?);
            return graphs.iter().flatten().try_fold(true, is_behind);
        }
        let [Some(first), Some(second)] = graphs else { return Ok(false) };
        let order = first.order.min(second.order);
        let bend = |graph: &Graph| if graph.order == order { graph.bend } else { 0.0 };
        let [outer, inner] =
            if bend(first) < bend(second) { [first, second] } else { [second, first] };
        let margin = (bend(inner) + bend(outer)) / 4.0;
        let [inward, outward] = [bend(inner) - margin, margin - bend(outer)];
        if order % 2 == 1 || margin <= 0.0 || outward <= 0.0 {
            return Ok(false);
        }
        // The inner stretch falls back more than the outer one comes forward, unless its `y` is
        // below `ratio` times the other's; then the gap across makes up for it.
        let power = |base: f64, exponent: u32| {
            (0..exponent).fold(Interval::point(1.0), |all, _| all * Interval::point(base))
        };
        let ratio = (outward / inward).powf(1.0 / f64::from(order)).powf(0.9);
        let rest = Interval::point(1.0) - Interval::point(ratio);
        let loss = Interval::point(2.0 * outward) * power(outer.reach[1], order - 2);
        Ok((power(ratio, order) * Interval::point(inward)).low >= outward
            && rest.low > 0.0
            && loss.high <= (rest * rest).low
            && inner.stays_behind(inward, order)?
            && outer.stays_behind(-outward, order)?)
    }
}

impl Graph {
    /// Whether the stretch has `x <= -bend y^order`. The equation is monotone in `x` on a square,
    /// and on that bounding curve has the sign that it takes towards greater `x`.
    fn stays_behind(&self, bend: f64, order: u32) -> Result<bool> {
        let [x, y] = Var::xy();
        let depth = 2.0 * bend.abs() * self.reach[1].powi(order as i32);
        let taylor = Taylor::of(&self.tower, &self.equation, PRECISION)?;
        let radius = self.reach[0].max(self.reach[1]).max(depth);
        let slope = taylor.on_square(radius).slope(0).interval();
        if slope.meets(Interval::point(0.0)) {
            return Ok(false);
        }
        let bound = Poly::power_of(y, order).scale(&Rational::try_from(-bend)?);
        let on_bound = self.equation.substitute(&[(x, bound)])?;
        let sign = if slope.low > 0.0 { 1 } else { -1 };
        Ok(match Beside::zero(&self.tower, &on_bound, y, self.reach[1])? {
            Beside::Vanishes => true,
            Beside::Like { order, sign: leading } => order % 2 == 0 && leading == sign,
            Beside::Unknown => false,
        })
    }
}
