//! A rational Bézier point, curve or patch: the unit of all work on free-form shapes.

use std::sync::{Arc, LazyLock};

use pappus_arith::{Error, Result, budget, counted};

use pappus_roots::Real;

use super::common_dimension;

/// Control points and positive weights over the unit interval or square, which stands for `ranges`
/// of the shape's own parameters.
#[derive(Clone, Debug)]
pub struct ControlNet {
    /// The numbers of control points along u and v.
    orders: [usize; 2],
    dimension: usize,
    /// The coordinates of the points, row by row; a row runs along v.
    coordinates: Box<[Real]>,
    /// Empty if all are 1.
    weights: Box<[Real]>,
    ranges: Ranges,
}

type Ranges = Arc<[[Real; 2]]>;

/// Most pieces of a drawing run over some `k..k+1` with `k` below this, and sharing those saves a
/// seventh of its memory.
const SHARED_RANGES: usize = 1024;

fn shared(ranges: Vec<[Real; 2]>) -> Ranges {
    static UNITS: LazyLock<Vec<Ranges>> = LazyLock::new(|| {
        (1..SHARED_RANGES).map(|k| Ranges::from([[k.into(), (k + 1).into()]])).collect()
    });
    let whole = |end: &Real| usize::try_from(end.as_rational()?.to_i64()?).ok();
    match &ranges[..] {
        [ends] => match ends.each_ref().map(whole) {
            [Some(k @ 1..SHARED_RANGES), Some(next)] if next == k + 1 => UNITS[k - 1].clone(),
            _ => ranges.into(),
        },
        _ => ranges.into(),
    }
}

pub(crate) fn unit_range() -> [Real; 2] {
    [0.into(), 1.into()]
}

/// `(1 - t) a + t b`, for each coordinate.
pub(super) fn blend(a: &[Real], b: &[Real], t: &Real) -> Result<Vec<Real>> {
    a.iter().zip(b).map(|(a, b)| a.add(&b.sub(a)?.mul(t)?)).collect()
}

/// De Casteljau's subdivision of a list of points.
fn subdivide(mut right: Vec<Vec<Real>>, t: &Real) -> Result<[Vec<Vec<Real>>; 2]> {
    let mut left = Vec::with_capacity(right.len());
    for length in (1..=right.len()).rev() {
        budget::check()?;
        left.push(right[0].clone());
        for k in 0..length - 1 {
            right[k] = blend(&right[k], &right[k + 1], t)?;
        }
    }
    Ok([left, right])
}

impl ControlNet {
    /// From `orders[0]` rows of `orders[1]` points, with as many weights or none.
    pub fn new(
        orders: [usize; 2],
        points: Vec<Vec<Real>>,
        mut weights: Vec<Real>,
        ranges: Vec<[Real; 2]>,
    ) -> Result<Self> {
        let dimension = common_dimension(points.iter().map(Vec::len), "point")?;
        check_weights(&weights, points.len())?;
        if weights.iter().all(|weight| weight.is_same(&weights[0])) {
            weights.clear();
        }
        let coordinates: Box<[Real]> = points.into_iter().flatten().collect();

        Ok(Self { orders, dimension, coordinates, weights: weights.into(), ranges: shared(ranges) })
    }

    /// A curve over this range.
    pub fn curve(points: Vec<Vec<Real>>, weights: Vec<Real>, range: [Real; 2]) -> Result<Self> {
        Self::new([points.len(), 1], points, weights, vec![range])
    }

    pub(crate) fn point(coordinates: Vec<Real>) -> Result<Self> {
        common_dimension([coordinates.len()], "point")?;
        Ok(Self {
            orders: [1, 1],
            dimension: coordinates.len(),
            coordinates: coordinates.into(),
            weights: Box::default(),
            ranges: Arc::default(),
        })
    }

