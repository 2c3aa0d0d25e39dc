//! A proposal of the rational univariate representation, for a system whose solutions are simple or
//! double.

use pappus_arith::lanes::{Field, Task, Vector};
use pappus_arith::{Fractions, Int, Random, Result};
use pappus_elim::groebner::{Quotient, TermOrder, Trace};
use pappus_poly::lane_poly::{self, Recurrence};
use pappus_poly::{Poly, UPoly, Var, zp_poly};
use pappus_roots::Representation;

/// After this many linear forms that fail to tell the solutions apart, the primes are suspected.
const MOST_FORMS: usize = 6;

/// A double solution can hide from this many of them. After that it is taken for a higher one.
const FORMS_FOR_DOUBLES: usize = 2;

pub(super) enum Proposal {
    Points(Candidate),
    /// Some solutions seem to have a higher multiplicity than was allowed.
    Multiple,
    Unlucky,
}

/// As many points as the trace has standard monomials, where some count twice.
pub(super) struct Candidate {
    pub points: Representation,
    /// The linear form whose values the roots are.
    pub form: Poly,
    /// The factor whose roots count twice.
    pub doubles: UPoly,
}

/// The roots are the values of the last variable if that tells the solutions apart. Otherwise a
/// linear form becomes a new last variable, which keeps the multiplication matrix sparse.
pub(super) fn propose(
    trace: &Trace,
    polys: &[Poly],
    most_multiplicity: usize,
    attempt: usize,
) -> Result<Proposal> {
    let vars = trace.order.vars();
    let Some(size) = trace.standard_monomials()?.map(|standard| standard.len()) else {
        return Ok(Proposal::Unlucky);
    };
    let mut goal = Goal { vars, size, most_multiplicity, is_patient: true };
    if let Some(proposal) = goal.by_last_variable(trace, vars[vars.len() - 1].into())? {
        return Ok(proposal);
    }
    let t = Var::fresh("t", |var| vars.contains(&var));
    let order = TermOrder::with_room(vars, t);
    let mut random = Random::new(attempt as u64);
    for round in 0..MOST_FORMS {
        // Long weights lengthen every coefficient of the result, and short ones must often be tried
        // again.
        let spread = 1 << (1 + 2 * (round + attempt)).min(40);
        let mut weight = 0;
        let term = |&var: &Var| {
            weight += random.between(1, spread);
            Poly::from(var).scale(&(if random.below(2) == 0 { weight } else { -weight }).into())
        };
        let form = Poly::sum(vars.iter().map(term).collect());
        let wider = [polys, &[&form - Poly::from(t)]].concat();
        let wider = Trace::learn(trace.kernel, &order, &wider, attempt)?;
        goal.is_patient = round + 1 < FORMS_FOR_DOUBLES;
        if let Some(proposal) = goal.by_last_variable(&wider, form)? {
            return Ok(proposal);
        }
    }
    Ok(Proposal::Unlucky)
}

struct Goal<'a> {
    vars: &'a [Var],
    /// The number of solutions, with their multiplicities.
    size: usize,
    /// 1 or 2.
    most_multiplicity: usize,
    /// Whether another form is to be tried for solutions that seem to be double.
    is_patient: bool,
}

