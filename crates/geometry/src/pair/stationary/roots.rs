//! From a proved root of the slopes to a critical pair.

use pappus_arith::{Ball, Interval, Result};
use pappus_bernstein::ProvedRoot;
use pappus_roots::precisions;

use super::{CriticalPair, Purpose, Question};
use crate::pair::root::Stop;
use crate::pair::{Condition, Gap, PairRoot, PairSystem, Parameter, Position, position};
use crate::piece::turn;

impl Question<'_> {
    /// Whether two plane curves are shown to be nowhere parallel on a box. Its only stationary
    /// places are crossings then.
    pub(super) fn is_transversal(self, region: &[Interval]) -> bool {
        if !self.is_between_plane_curves() {
            return false;
        }
        let [u, v] = [0, 1].map(|side| {
            let [low, high] = [region[side].low, region[side].high].map(|end| end.clamp(0.0, 1.0));
            self.pieces[side].bezier.tangents_on(Interval { low, high }).0
        });
        !(u[0] * v[1]).meets(u[1] * v[0])
    }

    pub(super) fn root(self, condition: Condition, enclosure: &[Ball]) -> PairRoot {
        let pieces = self.pieces.map(|piece| piece.bezier.clone());
        let system = PairSystem { pieces, condition, face: self.face };
        PairRoot(ProvedRoot::from_balls(system, enclosure.to_vec(), enclosure.to_vec()))
    }

    /// Adds a root, if it is wanted; false if it takes elimination to tell.
    pub(super) fn add_root(
        self,
        enclosure: Vec<Ball>,
        wants_crossing: bool,
        pairs: &mut Vec<CriticalPair>,
    ) -> Result<bool> {
        let mut root = self.root(Condition::Stationary, &enclosure);
        let stop = root.0.system().stop_in(&enclosure)?;
        if stop != Stop::Clear {
            return Ok(stop == Stop::At);
        }
        let is_crossing = self.is_between_plane_curves() && self.is_crossing(&root)?;
        if is_crossing && !wants_crossing {
            return Ok(true);
        } else if is_crossing {
            root = self.root(Condition::Crossing, &enclosure);
        }
        self.add_if_wanted(&root, pairs)
    }

    /// Adds a root by where it lies; false if it takes elimination to tell.
    pub(super) fn add_if_wanted(
        self,
        root: &PairRoot,
        pairs: &mut Vec<CriticalPair>,
    ) -> Result<bool> {
        match position(&root.0, 0..root.0.rough().len())? {
            Position::NearBorder => return Ok(false),
            Position::Inside => pairs.push(pair_at(root)),
            Position::OnBorder if self.purpose == Purpose::Normals => {
                pairs.push(guessed_pair_at(root)?);
            }
            Position::OnBorder | Position::Outside => {}
        }
        Ok(true)
    }

    /// Whether two plane curves meet at a simple root. The gap there is normal to both, so it is
    /// zero if they are not parallel. And if it is zero they are not, or the root would be
    /// multiple.
    fn is_crossing(self, root: &PairRoot) -> Result<bool> {
        let [a, b] = self.pieces.map(|piece| &*piece.bezier);
        let region = [0, 1].map(|axis| root.0.rough()[axis]);
        if region.iter().all(|&side| Parameter::Within(side).is_settled()) {
            if Gap::new(a, b).length(|poly| poly.range_on(region)).low > 0.0 {
                return Ok(false);
            } else if self.is_transversal(&region) {
                return Ok(true);
            }
        }
        for precision in precisions(128) {
            let at = root.0.enclose(precision)?;
            let jets = a.jets(&at[..1], 1, precision)?.zip(b.jets(&at[1..], 1, precision)?);
            let Some((p, q)) = jets else { continue };
            if (0..2).any(|k| (&p[k].value - &q[k].value).excludes_zero()) {
                return Ok(false);
            }
            let sine = &p[0].first[0] * &q[1].first[0] - &p[1].first[0] * &q[0].first[0];
            if sine.excludes_zero() {
                return Ok(true);
            }
        }
        unreachable!("the precisions have no end")
    }

    /// Whether two plane curves that meet at a corner make an angle there.
    pub(super) fn crosses_at(self, corner: [bool; 2]) -> Result<bool> {
        if !self.is_between_plane_curves() {
            return Ok(false);
        }
        let leg = |side: usize| self.pieces[side].bezier.end_leg(corner[side]);
        Ok(turn(&leg(0)?, &leg(1)?)? != 0)
    }
}

fn pair_at(root: &PairRoot) -> CriticalPair {
    let system = root.0.system();
    let mut rough = system.face.map(|held| Interval::point(f64::from(held == Some(true))));
    for (axis, &side) in system.unknowns().zip(root.0.rough()) {
        rough[axis] = side;
    }
    let parameters = [0, 1].map(|axis| root.parameter(axis));
    let first = root.point(0);
    let (second, squared_distance) = match system.condition {
        Condition::Crossing => (first.clone(), 0.into()),
        _ => (root.point(1), root.squared_distance()),
    };
    CriticalPair { parameters, rough, points: [first, second], squared_distance }
}

/// The pair at a root on the border, with the exact numbers that put it there.
fn guessed_pair_at(root: &PairRoot) -> Result<CriticalPair> {
    let mut pair = pair_at(root);
    let Some(numbers) = root.0.guessed()? else { return Ok(pair) };
    let mut numbers = numbers.iter();
    for (axis, number) in root.0.system().unknowns().zip(&mut numbers) {
        pair.parameters[axis] = number.clone();
    }
    let derived = pair.points.iter_mut().flatten().chain([&mut pair.squared_distance]);
    for (slot, number) in derived.zip(numbers) {
        *slot = number.clone();
    }
    Ok(pair)
}
