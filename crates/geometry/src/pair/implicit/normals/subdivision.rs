//! The common normals of an implicit curve and another part, by subdivision. Those at a singular
//! point are the normals through a lone point, and far tails have none (lemmas I10 and I11).

use std::sync::Arc;

use pappus_arith::{Interval, Result};
use pappus_bernstein::System;
use pappus_roots::Real;

use super::{CommonNormals, Pair};
use crate::Method;
use crate::pair::implicit::all_roots::Fate;
use crate::pair::implicit::member::{Member, Stretch};
use crate::pair::implicit::pairs::{Cluster, Pairs};
use crate::pair::implicit::root::{Finding, TrackRoot};
use crate::pair::implicit::system::{Condition, Location};
use crate::pair::implicit::tails::Tails;
use crate::pair::implicit::window::{MOST_RADIUS, curve_of};
use crate::pair::normals_between;
use crate::piece::implicit::{ImplicitCurve, Track, difference};
use crate::piece::{Part, Piece, StandIn, Unbounded};

/// Elimination is the quicker way if it has at most so many normals to find.
const FEW_NORMALS: f64 = 16.0;

/// Singular points are asked for after so many halvings. Most smooth patches have shown by then
/// that they are.
const SINGULAR_ROUNDS: usize = 8;

/// Series are tried on a cluster with so many pairs, or after so many halvings.
const VALLEY_PAIRS: usize = 256;
const VALLEY_ROUNDS: usize = 20;

/// All common normals of two parts of which one is an implicit curve; `None` if some stay open.
pub(crate) fn normals_by_subdivision(parts: [Part; 2]) -> Result<Option<CommonNormals>> {
    if curve_of(parts[1])?.is_none() {
        return Ok(normals_by_subdivision([parts[1], parts[0]])?.map(CommonNormals::swapped));
    }
    let (Some(first), Some(second)) = (track_of(parts[0])?, track_of(parts[1])?) else {
        return Ok(None);
    };
    let tracks = [first, second];
    if Condition::Normal.on(tracks.to_vec(), 0).degree() <= FEW_NORMALS {
        return Ok(None);
    }
    let Some(radii) = windows(&tracks)? else { return Ok(None) };
    match parts[0] {
        Part::Unbounded(_, Unbounded::Curve(formula)) => StandIn::within(formula, radii[0])?
            .map_or(Ok(None), |clipped| of_clipped(&clipped, parts[1])),
        Part::Piece(piece) => within(parts, tracks, radii)?
            .map(|found| with_stops(found, piece, parts[1]))
            .transpose(),
        _ => within(parts, tracks, radii),
    }
}

/// A part's track, if subdivision can take it. For a curve without a range it is one that holds it.
fn track_of(part: Part) -> Result<Option<Track>> {
    let curve = match part {
        Part::Piece(piece) => {
            let piece = piece.bezier.clone();
            return Ok(match piece.freedom() {
                0 => Some(Track::Point(piece)),
                1 => Some(Track::Piece(piece)),
                _ => None,
            });
        }
        Part::Unbounded(_, Unbounded::Curve(formula)) => ImplicitCurve::of_formula(formula)?,
        Part::Unbounded(_, Unbounded::Implicit(curve)) => curve.curve()?,
    };
    Ok(curve.forms()?.is_some().then_some(Track::Curve(curve)))
}

/// For each track, a bound of the coordinates of its ends of common normals.
fn windows(tracks: &[Track; 2]) -> Result<Option<[f64; 2]>> {
    let radius = |track: &Track| match track {
        Track::Point(piece) | Track::Piece(piece) => Ok(Some(Interval::norm(piece.bounds.0).high)),
        Track::Curve(curve) => curve.radius(),
    };
    // Beyond this, a normal misses the square with that radius.
    let facing = |track: &Track, radius: f64| -> Result<Option<f64>> {
        let beyond = track.as_curve().map(|curve| curve.radial_beyond(1.0)).transpose()?;
        Ok(beyond.flatten().map(|beyond| beyond.max(2.0 * radius)))
    };
    let radii = match [radius(&tracks[0])?, radius(&tracks[1])?] {
        [Some(first), Some(second)] => Some([first, second]),
        [Some(first), None] => facing(&tracks[1], first)?.map(|second| [first, second]),
        [None, Some(second)] => facing(&tracks[0], second)?.map(|first| [first, second]),
        [None, None] => {
            let curves: Vec<&Arc<_>> = tracks.iter().filter_map(Track::as_curve).collect();
            let tails = Tails::of([curves[0], curves[1]])?;
            tails
                .map(|tails| tails.radius_of_normals())
                .transpose()?
                .flatten()
                .map(|bound| [bound; 2])
        }
    };
    Ok(radii.filter(|radii| radii.iter().all(|&radius| radius <= MOST_RADIUS)))
}

