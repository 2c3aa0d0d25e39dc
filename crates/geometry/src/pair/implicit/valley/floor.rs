//! The nearest of the common normals in a narrow section, as exact numbers. Its digits hold for all
//! of them, so only the exact form asks how many there are (lemma I9).

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use pappus_arith::{Ball, Error, Int, Interval, Result};
use pappus_bernstein::{System, is_inside};
use pappus_roots::{Definition, Exact, Real, Smallest, precisions};

use super::section::{Section, Valley};
use crate::pair::implicit::facing::smooth_end;
use crate::pair::implicit::relations::Elimination;
use crate::pair::implicit::root::{GUESS_PRECISION, looks_like_fraction};
use crate::pair::implicit::system::Location;
use crate::piece::implicit::End;
use crate::shape::as_end;

/// A narrow section in which the skew may have a multiple zero.
pub(crate) struct Floor {
    valley: Valley,
    /// The solutions of the system in this box of its unknowns are the section's common normals.
    /// None is on its border.
    region: Vec<Ball>,
    /// Whether the skew changes its sign, so that there is a normal.
    has_normal: bool,
    /// The number of the skew's complex zeros on a disc around the range, if that is shown.
    count: Option<usize>,
    /// Whether the range may leave the first track.
    is_on_border: bool,
    /// The narrowest section so far, with its bits.
    narrowest: Mutex<(u64, Section)>,
    exact: OnceLock<Vec<Real>>,
}

impl Valley {
    /// The box of the system's unknowns.
    pub(super) fn unknowns(&self, range: &Ball, boxes: &[[Ball; 2]; 2]) -> Vec<Ball> {
        let mut unknowns = boxes[0][..self.system.tracks[0].unknowns()].to_vec();
        unknowns[self.axis] = range.clone();
        unknowns.extend_from_slice(&boxes[1]);
        unknowns
    }

    /// The system's numbers on a section.
    fn numbers(&self, Section { range, boxes, .. }: &Section) -> Vec<Ball> {
        let [x, y] = [0, 1].map(|k| (&boxes[0][k] - &boxes[1][k]).pow(2));
        [self.unknowns(range, boxes), boxes.concat(), vec![x + y]].concat()
    }
}

impl Floor {
    /// The signs of the parameter's distances from the ends of a piece; positive within it.
    pub(super) fn margins(valley: &Valley, Section { range, .. }: &Section) -> [Option<i32>; 2] {
        match valley.system.tracks[0].as_curve() {
            Some(_) => [Some(1); 2],
            None => [range.sign(), (-range.add_int(&-Int::ONE)).sign()],
        }
    }

    /// For a section that is narrowed to these bits.
    pub(super) fn new(valley: &Valley, section: Section, bits: u64) -> Result<Option<Arc<Self>>> {
        let Some(model) = valley.model(&section, 0)? else { return Ok(None) };
        let [low, high] = model.skew.end_signs();
        let boxes = model.points.map(|point| point.map(|coordinate| coordinate.range()));
        Ok(low.zip(high).map(|(low, high)| {
            Arc::new(Self {
                valley: valley.clone(),
                region: valley.unknowns(&section.range, &model.alone_in),
                has_normal: low != high,
                count: model.skew.count_of_zeros(),
                is_on_border: Self::margins(valley, &section) != [Some(1); 2],
                narrowest: Mutex::new((bits, Section { boxes, ..section })),
                exact: OnceLock::new(),
            })
        }))
    }

    /// The ends and the squared length of the nearest normal; `None` unless one is shown to exist.
    pub fn nearest(self: &Arc<Self>) -> Result<Option<([Location; 2], Real)>> {
        let looks_simple = |digits: Vec<Ball>| digits.iter().any(looks_like_fraction);
        if self.enclose(0)?.is_some_and(looks_simple)
            && let Some(numbers) = self.guessed_nearest()?
        {
            return self.valley.system.ends(&numbers).map(Some);
        } else if !self.has_normal || self.is_on_border {
            return Ok(None);
        }
        let number = |index| Real::new(Number { floor: self.clone(), index });
        let numbers: Vec<Real> = (0..self.region.len() + 5).map(number).collect();
        self.valley.system.ends(&numbers).map(Some)
    }

