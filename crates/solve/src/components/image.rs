//! The chain of one component modulo a prime, from its points above one value of the parameters.

use pappus_arith::{Int, Random, Result, Zp, budget};
use pappus_poly::grid::binomial;
use pappus_poly::{Poly, UPoly, Var, zp_poly};
use pappus_roots::Representation;

use super::pencil::{Pencil, Table};
use super::relations::{Relation, relations};
use super::series::{Element, Ring, SPARE_TERMS, Series, constant_term, is_zero};

/// All the zeros above one value of the parameters.
pub(super) struct Fibre<'a> {
    pub vars: &'a [Var],
    pub centre: Vec<(Var, Int)>,
    pub points: Representation,
    /// Chains that together have the zeros for general values, as seen from the centre.
    pub guides: Vec<Vec<OnLines>>,
    /// Series that show no fraction at this precision are taken for a sign of a special centre.
    pub most_precision: usize,
}

/// A polynomial on the lines through the centre: the coefficient of each monomial in the variables,
/// in which the parameters stand for the direction.
pub(super) struct OnLines {
    time: Var,
    terms: Vec<(Vec<u32>, Poly)>,
}

/// The points at the roots of one factor, modulo a prime at which all points stay apart.
pub(super) struct Orbit<'a> {
    fibre: &'a Fibre<'a>,
    field: Zp,
    modulus: Vec<u64>,
    coordinates: Vec<Element>,
}

/// A member's degree, and its coefficients in each form that was found.
pub(super) struct MemberImage {
    pub degree: u32,
    pub forms: Vec<Table>,
}

impl OnLines {
    pub fn new(poly: &Poly, vars: &[Var], centre: &[(Var, Int)]) -> Result<Self> {
        let time = Var::fresh("t", |var| vars.contains(&var) || centre.iter().any(|c| c.0 == var));
        let moved = |(name, value): &(Var, Int)| {
            Ok((*name, Poly::from(*name).mul(&time.into())? + Poly::constant(value.clone())))
        };
        let moved: Vec<(Var, Poly)> = centre.iter().map(moved).collect::<Result<_>>()?;
        Ok(Self { time, terms: poly.primitive().substitute(&moved)?.collect(vars) })
    }
}

impl<'a> Orbit<'a> {
    pub fn new(fibre: &'a Fibre, factor: &UPoly, field: Zp) -> Result<Option<Self>> {
        let Representation { f, coordinates } = &fibre.points;
        if field.int(f.leading()) == 0 {
            return Ok(None);
        }
        let modulus = zp_poly::monic(field, factor.image(field));
        let Some(inverse) = zp_poly::inverse_mod(field, &f.derivative().image(field), &modulus)?
        else {
            return Ok(None);
        };
        let ring = Ring { field, modulus: &modulus, precision: 1 };
        let value = |(_, numerator): &(Var, UPoly)| {
            let reduced = zp_poly::mul_mod(field, &numerator.image(field), &inverse, &modulus)?;
            Ok(ring.constant(&reduced))
        };
        let coordinates = coordinates.iter().map(value).collect::<Result<_>>()?;
        Ok(Some(Self { fibre, field, modulus, coordinates }))
    }

