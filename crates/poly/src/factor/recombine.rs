//! Van Hoeij's recombination of modular factors.
//!
//! The map `g -> f g'/g` turns products into sums, and for a true factor its coefficients are
//! small. So the 0-1 vector of each true factor is a short vector of a lattice that holds the top
//! bits of those coefficients. Vectors are dropped from the lattice only with proof, so every true
//! factor is a union of the classes of modular factors that the lattice cannot tell apart. When
//! each class gives a divisor of `f`, these divisors are irreducible.

use pappus_arith::{Crt, Int, Result, Zp, budget, rational_reconstruction};

use super::divisor::{Divisor, reduce};
use super::hensel;
use super::lattice::Lattice;
use crate::UPoly;

/// Bits of data in one lattice column: few enough for its reduction in floating point.
const COLUMN_BITS: u64 = 28;

/// This many top coefficients need no division, and part the few factors that most polynomials
/// have.
const TOP_COEFFICIENTS: usize = 12;

/// The top coefficients of `f g'/g`, descending. Those of `g'/g` are the power sums of the roots of
/// the monic `g`.
fn top_coefficients(f: &UPoly, g: &UPoly, modulus: &Int) -> Vec<Int> {
    let convolved = |h: &UPoly, skipped: usize, sums: &[Int]| {
        let products = h.coefficients().iter().rev().skip(skipped).zip(sums.iter().rev());
        products.fold(Int::ZERO, |sum, (a, b)| sum + a * b)
    };
    let slope = g.derivative();
    let mut sums = Vec::new();
    for k in 0..TOP_COEFFICIENTS {
        let coefficient = slope.coefficients().iter().rev().nth(k).cloned().unwrap_or_default();
        sums.push((coefficient - convolved(g, 1, &sums)).modulo(modulus));
    }
    (0..TOP_COEFFICIENTS).map(|k| convolved(f, 0, &sums[..=k])).collect()
}

/// The irreducible factors of a primitive square-free `f`, from its irreducible factors modulo a
/// prime.
pub(super) fn recombine(f: &UPoly, field: Zp, images: &[Vec<u64>]) -> Result<Vec<UPoly>> {
    let count = images.len();
    let degree = f.degree();
    // A coefficient of f/(x - a) is a sum of coefficients of f times powers of a, or of 1/a: at
    // most the 1-norm of f.
    let noise_bits = f.max_bits() + 2 * u64::from((degree + 1).ilog2() + 1);
    let mut lattice = Lattice::new(count);
    let mut windows = 0..1;
    loop {
        let bits = noise_bits + windows.end * COLUMN_BITS + 1;
        let exponent = (bits as f64 / (field.prime() as f64).log2()) as u32 + 2;
        let lifted = hensel::lift(f, field, images, exponent)?;
        let modulus = Int::from(field.prime()).pow(exponent);
        let mut tried = 0;
        // Adds one coefficient of each factor's f g'/g to the lattice, and tries the classes if
        // they are new.
        let mut learn = |window: u64, coefficients: Vec<Int>| {
            let entry = |c: &Int| {
                let fraction = (c << (window * COLUMN_BITS)).modulo(&modulus);
                (((&fraction << (COLUMN_BITS + 1)) / &modulus + Int::ONE) >> 1)
                    .to_i64()
                    .unwrap_or(0)
            };
            lattice.add_column(&coefficients.iter().map(entry).collect::<Vec<_>>(), COLUMN_BITS)?;
            let classes = lattice.classes();
            let is_new = classes.len() <= lattice.rank() && classes.len() != tried;
            tried = if is_new { classes.len() } else { tried };
            if is_new { divisors(f, &lifted, &classes, &modulus) } else { Ok(None) }
        };
        if windows.start == 0 && degree > 2 * TOP_COEFFICIENTS {
            let tops: Vec<Vec<Int>> =
                lifted.iter().map(|g| top_coefficients(f, g, &modulus)).collect();
            for k in 1..TOP_COEFFICIENTS {
                if let Some(factors) = learn(0, tops.iter().map(|top| top[k].clone()).collect())? {
                    return Ok(factors);
                }
            }
        }
        let logarithmic = |index: usize| {
            let cofactor = Divisor::new(&lifted[index], degree, &modulus)?.div_rem(f)?.0;
            Ok(reduce(&cofactor.mul(&lifted[index].derivative())?, &modulus))
        };
        let data = budget::parallel_map("recombining factors", count, degree > 60, logarithmic)?;
        // The middle coefficients carry the most independent data.
        let powers =
            (0..degree).map(|k| if k % 2 == 0 { (degree + k) / 2 } else { (degree - k - 1) / 2 });
        for (window, power) in
            windows.clone().flat_map(|window| powers.clone().map(move |power| (window, power)))
        {
            let column = data
                .iter()
                .map(|d| d.coefficients().get(power).cloned().unwrap_or_default())
                .collect();
            if let Some(factors) = learn(window, column)? {
                return Ok(factors);
            }
        }
        windows = windows.end..2 * windows.end + 1 + noise_bits / COLUMN_BITS / 2;
    }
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
