//! Offset curves.

use pappus_arith::{Error, Result};
use pappus_elim::{Chain, Decomposition, Order, discriminant, resultant};
use pappus_poly::{Fraction, Poly, Var};
use pappus_roots::{Real, Tower};
use pappus_solve::Plane;

use crate::Shape;
use crate::equation::Symbolic;
use crate::equation::implicitize::plane_equation;

/// The equation of the points `p + alpha grad f(p)` whose squared distance from `p` on the curve is
/// `squared`.
pub fn offset(shape: &Shape, squared: &Fraction) -> Result<Poly> {
    let axes = Var::xy();
    if squared.vars().iter().any(|name| axes.contains(name)) {
        return Err(Error::domain("the distance of an offset cannot hold x or y"));
    }
    if let Shape::Point(point) = shape {
        let (tower, center) = Tower::default().join_all(point)?;
        if center.len() != 2 || !tower.vars().is_empty() {
            return Err(Error::domain("an offset needs a plane point with rational coordinates"));
        }
        return circle(&[0, 1].map(|k| Poly::from(axes[k]) - &center[k]), squared)
            .map(|circle| circle.primitive());
    }
    let equation = plane_equation(shape)?;
    if squared.numerator().is_zero() {
        return Ok(equation);
    }
    let mut factors: Vec<Poly> = Vec::new();
    for component in equation.prime_factors()? {
        for factor in offset_factors(&component, squared, envelope(shape, squared)?)? {
            if !factors.contains(&factor) {
                factors.push(factor);
            }
        }
    }
    Poly::product(&factors)
}

fn circle(offset: &[Poly; 2], squared: &Fraction) -> Result<Poly> {
    Ok(Poly::dot(offset, offset)?.mul(squared.denominator())? - squared.numerator())
}

/// A multiple of the offset's equation. The circle around a point of the offset touches the curve,
/// so the two have a double abscissa in common; `slope` shears the abscissa, and with it the
/// extraneous factors.
pub(crate) fn tangency(
    f: &Poly,
    center: &[Poly; 2],
    scale: &Poly,
    squared: &Fraction,
    slope: i32,
) -> Result<Option<Poly>> {
    let u = Var::hidden("p", 1000);
    let v = Var::hidden("q", 1000);
    let point = [Poly::from(u) + Poly::from(v).scale(&slope.into()), v.into()];
    let f = f.substitute(&[(Var::xy()[0], point[0].clone()), (Var::xy()[1], point[1].clone())])?;
    if !f.has(v) {
        return Ok(None);
    }
    let offset = [point[0].mul(scale)? - &center[0], point[1].mul(scale)? - &center[1]];
    let abscissae = resultant(&f, &circle(&offset, &squared.mul(&scale.pow(2)?.into())?)?, v)?;
    Ok(abscissae
        .has(u)
        .then(|| discriminant(&abscissae, u))
        .transpose()?
        .filter(|multiple| !multiple.is_zero()))
}

/// The two points of the offset on the normal at a smooth real point, if the curve and the distance
/// are numbers. Each component of an irreducible curve's offset passes through one of them.
fn offset_points(f: &Poly, squared: &Fraction) -> Result<Option<[[Real; 2]; 2]>> {
    let axes = Var::xy();
    let squared =
        squared.as_poly().and_then(Poly::as_constant).filter(|square| square.signum() > 0);
    let Some(squared) = squared else { return Ok(None) };
    if f.vars().iter().any(|var| !axes.contains(var)) {
        return Ok(None);
    }
    // With a cut, the points avoid simple fractions, where an extraneous factor may well vanish.
    let plane = Plane { base: &Tower::default(), axes };
    let Some(tower) = plane.more_arc_points(f, &Poly::one(), &[Poly::one()])?.pop() else {
        return Ok(None);
    };
    let normal = axes.map(|axis| f.derivative(axis));
    let share =
        tower.quotient(&Poly::constant(squared), &Poly::dot(&normal, &normal)?).sqrt_of_square()?;
    let point = |share: &Real| -> Result<[Real; 2]> {
        let coordinate =
            |k: usize| tower.coordinate(axes[k]).add(&tower.value(&normal[k]).mul(share)?);
        Ok([coordinate(0)?, coordinate(1)?])
    };
    Ok(Some([point(&share)?, point(&share.neg()?)?]))
}

