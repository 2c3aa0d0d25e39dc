//! Quadratic equations whose real zeros are flat, such as that of a distance of zero.

use pappus_arith::{Rational, Result};
use pappus_poly::Poly;

/// Equations with the same real zeros: linear ones if completing the squares gives a sum of
/// squares, else this one.
pub(super) fn without_squares(equation: Poly) -> Result<Vec<Poly>> {
    if equation.total_degree() != 2 {
        return Ok(vec![equation]);
    }
    let mut rest = equation.primitive();
    let mut parts = Vec::new();
    while let Some(&var) = rest.vars().first() {
        let Some(lead) = rest.coefficient(var, 2).as_constant().filter(|lead| lead.signum() > 0)
        else {
            return Ok(vec![equation]);
        };
        let slope = rest.derivative(var);
        rest = rest - slope.pow(2)?.scale(&(Rational::ratio(1, 4) / lead));
        parts.push(slope);
    }
    Ok(match rest.first_coefficient().signum() {
        0 => parts,
        1 => vec![rest],
        _ => vec![equation],
    })
}
