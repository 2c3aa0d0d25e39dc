//! The degrees of the distance equations of two families of curves.

use pappus_arith::{Error, Random, Result, primes};
use pappus_elim::{Subresultants, resultant};
use pappus_poly::{Fraction, Poly, Var, characteristic_on_tower, zp_poly};
use pappus_roots::Tower;

use super::{distance_equation, lagrange_equation};
use crate::pair::implicit::offset_equations;
use crate::{Formula, Implicit, Shape};

/// A family of curves.
#[derive(Clone, Debug)]
pub enum Family {
    /// All parabolas.
    Parabola,
    /// All curves of this degree; the general conic is an ellipse or a hyperbola.
    Degree(u32),
    /// An equation or formula with symbolic coefficients.
    Given(Shape),
}

/// The degrees for one pair of families.
#[derive(Clone, Debug)]
pub struct DegreeEntry {
    /// The degree of the offset method's equation.
    pub offset: u32,
    /// That of the Lagrange method's: the number of complex critical pairs.
    pub lagrange: u32,
    /// Whether they were derived with symbolic coefficients, and not from random members.
    pub is_symbolic: bool,
}

/// The largest of this many random members' degrees is reported, since special members can only
/// lose solutions.
const INSTANCES: u64 = 2;

impl Family {
    /// The family with this name.
    pub fn named(name: &str) -> Result<Self> {
        const DEGREES: [&str; 6] = ["line", "conic", "cubic", "quartic", "quintic", "sextic"];
        match (name, DEGREES.iter().position(|&known| known == name)) {
            ("parabola", _) => Ok(Self::Parabola),
            ("ellipse" | "hyperbola", _) => Ok(Self::Degree(2)),
            (_, Some(index)) => Ok(Self::Degree(index as u32 + 1)),
            _ => Err(Error::domain(format!(
                "no family is called \"{name}\"; there are parabola, ellipse, hyperbola, {}",
                DEGREES.join(", ")
            ))),
        }
    }

    /// The same family with parameters of its own, so that a pair of its members is not one curve
    /// twice.
    pub fn renamed(&self) -> Result<Self> {
        let Self::Given(shape) = self else { return Ok(self.clone()) };
        let copies = (0..).map(|index| Var::hidden("copy", index));
        let names: Vec<(Var, Var)> = shape.parameters().into_iter().zip(copies).collect();
        let renamed =
            |top: &Poly, bottom: &Poly| Fraction::new(&top.rename(&names), &bottom.rename(&names));
        Ok(Self::Given(match shape {
            Shape::Implicit(curve) => Shape::Implicit(Implicit::new(
                curve.tower.clone(),
                &renamed(&curve.poly, &curve.scale)?,
            )?),
            Shape::Parametric(formula) => {
                let mut copy = Formula::clone(formula);
                for coordinate in &mut copy.coordinates {
                    *coordinate = renamed(coordinate.numerator(), coordinate.denominator())?;
                }
                copy.into()
            }
            _ => shape.clone(),
        }))
    }

    fn degree(&self) -> u32 {
        match self {
            Self::Degree(degree) => *degree,
            Self::Given(Shape::Implicit(curve)) => curve.degree(),
            _ => 2,
        }
    }

    /// The general member. A rigid motion changes no degree, so one curve of a pair may be in the
    /// standard position.
    fn member(&self, is_standard: bool, prefix: &str) -> Result<Shape> {
        let [x, y] = Var::xy().map(Poly::from);
        let name = |index: usize| Poly::from(Var::new(&format!("{prefix}{index}")));
        let general = |degree: u32, start: usize| {
            let powers = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| (i, j)));
            let terms = powers
                .zip(start..)
                .map(|((i, j), index)| x.pow(i)?.mul(&y.pow(j)?)?.mul(&name(index)));
            terms.collect::<Result<Vec<_>>>().map(Poly::sum)
        };
        let equation: Fraction = match (self, is_standard) {
            (Self::Given(shape), _) => return Ok(shape.clone()),
            (Self::Parabola, true) => (x.pow(2)? - name(0).mul(&y)?).into(),
            (Self::Parabola, false) => ((&x + name(0).mul(&y)?).pow(2)? + general(1, 1)?).into(),
            (Self::Degree(1), true) => y.into(),
            (Self::Degree(2), true) => {
                (name(0).mul(&x.pow(2)?)? + name(1).mul(&y.pow(2)?)? - Poly::one()).into()
            }
            (Self::Degree(degree), _) => general(*degree, 0)?.into(),
        };
        Ok(Shape::Implicit(Implicit::new(Tower::default(), &equation)?))
    }
}

