//! B-splines and NURBS, cut into Bézier pieces by inserting knots.

use pappus_arith::{Error, Rational, Result, budget};
use pappus_roots::Real;

use super::net::{blend, check_weights};
use super::spline::grid_size;
use super::{ControlNet, Spline, common_dimension};

/// How a B-spline runs along one parameter.
#[derive(Clone, Debug, Default)]
pub struct BSplineAxis {
    /// The degree; by default 3, or less if there are too few points for an open spline.
    pub degree: Option<usize>,
    /// For n points of degree p: n + p + 1 knots if open, n + 1 if closed. By default they are
    /// uniform.
    pub knots: Option<Vec<Real>>,
    /// Whether the spline is periodic.
    pub closed: bool,
}

type Span = ([Real; 2], Vec<Vec<Real>>);

impl BSplineAxis {
    /// The degree and the full knot list for this many points.
    fn resolve(&self, count: usize) -> Result<(usize, Vec<Real>)> {
        let degree = self.degree.unwrap_or(if self.closed { 3 } else { 3.min(count.max(2) - 1) });
        if degree == 0 || (degree >= count && !self.closed) {
            return Err(Error::domain(format!(
                "degree {degree} is not possible: it must be at least 1, and below the number of \
                 points, which is {count}"
            )));
        }
        budget::reserve("the spline", 200.0 * count as f64 * (degree as f64 + 1.0).powi(2))?;
        let wanted = if self.closed { count + 1 } else { count + degree + 1 };
        let uniform = |k: usize| {
            if self.closed {
                k.into()
            } else {
                Rational::ratio(k.clamp(degree, count) - degree, count - degree).into()
            }
        };
        let knots: Vec<Real> =
            self.knots.clone().unwrap_or_else(|| (0..wanted).map(uniform).collect());
        if self.closed && knots.len() == count + 2 * degree + 1 {
            return Self { closed: false, ..self.clone() }.resolve(count + degree);
        } else if knots.len() != wanted {
            return Err(Error::domain(format!(
                "{count} points of degree {degree} need {wanted} knots, not {}",
                knots.len()
            )));
        }
        for (index, pair) in knots.windows(2).enumerate() {
            if pair[1].compare(&pair[0])?.is_lt() {
                return Err(Error::domain(format!(
                    "knot {} is below knot {index}; knots must not decrease",
                    index + 1
                )));
            }
        }
        if !self.closed {
            return Ok((degree, knots));
        }
        let period = knots[count].sub(&knots[0])?;
        let periodic = |k: i64| {
            knots[k.rem_euclid(count as i64) as usize]
                .add(&period.mul(&k.div_euclid(count as i64).into())?)
        };
        Ok((
            degree,
            (-(degree as i64)..=(count + degree) as i64).map(periodic).collect::<Result<_>>()?,
        ))
    }

    /// The range and Bézier points of each span, for points with any number of coordinates.
    fn spans(&self, points: &[Vec<Real>]) -> Result<Vec<Span>> {
        let (degree, knots) = self.resolve(points.len())?;
        let mut spans = Vec::new();
        for span in degree..knots.len() - degree - 1 {
            let low = &knots[span];
            let high = &knots[span + 1];
            if low.compare(high)?.is_eq() {
                continue;
            }
            // Point j is the blossom at knots j..j + degree of these; the outer knots give way to
            // the span's ends.
            let around = &knots[span + 1 - degree..];
            let mut local: Vec<Vec<Real>> =
                (span - degree..=span).map(|index| points[index % points.len()].clone()).collect();
            for round in 0..degree - 1 {
                budget::check()?;
                for j in 0..degree - 1 - round {
                    let from = &around[j + round];
                    let to = &around[j + degree];
                    local[j] =
                        blend(&local[j], &local[j + 1], &low.sub(from)?.div(&to.sub(from)?)?)?;
                }
            }
            for round in 1..degree {
                budget::check()?;
                for j in (round + 1..=degree).rev() {
                    local[j] = blend(
                        &local[j - 1],
                        &local[j],
                        &high.sub(low)?.div(&around[degree + j - round].sub(low)?)?,
                    )?;
                }
            }
            spans.push(([low.clone(), high.clone()], local));
        }
        if spans.is_empty() {
            Err(Error::domain("the knots leave the spline no range"))
        } else {
            Ok(spans)
        }
    }
}

fn homogeneous(points: &[Vec<Real>], weights: &[Real]) -> Result<Vec<Vec<Real>>> {
    check_weights(weights, points.len())?;
    let lift = |(index, point): (usize, &Vec<Real>)| {
        let weight = weights.get(index).cloned().unwrap_or(1.into());
        point.iter().map(|c| c.mul(&weight)).chain([Ok(weight.clone())]).collect()
    };
    points.iter().enumerate().map(lift).collect()
}

impl Spline {
    /// A B-spline curve, rational if it has weights.
    pub fn bspline(points: &[Vec<Real>], weights: &[Real], axis: &BSplineAxis) -> Result<Self> {
        common_dimension(points.iter().map(Vec::len), "point")?;
        let net = |(range, points): Span| {
            ControlNet::from_homogeneous([points.len(), 1], points, vec![range])
        };
        Self::new(
            axis.spans(&homogeneous(points, weights)?)?
                .into_iter()
                .map(net)
                .collect::<Result<_>>()?,
        )
    }

    /// A B-spline surface; the outer list runs along u.
    pub fn bspline_surface(
        rows: &[Vec<Vec<Real>>],
        weights: &[Vec<Real>],
        axes: &[BSplineAxis; 2],
    ) -> Result<Self> {
        const WIDTH: usize = 4;
        let [_, columns] = grid_size(rows, weights)?;
        // Along u a whole row is one point; then, along v, so is each column of the rows of a span.
        let rows: Vec<Vec<Real>> = homogeneous(&rows.concat(), &weights.concat())?
            .chunks(columns)
            .map(<[_]>::concat)
            .collect();
        let transpose = |lines: &[Vec<Real>]| -> Vec<Vec<Real>> {
            (0..lines[0].len() / WIDTH)
                .map(|k| {
                    lines.iter().flat_map(|line| line[k * WIDTH..][..WIDTH].to_vec()).collect()
                })
                .collect()
        };
        let mut nets = Vec::new();
        for (u_range, strip) in axes[0].spans(&rows)? {
            for (v_range, block) in axes[1].spans(&transpose(&strip))? {
                let points =
                    transpose(&block).concat().chunks(WIDTH).map(<[Real]>::to_vec).collect();
                nets.push(ControlNet::from_homogeneous(
                    [strip.len(), block.len()],
                    points,
                    vec![u_range.clone(), v_range],
                )?);
            }
        }
        Self::new(nets)
    }
}
