//! Branch and bound, in doubles, for the nearest places of two sets of pieces.

use pappus_arith::{Interval, Result};
use pappus_bernstein::{
    BernsteinPoly, Bounds, ParameterBox, Problem, Verdict, clusters, examine, solve,
};
use smallvec::SmallVec;

use super::feet::{LongRay, Ray, ShortRay};
use super::root::stops;
use super::{Gap, Parameter, SquaredGap};
use crate::piece::{BezierPiece, Piece, Prepared, surface_error};

const ENDS: [bool; 2] = [false, true];

/// Where the parameters of a pair are. One that the pair does not have counts as at its near end.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Finding {
    /// Those that are not at an end are at a simple root of the slopes.
    Proved([Parameter; 2]),
    /// Those that are not at an end are in a box that doubles do not settle.
    Open([Parameter; 2]),
}

impl Finding {
    pub fn parameters(self) -> [Parameter; 2] {
        let (Self::Proved(parameters) | Self::Open(parameters)) = self;
        parameters
    }
}

/// A pair of places that may be the nearest.
#[derive(Clone, Debug)]
pub(crate) struct Approach {
    /// The indices of the two pieces.
    pub pieces: [usize; 2],
    pub finding: Finding,
    /// The distances there.
    pub distance: Interval,
}

pub(crate) type Approaches = SmallVec<[Approach; 3]>;

/// All places that may be nearer than `upper`, which falls as they are found.
pub(crate) struct Search {
    upper: f64,
    found: Approaches,
}

/// Wants the minima of the distance that are below `upper`, in the parameters `axes`.
struct Minima<'a, const N: usize> {
    upper: &'a mut f64,
    axes: [usize; N],
    stops: [[usize; 2]; 2],
}

impl<const N: usize> Problem<N> for Minima<'_, N> {
    type State = FaceGap<N>;

    fn examine(&mut self, state: &FaceGap<N>, region: &ParameterBox<N>) -> Verdict<N> {
        let gap = &state.gap;
        if gap.exceeds(*self.upper) {
            return Verdict::Empty;
        }
        let corners = [[false, false], [true, true], [false, true], [true, false]];
        let height = |corner: [bool; 2]| gap.numerator.values()[gap.numerator.corner(corner)];
        let lowest = corners.into_iter().reduce(|a, b| if height(b) < height(a) { b } else { a });
        let there = gap.length(|poly| poly.coefficient(poly.corner(lowest.unwrap_or_default())));
        *self.upper = self.upper.min(there.high);
        let mut slopes = SmallVec::<[BernsteinPoly<N>; 2]>::new();
        for (side, &axis) in region.iter().zip(&self.axes) {
            let [near, far] = self.stops[axis];
            let stops =
                [if side.low == 0.0 { near } else { 0 }, if side.high == 1.0 { far } else { 0 }];
            let slope = gap.slope(axis, stops);
            // Where the slope falls along its own axis, there is no minimum.
            if !slope.may_vanish() || slope.slope(axis).interval().high < 0.0 {
                return Verdict::Empty;
            }
            slopes.push(slope.reshaped(self.axes.map(|axis| slope.orders()[axis])));
        }
        let equations: &[BernsteinPoly<N>; N] =
            slopes[..].try_into().expect("a slope for each axis");
        examine(equations, region)
    }

    fn prefers_high(&self, low: &FaceGap<N>, high: &FaceGap<N>) -> bool {
        high.gap.numerator.extent()[0] < low.gap.numerator.extent()[0]
    }
}

/// The squared distance on a face, whose unknowns are these parameters.
struct FaceGap<const N: usize> {
    gap: SquaredGap,
    axes: [usize; N],
}

impl<const N: usize> pappus_bernstein::Subdivide for FaceGap<N> {
    fn halve(&mut self, axis: usize) -> Self {
        Self { gap: self.gap.halve(self.axes[axis]), axes: self.axes }
    }
}

