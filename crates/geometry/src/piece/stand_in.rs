//! Bézier pieces in place of curves that run over the whole line, or through a pole.
//!
//! Far out, such a curve leads away from every point of a bounded shape, so that no normal from
//! there meets it. What is left are closed stretches of the parameter. One that reaches infinity,
//! where the curve has a limit, is taken in `1/t`. See "Curves without a range" in the proofs.

use std::sync::Arc;

use pappus_arith::{ErrorKind, Rational, Result};
use pappus_bernstein::Bounds;
use pappus_poly::{Fraction, Poly};
use pappus_roots::{Place, Real};

use super::{Locus, Prepared, Spot, Unbounded, parameter_vars};
use crate::Method;
use crate::shape::{Cell, Formula, is_within};

/// A shape with pieces for some of its parts that had none.
pub(crate) struct StandIn {
    pub shape: Arc<Prepared>,
    /// Each with the `member` of its pieces.
    stretches: Vec<(usize, Stretch)>,
}

/// A closed range of a curve's parameter without poles.
#[derive(Clone)]
struct Stretch {
    /// In the pieces' parameter.
    range: [Real; 2],
    /// Whether the curve goes on past each end, or only tends to it.
    is_open: [bool; 2],
    /// Beyond `±seam` the pieces' parameter `s` stands for `seam^2 / (±2 seam - s)`.
    seam: Option<Rational>,
}

impl StandIn {
    /// A shape as it is.
    fn of(shape: Arc<Prepared>) -> Self {
        Self { shape, stretches: Vec::new() }
    }

    /// Two shapes, with pieces that hold all their stationary pairs. Curves that go to infinity
    /// stay as they are, unless the other shape is bounded. So do those against points alone,
    /// whose feet are the roots of one polynomial.
    pub fn pair(shapes: [Arc<Prepared>; 2]) -> Result<[Self; 2]> {
        let mut pair = shapes.map(Self::of);
        let is_points = |shape: &Prepared| shape.parts().all(|part| part.is_point());
        if pair.iter().any(|own| is_points(&own.shape)) {
            return Ok(pair);
        }
        for own in &mut pair {
            own.replace_curves(None)?;
        }
        for side in 0..2 {
            let other = &pair[1 - side].shape;
            if let Some(bounds) = other.tree.bounds().filter(|_| other.unbounded.is_empty()) {
                pair[side].replace_curves(Some(&bounds))?;
            }
        }
        Ok(pair)
    }

    /// Asks for a list of pairs. A continuum on stand-ins may lie at an open end, so the shapes as
    /// they are decide whether there are infinitely many.
    pub fn ask<T>(
        shapes: [Arc<Prepared>; 2],
        method: Method,
        list: impl Fn(&[Self; 2]) -> Result<T>,
    ) -> Result<T> {
        if method == Method::Automatic {
            let pair = Self::pair(shapes.clone())?;
            match list(&pair) {
                Err(error)
                    if error.kind() == ErrorKind::Domain && pair.iter().any(Self::differs) => {}
                found => return found,
            }
        }
        list(&shapes.map(Self::of))
    }

    /// Whether any curve was replaced.
    pub fn differs(&self) -> bool {
        !self.stretches.is_empty()
    }

    /// Replaces the curves that are bounded, and for a box those that are not.
    fn replace_curves(&mut self, near: Option<&Bounds>) -> Result<()> {
        if !self.shape.unbounded.iter().any(|(_, own)| matches!(own, Unbounded::Curve(_))) {
            return Ok(());
        }
        let mut shape = Prepared { pieces: self.shape.pieces.clone(), ..Prepared::default() };
        for (part, whole) in &self.shape.unbounded {
            let found = match whole {
                Unbounded::Curve(formula) => stretches(formula, near)?.map(|all| (formula, all)),
                Unbounded::Implicit(_) => None,
            };
            let Some((formula, stretches)) = found else {
                shape.unbounded.push((*part, whole.clone()));
                continue;
            };
            for stretch in stretches {
                let first = shape.pieces.len();
                shape.add_cells(&stretch.cells(formula)?, *part)?;
                // Ends that meet are still different parameters.
                if let Some(last) = shape.pieces[first].previous.take() {
                    shape.pieces[last].next = None;
                }
                self.stretches.push((first, stretch));
            }
        }
        shape.plant_tree();
        self.shape = Arc::new(shape);
        Ok(())
    }

    /// The place on the shape that it stands for; `None` at an open end.
    pub fn restored(&self, pieces: &Prepared, mut spot: Spot) -> Result<Option<Spot>> {
        let member = spot.piece.map(|index| pieces.pieces[index].member);
        let Some((_, stretch)) = self.stretches.iter().find(|own| Some(own.0) == member) else {
            return Ok(Some(spot));
        };
        let s = &spot.parameters[0];
        for (end, is_open) in stretch.range.iter().zip(stretch.is_open) {
            if is_open && s.compare(end)?.is_eq() {
                return Ok(None);
            }
        }
        let piece = &pieces.pieces[spot.piece.unwrap_or_default()].bezier;
        if let Some(seam) = stretch.tail(&piece.ranges()[0])? {
            let rest = Real::from(&seam + &seam).sub(s)?;
            spot.parameters[0] = Real::from(seam.pow(2)).div(&rest)?;
        }
        Ok(Some(Spot { piece: None, ..spot }))
    }
}

