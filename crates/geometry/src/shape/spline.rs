//! Shapes made of Bézier pieces.

use std::sync::Arc;

use pappus_arith::{Error, Result, budget, counted};
use pappus_roots::Real;

use super::net::unit_range;
use super::{Affine, ControlNet, Shape, common_dimension, missing_axis, not_inside};

/// One or more curve pieces in the order of their parameter, or one or more patches.
#[derive(Clone, Debug)]
pub struct Spline {
    nets: Vec<Arc<ControlNet>>,
}

impl Spline {
    /// From nets of one kind. The ranges of a curve's pieces must ascend.
    pub fn new(nets: Vec<ControlNet>) -> Result<Self> {
        common_dimension(nets.iter().map(ControlNet::dimension), "piece")?;
        for (index, net) in nets.iter().enumerate() {
            let mut is_ordered = true;
            if index > 0
                && let [[start, _]] = net.ranges()
            {
                is_ordered = nets[index - 1].ranges()[0][1].compare(start)?.is_le();
            }
            for [low, high] in net.ranges() {
                is_ordered &= low.compare(high)?.is_lt();
            }
            if net.ranges().len() != nets[0].ranges().len() {
                return Err(Error::domain(format!(
                    "curves and patches do not mix: piece {index} differs from piece 0"
                )));
            } else if !is_ordered {
                return Err(Error::domain(format!(
                    "the range of piece {index} is empty, or starts before the previous one ends"
                )));
            }
        }
        // Collecting in place would keep the room of the far larger nets.
        let mut shared = Vec::with_capacity(nets.len());
        shared.extend(nets.into_iter().map(Arc::new));
        Ok(Self { nets: shared })
    }

    /// A Bézier curve over 0..1, with a weight for each point or none.
    pub fn bezier(points: Vec<Vec<Real>>, weights: Vec<Real>) -> Result<Self> {
        Self::new(vec![ControlNet::curve(points, weights, unit_range())?])
    }

    /// Straight pieces, piece i over i..i+1.
    pub fn polyline(points: Vec<Vec<Real>>) -> Result<Self> {
        common_dimension(points.iter().map(Vec::len), "point")?;
        if points.len() == 1 {
            return Self::bezier(points, Vec::new());
        }
        let piece = |(pair, start): (&[Vec<Real>], usize)| {
            budget::check().and_then(|()| {
                ControlNet::curve(pair.to_vec(), Vec::new(), [start.into(), (start + 1).into()])
            })
        };
        Self::new(points.windows(2).zip(0..).map(piece).collect::<Result<_>>()?)
    }

    /// A Bézier patch in space; the outer list runs along u.
    pub fn patch(rows: Vec<Vec<Vec<Real>>>, weights: Vec<Vec<Real>>) -> Result<Self> {
        let orders = grid_size(&rows, &weights)?;
        Self::new(vec![ControlNet::new(
            orders,
            rows.concat(),
            weights.concat(),
            vec![unit_range(); 2],
        )?])
    }

    /// The nets of these shapes in a row, each over its ranges; by default piece i runs over
    /// i..i+1.
    pub fn join(pieces: &[Shape], ranges: Option<Vec<Vec<[Real; 2]>>>) -> Result<Self> {
        let mut nets = Vec::new();
        for (index, piece) in pieces.iter().enumerate() {
            let Shape::Spline(spline) = piece else {
                return Err(Error::domain(format!(
                    "item {index} is {}, not a Bézier curve or patch",
                    piece.describe()
                )));
            };
            nets.extend(spline.nets());
        }
        let default = |(index, net): (usize, &&Arc<ControlNet>)| {
            [[index.into(), (index + 1).into()], unit_range()][..net.ranges().len()].to_vec()
        };
        let ranges = ranges.unwrap_or_else(|| nets.iter().enumerate().map(default).collect());
        if ranges.len() != nets.len()
            || nets.iter().zip(&ranges).any(|(net, given)| net.ranges().len() != given.len())
        {
            return Err(Error::domain(format!(
                "each piece needs one range for each of its parameters; the spline has {}",
                counted(nets.len(), "piece")
            )));
        }
        Self::new(nets.into_iter().zip(ranges).map(|(net, given)| net.over(given)).collect())
    }

    /// The nets.
    pub fn nets(&self) -> &[Arc<ControlNet>] {
        &self.nets
    }

    pub(super) fn evaluate(&self, parameters: &[Real]) -> Result<Vec<Real>> {
        // From the last net, so that at a gap between subpaths the later one counts.
        for net in self.nets.iter().rev() {
            let local =
                net.ranges().iter().zip(parameters).map(|(range, t)| local_parameter(range, t));
            if let Some(local) = local.collect::<Result<Option<Vec<Real>>>>()? {
                return net.at(&local);
            }
        }
        let values: Vec<String> = parameters.iter().map(Real::brief).collect();
        let shown = if let [only] = &values[..] {
            only.clone()
        } else {
            format!("({})", values.join(", "))
        };
        Err(Error::domain(format!("{shown} is outside the shape's range")))
    }

    pub(super) fn split(&self, at: &Real, axis: usize) -> Result<[Self; 2]> {
        let mut sides = [Vec::new(), Vec::new()];
        for net in &self.nets {
            let range = net.ranges().get(axis).ok_or_else(|| missing_axis(axis))?;
            match (
                at.compare(&range[1])?.is_ge(),
                at.compare(&range[0])?.is_le(),
                local_parameter(range, at)?,
            ) {
                (false, false, Some(t)) => {
                    let [before, after] = net.split(&t, axis)?;
                    sides[0].push(before);
                    sides[1].push(after);
                }
                (is_before, ..) => sides[usize::from(!is_before)].push(ControlNet::clone(net)),
            }
        }
        if sides.iter().any(Vec::is_empty) {
            return Err(not_inside(at));
        }
        let [low, high] = sides.map(Self::new);
        Ok([low?, high?])
    }

    pub(super) fn transform(&self, map: &Affine) -> Result<Self> {
        let image = |net: &Arc<ControlNet>| {
            budget::check()?;
            let points = net.points().map(|point| map.apply(point)).collect::<Result<_>>()?;
            ControlNet::new(net.orders(), points, net.weights().to_vec(), net.ranges().to_vec())
                .map(Arc::new)
        };
        Ok(Self { nets: self.nets.iter().map(image).collect::<Result<_>>()? })
    }
}

/// The net's own parameter for `t`, if that is in the range.
fn local_parameter([low, high]: &[Real; 2], t: &Real) -> Result<Option<Real>> {
    (low.compare(t)?.is_le() && t.compare(high)?.is_le())
        .then(|| t.sub(low)?.div(&high.sub(low)?))
        .transpose()
}

/// The numbers of rows and columns of a surface's points, which its weights, if any, must share.
pub(super) fn grid_size(rows: &[Vec<Vec<Real>>], weights: &[Vec<Real>]) -> Result<[usize; 2]> {
    if common_dimension(rows.iter().flatten().map(Vec::len), "point")? != 3 {
        return Err(Error::domain("the points of a surface need three coordinates"));
    }
    let width = rows[0].len();
    if let Some(index) = rows.iter().position(|row| row.len() != width) {
        return Err(Error::domain(format!(
            "row {index} has {}, but row 0 has {width}",
            counted(rows[index].len(), "point")
        )));
    }
    if let Some(index) = weights.iter().position(|row| row.len() != width) {
        return Err(Error::domain(format!(
            "row {index} of the weights has {}, but it needs {width}",
            counted(weights[index].len(), "item")
        )));
    }
    Ok([rows.len(), width])
}
