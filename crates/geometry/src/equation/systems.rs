//! The offset method's system, in the paper's terms.
//!
//! For `p` on the first curve with normal `n`, put `q = p + alpha n`. Then `q` is on the second
//! curve, and `grad g(q) + mu n = 0`. The normal is `grad f(p)`, or `(Y', -X')` for a parametric
//! curve.

use pappus_arith::{Error, Result};
use pappus_poly::{Fraction, Poly, Var};

use super::eliminant::Problem;
use super::{DistanceEquation, Symbolic, unused_name};
use crate::Shape;

/// The offset method's equation in `alpha`. Names other than `x` and `y` are parameters that take
/// no special values.
pub fn distance_equation(a: &Shape, b: &Shape) -> Result<DistanceEquation> {
    let alpha = Var::new("alpha");
    if [a, b].iter().any(|shape| shape.parameters().contains(&alpha)) {
        return Err(Error::domain(
            "alpha is the unknown of the distance equation, so it cannot be a parameter",
        ));
    }
    let [s, t, mu] = ["s", "t", "mu"].map(|name| unused_name(name, [a, b]));
    let first = match a {
        // The paper's method starts from a curve, so a point takes the second place.
        Shape::Point(_) => {
            return Err(Error::domain("the first shape of a distance equation must be a curve"));
        }
        _ => Symbolic::of(a, s)?,
    };
    let (p, normal, mut system, mut unknowns) = match &first {
        Symbolic::Implicit { poly, scale } => {
            let gradient = |axis: Var| Fraction::new(&poly.derivative(axis), scale);
            let [x, y] = Var::xy();
            (
                [x, y].map(|axis| Poly::from(axis).into()),
                [gradient(x)?, gradient(y)?],
                vec![poly.clone()],
                vec![x, y],
            )
        }
        Symbolic::Parametric([x, y]) => {
            ([x.clone(), y.clone()], [y.derivative(s)?, x.derivative(s)?.neg()], vec![], vec![s])
        }
    };
    let times =
        |factor: Var, vector: &[Fraction; 2], k: usize| vector[k].mul(&Poly::from(factor).into());
    let q = [p[0].add(&times(alpha, &normal, 0)?)?, p[1].add(&times(alpha, &normal, 1)?)?];
    let mut nonzero: Vec<Poly> = p.iter().map(|c| c.denominator().clone()).collect();
    let cross =
        |a: &[Fraction; 2], b: &[Fraction; 2]| a[0].mul(&b[1])?.add(&a[1].mul(&b[0])?.neg());
    let mut planar = system.clone();
    let mut meets = |target: &[Fraction; 2]| {
        nonzero.extend(target.iter().map(|c| c.denominator().clone()));
        (0..2)
            .map(|k| Ok(q[k].add(&target[k].neg())?.numerator().clone()))
            .collect::<Result<Vec<Poly>>>()
    };
    if let Shape::Point(point) = b {
        let coordinates: Vec<_> = point.iter().map(|c| c.as_rational()).collect();
        let [Some(x), Some(y)] = coordinates[..] else {
            return Err(Error::domain(
                "a distance equation needs a plane point with rational coordinates",
            ));
        };
        system.extend(meets(&[x, y].map(|c| Poly::constant(c.clone()).into()))?);
        return Problem { alpha, unknowns, planar: system.clone(), system, nonzero }.solve();
    }
    match Symbolic::of(b, t)? {
        Symbolic::Implicit { poly, scale } => {
            let at_q: Vec<(Var, Fraction)> = Var::xy().into_iter().zip(q).collect();
            let value = |f: &Poly| Fraction::new(f, &scale)?.substitute(&at_q);
            let gradient =
                [value(&poly.derivative(Var::xy()[0]))?, value(&poly.derivative(Var::xy()[1]))?];
            system.push(value(&poly)?.numerator().clone());
            planar = [&system[..], &[cross(&gradient, &normal)?.numerator().clone()]].concat();
            for (k, slope) in gradient.iter().enumerate() {
                system.push(slope.add(&times(mu, &normal, k)?)?.numerator().clone());
            }
            unknowns.push(mu);
        }
        Symbolic::Parametric(target) => {
            let across = [target[1].derivative(t)?, target[0].derivative(t)?.neg()];
            system.push(cross(&across, &normal)?.numerator().clone());
            system.extend(meets(&target)?);
            unknowns.push(t);
            if unknowns.len() == 2 {
                planar = system.clone();
            }
        }
    }
    Problem { alpha, unknowns, system, planar, nonzero }.solve()
}
