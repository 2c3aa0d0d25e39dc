//! Number-theoretic transforms, for primes that are 1 modulo the length.

use super::{Field, MAX_WIDTH, Vector};
use crate::{Result, Zp, budget};

/// The change between a polynomial's coefficients and its values at the roots of unity of one
/// order, which come in bit-reversed order.
pub struct Transform<V> {
    forward: Vec<V>,
    backward: Vec<V>,
}

impl<V: Vector> Transform<V> {
    /// For a length that is a power of two, and at least 4.
    #[inline(always)]
    pub fn new(field: &Field<V>, length: usize) -> Self {
        let mut roots = [0; MAX_WIDTH];
        let mut inverses = [0; MAX_WIDTH];
        for (lane, &prime) in field.primes()[..V::WIDTH].iter().enumerate() {
            let zp = Zp::new(prime);
            let generator = (2..).find(|&g| zp.pow(g, prime / 2) != 1).unwrap_or(0);
            roots[lane] = zp.pow(generator, (prime - 1) / length as u64);
            inverses[lane] = zp.inv(roots[lane]);
        }
        Self {
            forward: twiddles(field, field.element(&roots), length),
            backward: twiddles(field, field.element(&inverses), length),
        }
    }

    /// From coefficients to values.
    #[inline(always)]
    pub fn forward(&self, field: &Field<V>, values: &mut [V]) -> Result<()> {
        transform::<V, false>(field, values, &self.forward)
    }

    /// From values to the coefficients times the length.
    #[inline(always)]
    pub fn backward(&self, field: &Field<V>, values: &mut [V]) -> Result<()> {
        transform::<V, true>(field, values, &self.backward)
    }
}

/// The powers of a root of unity of order `length` in bit-reversed order: one for each block of
/// butterflies.
#[inline(always)]
fn twiddles<V: Vector>(field: &Field<V>, root: V, length: usize) -> Vec<V> {
    let mut table = Vec::with_capacity(length / 2);
    table.push(field.one);
    let mut squares = vec![root];
    for k in 2..length.ilog2() as usize {
        squares.push(field.mul(squares[k - 2], squares[k - 2]));
    }
    for &root in squares.iter().rev() {
        for k in 0..table.len() {
            table.push(field.mul(table[k], root));
        }
    }
    table
}

/// Blocks of this many vectors fit the level-1 cache, and take all their remaining levels at once.
const CACHED_BLOCK: usize = 512;

/// One level of butterflies on the blocks of `size` that start at `offset` in the whole transform.
#[inline(always)]
fn level<V: Vector, const INVERSE: bool>(
    field: &Field<V>,
    values: &mut [V],
    offset: usize,
    size: usize,
    table: &[V],
) {
    for (block, &twiddle) in values.chunks_exact_mut(size).zip(&table[offset / size..]) {
        let (low, high) = block.split_at_mut(size / 2);
        for (x, y) in low.iter_mut().zip(high) {
            if INVERSE {
                (*x, *y) = (field.add(*x, *y), field.mul(field.sub(*x, *y), twiddle));
            } else {
                let product = field.mul(*y, twiddle);
                (*x, *y) = (field.add(*x, product), field.sub(*x, product));
            }
        }
    }
}

#[inline(always)]
fn transform<V: Vector, const INVERSE: bool>(
    field: &Field<V>,
    values: &mut [V],
    table: &[V],
) -> Result<()> {
    let top = values.len().ilog2();
    let block = values.len().min(CACHED_BLOCK);
    for offset in (0..values.len()).step_by(block) {
        budget::check()?;
        // Depth first: a large block is split when its first part is reached, and joined after its
        // last.
        for step in 0..top {
            let size = if INVERSE { 2 << step } else { values.len() >> step };
            let span = size.max(block);
            let start = if INVERSE { (offset + block).wrapping_sub(span) } else { offset };
            if start % span == 0 {
                level::<V, INVERSE>(field, &mut values[start..start + span], start, size, table);
            }
        }
    }
    Ok(())
}
