//! The exact eliminant of a system: a resultant, with each doubtful factor proved true or
//! extraneous.

use pappus_arith::{Error, Random, Result};
use pappus_elim::{Decomposition, Order};
use pappus_poly::{Poly, Var};

use super::reductions::{Reduction, project};
use super::{DistanceEquation, Step};

/// Equations in alpha and some unknowns. All other names are parameters.
pub(super) struct Problem {
    pub alpha: Var,
    pub unknowns: Vec<Var>,
    pub system: Vec<Poly>,
    /// Consequences of the system without its last unknown: two in one unknown or three in two, if
    /// there are such. They are equivalent to it wherever their solutions are finitely many.
    pub planar: Vec<Poly>,
    /// Denominators.
    pub nonzero: Vec<Poly>,
}

impl Problem {
    pub fn solve(mut self) -> Result<DistanceEquation> {
        let names = [&self.unknowns[..], &[self.alpha]].concat();
        for equation in self.system.iter_mut().chain(&mut self.planar).chain(&mut self.nonzero) {
            *equation = equation.primitive_in(&names)?;
        }
        self.nonzero.retain(|denominator| !denominator.is_constant());
        let mut steps = vec![Step::new("the system", self.system.clone())];
        let (polynomial, extraneous) = match self.by_resultant(&mut steps)? {
            Some(found) => found,
            None => {
                let polynomial = self.by_decomposition(None)?;
                steps.push(Step::new(
                    "the resultants vanish in this position; Wu's method gives",
                    [polynomial.clone()],
                ));
                (polynomial, Vec::new())
            }
        };
        Ok(DistanceEquation {
            system: self.system,
            variable: self.alpha,
            polynomial,
            extraneous,
            steps,
        })
    }

    /// Three planar equations in coordinates sheared by `slope`, and the denominators.
    fn sheared(&self, slope: i32) -> Result<Option<([Poly; 3], Vec<Poly>)>> {
        let ([f, g, h], &[x, y, ..]) = (&self.planar[..], &self.unknowns[..]) else {
            return Ok(None);
        };
        let shear = [(x, Poly::from(x) + Poly::from(y).scale(&slope.into()))];
        let nonzero =
            self.nonzero.iter().map(|poly| poly.substitute(&shear)).collect::<Result<_>>()?;
        Ok(Some(([f.substitute(&shear)?, g.substitute(&shear)?, h.substitute(&shear)?], nonzero)))
    }

    /// The reductions to try, in order.
    fn reduction(&self, attempt: i32) -> Result<Option<Reduction>> {
        match (attempt, &self.planar[..]) {
            (0, [f, g]) => Reduction::new(
                self.unknowns[0],
                [f.clone(), g.clone()],
                &self.nonzero,
                vec![],
                vec![],
            )
            .map(Some),
            (0, _) => Reduction::by_linear_solve(
                &self.system,
                self.unknowns[self.unknowns.len() - 1],
                &self.nonzero,
            ),
            _ => match self.sheared(attempt - 1)? {
                Some((equations, nonzero)) => Reduction::by_subresultant(
                    &equations,
                    [self.unknowns[0], self.unknowns[1]],
                    &nonzero,
                ),
                None => Ok(None),
            },
        }
    }

    #[allow(clippy::type_complexity)]
    fn by_resultant(&self, steps: &mut Vec<Step>) -> Result<Option<(Poly, Vec<(Poly, u32)>)>> {
        for attempt in 0..4 {
            let Some(Reduction { var, pair, doubts, steps: solved }) = self.reduction(attempt)?
            else {
                continue;
            };
            if doubts.iter().any(Poly::is_zero) {
                continue;
            }
            let raw = project(&pair[0], &pair[1], var)?;
            if raw.is_zero() {
                continue;
            }
            steps.extend(solved);
            steps.push(Step::new(format!("two equations in {} and {var}", self.alpha), pair));
            let title = format!(
                "their resultant in {var} has degree {} and {} terms",
                raw.degree(self.alpha),
                raw.term_count()
            );
            steps.push(Step::new(title, []));
            let (polynomial, extraneous) = self.purify(raw, &doubts)?;
            steps.extend(extraneous.iter().map(|(factor, k)| {
                Step::new(format!("an extraneous factor, to the power {k}"), [factor.clone()])
            }));
            steps.push(Step::new("the distance equation", [polynomial.clone()]));
            return Ok(Some((polynomial, extraneous)));
        }
        Ok(None)
    }

