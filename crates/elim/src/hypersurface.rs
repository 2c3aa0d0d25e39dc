//! The projection that is a hypersurface, by interpolation along a pencil of parallel lines.
//!
//! Above each line there are finitely many solutions, and the minimal polynomial of the line's
//! parameter is the equation's restriction to it. See "Projections" in `docs/proofs-algebra.md`.

use pappus_arith::lanes::{Field, Kernel, Vector};
use pappus_arith::{Random, Result, lift};
use pappus_poly::grid::{Bounds, Grid, PointMap};
use pappus_poly::{Poly, Var, zp_poly};

use crate::groebner::{Quotient, TermOrder, Trace};

/// With more lines than this the equation has many letters, and is sparse if it is of any use.
const MOST_LINES: f64 = 30_000.0;
/// The lines pass through points with coordinates of this many bits, away from special ones.
const OFFSET_BITS: u64 = 10;

/// A proposed equation, each of whose factors is proved to give a part of the projection's closure.
/// If the ideal holds it, there are no other parts.
///
/// There must be one more polynomial than variables that are `gone`.
pub(crate) fn propose(
    kernel: Kernel,
    polys: &[Poly],
    gone: &[Var],
    kept: &[Var],
) -> Result<Option<Poly>> {
    let Some((&along, across)) = kept.split_last() else { return Ok(None) };
    let mut random = Random::new(0);
    let mut offset = |index: usize| {
        let slope = 2 * index as i64 + random.between(2, 3);
        Poly::from(along).scale(&slope.into()) + Poly::constant(random.int(OFFSET_BITS))
    };
    let offsets: Vec<Poly> = (0..across.len()).map(&mut offset).collect();
    let moved = |sign: i32| -> Vec<(Var, Poly)> {
        let value =
            |(&var, offset): (&Var, &Poly)| (var, Poly::from(var) + offset.scale(&sign.into()));
        across.iter().zip(&offsets).map(value).collect()
    };
    let sheared = polys.iter().map(|poly| Ok(poly.substitute(&moved(1))?.primitive()));
    let sheared: Vec<Poly> = sheared.collect::<Result<_>>()?;

    let order = TermOrder::new(&[&[gone, &[along]].concat()])?;
    let line: Vec<(Var, Poly)> =
        across.iter().map(|&var| (var, Poly::constant(random.int(24)))).collect();
    let above: Vec<Poly> =
        sheared.iter().map(|poly| poly.substitute(&line)).collect::<Result<_>>()?;
    let trace = Trace::learn(kernel, &order, &above, 0)?;
    let Some(quotient) = Quotient::new(&trace, gone.len())? else { return Ok(None) };
    let coefficients: Vec<Poly> =
        sheared.iter().flat_map(|poly| order.coefficients(poly)).collect();
    if coefficients.len() != above.iter().map(Poly::term_count).sum::<usize>() {
        return Ok(None);
    }
    let minimal = quotient.minimal_polynomial()?;
    let restriction = Restriction { quotient: &quotient, degree: minimal.len() - 1 };
    let Some(equation) = restriction.interpolate(kernel, &coefficients, across, along)? else {
        return Ok(None);
    };

    // Every solution modulo the prime comes from one over the rationals, since it is isolated and
    // the system is square. So a factor that alone has such a root is needed.
    let field = trace.field;
    let simple = equation.squarefree_part()?;
    let image = simple.substitute(&line)?.to_dense().unwrap_or_default().image(field);
    let is_needed = image.len() == simple.degree(along) as usize + 1
        && zp_poly::is_squarefree(field, &image)?
        && zp_poly::div_rem(field, minimal, &image)?.1.is_empty();
    is_needed.then(|| Ok(equation.substitute(&moved(-1))?.primitive())).transpose()
}

/// The equation on one line, from the system's coefficients there: its coefficients below the
/// leading 1, and then a mark that is 1 if the line is unlucky.
struct Restriction<'a> {
    quotient: &'a Quotient<'a>,
    degree: usize,
}

