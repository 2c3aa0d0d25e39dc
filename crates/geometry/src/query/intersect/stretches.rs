//! Joining the overlaps of pairs of parts into those of whole shapes.

use pappus_arith::{Result, budget};
use pappus_roots::Real;

use crate::pair::Overlap;

/// An overlap in the shapes' parameters.
pub(super) struct Stretch {
    pub overlap: Overlap,
    /// Tells the curves of nested unions apart, which repeat their parameters.
    pub members: [usize; 2],
}

impl Stretch {
    /// Only stretches with the same outline can continue each other.
    fn outline(&self) -> ([usize; 2], [bool; 2], [usize; 2]) {
        (self.overlap.parts, self.overlap.ranges.each_ref().map(Option::is_some), self.members)
    }

    fn ends(&self, end: usize) -> Vec<Real> {
        self.overlap.ranges.iter().flatten().map(|range| range[end].clone()).collect()
    }

    fn is_forward(&self) -> Result<bool> {
        self.overlap.ranges[1].as_ref().map_or(Ok(true), |[a, b]| Ok(a.compare(b)?.is_lt()))
    }
}

/// Overlaps in order, each extended by those that continue it in the same direction.
pub(super) fn joined(stretches: Vec<Stretch>) -> Result<Vec<Overlap>> {
    let sorted = Real::sort_by(stretches, |a, b| match a.outline().cmp(&b.outline()) {
        std::cmp::Ordering::Equal => Real::compare_lists(&a.ends(0), &b.ends(0)),
        order => Ok(order),
    })?;
    let mut result: Vec<Stretch> = Vec::new();
    let mut open: Vec<usize> = Vec::new();
    for stretch in sorted {
        budget::check()?;
        let start = stretch.ends(0);
        let mut continued = None;
        for index in std::mem::take(&mut open) {
            let earlier = &result[index];
            let end = earlier.ends(1);
            if earlier.outline() != stretch.outline()
                || end.is_empty()
                || end[0].compare(&start[0])?.is_lt()
            {
                continue;
            }
            open.push(index);
            if earlier.is_forward()? == stretch.is_forward()?
                && Real::lists_are_equal(&end, &start)?
            {
                continued = Some(index);
            }
        }
        if let Some(index) = continued {
            let ranges = result[index].overlap.ranges.iter_mut().flatten();
            for (range, end) in ranges.zip(stretch.ends(1)) {
                range[1] = end;
            }
        } else {
            open.push(result.len());
            result.push(stretch);
        }
    }
    Ok(result.into_iter().map(|stretch| stretch.overlap).collect())
}
