//! Shapes, and what they are made of.

mod build;
mod piece;
mod transform;

use pappus_geometry as geometry;
use pappus_poly::Fraction;

use crate::{Coordinate, Coordinates, Expression, Real, Result};
pub use build::{Knots, Parameter};
pub use piece::Piece;
pub use transform::Transform;

/// A shape with more pieces than this is summed up where people read it.
const MOST_SHOWN_PIECES: usize = 12;

/// A point, curve or surface, or a union of them. It parses from the language, and displays as
/// its source there.
///
/// The first query prepares it, and clones share that work.
///
/// ```
/// use pappus::Shape;
///
/// let wave = Shape::bezier(&[[0.0, 0.0], [1.0, 3.0], [2.0, -3.0], [3.0, 0.0]])?;
/// let level: Shape = "y = 1/2".parse()?;
/// assert_eq!(pappus::intersect(&wave, &level)?.points.len(), 2);
/// assert!(Shape::point([f64::NAN, 0.0]).is_err());
/// # Ok::<(), pappus::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Shape(pub(crate) geometry::Shape);

/// Another name for [`Shape`].
pub type Curve = Shape;

/// How a shape is defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ShapeKind {
    /// A point.
    Point,
    /// A plane curve with an equation; plane lines and circles are such.
    ImplicitCurve,
    /// A curve with a formula for each coordinate.
    ParametricCurve,
    /// A surface with a formula for each coordinate.
    ParametricSurface,
    /// One or more rational Bézier curves.
    Spline,
    /// One or more rational Bézier patches.
    SplineSurface,
    /// A union.
    Union,
}

impl Shape {
    /// How it is defined.
    pub fn kind(&self) -> ShapeKind {
        use geometry::Shape::{Implicit, Parametric, Point, Spline, Union};
        match &self.0 {
            Point(_) => ShapeKind::Point,
            Implicit(_) => ShapeKind::ImplicitCurve,
            Parametric(formula) if formula.variables.len() == 1 => ShapeKind::ParametricCurve,
            Parametric(_) => ShapeKind::ParametricSurface,
            Spline(spline) if spline.nets()[0].ranges().len() == 2 => ShapeKind::SplineSurface,
            Spline(_) => ShapeKind::Spline,
            Union(_) => ShapeKind::Union,
        }
    }

    /// 2 for a shape in the plane, 3 for one in space.
    pub fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// The coordinates, if it is a point.
    pub fn as_point(&self) -> Option<&[Real]> {
        if let geometry::Shape::Point(point) = &self.0 { Some(point) } else { None }
    }

    /// The members of a union; none for other kinds.
    pub fn members(&self) -> Vec<Self> {
        let geometry::Shape::Union(members) = &self.0 else { return Vec::new() };
        members.iter().cloned().map(Self).collect()
    }

    /// The Bézier curves or patches of a spline; none for other kinds.
    ///
    /// ```
    /// let shape = pappus::Shape::path("M0 0 H2 Q3 0 3 1")?;
    /// let degrees: Vec<_> = shape.pieces().map(|piece| piece.degrees()).collect();
    /// assert_eq!(degrees, [[1], [2]]);
    /// # Ok::<(), pappus::Error>(())
    /// ```
    pub fn pieces(&self) -> impl ExactSizeIterator<Item = Piece> + '_ {
        let nets = if let geometry::Shape::Spline(spline) = &self.0 { spline.nets() } else { &[] };
        nets.iter().cloned().map(Piece)
    }

    /// The equation, if it is an implicit curve. Fails only by the budget.
    pub fn equation(&self) -> Result<Option<Expression>> {
        let geometry::Shape::Implicit(curve) = &self.0 else { return Ok(None) };
        Expression::at(&curve.tower, Fraction::new(&curve.poly, &curve.scale)?).map(Some)
    }

    /// The coordinates and parameters, if it is a parametric curve or surface. Fails only by the
    /// budget.
    pub fn formulas(&self) -> Result<Option<(Vec<Expression>, Vec<Parameter>)>> {
        let geometry::Shape::Parametric(formula) = &self.0 else { return Ok(None) };
        let coordinate = |fraction: &Fraction| Expression::at(&formula.tower, fraction.clone());
        let coordinates = formula.coordinates.iter().map(coordinate).collect::<Result<_>>()?;
        let parameters = formula.variables.iter().cloned();
        Ok(Some((coordinates, parameters.map(|(var, range)| Parameter { var, range }).collect())))
    }

    /// The point with one parameter of a curve, or two of a surface. It is a domain error if the
    /// shape has no such parameters, or they are out of range or at a pole.
    pub fn evaluate(&self, parameters: &[impl Coordinate]) -> Result<Vec<Real>> {
        self.0.evaluate(&parameters.to_reals()?)
    }

    /// The parts before and after a value of parameter number `axis`, which is 0 for a curve. It is
    /// a domain error unless the value is inside that parameter's range.
    pub fn split(&self, at: impl Coordinate, axis: usize) -> Result<[Self; 2]> {
        Ok(self.0.split(&at.to_real()?, axis)?.map(Self))
    }

    pub(crate) fn unwrap(shapes: &[Self]) -> Vec<geometry::Shape> {
        shapes.iter().map(|shape| shape.0.clone()).collect()
    }

    pub(crate) fn summary(&self) -> Option<String> {
        let count = piece_count(&self.0);
        (count > MOST_SHOWN_PIECES)
            .then(|| format!("<{} in {}D: {count} pieces>", self.0.describe(), self.dimension()))
    }
}

fn piece_count(shape: &geometry::Shape) -> usize {
    match shape {
        geometry::Shape::Spline(spline) => spline.nets().len(),
        geometry::Shape::Union(members) => members.iter().map(piece_count).sum(),
        _ => 1,
    }
}
