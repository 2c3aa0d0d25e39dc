//! A simple root of a square system, as exact real numbers. Krawczyk's operator gives their digits,
//! and algebra is asked only for their exact form.

mod operator;
#[cfg(test)]
mod tests;

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use pappus_arith::{Ball, Error, Interval, Magnitude, Result};
use pappus_roots::{Definition, Exact, Real, precisions};
use smallvec::SmallVec;

use crate::is_inside;

/// The bits that are carried beyond those asked for.
const GUARD_BITS: u64 = 40;

/// A proof gives up after this many images, or when a box grows by more than this many bits.
const MOST_INFLATIONS: usize = 6;
const MOST_GROWTH_BITS: i64 = 6;

/// Newton steps double the digits. More are not tried before the precision is raised.
const MOST_NEWTON_STEPS: usize = 8;

/// As many equations as unknowns. Its *numbers* at a root are the unknowns, and then some others
/// that follow from them.
pub trait System: Send + Sync + Sized + 'static {
    /// The equations' values on a box; `None` if they may be undefined there.
    fn values(&self, at: &[Ball], precision: u64) -> Result<Option<Vec<Ball>>>;

    /// The Jacobian on a box, row by row.
    fn jacobian(&self, at: &[Ball], precision: u64) -> Result<Option<Vec<Ball>>>;

    /// The numbers after the unknowns, on a box.
    fn derived(&self, _at: &[Ball], _precision: u64) -> Result<Option<Vec<Ball>>> {
        Ok(Some(Vec::new()))
    }

    /// A number to this precision, if that needs no better box than the first.
    fn shortcut(
        &self,
        _index: usize,
        _first: &[Interval],
        _precision: u64,
    ) -> Result<Option<Ball>> {
        Ok(None)
    }

    /// The numbers at some solutions that are read off a root's digits and then verified.
    fn guess(&self, _digits: &[Ball]) -> Result<Vec<Vec<Real>>> {
        Ok(Vec::new())
    }

    /// By algebra, the numbers at some points, among which is the root in this box.
    fn solve(&self, near: &[Ball]) -> Result<Vec<Vec<Real>>>;

    /// An estimate of the numbers' degree.
    fn degree(&self) -> f64;
}

/// What is known of a box.
pub enum Proof<S> {
    /// It holds no root.
    Empty,
    /// It holds no root but this one, which may lie just outside.
    Root(Arc<ProvedRoot<S>>),
    /// Neither was shown.
    Unknown,
}

/// A root that refines itself.
pub struct ProvedRoot<S> {
    system: S,
    first: SmallVec<[Interval; 2]>,
    /// Set when the root is first used, unless it was proved in balls.
    state: OnceLock<Box<State>>,
}

struct State {
    /// A box around the root that holds no other.
    alone_in: Vec<Ball>,
    refined: Mutex<Arc<Refined>>,
    guessed: OnceLock<Option<Vec<Real>>>,
    solved: OnceLock<Vec<Real>>,
}

struct Refined {
    precision: u64,
    unknowns: Vec<Ball>,
    derived: OnceLock<Option<Vec<Ball>>>,
}

impl State {
    fn new(enclosure: Vec<Ball>, alone_in: Vec<Ball>) -> Box<Self> {
        let refined = Refined { precision: 0, unknowns: enclosure, derived: OnceLock::new() };
        Box::new(Self {
            alone_in,
            refined: Mutex::new(Arc::new(refined)),
            guessed: OnceLock::new(),
            solved: OnceLock::new(),
        })
    }
}

fn width(balls: &[Ball]) -> Magnitude {
    balls.iter().fold(Magnitude::ZERO, |sum, ball| sum + ball.radius())
}

/// Just after a proof the images may shrink slowly, and then ever faster.
fn has_shrunk(image: &[Ball], region: &[Ball]) -> bool {
    width(image) + width(image).scaled(-6) < width(region)
}

fn are_apart(a: &[Ball], b: &[Ball]) -> bool {
    a.iter().zip(b).any(|(a, b)| (a - b).excludes_zero())
}

impl<S: System> ProvedRoot<S> {
    /// The digits that [`System::guess`] gets, in bits.
    pub const GUESS_PRECISION: u64 = 192;

