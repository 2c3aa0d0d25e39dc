//! An implicit curve with what queries keep of it. `docs/proofs-implicit.md` has the lemmas that
//! this folder and `pair/implicit` cite.

mod boxes;
mod elementary;
mod extent;
mod flat;
mod patch;
mod sector;
mod signs;
mod square;
mod star;
mod taylor;
mod track;
mod turning;

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use pappus_arith::{Ball, Interval, Rational, Result};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};
use pappus_solve::Plane;

use super::{Locus, parameter_vars};
use crate::shape::{Formula, Implicit};
pub(crate) use boxes::{
    PlaneBox, cross, difference, hull, is_narrow, meet, scalar, sides_of, width,
};
pub(crate) use elementary::{Elementary, vector};
pub(crate) use extent::{Bearing, Forms, are_all_clear, bound_of_roots};
pub(crate) use flat::End;
pub(crate) use patch::Patch;
pub(crate) use sector::Sector;
pub(crate) use signs::has_no_root_within;
pub(crate) use star::Star;
pub(crate) use taylor::Taylor;
pub(crate) use track::Track;
use turning::TurningPoint;

/// Above this degree a Bernstein form is too large to subdivide.
const MOST_DEGREE: u32 = 128;

/// A value that is not zero is told from zero at this precision, unless it is contrived.
const SCREENING_PRECISION: u64 = 256;

/// So many patches are searched for a change of sign before algebra is asked.
const MOST_PROBES: usize = 128;

#[derive(Debug)]
pub(crate) struct ImplicitCurve {
    /// The values of the irrational coefficients.
    pub tower: Tower,
    /// The square-free equation.
    pub poly: Poly,
    /// The coefficients at each precision that was asked for.
    expansions: Mutex<Vec<(u64, Arc<Taylor>)>>,
    forms: OnceLock<Option<Forms>>,
    radius: OnceLock<Option<f64>>,
    radius_by_algebra: OnceLock<Option<f64>>,
    turning_points: OnceLock<Vec<TurningPoint>>,
    /// For each normal that was asked for.
    shadows: Mutex<Vec<([f64; 2], [Poly; 2])>>,
    elementary: OnceLock<Option<Elementary>>,
}

/// The value in a cell, which is worked out on first use.
fn kept<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(known) = cell.get() {
        return Ok(known);
    }
    let made = make()?;
    Ok(cell.get_or_init(|| made))
}

impl Implicit {
    /// The curve's form for queries, made on first use.
    pub(crate) fn curve(&self) -> Result<Arc<ImplicitCurve>> {
        let curve = kept(&self.prepared, || {
            let (tower, poly) = self.over(&Tower::default())?;
            Ok(ImplicitCurve::new(tower, poly) as _)
        })?;
        Ok(curve.clone().downcast().expect("nothing else is kept with a curve"))
    }
}

impl ImplicitCurve {
    fn new(tower: Tower, poly: Poly) -> Arc<Self> {
        Arc::new(Self {
            tower,
            poly,
            expansions: Mutex::default(),
            forms: OnceLock::new(),
            radius: OnceLock::new(),
            radius_by_algebra: OnceLock::new(),
            turning_points: OnceLock::new(),
            shadows: Mutex::default(),
            elementary: OnceLock::new(),
        })
    }

    /// A curve that holds a plane parametric one.
    pub fn holding(tower: Tower, locus: &Locus) -> Result<Arc<Self>> {
        let poly = tower.clean(&locus.equation(&tower)?)?;
        Ok(Self::new(tower, poly))
    }

    pub fn of_formula(formula: &Formula) -> Result<Arc<Self>> {
        let (tower, locus) = formula.locus(&Tower::default(), &parameter_vars())?;
        Self::holding(tower, &locus)
    }

    /// The curve as a shape.
    pub fn definition(&self) -> Result<Implicit> {
        Implicit::new(self.tower.clone(), &self.poly.clone().into())
    }

    pub fn degree(&self) -> u32 {
        self.poly.degree_in(&Var::xy())
    }

