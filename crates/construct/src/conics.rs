//! The paper's two lemmas: the roots of a cubic or quartic as abscissae where two conics meet.

use pappus_arith::{Error, Result};
use pappus_poly::{Poly, Var};

/// Two conics in `x` and `y` that meet once above each root of `f` in `var`, and nowhere else.
pub fn conics_for(f: &Poly, var: Var) -> Result<[Poly; 2]> {
    let [x, y] = Var::xy().map(Poly::from);
    let coefficients = f.coefficients(var);
    if !(4..=5).contains(&coefficients.len()) {
        return Err(Error::domain(format!(
            "expected a cubic or quartic in {var}, not degree {}",
            f.degree(var)
        )));
    } else if coefficients.iter().any(|coefficient| coefficient.degree_in(&Var::xy()) > 0) {
        return Err(Error::domain(
            "x and y are the conics' coordinates, so they cannot be parameters",
        ));
    }
    let one = Poly::one();
    let xy = x.mul(&y)?;
    let square = x.pow(2)?;
    // With y = 1/x a root 0 would be lost, so a quartic that has one takes the cubic's parabola.
    if coefficients.len() == 5 && !coefficients[0].is_zero() {
        return Ok([&xy - &one, Poly::dot(&coefficients, &[y.pow(2)?, y, one, x, square])?]);
    }
    Ok([&y - square, Poly::dot(&coefficients, &[one, x, y.clone(), xy, y.pow(2)?])?])
}