impl Stretch {
    /// The seam, with its sign, that a range lies beyond.
    fn tail(&self, [low, high]: &[Real; 2]) -> Result<Option<Rational>> {
        let Some(seam) = &self.seam else { return Ok(None) };
        if low.compare(&seam.clone().into())?.is_ge() {
            return Ok(Some(seam.clone()));
        }
        Ok(high.compare(&(-seam).into())?.is_le().then(|| -seam))
    }

    fn cells(&self, formula: &Formula) -> Result<Vec<Arc<Cell>>> {
        let t = formula.variables[0].0;
        let mut cuts = vec![self.range[0].clone()];
        for seam in self.seam.iter().flat_map(|seam| [-seam, seam.clone()]).map(Real::from) {
            if self.range[0].compare(&seam)?.is_lt() && seam.compare(&self.range[1])?.is_lt() {
                cuts.push(seam);
            }
        }
        cuts.push(self.range[1].clone());
        let mut cells = Vec::new();
        for ends in cuts.windows(2) {
            let range = [ends[0].clone(), ends[1].clone()];
            let mut part = formula.clone();
            if let Some(seam) = self.tail(&range)? {
                let rest = Poly::constant(&seam + &seam) - Poly::from(t);
                let inverted = [(t, Fraction::new(&Poly::constant(seam.pow(2)), &rest)?)];
                for coordinate in &mut part.coordinates {
                    *coordinate = coordinate.substitute(&inverted)?;
                }
            }
            part.variables = vec![(t, Some(range))];
            cells.extend(part.cells()?.expect("a stretch has no pole").into_iter().map(Arc::new));
        }
        Ok(cells)
    }
}

/// The closure of a curve without a range, if it is bounded.
pub(crate) fn closure_cells(formula: &Formula) -> Result<Option<Vec<Arc<Cell>>>> {
    stretches(formula, None)?.map(|whole| whole[0].cells(formula)).transpose()
}

/// Stretches that hold the ends of the range, and every foot of every point of a box. `None` if
/// the curve goes to infinity and there is no finite box.
fn stretches(formula: &Formula, near: Option<&Bounds>) -> Result<Option<Vec<Stretch>>> {
    let (base, locus) = formula.locus(&Place::default(), &parameter_vars())?;
    let roots = |poly: &Poly| -> Result<Vec<Real>> {
        let places = base.extend(poly, locus.vars[0])?;
        Ok(places.iter().map(|place| place.coordinate(locus.vars[0])).collect())
    };
    let poles = roots(&locus.denominator)?;
    let range = &locus.ranges[0];
    let has_limit = locus.limit().is_some();
    let mut events = Vec::new();
    if !poles.is_empty() || !has_limit {
        let Some(excess) = near.map(|near| radial_excess(&locus, near)).transpose()?.flatten()
        else {
            return Ok(None);
        };
        events = roots(&base.normal_form(&excess)?)?;
    }
    events.extend(poles.iter().chain(range.iter().flatten()).cloned());
    let events = Real::distinct(events)?;
    let samples = Real::rationals_around(&events)?;
    let reach = samples.iter().map(Rational::abs).fold(Rational::ONE, Rational::max);
    let far = if has_limit { &reach + &reach } else { reach.clone() };
    let mut ends = match range {
        Some(range) => range.clone().map(|end| (end, false)).to_vec(),
        None => vec![((-&far).into(), true), (far.into(), true)],
    };
    for pole in &poles {
        if !is_within(range, pole)? {
            continue;
        }
        let index = pole.position_among(&events)?;
        for sample in &samples[index..=index + 1] {
            if is_within(range, &sample.clone().into())? {
                ends.push((sample.clone().into(), true));
            }
        }
    }
    let mut found = Vec::new();
    let ends = Real::sort_by(ends, |a, b| a.0.compare(&b.0))?;
    for pair in ends.windows(2) {
        let range = [pair[0].0.clone(), pair[1].0.clone()];
        let mut is_clear = range[0].compare(&range[1])?.is_lt();
        for pole in &poles {
            is_clear &= !is_within(&Some(range.clone()), pole)?;
        }
        if is_clear {
            let seam = has_limit.then(|| reach.clone());
            found.push(Stretch { range, is_open: [pair[0].1, pair[1].1], seam });
        }
    }
    Ok(Some(found).filter(|found| !found.is_empty()))
}

/// A polynomial that is positive only where the curve's normal misses a ball around the box, as it
/// does near every pole and on a way to infinity. `None` if the box is not finite.
fn radial_excess(locus: &Locus, near: &Bounds) -> Result<Option<Poly>> {
    // A power of two beyond the diagonal, and a centre on its grid, keep the coefficients short.
    let step = near.distance(near).high.log2().ceil().exp2();
    let Ok(radius) = Rational::try_from(2.0 * step) else { return Ok(None) };
    let mut offset = Vec::new();
    for (numerator, side) in locus.numerators.iter().zip(near.0) {
        let Ok(center) = Rational::try_from((side.center() / step).round() * step) else {
            return Ok(None);
        };
        offset.push(numerator - locus.denominator.scale(&center));
    }
    let velocity = locus.velocity(locus.vars[0])?;
    let reach = locus.denominator.scale(&radius).pow(2)?.mul(&Poly::dot(&velocity, &velocity)?)?;
    Ok(Some(Poly::dot(&offset, &velocity)?.pow(2)? - reach))
}
