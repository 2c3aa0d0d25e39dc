//! The exact form of a proved root: by a guess that is verified, or else by elimination.

use pappus_arith::{Ball, Int, Interval, Magnitude, Rational, Result};

use pappus_elim::Subresultants;
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};
use pappus_solve::Plane;

use super::{Condition, PairSystem, gaps};
use crate::piece::{Critical, Locus, Objective, common_zeros, parameter_vars};

/// Up to this estimated degree, an exact test on a number costs about a millisecond.
pub(crate) const CHEAP_DEGREE: f64 = 16.0;

/// A guess is only verified over fields up to this degree.
const MOST_GUESSED_FIELD: f64 = 64.0;

/// Digits suggest an equation that holds to this many bits.
const SUGGESTED_BITS: i64 = 180;

/// A fraction with terms of at most this many bits is near to that many digits for a reason.
const MOST_FRACTION_BITS: u64 = 76;

/// The fraction with short terms that a ball of 192 bits suggests.
pub(crate) fn fraction_near(ball: &Ball) -> Option<Rational> {
    let (low, high) = ball.clone().widened(Magnitude::power_of_two(-SUGGESTED_BITS)).bounds();
    let fraction = Rational::simplest_between(&low, &high);
    (fraction.denominator().bits() <= MOST_FRACTION_BITS).then_some(fraction)
}

/// A pair of pieces as polynomials.
pub(super) struct Polynomials {
    base: Tower,
    loci: [Locus; 2],
    objective: Objective,
}

impl PairSystem {
    /// An estimate of the degree of the field that both pieces' control points are in.
    pub fn field_degree(&self) -> f64 {
        self.pieces[0].field_degree() * self.pieces[1].field_degree()
    }

    pub(super) fn polynomials(&self) -> Result<Polynomials> {
        let vars = parameter_vars();
        let (base, a) = self.pieces[0].locus(&Tower::default(), &vars)?;
        let (base, b) = self.pieces[1].locus(&base, &vars[a.vars.len()..])?;
        let objective = Objective::squared_distance(&base, &a, &b)?;
        Ok(Polynomials { base, loci: [a, b], objective })
    }

    /// The system's numbers at a solution.
    fn numbers(&self, polys: &Polynomials, at: &Critical) -> Result<Vec<Real>> {
        let objective = &polys.objective;
        let unknown = |axis: usize| match at.tower.coordinate(parameter_vars()[axis]) {
            known if known.as_rational().is_some() => Ok(known),
            _ => objective.quotient_at(at, &parameter_vars()[axis].into(), &Poly::one()),
        };
        let mut numbers = self.unknowns().map(unknown).collect::<Result<Vec<Real>>>()?;
        numbers.extend(objective.point(at, &polys.loci[0])?);
        if self.condition != Condition::Crossing {
            numbers.extend(objective.point(at, &polys.loci[1])?);
            numbers.push(objective.value(at)?);
        }
        Ok(numbers)
    }

    /// The equations, with the held parameters put in, and the tower that gives those their values.
    pub(super) fn equations(
        &self,
        polys: &Polynomials,
        condition: Condition,
    ) -> Result<(Tower, Vec<Poly>)> {
        let mut equations = match condition {
            Condition::Crossing => polys.objective.domain.numerators.clone(),
            Condition::CommonNormal => {
                let [s, t] = parameter_vars();
                let u = polys.loci[0].velocity(s)?;
                let v = polys.loci[1].velocity(t)?;
                vec![
                    u[0].mul(&v[1])? - u[1].mul(&v[0])?,
                    polys.objective.equations(&[1])?.swap_remove(0),
                ]
            }
            Condition::Stationary => {
                polys.objective.equations(&self.unknowns().collect::<Vec<_>>())?
            }
        };
        let mut tower = polys.base.clone();
        for (&var, held) in polys.objective.domain.vars.iter().zip(self.face) {
            if let Some(is_far) = held {
                let end = Rational::from(i32::from(is_far));
                tower = tower.with_value(var, &end.clone().into())?;
                equations = equations.iter().map(|f| f.at(var, &end)).collect::<Result<_>>()?;
            }
        }
        let cleaned = equations.iter().map(|f| tower.clean(&tower.normal_form(f)?));
        Ok((tower.clone(), cleaned.collect::<Result<_>>()?))
    }

    fn critical(&self, tower: Tower, is_sample: bool) -> Critical {
        let face = self.face.iter().map(|held| held.map(usize::from)).collect();
        Critical { tower, face, is_sample }
    }