/// `None` if a piece needs elimination, which is cheaper on the formula as it was typed. Also for a
/// family, which may start from the limit, and that is no point of the curve.
fn of_clipped(clipped: &StandIn, other: Part) -> Result<Option<CommonNormals>> {
    let mut found = CommonNormals::default();
    for piece in &clipped.shape.pieces {
        let Some(mut of_piece) = normals_by_subdivision([Part::Piece(piece), other])? else {
            return Ok(None);
        };
        for mut pair in std::mem::take(&mut of_piece.pairs) {
            let spot = Part::Piece(piece).spot(Vec::new(), pair.parameters[0].clone())?;
            if let Some(spot) = clipped.restored(&clipped.shape, spot)? {
                pair.parameters[0] = spot.parameters;
                of_piece.pairs.push(pair);
            }
        }
        found.absorb(of_piece);
    }
    Ok((!found.has_family).then_some(found))
}

/// Adds the normals from the ends at which a piece stops, which its patches leave out.
fn with_stops(mut found: CommonNormals, piece: &Piece, other: Part) -> Result<CommonNormals> {
    for is_far in [false, true] {
        if piece.bezier.stops[usize::from(is_far)] > 0 {
            let end = Track::point(piece.bezier.corner([is_far; 2]))?;
            let mut of_end = end.as_part(|end| normals_between(end, other, Method::Automatic))?;
            for pair in &mut of_end.pairs {
                pair.parameters[0] = vec![i32::from(is_far).into()];
            }
            found.absorb(of_end);
        }
    }
    Ok(found)
}

/// What a search finds besides simple roots.
#[derive(Default)]
struct Special {
    /// On each side, the singular points that normals may start from.
    singular: [Vec<Vec<Real>>; 2],
    multiple: Vec<([Location; 2], Real)>,
}

fn within(parts: [Part; 2], tracks: [Track; 2], radii: [f64; 2]) -> Result<Option<CommonNormals>> {
    let members = [0, 1].map(|k| [Member::new(tracks[k].clone(), parts[k])]);
    let may_hold = |a: &Stretch, b: &Stretch| {
        let gap = difference(a.sides, b.sides);
        a.may_be_normal(gap) && b.may_be_normal(gap) && a.may_be_normal(b.normal)
    };
    let mut special = Special::default();
    let roots = Pairs::new([&members[0], &members[1]], radii)?.all_roots(
        Condition::Normal,
        may_hold,
        |pairs, cluster, round, roots| special.judge(pairs, cluster, round, roots),
    )?;
    let Some(roots) = roots else { return Ok(None) };
    let mut found =
        CommonNormals { may_repeat: !special.multiple.is_empty(), ..Default::default() };
    for root in roots {
        let (places, squared) = root.places()?;
        found.pairs.push(pair_of(&places, squared));
    }
    found.pairs.extend(special.multiple.into_iter().map(|(ends, squared)| pair_of(&ends, squared)));
    for (side, points) in special.singular.iter().enumerate() {
        for point in points {
            let from_point =
                |point: Part| normals_between(point, parts[1 - side], Method::Automatic);
            let of_point = Track::point(point)?.as_part(from_point)?;
            found.absorb(if side == 0 { of_point } else { of_point.swapped() });
        }
    }
    Ok(Some(found))
}

fn pair_of(places: &[Location], squared_distance: Real) -> Pair {
    Pair {
        points: [0, 1].map(|k| places[k].point.clone()),
        parameters: [0, 1].map(|k| places[k].parameter.as_slice().to_vec()),
        squared_distance,
    }
}

impl Special {
    fn judge(
        &mut self,
        pairs: &Pairs,
        cluster: &Cluster,
        round: usize,
        roots: &mut Vec<TrackRoot>,
    ) -> Result<Fate> {
        if pairs.prove(Condition::Normal, &cluster.stretches)?.add_to(roots)?
            || (round >= SINGULAR_ROUNDS && self.takes_singular(pairs, &cluster.stretches)?)
        {
            return Ok(Fate::Settled);
        } else if round >= SINGULAR_ROUNDS && pairs.seems_common_limit(&cluster.stretches)? {
            return Ok(Fate::Hopeless);
        } else if round < VALLEY_ROUNDS && cluster.pairs.len() < VALLEY_PAIRS {
            return Ok(Fate::Halved);
        }
        let Some(normals) = pairs.valley_normals(cluster)? else { return Ok(Fate::Halved) };
        for root in normals.simple {
            if !Finding::Root(root).add_to(roots)? {
                return Ok(Fate::Hopeless);
            }
        }
        for floor in normals.floors {
            let Some(normal) = floor.only_normal()? else { return Ok(Fate::Hopeless) };
            self.multiple.push(normal);
        }
        Ok(Fate::Settled)
    }

    /// Whether all common normals of two stretches start from one singular point, which is noted.
    fn takes_singular(&mut self, pairs: &Pairs, stretches: &[Stretch; 2]) -> Result<bool> {
        for side in 0..2 {
            let Some(point) = pairs.only_start(&stretches[side], &stretches[1 - side])? else {
                continue;
            };
            let known = &mut self.singular[side];
            if !known.iter().any(|listed| (0..2).all(|k| listed[k].is_same(&point[k]))) {
                known.push(point);
            }
            return Ok(true);
        }
        Ok(false)
    }
}
