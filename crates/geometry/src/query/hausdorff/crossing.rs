//! The place where two branches are equally far, as a system in up to three unknowns.

use std::sync::Arc;

use pappus_arith::{Ball, Interval, Result};
use pappus_bernstein::System;
use pappus_roots::{Real, Tower};

use super::branches::Branch;
use super::projection::{Moving, crossing_events};
use crate::pair::{CHEAP_DEGREE, fraction_near};
use crate::piece::{BezierPiece, Jet, Objective, Prepared, parameter_vars};

/// A piece of B, and the end at which its parameter is held, if it is.
pub(super) type Target = (Arc<BezierPiece>, Option<bool>);

/// The distances to two feet are equal, and each foot that is not held is stationary. The unknowns
/// are `s`, and then the parameters of those feet. The one further number is the squared distance.
pub(super) struct Equidistant {
    from: Arc<BezierPiece>,
    pub feet: [Target; 2],
}

/// The vector from a foot to the moving point, and the derivatives of both.
struct Leg<'a> {
    mover: &'a [Jet],
    foot: Vec<Jet>,
    /// Which unknown the foot's parameter is.
    unknown: Option<usize>,
}

impl Leg<'_> {
    fn sum(&self, term: impl Fn(Ball, &Jet, &Jet) -> Ball) -> Ball {
        let terms = self.mover.iter().zip(&self.foot).map(|(a, b)| term(&a.value - &b.value, a, b));
        terms.fold(Ball::ZERO, |sum, term| sum + term)
    }

    fn squared(&self) -> Ball {
        self.sum(|gap, _, _| gap.pow(2))
    }

    fn along_foot(&self) -> Ball {
        self.sum(|gap, _, foot| gap * &foot.first[0])
    }
}

impl Equidistant {
    pub fn new(from: &Arc<BezierPiece>, pair: [Branch; 2], to: &Prepared) -> Self {
        let feet = pair.map(|branch| (to.pieces[branch.piece].bezier.clone(), branch.foot.end()));
        Self { from: from.clone(), feet }
    }

    fn with_legs<T>(
        &self,
        at: &[Ball],
        order: usize,
        precision: u64,
        work: impl FnOnce([Leg; 2]) -> T,
    ) -> Result<Option<T>> {
        let Some(mover) = self.from.jets(&at[..1], 1, precision)? else { return Ok(None) };
        let leg = |index: usize| -> Result<Option<Leg>> {
            let (piece, held) = &self.feet[index];
            let unknown = held.is_none().then(|| if index == 0 { 1 } else { at.len() - 1 });
            let end = || Ball::from_int(&i32::from(*held == Some(true)).into(), precision);
            let t = unknown.map_or_else(end, |unknown| at[unknown].clone());
            Ok(piece.jets(&[t], order, precision)?.map(|foot| Leg { mover: &mover, foot, unknown }))
        };
        Ok(leg(0)?.zip(leg(1)?).map(|legs| work(legs.into())))
    }

    /// The numbers at `s`, for each choice of stationary feet that may be in a box, with both
    /// squared distances.
    fn numbers_at(&self, s: &Real, near: &[Ball]) -> Result<Vec<(Vec<Real>, [Real; 2])>> {
        let point = self.from.at(std::slice::from_ref(s))?;
        let mut choices: [Vec<(Option<Real>, Real)>; 2] = Default::default();
        for (index, (piece, held)) in self.feet.iter().enumerate() {
            if let Some(is_far) = *held {
                choices[index]
                    .push((None, Real::squared_distance(&point, piece.corner([is_far; 2]))?));
                continue;
            }
            let vars = parameter_vars();
            let (base, mover) = self.from.locus(&Tower::default(), &vars)?;
            let (base, target) = piece.locus(&base, &vars[1..])?;
            let objective = Objective::squared_distance(&base, &mover, &target)?;
            let side = &near[if index == 0 { 1 } else { near.len() - 1 }];
            for tower in
                base.with_value(vars[0], s)?.extend(&objective.equations(&[1])?[0], vars[1])?
            {
                let t = tower.coordinate(vars[1]);
                if !(t.ball(128)? - side).excludes_zero() {
                    choices[index].push((Some(t), objective.at(&tower)?));
                }
            }
        }
        let pairs = choices[0].iter().flat_map(|a| choices[1].iter().map(move |b| [a, b]));
        let numbers = |[a, b]: [&(Option<Real>, Real); 2]| {
            // The distance to an end has the lower degree.
            let squared = if b.0.is_none() { &b.1 } else { &a.1 };
            let all = [Some(s), a.0.as_ref(), b.0.as_ref(), Some(squared)];
            (all.into_iter().flatten().cloned().collect(), [a.1.clone(), b.1.clone()])
        };
        Ok(pairs.map(numbers).collect())
    }