    /// The same for the only normal, if a guess is so flat at both ends that it takes up all zeros.
    pub fn only_normal(&self) -> Result<Option<([Location; 2], Real)>> {
        let Some((numbers, ends)) = self.guessed()? else { return Ok(None) };
        let multiplicity = End::multiplicity(&ends)? as usize;
        let is_only = self.count.is_some_and(|count| count <= multiplicity);
        is_only.then(|| self.valley.system.ends(&numbers)).transpose()
    }

    /// The system's numbers; `None` if the normals turn out to lie farther apart.
    fn enclose(&self, bits: u64) -> Result<Option<Vec<Ball>>> {
        let lock = || self.narrowest.lock().unwrap_or_else(PoisonError::into_inner);
        let (known, mut section) = lock().clone();
        if known < bits {
            let narrow = self.valley.narrowed(vec![section], bits)?.unwrap_or_default();
            let Ok([only]) = <[_; 1]>::try_from(narrow) else { return Ok(None) };
            section = only;
            *lock() = (bits, section.clone());
        }
        Ok(Some(self.valley.numbers(&section)))
    }

    /// Whether a solution of the system is among the section's normals.
    fn holds(&self, solution: &[Real]) -> Result<bool> {
        for precision in precisions(GUESS_PRECISION) {
            let unknowns = solution[..self.region.len()].iter().map(|x| x.ball(precision));
            let unknowns = unknowns.collect::<Result<Vec<Ball>>>()?;
            if is_inside(&unknowns, &self.region) {
                return Ok(true);
            } else if unknowns.iter().zip(&self.region).any(|(a, b)| (a - b).excludes_zero()) {
                return Ok(false);
            }
        }
        unreachable!("the precisions have no end")
    }

    /// The numbers at a normal that the digits suggest, and the stretches at its ends.
    fn guessed(&self) -> Result<Option<(Vec<Real>, [End; 2])>> {
        let system = &self.valley.system;
        let count = self.region.len();
        let first = self.narrowest.lock().unwrap_or_else(PoisonError::into_inner).1.clone();
        let Some(digits) = self.enclose(GUESS_PRECISION)? else { return Ok(None) };
        let Some(numbers) = system.simple_solution(&digits[..count], Elimination::InPlane)? else {
            return Ok(None);
        };
        if (self.is_on_border && as_end(&numbers[0]).is_none()) || !self.holds(&numbers)? {
            return Ok(None);
        }
        let points = [&numbers[count..][..2], &numbers[count + 2..][..2]];
        let end = |side: usize| {
            let sides = first.boxes[side].each_ref().map(Interval::from_ball);
            smooth_end(&system.tracks[side], points[side], points[1 - side], sides)
        };
        Ok(end(0)?.zip(end(1)?).map(|ends| (numbers, ends.into())))
    }

    /// The numbers of a guess, if the curves bend away from each other there (lemma I7).
    fn guessed_nearest(&self) -> Result<Option<Vec<Real>>> {
        let Some((numbers, ends)) = self.guessed()? else { return Ok(None) };
        Ok(End::keep_distance(&ends)?.then_some(numbers))
    }

    fn exact(&self) -> Result<&[Real]> {
        if let Some(known) = self.exact.get() {
            return Ok(known);
        }
        let numbers = self.guessed_nearest()?.map_or_else(|| self.eliminated(), Ok)?;
        Ok(self.exact.get_or_init(|| numbers))
    }

    fn eliminated(&self) -> Result<Vec<Real>> {
        let all = self.valley.system.solve(&self.region)?;
        let mut held = pappus_solve::keep(all, |solution| self.holds(solution))?;
        let least = Smallest::of(held.iter().filter_map(|solution| solution.last().cloned()))?;
        let lost = || Error::undecided("elimination did not give a root that subdivision proved");
        Ok(held.swap_remove(least.ok_or_else(lost)?.index()?))
    }
}

struct Number {
    floor: Arc<Floor>,
    index: usize,
}

impl Definition for Number {
    fn enclose(&self, precision: u64) -> Result<Option<Ball>> {
        if self.floor.exact.get().is_none()
            && let Some(mut balls) = self.floor.enclose(precision)?
        {
            return Ok(Some(balls.swap_remove(self.index)));
        }
        self.floor.exact()?[self.index].enclose(precision)
    }

    fn exact(&self, _: &Real) -> Result<Exact> {
        self.floor.exact()?[self.index].exact()
    }

    fn degree(&self) -> f64 {
        self.floor.valley.system.degree()
    }
}
