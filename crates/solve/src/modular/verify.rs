//! The proof that the points of a representation are distinct solutions.
//!
//! Putting them into an equation gives a numerator `N`, which `f` must divide. The quotient `Q` is
//! found modulo primes, from values at roots of unity. If `N` and `Q f` are both shorter than the
//! primes' product, their congruence is an equality.

use pappus_arith::lanes::{Field, Kernel, Task, Transform, Vector};
use pappus_arith::{Crt, Images, Int, Random, Result, budget, primes};
use pappus_poly::{Poly, UPoly, Var};
use pappus_roots::Representation;

use super::represent::Candidate;

/// An equation is evaluated at this many points at a time, whose powers then stay in the cache.
const STRIP: usize = 16;

/// Whether the points are distinct solutions, and the `jacobian` vanishes at the double ones.
pub(super) fn solves(
    kernel: Kernel,
    candidate: &Candidate,
    polys: &[Poly],
    jacobian: &Poly,
) -> Result<bool> {
    let Candidate { points: Representation { f, coordinates }, form, doubles } = candidate;
    let slope = f.derivative();
    if f.gcd(&slope)?.degree() > 0 {
        return Ok(false);
    }
    let (mut vars, mut numerators): (Vec<Var>, Vec<UPoly>) = coordinates.iter().cloned().unzip();
    // This numerator of the root itself has a lower degree than `f`, as the others have.
    let t = Var::fresh("t", |var| vars.contains(&var));
    let shifted = UPoly::new([&[Int::ZERO], slope.coefficients()].concat());
    numerators.extend([shifted - f.map(|c| c * Int::from(f.degree())), slope]);
    let weight = Var::fresh("w", |var| vars.contains(&var));
    vars.extend([t, weight]);
    let vanish = |f: &UPoly, polys: &[Poly]| {
        let homogenized = |poly: &Poly| poly.homogenize(poly.vars(), weight).primitive();
        let forms: Vec<Poly> =
            polys.iter().filter(|poly| !poly.is_zero()).map(homogenized).collect();
        let substitution = Substitution { f: f.primitive(), vars: &vars, numerators: &numerators };
        match substitution.vanish_by_primes(kernel, &forms)? {
            Some(answer) => Ok(answer),
            None => substitution.vanish_by_division(&forms),
        }
    };
    Ok(vanish(f, &[polys, &[form - Poly::from(t)]].concat())?
        && (doubles.degree() == 0 || vanish(doubles, std::slice::from_ref(jacobian))?))
}

/// Values for the variables of some forms, modulo a primitive `f`.
pub(super) struct Substitution<'a> {
    pub f: UPoly,
    pub vars: &'a [Var],
    pub numerators: &'a [UPoly],
}

struct Equation<'a> {
    form: &'a Poly,
    /// How many coefficients the quotient can have.
    length: usize,
    /// If `f` divides `N`, both `N` and `|Q| |f|` are below two to this power (Mignotte).
    bits: u64,
    groups: usize,
}

impl Substitution<'_> {
    /// Whether the forms vanish modulo `f`, by long integers.
    pub fn vanish_by_division(&self, forms: &[Poly]) -> Result<bool> {
        let t = Var::fresh("t", |var| self.vars.contains(&var));
        let values = self.numerators.iter().map(|numerator| Poly::from_dense(t, numerator));
        let values: Vec<(Var, Poly)> = self.vars.iter().copied().zip(values).collect();
        let vanishes = |index: usize| {
            let numerator = forms[index].substitute(&values)?.to_dense().unwrap_or_default();
            Ok(numerator.exact_div(&self.f)?.is_some())
        };
        Ok(!budget::parallel_map("verifying", forms.len(), true, vanishes)?.contains(&false))
    }

    /// The same for non-zero forms; `None` if too few primes have the roots of unity for it.
    pub fn vanish_by_primes(&self, kernel: Kernel, forms: &[Poly]) -> Result<Option<bool>> {
        let degree = self.f.degree();
        let value_degree = self.numerators.iter().map(UPoly::degree).max().unwrap_or(0);
        let top = |form: &Poly| form.total_degree() as usize * value_degree;
        let length = (forms.iter().map(top).max().unwrap_or(0).max(degree).max(value_degree) + 1)
            .next_power_of_two()
            .max(STRIP);
        let value_bits = self.numerators.iter().map(|n| n.norm().bits()).max().unwrap_or(0);
        let bits = |form: &Poly| {
            form.norm().bits() + form.total_degree() * value_bits + top(form) as u64 + 2
        };

        let mut supply = primes::for_transforms(length);
        let mut primes: Vec<u64> = Vec::new();
        // The product of the first k groups is at least two to the power in place k.
        let mut reached = vec![0];
        let mut equations = Vec::new();
        for form in forms {
            while reached[reached.len() - 1] <= bits(form) {
                budget::check()?;
                let group: Vec<u64> = supply.by_ref().take(kernel.width()).collect();
                if group.len() < kernel.width() || group[group.len() - 1] < 64 * length as u64 {
                    return Ok(None);
                }
                let product = group.iter().fold(Int::ONE, |product, &p| product * Int::from(p));
                reached.push(reached[reached.len() - 1] + product.bits() - 1);
                primes.extend(group);
            }
            let groups = reached.partition_point(|&reached| reached <= bits(form));
            let length = (top(form) + 1).saturating_sub(degree);
            equations.push(Equation { form, length, bits: bits(form), groups });
        }
        let residues: usize = equations.iter().map(|e| e.length * e.groups * kernel.width()).sum();
        budget::reserve("verifying the solutions", 4.0 * residues as f64)?;

        let groups: Vec<&[u64]> = primes.chunks(kernel.width()).collect();
        let quotients = |group: usize| {
            let due: Vec<&Equation> = equations.iter().filter(|e| group < e.groups).collect();
            kernel.run(Quotients {
                substitution: self,
                equations: &due,
                length,
                primes: groups[group],
            })
        };
        let found = budget::parallel_map("verifying", groups.len(), residues > 10_000, quotients)?;
        let Some(found) = found.into_iter().collect::<Option<Vec<_>>>() else {
            return Ok(Some(false));
        };
        let mut found: Vec<_> = found.into_iter().map(Vec::into_iter).collect();
        let divisor_bits = self.f.norm().bits();
        for equation in &equations {
            let mut images = Images::new(kernel);
            for (primes, quotients) in groups.iter().zip(&mut found).take(equation.groups) {
                images.push(primes, quotients.next().unwrap_or_default());
            }
            if equation.length > 0 {
                let crt = Crt::new(images.primes())?;
                let quotient = images.integers(&crt, 0..equation.length, &Int::ONE)?;
                if quotient.iter().any(|c| !c.is_zero() && c.bits() + divisor_bits > equation.bits)
                {
                    return Ok(Some(false));
                }
            }
        }
        Ok(Some(true))
    }
}

