//! Hensel lifting of a factorization from a prime to a power of it, along a balanced tree of the
//! factors.

mod digits;
mod doubling;

use pappus_arith::{Int, Result, Zp, budget};

use super::divisor::reduce;
use crate::{UPoly, zp_poly};
use digits::Digits;

/// The two halves of a tree of factors are lifted on different threads from this degree on.
const PARALLEL_DEGREE: usize = 64;

/// The monic factors modulo `p^exponent` of `f` that are congruent to its coprime monic `factors`
/// modulo `p`.
pub(super) fn lift(
    f: &UPoly,
    field: Zp,
    factors: &[Vec<u64>],
    exponent: u32,
) -> Result<Vec<UPoly>> {
    let modulus = Int::from(field.prime()).pow(exponent);
    let mut inverse = Int::from(field.inv(field.int(f.leading())));
    for _ in 0..=exponent.ilog2() {
        inverse = (&inverse * (Int::from(2) - &inverse * f.leading())).modulo(&modulus);
    }
    let monic = f.map(|c| (c * &inverse).modulo(&modulus));
    match Digits::new(&monic, field, exponent) {
        Some(digits) => {
            let lifted =
                along_tree(digits, field, factors, &|f, images| f.lift_pair(field, images))?;
            Ok(lifted.iter().map(|factor| reduce(&factor.to_poly(), &modulus)).collect())
        }
        None => along_tree(monic, field, factors, &|f, images| {
            doubling::lift_pair(f, field, images, exponent)
        }),
    }
}

/// Splits `f` into two by `lift_pair`, and each part in turn.
fn along_tree<T: Clone + Send + Sync>(
    f: T,
    field: Zp,
    factors: &[Vec<u64>],
    lift_pair: &(impl Fn(&T, [Vec<u64>; 2]) -> Result<[T; 2]> + Sync),
) -> Result<Vec<T>> {
    if factors.len() == 1 {
        return Ok(vec![f]);
    }
    let degree_of = |factors: &[Vec<u64>]| factors.iter().map(|g| g.len() - 1).sum::<usize>();
    let degree = degree_of(factors);
    let below_half = (1..factors.len())
        .map(|count| degree_of(&factors[..count]))
        .take_while(|&taken| 2 * taken <= degree)
        .count();
    let halves: [&[Vec<u64>]; 2] = factors.split_at(below_half.max(1)).into();
    let product = |half: &[Vec<u64>]| {
        half.iter().try_fold(vec![1], |product, g| zp_poly::mul(field, &product, g))
    };
    let lifted = lift_pair(&f, [product(halves[0])?, product(halves[1])?])?;
    let lift_half = |side: usize| along_tree(lifted[side].clone(), field, halves[side], lift_pair);
    Ok(budget::parallel_map("lifting factors", 2, degree >= PARALLEL_DEGREE, lift_half)?.concat())
}

/// Exponents from 1 to `last`, each at most twice the one before.
fn doubling_steps(last: u32) -> Vec<u32> {
    let mut exponents: Vec<u32> =
        std::iter::successors(Some(last), |&e| (e > 1).then(|| e.div_ceil(2))).collect();
    exponents.reverse();
    exponents
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;

    use super::*;
    use crate::factor_mod_prime;
    use crate::testing::dense_upoly;

    #[test]
    fn both_liftings_agree_and_multiply_back() {
        let mut random = Random::new(41);
        for (round, prime) in (0..40).zip([3, 5, 101, 1_048_573].into_iter().cycle()) {
            let field = Zp::new(prime);
            let exponent = 1 + random.below(120) as u32;
            let f = UPoly::new(
                [dense_upoly(&mut random, 2 + round, 300).coefficients(), &[Int::ONE]].concat(),
            );
            if !zp_poly::is_squarefree(field, &f.image(field)).unwrap() {
                continue;
            }
            let factors = factor_mod_prime(field, &f.image(field)).unwrap();
            let modulus = Int::from(prime).pow(exponent);
            let lifted = lift(&f, field, &factors, exponent).unwrap();
            let f = reduce(&f, &modulus);
            let by_doubling = |f: &UPoly, images| doubling::lift_pair(f, field, images, exponent);
            assert_eq!(lifted, along_tree(f.clone(), field, &factors, &by_doubling).unwrap());
            assert_eq!(
                reduce(&lifted.iter().fold(UPoly::one(), |all, g| all.mul(g).unwrap()), &modulus),
                f
            );
        }
    }
}
