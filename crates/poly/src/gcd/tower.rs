//! Polynomials over a tower of algebraic numbers: division, and a layout for their images.

use pappus_arith::{Result, budget};

use crate::{Poly, UPoly, Var};

/// An image holds at most this many residues.
const MOST_RESIDUES: f64 = (1 << 24) as f64;

pub(super) struct PackedTower<'a> {
    pub(super) levels: &'a [(Var, Poly)],
    /// For each level, the degree of the tower below it.
    strides: Vec<u32>,
    pub(super) degree: u32,
    /// The levels that raise the degree, as a ring modulo a prime takes them.
    pub(super) packed: Vec<UPoly>,
    /// The other variables. "Monic" refers to their lexicographic order.
    pub(super) free: Vec<Var>,
}

impl<'a> PackedTower<'a> {
    /// The tower for these polynomials; `None` if a level does not lead with a number, or if images
    /// would be too long.
    pub(super) fn new(levels: &'a [(Var, Poly)], pair: [&Poly; 2]) -> Result<Option<Self>> {
        let mut free = Poly::vars_of(pair);
        free.retain(|var| levels.iter().all(|level| level.0 != *var));
        // A short leading coefficient keeps the interpolated multiple of the gcd short.
        free.sort_by_cached_key(|&var| pair.map(|f| f.leading(var).term_count()).into_iter().min());
        let highest = free.iter().flat_map(|&var| pair.map(|f| f.degree(var))).max().unwrap_or(0);
        let degree: f64 = levels.iter().map(|(var, level)| f64::from(level.degree(*var))).product();
        if degree * f64::from(highest + 1) > MOST_RESIDUES
            || levels.iter().any(|(var, level)| !level.leading(*var).is_constant())
        {
            return Ok(None);
        }
        let mut tower =
            Self { levels: &[], strides: Vec::new(), degree: 1, packed: Vec::new(), free };
        for (index, (var, level)) in levels.iter().enumerate() {
            if level.degree(*var) > 1 {
                let packed = tower.pack(&tower.reduce(level.clone())?, *var);
                tower.packed.push(packed.to_dense().expect("a level has only earlier variables"));
            }
            tower.levels = &levels[..=index];
            tower.strides.push(tower.degree);
            tower.degree *= level.degree(*var);
        }
        Ok(Some(tower))
    }

    /// The remainder by all the levels.
    pub(super) fn reduce(&self, mut poly: Poly) -> Result<Poly> {
        for (var, level) in self.levels.iter().rev() {
            if poly.degree(*var) >= level.degree(*var) {
                poly = poly.remainder(level, *var)?.expect("a level leads with a number");
            }
        }
        Ok(poly)
    }

    /// A reduced polynomial with the tower's variables written as powers of `main`, so that its
    /// images in `main` are polynomials over the tower modulo a prime.
    pub(super) fn pack(&self, poly: &Poly, main: Var) -> Poly {
        let stride = |&var: &Var| match self.levels.iter().position(|level| level.0 == var) {
            Some(index) => self.strides[index],
            None if var == main => self.degree,
            None => 0,
        };
        let strides: Vec<u32> = poly.vars().iter().map(stride).collect();
        let mut vars: Vec<Var> = poly.vars().iter().copied().filter(|v| stride(v) == 0).collect();
        vars.push(main);
        let mut rows = Vec::new();
        for (row, _) in poly.terms() {
            let columns = || row.iter().zip(&strides);
            rows.extend(columns().filter(|(_, stride)| **stride == 0).map(|(power, _)| power));
            rows.push(columns().map(|(power, stride)| power * stride).sum());
        }
        Poly::from_terms(&vars, &rows, poly.numerators().to_vec(), poly.denominator().clone())
    }

    /// Undoes [`PackedTower::pack`].
    pub(super) fn unpack(&self, packed: &Poly, main: Var) -> Poly {
        let mut vars = packed.vars().to_vec();
        let column = vars.iter().position(|&var| var == main).expect("a factor has its variable");
        vars.extend(self.levels.iter().map(|level| level.0));
        let mut rows = Vec::new();
        for (row, _) in packed.terms() {
            let start = rows.len();
            rows.extend(row);
            rows[start + column] = row[column] / self.degree;
            for ((var, level), stride) in self.levels.iter().zip(&self.strides) {
                rows.push(row[column] / stride % level.degree(*var));
            }
        }
        Poly::from_terms(&vars, &rows, packed.numerators().to_vec(), packed.denominator().clone())
    }

    /// The quotient by a monic divisor, if there is no remainder.
    pub(super) fn divide(&self, dividend: &Poly, divisor: &Poly) -> Result<Option<Poly>> {
        let Some(&var) = self.free.iter().find(|&&var| divisor.has(var)) else {
            return Ok((*divisor == Poly::one()).then(|| dividend.clone()));
        };
        let mut lower = divisor.coefficients(var);
        let lead = lower.pop().expect("the divisor has the variable");
        let mut rest = dividend.coefficients(var);
        for top in (lower.len()..rest.len()).rev() {
            budget::check()?;
            let sum = self.reduce(std::mem::take(&mut rest[top]))?;
            let Some(digit) = self.divide(&sum, &lead)? else { return Ok(None) };
            if !digit.is_zero() {
                for (target, coefficient) in rest[top - lower.len()..].iter_mut().zip(&lower) {
                    *target = &*target - digit.mul(coefficient)?;
                }
            }
            rest[top] = digit;
        }
        let quotient = rest.split_off(lower.len().min(rest.len()));
        for remainder in rest {
            if !self.reduce(remainder)?.is_zero() {
                return Ok(None);
            }
        }
        Poly::from_coefficients(var, &quotient).map(Some)
    }
}
