//! Sparse multiplication. The product's monomials are cut into ranges that each take about the same
//! number of term products; a range is summed in a hash table that fits the cache, and ranges go to
//! different threads.

use pappus_arith::{Int, Random, Result, budget};

use super::Poly;
use super::packing::{Key, Packing, roomy, with_key};
use crate::Var;

/// Term products in one range: few enough for its table to stay in cache, enough to repay finding
/// its ends.
const RANGE_PRODUCTS: usize = 1 << 16;

/// Beyond this many term products (minutes of work) the size is judged by its upper bound, not from
/// sample ranges.
const MOST_SAMPLED_PRODUCTS: f64 = 1e10;

/// A running sum of products.
trait Sum: Default + Clone + Into<Int> {
    type Factor: Sync;
    fn factor(value: &Int) -> Self::Factor;
    fn add_product(&mut self, a: &Self::Factor, b: &Self::Factor);
}

impl Sum for i128 {
    type Factor = i64;
    fn factor(value: &Int) -> i64 {
        value.to_i64().expect("chosen only for word-size factors")
    }
    #[inline]
    fn add_product(&mut self, a: &i64, b: &i64) {
        *self += i128::from(*a) * i128::from(*b);
    }
}

impl Sum for Int {
    type Factor = Int;
    fn factor(value: &Int) -> Int {
        value.clone()
    }
    #[inline]
    fn add_product(&mut self, a: &Int, b: &Int) {
        Int::add_product(self, a, b);
    }
}

/// The sum of the products of the numerators of some pairs, in each of which the first is the
/// shorter. Its degrees in `vars` are at most these, and it has at most `most_terms` terms.
pub(super) fn multiply_hashed(
    pairs: &[[&Poly; 2]],
    vars: Vec<Var>,
    degrees: &[u32],
    most_terms: f64,
    term_bytes: f64,
) -> Result<Poly> {
    let summands: usize = pairs.iter().map(|[a, _]| a.term_count()).sum();
    let fits_words = pairs.iter().all(|pair| {
        let [a, b] = pair.map(Poly::max_bits);
        a.max(b) < 64 && a + b + u64::from(summands.ilog2()) < 127
    });
    let packing = &Packing { degrees: &roomy(degrees) };
    let runs = with_key!(packing, K => match fits_words {
        true => Factors::<K, i128>::new(pairs, &vars, packing).multiply(most_terms, term_bytes),
        false => Factors::<K, Int>::new(pairs, &vars, packing).multiply(most_terms, term_bytes),
    })?;
    Ok(Poly::from_runs(vars, runs))
}

type Terms = (Vec<u32>, Vec<Int>);

struct Pair<K, S: Sum> {
    short: Vec<(K, S::Factor)>,
    long: Vec<(K, S::Factor)>,
}

struct Factors<'a, K, S: Sum> {
    pairs: Vec<Pair<K, S>>,
    packing: &'a Packing<'a>,
}

impl<'a, K: Key, S: Sum> Factors<'a, K, S> {
    fn new(pairs: &[[&Poly; 2]], vars: &[Var], packing: &'a Packing) -> Self {
        let pack = |f: &Poly| {
            packing
                .pack::<K>(&f.exponents_over(vars))
                .into_iter()
                .zip(f.numerators.iter().map(S::factor))
                .collect()
        };
        Self {
            pairs: pairs.iter().map(|[a, b]| Pair { short: pack(a), long: pack(b) }).collect(),
            packing,
        }
    }

    fn products(&self) -> usize {
        self.pairs.iter().map(Pair::products).sum()
    }

    fn multiply(&self, most_terms: f64, term_bytes: f64) -> Result<Vec<Terms>> {
        let products = self.products() as f64;
        let most_bytes = most_terms.min(products) * term_bytes;
        if products > MOST_SAMPLED_PRODUCTS {
            budget::reserve("the product", most_bytes)?;
        }
        let range = |cuts: &[K], index: usize| {
            self.range(index.checked_sub(1).map(|above| &cuts[above]), cuts.get(index))
        };
        if !budget::affords(most_bytes) {
            // Narrow ranges keep a refusal quick.
            let cuts = self.cuts((products as usize / RANGE_PRODUCTS).min(1 << 16));
            let sample = |k: usize| range(&cuts, k * cuts.len() / 5).map(|terms| terms.1.len());
            let sampled: usize = (1..=4).map(sample).sum::<Result<_>>()?;
            budget::reserve("the product", (sampled * (cuts.len() + 1)) as f64 / 4.0 * term_bytes)?;
        }
        let rows: usize = self.pairs.iter().map(|pair| pair.short.len()).sum();
        let cuts = self.cuts((products as usize / RANGE_PRODUCTS.max(64 * rows)).min(1 << 18));
        budget::parallel_map("multiplying", cuts.len() + 1, true, |index| range(&cuts, index))
    }

