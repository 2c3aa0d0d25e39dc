//! The minimum distance between two shapes.

use pappus_arith::{Error, Result, budget};
use pappus_roots::{Real, Smallest};

use super::intersect::{Crossing, intersect};
use super::ties::choose_smallest;
use crate::Method;
use crate::pair::{Approach, Candidate, Search, any_contact, settle};
use crate::piece::{BezierPiece, Part, Piece, Prepared, Spot, StandIn};
use crate::shape::{Shape, common_dimension};

/// Whether a point is on a curve is asked at once over fields up to this degree. Over larger ones
/// it waits until the distance's sign is needed.
const MOST_TESTED_DEGREE: f64 = 64.0;

/// A squared distance that may be zero at this precision is tested.
const ZERO_PRECISION: u64 = 84;

/// The distance between two shapes.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Nearest {
    /// The infimum of the distances between their points.
    pub value: Real,
    /// Places that attain it, if there are any.
    pub spots: Option<[Spot; 2]>,
    /// Whether other places are as near to 128 bits, and no cheap proof told which are nearest.
    /// The value is the true minimum even then.
    pub is_tied: bool,
}

/// The global minimum, or infimum, of the distance.
pub fn distance(a: &Shape, b: &Shape, method: Method) -> Result<Nearest> {
    common_dimension([a.dimension(), b.dimension()], "shape")?;
    match (a, b) {
        (Shape::Point(p), _) => nearest([&lone(p)?, &*b.prepared()?], method),
        (_, Shape::Point(q)) => nearest([&*a.prepared()?, &lone(q)?], method),
        _ => between_curves(a, b, method),
    }
}

fn between_curves(a: &Shape, b: &Shape, method: Method) -> Result<Nearest> {
    let shapes = [a.prepared()?, b.prepared()?];
    if method == Method::Automatic
        && let Some(found) = on_stand_ins(&StandIn::pair(shapes.clone())?)?
    {
        if found.spots.is_some() || found.value.signum()? > 0 {
            return Ok(found);
        }
        // A contact at a limit may hide one that is attained.
        let common = (a.dimension() == 2).then(|| intersect(a, b, method)).transpose()?;
        if let Some(common) = common.filter(|common| common.overlaps.is_empty()) {
            return Ok(Nearest {
                value: 0.into(),
                spots: common.points.first().map(spots_of),
                is_tied: false,
            });
        }
    }
    let shapes = [&*shapes[0], &*shapes[1]];
    contact(shapes, method)?.map_or_else(|| nearest(shapes, method), Ok)
}

fn spots_of(crossing: &Crossing) -> [Spot; 2] {
    [0, 1].map(|side| Spot {
        point: crossing.point.clone(),
        parameters: crossing.parameters[side].as_slice().to_vec(),
        part: crossing.parts[side],
        piece: None,
    })
}

/// `None` if no curve has a stand-in.
fn on_stand_ins(pair: &[StandIn; 2]) -> Result<Option<Nearest>> {
    if !pair.iter().any(StandIn::differs) {
        return Ok(None);
    }
    let shapes = pair.each_ref().map(|stand_in| &*stand_in.shape);
    let method = Method::Automatic;
    let mut found = match contact(shapes, method)? {
        Some(Nearest { value, spots, .. }) => {
            vec![Candidate { squared: value, spots, is_shadow: false }]
        }
        None => candidates(shapes, &Search::between(shapes[0], shapes[1])?, method)?,
    };
    for candidate in &mut found {
        let Some([p, q]) = candidate.spots.take() else { continue };
        let spots = pair[0].restored(shapes[0], p)?.zip(pair[1].restored(shapes[1], q)?);
        candidate.spots = spots.map(Into::into);
    }
    choose(found, method).map(Some)
}

fn lone(point: &[Real]) -> Result<Prepared> {
    BezierPiece::point(point.to_vec()).map(Prepared::of_piece)
}

/// A place where plane curves meet. Asking for one is cheaper than proving a distance to be zero.
fn contact([a, b]: [&Prepared; 2], method: Method) -> Result<Option<Nearest>> {
    let pairs =
        a.tree.meeting_pairs(&b.tree)?.into_iter().map(|[i, j]| [&a.pieces[i], &b.pieces[j]]);
    let is_plane_curve =
        |piece: &&Piece| piece.bezier.freedom() == 1 && piece.bezier.dimension() == 2;
    let spots = any_contact(pairs.filter(|pair| pair.iter().all(is_plane_curve)), method)?;
    Ok(spots.map(|spots| Nearest { value: 0.into(), spots: Some(spots), is_tied: false }))
}

