//! Dense polynomials modulo one prime, as coefficient lists from the constant term up, without
//! leading zeros.

use pappus_arith::{Result, Zp, budget};

/// The list without its leading zeros.
pub fn trimmed(mut a: Vec<u64>) -> Vec<u64> {
    a.truncate(a.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1));
    a
}

/// Multiplies by a constant.
pub fn scale(field: Zp, a: &mut [u64], factor: u64) {
    let times = field.times(factor);
    a.iter_mut().for_each(|c| *c = times(*c));
}

/// The multiple with leading coefficient 1.
pub fn monic(field: Zp, mut a: Vec<u64>) -> Vec<u64> {
    if let Some(&lead) = a.last() {
        scale(field, &mut a, field.inv(lead));
    }
    a
}

/// `a - b`.
pub fn sub(field: Zp, mut a: Vec<u64>, b: &[u64]) -> Vec<u64> {
    a.resize(a.len().max(b.len()), 0);
    a.iter_mut().zip(b).for_each(|(x, &y)| *x = field.sub(*x, y));
    trimmed(a)
}

/// The derivative.
pub fn derivative(field: Zp, a: &[u64]) -> Vec<u64> {
    trimmed(
        a.iter()
            .zip(0u64..)
            .skip(1)
            .map(|(&c, power)| field.mul(c, power % field.prime()))
            .collect(),
    )
}

/// The value at a point.
pub fn evaluate(field: Zp, a: &[u64], point: u64) -> u64 {
    a.iter().rev().fold(0, |sum, &c| field.add(field.mul(sum, point), c))
}

/// Replaces `a(x)` by `a(x + by)`.
pub fn shift(field: Zp, a: &mut [u64], by: u64) {
    let times = field.times(by);
    for start in (1..a.len()).rev() {
        (start..a.len()).for_each(|k| a[k - 1] = field.add(a[k - 1], times(a[k])));
    }
}

/// The product.
pub fn mul(field: Zp, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
    if a.is_empty() || b.is_empty() {
        return Ok(Vec::new());
    }
    let reversed: Vec<u64> = b.iter().rev().copied().collect();
    let coefficient = |k: usize| {
        if k % 256 == 255 {
            budget::check()?;
        }
        Ok(field
            .dot(&a[(k + 1).saturating_sub(b.len())..], &reversed[b.len().saturating_sub(k + 1)..]))
    };
    (0..a.len() + b.len() - 1).map(coefficient).collect()
}

/// From this length of quotient and divisor on, sums of products save more reductions than their
/// set-up costs.
const LONG_DIVISION: usize = 8;

/// Quotient and remainder by a divisor whose leading coefficient is a unit.
pub fn div_rem(field: Zp, mut a: Vec<u64>, b: &[u64]) -> Result<(Vec<u64>, Vec<u64>)> {
    let degree = b.len() - 1;
    let inverse = if b[degree] == 1 { 1 } else { field.inv(b[degree]) };
    // A sparse divisor tends to give a sparse quotient, whose zeros cost nothing row by row.
    let is_long = degree >= LONG_DIVISION
        && a.len() >= degree + LONG_DIVISION
        && 3 * b.iter().filter(|&&c| c != 0).count() > degree;
    if is_long {
        divide_by_columns(field, &mut a, b, inverse)?
    } else {
        divide_by_rows(field, &mut a, b, inverse)?
    }
    let quotient = a.split_off(degree.min(a.len()));
    Ok((quotient, trimmed(a)))
}

/// The quotient takes the place of the coefficients that it cancels. `inverse` is that of the
/// divisor's lead.
fn divide_by_rows(field: Zp, a: &mut [u64], b: &[u64], inverse: u64) -> Result<()> {
    let degree = b.len() - 1;
    for top in (degree..a.len()).rev() {
        if top % 64 == 63 {
            budget::check()?;
        }
        let digit = field.mul(a[top], inverse);
        a[top] = digit;
        if digit != 0 {
            field.add_scaled(&mut a[top - degree..top], field.neg(digit), b);
        }
    }
    Ok(())
}

/// As [`divide_by_rows`], with one sum of products for each coefficient.
fn divide_by_columns(field: Zp, a: &mut [u64], b: &[u64], inverse: u64) -> Result<()> {
    let degree = b.len() - 1;
    let reversed: Vec<u64> = b[..degree].iter().rev().copied().collect();
    for k in (0..a.len()).rev() {
        if k % 64 == 63 {
            budget::check()?;
        }
        let first = degree.max(k + 1);
        let rest = field.sub(a[k], field.dot(&a[first.min(a.len())..], &reversed[first - k - 1..]));
        a[k] = if k < degree { rest } else { field.mul(rest, inverse) };
    }
    Ok(())
}

/// The remainder by a non-zero divisor.
pub(crate) fn rem(field: Zp, a: Vec<u64>, b: &[u64]) -> Result<Vec<u64>> {
    Ok(div_rem(field, a, b)?.1)
}

/// The product modulo a non-zero polynomial.
pub fn mul_mod(field: Zp, a: &[u64], b: &[u64], modulus: &[u64]) -> Result<Vec<u64>> {
    rem(field, mul(field, a, b)?, modulus)
}

/// The power modulo a polynomial of positive degree.
pub(crate) fn pow_mod(field: Zp, base: &[u64], exponent: u64, modulus: &[u64]) -> Result<Vec<u64>> {
    (0..64 - exponent.leading_zeros()).rev().try_fold(vec![1], |power, bit| {
        let square = mul_mod(field, &power, &power, modulus)?;
        if exponent >> bit & 1 == 1 { mul_mod(field, &square, base, modulus) } else { Ok(square) }
    })
}

