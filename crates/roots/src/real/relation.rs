//! Guessing an integer relation among numbers, in machine words. A guess proves nothing.
//!
//! The lattice of Lenstra, Lenstra and Lovász (1982), "Factoring polynomials with rational
//! coefficients", is fed the digits a few at a time, so that doubles suffice to reduce it.

use pappus_arith::Ball;

/// The numbers are held to this many bits, which leaves room in an `i128` for small combinations.
pub(super) const FIXED_BITS: i32 = 104;

/// Each round adds this many bits, which is what the projections then lose of a double's 53.
const BITS_PER_ROUND: i32 = 26;

/// A round takes some tens of steps; many more mean that rounding errors have taken over.
const MOST_STEPS: usize = 400;

/// Doubles hold sums of integers below this exactly.
const MOST_COEFFICIENT: f64 = (1u64 << 50) as f64;

/// A relation convinces if unrelated numbers have one so good with at most this probability.
const MOST_CHANCE: f64 = 1.0 / 8192.0;

/// Lovász's condition. A weak one takes fewer steps, and a true relation is far shorter than the
/// rest.
const LOVASZ: f64 = 0.5;

/// A combination of the numbers.
#[derive(Clone, Copy)]
struct Row<const N: usize> {
    coefficients: [f64; N],
    sum: i128,
}

/// A row's part that is orthogonal to the earlier rows, where its sum counts with some weight.
#[derive(Clone, Copy)]
struct Projection<const N: usize> {
    coefficients: [f64; N],
    sum: f64,
    length_squared: f64,
}

/// Small integers, not all zero, that combine the numbers to zero within their errors, as far as
/// the first `bits` bits of the largest show them.
pub(super) fn guess<const N: usize>(numbers: [&Ball; N], bits: i32) -> Option<[i64; N]> {
    let top = numbers.iter().map(|ball| ball.magnitude().ceiling_exponent()).max()?;
    let unit = top - i64::from(FIXED_BITS);
    let worst = numbers.iter().map(|ball| ball.radius()).filter(|radius| !radius.is_zero());
    let lost_bits = worst.map(|radius| radius.ceiling_exponent() - unit).max().unwrap_or(0);
    // Bits that happen to be known beyond those asked for must not change the guess.
    let lost_bits = lost_bits.clamp((FIXED_BITS - bits).into(), FIXED_BITS.into());
    let error = 2f64.powi(lost_bits as i32 + 1);
    let mut rows = [Row { coefficients: [0.0; N], sum: 0 }; N];
    for (index, (row, ball)) in rows.iter_mut().zip(numbers).enumerate() {
        row.coefficients[index] = 1.0;
        row.sum = ball.to_fixed(unit).to_i128()?;
    }
    let sizes = rows.map(|row| (row.sum as f64).abs());
    for round in 1..=bits / BITS_PER_ROUND {
        reduce(&mut rows, 2f64.powi(round * BITS_PER_ROUND - FIXED_BITS))?;
        let magnitudes = rows[0].coefficients.map(f64::abs);
        let tolerance = error * magnitudes.iter().sum::<f64>();
        if (rows[0].sum as f64).abs() <= tolerance {
            let rivals: f64 = magnitudes.iter().map(|magnitude| 2.0 * magnitude + 1.0).product();
            let spread: f64 =
                magnitudes.iter().zip(sizes).map(|(magnitude, size)| magnitude * size).sum();
            let is_convincing = rivals * tolerance <= MOST_CHANCE * spread;
            return is_convincing
                .then(|| rows[0].coefficients.map(|coefficient| coefficient as i64));
        }
    }
    None
}

