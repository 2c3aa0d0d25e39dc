//! Shapes from floats, exact numbers and formulas.

use pappus_geometry::{self as geometry, BSplineAxis, Formula, Implicit, Spline};
use pappus_poly::Var;

use crate::coordinates::{all, plane_point};
use crate::expression::unify;
use crate::variables::variable;
use crate::{Coordinate, Coordinates, Error, Expression, Polynomial, Real, Result, Shape};

fn grid<P: Coordinates>(rows: &[impl AsRef<[P]>]) -> Result<Vec<Vec<Vec<Real>>>> {
    rows.iter().map(|row| all(row.as_ref())).collect()
}

/// The degree and knots of a B-spline along one parameter. The default is clamped and cubic, or of
/// lower degree if there are too few points.
#[derive(Clone, Debug, Default)]
pub struct Knots(BSplineAxis);

impl Knots {
    /// Clamped uniform knots over 0..1.
    pub fn clamped(degree: usize) -> Self {
        Self(BSplineAxis { degree: Some(degree), knots: None, closed: false })
    }

    /// Periodic uniform knots; piece i runs over i..i+1.
    pub fn closed(degree: usize) -> Self {
        Self::clamped(degree).close()
    }

    /// The same degree and values, for a periodic spline.
    pub fn close(self) -> Self {
        Self(BSplineAxis { closed: true, ..self.0 })
    }

    /// These knots in place of uniform ones. For n points, an open spline takes n + degree + 1 and
    /// a closed one n + 1. Fails for NaN and infinity.
    pub fn with_values(self, knots: &[impl Coordinate]) -> Result<Self> {
        Ok(Self(BSplineAxis { knots: Some(knots.to_reals()?), ..self.0 }))
    }
}

/// A variable of a parametric curve or surface, and its range.
#[derive(Clone, Debug)]
pub struct Parameter {
    pub(super) var: Var,
    pub(super) range: Option<[Real; 2]>,
}

impl Parameter {
    /// One that runs over the whole line; a domain error if this is no name.
    pub fn new(name: &str) -> Result<Self> {
        Ok(Self { var: variable(name)?, range: None })
    }

    /// One that runs from `low` to `high`; a domain error if this is no name or an end no number.
    pub fn over(name: &str, low: impl Coordinate, high: impl Coordinate) -> Result<Self> {
        Ok(Self { range: Some([low.to_real()?, high.to_real()?]), ..Self::new(name)? })
    }

    /// Its name.
    pub fn name(&self) -> &'static str {
        self.var.name()
    }

    /// Its range, unless that is the whole line.
    pub fn range(&self) -> Option<&[Real; 2]> {
        self.range.as_ref()
    }
}

/// Constructors. Each gives a domain error for a coordinate that is NaN or infinite, for an empty
/// list of points, and for points that do not all have two or all have three coordinates.
impl Shape {
    fn of(spline: Result<Spline>) -> Result<Self> {
        spline.map(|spline| Self(spline.into()))
    }

    /// A point.
    pub fn point(point: impl Coordinates) -> Result<Self> {
        geometry::Shape::point(point.to_reals()?).map(Self)
    }

    /// The real zeros of a polynomial; a domain error if it holds neither `x` nor `y`.
    pub fn implicit(equation: &Polynomial) -> Result<Self> {
        Self::zeros(&equation.clone().into())
    }

    /// As [`Shape::implicit`], with any real algebraic coefficients. It may not divide by `x` or
    /// `y`.
    pub fn zeros(equation: &Expression) -> Result<Self> {
        let quotient = equation.to_quotient()?;
        Ok(Self(geometry::Shape::Implicit(Implicit::new(quotient.tower, &quotient.fraction)?)))
    }

    /// A rational curve in the plane or in space; a domain error unless it has two or three
    /// coordinates, and its range ascends.
    ///
    /// ```
    /// use pappus::{Parameter, Shape};
    ///
    /// let parabola = Shape::curve(&["t".parse()?, "t^2".parse()?], Parameter::over("t", -1, 1)?)?;
    /// assert_eq!(parabola.to_string(), "curve((t, t^2), t = -1..1)");
    /// # Ok::<(), pappus::Error>(())
    /// ```
    pub fn curve(coordinates: &[Expression], parameter: Parameter) -> Result<Self> {
        Self::parametric(coordinates, [parameter])
    }

    /// A rational surface; a domain error if the parameters are one name, a range does not ascend,
    /// or only the first has one. Queries need both ranges.
    pub fn surface(coordinates: &[Expression], parameters: [Parameter; 2]) -> Result<Self> {
        // The language lists a parameter without a range first, so the source would swap these.
        if parameters[0].range.is_some() && parameters[1].range.is_none() {
            return Err(Error::domain("a parameter without a range must come first"));
        }
        Self::parametric(coordinates, parameters)
    }

    fn parametric(
        coordinates: &[Expression],
        parameters: impl IntoIterator<Item = Parameter>,
    ) -> Result<Self> {
        let (tower, coordinates) = unify(coordinates)?;
        let variables = parameters.into_iter().map(|Parameter { var, range }| (var, range));
        Ok(Self(Formula::new(tower, coordinates, variables.collect())?.into()))
    }

