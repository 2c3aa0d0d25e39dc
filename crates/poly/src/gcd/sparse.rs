//! The gcd by sparse interpolation, checked by division.

use pappus_arith::{Random, Result, Zp, budget};

use crate::zippel::{self, Bivariate, Target};
use crate::{Poly, Var, zp_poly};

/// The multiple of the gcd, or of its cofactor in `a`, whose leading coefficient is `lead`.
struct Scaled<'a> {
    a: &'a Poly,
    b: &'a Poly,
    is_cofactor: bool,
    lead: Poly,
    /// The gcd's degree in the main variable.
    degree: usize,
    bounds: &'a [(Var, u32)],
}

/// The gcd of two primitive polynomials, given upper bounds of its degrees; `None` after an unlucky
/// choice.
pub(super) fn gcd(
    a: &Poly,
    b: &Poly,
    bounds: &[(Var, u32)],
    attempt: usize,
    random: &mut Random,
) -> Result<Option<Poly>> {
    let lead_terms =
        |&&(var, _): &&(Var, u32)| a.leading(var).term_count().min(b.leading(var).term_count());
    let Some(&(main, degree)) = bounds.iter().min_by_key(lead_terms) else { return Ok(None) };
    // The work grows with the terms of what is interpolated, and those with its degrees.
    let size = |f: &Poly| f.degrees().into_iter().map(u64::from).sum::<u64>();
    let (a, b) = if size(a) <= size(b) { (a, b) } else { (b, a) };
    let gcd_size: u64 = bounds.iter().map(|bound| u64::from(bound.1)).sum();
    let is_cofactor = size(a) < 2 * gcd_size;
    let mut lead = a.leading(main);
    if !is_cofactor {
        let other = b.leading(main);
        let numeric = lead.content().numerator().gcd(other.content().numerator());
        lead = lead.gcd(&other)?.scale(&numeric.into());
    }
    let bits = lead.norm().bits()
        + a.norm().bits()
        + a.degrees().iter().map(|&d| u64::from(d)).sum::<u64>();
    let target = Scaled { a, b, is_cofactor, lead, degree: degree as usize, bounds };
    // A common divisor that reaches the proved degree in the main variable is the gcd, but for
    // factors free of it.
    let accept = |scaled: Poly| {
        let mut candidate = scaled.primitive_in(&[main])?;
        if is_cofactor {
            let Some(quotient) = a.exact_div(&candidate)? else { return Ok(None) };
            candidate = quotient.primitive_in(&[main])?;
        }
        let multiples = if is_cofactor { &[b][..] } else { &[a, b] };
        let divides = |index: usize| Ok(multiples[index].exact_div(&candidate)?.is_some());
        let is_long = a.term_count() > 1000;
        let is_gcd = candidate.degree(main) == degree
            && !budget::parallel_map("checking a gcd", multiples.len(), is_long, divides)?
                .contains(&false);
        Ok(is_gcd.then_some(candidate))
    };
    let Some(gcd) = zippel::recover(&target, main, bits, attempt, random, accept)? else {
        return Ok(None);
    };
    if bounds.iter().all(|&(var, bound)| gcd.degree(var) == bound) {
        return Ok(Some(gcd));
    }
    gcd.mul(&a.content_in(&[main])?.gcd(&b.content_in(&[main])?)?).map(Some)
}

impl Target for Scaled<'_> {
    fn inputs(&self) -> Vec<&Poly> {
        vec![self.a, self.b, &self.lead]
    }

    fn start(&self, field: Zp, inputs: Vec<Vec<u64>>) -> Result<Option<Vec<u64>>> {
        let Ok([a, b, lead]) = <[_; 3]>::try_from(inputs) else { return Ok(None) };
        let a = zp_poly::trimmed(a);
        let mut gcd = zp_poly::gcd(field, a.clone(), zp_poly::trimmed(b))?;
        if gcd.len() != self.degree + 1 || lead[0] == 0 {
            return Ok(None);
        }
        if self.is_cofactor {
            return Ok(Some(zp_poly::div_rem(field, a, &gcd)?.0));
        }
        zp_poly::scale(field, &mut gcd, lead[0]);
        Ok(Some(gcd))
    }

    fn extend(
        &self,
        field: Zp,
        inputs: &[Bivariate],
        var: Var,
        anchor: u64,
        known: Vec<u64>,
    ) -> Result<Option<Bivariate>> {
        let bound = self.bounds.iter().find(|bound| bound.0 == var).map_or(0, |bound| bound.1);
        if !self.is_cofactor {
            return extend_by_newton(self, field, inputs, bound, anchor, known);
        }
        let of_a = self.a.degree(var);
        let degree = of_a.min(of_a - bound + self.lead.degree(var));
        extend_to_degree(self, field, inputs, degree as usize, anchor, known)
    }
}

/// [`Target::extend`] for a scaled gcd, whose inputs are two polynomials and its leading
/// coefficient. The gcd itself has at most the degree `bound` in the joining variable.
pub(super) fn extend_by_newton(
    target: &impl Target,
    field: Zp,
    inputs: &[Bivariate],
    bound: u32,
    anchor: u64,
    known: Vec<u64>,
) -> Result<Option<Bivariate>> {
    let [of_a, of_b, of_lead] = [0, 1, 2].map(|index| inputs[index][0].len() - 1);
    let degree = (bound as usize + of_lead).min(of_a).min(of_b);
    extend_to_degree(target, field, inputs, degree, anchor, known)
}

fn extend_to_degree(
    target: &impl Target,
    field: Zp,
    inputs: &[Bivariate],
    degree: usize,
    anchor: u64,
    known: Vec<u64>,
) -> Result<Option<Bivariate>> {
    let longest = inputs.iter().map(|input| input[0].len()).max().unwrap_or(0);
    // Newton's interpolation; `nodal` vanishes at the nodes taken so far.
    let mut image: Bivariate =
        known.into_iter().map(|c| [vec![c], vec![0; degree]].concat()).collect();
    let mut nodal = vec![1];
    let mut node = anchor;
    for _ in 0..degree {
        nodal = zp_poly::mul(field, &nodal, &[field.neg(node), 1])?;
        node = field.add(node, 1);
        let powers = field.powers(node, longest);
        let at_node =
            inputs.iter().map(|input| input.iter().map(|row| field.dot(row, &powers)).collect());
        let Some(values) = target.start(field, at_node.collect())? else { return Ok(None) };
        let weight = field.inv(field.dot(&nodal, &powers));
        for (row, value) in image.iter_mut().zip(values) {
            let miss = field.sub(value, field.dot(row, &powers));
            field.add_scaled(row, field.mul(miss, weight), &nodal);
        }
    }
    Ok(Some(image))
}
