//! A root that the fast tier proved, as exact real numbers: Newton steps give its digits, and algebra is asked only
//! for its exact form.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use pappus_arith::{Ball, Interval, Result};
use pappus_roots::{Definition, Exact, Place, Real, precisions};
use pappus_solve::Plane;

use super::newton::GUARD_BITS;
use super::{Jet, Refiner, newton_step};
use crate::exact::{Critical, Objective, common_zeros, parameter_vars};
use crate::shape::Cell;

/// Where one parameter is.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Site {
    /// At 0, or at 1 if true.
    End(bool),
    /// At a root within this interval.
    Root(Interval),
}

impl Site {
    pub fn interval(self) -> Interval {
        match self {
            Self::End(is_far) => Interval::point(f64::from(is_far)),
            Self::Root(interval) => interval,
        }
    }

    /// Whether it is known to be in the cell, and a root not at an end of it.
    pub fn is_settled(self) -> bool {
        !matches!(self, Self::Root(interval) if interval.low <= 0.0 || interval.high >= 1.0)
    }
}

/// What holds at the root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Condition {
    /// Two plane curves meet.
    Crossing,
    /// The distance is stationary in the parameters that are not at an end.
    Stationary,
}

pub(crate) struct Certified {
    cells: [Arc<Cell>; 2],
    condition: Condition,
    sites: [Site; 2],
    /// The proved box, if it is too small for `sites` to tell.
    narrow_box: OnceLock<Box<[Ball; 2]>>,
    /// For the parameters that are not at an end.
    refiner: OnceLock<Refiner>,
    refined: Mutex<Option<Arc<Refined>>>,
    solved: OnceLock<Solved>,
}

struct Refined {
    precision: u64,
    parameters: [Ball; 2],
    points: [OnceLock<Option<Vec<Jet>>>; 2],
}

struct Solved {
    parameters: Vec<Real>,
    points: [Vec<Real>; 2],
    squared_distance: Real,
}

#[derive(Clone, Copy)]
enum Quantity {
    Parameter(usize),
    /// Of this cell's point.
    Coordinate(usize, usize),
    SquaredDistance,
}

impl Certified {
    pub fn new(cells: [Arc<Cell>; 2], condition: Condition, sites: [Site; 2]) -> Arc<Self> {
        Arc::new(Self {
            cells,
            condition,
            sites,
            narrow_box: OnceLock::new(),
            refiner: OnceLock::new(),
            refined: Mutex::new(None),
            solved: OnceLock::new(),
        })
    }

    /// The common normal of two curves, if a box inside both cells holds exactly one, and on it the squared distance is
    /// convex along each curve.
    pub fn lone_normal(cells: [Arc<Cell>; 2], sides: &[Ball; 2], precision: u64) -> Result<Option<Arc<Self>>> {
        let sites = sides.each_ref().map(|side| Site::Root(Interval::from_ball(side)));
        let normal = Self::new(cells, Condition::Stationary, sites);
        let Some(refiner) = Refiner::judge(sides, normal.step(sides, &[0, 1], precision)?).proved() else {
            return Ok(None);
        };
        let jacobian = normal.system(sides, &[0, 1], 1, precision)?;
        let is_convex = jacobian.is_some_and(|jacobian| [0, 3].iter().all(|&k| jacobian[k].sign() == Some(1)));
        _ = (normal.refiner.set(refiner), normal.narrow_box.set(sides.clone().into()));
        Ok((is_convex && sites.iter().all(|site| site.is_settled())).then_some(normal))
    }

    /// Which of the pair's parameters are this cell's.
    fn own(&self, side: usize) -> std::ops::Range<usize> {
        let first = self.cells[0].freedom();
        if side == 0 { 0..first } else { first..first + self.cells[1].freedom() }
    }

    fn number(self: &Arc<Self>, quantity: Quantity) -> Real {
        Real::new(Derived { root: self.clone(), quantity })
    }

    /// A cell's own parameters.
    pub fn parameters(self: &Arc<Self>, side: usize) -> Vec<Real> {
        let parameter = |index: usize| match self.sites[index] {
            Site::End(is_far) => i32::from(is_far).into(),
            Site::Root(_) => self.number(Quantity::Parameter(index)),
        };
        self.own(side).map(parameter).collect()
    }

