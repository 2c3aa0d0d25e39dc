//! Factoring modulo a small prime, by Berlekamp's algorithm.

use pappus_arith::lanes::{Kernel, Task, Vector};
use pappus_arith::{Random, Result, Zp, budget};

use crate::zp_poly;

/// The monic irreducible factors of a monic square-free `f` of positive degree, modulo an odd prime below 2^20.
pub fn factor_mod_prime(field: Zp, f: &[u64]) -> Result<Vec<Vec<u64>>> {
    // The v with v^p = v modulo f are constant modulo each irreducible factor, and any constants occur.
    let basis = Kernel::best().run(FixedPoints { field, f })?;
    let (mut factors, mut random) = (vec![f.to_vec()], Random::new(0));
    while factors.len() < basis.len() {
        let mut v = vec![0; f.len() - 1];
        basis.iter().for_each(|vector| field.add_scaled(&mut v, random.below(field.prime()), vector));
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

/// A basis of the fixed points of the Frobenius map. Its loops are plain, and run as a task to be vectorised.
struct FixedPoints<'a> {
    field: Zp,
    f: &'a [u64],
}

/// Sums of up to 2^24 products of residues fit a word, so they are reduced only when read.
#[inline(always)]
fn add_multiple(sums: &mut [u64], factor: u32, row: &[u32]) {
    for (sum, &entry) in sums.iter_mut().zip(row) {
        *sum = sum.wrapping_add(u64::from(factor) * u64::from(entry));
    }
}

impl Task for FixedPoints<'_> {
    type Output = Result<Vec<Vec<u64>>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let (field, p, n) = (self.field, self.field.prime(), self.f.len() - 1);
        budget::reserve("factoring at this degree", 8.0 * (n as f64).powi(2))?;
        let negated: Vec<u32> = self.f[..n].iter().map(|&c| field.neg(c) as u32).collect();
        let x_to_p = zp_poly::pow_mod(field, &[0, 1], p, self.f)?;
        // Column k of the matrix is x^(kp) - x^k.
        let (mut matrix, mut power) = (vec![vec![0u32; n]; n], vec![1u64]);
        for k in 0..n {
            budget::check()?;
            matrix.iter_mut().zip(&power).for_each(|(row, &c)| row[k] = c as u32);
            matrix[k][k] = field.sub(matrix[k][k].into(), 1) as u32;
            power = match (p as usize) < n {
                true => [&vec![0; p as usize][..], &power].concat(),
                false => zp_poly::mul(field, &power, &x_to_p)?,
            };
            while power.len() > n {
                let (top, start) = (power.pop().unwrap_or(0) % p, power.len() - n);
                add_multiple(&mut power[start..], top as u32, &negated);
            }
            power.iter_mut().for_each(|c| *c %= p);
        }
        // Echelon form: `pivots[k]` holds the entries after column k of a row that starts with -1 there.
        let mut pivots: Vec<Option<Vec<u32>>> = vec![None; n];
        for row in matrix {
            budget::check()?;
            let mut sums: Vec<u64> = row.into_iter().map(u64::from).collect();
            for k in 0..n {
                match (sums[k] % p, &pivots[k]) {
                    (0, _) => {}
                    (lead, Some(pivot)) => add_multiple(&mut sums[k + 1..], lead as u32, pivot),
                    (lead, None) => {
                        let times = field.times(field.neg(field.inv(lead)));
                        pivots[k] = Some(sums[k + 1..].iter().map(|&sum| times(sum) as u32).collect());
                        break;
                    }
                }
            }
        }
        let mut basis = Vec::new();
        for free in (0..n).filter(|&k| pivots[k].is_none()) {
            budget::check()?;
            let mut vector = vec![0u64; n];
            vector[free] = 1;
            for (k, pivot) in pivots[..free].iter().enumerate().rev() {
                let products = pivot.iter().flatten().zip(&vector[k + 1..=free]).map(|(&a, &b)| u64::from(a) * b);
                vector[k] = products.sum::<u64>() % p;
            }
            basis.push(vector);
        }
        Ok(basis)
    }
}
