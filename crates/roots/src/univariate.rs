//! The real roots of a polynomial in one variable.

use pappus_arith::{Error, Result, budget};
use pappus_poly::{Poly, UPoly, Var};

use crate::{Real, Tower, sturm};

/// Up to this degree a Sturm sequence is short, and counts without isolating.
const MOST_STURM_DEGREE: usize = 12;

/// From this degree on, an even polynomial is solved for the square. Below it, the exact form's
/// second level would cost more than the search saves.
const LEAST_HALVED_DEGREE: usize = 32;

/// A real root.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Root {
    /// The root.
    pub value: Real,
    /// How many times it is one.
    pub multiplicity: u32,
}

pub(crate) fn dense(f: &Poly) -> Result<UPoly> {
    if f.is_zero() {
        return Err(Error::domain("every number is a root of the zero polynomial"));
    }
    f.to_dense().ok_or_else(|| several_variables(f.vars()))
}

fn several_variables(vars: &[Var]) -> Error {
    let names: Vec<&str> = vars.iter().map(|var| var.name()).collect();
    Error::domain(format!(
        "expected a polynomial in one variable, but this one has {}",
        names.join(", ")
    ))
}

/// The real roots, ascending.
pub fn roots(f: &Poly) -> Result<Vec<Root>> {
    let mut all = Vec::new();
    let parts = dense(f)?.squarefree()?;
    for (part, multiplicity) in &parts {
        let values = simple_roots(part)?.into_iter();
        all.extend(values.map(|value| Root { value, multiplicity: *multiplicity }));
    }
    // The first digits are nearly always wanted, and here all threads can work on them.
    budget::parallel_map("refining roots", all.len(), f.term_count() * all.len() > 500, |index| {
        all[index].value.enclose(64)
    })?;
    if parts.len() > 1 {
        Real::sort_by(all, |a, b| a.value.compare_distinct(&b.value))
    } else {
        Ok(all)
    }
}

/// The roots of a square-free polynomial, ascending.
fn simple_roots(f: &UPoly) -> Result<Vec<Real>> {
    // Dividing by a factor would fill a sparse polynomial, and cost more than it saves.
    let is_dense = 4 * f.coefficients().iter().filter(|c| !c.is_zero()).count() > f.degree();
    let (rationals, rest) =
        if is_dense { f.split_rational_roots()? } else { (Vec::new(), f.clone()) };
    let mut values = Vec::new();
    if is_dense && rest.degree() >= LEAST_HALVED_DEGREE && rest.stride().is_multiple_of(2) {
        for square in simple_roots(&rest.deflated(2))? {
            if square.signum()? > 0 {
                let root = square.sqrt_of_square()?;
                values.extend([root.neg()?, root]);
            }
        }
    } else if rest.degree() > 0 {
        let var = Var::hidden("r", 0);
        let towers = Tower::default().extend_by_simple_roots(Poly::from_dense(var, &rest), var)?;
        values.extend(towers.iter().map(|tower| tower.coordinate(var)));
        if rationals.is_empty() {
            return Ok(values);
        }
    }
    values.extend(rationals.into_iter().map(Real::from));
    Real::sort_by(values, Real::compare_distinct)
}

/// The real roots, ascending, of a polynomial whose coefficients are values at a tower.
pub fn roots_at(tower: &Tower, f: &Poly) -> Result<Vec<Root>> {
    let free: Vec<Var> = f.vars().iter().copied().filter(|&var| !tower.has(var)).collect();
    let var = match free[..] {
        _ if free.len() == f.vars().len() => return roots(f),
        [] => return if tower.is_zero(f)? { roots(&Poly::ZERO) } else { Ok(Vec::new()) },
        [var] => var,
        _ => return Err(several_variables(&free)),
    };
    let root = |tower: &Tower| {
        let mut derivative = f.derivative(var);
        let mut multiplicity = 1;
        while tower.is_zero(&derivative)? {
            derivative = derivative.derivative(var);
            multiplicity += 1;
        }
        Ok(Root { value: tower.coordinate(var), multiplicity })
    };
    tower.extend(f, var)?.iter().map(root).collect()
}

