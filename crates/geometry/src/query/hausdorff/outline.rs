//! A bounded shape as Bézier pieces, as far as that is possible.

use std::sync::Arc;

use pappus_arith::{Error, Rational, Result};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};

use super::straight::straightened;
use crate::pair::implicit::curve_of;
use crate::piece::implicit::{Elementary, ImplicitCurve};
use crate::piece::{BezierPiece, Part, Prepared, Spot, Unbounded, closure_nets};
use crate::shape::{ControlNet, Implicit, Shape};

pub(super) struct Outline {
    /// The shape, with its ellipses as rational arcs.
    pub shape: Prepared,
    /// Its pieces with segments for the straight curves, if it has any.
    straight: Option<Prepared>,
    /// The implicit curves of higher degree that are left, as indices into `shape.unbounded`.
    pub curves: std::ops::Range<usize>,
    /// The members that were implicit, and so have no parameter to show.
    implicit_parts: Vec<usize>,
    /// Each ellipse's arcs, and its equation.
    ellipses: Vec<(std::ops::Range<usize>, Unbounded)>,
}

fn unbounded() -> Error {
    Error::domain("a Hausdorff distance needs bounded shapes, and this curve goes to infinity")
}

impl Outline {
    pub fn new(shape: &Shape) -> Result<Self> {
        let given = shape.prepared()?;
        if given.pieces.iter().any(|piece| piece.bezier.freedom() > 1) {
            return Err(Error::domain(
                "a Hausdorff distance is between curves and points, not surfaces",
            ));
        }
        let mut outline = Self {
            straight: None,
            shape: Prepared { pieces: given.pieces.clone(), ..Prepared::default() },
            curves: 0..0,
            implicit_parts: Vec::new(),
            ellipses: Vec::new(),
        };
        for (part, whole) in &given.unbounded {
            outline.implicit_parts.push(*part);
            match whole {
                Unbounded::Implicit(curve) => {
                    for factor in curve.curve()?.factors()? {
                        outline.add_factor(factor, *part)?;
                    }
                }
                Unbounded::Curve(formula) => {
                    outline
                        .shape
                        .add_nets(&closure_nets(formula)?.ok_or_else(unbounded)?, *part)?;
                }
            }
        }
        if outline.shape.parts().next().is_none() {
            return Err(Error::domain("a curve has no real points, so there is no distance"));
        }
        outline.shape.plant_tree();
        outline.curves = 0..outline.shape.unbounded.len();
        outline.straight = straightened(&outline.shape)?;
        Ok(outline)
    }

    fn add_factor(&mut self, factor: Implicit, part: usize) -> Result<()> {
        if let Some(arcs) = ellipse_arcs(&factor.tower, &factor.poly)? {
            let first = self.shape.pieces.len();
            self.shape.add_nets(&arcs, part)?;
            self.ellipses.push((first..self.shape.pieces.len(), Unbounded::Implicit(factor)));
            return Ok(());
        }
        let curve = factor.curve()?;
        if !curve.has_arc()? {
            for tower in curve.plane().singular_points(&curve.poly)? {
                let point = ControlNet::point(Var::xy().map(|axis| tower.coordinate(axis)).into())?;
                self.shape.add_nets(&[Arc::new(point)], part)?;
            }
        } else if curve.radius_by_algebra()?.is_some() || curve.plane().is_bounded(&curve.poly)? {
            self.shape.unbounded.push((part, Unbounded::Implicit(factor)));
        } else {
            return Err(unbounded());
        }
        Ok(())
    }