/// Whether enclosures show that a polynomial in `x` and `y` vanishes at neither point.
fn misses_both(poly: &Poly, points: &[[Real; 2]; 2]) -> Result<bool> {
    /// Less than this is lost to cancellation, unless the input is contrived.
    const PRECISION: u64 = 512;
    for [x, y] in points {
        let at = [x.ball(PRECISION)?, y.ball(PRECISION)?];
        if !poly.enclose(|var| &at[usize::from(var == Var::xy()[1])], PRECISION)?.excludes_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// For a parametric curve, a multiple of the offset's equation that is far smaller than
/// [`tangency`]'s: the circle around a point of the offset meets the curve at a double parameter.
fn envelope(shape: &Shape, squared: &Fraction) -> Result<Option<Poly>> {
    let t = Var::hidden("t", 0);
    let Symbolic::Parametric(point) = Symbolic::of(shape, t)? else { return Ok(None) };
    let (numerators, scale) = Fraction::over_common_denominator(&point)?;
    let offset = |k: usize| Ok::<_, Error>(scale.mul(&Var::xy()[k].into())? - &numerators[k]);
    let meetings = circle(&[offset(0)?, offset(1)?], &squared.mul(&scale.pow(2)?.into())?)?;
    if meetings.degree(t) < 2 {
        return Ok(None);
    }
    Ok(Some(discriminant(&meetings, t)?).filter(|multiple| !multiple.is_zero()))
}

/// The irreducible factors of the offset of an irreducible curve, of which a multiple may be known.
fn offset_factors(f: &Poly, squared: &Fraction, known: Option<Poly>) -> Result<Vec<Poly>> {
    let axes = Var::xy();
    let [u, v, alpha] = ["p", "q", "alpha"].map(|role| Var::hidden(role, 0));
    let on_curve = f.rename(&[(axes[0], u), (axes[1], v)]);
    let step =
        [on_curve.derivative(u).mul(&alpha.into())?, on_curve.derivative(v).mul(&alpha.into())?];
    let length = circle(&step, squared)?;
    if length.leading(alpha).exact_div(&on_curve)?.is_some() {
        return Err(Error::domain(format!(
            "{f} = 0 has no real normal direction, and so no offset"
        )));
    }
    // The generic point of the offset, as a chain.
    let order = Order([if on_curve.has(v) { v } else { u }, alpha, axes[0], axes[1]].into());
    let members = [
        on_curve,
        length,
        Poly::from(axes[0]) - Poly::from(u) - &step[0],
        Poly::from(axes[1]) - Poly::from(v) - &step[1],
    ];
    let mut chain = Chain::new(&order);
    for member in &members {
        chain.push(member.clone());
    }

    let probes = offset_points(f, squared)?;
    let is_extraneous = |factor: &Poly| match &probes {
        Some(points) => misses_both(factor, points),
        None => chain.is_surely_regular(factor),
    };
    let mut candidates = Vec::<Poly>::new();
    let mut projections = 0;
    let by_slope =
        |slope| tangency(f, &axes.map(Poly::from), &Poly::one(), squared, slope).transpose();
    for multiple in known.map(Ok).into_iter().chain((0..).filter_map(by_slope)) {
        let multiple = multiple?;
        if projections == 0 {
            for (part, _) in multiple.primitive_in(&axes)?.squarefree()?.factors {
                candidates.extend(if is_extraneous(&part)? {
                    Vec::new()
                } else {
                    part.prime_factors()?
                });
            }
        }
        projections += 1;
        let mut left = Vec::new();
        for candidate in candidates {
            if !is_extraneous(&candidate)?
                && (projections == 1 || multiple.exact_div(&candidate)?.is_some())
            {
                left.push(candidate);
            }
        }
        // The offset divides every multiple, so a single candidate that is not ruled out is the
        // offset.
        if left.len() <= 1 {
            return Ok(left);
        }
        candidates = left;
        if projections == 2 {
            break;
        }
    }
    let mut factors = Vec::new();
    for candidate in candidates {
        let equations = [&members[..], std::slice::from_ref(&candidate)].concat();
        if !Decomposition::new(&equations, &[], &order)?.components.is_empty() {
            factors.push(candidate);
        }
    }
    Ok(factors)
}
