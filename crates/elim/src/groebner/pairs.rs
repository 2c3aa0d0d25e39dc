//! The critical pairs of a growing basis, under the criteria of Gebauer and Möller (1988, "On an
//! installation of Buchberger's algorithm").

use super::store::{Multiple, Store};
use super::{Monomial, TermOrder};

struct Pair {
    /// The degree at which the pair is due.
    degree: i32,
    lcm: Monomial,
    polys: [usize; 2],
}

pub(super) struct Pairs<'a> {
    order: &'a TermOrder,
    pairs: Vec<Pair>,
    /// The generators that wait their turn, each with its degree.
    waiting: Vec<(i32, usize)>,
    /// The members whose leading monomials no other divides.
    pub members: Vec<usize>,
    /// For each polynomial, how far the degree at which it came is above that of its lead.
    delays: Vec<i32>,
}

/// The multiples that are due at one degree.
pub(super) struct Selection {
    pub degree: i32,
    pub rows: Vec<Multiple>,
    /// For each least common multiple, the one that reduces the others.
    pub pivots: Vec<Multiple>,
}

impl<'a> Pairs<'a> {
    pub fn new(order: &'a TermOrder, store: &Store, inputs: impl Iterator<Item = usize>) -> Self {
        let degree = |poly: usize| store.terms(poly).map(|term| order.degree(&term.0)).max();
        let waiting = inputs.map(|poly| (degree(poly).unwrap_or(0), poly)).collect();
        Self { order, pairs: Vec::new(), waiting, members: Vec::new(), delays: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.pairs.len() + self.waiting.len()
    }

    /// Adds a member that came at this degree, and whose leading monomial no member's divides.
    pub fn add(&mut self, store: &Store, new: usize, degree: i32) {
        let order = self.order;
        let lead = store.lead(new);
        // Under a graded order a fall in degree is good news, and is used at once. Otherwise the
        // pairs come as those of the homogenised equations would.
        self.delays.resize(store.len(), 0);
        self.delays[new] = if order.is_graded() { 0 } else { degree - order.degree(lead) };
        if *lead == Monomial::ONE {
            self.pairs.clear();
            self.waiting.clear();
        }
        let with_new = |poly: usize| order.lcm(store.lead(poly), lead);
        self.pairs.retain(|pair| {
            !lead.divides(&pair.lcm) || pair.polys.iter().any(|&poly| with_new(poly) == pair.lcm)
        });
        let candidate = |&poly: &usize| {
            let lcm = with_new(poly);
            (lcm, lcm != store.lead(poly).times(lead), poly)
        };
        let mut candidates: Vec<_> = self.members.iter().map(candidate).collect();
        candidates.sort_unstable();
        let mut least: Vec<Monomial> = Vec::new();
        for (lcm, is_needed, poly) in candidates {
            if least.iter().any(|smaller| smaller.divides(&lcm)) {
                continue;
            }
            least.push(lcm);
            if is_needed {
                let degree = order.degree(&lcm) + self.delays[poly].max(self.delays[new]);
                self.pairs.push(Pair { degree, lcm, polys: [poly, new] });
            }
        }
        self.members.retain(|&poly| !lead.divides(store.lead(poly)));
        self.members.push(new);
    }

    /// Takes out all that is due at the lowest degree.
    pub fn take_lowest(&mut self, store: &Store) -> Option<Selection> {
        let degrees = self.pairs.iter().map(|pair| pair.degree);
        let degree = degrees.chain(self.waiting.iter().map(|input| input.0)).min()?;
        let inputs = self.waiting.extract_if(.., |input| input.0 == degree);
        let mut rows: Vec<Multiple> = inputs.map(|input| Multiple::plain(input.1)).collect();
        let due = self.pairs.extract_if(.., |pair| pair.degree == degree);
        let mut halves: Vec<_> = due.flat_map(|pair| pair.polys.map(|p| (pair.lcm, p))).collect();
        halves.sort_unstable();
        halves.dedup();
        let mut pivots = Vec::new();
        for group in halves.chunk_by(|a, b| a.0 == b.0) {
            let multiple = |&(lcm, poly): &(Monomial, usize)| Multiple {
                poly,
                by: lcm.over(store.lead(poly)),
            };
            pivots.push(multiple(&group[0]));
            rows.extend(group[1..].iter().map(multiple));
        }
        Some(Selection { degree, rows, pivots })
    }
}