/// The monic greatest common divisor.
pub fn gcd(field: Zp, mut a: Vec<u64>, mut b: Vec<u64>) -> Result<Vec<u64>> {
    while !b.is_empty() {
        a = rem(field, a, &b)?;
        std::mem::swap(&mut a, &mut b);
    }
    Ok(monic(field, a))
}

/// The gcd with the derivative: each repeated factor, once less.
pub fn repeated_part(field: Zp, a: &[u64]) -> Result<Vec<u64>> {
    gcd(field, a.to_vec(), derivative(field, a))
}

/// Whether a polynomial has no repeated factor.
pub fn is_squarefree(field: Zp, a: &[u64]) -> Result<bool> {
    Ok(repeated_part(field, a)?.len() == 1)
}

/// The inverse modulo a polynomial of positive degree, if the two are coprime.
pub fn inverse_mod(field: Zp, a: &[u64], modulus: &[u64]) -> Result<Option<Vec<u64>>> {
    let mut r = modulus.to_vec();
    let mut next_r = rem(field, a.to_vec(), modulus)?;
    let mut t = Vec::new();
    let mut next_t = vec![1];
    while !next_r.is_empty() {
        let (quotient, remainder) = div_rem(field, r, &next_r)?;
        let difference = sub(field, t, &mul(field, &quotient, &next_t)?);
        r = next_r;
        next_r = remainder;
        t = next_t;
        next_t = difference;
    }
    let [unit] = r[..] else { return Ok(None) };
    scale(field, &mut t, field.inv(unit));
    Ok(Some(t))
}

/// The characteristic polynomial of multiplication by `element` modulo a monic polynomial of degree
/// below the prime.
///
/// Its power sums are the traces of the element's powers. The trace of `a^(km) a^j` is a dot
/// product of `a^j` with the linear form `b -> trace(a^(km) b)`, so about `2 sqrt(n)` products
/// suffice (Shoup).
pub fn characteristic(field: Zp, element: &[u64], modulus: &[u64]) -> Result<Vec<u64>> {
    let n = modulus.len() - 1;
    // The traces of x^0 .. x^(2n-2) are the coefficients of modulus'/modulus in powers of 1/x.
    let mut traces =
        div_rem(field, [vec![0; 2 * n - 1], derivative(field, modulus)].concat(), modulus)?.0;
    traces.reverse();
    let mut small = vec![vec![1]];
    for k in 0..=n.isqrt() {
        small.push(mul_mod(field, &small[k], element, modulus)?);
    }
    let stride = small.pop().unwrap_or_default();
    let mut large = vec![1];
    let mut sums = Vec::new();
    while sums.len() <= n {
        let form: Vec<u64> = (0..n).map(|k| field.dot(&large, &traces[k..])).collect();
        sums.extend(small.iter().map(|power| field.dot(power, &form)));
        large = mul_mod(field, &large, &stride, modulus)?;
    }
    // Newton's identities give the coefficients from the top down.
    let mut coefficients = vec![0; n + 1];
    coefficients[n] = 1;
    for k in 1..=n {
        let sum = field.dot(&coefficients[n - k + 1..], &sums[1..=k]);
        coefficients[n - k] = field.neg(field.mul(sum, field.inv(k as u64)));
    }
    Ok(coefficients)
}

/// The monic polynomial with these roots.
fn from_roots(field: Zp, roots: &[u64]) -> Result<Vec<u64>> {
    roots.iter().try_fold(vec![1], |product, &root| mul(field, &product, &[field.neg(root), 1]))
}

/// The Lagrange basis of these nodes: polynomial k is 1 at node k and 0 at the others. `None` if
/// nodes repeat.
pub(crate) fn lagrange_basis(field: Zp, nodes: &[u64]) -> Result<Option<Vec<Vec<u64>>>> {
    budget::reserve("the interpolation", 8.0 * (nodes.len() as f64).powi(2))?;
    let master = from_roots(field, nodes)?;
    let mut basis = Vec::with_capacity(nodes.len());
    for &node in nodes {
        budget::check()?;
        let times = field.times(node);
        let mut others = master[1..].to_vec();
        (1..others.len())
            .rev()
            .for_each(|k| others[k - 1] = field.add(others[k - 1], times(others[k])));
        match evaluate(field, &others, node) {
            0 => return Ok(None),
            value => scale(field, &mut others, field.inv(value)),
        }
        basis.push(others);
    }
    Ok(Some(basis))
}

#[cfg(test)]
mod tests {
    use pappus_arith::{Random, primes};

    use super::*;

    #[test]
    fn both_divisions_agree() {
        let mut random = Random::new(40);
        for field in [Zp::new(3), primes::word_fields().next().unwrap()] {
            for _ in 0..50 {
                let mut list = |most| {
                    (0..=random.below(most))
                        .map(|_| random.below(field.prime()))
                        .collect::<Vec<_>>()
                };
                let mut by_rows = list(90);
                let b = [list(40), vec![2]].concat();
                let mut by_columns = by_rows.clone();
                divide_by_rows(field, &mut by_rows, &b, field.inv(2)).unwrap();
                divide_by_columns(field, &mut by_columns, &b, field.inv(2)).unwrap();
                assert_eq!(by_rows, by_columns);
            }
        }
    }
}
