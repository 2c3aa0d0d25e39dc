//! The real points of a rational univariate representation. They share its long polynomials, and
//! the coordinates of a point share one search for a precision.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use pappus_arith::{Ball, Rational, Result, budget};
use pappus_poly::{Poly, UPoly, Var};

use super::{Level, Tower};
use crate::real::Generators;
use crate::{Definition, Exact, Real};

/// Sorting and printing ask for up to this many bits, and fewer cost no less.
const LEAST_BITS: u64 = 136;

/// The points `numerator / f'`, at the roots of a square-free `f`.
#[derive(Clone, Debug)]
pub struct Representation {
    /// The polynomial.
    pub f: UPoly,
    /// For each coordinate, its variable and its numerator.
    pub coordinates: Vec<(Var, UPoly)>,
}

/// What the points at the irrational roots share.
struct Shared {
    t: Var,
    /// The factor of `f` with those roots.
    rest: UPoly,
    slope: UPoly,
    numerators: Vec<UPoly>,
    /// For each numerator: the factor of `rest` at whose roots it vanishes, and the cofactor.
    zeros: Vec<OnceLock<[UPoly; 2]>>,
}

struct Point {
    shared: Arc<Shared>,
    tower: Tower,
    known: Mutex<Known>,
}

#[derive(Clone, Default)]
struct Known {
    precision: u64,
    /// The bits that evaluation loses to cancellation, as far as seen.
    guard: u64,
    coordinates: Vec<Ball>,
}

struct Coordinate {
    point: Arc<Point>,
    index: usize,
}

impl Representation {
    /// One tower above `base` for each real point.
    pub fn real_points(self, base: &Tower) -> Result<Vec<Tower>> {
        let (vars, numerators): (Vec<Var>, Vec<UPoly>) = self.coordinates.into_iter().unzip();
        let t = Var::fresh("t", |var| base.has(var) || vars.contains(&var));
        let slope = self.f.derivative();
        let (rationals, rest) = self.f.primitive().split_rational_roots()?;
        let mut towers = Vec::new();
        for root in rationals {
            let length = self.f.degree();
            let denominator = slope.cleared_value(&root, length)?;
            let mut tower = base.clone();
            for (&var, numerator) in vars.iter().zip(&numerators) {
                let value =
                    Rational::ratio(numerator.cleared_value(&root, length)?, denominator.clone());
                let linear = Poly::from(var) - Poly::constant(value.clone());
                tower = tower.with_root(var, linear.primitive(), 0, value.into());
            }
            towers.push(tower);
        }
        if rest.degree() == 0 {
            return Ok(towers);
        }

        let roots = base.extend_by_simple_roots(Poly::from_dense(t, &rest), t)?;
        let linear = |(&var, numerator): (&Var, &UPoly)| {
            Ok(Arc::new(
                Poly::from_dense(t, &slope).mul(&var.into())? - Poly::from_dense(t, numerator),
            ))
        };
        let levels: Vec<Arc<Poly>> =
            vars.iter().zip(&numerators).map(linear).collect::<Result<_>>()?;
        let zeros = vec![OnceLock::new(); vars.len()];
        let shared = Arc::new(Shared { t, rest, slope, numerators, zeros });
        let extended = |index: usize| {
            let mut tower = roots[index].clone();
            let point =
                Point { shared: shared.clone(), tower: tower.clone(), known: Mutex::default() };
            let point = Arc::new(point);
            point.enclose(LEAST_BITS)?;
            for (index, (&var, poly)) in vars.iter().zip(&levels).enumerate() {
                let value = match point.vanishes(index)? {
                    true => 0.into(),
                    false => Real::new(Coordinate { point: point.clone(), index }),
                };
                tower = tower.with_level(Level {
                    var,
                    poly: poly.clone(),
                    branch: 0,
                    value,
                    factors: Arc::default(),
                    reducer: Arc::default(),
                });
            }
            Ok(tower)
        };
        let is_long = shared.rest.degree() * roots.len() > 500;
        towers.extend(budget::parallel_map("refining solutions", roots.len(), is_long, extended)?);
        Ok(towers)
    }
}

impl Point {
    /// Balls around the coordinates, whose common denominator is good to this precision.
    fn enclose(&self, precision: u64) -> Result<Vec<Ball>> {
        // The lock is not held during the work, which may hand tasks to other threads.
        let lock = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let mut known = lock().clone();
        let Shared { t, slope, numerators, .. } = &*self.shared;
        while known.precision < precision {
            let working = precision + known.guard + 16;
            let root = self.tower.coordinate(*t).ball(working)?.with_precision(working);
            let denominator = slope.enclose(&root);
            if !denominator.is_accurate_to(precision) {
                let accuracy = denominator.mignitude().log2() - denominator.radius().log2();
                let missing = if accuracy > 0.0 { precision - accuracy as u64 } else { working };
                known.guard += missing + 16;
                continue;
            }
            let quotient = |numerator: &UPoly| {
                budget::check()?;
                let ball = numerator.enclose(&root).div(&denominator);
                Ok(ball.expect("the denominator is not zero").with_precision(precision + 16))
            };
            known.coordinates = numerators.iter().map(quotient).collect::<Result<_>>()?;
            known.precision = precision;
            *lock() = known.clone();
        }
        Ok(known.coordinates)
    }

    fn vanishes(&self, index: usize) -> Result<bool> {
        if self.enclose(LEAST_BITS)?[index].excludes_zero() {
            return Ok(false);
        }
        let Shared { t, rest, numerators, zeros, .. } = &*self.shared;
        let factors = match zeros[index].get() {
            Some(factors) => factors,
            None => {
                let common = rest.gcd(&numerators[index])?;
                let cofactor = rest.exact_div(&common)?.unwrap_or_default();
                zeros[index].get_or_init(|| [common, cofactor])
            }
        };
        Ok(*self.tower.coordinate(*t).vanishing_factor(factors)? == factors[0])
    }
}

impl Definition for Coordinate {
    fn enclose(&self, precision: u64) -> Result<Option<Ball>> {
        Ok(Some(self.point.enclose(precision)?[self.index].with_precision(precision + 16)))
    }

    fn exact(&self, this: &Real) -> Result<Exact> {
        let Shared { t, slope, numerators, .. } = &*self.point.shared;
        let numerator = Poly::from_dense(*t, &numerators[self.index]);
        let denominator = Poly::from_dense(*t, slope);
        Exact { tower: self.tower(), numerator, denominator }.exact(this)
    }

    fn degree(&self) -> f64 {
        self.tower().degree()
    }

    fn generators(&self, _: &Real) -> Generators {
        self.tower().generators()
    }
}

impl Coordinate {
    /// The level of the root alone.
    fn tower(&self) -> Tower {
        self.point.tower.needed_by(&[&self.point.shared.t.into()])
    }
}
