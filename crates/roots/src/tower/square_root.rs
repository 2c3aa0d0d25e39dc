//! Square roots that a tower already holds.

use pappus_arith::{Rational, Result, budget};
use pappus_poly::{Poly, Var};

use super::Tower;
use super::field::MOST_SMALL_DEGREE;
use crate::Real;

impl Tower {
    /// A square root, of either sign, of a number in a small part of the tower. If that part is
    /// made of irreducible quadratic levels, `None` means that it holds no such root.
    pub(crate) fn square_root(&self, number: &Poly) -> Result<Option<Poly>> {
        if !self.is_small_for(&[number])? {
            return Ok(None);
        }
        let field = self.quadratic_closure(number)?;
        field.root_in_levels(&field.normal_form(number)?, field.levels.len())
    }

    /// `value`, a simple root of a monic quadratic in `var`, as a polynomial if the tower holds it.
    pub(super) fn quadratic_root(
        &self,
        monic: &Poly,
        var: Var,
        value: &Real,
    ) -> Result<Option<Poly>> {
        let (middle, square) = self.complete_square(monic, var)?;
        let Some(offset) = self.square_root(&square)? else { return Ok(None) };
        let roots = [&middle + &offset, &middle - &offset];
        let index = value.position_among(&roots.each_ref().map(|root| self.value(root)))?;
        Ok(Some(roots[index].clone()))
    }

    /// `m` and `d` such that a monic quadratic is `(var - m)^2 - d`.
    fn complete_square(&self, monic: &Poly, var: Var) -> Result<(Poly, Poly)> {
        let middle = monic.coefficient(var, 1).scale(&Rational::ratio(-1, 2));
        let square = self.product(&middle, &middle)? - monic.coefficient(var, 0);
        Ok((middle, square))
    }

    /// The levels that the number needs, and as many other quadratic ones as keep the tower small.
    fn quadratic_closure(&self, number: &Poly) -> Result<Self> {
        let needed = self.needed_by(&[number]);
        let mut degree = needed.reduced_degree()?;
        let mut field = Self::default();
        for level in &self.levels {
            if needed.has(level.var) {
                field.levels.push(level.clone());
                continue;
            }
            let is_next = level.poly.degree(level.var) == 2
                && level.poly.vars().iter().all(|&var| var == level.var || field.has(var));
            if is_next && 2.0 * degree <= MOST_SMALL_DEGREE && self.is_small_for(&[&level.poly])? {
                field.levels.push(level.clone());
                degree *= 2.0;
            }
        }
        Ok(field)
    }

    /// A square root of a normal form in the lowest `count` levels.
    ///
    /// Where the top level is `b^2 = d`, the square of `x + y b` is `u + v b` with
    /// `u = x^2 + d y^2` and `v = 2 x y`, so `u^2 - d v^2` is the square of `n = x^2 - d y^2`, and
    /// `x^2 = (u + n)/2`.
    fn root_in_levels(&self, number: &Poly, count: usize) -> Result<Option<Poly>> {
        let Some(level) = self.levels[..count].last() else {
            return Ok(number
                .as_constant()
                .and_then(|constant| constant.exact_sqrt())
                .map(Poly::constant));
        };
        budget::check()?;
        let root_below = |number: &Poly| self.root_in_levels(number, count - 1);
        let monic = self.monic_reducer(level)?;
        let is_quadratic = monic.degree(level.var) == 2;
        let is_below = !number.has(level.var);
        if is_below && let Some(root) = root_below(number)? {
            return Ok(Some(root));
        }
        if !is_quadratic {
            return Ok(None);
        }
        let (middle, d) = self.complete_square(&monic, level.var)?;
        let b = Poly::from(level.var) - &middle;
        if is_below {
            let Some(root) = root_below(&self.product(number, &d)?)? else { return Ok(None) };
            return self.inverse(&d)?.map(|over| self.product(&root.mul(&b)?, &over)).transpose();
        }
        let v = number.coefficient(level.var, 1);
        let u = number.coefficient(level.var, 0) + self.product(&v, &middle)?;
        let norm = self.normalize(u.mul(&u)? - self.product(&v, &v)?.mul(&d)?)?;
        let Some(n) = root_below(&norm)? else { return Ok(None) };
        let half = Rational::ratio(1, 2);
        for twice_square in [&u + &n, &u - &n] {
            if let Some(x) = root_below(&twice_square.scale(&half))?
                && let Some(over_x) = self.inverse(&x)?
            {
                let y = self.product(&v.scale(&half), &over_x)?;
                return Ok(Some(x + self.product(&y, &b)?));
            }
        }
        Ok(None)
    }
}
