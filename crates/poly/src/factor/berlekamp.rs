//! Factoring modulo a small prime, by Berlekamp's algorithm.

use std::marker::PhantomData;

use pappus_arith::lanes::{Kernel, Task, Vector};
use pappus_arith::{Random, Result, Zp, budget};

use crate::zp_poly;

/// The monic irreducible factors of a monic square-free `f` of positive degree, modulo an odd prime
/// below 2^20.
pub fn factor_mod_prime(field: Zp, f: &[u64]) -> Result<Vec<Vec<u64>>> {
    // The v with v^p = v modulo f are constant modulo each irreducible factor, and any constants
    // occur.
    let basis = if field.prime().pow(2) * 2 * f.len() as u64 <= u64::from(u32::MAX) {
        Kernel::best().run(FixedPoints::<u32> { field, f, sum: PhantomData })?
    } else {
        Kernel::best().run(FixedPoints::<u64> { field, f, sum: PhantomData })?
    };
    let mut factors = vec![f.to_vec()];
    let mut random = Random::new(0);
    while factors.len() < basis.len() {
        let mut v = vec![0; f.len() - 1];
        basis
            .iter()
            .for_each(|vector| field.add_scaled(&mut v, random.below(field.prime()), vector));
        for index in 0..factors.len() {
            let g = &factors[index];
            let v = zp_poly::rem(field, zp_poly::trimmed(v.clone()), g)?;
            if v.len() <= 1 {
                continue;
            }
            let character = zp_poly::pow_mod(field, &v, field.prime() / 2, g)?;
            let squares = zp_poly::gcd(field, g.clone(), zp_poly::sub(field, character, &[1]))?;
            if squares.len() > 1 && squares.len() < g.len() {
                factors[index] = zp_poly::div_rem(field, g.clone(), &squares)?.0;
                factors.push(squares);
            }
        }
    }
    Ok(factors)
}

/// A word that holds a sum of twice as many products of residues as the degree, so that it is
/// reduced only when read.
trait Sum: Copy + Default + Into<u64> {
    /// A residue, in half the width.
    type Entry: Copy + Default + Into<u64> + Into<Self>;
    fn entry(residue: u64) -> Self::Entry;
    /// Adds `factor * row`, up to the shorter length.
    fn add_multiple(sums: &mut [Self], factor: Self::Entry, row: &[Self::Entry]);
}

macro_rules! sum_of {
    ($sum:ty, $entry:ty) => {
        impl Sum for $sum {
            type Entry = $entry;

            #[inline(always)]
            fn entry(residue: u64) -> $entry {
                residue as $entry
            }

            #[inline(always)]
            fn add_multiple(sums: &mut [Self], factor: $entry, row: &[$entry]) {
                for (sum, &entry) in sums.iter_mut().zip(row) {
                    *sum = sum.wrapping_add(Self::from(factor).wrapping_mul(Self::from(entry)));
                }
            }
        }
    };
}

sum_of!(u32, u16);
sum_of!(u64, u32);

/// A basis of the fixed points of the Frobenius map. Its loops are plain, and run as a task to be
/// vectorised.
struct FixedPoints<'a, S> {
    field: Zp,
    f: &'a [u64],
    sum: PhantomData<S>,
}

impl<S: Sum> FixedPoints<'_, S> {
    #[inline(always)]
    fn reduced(&self, sum: S) -> S::Entry {
        S::entry(sum.into() % self.field.prime())
    }

    /// The rows of the matrix whose column k is `x^(kp) - x^k`.
    #[inline(always)]
    fn matrix(&self) -> Result<Vec<Vec<S::Entry>>> {
        let field = self.field;
        let p = self.field.prime();
        let n = self.f.len() - 1;
        let negated: Vec<S::Entry> = self.f[..n].iter().map(|&c| S::entry(field.neg(c))).collect();
        let x_to_p: Vec<S::Entry> =
            zp_poly::pow_mod(field, &[0, 1], p, self.f)?.into_iter().map(S::entry).collect();
        let mut matrix = vec![vec![S::Entry::default(); n]; n];
        let mut power = vec![S::entry(1)];
        for k in 0..n {
            budget::check()?;
            matrix.iter_mut().zip(&power).for_each(|(row, &c)| row[k] = c);
            matrix[k][k] = S::entry(field.sub(matrix[k][k].into(), 1));
            let mut product = vec![S::default(); power.len() + x_to_p.len()];
            for (shift, &c) in
                x_to_p.iter().enumerate().filter(|&(_, &c)| Into::<u64>::into(c) != 0)
            {
                S::add_multiple(&mut product[shift..], c, &power);
            }
            for top in (n..product.len()).rev() {
                let digit = self.reduced(product[top]);
                S::add_multiple(&mut product[top - n..], digit, &negated);
            }
            power = product.iter().take(n).map(|&sum| self.reduced(sum)).collect();
        }
        Ok(matrix)
    }

    /// Echelon form: item k holds the entries after column k of a row that starts with -1 there.
    #[inline(always)]
    fn pivots(&self, matrix: Vec<Vec<S::Entry>>) -> Result<Vec<Option<Vec<S::Entry>>>> {
        let mut pivots: Vec<Option<Vec<S::Entry>>> = vec![None; matrix.len()];
        for row in matrix {
            budget::check()?;
            let mut sums: Vec<S> = row.into_iter().map(Into::into).collect();
            for k in 0..sums.len() {
                let lead = self.reduced(sums[k]);
                match (Into::<u64>::into(lead), &pivots[k]) {
                    (0, _) => {}
                    (_, Some(pivot)) => S::add_multiple(&mut sums[k + 1..], lead, pivot),
                    (lead, None) => {
                        let times = self.field.times(self.field.neg(self.field.inv(lead)));
                        pivots[k] = Some(
                            sums[k + 1..].iter().map(|&sum| S::entry(times(sum.into()))).collect(),
                        );
                        break;
                    }
                }
            }
        }
        Ok(pivots)
    }
}

impl<S: Sum> Task for FixedPoints<'_, S> {
    type Output = Result<Vec<Vec<u64>>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let n = self.f.len() - 1;
        budget::reserve("factoring at this degree", 8.0 * (n as f64).powi(2))?;
        let pivots = self.pivots(self.matrix()?)?;
        let mut basis = Vec::new();
        for free in (0..n).filter(|&k| pivots[k].is_none()) {
            budget::check()?;
            let mut vector = vec![0u64; n];
            vector[free] = 1;
            for (k, pivot) in pivots[..free].iter().enumerate().rev() {
                let mut sum = 0;
                for (&a, &b) in
                    pivot.as_deref().unwrap_or_default().iter().zip(&vector[k + 1..=free])
                {
                    sum += Into::<u64>::into(a) * u64::from(b as u32);
                }
                vector[k] = sum % self.field.prime();
            }
            basis.push(vector);
        }
        Ok(basis)
    }
}
