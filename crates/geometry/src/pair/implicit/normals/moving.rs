//! The common normals of a parametric curve and an implicit one, by elimination.

use pappus_arith::Result;
use pappus_poly::Poly;
use pappus_roots::Tower;
use pappus_solve::{Plane, keep};

use super::family::Strip;
use super::{Pair, feet, offset_equations};
use crate::piece::Locus;

/// The common normals of a parametric curve and a square-free implicit one, and whether some
/// stand for a family. The normal is `(Y', -X')`; where that vanishes, the curve's point is treated
/// as a point.
pub(crate) fn normals_from_moving(base: &Tower, p: &Locus, g: &Poly) -> Result<(Vec<Pair>, bool)> {
    let t = p.vars[0];
    let alpha = base.fresh("alpha");
    let mut found = Vec::new();
    let mut has_family = false;
    let velocity = p.velocity(t)?;
    let stops = p.stops(base)?;
    for stop in p.towers_where(base, &stops)? {
        let (pairs, has_circle) = feet(&stop, p, g)?;
        found.extend(pairs);
        has_family |= has_circle;
    }
    let position = [0, 1].map(|k| p.numerators[k].clone());
    let normal = [velocity[1].clone(), -&velocity[0]];
    let [on_g, parallel] = offset_equations(&position, &normal, &p.denominator, alpha, g)?;
    let plane = Plane { base, axes: [t, alpha] };
    let equations = [base.clean(&on_g)?, base.clean(&parallel)?];
    let strip = Strip { plane, range: &p.ranges[0], avoid: p.denominator.mul(&stops)? };
    let zeros = strip.common_zeros(equations)?;
    has_family |= zeros.has_arc;
    let step: Vec<Poly> = normal.iter().map(|n| n.mul(&alpha.into())).collect::<Result<_>>()?;
    let q = Locus { numerators: (0..2).map(|k| &position[k] + &step[k]).collect(), ..p.clone() };
    for tower in keep(zeros.towers, |tower| p.admits(tower))? {
        let squared_distance = tower.quotient(&Poly::dot(&step, &step)?, &p.denominator.pow(2)?);
        found.push(Pair {
            points: [p.point(&tower), q.point(&tower)],
            squared_distance,
            parameters: [p.parameters(&tower), vec![]],
        });
    }
    Ok((found, has_family))
}
