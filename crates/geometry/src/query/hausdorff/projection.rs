//! The special places of a region, as roots of polynomials in its parameter.

use pappus_arith::{Interval, Rational, Result};
use pappus_elim::{Subresultants, resultant};
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};

use crate::piece::{BezierPiece, Conic, Locus, Objective, parameter_vars};
use crate::shape::ControlNet;

/// The squared distance.
pub(super) fn distance_var() -> Var {
    Var::hidden("distance", 0)
}

/// A piece, and the end at which its parameter is held, if it is.
type Target<'a> = (&'a BezierPiece, Option<bool>);

/// A moving point and some pieces or ends, over one place.
pub(super) struct Moving {
    pub base: Tower,
    pub point: Locus,
    targets: Vec<Locus>,
}

impl Moving {
    pub fn new<'a>(from: &ControlNet, targets: impl Iterator<Item = Target<'a>>) -> Result<Self> {
        let (base, point) = from.locus(&Tower::default(), &parameter_vars())?;
        Self::of_point(base, point, targets)
    }

    pub fn of_point<'a>(
        mut base: Tower,
        point: Locus,
        targets: impl Iterator<Item = Target<'a>>,
    ) -> Result<Self> {
        let mut loci = Vec::new();
        for (piece, held) in targets {
            let end = held
                .map(|is_far| ControlNet::point(piece.corner([is_far; 2]).to_vec()))
                .transpose()?;
            let (tower, locus) =
                end.as_ref().unwrap_or(piece).locus(&base, &parameter_vars()[1..])?;
            base = tower;
            loci.push(locus);
        }
        Ok(Self { base, point, targets: loci })
    }

    fn objective(&self, target: usize) -> Result<Objective> {
        Objective::squared_distance(&self.base, &self.point, &self.targets[target])
    }

    /// A polynomial in the point's variables and the squared distance that vanishes on every branch
    /// of a target.
    pub fn distance_polynomial(&self, target: usize) -> Result<Poly> {
        let objective = self.objective(target)?;
        let level = &objective.numerator
            - objective.domain.denominator.pow(2)?.mul(&distance_var().into())?;
        let level = self.base.clean(&self.base.normal_form(&level)?)?;
        if self.targets[target].vars.is_empty() {
            return Ok(level);
        }
        let slope =
            self.base.normal_form(&objective.derivative(self.point.vars.len())?.numerator)?;
        let foot =
            self.without_poles(self.base.clean(&slope)?, &self.targets[target].denominator)?;
        let t = parameter_vars()[1];
        if !foot.has(t) {
            return Ok(Poly::ZERO);
        }
        // Off the poles the level depends on the distance and the foot does not, so that they have
        // no common factor, and the resultant does not vanish.
        let polynomial = self.base.reduce(&resultant(&foot, &level, t)?)?;
        self.base
            .clean(&polynomial.primitive_in(&[&self.point.vars[..], &[distance_var()]].concat())?)
    }

    /// The foot's equation without the factors that it shares with the weight, as on a circular
    /// arc.
    fn without_poles(&self, mut foot: Poly, weight: &Poly) -> Result<Poly> {
        let t = parameter_vars()[1];
        while foot.has(t) && weight.has(t) {
            let (powers, mut polys): (Vec<Vec<u32>>, Vec<Poly>) =
                foot.collect(&self.point.vars).into_iter().unzip();
            polys.push(weight.clone());
            let term = |(powers, coefficient): (&Vec<u32>, Poly)| {
                let mut monomials =
                    self.point.vars.iter().zip(powers).map(|(&var, &e)| Poly::power_of(var, e));
                monomials.try_fold(coefficient, |product, power| product.mul(&power))
            };
            let terms = powers.iter().zip(self.base.cancel(&polys, t)?).map(term);
            let reduced = self.base.clean(&Poly::sum(terms.collect::<Result<_>>()?))?;
            if reduced.degree(t) == foot.degree(t) {
                break;
            }
            foot = reduced;
        }
        Ok(foot)
    }

    /// A polynomial in the point's variable that vanishes where a branch of the target is critical,
    /// unless it is constant.
    fn critical_events(&self, target: usize) -> Result<Poly> {
        let objective = self.objective(target)?;
        let slope = |axis: usize| {
            self.base.clean(&self.base.reduce(&objective.derivative(axis)?.numerator)?)
        };
        let locus = &self.targets[target];
        let &[t] = &locus.vars[..] else { return slope(0) };
        let (normals, _) =
            jumps(&self.base, &slope(1)?, &self.normal_to_mover(target, slope(0)?)?, t)?;
        // Where a plane target stops, both of those equations vanish for every point.
        let stops =
            if locus.numerators.len() == 2 { locus.stops(&self.base)? } else { Poly::one() };
        if stops.has(t) {
            normals.mul(&jumps(&self.base, &stops, &slope(0)?, t)?.0)
        } else {
            Ok(normals)
        }
    }

    /// An equation that holds where a target's normal, of a length that is not zero, is the moving
    /// point's too. In the plane the tangents are parallel, which has a lower degree than the
    /// slope.
    fn normal_to_mover(&self, target: usize, slope: Poly) -> Result<Poly> {
        let [s, t] = parameter_vars();
        let [u, v] = [self.point.velocity(s)?, self.targets[target].velocity(t)?];
        if u.len() == 3 {
            return Ok(slope);
        }
        self.base.clean(&self.base.reduce(&(u[0].mul(&v[1])? - u[1].mul(&v[0])?))?)
    }

    /// Whether the equations of [`Moving::critical_events`] have a common root at this parameter.
    fn is_critical_at(&self, s: &Rational) -> Result<bool> {
        let [first, t] = parameter_vars();
        let objective = self.objective(0)?;
        let slope = |axis: usize| objective.derivative(axis).map(|slope| slope.numerator);
        if self.targets[0].vars.is_empty() {
            return self.base.is_zero(&slope(0)?.at(first, s)?);
        }
        let pair = [slope(1)?.at(first, s)?, self.normal_to_mover(0, slope(0)?)?.at(first, s)?];
        // Only a root that is neither a pole nor a stop is one of the resultant in balls too.
        let common = self.base.gcd(&Subresultants::new(pair[0].clone(), pair[1].clone(), t))?;
        let velocity = self.targets[0].velocity(t)?;
        for tower in self.targets[0].towers_where(&self.base, &common)? {
            if !tower.is_zero(&Poly::dot(&velocity, &velocity)?)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The places in a range where the point may have two equally far feet on a conic: on its axes,
    /// or at its centre.
    fn axis_crossings(&self, conic: &Conic, range: Interval) -> Result<Vec<Real>> {
        let (base, coefficients) = self.base.join_all(&conic.coefficients)?;
        let [x, y] = Var::xy().map(Poly::from);
        let f = Poly::dot(&coefficients, &[x.pow(2)?, x.mul(&y)?, y.pow(2)?, x, y, Poly::one()])?;
        let gradient = Var::xy().map(|axis| f.derivative(axis));
        // On an axis, the gradient is an eigenvector of the Hessian.
        let image =
            |k: usize| Poly::dot(&Var::xy().map(|axis| gradient[k].derivative(axis)), &gradient);
        let axes = Poly::cross(&[image(0)?, image(1)?], &gradient)?;
        let moving = Self { base, point: self.point.clone(), targets: Vec::new() };
        let on_point =
            |poly: &Poly| moving.base.clean(&moving.base.reduce(&self.point.plug_into(poly)?)?);
        let mut event = on_point(&axes)?;
        if event.is_zero() {
            // Along an axis the two feet are mirror images, and their distances are critical
            // together.
            event = on_point(&Poly::dot(&gradient, &gradient)?)?;
        }
        moving.roots(&event, range)
    }

    /// The roots of an event in a range of the parameter, and perhaps some just outside it. One
    /// that vanishes throughout has none.
    pub fn roots(&self, event: &Poly, range: Interval) -> Result<Vec<Real>> {
        let s = self.point.vars[0];
        let range = [Rational::try_from(range.low)?, Rational::try_from(range.high)?];
        Ok(self
            .base
            .extend_within(event, s, &range)?
            .iter()
            .map(|tower| tower.coordinate(s))
            .collect())
    }
}

/// The first principal subresultant that does not vanish identically: off its zeros the gcd of `f`
/// and `g` in `var` keeps its degree. Also whether that degree is positive.
pub(super) fn jumps(base: &Tower, f: &Poly, g: &Poly, var: Var) -> Result<(Poly, bool)> {
    let chain = Subresultants::new(f.clone(), g.clone(), var);
    for index in 0..=chain.count() {
        let principal = base.clean(&base.reduce(&chain.principal(index)?)?)?;
        if !principal.is_zero() {
            return Ok((principal, index > 0));
        }
    }
    Ok((Poly::ZERO, true))
}

/// A polynomial that vanishes where two branches of one distance polynomial cross.
pub(super) fn self_crossing_events(base: &Tower, f: &Poly) -> Result<Poly> {
    Ok(jumps(base, f, &f.derivative(distance_var()), distance_var())?.0)
}

/// Polynomials that vanish where a branch of `f` crosses a different one of `g`.
pub(super) fn crossing_events(base: &Tower, f: &Poly, g: &Poly) -> Result<Vec<Poly>> {
    match jumps(base, f, g, distance_var())? {
        (events, false) => Ok(vec![events]),
        (events, true) => {
            Ok(vec![events, self_crossing_events(base, f)?, self_crossing_events(base, g)?])
        }
    }
}

/// The point, and a target whose branches are critical where this one's are. The distance from a
/// circle is critical where that from its centre is, or where it is zero.
fn with_simplest_target(from: &ControlNet, target: Target) -> Result<Moving> {
    let center = if target.1.is_none() { target.0.center()? } else { None };
    let center = center.map(|center| BezierPiece::point(center.to_vec())).transpose()?;
    Moving::new(from, std::iter::once(center.as_deref().map_or(target, |center| (center, None))))
}

/// The parameters in a range at which a branch of the target is critical, unless it is constant.
pub(super) fn critical_parameters(
    from: &ControlNet,
    target: Target,
    range: Interval,
) -> Result<Vec<Real>> {
    let moving = with_simplest_target(from, target)?;
    moving.roots(&moving.critical_events(0)?, range)
}

/// Whether a branch of the target is shown to be critical at a parameter where the point moves.
pub(super) fn is_critical_at(from: &ControlNet, target: Target, s: &Rational) -> Result<bool> {
    let velocity = from.direction(&s.clone().into())?;
    let stands = Real::lists_are_equal(&velocity, &vec![0.into(); velocity.len()])?;
    Ok(!stands && with_simplest_target(from, target)?.is_critical_at(s)?)
}

/// The parameters in a range at which different branches of two targets, or of one, are equally
/// far.
pub(super) fn crossing_parameters(
    from: &ControlNet,
    pair: [Target; 2],
    range: Interval,
) -> Result<Vec<Real>> {
    let is_one = std::ptr::eq(pair[0].0, pair[1].0) && pair[0].1 == pair[1].1;
    if pair.iter().all(|(_, held)| held.is_none())
        && (is_one || pair[0].0.shares_carrier(pair[1].0)?)
        && let Some(conic) = pair[0].0.conic()?
    {
        return Moving::new(from, std::iter::empty())?.axis_crossings(conic, range);
    }
    let moving = Moving::new(from, pair.into_iter())?;
    let first = moving.distance_polynomial(0)?;
    let events = if is_one {
        vec![self_crossing_events(&moving.base, &first)?]
    } else {
        crossing_events(&moving.base, &first, &moving.distance_polynomial(1)?)?
    };
    Ok(events.iter().map(|event| moving.roots(event, range)).collect::<Result<Vec<_>>>()?.concat())
}
