//! The proof of a simple root on some stretches of tracks.

use std::sync::Arc;

use pappus_arith::{Ball, Interval, Rational, Result};
use pappus_bernstein::{Proof, ProvedRoot};
use pappus_roots::Real;

use super::member::Stretch;
use super::pairs::Pairs;
use super::relations::Elimination;
use super::system::{Condition, Location, TrackSystem};
use crate::pair::{Position, position};
use crate::piece::implicit::Track;

/// The digits that every result needs, in bits.
pub(super) const USUAL_PRECISION: u64 = 72;

pub(super) const GUESS_PRECISION: u64 = Root::GUESS_PRECISION;

/// A fraction with a denominator of at most this many bits is that near for a reason.
const SHORT_BITS: u64 = 24;

type Root = ProvedRoot<TrackSystem>;

/// A root whose places are all on their tracks.
#[derive(Clone)]
pub(crate) struct TrackRoot {
    root: Arc<Root>,
    /// The members that its tracks are.
    members: Vec<usize>,
    /// Whether a place is an end of its piece.
    pub is_on_border: bool,
}

/// What some stretches hold.
pub(crate) enum Finding {
    /// No root.
    Nothing,
    /// No root but this one, which may lie just outside.
    Root(TrackRoot),
    /// Neither was shown.
    Open,
}

impl Pairs<'_> {
    /// The system of a condition on these stretches, and the box of its unknowns.
    pub fn system(&self, condition: Condition, stretches: &[Stretch]) -> (TrackSystem, Vec<Ball>) {
        let tracks = stretches.iter().map(|stretch| self.track(stretch).clone()).collect();
        let precision = stretches.iter().map(|stretch| stretch.precision).max().unwrap_or(0);
        let system = condition.on(tracks, precision);
        let moving = stretches.iter().zip(system.moving());
        let sides = moving.flat_map(|(stretch, track)| &stretch.unknowns[..track.unknowns()]);
        let region = sides.map(|side| side.to_ball(precision)).collect();
        (system, region)
    }

    /// Tries Krawczyk's test, if the stretches are small enough for it.
    pub fn prove(&self, condition: Condition, stretches: &[Stretch]) -> Result<Finding> {
        if !stretches.iter().all(|stretch| self.is_ripe(stretch)) {
            return Ok(Finding::Open);
        }
        let (system, region) = self.system(condition, stretches);
        Finding::on(system, &region, stretches.iter().map(|stretch| stretch.member).collect())
    }
}

impl Finding {
    /// Krawczyk's test on a box, for a system on these members.
    pub(super) fn on(system: TrackSystem, region: &[Ball], members: Vec<usize>) -> Result<Self> {
        let precision = system.precision;
        Ok(match Root::prove(system, region, precision)? {
            Proof::Empty => Self::Nothing,
            Proof::Unknown => Self::Open,
            Proof::Root(root) => Self::of(root, members)?,
        })
    }

    /// Adds a root that is new to a list; false if something stays open.
    pub fn add_to(self, roots: &mut Vec<TrackRoot>) -> Result<bool> {
        let Self::Root(root) = self else { return Ok(matches!(self, Self::Nothing)) };
        for known in roots.iter() {
            match root.is_same(known)? {
                Some(false) => {}
                verdict => return Ok(verdict.is_some()),
            }
        }
        roots.push(root);
        Ok(true)
    }

    /// Judges whether a root is within its pieces.
    pub(super) fn of(root: Arc<Root>, members: Vec<usize>) -> Result<Self> {
        let system = root.system();
        let mut is_on_border = false;
        for k in 0..system.moving().len() {
            if let Track::Piece(_) = system.tracks[k] {
                let unknown = system.first_unknown(k);
                match position(&root, unknown..unknown + 1)? {
                    Position::Inside => {}
                    Position::Outside => return Ok(Self::Nothing),
                    Position::OnBorder => is_on_border = true,
                    Position::NearBorder => return Ok(Self::Open),
                }
            }
        }
        Ok(Self::Root(TrackRoot { root, members, is_on_border }))
    }
}

pub(super) fn looks_like_fraction(ball: &Ball) -> bool {
    let (low, high) = ball.bounds();
    low == high || Rational::simplest_between(&low, &high).denominator().bits() <= SHORT_BITS
}

impl TrackRoot {
    /// Whether another is shown to be the same root; `None` if it may be and may not be.
    pub fn is_same(&self, other: &Self) -> Result<Option<bool>> {
        let meet = |a: &[Interval], b: &[Interval]| a.iter().zip(b).all(|(a, b)| a.meets(*b));
        if self.members != other.members || !meet(self.root.rough(), other.root.rough()) {
            return Ok(Some(false));
        }
        let these = self.root.enclose(USUAL_PRECISION)?;
        let others = other.root.enclose(USUAL_PRECISION)?;
        if these.iter().zip(&others).any(|(a, b)| (a - b).excludes_zero()) {
            return Ok(Some(false));
        }
        Ok((self.root.is_alone_in(&others) || other.root.is_alone_in(&these)).then_some(true))
    }

    /// The numbers, in exact form if they follow one by one from fractions among them.
    fn numbers(&self) -> Result<Vec<Real>> {
        let system = self.root.system();
        let count = self.root.rough().len();
        if self.is_on_border
            && let Some(numbers) = self.root.guessed()?
        {
            return Ok(numbers.to_vec());
        }
        if self.root.enclose(USUAL_PRECISION)?.iter().any(looks_like_fraction) {
            let digits = self.root.enclose(GUESS_PRECISION)?;
            if let Some(numbers) = system.simple_solution(&digits, Elimination::None)? {
                let balls = numbers[..count].iter().map(|x| x.ball(GUESS_PRECISION));
                if self.root.is_alone_in(&balls.collect::<Result<Vec<Ball>>>()?) {
                    return Ok(numbers);
                }
            }
        }
        Ok((0..=count + 2 * system.moving().len()).map(|k| self.root.number(k)).collect())
    }

    /// The place on each track that has one, and the squared distance from the first to the last.
    pub fn places(&self) -> Result<(Vec<Location>, Real)> {
        self.root.system().places(&self.numbers()?)
    }
}
