//! A moving point, as polynomials.

use pappus_arith::{Error, Interval, Rational, Result};
use pappus_elim::{Subresultants, resultant};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};
use pappus_solve::{Plane, keep};

use super::enclosure;
use crate::shape::is_within;

/// The point `numerators / denominator`, for none, one or two variables in their ranges.
#[derive(Clone, Debug)]
pub(crate) struct Locus {
    pub vars: Vec<Var>,
    pub ranges: Vec<Option<[Real; 2]>>,
    pub numerators: Vec<Poly>,
    pub denominator: Poly,
}

impl Locus {
    /// The vector from `other` to this point, in the variables of both.
    pub fn minus(&self, other: &Self) -> Result<Self> {
        let difference =
            |(a, b): (&Poly, &Poly)| Ok(a.mul(&other.denominator)? - b.mul(&self.denominator)?);
        Ok(Self {
            vars: [&self.vars[..], &other.vars].concat(),
            ranges: [&self.ranges[..], &other.ranges].concat(),
            numerators: self
                .numerators
                .iter()
                .zip(&other.numerators)
                .map(difference)
                .collect::<Result<_>>()?,
            denominator: self.denominator.mul(&other.denominator)?,
        })
    }

    /// The coordinates at a tower.
    pub fn point(&self, tower: &Tower) -> Vec<Real> {
        self.numerators
            .iter()
            .map(|numerator| tower.quotient(numerator, &self.denominator))
            .collect()
    }

    /// The values of the variables at a tower.
    pub fn parameters(&self, tower: &Tower) -> Vec<Real> {
        self.vars.iter().map(|&var| tower.coordinate(var)).collect()
    }

    /// Whether the variables are in their ranges at a tower, and not at a pole.
    pub fn admits(&self, tower: &Tower) -> Result<bool> {
        for (&var, range) in self.vars.iter().zip(&self.ranges) {
            if !is_within(range, &tower.coordinate(var))? {
                return Ok(false);
            }
        }
        Ok(!tower.is_zero(&self.denominator)?)
    }

    /// A box around the ranges of two variables.
    pub fn window(&self) -> Result<[Interval; 2]> {
        let side = |axis: usize| match &self.ranges[axis] {
            Some([low, high]) => Ok::<_, Error>(enclosure(low)?.hull(enclosure(high)?)),
            None => Ok(Interval::ALL),
        };
        Ok([side(0)?, side(1)?])
    }

    /// The admitted towers of a curve at which a polynomial in its variable vanishes.
    pub fn towers_where(&self, base: &Tower, poly: &Poly) -> Result<Vec<Tower>> {
        keep(base.extend(poly, self.vars[0])?, |tower| self.admits(tower))
    }

    /// The derivative along a variable, times the square of the denominator.
    pub fn velocity(&self, var: Var) -> Result<Vec<Poly>> {
        let slope = |n: &Poly| {
            Ok(n.derivative(var).mul(&self.denominator)?
                - n.mul(&self.denominator.derivative(var))?)
        };
        self.numerators.iter().map(slope).collect()
    }

    /// A polynomial that vanishes where a plane curve stands still.
    pub fn stops(&self, base: &Tower) -> Result<Poly> {
        let velocity = self.velocity(self.vars[0])?;
        base.gcd(&Subresultants::new(velocity[0].clone(), velocity[1].clone(), self.vars[0]))
    }

    /// The points at which a plane curve's trace can end: where its range ends, where it stands
    /// still, and its limit.
    pub fn trace_ends(&self, base: &Tower) -> Result<Vec<Vec<Real>>> {
        if self.vars.is_empty() {
            return Ok(vec![self.point(base)]);
        }
        let towers =
            [self.range_ends(base)?, self.towers_where(base, &self.stops(base)?)?].concat();
        Ok(towers
            .iter()
            .map(|tower| self.point(tower))
            .chain(self.limit().map(|limit| limit.point(base)))
            .collect())
    }

    fn range_ends(&self, base: &Tower) -> Result<Vec<Tower>> {
        let ends = self.ranges[0].iter().flatten().map(|end| base.with_value(self.vars[0], end));
        keep(ends.collect::<Result<_>>()?, |tower| self.admits(tower))
    }

