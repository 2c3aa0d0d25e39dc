//! From the places that doubles left in the running to exact candidates for the distance.

use pappus_arith::{Ball, Result};
use pappus_bernstein::{ProvedRoot, solve_in_balls};
use pappus_roots::Real;

use super::gap::BallGap;
use super::root::{Stop, stops};
use super::{
    Approach, CHEAP_DEGREE, Candidate, Condition, Finding, PairRoot, PairSystem, Parameter,
    Position, clamped, position,
};
use crate::piece::{Part, Piece, Prepared};

/// Candidates whose least is the least distance at these approaches.
pub(crate) fn settle(shapes: [&Prepared; 2], approaches: &[Approach]) -> Result<Vec<Candidate>> {
    let mut candidates = Vec::with_capacity(approaches.len());
    let mut eliminated = Vec::new();
    for approach in approaches {
        let pair = Pair([0, 1].map(|side| &shapes[side].pieces[approach.pieces[side]]));
        let face = approach.finding.parameters().map(Parameter::end);
        if eliminated.contains(&(approach.pieces, face))
            || pair.settle(approach, &mut candidates)?
        {
            continue;
        }
        eliminated.push((approach.pieces, face));
        candidates.extend(Candidate::on_face(pair.0.map(Part::Piece), face)?);
    }
    Ok(candidates)
}

#[derive(Clone, Copy)]
struct Pair<'a>([&'a Piece; 2]);

