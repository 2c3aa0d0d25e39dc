//! Lednicer's airfoil format: a line with the numbers of points on the upper and the lower side,
//! and then each side from the leading edge back.

use super::cell::Row;
use crate::report::Skipped;

/// The number of points on the upper side, if the rows are in this format.
fn upper_side(rows: &[Row]) -> Option<usize> {
    let [counts, points @ ..] = rows else { return None };
    let count = |column| counts.rough(column).filter(|count| count.fract() == 0.0 && *count > 1.0);
    let total = count(0)? + count(1)?;
    let xs: Vec<f64> = points.iter().map(|row| row.rough(0)).collect::<Option<_>>()?;
    let low = xs.iter().copied().reduce(f64::min)?;
    let high = xs.iter().copied().reduce(f64::max)?;
    let mut returns = (1..xs.len()).filter(|&k| xs[k - 1] - xs[k] > (high - low) / 2.0);
    let upper = returns.next().filter(|_| returns.next().is_none())?;
    let sides_meet = [0, 1].iter().all(|&k| points[0].rough(k) == points[upper].rough(k));
    let are_right = count(0)? == upper as f64
        && total == xs.len() as f64
        && (sides_meet || points[upper].follows_gap);
    // Some files miscount. Their counts still stand apart, and far outside a chord of 1.
    let stand_apart = points[0].follows_gap && high < 1.5 && low > -0.5;
    let has_form = counts.cells.len() == 2 && xs[0] - low < (high - low) / 2.0;
    (has_form && (are_right || stand_apart)).then_some(upper)
}

/// Drops the counts, and puts the points in the order of the outline, as other airfoil files have
/// them: from the trailing edge over the upper side and back along the lower.
pub(super) fn unfold(rows: &mut Vec<Row>, skipped: &mut Skipped) {
    let Some(upper) = upper_side(rows) else { return };
    let counts = rows.remove(0);
    rows[..upper].reverse();
    if [0, 1].iter().all(|&column| rows[upper - 1].rough(column) == rows[upper].rough(column)) {
        rows.remove(upper);
    }
    let message = "skipped the counts of a Lednicer airfoil; its points are put in order around it";
    skipped.warn(message.into(), Some(counts.line));
}
