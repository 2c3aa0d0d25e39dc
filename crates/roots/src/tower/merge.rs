//! Joining towers. A root that a tower already holds adds no level.

use std::sync::Arc;

use pappus_arith::Result;
use pappus_poly::{Poly, Var};

use super::{AUXILIARY, Level, Tower};
use crate::{Exact, Real};

/// A tower that takes in the levels of another.
struct Merger {
    tower: Tower,
    /// The variables of the other tower, each with its value as a polynomial at `tower`.
    images: Vec<(Var, Poly)>,
}

impl Tower {
    /// This tower with all that `polys` need of another, and the new names of the other's
    /// variables. Roots that this tower already has are shared; new ones get auxiliary variables.
    pub fn merge(&self, other: &Self, polys: &[&Poly]) -> (Self, Vec<(Var, Var)>) {
        let Merger { mut tower, images } = Merger::of(self, &other.needed_by(polys));
        let mut names: Vec<(Var, Var)> = Vec::new();
        for (old, image) in images {
            match image.as_var() {
                Some(var) if names.iter().all(|&(_, taken)| taken != var) => names.push((old, var)),
                _ if polys.iter().any(|poly| poly.has(old)) => {
                    let var = tower.fresh(AUXILIARY);
                    tower = tower.with_root(var, Poly::from(var) - image, 0, other.coordinate(old));
                    names.push((old, var));
                }
                _ => {}
            }
        }
        (tower, names)
    }

    /// This tower with all that `polys` need of another, and the polynomials at the new tower.
    pub fn join_polys<const N: usize>(
        &self,
        other: &Self,
        polys: [&Poly; N],
    ) -> Result<(Self, [Poly; N])> {
        let merger = Merger::of(self, &other.needed_by(&polys));
        let mut images = [Poly::ZERO; N];
        for (image, poly) in images.iter_mut().zip(polys) {
            *image = merger.image(poly)?;
        }
        Ok((merger.tower, images))
    }

    /// This tower with a number joined to it, and the number as a quotient of polynomials at the
    /// new tower.
    pub fn join(&self, number: &Real) -> Result<Exact> {
        let exact = number.exact()?;
        let (tower, [numerator, denominator]) =
            self.join_polys(&exact.tower, [&exact.numerator, &exact.denominator])?;
        Ok(Exact { tower, numerator, denominator })
    }

    /// This tower with the numbers joined to it, and each of them as a polynomial at the new tower.
    /// In a small tower these are normal forms.
    pub fn join_all<'a>(
        &self,
        numbers: impl IntoIterator<Item = &'a Real>,
    ) -> Result<(Self, Vec<Poly>)> {
        let mut tower = self.clone();
        let mut polys = Vec::new();
        for number in numbers {
            if let Some(rational) = number.as_rational() {
                polys.push(Poly::constant(rational.clone()));
                continue;
            }
            let (home, poly) = number.as_polynomial()?;
            let (joined, [image]) = tower.join_polys(&home, [&poly])?;
            tower = joined;
            polys.push(image);
        }
        Ok((tower, polys))
    }

    /// This tower with one more variable, which has this value.
    pub fn with_value(&self, var: Var, value: &Real) -> Result<Self> {
        let Exact { tower, numerator, denominator } = self.join(value)?;
        Ok(tower.with_root(var, denominator.mul(&var.into())? - numerator, 0, value.clone()))
    }
}

impl Real {
    /// The number as the value of one polynomial. A quotient that stays one gets a linear level.
    fn as_polynomial(&self) -> Result<(Tower, Poly)> {
        let Exact { tower, numerator, denominator } = self.exact()?;
        if tower.is_small()?
            && let Some(poly) = tower.rationalize(&numerator, &denominator)?
        {
            return Ok((tower, poly));
        }
        if denominator.is_constant() {
            return Ok((tower, numerator.div(&denominator)?));
        }
        let var = tower.fresh(AUXILIARY);
        let linear = denominator.mul(&var.into())? - numerator;
        Ok((tower.with_root(var, linear, 0, self.clone()), var.into()))
    }
}

