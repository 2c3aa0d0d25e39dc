//! Systems of polynomial equations, and the exact forms of numbers.
//!
//! ```
//! use pappus::algebra::solve;
//!
//! let solutions = solve(&["x^2 + y^2 = 25".parse()?, "x*y = 12".parse()?], &["x", "y"])?;
//! assert_eq!((solutions.complex, solutions.real.len()), (Some(4), 4));
//! # Ok::<(), pappus::Error>(())
//! ```
//!
//! Each function gives a domain error if a variable is listed twice or is no name.

use pappus_elim::Order;
use pappus_poly::{Poly, Var};
use pappus_roots::Tower;
pub use pappus_solve::Verdict;

use crate::expression::equations;
use crate::polynomial::{unwrap, wrap};
use crate::variables::variables;
use crate::{ClosedForm, Expression, Polynomial, Real, Result};

/// The zeros of a triangular set at which some polynomials do not vanish.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Component<P = Polynomial> {
    /// The triangular set, ascending.
    pub chain: Vec<P>,
    /// What must not vanish.
    pub nonzero: Vec<P>,
}

/// The solutions of a system.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Solutions<P = Polynomial> {
    /// The complex dimension; `None` if there is no solution.
    pub dimension: Option<usize>,
    /// The number of distinct complex solutions, if it is finite.
    pub complex: Option<usize>,
    /// The real ones in that case, each in the order of the variables.
    pub real: Vec<Vec<Real>>,
    /// A decomposition of infinitely many.
    pub components: Vec<Component<P>>,
}

/// The outcome of Wu's method for a theorem.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Proof {
    /// On how many of the components the conclusion holds.
    pub verdict: Verdict,
    /// The non-degeneracy conditions, which must not vanish.
    pub conditions: Vec<Polynomial>,
    /// The components on which the other names are free.
    pub components: Vec<Case>,
}

/// A component of a theorem's hypotheses.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Case {
    /// Its triangular set, ascending.
    pub chain: Vec<Polynomial>,
    /// Whether the conclusion holds on it.
    pub holds: bool,
}

/// Choices for [`triangularize_with`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TriangularizeOptions {
    /// Whether special values of the parameters are left out.
    pub generic: bool,
    /// Whether the steps are recorded.
    pub steps: bool,
}

/// A zero decomposition.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Decomposition {
    /// The components, those of higher dimension first.
    pub components: Vec<Component>,
    /// What was done, if that was asked for.
    pub steps: Vec<String>,
}

/// All solutions of `polys = 0`; a domain error if they hold a name that is not listed.
pub fn solve(polys: &[Polynomial], vars: &[&str]) -> Result<Solutions> {
    solutions(&Tower::default(), &unwrap(polys), vars, |poly| Ok(Polynomial(poly)))
}

/// As [`solve`], with any real algebraic coefficients. It also fails if an equation divides by a
/// variable.
///
/// ```
/// let solutions = pappus::algebra::solve_algebraic(&["x^2 = sqrt(2)".parse()?], &["x"])?;
/// assert_eq!(format!("{:.6}", solutions.real[1][0]), "1.18921");
/// # Ok::<(), pappus::Error>(())
/// ```
pub fn solve_algebraic(polys: &[Expression], vars: &[&str]) -> Result<Solutions<Expression>> {
    let (tower, polys) = equations(polys)?;
    solutions(&tower, &polys, vars, |poly| Expression::at(&tower, poly.into()))
}

fn solutions<P>(
    tower: &Tower,
    polys: &[Poly],
    vars: &[&str],
    convert: impl Fn(Poly) -> Result<P>,
) -> Result<Solutions<P>> {
    let vars = variables(vars)?;
    match pappus_solve::solve(tower, polys, &vars)? {
        pappus_solve::Solutions::Finite { complex, real } => {
            let point = |tower: &Tower| vars.iter().map(|&var| tower.coordinate(var)).collect();
            Ok(Solutions {
                dimension: (complex > 0).then_some(0),
                complex: Some(complex),
                real: real.iter().map(point).collect(),
                components: Vec::new(),
            })
        }
        pappus_solve::Solutions::Infinite { dimension, components } => {
            // The other members of a chain only define its coefficients.
            let shown = |polys: Vec<Poly>| -> Result<Vec<P>> {
                polys.into_iter().filter(|poly| poly.has_any(&vars)).map(&convert).collect()
            };
            let component = |mut component: pappus_elim::Component| {
                component.reduce()?;
                let chain = shown(component.chain.polys().cloned().collect())?;
                Ok(Component { chain, nonzero: shown(component.nonzero)? })
            };
            Ok(Solutions {
                dimension: Some(dimension),
                complex: None,
                real: Vec::new(),
                components: components.into_iter().map(component).collect::<Result<_>>()?,
            })
        }
    }
}

/// Wu's characteristic set. The variables ascend, and other names are parameters.
pub fn charset(polys: &[Polynomial], vars: &[&str]) -> Result<Vec<Polynomial>> {
    pappus_elim::charset(&unwrap(polys), &Order(variables(vars)?)).map(wrap)
}

/// The zero decomposition, with special values of the parameters too.
pub fn triangularize(polys: &[Polynomial], vars: &[&str]) -> Result<Vec<Component>> {
    Ok(triangularize_with(polys, vars, &TriangularizeOptions::default())?.components)
}

/// As [`triangularize`], with options.
pub fn triangularize_with(
    polys: &[Polynomial],
    vars: &[&str],
    options: &TriangularizeOptions,
) -> Result<Decomposition> {
    let polys = unwrap(polys);
    let vars = variables(vars)?;
    let order = if options.generic { Order(vars) } else { Order::with_parameters(&polys, &vars) };
    let found = pappus_solve::triangularize(&polys, &order, options.steps)?;
    let component = |component: pappus_elim::Component| Component {
        chain: wrap(component.chain.polys().cloned()),
        nonzero: wrap([component.nonzero, found.assumptions.clone()].concat()),
    };
    Ok(Decomposition {
        components: found.components.into_iter().map(component).collect(),
        steps: found.steps.unwrap_or_default(),
    })
}

/// Square-free polynomials in the other names that cut out the closure of the projection.
pub fn eliminate(polys: &[Polynomial], vars: &[&str]) -> Result<Vec<Polynomial>> {
    pappus_elim::eliminate(&unwrap(polys), &variables(vars)?).map(wrap)
}

/// Whether a conclusion follows from hypotheses, for general values of the names other than `vars`.
/// It is a domain error if the hypotheses have no solution for such values.
pub fn prove(hypotheses: &[Polynomial], conclusion: &Polynomial, vars: &[&str]) -> Result<Proof> {
    let proof = pappus_solve::prove(&unwrap(hypotheses), &conclusion.0, &variables(vars)?)?;
    let cases = proof.components.iter();
    Ok(Proof {
        verdict: proof.verdict,
        conditions: wrap(proof.conditions),
        components: cases
            .map(|(chain, holds)| Case { chain: wrap(chain.polys().cloned()), holds: *holds })
            .collect(),
    })
}

/// A number's minimal polynomial in `x`. Fails only by the budget.
pub fn minimal_polynomial(number: &Real) -> Result<Polynomial> {
    Ok(Polynomial(Poly::from_dense(Var::xy()[0], &number.minimal_polynomial()?)))
}

/// The text of [`ClosedForm::of`], with its errors.
pub fn radicals(number: &Real) -> Result<String> {
    Ok(ClosedForm::of(number)?.to_string())
}