/// Reduces the lattice in which a row is its coefficients and its sum times `weight`.
fn reduce<const N: usize>(rows: &mut [Row<N>; N], weight: f64) -> Option<()> {
    let blank = Projection { coefficients: [0.0; N], sum: 0.0, length_squared: 0.0 };
    let mut projections = [blank; N];
    let mut index = 0;
    for _ in 0..MOST_STEPS {
        let mut row = rows[index];
        let mut current = Projection { coefficients: row.coefficients, ..blank };
        current.sum = to_double(row.sum) * weight;
        // The share of the previous row's projection that is left in this row.
        let mut share = 0.0;
        if let Some(previous) = index.checked_sub(1) {
            for lower in (0..index).rev() {
                let exact = current.share_of(&projections[lower]);
                let multiple = (exact + 0.5f64.copysign(exact)) as i64;
                if multiple != 0 {
                    row.subtract(multiple, &rows[lower])?;
                    current.coefficients = row.coefficients;
                    current.sum = to_double(row.sum) * weight;
                }
                if lower == previous {
                    share = exact - multiple as f64;
                }
            }
        }
        rows[index] = row;
        for lower in &projections[..index] {
            current.subtract(current.share_of(lower), lower);
        }
        current.length_squared = current.dot(&current);
        projections[index] = current;
        if index > 0
            && current.length_squared
                < (LOVASZ - share * share) * projections[index - 1].length_squared
        {
            rows.swap(index - 1, index);
            index -= 1;
        } else if index + 1 == N {
            return Some(());
        } else {
            index += 1;
        }
    }
    None
}

/// Within a few units of the last place, and far faster than the rounded conversion.
fn to_double(value: i128) -> f64 {
    match i64::try_from(value) {
        Ok(word) => word as f64,
        Err(_) => ((value >> 64) as i64 as f64) * 2f64.powi(64) + (value as u64) as f64,
    }
}

impl<const N: usize> Row<N> {
    fn subtract(&mut self, multiple: i64, other: &Self) -> Option<()> {
        for (coefficient, other) in self.coefficients.iter_mut().zip(other.coefficients) {
            *coefficient -= multiple as f64 * other;
        }
        self.sum = self.sum.wrapping_sub(other.sum.wrapping_mul(multiple.into()));
        self.coefficients
            .iter()
            .all(|coefficient| coefficient.abs() < MOST_COEFFICIENT)
            .then_some(())
    }
}

impl<const N: usize> Projection<N> {
    fn dot(&self, other: &Self) -> f64 {
        let pairs = self.coefficients.iter().zip(&other.coefficients);
        pairs.fold(self.sum * other.sum, |sum, (a, b)| sum + a * b)
    }

    fn share_of(&self, other: &Self) -> f64 {
        self.dot(other) / other.length_squared
    }

    fn subtract(&mut self, share: f64, other: &Self) {
        for (coefficient, other) in self.coefficients.iter_mut().zip(other.coefficients) {
            *coefficient -= share * other;
        }
        self.sum -= share * other.sum;
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::{Int, Random};
    use pappus_poly::testing::dense_upoly;
    use pappus_poly::{Poly, Var};

    use super::*;
    use crate::roots;

    #[test]
    fn short_quadratics_are_found_and_few_others() {
        let mut random = Random::new(37);
        let mut mistakes = 0;
        for round in 0..300 {
            let degree = if round % 3 == 0 { 7 } else { 2 };
            let poly =
                dense_upoly(&mut random, degree, if degree == 2 { 4 + round % 20 } else { 20 });
            for root in roots(&Poly::from_dense(Var::new("x"), &poly)).unwrap() {
                let x = root.value.ball(116).unwrap();
                let found = guess([&x.pow(0), &x, &x.pow(2)], FIXED_BITS);
                if degree > 2 {
                    mistakes += usize::from(found.is_some());
                } else if poly.factor_squarefree().unwrap().len() == 1 {
                    let found = pappus_poly::UPoly::new(found.unwrap().map(Int::from).to_vec());
                    assert_eq!(found.primitive(), poly.primitive());
                }
            }
        }
        assert!(mistakes <= 5, "{mistakes}");
    }
}