/// The ends of a curve that are its own to search: a joint belongs to the piece after it.
fn own_ends(curve: &Piece) -> &'static [bool] {
    if curve.next.is_some() { &ENDS[..1] } else { &ENDS }
}

impl Search {
    fn new() -> Self {
        Self { upper: f64::INFINITY, found: Approaches::new() }
    }

    /// The places that may be nearest to a point, for a shape without surfaces.
    pub fn from_point(point: Bounds, to: &Prepared) -> Result<Approaches> {
        let mut search = Self::new();
        let least = |bounds: &Bounds| Ok(bounds.distance(&point).low);
        to.tree.visit_by(least, |index| {
            search
                .point_and_curve(&point, &to.pieces[index], [0, index], |t| [t, Parameter::NEAR])?;
            Ok(search.upper)
        })?;
        Ok(search.finish())
    }

    /// The pairs of places on the pieces of two shapes that may be nearest.
    pub fn between(a: &Prepared, b: &Prepared) -> Result<Approaches> {
        let mut search = Self::new();
        if let ([first], [second]) = (&a.pieces[..], &b.pieces[..]) {
            search.visit([0, 0], [first, second], 0.0)?;
            return Ok(search.finish());
        }
        a.tree.visit_near(&b.tree, |indices, least| {
            search.visit(indices, [&a.pieces[indices[0]], &b.pieces[indices[1]]], least)?;
            Ok(search.upper)
        })?;
        Ok(search.finish())
    }

    /// Searches two pieces whose distance is at least `least`.
    fn visit(&mut self, indices: [usize; 2], [a, b]: [&Piece; 2], least: f64) -> Result<()> {
        let alone = |t: Parameter| [t, Parameter::NEAR];
        match [a, b].map(|piece| piece.bezier.freedom()) {
            [0, 0 | 1] => self.point_and_curve(&a.bezier.bounds, b, indices, alone),
            [1, 0] => self.point_and_curve(&b.bezier.bounds, a, indices, alone),
            [1, 1] => self.two_curves(indices, [a, b], least),
            [0, 2] | [2, 0] => self.point_and_patch(indices, [&a.bezier, &b.bezier], least),
            _ => Err(surface_error()),
        }
    }

    /// `place` makes the pair's parameters from the curve's. The curve may be a point too.
    #[inline]
    fn point_and_curve(
        &mut self,
        point: &Bounds,
        curve: &Piece,
        pieces: [usize; 2],
        place: impl Fn(Parameter) -> [Parameter; 2],
    ) -> Result<()> {
        if let Some(ray) = ShortRay::<4, 6>::new(point, &curve.bezier) {
            self.along(&ray, curve, pieces, place)
        } else if let Some(ray) = ShortRay::<3, 4>::new(point, &curve.bezier) {
            self.along(&ray, curve, pieces, place)
        } else if let Some(ray) = ShortRay::<2, 2>::new(point, &curve.bezier) {
            self.along(&ray, curve, pieces, place)
        } else {
            self.along(&LongRay::new(point, &curve.bezier), curve, pieces, place)
        }
    }

    #[inline]
    fn along(
        &mut self,
        ray: &impl Ray,
        curve: &Piece,
        pieces: [usize; 2],
        place: impl Fn(Parameter) -> [Parameter; 2],
    ) -> Result<()> {
        if curve.bezier.freedom() == 0 {
            self.record(pieces, Finding::Proved(place(Parameter::NEAR)), ray.to_end(false));
            return Ok(());
        }
        for &is_far in own_ends(curve) {
            self.record(pieces, Finding::Proved(place(Parameter::End(is_far))), ray.to_end(is_far));
        }
        let minima = ray.minima(&curve.bezier)?;
        for [t] in minima.roots.iter().map(|root| root.enclosure) {
            self.record(pieces, Finding::Proved(place(Parameter::Within(t))), ray.to_range(t));
        }
        for [t] in clusters(minima.open) {
            self.record(pieces, Finding::Open(place(Parameter::Within(t))), ray.to_range(t));
        }
        Ok(())
    }

