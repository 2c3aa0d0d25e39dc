//! A figure as polynomials, and the values that are known so far.

use std::collections::BTreeMap;

use pappus_arith::Result;
use pappus_elim::resultant;
use pappus_geometry::{Method, Shape, distance, implicitize};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};

pub(crate) type Vector = [Poly; 2];

pub(crate) fn minus(a: &Vector, b: &Vector) -> Vector {
    [0, 1].map(|k| &a[k] - &b[k])
}

/// One way in which a constraint can hold.
#[derive(Clone, Debug, Default)]
pub(crate) struct Case {
    /// Each is linear in the distances.
    pub equations: Vec<Poly>,
    /// Each must have at least this sign.
    pub signs: Vec<(Poly, i32)>,
    /// Points that must be on a bounded piece of their locus.
    pub members: Vec<([Poly; 2], Shape)>,
}

impl Case {
    pub fn of(equations: impl IntoIterator<Item = Poly>) -> Self {
        Self { equations: equations.into_iter().collect(), ..Self::default() }
    }

    pub fn and(&self, other: &Self) -> Self {
        let mut both = self.clone();
        both.equations.extend_from_slice(&other.equations);
        both.signs.extend_from_slice(&other.signs);
        both.members.extend_from_slice(&other.members);
        both
    }

    /// Polynomials that vanish where a member is at an end of its trace, one for each coordinate.
    pub fn ends_of_members(&self) -> Result<Vec<Poly>> {
        let mut polys = Vec::new();
        for (point, shape) in &self.members {
            for (coordinate, variable) in
                shape.trace_ends()?.iter().flat_map(|end| end.iter().zip(point))
            {
                let minimal = Poly::from_dense(Var::xy()[0], &coordinate.minimal_polynomial()?);
                polys.push(minimal.substitute(&[(Var::xy()[0], variable.clone())])?);
            }
        }
        Ok(polys)
    }

    /// Polynomials that vanish where a member's locus is singular: a branch that is not traced may
    /// cross there.
    pub fn slopes_of_members(&self) -> Result<Vec<Poly>> {
        let mut polys = Vec::new();
        for (point, shape) in &self.members {
            let locus = implicitize(shape)?[0].squarefree_part()?;
            let at_point: Vec<(Var, Poly)> =
                Var::xy().into_iter().zip(point.iter().cloned()).collect();
            for axis in Var::xy() {
                polys.push(locus.derivative(axis).substitute(&at_point)?);
            }
        }
        Ok(polys)
    }
}

/// A constraint: it holds if one of its cases does.
#[derive(Clone, Debug)]
pub(crate) struct Condition {
    pub cases: Vec<Case>,
    /// The indices of the unknowns in it.
    pub unknowns: Vec<usize>,
    /// The given points in it; `None` if it holds another given shape.
    pub given_points: Option<Vec<Vec<Real>>>,
}

/// An unknown point, with two variables, or number, with one.
#[derive(Clone, Debug)]
pub(crate) struct Unknown {
    pub name: Var,
    pub vars: Vec<Var>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Figure {
    pub unknowns: Vec<Unknown>,
    pub conditions: Vec<Condition>,
    /// The variable of each distance between points, and its square.
    pub distances: BTreeMap<Var, Poly>,
    /// The irrational numbers among the data.
    pub constants: Values,
}

pub(crate) type Values = BTreeMap<Var, Real>;

impl Figure {
    pub fn is_point(&self, unknown: usize) -> bool {
        self.unknowns[unknown].vars.len() == 2
    }

    /// Whether any of these variables is an unknown's.
    pub fn holds_any(&self, unknown: usize, vars: &[Var]) -> bool {
        self.unknowns[unknown].vars.iter().any(|var| vars.contains(var))
    }

    pub fn vars_of(&self, unknowns: &[usize]) -> Vec<Var> {
        unknowns.iter().flat_map(|&unknown| self.unknowns[unknown].vars.clone()).collect()
    }

    /// The coordinates of an unknown that has its values.
    pub fn position(&self, unknown: usize, values: &Values) -> Vec<Real> {
        self.unknowns[unknown].vars.iter().map(|var| values[var].clone()).collect()
    }

