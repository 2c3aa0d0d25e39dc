//! Stationary places that are simple roots of the slopes, by subdivision in doubles and in balls.

use pappus_arith::{Ball, Interval, Result};
use pappus_bernstein::{
    BernsteinPoly, ParameterBox, Problem, Search, Verdict, examine, solve, solve_in_balls,
    with_equal_orders,
};
use pappus_roots::Real;

use super::{Purpose, Question, Stationary};
use crate::pair::gap::BallGap;
use crate::pair::{Gap, Parameter};

/// Wants every root of the slopes in the parameters `axes`, but for the corners where the pieces
/// meet.
struct Roots<const N: usize> {
    axes: [usize; N],
    contacts: Vec<[bool; 2]>,
    stops: [[usize; 2]; 2],
}

impl<const N: usize> Roots<N> {
    fn holds(&self, region: &ParameterBox<N>, corner: [bool; 2]) -> bool {
        (0..N).all(|k| region[k].contains(Interval::point(f64::from(corner[self.axes[k]]))))
    }

    fn holds_contact(&self, region: &ParameterBox<N>) -> bool {
        self.contacts.iter().any(|&corner| self.holds(region, corner))
    }

    /// The gap vanishes at a contact to the order of the stops there, and so do the slope's nearest
    /// coefficients. If all the others have one sign, it has no other root.
    fn vanishes_only_at(&self, slope: &BernsteinPoly<N>, corner: [bool; 2]) -> bool {
        let orders = slope.orders();
        let is_known_zero = |mut position: usize| {
            (0..N).rev().all(|k| {
                let index = position % orders[k];
                position /= orders[k];
                let is_far = corner[self.axes[k]];
                let steps = if is_far { orders[k] - 1 - index } else { index };
                steps <= self.stops[self.axes[k]][usize::from(is_far)]
            })
        };
        [1.0, -1.0].into_iter().any(|sign: f64| {
            let mut values = slope.values().iter().enumerate();
            values.all(|(position, value)| is_known_zero(position) || sign * value > slope.error())
        })
    }
}

impl<const N: usize> Problem<N> for Roots<N> {
    type State = [BernsteinPoly<N>; N];

    fn examine(&mut self, slopes: &Self::State, region: &ParameterBox<N>) -> Verdict<N> {
        let is_settled = |&corner: &[bool; 2]| {
            self.holds(region, corner)
                && slopes.iter().any(|slope| self.vanishes_only_at(slope, corner))
        };
        if self.contacts.iter().any(is_settled) { Verdict::Empty } else { examine(slopes, region) }
    }
}

impl Question<'_> {
    /// `axes` are the free parameters. `None` if the face takes elimination.
    pub(super) fn by_subdivision<const N: usize>(
        self,
        axes: [usize; N],
    ) -> Result<Option<Stationary>> {
        let mut problem = Roots { axes, contacts: Vec::new(), stops: self.stops() };
        for corner in self.corners() {
            let [p, q] = self.corner_points(corner);
            if Real::lists_are_equal(p, q)? {
                problem.contacts.push(corner);
            }
        }
        if problem.contacts.len() > 1 && self.is_overlap()? {
            return Ok(Some(Stationary::Continuum));
        }
        let mut search = solve(&mut problem, self.slopes(axes))?;
        // A root's box holds no other, so one that holds a contact is that contact.
        search.roots.retain(|root| !problem.holds_contact(&root.enclosure));
        let is_clear = |sides: &ParameterBox<N>| {
            sides.iter().all(|&side| Parameter::Within(side).is_settled())
        };
        let is_plain =
            search.open.is_empty() && search.roots.iter().all(|root| is_clear(&root.enclosure));
        if (!is_plain || !search.roots.is_empty() && self.is_rational_foot())
            && let Some(found) = self.in_closed_form()?
        {
            return Ok(Some(found));
        }
        // Crossings that are hard here are left to the smaller system of contacts.
        let count = search.open.len() + search.roots.len();
        search.open.retain(|region| !self.is_transversal(region));
        search
            .roots
            .retain(|root| is_clear(&root.enclosure) || !self.is_transversal(&root.enclosure));
        let has_all_crossings = search.open.len() + search.roots.len() == count;
        if !search.open.is_empty() && self.is_overlap()? {
            return Ok(Some(Stationary::Continuum));
        } else if !search.open.is_empty()
            && self.is_between_plane_curves()
            && let Some(found) = self.by_parallel_tangents()?
        {
            return Ok(Some(found));
        } else if search.open.iter().any(|region| problem.holds_contact(region)) {
            return Ok(None);
        }
        let Some(roots) = self.finished(&search, axes)? else { return Ok(None) };
        let wants_crossings = self.purpose == Purpose::Extrema;
        let mut pairs = Vec::new();
        for enclosure in roots {
            if !self.add_root(enclosure.into(), wants_crossings && has_all_crossings, &mut pairs)? {
                return Ok(None);
            }
        }
        if wants_crossings && !has_all_crossings {
            pairs.extend(self.crossings()?);
        }
        for corner in problem.contacts {
            if self.purpose == Purpose::Normals && !self.crosses_at(corner)? {
                pairs.push(self.corner(corner)?);
            }
        }
        Ok(Some(Stationary::Isolated(pairs)))
    }

    /// The slopes on the face.
    fn slopes<const N: usize>(self, axes: [usize; N]) -> [BernsteinPoly<N>; N] {
        let mut squared = Gap::new(&*self.pieces[0].bezier, &*self.pieces[1].bezier).squared();
        for axis in 0..2 {
            if let Some(is_far) = self.face[axis] {
                squared = squared.face(axis, is_far);
            }
        }
        with_equal_orders(axes.map(|axis| {
            let slope = squared.slope(axis, self.stops()[axis]);
            slope.reshaped(axes.map(|axis| slope.orders()[axis]))
        }))
    }

    /// Boxes around the roots of a search, with those that balls find in its open boxes.
    fn finished<const N: usize>(
        self,
        search: &Search<N>,
        axes: [usize; N],
    ) -> Result<Option<Vec<[Ball; N]>>> {
        if search.open.is_empty() {
            let balls = search.roots.iter().map(|root| root.enclosure.map(|side| side.to_ball(64)));
            return Ok(Some(balls.collect()));
        }
        let pieces = self.pieces.map(|piece| &*piece.bezier);
        let expand = |precision: u64| {
            Ok(BallGap::new(pieces, precision)?.slopes(axes, self.stops(), self.face))
        };
        let roots = solve_in_balls(search, expand)?;
        Ok(roots.map(|roots| roots.into_iter().map(|root| root.enclosure).collect()))
    }
}
