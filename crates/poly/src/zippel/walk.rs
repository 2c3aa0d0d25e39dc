//! The images of one input as the variables that have joined run through the powers of their bases.

use pappus_arith::Zp;

use super::Bivariate;
use crate::{Poly, Var};

/// This many steps are taken at once, as sums of products with one reduction for each.
const STRIDE: usize = 8;
/// A double word holds this many products of residues, and one residue.
const RUN: usize = 15;

struct Term {
    /// The index of its powers of the two kept variables.
    cell: usize,
    value: u64,
    /// The first powers of what a step multiplies it by.
    ratios: [u64; STRIDE],
}

pub(super) struct Walk {
    /// Sorted by their cells.
    terms: Vec<Term>,
    lengths: [usize; 2],
    /// How many steps are taken at once.
    stride: usize,
    /// The images that are worked out already, the next one last.
    ahead: Vec<Bivariate>,
}

impl Walk {
    /// Prepares for about this many `steps`.
    pub fn new(
        field: Zp,
        f: &Poly,
        kept: [Var; 2],
        steps: usize,
        start: impl Fn(Var) -> u64,
        base: impl Fn(Var) -> u64,
    ) -> Self {
        let columns = kept.map(|var| f.vars().iter().position(|&v| v == var));
        let lengths = kept.map(|var| f.degree(var) as usize + 1);
        let cells = f.terms().map(|(row, _)| {
            let [i, j] = columns.map(|column| column.map_or(0, |column| row[column] as usize));
            i * lengths[1] + j
        });
        let ratios = f.monomial_values(field, base);
        let mut all: Vec<_> = cells.zip(ratios).zip(f.term_values(field, start)).collect();
        // Terms that differ only in variables that still wait walk as one.
        let merge = |later: &mut ((usize, u64), u64), first: &mut ((usize, u64), u64)| {
            let is_same = first.0 == later.0;
            if is_same {
                first.1 = field.add(first.1, later.1);
            }
            is_same
        };
        all.dedup_by(merge);
        let stride = if steps < 2 * STRIDE { 1 } else { STRIDE };
        if stride > 1 {
            all.sort_unstable_by_key(|term| term.0);
            all.dedup_by(merge);
        }
        let term = |((cell, ratio), value)| {
            let mut ratios = [ratio; STRIDE];
            (1..stride).for_each(|k| ratios[k] = field.mul(ratios[k / 2], ratios[(k - 1) / 2]));
            Term { cell, value, ratios }
        };
        Self { terms: all.into_iter().map(term).collect(), lengths, stride, ahead: Vec::new() }
    }

    /// Works out at least this many steps in advance.
    pub fn look_ahead(&mut self, field: Zp, steps: usize) {
        while self.ahead.len() < steps {
            let images =
                if self.stride == 1 { self.leap::<1>(field) } else { self.leap::<STRIDE>(field) };
            self.ahead.splice(..0, images);
        }
    }

    pub fn step(&mut self, field: Zp) -> Bivariate {
        self.look_ahead(field, 1);
        self.ahead.pop().unwrap_or_default()
    }

    fn leap<const STEPS: usize>(&mut self, field: Zp) -> Vec<Bivariate> {
        let [height, width] = self.lengths;
        let mut images = vec![vec![vec![0; width]; height]; STEPS];
        for terms in self.terms.chunk_by_mut(|a, b| a.cell == b.cell) {
            let cell = terms[0].cell;
            let mut sums = [0u64; STEPS];
            for run in terms.chunks_mut(RUN) {
                for (step, sum) in sums[..STEPS - 1].iter_mut().enumerate() {
                    let products = run
                        .iter()
                        .map(|term| u128::from(term.value) * u128::from(term.ratios[step]));
                    *sum = field.reduce(products.sum::<u128>() + u128::from(*sum));
                }
                for term in run {
                    term.value = field.mul(term.value, term.ratios[STEPS - 1]);
                    sums[STEPS - 1] = field.add(sums[STEPS - 1], term.value);
                }
            }
            for (image, sum) in images.iter_mut().rev().zip(sums) {
                let total = &mut image[cell / width][cell % width];
                *total = field.add(*total, sum);
            }
        }
        images
    }
}
