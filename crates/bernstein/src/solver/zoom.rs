//! Subdivision in balls, on the boxes that doubles leave open.
//!
//! The equations are expanded anew on each such box, made independent there and scaled. Only then
//! are they rounded to doubles, so that the errors shrink with the box.

use std::array::from_fn;

use pappus_arith::{Ball, Interval, Result, budget};

use super::{Isolated, ParameterBox, Search, all_roots, clusters};
use crate::BallPoly;

/// Each round narrows a box by up to 23 bits. What is open after these is taken for a multiple
/// root, and left to algebra.
const MOST_ROUNDS: usize = 4;

/// Enough for a triple root's neighbourhood in the last round.
const PRECISION: u64 = 384;

/// A cluster that is wider than this after a round lies along a continuum, or near one. Before the
/// first, doubles may just be blind to a piece that is tiny beside its coordinates.
const MOST_WIDTH: f64 = 1.0 / 64.0;
const MOST_CLUSTERS: usize = 16;

/// A box in the unknowns, as balls.
pub type BallBox<const N: usize> = [Ball; N];

/// Whether one box is shown to lie in the interior of another.
pub fn is_inside(inner: &[Ball], outer: &[Ball]) -> bool {
    let fits =
        |(inner, outer): (&Ball, &Ball)| (inner - outer.center()).magnitude() < outer.radius();
    inner.iter().zip(outer).all(fits)
}

/// The ends of a box's sides, which are exact.
#[derive(Clone)]
struct Frame<const N: usize>([[Ball; 2]; N]);

impl<const N: usize> Frame<N> {
    fn unit() -> Self {
        Self(from_fn(|_| [0.0, 1.0].map(|end| Ball::from_f64(end, PRECISION))))
    }

    fn at(&self, axis: usize, share: &Ball) -> Ball {
        let [low, high] = &self.0[axis];
        low + (high - low) * share
    }

    fn part(&self, region: &ParameterBox<N>) -> Self {
        let end = |axis: usize, share: f64| self.at(axis, &Ball::from_f64(share, PRECISION));
        Self(from_fn(|axis| [end(axis, region[axis].low), end(axis, region[axis].high)]))
    }

    fn root(&self, root: &Isolated<ParameterBox<N>>) -> Isolated<BallBox<N>> {
        // Balls round outwards, so the box that holds no other root is first made a little smaller.
        let inner = |side: Interval| Interval::around(side.center(), side.radius() * (1.0 - 1e-6));
        Isolated {
            enclosure: from_fn(|k| self.at(k, &root.enclosure[k].to_ball(PRECISION))),
            alone_in: from_fn(|k| self.at(k, &inner(root.alone_in[k]).to_ball(PRECISION))),
        }
    }
}

/// Finishes a search of doubles: all the roots that it proved, and those in its open boxes. `None`
/// if some box stays open. `expand` gives the equations on the unit cube at a precision.
pub fn solve_in_balls<const N: usize>(
    search: &Search<N>,
    expand: impl FnOnce(u64) -> Result<[BallPoly<N>; N]>,
) -> Result<Option<Vec<Isolated<BallBox<N>>>>> {
    let mut roots = Vec::new();
    let mut open = Vec::new();
    if !take(search, &Frame::unit(), 1.0, &mut roots, &mut open) {
        return Ok(None);
    }
    let equations = expand(PRECISION)?;
    let orders = from_fn(|axis| equations.iter().map(|f| f.orders()[axis]).max().unwrap_or(1));
    let equations = equations.map(|f| f.elevated(orders));
    for _ in 0..MOST_ROUNDS {
        for frame in std::mem::take(&mut open) {
            budget::check()?;
            let restricted = equations.each_ref().map(|whole| {
                let ends = frame.0.iter().enumerate();
                ends.fold(whole.clone(), |f, (axis, [low, high])| f.between(axis, low, high))
            });
            let rounded = independent(restricted).map(|f| f.normalized());
            if !take(&all_roots(rounded)?, &frame, MOST_WIDTH, &mut roots, &mut open) {
                return Ok(None);
            }
        }
    }
    Ok(open.is_empty().then_some(roots))
}

/// Adds what a search within a frame found; false if it is of no use to go on.
fn take<const N: usize>(
    search: &Search<N>,
    frame: &Frame<N>,
    most_width: f64,
    roots: &mut Vec<Isolated<BallBox<N>>>,
    open: &mut Vec<Frame<N>>,
) -> bool {
    for root in search.roots.iter().map(|root| frame.root(root)) {
        let may_be_same = |known: &&Isolated<BallBox<N>>| {
            (0..N).all(|k| !(&known.enclosure[k] - &root.enclosure[k]).excludes_zero())
        };
        match roots.iter().find(may_be_same) {
            None => roots.push(root),
            Some(known) if is_inside(&known.enclosure, &root.alone_in) => {}
            Some(known) if is_inside(&root.enclosure, &known.alone_in) => {}
            Some(_) => return false,
        }
    }
    let hulls = clusters(search.open.iter().copied());
    open.extend(hulls.iter().map(|hull| frame.part(hull)));
    let is_small = |side: &Interval| side.high - side.low <= most_width;
    open.len() <= MOST_CLUSTERS && hulls.iter().flatten().all(is_small)
}

/// Equations with the same roots, whose gradients at the middle of the cube form a triangle. Near a
/// tangency the last one is then small, and loses no digits to the others.
fn independent<const N: usize>(mut equations: [BallPoly<N>; N]) -> [BallPoly<N>; N] {
    let middle: [Ball; N] = from_fn(|_| Ball::from_f64(0.5, PRECISION));
    let mut slopes: [[Ball; N]; N] =
        equations.each_ref().map(|f| from_fn(|axis| f.derivative(axis).evaluate(&middle).center()));
    for done in 0..N - 1 {
        let entries = (done..N).flat_map(|row| (0..N).map(move |axis| (row, axis)));
        let sizes = entries.map(|(row, axis)| (slopes[row][axis].magnitude(), row, axis));
        let Some((_, row, axis)) = sizes.reduce(|a, b| if b.0 > a.0 { b } else { a }) else {
            break;
        };
        equations.swap(done, row);
        slopes.swap(done, row);
        for row in done + 1..N {
            let Some(factor) = slopes[row][axis].div(&slopes[done][axis]) else { continue };
            let factor = factor.center();
            equations[row] = equations[row].sub(&equations[done].times(&factor));
            slopes[row] = from_fn(|k| (&slopes[row][k] - &slopes[done][k] * &factor).center());
        }
    }
    equations
}
