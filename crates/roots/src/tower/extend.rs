//! Extending a tower by the real roots of a polynomial.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use pappus_arith::{Ball, Rational, Result};
use pappus_poly::{Poly, UPoly, Var};

use super::{Level, Tower};
use crate::isolate::{Bracket, Coefficients, isolate, isolate_near};
use crate::real::Generators;
use crate::{Definition, Exact, Real};

impl Tower {
    /// One tower for each real root in `var` that the polynomial has here, ascending; none if it
    /// vanishes for all values.
    pub fn extend(&self, poly: &Poly, var: Var) -> Result<Vec<Self>> {
        self.with_simple_roots(poly, var)?
            .map_or(Ok(Vec::new()), |simple| self.extend_by_simple_roots(simple, var))
    }

    /// As [`Tower::extend`], for the roots in a window within `0..1`. Some just outside the window
    /// may come too.
    pub fn extend_within(
        &self,
        poly: &Poly,
        var: Var,
        window: &[Rational; 2],
    ) -> Result<Vec<Self>> {
        static UNNUMBERED: AtomicUsize = AtomicUsize::new(usize::MAX / 2);
        let Some(simple) = self.with_simple_roots(poly, var)? else { return Ok(Vec::new()) };
        let degree = simple.degree(var) as usize;
        let family = Family::new(self, simple.clone(), var);
        // The roots below the window are not counted, so these get branch numbers that no other
        // root has.
        if let Some(brackets) =
            if degree > 2 { isolate_near(&*family, degree, window)? } else { None }
        {
            return Ok(brackets
                .into_iter()
                .map(|bracket| family.root(UNNUMBERED.fetch_add(1, Relaxed), bracket))
                .collect());
        }
        let mut towers = Vec::new();
        for tower in self.extend_by_simple_roots(simple, var)? {
            let root = tower.coordinate(var);
            if root.compare(&window[0].clone().into())?.is_ge()
                && root.compare(&window[1].clone().into())?.is_le()
            {
                towers.push(tower);
            }
        }
        Ok(towers)
    }

    fn with_simple_roots(&self, poly: &Poly, var: Var) -> Result<Option<Poly>> {
        let mut poly = self.trim(poly, var)?;
        if !poly.has(var) {
            return Ok(None);
        }
        if poly.degree(var) == 1 && poly.vars().len() > 1 {
            return Ok(Some(poly));
        }
        let is_small = self.is_small_for(&[&poly])?;
        if is_small {
            poly = self.normalize(poly)?.primitive();
        }
        if let Some(dense) = poly.to_dense() {
            return Ok(Some(Poly::from_dense(var, &dense.squarefree_part()?)));
        }
        if self.are_proved_coprime([&poly, &poly.derivative(var)], var)? {
            return Ok(Some(poly));
        }
        // What repeats for all values of the tower's variables is far cheaper to remove.
        if poly.degree(var) > 2 {
            let plain = |poly: &Poly| poly.primitive_in(&[var])?.squarefree_part();
            poly = plain(&poly)?;
            if !is_small {
                poly = plain(&self.reduce(&poly)?)?;
            }
        }
        self.squarefree_part(&poly, var).map(Some)
    }

    /// As [`Tower::extend`], for a polynomial that keeps its leading coefficient here and has no
    /// multiple root.
    pub fn extend_by_simple_roots(&self, mut poly: Poly, var: Var) -> Result<Vec<Self>> {
        // Isolation cuts the line at -1, 0 and 1, so roots there are taken out first. Sort keys 1,
        // 3 and 5 put them between its four parts.
        let mut towers: Vec<(usize, Self)> = Vec::new();
        for (key, point) in [(1, -1), (3, 0), (5, 1)] {
            if poly.degree(var) > 1 && self.is_zero(&at_small_integer(&poly, var, point))? {
                let linear = Poly::from(var) - Poly::constant(point);
                poly = poly.pseudo_div_rem(&linear, var)?.0;
                towers.push((key, self.with_root(var, linear, 0, Rational::from(point).into())));
            }
        }
        if poly.degree(var) == 1 {
            let value = self.quotient(&-poly.coefficient(var, 0), &poly.coefficient(var, 1));
            let mut all: Vec<Self> = towers.into_iter().map(|(_, tower)| tower).collect();
            all.push(self.with_root(var, poly, 0, value));
            return Real::sort_by(all, |a, b| {
                a.coordinate(var).compare_distinct(&b.coordinate(var))
            });
        }
        let degree = poly.degree(var) as usize;
        let family = Family::new(self, poly, var);
        let brackets = isolate(&*family, degree)?.into_iter().enumerate();
        towers.extend(
            brackets.map(|(branch, bracket)| (2 * bracket.quarter(), family.root(branch, bracket))),
        );
        towers.sort_by_key(|(key, _)| *key);
        Ok(towers.into_iter().map(|(_, tower)| tower).collect())
    }
}

