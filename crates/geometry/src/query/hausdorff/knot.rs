//! Ranges on which branches may cross, and doubles cannot tell where: by bisection in balls, and
//! else by elimination. Where two shapes all but coincide, their branches cross very near a corner.

use std::sync::Arc;

use pappus_arith::{Ball, Int, Interval, Magnitude, Result};
use pappus_bernstein::{Proof, ProvedRoot};
use pappus_roots::Real;

use super::branches::Branch;
use super::crossing::Equidistant;
use super::event::Event;
use super::projection::crossing_parameters;
use crate::pair::Parameter;
use crate::piece::{BezierPiece, Jet, Prepared};

/// Bisection gives up after this many ranges, or this many of one width.
const MOST_RANGES: usize = 3000;
const MOST_RANGES_OF_ONE_WIDTH: usize = 32;

/// Distances above this are resolved by balls that run in machine words.
const LEAST_WORD_DISTANCE: f64 = 1e-19;

/// A range, and the pairs of branches that may cross on it. A pair may name one stretch twice.
#[derive(Clone)]
pub(super) struct Knot {
    pub range: Interval,
    /// No point of the range is farther than this.
    pub upper: f64,
    pub pairs: Vec<[Branch; 2]>,
}

/// A branch on a range of A.
#[derive(Clone)]
struct Sharp {
    t: Ball,
    distance: Interval,
    rises: Option<bool>,
}

/// The bisection for one pair of branches.
struct Bisection<'a> {
    from: &'a Arc<BezierPiece>,
    to: &'a Prepared,
    pair: [Branch; 2],
    upper: f64,
    precision: u64,
}

fn sum(terms: impl Iterator<Item = Ball>) -> Ball {
    terms.fold(Ball::ZERO, |sum, term| sum + term)
}

/// The points of a piece on a range, by the mean value theorem. That is far tighter than the jets'
/// own values are.
fn tight_jets(piece: &BezierPiece, t: &Ball, precision: u64) -> Result<Option<Vec<Jet>>> {
    let middle = t.center();
    let at_middle = piece.jets(std::slice::from_ref(&middle), 0, precision)?;
    let around = piece.jets(std::slice::from_ref(t), 1, precision)?;
    let tight = |(point, jet): (Jet, Jet)| Jet {
        value: point.value + &jet.first[0] * (t - &middle),
        ..jet
    };
    Ok(at_middle.zip(around).map(|(point, jets)| point.into_iter().zip(jets).map(tight).collect()))
}

impl Bisection<'_> {
    /// The branch for these points of A; `None` if it is nearest to none of them.
    fn sharpened(&self, index: usize, mover: &[Jet], known: &Sharp) -> Result<Option<Sharp>> {
        let piece = &self.to.pieces[self.pair[index].piece].bezier;
        let jets =
            |t: &Ball, order: usize| piece.jets(std::slice::from_ref(t), order, self.precision);
        let mut t = known.t.clone();
        // Interval Newton steps on the foot's equation, for as long as they gain.
        while self.pair[index].foot.end().is_none() {
            let (Some(middle), Some(around)) = (jets(&t.center(), 1)?, jets(&t, 2)?) else { break };
            let value =
                sum(mover.iter().zip(&middle).map(|(a, b)| (&a.value - &b.value) * &b.first[0]));
            let bend =
                |(a, b): (&Jet, &Jet)| (&a.value - &b.value) * &b.second[0] - b.first[0].pow(2);
            let Some(step) = value.div(&sum(mover.iter().zip(&around).map(bend))) else { break };
            let next = t.center() - step;
            if (&next - &t).excludes_zero()
                || next.sign() == Some(-1)
                || next.add_int(&-Int::ONE).sign() == Some(1)
            {
                return Ok(None);
            }
            let gains = next.radius().scaled(2) < t.radius();
            if next.radius() < t.radius() {
                t = next;
            }
            if !gains {
                break;
            }
        }
        let Some(foot) = tight_jets(piece, &t, self.precision)? else {
            return Ok(Some(Sharp { t, ..*known }));
        };
        let gap: Vec<Ball> = mover.iter().zip(&foot).map(|(a, b)| &a.value - &b.value).collect();
        let distance = Interval::norm(gap.iter().map(Interval::from_ball));
        if distance.low > self.upper {
            return Ok(None);
        }
        let slope = sum(gap.iter().zip(mover).map(|(gap, a)| gap * &a.first[0]));
        let rises = slope.sign().filter(|&sign| sign != 0).map(|sign| sign > 0);
        Ok(Some(Sharp { t, distance, rises: rises.or(known.rises) }))
    }

    /// A range that holds those points of the given one which are within `upper` of a point of B.
    /// Interval Newton steps on one coordinate find it far sooner than halving does.
    fn within_reach(&self, mut ends: [Ball; 2], point: &[Real]) -> Result<[Ball; 2]> {
        let jets =
            |s: &Ball, order: usize| self.from.jets(std::slice::from_ref(s), order, self.precision);
        while self.upper.is_finite() {
            let s = ends[0].hull(&ends[1]);
            let (Some(middle), Some(around)) = (jets(&s.center(), 0)?, jets(&s, 1)?) else { break };
            let speed = |k: usize| around[k].first[0].mignitude();
            let k =
                (1..point.len()).fold(0, |best, k| if speed(k) > speed(best) { k } else { best });
            let offset = (&middle[k].value - point[k].ball(self.precision)?)
                .widened(Magnitude::new(self.upper, 0));
            let step = offset.div(&around[k].first[0]);
            let Some(step) = step.filter(|step| step.radius().scaled(2) < s.radius()) else {
                break;
            };
            let next = s.center() - step;
            if (&next - &s).excludes_zero() {
                break;
            }
            let (low, high) = next.bounds();
            ends = [low, high].map(|end| Ball::from_rational(&end, self.precision));
        }
        Ok(ends)
    }

    /// The crossings in a range; `None` if bisection does not part them.
    fn run(&self, range: Interval) -> Result<Option<Vec<Event>>> {
        let start = |branch: Branch| {
            let end = |is_far: bool| Ball::from_f64(f64::from(is_far), self.precision);
            let t = branch
                .foot
                .end()
                .map_or_else(|| branch.foot.interval().to_ball(self.precision), end);
            Sharp { t, distance: Interval::ALL, rises: branch.rises }
        };
        let mut ends = [range.low, range.high].map(|end| Ball::from_f64(end, self.precision));
        for branch in self.pair {
            let Some(is_far) = branch.foot.end() else { continue };
            ends =
                self.within_reach(ends, self.to.pieces[branch.piece].bezier.corner([is_far; 2]))?;
        }
        let mut level = vec![(ends, self.pair.map(start))];
        let mut events = Vec::new();
        let mut count = 0;
        while !level.is_empty() {
            count += level.len();
            if count > MOST_RANGES || level.len() > MOST_RANGES_OF_ONE_WIDTH {
                return Ok(None);
            }
            for ([low, high], known) in std::mem::take(&mut level) {
                let s = low.hull(&high);
                let Some(mover) = tight_jets(self.from, &s, self.precision)? else {
                    return Ok(None);
                };
                let Some(first) = self.sharpened(0, &mover, &known[0])? else { continue };
                let Some(second) = self.sharpened(1, &mover, &known[1])? else { continue };
                if !first.distance.meets(second.distance) {
                    continue;
                }
                let sharp = [first, second];
                match sharp.each_ref().map(|branch| branch.rises) {
                    [Some(a), Some(b)] if a == b => continue,
                    [Some(_), _] | [_, Some(_)]
                        if self.prove(range, &s, &sharp, &mut events)? =>
                    {
                        continue;
                    }
                    _ => {}
                }
                let middle = (&low + &high).scaled(-1).center();
                level.push(([low, middle.clone()], sharp.clone()));
                level.push(([middle, high], sharp));
            }
        }
        Ok(Some(events))
    }

    /// Whether Krawczyk's test settles a box.
    fn prove(
        &self,
        range: Interval,
        s: &Ball,
        sharp: &[Sharp; 2],
        events: &mut Vec<Event>,
    ) -> Result<bool> {
        let free = (0..2).filter(|&k| self.pair[k].foot.end().is_none());
        let sides: Vec<Ball> =
            [s.clone()].into_iter().chain(free.map(|k| sharp[k].t.clone())).collect();
        match ProvedRoot::prove(
            Equidistant::new(self.from, self.pair, self.to),
            &sides,
            self.precision,
        )? {
            Proof::Empty => {}
            Proof::Root(root) => events.extend(Event::at_crossing(range, &root, self.pair)?),
            Proof::Unknown => return Ok(false),
        }
        Ok(true)
    }
}

