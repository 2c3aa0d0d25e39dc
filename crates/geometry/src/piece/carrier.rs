//! The line or conic that a piece lies on. "Parallel", "concentric" and "the same circle" are then
//! tests on a few numbers, which are mostly rational even where the control points are not.

use pappus_arith::Result;
use pappus_roots::Real;

use super::{BezierPiece, are_parallel, difference, dot};

/// Doubles suggest a coincidence that holds to this share. A wrong suggestion only costs time.
const SUGGESTION: f64 = 1e-9;

/// The conic of a plane quadratic piece whose control points are not collinear.
#[derive(Debug)]
pub(crate) struct Conic {
    /// Of `x^2`, `x y`, `y^2`, `x`, `y` and 1. The first that is not zero is 1.
    pub coefficients: [Real; 6],
    /// The centre, if it is a circle.
    pub center: Option<[Real; 2]>,
    /// Linear forms `[a, b, c]` for `a x + b y + c`. At the piece's point at `t` they are the same
    /// positive multiple of `(1 - t)^2`, `2 t (1 - t)` and `t^2`.
    forms: [[Real; 3]; 3],
}

fn value([a, b, c]: &[Real; 3], point: &[Real]) -> Result<Real> {
    a.mul(&point[0])?.add(&b.mul(&point[1])?)?.add(c)
}

/// The coefficients of the product of two linear forms.
fn product(f: &[Real; 3], g: &[Real; 3]) -> Result<Vec<Real>> {
    let coefficient = |(i, j): (usize, usize)| {
        if i == j { f[i].mul(&g[i]) } else { f[i].mul(&g[j])?.add(&f[j].mul(&g[i])?) }
    };
    [(0, 0), (0, 1), (1, 1), (0, 2), (1, 2), (2, 2)].into_iter().map(coefficient).collect()
}

impl Conic {
    fn new(piece: &BezierPiece) -> Result<Option<Self>> {
        let points: Vec<&[Real]> = piece.points().collect();
        // It vanishes on the side of the control triangle that is opposite to corner k.
        let side = |k: usize| -> Result<[Real; 3]> {
            let [p, q] = [1, 2].map(|step| points[(k + step) % 3]);
            Ok([p[1].sub(&q[1])?, q[0].sub(&p[0])?, p[0].mul(&q[1])?.sub(&p[1].mul(&q[0])?)?])
        };
        let orientation = Real::from(value(&side(0)?, points[0])?.signum()?);
        if orientation.is_same(&0.into()) {
            return Ok(None);
        }
        let form = |k: usize| -> Result<[Real; 3]> {
            let scale = orientation.div(piece.weights().get(k).unwrap_or(&1.into()))?;
            let [a, b, c] = side(k)?;
            Ok([a.mul(&scale)?, b.mul(&scale)?, c.mul(&scale)?])
        };
        let forms = [form(0)?, form(1)?, form(2)?];
        let mut raw = product(&forms[1], &forms[1])?;
        for (sum, term) in raw.iter_mut().zip(product(&forms[0], &forms[2])?) {
            *sum = sum.sub(&term.mul(&4.into())?)?;
        }
        let mut lead = 0;
        while raw[lead].signum()? == 0 {
            lead += 1;
        }
        let mut coefficients: [Real; 6] = std::array::from_fn(|k| i32::from(k == lead).into());
        for k in lead + 1..6 {
            coefficients[k] = raw[k].div(&raw[lead])?.simplified()?;
        }
        let is_circle = Real::lists_are_equal(&coefficients[..3], &[1.into(), 0.into(), 1.into()])?;
        let center = if is_circle {
            Some([coefficients[3].div(&(-2).into())?, coefficients[4].div(&(-2).into())?])
        } else {
            None
        };
        Ok(Some(Self { coefficients, center, forms }))
    }

