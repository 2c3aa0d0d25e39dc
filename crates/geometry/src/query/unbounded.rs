//! The candidates for a distance where a part without pieces takes part.

use std::sync::Arc;

use pappus_arith::{Interval, Rational, Result};
use pappus_bernstein::Bounds;
use pappus_roots::Real;

use crate::Method;
use crate::pair::implicit::{curve_of, nearest_to_curve};
use crate::pair::{Candidate, Search, any_contact};
use crate::piece::implicit::Elementary;
use crate::piece::{BezierPiece, Part, Piece, Prepared, Unbounded, enclosure};
use crate::shape::ControlNet;

/// The candidates of all pairs of parts of which at least one has no pieces.
pub(super) fn candidates([a, b]: [&Prepared; 2], method: Method) -> Result<Vec<Candidate>> {
    let mut candidates = Vec::new();
    for (part, unbounded) in &b.unbounded {
        let other = Part::Unbounded(*part, unbounded);
        candidates.extend(from_pieces(a, other, method)?);
        for (part, unbounded) in &a.unbounded {
            candidates.extend(between([Part::Unbounded(*part, unbounded), other], method)?);
        }
    }
    for (part, unbounded) in &a.unbounded {
        let found = from_pieces(b, Part::Unbounded(*part, unbounded), method)?;
        candidates.extend(found.into_iter().map(Candidate::swapped));
    }
    Ok(candidates)
}

fn between([a, b]: [Part; 2], method: Method) -> Result<Vec<Candidate>> {
    let found = match method {
        Method::Symbolic => None,
        Method::Automatic if curve_of(b)?.is_some() => nearest_to_curve(&[a], b)?,
        Method::Automatic => {
            let found = nearest_to_curve(&[b], a)?;
            found.map(|found| found.into_iter().map(Candidate::swapped).collect())
        }
    };
    found.map_or_else(|| Candidate::between(a, b), Ok)
}

fn from_pieces(shape: &Prepared, other: Part, method: Method) -> Result<Vec<Candidate>> {
    if shape.pieces.is_empty() {
        return Ok(Vec::new());
    }
    if let (Method::Automatic, Part::Unbounded(_, Unbounded::Implicit(curve))) = (method, other)
        && shape.pieces.iter().all(|piece| piece.bezier.freedom() <= 1)
    {
        let found = match curve.curve()?.elementary()? {
            Some(elementary) => to_elementary(shape, elementary, other)?,
            None => {
                nearest_to_curve(&shape.pieces.iter().map(Part::Piece).collect::<Vec<_>>(), other)?
            }
        };
        if let Some(found) = found {
            return Ok(found);
        }
    }
    by_algebra(shape, other)
}

/// A lone point has its foot in closed form. For anything else a line or a circle becomes pieces,
/// whose structure settles parallel and concentric ones.
fn to_elementary(
    shape: &Prepared,
    curve: &Elementary,
    other: Part,
) -> Result<Option<Vec<Candidate>>> {
    if let [only] = &shape.pieces[..]
        && only.bezier.freedom() == 0
    {
        let point = only.bezier.corner([false; 2]);
        let (foot, squared) = curve.foot(point)?;
        let spots =
            [Part::Piece(only).spot(point.to_vec(), Vec::new())?, other.spot(foot, Vec::new())?];
        return Ok(Some(vec![Candidate::new(squared, spots)]));
    }
    let Some(nets) = nets_near(curve, shape)? else { return Ok(None) };
    let mut stand_in = Prepared::default();
    stand_in.add_nets(&nets, 0)?;
    stand_in.plant_tree();
    let meeting = shape.tree.meeting_pairs(&stand_in.tree)?.into_iter();
    let curves = meeting
        .map(|[i, j]| [&shape.pieces[i], &stand_in.pieces[j]])
        .filter(|[piece, _]| piece.bezier.freedom() == 1);
    let mut candidates = match any_contact(curves, Method::Automatic)? {
        Some(spots) => vec![Candidate::new(0.into(), spots)],
        None => {
            let approaches = Search::between(shape, &stand_in)?;
            super::distance::between_pieces([shape, &stand_in], &approaches, Method::Automatic)?
        }
    };
    for [_, spot] in candidates.iter_mut().filter_map(|candidate| candidate.spots.as_mut()) {
        *spot = other.spot(std::mem::take(&mut spot.point), Vec::new())?;
    }
    Ok(Some(candidates))
}

