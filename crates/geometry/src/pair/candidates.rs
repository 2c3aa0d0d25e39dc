//! The exact tier's candidates for the distance between two parts of shapes.

use pappus_arith::{Error, Result};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};
use pappus_solve::{Meeting, Plane, keep};

use super::implicit::{CommonNormals, Pair, Reach, feet, infimum_at_infinity, normals_from_moving};
use super::{Face, contacts};
use crate::Method;
use crate::piece::{Critical, Form, Locus, Objective, Part, Spot};

/// The squared distance of two places on the shapes, or a limit of such.
#[derive(Clone, Debug)]
pub(crate) struct Candidate {
    pub squared: Real,
    /// `None` for a limit.
    pub spots: Option<[Spot; 2]>,
    /// Whether its places agree to 128 bits with another candidate's, which are simpler to show.
    pub is_shadow: bool,
}

impl Candidate {
    pub fn new(squared: Real, spots: [Spot; 2]) -> Self {
        Self { squared, spots: Some(spots), is_shadow: false }
    }

    pub fn swapped(mut self) -> Self {
        if let Some(spots) = &mut self.spots {
            spots.swap(0, 1);
        }
        self
    }

    /// Whether it is seen to be a common point.
    pub fn is_contact(&self) -> bool {
        self.spots.is_some() && self.squared.is_same(&0.into())
    }

    fn limit(self) -> Self {
        Self { spots: None, ..self }
    }

    pub fn of_pair(parts: [Part; 2], pair: Pair) -> Result<Self> {
        let [p, q] = pair.points;
        let [s, t] = pair.parameters;
        Ok(Self::new(pair.squared_distance, [parts[0].spot(p, s)?, parts[1].spot(q, t)?]))
    }

    fn contact(parts: [Part; 2], point: Vec<Real>, local: Vec<Real>) -> Result<Vec<Self>> {
        Ok(vec![Self::of_pair(
            parts,
            Pair {
                points: [point.clone(), point],
                squared_distance: 0.into(),
                parameters: [local, vec![]],
            },
        )?])
    }

    /// Candidates whose least is the distance; none if a part has no real point.
    pub fn between(a: Part, b: Part) -> Result<Vec<Self>> {
        let parts = [a, b];
        let (base, forms) = Part::forms(parts)?;
        let mut candidates = match &forms {
            [Form::Implicit(f), Form::Implicit(g)] => Self::of_implicit_curves(parts, &base, f, g)?,
            [Form::Moving(p), Form::Implicit(g)] => {
                Self::of_moving_and_implicit(parts, &base, p, g)?
            }
            [Form::Moving(p), Form::Moving(q)] => match Self::crossing(parts, p)? {
                Some(crossing) => vec![crossing],
                None => Self::of_moving(parts, &base, p, q)?,
            },
            [Form::Implicit(_), Form::Moving(_)] => {
                return Ok(Self::between(b, a)?.into_iter().map(Self::swapped).collect());
            }
        };
        let is_contact = matches!(&candidates[..], [only] if only.is_contact());
        if !is_contact && let [Part::Unbounded(..), Part::Unbounded(..)] = parts {
            candidates.extend(at_infinity(&base, &forms)?.map(|squared| Self {
                squared,
                spots: None,
                is_shadow: false,
            }));
        }
        Ok(candidates)
    }

    /// A place where two plane curves without pieces meet. That takes equations of far lower degree
    /// than their stationary pairs.
    fn crossing(parts: [Part; 2], first: &Locus) -> Result<Option<Self>> {
        if !matches!(parts, [Part::Unbounded(..), Part::Unbounded(..)])
            || first.numerators.len() != 2
        {
            return Ok(None);
        }
        let Some(hit) = contacts(parts, Method::Symbolic)?.hits.pop() else { return Ok(None) };
        let spot =
            |side: usize| parts[side].spot(hit.point.clone(), hit.local[side].as_slice().to_vec());
        Ok(Some(Self::new(0.into(), [spot(0)?, spot(1)?])))
    }

    fn of_implicit_curves(parts: [Part; 2], base: &Tower, f: &Poly, g: &Poly) -> Result<Vec<Self>> {
        let plane = Plane { base, axes: Var::xy() };
        let mut common = None;
        let mut curves = [f.clone(), g.clone()];
        while common.is_none() {
            match plane.meet(&curves[0], &curves[1])? {
                Meeting::Points(mut points) => {
                    common = points.pop();
                    break;
                }
                Meeting::Shared(shared) => {
                    common = plane.any_point(&shared)?;
                    curves = [
                        plane.cofactor(&curves[0], &shared)?,
                        plane.cofactor(&curves[1], &shared)?,
                    ];
                }
            }
        }
        if let Some(tower) = common {
            return Self::contact(
                parts,
                Var::xy().map(|axis| tower.coordinate(axis)).into(),
                Vec::new(),
            );
        } else if !curves.iter().all(|curve| plane.is_curve(curve)) {
            return Ok(Vec::new());
        }
        CommonNormals::of(base, &curves[0], &curves[1])?
            .pairs
            .into_iter()
            .map(|pair| Self::of_pair(parts, pair))
            .collect()
    }

