//! Curves cut where they stand still. Every parameter of another shape is critical against such a
//! place, mostly to a higher order. At an end of a piece, that factor is divided out of the slopes.

use std::sync::Arc;

use pappus_arith::Result;
use pappus_bernstein::{BernsteinPoly, ParameterBox, Problem, Verdict, solve};
use pappus_elim::Subresultants;
use pappus_poly::Poly;
use pappus_roots::{Real, Tower};

use super::{BezierPiece, Piece, Prepared, are_parallel, difference, parameter_vars};
use crate::shape::{ControlNet, unit_range};

/// Leaves open the ranges on which all coordinates of a tangent may vanish.
struct Standstill;

impl Problem<1> for Standstill {
    type State = [BernsteinPoly<1>; 3];

    fn examine(&mut self, tangent: &Self::State, _: &ParameterBox<1>) -> Verdict<1> {
        if tangent.iter().all(BernsteinPoly::may_vanish) {
            Verdict::Split(0)
        } else {
            Verdict::Empty
        }
    }
}

impl BezierPiece {
    /// The parameters between 0 and 1 at which a curve stands still, ascending.
    fn inner_stops(&self) -> Result<Vec<Real>> {
        if self.freedom() != 1
            || self.is_segment()
            || solve(&mut Standstill, [0, 1, 2].map(|k| self.tangent(k)))?.open.is_empty()
        {
            return Ok(Vec::new());
        }
        let (base, locus) = self.locus(&Tower::default(), &parameter_vars())?;
        let t = locus.vars[0];
        let mut common = Poly::ZERO;
        for slope in locus.velocity(t)? {
            let slope = base.clean(&base.normal_form(&slope)?)?;
            common = if common.is_zero() || slope.is_zero() {
                common + slope
            } else {
                base.gcd(&Subresultants::new(common, slope, t))?
            };
        }
        let mut stops = Vec::new();
        for tower in base.extend(&common, t)? {
            let stop = tower.coordinate(t);
            if stop.signum()? > 0 && stop.compare(&1.into())?.is_lt() {
                stops.push(stop.simplified()?);
            }
        }
        Ok(stops)
    }

    /// The parts of a curve between its stops; none if it has no inner stop.
    fn between_stops(&self) -> Result<Vec<ControlNet>> {
        let stops = self.inner_stops()?;
        if stops.is_empty() {
            return Ok(Vec::new());
        }
        let cuts = [&[0.into()], &stops[..], &[1.into()]].concat();
        self.slices(0, &cuts)
    }

    /// A coordinate that changes along a curve, if all its control points lie on one line.
    fn straight_axis(&self) -> Result<Option<usize>> {
        let ahead = self.leaving(false)?;
        for point in self.points().skip(self.stops[0] + 2) {
            if !are_parallel(&ahead, &difference(point, self.corner([false; 2]))?)? {
                return Ok(None);
            }
        }
        let mut axis = 0;
        while ahead[axis].signum()? == 0 {
            axis += 1;
        }
        Ok(Some(axis))
    }

    /// A straight curve as the segment that it covers, and then the points where it stops.
    pub fn straightened(&self) -> Result<Option<Vec<ControlNet>>> {
        if self.freedom() != 1 || self.is_segment() {
            return Ok(None);
        }
        let Some(axis) = self.straight_axis()? else { return Ok(None) };
        let mut nets = Vec::new();
        let mut points = Vec::new();
        for is_far in [false, true] {
            points.push(self.corner([is_far; 2]).to_vec());
            if self.stops[usize::from(is_far)] > 0 {
                nets.push(ControlNet::point(self.corner([is_far; 2]).to_vec())?);
            }
        }
        for stop in self.inner_stops()? {
            let point = self.at(&[stop])?;
            nets.push(ControlNet::point(point.clone())?);
            points.push(point);
        }
        let points = Real::sort_by(points, |p, q| p[axis].compare(&q[axis]))?;
        let ends = vec![points[0].clone(), points[points.len() - 1].clone()];
        nets.insert(0, ControlNet::curve(ends, Vec::new(), unit_range())?);
        Ok(Some(nets))
    }
}

impl Prepared {
    /// The same shape with the same parameters, whose pieces stand still at their ends only.
    pub fn cut_at_stops(self: Arc<Self>) -> Result<Arc<Self>> {
        self.with_replacements(BezierPiece::between_stops)
    }

    /// Pieces with the same points, tangents and singular points, but not the same parameters or
    /// joints. They stand still at their ends only, and straight ones do not retrace themselves.
    pub fn into_trace(self: Arc<Self>) -> Result<Arc<Self>> {
        self.with_replacements(|piece| {
            piece.straightened()?.map_or_else(|| piece.between_stops(), Ok)
        })
    }

    /// Replaces each piece for which there are nets. The first takes its place, and the others go
    /// last.
    fn with_replacements(
        self: Arc<Self>,
        replace: impl Fn(&BezierPiece) -> Result<Vec<ControlNet>>,
    ) -> Result<Arc<Self>> {
        let replacements: Vec<Vec<ControlNet>> =
            self.pieces.iter().map(|piece| replace(&piece.bezier)).collect::<Result<_>>()?;
        if replacements.iter().all(Vec::is_empty) {
            return Ok(self);
        }
        let mut pieces = self.pieces.clone();
        for (mut last, nets) in replacements.into_iter().enumerate() {
            let mut nets = nets.into_iter().map(|net| BezierPiece::new(Arc::new(net)));
            let Some(first) = nets.next() else { continue };
            pieces[last].bezier = first?;
            for bezier in nets {
                let index = pieces.len();
                let piece = Piece { bezier: bezier?, index, previous: Some(last), ..pieces[last] };
                if let Some(next) = pieces[last].next.replace(index) {
                    pieces[next].previous = Some(index);
                }
                pieces.push(piece);
                last = index;
            }
        }
        Ok(Arc::new(self.with_pieces(pieces)))
    }
}