impl Pair<'_> {
    fn system(self, at: [Parameter; 2]) -> PairSystem {
        let pieces = self.0.map(|piece| piece.bezier.clone());
        PairSystem { pieces, condition: Condition::Stationary, face: at.map(Parameter::end) }
    }

    /// Adds the candidates of an approach; false if that takes elimination.
    fn settle(self, approach: &Approach, candidates: &mut Vec<Candidate>) -> Result<bool> {
        let at = approach.finding.parameters();
        if let [Some(s), Some(t)] = at.map(Parameter::end) {
            candidates.push(self.candidate_at([s, t].map(|is_far| i32::from(is_far).into()))?);
            return Ok(true);
        } else if let Some((point, curve)) = self.point_and_curve(at)
            && self.in_closed_form(at, point, curve, candidates)?
        {
            return Ok(true);
        }
        let roots = match approach.finding {
            Finding::Proved(_) if at.iter().all(|t| t.is_settled()) => {
                let pieces = self.0.map(|piece| piece.bezier.clone());
                candidates.push(self.candidate(&PairRoot::new(
                    pieces,
                    Condition::Stationary,
                    at,
                ))?);
                return Ok(true);
            }
            Finding::Proved(_) => {
                let sides = at.iter().filter(|t| t.end().is_none());
                vec![sides.map(|t| t.interval().to_ball(64)).collect()]
            }
            Finding::Open(_) => match self.zoom(at)? {
                Some(roots) => roots,
                None => return Ok(false),
            },
        };
        for enclosure in roots {
            if !self.add_root(self.system(at), enclosure, candidates)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The point that stays and the curve that is searched, if the face is of that kind.
    fn point_and_curve(&self, at: [Parameter; 2]) -> Option<(&[Real], &Piece)> {
        let [a, b] = self.0;
        match ([a, b].map(|piece| piece.bezier.freedom()), at.map(Parameter::end)) {
            ([0, 1], _) => Some((a.bezier.corner([false; 2]), b)),
            ([1, 0], _) => Some((b.bezier.corner([false; 2]), a)),
            ([1, 1], [Some(is_far), None]) => Some((a.bezier.corner([is_far; 2]), b)),
            ([1, 1], [None, Some(is_far)]) => Some((b.bezier.corner([is_far; 2]), a)),
            _ => None,
        }
    }

    /// Settles a rational point's foot on a segment, and an arc around the point, whose ends are as
    /// near as the rest.
    fn in_closed_form(
        self,
        at: [Parameter; 2],
        point: &[Real],
        curve: &Piece,
        candidates: &mut Vec<Candidate>,
    ) -> Result<bool> {
        let curve = &curve.bezier;
        let degree = || point.iter().map(Real::degree_estimate).fold(1.0, f64::max);
        if curve.is_segment()
            && curve.weights().is_empty()
            && degree() * curve.field_degree() == 1.0
        {
            let t = curve.share_of_chord(point)?;
            if t.signum()? > 0 && t.compare(&1.into())?.is_lt() {
                let parameter =
                    |kind: Parameter| kind.end().map_or(t.clone(), |end| i32::from(end).into());
                candidates.push(self.candidate_at(at.map(parameter))?);
            }
            return Ok(true);
        }
        let is_whole = at.iter().any(|t| t.interval().radius() > 0.25);
        if is_whole && degree() <= CHEAP_DEGREE {
            curve.center()?.map_or(Ok(false), |center| Real::lists_are_equal(center, point))
        } else {
            Ok(false)
        }
    }

    /// Boxes around the roots in an open box, by subdivision in balls.
    fn zoom(self, at: [Parameter; 2]) -> Result<Option<Vec<Vec<Ball>>>> {
        match at.map(Parameter::end) {
            [None, None] => self.zoom_along(at, [0, 1]),
            [first, _] => self.zoom_along(at, [usize::from(first.is_some())]),
        }
    }

    fn zoom_along<const N: usize>(
        self,
        at: [Parameter; 2],
        axes: [usize; N],
    ) -> Result<Option<Vec<Vec<Ball>>>> {
        let pieces = self.0.map(|piece| &*piece.bezier);
        let open = vec![axes.map(|axis| at[axis].interval())];
        let expand = |precision: u64| {
            Ok(BallGap::new(pieces, precision)?.slopes(axes, stops(pieces), at.map(Parameter::end)))
        };
        let search = pappus_bernstein::Search { roots: Default::default(), open };
        let roots = solve_in_balls(&search, expand)?;
        Ok(roots.map(|roots| roots.into_iter().map(|root| root.enclosure.into()).collect()))
    }

    /// Adds a root that may be near the border; false if that takes elimination.
    fn add_root(
        self,
        system: PairSystem,
        enclosure: Vec<Ball>,
        candidates: &mut Vec<Candidate>,
    ) -> Result<bool> {
        let stop = system.stop_in(&enclosure)?;
        if stop != Stop::Clear {
            return Ok(stop == Stop::At);
        }
        let count = enclosure.len();
        let root = PairRoot(ProvedRoot::from_balls(system, enclosure.clone(), enclosure));
        let position =
            if root.is_at_corner()? { Position::OnBorder } else { position(&root.0, 0..count)? };
        match position {
            Position::Inside => candidates.push(self.candidate(&root)?),
            // A minimum on the border is one of the border too.
            Position::Outside | Position::OnBorder => {}
            Position::NearBorder => {
                let at = [clamped(root.parameter(0))?, clamped(root.parameter(1))?];
                candidates.push(Candidate { is_shadow: true, ..self.candidate_at(at)? });
            }
        }
        Ok(true)
    }

    #[inline]
    fn candidate(self, root: &PairRoot) -> Result<Candidate> {
        let spot =
            |side: usize| Part::Piece(self.0[side]).spot(root.point(side), root.parameters(side));
        Ok(Candidate::new(root.squared_distance(), [spot(0)?, spot(1)?]))
    }

    /// The candidate with these values of the pair's parameters.
    fn candidate_at(self, at: [Real; 2]) -> Result<Candidate> {
        let (first, rest) = at.split_at(self.0[0].bezier.freedom());
        let spot = |piece: &Piece, local: &[Real]| {
            Part::Piece(piece).spot(piece.bezier.at(local)?, local.to_vec())
        };
        let spots =
            [spot(self.0[0], first)?, spot(self.0[1], &rest[..self.0[1].bezier.freedom()])?];
        Ok(Candidate::new(Real::squared_distance(&spots[0].point, &spots[1].point)?, spots))
    }
}
