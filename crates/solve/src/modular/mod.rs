//! The modular route to finitely many solutions: a rational univariate representation, verified
//! over the rationals.
//!
//! Images modulo primes propose `f(t) = 0`, `x_i = v_i(t) / f'(t)`. Substitution proves that these
//! are distinct solutions. That there are no others is proved by counting, or else by a Gröbner
//! basis over the rationals.

mod image;

use pappus_arith::{
    Crt, Int, Random, Rational, Result, Zp, budget, primes, rational_reconstruction,
};
use pappus_elim::groebner::{Basis, TermOrder};
use pappus_poly::{Poly, Var};
use pappus_roots::Tower;

use crate::Solutions;
use image::{Image, basis_modulo};

/// The solutions, or `None` if there are infinitely many or the primes misled.
pub(crate) fn solve(base: &Tower, polys: &[Poly], vars: &[Var]) -> Result<Option<Solutions>> {
    let order = TermOrder::new(&[vars])?;
    let keeps_terms =
        |field: &Zp| polys.iter().flat_map(Poly::numerators).all(|n| field.int(n) != 0);
    let mut fields = primes::word_fields().filter(keeps_terms);
    let guide = basis_modulo(fields.next().expect("the primes have no end"), &order, polys, None)?;
    let Some(standard) = guide.standard_monomials()? else { return Ok(None) };
    // Without solutions at infinity, the homogenised equations' Hilbert function counts the
    // solutions with their multiplicities, and it can only rise modulo a prime.
    let tops: Vec<Poly> = polys.iter().map(|poly| poly.top_form(vars)).collect();
    let most = basis_modulo(guide.ring, &order, &tops, None)?
        .standard_monomials()?
        .map(|_| standard.len());
    if standard.is_empty() {
        let is_empty = most.is_some() || Basis::by_homogenising(&order, polys)?.is_trivial();
        return Ok(is_empty.then(|| Solutions::Finite { complex: 0, real: Vec::new() }));
    }
    let t = Var::fresh("t", |var| base.has(var) || vars.contains(&var));
    let mut random = Random::new(0);
    let mut weights: Vec<Int> =
        vars.iter().enumerate().map(|(k, _)| i32::from(k + 1 == vars.len()).into()).collect();
    let first = loop {
        if let Some(image) = Image::new(&guide, &weights)? {
            break image;
        }
        weights.iter_mut().for_each(|weight| {
            *weight = &*weight * Int::from(2) + Int::from(random.between(-3, 3))
        });
    };
    let image =
        |field: Zp| Image::new(&basis_modulo(field, &order, polys, Some(&guide))?, &weights);
    let Some(lists) = lift(first, guide.ring, fields, image)? else { return Ok(None) };
    let mut parts: Vec<Poly> =
        lists.iter().map(|list| Poly::from_coefficients(t, list)).collect::<Result<_>>()?;
    let f = parts.remove(0);
    let form = Poly::sum(
        vars.iter()
            .zip(weights)
            .map(|(&var, weight)| Poly::from(var).scale(&weight.into()))
            .collect(),
    );
    let representation = Representation {
        t,
        slope: f.derivative(t),
        f,
        coordinates: vars.iter().copied().zip(parts).collect(),
        form,
    };
    let count = representation.f.degree(t) as usize;
    if !representation.solves(polys)?
        || (most != Some(count)
            && !representation.is_complete(&Basis::by_homogenising(&order, polys)?)?)
    {
        return Ok(None);
    }
    Ok(Some(Solutions::Finite { complex: count, real: representation.real_points(base)? }))
}

