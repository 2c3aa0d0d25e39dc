//! All common normals of an implicit curve and another part.

mod curves;
mod family;
mod feet;
mod moving;
mod offset;
mod subdivision;

use pappus_arith::Result;
use pappus_poly::Poly;
use pappus_roots::{Real, Tower};

pub(crate) use feet::feet;
pub(crate) use moving::normals_from_moving;
pub(crate) use offset::offset_equations;
pub(crate) use subdivision::normals_by_subdivision;

/// A point on each of two shapes.
#[derive(Clone, Debug)]
pub(crate) struct Pair {
    pub points: [Vec<Real>; 2],
    pub squared_distance: Real,
    /// Those of each part that has any.
    pub parameters: [Vec<Real>; 2],
}

impl Pair {
    /// The points `p` and `p + step` at a place.
    fn at(tower: &Tower, p: &[Poly; 2], step: &[Poly; 2]) -> Result<Self> {
        let points = [
            p.iter().map(|c| tower.value(c)).collect(),
            (0..2).map(|k| tower.value(&(&p[k] + &step[k]))).collect(),
        ];
        Ok(Self {
            points,
            squared_distance: tower.value(&Poly::dot(step, step)?),
            parameters: Default::default(),
        })
    }
}

/// The real common normals. At a singular point every line counts as a normal.
#[derive(Default)]
pub(crate) struct CommonNormals {
    /// All the isolated ones, and some of each continuous family, along which the length is
    /// constant.
    pub pairs: Vec<Pair>,
    /// Whether there is such a family.
    pub has_family: bool,
    /// Whether a pair may be listed twice.
    pub may_repeat: bool,
}

impl CommonNormals {
    pub fn swapped(mut self) -> Self {
        for sides in self.pairs.iter_mut().flat_map(|pair| [&mut pair.points, &mut pair.parameters])
        {
            sides.swap(0, 1);
        }
        self
    }

    /// Adds those of another part of the same shapes.
    fn absorb(&mut self, other: Self) {
        self.pairs.extend(other.pairs);
        self.has_family |= other.has_family;
        self.may_repeat = true;
    }
}
