//! Dense polynomials modulo one prime, as coefficient lists from the constant term up, without leading zeros.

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
    trimmed(a.iter().zip(0u64..).skip(1).map(|(&c, power)| field.mul(c, power % field.prime())).collect())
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
        Ok(field.dot(&a[(k + 1).saturating_sub(b.len())..], &reversed[b.len().saturating_sub(k + 1)..]))
    };
    (0..a.len() + b.len() - 1).map(coefficient).collect()
}

/// Quotient and remainder by a non-zero divisor.
pub fn div_rem(field: Zp, mut a: Vec<u64>, b: &[u64]) -> Result<(Vec<u64>, Vec<u64>)> {
    let degree = b.len() - 1;
    let inverse = if b[degree] == 1 { 1 } else { field.inv(b[degree]) };
    // The quotient takes the place of the coefficients that it cancels.
    for top in (degree..a.len()).rev() {
        if top % 64 == 0 {
            budget::check()?;
        }
        let digit = field.mul(a[top], inverse);
        a[top] = digit;
        if digit != 0 {
            field.add_scaled(&mut a[top - degree..top], field.neg(digit), b);
        }
    }
    let quotient = a.split_off(degree.min(a.len()));
    Ok((quotient, trimmed(a)))
}

/// The remainder by a non-zero divisor.
pub fn rem(field: Zp, a: Vec<u64>, b: &[u64]) -> Result<Vec<u64>> {
    Ok(div_rem(field, a, b)?.1)
}

/// The product modulo a non-zero polynomial.
pub fn mul_mod(field: Zp, a: &[u64], b: &[u64], modulus: &[u64]) -> Result<Vec<u64>> {
    rem(field, mul(field, a, b)?, modulus)
}

/// The power modulo a polynomial of positive degree.
pub fn pow_mod(field: Zp, base: &[u64], exponent: u64, modulus: &[u64]) -> Result<Vec<u64>> {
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

/// Whether a polynomial has no repeated factor.
pub fn is_squarefree(field: Zp, a: &[u64]) -> Result<bool> {
    Ok(gcd(field, a.to_vec(), derivative(field, a))?.len() == 1)
}

/// The inverse modulo a polynomial of positive degree, if the two are coprime.
pub fn inverse_mod(field: Zp, a: &[u64], modulus: &[u64]) -> Result<Option<Vec<u64>>> {
    let (mut r, mut next_r) = (modulus.to_vec(), rem(field, a.to_vec(), modulus)?);
    let (mut t, mut next_t) = (Vec::new(), vec![1]);
    while !next_r.is_empty() {
        let (quotient, remainder) = div_rem(field, r, &next_r)?;
        let difference = sub(field, t, &mul(field, &quotient, &next_t)?);
        (r, next_r, t, next_t) = (next_r, remainder, next_t, difference);
    }
    scale(field, &mut t, field.inv(r[0]));
    Ok((r.len() == 1).then_some(t))
}

/// The monic polynomial with these roots.
pub fn from_roots(field: Zp, roots: &[u64]) -> Result<Vec<u64>> {
    roots.iter().try_fold(vec![1], |product, &root| mul(field, &product, &[field.neg(root), 1]))
}

/// The Lagrange basis of these nodes: polynomial k is 1 at node k and 0 at the others. `None` if nodes repeat.
pub fn lagrange_basis(field: Zp, nodes: &[u64]) -> Result<Option<Vec<Vec<u64>>>> {
    budget::reserve("the interpolation", 8.0 * (nodes.len() as f64).powi(2))?;
    let (master, mut basis) = (from_roots(field, nodes)?, Vec::with_capacity(nodes.len()));
    for &node in nodes {
        budget::check()?;
        let (times, mut others) = (field.times(node), master[1..].to_vec());
        (1..others.len()).rev().for_each(|k| others[k - 1] = field.add(others[k - 1], times(others[k])));
        match evaluate(field, &others, node) {
            0 => return Ok(None),
            value => scale(field, &mut others, field.inv(value)),
        }
        basis.push(others);
    }
    Ok(Some(basis))
}