    /// A cell's point.
    pub fn point(self: &Arc<Self>, side: usize) -> Vec<Real> {
        let mut corner = Some([false; 2]);
        for (axis, site) in self.sites[self.own(side)].iter().enumerate() {
            match (site, &mut corner) {
                (&Site::End(is_far), Some(corner)) => corner[axis] = is_far,
                _ => corner = None,
            }
        }
        let moving =
            || (0..self.cells[side].dimension()).map(|axis| self.number(Quantity::Coordinate(side, axis))).collect();
        corner.map_or_else(moving, |corner| self.cells[side].corner(corner).to_vec())
    }

    pub fn squared_distance(self: &Arc<Self>) -> Result<Real> {
        match self.sites {
            [Site::End(_), Site::End(_)] => Real::squared_distance(&self.point(0), &self.point(1)),
            _ => Ok(self.number(Quantity::SquaredDistance)),
        }
    }

    /// The equations' values if `order` is 0, or their Jacobian if it is 1, row by row.
    fn system(&self, at: &[Ball; 2], free: &[usize], order: usize, precision: u64) -> Result<Option<Vec<Ball>>> {
        let jet_order = order + usize::from(self.condition == Condition::Stationary);
        let jets = |side: usize| self.cells[side].jets(&at[self.own(side)], jet_order, precision);
        let (Some(a), Some(b)) = (jets(0)?, jets(1)?) else { return Ok(None) };
        // The derivatives of the gap, a - b, in coordinate k.
        let first = self.cells[0].freedom();
        let gaps: Vec<Ball> = a.iter().zip(&b).map(|(a, b)| &a.value - &b.value).collect();
        let gap = |k: usize| &gaps[k];
        let slope = |k: usize, i: usize| if i < first { a[k].first[i].clone() } else { -b[k].first[i - first].clone() };
        let bend = |k: usize, i: usize, j: usize| match (i < first, j < first) {
            (true, true) => a[k].second[i + j].clone(),
            (false, false) => -b[k].second[i + j - 2 * first].clone(),
            _ => Ball::ZERO,
        };
        let sum = |term: &dyn Fn(usize) -> Ball| (1..a.len()).fold(term(0), |sum, k| sum + term(k));
        let pairs = free.iter().flat_map(|&i| free.iter().map(move |&j| (i, j)));
        Ok(Some(match (self.condition, order) {
            (Condition::Crossing, 0) => gaps.clone(),
            (Condition::Crossing, _) => pairs.map(|(k, j)| slope(k, j)).collect(),
            (Condition::Stationary, 0) => free.iter().map(|&i| sum(&|k| gap(k) * slope(k, i))).collect(),
            (Condition::Stationary, _) => {
                pairs.map(|(i, j)| sum(&|k| slope(k, i) * slope(k, j) + gap(k) * bend(k, i, j))).collect()
            }
        }))
    }

    /// Both parameters, from those that are not at an end.
    fn with_ends(&self, free: &[Ball], precision: u64) -> [Ball; 2] {
        let mut free = free.iter();
        self.sites.map(|site| match site {
            Site::End(is_far) => Ball::from_int(&i32::from(is_far).into(), precision),
            Site::Root(_) => free.next().cloned().unwrap_or(Ball::ZERO),
        })
    }

    fn step(&self, balls: &[Ball], free: &[usize], precision: u64) -> Result<Option<Vec<Ball>>> {
        let middle: Vec<Ball> = balls.iter().map(Ball::center).collect();
        let at = |balls: &[Ball], order: usize| self.system(&self.with_ends(balls, precision), free, order, precision);
        let rows = |jacobian: Vec<Ball>| jacobian.chunks(free.len()).map(<[Ball]>::to_vec).collect::<Vec<_>>();
        Ok(at(&middle, 0)?
            .zip(at(balls, 1)?)
            .and_then(|(values, jacobian)| newton_step(&middle, &values, &rows(jacobian))))
    }

    fn refine(&self, precision: u64) -> Result<Arc<Refined>> {
        let lock = || self.refined.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = lock().as_ref().filter(|known| known.precision >= precision) {
            return Ok(known.clone());
        }
        let free: Vec<usize> = (0..2).filter(|&index| matches!(self.sites[index], Site::Root(_))).collect();
        let refiner = self.refiner.get_or_init(|| Refiner::new(free.iter().map(|&index| self.sites[index].interval())));
        let by_algebra = |&index: &usize| self.solve()?.parameters[index].ball(precision + GUARD_BITS);
        let balls = refiner
            .refine(precision, |balls, bits| self.step(balls, &free, bits))?
            .map_or_else(|| free.iter().map(by_algebra).collect(), Ok)?;
        let parameters = self.with_ends(&balls, precision + GUARD_BITS);
        Ok(lock().insert(Arc::new(Refined { precision, parameters, points: Default::default() })).clone())
    }

