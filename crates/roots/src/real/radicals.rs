//! Closed forms of numbers of degree at most 4, by the formulas of Cardano, Viète and Ferrari.

use std::fmt;
use std::sync::LazyLock;

use pappus_arith::{Error, Int, Rational, Result, primes};
use pappus_poly::{Poly, Var};

use super::Real;
use super::denest::Surds;
use crate::roots;

/// A closed form. Its text reads back in the language, but for `Cosine`.
#[derive(Clone, Debug, PartialEq)]
pub enum Radical {
    /// A fraction.
    Number(Rational),
    /// A sum of rational multiples.
    Sum(Vec<(Rational, Radical)>),
    /// A product of two forms.
    Product(Box<[Radical; 2]>),
    /// A quotient of two forms.
    Quotient(Box<[Radical; 2]>),
    /// A real root of order 2 or 3.
    Root(Box<Radical>, u32),
    /// `cos((acos(form) + 2 pi k) / 3)`. A cubic with three real roots has no form in real
    /// radicals.
    Cosine(Box<Radical>, u32),
}
use Radical::{Cosine, Number, Product, Quotient, Root, Sum};

const ONE: Radical = Number(Rational::ONE);

/// The sum, flattened, with its constant first and without zero terms.
fn sum(terms: impl IntoIterator<Item = (Rational, Radical)>) -> Radical {
    let mut constant = Rational::ZERO;
    let mut flat = Vec::new();
    for (factor, form) in terms {
        for (inner, form) in if let Sum(terms) = form { terms } else { vec![(Rational::ONE, form)] }
        {
            match form {
                Number(value) => constant = constant + &factor * inner * value,
                _ if !factor.is_zero() => flat.push((&factor * inner, form)),
                _ => {}
            }
        }
    }
    if flat.is_empty() {
        return Number(constant);
    }
    Sum((!constant.is_zero()).then_some((constant, ONE)).into_iter().chain(flat).collect())
}

/// The real root of a form. That of a fraction gets an integer radicand, with the powers of small
/// primes taken out.
fn root(form: Radical, order: u32) -> Radical {
    let Number(value) = form else { return Root(form.into(), order) };
    let mut radicand = value.numerator().abs() * value.denominator().pow(order - 1);
    let mut outside = Rational::ratio(value.signum(), value.denominator().clone());
    static PRIMES: LazyLock<Vec<Int>> = LazyLock::new(|| {
        primes::from(2).take_while(|&prime| prime < 1000).map(Int::from).collect()
    });
    for prime in PRIMES.iter() {
        if prime.pow(order) > radicand {
            break;
        }
        while let Some(quotient) = radicand.exact_div(&prime.pow(order)) {
            radicand = quotient;
            outside = outside * Rational::from(prime.clone());
        }
    }
    let exact = Rational::from(radicand.clone())
        .exact_sqrt()
        .filter(|exact| order == 2 || *exact == Rational::ONE);
    sum([(outside, exact.map_or_else(|| Root(Number(radicand.into()).into(), order), Number))])
}

fn of_surds(surds: Surds) -> Radical {
    sum(surds
        .sorted()
        .0
        .into_iter()
        .map(|(factor, radicand)| (factor, root(Number(radicand.into()), 2))))
}

fn ratio(numerator: i32, denominator: i32) -> Rational {
    Rational::ratio(numerator, denominator)
}

