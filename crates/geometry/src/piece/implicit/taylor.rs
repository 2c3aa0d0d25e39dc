//! An equation in powers of the offsets from a point, with balls as coefficients.

use pappus_arith::{Ball, Int, Interval, Magnitude, Result};
use pappus_bernstein::BernsteinPoly;
use pappus_bernstein::rounding::{EPSILON, SLACK};
use pappus_poly::{Poly, Var};
use pappus_roots::Tower;

/// Row `j` has the coefficients of `x^i y^j`. No row is longer than the one before it, so that a
/// shift stays within the rows.
#[derive(Clone, Debug)]
pub(crate) struct Taylor {
    rows: Vec<Vec<Ball>>,
}

/// The polynomial `poly * 2^exponent` on the unit square.
#[derive(Clone)]
pub(crate) struct ScaledPoly {
    pub poly: BernsteinPoly<2>,
    pub exponent: i64,
}

fn larger(a: Magnitude, b: Magnitude) -> Magnitude {
    if b > a { b } else { a }
}

impl Taylor {
    /// A polynomial in `x` and `y`, around the origin.
    pub fn of(tower: &Tower, poly: &Poly, precision: u64) -> Result<Self> {
        let (powers, coefficients): (Vec<_>, Vec<_>) = poly.collect(&Var::xy()).into_iter().unzip();
        let mut rows = vec![Vec::new(); poly.degree(Var::xy()[1]) as usize + 1];
        for (power, ball) in powers.iter().zip(tower.enclose(&coefficients, precision)?) {
            let [i, j] = [power[0] as usize, power[1] as usize];
            for row in rows[..=j].iter_mut().filter(|row| row.len() <= i) {
                row.resize(i + 1, Ball::ZERO);
            }
            rows[j][i] = ball.with_precision(precision);
        }
        Ok(Self { rows })
    }

    /// A polynomial in `x` alone.
    pub fn in_x(coefficients: Vec<Ball>) -> Self {
        Self { rows: vec![coefficients] }
    }

    /// The coefficient of `x^i y^j`.
    pub fn coefficient(&self, i: usize, j: usize) -> Ball {
        self.rows.get(j).and_then(|row| row.get(i)).cloned().unwrap_or(Ball::ZERO)
    }

    /// Each coefficient with its powers of `x` and `y`.
    pub fn terms(&self) -> impl Iterator<Item = ([usize; 2], &Ball)> {
        let rows = self.rows.iter().enumerate();
        rows.flat_map(|(j, row)| row.iter().enumerate().map(move |(i, ball)| ([i, j], ball)))
    }

    /// The expansion around a point, by Horner's scheme. Only powers below `order` are kept.
    pub fn shifted(&self, [x, y]: &[Ball; 2], order: usize) -> Self {
        let mut rows = self.rows.clone();
        for row in &mut rows {
            for done in 0..order.min(row.len()) {
                for i in (done + 1..row.len()).rev() {
                    row[i - 1] = &row[i - 1] + &row[i] * x;
                }
            }
            row.truncate(order);
        }
        for done in 0..order.min(rows.len()) {
            for j in (done + 1..rows.len()).rev() {
                let (below, above) = rows.split_at_mut(j);
                for (sum, term) in below[j - 1].iter_mut().zip(&above[0]) {
                    *sum = &*sum + term * y;
                }
            }
        }
        rows.truncate(order);
        Self { rows }
    }

    /// The whole expansion around a point.
    pub fn around(&self, point: &[Ball; 2]) -> Self {
        self.shifted(point, usize::MAX)
    }

    /// As [`Taylor::shifted`] on a box, by way of its middle, so that large terms cancel before the
    /// box's width multiplies them.
    pub fn on_box(&self, sides: &[Ball; 2], order: usize) -> Self {
        if sides.iter().all(|side| side.radius().is_zero()) {
            return self.shifted(sides, order);
        }
        let offsets = sides.each_ref().map(|side| Ball::ZERO.widened(side.radius()));
        self.around(&sides.each_ref().map(Ball::center)).shifted(&offsets, order)
    }

    /// The polynomial at `2^exponent` times the offsets.
    pub fn stretched(mut self, exponent: i64) -> Self {
        for (j, row) in self.rows.iter_mut().enumerate() {
            for (i, ball) in row.iter_mut().enumerate() {
                *ball = std::mem::replace(ball, Ball::ZERO).scaled(exponent * (i + j) as i64);
            }
        }
        self
    }

    /// The partial derivative along an axis on which the polynomial depends.
    pub fn derivative(&self, axis: usize) -> Self {
        let row = |(j, row): (usize, &Vec<Ball>)| -> Vec<Ball> {
            let terms = row.iter().enumerate().skip(1 - axis);
            terms.map(|(i, ball)| ball.mul_int(&Int::from([i, j][axis]))).collect()
        };
        Self { rows: self.rows.iter().enumerate().skip(axis).map(row).collect() }
    }

