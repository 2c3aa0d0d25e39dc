//! Stationary places by elimination.

use pappus_arith::Result;
use pappus_poly::Poly;
use pappus_roots::{Real, Tower};
use pappus_solve::{Meeting, Plane, keep};

use super::{CriticalPair, Purpose, Stationary, stops_of};
use crate::pair::Face;
use crate::pair::root::without_stops;
use crate::piece::{Critical, Domain, Form, Locus, Objective, Part};

/// Two parametric parts as polynomials, and their squared distance.
pub(crate) struct ExactPair {
    pub base: Tower,
    loci: [Locus; 2],
    pub objective: Objective,
    stops: [[usize; 2]; 2],
}

/// The common zeros of the slopes in the plane of a face, if only finitely many are wanted.
#[derive(Default)]
struct Zeros {
    isolated: Vec<Tower>,
    /// Those on a curve of complex zeros.
    on_curve: Vec<Tower>,
}

impl ExactPair {
    pub fn new(parts: [Part; 2]) -> Result<Self> {
        let (base, [Form::Moving(p), Form::Moving(q)]) = Part::forms(parts)? else {
            unreachable!("implicit curves have no faces");
        };
        let objective = Objective::squared_distance(&base, &p, &q)?;
        Ok(Self { base, loci: [p, q], objective, stops: stops_of(parts) })
    }

    pub(super) fn stationary(&self, face: Face, purpose: Purpose) -> Result<Stationary> {
        let domain = &self.objective.domain;
        let held = face[..domain.vars.len()].iter().map(|held| held.map(usize::from));
        let held: Vec<Option<usize>> = held.collect();
        let (base, mut slopes) = self.objective.slopes_on(&self.base, &held)?;
        for (slope, axis) in slopes.iter_mut().zip((0..2).filter(|&axis| face[axis].is_none())) {
            *slope = base.clean(&without_stops(slope, domain.vars[axis], self.stops[axis])?)?;
        }
        let zeros = match &slopes[..] {
            _ if base.annuls(&domain.denominator)? => Some(Zeros::default()),
            [] => Some(Zeros { isolated: vec![base], on_curve: Vec::new() }),
            _ if slopes.iter().all(Poly::is_zero) => None,
            [slope] => {
                let isolated = base.extend(slope, domain.vars[usize::from(face[0].is_some())])?;
                Some(Zeros { isolated, on_curve: Vec::new() })
            }
            [f, g, ..] if f.is_zero() => self.common_zeros(g, f, purpose)?,
            [f, g, ..] => self.common_zeros(f, g, purpose)?,
        };
        let Some(Zeros { isolated, on_curve }) = zeros else { return Ok(Stationary::Continuum) };
        let mut pairs = Vec::new();
        for (towers, is_sample) in [(isolated, false), (on_curve, true)] {
            for tower in keep(towers, |tower| self.admits(tower, face, purpose))? {
                let critical = Critical { tower, face: held.clone(), is_sample };
                pairs.extend(self.pair_at(&critical, purpose)?);
            }
        }
        Ok(Stationary::Isolated(pairs))
    }

    /// `None` for a continuum. `f` is not zero.
    ///
    /// The distance is constant along a factor `h` that the slopes share. If it differs from that
    /// constant by a multiple of exactly `h^m`, they share `h^(m - 1)`. So the arcs of `h` are
    /// extremal if they share an odd power, and hold no extremum otherwise.
    fn common_zeros(&self, f: &Poly, g: &Poly, purpose: Purpose) -> Result<Option<Zeros>> {
        let locus = &self.objective.domain;
        let plane = Plane { base: &self.base, axes: [locus.vars[0], locus.vars[1]] };
        let shared = match plane.meet_within(f, g, locus.window()?)? {
            Meeting::Points(isolated) => return Ok(Some(Zeros { isolated, on_curve: Vec::new() })),
            Meeting::Shared(shared) => shared,
        };
        let domain = Domain::new(&self.base, locus)?;
        let curve = domain.without_poles(&plane.squarefree_part(&shared)?)?;
        let mut zeros = Zeros::default();
        match purpose {
            Purpose::Extrema if domain.holds_odd_arc(&shared)? => return Ok(None),
            Purpose::Extrema => {}
            Purpose::Normals if domain.holds_arc(&curve)? => return Ok(None),
            Purpose::Normals => match domain.border_points(&curve)? {
                Some(touches) => zeros.on_curve = touches,
                None => return Ok(None),
            },
        }
        zeros.on_curve.extend(plane.singular_points(&curve)?);
        if !g.is_zero()
            && let Meeting::Points(rest) = plane.meet_within(
                &plane.cofactor(f, &shared)?,
                &plane.cofactor(g, &shared)?,
                locus.window()?,
            )?
        {
            zeros.isolated =
                keep(rest, |tower| Ok(locus.admits(tower)? && !tower.is_zero(&curve)?))?;
        }
        Ok(Some(zeros))
    }

    fn admits(&self, tower: &Tower, face: Face, purpose: Purpose) -> Result<bool> {
        let domain = &self.objective.domain;
        if !domain.admits(tower)? {
            return Ok(false);
        } else if purpose == Purpose::Normals {
            return Ok(true);
        }
        for axis in (0..domain.vars.len()).filter(|&axis| face[axis].is_none()) {
            for end in domain.ranges[axis].iter().flatten() {
                if tower.coordinate(domain.vars[axis]).compare(end)?.is_eq() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// `None` for a crossing that is not wanted.
    fn pair_at(&self, critical: &Critical, purpose: Purpose) -> Result<Option<CriticalPair>> {
        let tower = &critical.tower;
        let vars = &self.objective.domain.vars;
        let parameter = |axis: usize| vars.get(axis).map_or(0.into(), |&var| tower.coordinate(var));
        let parameters: [Real; 2] = [0, 1].map(parameter);
        let points = self.loci.each_ref().map(|locus| locus.point(tower));
        if !self.is_crossing(critical)? {
            return CriticalPair::new(parameters, points, self.objective.value(critical)?)
                .map(Some);
        } else if purpose == Purpose::Normals {
            return Ok(None);
        }
        CriticalPair::new(parameters, points, 0.into()).map(Some)
    }

    /// Whether two plane curves make an angle at a stationary place. The gap there is normal to
    /// both, and so it is zero.
    fn is_crossing(&self, Critical { tower, face, .. }: &Critical) -> Result<bool> {
        let [p, q] = &self.loci;
        if face != &[None, None]
            || p.numerators.len() != 2
            || tower.enclose([&self.objective.numerator], 64)?[0].excludes_zero()
        {
            return Ok(false);
        }
        let u = p.velocity(p.vars[0])?;
        let v = q.velocity(q.vars[0])?;
        Ok(!tower.is_zero(&(u[0].mul(&v[1])? - u[1].mul(&v[0])?))?)
    }
}
