//! The arcs of a correspondence `c(s, t) = 0` between the parameters of two curves that overlap.

use pappus_arith::{Rational, Result};
use pappus_elim::resultant;
use pappus_poly::Poly;
use pappus_roots::{Real, Tower};
use pappus_solve::{Plane, keep};

use crate::shape::is_within;

/// A square-free correspondence, on a range of `s` and a range of `t` or its whole line.
pub(super) struct Correspondence<'a> {
    pub plane: Plane<'a>,
    pub curve: &'a Poly,
    pub range: &'a [Real; 2],
    pub other: &'a Option<[Real; 2]>,
    /// Whether only the points with `s < t` count.
    pub is_ordered: bool,
}

/// An arc on which `t` is a monotone function of `s`.
pub(super) struct MonotoneArc {
    /// Ascending.
    pub s: [Real; 2],
    /// `None` if it goes to infinity.
    pub t: Option<[Real; 2]>,
}

impl Correspondence<'_> {
    /// The arcs within the ranges, and the points above their ends that are on no arc. Every
    /// isolated point is among these.
    ///
    /// Between the values of `s` where the curve turns, leaves the range, goes to infinity or has
    /// a singular point, its branches keep their order.
    pub fn arcs(&self) -> Result<(Vec<MonotoneArc>, Vec<Tower>)> {
        let [s, t] = self.plane.axes;
        let events = self.events()?;
        let fibres: Vec<Vec<Tower>> =
            events.iter().map(|event| event.extend(self.curve, t)).collect::<Result<_>>()?;
        let mut is_used: Vec<Vec<bool>> =
            fibres.iter().map(|fibre| vec![false; fibre.len()]).collect();
        let mut arcs = Vec::new();
        for left in 0..events.len() - 1 {
            let span = [left, left + 1].map(|index| events[index].coordinate(s));
            let starts = self.limits(&span, 0, &fibres[left])?;
            let ends = self.limits(&span, 1, &fibres[left + 1])?;
            for (start, end) in starts.into_iter().zip(ends) {
                let mut take = |event: usize, limit: Option<usize>| {
                    is_used[event][limit?] = true;
                    Some(fibres[event][limit?].coordinate(t))
                };
                let limits = take(left, start).zip(take(left + 1, end));
                arcs.push(MonotoneArc { s: span.clone(), t: limits.map(Into::into) });
            }
        }
        let points = fibres.into_iter().flatten().zip(is_used.concat());
        Ok((arcs, points.filter(|(_, is_used)| !is_used).map(|(tower, _)| tower).collect()))
    }

    /// The values of `s` in its range at which the branches can change, ascending.
    fn events(&self) -> Result<Vec<Tower>> {
        let [s, t] = self.plane.axes;
        let c = self.curve;
        let all_ends = self.range.iter().chain(self.other.iter().flatten());
        let (base, ends) = self.plane.base.join_all(all_ends)?;
        let mut polys =
            vec![resultant(c, &c.derivative(t), t)?, resultant(c, &c.derivative(s), t)?];
        polys.extend(ends[..2].iter().map(|end| Poly::from(s) - end));
        for line in ends[2..].iter().cloned().chain(self.is_ordered.then(|| s.into())) {
            polys.push(c.substitute(&[(t, line)])?);
        }
        let mut product = Poly::one();
        for poly in polys {
            let poly = base.trim(&poly, s)?;
            if poly.has(s) {
                product = base.product(&product, &poly)?;
            }
        }
        let range = Some(self.range.clone());
        keep(base.extend(&product, s)?, |event| is_within(&range, &event.coordinate(s)))
    }

    /// For each wanted branch over a span, the point of the fibre at one of the span's ends that it
    /// tends to; `None` for infinity. Near that end each branch stays between thresholds that part
    /// the fibre's points, which names its limit.
    fn limits(&self, span: &[Real; 2], end: usize, fibre: &[Tower]) -> Result<Vec<Option<usize>>> {
        let Plane { base, axes: [s, t] } = self.plane;
        let roots: Vec<Real> = fibre.iter().map(|tower| tower.coordinate(t)).collect();
        let thresholds = Real::rationals_around(&roots)?;
        let mut near = span.clone();
        for threshold in &thresholds {
            for tower in base.extend(&self.curve.at(t, threshold)?, s)? {
                let passage = tower.coordinate(s);
                if near[0].compare(&passage)?.is_lt() && passage.compare(&near[1])?.is_lt() {
                    near[1 - end] = passage;
                }
            }
        }
        let sample = near[0].rational_below(&near[1])?;
        let mut limits = Vec::new();
        for tower in base.extend(&self.curve.at(s, &sample)?, t)? {
            let branch = tower.coordinate(t);
            if is_within(self.other, &branch)?
                && (!self.is_ordered || branch.compare(&sample.clone().into())?.is_gt())
            {
                limits.push(gap_index(&branch, &thresholds)?);
            }
        }
        Ok(limits)
    }
}

/// Which two neighbouring thresholds a number is between, if any.
fn gap_index(number: &Real, thresholds: &[Rational]) -> Result<Option<usize>> {
    let mut passed = 0;
    for threshold in thresholds {
        passed += usize::from(number.compare_distinct(&threshold.clone().into())?.is_gt());
    }
    Ok((1..thresholds.len()).contains(&passed).then(|| passed - 1))
}