    /// The whole line through two points; a domain error if they are equal.
    pub fn line(p: impl Coordinates, q: impl Coordinates) -> Result<Self> {
        geometry::Shape::line(&p.to_reals()?, &q.to_reals()?).map(Self)
    }

    /// A circle in the plane; a domain error unless the radius is positive.
    pub fn circle(center: impl Coordinates, radius: impl Coordinate) -> Result<Self> {
        Ok(Self(geometry::Shape::Implicit(Implicit::circle(
            &plane_point(center)?,
            &radius.to_real()?,
        )?)))
    }

    /// The straight piece from `p` at 0 to `q` at 1.
    pub fn segment(p: impl Coordinates, q: impl Coordinates) -> Result<Self> {
        Self::of(Spline::polyline(vec![p.to_reals()?, q.to_reals()?]))
    }

    /// Straight pieces; piece i runs over i..i+1.
    pub fn polyline(points: &[impl Coordinates]) -> Result<Self> {
        Self::of(Spline::polyline(all(points)?))
    }

    /// As [`Shape::polyline`], with a last piece back to the first point.
    pub fn polygon(points: &[impl Coordinates]) -> Result<Self> {
        let mut points = all(points)?;
        points.extend(points.first().cloned());
        Self::of(Spline::polyline(points))
    }

    /// A Bézier curve over 0..1.
    pub fn bezier(points: &[impl Coordinates]) -> Result<Self> {
        Self::of(Spline::bezier(all(points)?, Vec::new()))
    }

    /// A rational Bézier curve; a domain error unless each point has a positive weight, or none has
    /// one.
    pub fn rational_bezier(
        points: &[impl Coordinates],
        weights: &[impl Coordinate],
    ) -> Result<Self> {
        Self::of(Spline::bezier(all(points)?, weights.to_reals()?))
    }

    /// A B-spline; a domain error if the degree is 0, or the knots descend, leave no range or do not
    /// fit the number of points.
    pub fn bspline(points: &[impl Coordinates], knots: &Knots) -> Result<Self> {
        Self::of(Spline::bspline(&all(points)?, &[], &knots.0))
    }

    /// A NURBS curve. Fails as [`Shape::bspline`] and [`Shape::rational_bezier`] do.
    pub fn nurbs(
        points: &[impl Coordinates],
        weights: &[impl Coordinate],
        knots: &Knots,
    ) -> Result<Self> {
        Self::of(Spline::bspline(&all(points)?, &weights.to_reals()?, &knots.0))
    }

    /// A Bézier patch, whose outer list runs along u; a domain error unless the points are in space
    /// and the rows of one length.
    pub fn patch<P: Coordinates>(rows: &[impl AsRef<[P]>]) -> Result<Self> {
        Self::of(Spline::patch(grid(rows)?, Vec::new()))
    }

    /// A rational Bézier patch. Fails as [`Shape::patch`] and [`Shape::rational_bezier`] do.
    pub fn rational_patch<P: Coordinates>(
        rows: &[impl AsRef<[P]>],
        weights: &[impl Coordinates],
    ) -> Result<Self> {
        Self::of(Spline::patch(grid(rows)?, all(weights)?))
    }

    /// A B-spline surface, with the knots along u and v. Fails as [`Shape::patch`] and
    /// [`Shape::bspline`] do.
    pub fn bspline_surface<P: Coordinates>(
        rows: &[impl AsRef<[P]>],
        knots: [&Knots; 2],
    ) -> Result<Self> {
        Self::of(Spline::bspline_surface(&grid(rows)?, &[], &knots.map(|axis| axis.0.clone())))
    }

    /// A NURBS surface, with a row of weights for each row of points. Fails as [`Shape::patch`]
    /// and [`Shape::nurbs`] do.
    pub fn nurbs_surface<P: Coordinates>(
        rows: &[impl AsRef<[P]>],
        weights: &[impl Coordinates],
        knots: [&Knots; 2],
    ) -> Result<Self> {
        Self::of(Spline::bspline_surface(
            &grid(rows)?,
            &all(weights)?,
            &knots.map(|axis| axis.0.clone()),
        ))
    }

    /// Bézier curves in a row, or patches, as one shape; piece i runs over i..i+1. It is a domain
    /// error if a shape is of another kind.
    pub fn spline(shapes: &[Self]) -> Result<Self> {
        Self::of(Spline::join(&Self::unwrap(shapes), None))
    }

    /// As [`Shape::spline`], with each piece over its ranges: one for a curve and two for a patch.
    /// It is a domain error if they are too few or too many, or do not ascend.
    pub fn spline_over(shapes: &[Self], ranges: &[impl AsRef<[[Real; 2]]>]) -> Result<Self> {
        let ranges = ranges.iter().map(|piece| piece.as_ref().to_vec()).collect();
        Self::of(Spline::join(&Self::unwrap(shapes), Some(ranges)))
    }

    /// SVG path data; a syntax error if it is malformed, and a domain error if it draws nothing.
    pub fn path(data: &str) -> Result<Self> {
        Self::of(pappus_formats::parse_path(data))
    }

    /// The union of shapes; a domain error if there is none, or they differ in dimension.
    /// Unions inside it keep their own members, up to a depth of 500.
    pub fn union(members: impl IntoIterator<Item = Self>) -> Result<Self> {
        geometry::Shape::union(members.into_iter().map(|member| member.0).collect()).map(Self)
    }
}
