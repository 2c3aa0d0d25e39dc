//! Pairwise coprime integers, of which some given ones are products. No factoring is needed.

use pappus_arith::{Int, Rational, Result, budget, primes};

/// Primes below this are taken out at once, since radicands tend to hold their powers.
const SMALL: u64 = 200;

pub(in crate::real) struct Base(pub Vec<Int>);

impl Base {
    pub fn new(mut pending: Vec<Int>) -> Result<Self> {
        let small = primes::from(2).take_while(|&prime| prime < SMALL);
        let divides = |prime: &u64| pending.iter().any(|number| number.residue(*prime) == 0);
        let mut base: Vec<Int> = small.filter(divides).map(Int::from).collect();
        while let Some(mut number) = pending.pop() {
            budget::check()?;
            base.iter().for_each(|member| _ = remove(&mut number, member));
            if number <= Int::ONE {
                continue;
            }
            match base.iter().position(|member| !member.gcd(&number).is_one()) {
                Some(index) => {
                    let member = base.swap_remove(index);
                    let common = member.gcd(&number);
                    pending.extend([member / &common, number / &common, common]);
                }
                None if number.sqrt().pow(2) == number => pending.push(number.sqrt()),
                None => base.push(number),
            }
        }
        Ok(Self(base))
    }

    /// The powers of the members whose product is the size of a fraction, if there are such.
    pub fn exponents(&self, value: &Rational) -> Option<Vec<i64>> {
        let mut top = value.numerator().abs();
        let mut bottom = value.denominator().clone();
        let exponents =
            self.0.iter().map(|member| remove(&mut top, member) - remove(&mut bottom, member));
        let exponents = exponents.collect();
        (top.is_one() && bottom.is_one()).then_some(exponents)
    }
}

/// Divides by the highest power of a factor, and returns its exponent. Squaring the factor bounds
/// the steps for a huge one.
fn remove(number: &mut Int, factor: &Int) -> i64 {
    let Some(quotient) = number.exact_div(factor).filter(|quotient| !quotient.is_zero()) else {
        return 0;
    };
    *number = quotient;
    let squares = remove(number, &(factor * factor));
    let last = number.exact_div(factor).map(|quotient| *number = quotient);
    1 + 2 * squares + i64::from(last.is_some())
}
