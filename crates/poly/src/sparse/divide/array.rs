//! Division with the remainder in a flat array: of double words, or of residues.

use pappus_arith::{Crt, Int, Result, Zp, primes};

use super::{Division, Poly};

/// The divisor's terms that lie at least this far below its lead are applied to many quotient terms
/// at once, which then reach neighbouring cells.
const WINDOW: usize = 64;

/// What one cell of the remainder leads to.
enum Step<Q> {
    Term(Q),
    Remainder,
}

impl Division<'_> {
    /// The keys of the remainder's leading terms and the quotient's coefficients, descending;
    /// `None` for a remainder.
    #[inline]
    fn sweep<C: Copy, Q: Copy>(
        &self,
        cell: impl Fn(&Int) -> C,
        factor: impl Fn(&Int) -> Q,
        mut cancel: impl FnMut(C) -> Option<Step<Q>>,
        subtract: impl Fn(&mut C, Q, Q),
    ) -> Result<Option<Vec<(usize, Q)>>> {
        let mut cells = vec![cell(&Int::ZERO); self.packing.size() as usize];
        for (key, n) in self
            .packing
            .pack::<u64>(&self.dividend.exponents)
            .into_iter()
            .zip(&self.dividend.numerators)
        {
            cells[key as usize] = cell(n);
        }
        let keys = self.packing.pack::<u64>(&self.divisor_rows);
        let below_lead = keys.iter().zip(&self.divisor.numerators).skip(1);
        let below_lead: Vec<(usize, Q)> =
            below_lead.map(|(key, n)| ((keys[0] - key) as usize, factor(n))).collect();
        let (near, far) = below_lead.split_at(below_lead.partition_point(|term| term.0 < WINDOW));
        let mut terms = Vec::new();
        let mut row = Vec::new();
        for end in (1..=cells.len()).rev().step_by(WINDOW) {
            let first = terms.len();
            for key in (end.saturating_sub(WINDOW)..end).rev() {
                row.clear();
                match cancel(cells[key]) {
                    None => {}
                    Some(Step::Term(q)) if self.push_row(key as u64, &mut row)? => {
                        near.iter()
                            .for_each(|&(offset, d)| subtract(&mut cells[key - offset], q, d));
                        terms.push((key, q));
                    }
                    Some(_) => return Ok(None),
                }
            }
            for &(offset, d) in far.iter().take_while(|_| first < terms.len()) {
                terms[first..]
                    .iter()
                    .for_each(|&(key, q)| subtract(&mut cells[key - offset], q, d));
            }
        }
        Ok(Some(terms))
    }

    fn quotient_of(&self, terms: impl Iterator<Item = (usize, Int)>) -> Result<Poly> {
        let mut rows = Vec::new();
        let mut numerators = Vec::new();
        for (key, numerator) in terms {
            self.push_row(key as u64, &mut rows)?;
            numerators.push(numerator);
        }
        Ok(self.quotient(rows, numerators))
    }

    /// The outer `None` says that the coefficients outgrow double words. A cell starts below 2^125,
    /// and the products that it takes sum to less than 2^126.
    pub(super) fn by_words(&self) -> Result<Option<Option<Poly>>> {
        let bits = self.divisor.max_bits();
        let count = self.divisor.term_count();
        if bits > 63 || self.dividend.max_bits() > 125 {
            return Ok(None);
        }
        let room = 125u64.saturating_sub(bits + u64::from(count.ilog2())).min(63);
        let mut is_outgrown = false;
        let cancel = |cell: i128| {
            (cell != 0).then(|| {
                let quotient = Int::from(cell).exact_div(&self.divisor.numerators[0]);
                is_outgrown = quotient.as_ref().is_some_and(|q| q.bits() > room);
                match quotient.and_then(|q| q.to_i64()) {
                    Some(term) if !is_outgrown => Step::Term(term),
                    _ => Step::Remainder,
                }
            })
        };
        let subtract = |cell: &mut i128, q: i64, d: i64| *cell -= i128::from(q) * i128::from(d);
        let terms = self.sweep(
            |n| n.to_i128().unwrap_or(0),
            |n| n.to_i64().unwrap_or(0),
            cancel,
            subtract,
        )?;
        let quotient =
            terms.map(|terms| self.quotient_of(terms.into_iter().map(|(key, q)| (key, q.into()))));
        let quotient = quotient.transpose()?;
        Ok(if is_outgrown { None } else { Some(quotient) })
    }

    /// A prime that keeps the divisor's lead keeps an exact division exact, so a remainder there is
    /// one here. Quotients modulo primes only propose; a product decides. If there is a remainder,
    /// finitely many primes hide it.
    pub(super) fn by_primes(&self) -> Result<Option<Poly>> {
        let mut keys = Vec::<usize>::new();
        let mut values = Vec::new();
        let mut modulus = Int::ONE;
        for field in
            primes::word_fields().filter(|field| field.int(&self.divisor.numerators[0]) != 0)
        {
            let Some(terms) = self.modulo(field)? else { break };
            let known: Vec<(usize, Int)> = keys.iter().copied().zip(values).collect();
            keys.extend(terms.iter().map(|term| term.0));
            keys.sort_by(|a, b| b.cmp(a));
            keys.dedup();
            values = spread(known, &keys);
            Crt::extend(&mut values, &mut modulus, field, &spread(terms, &keys));
            if Crt::looks_complete(&values, &modulus) {
                let quotient =
                    self.quotient_of(keys.iter().copied().zip(values.iter().cloned()))?;
                if quotient.mul(self.divisor)? == *self.dividend {
                    return Ok(Some(quotient));
                }
            }
        }
        Ok(None)
    }

    fn modulo(&self, field: Zp) -> Result<Option<Vec<(usize, u64)>>> {
        // A cell stays below p 2^64, and is reduced only when it is read.
        let inverse = field.inv(field.int(&self.divisor.numerators[0]));
        let limit = u128::from(field.prime()) << 64;
        let cancel = |cell: u128| {
            let residue = if cell == 0 { 0 } else { field.reduce(cell) };
            (residue != 0).then(|| Step::Term(field.mul(residue, inverse)))
        };
        let subtract = |cell: &mut u128, q: u64, negated: u64| {
            let sum = *cell + u128::from(q) * u128::from(negated);
            *cell = sum.min(sum.wrapping_sub(limit));
        };
        self.sweep(|n| field.int(n).into(), |n| field.neg(field.int(n)), cancel, subtract)
    }
}

/// The values of some of the keys, in their order, with zeros for the others.
fn spread<T: Default>(terms: Vec<(usize, T)>, keys: &[usize]) -> Vec<T> {
    let mut terms = terms.into_iter().peekable();
    keys.iter()
        .map(|&key| terms.next_if(|term| term.0 == key).map(|term| term.1).unwrap_or_default())
        .collect()
}
