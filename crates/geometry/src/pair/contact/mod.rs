//! What two plane parts have in common.

mod crossings;
mod exact;
mod implicitized;
mod overlap;
mod shared;

use pappus_arith::Result;
use pappus_poly::Poly;
use pappus_roots::{Real, Tower};

use crate::Method;
use crate::piece::{Part, Piece, Spot};

/// A stretch that the shapes share.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Overlap {
    /// The range on each shape that has one there. The first ascends; the second descends if it
    /// runs the other way.
    pub ranges: [Option<[Real; 2]>; 2],
    /// For unions, the indices of the members.
    pub parts: [usize; 2],
    /// Where neither has a range: the equation of the shared curve, and the tower of its
    /// coefficients.
    pub curve: Option<(Tower, Poly)>,
}

/// Where two parts meet, in their own parameters.
pub(crate) struct Hit {
    pub point: Vec<Real>,
    pub local: [Option<Real>; 2],
    /// Whether it is proved to be a transversal crossing away from all ends.
    pub is_plain: bool,
}

/// What two parts have in common, in their own parameters.
#[derive(Default)]
pub(crate) struct Contacts {
    pub hits: Vec<Hit>,
    pub overlaps: Vec<Overlap>,
}

/// The contacts of two curve pieces, if they need no elimination.
fn without_elimination([a, b]: [&Piece; 2]) -> Result<Option<Contacts>> {
    if a.bezier.freedom() != 1 || b.bezier.freedom() != 1 {
        return Ok(None);
    } else if let Some(shared) = shared::contacts(&a.bezier, &b.bezier)? {
        return Ok(Some(shared));
    }
    let hits = crossings::crossings(&a.bezier, &b.bezier)?;
    Ok(hits.map(|hits| Contacts { hits, overlaps: Vec::new() }))
}

pub(crate) fn contacts(parts: [Part; 2], method: Method) -> Result<Contacts> {
    if let (Method::Automatic, [Part::Piece(a), Part::Piece(b)]) = (method, parts)
        && let Some(found) = without_elimination([a, b])?
    {
        return Ok(found);
    }
    if method == Method::Automatic
        && let Some(found) = super::implicit::crossings(parts)?
    {
        return Ok(found);
    }
    exact::contacts(parts)
}

/// The places `s < t` of one part with the same point.
pub(crate) fn self_contacts(part: Part) -> Result<Contacts> {
    match part {
        Part::Piece(piece) if shared::is_injective(&piece.bezier) => Ok(Contacts::default()),
        _ => exact::self_contacts(part),
    }
}

/// A place at which one of these pairs of plane pieces meets. The easy pairs are asked first.
pub(crate) fn any_contact<'a>(
    pairs: impl Iterator<Item = [&'a Piece; 2]>,
    method: Method,
) -> Result<Option<[Spot; 2]>> {
    let mut hard = Vec::new();
    for pair in pairs {
        let found = if method == Method::Automatic { without_elimination(pair)? } else { None };
        match found.map(|found| found.any_place(pair)).transpose()? {
            Some(Some(spots)) => return Ok(Some(spots)),
            Some(None) => {}
            None => hard.push(pair),
        }
    }
    for pair in hard {
        if let Some(spots) = exact::contacts(pair.map(Part::Piece))?.any_place(pair)? {
            return Ok(Some(spots));
        }
    }
    Ok(None)
}

impl Contacts {
    fn any_place(mut self, pair: [&Piece; 2]) -> Result<Option<[Spot; 2]>> {
        let (point, local) = match (self.hits.pop(), self.overlaps.pop()) {
            (Some(hit), _) => (hit.point, hit.local),
            (None, Some(overlap)) => {
                let local = overlap.ranges.map(|range| range.map(|[start, _]| start));
                (pair[0].bezier.at(local[0].as_slice())?, local)
            }
            (None, None) => return Ok(None),
        };
        let spot = |side: usize| {
            Part::Piece(pair[side]).spot(point.clone(), local[side].as_slice().to_vec())
        };
        Ok(Some([spot(0)?, spot(1)?]))
    }
}

/// The stretches of a plane curve piece, in its own parameter, that another shares.
pub(crate) fn shared_ranges(pair: [&Piece; 2]) -> Result<Vec<[Real; 2]>> {
    let overlaps = contacts(pair.map(Part::Piece), Method::Automatic)?.overlaps;
    Ok(overlaps.into_iter().filter_map(|overlap| overlap.ranges[0].clone()).collect())
}
