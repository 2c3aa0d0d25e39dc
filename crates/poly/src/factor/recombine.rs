//! Van Hoeij's recombination of modular factors.
//!
//! The map `g -> f g'/g` turns products into sums, and for a true factor its coefficients are
//! small. So the 0-1 vector of each true factor is a short vector of a lattice that holds the top
//! bits of those coefficients. Vectors are dropped from the lattice only with proof, so every true
//! factor is a union of the classes of modular factors that the lattice cannot tell apart. When
//! each class gives a divisor of `f`, these divisors are irreducible.

use std::ops::Range;

use pappus_arith::{Crt, Int, Result, Zp, budget, rational_reconstruction};

use super::divisor::reduce;
use super::hensel;
use super::lattice::Lattice;
use crate::UPoly;

/// Bits of data in one lattice column: few enough for its reduction in floating point.
const COLUMN_BITS: u64 = 28;
/// Classes that this many more coefficients have not merged are likely right, and lack precision.
const STALE_COLUMNS: usize = 12;

/// The coefficients of `f g'/g` modulo an integer, from the top down. Those of `g'/g` are the power
/// sums of the roots of the monic `g`.
struct Logarithm<'a> {
    g: &'a UPoly,
    sums: Vec<Int>,
}

impl Logarithm<'_> {
    fn next(&mut self, f: &UPoly, modulus: &Int) -> Int {
        let convolved = |h: &UPoly, skipped: usize, sums: &[Int]| {
            let mut sum = Int::ZERO;
            let products = h.coefficients().iter().rev().skip(skipped).zip(sums.iter().rev());
            products.for_each(|(a, b)| sum.add_product(a, b));
            sum
        };
        let power = self.g.degree().saturating_sub(self.sums.len());
        let own = &self.g.coefficients()[power] * Int::from(power);
        self.sums.push((own - convolved(self.g, 1, &self.sums)).modulo(modulus));
        convolved(f, 0, &self.sums).modulo(modulus)
    }
}

/// A bound, in bits, of this coefficient of `f g'/g` for any true factor `g`.
///
/// It is a sum over roots `a` of a coefficient of `f/(x - a)`. That is a sum of the higher
/// coefficients of `f` times powers of `a`, and also of the lower ones times powers of `1/a`. The
/// first is bounded within any circle, and the second outside of it.
fn noise_bits(f: &UPoly, power: usize) -> u64 {
    let largest = |powers: Range<usize>, log_radius: i64| {
        let terms = powers.map(|k| (k, &f.coefficients()[k])).filter(|term| !term.1.is_zero());
        let bits = terms.map(|(k, c)| c.bits() as i64 + log_radius * (k as i64 - power as i64 - 1));
        bits.max().unwrap_or(0)
    };
    let within = |log_radius: i64| largest(power + 1..f.degree() + 1, log_radius);
    let outside = |log_radius: i64| largest(0..power + 1, log_radius);
    let mut low = -(f.max_bits() as i64);
    let mut high = f.max_bits() as i64;
    while high - low > 1 {
        let middle = (low + high) / 2;
        if within(middle) < outside(middle) { low = middle } else { high = middle }
    }
    let bits = [low, 0, high].map(|log_radius| within(log_radius).max(outside(log_radius)));
    bits.into_iter().min().unwrap_or(0).max(0) as u64 + 2 * u64::from(f.degree().ilog2() + 1)
}

/// The irreducible factors of a primitive square-free `f`, from its irreducible factors modulo a
/// prime.
pub(super) fn recombine(f: &UPoly, field: Zp, images: &[Vec<u64>]) -> Result<Vec<UPoly>> {
    let degree = f.degree();
    let mut lattice = Lattice::new(images.len());
    // This leaves a column's worth of data in every coefficient.
    let least_bits = f.max_bits() + 2 * u64::from(degree.ilog2() + 1) + COLUMN_BITS + 1;
    for doublings in 0.. {
        let exponent =
            ((least_bits << doublings) as f64 / (field.prime() as f64).log2()) as u32 + 2;
        let lifted = hensel::lift(f, field, images, exponent)?;
        let modulus = Int::from(field.prime()).pow(exponent);
        let mut logarithms: Vec<_> =
            lifted.iter().map(|g| Logarithm { g, sums: Vec::new() }).collect();
        let mut tried = 0;
        for power in (0..degree).rev() {
            budget::report(
                "recombining factors",
                images.len().saturating_sub(lattice.rank()),
                images.len(),
            )?;
            let data: Vec<Int> = logarithms.iter_mut().map(|log| log.next(f, &modulus)).collect();
            for window in 0..(modulus.bits() - 1).saturating_sub(noise_bits(f, power)) / COLUMN_BITS
            {
                let entry = |c: &Int| {
                    let digits = &(c << ((window + 1) * COLUMN_BITS + 1)) / &modulus;
                    ((digits + Int::ONE) >> 1).residue(1 << COLUMN_BITS) as i64
                };
                if !lattice.add_column(&data.iter().map(entry).collect::<Vec<_>>(), COLUMN_BITS)? {
                    break;
                }
            }
            let classes = lattice.classes();
            if classes.len() <= lattice.rank() && classes.len() != tried {
                tried = classes.len();
                if let Some(factors) = divisors(f, &lifted, &classes, &modulus)? {
                    return Ok(factors);
                }
            } else if classes.len() == tried
                && degree - power > (STALE_COLUMNS + 2 * tried) << (2 * doublings)
            {
                break;
            }
        }
    }
    unreachable!("the precisions have no end")
}

/// The factors of `f` that the classes stand for, if they all divide it.
fn divisors(
    f: &UPoly,
    lifted: &[UPoly],
    classes: &[Vec<usize>],
    modulus: &Int,
) -> Result<Option<Vec<UPoly>>> {
    let mut classes = classes.to_vec();
    classes.sort_by_key(|class| class.iter().map(|&index| lifted[index].degree()).sum::<usize>());
    let mut rest = f.clone();
    let mut factors = Vec::new();
    for class in &classes[..classes.len() - 1] {
        let times = |product: UPoly, &index: &usize| {
            product.mul(&lifted[index]).map(|product| reduce(&product, modulus))
        };
        let monic = class.iter().try_fold(UPoly::one(), times)?;
        // The factor's own leading coefficient needs less precision than that of f, and a few
        // coefficients show it.
        let mut lead = Int::ONE;
        for coefficient in
            monic.coefficients().iter().rev().skip(1).take(8).chain(&monic.coefficients()[..1])
        {
            lead *= rational_reconstruction(&(coefficient * &lead), modulus)?
                .as_ref()
                .map_or(rest.leading(), |fraction| fraction.denominator());
        }
        let scaled = |lead: &Int| monic.map(|c| (c * lead).centered(modulus));
        let is_plausible = rest.leading().exact_div(&lead).is_some()
            && Crt::looks_complete(scaled(&lead).coefficients(), modulus);
        let factor = scaled(if is_plausible { &lead } else { rest.leading() }).primitive();
        let Some(quotient) = rest.exact_div(&factor)? else { return Ok(None) };
        factors.push(factor);
        rest = quotient;
    }
    factors.push(rest);
    Ok(Some(factors))
}
