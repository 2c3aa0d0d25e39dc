//! From constraints to polynomials.

use pappus_arith::{Error, Rational, Result};
use pappus_geometry::{Shape, implicitize};
use pappus_poly::{Poly, Var};
use pappus_roots::Real;

use crate::figure::{Case, Condition, Figure, Unknown, Vector, minus};
use crate::{Constraint, Measure, Object, Point};

/// A line or circle, in the figure's variables.
enum Round {
    /// A point is a circle of radius zero.
    Circle(Vector, Poly),
    /// A point of the line, and its direction.
    Line(Vector, Vector),
}

impl Figure {
    /// The figure of constraints on these unknowns. A name is a point or a number
    /// according to its use.
    pub fn new(constraints: &[Constraint], names: &[Var]) -> Result<Self> {
        let mut figure = Self {
            unknowns: names.iter().map(|&name| Unknown { name, vars: Vec::new() }).collect(),
            ..Self::default()
        };
        for (index, constraint) in constraints.iter().enumerate() {
            let cases = figure.cases(constraint).map_err(|error| {
                Error::new(error.kind(), format!("constraint {index}: {error}"))
            })?;
            let polys = cases.iter().flat_map(|case| {
                case.equations.iter().chain(case.signs.iter().map(|sign| &sign.0))
            });
            let vars: Vec<Var> = polys.flat_map(|poly| figure.base_vars(poly)).collect();
            let unknowns = (0..names.len())
                .filter(|&k| figure.unknowns[k].vars.iter().any(|var| vars.contains(var)))
                .collect();
            figure.conditions.push(Condition {
                cases,
                unknowns,
                given_points: constraint.given_points(),
            });
        }
        for name in names {
            figure.unknown(*name, 2).or_else(|_| figure.unknown(*name, 1))?;
        }
        Ok(figure)
    }

    fn unknown(&mut self, name: Var, size: usize) -> Result<Vec<Poly>> {
        let Some(index) = self.unknowns.iter().position(|unknown| unknown.name == name) else {
            return Err(Error::domain(format!(
                "`{name}` has no value, and is not in the list of unknowns"
            )));
        };
        let vars = &mut self.unknowns[index].vars;
        if vars.is_empty() {
            *vars = (0..size).map(|k| Var::hidden("unknown", 2 * index + k)).collect();
        }
        if vars.len() == size {
            Ok(vars.iter().map(|&var| var.into()).collect())
        } else {
            Err(Error::domain(format!("`{name}` is used both as a point and as a number")))
        }
    }

    fn number(&mut self, value: &Real) -> Poly {
        value.as_rational().map(|rational| Poly::constant(rational.clone())).unwrap_or_else(|| {
            let known =
                self.constants.iter().find(|(_, other)| other.is_same(value)).map(|(&var, _)| var);
            let var = known.unwrap_or_else(|| Var::hidden("constant", self.constants.len()));
            self.constants.insert(var, value.clone());
            var.into()
        })
    }

    fn point(&mut self, point: &Point) -> Result<Vector> {
        match point {
            Point::Known(coordinates) => Ok(coordinates.each_ref().map(|c| self.number(c))),
            Point::Unknown(name) => {
                self.unknown(*name, 2).map(|vars| [vars[0].clone(), vars[1].clone()])
            }
        }
    }

    fn points<const N: usize>(&mut self, points: &[Point; N]) -> Result<[Vector; N]> {
        let all = points.iter().map(|point| self.point(point)).collect::<Result<Vec<Vector>>>()?;
        Ok(std::array::from_fn(|k| all[k].clone()))
    }

    fn length(&mut self, vector: &Vector) -> Result<Poly> {
        let square = Poly::dot(vector, vector)?;
        if let Some(constant) = square.as_constant() {
            return Ok(self.number(&Real::from(constant).sqrt()?));
        }
        let known = self.distances.iter().find(|(_, other)| **other == square).map(|(&var, _)| var);
        let var = known.unwrap_or_else(|| Var::hidden("length", self.distances.len()));
        self.distances.insert(var, square);
        Ok(var.into())
    }

    /// The object as a point, line or circle.
    fn round(&mut self, object: &Object) -> Result<Round> {
        match object {
            Object::Point(point) => Ok(Round::Circle(self.point(point)?, Poly::ZERO)),
            Object::Line(ends) => {
                self.points(ends).map(|[p, q]| Round::Line(p.clone(), minus(&q, &p)))
            }
            Object::Circle(center, radius) => {
                Ok(Round::Circle(self.point(center)?, self.scalar(radius)?))
            }
            Object::Shape(Shape::Point(point)) if point.len() == 2 => {
                self.round(&Object::Point(Point::Known([point[0].clone(), point[1].clone()])))
            }
            Object::Shape(shape) => {
                let curve = if let Shape::Implicit(curve) = shape { Some(curve) } else { None };
                if let Some((center, radius)) =
                    curve.map(|curve| curve.as_circle()).transpose()?.flatten()
                {
                    return self.round(&Object::Circle(
                        Point::Known(center),
                        Measure::Number(radius).into(),
                    ));
                }
                let line = curve.map(|curve| curve.as_line()).transpose()?.flatten();
                let [point, direction] = line.ok_or_else(|| {
                    Error::domain(format!(
                        "expected a plane point, line or circle, not {}",
                        shape.describe()
                    ))
                })?;
                Ok(Round::Line(
                    self.point(&Point::Known(point))?,
                    self.point(&Point::Known(direction))?,
                ))
            }
        }
    }