/// The residues of each equation's quotient; `None` if one leaves a remainder.
struct Quotients<'a> {
    substitution: &'a Substitution<'a>,
    equations: &'a [&'a Equation<'a>],
    /// The number of points, which is above the degree of every numerator.
    length: usize,
    primes: &'a [u64],
}

/// The points: a shift times the roots of unity.
struct Points<'a, V> {
    field: &'a Field<V>,
    transform: &'a Transform<V>,
    shift: V,
    length: usize,
}

impl<V: Vector> Points<'_, V> {
    #[inline(always)]
    fn values(&self, poly: &UPoly) -> Result<Vec<V>> {
        let mut values = self.field.ints(poly.coefficients());
        scale_powers(self.field, &mut values, self.field.one, self.shift);
        values.resize(self.length, self.field.zero);
        self.transform.forward(self.field, &mut values)?;
        Ok(values)
    }
}

/// Multiplies value `k` by `first * ratio^k`.
#[inline(always)]
fn scale_powers<V: Vector>(field: &Field<V>, values: &mut [V], first: V, ratio: V) {
    let mut power = first;
    for value in values {
        *value = field.mul(*value, power);
        power = field.mul(power, ratio);
    }
}

impl Task for Quotients<'_> {
    type Output = Result<Option<Vec<Vec<u32>>>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let Self { substitution, equations, length, primes } = self;
        let field = &Field::<V>::new(primes);
        let transform = &Transform::new(field, length);
        let mut random = Random::new(0);
        let (points, mut inverses) = loop {
            let points = Points { field, transform, shift: field.int(&random.int(60)), length };
            let values = points.values(&substitution.f)?;
            let mut zeros = points.shift.zero_mask();
            for value in &values {
                zeros |= value.zero_mask();
            }
            if zeros == 0 {
                break (points, values);
            }
        };
        field.invert_all(&mut inverses);
        let mut undo = [field.int(&length.into()), points.shift];
        field.invert_all(&mut undo);
        let mut coordinates = Vec::new();
        for numerator in substitution.numerators {
            coordinates.push(points.values(numerator)?);
        }

        let mut quotients = Vec::new();
        for equation in equations {
            let mut values = evaluate(field, equation.form, substitution.vars, &coordinates)?;
            for (value, &inverse) in values.iter_mut().zip(&inverses) {
                *value = field.mul(*value, inverse);
            }
            transform.backward(field, &mut values)?;
            for value in &values[equation.length..] {
                if !value.is_zero() {
                    return Ok(None);
                }
            }
            let quotient = &mut values[..equation.length];
            scale_powers(field, quotient, undo[0], undo[1]);
            let mut residues = Vec::with_capacity(quotient.len() * V::WIDTH);
            field.write(quotient, &mut residues);
            quotients.push(residues);
        }
        Ok(Some(quotients))
    }
}

/// The form's values at the points with these coordinates.
#[inline(always)]
fn evaluate<V: Vector>(
    field: &Field<V>,
    form: &Poly,
    vars: &[Var],
    coordinates: &[Vec<V>],
) -> Result<Vec<V>> {
    let coefficients = field.ints(form.numerators());
    let place =
        |var: &Var| vars.iter().position(|listed| listed == var).expect("a listed variable");
    let own: Vec<&[V]> = form.vars().iter().map(|var| &coordinates[place(var)][..]).collect();
    let blank = |degree: u32| vec![[field.one; STRIP]; degree as usize + 1];
    let mut powers: Vec<Vec<[V; STRIP]>> = form.degrees().into_iter().map(blank).collect();
    let mut values = Vec::with_capacity(coordinates[0].len());
    for start in (0..coordinates[0].len()).step_by(STRIP) {
        if start % (64 * STRIP) == 0 {
            budget::check()?;
        }
        for (powers, coordinate) in powers.iter_mut().zip(&own) {
            for exponent in 1..powers.len() {
                for k in 0..STRIP {
                    powers[exponent][k] = field.mul(powers[exponent - 1][k], coordinate[start + k]);
                }
            }
        }
        let mut sums = [field.zero; STRIP];
        for ((row, _), &coefficient) in form.terms().zip(&coefficients) {
            let mut term = [coefficient; STRIP];
            for (powers, &exponent) in powers.iter().zip(row).filter(|pair| *pair.1 > 0) {
                for k in 0..STRIP {
                    term[k] = field.mul(term[k], powers[exponent as usize][k]);
                }
            }
            for k in 0..STRIP {
                sums[k] = field.add(sums[k], term[k]);
            }
        }
        values.extend(sums);
    }
    Ok(values)
}
