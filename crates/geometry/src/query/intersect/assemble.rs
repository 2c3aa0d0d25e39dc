//! From the contacts of pairs of parts to the intersection of whole shapes: joints count once, and
//! overlaps join up.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use pappus_arith::{Result, budget};
use pappus_roots::Real;

use super::stretches::{Stretch, joined};
use super::tangency::{are_tangent, directions};
use super::{Crossing, Intersection};
use crate::pair::{Contacts, Hit, Overlap};
use crate::piece::{Part, Prepared};

/// A pair of places.
#[derive(Clone)]
struct Location {
    /// The parts' numbers.
    parts: [usize; 2],
    /// Their own parameters.
    local: [Option<Real>; 2],
    /// Needed only if there are no parameters.
    point: Vec<Real>,
}

/// A location that is listed or ends an overlap.
struct Taken {
    location: Location,
    /// The shapes' parameters. Overlaps that meet here share these very numbers, and so are joined
    /// without algebra.
    global: [Option<Real>; 2],
}

struct Assembly<'a> {
    shapes: [&'a Prepared; 2],
    is_self: bool,
    taken: BTreeMap<[usize; 2], Vec<Taken>>,
}

/// What is intersected.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Subject {
    TwoShapes,
    OneShape,
}

pub(super) fn assemble(
    shapes: [&Prepared; 2],
    found: impl Iterator<Item = ([usize; 2], Contacts)>,
    subject: Subject,
) -> Result<Intersection> {
    let is_self = subject == Subject::OneShape;
    let mut assembly = Assembly { shapes, is_self, taken: BTreeMap::new() };
    let mut stretches = Vec::new();
    let mut hits = Vec::new();
    for (pair, contacts) in found {
        hits.extend(contacts.hits.into_iter().map(|hit| (pair, hit)));
        for overlap in contacts.overlaps {
            stretches.push(assembly.stretch(pair, overlap)?);
        }
    }
    let is_sorted = hits.iter().all(|(pair, hit)| hit.is_plain && *pair == hits[0].0);
    let mut points = Vec::with_capacity(hits.len());
    for (pair, hit) in hits {
        budget::check()?;
        points.extend(assembly.crossing(pair, hit)?);
    }
    if !is_sorted {
        points = Real::sort_by(points, presentation_order)?;
    }
    Ok(Intersection { points, overlaps: joined(stretches)? })
}

/// By member, then by parameters and coordinates. Numbers that agree to 64 bits are taken as equal,
/// which only orders.
fn presentation_order(a: &Crossing, b: &Crossing) -> Result<Ordering> {
    let mut order = a.parts[0].cmp(&b.parts[0]);
    let parameters = |side: usize| a.parameters[side].iter().zip(&b.parameters[side]);
    let point = if a.parameters[0].is_none() { &a.point[..] } else { &[] };
    let coordinates = point.iter().zip(&b.point);
    for (one, other) in parameters(0).chain(coordinates).chain(parameters(1)) {
        if order.is_eq() {
            order = one.compare_at(other, 64)?.unwrap_or(order);
        }
    }
    Ok(order)
}

