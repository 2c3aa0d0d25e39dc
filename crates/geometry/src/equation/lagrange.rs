//! The Lagrange method's equation, for comparison: the critical pairs of `|p(s) - q|^2` with `q` on
//! the second curve.
//!
//! They are `q = p + lambda n(s)` with `g(q) = 0` and `(q - p) x grad g(q) = 0`. The last equation
//! holds wherever the curves cross, which is why this degree is the offset method's plus the number
//! of crossings.

use pappus_arith::{Error, Rational, Result};
use pappus_elim::{Decomposition, Order, discriminant, resultant};
use pappus_poly::{Fraction, Poly, Var};

use super::{DistanceEquation, Step, Symbolic, unused_name};
use crate::Shape;
use crate::equation::implicitize::plane_equation;
use crate::pair::implicit::offset_equations;

/// The equation in the first curve's parameter `s`. A line or conic is given a rational
/// parametrisation; if that needs a square root, it is called `w`, and its equation leads the
/// system.
pub fn lagrange_equation(a: &Shape, b: &Shape) -> Result<DistanceEquation> {
    let [s, w, lambda] = ["s", "w", "lambda"].map(|name| unused_name(name, [a, b]));
    let (p, radical) = match Symbolic::of(a, s)? {
        Symbolic::Parametric(p) => (p, None),
        Symbolic::Implicit { poly, .. } => parametrize(&poly, s, w)?,
    };
    let reduce =
        |poly: &Poly| radical.as_ref().map_or(Ok(poly.clone()), |radical| poly.prem(radical, w));
    let (numerators, denominator) = Fraction::over_common_denominator(&p)?;
    let slope = |n: &Poly| {
        Ok::<_, Error>(n.derivative(s).mul(&denominator)? - n.mul(&denominator.derivative(s))?)
    };
    let position = [numerators[0].clone(), numerators[1].clone()];
    let normal = [slope(&numerators[1])?, -slope(&numerators[0])?];
    let [on_g, parallel] =
        offset_equations(&position, &normal, &denominator, lambda, &plane_equation(b)?)?;
    let on_g = reduce(&on_g)?;
    let parallel = reduce(&parallel)?;
    let stationary = parallel.mul(&lambda.into())?;
    let system: Vec<Poly> = radical.iter().chain([&on_g, &stationary]).cloned().collect();
    let mut steps = vec![
        Step { title: "the first curve".into(), results: p.into() },
        Step::new("the system", system.clone()),
    ];

    // The resultant with lambda * parallel is the product of those with its two factors.
    let unknowns: Vec<Var> = radical.iter().map(|_| w).chain([s]).collect();
    let mut parts = Vec::new();
    let mut extraneous = Vec::<(Poly, u32)>::new();
    let at_infinity = on_g.leading(lambda).gcd(&parallel.leading(lambda))?;
    let mut doubts = denominator.mul(&at_infinity)?.primitive_in(&[s])?.prime_factors()?;
    for raw in [on_g.coefficient(lambda, 0), reduce(&resultant(&on_g, &parallel, lambda)?)?] {
        if raw.is_zero() {
            return Err(Error::domain(
                "the curves have infinitely many critical pairs, so there is no distance equation",
            ));
        }
        let mut rest = raw.primitive_in(&[s])?;
        for factor in &doubts {
            let (quotient, multiplicity) = rest.remove_factor(factor)?;
            match extraneous.iter_mut().find(|known| known.0 == *factor) {
                Some(known) => known.1 += multiplicity,
                None => extraneous.push((factor.clone(), multiplicity)),
            }
            rest = quotient;
        }
        parts.push(rest);
    }
    let solutions = |equations: Vec<Poly>, order: Vec<Var>| {
        Decomposition::new(&equations, std::slice::from_ref(&denominator), &Order(order))
    };
    for factor in std::mem::take(&mut doubts) {
        if !solutions(
            [&system[..], std::slice::from_ref(&factor)].concat(),
            [&unknowns[..], &[lambda]].concat(),
        )?
        .components
        .is_empty()
        {
            extraneous.retain(|known| known.0 != factor);
            parts.push(factor);
        }
    }
    extraneous.retain(|known| known.1 > 0);
    // Wu's method leaves each root once, also over the field of w.
    let mut distinct: Vec<Poly> = Vec::new();
    for part in parts {
        let equations: Vec<Poly> = radical.iter().cloned().chain([part]).collect();
        let components =
            Decomposition::new(&equations, &distinct, &Order(unknowns.clone()))?.components;
        distinct
            .extend(components.iter().filter_map(|component| component.chain.member(s).cloned()));
    }
    let polynomial = reduce(&Poly::product(&distinct)?)?.primitive_in(&[s])?;
    steps.extend(extraneous.iter().map(|(factor, k)| {
        Step::new(format!("an extraneous factor, to the power {k}"), [factor.clone()])
    }));
    steps.push(Step::new("the distance equation", [polynomial.clone()]));
    Ok(DistanceEquation { system, variable: s, polynomial, extraneous, steps })
}

