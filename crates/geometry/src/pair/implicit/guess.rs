//! The exact form of a root of a [`TrackSystem`]: from the numbers that look like fractions, or
//! else by elimination.

use pappus_arith::{Ball, Result};
use pappus_bernstein::System;
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};

use super::relations::{Elimination, may_be_at, solve_in_turn, suggested_relations, unknown};
use super::system::{Condition, Location, TrackSystem};
use crate::Method;
use crate::pair::{contacts, fraction_near, normals_between};
use crate::piece::Locus;
use crate::piece::implicit::Track;

/// A guess is only verified over fields up to this degree.
const MOST_GUESSED_FIELD: f64 = 64.0;

/// A track as polynomials in its unknowns.
struct Symbols {
    locus: Locus,
    normal: Option<[Poly; 2]>,
    equation: Option<Poly>,
}

impl Symbols {
    fn new(track: &Track, base: &Tower, first: usize) -> Result<(Tower, Self)> {
        let vars = [unknown(first), unknown(first + 1)];
        match track {
            Track::Point(piece) | Track::Piece(piece) => {
                let (tower, locus) = piece.locus(base, &vars)?;
                let velocity = locus.vars.first().map(|&t| locus.velocity(t)).transpose()?;
                let normal = velocity.map(|along| [along[1].clone(), -&along[0]]);
                Ok((tower, Self { locus, normal, equation: None }))
            }
            Track::Curve(curve) => {
                let (tower, mut names) = base.merge(&curve.tower, &[&curve.poly]);
                names.extend(Var::xy().into_iter().zip(vars));
                let equation = curve.poly.rename(&names);
                let locus = Locus {
                    vars: vars.into(),
                    ranges: vec![None, None],
                    numerators: vars.map(Poly::from).into(),
                    denominator: Poly::one(),
                };
                let normal = Some(vars.map(|var| equation.derivative(var)));
                Ok((tower, Self { locus, normal, equation: Some(equation) }))
            }
        }
    }
}

fn across(gap: &Locus, normal: &[Poly; 2]) -> Result<Poly> {
    Poly::cross(&[gap.numerators[0].clone(), gap.numerators[1].clone()], normal)
}

/// The squared length, as a numerator and a denominator.
fn squared(gap: &Locus) -> Result<[Poly; 2]> {
    Ok([Poly::dot(&gap.numerators, &gap.numerators)?, gap.denominator.pow(2)?])
}

impl TrackSystem {
    /// The tracks as polynomials, the place of their coefficients, and the equations.
    fn polynomials(&self) -> Result<(Tower, Vec<Symbols>, Vec<Poly>)> {
        let mut base = Tower::default();
        let mut symbols = Vec::new();
        for (k, track) in self.tracks.iter().enumerate() {
            let (tower, of_track) = Symbols::new(track, &base, self.first_unknown(k))?;
            base = tower;
            symbols.push(of_track);
        }
        let moving = &symbols[..self.moving().len()];
        let mut equations: Vec<Poly> = moving.iter().filter_map(|s| s.equation.clone()).collect();
        let gap = |k: usize| symbols[0].locus.minus(&symbols[k].locus);
        match self.condition {
            Condition::Crossing => {
                let names: Vec<_> = symbols[1].locus.vars.iter().copied().zip(Var::xy()).collect();
                if let Some(equation) = &symbols[1].equation {
                    equations.push(symbols[0].locus.plug_into(&equation.rename(&names))?);
                }
            }
            Condition::Normal => {
                if let Some(normal) = &symbols[self.reference()].normal {
                    equations.push(across(&gap(1)?, normal)?);
                }
                if let (Some(a), Some(b)) = (&symbols[0].normal, &symbols[1].normal) {
                    equations.push(Poly::cross(a, b)?);
                }
            }
            Condition::TwoNearest(_) => {
                for k in [1, 2] {
                    if let Some(normal) = &symbols[k].normal {
                        equations.push(across(&gap(k)?, normal)?);
                    }
                }
                equations.push(Poly::cross(&squared(&gap(1)?)?, &squared(&gap(2)?)?)?);
            }
        }
        symbols.truncate(self.moving().len());
        Ok((base, symbols, equations))
    }

