//! Lifting in machine words: quadratically up to a word-size power `q` of the prime, then one digit
//! in base `q` at a time. The work grows with the square of the size of the result, but needs no
//! long integer.

use pappus_arith::{Int, Result, Zp, budget};

use super::doubling_steps;
use crate::{UPoly, zp_poly};

/// Up to this many digits in all coefficients together, this method beats the one with long
/// integers.
const MOST_DIGITS: usize = 1 << 17;

/// A sum of [`MOST_DIGITS`] products of such digits stays below 2^125.
const DIGIT_BITS: u32 = 54;

/// A monic polynomial modulo a power of `q`.
#[derive(Clone)]
pub(super) struct Digits {
    base: Zp,
    /// Layer j holds digit j of the coefficients. The first is monic, and the others are of lower
    /// degree.
    layers: Vec<Vec<u64>>,
}

impl Digits {
    /// A monic `f` whose coefficients are in `0..p^exponent`, unless it is too large for this
    /// method.
    pub fn new(f: &UPoly, field: Zp, exponent: u32) -> Option<Self> {
        let power = (1u64 << DIGIT_BITS).ilog(field.prime());
        let count = exponent.div_ceil(power);
        if count as usize * (f.degree() + 1) > MOST_DIGITS {
            return None;
        }
        let base = Zp::new(field.prime().pow(exponent.div_ceil(count)));
        let mut rest = f.clone();
        let divisor = Int::from(base.prime());
        let mut next_layer = |_| {
            let layer = rest.image(base);
            rest = rest.map(|c| c / &divisor);
            layer
        };
        Some(Self { base, layers: (0..count).map(&mut next_layer).collect() })
    }

    pub fn to_poly(&self) -> UPoly {
        let base = Int::from(self.base.prime());
        self.layers
            .iter()
            .rev()
            .fold(UPoly::default(), |sum, layer| sum.map(|c| c * &base) + UPoly::from_image(layer))
    }

    /// The two factors that have these images modulo the prime.
    ///
    /// Digit j of `f = g h` says that `g_j h_0 + h_j g_0` is an error `e` known from the lower
    /// digits. With `u` the inverse of `h_0` modulo `g_0`, that gives `g_j = u e mod g_0`, and then
    /// `h_j` by division.
    pub fn lift_pair(&self, field: Zp, images: [Vec<u64>; 2]) -> Result<[Self; 2]> {
        let base = self.base;
        let [g, h, inverse] = self.first_digits(field, images)?;
        let mut g = vec![g];
        let mut h = vec![h];
        let mut error = vec![0i128; self.layers[0].len()];
        let residues = |error: &[i128]| {
            let residue = |&e: &i128| base.reduce(e.unsigned_abs());
            zp_poly::trimmed(
                error
                    .iter()
                    .map(|e| if *e < 0 { base.neg(residue(e)) } else { residue(e) })
                    .collect(),
            )
        };
        for (j, layer) in self.layers.iter().enumerate() {
            error.iter_mut().zip(layer).for_each(|(e, &digit)| *e += i128::from(digit));
            (1..j).try_for_each(|i| subtract_product(&mut error, &g[i], &h[j - i]))?;
            if j > 0 {
                g.push(zp_poly::mul_mod(
                    base,
                    &zp_poly::rem(base, residues(&error), &g[0])?,
                    &inverse,
                    &g[0],
                )?);
                subtract_product(&mut error, &g[j], &h[0])?;
                h.push(zp_poly::div_rem(base, residues(&error), &g[0])?.0);
            }
            subtract_product(&mut error, &g[0], &h[j])?;
            error.iter_mut().for_each(|e| *e /= i128::from(base.prime()));
        }
        Ok([g, h].map(|layers| Self { base, layers }))
    }

    /// `g`, `h` and the inverse of `h` modulo `g`, all modulo `q`. Newton's step adds
    /// `(f mod g) / h mod g` to `g`.
    fn first_digits(&self, field: Zp, [mut g, mut h]: [Vec<u64>; 2]) -> Result<[Vec<u64>; 3]> {
        let mut inverse = zp_poly::inverse_mod(field, &h, &g)?.unwrap_or_default();
        for &exponent in &doubling_steps(self.base.prime().ilog(field.prime()))[1..] {
            let ring = Zp::new(field.prime().pow(exponent));
            let f: Vec<u64> = self.layers[0].iter().map(|c| c % ring.prime()).collect();
            let step = zp_poly::mul_mod(ring, &zp_poly::rem(ring, f.clone(), &g)?, &inverse, &g)?;
            ring.add_scaled(&mut g, 1, &step);
            h = zp_poly::div_rem(ring, f, &g)?.0;
            let product =
                zp_poly::mul_mod(ring, &zp_poly::rem(ring, h.clone(), &g)?, &inverse, &g)?;
            inverse = zp_poly::mul_mod(ring, &inverse, &zp_poly::sub(ring, vec![2], &product), &g)?;
        }
        Ok([g, h, inverse])
    }
}

/// Takes `a b` from `sums`, over the integers.
fn subtract_product(sums: &mut [i128], a: &[u64], b: &[u64]) -> Result<()> {
    let reversed: Vec<u64> = b.iter().rev().copied().collect();
    for (k, sum) in sums.iter_mut().enumerate().take((a.len() + b.len()).saturating_sub(1)) {
        if k % 256 == 0 {
            budget::check()?;
        }
        let skipped_a = (k + 1).saturating_sub(b.len());
        let skipped_b = b.len().saturating_sub(k + 1);
        *sum -= Zp::exact_dot(&a[skipped_a..], &reversed[skipped_b..]) as i128;
    }
    Ok(())
}
