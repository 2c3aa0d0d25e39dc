//! Chinese remaindering and rational reconstruction.

mod batch;
mod fraction;
mod lift;

use std::sync::OnceLock;

use crate::{Int, Result, Zp, budget};
pub use batch::Images;
pub use fraction::{clear_denominators, rational_reconstruction};
pub use lift::{Fractions, lift};

/// Up to this many primes are combined by one flat sum of limb products; more, by a tree of such
/// sums.
const FLAT_PRIMES: usize = 192;

/// Recovers integers from their residues modulo a fixed list of distinct primes.
///
/// With `M` their product, the integer is the sum of `(r_i w_i mod p_i) M/p_i`, where `w_i` inverts
/// `M/p_i` modulo `p_i`.
pub struct Crt {
    weights: Vec<(Zp, u64)>,
    tree: Tree,
    half_modulus: Int,
    /// The modulus and each `M/p_i`, if their sums fit a double word.
    narrow: Option<(u128, Vec<u128>)>,
    digits: OnceLock<batch::Digits>,
}

struct Tree {
    modulus: Int,
    node: Node,
}

enum Node {
    /// For each prime, the `width` limbs of the product of the others.
    Flat {
        cofactors: Vec<u64>,
        width: usize,
    },
    Halves(Box<[Tree; 2]>),
}

impl Tree {
    fn new(primes: &[u64]) -> Result<Self> {
        budget::check()?;
        if primes.len() > FLAT_PRIMES {
            let (low, high) = primes.split_at(primes.len() / 2);
            let halves = [Self::new(low)?, Self::new(high)?];
            return Ok(Self {
                modulus: &halves[0].modulus * &halves[1].modulus,
                node: Node::Halves(halves.into()),
            });
        }
        let modulus = primes.iter().fold(Int::ONE, |product, &p| product * Int::from(p));
        let width = modulus.bits().div_ceil(64) as usize + 1;
        let mut cofactors = Vec::with_capacity(width * primes.len());
        for (i, &p) in primes.iter().enumerate() {
            (&modulus / Int::from(p)).write_limbs(&mut cofactors);
            cofactors.resize((i + 1) * width, 0);
        }
        Ok(Self { modulus, node: Node::Flat { cofactors, width } })
    }

    /// Appends each prime's weight; `outside` is congruent to the product of the primes not in this
    /// tree.
    fn weigh(&self, primes: &[u64], outside: &Int, weights: &mut Vec<(Zp, u64)>) -> Result<()> {
        budget::check()?;
        match &self.node {
            Node::Flat { cofactors, width } => {
                weights.extend(primes.iter().zip(cofactors.chunks(*width)).map(
                    |(&p, cofactor)| {
                        let field = Zp::new(p);
                        let inside = cofactor
                            .iter()
                            .rev()
                            .fold(0, |r, &l| field.reduce(u128::from(r) << 64 | u128::from(l)));
                        (field, field.inv(field.mul(inside, field.int(outside))))
                    },
                ));
                Ok(())
            }
            Node::Halves(halves) => {
                let [low, high] = &**halves;
                let (low_primes, high_primes) = primes.split_at(primes.len() / 2);
                low.weigh(low_primes, &(outside * &high.modulus).modulo(&low.modulus), weights)?;
                high.weigh(high_primes, &(outside * &low.modulus).modulo(&high.modulus), weights)
            }
        }
    }

    fn sum(&self, digits: &[u64]) -> Int {
        match &self.node {
            Node::Flat { cofactors, width } => {
                let mut limbs = vec![0u64; *width];
                for (&digit, cofactor) in digits.iter().zip(cofactors.chunks(*width)) {
                    let mut carry = 0u128;
                    for (limb, &c) in limbs.iter_mut().zip(cofactor) {
                        carry += u128::from(*limb) + u128::from(digit) * u128::from(c);
                        *limb = carry as u64;
                        carry >>= 64;
                    }
                }
                Int::from_limbs(false, &limbs)
            }
            Node::Halves(halves) => {
                let [low, high] = &**halves;
                let (low_digits, high_digits) = digits.split_at(digits.len() / 2);
                low.sum(low_digits) * &high.modulus + high.sum(high_digits) * &low.modulus
            }
        }
    }
}

impl Crt {
    /// Prepares for these primes.
    pub fn new(primes: &[u64]) -> Result<Self> {
        let tree = Tree::new(primes)?;
        let mut weights = Vec::with_capacity(primes.len());
        tree.weigh(primes, &Int::ONE, &mut weights)?;
        let is_narrow = tree.modulus.bits() <= 124 && primes.len() <= 8;
        let modulus = if is_narrow { tree.modulus.to_i128().map(i128::unsigned_abs) } else { None };
        let narrow = modulus
            .map(|modulus| (modulus, primes.iter().map(|&p| modulus / u128::from(p)).collect()));
        Ok(Self {
            weights,
            narrow,
            half_modulus: &tree.modulus >> 1,
            tree,
            digits: OnceLock::new(),
        })
    }

    /// The product of the primes.
    pub fn modulus(&self) -> &Int {
        &self.tree.modulus
    }

    /// The integer of least absolute value with these residues, which are overwritten.
    pub fn combine(&self, residues: &mut [u64]) -> Int {
        if residues.iter().all(|&r| r == 0) {
            return Int::ZERO;
        }
        for (r, &(field, weight)) in residues.iter_mut().zip(&self.weights) {
            *r = field.mul(*r, weight);
        }
        if let Some((modulus, cofactors)) = &self.narrow {
            let add = |sum: u128, (&digit, cofactor): (&u64, &u128)| {
                let sum = sum + u128::from(digit) * cofactor;
                sum.min(sum.wrapping_sub(*modulus))
            };
            let value = residues.iter().zip(cofactors).fold(0, add);
            return (value as i128 - if value > modulus / 2 { *modulus as i128 } else { 0 }).into();
        }
        let mut value = self.tree.sum(residues).modulo(self.modulus());
        if value > self.half_modulus {
            value -= self.modulus();
        }
        value
    }

    /// Extends centred `values` modulo `modulus` by their `residues` in one more field.
    pub fn extend(values: &mut [Int], modulus: &mut Int, field: Zp, residues: &[u64]) {
        let inverse = field.inv(field.int(modulus));
        for (value, &residue) in values.iter_mut().zip(residues) {
            let digit = field.centered(field.mul(field.sub(residue, field.int(value)), inverse));
            value.add_product(modulus, &digit.into());
        }
        *modulus *= &field.prime().into();
    }

    /// Whether the values are so far below the modulus that they are likely final, and worth the
    /// cost of checking.
    pub fn looks_complete(values: &[Int], modulus: &Int) -> bool {
        values.iter().all(|value| value.bits() + 10 < modulus.bits())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Random, primes};

    #[test]
    fn integers_are_recovered_from_residues() {
        let mut random = Random::new(5);
        for count in [1, 2, 4, 5, 70, 3 * FLAT_PRIMES] {
            let primes = primes::lane_primes(count);
            let value = random.int(count as u64 * primes::LANE_PRIME_BITS - 1);
            let mut residues: Vec<u64> = primes.iter().map(|&p| value.residue(p)).collect();
            let mut values = [Int::ZERO];
            let mut modulus = Int::ONE;
            for (&p, &r) in primes.iter().zip(&residues) {
                Crt::extend(&mut values, &mut modulus, Zp::new(p), &[r]);
            }
            assert_eq!(values[0], value);
            assert_eq!(Crt::new(&primes).unwrap().combine(&mut residues), value);
        }
    }
}
