//! A tower of subfields with steps of degree at most 4.
//!
//! Over a subfield of index k, the number's minimal polynomial is a product of small factors over
//! its own field, which Trager's norm gives. That product's values lie in the subfield, and one
//! whose degree is `n / k` generates it.

use pappus_arith::Result;
use pappus_elim::{Subresultants, resultant};
use pappus_poly::{Poly, Var};
use pappus_roots::{Exact, Real, Tower};

const MOST_STEP: u32 = 4;

/// One step of a tower.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TowerStep {
    /// The name of the step's number.
    pub name: &'static str,
    /// Its equation, in its own name and earlier ones.
    pub polynomial: Poly,
    /// The degree of that equation in its own name.
    pub degree: u32,
    /// The number, unless it depends on parameters.
    pub value: Option<Real>,
}

/// The steps up to the number, which is the last one's; `None` if its field has no such chain of
/// subfields.
pub(super) fn tower(number: &Real) -> Result<Option<Vec<TowerStep>>> {
    let minimal = number.minimal_polynomial()?;
    let step = |steps: Vec<TowerStep>, polynomial: Poly, degree: u32| {
        let [earlier, var] = [0, 1].map(|ahead| Var::new(&format!("t{}", steps.len() + ahead)));
        let polynomial =
            polynomial.rename(&[(Var::xy()[0], var), (Var::xy()[1], earlier)]).primitive();
        Some(
            [
                steps,
                vec![TowerStep {
                    name: var.name(),
                    polynomial,
                    degree,
                    value: Some(number.clone()),
                }],
            ]
            .concat(),
        )
    };
    let [x, y] = Var::xy();
    let degree = minimal.degree() as u32;
    let f = Poly::from_dense(x, &minimal);
    if degree <= 3 {
        return Ok(step(Vec::new(), f, degree));
    }
    let field = field_of(number)?;
    let factors = small_factors(&f, &field)?;
    for index in (2..=MOST_STEP).filter(|index| degree.is_multiple_of(*index) && *index < degree) {
        for block in products(&factors, 0, index - 1)? {
            let block = block.mul(&(Poly::from(x) - Poly::from(y)))?;
            for point in 0..=degree * index {
                let value = Exact {
                    tower: field.clone(),
                    numerator: block.at(x, &point.into())?,
                    denominator: block.leading(x),
                };
                let numerator = value.numerator.clone();
                let denominator = value.denominator.clone();
                let generator = Real::from(value);
                let own_degree = generator.minimal_polynomial()?.degree() as u32;
                if own_degree * index > degree {
                    break;
                } else if own_degree * index == degree {
                    let Some(steps) = tower(&generator)? else { return Ok(None) };
                    let below = field_of(&generator)?;
                    let relation =
                        denominator.rename(&[(y, x)]).mul(&y.into())? - numerator.rename(&[(y, x)]);
                    let polynomial = below
                        .reduce(&below.gcd(&Subresultants::new(f.clone(), relation, x))?)?
                        .primitive_in(&[x])?;
                    return Ok(step(steps, polynomial, index));
                }
            }
        }
    }
    Ok((degree <= MOST_STEP).then(|| step(Vec::new(), f, degree)).flatten())
}

/// The tower at which `y` is the number, by its minimal polynomial.
fn field_of(number: &Real) -> Result<Tower> {
    let (minimal, index, _) = number.as_root()?;
    let y = Var::xy()[1];
    Ok(Tower::default()
        .extend_by_simple_roots(Poly::from_dense(y, &minimal), y)?
        .swap_remove(index))
}

/// The irreducible factors of `f(x) / (x - y)` of degree below the largest step, where `y` is a
/// root of `f`.
fn small_factors(f: &Poly, field: &Tower) -> Result<Vec<Poly>> {
    let [x, y] = Var::xy();
    let at_root = f.rename(&[(x, y)]);
    let others = (f - &at_root).div(&(Poly::from(x) - Poly::from(y)))?;
    for shift in 2.. {
        let moved = |poly: &Poly, by: i32| {
            poly.substitute(&[(x, Poly::from(x) + Poly::from(y).scale(&by.into()))])
        };
        let norm = resultant(&at_root, &moved(&others, -shift)?, y)?;
        if norm.gcd(&norm.derivative(x))?.is_constant() {
            let small = norm
                .prime_factors()?
                .into_iter()
                .filter(|factor| factor.degree(x) < MOST_STEP * f.degree(x));
            let factor = |norm: Poly| {
                let remainder = field.reduce(&moved(&norm, shift)?.prem(f, x)?)?;
                field.reduce(&field.gcd(&Subresultants::new(others.clone(), remainder, x))?)
            };
            return small.map(factor).collect();
        }
    }
    unreachable!("only finitely many shifts give a norm with multiple roots")
}

/// The products of factors from `start` on whose degrees sum to `degree`.
fn products(factors: &[Poly], start: usize, degree: u32) -> Result<Vec<Poly>> {
    let mut all = if degree == 0 { vec![Poly::one()] } else { Vec::new() };
    for (index, factor) in factors.iter().enumerate().skip(start) {
        if let Some(rest) = degree.checked_sub(factor.degree(Var::xy()[0])) {
            all.extend(
                products(factors, index + 1, rest)?
                    .iter()
                    .map(|product| product.mul(factor))
                    .collect::<Result<Vec<_>>>()?,
            );
        }
    }
    Ok(all)
}
