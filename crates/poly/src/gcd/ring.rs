//! Euclid's algorithm over a tower of algebraic extensions modulo a prime.
//!
//! A polynomial is the list of its coefficients from the constant term up, each as `width`
//! residues. An element is such a polynomial over the ring below.

use pappus_arith::{Result, Zp, budget};

use crate::{UPoly, zp_poly};

/// A prime field, extended by roots of monic polynomials. It may have zero divisors.
pub(super) struct Ring {
    field: Zp,
    width: usize,
    /// The ring below, and the polynomial over it.
    top: Option<(Box<Ring>, Vec<u64>)>,
}

impl Ring {
    /// The image of a tower whose levels are laid out as polynomials are here, and lead with an
    /// integer. `None` if the prime divides one of those.
    pub(super) fn new(field: Zp, levels: &[UPoly]) -> Option<Self> {
        let mut ring = Self { field, width: 1, top: None };
        for level in levels {
            if field.int(level.leading()) == 0 {
                return None;
            }
            let modulus = ring.trimmed(zp_poly::monic(field, level.image(field)));
            ring = Self { field, width: level.degree(), top: Some((ring.into(), modulus)) };
        }
        Some(ring)
    }

    /// The monic gcd, if `a` is not zero and each leading coefficient on the way is a unit.
    pub(super) fn gcd(&self, a: Vec<u64>, b: Vec<u64>) -> Result<Option<Vec<u64>>> {
        let mut divisor = self.trimmed(a);
        let mut rest = self.trimmed(b);
        loop {
            let Some(inverse) = self.inverse_of_lead(&divisor)? else { return Ok(None) };
            divisor = self.scale(&divisor, &inverse)?;
            rest = self.div_rem(rest, &divisor)?.1;
            if rest.is_empty() {
                return Ok(Some(divisor));
            }
            std::mem::swap(&mut divisor, &mut rest);
        }
    }

    /// A polynomial times an element, whose last zeros may be left out.
    pub(super) fn scale(&self, poly: &[u64], factor: &[u64]) -> Result<Vec<u64>> {
        let mut product = vec![0; poly.len()];
        self.add_scaled(&mut product, factor, poly)?;
        Ok(product)
    }

    /// The polynomial in whole coefficients, of which the last is not zero.
    fn trimmed(&self, poly: Vec<u64>) -> Vec<u64> {
        let mut poly = zp_poly::trimmed(poly);
        poly.resize(poly.len().next_multiple_of(self.width), 0);
        poly
    }

    /// Adds `factor * source` to `target`, up to the shorter length.
    fn add_scaled(&self, target: &mut [u64], factor: &[u64], source: &[u64]) -> Result<()> {
        let Some(last) = factor.iter().rposition(|&residue| residue != 0) else { return Ok(()) };
        let (below, modulus) = match &self.top {
            Some(top) if last > 0 => top,
            _ => {
                self.field.add_scaled(target, factor[0], source);
                return Ok(());
            }
        };
        if last < below.width {
            return below.add_scaled(target, &factor[..=last], source);
        }
        for (sum, element) in target.chunks_mut(self.width).zip(source.chunks(self.width)) {
            if element.iter().any(|&residue| residue != 0) {
                let product = below.div_rem(below.mul(factor, element)?, modulus)?.1;
                sum.iter_mut().zip(product).for_each(|(x, y)| *x = self.field.add(*x, y));
            }
        }
        Ok(())
    }

    fn mul(&self, a: &[u64], b: &[u64]) -> Result<Vec<u64>> {
        if self.top.is_none() {
            return zp_poly::mul(self.field, a, b);
        }
        let mut product = vec![0; a.len().next_multiple_of(self.width) + b.len()];
        for (power, factor) in a.chunks(self.width).enumerate() {
            self.add_scaled(&mut product[power * self.width..], factor, b)?;
        }
        Ok(self.trimmed(product))
    }

    /// Quotient and remainder by a monic divisor.
    fn div_rem(&self, mut a: Vec<u64>, divisor: &[u64]) -> Result<(Vec<u64>, Vec<u64>)> {
        if self.top.is_none() {
            return zp_poly::div_rem(self.field, a, divisor);
        }
        let lower = divisor.len() - self.width;
        for top in (lower..a.len()).step_by(self.width).rev() {
            if top % 256 < self.width && top >= 256 {
                budget::check()?;
            }
            let digit: Vec<u64> =
                a[top..][..self.width].iter().map(|&c| self.field.neg(c)).collect();
            self.add_scaled(&mut a[top - lower..top], &digit, divisor)?;
        }
        let quotient = a.split_off(lower.min(a.len()));
        Ok((quotient, self.trimmed(a)))
    }

    /// The inverse of the leading coefficient, by the extended Euclidean algorithm in the ring
    /// below. `None` if that meets a zero divisor.
    fn inverse_of_lead(&self, poly: &[u64]) -> Result<Option<Vec<u64>>> {
        let Some(lead) = poly.rchunks(self.width).next() else { return Ok(None) };
        let Some((below, modulus)) = &self.top else {
            return Ok(Some(vec![self.field.inv(lead[0])]));
        };
        budget::check()?;
        // Each remainder is `lead` times its factor.
        let mut remainders = [modulus.clone(), below.trimmed(lead.to_vec())];
        let mut factors = [Vec::new(), below.trimmed(vec![1])];
        while let Some(inverse) = below.inverse_of_lead(&remainders[1])? {
            let factor = below.scale(&factors[1], &inverse)?;
            if remainders[1].len() == below.width {
                return Ok(Some(factor));
            }
            let divisor = below.scale(&remainders[1], &inverse)?;
            let (quotient, rest) = below.div_rem(std::mem::take(&mut remainders[0]), &divisor)?;
            let earlier = std::mem::take(&mut factors[0]);
            let next = zp_poly::sub(self.field, earlier, &below.mul(&quotient, &factor)?);
            remainders = [divisor, rest];
            factors = [factor, below.trimmed(next)];
        }
        Ok(None)
    }
}
