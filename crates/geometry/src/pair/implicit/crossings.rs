//! The simple crossings of an implicit curve with a piece or another implicit curve.

use std::sync::Arc;

use pappus_arith::{Ball, Interval, Result};
use pappus_bernstein::{BernsteinPoly, ProvedRoot, System, all_roots};
use pappus_roots::Real;

use super::all_roots::Fate;
use super::member::Member;
use super::pairs::{Cluster, Pairs};
use super::root::{Finding, TrackRoot};
use super::system::Condition;
use super::tails::Tails;
use super::window::curve_of;
use crate::pair::{Contacts, Hit};
use crate::piece::implicit::{ImplicitCurve, Track, meet};
use crate::piece::{BezierPiece, Part};

/// Elimination is the quicker way if it has at most so many roots to find, for a piece and for two
/// implicit curves.
const FEW_ROOTS: [f64; 2] = [2.0, 24.0];

/// All contacts of two parts of which one is an implicit curve, if subdivision proves each simple.
pub(crate) fn crossings(parts: [Part; 2]) -> Result<Option<Contacts>> {
    let [first, second] = [curve_of(parts[0])?, curve_of(parts[1])?];
    let roots = match (parts, first, second) {
        (_, Some(f), Some(g)) => of_curves([f, g], parts)?,
        ([Part::Piece(piece), _], _, Some(curve)) | ([_, Part::Piece(piece)], Some(curve), _) => {
            with_piece(&piece.bezier, curve)?
        }
        _ => None,
    };
    let Some(roots) = roots else { return Ok(None) };
    let mut hits = Vec::new();
    for root in roots {
        let place = root.places()?.0.swap_remove(0);
        let local = parts.map(|part| match part {
            Part::Piece(_) => place.parameter.clone(),
            Part::Unbounded(..) => None,
        });
        hits.push(Hit { point: place.point, local, is_plain: !root.is_on_border });
    }
    Ok(Some(Contacts { hits: in_order(hits)?, overlaps: Vec::new() }))
}

/// By parameter, or else by coordinates. Numbers that agree to 64 bits are taken as equal, which
/// only orders.
fn in_order(hits: Vec<Hit>) -> Result<Vec<Hit>> {
    Real::sort_by(hits, |a, b| {
        let parameters = a.local.iter().flatten().zip(b.local.iter().flatten());
        for (one, other) in parameters.chain(a.point.iter().zip(&b.point)) {
            if let Some(order) = one.compare_at(other, 64)?.filter(|order| order.is_ne()) {
                return Ok(order);
            }
        }
        Ok(std::cmp::Ordering::Equal)
    })
}

fn with_piece(
    piece: &Arc<BezierPiece>,
    curve: Arc<ImplicitCurve>,
) -> Result<Option<Vec<TrackRoot>>> {
    let is_finite = piece.bounds.0.iter().all(|side| side.magnitude().is_finite());
    if piece.freedom() != 1 || !is_finite || curve.forms()?.is_none() {
        return Ok(None);
    }
    let search = all_roots([along_piece(piece, &curve)?])?;
    let tracks = vec![Track::Piece(piece.clone()), Track::Curve(curve)];
    let system = Condition::Crossing.on(tracks, Ball::WORD_PRECISION);
    let is_cheap = || system.degree() <= FEW_ROOTS[0];
    if !search.open.is_empty() || (!search.roots.is_empty() && is_cheap()) {
        return Ok(None);
    }
    let mut roots = Vec::new();
    for found in &search.roots {
        match Finding::of(ProvedRoot::new(system.clone(), &found.enclosure), Vec::new())? {
            Finding::Nothing => {}
            Finding::Root(root) => roots.push(root),
            Finding::Open => return Ok(None),
        }
    }
    Ok(Some(roots))
}

/// A positive multiple of the equation at the piece's point. It is expanded around the piece first,
/// so that large terms cancel in balls.
fn along_piece(piece: &BezierPiece, curve: &ImplicitCurve) -> Result<BernsteinPoly<1>> {
    type Poly = BernsteinPoly<1>;
    let constant = |value: Interval| Poly::enclosing([1], std::iter::once(value));
    let middle = [0, 1].map(|k| piece.bounds.0[k].center());
    let precision = Ball::WORD_PRECISION;
    let local = curve.taylor(precision)?.around(&middle.map(|c| Ball::from_f64(c, precision)));
    let exponent = local.exponent();
    let weight = piece.float_poly(2).unwrap_or_else(|| Poly::constant([piece.orders()[0]], 1.0));
    let [x, y] = [0, 1].map(|k| {
        let coordinate = piece.float_poly(k).expect("a plane curve has two coordinates");
        coordinate.combine(1.0, &weight, -middle[k])
    });
    // Horner's rule in x and y, with the powers of the weight that make it homogeneous.
    let degree = curve.degree() as usize;
    let powers = std::iter::successors(Some(Poly::constant([1], 1.0)), |w| Some(w.mul(&weight)));
    let powers: Vec<Poly> = powers.take(degree + 1).collect();
    let term = |i: usize, j: usize| {
        let coefficient = Interval::from_ball(&local.coefficient(i, j).scaled(-exponent));
        powers[degree - i - j].mul(&constant(coefficient))
    };
    let row = |j: usize| {
        let lower = (0..degree - j).rev();
        lower.fold(term(degree - j, j), |sum, i| sum.mul(&x).combine(1.0, &term(i, j), 1.0))
    };
    Ok((0..degree).rev().fold(row(degree), |sum, j| sum.mul(&y).combine(1.0, &row(j), 1.0)))
}

fn of_curves(curves: [Arc<ImplicitCurve>; 2], parts: [Part; 2]) -> Result<Option<Vec<TrackRoot>>> {
    let degrees =
        curves.each_ref().map(|curve| f64::from(curve.degree()) * curve.tower.degree().powi(2));
    if degrees[0] * degrees[1] <= FEW_ROOTS[1] {
        return Ok(None);
    }
    let Some(tails) = Tails::of([&curves[0], &curves[1]])? else { return Ok(None) };
    let radius = match curves[0].radius()?.or(curves[1].radius()?) {
        None if !tails.may_share_direction() => tails.parting_radius(0.0)?,
        None => curves[0].radius_by_algebra()?.or(curves[1].radius_by_algebra()?),
        known => known,
    };
    let Some(radius) = radius else { return Ok(None) };
    let members = [0, 1].map(|k| [Member::new(Track::Curve(curves[k].clone()), parts[k])]);
    Pairs::new([&members[0], &members[1]], [radius; 2])?.all_roots(
        Condition::Crossing,
        |a, b| meet(a.sides, b.sides),
        judge,
    )
}

fn judge(
    pairs: &Pairs,
    cluster: &Cluster,
    round: usize,
    roots: &mut Vec<TrackRoot>,
) -> Result<Fate> {
    let [a, b] = &cluster.stretches;
    Ok(if a.may_be_normal(b.normal) {
        if cluster.is_stubborn(round) { Fate::Hopeless } else { Fate::Halved }
    } else if pairs.prove(Condition::Crossing, &cluster.stretches)?.add_to(roots)? {
        Fate::Settled
    } else {
        Fate::Halved
    })
}