/// Pieces of a line or circle that hold the foot of every point of a shape.
fn nets_near(curve: &Elementary, shape: &Prepared) -> Result<Option<Vec<Arc<ControlNet>>>> {
    let moved = |start: &[Real; 2], step: [&Real; 2], shares: [Real; 2]| -> Result<Vec<Real>> {
        (0..2).map(|k| start[k].add(&step[k].mul(&shares[k])?)).collect()
    };
    let nets = match curve {
        Elementary::Line { foot, direction } => {
            let reach =
                shape.tree.bounds().map_or(Interval::ALL, |bounds| Interval::norm(bounds.0));
            let length = Interval::norm([enclosure(&direction[0])?, enclosure(&direction[1])?]);
            let share = (4.0 * reach.over_positive(length).high).log2().ceil().exp2();
            let Ok(share) = Rational::try_from(share) else { return Ok(None) };
            let end = |share: Rational| {
                moved(foot, direction.each_ref(), [share.clone().into(), share.into()])
            };
            vec![ControlNet::curve(
                vec![end(-&share)?, end(share)?],
                Vec::new(),
                [0.into(), 1.into()],
            )?]
        }
        Elementary::Circle { center, radius } => {
            let ring = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1]];
            let quarter = |k: usize| {
                let point =
                    |j: usize| moved(center, [radius; 2], ring[(2 * k + j) % 8].map(Real::from));
                let points = (0..3).map(point).collect::<Result<_>>()?;
                ControlNet::curve(
                    points,
                    [1, 1, 2].map(Real::from).into(),
                    [k.into(), (k + 1).into()],
                )
            };
            (0..4).map(quarter).collect::<Result<_>>()?
        }
    };
    Ok(Some(nets.into_iter().map(Arc::new).collect()))
}

/// The least of the candidates' distances.
fn least(candidates: &[Candidate]) -> Result<Interval> {
    let mut least = Interval::point(f64::INFINITY);
    for candidate in candidates {
        let length = enclosure(&candidate.squared)?.sqrt();
        least = Interval { low: least.low.min(length.low), high: least.high.min(length.high) };
    }
    Ok(least)
}

/// The candidates of the pieces that may be nearest. A box is no nearer than its centre less its
/// radius.
fn by_algebra(shape: &Prepared, other: Part) -> Result<Vec<Candidate>> {
    if let [only] = &shape.pieces[..] {
        return Candidate::between(Part::Piece(only), other);
    }
    let bound = |bounds: &Bounds| {
        let sides = &bounds.0[..shape.pieces[0].bezier.dimension()];
        let center = sides.iter().map(|side| Rational::try_from(side.center()).map(Real::from));
        let Ok(center) = center.collect() else { return Ok(0.0) };
        let center = Piece::alone(BezierPiece::point(center)?);
        let radius = Interval::norm(sides.iter().map(|side| Interval::point(side.radius())));
        Ok((least(&Candidate::between(Part::Piece(&center), other)?)? - radius).low)
    };
    let mut candidates = Vec::new();
    let mut upper = f64::INFINITY;
    shape.tree.visit_by(bound, |index| {
        let found = Candidate::between(Part::Piece(&shape.pieces[index]), other)?;
        // After a contact no other piece is wanted, however near it is.
        upper = if found.iter().any(Candidate::is_contact) {
            f64::NEG_INFINITY
        } else {
            upper.min(least(&found)?.high)
        };
        candidates.extend(found);
        Ok(upper)
    })?;
    Ok(candidates)
}
