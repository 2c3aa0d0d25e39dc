//! Sparse interpolation of a factor from its images in two variables (Zippel), shared by the gcd
//! and by factoring.
//!
//! The variables join one at a time. The monomials found so far are taken to be all that occur, so
//! each new variable costs one image for each of them. The result is only a proposal, which the
//! caller checks by division.

mod walk;

use std::collections::BTreeMap;
use std::ops::Range;

use pappus_arith::{Crt, Int, Random, Result, Zp, budget, primes};

use crate::{Poly, Var, zp_poly};
use walk::Walk;

/// From this many terms times images on, the work outweighs waking other threads.
const PARALLEL_WORK: usize = 50_000;

/// A thread starts its own walk, which costs about as much as this many steps.
const STEPS_PER_THREAD: usize = 32;

/// For each power of the main variable, a coefficient list in the joining variable, of one common
/// length.
pub(crate) type Bivariate = Vec<Vec<u64>>;

/// A polynomial that is known through images of some inputs.
pub(crate) trait Target: Sync {
    /// The polynomials whose images are needed.
    fn inputs(&self) -> Vec<&Poly>;

    /// The value at which a variable waits until it joins.
    fn anchor(&self, field: Zp, _: Var, random: &mut Random) -> u64 {
        random.below(field.prime())
    }

    /// The target's image in the main variable at the anchors, from those of the inputs.
    fn start(&self, field: Zp, inputs: Vec<Vec<u64>>) -> Result<Option<Vec<u64>>>;

    /// The target's image in the main variable and `var`, from those of the inputs and its own at
    /// `var = anchor`.
    fn extend(
        &self,
        field: Zp,
        inputs: &[Bivariate],
        var: Var,
        anchor: u64,
        known: Vec<u64>,
    ) -> Result<Option<Bivariate>>;

    /// The numerators and the denominator that centred residues stand for, if they look final.
    fn lift(&self, values: &[Int], modulus: &Int) -> Result<Option<(Vec<Int>, Int)>> {
        Ok(Crt::looks_complete(values, modulus).then(|| (values.to_vec(), Int::ONE)))
    }
}

/// For each power of the main variable: the exponents of the variables that have joined, and the
/// coefficient.
type Skeleton = Vec<Vec<(Vec<u32>, u64)>>;

/// Recovers the target, whose coefficients are below `2^bits`, and returns what `accept` makes of
/// it. `None` means that an unlucky choice was made, or that there is no such polynomial.
pub(crate) fn recover<T>(
    target: &impl Target,
    main: Var,
    bits: u64,
    attempt: usize,
    random: &mut Random,
    accept: impl Fn(Poly) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let mut vars = Poly::vars_of(target.inputs());
    vars.retain(|&var| var != main);
    let mut places = BTreeMap::new();
    let mut values = Vec::new();
    let mut modulus = Int::ONE;
    // Attempts start at different primes, so that no input is unlucky for all of them.
    for field in primes::word_fields().skip(attempt).filter(|&field| keeps_terms(target, field)) {
        let Some(skeleton) = image(target, field, main, &vars, random)? else { break };
        let mut residues = vec![0; values.len()];
        for (terms, power) in skeleton.into_iter().zip(0u32..) {
            for (mut row, residue) in terms {
                row.push(power);
                let place = *places.entry(row).or_insert(residues.len());
                residues.resize(residues.len().max(place + 1), 0);
                residues[place] = residue;
            }
        }
        values.resize(residues.len(), Int::ZERO);
        Crt::extend(&mut values, &mut modulus, field, &residues);
        if let Some((mut lifted, denominator)) = target.lift(&values, &modulus)? {
            let rows: Vec<u32> = places.keys().flatten().copied().collect();
            let numerators =
                places.values().map(|&place| std::mem::take(&mut lifted[place])).collect();
            let accepted = accept(Poly::from_terms(
                &[&vars[..], &[main]].concat(),
                &rows,
                numerators,
                denominator,
            ))?;
            if accepted.is_some() {
                return Ok(accepted);
            }
        }
        if modulus.bits() > bits + 64 {
            break;
        }
    }
    Ok(None)
}

fn keeps_terms(target: &impl Target, field: Zp) -> bool {
    target.inputs().iter().all(|input| input.numerators().iter().all(|n| field.int(n) != 0))
}

fn image(
    target: &impl Target,
    field: Zp,
    main: Var,
    vars: &[Var],
    random: &mut Random,
) -> Result<Option<Skeleton>> {
    let anchors: Vec<u64> = vars.iter().map(|&var| target.anchor(field, var, random)).collect();
    let inputs = target.inputs();
    let images = inputs
        .iter()
        .map(|f| f.image(field, main, |var| value_among(vars, &anchors, var)))
        .collect();
    let Some(start) = target.start(field, images)? else { return Ok(None) };
    let mut skeleton: Skeleton =
        start.into_iter().map(|c| if c == 0 { vec![] } else { vec![(vec![], c)] }).collect();
    for (joined, &var) in vars.iter().enumerate() {
        let bases: Vec<u64> = (0..vars.len())
            .map(|k| if k < joined { 1 + random.below(field.prime() - 1) } else { 1 })
            .collect();
        let waiting: Vec<u64> =
            (0..vars.len()).map(|k| if k > joined { anchors[k] } else { 1 }).collect();
        let node = |row: &[u32]| {
            row.iter()
                .zip(&bases)
                .fold(1, |node, (&e, &base)| field.mul(node, field.pow(base, e.into())))
        };
        let nodes: Vec<Vec<u64>> =
            skeleton.iter().map(|terms| terms.iter().map(|(row, _)| node(row)).collect()).collect();
        let count = nodes.iter().map(Vec::len).max().unwrap_or(0);
        let stage = Stage {
            field,
            axes: [main, var],
            anchor: anchors[joined],
            vars,
            bases: &bases,
            waiting: &waiting,
        };
        let is_long = inputs.iter().map(|f| f.term_count()).sum::<usize>() * count >= PARALLEL_WORK;
        let shares =
            if is_long { budget::thread_count().min(count / STEPS_PER_THREAD).max(1) } else { 1 };
        let share = |index: usize| {
            stage.images(
                target,
                &skeleton,
                &nodes,
                index * count / shares..(index + 1) * count / shares,
            )
        };
        let images = budget::parallel_map("interpolating a factor", shares, true, share)?;
        let Some(images) = images.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
        let images: Vec<Bivariate> = images.into_iter().flatten().collect();
        for (power, (terms, nodes)) in skeleton.iter_mut().zip(&nodes).enumerate() {
            let Some(solved) = solve(field, terms, nodes, &images, power)? else { return Ok(None) };
            *terms = solved;
        }
    }
    Ok(Some(skeleton))
}

