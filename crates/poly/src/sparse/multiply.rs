//! The choice among the methods of multiplication.

use pappus_arith::lanes::{Field, Kernel, Vector};
use pappus_arith::{Rational, Result, budget, primes};

use super::multiply_hashed::multiply_hashed;
use super::{Poly, size_in_bytes};
use crate::Var;
use crate::grid::{self, Bounds, PointMap};

/// Up to this many term products, sorting them all beats setting up a hash table.
const SORTED_PRODUCTS: f64 = 24.0;

/// From this many term products on, a sum of products repays one table for all.
const JOINT_PRODUCTS: f64 = 200.0;

/// A univariate factor is multiplied as a dense one if at least one in this many of its
/// coefficients is not zero.
const DENSE_FILL: usize = 4;

impl Poly {
    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        let (a, b) =
            if self.term_count() <= other.term_count() { (self, other) } else { (other, self) };
        if a.is_zero() {
            return Ok(Self::ZERO);
        }
        let vars = if a.vars == b.vars { a.vars.clone() } else { Self::vars_of([a, b]) };
        let degree = |&var: &Var| budget::checked_degree(u64::from(a.degree(var) + b.degree(var)));
        let degrees: Vec<u32> = vars.iter().map(degree).collect::<Result<_>>()?;
        let products = a.term_count() as f64 * b.term_count() as f64;
        let bits = a.max_bits() + b.max_bits() + u64::from(a.term_count().ilog2()) + 1;
        budget::spend(products * (1 + bits / 128) as f64)?;
        let term_bytes = size_in_bytes(
            1.0,
            vars.len(),
            (bits + a.denominator.bits() + b.denominator.bits()) as f64,
        );
        if a.term_count() == 1 || products <= SORTED_PRODUCTS {
            budget::reserve("the product", products * term_bytes)?;
            return Ok(a.multiply_plain(b, vars));
        }
        let scale = Rational::ratio(1, &a.denominator * &b.denominator);
        let is_filled = |f: &Self| f.term_count() * DENSE_FILL > f.total_degree() as usize;
        if let [var] = &vars[..]
            && is_filled(a)
            && is_filled(b)
        {
            let [a, b] = [a, b].map(|f| f.to_dense().unwrap_or_default());
            return Ok(Self::from_dense(*var, &a.mul(&b)?).scale(&scale));
        }
        let bounds = Bounds { degrees, total: a.total_degree() + b.total_degree() };
        let product = if grid_is_faster(&bounds, products, a.max_bits().max(b.max_bits()), bits) {
            grid::interpolate(Kernel::for_bits(bits), &[a, b], &vars, &bounds, bits, &Product)?
                .swap_remove(0)
        } else {
            multiply_hashed(&[[a, b]], vars, &bounds.degrees, bounds.points(), term_bytes)?
        };
        Ok(if scale == Rational::ONE { product } else { product.scale(&scale) })
    }

    /// A rough time in nanoseconds for the product, term by term, and for adding it to a sum.
    pub fn product_cost(&self, other: &Self) -> f64 {
        let words = |f: &Self| f.numerators.first().map_or(0.0, |first| first.bits() as f64 / 64.0);
        let for_pair =
            if words(self) + words(other) < 2.0 { 25.0 } else { 80.0 + words(self) * words(other) };
        300.0 + for_pair * self.term_count() as f64 * other.term_count() as f64
    }

    /// The product of many polynomials, taken in balanced pairs.
    pub fn product(polys: &[Self]) -> Result<Self> {
        match polys {
            [] => Ok(Self::one()),
            [only] => Ok(only.clone()),
            _ => Self::product(&polys[..polys.len() / 2])?
                .mul(&Self::product(&polys[polys.len() / 2..])?),
        }
    }

    /// The sum of the products of two lists.
    pub fn dot(a: &[Self], b: &[Self]) -> Result<Self> {
        Self::sum_of_products(a.iter().zip(b))
    }

    /// The sum of the products of pairs. Sparse products of integers meet in one table, so that
    /// what cancels is never sorted.
    pub fn sum_of_products<'a>(
        pairs: impl IntoIterator<Item = (&'a Self, &'a Self)>,
    ) -> Result<Self> {
        let shorter_first = |(a, b): (&'a Self, &'a Self)| {
            if a.term_count() <= b.term_count() { [a, b] } else { [b, a] }
        };
        let pairs: Vec<[&Self; 2]> =
            pairs.into_iter().map(shorter_first).filter(|[a, _]| !a.is_zero()).collect();
        let one_by_one = || pairs.iter().try_fold(Self::ZERO, |sum, [a, b]| Ok(sum + a.mul(b)?));
        let products: f64 =
            pairs.iter().map(|[a, b]| a.term_count() as f64 * b.term_count() as f64).sum();
        if pairs.len() < 2
            || products < JOINT_PRODUCTS
            || pairs.iter().flatten().any(|f| !f.denominator.is_one())
        {
            return one_by_one();
        }
        let vars = Self::vars_of(pairs.iter().flatten().copied());
        let most = |size: &dyn Fn(&Self) -> u64| {
            pairs.iter().map(|[a, b]| size(a) + size(b)).max().unwrap_or(0)
        };
        let degree = |&var: &Var| budget::checked_degree(most(&|f| f.degree(var).into()));
        let degrees = vars.iter().map(degree).collect::<Result<_>>()?;
        let bounds = Bounds { degrees, total: most(&Self::total_degree) };
        let bits = most(&Self::max_bits);
        if vars.len() < 2 || grid_is_faster(&bounds, products / pairs.len() as f64, bits / 2, bits)
        {
            return one_by_one();
        }
        budget::spend(products * (1 + bits / 128) as f64)?;
        let term_bytes = size_in_bytes(1.0, vars.len(), bits as f64 + products.log2());
        multiply_hashed(&pairs, vars, &bounds.degrees, bounds.points(), term_bytes)
    }

    /// The determinant `a[0] b[1] - a[1] b[0]`.
    pub fn cross(a: &[Self; 2], b: &[Self; 2]) -> Result<Self> {
        Ok(a[0].mul(&b[1])? - a[1].mul(&b[0])?)
    }

    /// Every term by every term, over the sorted variables of both.
    fn multiply_plain(&self, other: &Self, vars: Vec<Var>) -> Self {
        let rows_a = self.exponents_over(&vars);
        let rows_b = other.exponents_over(&vars);
        let width = vars.len();
        let mut exponents = Vec::with_capacity(self.term_count() * rows_b.len());
        let mut numerators = Vec::with_capacity(self.term_count() * other.term_count());
        for (i, a) in self.numerators.iter().enumerate() {
            exponents.extend(
                rows_b.iter().zip(rows_a[i * width..][..width].iter().cycle()).map(|(e, f)| e + f),
            );
            numerators.extend(other.numerators.iter().map(|b| a * b));
        }
        let denominator = &self.denominator * &other.denominator;
        match self.term_count() {
            1 => Self::from_sorted(vars, exponents, numerators, denominator),
            _ => Self::from_terms(&vars, &exponents, numerators, denominator),
        }
    }
}

