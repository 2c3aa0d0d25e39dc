//! The record of F4 modulo one prime, without the rows that reduced to zero.

use pappus_arith::lanes::{Field, Kernel, Task, Vector};
use pappus_arith::{Fractions, Int, Result, Zp, budget, lift, primes};
use pappus_poly::Poly;

use super::certify::ExactPolys;
use super::learn::Lesson;
use super::matrix::Matrix;
use super::pairs::Pairs;
use super::step::Step;
use super::store::{Multiple, Store, UNIT};
use super::{Monomial, TermOrder, Terms};

/// A Gröbner basis modulo one prime, and the way to it.
pub struct Trace {
    /// The kernel that learnt it, and is to replay it.
    pub kernel: Kernel,
    /// The order of the terms.
    pub order: TermOrder,
    pub(super) attempt: usize,
    /// The field in which it is a Gröbner basis.
    pub field: Zp,
    pub(super) store: Store,
    /// The coefficients of the unit and the inputs, which have the first slots.
    inputs: Vec<Int>,
    /// All the coefficients modulo the prime, times 2^32.
    values: Vec<u64>,
    pub(super) steps: Vec<Step>,
    /// How many steps there are up to the last in which a degree fell.
    falling: usize,
    /// The minimal basis, by ascending leading monomial.
    pub(super) members: Vec<usize>,
}

impl Trace {
    /// Each `attempt` has another prime, which divides no coefficient.
    pub fn learn(
        kernel: Kernel,
        order: &TermOrder,
        polys: &[Poly],
        attempt: usize,
    ) -> Result<Self> {
        let mut store = Store::new();
        let mut inputs = vec![Int::ONE];
        for poly in polys.iter().filter(|poly| !poly.is_zero()) {
            let (monomials, numerators): (Vec<_>, Vec<_>) = order.terms(poly)?.into_iter().unzip();
            store.push(&monomials);
            inputs.extend(numerators);
        }
        let fields = primes::from(1 << primes::LANE_PRIME_BITS).map(Zp::new);
        let mut fields = fields.filter(|field| inputs.iter().all(|n| field.int(n) != 0));
        let field = fields.nth(attempt).expect("the primes have no end");
        let mut values = inputs.iter().map(|n| held(field, field.int(n))).collect::<Vec<_>>();

        let mut pairs = Pairs::new(order, &store, UNIT + 1..store.len());
        let mut steps: Vec<Step> = Vec::new();
        let mut falling = 0;
        let mut size = 0;
        while let Some(due) = pairs.take_lowest(&store) {
            budget::report("Gröbner basis", store.len(), store.len() + pairs.len())?;
            let reducers = ranked(order, &store, &pairs.members);
            let matrix = Matrix::new(order, &store, &due.rows, &due.pivots, &reducers)?;
            let lesson = Lesson::new(kernel, &matrix, field.prime(), &values)?;
            if lesson.rows.is_empty() {
                continue;
            }
            let step = Step::new(order, &mut store, &mut values, (&matrix, &due.rows), &lesson)?;
            size += step.matrix.size();
            budget::reserve("the Gröbner basis", (8 * size + 80 * values.len()) as f64)?;
            let mut new: Vec<usize> = step.outputs.clone().collect();
            new.sort_by_key(|&poly| std::cmp::Reverse(*store.lead(poly)));
            steps.push(step);
            for poly in new {
                budget::check()?;
                pairs.add(&store, poly, due.degree);
                if order.degree(store.lead(poly)) < due.degree {
                    falling = steps.len();
                }
            }
        }
        let mut members = pairs.members;
        members.sort_by_key(|&poly| *store.lead(poly));
        let order = order.clone();
        Ok(Self { kernel, order, attempt, field, store, inputs, values, steps, falling, members })
    }

    /// The leading monomials of the reduced basis, ascending.
    pub fn leads(&self) -> impl Iterator<Item = &Monomial> {
        self.members.iter().map(|&poly| self.store.lead(poly))
    }

    /// How many of the lowest variables seem to be free, since no leading monomial has only those.
    pub fn free_count(&self) -> usize {
        let all = self.order.vars().len();
        let are_free =
            |count: &usize| !self.leads().any(|lead| self.order.lacks_first(all - count, lead));
        (1..=all).take_while(are_free).count()
    }