fn nearest(shapes: [&Prepared; 2], method: Method) -> Result<Nearest> {
    choose(candidates(shapes, &Search::between(shapes[0], shapes[1])?, method)?, method)
}

/// The distances from many shapes to one, on all threads.
pub fn distances(many: &[Shape], shape: &Shape) -> Result<Vec<Nearest>> {
    // The usual digits are worked out here, where all threads help.
    map_distances(
        many,
        shape,
        |member| Ok(member.clone()),
        |nearest| nearest.value.enclose(64).map(|_| nearest),
    )
}

/// As [`distances`], for the shapes that `make` gives, and with only what `keep` takes of each
/// result.
pub fn map_distances<S: Sync, T: Send>(
    many: &[S],
    shape: &Shape,
    make: impl Fn(&S) -> Result<Shape> + Sync,
    keep: impl Fn(Nearest) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    shape.prepared()?;
    let one = |index: usize| keep(distance(&make(&many[index])?, shape, Method::Automatic)?);
    budget::parallel_map("distances", many.len(), true, one)
}

/// Pairs of places, and limits of such, among which is the nearest. The `approaches` are those of
/// the shapes' pieces.
pub(super) fn candidates(
    [a, b]: [&Prepared; 2],
    approaches: &[Approach],
    method: Method,
) -> Result<Vec<Candidate>> {
    let mut candidates = between_pieces([a, b], approaches, method)?;
    candidates.extend(super::unbounded::candidates([a, b], method)?);
    Ok(candidates)
}

pub(super) fn between_pieces(
    [a, b]: [&Prepared; 2],
    approaches: &[Approach],
    method: Method,
) -> Result<Vec<Candidate>> {
    let pieces = |[i, j]: [usize; 2]| [&a.pieces[i], &b.pieces[j]];
    if method == Method::Automatic {
        let candidates = settle([a, b], approaches)?;
        if approaches.iter().all(|approach| approach.distance.low > 0.0) {
            return Ok(candidates);
        }
        let mut may_be_zero = false;
        for candidate in &candidates {
            may_be_zero |=
                candidate.squared.enclose(ZERO_PRECISION)?.is_none_or(|ball| !ball.excludes_zero());
        }
        // That a point is on a plane curve is cheaper to show than that its distance is zero.
        let is_testable = |pair: &[&Piece; 2]| {
            pair.iter().any(|piece| piece.bezier.freedom() == 0)
                && pair.iter().all(|piece| {
                    piece.bezier.dimension() == 2
                        && piece.bezier.field_degree() <= MOST_TESTED_DEGREE
                })
        };
        let pairs = approaches.iter().map(|approach| pieces(approach.pieces)).filter(is_testable);
        let contact = if may_be_zero { any_contact(pairs, method)? } else { None };
        return Ok(contact.map_or(candidates, |spots| vec![Candidate::new(0.into(), spots)]));
    }
    let mut pairs: Vec<[usize; 2]> = approaches.iter().map(|approach| approach.pieces).collect();
    pairs.sort_unstable();
    pairs.dedup();
    let exact = |index: usize| {
        let [first, second] = pieces(pairs[index]).map(Part::Piece);
        Candidate::between(first, second)
    };
    Ok(budget::parallel_map("exact distances", pairs.len(), true, exact)?.concat())
}

fn choose(mut candidates: Vec<Candidate>, method: Method) -> Result<Nearest> {
    if let [only] = &mut candidates[..] {
        let value = only.squared.sqrt_of_square()?;
        return Ok(Nearest { value, spots: only.spots.take(), is_tied: false });
    }
    // Of equal candidates the first wins, so those that are attained go first.
    candidates.sort_by_key(|candidate| candidate.spots.is_none());
    let squares: Vec<Real> = candidates.iter().map(|candidate| candidate.squared.clone()).collect();
    // Whether the infimum is attained is never left open.
    let is_limit = |index: usize| candidates[index].spots.is_none();
    let has_limit = (0..candidates.len()).any(is_limit)
        && Smallest::of(squares.clone())?
            .is_some_and(|smallest| smallest.finalists().any(is_limit));
    let method = if has_limit { Method::Symbolic } else { method };
    let Some(choice) = choose_smallest(&squares, |index| candidates[index].is_shadow, method)?
    else {
        return Err(Error::domain("a curve has no real points, so there is no distance"));
    };
    let spots = candidates.swap_remove(choice.index).spots;
    Ok(Nearest { value: choice.value.sqrt_of_square()?, spots, is_tied: choice.is_tied })
}