impl Assembly<'_> {
    /// The shapes' parameters. A curve that stays at one point has one too.
    fn global(&self, location: &Location) -> Result<[Option<Real>; 2]> {
        let parameter = |side: usize| -> Result<Option<Real>> {
            let local = &location.local[side];
            match self.shapes[side].part(location.parts[side]) {
                Part::Piece(piece) if piece.bezier.has_unit_ranges && local.is_some() => {
                    Ok(local.clone())
                }
                Part::Piece(piece) => Ok(piece.bezier.global(local.as_slice())?.pop()),
                Part::Unbounded(..) => Ok(local.clone()),
            }
        };
        Ok([parameter(0)?, parameter(1)?])
    }

    /// The indices of the parts' members in a union.
    fn union_indices(&self, parts: [usize; 2]) -> [usize; 2] {
        [0, 1].map(|side| match self.shapes[side].part(parts[side]) {
            Part::Piece(piece) => piece.part,
            Part::Unbounded(index, _) => index,
        })
    }

    /// The end of a piece is taken as the start of the next. Within one shape the earlier place
    /// goes first; true if that swaps them.
    fn make_canonical(&self, Location { parts, local, .. }: &mut Location) -> Result<bool> {
        for side in 0..2 {
            if let Some(next) =
                self.shapes[side].pieces.get(parts[side]).and_then(|piece| piece.next)
                && let Some(t) = &local[side]
                && t.compare(&1.into())?.is_eq()
            {
                parts[side] = next;
                local[side] = Some(0.into());
            }
        }
        let is_swapped = self.is_self
            && match parts[0].cmp(&parts[1]) {
                Ordering::Equal => Real::compare_lists(local[0].as_slice(), local[1].as_slice())?,
                order => order,
            }
            .is_gt();
        if is_swapped {
            parts.swap(0, 1);
            local.swap(0, 1);
        }
        Ok(is_swapped)
    }

    /// Whether two canonical locations on the same parts are one. An overlap that reaches infinity
    /// on a curve has no parameter on it, and then the other side decides.
    fn are_one(&self, a: &Location, b: &Location) -> Result<bool> {
        let mut first = Vec::new();
        let mut second = Vec::new();
        for side in 0..2 {
            let (Some(s), Some(t)) = (&a.local[side], &b.local[side]) else { continue };
            if s.is_same(t) && self.is_simple(1 - side, a.parts[1 - side])? {
                return Ok(true);
            }
            first.push(s.clone());
            second.push(t.clone());
        }
        if first.is_empty() {
            return Real::lists_are_equal(&a.point, &b.point);
        }
        Real::lists_are_equal(&first, &second)
    }

    /// Whether a part is a segment or an arc of a conic, which has each of its points once.
    fn is_simple(&self, side: usize, index: usize) -> Result<bool> {
        let Some(piece) = self.shapes[side].pieces.get(index) else { return Ok(false) };
        Ok(piece.bezier.is_segment() || piece.bezier.conic()?.is_some())
    }

    /// Notes a canonical location. Gives the shapes' parameters, and whether it is new.
    fn take(&mut self, location: &Location) -> Result<([Option<Real>; 2], bool)> {
        for known in self.taken.get(&location.parts).into_iter().flatten() {
            if self.are_one(&known.location, location)? {
                return Ok((known.global.clone(), false));
            }
        }
        let global = self.global(location)?;
        let taken = Taken { location: location.clone(), global: global.clone() };
        self.taken.entry(location.parts).or_default().push(taken);
        Ok((global, true))
    }

    /// Notes the end of an overlap, and gives the shapes' parameters there.
    fn end_of_overlap(&mut self, end: Location) -> Result<[Option<Real>; 2]> {
        let mut global = self.global(&end)?;
        let mut canonical = end.clone();
        let is_swapped = self.make_canonical(&mut canonical)?;
        let (shared, _) = self.take(&canonical)?;
        for side in 0..2 {
            // Across a joint the shape's parameter may jump.
            let moved = side ^ usize::from(is_swapped);
            if let (Some(s), Some(t)) = (&end.local[side], &canonical.local[moved])
                && s.is_same(t)
                && s.as_rational().is_none()
                && shared[moved].is_some()
            {
                global[side] = shared[moved].clone();
            }
        }
        Ok(global)
    }

    fn stretch(&mut self, parts: [usize; 2], mut overlap: Overlap) -> Result<Stretch> {
        if overlap.curve.is_none() {
            for end in 0..2 {
                let local =
                    overlap.ranges.each_ref().map(|range| Some(range.as_ref()?[end].clone()));
                let global = self.end_of_overlap(Location { parts, local, point: Vec::new() })?;
                for (range, t) in overlap.ranges.iter_mut().zip(global) {
                    if let (Some(range), Some(t)) = (range, t) {
                        range[end] = t;
                    }
                }
            }
        }
        overlap.parts = self.union_indices(parts);
        let member = |side: usize| {
            self.shapes[side].pieces.get(parts[side]).map_or(parts[side], |piece| piece.member)
        };
        Ok(Stretch { overlap, members: [member(0), member(1)] })
    }

    fn crossing(&mut self, parts: [usize; 2], hit: Hit) -> Result<Option<Crossing>> {
        let mut location = Location { parts, local: hit.local, point: hit.point };
        let mut is_tangent = false;
        if !hit.is_plain {
            self.make_canonical(&mut location)?;
            let Location { parts, local, point } = &location;
            let is_one_place = self.is_self
                && parts[0] == parts[1]
                && local[0].is_some()
                && Real::lists_are_equal(local[0].as_slice(), local[1].as_slice())?;
            if is_one_place || !self.take(&location)?.1 {
                return Ok(None);
            }
            let directions = |side: usize| {
                directions(self.shapes[side], parts[side], local[side].as_ref(), point)
            };
            is_tangent = are_tangent(&directions(0)?, &directions(1)?)?;
        }
        let parameters = self.global(&location)?;
        let parts = self.union_indices(location.parts);
        Ok(Some(Crossing { point: location.point, parameters, parts, is_tangent }))
    }
}
