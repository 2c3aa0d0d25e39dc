//! Stationary places in closed form, between points, segments and arcs of circles.

use pappus_arith::Result;
use pappus_roots::Real;

use super::{CriticalPair, Purpose, Question, Stationary};
use crate::Method;
use crate::pair::contacts;
use crate::piece::{BezierPiece, Part, difference};

/// What one piece is on a face.
#[derive(Clone, Copy)]
enum Carrier<'a> {
    Point(&'a [Real]),
    Line(&'a BezierPiece),
    /// With its centre.
    Circle(&'a BezierPiece, &'a [Real]),
}

fn moved(point: &[Real], factor: &Real, step: &[Real]) -> Result<Vec<Real>> {
    point.iter().zip(step).map(|(c, step)| c.add(&step.mul(factor)?)).collect()
}

impl Carrier<'_> {
    /// The points at which it meets its normal through `anchor` with this direction. Only a circle
    /// needs the direction, and only a line the anchor.
    fn feet(self, anchor: &[Real], direction: &[Real]) -> Result<Vec<Vec<Real>>> {
        match self {
            Self::Point(point) => Ok(vec![point.to_vec()]),
            Self::Line(piece) => {
                let share = piece.share_of_chord(anchor)?;
                Ok(vec![moved(piece.corner([false; 2]), &share, &piece.chord()?)?])
            }
            Self::Circle(piece, center) => {
                let origin = [0.into(), 0.into()];
                let conic = piece.conic()?.expect("a circle is a conic");
                let squared_radius =
                    Real::squared_distance(center, &origin)?.sub(&conic.coefficients[5])?;
                let reach =
                    squared_radius.div(&Real::squared_distance(direction, &origin)?)?.sqrt()?;
                Ok(vec![
                    moved(center, &reach, direction)?,
                    moved(center, &reach.neg()?, direction)?,
                ])
            }
        }
    }
}

impl<'a> Question<'a> {
    /// The axis of a curve's parameter among the pair's.
    fn axis_of(self, side: usize) -> usize {
        side * self.pieces[0].bezier.freedom()
    }

    fn carrier(self, side: usize) -> Result<Option<Carrier<'a>>> {
        let piece = &*self.pieces[side].bezier;
        Ok(match piece.freedom() {
            0 => Some(Carrier::Point(piece.corner([false; 2]))),
            1 => match self.face[self.axis_of(side)] {
                Some(is_far) => Some(Carrier::Point(piece.corner([is_far; 2]))),
                None if piece.is_segment() => Some(Carrier::Line(piece)),
                None => piece.center()?.map(|center| Carrier::Circle(piece, center)),
            },
            _ => None,
        })
    }

    /// Whether the face is a point against a segment, all in fractions.
    pub(super) fn is_rational_foot(self) -> bool {
        let is_simple = |side: usize| {
            let piece = &self.pieces[side].bezier;
            let is_point = piece.freedom() == 0
                || piece.freedom() == 1 && self.face[self.axis_of(side)].is_some();
            (is_point || piece.is_segment()) && piece.field_degree() == 1.0
        };
        !self.is_between_curves() && is_simple(0) && is_simple(1)
    }

    /// The normals of a circle pass through its centre. So all the common normals lie on one line.
    pub(super) fn in_closed_form(self) -> Result<Option<Stationary>> {
        use Carrier::{Circle, Line, Point};
        let Some((a, b)) = self.carrier(0)?.zip(self.carrier(1)?) else { return Ok(None) };
        let (anchor, direction) = match (a, b) {
            (Point(point), Line(_)) | (Line(_), Point(point)) => (point, Vec::new()),
            (Line(line), Circle(_, center)) | (Circle(_, center), Line(line)) => {
                let along = line.chord()?;
                (center, vec![along[1].neg()?, along[0].clone()])
            }
            (Point(point), Circle(_, center)) | (Circle(_, center), Point(point)) => {
                if Real::lists_are_equal(point, center)? {
                    return Ok(Some(Stationary::Continuum));
                }
                (point, difference(point, center)?)
            }
            (Circle(_, p), Circle(_, q)) if !Real::lists_are_equal(p, q)? => (p, difference(p, q)?),
            _ => return Ok(None),
        };
        let feet = [a.feet(anchor, &direction)?, b.feet(anchor, &direction)?];
        let mut pairs = Vec::new();
        let second = self.on_piece(1, &feet[1])?;
        for (p, s) in self.on_piece(0, &feet[0])? {
            for (q, t) in &second {
                let mut parameters = self.face.map(|held| i32::from(held == Some(true)).into());
                for (side, free) in [&s, t].into_iter().enumerate() {
                    if let Some(free) = free {
                        parameters[self.axis_of(side)] = free.clone();
                    }
                }
                pairs.push(CriticalPair::between(parameters, [p.clone(), q.clone()])?);
            }
        }
        if self.purpose == Purpose::Extrema && self.is_between_curves() && !touch(&feet)? {
            pairs.extend(self.crossings()?);
        }
        Ok(Some(Stationary::Isolated(pairs)))
    }

    /// The points of a carrier that are wanted on its piece, with the parameter if that is free.
    fn on_piece(self, side: usize, points: &[Vec<Real>]) -> Result<Vec<(Vec<Real>, Option<Real>)>> {
        let piece = &self.pieces[side].bezier;
        let mut found = Vec::new();
        for point in points {
            if piece.freedom() == 0 || self.face[self.axis_of(side)].is_some() {
                found.push((point.clone(), None));
            } else if let Some(t) = piece.parameter_of(point)?
                && self.admits(&t)?
            {
                found.push((point.clone(), Some(t)));
            }
        }
        Ok(found)
    }

    /// The places inside both pieces where they meet.
    pub(super) fn crossings(self) -> Result<Vec<CriticalPair>> {
        let mut pairs = Vec::new();
        for hit in contacts(self.pieces.map(Part::Piece), Method::Automatic)?.hits {
            if let [Some(s), Some(t)] = hit.local
                && self.admits(&s)?
                && self.admits(&t)?
            {
                pairs.push(CriticalPair::new([s, t], [hit.point.clone(), hit.point], 0.into())?);
            }
        }
        Ok(pairs)
    }
}

/// Whether two carriers have a foot in common. Then they meet nowhere else.
fn touch([first, second]: &[Vec<Vec<Real>>; 2]) -> Result<bool> {
    for p in first {
        for q in second {
            if Real::lists_are_equal(p, q)? {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
