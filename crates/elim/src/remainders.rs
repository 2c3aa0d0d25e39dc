//! The whole subresultant chain by pseudo-division, with Lazard's shortcut across gaps.

use pappus_arith::{Result, budget};
use pappus_poly::{Poly, Var};

/// `S_0` up to `S_(n-1)`, where `n = deg g` is positive and at most `deg f`.
pub(crate) fn subresultant_chain(f: &Poly, g: &Poly, var: Var) -> Result<Vec<Poly>> {
    Ok(chain_within(f, g, var, f64::INFINITY)?.expect("no cost is beyond infinity"))
}

/// The same; `None` if it looks like taking more nanoseconds than `most_cost`.
pub(crate) fn chain_within(
    f: &Poly,
    g: &Poly,
    var: Var,
    most_cost: f64,
) -> Result<Option<Vec<Poly>>> {
    let mut spent = 0.0;
    let mut affords = |dividend: &Poly, divisor: &Poly| {
        let steps = f64::from(dividend.degree(var) - divisor.degree(var) + 1);
        spent += steps * steps * dividend.product_cost(divisor);
        spent <= most_cost
    };
    if !affords(f, g) {
        return Ok(None);
    }
    let degree = g.degree(var);
    budget::reserve("the subresultants", f64::from(degree) * size_of::<Poly>() as f64)?;
    let mut chain = vec![Poly::ZERO; degree as usize];
    // `regular` is a multiple of the latest subresultant of full degree, whose leading coefficient
    // is `principal`.
    let mut regular = g.clone();
    let mut principal = g.leading(var).pow(f.degree(var) - degree)?;
    let mut next = f.prem(&-g, var)?;
    while !next.is_zero() {
        let high = regular.degree(var);
        let low = next.degree(var);
        budget::report("subresultants", (degree - high) as usize, degree as usize)?;
        chain[high as usize - 1] = next.clone();
        let gap = high - low;
        let lead = next.leading(var);
        if gap > 1 {
            let factor =
                (2..gap).try_fold(lead.clone(), |power, _| power.mul(&lead)?.div(&principal))?;
            chain[low as usize] = next.mul(&factor)?.div(&principal)?;
        }
        if low == 0 {
            break;
        }
        if !affords(&regular, &next) {
            return Ok(None);
        }
        next = regular.prem(&-next, var)?.div(&principal.pow(gap)?.mul(&regular.leading(var))?)?;
        regular = chain[low as usize].clone();
        principal = regular.leading(var);
    }
    Ok(Some(chain))
}
