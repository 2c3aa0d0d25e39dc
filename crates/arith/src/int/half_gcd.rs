//! The gcd of very long integers, at the cost of a logarithmic number of products.
//!
//! The top bits propose a matrix that shortens both numbers. Its determinant is 1 or -1, so it
//! keeps their gcd however good the proposal is.

use super::Int;

/// Below this many bits a step of Euclid's costs less than a recursion.
const PLAIN_BITS: u64 = 126;

/// A number, and the factors by which it is a combination of the first two.
type Row = [Int; 3];

/// Two non-negative numbers with the same gcd as these, of which the second has at most `bits`
/// bits.
pub(super) fn shorten(a: &Int, b: &Int, bits: u64) -> [Int; 2] {
    let mut a = a.abs();
    let mut b = b.abs();
    while b.bits() > bits {
        let rest = a.div_rem(&b).1;
        [[a, ..], [b, ..]] = if rest.bits() > bits { halve(b, rest) } else { first_rows(b, rest) };
    }
    [a, b]
}

fn first_rows(a: Int, b: Int) -> [Row; 2] {
    [[a, Int::ONE, Int::ZERO], [b, Int::ZERO, Int::ONE]]
}

/// From `a >= b >= 0` on, until the smaller number has half the bits of `a`.
fn halve(a: Int, b: Int) -> [Row; 2] {
    let half = a.bits().div_ceil(2);
    let mut rows = first_rows(a, b);
    while rows[1][0].bits() > half {
        // Twice as many top bits as are to go decide the steps.
        let length = rows[0][0].bits();
        let shift = length - half.min(2 * (length - half));
        let proposed = (length > PLAIN_BITS)
            .then(|| combined(&rows, halve(&rows[0][0] >> shift, &rows[1][0] >> shift)));
        rows = proposed.filter(|next| next[0][0].bits() < length).unwrap_or_else(|| divided(rows));
    }
    rows
}

/// The combinations that some other rows are of their first two, with the larger number first and
/// none negative.
fn combined([upper, lower]: &[Row; 2], others: [Row; 2]) -> [Row; 2] {
    let mut rows = others.map(|[_, u, v]| {
        let row = [0, 1, 2].map(|k| &u * &upper[k] + &v * &lower[k]);
        if row[0].is_negative() { row.map(|entry| -entry) } else { row }
    });
    rows.sort_by(|a, b| b[0].cmp(&a[0]));
    rows
}

/// One step of Euclid's.
fn divided([upper, lower]: [Row; 2]) -> [Row; 2] {
    let (quotient, rest) = upper[0].div_rem(&lower[0]);
    let next = [rest, &upper[1] - &quotient * &lower[1], &upper[2] - &quotient * &lower[2]];
    [lower, next]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn shortening_keeps_the_gcd() {
        let mut random = Random::new(47);
        for round in 0..200 {
            let [a, b, common] = [3000, 3000, 1000].map(|most| {
                let bits = 1 + random.below(most);
                random.int(bits)
            });
            // Near numbers, and powers of two, give long quotients.
            let b = [b.clone(), &a + Int::ONE, &Int::ONE << b.bits(), &a * &b + Int::from(7)]
                [round % 4]
                .clone();
            let a = a * &common;
            let b = b * &common;
            let [first, second] = shorten(&a, &b, 64);
            assert!(second.bits() <= 64);
            assert_eq!(first.gcd(&second), a.gcd(&b));
        }
    }
}
