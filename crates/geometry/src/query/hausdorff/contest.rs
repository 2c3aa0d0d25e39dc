//! All places that may be farthest.

use pappus_arith::{Interval, Rational, Result};
use pappus_roots::Real;

use super::Direction;
use super::bound::{Bound, Region, Source};
use super::ceiling::Pending;
use super::contender::Contender;
use super::event::Event;
use super::gauge::{Balls, Doubles};
use super::implicit;
use super::knot::Knot;
use super::normal::Normals;
use super::outline::Outline;
use super::scan::Scan;
use super::shift::Shift;

/// Where no distance is this many times its rounding error, doubles leave wide regions.
const LEAST_SIGNAL: f64 = 1e5;

/// A region of this width may hold a plateau, and a simple place of it is tried.
const PLATEAU_WIDTH: f64 = 1e-5;

/// The farthest place is one of the contenders, or on one of the knots.
#[derive(Default)]
pub(super) struct Contest {
    pub contenders: Vec<Contender>,
    pub pending: Vec<Pending>,
    pub normals: Normals,
}

impl Contest {
    /// With a tolerance, places below it may be left out, and one that is beyond it may be all.
    pub fn new(
        outlines: &[Outline; 2],
        direction: Direction,
        tolerance: Option<Interval>,
        shift: Option<&Shift>,
    ) -> Result<Self> {
        let mut contest = Self::default();
        contest.contenders.extend(implicit::contenders(outlines, direction, tolerance)?);
        let mut sources = Vec::new();
        for side in direction.sides() {
            if outlines[1 - side].curves.is_empty() {
                sources.extend(
                    (0..outlines[side].shape.pieces.len()).map(|piece| Source { side, piece }),
                );
            }
        }
        if let Some(shift) = shift {
            let pieces = shift.hindmost_pieces(&outlines[0].shape)?;
            sources = pieces.into_iter().map(|piece| Source { side: 0, piece }).collect();
        }
        let shapes = outlines.each_ref().map(|outline| &outline.shape);
        let (mut regions, reached) = Bound::<Doubles>::new(shapes, tolerance).search(&sources)?;
        let noise = regions.iter().map(|region| region.bound.noise).fold(0.0, f64::max);
        if reached <= LEAST_SIGNAL * noise {
            let (points, wide): (Vec<Region>, Vec<Region>) =
                regions.iter().partition(|region| region.is_point());
            let mut sources: Vec<Source> = wide.iter().map(|region| region.source).collect();
            sources.dedup();
            regions = [points, Bound::<Balls>::new(shapes, tolerance).search(&sources)?.0].concat();
        }
        regions.iter().try_for_each(|region| contest.add(outlines, region))?;
        Ok(contest)
    }

    fn add(&mut self, outlines: &[Outline; 2], region: &Region) -> Result<()> {
        let Region { source, ends, bound } = *region;
        let range = region.range();
        let piece = &outlines[source.side].shape.pieces[source.piece];
        let to = &outlines[1 - source.side].shape;
        let at = |s: Rational| Event::from(Real::from(s));
        let mut scan = Scan {
            from: &piece.bezier,
            to: outlines[1 - source.side].target(),
            is_reversed: source.side == 1,
            upper: bound.value,
            normals: &mut self.normals,
            events: Vec::new(),
            knots: Vec::new(),
        };
        if piece.bezier.freedom() == 0 || region.is_point() {
            scan.events.push(at(ends[0].to_rational()));
        } else {
            let ends =
                [0, 1].into_iter().filter(|&end| range.contains(Interval::point(end.into())));
            scan.events.extend(ends.map(|end: i32| at(end.into())));
            scan.run(range)?;
            if range.high - range.low > PLATEAU_WIDTH || scan.events.is_empty() {
                scan.events.push(at(Rational::simplest_between(
                    &range.low.try_into()?,
                    &range.high.try_into()?,
                )));
            }
        }
        let Scan { events, knots, .. } = scan;
        for event in events {
            // A joint is one place, which the pieces on both sides reach.
            let contender = Contender::of_event(source.side, piece, event, to)?;
            let is_known = |known: &Contender| {
                known.side == source.side
                    && known.from.point.iter().zip(&contender.from.point).all(|(a, b)| a.is_same(b))
            };
            if !self.contenders.iter().any(is_known) {
                self.contenders.push(contender);
            }
        }
        self.pending.extend(Knot::merged(knots).into_iter().map(|knot| Pending { source, knot }));
        Ok(())
    }
}
