//! Shapes with Bézier pieces in place of curves that run over the whole line, or through a pole.

use std::sync::Arc;

use pappus_arith::{ErrorKind, Result};

use super::stretch::{Stretch, Wanted, stretches};
use super::{Prepared, Spot, Unbounded};
use crate::Method;
use crate::shape::Formula;

/// A shape with pieces for some of its parts that had none.
pub(crate) struct StandIn {
    pub shape: Arc<Prepared>,
    /// Each with the `member` of its pieces.
    stretches: Vec<(usize, Stretch)>,
}

impl StandIn {
    /// A shape as it is.
    fn of(shape: Arc<Prepared>) -> Self {
        Self { shape, stretches: Vec::new() }
    }

    /// Two shapes, with pieces that hold all their stationary pairs. Curves that go to infinity
    /// stay as they are, unless the other shape is bounded. So do those against points alone,
    /// whose feet are the roots of one polynomial, and those against implicit curves, which ask for
    /// windows of their own.
    pub fn pair(shapes: [Arc<Prepared>; 2]) -> Result<[Self; 2]> {
        let mut pair = shapes.map(Self::of);
        let is_points = |shape: &Prepared| shape.parts().all(|part| part.is_point());
        let has_implicit = |shape: &Prepared| {
            shape.unbounded.iter().any(|(_, part)| matches!(part, Unbounded::Implicit(_)))
        };
        if pair.iter().any(|stand_in| is_points(&stand_in.shape) || has_implicit(&stand_in.shape)) {
            return Ok(pair);
        }
        for stand_in in &mut pair {
            stand_in.replace_curves(Wanted::All)?;
        }
        for side in 0..2 {
            let other = &pair[1 - side].shape;
            if other.unbounded.is_empty()
                && let Some(bounds) = other.tree.bounds()
            {
                pair[side].replace_curves(Wanted::FeetOf(bounds))?;
            }
        }
        Ok(pair)
    }

    /// Asks for a list of pairs. A continuum on stand-ins may lie at an open end, so the shapes as
    /// they are decide whether there are infinitely many.
    pub fn ask<T>(
        shapes: [Arc<Prepared>; 2],
        method: Method,
        list: impl Fn(&[Self; 2]) -> Result<T>,
    ) -> Result<T> {
        if method == Method::Automatic {
            let pair = Self::pair(shapes.clone())?;
            match list(&pair) {
                Err(error)
                    if error.kind() == ErrorKind::Domain && pair.iter().any(Self::differs) => {}
                found => return found,
            }
        }
        list(&shapes.map(Self::of))
    }

    /// A plane curve as far as its coordinates reach `radius`, with all its stops.
    pub fn within(formula: &Formula, radius: f64) -> Result<Option<Self>> {
        let Some(found) = stretches(formula, Wanted::Within(radius))? else { return Ok(None) };
        let mut shape = Prepared::default();
        let stretches = add_stretches(&mut shape, formula, found, 0)?;
        Ok(Some(Self { shape: Arc::new(shape), stretches }))
    }

    /// Whether any curve was replaced.
    pub fn differs(&self) -> bool {
        !self.stretches.is_empty()
    }

    /// Replaces the curves whose wanted places lie on some stretches.
    fn replace_curves(&mut self, wanted: Wanted) -> Result<()> {
        if !self.shape.unbounded.iter().any(|(_, part)| matches!(part, Unbounded::Curve(_))) {
            return Ok(());
        }
        let mut shape = Prepared { pieces: self.shape.pieces.clone(), ..Prepared::default() };
        for (part, whole) in &self.shape.unbounded {
            let found = match whole {
                Unbounded::Curve(formula) => stretches(formula, wanted)?
                    .filter(|all| !all.is_empty())
                    .map(|all| (formula, all)),
                Unbounded::Implicit(_) => None,
            };
            let Some((formula, stretches)) = found else {
                shape.unbounded.push((*part, whole.clone()));
                continue;
            };
            self.stretches.extend(add_stretches(&mut shape, formula, stretches, *part)?);
        }
        shape.plant_tree();
        self.shape = Arc::new(shape);
        Ok(())
    }

    /// The place on the shape that it stands for; `None` at an open end. `pieces` are its own, or
    /// cut from those.
    pub fn restored(&self, pieces: &Prepared, spot: Spot) -> Result<Option<Spot>> {
        let piece = spot.piece.map(|index| &pieces.pieces[index]);
        let found = self
            .stretches
            .iter()
            .find(|stretch| Some(stretch.0) == piece.map(|piece| piece.member));
        let (Some(piece), Some((_, stretch))) = (piece, found) else { return Ok(Some(spot)) };
        let t = stretch.parameter(&piece.bezier.ranges()[0], &spot.parameters[0])?;
        Ok(t.map(|t| Spot { parameters: vec![t], piece: None, ..spot }))
    }
}

/// Adds their pieces to a shape, and gives each stretch with the `member` of these.
fn add_stretches(
    shape: &mut Prepared,
    formula: &Formula,
    stretches: Vec<Stretch>,
    part: usize,
) -> Result<Vec<(usize, Stretch)>> {
    let mut members = Vec::new();
    for stretch in stretches {
        let first = shape.pieces.len();
        shape.add_nets(&stretch.nets(formula)?, part)?;
        // Ends that meet are still different parameters.
        if let Some(last) = shape.pieces[first].previous.take() {
            shape.pieces[last].next = None;
        }
        members.push((first, stretch));
    }
    Ok(members)
}