    /// From a box that [`crate::solve`] proved.
    #[inline]
    pub fn new(system: S, enclosure: &[Interval]) -> Arc<Self> {
        Arc::new(Self { system, first: enclosure.into(), state: OnceLock::new() })
    }

    /// From a box that holds the root, and one around it that holds no other.
    pub fn from_balls(system: S, enclosure: Vec<Ball>, alone_in: Vec<Ball>) -> Arc<Self> {
        let first = enclosure.iter().map(Interval::from_ball).collect();
        Arc::new(Self { system, first, state: State::new(enclosure, alone_in).into() })
    }

    /// Tries a small box. Each image holds all its roots, and is widened until the next image fits
    /// inside (S. M. Rump, "Verification methods", 2010).
    pub fn prove(system: S, region: &[Ball], precision: u64) -> Result<Proof<S>> {
        let least = Magnitude::power_of_two(-(precision as i64) * 3 / 4);
        let inflated =
            |side: &Ball| side.with_precision(precision).widened(side.radius().scaled(-1) + least);
        let mut current: Vec<Ball> = region.iter().map(inflated).collect();
        let most_width = width(&current).scaled(MOST_GROWTH_BITS);
        for _ in 0..MOST_INFLATIONS {
            let Some(image) = operator::image(&system, &current, precision)? else { break };
            if are_apart(&image, region) {
                return Ok(Proof::Empty);
            } else if is_inside(&image, &current) {
                return Ok(Proof::Root(Self::from_balls(system, image, current)));
            } else if width(&image) > most_width {
                break;
            }
            current = image.iter().map(inflated).collect();
        }
        Ok(Proof::Unknown)
    }

    /// The system.
    #[inline]
    pub fn system(&self) -> &S {
        &self.system
    }

    /// A box around the root, without any work.
    #[inline]
    pub fn rough(&self) -> &[Interval] {
        &self.first
    }

    /// One of the root's numbers.
    #[inline]
    pub fn number(self: &Arc<Self>, index: usize) -> Real {
        Real::new(Number { root: self.clone(), index })
    }

    /// Whether a solution of the system that lies in this box is shown to be the root.
    pub fn is_alone_in(&self, solution: &[Ball]) -> bool {
        is_inside(solution, &self.state().alone_in)
    }

    fn state(&self) -> &State {
        self.state.get_or_init(|| {
            let balls: Vec<Ball> = self.first.iter().map(|side| side.to_ball(64)).collect();
            State::new(balls.clone(), balls)
        })
    }

    /// The unknowns, with radii that sum to less than `2^-precision`.
    pub fn enclose(&self, precision: u64) -> Result<Vec<Ball>> {
        Ok(self.refine(precision)?.unknowns.clone())
    }

    fn refine(&self, precision: u64) -> Result<Arc<Refined>> {
        let lock = || self.state().refined.lock().unwrap_or_else(PoisonError::into_inner);
        let known = lock().clone();
        if known.precision >= precision {
            return Ok(known);
        }
        let unknowns = match self.contract(&known.unknowns, precision)? {
            Some(balls) => balls,
            None => {
                let exact = &self.exact()?[..self.first.len()];
                exact.iter().map(|x| x.ball(precision + GUARD_BITS)).collect::<Result<_>>()?
            }
        };
        let refined = Arc::new(Refined { precision, unknowns, derived: OnceLock::new() });
        *lock() = refined.clone();
        Ok(refined)
    }

    /// `None` if the images stall even at higher working precisions.
    fn contract(&self, start: &[Ball], precision: u64) -> Result<Option<Vec<Ball>>> {
        let mut balls = start.to_vec();
        for working in precisions(precision + GUARD_BITS).take(4) {
            loop {
                if width(&balls) <= Magnitude::power_of_two(-4 - precision as i64) {
                    let kept = |ball: &Ball| ball.with_precision(working.max(ball.precision()));
                    return Ok(Some(balls.iter().map(kept).collect()));
                }
                let region: Vec<Ball> = balls.iter().map(|x| x.with_precision(working)).collect();
                match operator::image(&self.system, &region, working)? {
                    Some(image) if has_shrunk(&image, &balls) => balls = image,
                    _ => match self.leap(&region, working)? {
                        Some(narrow) if has_shrunk(&narrow, &balls) => balls = narrow,
                        _ => break,
                    },
                }
            }
        }
        Ok(None)
    }

