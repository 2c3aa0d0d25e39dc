//! The exact form of a square root.

use pappus_arith::{Ball, Int, Rational, Result};
use pappus_poly::Poly;

use super::generators::{Generators, Key};
use super::{Definition, Exact, Real};
use crate::Tower;
use crate::tower::AUXILIARY;

/// The squares of these are taken out of a radicand, so that most equal fields get equal levels.
const SMALL_PRIMES: [u32; 8] = [2, 3, 5, 7, 11, 13, 17, 19];

/// The positive root of a positive number, as a new level on the tower of its exact form.
struct Surd {
    square: Real,
    exact_square: Exact,
}

/// `(f, n)` such that a positive fraction is `f^2 n`, for an integer `n`.
pub(super) fn split_square(number: &Rational) -> (Rational, Int) {
    let [top, bottom] = [number.numerator(), number.denominator()].map(|whole| {
        let mut outside = Int::ONE;
        let mut inside = whole.clone();
        for prime in SMALL_PRIMES {
            let square = Int::from(prime * prime);
            // Squaring the divisor bounds the steps for a huge power.
            let mut powers = vec![(Int::from(prime), square)];
            while let Some((root, square)) = powers.pop() {
                if let Some(quotient) = inside.exact_div(&square) {
                    inside = quotient;
                    outside *= &root;
                    powers.extend([(root, square.clone()), (square.clone(), &square * &square)]);
                }
            }
        }
        let root = inside.sqrt();
        if &root * &root == inside { (outside * root, Int::ONE) } else { (outside, inside) }
    });
    (Rational::ratio(top.0, bottom.0 * &bottom.1), top.1 * bottom.1)
}

/// The exact form of the square root of a positive number.
pub(super) fn exact_root(square: &Real) -> Result<Exact> {
    let exact_square = square.exact()?.reduced()?;
    let Exact { tower, numerator, denominator } = &exact_square;
    if denominator.is_constant() {
        let radicand = numerator.div(denominator)?;
        if let Some(rational) = radicand.as_constant() {
            return rational_root(&rational);
        }
        if let Some(root) = tower.square_root(&radicand)? {
            let positive = root.scale(&tower.sign(&root)?.into());
            return Ok(Exact::polynomial(tower, positive));
        }
    }
    Real::new(Surd { square: square.clone(), exact_square }).exact()
}

fn rational_root(square: &Rational) -> Result<Exact> {
    let (factor, radicand) = split_square(square);
    if radicand.is_one() {
        return Real::from(factor).exact();
    }
    let square = Real::from(radicand);
    let mut exact = Real::new(Surd { exact_square: square.exact()?, square }).exact()?;
    exact.numerator = exact.numerator.scale(&factor);
    Ok(exact)
}

/// The generators of `this`, the square root of `square`.
pub(super) fn root_generators(square: &Real, this: &Real) -> Generators {
    match square.as_rational() {
        Some(rational) => Generators::none().with(Key::SquareRoot(split_square(rational).1), 2.0),
        None => square.generators().with(this.key(), 2.0),
    }
}

impl Definition for Surd {
    fn enclose(&self, precision: u64) -> Result<Option<Ball>> {
        Ok(self.square.enclose(precision)?.map(|ball| ball.sqrt()))
    }

    fn exact(&self, this: &Real) -> Result<Exact> {
        let Exact { tower, numerator, denominator } = &self.exact_square;
        let var = tower.fresh(AUXILIARY);
        let defining = denominator.mul(&Poly::power_of(var, 2))? - numerator;
        let tower: Tower = tower.with_root(var, defining.primitive(), 1, this.clone());
        Ok(Exact { tower, numerator: var.into(), denominator: Poly::one() })
    }

    fn degree(&self) -> f64 {
        2.0 * self.exact_square.tower.degree()
    }

    fn generators(&self, this: &Real) -> Generators {
        match self.square.as_rational() {
            Some(_) => root_generators(&self.square, this),
            None => self.exact_square.tower.generators().with(this.key(), 2.0),
        }
    }
}
