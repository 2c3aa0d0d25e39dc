//! The part of a figure that has no point-by-point order: all its equations at once.

use pappus_arith::{Random, Rational, Result};
use pappus_elim::{discriminant, resultant};
use pappus_poly::{Poly, Var};
use pappus_roots::{Place, Real};
use pappus_solve::{Solutions, solve};

use crate::figure::{Case, Figure, Values};

/// Random values of a component's free variables are tried this often for a real figure.
const SAMPLES: u64 = 24;

/// After that, this many tries sweep the last free variable, so that they find a narrow family too.
const SWEEPS: u64 = 6;

#[derive(Default)]
pub(crate) struct Coupled {
    /// The isolated solutions.
    pub solutions: Vec<Values>,
    /// The largest dimension of a family that is shown to be real, a member of it, and its free variables' dependants.
    pub family: Option<(usize, Values, Vec<Var>)>,
    /// Whether a complex family was seen of which no real member was found.
    pub is_doubtful: bool,
}

pub(crate) fn solve_coupled(figure: &Figure, conditions: &[usize], vars: &[Var], known: &Values) -> Result<Coupled> {
    let mut result = Coupled::default();
    for (case, _) in figure.combinations(conditions)? {
        let squared: Vec<Poly> =
            case.equations.iter().map(|equation| figure.squared_out(equation, known)).collect::<Result<_>>()?;
        let ((mut base, mut polys), mut unknowns) = (figure.at_place(&squared, known)?, vars.to_vec());
        let mut solutions = solve(&base, &polys, vars)?;
        let strict = case
            .signs
            .iter()
            .filter(|sign| sign.1 > 0)
            .map(|sign| figure.squared_out(&sign.0, known))
            .collect::<Result<Vec<_>>>()?;
        if matches!(solutions, Solutions::Infinite { .. }) && strict.iter().any(|poly| poly.degree_in(vars) > 0) {
            // Families on which a strict sign fails throughout, such as two points falling together, are no figures.
            unknowns.push(Var::hidden("inverse", 0));
            (base, polys) = figure.at_place(
                &[&squared[..], &[Poly::product(&strict)?.mul(&unknowns[vars.len()].into())? - Poly::one()]].concat(),
                known,
            )?;
            solutions = solve(&base, &polys, &unknowns)?;
        }
        collect(&mut result, solutions, (&base, &polys, &unknowns), vars, &|place| {
            admit(figure, &case, vars, known, place)
        })?;
    }
    Ok(result)
}

fn admit(figure: &Figure, case: &Case, vars: &[Var], known: &Values, place: &Place) -> Result<Option<Values>> {
    let mut values = known.clone();
    values.extend(vars.iter().map(|&var| (var, place.coordinate(var))));
    for equation in &case.equations {
        if !figure.holds_unsquared(equation, &figure.open_distances(equation, known), &values)? {
            return Ok(None);
        }
    }
    Ok(figure.admits(case, &values)?.then_some(values))
}

/// Values of a chain's free variables to try. A sweep takes one between any two at which a member's roots meet.
fn samples(
    base: &Place,
    free: &[Var],
    chain: &[&(Var, Poly)],
    attempt: u64,
    random: &mut Random,
) -> Result<Vec<Place>> {
    let (swept, size) = (free.last().filter(|_| attempt >= SAMPLES), attempt % SAMPLES);
    let (mut place, mut values) = (base.clone(), Vec::new());
    for &var in free.iter().filter(|&var| Some(var) != swept) {
        let value = Rational::ratio(random.between(-1000, 1000), 1 + 997 / (1 + size * size));
        values.push((var, Poly::constant(value.clone())));
        place = place.with_value(var, &value.into())?;
    }
    let Some(&swept) = swept else { return Ok(vec![place]) };
    let mut events = Poly::one();
    for (var, member) in chain.iter().rev() {
        let member = member.substitute(&values)?;
        let above = if events.has(*var) { resultant(&member, &events, *var)? } else { events };
        let own = if member.degree(*var) > 1 { discriminant(&member, *var)? } else { Poly::one() };
        events = Poly::product(&[above, own].into_iter().filter(|poly| !poly.is_zero()).collect::<Vec<_>>())?
            .squarefree_part()?;
    }
    let events: Vec<Real> = base.extend(&events, swept)?.iter().map(|event| event.coordinate(swept)).collect();
    Real::rationals_around(&events)?.into_iter().map(|value| place.with_value(swept, &value.into())).collect()
}

type System<'a> = (&'a Place, &'a [Poly], &'a [Var]);

fn collect(
    result: &mut Coupled,
    solutions: Solutions,
    (base, polys, unknowns): System,
    vars: &[Var],
    admit: &dyn Fn(&Place) -> Result<Option<Values>>,
) -> Result<()> {
    let (mut isolated, mut random) = (Vec::new(), Random::new(0));
    match solutions {
        Solutions::Finite { real, .. } => isolated = real,
        Solutions::Infinite { components, .. } => {
            for component in components {
                let free: Vec<Var> =
                    unknowns.iter().copied().filter(|&var| component.chain.member(var).is_none()).collect();
                let chain: Vec<&(Var, Poly)> =
                    component.chain.members().iter().filter(|(var, _)| unknowns.contains(var)).collect();
                let mut is_real = result.family.as_ref().is_some_and(|family| family.0 >= free.len());
                for attempt in 0..if free.is_empty() { 1 } else { SAMPLES + SWEEPS } {
                    if is_real {
                        break;
                    }
                    let mut places = samples(base, &free, &chain, attempt, &mut random)?;
                    for (var, poly) in &chain {
                        places =
                            places.iter().map(|place| place.extend(poly, *var)).collect::<Result<Vec<_>>>()?.concat();
                    }
                    let is_member = |place: &Place| {
                        let zeros = |polys: &[Poly]| {
                            polys.iter().map(|poly| place.is_zero(poly)).collect::<Result<Vec<bool>>>()
                        };
                        Ok(!zeros(&component.nonzero)?.contains(&true) && !zeros(polys)?.contains(&false))
                    };
                    for place in pappus_solve::keep(places, is_member)? {
                        if free.is_empty() {
                            isolated.push(place);
                        } else if !is_real && let Some(values) = admit(&place)? {
                            let mut moving = free.clone();
                            chain.iter().for_each(|(var, poly)| {
                                moving.extend(moving.iter().any(|&other| poly.has(other)).then_some(*var))
                            });
                            (result.family, is_real) = (Some((free.len(), values, moving)), true);
                        }
                    }
                }
                result.is_doubtful |= !is_real && !free.is_empty();
            }
        }
    }
    'places: for values in isolated.iter().map(admit).collect::<Result<Vec<_>>>()?.into_iter().flatten() {
        let own = |values: &Values| vars.iter().map(|var| values[var].clone()).collect::<Vec<Real>>();
        for other in &result.solutions {
            if Real::lists_are_equal(&own(other), &own(&values))? {
                continue 'places;
            }
        }
        result.solutions.push(values);
    }
    Ok(())
}
