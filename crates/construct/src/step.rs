//! One step of a construction: a point from the loci of the constraints that only it still lacks.

use std::sync::Arc;

use pappus_arith::{Rational, Result, budget};
use pappus_poly::{Poly, Var};
use pappus_roots::{Place, Real};
use pappus_solve::{Meeting, Plane};

use crate::Tools;
use crate::figure::{Case, Figure, Values};
use crate::locus::Locus;

/// A position of the point, with the numbers that it fixes.
#[derive(Clone, Debug)]
pub(crate) struct Placement {
    pub values: Values,
    /// The step, as text.
    pub text: String,
    pub tools: Tools,
    /// The loci that it used, in the point's variables.
    pub loci: Vec<Poly>,
    /// 0 for INTER, 1 for a sample of ON, 2 for one of POINT.
    pub freedom: usize,
    /// The case of its conditions that holds.
    pub case: Arc<Case>,
}

impl Placement {
    pub fn is_of_same_case(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.case, &other.case)
    }
}

/// One choice of cases for a point. Unknown numbers are eliminated, and follow from the point afterwards.
struct Attempt<'a> {
    figure: &'a Figure,
    known: &'a Values,
    name: Var,
    axes: [Var; 2],
    stated: Arc<Case>,
    /// The stated case, less the equations that give numbers.
    case: Case,
    /// Each equation's constraint.
    owners: Vec<usize>,
    /// Each number as a quotient, in the order of elimination.
    numbers: Vec<(Var, [Poly; 2])>,
}

/// The positions of an unknown point under these conditions; `None` if they leave a number open.
/// Where the point can move, some samples of its positions stand for them.
pub(crate) fn place(
    figure: &Figure,
    point: usize,
    conditions: &[usize],
    known: &Values,
    seed: usize,
) -> Result<Option<Vec<Placement>>> {
    let (unknown, mut all) = (&figure.unknowns[point], Vec::<Placement>::new());
    let axes = [unknown.vars[0], unknown.vars[1]];
    let cases = figure.combinations(conditions)?;
    let try_case = |index: usize| {
        let (case, owners) = cases[index].clone();
        let stated = Arc::new(case.clone());
        let mut attempt =
            Attempt { figure, known, name: unknown.name, axes, stated, case, owners, numbers: Vec::new() };
        attempt.eliminate_numbers()?.then(|| attempt.positions(seed)).transpose()
    };
    for placements in budget::parallel_map("placing a point", cases.len(), true, try_case)? {
        let (Some(placements), earlier) = (placements, all.len()) else { return Ok(None) };
        'new: for placement in placements {
            for other in &all[..earlier] {
                let added = |placement: &Placement| {
                    placement
                        .values
                        .iter()
                        .filter(|(var, _)| !known.contains_key(var))
                        .map(|(_, value)| value.clone())
                        .collect::<Vec<_>>()
                };
                if Real::lists_are_equal(&added(other), &added(&placement))? {
                    continue 'new;
                }
            }
            all.push(placement);
        }
    }
    Ok(Some(all))
}

