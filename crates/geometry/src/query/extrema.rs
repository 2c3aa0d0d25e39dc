//! All local extrema of the distance between parametric shapes.

use pappus_arith::{Error, Result, budget};
use pappus_roots::Real;

use super::listing::ascending;
use super::normals::{BYTES_OF_PAIR, PARALLEL_PAIRS, infinitely_many};
use crate::Method;
use crate::pair::{
    Cone, CriticalPair, Face, Purpose, Stationary, has_extremal_stretch, stationary, trend,
};
use crate::piece::{Joints, Part, PartFace, Spot, StandIn, Unbounded};
use crate::shape::{Shape, common_dimension};

/// A strict local extremum of the distance, as a function of the parameters.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Extremum {
    /// The distance.
    pub value: Real,
    /// The places.
    pub spots: [Spot; 2],
    /// False for a maximum.
    pub is_minimum: bool,
}

/// The local minima and maxima, those at ends, edges and corners included, by ascending distance.
///
/// It is a domain error if there are infinitely many. Otherwise each is strict, since the places
/// near an extremum that have its value are extrema too.
pub fn extrema(a: &Shape, b: &Shape) -> Result<Vec<Extremum>> {
    extrema_by(a, b, Method::Automatic)
}

pub(super) fn extrema_by(a: &Shape, b: &Shape, method: Method) -> Result<Vec<Extremum>> {
    common_dimension([a.dimension(), b.dimension()], "shape")?;
    let shapes = [a.prepared()?, b.prepared()?];
    StandIn::ask(shapes, method, |[a, b]| {
        list([Side::new(a, method)?, Side::new(b, method)?], method)
    })
}

fn list(sides: [Side; 2], method: Method) -> Result<Vec<Extremum>> {
    let columns = sides[1].places.len();
    let count = sides[0].places.len() * columns;
    budget::reserve("the pairs of pieces", BYTES_OF_PAIR * count as f64)?;
    let search = |is_interior: bool| {
        let of_pair = |index: usize| {
            let mut found = Vec::new();
            for first in &sides[0].places[index / columns] {
                for second in &sides[1].places[index % columns] {
                    let cones = cones(&sides, [first, second])?;
                    if cones[0].face[..cones[0].freedom()].iter().all(Option::is_none)
                        == is_interior
                    {
                        for extremum in on_face(&cones, method)? {
                            found.extend(restored(&sides, extremum)?);
                        }
                    }
                }
            }
            Ok(found)
        };
        budget::parallel_map("extrema", count, count >= PARALLEL_PAIRS, of_pair)
    };
    // The trend at a border can only be found once its cells are known to hold no continuum.
    let inside = search(true)?;
    let on_borders = search(false)?;
    let found =
        on_borders.into_iter().zip(inside).flat_map(|(border, inner)| [border, inner]).flatten();
    ascending(found.collect(), |extremum| &extremum.value)
}

/// One shape, cut into points, open curves and open patches.
struct Side<'a> {
    stand_in: &'a StandIn,
    joints: Joints,
    /// Each of these as all the faces of parts that it is, listed with the first of those parts.
    places: Vec<Vec<Vec<PartFace>>>,
}

impl<'a> Side<'a> {
    fn new(stand_in: &'a StandIn, method: Method) -> Result<Self> {
        let joints = Joints::new(match method {
            Method::Automatic => stand_in.shape.clone().cut_at_stops()?,
            Method::Symbolic => stand_in.shape.clone(),
        })?;
        let mut places = Vec::new();
        for (index, part) in joints.shape.parts().enumerate() {
            if let Part::Unbounded(_, Unbounded::Implicit(_)) = part {
                return Err(Error::domain(
                    "extrema are listed for points and parametric shapes; for an implicit curve \
                     use normals",
                ));
            }
            let of_part = part.faces().into_iter().filter_map(|face| {
                Some(joints.around((index, face))).filter(|all| all[0] == (index, face))
            });
            places.push(of_part.collect());
        }
        Ok(Self { stand_in, joints, places })
    }
}

/// The extremum on the shapes as they were given, if it is on them.
fn restored(sides: &[Side; 2], extremum: Extremum) -> Result<Option<Extremum>> {
    let [p, q] = extremum.spots;
    let spot = |side: &Side, spot: Spot| side.stand_in.restored(&side.joints.shape, spot);
    let spots = spot(&sides[0], p)?.zip(spot(&sides[1], q)?);
    Ok(spots.map(|spots| Extremum { spots: spots.into(), ..extremum }))
}

/// The cells around a pair of places.
fn cones<'a>(sides: &'a [Side; 2], places: [&[PartFace]; 2]) -> Result<Vec<Cone<'a>>> {
    let mut cones = Vec::with_capacity(places[0].len() * places[1].len());
    for &(i, first) in places[0] {
        for &(j, second) in places[1] {
            let parts = [sides[0].joints.shape.part(i), sides[1].joints.shape.part(j)];
            Part::joint_freedom(parts)?;
            let face: Face = match parts[0].freedom() {
                0 => second,
                1 => [first[0], second[0]],
                _ => first,
            };
            cones.push(Cone { parts, face });
        }
    }
    Ok(cones)
}

/// The extrema on the face that the cones share.
fn on_face(cones: &[Cone], method: Method) -> Result<Vec<Extremum>> {
    let Cone { parts, face } = cones[0];
    let is_edge = cones[0].freedom() == 2 && face != [None, None];
    let pairs = match stationary(parts, face, Purpose::Extrema, method)? {
        Stationary::Isolated(pairs) => pairs,
        Stationary::Continuum if is_edge && !has_extremal_stretch(cones)? => Vec::new(),
        Stationary::Continuum => return Err(infinitely_many("extrema")),
    };
    let mut found = Vec::new();
    for pair in pairs {
        let trend = trend(&pair, cones, method)?;
        if !trend.is_mixed() {
            found.push(extremum(parts, pair, !trend.falls)?);
        }
    }
    Ok(found)
}

fn extremum(parts: [Part; 2], pair: CriticalPair, is_minimum: bool) -> Result<Extremum> {
    let (first, rest) = pair.parameters.split_at(parts[0].freedom());
    let second = &rest[..parts[1].freedom()];
    let [p, q] = pair.points;
    let spots = [parts[0].spot(p, first.to_vec())?, parts[1].spot(q, second.to_vec())?];
    Ok(Extremum { value: pair.squared_distance.sqrt_of_square()?, spots, is_minimum })
}
