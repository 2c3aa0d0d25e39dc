//! Multiplication by one variable in the quotient ring, modulo groups of primes.
//!
//! Most standard monomials stay standard when multiplied by the last variable, so its matrix has
//! few dense rows (Faugère and Mou 2017, "Sparse FGLM algorithms").

use pappus_arith::lanes::{Field, MAX_WIDTH, Matrix, Task, Vector};
use pappus_arith::{Int, Random, Result, budget};
use pappus_poly::UPoly;
use pappus_poly::lane_poly::Recurrence;

use super::trace::NormalForms;
use super::{Monomial, Trace};

/// The shape of the multiplication. Vectors run over the standard monomials.
pub struct Quotient<'a> {
    trace: &'a Trace,
    /// The standard monomials, descending; so the last is 1.
    pub standard: Vec<Monomial>,
    /// Each monomial whose product is standard, and that product.
    pub shifts: Vec<(usize, usize)>,
    /// The other monomials.
    pub border: Vec<usize>,
    /// The normal forms of their products, and then of the variables.
    forms: NormalForms<'a>,
    /// For each monomial of those forms, its place.
    places: Vec<usize>,
    /// A linear form on the ring, the same for all primes.
    functional: Vec<Int>,
}

/// The normal forms modulo a group of primes.
pub struct Forms<V> {
    /// Those of the products that are not standard.
    pub border: Vec<Vec<V>>,
    /// Those of the variables.
    pub variables: Vec<Vec<V>>,
}

impl<'a> Quotient<'a> {
    /// For variable number `index`; `None` unless the dimension is finite and positive.
    pub fn new(trace: &'a Trace, index: usize) -> Result<Option<Self>> {
        let standard = trace.standard_monomials()?.filter(|standard| !standard.is_empty());
        let Some(mut standard) = standard else { return Ok(None) };
        standard.reverse();
        let place =
            |monomial: &Monomial| standard.binary_search_by(|other| monomial.cmp(other)).ok();
        let mut shifts = Vec::new();
        let mut border = Vec::new();
        let mut reducible = Vec::new();
        for (source, monomial) in standard.iter().enumerate() {
            let product = monomial.times(&trace.order.variable(index));
            match place(&product) {
                Some(target) => shifts.push((source, target)),
                None => {
                    border.push(source);
                    reducible.push(product);
                }
            }
        }
        reducible.extend((0..trace.order.vars().len()).map(|k| trace.order.variable(k)));
        let bytes = 160.0 * (reducible.len() * standard.len() * budget::thread_count()) as f64;
        budget::reserve("the system's solutions", bytes)?;
        let forms = trace.normal_forms(&reducible)?;
        let places = forms.monomials().map(|m| place(m).expect("a standard monomial")).collect();
        let mut random = Random::new(trace.attempt as u64);
        let functional = standard.iter().map(|_| random.int(40)).collect();
        Ok(Some(Self { trace, standard, shifts, border, forms, places, functional }))
    }

    /// A monic factor of the variable's minimal polynomial in the trace's own field, and nearly
    /// always all of it.
    pub fn minimal_polynomial(&self) -> Result<Vec<u64>> {
        let primes = vec![self.trace.field.prime(); MAX_WIDTH];
        let task = Minimal { quotient: self, degree: None, primes };
        let residues = self.trace.kernel.run(task)?.expect("its own prime follows a trace");
        Ok(residues.iter().step_by(self.trace.kernel.width()).map(|&r| r.into()).collect())
    }

    /// Proposes that polynomial over the rationals, given its degree.
    pub fn lift_minimal_polynomial(&self, degree: usize) -> Result<Option<UPoly>> {
        let task = |primes| Minimal { quotient: self, degree: Some(degree), primes };
        let lifted = self.trace.lift(&[degree + 1], task)?.and_then(|mut lists| lists.pop());
        Ok(lifted.map(|list| UPoly::new(list.numerators).primitive()))
    }

