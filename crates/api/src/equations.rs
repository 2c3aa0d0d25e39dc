//! Equations that are derived from shapes.

use pappus_arith::budget;
use pappus_geometry as geometry;

use crate::polynomial::{wrap, wrap_factors};
use crate::{Expression, Polynomial, Result, Shape};

/// A univariate equation for the common normals of two curves.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct DistanceEquation {
    /// The equations that were eliminated from.
    pub system: Vec<Polynomial>,
    /// The name of the unknown.
    pub variable: String,
    /// The square-free eliminant, without factors that are free of the unknown.
    pub polynomial: Polynomial,
    /// Its degree in the unknown.
    pub degree: u32,
    /// The factors that were removed from the resultant, each with its multiplicity.
    pub extraneous: Vec<(Polynomial, u32)>,
    /// The derivation.
    pub steps: Vec<DerivationStep>,
}

/// One step of a derivation.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct DerivationStep {
    /// What was done.
    pub title: String,
    /// What came of it.
    pub results: Vec<Expression>,
}

fn wrapped(equation: geometry::DistanceEquation) -> DistanceEquation {
    let step = |step: geometry::Step| DerivationStep {
        title: step.title,
        results: step.results.into_iter().map(Expression::of_fraction).collect(),
    };
    DistanceEquation {
        system: wrap(equation.system),
        variable: equation.variable.to_string(),
        degree: equation.polynomial.degree(equation.variable),
        polynomial: Polynomial(equation.polynomial),
        extraneous: wrap_factors(equation.extraneous),
        steps: equation.steps.into_iter().map(step).collect(),
    }
}

/// The offset method's equation in `alpha`, where `q = p + alpha grad f(p)`. Names other than `x`
/// and `y` are parameters. It is a domain error unless the shapes are plane curves of one equation,
/// formula or piece, with rational or symbolic coefficients. The second may be a point.
///
/// ```
/// let equation = pappus::distance_equation(&"a*x + b*y + c".parse()?, &"x^2 = 2p*y".parse()?)?;
/// assert_eq!(equation.degree, 1);
/// # Ok::<(), pappus::Error>(())
/// ```
pub fn distance_equation(a: &Shape, b: &Shape) -> Result<DistanceEquation> {
    geometry::distance_equation(&a.0, &b.0).map(wrapped)
}

/// The Lagrange method's equation of all critical pairs, in the first curve's parameter. Fails as
/// [`distance_equation`] does, for a point, and if the pairs are infinitely many.
pub fn lagrange_equation(a: &Shape, b: &Shape) -> Result<DistanceEquation> {
    geometry::lagrange_equation(&a.0, &b.0).map(wrapped)
}

/// The equation of a plane curve's offsets at a distance, which may be symbolic. Fails as
/// [`distance_equation`] does, and if the distance holds `x` or `y`.
pub fn offset(curve: &Shape, distance: &Polynomial) -> Result<Polynomial> {
    offset_by(curve, &distance.clone().into())?.to_polynomial()
}

/// As [`offset`], for a distance that may be irrational or a quotient.
pub fn offset_by(curve: &Shape, distance: &Expression) -> Result<Expression> {
    let square = distance.map_fraction(|fraction| fraction.pow(2))?.to_quotient()?;
    Expression::at(&square.tower, geometry::offset(&curve.0, &square.fraction)?.into())
}

/// The equations of a parametric shape: one for a plane curve or a surface. An implicit curve gives
/// its own. It is a domain error for points, unions, several pieces and irrational coefficients.
pub fn implicitize(shape: &Shape) -> Result<Vec<Polynomial>> {
    geometry::implicitize(&shape.0).map(wrap)
}

/// The curves of a row or column of a [`degree_table`].
#[derive(Clone, Debug)]
pub struct Family(geometry::Family);

impl Family {
    /// All curves of a kind: "line", "parabola", "conic", "ellipse", "hyperbola", "cubic",
    /// "quartic", "quintic" or "sextic". Any other name is a domain error.
    pub fn named(name: &str) -> Result<Self> {
        geometry::Family::named(name).map(Self)
    }

    /// The members of a curve with symbolic coefficients.
    pub fn of(curve: &Shape) -> Self {
        Self(geometry::Family::Given(curve.0.clone()))
    }
}

/// The degrees of the distance equations for one pair of families.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct DegreeEntry {
    /// The index of the first family.
    pub row: usize,
    /// The index of the second.
    pub column: usize,
    /// The degree of the offset method's equation.
    pub offset: u32,
    /// That of the Lagrange method's: the number of complex critical pairs.
    pub lagrange: u32,
    /// Whether they were derived with symbolic coefficients, and not counted on random members.
    pub is_symbolic: bool,
}

/// The degrees for each row and column, row by row; without columns, for each pair of the rows.
/// Two families share the parameters that both name, but a row with itself stands for two of its
/// members. Fails as [`lagrange_equation`] does.
///
/// ```
/// use pappus::{Family, degree_table};
///
/// let table = degree_table(&[Family::named("line")?], Some(&[Family::named("conic")?]))?;
/// assert_eq!(table[0].offset, 2);
/// # Ok::<(), pappus::Error>(())
/// ```
pub fn degree_table(rows: &[Family], columns: Option<&[Family]>) -> Result<Vec<DegreeEntry>> {
    let others = columns.unwrap_or(rows);
    let first_column = |row: usize| if columns.is_some() { 0 } else { row };
    let pairs: Vec<(usize, usize)> = (0..rows.len())
        .flat_map(|row| (first_column(row)..others.len()).map(move |column| (row, column)))
        .collect();
    budget::parallel_map("degree table", pairs.len(), true, |index| {
        let (row, column) = pairs[index];
        let other = &others[column].0;
        let other = if columns.is_none() && row == column { &other.renamed()? } else { other };
        let geometry::DegreeEntry { offset, lagrange, is_symbolic } =
            geometry::degree_entry(&rows[row].0, other)?;
        Ok(DegreeEntry { row, column, offset, lagrange, is_symbolic })
    })
}
