//! From a system to two equations in one unknown besides alpha.

use pappus_arith::Result;
use pappus_elim::{Subresultants, resultant};
use pappus_poly::{Fraction, Poly, Var};

use super::Step;

/// Two equations whose common roots in `var` are the system's solutions, wherever no polynomial of
/// `doubts` vanishes.
pub(super) struct Reduction {
    pub var: Var,
    pub pair: [Poly; 2],
    /// Polynomials in alpha and the parameters.
    pub doubts: Vec<Poly>,
    pub steps: Vec<Step>,
}

/// A polynomial free of `var` that vanishes wherever `a` and `b` have a common root.
pub(super) fn project(a: &Poly, b: &Poly, var: Var) -> Result<Poly> {
    if a.has(var) || b.has(var) { resultant(a, b, var) } else { a.gcd(b) }
}

/// A polynomial free of `var` that vanishes wherever `a` has a root in common with all the others.
fn project_all(a: &Poly, others: &[Poly], var: Var) -> Result<Poly> {
    if !a.has(var) && a.is_constant() && !a.is_zero() {
        return Ok(Poly::one());
    }
    Poly::gcd_of(others.iter().map(|other| project(a, other, var)).collect::<Result<_>>()?)
}

impl Reduction {
    /// Takes from the pair the factors that it shares with `barred`, whose zeros are no solutions
    /// of the pair's making.
    pub fn new(
        var: Var,
        mut pair: [Poly; 2],
        barred: &[Poly],
        mut doubts: Vec<Poly>,
        steps: Vec<Step>,
    ) -> Result<Self> {
        for bar in barred.iter().filter(|bar| !bar.is_constant()) {
            for member in pair.iter_mut().filter(|member| !member.is_zero()) {
                while let Some(common) =
                    Some(member.gcd(bar)?).filter(|common| !common.is_constant())
                {
                    *member = member.remove_factor(&common)?.0;
                }
            }
            doubts.push(project_all(bar, &pair, var)?);
        }
        doubts.push(pair[0].leading(var).gcd(&pair[1].leading(var))?);
        Ok(Self { var, pair: pair.map(|member| member.primitive()), doubts, steps })
    }

    /// The paper's route: where the last two of four equations are linear in x and y, solve them
    /// and substitute.
    pub fn by_linear_solve(system: &[Poly], var: Var, nonzero: &[Poly]) -> Result<Option<Self>> {
        let [f, g, first, second] = system else { return Ok(None) };
        let [x, y] = Var::xy();
        if first.degree_in(&[x, y]) > 1 || second.degree_in(&[x, y]) > 1 {
            return Ok(None);
        }
        let column =
            |i: u32, j: u32| [first, second].map(|row| row.coefficient(x, i).coefficient(y, j));
        let of_x = column(1, 0);
        let of_y = column(0, 1);
        let constant = column(0, 0);
        let determinant = Poly::cross(&of_x, &of_y)?;
        if determinant.is_zero() {
            return Ok(None);
        }
        let numerators = [Poly::cross(&of_y, &constant)?, Poly::cross(&constant, &of_x)?];
        let singular = project_all(&determinant, &numerators, var)?;
        let solution = [
            Fraction::new(&numerators[0], &determinant)?,
            Fraction::new(&numerators[1], &determinant)?,
        ];
        let (numerators, denominator) = Fraction::over_common_denominator(&solution)?;
        let values: Vec<(Var, Poly)> = [x, y].into_iter().zip(numerators).collect();
        let pair =
            [f.substitute_over(&values, &denominator)?, g.substitute_over(&values, &denominator)?];
        let step = Step {
            title: "the last two equations are linear in x and y; their solution".into(),
            results: solution.into(),
        };
        Self::new(var, pair, &[nonzero, &[denominator]].concat(), vec![singular], vec![step])
            .map(Some)
    }

    /// For three equations in `x` and `y`: the first subresultant of the first two gives `y`.
    pub fn by_subresultant(
        [f, g, h]: &[Poly; 3],
        [x, y]: [Var; 2],
        nonzero: &[Poly],
    ) -> Result<Option<Self>> {
        let chain = Subresultants::new(f.clone(), g.clone(), y);
        let linear = chain.get(1)?;
        if linear.degree(y) != 1 {
            return Ok(None);
        }
        let lead = linear.leading(y);
        let rest = linear.tail(y);
        let mut doubts = vec![project(&lead, &rest, x)?];
        if !f.leading(y).is_constant() {
            doubts.push(project(&f.leading(y), &g.leading(y), x)?);
        }
        let at_y =
            |poly: &Poly| if poly.has(y) { resultant(poly, linear, y) } else { Ok(poly.clone()) };
        let pair = [
            chain.get(0)?.clone(),
            at_y(&if h.degree(y) >= f.degree(y) && !f.leading(y).has(x) {
                h.prem(f, y)?
            } else {
                h.clone()
            })?,
        ];
        let barred = nonzero.iter().map(at_y).collect::<Result<Vec<Poly>>>()?;
        if barred.iter().any(Poly::is_zero) {
            return Ok(None);
        }
        let step = Step {
            title: format!("the first subresultant of two equations gives {y}"),
            results: vec![Fraction::new(&-rest, &lead)?],
        };
        let mut reduction = Self::new(x, pair, &barred, doubts, vec![step])?;
        if !reduction.pair[0].has(x) && !reduction.pair[1].has(x) {
            reduction.doubts.push(Poly::ZERO);
        }
        Ok(Some(reduction))
    }
}