    /// A far smaller box around the root, which Newton's method proposes. It serves where the
    /// Jacobian is too near to singular for balls to bound it on the present one.
    fn leap(&self, region: &[Ball], precision: u64) -> Result<Option<Vec<Ball>>> {
        let radius = Magnitude::power_of_two(-(precision as i64) / 2);
        let mut point: Vec<Ball> = region.iter().map(Ball::center).collect();
        for _ in 0..MOST_NEWTON_STEPS {
            let around: Vec<Ball> = point.iter().map(|x| x.clone().widened(radius)).collect();
            let Some(image) = operator::image(&self.system, &around, precision)? else { break };
            if is_inside(&image, &around) {
                return Ok(self.is_alone_in(&image).then_some(image));
            }
            point = image.iter().map(Ball::center).collect();
        }
        Ok(None)
    }

    /// The root's numbers in exact form, if a guess gives them.
    pub fn guessed(&self) -> Result<Option<&[Real]>> {
        let state = self.state();
        if let Some(known) = state.guessed.get() {
            return Ok(known.as_deref());
        }
        let start = state.refined.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let mut found = None;
        if let Some(digits) = self.contract(&start.unknowns, Self::GUESS_PRECISION)? {
            for solution in self.system.guess(&digits)? {
                if self.is_alone_in(&self.balls_of(&solution, 2 * Self::GUESS_PRECISION)?) {
                    found = Some(solution);
                    break;
                }
            }
        }
        Ok(state.guessed.get_or_init(|| found).as_deref())
    }

    fn balls_of(&self, solution: &[Real], precision: u64) -> Result<Vec<Ball>> {
        solution[..self.first.len()].iter().map(|x| x.ball(precision)).collect()
    }

    /// The root's numbers in exact form.
    pub fn exact(&self) -> Result<&[Real]> {
        let state = self.state();
        if let Some(known) = state.solved.get() {
            return Ok(known);
        } else if let Some(guessed) = self.guessed()? {
            return Ok(guessed);
        }
        let mut unknowns =
            state.refined.lock().unwrap_or_else(PoisonError::into_inner).unknowns.clone();
        let mut candidates = self.system.solve(&unknowns)?;
        for precision in precisions(64) {
            unknowns = self.contract(&unknowns, precision)?.unwrap_or(unknowns);
            let mut left = Vec::new();
            for candidate in candidates {
                if !are_apart(&self.balls_of(&candidate, precision)?, &unknowns) {
                    left.push(candidate);
                }
            }
            candidates = left;
            // Candidates that agree this far are most likely one point that is listed twice.
            while precision >= 256 && candidates.len() > 1 {
                let [first, last] =
                    [0, candidates.len() - 1].map(|k| &candidates[k][..unknowns.len()]);
                if !Real::lists_are_equal(first, last)? {
                    break;
                }
                candidates.pop();
            }
            if candidates.len() <= 1 {
                break;
            }
        }
        let lost = || Error::undecided("elimination did not give a root that subdivision proved");
        let solved = candidates.pop().ok_or_else(lost)?;
        Ok(state.solved.get_or_init(|| solved))
    }
}

struct Number<S> {
    root: Arc<ProvedRoot<S>>,
    index: usize,
}

impl<S: System> Definition for Number<S> {
    fn enclose(&self, precision: u64) -> Result<Option<Ball>> {
        let ProvedRoot { system, first, .. } = &*self.root;
        if let Some(ball) = system.shortcut(self.index, first, precision)? {
            return Ok(Some(ball));
        }
        let refined = self.root.refine(precision)?;
        let Some(index) = self.index.checked_sub(first.len()) else {
            return Ok(Some(refined.unknowns[self.index].clone()));
        };
        let derived = match refined.derived.get() {
            Some(known) => known,
            None => {
                let balls = system.derived(&refined.unknowns, refined.precision + GUARD_BITS)?;
                refined.derived.get_or_init(|| balls)
            }
        };
        Ok(derived.as_ref().map(|balls| balls[index].clone()))
    }

    fn exact(&self, _: &Real) -> Result<Exact> {
        self.root.exact()?[self.index].exact()
    }

    fn guessed(&self) -> Result<Option<Real>> {
        Ok(self.root.guessed()?.map(|numbers| numbers[self.index].clone()))
    }

    fn degree(&self) -> f64 {
        self.root.system.degree()
    }
}