/// The rational coefficient lists of which the images are residues, once a further prime confirms
/// them.
fn lift(
    first: Image,
    field: Zp,
    mut fields: impl Iterator<Item = Zp>,
    image: impl Fn(Zp) -> Result<Option<Image>> + Sync,
) -> Result<Option<Vec<Vec<Poly>>>> {
    let mut values = vec![Int::ZERO; first.residues.len()];
    let mut modulus = Int::ONE;
    Crt::extend(&mut values, &mut modulus, field, &first.residues);
    let mut used = 1;
    let mut refused = 0;
    while refused <= used {
        let guess = reconstruct(&values, &modulus)?;
        let batch: Vec<Zp> =
            fields.by_ref().take(if guess.is_some() { 1 } else { 2 * (1 + used / 8) }).collect();
        let images = budget::parallel_map("solving modulo primes", batch.len(), true, |index| {
            image(batch[index])
        })?;
        for (field, image) in batch.into_iter().zip(images) {
            let Some(image) = image.filter(|image| image.residues.len() == values.len()) else {
                refused += 1;
                continue;
            };
            let agrees = |guess: &&Vec<Rational>| {
                guess.iter().zip(&image.residues).all(|(q, &r)| field.rational(q) == Some(r))
            };
            if let Some(guess) = guess.as_ref().filter(agrees) {
                return Ok(Some(
                    guess
                        .chunks(first.length)
                        .map(|list| list.iter().cloned().map(Poly::constant).collect())
                        .collect(),
                ));
            }
            Crt::extend(&mut values, &mut modulus, field, &image.residues);
            used += 1;
        }
    }
    Ok(None)
}

/// The fractions share most of their denominator, so after the first few each is small when
/// multiplied by that.
fn reconstruct(values: &[Int], modulus: &Int) -> Result<Option<Vec<Rational>>> {
    let mut common = Int::ONE;
    let mut fractions = Vec::with_capacity(values.len());
    for value in values {
        let scaled = (value * &common).centered(modulus);
        if 2 * scaled.bits() + 2 < modulus.bits() {
            fractions.push(Rational::ratio(scaled, common.clone()));
            continue;
        }
        let Some(fraction) = rational_reconstruction(&scaled, modulus)? else { return Ok(None) };
        fractions.push(&fraction / Rational::from(common.clone()));
        common *= fraction.denominator();
        if 2 * common.bits() > modulus.bits() {
            return Ok(None);
        }
    }
    Ok(Some(fractions))
}

/// The points `coordinate / slope` at the roots of `f`; `t` is meant to be the value of `form`.
struct Representation {
    t: Var,
    f: Poly,
    slope: Poly,
    coordinates: Vec<(Var, Poly)>,
    form: Poly,
}

impl Representation {
    /// Whether the points are solutions, and distinct.
    fn solves(&self, polys: &[Poly]) -> Result<bool> {
        let equations = [polys, &[&self.form - Poly::from(self.t)]].concat();
        let vanishes = |index: usize| {
            let numerator = equations[index].substitute_over(&self.coordinates, &self.slope)?;
            Ok(numerator
                .to_dense()
                .unwrap_or_default()
                .exact_div(&self.f.primitive().to_dense().unwrap_or_default())?
                .is_some())
        };
        Ok(self.f.gcd(&self.slope)?.is_constant()
            && !budget::parallel_map("verifying", equations.len(), true, vanishes)?
                .contains(&false))
    }

    /// Whether the ideal has no other zeros: it has no more in all, or the representation's
    /// equations are nilpotent.
    fn is_complete(&self, basis: &Basis<pappus_elim::groebner::Integers>) -> Result<bool> {
        let Some(standard) = basis.standard_monomials()? else { return Ok(false) };
        let Some(excess) =
            standard.len().checked_sub(self.f.degree(self.t) as usize).filter(|&excess| excess > 0)
        else {
            return Ok(true);
        };
        let at_form = |poly: &Poly| {
            poly.coefficients(self.t)
                .iter()
                .rev()
                .try_fold(Poly::ZERO, |sum, c| basis.normal_form(&(sum.mul(&self.form)? + c)))
        };
        let slope = at_form(&self.slope)?;
        let mut equations = vec![at_form(&self.f)?];
        for (var, numerator) in &self.coordinates {
            equations.push(basis.normal_form(&(slope.mul(&(*var).into())? - at_form(numerator)?))?);
        }
        for equation in equations {
            if !(0..=excess.ilog2())
                .try_fold(equation, |power, _| basis.normal_form(&power.primitive().pow(2)?))?
                .is_zero()
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn real_points(&self, base: &Tower) -> Result<Vec<Tower>> {
        let mut towers = base.extend_by_simple_roots(self.f.primitive(), self.t)?;
        for (var, numerator) in &self.coordinates {
            let linear = (self.slope.mul(&(*var).into())? - numerator).primitive();
            for tower in &mut towers {
                *tower = tower.extend_by_simple_roots(linear.clone(), *var)?.swap_remove(0);
            }
        }
        Ok(towers)
    }
}
