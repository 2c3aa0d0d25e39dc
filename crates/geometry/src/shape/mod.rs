//! The shapes.

mod affine;
mod bspline;
mod formula;
mod implicit;
mod net;
mod path;
mod spline;
mod union;

use std::any::Any;
use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use pappus_arith::{Error, Result, counted};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};

pub use affine::Affine;
pub use bspline::BSplineAxis;
pub use formula::Formula;
pub use implicit::Implicit;
pub use net::ControlNet;
pub(crate) use net::{as_end, unit_range};
pub use path::PathBuilder;
pub use spline::Spline;
pub use union::Members;

/// A set of points in the plane or in space. Clones are cheap, and share what was prepared for
/// queries.
#[derive(Clone, Debug)]
pub enum Shape {
    /// A point.
    Point(Vec<Real>),
    /// An implicit plane curve.
    Implicit(Implicit),
    /// A rational parametric curve or surface.
    Parametric(Arc<Cached<Formula>>),
    /// Bézier pieces or patches.
    Spline(Arc<Cached<Spline>>),
    /// A union.
    Union(Arc<Cached<Members>>),
}

/// A shape's definition, and room for whatever queries make of it.
#[derive(Debug)]
pub struct Cached<T> {
    definition: T,
    /// See [`Shape::has_y_down`].
    has_y_down: bool,
    pub(crate) prepared: OnceLock<Arc<dyn Any + Send + Sync>>,
}

impl<T> Deref for Cached<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.definition
    }
}

fn cached<T>(definition: T) -> Arc<Cached<T>> {
    Arc::new(Cached { definition, has_y_down: false, prepared: OnceLock::new() })
}

impl From<Formula> for Shape {
    fn from(formula: Formula) -> Self {
        Self::Parametric(cached(formula))
    }
}

impl From<Spline> for Shape {
    fn from(spline: Spline) -> Self {
        Self::Spline(cached(spline))
    }
}

impl Shape {
    /// A point with two or three coordinates.
    pub fn point(coordinates: Vec<Real>) -> Result<Self> {
        common_dimension([coordinates.len()], "point").map(|_| Self::Point(coordinates))
    }

    /// The whole line through two points: implicit in the plane, and in space from `p` at 0 to `q`
    /// at 1.
    pub fn line(p: &[Real], q: &[Real]) -> Result<Self> {
        common_dimension([p.len(), q.len()], "point")?;
        if Real::lists_are_equal(p, q)? {
            return Err(Error::domain("a line needs two different points"));
        }
        let (tower, values) = Tower::default().join_all(p.iter().chain(q))?;
        let step = |k: usize| &values[p.len() + k] - &values[k];
        if p.len() == 2 {
            let from_p = [0, 1].map(|k| Poly::from(Var::xy()[k]) - &values[k]);
            return Implicit::new(tower, &Poly::cross(&from_p, &[0, 1].map(step))?.into())
                .map(Self::Implicit);
        }
        let t = Var::new("t");
        let coordinates = (0..3)
            .map(|k| Ok((&values[k] + step(k).mul(&t.into())?).into()))
            .collect::<Result<_>>()?;
        Formula::new(tower, coordinates, vec![(t, None)]).map(Self::from)
    }

    /// 2 or 3: the dimension of the space that the shape is in.
    pub fn dimension(&self) -> usize {
        match self {
            Self::Point(coordinates) => coordinates.len(),
            Self::Implicit(_) => 2,
            Self::Parametric(formula) => formula.coordinates.len(),
            Self::Spline(spline) => spline.nets()[0].dimension(),
            Self::Union(members) => members[0].dimension(),
        }
    }

