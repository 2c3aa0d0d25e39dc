//! Cosines of whole degrees, all in one tower.
//!
//! As 360 = 9 * 8 * 5, every whole angle is a sum of multiples of 40°, 45° and 72°. Their cosines
//! and sines need one cubic level and four square roots, and a number holds only those it needs.

use std::sync::OnceLock;

use pappus_arith::{Rational, Result};
use pappus_poly::Poly;

use super::cosine::Cosine;
use crate::{Real, Tower};

/// For each of the angles 40°, 45° and 72°: how many make a turn, and how many of it are in 1°.
const PARTS: [(usize, usize); 3] = [(9, 7), (8, 5), (5, 3)];

struct Cosines {
    tower: Tower,
    /// The cosine and sine of each of [`PARTS`].
    directions: Vec<Poly>,
}

static COSINES: [OnceLock<Real>; 181] = [const { OnceLock::new() }; 181];

/// The turns of the angle, if this very number came as the cosine of a whole one.
pub(in crate::real) fn turns_of(number: &Real) -> Option<Rational> {
    let degrees =
        COSINES.iter().position(|known| known.get().is_some_and(|known| known.is_same(number)));
    degrees.map(|degrees| Rational::ratio(degrees, 360))
}

/// The cosine of an angle from 0 to 180 degrees.
pub(super) fn cosine(degrees: usize) -> Result<Real> {
    static FIELD: OnceLock<Cosines> = OnceLock::new();
    let make = || once(&FIELD, Cosines::new)?.cosine(degrees);
    once(&COSINES[degrees], make).cloned()
}

fn once<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(known) => Ok(known),
        None => make().map(|made| cell.get_or_init(|| made)),
    }
}

impl Cosines {
    fn new() -> Result<Self> {
        let root = |n: i32| Real::from(n).sqrt();
        let five = root(5)?;
        let nested = five.mul(&2.into())?.add(&10.into())?.sqrt()?;
        let ninth = Real::new(Cosine::new(&Rational::ratio(1, 9)));
        let (tower, levels) =
            Tower::default().join_all([&ninth, &root(2)?, &root(3)?, &five, &nested])?;
        let [cos_40, root_2, root_3, root_5, nested] = &levels[..] else { unreachable!() };
        let part = |poly: &Poly, count: i32| poly.scale(&Rational::ratio(1, count));
        // sin 40° = 2 cos 20° sin 20°, and sin 20° = (cos 40° - cos 80°)/sqrt(3).
        let cos_80 = tower.product(cos_40, cos_40)?.scale(&2.into()) - Poly::one();
        let sin_20 = part(&tower.product(&(cos_40 - &cos_80), root_3)?, 3);
        let sin_40 = tower.product(&(cos_40 + &cos_80), &sin_20)?.scale(&2.into());
        let directions = vec![
            cos_40.clone(),
            sin_40,
            part(root_2, 2),
            part(root_2, 2),
            part(&(root_5 - Poly::one()), 4),
            part(nested, 4),
        ];
        Ok(Self { tower, directions })
    }

    fn cosine(&self, degrees: usize) -> Result<Real> {
        let mut direction = [Poly::one(), Poly::ZERO];
        for ((count, share), step) in PARTS.into_iter().zip(self.directions.chunks(2)) {
            let mut multiple = [Poly::one(), Poly::ZERO];
            for _ in 0..degrees * share % count {
                multiple = self.add_angles(&multiple, step)?;
            }
            direction = self.add_angles(&direction, &multiple)?;
        }
        Ok(self.tower.value(&direction[0]))
    }

    fn add_angles(&self, a: &[Poly], b: &[Poly]) -> Result<[Poly; 2]> {
        let cosine = a[0].mul(&b[0])? - a[1].mul(&b[1])?;
        let sine = a[0].mul(&b[1])? + a[1].mul(&b[0])?;
        Ok([self.tower.normal_form(&cosine)?, self.tower.normal_form(&sine)?])
    }
}