    fn ring(&self, precision: usize) -> Ring<'_> {
        Ring { field: self.field, modulus: &self.modulus, precision }
    }

    /// Whether these members vanish at the points, and their initials at none.
    pub fn satisfies(&self, members: &[OnLines]) -> Result<bool> {
        let ring = self.ring(1);
        let direction = vec![0; self.fibre.centre.len()];
        for (index, member) in members.iter().enumerate() {
            let list = self.coefficients(ring, member, &self.coordinates[..index], &direction)?;
            if ring.constant_inverse(&list[list.len() - 1])?.is_none()
                || !is_zero(&ring.value(&list, &self.coordinates[index])?)
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A member's coefficients in its main variable on one line, at the lower coordinates.
    fn coefficients(
        &self,
        ring: Ring,
        member: &OnLines,
        lower: &[Element],
        direction: &[u64],
    ) -> Result<Vec<Element>> {
        let centre = &self.fibre.centre;
        let slope = |name: Var| centre.iter().position(|c| c.0 == name).map_or(0, |k| direction[k]);
        let mut powers: Vec<Vec<Element>> = lower.iter().map(|x| vec![x.clone()]).collect();
        let mut list = Vec::new();
        for (row, coefficient) in &member.terms {
            let mut monomial = ring.constant(&[1]);
            for (powers, &exponent) in powers.iter_mut().zip(row).filter(|pair| *pair.1 > 0) {
                while powers.len() < exponent as usize {
                    powers.push(ring.mul(&powers[powers.len() - 1], &powers[0])?);
                }
                monomial = ring.mul(&monomial, &powers[exponent as usize - 1])?;
            }
            let power = row[lower.len()] as usize;
            list.resize(list.len().max(power + 1), ring.constant(&[]));
            let series = coefficient.image(self.field, member.time, slope);
            ring.add_multiple(&mut list[power], &series, &monomial);
        }
        Ok(list)
    }

    /// The members; `None` if the prime or the centre is special.
    pub fn members(&self) -> Result<Option<Vec<MemberImage>>> {
        if self.fibre.centre.is_empty() {
            let constant = |list: Vec<Series>| {
                Table::from([(Vec::new(), list.iter().map(|s| constant_term(s)).collect())])
            };
            let image = |Relation { degree, forms }| MemberImage {
                degree,
                forms: forms.map(constant).into(),
            };
            let found = relations(self.ring(1), &self.coordinates)?;
            return Ok(found.map(|found| found.into_iter().map(image).collect()));
        }
        for guide in &self.fibre.guides {
            if self.satisfies(guide)? {
                return self.interpolated(guide);
            }
        }
        Ok(None)
    }

    fn on_line(
        &self,
        guide: &[OnLines],
        direction: &[u64],
        precision: usize,
    ) -> Result<Option<Vec<Relation>>> {
        let ring = self.ring(precision);
        let mut coordinates = Vec::new();
        for (member, start) in guide.iter().zip(&self.coordinates) {
            let coefficients = self.coefficients(ring, member, &coordinates, direction)?;
            let Some(root) = ring.root(&coefficients, start)? else { return Ok(None) };
            coordinates.push(root);
        }
        relations(ring, &coordinates)
    }

    /// For each member, the form with the lower degree in the parameters.
    fn plan(&self, guide: &[OnLines], direction: &[u64]) -> Result<Option<Vec<Plan>>> {
        let mut precision = 4 * SPARE_TERMS;
        while precision <= self.fibre.most_precision {
            let Some(found) = self.on_line(guide, direction, precision)? else { break };
            let mut plans = Vec::new();
            for Relation { degree, forms } in &found {
                let mut choices = Vec::new();
                for (form, list) in forms.iter().enumerate() {
                    let cleared = self.ring(precision).without_denominator(list)?;
                    choices.extend(cleared.map(|(list, precision)| {
                        let height = list.iter().map(Vec::len).max().unwrap_or(1) as u32 - 1;
                        Plan { degree: *degree, form, height, precision }
                    }));
                }
                plans.extend(choices.into_iter().min_by_key(|plan| plan.height));
            }
            if plans.len() == found.len() {
                return Ok(Some(plans));
            }
            precision += precision / 2;
        }
        Ok(None)
    }

    fn interpolated(&self, guide: &[OnLines]) -> Result<Option<Vec<MemberImage>>> {
        let field = self.field;
        let mut random = Random::new(field.prime());
        let centre: Vec<u64> = self.fibre.centre.iter().map(|c| field.int(&c.1)).collect();
        let first = centre[1..].iter().map(|_| random.below(field.prime())).collect();
        let pencil = Pencil { field, centre, first };
        let Some(plans) = self.plan(guide, &pencil.direction(&pencil.steps(0)[0]))? else {
            return Ok(None);
        };
        let height = plans.iter().map(|plan| plan.height).max().unwrap_or(0);
        let precision = plans.iter().map(|plan| plan.precision).max().unwrap_or(1);
        let ring = self.ring(precision);
        let terms = binomial(height.into(), pencil.first.len() as u64) * precision as f64;
        let terms = terms * (ring.degree() * plans.len()) as f64;
        budget::reserve("a component", 16.0 * terms)?;
        budget::spend(terms * (precision * ring.degree()) as f64)?;

        let steps = pencil.steps(height);
        let mut restrictions: Vec<Vec<Vec<Series>>> = vec![Vec::new(); plans.len()];
        for steps in &steps {
            let Some(found) = self.on_line(guide, &pencil.direction(steps), precision)? else {
                return Ok(None);
            };
            for ((relation, plan), lines) in found.iter().zip(&plans).zip(&mut restrictions) {
                match ring.without_denominator(&relation.forms[plan.form])? {
                    Some((list, needed)) if needed == plan.precision => lines.push(list),
                    _ => return Ok(None),
                }
            }
        }
        let member = |(plan, lists): (&Plan, &Vec<Vec<Series>>)| {
            let lines: Vec<_> = steps.iter().zip(lists).map(|(s, l)| (&s[..], &l[..])).collect();
            let table = pencil.interpolate(plan.height, &lines)?;
            Ok(MemberImage { degree: plan.degree, forms: vec![table] })
        };
        plans.iter().zip(&restrictions).map(member).collect::<Result<_>>().map(Some)
    }
}

/// What the first line shows of a member.
struct Plan {
    degree: u32,
    form: usize,
    /// The total degree in the parameters.
    height: u32,
    precision: usize,
}