    /// About `count` descending keys, at the quantiles of a sample of the term products.
    fn cuts(&self, count: usize) -> Vec<K> {
        const SAMPLES: usize = 8;
        let mut random = Random::new(0);
        let mut any =
            |terms: &[(K, S::Factor)]| terms[random.below(terms.len() as u64) as usize].0.clone();
        let mut sample = Vec::new();
        for pair in &self.pairs {
            let share = (count * SAMPLES) as f64 * pair.products() as f64 / self.products() as f64;
            sample.extend((0..share as usize).map(|_| any(&pair.short).plus(&any(&pair.long))));
        }
        sample.sort_unstable_by(|a, b| b.cmp(a));
        let mut cuts: Vec<K> = sample.into_iter().skip(SAMPLES / 2).step_by(SAMPLES).collect();
        cuts.dedup();
        cuts
    }

    /// The terms with keys below `high` and not below `low`.
    fn range(&self, high: Option<&K>, low: Option<&K>) -> Result<Terms> {
        let mut table = Table::new(self.products().min(RANGE_PRODUCTS / 8));
        for pair in &self.pairs {
            pair.add_range(&mut table, high, low)?;
        }
        let mut entries = table.entries;
        entries.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        let mut terms = (
            Vec::with_capacity(entries.len() * self.packing.degrees.len()),
            Vec::with_capacity(entries.len()),
        );
        for (key, sum) in entries {
            let sum: Int = sum.into();
            if !sum.is_zero() {
                self.packing.unpack(key, &mut terms.0);
                terms.1.push(sum);
            }
        }
        Ok(terms)
    }
}

impl<K: Key, S: Sum> Pair<K, S> {
    fn products(&self) -> usize {
        self.short.len() * self.long.len()
    }

    fn add_range(&self, table: &mut Table<K, S>, high: Option<&K>, low: Option<&K>) -> Result<()> {
        let mut start = if high.is_some() { self.long.len() } else { 0 };
        let mut end = self.long.len();
        for (index, (key_a, a)) in self.short.iter().enumerate() {
            if index % 256 == 255 {
                budget::check()?;
            }
            // The keys of `short` descend, so both ends only move towards the front of `long`.
            let reach = |cut: &K, from: usize| match self.long[..from].last() {
                Some((last, _)) if key_a.plus(last) < *cut => {
                    self.long[..from].partition_point(|(key_b, _)| key_a.plus(key_b) >= *cut)
                }
                _ => from,
            };
            start = high.map_or(0, |cut| reach(cut, start));
            end = low.map_or(end, |cut| reach(cut, end));
            for (key_b, b) in &self.long[start..end] {
                table.entry(key_a.plus(key_b)).add_product(a, b);
            }
        }
        Ok(())
    }
}

/// Open addressing, at most a quarter full; a slot holds an entry's index plus one, or zero.
struct Table<K, S> {
    slots: Vec<u32>,
    entries: Vec<(K, S)>,
}

impl<K: Key, S: Sum> Table<K, S> {
    fn new(expected: usize) -> Self {
        Self {
            slots: vec![0; (4 * expected).next_power_of_two()],
            entries: Vec::with_capacity(expected),
        }
    }

    #[inline]
    fn slot(&self, key: &K) -> usize {
        let mut slot = (key.scatter() >> (self.slots.len() as u64).leading_zeros() >> 1) as usize;
        while self.slots[slot] != 0 && self.entries[self.slots[slot] as usize - 1].0 != *key {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[inline]
    fn entry(&mut self, key: K) -> &mut S {
        let slot = self.slot(&key);
        let mut index = self.slots[slot] as usize;
        if index == 0 {
            self.entries.push((key, S::default()));
            index = self.entries.len();
            self.slots[slot] = index as u32;
            if 4 * index > self.slots.len() {
                self.grow();
            }
        }
        &mut self.entries[index - 1].1
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![0; 4 * self.slots.len()];
        for index in 0..self.entries.len() {
            let slot = self.slot(&self.entries[index].0);
            self.slots[slot] = index as u32 + 1;
        }
    }
}