    pub fn plane(&self) -> Plane<'_> {
        Plane { base: &self.tower, axes: Var::xy() }
    }

    /// The curves of the equation's factors over the rationals.
    pub fn factors(&self) -> Result<Vec<Implicit>> {
        let mut factors = Vec::new();
        for factor in self.poly.primitive_in(&Var::xy())?.prime_factors()? {
            let factor = self.tower.clean(&factor)?;
            if self.plane().is_curve(&factor) {
                factors.push(Implicit::new(self.tower.clone(), &factor.into())?);
            }
        }
        Ok(factors)
    }

    /// The equation around the origin, to at least this precision.
    pub fn taylor(&self, precision: u64) -> Result<Arc<Taylor>> {
        let precision = precision.next_multiple_of(Ball::WORD_PRECISION);
        let expansions = || self.expansions.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, known)) = expansions().iter().find(|(bits, _)| *bits == precision) {
            return Ok(known.clone());
        }
        let taylor = Arc::new(Taylor::of(&self.tower, &self.poly, precision)?);
        expansions().push((precision, taylor.clone()));
        Ok(taylor)
    }

    /// The homogeneous parts in doubles; `None` if the curve is out of subdivision's reach.
    pub fn forms(&self) -> Result<Option<&Forms>> {
        let make = || match self.degree() {
            ..=MOST_DEGREE => Forms::of(self),
            _ => Ok(None),
        };
        Ok(kept(&self.forms, make)?.as_ref())
    }

    /// Whether a point is on the curve.
    pub fn holds(&self, point: &[Real]) -> Result<bool> {
        let at = [point[0].ball(SCREENING_PRECISION)?, point[1].ball(SCREENING_PRECISION)?];
        if self.taylor(SCREENING_PRECISION)?.shifted(&at, 1).coefficient(0, 0).excludes_zero() {
            return Ok(false);
        }
        self.vanishes_at(&self.poly, point)
    }

    /// Whether a polynomial over the curve's tower vanishes at a point.
    fn vanishes_at(&self, poly: &Poly, point: &[Real]) -> Result<bool> {
        let (tower, values) = self.tower.join_all(point)?;
        let values: Vec<(Var, Poly)> = Var::xy().into_iter().zip(values).collect();
        tower.is_zero(&poly.substitute(&values)?)
    }

    /// The points with this coordinate along an axis whose other one is shown to be in a range.
    pub fn points_on_line(
        &self,
        axis: usize,
        value: &Rational,
        range: Interval,
    ) -> Result<Vec<Vec<Real>>> {
        let free = Var::xy()[1 - axis];
        let mut points = Vec::new();
        for root in self.tower.extend(&self.poly.at(Var::xy()[axis], value)?, free)? {
            let mut point = vec![root.coordinate(free); 2];
            point[axis] = value.clone().into();
            if range.contains(sides_of(&point)?[1 - axis]) {
                points.push(point);
            }
        }
        Ok(points)
    }

    /// Whether the curve has more than isolated points.
    pub fn has_arc(self: &Arc<Self>) -> Result<bool> {
        if self.forms()?.is_some() {
            let track = Track::Curve(self.clone());
            let mut patches: VecDeque<Patch> = Patch::whole(&track, 0.0)?.into_iter().collect();
            for _ in 0..MOST_PROBES {
                match patches.pop_front().filter(Patch::can_split) {
                    Some(patch) if patch.has_point => return Ok(true),
                    Some(patch) => patches.extend(patch.split(&track)?),
                    None => break,
                }
            }
        }
        Ok(!self.plane().arc_points(&self.poly, &Poly::one())?.is_empty())
    }

    /// A box around a positive multiple of the gradient at a point.
    pub fn gradient(&self, point: &[Real], precision: u64) -> Result<PlaneBox> {
        let at = [point[0].ball(precision)?, point[1].ball(precision)?];
        let local = self.taylor(precision)?.shifted(&at, 2);
        let gradient = [local.coefficient(1, 0), local.coefficient(0, 1)];
        let size = gradient[0].magnitude() + gradient[1].magnitude();
        let exponent = if size.is_zero() { 0 } else { size.ceiling_exponent() };
        Ok(gradient.map(|component| Interval::from_ball(&component.scaled(-exponent))))
    }

    /// The curve as a line or a circle, if it is one.
    pub fn elementary(&self) -> Result<Option<&Elementary>> {
        let make = || match self.degree() {
            1 => {
                let line = self.definition()?.as_line()?;
                Ok(line.map(|[foot, direction]| Elementary::Line { foot, direction }))
            }
            2 => {
                let circle = self.definition()?.as_circle()?;
                Ok(circle.map(|(center, radius)| Elementary::Circle { center, radius }))
            }
            _ => Ok(None),
        };
        Ok(kept(&self.elementary, make)?.as_ref())
    }
}
