//! The subdivision solver for `N` equations in `N` unknowns on the unit cube.

mod equations;
mod krawczyk;
#[cfg(test)]
mod tests;
mod zoom;

use std::marker::PhantomData;

use pappus_arith::{Interval, Result, budget};

use crate::BernsteinPoly;
pub use equations::{Equations, Outlook};
pub use krawczyk::examine;
pub use zoom::{BallBox, is_inside, solve_in_balls};

/// After this many boxes for each unknown, what is left lies along a continuum or near a multiple
/// root. Like the next limit, it only leaves boxes open.
const MOST_BOXES_PER_UNKNOWN: usize = 500;

/// No side is cut below this length. Around a double root, rounding errors hide everything on a
/// box that is not much smaller.
const LEAST_WIDTH: f64 = 1.0 / (1 << 23) as f64;

/// A box in the unknowns.
pub type ParameterBox<const N: usize> = [Interval; N];

/// A simple root.
#[derive(Clone, Debug)]
pub struct Isolated<B> {
    /// A tight box around it, which may reach past the cube.
    pub enclosure: B,
    /// A larger box that holds no other root.
    pub alone_in: B,
}

/// What is known of a box.
pub enum Verdict<const N: usize> {
    /// It holds no wanted root.
    Empty,
    /// It holds no root but this one, which may lie just outside.
    Root(Isolated<ParameterBox<N>>),
    /// It should be halved along this axis.
    Split(usize),
    /// Rounding errors hide everything, so that halving is of no use.
    Hopeless,
}

/// Whatever describes a problem on one box.
pub trait Subdivide: Sized {
    /// Keeps the high half along an axis, and returns the low one.
    fn halve(&mut self, axis: usize) -> Self;
}

impl<const N: usize, const M: usize> Subdivide for [BernsteinPoly<N>; M] {
    #[inline]
    fn halve(&mut self, axis: usize) -> Self {
        std::array::from_fn(|k| self[k].split_off_low(axis, 0.5))
    }
}

/// Which roots are wanted.
pub trait Problem<const N: usize> {
    /// What is subdivided with the box.
    type State: Subdivide;

    /// Drops a box for reasons of its own, or else hands its equations to [`examine`].
    fn examine(&mut self, state: &Self::State, region: &ParameterBox<N>) -> Verdict<N>;

    /// Whether the high half should be searched before the low one.
    fn prefers_high(&self, _low: &Self::State, _high: &Self::State) -> bool {
        false
    }
}

/// Wants every root of equations that are subdivided as they are.
struct Roots<E>(PhantomData<E>);

impl<const N: usize, E: Equations<N> + Subdivide> Problem<N> for Roots<E> {
    type State = E;

    #[inline]
    fn examine(&mut self, equations: &E, region: &ParameterBox<N>) -> Verdict<N> {
        examine(equations, region)
    }
}

/// Searches the unit cube for all roots.
#[inline]
pub fn all_roots<const N: usize, E: Equations<N> + Subdivide>(equations: E) -> Result<Search<N>> {
    solve(&mut Roots(PhantomData), equations)
}

/// Every wanted root in the cube is one of `roots`, or lies in one of the `open` boxes.
#[derive(Debug, Default)]
pub struct Search<const N: usize> {
    /// Distinct roots.
    pub roots: smallvec::SmallVec<[Isolated<ParameterBox<N>>; 3]>,
    /// Boxes with exact sides.
    pub open: Vec<ParameterBox<N>>,
}

#[inline]
fn meet<const N: usize>(a: &ParameterBox<N>, b: &ParameterBox<N>) -> bool {
    (0..N).all(|k| a[k].meets(b[k]))
}

impl<const N: usize> Search<N> {
    #[inline]
    fn add(&mut self, root: Isolated<ParameterBox<N>>, region: &ParameterBox<N>) {
        let is_within = |inner: &Isolated<ParameterBox<N>>, outer: &Isolated<ParameterBox<N>>| {
            (0..N).all(|k| outer.alone_in[k].contains(inner.enclosure[k]))
        };
        if !meet(&root.enclosure, region) {
            return;
        }
        match self.roots.iter().find(|known| meet(&known.enclosure, &root.enclosure)) {
            None => self.roots.push(root),
            Some(known) if is_within(known, &root) || is_within(&root, known) => {}
            Some(_) => self.open.push(*region),
        }
    }
}

