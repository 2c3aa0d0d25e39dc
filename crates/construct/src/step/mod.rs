//! One step of a construction: a point from the loci of the constraints that only it still lacks.

mod circle;
mod samples;

use std::sync::Arc;

use pappus_arith::{Result, budget};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};
use pappus_solve::{Plane, keep};

use crate::figure::{Case, Figure, Values};
use crate::locus::Locus;
use crate::reach::Reach;
use crate::{Action, Instruction, StepLocus, Tools};

/// A position of the point, with the numbers that it fixes.
#[derive(Clone, Debug)]
pub(crate) struct Placement {
    pub values: Values,
    pub instruction: Instruction,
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

/// One choice of cases for a point. Unknown numbers are eliminated, and follow from the point
/// afterwards.
struct Attempt<'a> {
    figure: &'a Figure,
    known: &'a Values,
    name: Var,
    axes: [Var; 2],
    stated: Arc<Case>,
    /// The stated case with the point's reach, less the equations that give numbers.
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
    reach: &Reach,
    seed: usize,
) -> Result<Option<Vec<Placement>>> {
    let known = &reach.with_radii(known);
    let unknown = &figure.unknowns[point];
    let mut all = Vec::<Placement>::new();
    let axes = [unknown.vars[0], unknown.vars[1]];
    let cases = figure.combinations(conditions)?;
    let try_case = |index: usize| {
        let (mut case, owners) = cases[index].clone();
        let stated = Arc::new(case.clone());
        case.signs.extend(reach.margins.iter().map(|margin| (margin.clone(), 0)));
        let mut attempt = Attempt {
            figure,
            known,
            name: unknown.name,
            axes,
            stated,
            case,
            owners,
            numbers: Vec::new(),
        };
        attempt.eliminate_numbers()?.then(|| attempt.positions(seed)).transpose()
    };
    for placements in budget::parallel_map("placing a point", cases.len(), true, try_case)? {
        let Some(placements) = placements else { return Ok(None) };
        add_new(&mut all, placements, known)?;
    }
    Ok(Some(all))
}

/// Adds the placements that are not there yet. A sample is kept even so, if it stands for more than
/// its twin.
fn add_new(all: &mut Vec<Placement>, placements: Vec<Placement>, known: &Values) -> Result<()> {
    let added = |placement: &Placement| -> Vec<Real> {
        placement
            .values
            .iter()
            .filter(|(var, _)| !known.contains_key(var))
            .map(|(_, value)| value.clone())
            .collect()
    };
    let is_new = |placement: &Placement| {
        let mut rivals = all.iter().filter(|other| other.freedom >= placement.freedom);
        rivals.try_fold(true, |is_new, other| {
            Ok(is_new && !Real::lists_are_equal(&added(other), &added(placement))?)
        })
    };
    let new = keep(placements, is_new)?;
    all.extend(new);
    Ok(())
}

