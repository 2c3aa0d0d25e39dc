//! Formulas as control nets.

use pappus_arith::{Rational, Result, budget};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};

use super::{Objective, parameter_vars};
use crate::shape::{ControlNet, Formula, unit_range};

impl Formula {
    /// Control nets that make up the shape; `None` if a range is missing or holds a pole.
    pub(crate) fn nets(&self) -> Result<Option<Vec<ControlNet>>> {
        let (tower, mut locus) = self.locus(&Tower::default(), &parameter_vars())?;
        let is_moving = |poly: &Poly| poly.has_any(&locus.vars);
        let is_point = !locus.numerators.iter().chain([&locus.denominator]).any(is_moving);
        if is_point && matches!(locus.ranges[..], [None]) {
            locus.ranges = vec![Some(unit_range())];
        }
        let Some(ranges) = locus.ranges.iter().cloned().collect::<Option<Vec<[Real; 2]>>>() else {
            return Ok(None);
        };
        // The denominator keeps its sign if it has the same at all of its critical points, on the
        // boundary too.
        let objective = Objective::plain(&locus.denominator, &locus);
        let signs = objective
            .all_critical(&tower)?
            .iter()
            .map(|point| point.tower.sign(&locus.denominator))
            .collect::<Result<Vec<i32>>>()?;
        if signs.iter().any(|&sign| sign == 0 || sign != signs[0]) {
            return Ok(None);
        }
        locus.numerators.push(locus.denominator.clone());
        let polys: Vec<Poly> =
            locus.numerators.iter().map(|poly| poly.scale(&signs[0].into())).collect();
        let orders = [0, 1].map(|axis| {
            locus.vars.get(axis).map_or(1, |&var| {
                polys.iter().map(|p| p.degree(var)).fold(1, u32::max) as usize + 1
            })
        });
        budget::reserve("the shape", 100.0 * ((orders[0] * orders[1]) as f64).powi(2))?;
        let mut open = vec![(ranges, 0)];
        let mut nets = Vec::new();
        while let Some((ranges, depth)) = open.pop() {
            let points = control_points(&polys, &tower, &locus.vars, &ranges, orders)?;
            if points
                .iter()
                .map(|point| point[point.len() - 1].signum())
                .collect::<Result<Vec<i32>>>()?
                .iter()
                .all(|&sign| sign > 0)
            {
                nets.push(ControlNet::from_homogeneous(orders, points, ranges)?);
                continue;
            }
            let axis = depth % ranges.len();
            let middle = ranges[axis][0].add(&ranges[axis][1])?.div(&2.into())?;
            for side in [1, 0] {
                let mut half = ranges.clone();
                half[axis][1 - side] = middle.clone();
                open.push((half, depth + 1));
            }
        }
        Ok(Some(nets))
    }
}

/// The Bernstein coefficients of polynomials over ranges, as points row by row.
pub(crate) fn control_points(
    polys: &[Poly],
    tower: &Tower,
    vars: &[Var],
    ranges: &[[Real; 2]],
    orders: [usize; 2],
) -> Result<Vec<Vec<Real>>> {
    let (tower, ends) = tower.join_all(ranges.iter().flatten())?;
    let mut points = vec![polys.to_vec()];
    for ((&var, ends), order) in vars.iter().zip(ends.chunks(2)).zip(orders) {
        let stretched = [(var, &ends[0] + (&ends[1] - &ends[0]).mul(&var.into())?)];
        let mut refined = Vec::new();
        for point in &points {
            // Divide power k by its binomial coefficient; the rest undoes the forward differences.
            let mut differences = Vec::new();
            let mut weight = Rational::ONE;
            let point: Vec<Poly> =
                point.iter().map(|poly| poly.substitute(&stretched)).collect::<Result<_>>()?;
            for k in 0..order {
                differences.push(
                    point
                        .iter()
                        .map(|poly| poly.coefficient(var, k as u32).scale(&weight))
                        .collect::<Vec<Poly>>(),
                );
                weight = weight * Rational::ratio(k + 1, (order - 1 - k).max(1));
            }
            while !differences.is_empty() {
                budget::check()?;
                refined.push(differences[0].clone());
                differences = differences
                    .windows(2)
                    .map(|pair| pair[0].iter().zip(&pair[1]).map(|(a, b)| a + b).collect())
                    .collect();
            }
        }
        points = refined;
    }
    Ok(points.iter().map(|point| point.iter().map(|poly| tower.value(poly)).collect()).collect())
}
