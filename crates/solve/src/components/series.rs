//! Power series modulo a prime, and their extension by a root of a constant polynomial.

use pappus_arith::{Result, Zp, budget};
use pappus_poly::zp_poly;

/// Coefficients from the constant term up. Those that are left out are zero.
pub(super) type Series = Vec<u64>;

/// One series for each power of the root below the modulus's degree.
pub(super) type Element = Vec<Series>;

/// A fraction is believed if this many more terms agree with it than it has coefficients.
pub(super) const SPARE_TERMS: usize = 2;

#[derive(Clone, Copy)]
pub(super) struct Ring<'a> {
    pub field: Zp,
    /// Monic, and of positive degree.
    pub modulus: &'a [u64],
    /// The number of terms that are kept of each series.
    pub precision: usize,
}

impl Ring<'_> {
    pub fn degree(self) -> usize {
        self.modulus.len() - 1
    }

    /// The element of a reduced polynomial in the root.
    pub fn constant(self, poly: &[u64]) -> Element {
        (0..self.degree()).map(|k| poly.get(k).into_iter().copied().collect()).collect()
    }

    /// Adds `source` times a series to `target`, entry by entry.
    pub fn add_multiple(self, target: &mut [Series], factor: &[u64], source: &[Series]) {
        let Some(last) = factor.iter().take(self.precision).rposition(|&c| c != 0) else { return };
        let reversed: Series = factor[..=last].iter().rev().copied().collect();
        for (sum, series) in target.iter_mut().zip(source).filter(|pair| !pair.1.is_empty()) {
            let length = self.precision.min(series.len() + last);
            sum.resize(sum.len().max(length), 0);
            for (k, sum) in sum[..length].iter_mut().enumerate() {
                let (skipped, beyond) = (k.saturating_sub(last), last.saturating_sub(k));
                let term = self.field.dot(&series[skipped..], &reversed[beyond..]);
                *sum = self.field.add(*sum, term);
            }
        }
    }

    pub fn negated(self, series: &[u64]) -> Series {
        series.iter().map(|&c| self.field.neg(c)).collect()
    }

    pub fn mul(self, a: &[Series], b: &[Series]) -> Result<Element> {
        budget::check()?;
        let Self { field, modulus, .. } = self;
        let degree = self.degree();
        let mut product = vec![Series::new(); 2 * degree - 1];
        for (power, factor) in a.iter().enumerate() {
            self.add_multiple(&mut product[power..], factor, b);
        }
        while let Some(top) = (product.len() > degree).then(|| product.pop()).flatten() {
            let first = product.len() - degree;
            for (sum, &factor) in product[first..].iter_mut().zip(modulus) {
                sum.resize(sum.len().max(top.len()), 0);
                for (sum, &c) in sum.iter_mut().zip(&top) {
                    *sum = field.sub(*sum, field.mul(c, factor));
                }
            }
        }
        Ok(product)
    }

    /// The inverse of an element's constant term, if that is a unit.
    pub fn constant_inverse(self, element: &[Series]) -> Result<Option<Element>> {
        let constant = zp_poly::trimmed(element.iter().map(|s| constant_term(s)).collect());
        let inverse = zp_poly::inverse_mod(self.field, &constant, self.modulus)?;
        Ok(inverse.map(|inverse| self.constant(&inverse)))
    }

    /// The inverse of a series whose constant term is not zero.
    pub fn series_inverse(self, series: &[u64]) -> Series {
        let field = self.field;
        let first = field.inv(series[0]);
        let mut reversed = vec![first];
        for _ in 1..self.precision {
            reversed.insert(0, field.neg(field.mul(first, field.dot(&series[1..], &reversed))));
        }
        reversed.reverse();
        reversed
    }

    /// The root of a polynomial over this ring whose constant term is that of `start`, by Newton's
    /// method; `None` if it is not a simple one.
    pub fn root(self, coefficients: &[Element], start: &[Series]) -> Result<Option<Element>> {
        let minus_one = [self.field.neg(1)];
        let mut slopes = vec![self.constant(&[]); coefficients.len() - 1];
        for ((slope, coefficient), power) in slopes.iter_mut().zip(&coefficients[1..]).zip(1..) {
            self.add_multiple(slope, &[power], coefficient);
        }
        let mut root = start.to_vec();
        let mut ring = Self { precision: 1, ..self };
        let Some(mut inverse) = ring.constant_inverse(&ring.value(&slopes, &root)?)? else {
            return Ok(None);
        };
        for halvings in (0..self.precision.next_power_of_two().ilog2()).rev() {
            let mut correction = ring.constant(&[2]);
            let product = ring.mul(&ring.value(&slopes, &root)?, &inverse)?;
            ring.add_multiple(&mut correction, &minus_one, &product);
            inverse = ring.mul(&inverse, &correction)?;
            ring.precision = self.precision.div_ceil(1 << halvings);
            let step = ring.mul(&ring.value(coefficients, &root)?, &inverse)?;
            ring.add_multiple(&mut root, &minus_one, &step);
        }
        Ok(Some(root))
    }

    /// The value of a polynomial over this ring.
    pub fn value(self, coefficients: &[Element], at: &[Series]) -> Result<Element> {
        coefficients.iter().rev().try_fold(self.constant(&[]), |sum, coefficient| {
            let mut sum = self.mul(&sum, at)?;
            self.add_multiple(&mut sum, &[1], coefficient);
            Ok(sum)
        })
    }

    /// Polynomials in the ratios of these series: their products with a short common denominator,
    /// whose constant term is 1. With them comes the precision that it takes to find them.
    pub fn without_denominator(self, list: &[Series]) -> Result<Option<(Vec<Series>, usize)>> {
        let field = self.field;
        let mut mixed = [Series::new()];
        for (series, weight) in list.iter().zip(field.powers(field.prime() / 7, list.len())) {
            self.add_multiple(&mut mixed, &[weight], std::slice::from_ref(series));
        }
        let Some(denominator) = self.denominator(&mixed[0])? else { return Ok(None) };
        let mut cleared = vec![Series::new(); list.len()];
        self.add_multiple(&mut cleared, &denominator, list);
        let cleared: Vec<Series> = cleared.into_iter().map(zp_poly::trimmed).collect();
        let longest = cleared.iter().map(Vec::len).max().unwrap_or(0);
        let needed = longest + denominator.len() - 1 + SPARE_TERMS;
        Ok((needed <= self.precision).then_some((cleared, needed)))
    }

    /// The denominator of the shortest Padé approximant, if it has terms to spare.
    fn denominator(self, series: &[u64]) -> Result<Option<Series>> {
        let field = self.field;
        let mut remainders = [[vec![0; self.precision], vec![1]].concat(), series.to_vec()];
        let mut cofactors = [Vec::new(), vec![1]];
        let mut best = (SPARE_TERMS, None);
        remainders[1] = zp_poly::trimmed(std::mem::take(&mut remainders[1]));
        while !remainders[1].is_empty() {
            let [dividend, divisor] = remainders;
            let [earlier, later] = cofactors;
            let (quotient, remainder) = zp_poly::div_rem(field, dividend, &divisor)?;
            if quotient.len() - 1 > best.0 && later[0] != 0 {
                best = (quotient.len() - 1, Some(later.clone()));
            }
            let next = zp_poly::sub(field, earlier, &zp_poly::mul(field, &quotient, &later)?);
            (remainders, cofactors) = ([divisor, remainder], [later, next]);
        }
        Ok(best.1.map(|mut denominator: Series| {
            let inverse = field.inv(denominator[0]);
            zp_poly::scale(field, &mut denominator, inverse);
            denominator
        }))
    }
}

pub(super) fn constant_term(series: &[u64]) -> u64 {
    series.first().copied().unwrap_or(0)
}

pub(super) fn is_zero(element: &[Series]) -> bool {
    element.iter().flatten().all(|&c| c == 0)
}