/// Compares rough times in nanoseconds, fitted to dense products in 2 to 5 variables with 10 to
/// 1,000 bits.
fn grid_is_faster(bounds: &Bounds, products: f64, factor_bits: u64, product_bits: u64) -> bool {
    let groups = (product_bits / primes::LANE_PRIME_BITS / 4 + 1) as f64;
    let on_grid =
        20_000.0 + bounds.points() * groups * (100.0 + 2.5 * bounds.total as f64 + 10.0 * groups);
    let by_terms = products
        * if product_bits < 127 { 3.0 } else { 50.0 + (factor_bits as f64 / 64.0).powi(2) };
    on_grid < by_terms
}

struct Product;

impl PointMap for Product {
    const STAGE: &'static str = "multiplying";

    fn outputs(&self) -> usize {
        1
    }

    #[inline(always)]
    fn apply<V: Vector>(&self, field: &Field<V>, inputs: &mut [V], outputs: &mut [V]) -> Option<V> {
        outputs[0] = field.mul(inputs[0], inputs[1]);
        Some(field.one)
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;

    use super::*;
    use crate::testing::{dense_poly, sparse_poly, vars};

    #[test]
    fn every_method_agrees_with_the_plain_product() {
        let mut random = Random::new(10);
        let many: Vec<Var> = (0..30).map(|i| Var::hidden("v", i)).collect();
        for bits in [3, 62, 64, 200] {
            let mut pairs = vec![[0, 1].map(|_| dense_poly(&mut random, &vars("x"), 70, bits))];
            pairs.push([0, 1].map(|_| dense_poly(&mut random, &vars("x y z"), 11, bits)));
            for (width, degree, terms) in [(1, 9000, 40), (4, 6, 700), (12, 90, 30), (30, 900, 20)]
            {
                pairs.push(
                    [0, 1].map(|_| sparse_poly(&mut random, &many[..width], degree, terms, bits)),
                );
            }
            for [a, b] in pairs {
                let a = a.scale(&Rational::ratio(2, 21));
                let product = a.mul(&b).unwrap();
                assert_eq!(product, a.multiply_plain(&b, Poly::vars_of([&a, &b])));
                assert_eq!(product.exact_div(&a).unwrap().as_ref(), Some(&b));
                assert_eq!((product + Poly::one()).exact_div(&a).unwrap(), None);
            }
        }
    }

    #[test]
    fn the_grid_product_is_the_same_on_every_kernel() {
        let mut random = Random::new(11);
        let xy = vars("x y");
        let [a, b] = [7, 9].map(|degree| dense_poly(&mut random, &xy, degree, 150));
        let bounds = Bounds { degrees: vec![16, 16], total: 16 };
        for kernel in Kernel::available() {
            let product =
                grid::interpolate(kernel, &[&a, &b], &xy, &bounds, 310, &Product).unwrap();
            assert_eq!(product, [a.multiply_plain(&b, xy.clone())]);
        }
    }

    #[test]
    fn grids_that_are_cut_into_slabs_give_the_same_product() {
        let mut random = Random::new(42);
        let xyz = vars("x y z");
        for (degree, total) in [(10, 60), (19, 40), (30, 50)] {
            let factor = |_| {
                let all = sparse_poly(&mut random, &xyz, degree, 200, 20);
                all.filter_terms(|row| 2 * row.iter().sum::<u32>() <= total)
            };
            let [a, b] = [0, 1].map(factor);
            let bounds = Bounds { degrees: vec![2 * degree; 3], total: total.into() };
            for kernel in Kernel::available() {
                let product =
                    grid::interpolate(kernel, &[&a, &b], &xyz, &bounds, 50, &Product).unwrap();
                assert_eq!(product, [a.multiply_plain(&b, xyz.clone())]);
            }
        }
    }

    #[test]
    fn a_joint_sum_of_products_agrees_with_single_products() {
        let mut random = Random::new(47);
        let names = vars("a b c d e f g");
        for round in 0..40 {
            let terms = if round == 39 { 250 } else { 1 + round };
            let mut poly = |k: usize| {
                sparse_poly(
                    &mut random,
                    &names[k % 3..],
                    3 + k as u32,
                    terms,
                    [3, 62, 200][round % 3],
                )
            };
            let [a, b, c, d] = [0, 1, 2, 3].map(&mut poly);
            let negated = -&a;
            let pairs = [(&a, &b), (&c, &d), (&b, &negated), (&Poly::ZERO, &c)];
            assert_eq!(Poly::sum_of_products(pairs).unwrap(), c.mul(&d).unwrap());
            assert!(Poly::sum_of_products([pairs[0], pairs[2]]).unwrap().is_zero());
        }
    }
}