/// The polynomial at `var` = -1, 0 or 1, which needs no product.
fn at_small_integer(poly: &Poly, var: Var, point: i32) -> Poly {
    let column = poly.vars().iter().position(|&v| v == var).unwrap_or(0);
    let mut rows = Vec::new();
    let mut numerators = Vec::new();
    for (row, numerator) in poly.terms().filter(|(row, _)| point != 0 || row[column] == 0) {
        rows.extend(row.iter().enumerate().map(|(index, &e)| if index == column { 0 } else { e }));
        numerators.push(if point < 0 && row[column] % 2 == 1 {
            -numerator
        } else {
            numerator.clone()
        });
    }
    Poly::from_terms(poly.vars(), &rows, numerators, poly.denominator().clone())
}

/// A polynomial at a tower, shared by its real roots.
struct Family {
    below: Tower,
    var: Var,
    poly: Arc<Poly>,
    /// The coefficients: as integers if they are rational, otherwise as polynomials.
    dense: Option<UPoly>,
    coefficients: Vec<Poly>,
    factors: Arc<OnceLock<Vec<UPoly>>>,
}

impl Family {
    fn new(below: &Tower, poly: Poly, var: Var) -> Arc<Self> {
        let dense = poly.to_dense();
        let coefficients = if dense.is_some() { Vec::new() } else { poly.coefficients(var) };
        Arc::new(Self {
            below: below.clone(),
            var,
            poly: poly.into(),
            dense,
            coefficients,
            factors: Arc::default(),
        })
    }

    fn root(self: &Arc<Self>, branch: usize, bracket: Bracket) -> Tower {
        let reducer = Arc::default();
        let root = IsolatedRoot {
            family: self.clone(),
            branch,
            bracket: Mutex::new(bracket),
            reducer: Arc::clone(&reducer),
        };
        self.place(branch, Real::new(root), reducer)
    }

    fn place(&self, branch: usize, value: Real, reducer: Arc<OnceLock<Poly>>) -> Tower {
        let Self { below, var, poly, factors, .. } = self;
        let poly = poly.clone();
        below.with_level(Level {
            var: *var,
            poly,
            branch,
            value,
            factors: factors.clone(),
            reducer,
        })
    }
}

impl Coefficients for Family {
    fn at(&self, precision: u64) -> Result<Vec<Ball>> {
        pappus_arith::budget::reserve(
            "this precision",
            precision as f64 / 8.0 * f64::from(self.poly.degree(self.var)),
        )?;
        match &self.dense {
            Some(dense) => {
                Ok(dense.coefficients().iter().map(|c| Ball::from_int(c, precision)).collect())
            }
            None => self.below.enclose(&self.coefficients, precision),
        }
    }
}

struct IsolatedRoot {
    family: Arc<Family>,
    branch: usize,
    bracket: Mutex<Bracket>,
    /// Shared by all the levels that are made for this root.
    reducer: Arc<OnceLock<Poly>>,
}

impl Definition for IsolatedRoot {
    fn enclose(&self, precision: u64) -> Result<Option<Ball>> {
        // The lock is not held during the work, which may hand tasks to other threads.
        let lock = || self.bracket.lock().unwrap_or_else(PoisonError::into_inner);
        let mut bracket = lock().clone();
        let ball = bracket.enclose(&*self.family, precision)?;
        *lock() = bracket;
        Ok(Some(ball))
    }

    fn exact(&self, this: &Real) -> Result<Exact> {
        let tower = self.family.place(self.branch, this.clone(), self.reducer.clone());
        Ok(Exact { tower, numerator: self.family.var.into(), denominator: Poly::one() })
    }

    fn degree(&self) -> f64 {
        self.family.below.degree() * f64::from(self.family.poly.degree(self.family.var))
    }

    fn generators(&self, this: &Real) -> Generators {
        let Family { below, var, poly, .. } = &*self.family;
        below.needed_by(&[poly]).generators().with(this.key(), poly.degree(*var).into())
    }
}