    /// The numerator of a polynomial in x and y, on this point.
    pub fn plug_into(&self, f: &Poly) -> Result<Poly> {
        f.substitute_over(
            &Var::xy().into_iter().zip(self.numerators.iter().cloned()).collect::<Vec<_>>(),
            &self.denominator,
        )
    }

    /// The point that a curve over the whole line tends to at both ends, if it is finite. No
    /// leading coefficient may vanish.
    pub fn limit(&self) -> Option<Self> {
        let (&[var], [None]) = (&self.vars[..], &self.ranges[..]) else { return None };
        let degree = self.denominator.degree(var);
        let numerators = self
            .numerators
            .iter()
            .map(|n| (n.degree(var) <= degree).then(|| n.coefficient(var, degree)));
        Some(Self {
            vars: vec![],
            ranges: vec![],
            numerators: numerators.collect::<Option<_>>()?,
            denominator: self.denominator.leading(var),
        })
    }

    /// The directions in which a curve goes to infinity: at its poles, and at the ends of the whole
    /// line.
    pub fn directions_at_infinity(&self, base: &Tower) -> Result<Vec<Vec<Real>>> {
        let var = self.vars[0];
        let mut directions = Vec::new();
        for pole in keep(base.extend(&self.denominator, var)?, |pole| {
            is_within(&self.ranges[0], &pole.coordinate(var))
        })? {
            directions
                .push(self.numerators.iter().map(|numerator| pole.value(numerator)).collect());
        }
        let degree =
            self.numerators.iter().map(|numerator| numerator.degree(var)).max().unwrap_or(0);
        if self.ranges[0].is_none() && degree > self.denominator.degree(var) {
            directions.push(
                self.numerators
                    .iter()
                    .map(|numerator| base.value(&numerator.coefficient(var, degree)))
                    .collect(),
            );
        }
        Ok(directions)
    }

    /// A square-free equation in x and y that holds on a plane curve.
    pub fn equation(&self, base: &Tower) -> Result<Poly> {
        let graph = |k: usize| {
            // With a factor in common, the graph would hold a whole line.
            let pair = [self.denominator.clone(), self.numerators[k].clone()];
            let lowest = base.cancel(&pair, self.vars[0])?;
            base.normal_form(&(lowest[0].mul(&Var::xy()[k].into())? - &lowest[1]))
        };
        Plane { base, axes: Var::xy() }.squarefree_part(&resultant(
            &graph(0)?,
            &graph(1)?,
            self.vars[0],
        )?)
    }

    /// A plane curve in coordinates `(u, v)`, where `(x, y) = u (a, b) + v (-b, a)`.
    pub fn turned(&self, a: &Poly, b: &Poly) -> Result<Self> {
        let numerators = [
            Poly::dot(&[a.clone(), b.clone()], &self.numerators)?,
            Poly::dot(&[-b, a.clone()], &self.numerators)?,
        ];
        Ok(Self {
            numerators: numerators.into(),
            denominator: self.denominator.mul(&(a.pow(2)? + b.pow(2)?))?,
            ..self.clone()
        })
    }

    /// The first coordinates at which a curve ends or turns back; beyond them its branches neither
    /// start nor stop.
    pub fn abscissa_events(&self, base: &Tower) -> Result<Vec<Real>> {
        let var = self.vars[0];
        let mut events = Vec::new();
        let abscissa = Self {
            numerators: vec![base.trim(&self.numerators[0], var)?],
            denominator: base.trim(&self.denominator, var)?,
            ..self.clone()
        };
        let turning = self.towers_where(base, &abscissa.velocity(var)?[0])?;
        for tower in self.range_ends(base)?.iter().chain(&turning) {
            events.extend(abscissa.point(tower));
        }
        events.extend(abscissa.limit().iter().flat_map(|limit| limit.point(base)));
        Ok(events)
    }

    /// The second coordinates of a plane curve's points with this first one.
    pub fn ordinates_at(&self, base: &Tower, abscissa: &Rational) -> Result<Vec<Real>> {
        let towers =
            self.towers_where(base, &(self.denominator.scale(abscissa) - &self.numerators[0]))?;
        Ok(towers
            .iter()
            .map(|tower| tower.quotient(&self.numerators[1], &self.denominator))
            .collect())
    }
}
