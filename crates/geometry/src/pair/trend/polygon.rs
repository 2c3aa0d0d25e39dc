//! The signs of a polynomial near the origin, by Newton's polygon.

use pappus_arith::{Result, budget};
use pappus_poly::{Poly, Var};
use pappus_roots::Tower;

use super::Trend;

/// A term whose coefficient does not vanish.
#[derive(Clone, Copy)]
struct Term {
    powers: [u32; 2],
    sign: i32,
}

/// The signs that `f` takes arbitrarily near the origin, where both variables are positive.
///
/// Along `x = u^p, y = z u^q` the terms on one side of the polygon outweigh the rest, and between
/// such directions the term of a corner does. So the corners give all the signs, except near a
/// positive root `z` of a side. There `f` changes sign if the root's order is odd; if it is even,
/// the two sides of that direction are quadrants again.
///
/// Each step parts more of the branches of `f = 0`. So this ends, provided that no branch of even
/// multiplicity enters the open quadrant.
pub(super) fn signs_in_quadrant(tower: &Tower, f: &Poly, [x, y]: [Var; 2]) -> Result<Trend> {
    budget::check()?;
    let grid: Vec<Vec<Poly>> = f.coefficients(x).iter().map(|row| row.coefficients(y)).collect();
    let corners = corners(tower, &grid)?;
    let mut trend = corners.iter().fold(Trend::LEVEL, |trend, corner| trend.with(corner.sign));
    for side in corners.windows(2) {
        let [left, high] = side[0].powers;
        let [right, low] = side[1].powers;
        let steps = gcd(right - left, high - low);
        // With one step the side has two terms, and these have one sign.
        if trend.is_mixed() || steps == 1 {
            continue;
        }
        let p = (high - low) / steps;
        let q = (right - left) / steps;
        let z = tower.fresh("z");
        let mut terms = Vec::new();
        for step in 0..=steps {
            let row = &grid[(right - step * q) as usize];
            if let Some(coefficient) = row.get((low + step * p) as usize) {
                terms.push(coefficient.mul(&Poly::power_of(z, step * p))?);
            }
        }
        let on_side = Poly::sum(terms);
        for root in tower.extend(&on_side, z)? {
            if trend.is_mixed() || root.coordinate(z).signum()? < 0 {
                continue;
            }
            if has_odd_order(&root, &on_side, z)? {
                return Ok(Trend::MIXED);
            }
            for offset in [Poly::from(y), -Poly::from(y)] {
                let along = (Poly::from(z) + offset).mul(&Poly::power_of(x, q))?;
                let blown_up = f.substitute(&[(x, Poly::power_of(x, p)), (y, along)])?;
                trend = trend.or(signs_in_quadrant(&root, &root.normal_form(&blown_up)?, [x, y])?);
            }
        }
    }
    Ok(trend)
}

/// The corners of the polygon, by ascending power of `x`.
fn corners(tower: &Tower, grid: &[Vec<Poly>]) -> Result<Vec<Term>> {
    let mut corners: Vec<Term> = Vec::new();
    for (i, row) in (0..).zip(grid) {
        let ceiling = corners.last().map_or(u32::MAX, |corner| corner.powers[1]);
        for (j, coefficient) in (0..ceiling).zip(row) {
            let term = Term { powers: [i, j], sign: tower.sign(coefficient)? };
            if term.sign == 0 {
                continue;
            }
            while matches!(corners[..], [.., first, middle] if !is_convex([first, middle, term])) {
                corners.pop();
            }
            corners.push(term);
            break;
        }
    }
    Ok(corners)
}

/// Whether the middle term lies below the line through the others.
fn is_convex(terms: [Term; 3]) -> bool {
    let [a, b, c] = terms.map(|term| term.powers.map(i64::from));
    (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0])
}

fn has_odd_order(root: &Tower, poly: &Poly, var: Var) -> Result<bool> {
    let mut derivative = poly.derivative(var);
    let mut is_odd = true;
    while root.is_zero(&derivative)? {
        derivative = derivative.derivative(var);
        is_odd = !is_odd;
    }
    Ok(is_odd)
}

fn gcd(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { gcd(b, a % b) }
}
