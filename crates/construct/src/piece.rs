//! The parts of a task that share no unknown, and the rigid motions that map a part's solutions to
//! one another.

use pappus_arith::Result;
use pappus_roots::Real;

use crate::figure::{Figure, Values};
use crate::state::Task;

pub(crate) enum Symmetry {
    /// Nothing holds the piece.
    Slides,
    /// One point holds it.
    Turns(Vec<Real>),
    None,
}

impl Task {
    /// The unknowns that conditions link to this one, with those conditions.
    pub fn piece_around(&self, figure: &Figure, unknown: usize) -> Self {
        let mut reached = vec![false; figure.unknowns.len()];
        let mut linked = vec![false; figure.conditions.len()];
        let mut open = vec![unknown];
        while let Some(unknown) = open.pop() {
            if !self.unknowns.contains(&unknown) || std::mem::replace(&mut reached[unknown], true) {
                continue;
            }
            for &index in self
                .conditions
                .iter()
                .filter(|&&index| figure.conditions[index].unknowns.contains(&unknown))
            {
                linked[index] = true;
                open.extend(&figure.conditions[index].unknowns);
            }
        }
        Self {
            unknowns: self.unknowns.iter().copied().filter(|&unknown| reached[unknown]).collect(),
            conditions: self.conditions.iter().copied().filter(|&index| linked[index]).collect(),
        }
    }

    /// Every constraint without a given shape keeps its truth when all its points undergo one rigid
    /// motion.
    pub fn symmetry(&self, figure: &Figure, known: &Values) -> Result<Symmetry> {
        let mut center: Option<Vec<Real>> = None;
        for condition in self.conditions.iter().map(|&index| &figure.conditions[index]) {
            let Some(given) = &condition.given_points else { return Ok(Symmetry::None) };
            let placed = condition
                .unknowns
                .iter()
                .filter(|&&unknown| figure.is_point(unknown) && !self.unknowns.contains(&unknown));
            for point in
                given.iter().cloned().chain(placed.map(|&unknown| figure.position(unknown, known)))
            {
                if let Some(center) = &center
                    && !center.iter().zip(&point).all(|(a, b)| a.is_same(b))
                    && !Real::lists_are_equal(center, &point)?
                {
                    return Ok(Symmetry::None);
                }
                center = Some(point);
            }
        }
        Ok(center.map_or(Symmetry::Slides, Symmetry::Turns))
    }
}
