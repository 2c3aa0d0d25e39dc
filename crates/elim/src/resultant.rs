//! The choice among the methods for resultants and subresultants.

use std::sync::OnceLock;

use pappus_arith::lanes::Kernel;
use pappus_arith::{Error, Rational, Result};
use pappus_poly::{Poly, Var};

use crate::bezout::{chain_by_minors, resultant_by_minors};
use crate::minors::{self, Reduction};
use crate::modular::Job;
use crate::remainders::{chain_within, subresultant_chain};

/// With at most this many points of the grid for each pair of input terms, the result is dense, and
/// no other method is tried.
const POINTS_PER_TERM_PAIR: f64 = 40.0;
/// Formal subresultants must still be reduced, which takes about this many times as long as they.
const REDUCTION_COST: f64 = 100.0;

/// Minors whose number alone takes more nanoseconds than this would not fit the memory.
const MOST_MINORS_COST: f64 = 4e9;

/// The determinant of the Sylvester matrix of `f` and `g` in `var`; zero if either is zero.
pub fn resultant(f: &Poly, g: &Poly, var: Var) -> Result<Poly> {
    let m = f.degree(var);
    let n = g.degree(var);
    if f.is_zero() || g.is_zero() {
        return Ok(Poly::ZERO);
    }
    if m < n {
        return resultant(g, f, var).map(|swapped| if m & n & 1 == 1 { -swapped } else { swapped });
    }
    match n {
        0 => g.pow(m),
        1 => f.substitute_over(&[(var, g.coefficient(var, 0))], &-g.coefficient(var, 1)),
        _ => {
            let job = Job::new(f, g, var, 0);
            if is_dense(&job, f, g, var) {
                return job.run(Kernel::for_bits);
            }
            // The grid's cost is known, so a method for sparse results may spend a part of it.
            let on_grid = job.cost();
            let sparse = if minors::least_cost(m as usize) < on_grid.min(MOST_MINORS_COST) {
                resultant_by_minors(f, g, var, on_grid)?
            } else {
                chain_within(f, g, var, on_grid / 2.0)?.map(|mut chain| chain.swap_remove(0))
            };
            match sparse {
                Some(resultant) => Ok(resultant),
                None if on_grid.is_finite() => job.run(Kernel::for_bits),
                None => Ok(subresultant_chain(f, g, var)?.swap_remove(0)),
            }
        }
    }
}

fn is_dense(job: &Job, f: &Poly, g: &Poly, var: Var) -> bool {
    let pairs = f.term_count() as f64 * g.term_count() as f64;
    // At one point the kernel's work is quadratic in the degrees, however few terms there are.
    let dense_pairs = f64::from(f.degree(var)) * f64::from(g.degree(var));
    let fits = |points: f64| points <= POINTS_PER_TERM_PAIR * pairs && dense_pairs <= 1e4 * pairs;
    job.bounds().is_ok_and(|bounds| fits(bounds.points()))
}

/// `(-1)^(n(n-1)/2) resultant(f, f') / lc(f)`, for a positive degree `n` in `var`.
pub fn discriminant(f: &Poly, var: Var) -> Result<Poly> {
    let degree = f.degree(var);
    if degree == 0 {
        return Err(Error::domain(format!("a discriminant needs a positive degree in {var}")));
    } else if degree == 1 {
        return Ok(Poly::one());
    }
    // Modulo the derivative, `n f` has a lower degree, and the determinant one row less.
    let n = Rational::from(degree);
    let slope = f.derivative(var);
    let rest = f.scale(&n) - slope.mul(&var.into())?;
    let lost = degree - rest.degree(var);
    let scale = n.pow(lost) / n.pow(degree - 1);
    let scale = if degree % 4 >= 2 { -scale } else { scale };
    resultant(&slope, &rest, var)?.mul(&f.leading(var).pow(lost - 1)?.scale(&scale))
}

/// The subresultants of two polynomials, each computed when it is first asked for.
#[derive(Debug)]
pub struct Subresultants {
    /// The two polynomials.
    pub pair: [Poly; 2],
    /// The variable.
    pub var: Var,
    members: Vec<OnceLock<Poly>>,
}

impl Subresultants {
    /// The chain of `f` and `g` in `var`.
    pub fn new(f: Poly, g: Poly, var: Var) -> Self {
        let members = (0..f.degree(var).min(g.degree(var))).map(|_| OnceLock::new()).collect();
        Self { pair: [f, g], var, members }
    }

    /// A chain whose members are right up to their signs and a reduction. Where that is the cheaper
    /// way, they are worked out at once, and every step is reduced.
    pub fn reduced(f: Poly, g: Poly, var: Var, reduce: Reduction) -> Result<Self> {
        let mut chain = Self::new(f, g, var);
        let mut pair = chain.pair.each_ref();
        pair.sort_by_key(|poly| poly.degree(var));
        let [low, high] = pair;
        if !low.has(var) {
            return Ok(chain);
        }
        let most_cost = REDUCTION_COST * Job::new(high, low, var, 0).cost();
        if minors::least_cost(high.degree(var) as usize) < most_cost.min(MOST_MINORS_COST)
            && let Some(members) = chain_by_minors(high, low, var, reduce, most_cost)?
        {
            chain.members = members.into_iter().map(OnceLock::from).collect();
        }
        Ok(chain)
    }

    /// Whether any member is worked out.
    pub fn is_started(&self) -> bool {
        self.members.iter().any(|member| member.get().is_some())
    }