    /// The piece's parameter at a point of the conic, if the point is on the piece.
    fn parameter_of(&self, point: &[Real]) -> Result<Option<Real>> {
        let middle = value(&self.forms[1], point)?;
        let [first, last] = [value(&self.forms[0], point)?, value(&self.forms[2], point)?];
        // Off the piece either the middle form is negative or, on a hyperbola, the outer ones are.
        if middle.signum()? < 0 || first.add(&last)?.signum()? <= 0 {
            return Ok(None);
        }
        let total = first.add(&middle)?.add(&last)?;
        middle.div(&2.into())?.add(&last)?.div(&total).map(Some)
    }
}

impl BezierPiece {
    fn is_plane_quadratic(&self) -> bool {
        self.orders() == [3, 1] && self.dimension() == 2
    }

    /// The conic, if it is a plane quadratic piece that does not lie on a line.
    pub fn conic(&self) -> Result<Option<&Conic>> {
        if !self.is_plane_quadratic() {
            return Ok(None);
        } else if let Some(known) = self.conic.get() {
            return Ok(known.as_deref());
        }
        let conic = Conic::new(self)?;
        Ok(self.conic.get_or_init(|| conic.map(Box::new)).as_deref())
    }

    /// The centre, if it is an arc of a circle.
    pub fn center(&self) -> Result<Option<&[Real; 2]>> {
        if self.rough_center().is_none() {
            return Ok(None);
        }
        Ok(self.conic()?.and_then(|conic| conic.center.as_ref()))
    }

    /// The control point of a plane curve, about.
    fn rough_point(&self, index: usize) -> [f64; 2] {
        let weight = self.float_coordinate(2).values.get(index).unwrap_or(&1.0);
        [0, 1].map(|k| self.float_coordinate(k).values[index] / weight)
    }

    /// About the centre, if the control triangle of a rational piece looks isosceles.
    fn rough_center(&self) -> Option<[f64; 2]> {
        if !self.is_plane_quadratic() || self.weights().is_empty() {
            return None;
        }
        let [start, apex, end] = [0, 1, 2].map(|index| self.rough_point(index));
        let square = |p: [f64; 2]| (p[0] - apex[0]).powi(2) + (p[1] - apex[1]).powi(2);
        let middle = [0, 1].map(|k| 0.5 * (start[k] + end[k]));
        let is_isosceles = (square(start) - square(end)).abs() <= SUGGESTION.sqrt() * square(end);
        let stretch = square(start) / square(middle);
        is_isosceles.then(|| [0, 1].map(|k| apex[k] + stretch * (middle[k] - apex[k])))
    }

    /// Whether a curve's control points may be collinear, as far as doubles tell.
    pub fn looks_straight(&self) -> bool {
        let start = self.float_jet(0.0)[0];
        let [u, v] = [0.3, 0.8].map(|t| [0, 1].map(|k| self.float_jet(t)[0][k] - start[k]));
        let size = self.bounds.0.iter().map(|side| side.radius()).fold(0.0, f64::max);
        (u[0] * v[1] - u[1] * v[0]).abs() <= SUGGESTION * size * size
    }

    /// The vector from a curve's start to its end.
    pub fn chord(&self) -> Result<Vec<Real>> {
        difference(self.corner([true; 2]), self.corner([false; 2]))
    }

    /// Whether both are segments, and parallel.
    pub fn is_parallel_to(&self, other: &Self) -> Result<bool> {
        if !self.is_segment() || !other.is_segment() {
            return Ok(false);
        }
        let [u, v] = [self, other].map(|piece| [0, 1].map(|k| piece.tangent(k).range()));
        Ok((u[0] * v[1]).meets(u[1] * v[0]) && are_parallel(&self.chord()?, &other.chord()?)?)
    }

    /// Whether both are seen to be arcs of circles around one centre.
    pub fn is_concentric_with(&self, other: &Self) -> Result<bool> {
        let (Some(p), Some(q)) = (self.rough_center(), other.rough_center()) else {
            return Ok(false);
        };
        let start = self.rough_point(0);
        let radius = (p[0] - start[0]).hypot(p[1] - start[1]);
        if (p[0] - q[0]).hypot(p[1] - q[1]) > SUGGESTION.sqrt() * radius {
            return Ok(false);
        }
        match (self.center()?, other.center()?) {
            (Some(p), Some(q)) => Real::lists_are_equal(p, q),
            _ => Ok(false),
        }
    }