    /// The number of equations in the first cases of these conditions.
    pub fn equation_count(&self, conditions: &[usize]) -> usize {
        conditions
            .iter()
            .flat_map(|&index| self.conditions[index].cases.first())
            .map(|case| case.equations.len())
            .sum()
    }

    /// The variables of a polynomial, with each distance replaced by those of its ends.
    pub fn base_vars(&self, poly: &Poly) -> Vec<Var> {
        poly.vars()
            .iter()
            .flat_map(|var| self.distances.get(var).map_or(std::slice::from_ref(var), Poly::vars))
            .copied()
            .collect()
    }

    /// Whether all the points and numbers in a polynomial have values.
    pub fn is_known(&self, poly: &Poly, values: &Values) -> bool {
        self.base_vars(poly).iter().all(|var| values.contains_key(var))
    }

    /// The distances in a polynomial that still lack a value.
    pub fn open_distances(&self, poly: &Poly, values: &Values) -> Vec<Var> {
        let is_open = |var: &&Var| {
            self.distances
                .get(var)
                .is_some_and(|square| square.vars().iter().any(|inner| !values.contains_key(inner)))
        };
        poly.vars().iter().filter(is_open).copied().collect()
    }

    /// The value of a polynomial whose points are all known.
    pub fn value(&self, poly: &Poly, values: &Values) -> Result<Real> {
        let of_var = |var: &Var| match self.distances.get(var) {
            Some(square) => self.value(square, values)?.sqrt_of_square(),
            None => Ok(values[var].clone()),
        };
        let arguments: Vec<Real> = poly.vars().iter().map(of_var).collect::<Result<_>>()?;
        Real::evaluate(poly, |var| {
            arguments[poly.vars().partition_point(|&other| other < var)].clone()
        })
    }

    /// A polynomial without the open distances that vanishes where this one does for some choice of
    /// their signs.
    pub fn squared_out(&self, poly: &Poly, values: &Values) -> Result<Poly> {
        let norm = |poly: Poly, var: &Var| match poly.coefficient(*var, 0).is_zero()
            && poly.degree(*var) == 1
        {
            true => self.distances[var].mul(&poly.leading(*var)),
            false
                if (0..poly.degree(*var)).all(|k| poly.coefficient(*var, k | 1).is_zero())
                    && poly.degree(*var).is_multiple_of(2) =>
            {
                poly.prem(&(Poly::power_of(*var, 2) - &self.distances[var]), *var)
            }
            false => resultant(&(Poly::power_of(*var, 2) - &self.distances[var]), &poly, *var),
        };
        self.open_distances(poly, values).iter().try_fold(poly.clone(), norm)
    }

    /// Non-zero multiples of the polynomials over one tower, with the known variables replaced by
    /// their values there.
    pub fn at_tower(&self, polys: &[Poly], values: &Values) -> Result<(Tower, Vec<Poly>)> {
        self.beyond(&Tower::default(), polys, values)
    }

    /// As [`Figure::at_tower`], over a tower that extends `base`.
    pub fn beyond(
        &self,
        base: &Tower,
        polys: &[Poly],
        values: &Values,
    ) -> Result<(Tower, Vec<Poly>)> {
        let (tower, polys) = self.exactly_at(base, polys, values)?;
        let polys =
            polys.iter().map(|poly| tower.clean(&tower.reduce(poly)?)).collect::<Result<_>>()?;
        Ok((tower, polys))
    }

    /// As [`Figure::beyond`], with the polynomials themselves, so that their signs are kept.
    pub fn exactly_at(
        &self,
        base: &Tower,
        polys: &[Poly],
        values: &Values,
    ) -> Result<(Tower, Vec<Poly>)> {
        let is_known = |var: &Var| self.is_known(&(*var).into(), values);
        let known: Vec<Var> = Poly::vars_of(polys).into_iter().filter(is_known).collect();
        let (tower, images) = base.join_all(
            &known
                .iter()
                .map(|&var| self.value(&var.into(), values))
                .collect::<Result<Vec<_>>>()?,
        )?;
        let images: Vec<(Var, Poly)> = known.into_iter().zip(images).collect();
        Ok((tower, polys.iter().map(|poly| poly.substitute(&images)).collect::<Result<_>>()?))
    }

