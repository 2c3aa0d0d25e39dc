//! A curve in the plane of two parameters, judged against the box of their ranges.

use pappus_arith::Result;
use pappus_poly::Poly;
use pappus_roots::Tower;
use pappus_solve::{Meeting, Plane};

use super::Locus;

/// The ranges of a locus in two variables, less its poles.
pub(crate) struct Domain<'a> {
    /// Holds the ends of the ranges.
    base: Tower,
    locus: &'a Locus,
    /// The variable that is held along each side of the box, and its value.
    sides: Vec<(usize, Poly)>,
}

impl<'a> Domain<'a> {
    pub fn new(base: &Tower, locus: &'a Locus) -> Result<Self> {
        let mut base = base.clone();
        let mut sides = Vec::new();
        for (axis, range) in locus.ranges.iter().enumerate() {
            let (joined, ends) = base.join_all(range.iter().flatten())?;
            sides.extend(ends.into_iter().map(|end| (axis, end)));
            base = joined;
        }
        Ok(Self { base, locus, sides })
    }

    fn plane(&self) -> Plane<'_> {
        Plane { base: &self.base, axes: [self.locus.vars[0], self.locus.vars[1]] }
    }

    fn on_side(&self, curve: &Poly, (axis, end): &(usize, Poly)) -> Result<Poly> {
        self.base.clean(&curve.substitute(&[(self.locus.vars[*axis], end.clone())])?)
    }

    /// A square-free curve without its factors that consist of poles.
    pub fn without_poles(&self, curve: &Poly) -> Result<Poly> {
        let plane = self.plane();
        match plane.meet(curve, &self.locus.denominator)? {
            Meeting::Shared(poles) => self.base.clean(&plane.cofactor(curve, &poles)?),
            Meeting::Points(_) => Ok(curve.clone()),
        }
    }

    /// Whether a square-free curve has an arc in the open box. Cut at the lines of the sides and
    /// at the poles, each of its arcs is inside or outside as a whole.
    pub fn holds_arc(&self, curve: &Poly) -> Result<bool> {
        let plane = self.plane();
        let mut curve = self.without_poles(curve)?;
        let mut cuts = self.locus.denominator.clone();
        for side in &self.sides {
            let line = Poly::from(self.locus.vars[side.0]) - &side.1;
            if self.on_side(&curve, side)?.is_zero() {
                curve = self.base.clean(&plane.cofactor(&curve, &line)?)?;
            }
            cuts = cuts.mul(&line)?;
        }
        for point in plane.arc_points(&curve, &cuts)? {
            if self.locus.admits(&point)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether a factor that a polynomial has an odd number of times has an arc in the open box.
    pub fn holds_odd_arc(&self, poly: &Poly) -> Result<bool> {
        let plane = self.plane();
        // Layer k has the factors that occur more than k times.
        let mut layers = Vec::new();
        let mut rest = self.base.clean(poly)?;
        while plane.is_curve(&rest) {
            let layer = self.base.clean(&plane.squarefree_part(&rest)?)?;
            rest = self.base.clean(&plane.cofactor(&rest, &layer)?)?;
            layers.push(layer);
        }
        for pair in layers.chunks(2) {
            let odd = match pair {
                [layer, next] => self.base.clean(&plane.cofactor(layer, next)?)?,
                _ => pair[0].clone(),
            };
            if plane.is_curve(&odd) && self.holds_arc(&odd)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The points of a curve on the lines of the sides; `None` if it holds such a line.
    pub fn border_points(&self, curve: &Poly) -> Result<Option<Vec<Tower>>> {
        let mut points = Vec::new();
        for side @ &(axis, ref end) in &self.sides {
            let trace = self.on_side(curve, side)?;
            if trace.is_zero() {
                return Ok(None);
            }
            let held = self.locus.vars[axis];
            for line in self.base.extend(&(Poly::from(held) - end), held)? {
                points.extend(line.extend(&trace, self.locus.vars[1 - axis])?);
            }
        }
        Ok(Some(points))
    }
}
