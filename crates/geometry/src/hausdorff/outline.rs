//! A bounded shape as Bézier pieces, as far as that is possible.

use std::sync::Arc;

use pappus_arith::{Error, Result};
use pappus_poly::{Poly, Var};
use pappus_roots::{Place, Real};
use pappus_solve::Plane;

use crate::shape::{Cell, Implicit, Prepared, Unbounded};
use crate::{Shape, Spot};

pub(super) struct Outline {
    /// The shape, with its ellipses as rational arcs.
    pub shape: Prepared,
    /// The implicit curves of higher degree that are left, as indices into `shape.unbounded`.
    pub curves: std::ops::Range<usize>,
    /// The members that were implicit, and so have no parameter to show.
    implicit_parts: Vec<usize>,
}

fn unbounded() -> Error {
    Error::domain("a Hausdorff distance needs bounded shapes, and this curve goes to infinity")
}

impl Outline {
    pub fn new(shape: &Shape) -> Result<Self> {
        let given = shape.prepared()?;
        if given.entries.iter().any(|entry| entry.cell.freedom() > 1) {
            return Err(Error::domain("a Hausdorff distance is between curves and points, not surfaces"));
        }
        let (mut own, mut implicit_parts) =
            (Prepared { entries: given.entries.clone(), ..Prepared::default() }, Vec::new());
        for (part, piece) in &given.unbounded {
            implicit_parts.push(*part);
            let (place, equation) = match piece {
                Unbounded::Implicit(curve) => curve.over(&Place::default())?,
                Unbounded::Curve(formula) => {
                    let cells = formula.closure_cells()?.ok_or_else(unbounded)?.concat();
                    let numbered =
                        cells.iter().enumerate().map(|(k, cell)| Arc::new(cell.over(vec![[k.into(), (k + 1).into()]])));
                    own.add_cells(&numbered.collect::<Vec<_>>(), *part)?;
                    continue;
                }
            };
            for factor in equation.primitive_in(&Var::xy())?.prime_factors()? {
                let (plane, factor) = (Plane { base: &place, axes: Var::xy() }, place.clean(&factor)?);
                match ellipse_arcs(&place, &factor)? {
                    Some(arcs) => own.add_cells(&arcs, *part)?,
                    None if plane.arc_points(&factor, &Poly::one())?.is_empty() => {
                        for point in plane.singular_points(&factor)? {
                            own.add_cells(
                                &[Arc::new(Cell::point(Var::xy().map(|axis| point.coordinate(axis)).into())?)],
                                *part,
                            )?;
                        }
                    }
                    None if !plane.is_bounded(&factor)? => return Err(unbounded()),
                    None => {
                        own.unbounded.push((*part, Unbounded::Implicit(Implicit::new(place.clone(), &factor.into())?)))
                    }
                }
            }
        }
        if own.entries.is_empty() && own.unbounded.is_empty() {
            return Err(Error::domain("a curve has no real points, so there is no distance"));
        }
        own.plant_tree();
        Ok(Self { curves: 0..own.unbounded.len(), shape: own, implicit_parts })
    }

    /// The place as its shape's user knows it.
    pub fn shown(&self, spot: &Spot) -> Spot {
        let parameters = if self.implicit_parts.contains(&spot.part) { Vec::new() } else { spot.parameters.clone() };
        Spot { parameters, ..spot.clone() }
    }
}

/// The four quarters of a real ellipse, between conjugate diameters.
fn ellipse_arcs(place: &Place, f: &Poly) -> Result<Option<Vec<Arc<Cell>>>> {
    let [x, y] = Var::xy();
    let [a, b, c, d, e, g] =
        [(2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0)].map(|(i, j)| f.coefficient(x, i).coefficient(y, j));
    let twice = |poly: &Poly| poly + poly;
    let determinant = twice(&a).mul(&twice(&c))? - b.pow(2)?;
    if f.degree_in(&[x, y]) != 2 || place.sign(&determinant)? <= 0 {
        return Ok(None);
    }
    let center = [b.mul(&e)? - twice(&c).mul(&d)?, b.mul(&d)? - twice(&a).mul(&e)?];
    let level = -(Poly::dot(&[d, e], &center)? + twice(&g).mul(&determinant)?);
    let squared = place.quotient(&level, &twice(&a).mul(&determinant)?);
    if squared.signum()? <= 0 {
        return Ok(None);
    }
    let (center, along_x) = (center.map(|c| place.quotient(&c, &determinant)), squared.sqrt()?);
    let stretch = squared.div(&place.value(&determinant))?.sqrt()?;
    let axes = [[along_x, 0.into()], [place.value(&-b).mul(&stretch)?, place.value(&twice(&a)).mul(&stretch)?]];
    let point = |(i, j): (i32, i32)| {
        (0..2).map(|k| center[k].add(&axes[0][k].mul(&i.into())?)?.add(&axes[1][k].mul(&j.into())?)).collect()
    };
    let ring: Vec<Vec<Real>> = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)]
        .map(point)
        .into_iter()
        .collect::<Result<_>>()?;
    let quarter = |k: usize| {
        Cell::curve(
            (0..3).map(|j| ring[(2 * k + j) % 8].clone()).collect(),
            [1, 1, 2].map(Real::from).into(),
            [k.into(), (k + 1).into()],
        )
    };
    (0..4).map(|k| quarter(k).map(Arc::new)).collect::<Result<_>>().map(Some)
}
