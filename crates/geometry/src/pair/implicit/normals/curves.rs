//! The common normals of two implicit curves, by the offset method.
//!
//! Symmetric solutions share their `alpha`, so it is eliminated first here: that leaves a curve
//! which meets `f = 0` at the points `p`, and a gcd above each point gives its `alpha`.

use pappus_arith::Result;
use pappus_elim::Subresultants;
use pappus_poly::{Poly, Var};
use pappus_roots::{Exact, Tower};
use pappus_solve::{Meeting, Plane};

use super::{CommonNormals, Pair, feet, offset_equations};
use crate::piece::Locus;

impl CommonNormals {
    /// For two square-free curves over `base`.
    pub fn of(base: &Tower, f: &Poly, g: &Poly) -> Result<Self> {
        // The equations' degree in alpha is that of g, so g should be the lower curve.
        if f.degree_in(&Var::xy()) < g.degree_in(&Var::xy()) {
            return Self::of(base, g, f).map(Self::swapped);
        }
        let plane = Plane { base, axes: Var::xy() };
        let alpha = base.fresh("alpha");
        let p = Var::xy().map(Poly::from);
        let normal = Var::xy().map(|axis| f.derivative(axis));
        let [on_g, parallel] = offset_equations(&p, &normal, &Poly::one(), alpha, g)?;
        let chain = Subresultants::new(base.clean(&on_g)?, base.clean(&parallel)?, alpha);
        let step = [normal[0].mul(&alpha.into())?, normal[1].mul(&alpha.into())?];
        let mut search = Search {
            plane,
            f,
            g,
            p,
            step,
            equations: &chain,
            has_singular: false,
            found: Self::default(),
        };
        search.visit(f, &chain, 0)?;
        if search.has_singular || search.found.may_repeat {
            let position = Locus {
                vars: vec![],
                ranges: vec![],
                numerators: search.p.to_vec(),
                denominator: Poly::one(),
            };
            for point in plane.singular_points(f)? {
                let (pairs, has_circle) = feet(&point, &position, g)?;
                search.found.pairs.extend(pairs);
                search.found.has_family |= has_circle;
            }
        }
        Ok(search.found)
    }
}

/// The coordinates of both points.
fn pair_vars() -> [Var; 4] {
    [Var::xy()[0], Var::xy()[1], Var::hidden("other", 0), Var::hidden("other", 1)]
}

/// The same solutions as a system in both points, and their squared distance. Its low degrees bound
/// that best.
fn critical_pairs([f, g]: &[Poly; 2]) -> Result<(Vec<Poly>, [Poly; 2])> {
    let [x, y, u, v] = pair_vars();
    let g = g.rename(&[(x, u), (y, v)]);
    let step = [Poly::from(u) - Poly::from(x), Poly::from(v) - Poly::from(y)];
    let along =
        |curve: &Poly, axes: [Var; 2]| Poly::cross(&step, &axes.map(|axis| curve.derivative(axis)));
    Ok((
        vec![f.clone(), along(f, [x, y])?, along(&g, [u, v])?, g],
        [Poly::dot(&step, &step)?, Poly::one()],
    ))
}

struct Search<'a> {
    plane: Plane<'a>,
    f: &'a Poly,
    g: &'a Poly,
    p: [Poly; 2],
    step: [Poly; 2],
    equations: &'a Subresultants,
    has_singular: bool,
    found: CommonNormals,
}

impl Search<'_> {
    /// Searches a part of `f` along which the first `index` principal subresultants of the chain
    /// vanish. Where the next does not, the normals form `index` families; so the isolated ones lie
    /// above its zeros.
    fn visit(&mut self, part: &Poly, chain: &Subresultants, index: usize) -> Result<()> {
        let condition = if index <= chain.count() { chain.principal(index)? } else { Poly::one() };
        match self.plane.meet(part, &condition)? {
            Meeting::Points(points) => {
                let known = usize::from(index == 0 && std::ptr::eq(chain, self.equations));
                points.iter().try_for_each(|point| self.lift(point, known).map(drop))?;
                if index > 0 {
                    for sample in self
                        .plane
                        .arc_points(part, &condition.mul(&chain.pair[0].leading(chain.var))?)?
                    {
                        self.found.has_family |= self.lift(&sample, 0)?;
                    }
                }
                Ok(())
            }
            Meeting::Shared(shared) => {
                self.found.may_repeat = true;
                self.visit(&self.plane.cofactor(part, &shared)?, chain, index)?;
                if index == 0 {
                    self.settle_degree(&shared, chain)
                } else {
                    self.visit(&shared, chain, index + 1)
                }
            }
        }
    }

    /// Subresultants speak only where the first equation keeps its degree in alpha.
    fn settle_degree(&mut self, part: &Poly, chain: &Subresultants) -> Result<()> {
        let [on_g, parallel] = &chain.pair;
        match self.plane.meet(part, &on_g.leading(chain.var))? {
            Meeting::Points(points) => {
                points.iter().try_for_each(|point| self.lift(point, 0).map(drop))?;
                self.visit(part, chain, 1)
            }
            Meeting::Shared(shared) => {
                self.settle_degree(&self.plane.cofactor(part, &shared)?, chain)?;
                let lower = Subresultants::new(on_g.tail(chain.var), parallel.clone(), chain.var);
                if lower.pair[0].is_zero() { Ok(()) } else { self.visit(&shared, &lower, 0) }
            }
        }
    }

    /// Adds the common normals at a smooth point, where `known` subresultants vanish; true if there
    /// are any.
    fn lift(&mut self, point: &Tower, known: usize) -> Result<bool> {
        if self.plane.is_singular(self.f, point)? {
            self.has_singular = true;
            return Ok(false);
        }
        let [on_g, parallel] = &self.equations.pair;
        let is_parallel = known > 0 && !parallel.has(self.equations.var);
        let common =
            if is_parallel { on_g.clone() } else { point.gcd_from(self.equations, known)? };
        let towers = point.extend(&common, self.equations.var)?;
        for tower in &towers {
            let mut pair = Pair::at(tower, &self.p, &self.step)?;
            if known > 0 {
                let curves = [self.f.clone(), self.g.clone()];
                let number = |numerator: Poly, index: usize| {
                    let curves = curves.clone();
                    let system = move || {
                        let (system, squared) = critical_pairs(&curves)?;
                        let coordinate =
                            pair_vars().get(index).map(|&var| [var.into(), Poly::one()]);
                        Ok((system, coordinate.unwrap_or(squared)))
                    };
                    Exact { tower: tower.clone(), numerator, denominator: Poly::one() }
                        .at_isolated_solution(system)
                };
                pair.points[1] =
                    (0..2).map(|k| number(&self.p[k] + &self.step[k], 2 + k)).collect();
                pair.points[0][1] = number(self.p[1].clone(), 1);
                pair.squared_distance = number(Poly::dot(&self.step, &self.step)?, 4);
            }
            self.found.pairs.push(pair);
        }
        Ok(!towers.is_empty())
    }
}
