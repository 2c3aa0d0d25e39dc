//! The shape of a reduction: which multiples cancel which monomials of some rows.

use std::ops::Range;

use pappus_arith::{Result, budget};

use super::store::{Multiple, Store};
use super::{Monomial, TermOrder};

/// About how many bytes a term and a column take while the matrix is built.
const TERM_BYTES: usize = 12;
const COLUMN_BYTES: usize = 1200;

/// Rows, and monic pivots that reduce them. The columns are monomials in descending order.
pub(super) struct Matrix {
    pub rows: Vec<Row>,
    /// The pivots, each with its leading column.
    pub pivots: Vec<(usize, Multiple)>,
    /// The columns without a pivot, each with its monomial.
    pub free: Vec<(usize, Monomial)>,
    /// Where each column's entries start, and where the last one's end.
    starts: Vec<usize>,
    entries: Vec<Entry>,
}

pub(super) struct Row {
    pub slots: Range<usize>,
    pub columns: Vec<u32>,
}

/// A term of a pivot, other than its first.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    /// The pivot's leading column.
    pub source: u32,
    pub slot: u32,
}

impl Matrix {
    /// A monomial that leads none of the given `pivots` gets a multiple of the first of the
    /// `reducers` that fits, if any does.
    pub fn new(
        order: &TermOrder,
        store: &Store,
        rows: &[Multiple],
        pivots: &[Multiple],
        reducers: &[usize],
    ) -> Result<Self> {
        let mut table = Table::new();
        let mut rows: Vec<Row> = rows.iter().map(|row| table.row(store, row)).collect();
        let mut pivots: Vec<(Multiple, Row)> =
            pivots.iter().map(|pivot| (*pivot, table.row(store, pivot))).collect();
        let mut has_pivot = vec![false; table.monomials.len()];
        pivots.iter().for_each(|(_, row)| has_pivot[row.columns[0] as usize] = true);
        let masks: Vec<u64> = reducers.iter().map(|&poly| store.lead(poly).mask()).collect();
        let mut index = 0;
        let mut terms = 0;
        while let Some(&(monomial, _)) = table.monomials.get(index) {
            if index % 256 == 255 {
                budget::check()?;
                let bytes = TERM_BYTES * terms + COLUMN_BYTES * table.monomials.len();
                budget::reserve("the Gröbner basis", bytes as f64)?;
            }
            order.check_degree(order.degree(&monomial))?;
            let lacking = !monomial.mask();
            let fits = |&(&poly, &mask): &(&usize, &u64)| {
                mask & lacking == 0 && store.lead(poly).divides(&monomial)
            };
            if has_pivot.get(index) != Some(&true)
                && let Some((&poly, _)) = reducers.iter().zip(&masks).find(fits)
            {
                let pivot = Multiple { poly, by: monomial.over(store.lead(poly)) };
                let row = table.row(store, &pivot);
                terms += row.columns.len();
                pivots.push((pivot, row));
            }
            index += 1;
        }
        budget::spend(terms as f64)?;

        let mut descending: Vec<usize> = (0..table.monomials.len()).collect();
        descending.sort_unstable_by(|&a, &b| table.monomials[b].0.cmp(&table.monomials[a].0));
        let mut places = vec![0; descending.len()];
        descending.iter().zip(0..).for_each(|(&index, column)| places[index] = column);
        for row in rows.iter_mut().chain(pivots.iter_mut().map(|pivot| &mut pivot.1)) {
            row.columns.iter_mut().for_each(|column| *column = places[*column as usize]);
        }
        pivots.sort_unstable_by_key(|(_, row)| row.columns[0]);
        let monomials = descending.iter().map(|&index| table.monomials[index].0);
        Ok(Self::transposed(rows, &pivots, monomials))
    }

    fn transposed(
        rows: Vec<Row>,
        pivots: &[(Multiple, Row)],
        monomials: impl ExactSizeIterator<Item = Monomial>,
    ) -> Self {
        let mut starts = vec![0; monomials.len() + 1];
        for &column in pivots.iter().flat_map(|(_, row)| &row.columns[1..]) {
            starts[column as usize + 1] += 1;
        }
        (1..starts.len()).for_each(|column| starts[column] += starts[column - 1]);
        let mut entries = vec![Entry::default(); starts[monomials.len()]];
        let mut ends = starts.clone();
        for (_, row) in pivots {
            for (&column, slot) in row.columns.iter().zip(row.slots.clone()).skip(1) {
                let end = &mut ends[column as usize];
                entries[*end] = Entry { source: row.columns[0], slot: slot as u32 };
                *end += 1;
            }
        }
        let pivots: Vec<_> = pivots.iter().map(|(m, row)| (row.columns[0] as usize, *m)).collect();
        let mut leading = pivots.iter().map(|pivot| pivot.0).peekable();
        let free = monomials.enumerate().filter(|(column, _)| leading.next_if_eq(column).is_none());
        Self { rows, free: free.collect(), pivots, starts, entries }
    }

    /// The number of columns.
    #[inline]
    pub fn width(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of the pivots' terms.
    pub fn size(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn entries(&self, column: usize) -> &[Entry] {
        &self.entries[self.starts[column]..self.starts[column + 1]]
    }
}

/// Distinct monomials, by open addressing on their additive hashes.
struct Table {
    monomials: Vec<(Monomial, u64)>,
    /// An index plus one, or zero. At most a quarter are taken.
    cells: Vec<u32>,
}

impl Table {
    fn new() -> Self {
        Self { monomials: Vec::new(), cells: vec![0; 256] }
    }

    fn row(&mut self, store: &Store, multiple: &Multiple) -> Row {
        let shift = multiple.by.additive_hash();
        let column = |(monomial, hash): &(Monomial, u64)| {
            self.index(monomial.times(&multiple.by), hash.wrapping_add(shift))
        };
        let columns = store.terms(multiple.poly).map(column).collect();
        Row { slots: store.slots(multiple.poly..multiple.poly + 1), columns }
    }

    #[inline]
    fn cell(&self, monomial: &Monomial, hash: u64) -> usize {
        let mut cell = (hash >> (self.cells.len() as u64).leading_zeros() >> 1) as usize;
        while let Some(index) = self.cells[cell].checked_sub(1) {
            let present = &self.monomials[index as usize];
            if present.1 == hash && present.0 == *monomial {
                break;
            }
            cell = (cell + 1) & (self.cells.len() - 1);
        }
        cell
    }

    #[inline]
    fn index(&mut self, monomial: Monomial, hash: u64) -> u32 {
        let cell = self.cell(&monomial, hash);
        if let Some(index) = self.cells[cell].checked_sub(1) {
            return index;
        }
        self.monomials.push((monomial, hash));
        self.cells[cell] = self.monomials.len() as u32;
        if 4 * self.monomials.len() > self.cells.len() {
            self.grow();
        }
        self.monomials.len() as u32 - 1
    }

    #[cold]
    fn grow(&mut self) {
        self.cells = vec![0; 4 * self.cells.len()];
        for index in 0..self.monomials.len() {
            let (monomial, hash) = &self.monomials[index];
            let cell = self.cell(monomial, *hash);
            self.cells[cell] = index as u32 + 1;
        }
    }
}