    fn purify(&self, mut rest: Poly, doubts: &[Poly]) -> Result<(Poly, Vec<(Poly, u32)>)> {
        let mut factors: Vec<Poly> = Vec::new();
        for doubt in doubts {
            let new = doubt
                .primitive_in(&[self.alpha])?
                .prime_factors()?
                .into_iter()
                .filter(|factor| !factors.contains(factor));
            factors.extend(new.collect::<Vec<_>>());
        }
        let mut kept = Vec::new();
        let mut extraneous = Vec::new();
        let mut witnesses = Vec::new();
        for factor in factors {
            let (quotient, multiplicity) = rest.remove_factor(&factor)?;
            rest = quotient;
            if !self.is_refuted(&factor, &mut witnesses)?
                && !self.by_decomposition(Some(&factor))?.is_constant()
            {
                kept.push(factor);
            } else if multiplicity > 0 {
                extraneous.push((factor, multiplicity));
            }
        }
        let content = rest.content_in(&[self.alpha])?;
        extraneous.extend(content.factor()?.factors);
        kept.push(rest.div(&content)?.squarefree_part()?);
        let polynomial = Poly::product(&kept)?;
        Ok((
            if polynomial.leading(self.alpha).first_coefficient().signum() < 0 {
                -polynomial
            } else {
                polynomial
            },
            extraneous,
        ))
    }

    /// Whether a second, independent multiple of the eliminant shows that it lacks this factor.
    /// Divisibility survives giving the parameters values that keep all degrees, so the last
    /// resultant is taken at such values only.
    fn is_refuted(&self, factor: &Poly, witnesses: &mut Vec<Option<Witness>>) -> Result<bool> {
        for slope in 0..3 {
            if witnesses.len() == slope {
                witnesses.push(self.witness(slope as i32)?);
            }
            if let Some(Witness { values, multiple }) = &witnesses[slope] {
                let special = factor.substitute(values)?;
                if special.degree(self.alpha) == factor.degree(self.alpha)
                    && multiple.gcd(&special)?.is_constant()
                {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    fn witness(&self, slope: i32) -> Result<Option<Witness>> {
        let Some(([f, g, h], nonzero)) = self.sheared(slope)? else { return Ok(None) };
        let [x, y] = [self.unknowns[0], self.unknowns[1]];
        let mut random = Random::new(slope as u64);
        let mut parameters = Poly::vars_of(&self.system);
        parameters.retain(|&name| name != self.alpha && !self.unknowns.contains(&name));
        let values: Vec<(Var, Poly)> =
            parameters.iter().map(|&name| (name, Poly::constant(random.between(2, 999)))).collect();
        let shadow =
            |other: &Poly| if other.has(y) { project(&f, other, y) } else { Ok(other.clone()) };
        let barred: Vec<Poly> = nonzero.into_iter().filter(|bar| !bar.has(y)).collect();
        let pair = Reduction::new(x, [shadow(&g)?, shadow(&h)?], &barred, vec![], vec![])?.pair;
        let special = [pair[0].substitute(&values)?, pair[1].substitute(&values)?];
        if (0..2).any(|k| special[k].degree(x) < pair[k].degree(x))
            || !(pair[0].has(x) || pair[1].has(x))
        {
            return Ok(None);
        }
        Ok(Some(Witness { values, multiple: project(&special[0], &special[1], x)? }))
    }

    /// The eliminant by Wu's method, of the solutions at which `factor` vanishes if one is given.
    fn by_decomposition(&self, factor: Option<&Poly>) -> Result<Poly> {
        let order = Order([&[self.alpha], &self.unknowns[..]].concat());
        let equations: Vec<Poly> =
            factor.into_iter().chain(&self.planar).chain(&self.system).cloned().collect();
        let mut factors = Vec::new();
        for component in Decomposition::new(&equations, &self.nonzero, &order)?.components {
            let Some(lowest) = component.chain.member(self.alpha) else {
                return Err(Error::domain(
                    "alpha takes infinitely many values, so there is no distance equation",
                ));
            };
            if !factors.contains(lowest) {
                factors.push(lowest.clone());
            }
        }
        Poly::product(&factors)
    }
}

/// A multiple of the eliminant, at values of the parameters.
struct Witness {
    values: Vec<(Var, Poly)>,
    multiple: Poly,
}