/// Searches the unit cube, which `state` describes.
pub fn solve<const N: usize, P: Problem<N>>(
    problem: &mut P,
    mut state: P::State,
) -> Result<Search<N>> {
    let mut walk = Walk { problem, search: Search::default(), boxes: 0 };
    walk.visit(&mut state, [Interval { low: 0.0, high: 1.0 }; N])?;
    Ok(walk.search)
}

/// The same equations with equal orders, so that the solver can combine them.
pub fn with_equal_orders<const N: usize>(
    equations: [BernsteinPoly<N>; N],
) -> [BernsteinPoly<N>; N] {
    let orders =
        std::array::from_fn(|axis| equations.iter().map(|f| f.orders()[axis]).max().unwrap_or(1));
    equations.map(|f| f.elevated(orders))
}

/// Boxes around all roots in a box within the cube, and perhaps some just outside it, if doubles
/// prove them all.
pub fn solve_within<const N: usize>(
    equations: [BernsteinPoly<N>; N],
    region: ParameterBox<N>,
) -> Result<Option<Vec<ParameterBox<N>>>> {
    // Krawczyk's test needs exact sides whose lengths are powers of two.
    let frame = region.map(|side| {
        let mut width = LEAST_WIDTH;
        loop {
            let low = ((side.low / width * 4.0).floor() * width / 4.0).clamp(0.0, 1.0 - width);
            if low + width >= side.high || width == 1.0 {
                return Interval { low, high: low + width };
            }
            width *= 2.0;
        }
    });
    let mut state = with_equal_orders(equations).map(|whole| {
        (0..N).fold(whole, |f, axis| f.between(axis, frame[axis].low, frame[axis].high))
    });
    let mut walk = Walk { problem: &mut Roots(PhantomData), search: Search::default(), boxes: 0 };
    walk.visit(&mut state, frame)?;
    let Search { roots, open } = walk.search;
    let is_settled = !open.iter().any(|open| meet(open, &region));
    Ok(is_settled.then(|| {
        roots.iter().map(|root| root.enclosure).filter(|root| meet(root, &region)).collect()
    }))
}

struct Walk<'a, P, const N: usize> {
    problem: &'a mut P,
    search: Search<N>,
    boxes: usize,
}

impl<const N: usize, P: Problem<N>> Walk<'_, P, N> {
    /// The recursion is at most 23 deep for each unknown.
    fn visit(&mut self, state: &mut P::State, mut region: ParameterBox<N>) -> Result<()> {
        loop {
            self.boxes += 1;
            if self.boxes.is_multiple_of(64) {
                budget::check()?;
            }
            let axis = match self.problem.examine(state, &region) {
                Verdict::Empty => return Ok(()),
                Verdict::Root(root) => {
                    self.search.add(root, &region);
                    return Ok(());
                }
                Verdict::Split(axis) if self.may_split(region[axis]) => axis,
                Verdict::Split(_) | Verdict::Hopeless => {
                    self.search.open.push(region);
                    return Ok(());
                }
            };
            let mut first = state.halve(axis);
            let mut first_region = region;
            first_region[axis].high = region[axis].center();
            region[axis].low = region[axis].center();
            if self.problem.prefers_high(&first, state) {
                std::mem::swap(&mut first, state);
                std::mem::swap(&mut first_region, &mut region);
            }
            self.visit(&mut first, first_region)?;
        }
    }

    fn may_split(&self, side: Interval) -> bool {
        self.boxes < N * MOST_BOXES_PER_UNKNOWN && side.high - side.low > LEAST_WIDTH
    }
}

/// Boxes that do not meet each other, and together hold the given ones.
pub fn clusters<const N: usize>(
    boxes: impl IntoIterator<Item = ParameterBox<N>>,
) -> Vec<ParameterBox<N>> {
    let mut hulls: Vec<ParameterBox<N>> = Vec::new();
    for mut hull in boxes {
        while let Some(index) = hulls.iter().position(|other| meet(other, &hull)) {
            let other = hulls.remove(index);
            hull = std::array::from_fn(|k| hull[k].hull(other[k]));
        }
        hulls.push(hull);
    }
    hulls
}
