//! A component's chain over the rationals, from its images modulo primes.

use pappus_arith::{Crt, Int, Result, Zp, clear_denominators};
use pappus_poly::{Poly, Var, zp_poly};

use super::image::MemberImage;

/// The images so far, of the one shape that the latest had.
#[derive(Default)]
pub(super) struct Residues {
    shapes: Vec<Shape>,
    /// For each member, the coefficients of each form.
    values: Vec<Vec<Vec<Int>>>,
    modulus: Int,
}

/// What the images of a member have in common, unless a prime is unlucky.
#[derive(PartialEq)]
struct Shape {
    degree: u32,
    /// For each form, the exponents of the parameters, and the place of the coefficient that is 1.
    forms: Vec<(Vec<Vec<u32>>, usize)>,
}

impl Residues {
    pub fn add(&mut self, field: Zp, members: Vec<MemberImage>) {
        let mut shapes = Vec::new();
        let mut images = Vec::new();
        for MemberImage { degree, forms } in members {
            let mut shape = Shape { degree, forms: Vec::new() };
            let mut lists = Vec::new();
            for table in forms {
                let mut list: Vec<u64> = table.values().flatten().copied().collect();
                let place = list.iter().rposition(|&c| c != 0).unwrap_or(0);
                let inverse = field.inv(list[place].max(1));
                zp_poly::scale(field, &mut list, inverse);
                shape.forms.push((table.into_keys().collect(), place));
                lists.push(list);
            }
            shapes.push(shape);
            images.push(lists);
        }
        if shapes != self.shapes {
            let zeros = |lists: &Vec<Vec<u64>>| {
                lists.iter().map(|list| vec![Int::ZERO; list.len()]).collect()
            };
            *self = Self { shapes, values: images.iter().map(zeros).collect(), modulus: Int::ONE };
        }
        for (values, list) in self.values.iter_mut().flatten().zip(images.iter().flatten()) {
            Crt::extend(values, &mut self.modulus.clone(), field, list);
        }
        self.modulus *= &field.prime().into();
    }

    /// Each member in the first of its forms whose coefficients seem to be complete.
    pub fn members(&self, vars: &[Var], parameters: &[Var]) -> Result<Option<Vec<Poly>>> {
        let names = [vars, parameters].concat();
        let mut reduced = vec![vec![0; vars.len()]];
        let mut members = Vec::new();
        for (index, (shape, forms)) in self.shapes.iter().zip(&self.values).enumerate() {
            let lower = reduced.len();
            for place in 0..lower * shape.degree as usize {
                let mut row = reduced[place].clone();
                row[index] += 1;
                reduced.push(row);
            }
            for ((outer, _), values) in shape.forms.iter().zip(forms) {
                let mut values = values.clone();
                if clear_denominators(&mut values, &self.modulus)?.is_some() {
                    let rows = outer.iter().flat_map(|outer| {
                        reduced.iter().flat_map(move |inner| inner.iter().chain(outer))
                    });
                    let rows: Vec<u32> = rows.copied().collect();
                    members.push(Poly::from_terms(&names, &rows, values, Int::ONE).primitive());
                    break;
                }
            }
            if members.get(index).is_none_or(|member| member.degree(vars[index]) != shape.degree) {
                return Ok(None);
            }
            reduced.truncate(lower * shape.degree as usize);
        }
        Ok(Some(members))
    }
}