    fn scalar(&mut self, measure: &Measure) -> Result<Poly> {
        match measure {
            Measure::Number(value) => Ok(self.number(value)),
            Measure::Unknown(name) => Ok(self.unknown(*name, 1)?.swap_remove(0)),
            _ => Err(Error::domain("a radius must be a number or an unknown")),
        }
    }

    /// The cases of `rest + factor * distance(point, line) = 0`, one for each side, with the line's
    /// length multiplied out.
    fn beside_line(
        &mut self,
        cases: Vec<(Case, Poly)>,
        factor: &Poly,
        point: &Vector,
        line: [&Vector; 2],
    ) -> Result<Vec<(Case, Poly)>> {
        let height = Poly::cross(line[1], &minus(point, line[0]))?;
        let length = self.length(line[1])?;
        let mut result = Vec::new();
        for ((case, scale), side) in cases.iter().flat_map(|case| [(case, 1), (case, -1)]) {
            let height = height.scale(&side.into());
            let equation = case.equations[0].mul(&length)? + factor.mul(&height)?.mul(scale)?;
            let signs =
                [case.signs.clone(), vec![(height, i32::from(side < 0)), (length.clone(), 1)]]
                    .concat();
            result.push((
                Case { equations: vec![equation], signs, members: Vec::new() },
                scale.mul(&length)?,
            ));
        }
        Ok(result)
    }

    fn linear(&mut self, terms: &[(Real, Measure)]) -> Result<Vec<Case>> {
        if let Some((factor, Measure::Angle(points))) =
            terms.iter().find(|term| matches!(term.1, Measure::Angle(_)))
        {
            let constant = |(factor, measure): &(Real, Measure)| {
                if let Measure::Number(value) = measure { Some(value.mul(factor)) } else { None }
            };
            let constants = terms.iter().filter_map(constant).collect::<Result<Vec<Real>>>()?;
            let degrees = Real::sum(&constants)?.neg()?.div(factor)?.to_rational()?;
            return match degrees {
                Some(degrees) if constants.len() + 1 == terms.len() => self.angle(points, &degrees),
                _ => {
                    Err(Error::domain("an angle must be set equal to a rational number of degrees"))
                }
            };
        }
        let mut sum = Poly::ZERO;
        let mut lines = Vec::new();
        for (factor, measure) in terms {
            let factor = self.number(factor);
            let Measure::Distance(point, object) = measure else {
                sum = sum + factor.mul(&self.scalar(measure)?)?;
                continue;
            };
            match (self.point(point)?, self.round(object)?) {
                (point, Round::Circle(other, radius)) if radius.is_zero() => {
                    sum = sum + factor.mul(&self.length(&minus(&point, &other))?)?
                }
                (point, Round::Line(start, direction)) => {
                    lines.push((factor, point, start, direction))
                }
                _ => return Err(Error::domain("dist measures to a point or a line")),
            }
        }
        let mut cases = vec![(Case::of([sum]), Poly::one())];
        for (factor, point, start, direction) in lines {
            cases = self.beside_line(cases, &factor, &point, [&start, &direction])?;
        }
        Ok(cases.into_iter().map(|(case, _)| case).collect())
    }

    fn angle(&mut self, points: &[Point; 3], degrees: &Rational) -> Result<Vec<Case>> {
        if degrees.signum() < 0 || *degrees > 180.into() {
            return Err(Error::domain(format!("an angle is from 0 to 180 degrees, not {degrees}")));
        }
        let [p, q, r] = self.points(points)?;
        let cosine = Real::cos_degrees(degrees)?;
        // The sine of a whole angle lies in the cosine's tower; a square root would be a new level.
        let sine = if degrees.is_integer() {
            Real::cos_degrees(&(degrees - Rational::from(90)))?
        } else {
            Real::from(1).sub(&cosine.pow(2)?)?.sqrt()?
        };
        let sine = self.number(&sine);
        let cosine = self.number(&cosine);
        let u = minus(&p, &q);
        let v = minus(&r, &q);
        let case = |side: i32| {
            let along = Poly::dot(&u, &v)?;
            let across = Poly::cross(&u, &v)?.scale(&side.into());
            let signs = vec![(along.mul(&cosine)? + across.mul(&sine)?, 1)];
            Ok(Case { signs, ..Case::of([across.mul(&cosine)? - along.mul(&sine)?]) })
        };
        [1, -1].into_iter().take(if sine.is_zero() { 1 } else { 2 }).map(case).collect()
    }

