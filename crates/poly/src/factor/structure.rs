//! Factors that the shape of a polynomial gives away, and for which primes would be slow.

use pappus_arith::{Int, Result, primes};

use super::univariate::factor_by_primes;
use crate::{Poly, UPoly, Var};

/// Up to this degree there are too few factors modulo a prime for a search to gain anything.
const MOST_PLAIN_DEGREE: usize = 12;

impl UPoly {
    /// The primitive irreducible factors of a square-free polynomial.
    pub fn factor_squarefree(&self) -> Result<Vec<Self>> {
        let f = self.primitive();
        if f.degree() == 0 {
            return Ok(Vec::new());
        }
        if f.coefficients()[0].is_zero() {
            let rest = Self::new(f.coefficients()[1..].to_vec());
            return Ok([vec![Self::with_root(&0.into())], rest.factor_squarefree()?].concat());
        }
        if f.degree() <= MOST_PLAIN_DEGREE {
            return factor_by_primes(&f);
        }
        let stride = f.stride();
        let parts = without_stride(&f.deflated(stride))?;
        Ok(parts.iter().map(|part| inflated(part, stride)).collect::<Result<Vec<_>>>()?.concat())
    }
}

fn without_stride(f: &UPoly) -> Result<Vec<UPoly>> {
    let (roots, rest) = f.split_rational_roots()?;
    let (mut factors, rest) = rest.split_cyclotomic()?;
    factors.extend(roots.iter().map(UPoly::with_root));
    if rest.degree() > 0 {
        factors.extend(factor_by_primes(&rest)?);
    }
    Ok(factors)
}

/// The factors of `g(x^k)`, for an irreducible `g` other than `x`.
///
/// By Capelli's theorem it splits only if `g(x^q)` does, where `q` is 4 or a prime that divides `k`.
fn inflated(g: &UPoly, k: usize) -> Result<Vec<UPoly>> {
    if k > 1
        && let Some(order) = g.cyclotomic_order()
    {
        let gcd = |n: usize| Int::from(n).gcd(&k.into());
        let orders = (1..=k).filter(|&d| k.is_multiple_of(d) && gcd(order * d) == d.into());
        return Ok(orders.map(|d| UPoly::cyclotomic(order * d)).collect());
    }
    let primes = primes::dividing(k as u64).into_iter().map(|prime| prime as usize);
    for step in primes.chain(k.is_multiple_of(4).then_some(4)) {
        let parts = factor_by_primes(&g.inflated(step))?;
        if parts.len() > 1 {
            let factors = parts.iter().map(|part| inflated(part, k / step));
            return Ok(factors.collect::<Result<Vec<_>>>()?.concat());
        }
    }
    Ok(vec![g.inflated(k)])
}

/// The factors of a square-free polynomial that no variable divides, if its exponents lie on a line,
/// as those of a form in two variables do. It is then one in a single quotient of monomials.
pub(super) fn along_a_line(f: &Poly) -> Result<Option<Vec<Poly>>> {
    let mut rows = f.terms().map(|(row, _)| row);
    let (Some(first), Some(last)) = (rows.next(), rows.next_back()) else { return Ok(None) };
    let span: Vec<Int> =
        first.iter().zip(last).map(|(&a, &b)| Int::from(a) - Int::from(b)).collect();
    let degree = Int::gcd_of(&span);
    let direction: Vec<i64> = span.iter().filter_map(|part| (part / &degree).to_i64()).collect();
    let mut coefficients = vec![Int::ZERO; degree.to_i64().unwrap_or(0) as usize + 1];
    for (row, numerator) in f.terms() {
        let offsets = row.iter().zip(last).map(|(&a, &b)| i64::from(a) - i64::from(b));
        let power = (i64::from(row[0]) - i64::from(last[0])) / direction[0].max(1);
        if !offsets.eq(direction.iter().map(|step| step * power)) {
            return Ok(None);
        }
        coefficients[power as usize] = numerator.clone();
    }
    let factors = UPoly::new(coefficients).factor_squarefree()?;
    Ok(Some(factors.iter().map(|factor| on_line(factor, f.vars(), &direction)).collect()))
}

fn on_line(factor: &UPoly, vars: &[Var], direction: &[i64]) -> Poly {
    let degree = factor.degree() as i64;
    let row = |power: i64| {
        direction.iter().map(move |&step| (step * power - step.min(0) * degree) as u32)
    };
    let rows: Vec<u32> = (0..=degree).flat_map(row).collect();
    Poly::from_terms(vars, &rows, factor.coefficients().to_vec(), Int::ONE).primitive()
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;

    use super::*;
    use crate::testing::{dense_upoly, expand, vars};

    #[test]
    fn structure_gives_the_factors_that_primes_do() {
        let mut random = Random::new(11);
        let sorted = |mut factors: Vec<UPoly>| {
            factors.sort_by(|a, b| a.coefficients().cmp(b.coefficients()));
            factors
        };
        for round in 0..70 {
            // These are a cube, a square, and -4 times a fourth power.
            let root = [8, 9, -4, 2, 1, -1, 64][round % 7];
            let parts = [
                UPoly::with_root(&root.into()),
                UPoly::cyclotomic(1 + round % 10),
                dense_upoly(&mut random, 2, 2),
            ];
            let product = parts.iter().fold(UPoly::one(), |f, part| f.mul(part).unwrap());
            let f = product.inflated([1, 2, 3, 4, 6, 8][round % 6]).squarefree_part().unwrap();
            let plain = sorted(factor_by_primes(&f).unwrap());
            assert_eq!(sorted(f.factor_squarefree().unwrap()), plain);
            let form = on_line(&f, &vars("x y z"), &[2, -3, round as i64 % 2]);
            let factors = form.factor().unwrap();
            assert_eq!((factors.factors.len(), expand(&factors)), (plain.len(), form));
        }
    }
}