    /// Whether an equation holds, given that it does for some choice of the signs of these
    /// distances. Enclosures usually rule out all other choices, so that no exact work is needed.
    pub fn holds_unsquared(
        &self,
        equation: &Poly,
        distances: &[Var],
        values: &Values,
    ) -> Result<bool> {
        if distances.is_empty() {
            return Ok(true);
        }
        let numbers = equation
            .vars()
            .iter()
            .map(|&var| self.value(&var.into(), values))
            .collect::<Result<Vec<Real>>>()?;
        let excludes = |poly: &Poly, bits| {
            let balls =
                numbers.iter().map(|number| number.ball(bits)).collect::<Result<Vec<_>>>()?;
            let ball = |var: Var| &balls[equation.vars().partition_point(|&other| other < var)];
            poly.enclose(ball, bits).map(|value| value.excludes_zero())
        };
        if excludes(equation, 48)? {
            return Ok(false);
        }
        for choice in 1..1usize << distances.len() {
            let flips = distances
                .iter()
                .enumerate()
                .filter(|(bit, _)| choice >> bit & 1 == 1)
                .map(|(_, &var)| (var, -Poly::from(var)));
            let variant = equation.substitute(&flips.collect::<Vec<_>>())?;

            if variant != -equation && !excludes(&variant, 48)? && !excludes(&variant, 256)? {
                return Ok(self.value(equation, values)?.signum()? == 0);
            }
        }
        Ok(true)
    }

    /// Whether a case's signs and memberships hold.
    pub fn admits(&self, case: &Case, values: &Values) -> Result<bool> {
        for (poly, least) in &case.signs {
            if self.value(poly, values)?.signum()? < *least {
                return Ok(false);
            }
        }
        self.has_members(case, values)
    }

    /// Whether a case's points are on their bounded pieces.
    pub fn has_members(&self, case: &Case, values: &Values) -> Result<bool> {
        for (point, shape) in &case.members {
            let point =
                Shape::Point(point.iter().map(|c| self.value(c, values)).collect::<Result<_>>()?);
            if distance(&point, shape, Method::Automatic)?.value.signum()? != 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether all of these equations hold exactly.
    pub fn satisfies<'a>(
        &self,
        equations: impl IntoIterator<Item = &'a Poly>,
        values: &Values,
    ) -> Result<bool> {
        equations
            .into_iter()
            .try_fold(true, |all, equation| Ok(all && self.value(equation, values)?.signum()? == 0))
    }

    /// A locus of an unknown point as a curve with rounded coefficients.
    pub fn rounded(&self, locus: &Poly, point: usize, values: &Values) -> Result<Shape> {
        let term = |(powers, coefficient): (Vec<u32>, Poly)| {
            let size = self.value(&coefficient, values)?.ball(60)?.with_precision(60).midpoint();
            Ok(Poly::from_terms(&Var::xy(), &powers, vec![1.into()], 1.into()).scale(&size))
        };
        let terms = locus
            .collect(&self.unknowns[point].vars)
            .into_iter()
            .map(term)
            .collect::<Result<_>>()?;
        pappus_geometry::Implicit::new(Tower::default(), &Poly::sum(terms).into())
            .map(Shape::Implicit)
    }

    /// Every way to pick one case of each of these conditions.
    pub fn combinations(&self, conditions: &[usize]) -> Result<Vec<(Case, Vec<usize>)>> {
        let mut all = vec![(Case::default(), Vec::new())];
        for &index in conditions {
            pappus_arith::budget::reserve(
                "the cases of the constraints",
                1e5 * (all.len() * self.conditions[index].cases.len()) as f64,
            )?;
            let extend = |(case, owners): &(Case, Vec<usize>), next: &Case| {
                (case.and(next), [owners.clone(), vec![index; next.equations.len()]].concat())
            };
            all = all
                .iter()
                .flat_map(|earlier| {
                    self.conditions[index].cases.iter().map(move |next| extend(earlier, next))
                })
                .collect();
        }
        Ok(all)
    }
}
