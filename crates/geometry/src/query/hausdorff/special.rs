//! By algebra, the places at which the distance from a shape may have a local maximum. Those that
//! are clearly too near are dropped before any exact work on them.

use std::sync::Arc;

use pappus_arith::{Interval, Result, budget};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};
use pappus_solve::{Meeting, Plane};

use super::contender::Contender;
use super::joints::local;
use super::projection::{Moving, crossing_events, distance_var, self_crossing_events};
use crate::equation::tangency;
use crate::pair::implicit::Location;
use crate::pair::normals_between;
use crate::piece::implicit::Track;
use crate::piece::{BezierPiece, Locus, Part, Piece, Prepared, Spot, Unbounded, parameter_vars};

/// The contenders among the places of some parts that are special for `targets`, with their
/// distances from `to`.
pub(super) fn contenders_by_algebra(
    side: usize,
    parts: &[Part],
    targets: &Prepared,
    to: &Prepared,
) -> Result<Vec<Contender>> {
    let mut spots = Vec::new();
    for &part in parts {
        spots.extend(special_places(part, targets)?);
    }
    // The distance changes no faster than the point, so a nearby fraction shows roughly how far a
    // place is.
    let estimate = |index: usize| {
        let balls = spots[index]
            .point
            .iter()
            .map(|c| c.ball(48).map(|ball| ball.with_precision(48)))
            .collect::<Result<Vec<_>>>()?;
        let near = Spot {
            point: balls.iter().map(|ball| ball.midpoint().into()).collect(),
            ..spots[index].clone()
        };
        let drift =
            Interval::norm(balls.iter().map(|ball| Interval::point(ball.radius().to_f64()))).high;
        Ok(Interval::from_ball(&Contender::at(side, near, to)?.squared.ball(64)?).sqrt()
            + Interval::around(0.0, drift))
    };
    let estimates = budget::parallel_map("estimating distances", spots.len(), true, estimate)?;
    let lower = estimates.iter().map(|estimate| estimate.low).fold(0.0, f64::max);
    let mut kept: Vec<Spot> = Vec::new();
    'spots: for (spot, _) in
        spots.into_iter().zip(estimates).filter(|(_, estimate)| estimate.high >= lower)
    {
        for known in &kept {
            if Real::lists_are_equal(&known.point, &spot.point)? {
                continue 'spots;
            }
        }
        kept.push(spot);
    }
    kept.into_iter().map(|spot| Contender::at(side, spot, to)).collect()
}

/// Places of the first track, among them all that have equally near feet on the other two.
pub(super) fn places_with_two_nearest(tracks: &[Track]) -> Result<Vec<Location>> {
    let mut to = Prepared::default();
    for (index, track) in tracks.iter().enumerate().skip(1) {
        match (track, &tracks[index - 1]) {
            (Track::Curve(curve), Track::Curve(last)) if index == 2 && Arc::ptr_eq(curve, last) => {
            }
            (Track::Piece(piece), Track::Piece(last)) if index == 2 && Arc::ptr_eq(piece, last) => {
            }
            (Track::Curve(curve), _) => {
                to.unbounded.push((0, Unbounded::Implicit(curve.definition()?)))
            }
            (Track::Point(piece) | Track::Piece(piece), _) => {
                to.pieces.push(Piece::alone(piece.clone()))
            }
        }
    }
    tracks[0].as_part(|part| {
        let location = |spot: Spot| {
            let parameter = if let Part::Piece(piece) = part { local(piece, &spot)? } else { None };
            Ok(Location { point: spot.point, parameter })
        };
        special_places(part, &to)?.into_iter().map(location).collect()
    })
}

/// The pieces of a shape and their ends, each once.
fn targets(shape: &Prepared) -> Vec<(&BezierPiece, Option<bool>)> {
    let mut targets = Vec::new();
    for piece in &shape.pieces {
        targets.push((&*piece.bezier, Some(false)));
        if piece.bezier.freedom() > 0 {
            if piece.next.is_none() {
                targets.push((&*piece.bezier, Some(true)));
            }
            targets.push((&*piece.bezier, None));
        }
    }
    targets
}

