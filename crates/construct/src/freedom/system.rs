//! One case of a piece as equations and signs of polynomials. Lengths are variables here, so that
//! nothing is squared away and the zeros with the right signs are exactly the figures.

use pappus_arith::Result;
use pappus_poly::{Poly, Var};
use pappus_solve::smooth_motion;

use super::flat::straightened;
use super::squares::without_squares;
use crate::figure::{Case, Figure, Values};

pub(super) struct System {
    /// The unknowns' variables, and then the lengths that no equation gives outright.
    pub vars: Vec<Var>,
    pub equations: Vec<Poly>,
    /// Each must have at least this sign.
    pub signs: Vec<(Poly, i32)>,
    /// Along a path of zeros on which these keep their signs, all points are figures or none.
    pub guards: Vec<Poly>,
}

impl System {
    pub fn new(figure: &Figure, case: &Case, mut vars: Vec<Var>, known: &Values) -> Result<Self> {
        let mut polys = case.equations.clone();
        let mut signs = case.signs.clone();
        let all = polys.iter().chain(signs.iter().map(|sign| &sign.0));
        let mut lengths: Vec<Var> =
            all.flat_map(|poly| figure.open_distances(poly, known)).collect();
        lengths.sort_unstable();
        lengths.dedup();
        for length in lengths {
            let mut value = Poly::from(length);
            let square = &figure.distances[&length];
            let gives =
                |poly: &Poly| poly.degree(length) == 1 && poly.leading(length).is_constant();
            let index = (0..polys.len())
                .filter(|&k| gives(&polys[k]))
                .min_by_key(|&k| polys[k].vars().len());
            if let Some(index) = index {
                value = -polys[index].tail(length).div(&polys[index].leading(length))?;
                for poly in polys
                    .iter_mut()
                    .chain(signs.iter_mut().map(|sign| &mut sign.0))
                    .filter(|poly| poly.has(length))
                {
                    *poly = poly.substitute(&[(length, value.clone())])?;
                }
                polys[index] = square - value.pow(2)?;
            } else {
                polys.push(square - value.pow(2)?);
                vars.push(length);
            }
            signs.push((value, 0));
        }
        let mut equations = Vec::new();
        for poly in straightened(figure, polys, known)?
            .into_iter()
            .map(without_squares)
            .collect::<Result<Vec<_>>>()?
            .concat()
        {
            let poly = poly.primitive();
            if !poly.is_zero() && !equations.contains(&poly) {
                equations.push(poly);
            }
        }
        let mut guards: Vec<Poly> =
            signs.iter().filter(|sign| sign.1 == 0).map(|sign| sign.0.clone()).collect();
        guards.extend(case.ends_of_members()?);
        guards.extend(case.slopes_of_members()?);
        guards.retain(|guard| guard.has_any(&vars) && !equations.contains(&guard.primitive()));
        Ok(Self { vars, equations, signs, guards })
    }

    /// If the figures near this one are shown to be a manifold with a dimension less for each
    /// equation, the variables that are shown to change in it.
    pub fn smooth_motion(&self, figure: &Figure, example: &Values) -> Result<Option<Vec<Var>>> {
        for guard in &self.guards {
            if figure.value(guard, example)?.signum()? == 0 {
                return Ok(None);
            }
        }
        smooth_motion(&self.equations, &self.vars, |var| figure.value(&var.into(), example))
    }
}