/// A proper parametrisation of a line or a smooth conic, and the equation of `w` if it uses that
/// square root.
fn parametrize(f: &Poly, s: Var, w: Var) -> Result<([Fraction; 2], Option<Poly>)> {
    let [x, y] = Var::xy();
    let parameter = Poly::from(s);
    let is_smooth_conic = f.degree_in(&[x, y]) == 2 && {
        let z = Var::fresh("z", |_| false);
        let form = f.homogenize(&[x, y], z);
        let row = |a: Var| [x, y, z].iter().map(|&b| form.derivative(a).derivative(b)).collect();
        !pappus_elim::determinant([x, y, z].map(row).into())?.is_zero()
    };
    if f.degree_in(&[x, y]) != 1 && !is_smooth_conic {
        return Err(Error::domain(
            "the Lagrange method needs a line, a smooth conic or a parametric curve first",
        ));
    }
    // A line or parabola, and a hyperbola with an asymptote along an axis, is a graph over lines of
    // one direction.
    let graph = |point: [Fraction; 2], free: Var| {
        let on_line = Fraction::from(f.clone())
            .substitute(&[(x, point[0].clone()), (y, point[1].clone())])?;
        let value = [(
            free,
            Fraction::new(&-on_line.numerator().tail(free), &on_line.numerator().leading(free))?,
        )];
        Ok(([point[0].substitute(&value)?, point[1].substitute(&value)?], None))
    };
    let top = f.top_form(&[x, y]);
    if f.degree(y) == 1 {
        return graph([parameter.into(), Poly::from(y).into()], y);
    } else if f.degree(x) == 1 {
        return graph([Poly::from(x).into(), parameter.into()], x);
    } else if discriminant(&top, x)?.is_zero() {
        let drift =
            Fraction::new(&top.coefficient(x, 1), &top.coefficient(x, 2).scale(&(-2).into()))?;
        return graph([drift.add(&parameter.into())?, Poly::from(y).into()], y);
    }
    // Otherwise take the lines through one of its points: on a vertical line through the centre, or
    // near it.
    let of_y = discriminant(f, y)?;
    let center =
        Fraction::new(&of_y.coefficient(x, 1), &of_y.coefficient(x, 2).scale(&(-2).into()))?;
    let mut abscissa = center;
    let mut square = Fraction::from(of_y.clone()).substitute(&[(x, abscissa.clone())])?;
    let mut step = Rational::ONE;
    while square.as_poly().and_then(Poly::as_constant).is_some_and(|c| c.signum() < 0)
        && of_y.leading(x).first_coefficient().signum() > 0
    {
        abscissa = abscissa.add(&Poly::constant(step.clone()).into())?;
        square = Fraction::from(of_y.clone()).substitute(&[(x, abscissa.clone())])?;
        step = &step + &step;
    }
    let (root, radical) = square_root(&square, w)?;
    let middle = Fraction::from(-f.coefficient(y, 1)).substitute(&[(x, abscissa.clone())])?;
    let ordinate =
        middle.add(&root)?.mul(&Fraction::from(f.coefficient(y, 2).scale(&2.into())).recip()?)?;
    let base = [(x, abscissa), (y, ordinate)];
    let direction = [Poly::one(), parameter];
    let rate = Fraction::from(Poly::dot(&[f.derivative(x), f.derivative(y)], &direction)?)
        .substitute(&base)?;
    let length = rate.neg().mul(
        &Fraction::from(top.substitute(&[(x, direction[0].clone()), (y, direction[1].clone())])?)
            .recip()?,
    )?;
    let coordinate = |k: usize| base[k].1.add(&length.mul(&direction[k].clone().into())?);
    Ok(([coordinate(0)?, coordinate(1)?], radical))
}

/// A square root of a non-zero fraction, as a multiple of `w` with its equation unless it is a
/// fraction itself.
fn square_root(square: &Fraction, w: Var) -> Result<(Fraction, Option<Poly>)> {
    let parts = square.numerator().mul(square.denominator())?.squarefree()?;
    let product = |power: fn(u32) -> u32| {
        Poly::product(
            &parts
                .factors
                .iter()
                .map(|(factor, k)| factor.pow(power(*k)))
                .collect::<Result<Vec<_>>>()?,
        )
    };
    let outside = Fraction::new(&product(|k| k / 2)?, square.denominator())?;
    let inside = product(|k| k % 2)?;
    let (factor, radicand) = match parts.unit.exact_sqrt() {
        Some(root) => (root, inside),
        None => (
            Rational::ratio(1, parts.unit.denominator().clone()),
            inside.scale(&(parts.unit.numerator() * parts.unit.denominator()).into()),
        ),
    };
    let outside = outside.mul(&Poly::constant(factor).into())?;
    if radicand == Poly::one() {
        return Ok((outside, None));
    }
    Ok((outside.mul(&Poly::from(w).into())?, Some(Poly::power_of(w, 2) - radicand)))
}
