//! The radius beyond which two unbounded curves stay apart (lemma I5).

use pappus_arith::{Interval, Rational, Result};
use pappus_elim::resultant;
use pappus_poly::Poly;
use pappus_roots::{Real, Tower};
use pappus_solve::{Meeting, Plane};

use super::infinity::{common_directions, turned};
use super::window::MOST_RADIUS;
use crate::piece::enclosure;
use crate::piece::implicit::{
    Bearing, Forms, ImplicitCurve, are_all_clear, bound_of_roots, cross, scalar,
};

/// The slopes, against a common direction, that tails are asked to stay below. A lower one loses
/// less of the gap, and holds only farther out. They avoid the slopes that input tends to have.
const SLOPES: [f64; 3] = [55.0 / 64.0, 15.0 / 64.0, 3.0 / 64.0];

/// The slopes, against the line from the origin, that tails are asked to stay below. A lower one
/// tells nearer directions apart.
const RADIAL_SLOPES: [f64; 3] = [1.0 / 16.0, 1.0 / 64.0, 1.0 / 512.0];

/// Two curves, for their unbounded branches.
pub(super) struct Tails<'a> {
    curves: [&'a ImplicitCurve; 2],
    forms: [&'a Forms; 2],
}

/// The points `u (a, b) + v (-b, a)` with `|v| <= opening |u|`. Those of the second curve with a
/// coordinate of at least `radius` are far from the first.
struct Cone {
    direction: [Interval; 2],
    opening: f64,
    radius: f64,
}

impl Cone {
    fn holds(&self, bearing: Bearing) -> bool {
        let mut point = [bearing.slope; 2];
        point[bearing.axis] = Interval::point(1.0);
        let along = scalar(point, self.direction);
        let across = cross(self.direction, point);
        across.magnitude() <= (along.abs() * Interval::point(self.opening)).low
    }
}

impl<'a> Tails<'a> {
    /// `None` if a curve is out of subdivision's reach.
    pub fn of(curves: [&'a ImplicitCurve; 2]) -> Result<Option<Self>> {
        let forms = curves[0].forms()?.zip(curves[1].forms()?);
        Ok(forms.map(|forms| Self { curves, forms: forms.into() }))
    }

    /// A length at which each top form catches up with the lower ones.
    pub fn units(&self) -> [f64; 2] {
        self.forms.map(|form| form.unit)
    }

    /// False if the top forms are shown to have no common real zero.
    pub fn may_share_direction(&self) -> bool {
        !are_all_clear(|bearing| self.forms.iter().any(|form| form.avoids(bearing, f64::INFINITY)))
    }

    fn equations(&self) -> (Tower, [Poly; 2]) {
        let [first, second] = self.curves;
        let (tower, names) = first.tower.merge(&second.tower, &[&second.poly]);
        (tower, [first.poly.clone(), second.poly.rename(&names)])
    }

    /// A bound of the coordinates of any two points of the curves that are at most `gap` apart.
    pub fn parting_radius(&self, gap: f64) -> Result<Option<f64>> {
        if !gap.is_finite() {
            return Ok(None);
        }
        let mut cones = Vec::new();
        if self.may_share_direction() {
            let (base, equations) = self.equations();
            'directions: for (tower, direction) in common_directions(&base, equations.each_ref())? {
                for slope in SLOPES {
                    if let Some(cone) = cone(&tower, &direction, &equations, gap, slope)? {
                        cones.push(cone);
                        continue 'directions;
                    }
                }
                return Ok(None);
            }
        }
        let least = (2.0 * gap).max(self.forms[0].unit).max(self.forms[1].unit);
        let start = cones.iter().map(|cone| cone.radius).fold(least, f64::max);
        let radius = Forms::first_radius(start, |radius| self.are_apart(radius, gap, &cones));
        Ok(radius.map(|radius| (radius + gap).next_up()))
    }

    /// Whether no point of the second curve with a coordinate `r` of at least `radius`, outside the
    /// cones, is within `gap r / radius` of the first.
    fn are_apart(&self, radius: f64, gap: f64, cones: &[Cone]) -> bool {
        let nearer = (radius - gap).next_down();
        let drift = Interval::around(0.0, (2.0 * gap / nearer).next_up());
        are_all_clear(|bearing| {
            cones.iter().any(|cone| cone.holds(bearing))
                || self.forms[1].avoids(bearing, radius)
                || self.forms[0].avoids(Bearing { slope: bearing.slope + drift, ..bearing }, nearer)
        })
    }

    /// A bound of the coordinates of the ends of common normals (lemma I11).
    pub fn radius_of_normals(&self) -> Result<Option<f64>> {
        if self.may_share_direction() {
            return Ok(None);
        }
        let start = self.forms[0].unit.max(self.forms[1].unit);
        for slope in RADIAL_SLOPES {
            let are_apart = |radius: f64| self.are_apart(radius, 3.0 * slope * radius, &[]);
            let Some(mut radius) = Forms::first_radius(start, are_apart) else { continue };
            for curve in self.curves {
                let Some(beyond) = curve.radial_beyond(slope)? else { return Ok(None) };
                radius = radius.max(beyond);
            }
            return Ok(Some(2.0 * radius));
        }
        Ok(None)
    }
}

/// The cone around a common direction, if far out in it the second curve has less than this slope
/// and is more than `gap` from the first.
fn cone(
    tower: &Tower,
    direction: &[Poly; 2],
    equations: &[Poly; 2],
    gap: f64,
    slope: f64,
) -> Result<Option<Cone>> {
    let [u, v] = ["u", "v"].map(|role| tower.fresh(role));
    let f = turned(tower, &equations[0], direction, [u, v])?;
    let g = turned(tower, &equations[1], direction, [u, v])?;
    if !f.has(v) || !g.has(v) {
        return Ok(None);
    }
    let direction =
        [enclosure(&tower.value(&direction[0]))?, enclosure(&tower.value(&direction[1]))?];
    let stretch = Interval::norm(direction);
    let reach = Interval::point(gap).over_positive(stretch);
    let threshold = (reach * Interval::norm([1.0, slope].map(Interval::point))).high;
    // Any larger threshold is as sound, and a simple fraction keeps the resultants small.
    let [low, high] = [threshold, 1.001 * threshold + f64::MIN_POSITIVE].map(Rational::try_from);
    let threshold = Rational::simplest_between(&low?, &high?);
    let slope_bound = Rational::try_from(slope)?;
    let mut events = vec![resultant(&f, &f.derivative(v), v)?, resultant(&g, &g.derivative(v), v)?];
    let mut bound = 0.0f64;
    for sign in [Rational::ONE, -Rational::ONE] {
        let raised = Poly::from(v) + Poly::constant(&sign * &threshold);
        let slope = &sign * &slope_bound;
        // Complex branches can have this gap too, and for a small one only very far out.
        let plane = Plane { base: tower, axes: [u, v] };
        let Meeting::Points(points) = plane.meet(&f, &g.substitute(&[(v, raised)])?)? else {
            return Ok(None);
        };
        for point in points {
            bound = bound.max(enclosure(&point.coordinate(u))?.magnitude());
        }
        events.push(resultant(&g, &(g.derivative(u) + g.derivative(v).scale(&slope)), v)?);
        events.push(g.substitute(&[(v, Poly::from(u).scale(&(slope / Rational::from(2))))])?);
    }
    for event in &events {
        let Some(of_event) = bound_of_roots(tower, event, u)? else { return Ok(None) };
        bound = bound.max(of_event);
    }
    if bound > MOST_RADIUS {
        return Ok(None);
    }
    let beyond = Rational::from(Rational::try_from(bound)?.floor()) + Rational::ONE;
    let threshold = Real::from(threshold);
    for end in [-&beyond, beyond] {
        let highs = tower.extend(&g.at(u, &end)?, v)?;
        for low in tower.extend(&f.at(u, &end)?, v)? {
            for high in &highs {
                let apart = high.coordinate(v).sub(&low.coordinate(v))?;
                if apart.compare_distinct(&threshold)?.is_lt()
                    && apart.compare_distinct(&threshold.neg()?)?.is_gt()
                {
                    return Ok(None);
                }
            }
        }
    }
    // In the cone a point is less than twice as far from the origin as its foot on the axis is.
    let radius = ((Interval::point(bound) + reach) * stretch * Interval::point(2.0)).high;
    Ok(Some(Cone { direction, opening: slope / 2.0, radius }))
}