    fn two_curves(&mut self, pieces: [usize; 2], [a, b]: [&Piece; 2], least: f64) -> Result<()> {
        for &is_far in own_ends(a) {
            let end = a.bezier.point_at(f64::from(is_far));
            self.point_and_curve(&end, b, pieces, |t| [Parameter::End(is_far), t])?;
        }
        for &is_far in own_ends(b) {
            let end = b.bezier.point_at(f64::from(is_far));
            self.point_and_curve(&end, a, pieces, |s| [s, Parameter::End(is_far)])?;
        }
        // Between parallel segments or concentric arcs, every common normal slides to an end.
        if a.bezier.is_parallel_to(&b.bezier)? || a.bezier.is_concentric_with(&b.bezier)? {
            return Ok(());
        }
        let gap = Gap::new(&*a.bezier, &*b.bezier);
        let stops = stops([&a.bezier, &b.bezier]);
        self.on_face(pieces, &gap, FaceGap { gap: gap.squared(), axes: [0, 1] }, stops, None, least)
    }

    fn point_and_patch(
        &mut self,
        pieces: [usize; 2],
        [a, b]: [&BezierPiece; 2],
        least: f64,
    ) -> Result<()> {
        let gap = Gap::new(a, b);
        for corner in ENDS.into_iter().flat_map(|u| ENDS.map(|v| [u, v])) {
            let distance = gap.length(|poly| poly.coefficient(poly.corner(corner)));
            self.record(pieces, Finding::Proved(corner.map(Parameter::End)), distance);
        }
        let squared = gap.squared();
        for axis in 0..2 {
            for is_far in ENDS {
                let edge = FaceGap { gap: squared.face(1 - axis, is_far), axes: [axis] };
                self.on_face(pieces, &gap, edge, [[0; 2]; 2], Some(is_far), least)?;
            }
        }
        self.on_face(pieces, &gap, FaceGap { gap: squared, axes: [0, 1] }, [[0; 2]; 2], None, least)
    }

    /// `held` is the end at which a parameter is that is not among the face's unknowns.
    fn on_face<const N: usize>(
        &mut self,
        pieces: [usize; 2],
        gap: &Gap,
        face: FaceGap<N>,
        stops: [[usize; 2]; 2],
        held: Option<bool>,
        least: f64,
    ) -> Result<()> {
        let axes = face.axes;
        let minima = solve(&mut Minima { upper: &mut self.upper, axes, stops }, face)?;
        let mut record = |sides: ParameterBox<N>, finding: fn([Parameter; 2]) -> Finding| {
            let mut parameters = [Parameter::End(held.unwrap_or(false)); 2];
            for k in 0..N {
                parameters[axes[k]] = Parameter::Within(sides[k]);
            }
            let distance = gap.length(|poly| poly.range_on(parameters.map(Parameter::interval)));
            let distance = Interval { low: distance.low.max(least), ..distance };
            self.record(pieces, finding(parameters), distance);
        };
        for root in &minima.roots {
            record(root.enclosure, Finding::Proved);
        }
        for sides in clusters(minima.open) {
            record(sides, Finding::Open);
        }
        Ok(())
    }

    #[inline]
    fn record(&mut self, pieces: [usize; 2], finding: Finding, distance: Interval) {
        if distance.high < self.upper {
            self.upper = distance.high;
            self.found.retain(|known| known.distance.low <= distance.high);
        }
        let is_known = |known: &Approach| {
            let is_same_end =
                |k: usize| known.finding.parameters()[k].is_same_end(finding.parameters()[k]);
            known.pieces == pieces && is_same_end(0) && is_same_end(1)
        };
        // A corner of two curves is reached from both.
        if distance.low <= self.upper && !self.found.iter().rev().take(8).any(is_known) {
            self.found.push(Approach { pieces, finding, distance });
        }
    }

    /// The places that were not ruled out.
    fn finish(mut self) -> Approaches {
        self.found.retain(|approach| approach.distance.low <= self.upper);
        self.found
    }
}