impl Merger {
    fn of(tower: &Tower, other: &Tower) -> Self {
        let start = || Self { tower: tower.clone(), images: Vec::new() };
        let mut merger = start();
        if other.levels.iter().try_for_each(|level| merger.take(other, level)).is_ok() {
            return merger;
        }
        // The budget has run out. Renaming needs none, and the caller's next step will say so.
        let mut merger = start();
        for level in &other.levels {
            let var = merger.tower.fresh(AUXILIARY);
            let mut names = merger.names().expect("every level has a variable of its own");
            names.push((level.var, var));
            merger.tower = merger.tower.with_copy(level, var, level.poly.rename(&names));
            merger.images.push((level.var, var.into()));
        }
        merger
    }

    /// The images as names, if they are distinct variables.
    fn names(&self) -> Option<Vec<(Var, Var)>> {
        let mut names: Vec<(Var, Var)> = Vec::new();
        for (old, image) in &self.images {
            let var = image.as_var().filter(|&var| names.iter().all(|name| name.1 != var))?;
            names.push((*old, var));
        }
        Some(names)
    }

    /// Whether no variable of the polynomial has changed.
    fn keeps(&self, poly: &Poly) -> bool {
        self.images.iter().all(|(old, image)| image.as_var() == Some(*old) || !poly.has(*old))
    }

    /// A polynomial of the other tower as one of this.
    fn image(&self, poly: &Poly) -> Result<Poly> {
        if self.keeps(poly) {
            return Ok(poly.clone());
        }
        let image = match self.names() {
            Some(names) => poly.rename(&names),
            None => poly.substitute(&self.images)?,
        };
        if self.tower.is_small_for(&[&image])? { self.tower.normalize(image) } else { Ok(image) }
    }

    /// As [`Merger::image`], for a polynomial in the level's variable, which becomes `var`.
    fn image_in(&self, poly: &Poly, level: &Level, var: Var) -> Result<Poly> {
        if let Some(mut names) = self.names() {
            names.push((level.var, var));
            return Ok(poly.rename(&names));
        }
        poly.substitute(&[&self.images[..], &[(level.var, var.into())]].concat())
    }

    fn take(&mut self, other: &Tower, level: &Arc<Level>) -> Result<()> {
        let image = match self.find(other, level)? {
            Some(image) => image,
            None => self.add(other, level)?.into(),
        };
        self.images.push((level.var, image));
        Ok(())
    }

    /// The level's value as a polynomial at the tower, if that is easily seen.
    fn find(&self, other: &Tower, level: &Level) -> Result<Option<Poly>> {
        let levels = &self.tower.levels;
        if let Some(same) = levels.iter().find(|present| present.value.is_same(&level.value)) {
            return Ok(Some(same.var.into()));
        }
        let degree = level.poly.degree(level.var);
        for present in levels {
            let is_alike = present.branch == level.branch
                && present.poly.term_count() == level.poly.term_count()
                && present.poly.degree(present.var) == degree
                && self.images.iter().all(|(_, image)| !image.has(present.var));
            if is_alike
                && self.image_in(&level.poly, level, present.var)?.primitive()
                    == present.poly.primitive()
            {
                return Ok(Some(present.var.into()));
            }
        }
        if (levels.is_empty() && degree > 1) || !other.is_small_for(&[&level.poly])? {
            return Ok(None);
        }
        let monic = other.monic_reducer(level)?;
        match monic.degree(level.var) {
            1 => self.image(&-monic.coefficient(level.var, 0)).map(Some),
            2 => {
                let var = self.tower.fresh(AUXILIARY);
                let monic = self.image_in(&monic, level, var)?;
                if !self.tower.is_small_for(&[&monic])? {
                    return Ok(None);
                }
                self.tower.quadratic_root(&self.tower.normalize(monic)?, var, &level.value)
            }
            _ => Ok(None),
        }
    }

    /// Puts the level on top, and returns its variable there.
    fn add(&mut self, other: &Tower, level: &Arc<Level>) -> Result<Var> {
        // The reducer may hold any variable that the level needs, so the level is only shared if
        // all of those are.
        let is_shared = |lower: &Arc<Level>| {
            lower.var == level.var
                || self.tower.levels.iter().any(|present| Arc::ptr_eq(present, lower))
        };
        if level.var.has_role(AUXILIARY)
            && !self.tower.has(level.var)
            && other.needed_by(&[&level.poly]).levels.iter().all(is_shared)
        {
            self.tower.levels.push(level.clone());
            return Ok(level.var);
        }
        let var = self.tower.fresh(AUXILIARY);
        self.tower = self.tower.with_copy(level, var, self.image_in(&level.poly, level, var)?);
        Ok(var)
    }
}
