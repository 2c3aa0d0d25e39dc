//! Division with a heap of one product for each term of the divisor (Monagan and Pearce).

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use pappus_arith::{Int, Result};

use super::{Division, Key, Poly};

impl Division<'_> {
    pub(super) fn by_heap<K: Key>(&self) -> Result<Option<Poly>> {
        let divisor_keys = self.packing.pack::<K>(&self.divisor_rows);
        let dividend = self
            .packing
            .pack::<K>(&self.dividend.exponents)
            .into_iter()
            .zip(&self.dividend.numerators);
        let mut dividend = dividend.peekable();
        let mut heap = BinaryHeap::<Product<K>>::new();
        let mut keys = Vec::<K>::new();
        let mut rows = Vec::new();
        let mut numerators = Vec::<Int>::new();
        // The divisor's terms that have met all of the quotient so far.
        let mut waiting: Vec<u32> = (1..divisor_keys.len() as u32).collect();
        while let Some(key) =
            dividend.peek().map(|term| &term.0).max(heap.peek().map(|top| &top.key)).cloned()
        {
            let mut coefficient =
                dividend.next_if(|term| term.0 == key).map_or(Int::ZERO, |term| term.1.clone());
            while let Some(mut top) = heap.peek_mut().filter(|top| top.key == key) {
                let [i, j] = top.terms.map(|index| index as usize);
                coefficient -= &(&numerators[i] * &self.divisor.numerators[j]);
                match keys.get(i + 1) {
                    Some(next) => {
                        (top.key, top.terms[0]) = (next.plus(&divisor_keys[j]), top.terms[0] + 1)
                    }
                    None => waiting.push(PeekMut::pop(top).terms[1]),
                }
            }
            if coefficient.is_zero() {
                continue;
            }
            match (
                self.push_row(key.clone(), &mut rows)?,
                coefficient.exact_div(&self.divisor.numerators[0]),
            ) {
                (true, Some(numerator)) => numerators.push(numerator),
                _ => return Ok(None),
            }
            let key = key.minus(&divisor_keys[0]);
            let i = keys.len() as u32;
            waiting.drain(..).for_each(|j| {
                heap.push(Product { key: key.plus(&divisor_keys[j as usize]), terms: [i, j] })
            });
            keys.push(key);
        }
        Ok(Some(self.quotient(rows, numerators)))
    }
}

/// The product of a term of the quotient and one of the divisor. Only the key orders them, so ties
/// cost no moves.
struct Product<K> {
    key: K,
    terms: [u32; 2],
}

impl<K: Key> Ord for Product<K> {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.key.cmp(&other.key)
    }
}

impl<K: Key> PartialOrd for Product<K> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Key> PartialEq for Product<K> {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl<K: Key> Eq for Product<K> {}
