//! Simple crossings of two curve pieces, by subdivision.

use std::sync::Arc;

use pappus_arith::{Interval, Result};
use pappus_bernstein::{
    BernsteinPoly, ParameterBox, Problem, ProvedRoot, Search, ShortGap, ShortPoly, Verdict,
    all_roots, examine, solve, solve_in_balls,
};
use pappus_roots::Real;
use smallvec::SmallVec;

use super::Hit;
use super::shared::may_share_end;
use crate::pair::gap::BallGap;
use crate::pair::{Condition, Gap, PairRoot, PairSystem, Parameter, Position, position};
use crate::piece::{BezierPiece, Coefficients};

type Corner = [bool; 2];

/// The gap between the pieces, which is known to vanish at some corners of the parameter square.
struct Crossings {
    shared_ends: Vec<Corner>,
    stops: [[usize; 2]; 2],
}

fn holds(region: &ParameterBox<2>, corner: Corner) -> bool {
    (0..2).all(|k| region[k].contains(Interval::point(f64::from(corner[k]))))
}

impl Problem<2> for Crossings {
    type State = [BernsteinPoly<2>; 2];

    #[inline]
    fn examine(&mut self, gap: &Self::State, region: &ParameterBox<2>) -> Verdict<2> {
        let is_settled =
            |&corner: &Corner| holds(region, corner) && self.vanishes_only_at(gap, corner);
        if self.shared_ends.iter().any(is_settled) { Verdict::Empty } else { examine(gap, region) }
    }
}

impl Crossings {
    /// Whether the coefficients that are not zero with the corner's lie in an open half-plane, that
    /// which the first two along the edges suggest.
    fn vanishes_only_at(&self, [x, y]: &[BernsteinPoly<2>; 2], corner: Corner) -> bool {
        let orders = x.orders();
        let stops = [0, 1].map(|k| self.stops[k][usize::from(corner[k])]);
        let position = |steps: [usize; 2]| {
            let [i, j] =
                [0, 1].map(|k| if corner[k] { orders[k] - 1 - steps[k] } else { steps[k] });
            i * orders[1] + j
        };
        let unit = |steps: [usize; 2]| {
            let [x, y] = [x, y].map(|poly| poly.values()[position(steps)]);
            [x / x.hypot(y), y / x.hypot(y)]
        };
        let [a, b] = [unit([stops[0] + 1, 0]), unit([0, stops[1] + 1])];
        let along = x.combine(a[0] + b[0], y, a[1] + b[1]);
        let mut all = (0..orders[0]).flat_map(|i| (0..orders[1]).map(move |j| [i, j]));
        all.all(|[i, j]| {
            (i <= stops[0] && j <= stops[1]) || along.values()[position([i, j])] > along.error()
        })
    }
}

/// The gap between two polynomial curves of degree at most 3.
#[inline]
fn as_cubics([a, b]: [&BezierPiece; 2]) -> Option<ShortGap<4>> {
    let coordinate = |piece: &BezierPiece, k: usize| {
        let Coefficients { values, error } = piece.float_coordinate(k);
        (values.len() <= 4 && piece.weights().is_empty())
            .then(|| ShortPoly::elevated(values, error))?
    };
    Some(ShortGap([[coordinate(a, 0)?, coordinate(a, 1)?], [coordinate(b, 0)?, coordinate(b, 1)?]]))
}

/// All the places where two plane curves meet, if each is a shared end or is proved simple.
pub(super) fn crossings(a: &Arc<BezierPiece>, b: &Arc<BezierPiece>) -> Result<Option<Vec<Hit>>> {
    let mut problem = Crossings { shared_ends: Vec::new(), stops: [a.stops, b.stops] };
    let mut hits = Vec::new();
    for corner in [[false, false], [false, true], [true, false], [true, true]] {
        let point = a.corner([corner[0]; 2]);
        if may_share_end(a, b, corner) && Real::lists_are_equal(point, b.corner([corner[1]; 2]))? {
            problem.shared_ends.push(corner);
            let local = corner.map(|is_far| Some(i32::from(is_far).into()));
            hits.push(Hit { point: point.to_vec(), local, is_plain: false });
        }
    }
    let mut search = match as_cubics([a, b]) {
        Some(gap) if problem.shared_ends.is_empty() => all_roots(gap)?,
        _ => {
            let gap = Gap::new(&**a, &**b).vector;
            solve(&mut problem, [gap[0].clone(), gap[1].clone()])?
        }
    };
    let holds_end =
        |region: &ParameterBox<2>| problem.shared_ends.iter().any(|&end| holds(region, end));
    // A root's box holds no other, so one that holds a shared end is that end.
    search.roots.retain(|root| !holds_end(&root.enclosure));
    if search.open.iter().any(holds_end) {
        return Ok(None);
    }
    let Some(mut roots) = finished(&search, [a, b])? else { return Ok(None) };
    let side = |root: &PairRoot, k: usize| root.0.rough()[k];
    roots.sort_by(|p, q| side(p, 0).low.total_cmp(&side(q, 0).low));
    for run in roots.chunk_by_mut(|p, q| side(p, 0).meets(side(q, 0))) {
        run.sort_by(|p, q| side(p, 1).low.total_cmp(&side(q, 1).low));
    }
    for root in roots {
        match position(&root.0, 0..2)? {
            Position::Outside => {}
            Position::NearBorder => return Ok(None),
            Position::Inside => {
                let local = [0, 1].map(|axis| Some(root.parameter(axis)));
                hits.push(Hit { point: root.point(0), local, is_plain: true });
            }
            Position::OnBorder => {
                hits.extend(root.0.guessed()?.map(|numbers| on_border(numbers, [a, b])))
            }
        }
    }
    Ok(Some(hits))
}

/// The roots of a search, with those that balls find in its open boxes.
fn finished(
    search: &Search<2>,
    pieces: [&Arc<BezierPiece>; 2],
) -> Result<Option<SmallVec<[PairRoot; 4]>>> {
    if search.open.is_empty() {
        let root = |sides: ParameterBox<2>| {
            PairRoot::new(pieces.map(Arc::clone), Condition::Crossing, sides.map(Parameter::Within))
        };
        return Ok(Some(search.roots.iter().map(|found| root(found.enclosure)).collect()));
    }
    let expand = |precision: u64| {
        let gap = BallGap::new(pieces.map(|piece| &**piece), precision)?.vector;
        Ok([gap[0].clone(), gap[1].clone()])
    };
    let Some(roots) = solve_in_balls(search, expand)? else { return Ok(None) };
    let system = PairSystem {
        pieces: pieces.map(Arc::clone),
        condition: Condition::Crossing,
        face: [None; 2],
    };
    let proved = roots.into_iter().map(|root| {
        ProvedRoot::from_balls(system.clone(), root.enclosure.to_vec(), root.enclosure.into())
    });
    Ok(Some(proved.map(PairRoot).collect()))
}

/// A crossing at an end of one of the pieces, from its exact numbers.
fn on_border(numbers: &[Real], pieces: [&Arc<BezierPiece>; 2]) -> Hit {
    let end = |side: usize| Some(pieces[side].corner([crate::shape::as_end(&numbers[side])?; 2]));
    let point = end(0).or(end(1)).unwrap_or(&numbers[2..]).to_vec();
    Hit { point, local: [0, 1].map(|side| Some(numbers[side].clone())), is_plain: false }
}