    /// The kind of shape, for messages.
    pub fn describe(&self) -> &'static str {
        match self {
            Self::Point(_) => "a point",
            Self::Implicit(_) => "an implicit curve",
            Self::Parametric(formula) if formula.variables.len() == 2 => "a surface",
            Self::Spline(spline) if spline.nets()[0].ranges().len() == 2 => "a surface",
            _ if self.dimension() == 3 && !matches!(self, Self::Union(_)) => "a curve in space",
            Self::Parametric(_) => "a parametric curve",
            Self::Spline(spline) if spline.nets().len() == 1 => "a Bézier curve",
            Self::Spline(_) => "a curve of several pieces",
            Self::Union(_) => "a list of shapes",
        }
    }

    /// The names that have no value.
    pub fn parameters(&self) -> Vec<Var> {
        match self {
            Self::Implicit(curve) => curve.parameters(),
            Self::Parametric(formula) => formula.parameters(),
            _ => Vec::new(),
        }
    }

    /// The point with these parameters.
    pub fn evaluate(&self, parameters: &[Real]) -> Result<Vec<Real>> {
        let count = |wanted: usize| {
            if parameters.len() == wanted {
                Ok(())
            } else {
                Err(Error::domain(format!(
                    "{} takes {}, not {}",
                    self.describe(),
                    counted(wanted, "parameter value"),
                    parameters.len()
                )))
            }
        };
        match self {
            Self::Parametric(formula) => {
                count(formula.variables.len()).and_then(|()| formula.evaluate(parameters))
            }
            Self::Spline(spline) => {
                count(spline.nets()[0].ranges().len()).and_then(|()| spline.evaluate(parameters))
            }
            _ => Err(Error::domain(format!("{} has no parameter", self.describe()))),
        }
    }

    /// The parts before and after a value of the first parameter, or of the second if `axis` is 1.
    pub fn split(&self, at: &Real, axis: usize) -> Result<[Self; 2]> {
        match self {
            Self::Parametric(formula) => Ok(formula.split(at, axis)?.map(Self::from)),
            Self::Spline(spline) => {
                Ok(spline.split(at, axis)?.map(|half| Self::from(half).seen_as(self)))
            }
            _ => Err(Error::domain(format!("{} has no parameter to split at", self.describe()))),
        }
    }

    /// The image under an affine map.
    pub fn transform(&self, map: &Affine) -> Result<Self> {
        if map.source_dimension() != self.dimension() {
            return Err(Error::domain(format!(
                "the map takes {}D points, but the shape is {}D",
                map.source_dimension(),
                self.dimension()
            )));
        }
        let image = match self {
            Self::Point(point) => Self::Point(map.apply(point)?),
            Self::Implicit(curve) => Self::Implicit(map.apply_to_implicit(curve)?),
            Self::Parametric(formula) => map.apply_to_formula(formula)?.into(),
            Self::Spline(spline) => spline.transform(map)?.into(),
            Self::Union(members) => Self::union(
                members.iter().map(|member| member.transform(map)).collect::<Result<_>>()?,
            )?,
        };
        // Whoever mirrors a drawing may be turning it upright.
        Ok(if self.has_y_down() && map.keeps_orientation()? { image.with_y_down() } else { image })
    }

    /// Whether it is meant to be seen with y running down, as in SVG. Only pictures heed this.
    pub fn has_y_down(&self) -> bool {
        match self {
            Self::Spline(spline) => spline.has_y_down,
            Self::Union(members) => members.has_y_down,
            _ => false,
        }
    }

    /// A spline or union, marked for [`Shape::has_y_down`].
    pub fn with_y_down(self) -> Self {
        fn marked<T: Clone>(shape: &Cached<T>) -> Arc<Cached<T>> {
            let definition = shape.definition.clone();
            Arc::new(Cached { definition, has_y_down: true, prepared: OnceLock::new() })
        }
        match self {
            Self::Spline(spline) if !spline.has_y_down => Self::Spline(marked(&spline)),
            Self::Union(members) if !members.has_y_down => Self::Union(marked(&members)),
            other => other,
        }
    }

    fn seen_as(self, original: &Self) -> Self {
        if original.has_y_down() { self.with_y_down() } else { self }
    }
}

/// The dimension that all the items share, which must be 2 or 3.
pub(crate) fn common_dimension(
    dimensions: impl IntoIterator<Item = usize>,
    item: &str,
) -> Result<usize> {
    let mut dimensions = dimensions.into_iter();
    let first =
        dimensions.next().ok_or_else(|| Error::domain(format!("at least one {item} is needed")))?;
    if !(2..=3).contains(&first) {
        return Err(Error::domain(format!("a {item} has two or three coordinates, not {first}")));
    }
    match dimensions.zip(1..).find(|&(other, _)| other != first) {
        Some((other, index)) => Err(Error::domain(format!(
            "2D and 3D do not mix: {item} 0 is {first}D, but {item} {index} is {other}D"
        ))),
        None => Ok(first),
    }
}

pub(crate) fn require_numbers(parameters: &[Var]) -> Result<()> {
    match parameters.first() {
        Some(name) => Err(Error::domain(format!(
            "`{name}` has no value, and this needs a shape with numbers for coefficients"
        ))),
        None => Ok(()),
    }
}

fn missing_axis(axis: usize) -> Error {
    Error::domain(match axis {
        1 => "a curve has only one parameter".into(),
        _ => format!("a shape has no parameter {axis}; they are counted from 0"),
    })
}

fn not_inside(at: &Real) -> Error {
    Error::domain(format!("{} is not strictly inside the shape's range", at.brief()))
}

pub(crate) fn needs_rational_coefficients() -> Error {
    Error::domain(
        "this needs rational or symbolic coefficients; write a parameter in place of the \
         irrational number",
    )
}

/// The value of a polynomial whose names are numbers at `tower` or have one of the `values`.
fn value_at(poly: &Poly, tower: &Tower, values: &[(Var, Real)]) -> Result<Real> {
    Real::evaluate(poly, |var| {
        values
            .iter()
            .find(|value| value.0 == var)
            .map_or_else(|| tower.coordinate(var), |value| value.1.clone())
    })
}

/// Whether a number is in a closed range; `None` is the whole line.
pub(crate) fn is_within(range: &Option<[Real; 2]>, t: &Real) -> Result<bool> {
    range
        .as_ref()
        .map_or(Ok(true), |[low, high]| Ok(low.compare(t)?.is_le() && t.compare(high)?.is_le()))
}
