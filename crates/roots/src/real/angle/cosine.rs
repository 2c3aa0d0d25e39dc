//! The cosine of any rational part of a turn. Its polynomial waits until the exact form is needed.

use pappus_arith::{Ball, Int, Rational, Result, budget};
use pappus_poly::{Poly, UPoly};

use super::series::turn;
use crate::real::generators::{Generators, Key};
use crate::real::identity::Formula;
use crate::tower::AUXILIARY;
use crate::{Definition, Exact, Real, Tower};

/// Up to this many divisions of the turn, all multiples of a division share one tower. Beyond it
/// their polynomials there would be long, and each angle has a tower of its own.
const MOST_SHARED_DIVISIONS: i64 = 120;

/// `sign` times the cosine or sine of `steps / divisions` turns, which is less than half a turn.
/// The divisions are odd or a multiple of 8, so that angles a quarter turn apart have the same.
#[derive(Clone, Copy)]
pub(super) struct Cosine {
    steps: i64,
    divisions: i64,
    is_sine: bool,
    sign: i32,
}

impl Cosine {
    /// The cosine of a fraction of a turn, with small terms, that is no multiple of a quarter.
    pub(super) fn new(turns: &Rational) -> Self {
        let base = |quarters: i32| {
            let rest = turns - Rational::ratio(quarters, 4);
            &rest - Rational::from(rest.nearest_integer())
        };
        let quarters = (0..4)
            .min_by_key(|&quarters| (base(quarters).denominator().clone(), base(quarters).abs()))
            .expect("there are four");
        let base = base(quarters);
        let small = |term: &Int| term.to_i64().expect("the terms are small").abs();
        Self {
            steps: small(base.numerator()),
            divisions: small(base.denominator()),
            is_sine: quarters % 2 == 1,
            sign: [1, -base.signum(), -1, base.signum()][quarters as usize],
        }
    }

    /// The steps of the angle whose cosine is the tower's first level.
    fn unit(&self) -> i64 {
        if self.divisions <= MOST_SHARED_DIVISIONS { 1 } else { self.steps }
    }

    /// Whether the sine is a level of its own, and not the cosine of a multiple of the unit.
    fn needs_sine(&self) -> bool {
        self.is_sine && (self.divisions % 2 == 1 || self.divisions > MOST_SHARED_DIVISIONS)
    }

    /// How many conjugates of the cosine of these steps lie below it; all of them for no steps.
    fn conjugates_below(&self, steps: i64) -> usize {
        let is_coprime = |steps: &i64| Int::from(*steps).gcd(&self.divisions.into()).is_one();
        (steps + 1..=self.divisions / 2).filter(is_coprime).count()
    }

    /// Whether the angle is a whole one that was halved a few times, as 22.5° is.
    fn is_halved(&self) -> bool {
        let halvings = self.divisions.trailing_zeros();
        self.divisions <= MOST_SHARED_DIVISIONS
            && halvings > 3
            && 45 % (self.divisions >> halvings) == 0
    }

    /// The cosine of a multiple of the unit as square roots over the tower of the whole angles.
    fn by_halving(&self, steps: i64) -> Result<Exact> {
        let double = Real::cos_degrees(&Rational::ratio(720, self.divisions))?;
        let unit = double.add(&1.into())?.mul(&Rational::ratio(1, 2).into())?.sqrt()?;
        let (tower, unit) = Tower::default().join_all([&unit])?;
        let value = chebyshev(&tower, &unit[0], [Poly::one(), unit[0].clone()], steps)?;
        Ok(Exact::polynomial(&tower, value.scale(&self.sign.into())))
    }
}

impl Definition for Cosine {
    fn enclose(&self, precision: u64) -> Result<Option<Ball>> {
        let [cosine, sine] = turn(self.steps, self.divisions, precision)?;
        let ball = if self.is_sine { sine } else { cosine };
        Ok(Some(ball.mul_int(&self.sign.into())))
    }

