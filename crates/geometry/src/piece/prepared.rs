//! A shape's form for queries: its nets in a bounding hierarchy, how they join, and its parts that
//! have no nets.

use std::sync::Arc;

use pappus_arith::{Error, Result, budget};
use pappus_bernstein::Hierarchy;
use pappus_roots::Real;
use smallvec::SmallVec;

use super::{BezierPiece, Part};
use crate::shape::{ControlNet, Formula, Implicit, Shape};

/// A Bézier piece, and where it stands in its shape.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub bezier: Arc<BezierPiece>,
    /// Its place in the list.
    pub index: usize,
    /// The index of the member of a union that it belongs to.
    pub part: usize,
    /// The same for all the pieces of one curve or surface, and for no others, however deeply
    /// unions are nested.
    pub member: usize,
    /// The curve pieces that end where this one starts, and that start where it ends.
    pub previous: Option<usize>,
    pub next: Option<usize>,
}

impl Piece {
    /// A piece without neighbours.
    pub fn alone(bezier: Arc<BezierPiece>) -> Self {
        Self { bezier, index: 0, part: 0, member: 0, previous: None, next: None }
    }
}

/// The one piece of a point needs no allocation.
pub(crate) type Pieces = SmallVec<[Piece; 1]>;

/// A part that has no Bézier pieces.
#[derive(Clone, Debug)]
pub(crate) enum Unbounded {
    Implicit(Implicit),
    /// A curve over the whole line, or with a pole in its range.
    Curve(Formula),
}

#[derive(Debug, Default)]
pub(crate) struct Prepared {
    pub pieces: Pieces,
    pub tree: Hierarchy,
    /// Each with its index in a union.
    pub unbounded: Vec<(usize, Unbounded)>,
}

impl Prepared {
    pub fn new(shape: &Shape) -> Result<Self> {
        let mut prepared = Self::default();
        match shape {
            Shape::Union(members) => members
                .iter()
                .enumerate()
                .try_for_each(|(part, member)| prepared.add(member, part))?,
            _ => prepared.add(shape, 0)?,
        }
        prepared.plant_tree();
        Ok(prepared)
    }

    pub fn plant_tree(&mut self) {
        self.tree = Hierarchy::new(self.pieces.iter().map(|piece| piece.bezier.bounds));
    }

    fn add(&mut self, shape: &Shape, part: usize) -> Result<()> {
        budget::check()?;
        match shape {
            Shape::Point(point) => {
                return self.add_nets(&[Arc::new(ControlNet::point(point.clone())?)], part);
            }
            Shape::Implicit(curve) => {
                self.unbounded.push((part, Unbounded::Implicit(curve.clone())))
            }
            Shape::Spline(spline) => return self.add_nets(spline.nets(), part),
            Shape::Union(members) => {
                return members.iter().try_for_each(|member| self.add(member, part));
            }
            Shape::Parametric(formula) => match formula.nets()? {
                Some(nets) => {
                    return self
                        .add_nets(&nets.into_iter().map(Arc::new).collect::<Vec<_>>(), part);
                }
                None if formula.variables.len() == 1 => {
                    self.unbounded.push((part, Unbounded::Curve(Formula::clone(formula))))
                }
                None => {
                    return Err(Error::domain(
                        "a surface needs a range for each variable, without a pole in it",
                    ));
                }
            },
        }
        Ok(())
    }

    /// All parts, in the order in which [`Prepared::part`] numbers them.
    pub fn parts(&self) -> impl Iterator<Item = Part<'_>> {
        (0..self.pieces.len() + self.unbounded.len()).map(|index| self.part(index))
    }

    /// The pieces are numbered first, and then the other parts.
    pub fn part(&self, index: usize) -> Part<'_> {
        self.pieces.get(index).map(Part::Piece).unwrap_or_else(|| {
            let (part, unbounded) = &self.unbounded[index - self.pieces.len()];
            Part::Unbounded(*part, unbounded)
        })
    }

    /// The shape with other pieces, and the same other parts.
    pub fn with_pieces(&self, pieces: Pieces) -> Self {
        let mut prepared = Self { pieces, unbounded: self.unbounded.clone(), ..Self::default() };
        prepared.plant_tree();
        prepared
    }

    /// One piece as a shape of its own.
    pub fn of_piece(bezier: Arc<BezierPiece>) -> Self {
        let mut prepared =
            Self { pieces: SmallVec::from_buf([Piece::alone(bezier)]), ..Self::default() };
        prepared.plant_tree();
        prepared
    }

    fn push(&mut self, net: Arc<ControlNet>, part: usize, member: usize) -> Result<()> {
        let piece = Piece::alone(BezierPiece::new(net)?);
        self.pieces.push(Piece { index: self.pieces.len(), part, member, ..piece });
        Ok(())
    }

    /// Pieces that follow each other without a gap form a run, which is closed if it ends at its
    /// start. A piece that stays at one point is left out, unless it is all of its run.
    pub fn add_nets(&mut self, nets: &[Arc<ControlNet>], part: usize) -> Result<()> {
        let member = self.pieces.len();
        if nets[0].ranges().len() != 1 {
            return nets.iter().try_for_each(|net| self.push(net.clone(), part, member));
        }
        let joins = |a: &ControlNet, b: &ControlNet| {
            Real::lists_are_equal(a.corner([true; 2]), b.corner([false; 2]))
        };
        let mut start = 0;
        for end in 1..=nets.len() {
            budget::check()?;
            if end < nets.len() && joins(&nets[end - 1], &nets[end])? {
                continue;
            }
            let first = self.pieces.len();
            for net in &nets[start..end] {
                if !net.is_collapsed()? {
                    self.push(net.clone(), part, member)?;
                }
            }
            let count = self.pieces.len() - first;
            if count == 0 {
                let point = ControlNet::curve(
                    vec![nets[start].corner([false; 2]).to_vec()],
                    Vec::new(),
                    nets[start].ranges()[0].clone(),
                )?;
                self.push(Arc::new(point), part, member)?;
            }
            let is_closed = joins(&nets[end - 1], &nets[start])?;
            for k in (0..count).filter(|&k| k + 1 < count || is_closed) {
                self.pieces[first + k].next = Some(first + (k + 1) % count);
                self.pieces[first + (k + 1) % count].previous = Some(first + k);
            }
            start = end;
        }
        Ok(())
    }
}

impl Shape {
    /// The shape's form for queries, made on first use.
    pub(crate) fn prepared(&self) -> Result<Arc<Prepared>> {
        let cache = match self {
            Self::Point(_) | Self::Implicit(_) => return Prepared::new(self).map(Arc::new),
            Self::Parametric(shape) => &shape.prepared,
            Self::Spline(shape) => &shape.prepared,
            Self::Union(shape) => &shape.prepared,
        };
        let kept = match cache.get() {
            Some(kept) => kept,
            None => {
                let prepared = Arc::new(Prepared::new(self)?);
                cache.get_or_init(|| prepared)
            }
        };
        Ok(kept.clone().downcast().expect("nothing else is kept with a shape"))
    }
}