    /// The parts, with each ellipse whole, so that no foot falls on a joint of its arcs.
    pub fn smooth_parts(&self) -> Vec<Part<'_>> {
        let is_arc = |index: usize| self.ellipses.iter().any(|(arcs, _)| arcs.contains(&index));
        let others = self.shape.parts().enumerate().filter(|(index, _)| !is_arc(*index));
        let ellipses = self.ellipses.iter();
        let ellipses = ellipses
            .map(|(arcs, whole)| Part::Unbounded(self.shape.pieces[arcs.start].part, whole));
        others.map(|(_, part)| part).chain(ellipses).collect()
    }

    /// The centre as a shape, if this one is a circle.
    pub fn center(&self) -> Result<Option<Prepared>> {
        let [only] = self.smooth_parts()[..] else { return Ok(None) };
        let Some(curve) = curve_of(only)? else { return Ok(None) };
        let Some(Elementary::Circle { center, .. }) = curve.elementary()? else { return Ok(None) };
        Ok(Some(Prepared::of_piece(BezierPiece::point(center.to_vec())?)))
    }

    /// Whether one of the implicit curves has this equation, up to a factor.
    pub fn has_curve(&self, curve: &ImplicitCurve) -> Result<bool> {
        for part in self.shape.parts() {
            let Some(carrier) = curve_of(part)? else { continue };
            let (tower, [poly]) = curve.tower.join_polys(&carrier.tower, [&carrier.poly])?;
            let lead = |f: &Poly| f.leading(Var::xy()[0]).leading(Var::xy()[1]);
            if tower.annuls(&(poly.mul(&lead(&curve.poly))? - curve.poly.mul(&lead(&poly))?))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Its pieces in the form that is simplest to measure to.
    pub fn target(&self) -> &Prepared {
        self.straight.as_ref().unwrap_or(&self.shape)
    }

    /// The place as its shape's user knows it.
    pub fn shown(&self, spot: &Spot) -> Spot {
        let parameters = if self.implicit_parts.contains(&spot.part) {
            Vec::new()
        } else {
            spot.parameters.clone()
        };
        Spot { parameters, ..spot.clone() }
    }
}

/// A real ellipse as four arcs.
fn ellipse_arcs(tower: &Tower, f: &Poly) -> Result<Option<Vec<Arc<ControlNet>>>> {
    let [x, y] = Var::xy();
    let [a, b, c, d, e, g] = [(2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0)]
        .map(|(i, j)| f.coefficient(x, i).coefficient(y, j));
    let twice = |poly: &Poly| poly + poly;
    let determinant = twice(&a).mul(&twice(&c))? - b.pow(2)?;
    if f.degree_in(&[x, y]) != 2 || tower.sign(&determinant)? <= 0 {
        return Ok(None);
    }
    let center = [b.mul(&e)? - twice(&c).mul(&d)?, b.mul(&d)? - twice(&a).mul(&e)?];
    let level = -(Poly::dot(&[d, e], &center)? + twice(&g).mul(&determinant)?);
    let squared = tower.quotient(&level, &twice(&a).mul(&determinant)?);
    if squared.signum()? <= 0 {
        return Ok(None);
    }
    let center = center.map(|c| tower.quotient(&c, &determinant));
    let along_x = squared.sqrt()?;
    // The ellipse is center + along_x (p (1, 0) + q step (-b, 2a)), where p^2 + m q^2 = 1. A
    // rational step needs no second square root, and with m near 1 the arcs are near to quarters.
    let determinant = tower.value(&determinant);
    let size = determinant.accurate_ball(8)?.midpoint();
    let rough = || {
        Ok(Rational::dyadic(
            &1.into(),
            (size.denominator().bits() as i64 - size.numerator().bits() as i64) / 2,
        ))
    };
    let step: Real = determinant
        .as_rational()
        .and_then(Rational::exact_sqrt)
        .map_or_else(rough, |root| root.recip())?
        .into();
    let m = determinant.mul(&step.pow(2)?)?;
    let second_axis = [tower.value(&-b).mul(&step)?, tower.value(&twice(&a)).mul(&step)?];
    let one = Real::from(1);
    let sum = m.add(&one)?;
    let points = [
        [one.clone(), 0.into()],
        [one.clone(), one.clone()],
        [one.sub(&m)?.div(&sum)?, Real::from(2).div(&sum)?],
        [(-1).into(), one.div(&m)?],
    ];
    let weights = [one.clone(), one, sum, m.clone(), m];
    let mut ring = Vec::new();
    for sense in [along_x.clone(), along_x.neg()?] {
        for [p, q] in &points {
            let offset = [p.add(&q.mul(&second_axis[0])?)?, q.mul(&second_axis[1])?];
            ring.push(
                (0..2)
                    .map(|k| center[k].add(&offset[k].mul(&sense)?))
                    .collect::<Result<Vec<Real>>>()?,
            );
        }
    }
    let arc = |k: usize| {
        let points = (0..3).map(|j| ring[(2 * k + j) % 8].clone()).collect();
        ControlNet::curve(points, weights[2 * (k % 2)..][..3].to_vec(), [k.into(), (k + 1).into()])
    };
    (0..4).map(|k| arc(k).map(Arc::new)).collect::<Result<_>>().map(Some)
}
