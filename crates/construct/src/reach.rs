//! The triangle inequality: a chain of bars keeps its end within a ring around its start.

use pappus_arith::{Rational, Result};
use pappus_poly::{Poly, Var};
use pappus_roots::Real;

use crate::bars::{Bar, Bars};
use crate::figure::{Figure, Values, Vector, minus};
use crate::state::Task;

/// The exact form of a sum doubles in degree with each square root, so a radius with more than this
/// is rounded outward.
const MOST_ROOTS: usize = 4;

/// Conditions on a point that all the figures of a task meet.
#[derive(Default)]
pub(crate) struct Reach {
    /// None is negative.
    pub margins: Vec<Poly>,
    /// The radii that they hold.
    radii: Values,
}

impl Reach {
    /// The rings around the known points to which chains link a point.
    pub fn of(figure: &Figure, task: &Task, point: usize, known: &Values) -> Result<Self> {
        let cases =
            task.conditions.iter().filter_map(|&index| match &figure.conditions[index].cases[..] {
                [only] => Some(&only.equations),
                _ => None,
            });
        let mut loci = Vec::new();
        let mut slack = Vec::new();
        for equation in cases.flatten() {
            match &figure.open_distances(equation, known)[..] {
                [] | [_] => loci.push(figure.squared_out(equation, known)?),
                lengths => slack.extend(cables(figure, equation, lengths)?),
            }
        }
        let mut graph = Bars::among(figure, &[&loci[..], &slack].concat(), known)?;
        let is_rigid = |bar: &Bar| bar.equation < loci.len();
        let start = graph.joint([0, 1].map(|k| figure.unknowns[point].vars[k].into()));
        let is_known: Vec<bool> =
            graph.joints.iter().map(|joint| figure.is_known(&joint[0], known)).collect();
        // A bar from the point itself to a known one is its locus already.
        let may_pass = |joint: usize, bar: &Bar| {
            !(is_known[joint] || joint == start && is_known[bar.other_end(joint)] && is_rigid(bar))
        };
        let mut reach = Self::default();
        for (end, path) in graph
            .paths(start, f64::INFINITY, may_pass)
            .into_iter()
            .filter(|(end, _)| is_known[*end])
        {
            reach.add_ring(&minus(&graph.joints[start], &graph.joints[end]), &path, is_rigid)?;
        }
        Ok(reach)
    }

    /// Whether the point is within the rings.
    pub fn holds_at(&self, figure: &Figure, values: &Values) -> Result<bool> {
        let values = self.with_radii(values);
        self.margins
            .iter()
            .try_fold(true, |all, margin| Ok(all && figure.value(margin, &values)?.signum()? >= 0))
    }

    pub fn with_radii(&self, values: &Values) -> Values {
        values.clone().into_iter().chain(self.radii.clone()).collect()
    }

    fn add_ring(
        &mut self,
        offset: &Vector,
        path: &[&Bar],
        is_rigid: impl Fn(&Bar) -> bool,
    ) -> Result<()> {
        let square = Poly::dot(offset, offset)?;
        let outer = at_least_sum(path.iter().map(|&bar| (bar, 1)))?;
        let outer = self.squared_radius(&outer)?;
        self.margins.push(outer - &square);
        let total: f64 = path.iter().map(|bar| bar.size).sum();
        if let Some(longest) = path.iter().position(|bar| is_rigid(bar) && 2.0 * bar.size >= total)
        {
            let signed = path
                .iter()
                .enumerate()
                .map(|(index, &bar)| (bar, if index == longest { -1 } else { 1 }));
            let inner = at_least_sum(signed)?.neg()?;
            if inner.signum()? > 0 {
                let inner = self.squared_radius(&inner)?;
                self.margins.push(square - inner);
            }
        }
        Ok(())
    }

    fn squared_radius(&mut self, radius: &Real) -> Result<Poly> {
        let var = Var::hidden("reach", self.radii.len());
        self.radii.insert(var, radius.pow(2)?);
        Ok(var.into())
    }
}

/// If positive multiples of these lengths have a fixed sum, the equations of bars as long as each
/// can get.
fn cables(figure: &Figure, equation: &Poly, lengths: &[Var]) -> Result<Vec<Poly>> {
    let factors: Option<Vec<Rational>> =
        lengths.iter().map(|&length| equation.derivative(length).as_constant()).collect();
    let Some(factors) =
        factors.filter(|all| all.iter().all(|factor| factor.signum() == all[0].signum()))
    else {
        return Ok(Vec::new());
    };
    let total = lengths
        .iter()
        .fold(equation.clone(), |rest, &length| rest.coefficient(length, 0))
        .pow(2)?;
    Ok(lengths
        .iter()
        .zip(factors)
        .map(|(length, factor)| figure.distances[length].scale(&factor.pow(2)) - &total)
        .collect())
}

/// The sum of these multiples of lengths, or a little more.
fn at_least_sum<'a>(terms: impl Iterator<Item = (&'a Bar, i32)>) -> Result<Real> {
    let mut groups: Vec<(&Bar, Rational)> = Vec::new();
    for (bar, sign) in terms {
        match groups.iter_mut().find_map(|(other, count)| Some((bar.ratio_to(other)?, count))) {
            Some((ratio, count)) => *count = &*count + ratio * Rational::from(sign),
            None => groups.push((bar, sign.into())),
        }
    }
    let multiples = groups.iter().map(|(bar, count)| bar.length.mul(&count.clone().into()));
    let sum = Real::sum(&multiples.collect::<Result<Vec<_>>>()?)?;
    let roots = groups.iter().filter(|group| group.0.length.as_rational().is_none()).count();
    if roots <= MOST_ROOTS {
        return Ok(sum);
    }
    Ok(sum.ball(64)?.bounds().1.into())
}