    fn field_degree(&self) -> f64 {
        let of_b = self.feet[0].0.field_degree().max(self.feet[1].0.field_degree());
        self.from.field_degree() * of_b
    }
}

impl System for Equidistant {
    fn values(&self, at: &[Ball], precision: u64) -> Result<Option<Vec<Ball>>> {
        self.with_legs(at, 1, precision, |legs| {
            let free = legs.iter().filter(|leg| leg.unknown.is_some());
            let difference = (legs[0].squared() - legs[1].squared()).scaled(-1);
            [difference].into_iter().chain(free.map(Leg::along_foot)).collect()
        })
    }

    fn jacobian(&self, at: &[Ball], precision: u64) -> Result<Option<Vec<Ball>>> {
        self.with_legs(at, 2, precision, |legs| {
            let size = at.len();
            let mut matrix = vec![Ball::ZERO; size * size];
            for (leg, sign) in legs.iter().zip([1, -1]) {
                let slope = leg.sum(|gap, mover, _| gap * &mover.first[0]);
                matrix[0] = &matrix[0] + slope.mul_int(&sign.into());
                let Some(k) = leg.unknown else { continue };
                matrix[k] = -leg.along_foot().mul_int(&sign.into());
                matrix[k * size] = leg.sum(|_, mover, foot| &mover.first[0] * &foot.first[0]);
                matrix[k * size + k] =
                    leg.sum(|gap, _, foot| gap * &foot.second[0] - foot.first[0].pow(2));
            }
            matrix
        })
    }

    fn derived(&self, at: &[Ball], precision: u64) -> Result<Option<Vec<Ball>>> {
        self.with_legs(at, 0, precision, |[leg, _]| vec![leg.squared()])
    }

    fn guess(&self, digits: &[Ball]) -> Result<Vec<Vec<Real>>> {
        let s = match fraction_near(&digits[0]) {
            Some(s) if self.field_degree() <= CHEAP_DEGREE => s,
            _ => return Ok(Vec::new()),
        };
        let mut solutions = Vec::new();
        for (numbers, [first, second]) in self.numbers_at(&s.into(), digits)? {
            if first.compare(&second)?.is_eq() {
                solutions.push(numbers);
            }
        }
        Ok(solutions)
    }

    fn solve(&self, near: &[Ball]) -> Result<Vec<Vec<Real>>> {
        let moving =
            Moving::new(&self.from, self.feet.iter().map(|(piece, held)| (&**piece, *held)))?;
        let polys = [moving.distance_polynomial(0)?, moving.distance_polynomial(1)?];
        let mut solutions = Vec::new();
        for event in crossing_events(&moving.base, &polys[0], &polys[1])? {
            for s in moving.roots(&event, Interval::from_ball(&near[0]))? {
                solutions
                    .extend(self.numbers_at(&s, near)?.into_iter().map(|(numbers, _)| numbers));
            }
        }
        Ok(solutions)
    }

    fn degree(&self) -> f64 {
        let of_foot =
            |(piece, held): &Target| if held.is_some() { 1 } else { 2 * piece.degree() - 1 };
        let count = 2 * self.from.degree() * self.feet.iter().map(of_foot).product::<usize>();
        count as f64 * self.field_degree()
    }
}
