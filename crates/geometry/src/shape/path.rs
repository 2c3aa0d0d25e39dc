//! Paths of lines, Bézier curves and exact elliptical arcs.

use pappus_arith::{Error, Rational, Result, budget};
use pappus_roots::Real;

use super::{ControlNet, Spline};

type Point = [Real; 2];

/// A plane path under construction. Each drawing command covers the next unit of the parameter.
#[derive(Debug)]
pub struct PathBuilder {
    nets: Vec<ControlNet>,
    commands: usize,
    start: Point,
    current: Point,
}

fn combine(a: &Point, factor: &Real, b: &Point) -> Result<Point> {
    Ok([a[0].add(&b[0].mul(factor)?)?, a[1].add(&b[1].mul(factor)?)?])
}

fn dot(a: &Point, b: &Point) -> Result<Real> {
    a[0].mul(&b[0])?.add(&a[1].mul(&b[1])?)
}

fn quarter_turn([x, y]: &Point, sense: i32) -> Result<Point> {
    Ok([y.mul(&(-sense).into())?, x.mul(&sense.into())?])
}

impl PathBuilder {
    /// A path that starts at this point.
    pub fn new(start: Point) -> Self {
        Self { nets: Vec::new(), commands: 0, current: start.clone(), start }
    }

    /// The point that the path has reached.
    pub fn current(&self) -> &Point {
        &self.current
    }

    /// Starts a subpath.
    pub fn move_to(&mut self, point: Point) {
        self.start = point.clone();
        self.current = point;
    }

    /// Draws the Bézier curve from the current point through these control points: a line if there
    /// is one.
    pub fn curve_to(&mut self, points: &[Point]) -> Result<()> {
        let all: Vec<Vec<Real>> =
            [&self.current].into_iter().chain(points).map(|point| point.to_vec()).collect();
        self.current = points.last().unwrap_or(&self.current).clone();
        self.draw(vec![(all, Vec::new())])
    }

    /// Draws the line back to the subpath's start, unless the path is already there.
    pub fn close(&mut self) -> Result<()> {
        if Real::lists_are_equal(&self.current, &self.start)? && self.commands > 0 {
            Ok(())
        } else {
            let start = self.start.clone();
            self.curve_to(&[start])
        }
    }

    /// Draws an arc as SVG defines it: of the ellipse with these radii, whose first axis has the
    /// direction `rotation` (cosine and sine). Radii that are too small to reach `end` are scaled
    /// up.
    pub fn arc_to(
        &mut self,
        radii: &Point,
        rotation: &Point,
        is_large: bool,
        is_positive: bool,
        end: Point,
    ) -> Result<()> {
        if Real::lists_are_equal(&self.current, &end)? {
            return Ok(());
        } else if radii[0].signum()? == 0 || radii[1].signum()? == 0 {
            return self.curve_to(&[end]);
        }
        // In the frame of the ellipse's axes it is the unit circle, and the chord runs from -half
        // to half.
        let radii = [radii[0].abs()?, radii[1].abs()?];
        let one_half = Real::from(Rational::ratio(1, 2));
        let first_axis =
            if radii[0].is_same(&radii[1]) { [1.into(), 0.into()] } else { rotation.clone() };
        let axes = [first_axis.clone(), quarter_turn(&first_axis, 1)?];
        let chord = combine(&end, &(-1).into(), &self.current)?;
        let half = [0, 1].map(|k| dot(&chord, &axes[k])?.mul(&one_half)?.div(&radii[k]));
        let half = [half[0].clone()?, half[1].clone()?];
        let excess = Real::from(1).div(&dot(&half, &half)?)?.sub(&1.into())?;
        let reach = if excess.signum()? > 0 { excess.sqrt()? } else { 0.into() };
        let side = quarter_turn(&half, if is_large == is_positive { -1 } else { 1 })?;
        let center = [side[0].mul(&reach)?, side[1].mul(&reach)?];
        let origin = [0.into(), 0.into()];
        self.turn(
            &[combine(&origin, &radii[0], &axes[0])?, combine(&origin, &radii[1], &axes[1])?],
            half,
            center,
            if is_positive { 1 } else { -1 },
            end,
        )
    }