    fn exact(&self, _: &Real) -> Result<Exact> {
        let multiple = if self.is_sine && !self.needs_sine() {
            self.divisions / 4 - self.steps
        } else {
            self.steps / self.unit()
        };
        if self.is_halved() {
            return self.by_halving(multiple);
        }
        let unit = Self { steps: self.unit(), is_sine: false, sign: 1, ..*self };
        let var = Tower::default().fresh(AUXILIARY);
        let cosine = Poly::from(var);
        let mut tower = Tower::of_irreducible(
            var,
            minimal_polynomial(self.divisions as usize)?,
            self.conjugates_below(unit.steps),
            Real::new(unit),
        );
        let mut start = [Poly::one(), cosine.clone()];
        if self.needs_sine() {
            let sine = tower.fresh(AUXILIARY);
            let circle = Poly::power_of(sine, 2) + Poly::power_of(var, 2) - Poly::one();
            tower = tower.with_root(sine, circle, 1, Real::new(Self { is_sine: true, ..unit }));
            start = [Poly::ZERO, sine.into()];
        }
        let value = chebyshev(&tower, &cosine, start, multiple)?;
        Ok(Exact::polynomial(&tower, value.scale(&self.sign.into())))
    }

    fn formula(&self) -> Option<Formula<'_>> {
        let quarters = i32::from(self.is_sine) + self.sign - 1;
        Some(Formula::Cosine(
            Rational::ratio(self.steps, self.divisions) - Rational::ratio(quarters, 4),
        ))
    }

    fn degree(&self) -> f64 {
        (self.conjugates_below(0) * if self.needs_sine() { 2 } else { 1 }) as f64
    }

    fn generators(&self, _: &Real) -> Generators {
        let unit = Rational::ratio(self.unit(), self.divisions);
        let degree = self.conjugates_below(0) as f64;
        let cosine = Generators::none().with(Key::Cosine(unit.clone()), degree);
        if self.needs_sine() { cosine.with(Key::Sine(unit), 2.0) } else { cosine }
    }
}

/// Member `index`, from 1 up, of the sequence `u(k + 1) = 2 cosine u(k) - u(k - 1)`, which both the
/// cosines and the sines of an angle's multiples obey.
fn chebyshev(tower: &Tower, cosine: &Poly, start: [Poly; 2], index: i64) -> Result<Poly> {
    let [mut previous, mut current] = start;
    let twice = cosine.scale(&2.into());
    for _ in 1..index {
        let next = tower.product(&twice, &current)? - previous;
        previous = std::mem::replace(&mut current, next);
    }
    Ok(current)
}

/// The polynomial whose roots are `cos(2 pi j / n)`, for the `j` below `n/2` that are coprime to
/// `n`. It is the cyclotomic polynomial in `z`, written in `x = (z + 1/z)/2`.
///
/// That is a combination of the sums `z^-k + ... + z^k`, and of few if `n` has few primes. In `y =
/// 2x` such a sum has the coefficient `C(k - ceil(j/2), floor(j/2))` at `y^(k - j)`, with the signs
/// `+ + - -` in turn.
fn minimal_polynomial(n: usize) -> Result<UPoly> {
    let cyclotomic = UPoly::cyclotomic(n);
    let upper = &cyclotomic.coefficients()[cyclotomic.degree() / 2..];
    let mut coefficients = vec![Int::ZERO; upper.len()];
    for k in 0..upper.len() {
        let mut term = &upper[k] - upper.get(k + 1).unwrap_or(&Int::ZERO);
        if term.is_zero() {
            continue;
        }
        budget::check()?;
        for j in 0..=k {
            coefficients[k - j] += &term;
            let divisor = if j % 2 == 0 { Int::from(k - j / 2) } else { -Int::from(j / 2 + 1) };
            if j < k {
                term = term * Int::from(k - j) / divisor;
            }
        }
    }
    Ok(UPoly::new(coefficients.iter().zip(0..).map(|(c, power)| c << power).collect()).primitive())
}