    /// The critical pairs of one face of two Bézier pieces.
    pub fn on_face(parts: [Part; 2], face: Face) -> Result<Vec<Self>> {
        let (base, [Form::Moving(p), Form::Moving(q)]) = Part::forms(parts)? else {
            unreachable!("a Bézier piece is parametric");
        };
        let objective = Objective::squared_distance(&base, &p, &q)?;
        let face = face.map(|held| held.map(usize::from));
        let criticals = objective.critical_on(&base, &face[..objective.domain.vars.len()])?;
        Self::at_criticals(parts, [&p, &q], &objective, &criticals)
    }

    fn at_criticals(
        parts: [Part; 2],
        loci: [&Locus; 2],
        objective: &Objective,
        criticals: &[Critical],
    ) -> Result<Vec<Self>> {
        let candidate = |critical: &Critical| {
            let tower = &critical.tower;
            let spot = |k: usize| parts[k].spot(loci[k].point(tower), loci[k].parameters(tower));
            Ok(Self::new(objective.value(critical)?, [spot(0)?, spot(1)?]))
        };
        criticals.iter().map(candidate).collect()
    }

    fn of_moving(parts: [Part; 2], base: &Tower, p: &Locus, q: &Locus) -> Result<Vec<Self>> {
        let objective = Objective::squared_distance(base, p, q)?;
        let criticals = objective.all_critical(base)?;
        let mut candidates = Self::at_criticals(parts, [p, q], &objective, &criticals)?;
        if let Some(limit) = p.limit() {
            candidates
                .extend(Self::of_moving(parts, base, &limit, q)?.into_iter().map(Self::limit));
        }
        if let Some(limit) = q.limit() {
            candidates
                .extend(Self::of_moving(parts, base, p, &limit)?.into_iter().map(Self::limit));
        }
        Ok(candidates)
    }

    fn of_moving_and_implicit(
        parts: [Part; 2],
        base: &Tower,
        p: &Locus,
        g: &Poly,
    ) -> Result<Vec<Self>> {
        let on_curve = base.clean(&p.plug_into(g)?)?;
        let from_point = |tower: &Tower| {
            let (pairs, _) = feet(tower, p, g)?;
            pairs.into_iter().map(|pair| Self::of_pair(parts, pair)).collect::<Result<Vec<Self>>>()
        };
        if p.vars.is_empty() {
            return if on_curve.is_zero() {
                Self::contact(parts, p.point(base), Vec::new())
            } else {
                from_point(base)
            };
        }
        // The critical places of a constant are the ends, and one place between any two poles.
        let constant = Objective::zero(p);
        let ends =
            constant.all_critical(base)?.into_iter().map(|critical| critical.tower).collect();
        let mut fixed = keep(ends, |tower| p.admits(tower))?;
        if let Some(tower) =
            if on_curve.is_zero() { fixed.pop() } else { p.towers_where(base, &on_curve)?.pop() }
        {
            return Self::contact(parts, p.point(&tower), p.parameters(&tower));
        }
        let mut candidates = fixed.iter().map(from_point).collect::<Result<Vec<_>>>()?.concat();
        for pair in normals_from_moving(base, p, g)?.0 {
            candidates.push(Self::of_pair(parts, pair)?);
        }
        if let Some(limit) = p.limit() {
            candidates.extend(
                Self::of_moving_and_implicit(parts, base, &limit, g)?.into_iter().map(Self::limit),
            );
        }
        Ok(candidates)
    }
}

/// The least squared distance that two curves approach as both go to infinity.
pub(super) fn at_infinity(base: &Tower, forms: &[Form; 2]) -> Result<Option<Real>> {
    let mut reaches = Vec::new();
    for form in forms {
        reaches.push(match form {
            Form::Implicit(equation) => Reach { equation: equation.clone(), trace: None },
            Form::Moving(locus) if locus.directions_at_infinity(base)?.is_empty() => {
                return Ok(None);
            }
            Form::Moving(locus) if locus.numerators.len() == 2 => {
                Reach { equation: locus.equation(base)?, trace: Some(locus.clone()) }
            }
            Form::Moving(_) => return in_space(base, forms),
        });
    }
    infimum_at_infinity(base, [&reaches[0], &reaches[1]])
}

/// Curves in space part unless they leave in a common direction; lines have their least distance at
/// finite points.
fn in_space(base: &Tower, forms: &[Form; 2]) -> Result<Option<Real>> {
    let [Form::Moving(p), Form::Moving(q)] = forms else { return Ok(None) };
    let is_line = |locus: &Locus| {
        locus.denominator.is_constant()
            && locus.numerators.iter().all(|n| n.degree(locus.vars[0]) <= 1)
    };
    if is_line(p) && is_line(q) {
        return Ok(None);
    }
    let others = q.directions_at_infinity(base)?;
    for (a, b) in
        p.directions_at_infinity(base)?.iter().flat_map(|a| others.iter().map(move |b| (a, b)))
    {
        let products = |shift: usize| {
            (0..3)
                .map(|k| a[(k + shift) % 3].mul(&b[(k + 1 - shift) % 3]))
                .collect::<Result<Vec<Real>>>()
        };
        if Real::lists_are_equal(&products(0)?, &products(1)?)? {
            return Err(Error::undecided(
                "two curves in space go to infinity in the same direction; give one of them a \
                 range",
            ));
        }
    }
    Ok(None)
}