    /// The numbers at a solution near these digits, at which some unknown or coordinate is a
    /// fraction. Symmetry makes that common, and the other unknowns then follow one by one.
    pub(super) fn simple_solution(
        &self,
        digits: &[Ball],
        elimination: Elimination,
    ) -> Result<Option<Vec<Real>>> {
        if self.field_degree() > MOST_GUESSED_FIELD {
            return Ok(None);
        }
        let mut relations = suggested_relations(digits);
        let mut coordinates = Vec::new();
        let derived = self.derived(digits, digits[0].precision())?.unwrap_or_default();
        for (k, point) in derived.chunks_exact(2).enumerate() {
            if let Track::Piece(_) = self.tracks[k] {
                coordinates.extend((0..2).filter_map(|j| Some((k, j, fraction_near(&point[j])?))));
            }
        }
        if relations.is_empty() && coordinates.is_empty() {
            return Ok(None);
        }
        let (base, symbols, equations) = self.polynomials()?;
        for (k, axis, value) in coordinates {
            let locus = &symbols[k].locus;
            relations.push(&locus.numerators[axis] - locus.denominator.scale(&value));
        }
        relations.extend(equations);
        let Some(tower) = solve_in_turn(base, relations, digits, elimination)? else {
            return Ok(None);
        };
        for of_track in &symbols {
            if tower.is_zero(&of_track.locus.denominator)? {
                return Ok(None);
            }
        }
        let mut numbers: Vec<Real> =
            (0..digits.len()).map(|k| tower.coordinate(unknown(k))).collect();
        numbers.extend(symbols.iter().flat_map(|of_track| of_track.locus.point(&tower)));
        let [top, bottom] = squared(&symbols[0].locus.minus(&symbols[symbols.len() - 1].locus)?)?;
        numbers.push(tower.quotient(&top, &bottom));
        Ok(Some(numbers))
    }

    /// By elimination, the numbers at some solutions, among them all that are in a box.
    pub(super) fn solutions_near(&self, near: &[Ball]) -> Result<Vec<Vec<Real>>> {
        let [first, second] = [&self.tracks[0], &self.tracks[1]];
        let mut solutions = Vec::new();
        match self.condition {
            Condition::Crossing => {
                let found =
                    first.as_part(|a| second.as_part(|b| contacts([a, b], Method::Symbolic)))?;
                for hit in found.hits {
                    let [parameter, _] = hit.local;
                    solutions
                        .push(self.numbers(&[Location { point: hit.point, parameter }], 0.into()));
                }
            }
            Condition::Normal => {
                for (ends, squared) in normals([first, second])? {
                    solutions.push(self.numbers(&ends, squared));
                }
            }
            Condition::TwoNearest(places) => {
                for place in places(&self.tracks)? {
                    let mut unknowns = place.unknowns(first).iter().zip(near);
                    if !unknowns
                        .try_fold(true, |all, (x, side)| may_be_at(x, side).map(|is| all && is))?
                    {
                        continue;
                    }
                    let point = Track::point(&place.point)?;
                    let others = normals([&point, &self.tracks[2]])?;
                    for ([_, foot], squared) in normals([&point, second])? {
                        for ([_, other], _) in &others {
                            let all = [place.clone(), foot.clone(), other.clone()];
                            solutions.push(self.numbers(&all, squared.clone()));
                        }
                    }
                }
            }
        }
        Ok(solutions)
    }

    fn numbers(&self, places: &[Location], squared: Real) -> Vec<Real> {
        let unknowns =
            places.iter().zip(&self.tracks).flat_map(|(location, track)| location.unknowns(track));
        unknowns
            .chain(places.iter().flat_map(|location| &location.point))
            .cloned()
            .chain([squared])
            .collect()
    }
}

impl Location {
    fn unknowns(&self, track: &Track) -> &[Real] {
        if track.as_curve().is_some() { &self.point } else { self.parameter.as_slice() }
    }
}

/// The ends and the squared length of each common normal.
fn normals([a, b]: [&Track; 2]) -> Result<Vec<([Location; 2], Real)>> {
    let found = a.as_part(|a| b.as_part(|b| normals_between(a, b, Method::Symbolic)))?;
    let ends = |pair: super::Pair| {
        let end = |k: usize| Location {
            point: pair.points[k].clone(),
            parameter: pair.parameters[k].first().cloned(),
        };
        ([end(0), end(1)], pair.squared_distance)
    };
    Ok(found.pairs.into_iter().map(ends).collect())
}