fn value_among(vars: &[Var], values: &[u64], var: Var) -> u64 {
    vars.iter().position(|&listed| listed == var).map_or(1, |index| values[index])
}

/// The joining of one variable. At step s, `vars` have the values `waiting * bases^(s + 1)`.
struct Stage<'a> {
    field: Zp,
    /// The main variable and the joining one.
    axes: [Var; 2],
    anchor: u64,
    vars: &'a [Var],
    bases: &'a [u64],
    waiting: &'a [u64],
}

impl Stage<'_> {
    /// The target's images at these steps; `None` if one is unlucky.
    fn images(
        &self,
        target: &impl Target,
        skeleton: &Skeleton,
        nodes: &[Vec<u64>],
        steps: Range<usize>,
    ) -> Result<Option<Vec<Bivariate>>> {
        let Self { field, axes: [main, var], anchor, vars, bases, waiting } = *self;
        let cells = |f: &&Poly| f64::from(f.degree(main) + 1) * f64::from(f.degree(var) + 1);
        let bytes = 64.0 * target.inputs().iter().map(cells).sum::<f64>();
        budget::reserve("interpolating a factor", bytes)?;
        let advanced =
            |value: u64, ratio: u64| field.mul(value, field.pow(ratio, steps.start as u64));
        let start = |v: Var| advanced(value_among(vars, waiting, v), value_among(vars, bases, v));
        // Too few steps to share still leave each input to a thread.
        let inputs = target.inputs();
        let is_long =
            inputs.iter().map(|f| f.term_count()).sum::<usize>() * steps.len() >= PARALLEL_WORK;
        let is_shared = is_long
            && steps.len() < 2 * STEPS_PER_THREAD
            && budget::affords(bytes * steps.len() as f64);
        let walk = |index: usize| {
            let base = |v| value_among(vars, bases, v);
            let mut walk = Walk::new(field, inputs[index], [main, var], steps.len(), start, base);
            walk.look_ahead(field, if is_shared { steps.len() } else { 0 });
            Ok(walk)
        };
        let mut walks =
            budget::parallel_map("interpolating a factor", inputs.len(), is_shared, walk)?;
        let mut images = Vec::new();
        let known = skeleton.iter().zip(nodes).map(|(terms, nodes)| terms.iter().zip(nodes));
        let mut known: Vec<Vec<u64>> = known
            .map(|terms| terms.map(|(term, &node)| advanced(term.1, node)).collect())
            .collect();
        for step in steps.clone() {
            budget::report("interpolating a factor", step - steps.start, steps.len())?;
            let at_anchor = known.iter_mut().zip(nodes).map(|(values, nodes)| {
                values
                    .iter_mut()
                    .zip(nodes)
                    .for_each(|(value, &node)| *value = field.mul(*value, node));
                values.iter().fold(0, |sum, &value| field.add(sum, value))
            });
            let inputs: Vec<Bivariate> = walks.iter_mut().map(|walk| walk.step(field)).collect();
            let Some(image) = target.extend(field, &inputs, var, anchor, at_anchor.collect())?
            else {
                return Ok(None);
            };
            images.push(image);
        }
        Ok(Some(images))
    }
}

/// Exponents, and a coefficient.
type Term = (Vec<u32>, u64);

/// Image s holds the sums of `coefficient * node^(s + 1)`: a transposed Vandermonde system for each
/// power of the joining variable, whose inverse is the Lagrange basis.
fn solve(
    field: Zp,
    terms: &[(Vec<u32>, u64)],
    nodes: &[u64],
    images: &[Bivariate],
    power: usize,
) -> Result<Option<Vec<Term>>> {
    let Some(basis) = zp_poly::lagrange_basis(field, nodes)? else { return Ok(None) };
    let inverses: Vec<u64> = nodes.iter().map(|&node| field.inv(node)).collect();
    let mut solved = Vec::new();
    for exponent in 0..images.first().map_or(0, |image| image[power].len()) {
        budget::check()?;
        let sums: Vec<u64> =
            images[..nodes.len()].iter().map(|image| image[power][exponent]).collect();
        for (((row, _), lagrange), &inverse) in terms.iter().zip(&basis).zip(&inverses) {
            let coefficient = field.mul(field.dot(lagrange, &sums), inverse);
            if coefficient != 0 {
                solved.push(([&row[..], &[exponent as u32]].concat(), coefficient));
            }
        }
    }
    Ok(Some(solved))
}