    /// The same root from the exact tier: the only one of the face's that is in the proved box.
    fn solve(&self) -> Result<&Solved> {
        if let Some(solved) = self.solved.get() {
            return Ok(solved);
        }
        let vars = parameter_vars();
        let (base, a) = self.cells[0].locus(&Place::default(), &vars)?;
        let (base, b) = self.cells[1].locus(&base, &vars[a.vars.len()..])?;
        let objective = Objective::squared_length(a.minus(&b)?)?;
        let gap = &objective.domain;
        let face: Vec<Option<usize>> = self.sites[..gap.vars.len()]
            .iter()
            .map(|site| if let Site::End(end) = site { Some(usize::from(*end)) } else { None })
            .collect();
        let mut candidates = match self.condition {
            Condition::Stationary => objective.critical_on(&base, &face)?,
            Condition::Crossing => {
                let (places, _) = common_zeros(
                    Plane { base: &base, axes: vars },
                    &gap.numerators[0],
                    &gap.numerators[1],
                    &gap.denominator,
                )?;
                places.into_iter().map(|place| Critical { place, face: face.clone(), is_sample: true }).collect()
            }
        };
        for precision in precisions(64) {
            if candidates.len() <= 1 {
                break;
            }
            let sides = self
                .narrow_box
                .get()
                .map_or_else(|| self.sites.map(|site| site.interval().to_ball(precision)), |sides| (**sides).clone());
            let mut left = Vec::new();
            for candidate in candidates {
                let balls = gap
                    .parameters(&candidate.place)
                    .iter()
                    .map(|t| t.ball(precision))
                    .collect::<Result<Vec<Ball>>>()?;
                let is_apart = |(ball, side): (&Ball, &Ball)| (ball - side).excludes_zero();
                left.extend((!balls.iter().zip(&sides).any(is_apart)).then_some(candidate));
            }
            candidates = left;
        }
        let root = candidates.pop().expect("the exact tier finds every simple root");
        let parameters = gap
            .vars
            .iter()
            .map(|&var| objective.quotient_at(&root, &var.into(), &pappus_poly::Poly::one()))
            .collect::<Result<_>>()?;
        let solved = Solved {
            squared_distance: objective.value(&root)?,
            parameters,
            points: [objective.point(&root, &a)?, objective.point(&root, &b)?],
        };
        Ok(self.solved.get_or_init(|| solved))
    }
}

struct Derived {
    root: Arc<Certified>,
    quantity: Quantity,
}

impl Definition for Derived {
    fn enclose(&self, precision: u64) -> Result<Option<Ball>> {
        let (root, refined) = (&self.root, self.root.refine(precision)?);
        let point = |side: usize| match refined.points[side].get() {
            Some(known) => Ok(known.as_ref()),
            None => {
                let jets =
                    root.cells[side].jets(&refined.parameters[root.own(side)], 0, refined.precision + GUARD_BITS)?;
                Ok::<_, pappus_arith::Error>(refined.points[side].get_or_init(|| jets).as_ref())
            }
        };
        Ok(match self.quantity {
            Quantity::Parameter(index) => Some(refined.parameters[index].clone()),
            Quantity::Coordinate(side, axis) => point(side)?.map(|jets| jets[axis].value.clone()),
            Quantity::SquaredDistance => point(0)?
                .zip(point(1)?)
                .map(|(a, b)| a.iter().zip(b).fold(Ball::ZERO, |sum, (a, b)| sum + (&a.value - &b.value).pow(2))),
        })
    }

    fn exact(&self, _: &Real) -> Result<Exact> {
        let Solved { parameters, points, squared_distance } = self.root.solve()?;
        match self.quantity {
            Quantity::Parameter(index) => parameters[index].exact(),
            Quantity::Coordinate(side, axis) => points[side][axis].exact(),
            Quantity::SquaredDistance => squared_distance.exact(),
        }
    }

    fn degree(&self) -> f64 {
        let factor = if self.root.condition == Condition::Crossing { 1 } else { 2 };
        let of_cell = |cell: &Arc<Cell>| {
            let coefficients = cell.points().flatten().map(Real::degree_estimate).fold(1.0, f64::max);
            coefficients
                * cell.orders().iter().map(|&order| (factor * (order - 1)).max(2) - 1).product::<usize>() as f64
        };
        2.0 * self.root.cells.iter().map(of_cell).product::<f64>()
    }
}