impl Restriction<'_> {
    fn interpolate(
        &self,
        kernel: Kernel,
        coefficients: &[Poly],
        across: &[Var],
        along: Var,
    ) -> Result<Option<Poly>> {
        let degree = self.degree as u32;
        let bounds = Bounds { degrees: vec![degree; across.len()], total: degree.into() };
        if degree == 0 || bounds.points() > MOST_LINES {
            return Ok(None);
        }
        let grid = Grid::new(&coefficients.iter().collect::<Vec<_>>(), across, &bounds)?;
        let fits =
            |row: &[u32], power: u32| power < degree && row.iter().sum::<u32>() + power <= degree;
        let mut rows = Vec::new();
        for power in (0..degree).rev() {
            for row in grid.monomials().filter(|row| fits(row, power)) {
                rows.extend(row.iter().chain([&power]));
            }
        }
        let image = |primes: &[u64]| {
            let mut residues = Vec::new();
            for (power, output) in grid.residues(kernel, primes, self)?.iter().enumerate().rev() {
                for (row, lanes) in grid.monomials().zip(output.chunks(kernel.width())) {
                    if fits(row, power as u32) {
                        residues.extend(lanes);
                    } else if lanes.iter().any(|&residue| residue != 0) {
                        return Ok(None);
                    }
                }
            }
            Ok(Some(residues))
        };
        let vars = [across, &[along]].concat();
        let lifted =
            lift(kernel, &[rows.len() / vars.len()], 0, image)?.and_then(|mut lists| lists.pop());
        Ok(lifted.map(|lower| {
            Poly::from_terms(&vars, &rows, lower.numerators, lower.denominator)
                + Poly::power_of(along, degree)
        }))
    }
}

impl PointMap for Restriction<'_> {
    const STAGE: &'static str = "projecting";

    fn outputs(&self) -> usize {
        self.degree + 1
    }

    #[inline(always)]
    fn apply<V: Vector>(&self, field: &Field<V>, inputs: &mut [V], outputs: &mut [V]) -> Option<V> {
        // The grid itself finds out that the budget has run out.
        if let Ok(Some(minimal)) = self.quotient.minimal_polynomial_at(field, inputs, self.degree) {
            outputs.copy_from_slice(&minimal);
            outputs[self.degree] = field.zero;
        } else {
            outputs.fill(field.one);
        }
        Some(field.one)
    }
}

#[cfg(test)]
mod tests {
    use pappus_poly::testing::{dense_poly, sparse_poly, vars};

    use super::*;
    use crate::groebner::Basis;

    #[test]
    fn interpolation_agrees_with_a_block_order_on_every_kernel() {
        let mut random = Random::new(24);
        let names = vars("s t x y z");
        let kernels: Vec<Kernel> = Kernel::available().collect();
        let mut proved = 0;
        for round in 0..60 {
            let (gone, kept) = names[..3 + round % 3].split_at(1 + round / 3 % 2);
            let all = &names[..gone.len() + kept.len()];
            let mut poly = |index: usize| match (round / 6 + index) % 4 {
                0 => dense_poly(&mut random, all, 2, 2),
                1 => dense_poly(&mut random, all, 1, 2).pow(1 + round as u32 % 2).unwrap(),
                2 => sparse_poly(&mut random, all, 1, 3, 2),
                _ => dense_poly(&mut random, all, 1, 2),
            };
            let polys: Vec<Poly> = (0..=gone.len()).map(&mut poly).collect();
            let kernel = kernels[round % kernels.len()];
            let basis = Basis::new(kernel, all, &polys).unwrap();
            let plain = basis.eliminate(gone.len()).unwrap();
            let Some(equation) = propose(kernel, &polys, gone, kept).unwrap() else { continue };
            let common = Poly::gcd_of(plain.clone()).unwrap();
            assert_eq!(equation, common, "{polys:?}");
            assert_eq!(basis.contains(&[equation]).unwrap(), plain.len() == 1);
            proved += usize::from(plain.len() == 1);
        }
        assert!(proved > 45, "{proved}");
    }
}