impl Real {
    /// A closed form; a domain error if the degree is above 4, unless the number is written in
    /// square roots that denest.
    #[doc(hidden)]
    pub fn radicals(&self) -> Result<Radical> {
        if let Some(surds) = Surds::of(self)? {
            return Ok(of_surds(surds));
        }
        let minimal = self.minimal_polynomial()?;
        let degree = minimal.degree();
        if let [constant, lead] = minimal.coefficients() {
            return Ok(Number(Rational::ratio(-constant, lead.clone())));
        }
        if degree > 4 {
            return Err(Error::domain(format!(
                "closed forms go up to degree 4, and this number has degree {degree}"
            )));
        }
        let x = Var::hidden("r", 0);
        let monic =
            Poly::from_dense(x, &minimal).scale(&Rational::ratio(1, minimal.leading().clone()));
        // Shifting to the mean of the roots leaves t^n + p t^(n-2) + q t^(n-3) + r t^(n-4).
        let mean =
            -monic.coefficient(x, degree as u32 - 1).first_coefficient() / Rational::from(degree);
        let depressed = monic.substitute(&[(x, Poly::from(x) + Poly::constant(mean.clone()))])?;
        let below_top = |k: usize| {
            depressed.coefficient(x, degree.saturating_sub(k) as u32).first_coefficient()
        };
        let p = below_top(2);
        let q = below_top(3);
        let r = below_top(4);
        let shifted = match degree {
            2 => {
                let side = self.compare_distinct(&mean.clone().into())? as i32;
                sum([(side.into(), root(Number(-p), 2))])
            }
            3 => cubic(&p, &q, self.as_root()?.1),
            _ => quartic(&self.sub(&mean.clone().into())?, &p, &q, &r)?,
        };
        Ok(sum([(mean, ONE), (Rational::ONE, shifted)]))
    }
}

/// Real root number `index` of `t^3 + p t + q`.
fn cubic(p: &Rational, q: &Rational, index: usize) -> Radical {
    let half = q * ratio(-1, 2);
    let third = p * ratio(-1, 3);
    let excess = half.pow(2) - third.pow(3);
    if excess.signum() > 0 {
        let cube =
            |sign: i32| sum([(half.clone(), ONE), (sign.into(), root(Number(excess.clone()), 2))]);
        return sum([1, -1].map(|sign| (Rational::ONE, root(cube(sign), 3))));
    }
    let cosine = Cosine(
        sum([(half / third.pow(2), root(Number(third.clone()), 2))]).into(),
        (index as u32 + 1) % 3,
    );
    match root(Number(third), 2) {
        Number(radius) => sum([(radius * ratio(2, 1), cosine)]),
        radius => Product([sum([(ratio(2, 1), radius)]), cosine].into()),
    }
}

/// The root `t` of `t^4 + p t^2 + q t + r`.
fn quartic(t: &Real, p: &Rational, q: &Rational, r: &Rational) -> Result<Radical> {
    let sign = |number: Real| number.signum().map(Rational::from);
    if q.is_zero() {
        let half = p * ratio(-1, 2);
        let inner = (sign(t.pow(2)?.sub(&half.clone().into())?)?, root(Number(half.pow(2) - r), 2));
        return Ok(sum([(sign(t.clone())?, root(sum([(half, ONE), inner]), 2))]));
    }
    // For a positive root z of the resolvent and s = ±sqrt(z): (t - s/2)^2 = -z/4 - p/2 - q/(2s).
    let z = Var::hidden("r", 0);
    let coefficients =
        [-q.pow(2), p.pow(2) - r * ratio(4, 1), p * ratio(2, 1), Rational::ONE].map(Poly::constant);
    let mut positive = Vec::new();
    for root in roots(&Poly::from_coefficients(z, &coefficients)?)? {
        if root.value.signum()? > 0 {
            positive.push((root.value.minimal_polynomial()?.degree(), root.value));
        }
    }
    let (_, z) = positive
        .into_iter()
        .min_by_key(|(degree, _)| *degree)
        .expect("the resolvent is negative at zero");
    let residual = |s: &Real| {
        let constant = z
            .add(&p.clone().into())?
            .add(&Real::from(q.clone()).div(s)?)?
            .mul(&ratio(1, 2).into())?;
        t.sub(s)?.mul(t)?.add(&constant)
    };
    let options = [z.sqrt()?, z.sqrt()?.neg()?];
    let which = Real::from(0).position_among(&[residual(&options[0])?, residual(&options[1])?])?;
    let direction = ratio(1 - 2 * which as i32, 1);
    let z = z.radicals()?;
    let reciprocal = match &z {
        Number(z) => root(Number(z.recip()?), 2),
        _ => Quotient([ONE, root(z.clone(), 2)].into()),
    };
    let square = sum([
        (ratio(-1, 1), z.clone()),
        (p * ratio(-2, 1), ONE),
        (q * ratio(-2, 1) * &direction, reciprocal),
    ]);
    let side = sign(t.sub(&options[which].mul(&ratio(1, 2).into())?)?)?;
    Ok(sum([(direction * ratio(1, 2), root(z, 2)), (side * ratio(1, 2), root(square, 2))]))
}