    /// The coefficients in `t` of the polynomial at `t` times a direction.
    pub fn along(&self, [x, y]: &[Ball; 2]) -> Vec<Ball> {
        let degree = self.terms().map(|([i, j], _)| i + j).max().unwrap_or(0);
        let powers = |base: &Ball| -> Vec<Ball> {
            let one = Ball::from_int(&Int::ONE, 2);
            std::iter::successors(Some(one), |power| Some(power * base)).take(degree + 1).collect()
        };
        let powers = [powers(x), powers(y)];
        let mut sums = vec![Ball::ZERO; degree + 1];
        for ([i, j], ball) in self.terms() {
            sums[i + j] = &sums[i + j] + ball * &powers[0][i] * &powers[1][j];
        }
        sums
    }

    fn magnitude(&self) -> Magnitude {
        self.terms().map(|(_, ball)| ball.magnitude()).fold(Magnitude::ZERO, larger)
    }

    /// That of the power of two next above the coefficients.
    pub fn exponent(&self) -> i64 {
        let size = self.magnitude();
        if size.is_zero() { 0 } else { size.ceiling_exponent() }
    }

    /// Whether the radii are below what rounding to doubles loses anyway.
    pub fn is_accurate(&self) -> bool {
        let radius = self.terms().map(|(_, ball)| ball.radius()).fold(Magnitude::ZERO, larger);
        radius.scaled(f64::MANTISSA_DIGITS.into()) <= self.magnitude()
    }

    /// A positive multiple of the Bernstein form on a square around the origin that reaches at
    /// least this far.
    pub fn on_square(&self, radius: f64) -> BernsteinPoly<2> {
        let exponent = Magnitude::new(radius.max(f64::MIN_POSITIVE), 1).ceiling_exponent();
        let corner = Ball::dyadic(-Int::ONE, exponent - 1, Ball::WORD_PRECISION);
        self.around(&[corner.clone(), corner]).stretched(exponent).bernstein().poly
    }

    /// The Bernstein form on the unit square (lemma I1).
    pub fn bernstein(&self) -> ScaledPoly {
        let exponent = self.exponent();
        let orders = [self.rows[0].len(), self.rows.len()];
        let mut values = vec![0.0; orders[0] * orders[1]];
        let roundings = (3 * (orders[0] + orders[1])) as f64;
        let mut error = 0.0;
        for ([i, j], ball) in self.terms() {
            let coefficient = Interval::from_ball(&ball.clone().scaled(-exponent));
            values[i * orders[1] + j] = coefficient.center();
            error += coefficient.radius() + roundings * EPSILON * coefficient.magnitude();
        }
        from_powers(&mut values, orders[1]);
        for row in values.chunks_exact_mut(orders[1]) {
            from_powers(row, 1);
        }
        ScaledPoly { poly: BernsteinPoly::new(orders, &values, SLACK * error), exponent }
    }
}

/// Turns rows of this width, the coefficients `a_i` of powers, into the Bernstein coefficients
/// `b_k = sum_i C(k, i) a_i / C(n, i)`.
fn from_powers(values: &mut [f64], width: usize) {
    let degree = values.len() / width - 1;
    let mut binomial = 1.0;
    for (i, row) in values.chunks_exact_mut(width).enumerate() {
        for value in row.iter_mut() {
            *value /= binomial;
        }
        binomial = binomial * (degree - i) as f64 / (i + 1) as f64;
    }
    for done in 1..=degree {
        for k in (done * width..values.len()).rev() {
            values[k] += values[k - width];
        }
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::{Random, Rational};

    use super::*;

    /// The corners' coefficients are the values there, and the middle is reached by halving.
    #[test]
    fn a_form_holds_the_exact_values() {
        let mut random = Random::new(5);
        let [x, y] = Var::xy();
        for degree in 1..16 {
            let powers = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| [i, j]));
            let term = |[i, j]: [u32; 2]| {
                let monomial = Poly::power_of(x, i).mul(&Poly::power_of(y, j)).unwrap();
                monomial.scale(&Rational::ratio(random.int(40), 7))
            };
            let f = Poly::sum(powers.map(term).collect());
            let corner = [0; 2].map(|_| Rational::dyadic(&random.int(12), -8));
            let at = corner.each_ref().map(|coordinate| Ball::from_rational(coordinate, 124));
            let taylor = Taylor::of(&Tower::default(), &f, 124).unwrap();
            let ScaledPoly { poly, exponent } = taylor.around(&at).stretched(-2).bernstein();
            let quarter = poly.halves(0)[0].halves(1)[0].clone();
            for (form, step) in [(poly, Rational::ratio(1, 4)), (quarter, Rational::ratio(1, 8))] {
                let value = f.at(x, &(&corner[0] + &step)).unwrap().at(y, &(&corner[1] + &step));
                let value =
                    value.unwrap().as_constant().unwrap() * Rational::dyadic(&Int::ONE, -exponent);
                let held = form.coefficient(form.corner([true; 2]));
                let [low, high] = [held.low, held.high].map(|end| Rational::try_from(end).unwrap());
                assert!(low <= value && value <= high && held.radius() < 1e-10);
            }
        }
    }
}