impl Attempt<'_> {
    /// Solves one equation for each unknown number, and puts the result into the others.
    fn eliminate_numbers(&mut self) -> Result<bool> {
        let numbers =
            self.figure.unknowns.iter().filter(|unknown| unknown.vars.len() == 1).map(|unknown| unknown.vars[0]);
        for var in numbers.filter(|var| !self.known.contains_key(var)) {
            let is_pivot = |equation: &Poly| {
                equation.has(var)
                    && self.figure.base_vars(&equation.leading(var)).iter().all(|own| self.known.contains_key(own))
            };
            // An equation that gives the number outright keeps the other loci simple.
            let pivots = self.case.equations.iter().enumerate().filter(|(_, equation)| is_pivot(equation));
            let Some((index, _)) = pivots
                .min_by_key(|(_, equation)| self.figure.base_vars(equation).iter().any(|own| self.axes.contains(own)))
            else {
                if self
                    .case
                    .equations
                    .iter()
                    .chain(self.case.signs.iter().map(|sign| &sign.0))
                    .any(|poly| poly.has(var))
                {
                    return Ok(false);
                }
                continue;
            };
            let (pivot, _) = (self.case.equations.remove(index), self.owners.remove(index));
            self.case.equations =
                self.case.equations.iter().map(|equation| equation.prem(&pivot, var)).collect::<Result<_>>()?;
            self.numbers.push((var, [-pivot.tail(var), pivot.leading(var)]));
        }
        Ok(true)
    }

    /// The placement at a point, if the case holds there. The `met` equations are known to hold once squared.
    fn admit(&self, point: [Real; 2], met: &[usize], step: &Placement) -> Result<Option<Placement>> {
        let (figure, mut values) = (self.figure, self.known.clone());
        values.extend(self.axes.into_iter().zip(point));
        for (var, [numerator, denominator]) in self.numbers.iter().rev() {
            values.insert(*var, figure.value(numerator, &values)?.div(&figure.value(denominator, &values)?)?);
        }
        for &index in met {
            let equation = &self.case.equations[index];
            if !figure.holds_unsquared(equation, &figure.open_distances(equation, self.known), &values)? {
                return Ok(None);
            }
        }
        let others = self
            .case
            .equations
            .iter()
            .enumerate()
            .filter(|(index, _)| !met.contains(index))
            .map(|(_, equation)| equation);
        Ok((figure.admits(&self.case, &values)? && figure.satisfies(others, &values)?)
            .then(|| Placement { values, ..step.clone() }))
    }

    fn admit_all(&self, points: Vec<[Real; 2]>, met: &[usize], step: &Placement) -> Result<Vec<Placement>> {
        points.into_iter().filter_map(|point| self.admit(point, met, step).transpose()).collect()
    }

    /// Positions of a point that has no locus. Signs may still keep it to some of the regions, arcs and corners into
    /// which their changes cut the plane, so each of those gets a sample if the first few fail.
    fn anywhere(&self, seed: usize, step: &Placement) -> Result<Vec<Placement>> {
        let sample = |k: usize| {
            [(37 * k + 11, 17), (53 * k * k + 5, 29)]
                .map(|(top, bottom)| Real::from(Rational::ratio(top % 211, bottom) - Rational::from(3)))
        };
        let found = self.admit_all((3 * seed..3 * seed + 3).map(sample).collect(), &[], step)?;
        if !found.is_empty() {
            return Ok(found);
        }
        let (base, mut cuts) = self.figure.at_place(&self.sign_changes()?, self.known)?;
        let plane = Plane { base: &base, axes: self.axes };
        cuts.retain(|cut| plane.is_curve(cut));
        let borders = plane.squarefree_part(&Poly::product(&cuts)?)?;
        let points =
            |places: Vec<Place>| places.iter().map(|place| self.axes.map(|axis| place.coordinate(axis))).collect();
        let found = self.admit_all(points(plane.region_points(&borders)?), &[], step)?;
        if !found.is_empty() || cuts.is_empty() {
            return Ok(found);
        }
        for (places, freedom) in [(plane.arc_points(&borders, &Poly::one())?, 1), (plane.singular_points(&borders)?, 0)]
        {
            let found = self.admit_all(points(places), &[], &Placement { freedom, ..step.clone() })?;
            if !found.is_empty() {
                return Ok(found);
            }
        }
        Ok(Vec::new())
    }

    fn positions(&self, seed: usize) -> Result<Vec<Placement>> {
        let polys: Vec<Poly> = self
            .case
            .equations
            .iter()
            .map(|equation| self.figure.squared_out(equation, self.known))
            .collect::<Result<_>>()?;
        let loci: Vec<Locus> =
            polys.iter().map(|poly| Locus::of(self.figure, poly, self.axes, self.known)).collect::<Result<_>>()?;
        if loci.iter().any(|locus| matches!(locus, Locus::Nowhere)) {
            return Ok(Vec::new());
        }
        let mut order: Vec<usize> =
            (0..loci.len()).filter(|&index| !matches!(loci[index], Locus::Everywhere)).collect();
        order.sort_by_key(|&index| loci[index].tools());
        let step = |used: &[usize]| {
            let has_distances =
                |index: usize| !self.figure.open_distances(&self.case.equations[index], self.known).is_empty();
            let named = used.iter().map(|&index| {
                format!(
                    ", {} of {}",
                    loci[index].name(has_distances(index)),
                    self.figure.conditions[self.owners[index]].label
                )
            });
            let (verb, tools) =
                (["POINT", "ON", "INTER"][used.len().min(2)], used.iter().map(|&index| loci[index].tools()).max());
            let (text, loci) = (
                format!("{verb}({}{})", self.name, named.collect::<String>()),
                used.iter().map(|&index| polys[index].clone()).collect(),
            );
            Placement {
                values: Values::new(),
                text,
                tools: tools.unwrap_or(Tools::RulerCompass),
                loci,
                freedom: 2 - used.len().min(2),
                case: self.stated.clone(),
            }
        };
        let Some(&first) = order.first() else { return self.anywhere(seed, &step(&[])) };
        for &second in &order[1..] {
            if let Some(points) = loci[first].meet(&loci[second])? {
                return self.admit_all(points, &[first, second], &step(&[first, second]));
            }
        }
        // By algebra: cut the first locus with the others in turn, until only points are left.
        let (base, all) = self.figure.at_place(&polys, self.known)?;
        let (plane, point) =
            (Plane { base: &base, axes: self.axes }, |place: &Place| self.axes.map(|axis| place.coordinate(axis)));
        let (mut curve, mut found) = (plane.squarefree_part(&all[first])?, Vec::new());
        for (count, &next) in order.iter().enumerate().skip(1) {
            let (points, shared) = plane.isolated_meetings(&curve, &plane.squarefree_part(&all[next])?)?;
            found.extend(self.admit_all(
                points.iter().map(point).collect(),
                &order[..=count],
                &step(&[first, next]),
            )?);
            let Some(shared) = shared else { return Ok(found) };
            curve = shared;
        }
        // A curve is left. Between the points where a sign can change, all of an arc is admitted or none of it.
        let (base, cuts) = self.figure.beyond(&base, &self.sign_changes()?, self.known)?;
        let plane = Plane { base: &base, axes: self.axes };
        let (mut avoid, mut special) = (Poly::one(), plane.singular_points(&curve)?);
        for cut in cuts.iter().filter(|cut| plane.is_curve(cut)) {
            let mut cut = plane.squarefree_part(cut)?;
            if let Meeting::Shared(shared) = plane.meet(&curve, &cut)? {
                cut = plane.cofactor(&cut, &shared)?;
            }
            special.extend(plane.isolated_meetings(&curve, &cut)?.0);
            avoid = avoid.mul(&cut)?;
        }
        let moving = self.admit_all(
            self.samples(plane, &curve, &avoid, seed)?.iter().map(point).collect(),
            &order,
            &step(&[first]),
        )?;
        if !moving.is_empty() {
            return Ok(moving);
        }
        for placement in
            self.admit_all(special.iter().map(point).collect(), &order, &Placement { freedom: 0, ..step(&[first]) })?
        {
            let own = |placement: &Placement| self.axes.map(|axis| placement.values[&axis].clone());
            let repeats = found
                .iter()
                .map(|other| Real::lists_are_equal(&own(other), &own(&placement)))
                .collect::<Result<Vec<bool>>>()?;
            found.extend((!repeats.contains(&true)).then_some(placement));
        }
        Ok(found)
    }

    /// Points on every arc, several to an arc: some upright and level lines that depend on the seed cut them further.
    fn samples(&self, plane: Plane, curve: &Poly, avoid: &Poly, seed: usize) -> Result<Vec<Place>> {
        let line = |k: usize| {
            Poly::from(self.axes[0]).scale(&(7 + k).into()) + Poly::from(self.axes[1]).scale(&3.into())
                - Poly::constant(Rational::ratio(97 * (seed + k) % 61, 7))
        };
        plane.more_arc_points(curve, avoid, &[0, 1, 2].map(line))
    }

    /// Polynomials in the point off whose zeros no sign condition changes, nor which signs of the distances fit.
    fn sign_changes(&self) -> Result<Vec<Poly>> {
        let mut polys: Vec<Poly> = self.case.signs.iter().map(|(poly, _)| poly.clone()).collect();
        for (var, [numerator, denominator]) in &self.numbers {
            polys = polys
                .iter()
                .map(|poly| poly.substitute_over(&[(*var, numerator.clone())], denominator))
                .collect::<Result<_>>()?;
        }
        for equation in &self.case.equations {
            let distances = self.figure.open_distances(equation, self.known);
            for choice in 1..1usize << distances.len() {
                let dropped = distances
                    .iter()
                    .enumerate()
                    .filter(|(bit, _)| choice >> bit & 1 == 1)
                    .map(|(_, &var)| (var, Poly::ZERO));
                polys.push(equation - equation.substitute(&dropped.collect::<Vec<_>>())?);
            }
        }
        polys.extend(self.case.ends_of_members()?);
        polys.iter().map(|poly| self.figure.squared_out(poly, self.known)).collect()
    }
}
