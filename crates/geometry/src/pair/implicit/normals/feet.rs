//! The normals of an implicit curve through a point, by elimination.

use pappus_arith::Result;
use pappus_poly::{Poly, Var};
use pappus_roots::Tower;
use pappus_solve::Plane;

use super::Pair;
use crate::piece::Locus;

/// The pairs of a point and the places on the square-free `g` where the distance from it is
/// critical, and whether a whole circle is among those.
pub(crate) fn feet(tower: &Tower, point: &Locus, g: &Poly) -> Result<(Vec<Pair>, bool)> {
    let axes = [tower.fresh("p"), tower.fresh("q")];
    let mut base = tower.clone();
    let mut center = Vec::new();
    for (numerator, value) in point.numerators.iter().zip(point.point(tower)) {
        center.push(match value.as_rational() {
            Some(rational) => Poly::constant(rational.clone()),
            None if point.denominator.is_constant() => numerator.div(&point.denominator)?,
            None => {
                let var = base.fresh("a");
                base = base
                    .extend(&(point.denominator.mul(&var.into())? - numerator), var)?
                    .swap_remove(0);
                var.into()
            }
        });
    }
    let center = [center[0].clone(), center[1].clone()];
    let moved = g.rename(&[(Var::xy()[0], axes[0]), (Var::xy()[1], axes[1])]);
    let (feet, has_circle) = Plane { base: &base, axes }.feet(&moved, &center)?;
    let step = [0, 1].map(|k| Poly::from(axes[k]) - &center[k]);
    let pair = |foot: &Tower| {
        Ok(Pair {
            parameters: [point.parameters(tower), vec![]],
            ..Pair::at(foot, &center, &step)?
        })
    };
    Ok((feet.iter().map(pair).collect::<Result<_>>()?, has_circle))
}
