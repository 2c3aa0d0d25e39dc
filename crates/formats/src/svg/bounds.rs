//! The exact box around SVG's shapes, whose pieces are cubics at most, or conic arcs.

use pappus_arith::{Rational, Result, budget};
use pappus_geometry::{ControlNet, Shape, Spline};
use pappus_roots::Real;

/// The Bernstein coefficients of a quadratic that vanishes where one coordinate turns back; `None`
/// for a straight piece.
fn slope(net: &ControlNet, axis: usize) -> Result<Option<[Real; 3]>> {
    let values: Vec<&Real> = net.points().map(|point| &point[axis]).collect();
    let weight = |k: usize| net.weights().get(k).cloned().unwrap_or(1.into());
    let rise =
        |from: usize, to: usize| values[to].sub(values[from])?.mul(&weight(from))?.mul(&weight(to));
    Ok(match values.len() {
        3 => Some([rise(0, 1)?, rise(0, 2)?.mul(&Rational::ratio(1, 2).into())?, rise(1, 2)?]),
        4 => Some([rise(0, 1)?, rise(1, 2)?, rise(2, 3)?]),
        _ => None,
    })
}

fn roots([first, middle, last]: [Real; 3]) -> Result<Vec<Real>> {
    // The polynomial is a t^2 - 2 b t + first.
    let b = first.sub(&middle)?;
    let a = b.add(&last.sub(&middle)?)?;
    let discriminant = middle.pow(2)?.sub(&first.mul(&last)?)?;
    if discriminant.signum()? <= 0 {
        return Ok(Vec::new());
    } else if a.signum()? == 0 {
        return Ok(vec![first.div(&b.add(&b)?)?]);
    }
    let root = discriminant.sqrt()?;
    Ok(vec![b.sub(&root)?.div(&a)?, b.add(&root)?.div(&a)?])
}

/// One coordinate at the ends of a piece, and where it turns back.
fn extremes(net: &ControlNet, axis: usize) -> Result<Vec<Real>> {
    let ends = net.points().next().into_iter().chain(net.points().last());
    let mut values: Vec<Real> = ends.map(|point| point[axis].clone()).collect();
    let Some(slope) = slope(net, axis)? else { return Ok(values) };
    let piece = Shape::from(Spline::new(vec![net.over(vec![[0.into(), 1.into()]])])?);
    for t in roots(slope)? {
        if t.signum()? > 0 && t.compare(&1.into())?.is_lt() {
            values.push(piece.evaluate(&[t])?.swap_remove(axis));
        }
    }
    Ok(values)
}

/// Whether the control points are in the range, and with them the piece.
fn lies_within(net: &ControlNet, axis: usize, [low, high]: &[Real; 2]) -> Result<bool> {
    for point in net.points() {
        if point[axis].compare(low)?.is_lt() || point[axis].compare(high)?.is_gt() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The least and greatest coordinate along an axis; `None` if there are no shapes.
pub(super) fn range<'a>(
    splines: impl Iterator<Item = &'a Shape>,
    axis: usize,
) -> Result<Option<[Real; 2]>> {
    let mut range: Option<[Real; 2]> = None;
    for shape in splines {
        let Shape::Spline(spline) = shape else { continue };
        for net in spline.nets() {
            budget::check()?;
            if let Some(range) = &range
                && lies_within(net, axis, range)?
            {
                continue;
            }
            for value in extremes(net, axis)? {
                let [low, high] = range.get_or_insert_with(|| [value.clone(), value.clone()]);
                if value.compare(low)?.is_lt() {
                    *low = value;
                } else if value.compare(high)?.is_gt() {
                    *high = value;
                }
            }
        }
    }
    Ok(range)
}
