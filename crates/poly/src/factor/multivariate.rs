//! Factoring in many variables: the factors of a univariate image are lifted by sparse
//! interpolation.
//!
//! A polynomial without factors free of the main variable is irreducible if an image of the same
//! degree is. By Hilbert's irreducibility theorem, random images split no further than the
//! polynomial does, so the attempts end.

use pappus_arith::{Int, Random, Result, Zp, budget};

use super::structure::along_a_line;
use crate::zippel::{self, Bivariate, Target};
use crate::{Poly, UPoly, Var, zp_poly};

/// The irreducible factors of a primitive square-free polynomial.
pub(super) fn factor_squarefree(f: Poly) -> Result<Vec<Poly>> {
    let cost = |&&var: &&Var| (f.degree(var) > 1, f.leading(var).term_count(), f.degree(var));
    let Some(&main) = f.vars().iter().min_by_key(cost) else { return Ok(vec![]) };
    if let Some(dense) = f.to_dense() {
        let factors = dense.factor_squarefree()?;
        return Ok(factors.iter().map(|factor| Poly::from_dense(main, factor)).collect());
    }
    if let Some(factors) = along_a_line(&f)? {
        return Ok(factors);
    }
    let content = f.content_in(&[main])?;
    let mut rest = f.div(&content)?;
    let mut factors = factor_squarefree(content)?;
    let mut random = Random::new(f.term_count() as u64);
    'attempts: for attempt in 0usize.. {
        budget::check()?;
        if rest.degree(main) == 1 {
            break;
        }
        let mut anchor =
            |var: Var| (var, Int::from(2 + random.below(1 << (8 + 3 * attempt).min(60))));
        let anchors: Vec<(Var, Int)> =
            rest.vars().iter().filter(|&&var| var != main).map(|&var| anchor(var)).collect();
        let image = at_anchors(&rest, &anchors)?;
        if image.degree() < rest.degree(main) as usize
            || image.gcd(&image.derivative())?.degree() > 0
        {
            continue;
        }
        let mut images = image.factor_squarefree()?;
        images.sort_by_key(UPoly::degree);
        images.pop();
        for image in &images {
            let Some((factor, quotient)) =
                lift(&rest, main, image, &anchors, attempt, &mut random)?
            else {
                continue 'attempts;
            };
            factors.push(factor);
            rest = quotient;
        }
        break;
    }
    factors.push(rest);
    Ok(factors)
}

fn at_anchors(f: &Poly, anchors: &[(Var, Int)]) -> Result<UPoly> {
    let values: Vec<(Var, Poly)> =
        anchors.iter().map(|(var, value)| (*var, Poly::constant(value.clone()))).collect();
    Ok(f.substitute(&values)?.to_dense().unwrap_or_default())
}

/// The factor of `f` with this image, and the quotient.
fn lift(
    f: &Poly,
    main: Var,
    image: &UPoly,
    anchors: &[(Var, Int)],
    attempt: usize,
    random: &mut Random,
) -> Result<Option<(Poly, Poly)>> {
    let bits =
        2 * f.norm().bits() + f.degrees().iter().map(|&degree| u64::from(degree)).sum::<u64>();
    zippel::recover(&ScaledFactor { f, image, anchors }, main, bits, attempt, random, |scaled| {
        let factor = scaled.primitive_in(&[main])?;
        if factor.is_zero() || at_anchors(&factor, anchors)?.primitive() != *image {
            return Ok(None);
        }
        Ok(f.exact_div(&factor)?.map(|quotient| (factor, quotient)))
    })
}

/// The multiple of a factor that has the leading coefficient of `f`.
struct ScaledFactor<'a> {
    f: &'a Poly,
    image: &'a UPoly,
    anchors: &'a [(Var, Int)],
}

impl Target for ScaledFactor<'_> {
    fn inputs(&self) -> Vec<&Poly> {
        vec![self.f]
    }

    fn anchor(&self, field: Zp, var: Var, _: &mut Random) -> u64 {
        self.anchors.iter().find(|anchor| anchor.0 == var).map_or(0, |anchor| field.int(&anchor.1))
    }

    fn start(&self, field: Zp, inputs: Vec<Vec<u64>>) -> Result<Option<Vec<u64>>> {
        let mut image = zp_poly::monic(field, self.image.image(field));
        let lead = inputs[0][inputs[0].len() - 1];
        zp_poly::scale(field, &mut image, lead);
        Ok((lead != 0).then_some(image))
    }

    /// Linear Hensel lifting of `lead f = g h` in powers of `var - anchor`, where both g and h lead
    /// with `lead`.
    fn extend(
        &self,
        field: Zp,
        inputs: &[Bivariate],
        _: Var,
        anchor: u64,
        known: Vec<u64>,
    ) -> Result<Option<Bivariate>> {
        let mut f = inputs[0].clone();
        f.iter_mut().for_each(|row| zp_poly::shift(field, row, anchor));
        let length = f[0].len();
        let lead = zp_poly::trimmed(f[f.len() - 1].clone());
        if lead.first().is_none_or(|&c| c == 0) || known.last() != lead.first() {
            return Ok(None);
        }
        let product: Bivariate =
            f.iter().map(|row| zp_poly::mul(field, row, &lead)).collect::<Result<_>>()?;
        let order = |k: usize| zp_poly::trimmed(product.iter().map(|row| row[k]).collect());
        let (cofactor, remainder) = zp_poly::div_rem(field, order(0), &known)?;
        if !remainder.is_empty() {
            return Ok(None);
        }
        let Some(inverse) = zp_poly::inverse_mod(field, &cofactor, &known)? else {
            return Ok(None);
        };
        // The coefficients of each power of the lifting variable, as polynomials in the main one.
        let mut g = vec![known];
        let mut h = vec![cofactor];
        for k in 1..product[0].len() {
            let mut error = order(k);
            for i in 1..k {
                error = zp_poly::sub(field, error, &zp_poly::mul(field, &g[i], &h[k - i])?);
            }
            let mut next = zp_poly::mul_mod(
                field,
                &zp_poly::rem(field, error.clone(), &g[0])?,
                &inverse,
                &g[0],
            )?;
            next.resize(g[0].len(), 0);
            field.add_scaled(
                &mut next,
                field.mul(lead.get(k).copied().unwrap_or(0), field.inv(lead[0])),
                &g[0],
            );
            let next = zp_poly::trimmed(next);
            h.push(
                zp_poly::div_rem(
                    field,
                    zp_poly::sub(field, error, &zp_poly::mul(field, &next, &h[0])?),
                    &g[0],
                )?
                .0,
            );
            g.push(next);
        }
        // For a true factor both series end, and their degrees add up.
        let degree = |series: &[Vec<u64>]| series.iter().rposition(|c| !c.is_empty()).unwrap_or(0);
        if degree(&g) + degree(&h) >= product[0].len() {
            return Ok(None);
        }
        let row = |power: usize| {
            let mut row: Vec<u64> =
                g[..length].iter().map(|c| c.get(power).copied().unwrap_or(0)).collect();
            zp_poly::shift(field, &mut row, field.neg(anchor));
            row
        };
        Ok(Some((0..g[0].len()).map(row).collect()))
    }
}
