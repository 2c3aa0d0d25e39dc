//! Johnson's division: a heap merges the products of each quotient term with the divisor.

use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use pappus_arith::{Int, Result};

use super::{Division, Key, Poly};

impl Division<'_> {
    pub(super) fn by_heap<K: Key>(&self) -> Result<Option<Poly>> {
        let divisor_keys = self.packing.pack::<K>(&self.divisor_rows);
        let dividend = self.packing.pack::<K>(&self.dividend.exponents).into_iter().zip(&self.dividend.numerators);
        let (mut dividend, mut heap) = (dividend.peekable(), BinaryHeap::<(K, u32, u32)>::new());
        let (mut keys, mut rows, mut numerators) = (Vec::<K>::new(), Vec::new(), Vec::<Int>::new());
        while let Some(key) = dividend.peek().map(|term| &term.0).max(heap.peek().map(|top| &top.0)).cloned() {
            let mut coefficient = dividend.next_if(|term| term.0 == key).map_or(Int::ZERO, |term| term.1.clone());
            while let Some(mut top) = heap.peek_mut().filter(|top| top.0 == key) {
                let (i, j) = (top.1 as usize, top.2 as usize);
                coefficient -= &(&numerators[i] * &self.divisor.numerators[j]);
                match divisor_keys.get(j + 1) {
                    Some(next) => (top.0, top.2) = (keys[i].plus(next), top.2 + 1),
                    None => _ = PeekMut::pop(top),
                }
            }
            if coefficient.is_zero() {
                continue;
            }
            match (self.push_row(key.clone(), &mut rows)?, coefficient.exact_div(&self.divisor.numerators[0])) {
                (true, Some(numerator)) => numerators.push(numerator),
                _ => return Ok(None),
            }
            let key = key.minus(&divisor_keys[0]);
            heap.extend(divisor_keys.get(1).map(|second| (key.plus(second), keys.len() as u32, 1)));
            keys.push(key);
        }
        Ok(Some(self.quotient(rows, numerators)))
    }
}