impl Goal<'_> {
    /// `None` if the trace's last variable, which stands for `form`, does not generate the ring.
    fn by_last_variable(&self, trace: &Trace, form: Poly) -> Result<Option<Proposal>> {
        let quotient = Quotient::new(trace, trace.order.vars().len() - 1)?;
        let quotient = quotient.filter(|quotient| quotient.standard.len() == self.size);
        let Some(quotient) = &quotient else { return Ok(Some(Proposal::Unlucky)) };
        let minimal = quotient.minimal_polynomial()?;
        let repeated = zp_poly::repeated_part(trace.field, &minimal)?;
        let generates = minimal.len() == self.size + 1;
        if repeated.len() > 1 {
            let are_double =
                self.most_multiplicity > 1 && zp_poly::is_squarefree(trace.field, &repeated)?;
            if !are_double || !(generates || self.is_patient) {
                return Ok(Some(Proposal::Multiple));
            }
        }
        if !generates {
            return Ok(None);
        }
        let distinct = minimal.len() - repeated.len();
        let lifted = self.lift(trace, quotient, distinct, form)?;
        Ok(Some(lifted.map_or(Proposal::Unlucky, Proposal::Points)))
    }

    fn lift(
        &self,
        trace: &Trace,
        quotient: &Quotient,
        distinct: usize,
        form: Poly,
    ) -> Result<Option<Candidate>> {
        let count = self.vars.len();
        let length = distinct * (count + 1 + usize::from(distinct < self.size));
        let lifted = trace.lift(&[length], |primes| Image { quotient, count, distinct, primes })?;
        let Some(Fractions { numerators, denominator }) = lifted.and_then(|mut lists| lists.pop())
        else {
            return Ok(None);
        };
        let mut lists = numerators.chunks(distinct).map(|list| list.iter().rev().cloned());
        let f = UPoly::new(lists.next().into_iter().flatten().chain([denominator]).collect());
        let mut lists = lists.map(|list| UPoly::new(list.collect()));
        let coordinates = self.vars.iter().copied().zip(lists.by_ref()).collect();
        let doubles = match lists.next() {
            Some(weights) => f.gcd(&(weights - f.derivative().map(|c| c * Int::from(2))))?,
            None => UPoly::one(),
        };
        let candidate = Candidate { points: Representation { f, coordinates }, form, doubles };
        Ok((distinct + candidate.doubles.degree() == self.size).then_some(candidate))
    }
}

/// The residues of the monic `f` below its lead, of the first `count` coordinates' numerators, and
/// of the numerator of the multiplicity if that is not always 1; each descending.
///
/// A functional's values at `x t^k` are the series of a fraction `n(x) / f`, and at each root
/// `x = n(x) / n(1)` (Bostan, Salvy and Schost 2003, "Fast algorithms for zero-dimensional
/// polynomial systems using duality").
struct Image<'a> {
    quotient: &'a Quotient<'a>,
    count: usize,
    distinct: usize,
    primes: Vec<u64>,
}

impl Task for Image<'_> {
    type Output = Result<Option<Vec<u32>>>;

    #[inline(always)]
    fn run<V: Vector>(self) -> Self::Output {
        let field = &Field::<V>::new(&self.primes);
        let size = self.quotient.standard.len();
        let Some(forms) = self.quotient.forms(field)? else { return Ok(None) };
        let variables = &forms.variables[..self.count];
        let (plain, others) = self.quotient.sequences(field, &forms.border, variables, size)?;
        let Some(recurrence) = Recurrence::new(field, &plain)? else { return Ok(None) };
        let Recurrence { minimal, previous } = &recurrence;
        if minimal.len() != size + 1 {
            return Ok(None);
        }
        let mut f = minimal.clone();
        let mut weights = None;
        if self.distinct < size {
            // The power sums obey the recurrence of the distinct roots.
            let sums = lane_poly::power_sums(field, minimal, 2 * self.distinct)?;
            let simple = Recurrence::new(field, &sums)?;
            let Some(simple) = simple.filter(|simple| simple.minimal.len() == self.distinct + 1)
            else {
                return Ok(None);
            };
            weights = Some(simple.numerator(field, &sums));
            f = simple.minimal;
        }
        let unit = lane_poly::mul_mod(field, &recurrence.numerator(field, &plain), previous, &f)?;
        let Some(inverse) = field.inverse(unit[0]) else { return Ok(None) };
        let mut scale = lane_poly::mul_mod(field, &lane_poly::derivative(field, &f), previous, &f)?;
        field.scale(&mut scale, inverse);

        let mut lists = vec![f[..self.distinct].to_vec()];
        for sequence in &others {
            lists.push(lane_poly::mul_mod(
                field,
                &recurrence.numerator(field, sequence),
                &scale,
                &f,
            )?);
        }
        lists.extend(weights);
        let mut residues = Vec::with_capacity(lists.len() * size * V::WIDTH);
        for mut list in lists {
            list.reverse();
            field.write(&list, &mut residues);
        }
        Ok(Some(residues))
    }
}