/// The number of distinct real roots, from `low` to `high` with both included if a range is given.
pub fn count_roots(f: &Poly, range: Option<(&Real, &Real)>) -> Result<usize> {
    match (range.map(|(low, high)| (low.as_rational(), high.as_rational())), dense(f)?.degree()) {
        (Some((Some(low), Some(high))), ..=MOST_STURM_DEGREE) if low <= high => {
            sturm::count_between(f, low, high)
        }
        _ => count_within(&roots(f)?, range),
    }
}

/// How many of the roots there are, from `low` to `high` with both included if a range is given.
pub fn count_within(roots: &[Root], range: Option<(&Real, &Real)>) -> Result<usize> {
    let Some((low, high)) = range else { return Ok(roots.len()) };
    if low.compare(high)?.is_gt() {
        return Err(Error::domain("the range ends before it starts"));
    }
    roots
        .iter()
        .map(|root| {
            Ok(usize::from(low.compare(&root.value)?.is_le() && root.value.compare(high)?.is_le()))
        })
        .sum()
}

#[cfg(test)]
mod tests {
    use pappus_arith::{Int, Random, Rational};
    use pappus_poly::testing::{dense_poly, sparse_poly};

    use super::*;

    fn assert_agrees_with_sturm(f: &Poly) {
        let found = roots(f).unwrap();
        let far = Rational::from(f.norm() + Int::ONE);
        assert_eq!(found.len(), sturm::count_between(f, &-&far, &far).unwrap(), "{f}");
        for (below, root) in found.iter().enumerate() {
            let (low, high) = root.value.ball(700).unwrap().bounds();
            assert_eq!(sturm::count_between(f, &low, &high).unwrap(), 1, "{f}");
            assert_eq!(sturm::count_between(f, &-&far, &high).unwrap(), below + 1, "{f}");
        }
    }

    #[test]
    fn descartes_agrees_with_sturm() {
        let mut random = Random::new(30);
        let x = [Var::new("x")];
        for round in 0..90 {
            let mut linear = |_| dense_poly(&mut random, &x, 1, 3 + 30 * (round % 2));
            let rational_roots =
                Poly::product(&(0..round % 7).map(&mut linear).collect::<Vec<_>>()).unwrap();
            let rest = match round % 3 {
                0 => dense_poly(&mut random, &x, 9, 40),
                1 => sparse_poly(&mut random, &x, 14, 4, 3),
                _ => dense_poly(&mut random, &x, 3, 4).pow(2).unwrap(),
            };
            assert_agrees_with_sturm(&rational_roots.mul(&rest).unwrap());
        }
    }

    #[test]
    fn clusters_and_extreme_scales_are_separated() {
        let x = Poly::from(Var::new("x"));
        let near = (x.scale(&1_000_003.into()) - Poly::one()).pow(2).unwrap();
        assert_agrees_with_sturm(&(x.pow(31).unwrap() - near.scale(&2.into())));
        let huge = Poly::constant(Int::from(10).pow(400));
        assert_agrees_with_sturm(
            &(&x - &huge).mul(&(x.pow(2).unwrap().mul(&huge).unwrap() - Poly::one())).unwrap(),
        );
    }

    #[test]
    fn newton_steps_keep_every_root_of_a_cluster() {
        let mut random = Random::new(33);
        let x = Poly::from(Var::new("x"));
        for round in 0..24 {
            let center = &x - Poly::constant(Rational::ratio(random.int(12), 1009));
            let tiny = |bits: u64| {
                Poly::constant(Rational::dyadic(&Int::from(1 - 2 * (round % 2)), -(bits as i64)))
            };
            // Two or three real or complex roots, and now and then a tighter pair among them.
            let cluster =
                center.pow(2 + round as u32 / 2 % 2).unwrap() - tiny(300 + random.below(600));
            let inner =
                if round % 3 == 0 { center.pow(2).unwrap() - tiny(1100) } else { Poly::one() };
            assert_agrees_with_sturm(
                &Poly::product(&[cluster, inner, x.pow(2).unwrap() - Poly::constant(3)]).unwrap(),
            );
        }
    }

    #[test]
    fn multiplicities_are_reported() {
        let x = Poly::from(Var::new("x"));
        let f = (x.pow(2).unwrap() - Poly::constant(2))
            .pow(3)
            .unwrap()
            .mul(&x.pow(2).unwrap())
            .unwrap();
        assert_eq!(
            roots(&f).unwrap().iter().map(|root| root.multiplicity).collect::<Vec<_>>(),
            [3, 2, 3]
        );
    }
}