impl Attempt<'_> {
    /// Solves one equation for each unknown number, and puts the result into the others.
    fn eliminate_numbers(&mut self) -> Result<bool> {
        let numbers = self
            .figure
            .unknowns
            .iter()
            .filter(|unknown| unknown.vars.len() == 1)
            .map(|unknown| unknown.vars[0]);
        for var in numbers.filter(|var| !self.known.contains_key(var)) {
            let is_pivot = |(_, equation): &(usize, &Poly)| {
                let lead = equation.coefficient(var, 1);
                Ok(self.figure.is_known(&lead, self.known)
                    && self.figure.value(&lead, self.known)?.signum()? != 0)
            };
            // An equation that gives the number outright keeps the other loci simple.
            let pivots =
                keep(self.case.equations.iter().enumerate().collect(), is_pivot)?.into_iter();
            let Some((index, _)) = pivots.min_by_key(|(_, equation)| {
                self.figure.base_vars(equation).iter().any(|base| self.axes.contains(base))
            }) else {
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
            let pivot = self.case.equations.remove(index);
            let _ = self.owners.remove(index);
            self.case.equations = self
                .case
                .equations
                .iter()
                .map(|equation| equation.prem(&pivot, var))
                .collect::<Result<_>>()?;
            self.numbers.push((var, [-pivot.tail(var), pivot.leading(var)]));
        }
        Ok(true)
    }

    fn with_point(&self, point: [Real; 2]) -> Values {
        self.known.clone().into_iter().chain(self.axes.into_iter().zip(point)).collect()
    }

    /// The placement at a point, if the case holds there. The `met` equations are known to hold
    /// once squared.
    fn admit(
        &self,
        point: [Real; 2],
        met: &[usize],
        step: &Placement,
    ) -> Result<Option<Placement>> {
        let figure = self.figure;
        let mut values = self.with_point(point);
        for (var, [numerator, denominator]) in self.numbers.iter().rev() {
            values.insert(
                *var,
                figure.value(numerator, &values)?.div(&figure.value(denominator, &values)?)?,
            );
        }
        for &index in met {
            let equation = &self.case.equations[index];
            if !figure.holds_unsquared(
                equation,
                &figure.open_distances(equation, self.known),
                &values,
            )? {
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

    fn admit_all(
        &self,
        points: Vec<[Real; 2]>,
        met: &[usize],
        step: &Placement,
    ) -> Result<Vec<Placement>> {
        points.into_iter().filter_map(|point| self.admit(point, met, step).transpose()).collect()
    }

    fn points_at(&self, towers: &[Tower]) -> Vec<[Real; 2]> {
        towers.iter().map(|tower| self.axes.map(|axis| tower.coordinate(axis))).collect()
    }

    /// A placement on the loci of the `used` equations, which still lacks its values.
    fn on_loci(&self, used: &[usize], polys: &[Poly], loci: &[Locus]) -> Placement {
        let described = used.iter().filter_map(|&index| {
            let distances = self.figure.open_distances(&self.case.equations[index], self.known);
            Some(StepLocus {
                kind: loci[index].kind()?,
                constraint: self.owners[index],
                is_from_distances: !distances.is_empty(),
            })
        });
        let count = used.len().min(2);
        let action = [Action::Point, Action::On, Action::Intersect][count];
        let tools = used.iter().map(|&index| loci[index].tools()).max();
        Placement {
            values: Values::new(),
            instruction: Instruction::new(action, [self.name], described.collect()),
            tools: tools.unwrap_or(Tools::RulerCompass),
            loci: used.iter().map(|&index| polys[index].clone()).collect(),
            freedom: 2 - count,
            case: self.stated.clone(),
        }
    }

    fn positions(&self, seed: usize) -> Result<Vec<Placement>> {
        let polys: Vec<Poly> = self
            .case
            .equations
            .iter()
            .map(|equation| self.figure.squared_out(equation, self.known))
            .collect::<Result<_>>()?;
        let loci: Vec<Locus> = polys
            .iter()
            .map(|poly| Locus::of(self.figure, poly, self.axes, self.known))
            .collect::<Result<_>>()?;
        if loci.iter().any(|locus| matches!(locus, Locus::Nowhere)) {
            return Ok(Vec::new());
        }
        let mut order: Vec<usize> =
            (0..loci.len()).filter(|&index| !matches!(loci[index], Locus::Everywhere)).collect();
        order.sort_by_key(|&index| loci[index].tools());
        let step = |used: &[usize]| self.on_loci(used, &polys, &loci);
        let Some(&first) = order.first() else { return self.anywhere(seed, &step(&[])) };
        if let (Locus::Circle(circle), [_]) = (&loci[first], &order[..])
            && polys[first].degree_in(&self.axes) == 2
            && let Some(found) =
                self.around((circle, &polys[first]), &order, seed, &step(&order))?
        {
            return Ok(found);
        }
        for &second in &order[1..] {
            if let Some(points) = loci[first].meet(&loci[second])? {
                return self.admit_all(points, &[first, second], &step(&[first, second]));
            }
        }
        // By algebra: cut the first locus with the others in turn, until only points are left.
        let (base, all) = self.figure.at_tower(&polys, self.known)?;
        let plane = Plane { base: &base, axes: self.axes };
        let mut curve = plane.squarefree_part(&all[first])?;
        let mut found = Vec::new();
        for (count, &next) in order.iter().enumerate().skip(1) {
            let (points, shared) =
                plane.isolated_meetings(&curve, &plane.squarefree_part(&all[next])?)?;
            let placements =
                self.admit_all(self.points_at(&points), &order[..=count], &step(&[first, next]))?;
            add_new(&mut found, placements, self.known)?;
            let Some(shared) = shared else { return Ok(found) };
            curve = shared;
        }
        let on_curve = self.along(plane, &curve, &order, seed, &step(&[first]))?;
        if on_curve.iter().any(|placement| placement.freedom > 0) {
            return Ok(on_curve);
        }
        // Several borders may pass through one point.
        on_curve
            .into_iter()
            .try_for_each(|placement| add_new(&mut found, vec![placement], self.known))?;
        Ok(found)
    }
}
