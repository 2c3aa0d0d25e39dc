//! Knots that need not be untied. The distance to B is at most that to any one of its pieces, and
//! the greatest such distance along a knot is often no more than a contender's.

use std::sync::{Arc, OnceLock};

use pappus_arith::{Ball, Interval, Rational, Result};
use pappus_roots::{Definition, Exact, Real};

use super::bound::Source;
use super::contender::Contender;
use super::event::Event;
use super::farthest::largest;
use super::gauge::{Doubles, Gauge, Share, Stretch};
use super::knot::Knot;
use super::normal::Normals;
use super::outline::Outline;
use super::scan::Scan;
use crate::piece::Prepared;

/// A knot on a piece.
#[derive(Clone)]
pub(super) struct Pending {
    pub source: Source,
    pub knot: Knot,
}

impl Pending {
    /// The contenders at its crossings.
    pub fn contenders(&self, outlines: &[Outline; 2]) -> Result<Vec<Contender>> {
        let Source { side, piece } = self.source;
        let piece = &outlines[side].shape.pieces[piece];
        let to = &outlines[1 - side].shape;
        let events = self.knot.untie(&piece.bezier, outlines[1 - side].target())?.into_iter();
        events.map(|event| Contender::of_event(side, piece, event, to)).collect()
    }

    /// An upper bound of the squared distance on the knot that passes a test, if one is found.
    pub fn ceiling(
        &self,
        outlines: &[Outline; 2],
        normals: &mut Normals,
        is_low_enough: impl Fn(&Real) -> Result<bool>,
    ) -> Result<Option<Real>> {
        let to = outlines[1 - self.source.side].target();
        let mut pieces: Vec<usize> =
            self.knot.pairs.iter().flatten().map(|branch| branch.piece).collect();
        pieces.sort_unstable();
        pieces.dedup();
        for piece in pieces {
            let alone = Prepared::of_piece(to.pieces[piece].bezier.clone());
            if let Some(ceiling) = self.farthest_from(&alone, outlines, normals)?
                && is_low_enough(&ceiling)?
            {
                return Ok(Some(ceiling));
            }
        }
        Ok(None)
    }

    /// The greatest squared distance from the knot's range to a shape, unless that has knots too.
    fn farthest_from(
        &self,
        to: &Prepared,
        outlines: &[Outline; 2],
        normals: &mut Normals,
    ) -> Result<Option<Real>> {
        let Source { side, piece } = self.source;
        let piece = &outlines[side].shape.pieces[piece];
        let Interval { low, high } = self.knot.range;
        // Shares round towards zero.
        let shares = [low, (high + f64::EPSILON).min(1.0)].map(Share::of);
        let probe = |s: Share| Doubles::probe(&piece.bezier, s, to);
        let stretch = Stretch {
            from: &piece.bezier,
            ends: [probe(shares[0])?, probe(shares[1])?],
            to,
            partner: None,
        };
        let mut scan = Scan {
            from: &piece.bezier,
            to,
            is_reversed: side == 1,
            upper: Doubles::bound(stretch, 0.0)?.value,
            normals,
            events: vec![
                Real::from(Rational::try_from(low)?).into(),
                Real::from(Rational::try_from(high)?).into(),
            ],
            knots: Vec::new(),
        };
        scan.run(self.knot.range)?;
        if !scan.knots.is_empty() {
            return Ok(None);
        }
        let squared = |event: Event| Ok(Contender::of_event(side, piece, event, to)?.squared);
        largest(&scan.events.into_iter().map(squared).collect::<Result<Vec<_>>>()?).map(Some)
    }
}

/// The squared Hausdorff distance, where it is at least `lower` and at most the greatest of that
/// and the `ceilings`. The knots are untied only if a ceiling turns out to be higher.
pub(super) struct Squeezed {
    lower: Real,
    ceilings: Vec<(Real, Pending)>,
    outlines: Arc<[Outline; 2]>,
    untied: OnceLock<Real>,
}

impl Squeezed {
    pub fn number(
        lower: Real,
        ceilings: Vec<(Real, Pending)>,
        outlines: Arc<[Outline; 2]>,
    ) -> Real {
        Real::new(Self { lower, ceilings, outlines, untied: OnceLock::new() })
    }

    fn untied(&self) -> Result<&Real> {
        if let Some(known) = self.untied.get() {
            return Ok(known);
        }
        let mut squares = vec![self.lower.clone()];
        for (_, pending) in &self.ceilings {
            squares.extend(
                pending.contenders(&self.outlines)?.into_iter().map(|contender| contender.squared),
            );
        }
        let value = largest(&squares)?;
        Ok(self.untied.get_or_init(|| value))
    }
}

impl Definition for Squeezed {
    fn enclose(&self, precision: u64) -> Result<Option<Ball>> {
        let Some(lower) = self.lower.enclose(precision)? else { return Ok(None) };
        let mut hull = lower.clone();
        for (ceiling, _) in &self.ceilings {
            let Some(ceiling) = ceiling.enclose(precision)? else { return Ok(None) };
            match (&ceiling - &lower).sign() {
                Some(1) => return self.untied()?.enclose(precision),
                Some(_) => {}
                None => hull = hull.hull(&ceiling),
            }
        }
        Ok(Some(hull))
    }

    fn exact(&self, _: &Real) -> Result<Exact> {
        for (ceiling, _) in &self.ceilings {
            if ceiling.compare(&self.lower)?.is_gt() {
                return self.untied()?.exact();
            }
        }
        self.lower.exact()
    }

    fn degree(&self) -> f64 {
        let ceilings = self.ceilings.iter().map(|(ceiling, _)| ceiling.degree_estimate());
        ceilings.fold(self.lower.degree_estimate(), f64::max)
    }
}
