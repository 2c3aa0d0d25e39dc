//! The distance that two unbounded plane curves approach far away.
//!
//! Only branches with a common direction can stay near each other. Take that direction as the axis
//! `u`, and `v` across it. Beyond some `u` the branches are graphs that never cross, and the gap
//! `c` between two of them tends to infinity or to a root of the leading coefficient in `u` of
//! `Res_v(f(u, v), g(u, v + c))`. Farther still, no gap passes a threshold between two such roots.
//! So the gaps at one large `u` name their limits.

use pappus_arith::{Ball, Error, Int, Magnitude, Rational, Result};
use pappus_elim::{Subresultants, resultant};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Smallest, Tower, precisions};

use crate::piece::Locus;

/// A curve, for its unbounded branches.
#[derive(Clone, Debug)]
pub(crate) struct Reach {
    /// A square-free equation in `x` and `y` that holds on the curve.
    pub equation: Poly,
    /// For a parametric curve, which may cover only some of the equation's branches.
    pub trace: Option<Locus>,
}

/// The least limit of the squared distance between points that go to infinity on both curves, if
/// one is finite.
pub(crate) fn infimum_at_infinity(base: &Tower, curves: [&Reach; 2]) -> Result<Option<Real>> {
    let mut limits = Vec::new();
    for (tower, direction) in common_directions(base, curves.map(|curve| &curve.equation))? {
        limits.extend(limits_along(&tower, &direction, curves)?);
    }
    Ok(Smallest::of(limits)?.map(|smallest| smallest.value()))
}

/// The real directions in which the top forms of two clean equations both vanish.
pub(super) fn common_directions(
    base: &Tower,
    equations: [&Poly; 2],
) -> Result<Vec<(Tower, [Poly; 2])>> {
    let [x, y] = Var::xy();
    let [top_f, top_g] = equations.map(|equation| equation.top_form(&[x, y]));
    let slope = base.fresh("m");
    let along = |top: &Poly| top.substitute(&[(x, Poly::one()), (y, slope.into())]);
    let common = base.gcd(&Subresultants::new(along(&top_f)?, along(&top_g)?, slope))?;
    let mut directions = Vec::new();
    for tower in base.extend(&common, slope)? {
        directions.push(match tower.coordinate(slope).simplified()?.as_rational() {
            Some(fraction) => (base.clone(), [Poly::one(), Poly::constant(fraction.clone())]),
            None => (tower, [Poly::one(), slope.into()]),
        });
    }
    let is_vertical = |top: &Poly| base.annuls(&top.coefficient(x, 0));
    if is_vertical(&top_f)? && is_vertical(&top_g)? {
        directions.push((base.clone(), [Poly::ZERO, Poly::one()]));
    }
    Ok(directions)
}

/// An equation at `(x, y) = u (a, b) + v (-b, a)`.
pub(super) fn turned(
    tower: &Tower,
    equation: &Poly,
    [a, b]: &[Poly; 2],
    axes: [Var; 2],
) -> Result<Poly> {
    let [x, y] = Var::xy();
    let [u, v] = axes.map(Poly::from);
    let turn = [(x, a.mul(&u)? - b.mul(&v)?), (y, b.mul(&u)? + a.mul(&v)?)];
    tower.clean(&tower.reduce(&equation.substitute(&turn)?)?)
}

/// The finite limits of the squared gaps across a direction.
fn limits_along(tower: &Tower, direction: &[Poly; 2], curves: [&Reach; 2]) -> Result<Vec<Real>> {
    let [u, v, c] = ["u", "v", "c"].map(|role| tower.fresh(role));
    let [a, b] = direction;
    let f = turned(tower, &curves[0].equation, direction, [u, v])?;
    let g = turned(tower, &curves[1].equation, direction, [u, v])?;
    let stretch = Poly::dot(direction, direction)?;
    if !f.has(v) || !g.has(v) {
        return Ok(Vec::new());
    }
    let gaps =
        tower.trim(&resultant(&f, &g.substitute(&[(v, Poly::from(v) + Poly::from(c))])?, v)?, u)?;
    let candidates: Vec<Real> =
        tower.extend(&gaps.leading(u), c)?.iter().map(|root| root.coordinate(c)).collect();
    if candidates.is_empty() {
        return Ok(Vec::new());
    }
    let thresholds = Real::rationals_around(&candidates)?;
    let mut exponents = Vec::new();
    for threshold in &thresholds {
        exponents.push(root_exponent(tower, &gaps.at(c, threshold)?, u)?);
    }
    let mut traces = Vec::new();
    for (curve, equation) in curves.iter().zip([&f, &g]) {
        exponents.push(root_exponent(tower, &resultant(equation, &equation.derivative(v), v)?, u)?);
        let trace = curve.trace.as_ref().map(|trace| trace.turned(a, b)).transpose()?;
        if let Some(trace) = &trace {
            for event in trace.abscissa_events(tower)? {
                exponents.push(event.ball(32)?.magnitude().ceiling_exponent().max(0) as u64);
            }
        }
        traces.push(trace);
    }
    let far = Rational::from(Int::power_of_two(exponents.into_iter().max().unwrap_or(0)));
    let mut limits = Vec::new();
    for far in [-&far, far] {
        let heights = |equation: &Poly, trace: &Option<Locus>| match trace {
            Some(trace) => trace.ordinates_at(tower, &far),
            None => Ok(tower
                .extend(&equation.at(u, &far)?, v)?
                .iter()
                .map(|root| root.coordinate(v))
                .collect()),
        };
        let lows: Vec<Real> = heights(&f, &traces[0])?;
        let highs = heights(&g, &traces[1])?;
        for (low, high) in lows.iter().flat_map(|low| highs.iter().map(move |high| (low, high))) {
            let gap = high.sub(low)?;
            let mut passed = 0;
            for threshold in &thresholds {
                passed += usize::from(gap.compare_distinct(&threshold.clone().into())?.is_gt());
            }
            if let Some(limit) = passed.checked_sub(1).and_then(|index| candidates.get(index)) {
                limits.push(limit.pow(2)?.mul(&tower.value(&stretch))?);
            }
        }
    }
    Ok(limits)
}

/// An `e` such that every root of a polynomial in `var` is below `2^e` in size, by Fujiwara's
/// bound.
fn root_exponent(tower: &Tower, poly: &Poly, var: Var) -> Result<u64> {
    let coefficients = tower.trim(poly, var)?.coefficients(var);
    for precision in precisions(64).take_while(|_| !coefficients.is_empty()) {
        let mut balls = tower.enclose(&coefficients, precision)?;
        let Some(lead) =
            balls.pop().map(|lead| lead.mignitude()).filter(|lead| *lead > Magnitude::ZERO)
        else {
            continue;
        };
        let exponent = |(ball, k): (&Ball, u64)| {
            (ball.magnitude().div_up(lead).ceiling_exponent().max(0) as u64).div_ceil(k)
        };
        return Ok(balls.iter().rev().zip(1..).map(exponent).max().unwrap_or(0) + 2);
    }
    Err(Error::undecided("the distance at infinity needs a curve without repeated components"))
}