impl Radical {
    /// Whether this is a sum of fractions and their square roots.
    pub fn is_flat(&self) -> bool {
        match self {
            Number(_) => true,
            Root(radicand, 2) => matches!(**radicand, Number(_)),
            Sum(terms) => terms.iter().all(|(_, term)| term.is_flat()),
            _ => false,
        }
    }
}

impl fmt::Display for Radical {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Number(value) => value.fmt(f),
            Sum(terms) => terms.iter().enumerate().try_for_each(|(index, (factor, form))| {
                f.write_str(
                    [["", "-"], [" + ", " - "]][usize::from(index > 0)]
                        [usize::from(factor.signum() < 0)],
                )?;
                let top = factor.numerator().abs();
                let bottom = factor.denominator();
                match form {
                    Number(_) => write!(f, "{top}"),
                    Quotient(parts) if parts[0] == ONE => write!(f, "{top}/{}", parts[1]),
                    _ if top.is_one() => form.fmt(f),
                    _ => write!(f, "{top}*{form}"),
                }?;
                if bottom.is_one() { Ok(()) } else { write!(f, "/{bottom}") }
            }),
            Product(parts) => write!(f, "{}*{}", parts[0], parts[1]),
            Quotient(parts) => write!(f, "{}/{}", parts[0], parts[1]),
            Root(form, 2) => write!(f, "sqrt({form})"),
            Root(form, _) => write!(f, "cbrt({form})"),
            Cosine(form, 0) => write!(f, "cos(acos({form})/3)"),
            Cosine(form, turns) => write!(f, "cos((acos({form}) + {}*pi)/3)", 2 * turns),
        }
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::Random;
    use pappus_poly::testing::{dense_poly, sparse_poly};

    use super::*;

    fn value(form: &Radical) -> f64 {
        match form {
            Number(number) => number.to_f64(),
            Sum(terms) => terms.iter().map(|(factor, form)| factor.to_f64() * value(form)).sum(),
            Product(parts) => value(&parts[0]) * value(&parts[1]),
            Quotient(parts) => value(&parts[0]) / value(&parts[1]),
            Root(form, 2) => value(form).sqrt(),
            Root(form, _) => value(form).cbrt(),
            Cosine(form, turns) => {
                ((value(form).acos() + std::f64::consts::TAU * f64::from(*turns)) / 3.0).cos()
            }
        }
    }

    #[test]
    fn roots_of_squares_denest() {
        let mut random = Random::new(36);
        for round in 0..40 {
            let mut term = || {
                let root = Real::from(1 + random.below(40)).sqrt().unwrap();
                root.mul(&Rational::ratio(2 * random.between(-3, 3) + 1, 2).into()).unwrap()
            };
            let terms: Vec<Real> = (0..2 + round % 4).map(|_| term()).collect();
            let number = Real::sum(&terms).unwrap().abs().unwrap();
            let form = number.radicals().unwrap();
            assert!((value(&form) - number.to_f64().unwrap()).abs() < 1e-9);
            assert_eq!(number.pow(2).unwrap().sqrt().unwrap().radicals().unwrap(), form);
        }
    }

    #[test]
    fn closed_forms_have_the_value_of_their_number() {
        let mut random = Random::new(32);
        let x = [Var::new("x")];
        for round in 0..160 {
            let f = match round % 5 {
                0 => sparse_poly(&mut random, &x, 4, 3, 3),
                degree => dense_poly(&mut random, &x, degree, 3),
            };
            for root in roots(&f).unwrap() {
                let form = root.value.radicals().unwrap();
                assert!(
                    (value(&form) - root.value.to_f64().unwrap()).abs() < 1e-5,
                    "{form} for {f}"
                );
            }
        }
    }
}