    fn tangent(&mut self, objects: &[Object; 2]) -> Result<Vec<Case>> {
        let (cases, radii) = match (self.round(&objects[0])?, self.round(&objects[1])?) {
            (Round::Circle(p, r), Round::Circle(q, s)) => {
                let length = self.length(&minus(&p, &q))?;
                let targets = if r.is_zero() || s.is_zero() {
                    vec![&r + &s]
                } else {
                    vec![&r + &s, &r - &s, &s - &r]
                };
                // Circles with one centre coincide or miss; they do not touch.
                let case = |target: &Poly| Case {
                    signs: vec![(target.clone(), 1)],
                    ..Case::of([&length - target])
                };
                (targets.iter().map(case).collect(), vec![r, s])
            }
            (Round::Circle(p, r), Round::Line(start, direction))
            | (Round::Line(start, direction), Round::Circle(p, r)) => {
                let cases = self.beside_line(
                    vec![(Case::of([-&r]), Poly::one())],
                    &Poly::one(),
                    &p,
                    [&start, &direction],
                )?;
                (cases.into_iter().map(|(case, _)| case).collect::<Vec<Case>>(), vec![r])
            }
            _ => return Err(Error::domain("one of two tangent objects must be a circle")),
        };
        let positive = Case {
            signs: radii
                .into_iter()
                .filter(|radius| !radius.is_zero())
                .map(|radius| (radius, 1))
                .collect(),
            ..Case::default()
        };
        Ok(cases.iter().map(|case| case.and(&positive)).collect())
    }

    fn on_shape(&mut self, point: &Vector, shape: &Shape) -> Result<Vec<Case>> {
        let mut at_point: Vec<(Var, Poly)> =
            Var::xy().into_iter().zip(point.iter().cloned()).collect();
        match shape {
            _ if shape.dimension() != 2 => Err(Error::domain("constructions are in the plane")),
            _ if !shape.parameters().is_empty() => {
                Err(Error::domain(format!("`{}` has no value", shape.parameters()[0])))
            }
            Shape::Point(other) => {
                Ok(vec![Case::of(minus(point, &[self.number(&other[0]), self.number(&other[1])]))])
            }
            Shape::Union(members) => Ok(members
                .iter()
                .map(|member| self.on_shape(point, member))
                .collect::<Result<Vec<_>>>()?
                .concat()),
            Shape::Implicit(curve) => {
                at_point.extend(
                    curve
                        .poly
                        .vars()
                        .iter()
                        .filter(|&&var| curve.tower.has(var))
                        .map(|&var| (var, self.number(&curve.tower.coordinate(var)))),
                );
                Ok(vec![Case::of([curve.poly.substitute(&at_point)?])])
            }
            Shape::Spline(spline) if spline.nets().len() > 1 => {
                let piece = |net: &std::sync::Arc<pappus_geometry::ControlNet>| {
                    pappus_geometry::Spline::new(vec![(**net).clone()]).map(Shape::from)
                };
                self.on_shape(
                    point,
                    &Shape::union(spline.nets().iter().map(piece).collect::<Result<_>>()?)?,
                )
            }
            _ => Ok(vec![Case {
                members: vec![(point.clone(), shape.clone())],
                ..Case::of([implicitize(shape)?[0].substitute(&at_point)?])
            }]),
        }
    }

    fn cases(&mut self, constraint: &Constraint) -> Result<Vec<Case>> {
        Ok(vec![Case::of(match constraint {
            Constraint::Linear(terms) => return self.linear(terms),
            Constraint::Tangent(objects) => return self.tangent(objects),
            Constraint::On(point, Object::Shape(shape)) => {
                return self.point(point).and_then(|point| self.on_shape(&point, shape));
            }
            Constraint::On(point, object @ Object::Circle(..)) => {
                return self.tangent(&[object.clone(), Object::Point(point.clone())]);
            }
            Constraint::On(point, object) => match (self.point(point)?, self.round(object)?) {
                (point, Round::Circle(other, _)) => minus(&point, &other).into(),
                (point, Round::Line(start, direction)) => {
                    vec![Poly::cross(&direction, &minus(&point, &start))?]
                }
            },
            Constraint::Parallel(points) => self
                .points(points)
                .and_then(|[p, q, r, s]| Ok(vec![Poly::cross(&minus(&q, &p), &minus(&s, &r))?]))?,
            Constraint::Perpendicular(points) => self
                .points(points)
                .and_then(|[p, q, r, s]| Ok(vec![Poly::dot(&minus(&q, &p), &minus(&s, &r))?]))?,
            Constraint::Midpoint(points) => {
                self.points(points).map(|[m, p, q]| minus(&minus(&m, &p), &minus(&q, &m)).into())?
            }
        })])
    }
}
