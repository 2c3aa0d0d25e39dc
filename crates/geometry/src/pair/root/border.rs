//! Whether a proved root lies within its pieces.

use pappus_arith::{Ball, Int, Result};
use pappus_bernstein::{ProvedRoot, System};
use pappus_roots::{Real, Smallest};

use super::{CHEAP_DEGREE, PairRoot, Parameter};
use crate::piece::{difference, dot};
use crate::shape::as_end;

/// A root is refined to this precision in machine words. It tells the side of one that misses the
/// border by the rounding of a double.
const WORD_PRECISION: u64 = 80;

/// Where a root is, with respect to the unit interval in some of its unknowns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Position {
    Inside,
    Outside,
    /// On the border; [`ProvedRoot::guessed`] has its exact form.
    OnBorder,
    /// Within 2^-192 of the border, and no cheap proof tells on which side.
    NearBorder,
}

/// Judges the root's unknowns with these indices.
pub(crate) fn position<S: System>(
    root: &ProvedRoot<S>,
    unknowns: std::ops::Range<usize>,
) -> Result<Position> {
    if root.rough()[unknowns.clone()].iter().all(|&side| Parameter::Within(side).is_settled()) {
        return Ok(Position::Inside);
    }
    let margins = |t: &Ball| [t.sign(), t.add_int(&-Int::ONE).sign().map(|sign| -sign)];
    let mut signs: Vec<Option<i32>> = Vec::new();
    for precision in [WORD_PRECISION, ProvedRoot::<S>::GUESS_PRECISION] {
        signs = root.enclose(precision)?[unknowns.clone()].iter().flat_map(margins).collect();
        if signs.contains(&Some(-1)) {
            return Ok(Position::Outside);
        } else if signs.iter().all(|&sign| sign == Some(1)) {
            return Ok(Position::Inside);
        }
    }
    let Some(exact) = root.guessed()? else { return Ok(Position::NearBorder) };
    let is_told =
        |(t, signs): (&Real, &[Option<i32>])| as_end(t).is_some() || signs == [Some(1); 2];
    let are_told = exact[unknowns].iter().zip(signs.chunks(2)).all(is_told);
    Ok(if are_told { Position::OnBorder } else { Position::NearBorder })
}

/// The nearest number from 0 to 1. Its digits need no decision.
pub(crate) fn clamped(t: Real) -> Result<Real> {
    let least = |a: Real, b: Real| -> Result<Real> {
        Ok(Smallest::of([a, b])?.expect("there are two numbers").value())
    };
    least(0.into(), least(1.into(), t)?.neg()?)?.neg()
}

impl PairRoot {
    /// Whether a stationary distance between curves or points is seen to be at their ends. Round
    /// numbers often put it there, and the test takes two scalar products.
    pub fn is_at_corner(&self) -> Result<bool> {
        let system = self.0.system();
        let mut corner = system.face.map(|held| held.unwrap_or(false));
        let mut ends = Vec::new();
        for (axis, side) in system.unknowns().zip(self.0.rough()) {
            corner[axis] = side.center() > 0.5;
            ends.push(Ball::from_f64(f64::from(corner[axis]), 64));
        }
        let is_near = self.0.rough().iter().all(|&side| !Parameter::Within(side).is_settled());
        let are_curves = system.pieces.iter().all(|piece| piece.freedom() <= 1);
        if !is_near
            || !are_curves
            || !self.0.is_alone_in(&ends)
            || system.field_degree() > CHEAP_DEGREE
        {
            return Ok(false);
        }
        let end = |side: usize| system.axes_of(side).next().is_some_and(|axis| corner[axis]);
        let [p, q] = [0, 1].map(|side| system.pieces[side].corner([end(side); 2]));
        for side in
            (0..2).filter(|&side| system.axes_of(side).any(|axis| system.face[axis].is_none()))
        {
            if dot(&system.pieces[side].end_leg(end(side))?, &difference(p, q)?)?.signum()? != 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