    /// The solutions near these digits at which an unknown is a fraction, or the two are equal or
    /// sum to 1, as they do for a shifted, mirrored or reversed copy.
    pub(super) fn simple_solutions(&self, digits: &[Ball]) -> Result<Vec<Vec<Real>>> {
        if self.field_degree() > MOST_GUESSED_FIELD {
            return Ok(Vec::new());
        }
        let vars: Vec<Var> = self.unknowns().map(|axis| parameter_vars()[axis]).collect();
        let mut relations: Vec<(usize, Poly)> = (0..vars.len())
            .filter_map(|k| Some((k, Poly::constant(fraction_near(&digits[k])?))))
            .collect();
        let is_tiny = |ball: Ball| ball.magnitude() < Magnitude::power_of_two(-SUGGESTED_BITS);
        match digits {
            [s, t] if is_tiny(s - t) => relations.push((1, vars[0].into())),
            [s, t] if is_tiny((s + t).add_int(&-Int::ONE)) => {
                relations.push((1, Poly::one() - Poly::from(vars[0])));
            }
            _ => {}
        }
        // Where both unknowns are fractions, a third relation says nothing new.
        relations.truncate(vars.len());
        if relations.len() == 2 && relations[0].0 == relations[1].0 {
            relations.pop();
        }
        if relations.is_empty() {
            return Ok(Vec::new());
        }
        let polys = self.polynomials()?;
        let (base, equations) = self.equations(&polys, self.condition)?;
        let values: Vec<(Var, Poly)> =
            relations.iter().map(|(k, poly)| (vars[*k], poly.clone())).collect();
        let left =
            equations.iter().map(|f| f.substitute(&values)).collect::<Result<Vec<Poly>>>()?;
        let mut towers =
            match (0..vars.len()).find(|k| relations.iter().all(|(related, _)| related != k)) {
                Some(k) => {
                    let common =
                        base.gcd(&Subresultants::new(left[0].clone(), left[1].clone(), vars[k]))?;
                    base.extend(&common, vars[k])?
                }
                None if left.iter().try_fold(true, |all, f| {
                    Ok::<_, pappus_arith::Error>(all && base.annuls(f)?)
                })? =>
                {
                    vec![base]
                }
                None => Vec::new(),
            };
        for (var, value) in &values {
            let extended = |tower: &Tower| tower.extend(&(Poly::from(*var) - value), *var);
            towers = towers.iter().map(extended).collect::<Result<Vec<_>>>()?.concat();
        }
        let is_plain = true;
        self.numbers_near(&polys, towers, digits, is_plain)
    }

    /// The condition of least degree that the root in a box meets. A stationary distance is a
    /// common normal where two plane curves are apart, and the second moves.
    fn simplest_condition(&self, near: &[Ball]) -> Result<Condition> {
        let is_plane_pair = near.len() == 2 && self.pieces[0].dimension() == 2;
        if self.condition == Condition::Stationary
            && is_plane_pair
            && let Some(jets) = self.jets(near, 1, near[0].precision())?
            && jets[1].iter().any(|jet| jet.first[0].excludes_zero())
            && gaps(&jets).iter().any(Ball::excludes_zero)
        {
            return Ok(Condition::CommonNormal);
        }
        Ok(self.condition)
    }

    /// By elimination, the solutions that may be in a box.
    pub(super) fn solutions_near(&self, near: &[Ball]) -> Result<Vec<Vec<Real>>> {
        let polys = self.polynomials()?;
        let (base, equations) = self.equations(&polys, self.simplest_condition(near)?)?;
        let towers = match &equations[..] {
            [f, g] => {
                let plane = Plane { base: &base, axes: parameter_vars() };
                let window = [0, 1].map(|axis| Interval::from_ball(&near[axis]));
                common_zeros(plane, f, g, &polys.objective.domain.denominator, window)?.0
            }
            _ => {
                base.extend(&equations[0], parameter_vars()[usize::from(self.face[0].is_some())])?
            }
        };
        self.numbers_near(&polys, towers, near, self.condition == Condition::Crossing)
    }

    /// With `is_plain`, the numbers are taken at the tower as it is.
    fn numbers_near(
        &self,
        polys: &Polynomials,
        towers: Vec<Tower>,
        near: &[Ball],
        is_plain: bool,
    ) -> Result<Vec<Vec<Real>>> {
        let mut solutions = Vec::new();
        'towers: for tower in towers {
            for (axis, side) in self.unknowns().zip(near) {
                if (tower.coordinate(parameter_vars()[axis]).ball(64)? - side).excludes_zero() {
                    continue 'towers;
                }
            }
            if !tower.is_zero(&polys.objective.domain.denominator)? {
                solutions.push(self.numbers(polys, &self.critical(tower, is_plain))?);
            }
        }
        Ok(solutions)
    }
}