    /// `None` if a lane's prime does not follow the trace.
    #[inline(always)]
    pub fn forms<V: Vector>(&self, field: &Field<V>) -> Result<Option<Forms<V>>> {
        self.forms_of(field, self.trace.inputs(field))
    }

    /// The minimal polynomial where the inputs have other `coefficients`, by descending monomial;
    /// `None` unless it has this degree and the trace fits.
    #[inline(always)]
    pub fn minimal_polynomial_at<V: Vector>(
        &self,
        field: &Field<V>,
        coefficients: &[V],
        degree: usize,
    ) -> Result<Option<Vec<V>>> {
        let inputs = [&[field.one], coefficients].concat();
        Ok(self.recurrence(field, inputs, degree)?.filter(|minimal| minimal.len() == degree + 1))
    }

    #[inline(always)]
    fn recurrence<V: Vector>(
        &self,
        field: &Field<V>,
        inputs: Vec<V>,
        most_degree: usize,
    ) -> Result<Option<Vec<V>>> {
        let Some(forms) = self.forms_of(field, inputs)? else { return Ok(None) };
        let (sequence, _) = self.sequences(field, &forms.border, &[], most_degree)?;
        Ok(Recurrence::new(field, &sequence)?.map(|recurrence| recurrence.minimal))
    }

    #[inline(always)]
    fn forms_of<V: Vector>(&self, field: &Field<V>, inputs: Vec<V>) -> Result<Option<Forms<V>>> {
        let Some(mut border) = self.forms.images(field, inputs)? else { return Ok(None) };
        for form in &mut border {
            let short = std::mem::replace(form, vec![field.zero; self.standard.len()]);
            self.places.iter().zip(short).for_each(|(&place, value)| form[place] = value);
        }
        Ok(Some(Forms { variables: border.split_off(self.border.len()), border }))
    }

    /// The functional's values at the first `2 * count` powers of the variable; and, for each of
    /// the `factors`, those at its products with the first `count`.
    #[inline(always)]
    pub fn sequences<V: Vector>(
        &self,
        field: &Field<V>,
        border: &[Vec<V>],
        factors: &[Vec<V>],
        count: usize,
    ) -> Result<(Vec<V>, Vec<Vec<V>>)> {
        let mut dense = Matrix::new(border, &self.border);
        let projections = Matrix::new(factors, &(0..factors.len()).collect::<Vec<_>>());
        let mut functional = field.ints(&self.functional);
        let mut next = functional.clone();
        let mut values = vec![field.zero; factors.len()];
        let mut plain = Vec::with_capacity(2 * count);
        let mut others = vec![Vec::with_capacity(count); factors.len()];
        for power in 0..2 * count {
            if power % 16 == 15 {
                budget::check()?;
            }
            plain.push(functional[functional.len() - 1]);
            if power < count {
                projections.multiply(field, &functional, &mut values);
                others.iter_mut().zip(&values).for_each(|(sequence, &value)| sequence.push(value));
            }
            dense.multiply(field, &functional, &mut next);
            dense.turn();
            self.shifts.iter().for_each(|&(source, target)| next[source] = functional[target]);
            std::mem::swap(&mut functional, &mut next);
        }
        Ok((plain, others))
    }
}

/// The residues of the variable's minimal polynomial, from the constant up.
struct Minimal<'a> {
    quotient: &'a Quotient<'a>,
    /// The degree that it must have.
    degree: Option<usize>,
    primes: Vec<u64>,
}

impl Task for Minimal<'_> {
    type Output = Result<Option<Vec<u32>>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let field = Field::<V>::new(&self.primes);
        let most_degree = self.degree.unwrap_or(self.quotient.standard.len());
        let inputs = self.quotient.trace.inputs(&field);
        let minimal = self.quotient.recurrence(&field, inputs, most_degree)?;
        let fits = |minimal: &Vec<V>| self.degree.is_none_or(|degree| minimal.len() == degree + 1);
        let Some(minimal) = minimal.filter(fits) else { return Ok(None) };
        let mut residues = Vec::new();
        field.write(&minimal, &mut residues);
        Ok(Some(residues))
    }
}
