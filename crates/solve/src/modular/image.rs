//! The rational univariate representation of a system's distinct solutions, modulo one prime.

use std::collections::HashMap;

use pappus_arith::{Int, Result, Zp, budget};
use pappus_elim::groebner::{Basis, Monomial, TermOrder, Terms};
use pappus_poly::{Poly, zp_poly};

pub(super) fn basis_modulo(
    field: Zp,
    order: &TermOrder,
    polys: &[Poly],
    guide: Option<&Basis<Zp>>,
) -> Result<Basis<Zp>> {
    Basis::new(
        field,
        order,
        polys.iter().map(|poly| order.terms(&field, poly)).collect::<Result<_>>()?,
        guide,
    )
}

/// The coefficients of the monic `f`, then of each `x_i f' mod f`, in lists of one `length`.
pub(super) struct Image {
    pub residues: Vec<u64>,
    pub length: usize,
}

impl Image {
    /// `None` if the linear form with these weights does not tell the solutions apart, or these are
    /// not finitely many.
    pub fn new(basis: &Basis<Zp>, weights: &[Int]) -> Result<Option<Self>> {
        let Some(algebra) = Algebra::new(basis)? else { return Ok(None) };
        if let Some(image) = algebra.represent(weights)? {
            return Ok(Some(image));
        }
        // Seidenberg: adding the square-free part of each variable's minimal polynomial makes the
        // ideal radical.
        let field = basis.ring;
        let mut generators = basis.members().to_vec();
        for index in 0..weights.len() {
            let unit: Vec<Int> = (0..weights.len()).map(|k| i32::from(k == index).into()).collect();
            let minimal = algebra.powers(&unit)?.minimal;
            let repeated =
                zp_poly::gcd(field, minimal.clone(), zp_poly::derivative(field, &minimal))?;
            if repeated.len() > 1 {
                let step = basis.order.variable(index);
                let monomials = std::iter::successors(Some(Monomial::ONE), |monomial| {
                    Some(monomial.times(&step))
                });
                let mut terms: Terms<Zp> =
                    monomials.zip(zp_poly::div_rem(field, minimal, &repeated)?.0).collect();
                terms.retain(|term| term.1 != 0);
                terms.reverse();
                generators.push(terms);
            }
        }
        if generators.len() == basis.members().len() {
            return Ok(None);
        }
        let radical = Basis::new(field, &basis.order, generators, None)?;
        Algebra::new(&radical)?.map_or(Ok(None), |algebra| algebra.represent(weights))
    }
}

/// The quotient ring, as vectors over the standard monomials.
struct Algebra<'a> {
    basis: &'a Basis<Zp>,
    standard: Vec<Monomial>,
    towers: HashMap<Monomial, usize>,
}

/// The powers of an element in echelon form, each with the polynomial in the element that it stands
/// for.
struct Powers {
    rows: Vec<(usize, Vec<u64>, Vec<u64>)>,
    minimal: Vec<u64>,
}

impl Powers {
    /// Takes multiples of the rows from `vector`, and of their polynomials from `poly`.
    fn reduce(&self, field: Zp, vector: &mut [u64], poly: &mut [u64]) {
        for (pivot, row, row_poly) in &self.rows {
            let factor = field.neg(vector[*pivot]);
            if factor != 0 {
                field.add_scaled(&mut vector[*pivot..], factor, &row[*pivot..]);
                field.add_scaled(poly, factor, row_poly);
            }
        }
    }
}

impl<'a> Algebra<'a> {
    fn new(basis: &'a Basis<Zp>) -> Result<Option<Self>> {
        let standard = basis.standard_monomials()?.filter(|standard| !standard.is_empty());
        Ok(standard.map(|standard| Self {
            basis,
            towers: standard.iter().copied().zip(0..).collect(),
            standard,
        }))
    }

    fn vector(&self, terms: Terms<Zp>) -> Result<Vec<u64>> {
        let mut vector = vec![0; self.standard.len()];
        self.basis
            .reduce(terms)?
            .0
            .iter()
            .for_each(|(monomial, c)| vector[self.towers[monomial]] = *c);
        Ok(vector)
    }

    fn powers(&self, weights: &[Int]) -> Result<Powers> {
        let field = self.basis.ring;
        let size = self.standard.len();
        let form = weights.iter().enumerate().filter(|(_, weight)| field.int(weight) != 0);
        let form: Terms<Zp> = form
            .map(|(index, weight)| (self.basis.order.variable(index), field.int(weight)))
            .collect();
        let mut matrix = vec![vec![0; size]; size];
        for (column, monomial) in self.standard.iter().enumerate() {
            let product = self.vector(
                form.iter().map(|(variable, c)| (variable.times(monomial), *c)).collect(),
            )?;
            matrix.iter_mut().zip(product).for_each(|(row, entry)| row[column] = entry);
        }
        let mut powers = Powers { rows: Vec::new(), minimal: Vec::new() };
        let mut power = self.vector(vec![(Monomial::ONE, 1)])?;
        loop {
            budget::check()?;
            let mut vector = power.clone();
            let mut poly = [vec![0; powers.rows.len()], vec![1]].concat();
            powers.reduce(field, &mut vector, &mut poly);
            let Some(pivot) = vector.iter().position(|&entry| entry != 0) else {
                return Ok(Powers { minimal: poly, ..powers });
            };
            let inverse = field.inv(vector[pivot]);
            [&mut vector, &mut poly]
                .into_iter()
                .for_each(|list| zp_poly::scale(field, list, inverse));
            powers.rows.push((pivot, vector, poly));
            power = matrix.iter().map(|row| field.dot(row, &power)).collect();
        }
    }

    fn represent(&self, weights: &[Int]) -> Result<Option<Image>> {
        let field = self.basis.ring;
        let powers = self.powers(weights)?;
        let length = self.standard.len() + 1;
        if powers.minimal.len() < length || !zp_poly::is_squarefree(field, &powers.minimal)? {
            return Ok(None);
        }
        let slope = zp_poly::derivative(field, &powers.minimal);
        let mut residues = powers.minimal.clone();
        for index in 0..weights.len() {
            let mut negated =
                self.vector(vec![(self.basis.order.variable(index), field.neg(1))])?;
            let mut poly = vec![0; length];
            powers.reduce(field, &mut negated, &mut poly);
            residues.extend(zp_poly::mul_mod(
                field,
                &zp_poly::trimmed(poly),
                &slope,
                &powers.minimal,
            )?);
            residues.resize((index + 2) * length, 0);
        }
        Ok(Some(Image { residues, length }))
    }
}