impl Knot {
    /// The crossings.
    pub fn untie(&self, from: &Arc<BezierPiece>, to: &Prepared) -> Result<Vec<Event>> {
        let precision = if self.upper > LEAST_WORD_DISTANCE { 120 } else { 256 };

        let mut events = Vec::new();
        let mut pairs = Vec::new();
        for &pair in &self.pairs {
            match (Bisection { from, to, pair, upper: self.upper, precision }).run(self.range)? {
                Some(found) => events.extend(found),
                None => pairs.push(pair),
            }
        }
        events.extend(Self { pairs, ..*self }.eliminate(from, to)?);
        Ok(events)
    }

    /// The crossings, by elimination.
    pub fn eliminate(&self, from: &BezierPiece, to: &Prepared) -> Result<Vec<Event>> {
        let mut targets: Vec<[(usize, Option<bool>); 2]> = self
            .pairs
            .iter()
            .map(|pair| pair.map(|branch| (branch.piece, branch.foot.end())))
            .collect();
        for pair in &mut targets {
            pair.sort_unstable();
        }
        targets.sort_unstable();
        targets.dedup();
        let mut events = Vec::new();
        for pair in targets {
            let pair = pair.map(|(piece, held)| (&*to.pieces[piece].bezier, held));
            events
                .extend(crossing_parameters(from, pair, self.range)?.into_iter().map(Event::from));
        }
        Ok(events)
    }

    /// Joins the knots that follow each other, and the stretches that each pair has on them.
    pub fn merged(knots: Vec<Self>) -> Vec<Self> {
        let mut merged: Vec<Self> = Vec::new();
        for knot in knots {
            match merged.last_mut().filter(|last| last.range.meets(knot.range)) {
                Some(last) => {
                    last.range = last.range.hull(knot.range);
                    for pair in knot.pairs {
                        last.absorb(pair);
                    }
                }
                None => merged.push(knot),
            }
        }
        // What was shown of a branch held on its own range only.
        for branch in merged.iter_mut().flat_map(|knot| knot.pairs.iter_mut().flatten()) {
            branch.rises = None;
        }
        merged
    }

    fn absorb(&mut self, pair: [Branch; 2]) {
        let is_alike = |a: &Branch, b: &Branch| {
            a.piece == b.piece
                && a.foot.end() == b.foot.end()
                && a.foot.interval().meets(b.foot.interval())
        };
        let Some(known) =
            self.pairs.iter_mut().find(|known| (0..2).all(|k| is_alike(&known[k], &pair[k])))
        else {
            return self.pairs.push(pair);
        };
        for (known, new) in
            known.iter_mut().zip(pair).filter(|(known, _)| known.foot.end().is_none())
        {
            known.foot = Parameter::Within(known.foot.interval().hull(new.foot.interval()));
        }
    }
}
