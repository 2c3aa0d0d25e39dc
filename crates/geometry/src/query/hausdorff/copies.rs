//! An implicit curve against a shifted copy of itself. No point is farther from the copy than the
//! shift is long, and the hindmost one is that far.

use pappus_arith::{Interval, Rational, Result};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};

use super::outline::Outline;
use crate::pair::implicit::{curve_of, nearest_to_curve};
use crate::piece::implicit::{ImplicitCurve, sides_of};
use crate::piece::{Part, Spot, Unbounded};
use crate::shape::Implicit;

/// Places among which one is farthest, if the second shape is the first one shifted.
pub(super) fn hindmost_places([a, b]: &[Outline; 2]) -> Result<Option<Vec<Spot>>> {
    if a.shape.parts().count() != 1 || b.shape.parts().count() != 1 {
        return Ok(None);
    }
    let [from, to] = [a, b].map(|outline| outline.shape.part(0));
    let (Some(one), Some(other)) = (curve_of(from)?, curve_of(to)?) else { return Ok(None) };
    let (Some(shift), Some(radius)) = (shift(&one, &other)?, one.radius_by_algebra()?) else {
        return Ok(None);
    };
    // The hindmost places are the nearest to a line across the shift that passes behind the curve.
    let (tower, direction) = one.tower.join_all(&shift)?;
    let behind = Interval::norm(sides_of(&shift)?) * Interval::point(2.0 * radius);
    let Ok(behind) = Rational::try_from(behind.high.log2().ceil().exp2()) else { return Ok(None) };
    let line = Poly::dot(&direction, &Var::xy().map(Poly::from))? + Poly::constant(behind);
    let line = Unbounded::Implicit(Implicit::new(tower, &line.into())?);
    let found = nearest_to_curve(&[from], Part::Unbounded(0, &line))?;
    Ok(found.map(|all| {
        all.into_iter().filter_map(|candidate| candidate.spots).map(|[spot, _]| spot).collect()
    }))
}

/// The vector `d`, not zero, with `g(X + d) = c f(X)`. The terms just below the top form give
/// linear equations for it; where these fix only one coordinate, so do the next.
fn shift(one: &ImplicitCurve, other: &ImplicitCurve) -> Result<Option<Vec<Real>>> {
    let axes = Var::xy();
    let (tower, [g]) = one.tower.join_polys(&other.tower, [&other.poly])?;
    let lead = |poly: &Poly| poly.top_form(&axes).leading(axes[0]).leading(axes[1]);
    let f = one.poly.mul(&lead(&g))?;
    let g = g.mul(&lead(&one.poly))?;
    let degree = one.degree();
    if other.degree() != degree || tower.annuls(&(&f - &g))? {
        return Ok(None);
    }
    let steps = ["dx", "dy"].map(|role| tower.fresh(role));
    let moved = [0, 1].map(|k| (axes[k], Poly::from(axes[k]) + Poly::from(steps[k])));
    let mut terms = (g.substitute(&moved)? - f).collect(&axes);
    terms.sort_by_key(|(powers, _)| std::cmp::Reverse(powers[0] + powers[1]));
    let equations: Vec<Poly> = terms.into_iter().map(|(_, coefficient)| coefficient).collect();
    Ok(linear_solution(tower, equations, steps)?
        .map(|tower| steps.map(|var| tower.coordinate(var)).into()))
}

/// The common zero of some equations, if those among them that are linear lead to one.
fn linear_solution(tower: Tower, equations: Vec<Poly>, vars: [Var; 2]) -> Result<Option<Tower>> {
    let mut equations = equations.iter().map(|f| tower.clean(f)).collect::<Result<Vec<Poly>>>()?;
    equations.retain(|f| !f.is_zero());
    let free: Vec<Var> = vars.into_iter().filter(|&var| !tower.has(var)).collect();
    if free.is_empty() || equations.iter().any(|f| !f.has_any(&free)) {
        return Ok((free.is_empty() && equations.is_empty()).then_some(tower));
    }
    let mut linear: Vec<Poly> =
        equations.iter().filter(|f| f.degree_in(&free) == 1).cloned().collect();
    if let ([first, others @ ..], &[var, _]) = (&linear[..], &free[..]) {
        let rest = |f: &Poly| {
            tower.clean(&(f.mul(&first.coefficient(var, 1))? - first.mul(&f.coefficient(var, 1))?))
        };
        let rests = others.iter().map(rest).collect::<Result<Vec<Poly>>>()?;
        linear.extend(rests);
    }
    for f in linear {
        if let [var] = free.iter().copied().filter(|&var| f.has(var)).collect::<Vec<_>>()[..] {
            return linear_solution(tower.extend(&f, var)?.swap_remove(0), equations, vars);
        }
    }
    Ok(None)
}