/// The degrees for a general curve of each family: derived up to conics, and counted on random
/// members beyond.
pub fn degree_entry(first: &Family, second: &Family) -> Result<DegreeEntry> {
    let a = first.member(!matches!(second, Family::Given(_)), "first")?;
    let b = second.member(false, "second")?;
    if let (Shape::Implicit(a), Shape::Implicit(b), 3..) =
        (&a, &b, first.degree().max(second.degree()))
    {
        let mut entry = DegreeEntry { offset: 0, lagrange: 0, is_symbolic: false };
        for seed in 0..INSTANCES {
            let mut random = Random::new(seed);
            let mut names = [a.parameters(), b.parameters()].concat();
            names.sort();
            names.dedup();
            let values: Vec<(Var, Poly)> = names
                .into_iter()
                .map(|name| (name, Poly::constant(random.between(1, 999))))
                .collect();
            let (offset, lagrange) =
                count_solutions(&a.poly.substitute(&values)?, &b.poly.substitute(&values)?)?;
            entry.offset = entry.offset.max(offset);
            entry.lagrange = entry.lagrange.max(lagrange);
        }
        return Ok(entry);
    }
    let degree = |equation: super::DistanceEquation| equation.polynomial.degree(equation.variable);
    Ok(DegreeEntry {
        offset: degree(distance_equation(&a, &b)?),
        lagrange: degree(lagrange_equation(&a, &b)?),
        is_symbolic: true,
    })
}

/// The numbers of distinct `alpha` and of critical pairs of two numeric curves.
///
/// If the points `p` have distinct abscissae, `y` and `alpha` are rational functions of those. Then
/// `alpha` separates the solutions if its characteristic polynomial is square-free modulo a prime.
/// Otherwise the equation is derived.
fn count_solutions(f: &Poly, g: &Poly) -> Result<(u32, u32)> {
    let [x, y] = Var::xy();
    let alpha = Var::hidden("alpha", 0);
    let [on_g, parallel] = offset_equations(
        &[x, y].map(Poly::from),
        &[x, y].map(|axis| f.derivative(axis)),
        &Poly::one(),
        alpha,
        g,
    )?;
    let in_alpha = Subresultants::new(on_g, parallel, alpha);
    let shear = [(x, Poly::from(x) + Poly::from(y).scale(&7.into()))];
    let in_y = Subresultants::new(f.substitute(&shear)?, in_alpha.get(0)?.substitute(&shear)?, y);
    let crossings =
        resultant(&in_y.pair[0], &g.substitute(&shear)?, y)?.squarefree_part()?.degree(x);
    let field = primes::word_fields().next().expect("the primes have no end");
    let projection = in_y.get(0)?;
    let linear = if in_alpha.count() == 0 { &in_alpha.pair[0] } else { in_alpha.get(1)? };
    let tower =
        [(x, projection.clone()), (y, in_y.get(1)?.clone()), (alpha, linear.substitute(&shear)?)];
    if let Some(values) = characteristic_on_tower(field, &tower, &alpha.into(), &Poly::one())?
        && zp_poly::is_squarefree(field, &values)?
    {
        return Ok((projection.degree(x), projection.degree(x) + crossings));
    }
    let shape =
        |poly: &Poly| Implicit::new(Tower::default(), &poly.clone().into()).map(Shape::Implicit);
    let equation = distance_equation(&shape(f)?, &shape(g)?)?;
    let degree = equation.polynomial.degree(equation.variable);
    Ok((degree, degree + crossings))
}
