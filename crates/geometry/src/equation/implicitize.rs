//! Implicit equations of parametric shapes.

use pappus_arith::{Error, Result};
use pappus_elim::{dixon_resultant, eliminate, resultant};
use pappus_poly::{Fraction, Poly, Var};

use crate::Shape;
use crate::equation::Symbolic;

/// The equations of the smallest algebraic set that holds the shape: one for a plane curve or a
/// surface.
pub fn implicitize(shape: &Shape) -> Result<Vec<Poly>> {
    let Some(formula) = shape.formula()?.filter(|formula| formula.coordinates.len() == 3) else {
        return Ok(vec![plane_equation(shape)?]);
    };
    let axes = ["x", "y", "z"].map(Var::new);
    let vars = [0, 1, 2].map(|index| Var::hidden("t", index));
    if formula.parameters().contains(&axes[2]) {
        return Err(Error::domain("z is a coordinate of the result, so it cannot be a parameter"));
    }
    let coordinates = formula.symbolic_in(&vars[..formula.variables.len()])?;
    let (numerators, denominator) = Fraction::over_common_denominator(&coordinates)?;
    if let Some(equation) =
        without_base_points(&numerators, &denominator, axes, [vars[0], vars[1]])?
    {
        return Ok(vec![equation]);
    }
    let mut system: Vec<Poly> =
        coordinates.iter().zip(axes).map(|(c, axis)| graph(c, axis)).collect::<Result<_>>()?;
    system.push(denominator.squarefree_part()?.mul(&vars[2].into())? - Poly::one());
    eliminate(&system, &vars)
}

/// The equation of a surface, if its numerators and denominator have no common zero, not even at
/// infinite parameters. Dixon's resultant is then a power of it, and otherwise zero.
fn without_base_points(
    numerators: &[Poly],
    denominator: &Poly,
    axes: [Var; 3],
    vars: [Var; 2],
) -> Result<Option<Poly>> {
    let plane = |k: usize| Result::Ok(denominator.mul(&axes[k].into())? - &numerators[k]);
    let planes = [plane(0)?, plane(1)?, plane(2)?];
    if !vars.iter().all(|&var| planes.iter().any(|poly| poly.has(var))) {
        return Ok(None);
    }
    let resultant = dixon_resultant(&planes, vars)?;
    resultant.has_any(&axes).then(|| resultant.primitive_in(&axes)?.squarefree_part()).transpose()
}

fn graph(coordinate: &Fraction, axis: Var) -> Result<Poly> {
    Ok(coordinate.denominator().mul(&axis.into())? - coordinate.numerator())
}

/// The square-free equation of a plane curve. With each coordinate in lowest terms, the resultant
/// is a power of it.
pub(crate) fn plane_equation(shape: &Shape) -> Result<Poly> {
    let [x, y] = Var::xy();
    let t = Var::hidden("t", 0);
    let multiple = match Symbolic::of(shape, t)? {
        Symbolic::Implicit { poly, .. } => poly,
        Symbolic::Parametric(point) => resultant(&graph(&point[0], x)?, &graph(&point[1], y)?, t)?,
    };
    multiple.primitive_in(&[x, y])?.squarefree_part()
}
