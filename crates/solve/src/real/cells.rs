//! A rational point in every region into which some hypersurfaces cut space: the open cells of a
//! cylindrical decomposition (Strzeboński 2000, "Solving systems of strict polynomial
//! inequalities").

use pappus_arith::{Error, Rational, Result, budget};
use pappus_elim::resultant;
use pappus_poly::grid::binomial;
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};

/// The work grows doubly exponentially with the dimension, so it is given up at a resultant that
/// can have more terms than this, or after this many cells. Up to here it takes seconds.
const MOST_TERMS: f64 = 20_000.0;
const MOST_CELLS: usize = 20_000;

pub(super) type Point = Vec<(Var, Rational)>;

fn too_large() -> Error {
    Error::undecided("the cylindrical decomposition is too large")
}

/// Distinct irreducible polynomials with rational coefficients.
#[derive(Default)]
pub(super) struct Walls(Vec<Poly>);

impl Walls {
    /// Adds the factors of a polynomial. Zero would leave no region, which tells nothing.
    pub fn add(&mut self, poly: &Poly) -> Result<()> {
        if poly.is_zero() {
            return Err(Error::undecided("a wall of the cylindrical decomposition vanishes"));
        }
        let rest = self
            .0
            .iter()
            .try_fold(poly.clone(), |rest, wall| Ok::<_, Error>(rest.remove_factor(wall)?.0))?;
        self.0.extend(rest.prime_factors()?);
        Ok(())
    }

    fn add_resultant(&mut self, f: &Poly, g: &Poly, var: Var) -> Result<()> {
        let degree = |other: Var| {
            f.degree(var) as u64 * g.degree(other) as u64
                + g.degree(var) as u64 * f.degree(other) as u64
        };
        let others: Vec<Var> =
            Poly::vars_of([f, g]).into_iter().filter(|&other| other != var).collect();
        let in_box: f64 = others.iter().map(|&other| degree(other) as f64 + 1.0).product();
        let in_simplex = binomial(f.total_degree() * g.total_degree(), others.len() as u64);
        if in_box.min(in_simplex) > MOST_TERMS {
            Err(too_large())
        } else {
            self.add(&resultant(f, g, var)?)
        }
    }

    fn take(&mut self, var: Var) -> Vec<Poly> {
        self.0.extract_if(.., |wall| wall.has(var)).collect()
    }

    /// Replaces the walls that hold `var` by the shadows of their meetings with `member = 0`.
    pub fn project_along(&mut self, member: &Poly, var: Var) -> Result<()> {
        self.take(var).iter().try_for_each(|wall| self.add_resultant(member, wall, var))
    }

    /// The first result of `visit` at a point in each region. `vars` must be all that the walls
    /// hold.
    ///
    /// Over a region where no leading coefficient, discriminant or resultant vanishes, the walls'
    /// real roots in the next variable are continuous and apart, so one point below stands for the
    /// whole cylinder.
    pub fn find_map<T>(
        mut self,
        vars: &[Var],
        visit: &mut dyn FnMut(&Point) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let mut levels = Vec::new();
        let mut vars = vars.to_vec();
        let weight =
            |walls: &Self, var: Var| walls.0.iter().map(|wall| wall.degree(var)).sum::<u32>();
        while let Some(index) = (0..vars.len()).min_by_key(|&index| weight(&self, vars[index])) {
            let var = vars.remove(index);
            let borders = self.take(var);
            if !vars.is_empty() {
                for (count, wall) in borders.iter().enumerate() {
                    self.add(&wall.leading(var))?;
                    self.add_resultant(wall, &wall.derivative(var), var)?;
                    borders[..count]
                        .iter()
                        .try_for_each(|other| self.add_resultant(wall, other, var))?;
                }
            }
            levels.insert(0, (var, borders));
        }
        let mut open: Vec<Point> = vec![Vec::new()];
        for _ in 0..MOST_CELLS {
            budget::check()?;
            let Some(point) = open.pop() else { return Ok(None) };
            match levels.get(point.len()) {
                Some((var, walls)) => open.extend(between(walls, *var, &point)?),
                None => {
                    if let Some(found) = visit(&point)? {
                        return Ok(Some(found));
                    }
                }
            }
        }
        Err(too_large())
    }
}

/// A polynomial with the values of a point put in.
pub(super) fn at(poly: &Poly, point: &Point) -> Result<Poly> {
    point.iter().try_fold(poly.clone(), |poly, (var, value)| poly.at(*var, value))
}

/// The point with a further coordinate between each two roots of the walls above it. These have no
/// root in common.
fn between(walls: &[Poly], var: Var, point: &Point) -> Result<Vec<Point>> {
    let mut roots = Vec::new();
    for wall in walls {
        roots.extend(
            Tower::default()
                .extend(&at(wall, point)?, var)?
                .iter()
                .map(|root| root.coordinate(var)),
        );
    }
    let values = Real::rationals_around(&Real::sort_by(roots, Real::compare_distinct)?)?;
    Ok(values.into_iter().map(|value| [&point[..], &[(var, value)]].concat()).collect())
}
