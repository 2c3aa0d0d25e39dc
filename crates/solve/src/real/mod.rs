//! The real dimension of a set given by equations and signs, after Chen, Davenport, May, Moreno
//! Maza, Xia and Xiao (2013), "Triangular decomposition of semi-algebraic systems".
//!
//! A component of Wu's decomposition either has an ordinary point in the set, near which the set
//! has the component's full dimension, or else its points in the set lie on smaller components,
//! which are then examined in turn.

mod cells;
mod sheet;
mod tangent;

use pappus_arith::Result;
use pappus_poly::{Poly, Var};
use pappus_roots::Tower;

use crate::chains::Chains;
use crate::system::{sorted, without_chains};
use crate::{Solutions, keep};
use sheet::{Finding, examine};
pub use tangent::smooth_motion;

/// The real zeros of some equations that pass a test.
pub struct RealSet<'a> {
    /// The tower of the coefficients.
    pub base: &'a Tower,
    /// The unknowns, in the order of a triangular set.
    pub vars: &'a [Var],
    /// The equations.
    pub equations: &'a [Poly],
    /// Polynomials at whose zeros the test fails.
    pub nonzero: &'a [Poly],
    /// The test's result must not change along a path of zeros on which these and `nonzero` keep
    /// their signs.
    pub guards: &'a [Poly],
    /// The test.
    pub admits: &'a dyn Fn(&Tower) -> Result<bool>,
    /// Points of the set, to be preferred as a family's member.
    pub hints: &'a [Tower],
}

/// A manifold within a set.
pub struct Family {
    /// Its dimension, which is positive.
    pub dimension: usize,
    /// A point of it.
    pub member: Tower,
    /// The index of that point, if it is a hint.
    pub hint: Option<usize>,
    /// The variables that are constant on no neighbourhood of the point in it.
    pub moving: Vec<Var>,
}

/// How large a set is.
pub enum Extent {
    /// It has no family of the dimensions that were asked for. If those were all, these are its
    /// points, some perhaps more than once.
    Points(Vec<Tower>),
    /// It has this family, and no larger one.
    Family(Family),
    /// It has at most this dimension, and the work to tell more is too large.
    AtMost(usize),
}

impl RealSet<'_> {
    /// The largest family, or the points. Parts with a dimension below `least` are passed over.
    pub fn extent(&self, least: usize) -> Result<Extent> {
        let equations: Vec<Poly> =
            self.equations.iter().filter(|poly| !poly.is_zero()).cloned().collect();
        if self.nonzero.iter().any(Poly::is_zero) {
            return Ok(Extent::Points(Vec::new()));
        }
        if let Some(Solutions::Finite { real, .. }) =
            without_chains(self.base, &equations, self.vars)?
        {
            return self.admitted(if least == 0 { real } else { Vec::new() });
        }
        let chains =
            Chains::new(self.base, &[&equations, self.nonzero, self.guards].concat(), self.vars)?;
        let mut open = chains.decompose(&equations, self.nonzero)?;
        for dimension in (least.max(1)..=self.vars.len()).rev() {
            // A member is cheap to find and costly to rule out, so every component is first given a
            // chance.
            for is_thorough in [false, true] {
                let mut left = Vec::new();
                let mut is_doubtful = false;
                while let Some(index) =
                    open.iter().position(|component| chains.dimension(component) == dimension)
                {
                    let component = open.remove(index);
                    match examine(self, &chains, &component, is_thorough)? {
                        Finding::Family(family) => return Ok(Extent::Family(family)),
                        Finding::Within(components) => open.extend(components),
                        Finding::Nothing if is_thorough => is_doubtful = true,
                        Finding::Nothing => left.push(component),
                    }
                }
                if is_doubtful {
                    return Ok(Extent::AtMost(dimension));
                }
                open.append(&mut left);
            }
        }
        let mut points = Vec::new();
        if least == 0 {
            for component in &open {
                points.extend(chains.points(component)?);
            }
        }
        self.admitted(points)
    }

    fn admitted(&self, points: Vec<Tower>) -> Result<Extent> {
        sorted(keep(points, self.admits)?, self.vars).map(Extent::Points)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The dimension of the zeros at which no sign is negative, and the moving variables or the
    /// number of points.
    fn size(equations: &[Poly], signs: &[Poly]) -> (usize, usize) {
        let admits = |tower: &Tower| {
            signs.iter().try_fold(true, |all, sign| Ok(all && tower.sign(sign)? >= 0))
        };
        let base = &Tower::default();
        let vars = &["x", "y", "z"].map(Var::new);
        match (RealSet {
            base,
            vars,
            equations,
            nonzero: &[],
            guards: signs,
            admits: &admits,
            hints: &[],
        })
        .extent(0)
        {
            Ok(Extent::Points(points)) => (0, points.len()),
            Ok(Extent::Family(family)) => {
                assert!(equations.iter().all(|poly| family.member.is_zero(poly).unwrap()));
                assert!(admits(&family.member).unwrap());
                (family.dimension, family.moving.len())
            }
            _ => panic!("{equations:?} is not decided"),
        }
    }

    #[test]
    fn the_real_dimension_can_be_below_the_complex_one() {
        let [x, y, z] = ["x", "y", "z"].map(|name| Poly::from(Var::new(name)));
        let square = |poly: &Poly| poly.pow(2).unwrap();
        let one = Poly::one();
        let ball = square(&x) + square(&y) + square(&z);
        assert_eq!(size(&[&ball - &one], &[]), (2, 3));
        assert_eq!(size(&[&ball + &one], &[]), (0, 0));
        assert_eq!(size(&[square(&(&x - &one)) + square(&y)], &[]), (1, 1));
        assert_eq!(size(&[&ball - &one], &[&z - &one]), (0, 1));
        assert_eq!(size(&[&ball - &one], &[z.clone(), -&z]), (1, 2));

        // Whitney's umbrella is a surface above, and its handle below.
        let umbrella = [square(&x) - square(&y).mul(&z).unwrap()];
        assert_eq!(size(&umbrella, &[&z - &one]), (2, 3));
        assert_eq!(size(&umbrella, &[-&z - &one]), (1, 1));
    }
}
