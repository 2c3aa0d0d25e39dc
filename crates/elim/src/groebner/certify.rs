//! The proof that rows reduce to zero over the rationals.
//!
//! Following the matrix gives a multiple of each remainder's denominator, and a bound of its size.
//! A remainder that vanishes modulo primes whose product passes that of the two is zero.

use pappus_arith::lanes::{Field, Kernel, Task, Vector};
use pappus_arith::{Fractions, Int, Result, budget, primes};

use super::matrix::Matrix;

/// The coefficients of a store's slots, as lists that each have one denominator. Polynomials that
/// serve as pivots must be monic.
#[derive(Clone)]
pub(super) struct ExactPolys(pub Vec<Fractions>);

/// What a bound needs to know of a coefficient.
#[derive(Clone, Copy)]
struct Size {
    list: usize,
    /// The absolute value is below two to this power.
    bits: i64,
}

impl ExactPolys {
    /// Whether every row of these matrices reduces to zero.
    pub fn annul(&self, kernel: Kernel, matrices: &[Matrix]) -> Result<bool> {
        let mut sizes = Vec::new();
        for (list, Fractions { numerators, denominator }) in self.0.iter().enumerate() {
            let bits = |n: &Int| n.bits() as i64 - denominator.bits() as i64 + 1;
            sizes.extend(numerators.iter().map(|n| Size { list, bits: bits(n) }));
        }
        let group_bits = primes::LANE_PRIME_BITS * kernel.width() as u64;
        let groups =
            |matrix: &Matrix| Ok(self.remainder_bits(matrix, &sizes)?.div_ceil(group_bits));
        let needs: Vec<u64> = matrices.iter().map(groups).collect::<Result<_>>()?;
        let most = needs.iter().copied().max().unwrap_or(0);
        primes::lane_primes_for(most * group_bits, kernel.width())?;
        let is_large = matrices.iter().map(Matrix::size).sum::<usize>() * most as usize > 100_000;
        let vanishes = |index: usize| {
            let due = matrices.iter().zip(&needs).filter(|(_, need)| **need > index as u64);
            let due: Vec<&Matrix> = due.map(|(matrix, _)| matrix).collect();
            // A group with a prime that divides a denominator gives way to one that no other takes.
            for group in (index..).step_by(most as usize) {
                let primes = primes::lane_group(group, kernel.width());
                if let Some(answer) =
                    kernel.run(Vanishing { polys: self, matrices: &due, primes })?
                {
                    return Ok(answer);
                }
            }
            unreachable!("the groups have no end")
        };
        // A wrong proposal nearly always fails at once.
        Ok(most == 0
            || vanishes(0)?
                && !budget::parallel_map("proving", most as usize - 1, is_large, |k| {
                    vanishes(k + 1)
                })?
                .contains(&false))
    }

    /// A bound of the length of each remainder's coefficients, once they are made integers.
    fn remainder_bits(&self, matrix: &Matrix, sizes: &[Size]) -> Result<u64> {
        let lists = self.0.len();
        // For each column, the power of each list's denominator that its denominator divides.
        let mut powers = vec![0u32; lists * matrix.width()];
        let mut bits = vec![i64::MIN / 2; matrix.width()];
        for row in &matrix.rows {
            for (&column, size) in row.columns.iter().zip(&sizes[row.slots.clone()]) {
                powers[column as usize * lists + size.list] = 1;
                bits[column as usize] = bits[column as usize].max(size.bits);
            }
        }
        for column in 0..matrix.width() {
            if column % 256 == 255 {
                budget::check()?;
            }
            let (earlier, own) = powers[..(column + 1) * lists].split_at_mut(column * lists);
            for entry in matrix.entries(column) {
                let size = sizes[entry.slot as usize];
                let source = &earlier[entry.source as usize * lists..][..lists];
                own.iter_mut().zip(source).for_each(|(own, &power)| *own = power.max(*own));
                own[size.list] = own[size.list].max(source[size.list] + 1);
                bits[column] = bits[column].max(bits[entry.source as usize] + size.bits);
            }
            bits[column] +=
                i64::from((matrix.entries(column).len() + 1).next_power_of_two().ilog2());
        }
        let lengths: Vec<i64> =
            self.0.iter().map(|list| (&list.denominator - Int::ONE).bits() as i64).collect();
        let length = |column: usize| {
            let powers = powers[column * lists..].iter().zip(&lengths);
            bits[column] + powers.map(|(&power, length)| i64::from(power) * length).sum::<i64>()
        };
        Ok(matrix.free.iter().map(|free| length(free.0).max(1) as u64).max().unwrap_or(0))
    }
}

/// Whether the remainders vanish modulo a group of primes; `None` if one divides a denominator.
struct Vanishing<'a> {
    polys: &'a ExactPolys,
    matrices: &'a [&'a Matrix],
    primes: Vec<u64>,
}

impl Task for Vanishing<'_> {
    type Output = Result<Option<bool>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let field = Field::<V>::new(&self.primes);
        let mut values = Vec::new();
        for list in &self.polys.0 {
            let Some(inverse) = field.inverse(field.int(&list.denominator)) else {
                return Ok(None);
            };
            for image in field.ints(&list.numerators) {
                field.mul(image, inverse).store(&mut values);
            }
        }
        for matrix in self.matrices {
            for value in matrix.remainders(&field, &values)?.iter().flatten() {
                if !value.is_zero() {
                    return Ok(Some(false));
                }
            }
        }
        Ok(Some(true))
    }
}
