//! A polynomial that vanishes at all solutions, but is not in their ideal.
//!
//! It is the normal form of the square-free part of a variable's minimal polynomial. The steps of
//! Horner's rule are proposed modulo primes, and each is checked in the exact basis. Unlike the
//! variable's powers, they have short coefficients.

use pappus_arith::lanes::{Field, Task, Vector};
use pappus_arith::{Fractions, Int, Result, budget};
use pappus_elim::groebner::{Basis, Quotient, Terms, Trace};
use pappus_poly::{Poly, UPoly, zp_poly};

/// A proved nilpotent, from variable number `index`; `None` if that shows none, or after bad luck.
pub(super) fn nilpotent(trace: &Trace, basis: &Basis, index: usize) -> Result<Option<Poly>> {
    let Some(quotient) = &Quotient::new(trace, index)? else { return Ok(None) };
    let image = quotient.minimal_polynomial()?;
    if zp_poly::is_squarefree(trace.field, &image)? {
        return Ok(None);
    }
    let Some(minimal) = quotient.lift_minimal_polynomial(image.len() - 1)? else { return Ok(None) };
    let simple = minimal.squarefree_part()?;
    let cofactor = minimal.exact_div(&simple)?.unwrap_or_default();

    // The cofactor's roots are among the simple part's, so if the product is in the ideal then so
    // is a power of that part.
    let factors = [&simple, &cofactor];
    let size = quotient.standard.len();
    let lengths = factors.map(|factor| size * factor.degree());
    let task = |primes| Horner { quotient, factors, primes };
    let Some(chains) = trace.lift(&lengths, task)? else { return Ok(None) };
    let mut one = vec![Int::ZERO; size];
    one[size - 1] = Int::ONE;
    let one = Fractions { numerators: one, denominator: Int::ONE };
    let last = |chain: &Fractions| Fractions {
        numerators: chain.numerators.rchunks(size).next().unwrap_or_default().to_vec(),
        denominator: chain.denominator.clone(),
    };
    let nilpotent = last(&chains[0]);
    if cofactor.degree() == 0 || !last(&chains[1]).numerators.iter().all(Int::is_zero) {
        return Ok(None);
    }
    let mut errors = step_errors(trace, quotient, index, (&simple, &one), &chains[0])?;
    errors.extend(step_errors(trace, quotient, index, (&cofactor, &nilpotent), &chains[1])?);
    let terms: Terms = quotient.standard.iter().copied().zip(nilpotent.numerators).collect();
    Ok(basis.contains_terms(errors)?.then(|| trace.order.poly(&terms).primitive()))
}

/// For the proposed steps of Horner's rule for `factor` times `start`, what each is off by, up to a
/// constant factor.
fn step_errors(
    trace: &Trace,
    quotient: &Quotient,
    index: usize,
    (factor, start): (&UPoly, &Fractions),
    chain: &Fractions,
) -> Result<Vec<Terms>> {
    let common = start.denominator.lcm(&chain.denominator);
    let over_common = |list: &Fractions| -> Vec<Int> {
        let scale = &common / &list.denominator;
        list.numerators.iter().map(|n| n * &scale).collect()
    };
    let start = over_common(start);
    let mut previous: Vec<Int> = start.iter().map(|n| n * factor.leading()).collect();
    let steps = over_common(chain);
    let variable = trace.order.variable(index);
    let mut errors = Vec::new();
    for (step, coefficient) in
        steps.chunks(start.len()).zip(factor.coefficients().iter().rev().skip(1))
    {
        budget::check()?;
        let difference = |(start, step): (&Int, &Int)| start * coefficient - step;
        let mut error: Vec<Int> = start.iter().zip(step).map(difference).collect();
        quotient.shifts.iter().for_each(|&(source, target)| error[target] += &previous[source]);
        let mut terms: Terms = quotient.standard.iter().copied().zip(error).collect();
        let beyond = |&source: &usize| {
            (quotient.standard[source].times(&variable), previous[source].clone())
        };
        terms.extend(quotient.border.iter().map(beyond));
        terms.retain(|term| !term.1.is_zero());
        terms.sort_by_key(|term| std::cmp::Reverse(term.0));
        if !terms.is_empty() {
            errors.push(terms);
        }
        previous = step.to_vec();
    }
    Ok(errors)
}

/// The residues of each step of Horner's rule: for the first factor times 1, and then for the
/// second times that.
struct Horner<'a> {
    quotient: &'a Quotient<'a>,
    factors: [&'a UPoly; 2],
    primes: Vec<u64>,
}

impl Task for Horner<'_> {
    type Output = Result<Option<Vec<u32>>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let field = &Field::<V>::new(&self.primes);
        let Quotient { standard, shifts, border, .. } = self.quotient;
        let Some(forms) = self.quotient.forms(field)? else { return Ok(None) };
        let mut start = vec![field.zero; standard.len()];
        start[standard.len() - 1] = field.one;
        let mut residues = Vec::new();
        for factor in self.factors {
            let mut sum = vec![field.zero; standard.len()];
            for (step, &coefficient) in field.ints(factor.coefficients()).iter().rev().enumerate() {
                budget::check()?;
                let mut next = vec![field.zero; standard.len()];
                shifts.iter().for_each(|&(source, target)| next[target] = sum[source]);
                for (&source, form) in border.iter().zip(&forms.border) {
                    field.add_scaled(&mut next, sum[source], form);
                }
                field.add_scaled(&mut next, coefficient, &start);
                sum = next;
                if step > 0 {
                    field.write(&sum, &mut residues);
                }
            }
            start = sum;
        }
        Ok(Some(residues))
    }
}