    /// Draws the counterclockwise arc around the origin to a point that is as far from it as the
    /// current one. Its control points need no square root.
    pub fn turn_to(&mut self, end: Point) -> Result<()> {
        let start = self.current.clone();
        self.sweep(|offset| Ok(offset.clone()), [start, end.clone()], 1, end)
    }

    /// Draws the circular arc whose bulge is the tangent of a quarter of its angle, positive if
    /// counterclockwise.
    pub fn bulge_to(&mut self, bulge: &Rational, end: Point) -> Result<()> {
        if bulge.is_zero() || Real::lists_are_equal(&self.current, &end)? {
            return self.curve_to(&[end]);
        }
        let half = combine(
            &[0.into(), 0.into()],
            &Rational::ratio(1, 2).into(),
            &combine(&end, &(-1).into(), &self.current)?,
        )?;
        let center = [0.into(), ((Rational::ONE - bulge.pow(2)) / (bulge + bulge)).into()];
        self.turn(
            &[half.clone(), quarter_turn(&half, 1)?],
            [1.into(), 0.into()],
            center,
            bulge.signum(),
            end,
        )
    }

    /// Draws the arc from `-half` to `half` around `center`, in a frame with these axes at the
    /// middle of the chord.
    fn turn(
        &mut self,
        axes: &[Point; 2],
        half: Point,
        center: Point,
        sense: i32,
        end: Point,
    ) -> Result<()> {
        let middle = combine(
            &self.current,
            &Rational::ratio(1, 2).into(),
            &combine(&end, &(-1).into(), &self.current)?,
        )?;
        let to_plane = |offset: &Point| {
            let [a, b] = combine(&center, &1.into(), offset)?;
            combine(&combine(&middle, &a, &axes[0])?, &b, &axes[1])
        };
        let last = combine(&half, &(-1).into(), &center)?;
        self.sweep(to_plane, [combine(&last, &(-2).into(), &half)?, last], sense, end)
    }

    /// Draws the arc between two radii of a circle, which `to_plane` maps to points of the path.
    fn sweep(
        &mut self,
        to_plane: impl Fn(&Point) -> Result<Point>,
        [mut radius, last]: [Point; 2],
        sense: i32,
        end: Point,
    ) -> Result<()> {
        let mut pieces = Vec::new();
        // Quarter turns and the half-angle tangent of the rest need no further square root.
        loop {
            let ahead = quarter_turn(&radius, sense)?;
            let along = dot(&radius, &last)?;
            let across = dot(&ahead, &last)?;
            let is_last = along.signum()? >= 0 && across.signum()? > 0;
            let tangent =
                if is_last { across.div(&dot(&radius, &radius)?.add(&along)?)? } else { 1.into() };
            let next = if is_last { end.clone() } else { to_plane(&ahead)? };
            let points = [
                self.current.to_vec(),
                to_plane(&combine(&radius, &tangent, &ahead)?)?.into(),
                next.to_vec(),
            ];
            pieces.push((points.into(), vec![1.into(), 1.into(), tangent.pow(2)?.add(&1.into())?]));
            self.current = next;
            radius = ahead;
            if is_last {
                return self.draw(pieces);
            }
        }
    }

    fn draw(&mut self, pieces: Vec<(Vec<Vec<Real>>, Vec<Real>)>) -> Result<()> {
        budget::check()?;
        let count = pieces.len();
        for (index, (points, weights)) in pieces.into_iter().enumerate() {
            let range = [index, index + 1]
                .map(|k| Rational::ratio(self.commands * count + k, count).into());
            self.nets.push(ControlNet::curve(points, weights, range)?);
        }
        self.commands += 1;
        Ok(())
    }

    /// Whether nothing was drawn.
    pub fn is_empty(&self) -> bool {
        self.nets.is_empty()
    }

    /// The path, or a domain error if nothing was drawn.
    pub fn finish(self) -> Result<Spline> {
        if self.is_empty() {
            Err(Error::domain("the path draws nothing"))
        } else {
            Spline::new(self.nets)
        }
    }
}
