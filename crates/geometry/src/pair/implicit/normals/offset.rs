//! The offset method. For `p` on one curve put `q = p + alpha normal(p)`. The normal is common to
//! the curve `g = 0` if `g(q) = 0` and `grad g(q)` is parallel to it.

use pappus_arith::Result;
use pappus_poly::{Poly, Var};

/// The numerators of `g(q)` and of `grad g(q) x normal`, for `q = (p + alpha normal) / scale`.
pub(crate) fn offset_equations(
    p: &[Poly; 2],
    normal: &[Poly; 2],
    scale: &Poly,
    alpha: Var,
    g: &Poly,
) -> Result<[Poly; 2]> {
    let coordinate = |k: usize| Ok((Var::xy()[k], &p[k] + normal[k].mul(&alpha.into())?));
    let q: Vec<(Var, Poly)> = (0..2).map(coordinate).collect::<Result<_>>()?;
    let at_q = |f: &Poly, degree: u32| {
        if *scale == Poly::one() {
            f.substitute(&q)
        } else {
            f.substitute_over(&q, scale)?.mul(&scale.pow(degree - f.degree_in(&Var::xy()))?)
        }
    };
    let [x, y] = Var::xy();
    let degree = g.degree_in(&[x, y]);
    let gradient = [at_q(&g.derivative(x), degree - 1)?, at_q(&g.derivative(y), degree - 1)?];
    Ok([at_q(g, degree)?, Poly::cross(&gradient, normal)?])
}