    /// The monomials that no leading monomial divides, ascending; `None` if there are infinitely
    /// many.
    pub fn standard_monomials(&self) -> Result<Option<Vec<Monomial>>> {
        let is_standard = |monomial: &Monomial| !self.leads().any(|lead| lead.divides(monomial));
        let steps: Vec<_> = (0..self.order.vars().len()).map(|k| self.order.variable(k)).collect();
        if !steps.iter().all(|step| self.leads().any(|lead| lead.is_power_of(step))) {
            return Ok(None);
        }
        let mut standard: Vec<Monomial> = [Monomial::ONE].into_iter().filter(is_standard).collect();
        for step in &steps {
            for start in 0..standard.len() {
                budget::reserve("the system's solutions", 8.0 * (standard.len() as f64).powi(2))?;
                let next = |monomial: &Monomial| Some(monomial.times(step));
                let multiples = std::iter::successors(next(&standard[start]), next);
                standard.extend(multiples.take_while(is_standard));
            }
        }
        standard.sort();
        Ok(Some(standard))
    }

    /// Prepares to reduce these monomials by the basis.
    pub(super) fn normal_forms(&self, monomials: &[Monomial]) -> Result<NormalForms<'_>> {
        let rows: Vec<Multiple> = monomials.iter().map(|&by| Multiple { poly: UNIT, by }).collect();
        let reducers = ranked(&self.order, &self.store, &self.members);
        let matrix = Matrix::new(&self.order, &self.store, &rows, &[], &reducers)?;
        let last = matrix.pivots.iter().map(|pivot| pivot.1.poly).max().unwrap_or(UNIT);
        let steps = self.steps.partition_point(|step| step.outputs.start <= last);
        Ok(NormalForms { trace: self, steps, matrix })
    }

    /// Lifts what a task makes of each group of primes; see [`lift`].
    pub fn lift<T: Task<Output = Result<Option<Vec<u32>>>>>(
        &self,
        lengths: &[usize],
        task: impl Fn(Vec<u64>) -> T + Sync,
    ) -> Result<Option<Vec<Fractions>>> {
        lift(self.kernel, lengths, self.attempt, |primes| self.kernel.run(task(primes.to_vec())))
    }

    /// Proposes the members of the reduced basis with these ascending leads.
    pub(super) fn lift_members(&self, leads: &[Monomial]) -> Result<Option<Vec<Poly>>> {
        let forms = self.normal_forms(leads)?;
        let tail: Vec<Monomial> = forms.monomials().copied().collect();
        let task = |primes| Tails { forms: &forms, primes };
        let Some(lists) = self.lift(&vec![tail.len(); leads.len()], task)? else { return Ok(None) };
        let member = |(&lead, list): (&Monomial, Fractions)| {
            let tail = tail.iter().copied().zip(list.numerators).filter(|term| !term.1.is_zero());
            let terms: Terms = [(lead, -list.denominator)].into_iter().chain(tail).collect();
            terms.is_sorted_by(|a, b| a.0 > b.0).then(|| self.order.poly(&terms).primitive())
        };
        Ok(leads.iter().zip(lists).map(member).collect())
    }

    /// Under a graded order, true proves that in no degree are there more standard monomials over
    /// the rationals than here. It is false only for unlucky primes.
    ///
    /// A step in which no degree falls needs no proof. The others, and all before them, are lifted
    /// and checked.
    pub fn bounds_the_rationals(&self) -> Result<bool> {
        Ok(self.falling == 0 || self.exact_steps(self.falling)?.is_some())
    }

    /// The exact coefficients of the inputs, and of what the first `count` steps give. Those are
    /// proved to lie in the ideal: the steps' rows reduce to zero by them, with multipliers that
    /// form an invertible matrix modulo the trace's prime.
    pub(super) fn exact_steps(&self, count: usize) -> Result<Option<ExactPolys>> {
        let steps = &self.steps[..count];
        let slots = |step: &Step| self.store.slots(step.outputs.clone());
        let lengths: Vec<usize> = steps.iter().map(|step| slots(step).len()).collect();
        let task = |primes| Outputs { trace: self, count, primes };
        let Some(lists) = self.lift(&lengths, task)? else { return Ok(None) };
        let is_learnt = |(list, step): (&Fractions, &Step)| {
            let field = self.field;
            let scale = field.int(&list.denominator);
            let mut values = list.numerators.iter().zip(&self.values[slots(step)]);
            let lead = |poly: usize| self.store.slots(poly..poly).start - slots(step).start;
            scale != 0
                && values.all(|(n, &value)| held(field, field.int(n)) == field.mul(value, scale))
                && step.outputs.clone().all(|poly| list.numerators[lead(poly)] == list.denominator)
        };
        if !lists.iter().zip(steps).all(is_learnt) {
            return Ok(None);
        }
        let with_outputs = |step: &Step| {
            let old = step.matrix.pivots.iter().map(|pivot| pivot.1);
            let pivots: Vec<_> = old.chain(step.outputs.clone().map(Multiple::plain)).collect();
            Matrix::new(&self.order, &self.store, &step.rows, &pivots, &[])
        };
        let matrices = steps.iter().map(with_outputs).collect::<Result<Vec<_>>>()?;
        let inputs = Fractions { numerators: self.inputs.clone(), denominator: Int::ONE };
        let exact = ExactPolys([inputs].into_iter().chain(lists).collect());
        Ok(exact.annul(self.kernel, &matrices)?.then_some(exact))
    }

    /// The images of the unit's and the inputs' coefficients.
    #[inline(always)]
    pub(super) fn inputs<V: Vector>(&self, field: &Field<V>) -> Vec<V> {
        field.ints(&self.inputs)
    }

    /// Adds to such images the coefficients of some steps, unless a lane takes another way.
    #[inline(always)]
    fn replay<V: Vector>(
        &self,
        field: &Field<V>,
        inputs: Vec<V>,
        steps: usize,
    ) -> Result<Option<Vec<u32>>> {
        let mut values = Vec::with_capacity(self.values.len() * V::WIDTH);
        for input in inputs {
            input.store(&mut values);
        }
        for step in &self.steps[..steps] {
            if !step.replay(field, &mut values)? {
                return Ok(None);
            }
        }
        Ok(Some(values))
    }
}