    /// The lower of the two degrees.
    pub fn count(&self) -> usize {
        self.members.len()
    }

    /// `S_index`, where `S_0` is the resultant. From [`Subresultants::count`] on, the polynomial of
    /// lower degree.
    pub fn get(&self, index: usize) -> Result<&Poly> {
        let [f, g] = &self.pair;
        let var = self.var;
        let m = f.degree(var) as usize;
        let n = g.degree(var) as usize;
        let Some(member) = self.members.get(index) else { return Ok(if m < n { f } else { g }) };
        if let Some(known) = member.get() {
            return Ok(known);
        }
        if index == 0 {
            return resultant(f, g, var).map(|alone| member.get_or_init(|| alone));
        }
        let job = Job::new(f, g, var, index);
        let [high, low] = if m < n { [g, f] } else { [f, g] };
        let chain = if is_dense(&job, f, g, var) {
            None
        } else {
            chain_within(high, low, var, job.cost())?
        };
        let Some(chain) = chain else {
            return job.run(Kernel::for_bits).map(|alone| member.get_or_init(|| alone));
        };
        for (j, (member, value)) in self.members.iter().zip(chain).enumerate() {
            member.get_or_init(|| if m < n && (m - j) & (n - j) & 1 == 1 { -value } else { value });
        }
        Ok(member.get().expect("just set"))
    }

    /// The coefficient of `var^index` in `S_index`.
    pub fn principal(&self, index: usize) -> Result<Poly> {
        Ok(self.get(index)?.coefficient(self.var, index as u32))
    }
}

#[cfg(test)]
mod tests {
    use pappus_arith::{Random, Rational, primes};
    use pappus_poly::testing::{dense_poly, sparse_poly, vars};

    use super::*;
    use crate::sylvester::{by_elimination as determinant, sylvester};

    /// `S_j` straight from its definition.
    fn by_determinant(f: &Poly, g: &Poly, x: Var, j: usize) -> Poly {
        let m = f.degree(x) as usize;
        let n = g.degree(x) as usize;
        let matrix = sylvester(f, g, x).unwrap();
        let shorten = |row: &Vec<Poly>| {
            let low: Vec<Poly> = row[m + n - 2 * j - 1..m + n - j].iter().rev().cloned().collect();
            [&row[..m + n - 2 * j - 1], &[Poly::from_coefficients(x, &low).unwrap()]].concat()
        };
        determinant(matrix[..n - j].iter().chain(&matrix[n..n + m - j]).map(shorten).collect())
            .unwrap()
    }

    fn assert_all_methods_agree(f: &Poly, g: &Poly, x: Var) {
        let chain = Subresultants::new(f.clone(), g.clone(), x);
        let by_minors = Subresultants::reduced(f.clone(), g.clone(), x, &Ok).unwrap();
        for j in 0..chain.count() {
            let expected = by_determinant(f, g, x, j);
            assert!([&expected, &-&expected].contains(&by_minors.get(j).unwrap()), "{f} and {g}");
            assert_eq!(chain.get(j).unwrap(), &expected, "S_{j} of {f} and {g}");
            for kernel in Kernel::available() {
                assert_eq!(
                    Job::new(f, g, x, j).run(|_| kernel).unwrap(),
                    expected,
                    "{kernel:?}: S_{j} of {f} and {g}"
                );
            }
            if f.degree(x) >= g.degree(x) {
                assert_eq!(
                    subresultant_chain(f, g, x).unwrap()[j],
                    expected,
                    "S_{j} of {f} and {g}"
                );
                let by_minors = || resultant_by_minors(f, g, x, f64::INFINITY).unwrap();
                assert!(j > 0 || by_minors() == Some(expected), "{f} and {g}");
            }
        }
        assert_eq!(resultant(f, g, x).unwrap(), determinant(sylvester(f, g, x).unwrap()).unwrap());
        if f.has(x) {
            let plain = determinant(sylvester(f, &f.derivative(x), x).unwrap()).unwrap();
            let plain = if f.degree(x) % 4 >= 2 { -plain } else { plain };
            assert_eq!(discriminant(f, x).unwrap().mul(&f.leading(x)).unwrap(), plain);
        }
    }

    #[test]
    fn all_methods_agree_on_dense_and_sparse_input() {
        let mut random = Random::new(20);
        for round in 0..150 {
            let names = &vars("x a y")[..1 + round % 3];
            let [f, g] = [0, 1].map(|_| {
                let degree = random.below(8 - 2 * (round % 3) as u64) as u32;
                match round % 4 {
                    0 => dense_poly(&mut random, names, degree, 70),
                    _ => sparse_poly(&mut random, names, degree, 4, 2),
                }
            });
            assert_all_methods_agree(&f.scale(&Rational::ratio(1, 6)), &g, names[0]);
        }
    }

    #[test]
    fn shared_factors_and_multiples_of_the_lane_primes_are_handled() {
        let mut random = Random::new(21);
        let names = vars("x y");
        for prime in primes::lane_primes(9) {
            let [f, g, shared] = [3, 2, 1].map(|degree| dense_poly(&mut random, &names, degree, 4));
            let lead = Poly::power_of(names[0], 4).scale(&prime.into());
            assert_all_methods_agree(&(&f + &lead), &(&g + &lead), names[0]);
            assert_all_methods_agree(&f.mul(&shared).unwrap(), &g.mul(&shared).unwrap(), names[0]);
        }
    }
}