fn special_places(part: Part, to: &Prepared) -> Result<Vec<Spot>> {
    let (base, point, equation) = match part {
        Part::Piece(piece) if piece.bezier.freedom() == 0 => {
            return Ok(vec![part.spot(piece.bezier.at(&[])?, Vec::new())?]);
        }
        Part::Piece(piece) => piece
            .bezier
            .locus(&Tower::default(), &parameter_vars())
            .map(|(base, locus)| (base, locus, None))?,
        Part::Unbounded(_, Unbounded::Implicit(curve)) => {
            let point = Locus {
                vars: Var::xy().into(),
                ranges: vec![None, None],
                numerators: Var::xy().map(Poly::from).into(),
                denominator: Poly::one(),
            };
            curve.over(&Tower::default()).map(|(base, equation)| (base, point, Some(equation)))?
        }
        Part::Unbounded(_, Unbounded::Curve(_)) => unreachable!("an outline has no such curves"),
    };
    let mut spots = Vec::new();
    let ends = targets(to).into_iter().filter_map(|(piece, held)| Some(piece.corner([held?; 2])));
    let ends = ends
        .map(|end| BezierPiece::point(end.to_vec()).map(Piece::alone))
        .collect::<Result<Vec<_>>>()?;
    for other in to.parts().chain(ends.iter().map(Part::Piece)) {
        for pair in normals_between(part, other, crate::Method::Automatic)?.pairs {
            let [foot, _] = pair.points;
            let [local, _] = pair.parameters;
            spots.push(part.spot(foot, local)?);
        }
    }
    let mut moving = Moving::of_point(base, point, targets(to).into_iter())?;
    let mut polynomials = (0..targets(to).len())
        .map(|target| moving.distance_polynomial(target))
        .collect::<Result<Vec<Poly>>>()?;
    for (_, curve) in &to.unbounded {
        let Unbounded::Implicit(curve) = curve else { continue };
        let (base, g) = curve.over(&moving.base)?;
        moving.base = base;
        polynomials.extend(implicit_distance_factors(&moving, &g)?);
    }
    polynomials.retain(|poly| poly.has(distance_var()));
    let base = &moving.base;
    let Some(f) = equation else {
        let mut parameters = vec![Real::from(0), Real::from(1)];
        for (i, one) in polynomials.iter().enumerate() {
            let crossings = polynomials[..i]
                .iter()
                .map(|other| crossing_events(base, one, other))
                .collect::<Result<Vec<_>>>()?
                .concat();
            for event in crossings.into_iter().chain([self_crossing_events(base, one)?]) {
                parameters.extend(moving.roots(&event, Interval { low: 0.0, high: 1.0 })?);
            }
        }
        let Part::Piece(piece) = part else { return Ok(spots) };
        let spot = |s: Real| part.spot(piece.bezier.at(std::slice::from_ref(&s))?, vec![s]);
        return parameters.into_iter().map(spot).chain(spots.into_iter().map(Ok)).collect();
    };
    let plane = Plane { base, axes: Var::xy() };
    let mut towers = [plane.singular_points(&f)?, plane.arc_points(&f, &Poly::one())?].concat();
    for (i, one) in polynomials.iter().enumerate() {
        for other in polynomials[..i].iter().cloned().chain([one.derivative(distance_var())]) {
            towers.extend(jumps_along(
                plane,
                &f,
                &pappus_elim::Subresultants::new(one.clone(), other, distance_var()),
                0,
            )?);
        }
    }
    let spot =
        |tower: &Tower| part.spot(Var::xy().map(|axis| tower.coordinate(axis)).into(), Vec::new());
    towers.iter().map(spot).chain(spots.into_iter().map(Ok)).collect()
}

/// The points of a curve at which the gcd of the chain's polynomials is of higher degree than
/// around them.
fn jumps_along(
    plane: Plane,
    f: &Poly,
    chain: &pappus_elim::Subresultants,
    index: usize,
) -> Result<Vec<Tower>> {
    if index > chain.count() {
        return Ok(Vec::new());
    }
    let principal = chain.principal(index)?;
    let factors = if principal.is_zero() {
        vec![principal]
    } else {
        principal.squarefree()?.factors.into_iter().map(|(factor, _)| factor).collect()
    };
    let mut towers = Vec::new();
    for factor in factors {
        match plane.meet(f, &factor)? {
            Meeting::Points(points) => towers.extend(points),
            Meeting::Shared(shared) => {
                return Ok([
                    jumps_along(plane, &plane.cofactor(f, &shared)?, chain, index)?,
                    jumps_along(plane, &shared, chain, index + 1)?,
                ]
                .concat());
            }
        }
    }
    Ok(towers)
}

/// The factors of a polynomial that vanishes on every branch of the squared distance from an
/// implicit curve. Two projections have different extraneous factors, so their gcd is rid of those.
fn implicit_distance_factors(moving: &Moving, g: &Poly) -> Result<Vec<Poly>> {
    let center = [0, 1].map(|k| moving.point.numerators[k].clone());
    let squared = Poly::from(distance_var()).into();
    let mut multiples = Vec::new();
    for slope in 0.. {
        if let Some(multiple) = tangency(g, &center, &moving.point.denominator, &squared, slope)?
            && !moving.base.annuls(&multiple)?
        {
            multiples.push(multiple);
        }
        if multiples.len() == 2 {
            break;
        }
    }
    // Both are multiples for all values of the coefficients' names, so their formal gcd is one too.
    // That would not hold once the terms that vanish at the values are dropped.
    Poly::gcd_of(multiples)?.prime_factors()?.iter().map(|f| moving.base.clean(f)).collect()
}