/// A residue as a [`Field`] holds it.
fn held(field: Zp, residue: u64) -> u64 {
    field.reduce(u128::from(residue) << 32)
}

/// The members in the order in which they are tried as reducers. Under a graded order the highest
/// lead needs the lowest multiplier, which brings in the fewest other monomials. Under a block
/// order it is the lowest lead that does.
pub(super) fn ranked(order: &TermOrder, store: &Store, members: &[usize]) -> Vec<usize> {
    let mut members = members.to_vec();
    members.sort_by_key(|&poly| *store.lead(poly));
    if order.is_graded() {
        members.reverse();
    }
    members
}

/// The normal forms of some monomials, ready to be worked out modulo any primes.
pub(super) struct NormalForms<'a> {
    trace: &'a Trace,
    steps: usize,
    matrix: Matrix,
}

impl NormalForms<'_> {
    /// The standard monomials that they may have, descending.
    pub fn monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.matrix.free.iter().map(|free| &free.1)
    }

    /// The coefficients of those monomials in each; `None` if a lane's prime takes another way.
    #[inline(always)]
    pub fn images<V: Vector>(
        &self,
        field: &Field<V>,
        inputs: Vec<V>,
    ) -> Result<Option<Vec<Vec<V>>>> {
        let Some(values) = self.trace.replay(field, inputs, self.steps)? else { return Ok(None) };
        Ok(Some(self.matrix.remainders(field, &values)?))
    }
}

/// The residues of normal forms.
struct Tails<'a> {
    forms: &'a NormalForms<'a>,
    primes: Vec<u64>,
}

impl Task for Tails<'_> {
    type Output = Result<Option<Vec<u32>>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let field = Field::<V>::new(&self.primes);
        let Some(forms) = self.forms.images(&field, self.forms.trace.inputs(&field))? else {
            return Ok(None);
        };
        let mut residues = Vec::new();
        for form in &forms {
            field.write(form, &mut residues);
        }
        Ok(Some(residues))
    }
}

/// The residues of what the first `count` steps give.
struct Outputs<'a> {
    trace: &'a Trace,
    count: usize,
    primes: Vec<u64>,
}

impl Task for Outputs<'_> {
    type Output = Result<Option<Vec<u32>>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let field = Field::<V>::new(&self.primes);
        let Some(values) = self.trace.replay(&field, self.trace.inputs(&field), self.count)? else {
            return Ok(None);
        };
        let mut residues = Vec::new();
        for lanes in values.chunks(V::WIDTH).skip(self.trace.inputs.len()) {
            field.write(&[V::load(lanes)], &mut residues);
        }
        Ok(Some(residues))
    }
}
