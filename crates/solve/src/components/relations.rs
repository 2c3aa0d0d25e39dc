//! The chain that the coordinates of a point satisfy, by linear algebra over power series.

use pappus_arith::{Result, budget};

use super::series::{Element, Ring, Series, constant_term, is_zero};

/// The member of one variable. Its coefficients belong to the reduced monomials in this variable
/// and the lower ones, the lowest variable running fastest.
pub(super) struct Relation {
    pub degree: u32,
    /// The monic member, and its multiple by the lower members' derivatives. The second has far
    /// shorter coefficients in a general field (Dahan and Schost 2004, "Sharp estimates for
    /// triangular sets").
    pub forms: [Vec<Series>; 2],
}

/// Independent elements, with an echelon form of them.
struct Span<'a> {
    ring: Ring<'a>,
    basis: Vec<Element>,
    /// A pivot's place, and its row: an element, and then that as a combination of the basis.
    rows: Vec<(usize, Vec<Series>)>,
}

/// `None` if the coordinates do not generate the ring as they would a field.
pub(super) fn relations(ring: Ring, coordinates: &[Element]) -> Result<Option<Vec<Relation>>> {
    let one = ring.constant(&[1]);
    let mut span = Span { ring, basis: Vec::new(), rows: Vec::new() };
    span.insert(one.clone())?;
    let mut weight = one;
    let mut relations = Vec::new();
    for coordinate in coordinates {
        let lower = span.basis.len();
        let mut power = coordinate.clone();
        let mut monic = loop {
            if let Some(tail) = span.cancelling(&power)? {
                break tail;
            }
            for index in 0..lower {
                if !span.insert(ring.mul(&span.basis[index], &power)?)? {
                    return Ok(None);
                }
            }
            power = ring.mul(&power, coordinate)?;
        };
        monic.push(vec![1]);
        monic.resize(span.basis.len() + lower, Series::new());
        let (Some(tail), Some(initial)) =
            (span.cancelling(&ring.mul(&weight, &power)?)?, span.cancelling(&weight)?)
        else {
            return Ok(None);
        };
        let initial = initial[..lower].iter().map(|series| ring.negated(series));
        let weighted = tail.into_iter().chain(initial).collect();

        let mut slope = ring.constant(&[]);
        for (index, element) in span.basis.iter().enumerate() {
            let mut factor = [Series::new()];
            let exponent = (index / lower + 1) as u64;
            ring.add_multiple(&mut factor, &[exponent], &monic[index + lower..][..1]);
            ring.add_multiple(&mut slope, &factor[0], element);
        }
        weight = ring.mul(&weight, &slope)?;
        let degree = (span.basis.len() / lower) as u32;
        relations.push(Relation { degree, forms: [monic, weighted] });
    }
    Ok((span.basis.len() == ring.degree()).then_some(relations))
}

impl Span<'_> {
    /// An element less all the pivots' rows, with the combination that was added to it.
    fn reduced(&self, element: &[Series]) -> Result<Vec<Series>> {
        budget::check()?;
        let mut row = element.to_vec();
        row.resize(self.ring.degree() + self.basis.len(), Series::new());
        for (place, pivot) in &self.rows {
            let factor = self.ring.negated(&row[*place]);
            self.ring.add_multiple(&mut row, &factor, pivot);
        }
        Ok(row)
    }

    /// The combination of the basis that cancels an element, if there is one.
    fn cancelling(&self, element: &[Series]) -> Result<Option<Vec<Series>>> {
        let mut row = self.reduced(element)?;
        let combination = row.split_off(self.ring.degree());
        Ok(is_zero(&row).then_some(combination))
    }

    /// Adds an element, if its constant term is independent of the others.
    fn insert(&mut self, element: Element) -> Result<bool> {
        let mut row = self.reduced(&element)?;
        let own = &row[..self.ring.degree()];
        let Some(place) = own.iter().position(|series| constant_term(series) != 0) else {
            return Ok(false);
        };
        row.push(vec![1]);
        let mut pivot = vec![Series::new(); row.len()];
        self.ring.add_multiple(&mut pivot, &self.ring.series_inverse(&row[place]), &row);
        self.rows.push((place, pivot));
        self.basis.push(element);
        Ok(true)
    }
}