    /// From points that carry their weight as a last coordinate, and are multiplied by it.
    pub(crate) fn from_homogeneous(
        orders: [usize; 2],
        points: Vec<Vec<Real>>,
        ranges: Vec<[Real; 2]>,
    ) -> Result<Self> {
        let project = |mut point: Vec<Real>| {
            let weight = point.pop().unwrap_or(1.into());
            Ok((point.iter().map(|c| c.div(&weight)).collect::<Result<Vec<Real>>>()?, weight))
        };
        let (points, weights) = points.into_iter().map(project).collect::<Result<_>>()?;
        Self::new(orders, points, weights, ranges)
    }

    /// The numbers of control points along u and v.
    pub fn orders(&self) -> [usize; 2] {
        self.orders
    }

    /// The sum of the degrees along u and v.
    pub(crate) fn degree(&self) -> usize {
        self.orders[0] + self.orders[1] - 2
    }

    /// 2 or 3.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The control points, row by row.
    pub fn points(&self) -> std::slice::Chunks<'_, Real> {
        self.coordinates.chunks(self.dimension())
    }

    /// The weights; none if they are all equal.
    pub fn weights(&self) -> &[Real] {
        &self.weights
    }

    /// The range of each of the shape's parameters that this net covers.
    pub fn ranges(&self) -> &[[Real; 2]] {
        &self.ranges
    }

    /// The same net over other ranges.
    pub fn over(&self, ranges: Vec<[Real; 2]>) -> Self {
        Self { ranges: shared(ranges), ..self.clone() }
    }

    /// The number of parameters that move the point: 0 for a point, also for a curve with one
    /// control point.
    pub(crate) fn freedom(&self) -> usize {
        if self.orders == [1, 1] { 0 } else { self.ranges.len() }
    }

    /// The corner at the far end of the parameters for which `is_far` is set.
    pub(crate) fn corner(&self, is_far: [bool; 2]) -> &[Real] {
        let [row, column] = [0, 1].map(|axis| usize::from(is_far[axis]) * (self.orders[axis] - 1));
        &self.coordinates[(row * self.orders[1] + column) * self.dimension()..][..self.dimension()]
    }

    /// Whether all control points are one.
    pub(crate) fn is_collapsed(&self) -> Result<bool> {
        self.points().skip(1).try_fold(true, |all, point| {
            Ok(all && Real::lists_are_equal(point, self.corner([false; 2]))?)
        })
    }

    /// The shape's parameters at these of the net; those that are missing count as 0.
    pub(crate) fn global(&self, local: &[Real]) -> Result<Vec<Real>> {
        let convert = |(axis, [low, high]): (usize, &[Real; 2])| {
            local.get(axis).map_or(Ok(low.clone()), |t| low.add(&high.sub(low)?.mul(t)?))
        };
        self.ranges.iter().enumerate().map(convert).collect()
    }

    pub(crate) fn homogeneous(&self) -> Result<Vec<Vec<Real>>> {
        let lift = |(index, point): (usize, &[Real])| {
            let weight = self.weights.get(index).cloned().unwrap_or(1.into());
            point.iter().map(|c| c.mul(&weight)).chain([Ok(weight.clone())]).collect()
        };
        self.points().enumerate().map(lift).collect()
    }

    /// The point at the net's own parameters.
    pub(crate) fn at(&self, local: &[Real]) -> Result<Vec<Real>> {
        let ends: Option<Vec<bool>> = local.iter().map(as_end).collect();
        if let Some(ends) = ends {
            return Ok(self.corner([0, 1].map(|axis| ends.get(axis) == Some(&true))).to_vec());
        }
        let mut points = self.homogeneous()?;
        for (axis, t) in local.iter().enumerate().rev() {
            let value = |line: &[Vec<Real>]| Ok(subdivide(line.to_vec(), t)?[1].swap_remove(0));
            points = points.chunks(self.orders[axis]).map(value).collect::<Result<_>>()?;
        }
        let weight = points[0].pop().unwrap_or(1.into());
        let coordinate = |(axis, c): (usize, &Real)| match self.constant_coordinate(axis) {
            Some(constant) => Ok(constant.clone()),
            None => c.div(&weight),
        };
        points[0].iter().enumerate().map(coordinate).collect()
    }

    /// The coordinate that all control points are known without any work to share.
    pub(crate) fn constant_coordinate(&self, axis: usize) -> Option<&Real> {
        let first = &self.coordinates[axis];
        self.points().skip(1).all(|point| point[axis].is_same(first)).then_some(first)
    }

    /// A positive multiple of a curve's derivative at an end: the leg of its control polygon there.
    pub(crate) fn end_leg(&self, is_far: bool) -> Result<Vec<Real>> {
        let first = if is_far { self.orders[0].saturating_sub(2) } else { 0 };
        let point = |index: usize| self.points().nth(index).unwrap_or(self.corner([true; 2]));
        point(first + 1).iter().zip(point(first)).map(|(to, from)| to.sub(from)).collect()
    }

    /// A positive multiple of a curve's derivative at its own parameter.
    pub(crate) fn direction(&self, t: &Real) -> Result<Vec<Real>> {
        let points = self.homogeneous()?;
        if points.len() < 2 {
            return Ok(vec![0.into(); self.dimension()]);
        }
        let [a, b] = [0, 1].map(|skip| {
            subdivide(points[skip..points.len() - 1 + skip].to_vec(), t)
                .map(|[_, mut right]| right.swap_remove(0))
        });
        let a = a?;
        let b = b?;
        let w = self.dimension();
        (0..w).map(|k| b[k].mul(&a[w])?.sub(&a[k].mul(&b[w])?)).collect()
    }

    /// The parts between neighbouring cuts along an axis. These ascend on any scale, from one end
    /// of the net to the other.
    pub(crate) fn slices(&self, axis: usize, cuts: &[Real]) -> Result<Vec<Self>> {
        let end = &cuts[cuts.len() - 1];
        let mut slices = Vec::new();
        let mut rest = self.clone();
        for pair in cuts[..cuts.len() - 1].windows(2) {
            let [before, after] =
                rest.split(&pair[1].sub(&pair[0])?.div(&end.sub(&pair[0])?)?, axis)?;
            slices.push(before);
            rest = after;
        }
        slices.push(rest);
        Ok(slices)
    }

    /// The two nets on either side of the net's own parameter `t` along an axis.
    pub(crate) fn split(&self, t: &Real, axis: usize) -> Result<[Self; 2]> {
        let points = self.homogeneous()?;
        let mut halves = [points.clone(), points.clone()];
        let strides = [self.orders[1], 1];
        for line in 0..self.orders[1 - axis] {
            let indices =
                (0..self.orders[axis]).map(|k| line * strides[1 - axis] + k * strides[axis]);
            for (half, part) in halves
                .iter_mut()
                .zip(subdivide(indices.clone().map(|index| points[index].clone()).collect(), t)?)
            {
                for (index, point) in indices.clone().zip(part) {
                    half[index] = point;
                }
            }
        }
        let middle = self.global(&[t.clone(), t.clone()])?.swap_remove(axis);
        let build = |side: usize, points| {
            let mut ranges = self.ranges.to_vec();
            ranges[axis][1 - side] = middle.clone();
            Self::from_homogeneous(self.orders, points, ranges)
        };
        let [low, high] = halves;
        Ok([build(0, low)?, build(1, high)?])
    }
}

pub(super) fn check_weights(weights: &[Real], points: usize) -> Result<()> {
    if !weights.is_empty() && weights.len() != points {
        return Err(Error::domain(format!(
            "each point needs a weight, but there are {} and {}",
            counted(points, "point"),
            counted(weights.len(), "weight")
        )));
    }
    for (index, weight) in weights.iter().enumerate() {
        if weight.signum()? <= 0 {
            return Err(Error::domain(format!(
                "weight {index} is {}, but weights must be positive",
                weight.brief()
            )));
        }
    }
    Ok(())
}

/// Whether a parameter is 1 rather than 0, if it is known without any work to be one of them.
pub(crate) fn as_end(t: &Real) -> Option<bool> {
    match t.as_rational()?.to_i64()? {
        0 => Some(false),
        1 => Some(true),
        _ => None,
    }
}