    /// Whether both are seen to be segments of one line, or arcs of one conic.
    pub fn shares_carrier(&self, other: &Self) -> Result<bool> {
        if self.is_parallel_to(other)? {
            let across = difference(other.corner([false; 2]), self.corner([false; 2]))?;
            return are_parallel(&self.chord()?, &across);
        }
        let are_quadratic = self.is_plane_quadratic() && other.is_plane_quadratic();
        if !are_quadratic
            || ![0.0, 0.5, 1.0].iter().all(|&t| self.looks_on_conic(other.float_jet(t)[0]))
        {
            return Ok(false);
        }
        match (self.conic()?, other.conic()?) {
            (Some(f), Some(g)) => Real::lists_are_equal(&f.coefficients, &g.coefficients),
            _ => Ok(false),
        }
    }

    fn looks_on_conic(&self, [x, y, _]: [f64; 3]) -> bool {
        let [first, middle, last] = [0, 1, 2].map(|k| {
            let [p, q] = [1, 2].map(|step| self.rough_point((k + step) % 3));
            let weight = self.float_coordinate(2).values.get(k).unwrap_or(&1.0);
            ((p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x)) / weight
        });
        let size = first.abs() + middle.abs() + last.abs();
        (middle * middle - 4.0 * first * last).abs() <= SUGGESTION * size * size
    }

    /// The parameter at a point of the piece's line or conic, if the point is on the piece.
    pub fn parameter_of(&self, point: &[Real]) -> Result<Option<Real>> {
        for is_far in [false, true] {
            if Real::lists_are_equal(point, self.corner([is_far; 2]))? {
                return Ok(Some(i32::from(is_far).into()));
            }
        }
        if let Some(conic) = self.conic()? {
            return conic.parameter_of(point);
        }
        let share = self.share_of_chord(point)?;
        if share.signum()? < 0 || share.compare(&1.into())?.is_gt() {
            return Ok(None);
        }
        let [near, far] = self.weights() else { return Ok(Some(share)) };
        let pulled = share.mul(near)?;
        pulled.div(&pulled.add(&Real::from(1).sub(&share)?.mul(far)?)?).map(Some)
    }

    /// How far along the chord a point's foot on it is.
    pub fn share_of_chord(&self, point: &[Real]) -> Result<Real> {
        let chord = self.chord()?;
        dot(&chord, &difference(point, self.corner([false; 2]))?)?.div(&dot(&chord, &chord)?)
    }

    /// The vector from an end of a curve to the first control point that differs from it.
    pub fn leaving(&self, is_far: bool) -> Result<Vec<Real>> {
        let steps = 1 + self.stops[usize::from(is_far)];
        let next = if is_far { self.points().nth_back(steps) } else { self.points().nth(steps) };
        difference(next.unwrap_or_default(), self.corner([is_far; 2]))
    }

    /// Whether two curves have the same point at every parameter, or at every `t` and `1 - t`.
    pub fn is_twin(&self, other: &Self, is_reversed: bool) -> Result<bool> {
        let order = self.orders()[0];
        let mirrored = |k: usize| if is_reversed { order - 1 - k } else { k };
        let has_same_weights = self.weights().len() == other.weights().len()
            && self
                .weights()
                .iter()
                .enumerate()
                .all(|(k, w)| w.is_same(&other.weights()[mirrored(k)]));
        if order == other.orders()[0] && has_same_weights {
            let others: Vec<&[Real]> = other.points().collect();
            for (k, point) in self.points().enumerate() {
                if !Real::lists_are_equal(point, others[mirrored(k)])? {
                    return Ok(false);
                }
            }
            return Ok(true);
        }
        // The numerator of their difference has fewer roots than this, unless it is zero.
        let count = order + other.orders()[0] - 1;
        for k in 0..count {
            let [s, rest] =
                [k + 1, count - k].map(|top| pappus_arith::Rational::ratio(top, count + 1));
            let t = if is_reversed { rest } else { s.clone() };
            if !Real::lists_are_equal(&self.at(&[s.into()])?, &other.at(&[t.into()])?)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
