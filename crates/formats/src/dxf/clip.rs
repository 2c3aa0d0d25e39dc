//! Cutting a block's shapes to the boundary that clips its insert.

use pappus_arith::{Error, Rational, Result};
use pappus_geometry::{Affine, ControlNet, Method, Shape, Spline, intersect};
use pappus_roots::Real;

use super::frame::from_above;
use super::records::Fields;

/// A closed polygon in the block's xy plane. What lies over or on it is shown.
pub(super) struct Clip {
    /// The first comes again at the end.
    corners: Vec<Vec<Real>>,
    boundary: Shape,
}

/// The map from the boundary's plane to the block's. It is the first of the two 3 by 4 matrices
/// that end a filter.
fn to_block(filter: Fields) -> Result<Affine> {
    let entries = filter.numbers(40)?;
    let Some(matrices) = entries.last_chunk::<24>() else {
        return Err(Error::domain("its matrices are missing"));
    };
    let is_zero = |code| filter.number_or(code, 0).is_ok_and(|value| value.is_zero());
    let has_depth = !is_zero(72) || !is_zero(73);
    let is_oblique =
        !is_zero(210) || !is_zero(220) || !matrices[8].is_zero() || !matrices[9].is_zero();
    if has_depth || is_oblique {
        return Err(Error::domain("it is oblique, or has a front or back plane"));
    }
    Ok(Affine::planar([0, 4, 1, 5, 3, 7].map(|index| matrices[index].clone().into())))
}

impl Clip {
    /// From a SPATIAL_FILTER; `None` if that is switched off.
    pub fn new(filter: Fields) -> Result<Option<Self>> {
        if filter.number_or(71, 1)?.is_zero() {
            return Ok(None);
        }
        let mut vertices = filter.groups([10, 20])?;
        if let [[left, bottom], [right, top]] = &vertices[..] {
            let corners = [[left, bottom], [right, bottom], [right, top], [left, top]];
            vertices = corners.map(|corner| corner.map(Rational::clone)).into();
        }
        vertices.extend(vertices.first().cloned());
        vertices.dedup();
        if vertices.len() < 4 {
            return Err(Error::domain("its boundary encloses nothing"));
        }
        let map = to_block(filter)?;
        let corners = (vertices.into_iter())
            .map(|vertex| map.apply(&vertex.map(Real::from)))
            .collect::<Result<Vec<_>>>()?;
        Ok(Some(Self { boundary: Spline::polyline(corners.clone())?.into(), corners }))
    }

    /// By the parity of the edges that a ray to the right crosses.
    fn holds(&self, point: &[Real]) -> Result<bool> {
        let mut is_inside = false;
        for edge in self.corners.windows(2) {
            let offset = |corner: &[Real]| {
                Ok::<_, Error>([corner[0].sub(&point[0])?, corner[1].sub(&point[1])?])
            };
            let [x0, y0] = offset(&edge[0])?;
            let [x1, y1] = offset(&edge[1])?;
            let heights = [y0.signum()?, y1.signum()?];
            if heights[0] * heights[1] > 0 {
                continue;
            }
            let side = x0.mul(&y1)?.sub(&x1.mul(&y0)?)?.signum()?;
            if side == 0 && x0.signum()? * x1.signum()? <= 0 {
                return Ok(true);
            }
            let [starts_above, ends_above] = heights.map(|height| height > 0);
            is_inside ^= starts_above != ends_above && (side > 0) == ends_above;
        }
        Ok(is_inside)
    }

    /// The parts of one piece that are shown. Between neighbouring cuts it stays on one side of the
    /// boundary or on it, so one point decides.
    fn cut_piece(&self, net: &ControlNet, kept: &mut Vec<ControlNet>) -> Result<()> {
        let mut rest = Shape::from(Spline::new(vec![net.clone()])?);
        let flat = rest.transform(&from_above()?)?;
        let met = intersect(&flat, &self.boundary, Method::Automatic)?;
        let mut cuts = net.ranges()[0].to_vec();
        cuts.extend(met.points.iter().filter_map(|crossing| crossing.parameters[0].clone()));
        cuts.extend(met.overlaps.iter().filter_map(|overlap| overlap.ranges[0].clone()).flatten());
        let cuts = Real::distinct(cuts)?;
        for (index, range) in cuts.windows(2).enumerate() {
            let mut part = rest.clone();
            if index + 2 < cuts.len() {
                [part, rest] = rest.split(&range[1].simplified()?, 0)?;
            }
            let within = range[0].rational_below(&range[1])?;
            if self.holds(&flat.evaluate(&[within.into()])?)?
                && let Shape::Spline(part) = part
            {
                kept.extend(part.nets().iter().map(|net| ControlNet::clone(net)));
            }
        }
        Ok(())
    }

    /// What is left of a point or spline. It keeps its parameters.
    pub fn cut(&self, shape: Shape) -> Result<Option<Shape>> {
        let spline = match &shape {
            Shape::Spline(spline) => spline,
            Shape::Point(point) if !self.holds(point)? => return Ok(None),
            _ => return Ok(Some(shape)),
        };
        let mut kept = Vec::new();
        for net in spline.nets() {
            self.cut_piece(net, &mut kept)?;
        }
        if kept.is_empty() { Ok(None) } else { Ok(Some(Spline::new(kept)?.into())) }
    }
}
