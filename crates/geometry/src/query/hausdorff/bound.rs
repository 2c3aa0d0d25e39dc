//! Branch and bound over the parameter of A.
//!
//! Any point of A gives a lower bound. For a span of A, any map `t(s)` into a piece of B gives the
//! upper bound `max |A(s) - B(t(s))|`, read off Bernstein coefficients. A map through nearest
//! points makes that tight to a high order, so that curves which nearly coincide need few
//! spans.

use std::collections::BinaryHeap;
use std::marker::PhantomData;

use pappus_arith::{Interval, Result, budget};

use super::cover::is_covered;
use super::gauge::{Gauge, Partner, Probe, Share, Stretch, UpperBound};
use crate::piece::Prepared;

/// After this many cuts of one piece, its spans are left to the search for roots as they are.
const MOST_CUTS: usize = 400;

/// A span is as tight as it gets when its bound is within this many times its rounding error.
const NOISE_FACTOR: f64 = 8.0;

/// A span of this width is left to the search for roots if its probes are below the greatest
/// distance, and its bound above, by no more than these shares.
const LEAST_PLATEAU_WIDTH: f64 = 0.01;
const PLATEAU_DEPTH: f64 = 1e-10;
const PLATEAU_EXCESS: f64 = 1e-3;

/// A piece of one of the two shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Source {
    /// Which shape it belongs to.
    pub side: usize,
    pub piece: usize,
}

/// A part of a piece that may hold the maximum.
#[derive(Clone, Copy, Debug)]
pub(super) struct Region {
    pub source: Source,
    pub ends: [Share; 2],
    /// No point of the region is farther than this from the other shape.
    pub bound: UpperBound,
}

#[derive(Clone, Copy)]
struct Span {
    source: Source,
    partner: Option<Partner>,
    ends: [Probe; 2],
    bound: UpperBound,
    /// Whether it is what remained when a sliver was cut off. Further slivers would only creep.
    is_remainder: bool,
}

pub(super) struct Bound<'a, G> {
    gauge: PhantomData<G>,
    shapes: [&'a Prepared; 2],
    /// Spans that stay below this are of no interest.
    lower: f64,
    /// The search ends at the first point that is shown to be beyond this.
    ceiling: f64,
    witness: Option<Region>,
    spans: Vec<Span>,
    /// Non-negative floats are ordered as their bits are.
    open: BinaryHeap<(u64, usize)>,
}

impl Region {
    pub fn is_point(&self) -> bool {
        self.ends[0] == self.ends[1]
    }

    /// A range of doubles that holds it.
    pub fn range(&self) -> Interval {
        self.ends[0].interval().hull(self.ends[1].interval())
    }

    fn at(source: Source, s: Share, value: f64) -> Self {
        Self { source, ends: [s; 2], bound: UpperBound { value, noise: 0.0 } }
    }
}

impl<'a, G: Gauge> Bound<'a, G> {
    pub fn new(shapes: [&'a Prepared; 2], tolerance: Option<Interval>) -> Self {
        let limits = tolerance.unwrap_or(Interval { low: 0.0, high: f64::INFINITY });
        Self {
            gauge: PhantomData,
            shapes,
            lower: limits.low,
            ceiling: limits.high,
            witness: None,
            spans: Vec::new(),
            open: BinaryHeap::new(),
        }
    }

    /// The regions of these pieces that are not ruled out, or just a point beyond the ceiling.
    /// With them comes a distance that some point reaches, or else the tolerance.
    pub fn search(mut self, sources: &[Source]) -> Result<(Vec<Region>, f64)> {
        let mut whole: Vec<(Source, [Probe; 2])> = Vec::new();
        for &source in sources {
            let previous = self.shapes[source.side].pieces[source.piece].previous;
            let start = match whole.last() {
                Some((last, [_, end]))
                    if last.side == source.side && Some(last.piece) == previous =>
                {
                    Probe { s: Share::START, ..*end }
                }
                _ => self.probe(source, Share::START)?,
            };
            whole.push((source, [start, self.probe(source, Share::END)?]));
            if let Some(witness) = self.witness {
                return Ok((vec![witness], self.lower));
            }
        }
        let mut covered = None;
        for (source, ends) in whole {
            let may_be_zero = ends.iter().all(|end| end.distance <= 0.0);
            if G::TESTS_COVER && may_be_zero && self.is_on_other(source)? {
                covered = covered.or(Some(Region::at(source, Share::START, 0.0)));
            } else {
                let piece = &self.shapes[source.side].pieces[source.piece].bezier;
                let partner = Partner::find(piece, self.shapes[1 - source.side])?;
                let is_remainder = false;
                self.add(source, partner, ends, is_remainder)?;
            }
        }
        let left = self.cut_spans()?;
        if let Some(witness) = self.witness {
            return Ok((vec![witness], self.lower));
        }
        let covered = if self.lower <= 0.0 { covered } else { None };
        Ok((covered.into_iter().chain(self.merged(left)).collect(), self.lower))
    }

    /// Whether a curve piece is shown to lie on the other shape.
    fn is_on_other(&mut self, source: Source) -> Result<bool> {
        let piece = &self.shapes[source.side].pieces[source.piece];
        Ok(piece.bezier.freedom() == 1
            && self.probe(source, Share::of(0.5))?.distance <= 0.0
            && is_covered(piece, self.shapes[1 - source.side])?)
    }

    /// Cuts the highest span again and again, and returns those that cutting does not lower.
    fn cut_spans(&mut self) -> Result<Vec<Span>> {
        let mut cuts = self.shapes.map(|shape| vec![0; shape.pieces.len()]);
        let mut left = Vec::new();
        while let Some((_, index)) = self.open.pop() {
            let span @ Span { source, partner, ends, bound, is_remainder } = self.spans[index];
            if bound.value < self.lower || self.witness.is_some() {
                break;
            }
            cuts[source.side][source.piece] += 1;
            let may_cut = cuts[source.side][source.piece] <= MOST_CUTS
                && self.shapes[source.side].pieces[source.piece].bezier.freedom() > 0;
            let reaches = |probe: Probe| {
                bound.value <= probe.distance + probe.noise + NOISE_FACTOR * bound.noise
            };
            // Where one end reaches the bound, the part that matters is mostly next to it.
            let peak =
                (0..2).find(|&end| !is_remainder && reaches(ends[end]) && !reaches(ends[1 - end]));
            let cut = match peak {
                _ if !may_cut => None,
                Some(end) => ends[end].s.towards(ends[1 - end].s),
                None => G::cut(self.stretch(source, partner, ends))?,
            };
            let middle = cut.map(|cut| self.probe(source, cut)).transpose()?;
            let is_worth_cutting = |&middle: &Probe| {
                let probes = [ends[0], middle, ends[1]];
                !probes.into_iter().all(reaches) && !self.is_plateau(probes, bound)
            };
            let Some(middle) = middle.filter(is_worth_cutting) else {
                left.push(span);
                continue;
            };
            self.add(source, partner, [ends[0], middle], peak == Some(1))?;
            self.add(source, partner, [middle, ends[1]], peak == Some(0))?;
        }
        Ok(left)
    }

    /// Whether a span seems to be as far as any place all along, so that no cut rules a part out.
    fn is_plateau(&self, probes: [Probe; 3], bound: UpperBound) -> bool {
        probes[2].s.to_f64() - probes[0].s.to_f64() >= LEAST_PLATEAU_WIDTH
            && bound.value <= self.lower * (1.0 + PLATEAU_EXCESS)
            && probes.iter().all(|probe| probe.distance >= self.lower * (1.0 - PLATEAU_DEPTH))
    }

    fn merged(&self, mut spans: Vec<Span>) -> Vec<Region> {
        spans.retain(|span| span.bound.value >= self.lower);
        spans.sort_by_key(|span| (span.source, span.ends[0].s));
        let region = |run: &[Span]| {
            let most = |of: fn(&Span) -> f64| run.iter().map(of).fold(0.0, f64::max);
            Region {
                source: run[0].source,
                ends: [run[0].ends[0].s, run[run.len() - 1].ends[1].s],
                bound: UpperBound {
                    value: most(|span| span.bound.value),
                    noise: most(|span| span.bound.noise),
                },
            }
        };
        spans
            .chunk_by(|a, b| a.source == b.source && a.ends[1].s == b.ends[0].s)
            .map(region)
            .collect()
    }

    fn probe(&mut self, source: Source, s: Share) -> Result<Probe> {
        let piece = &self.shapes[source.side].pieces[source.piece].bezier;
        let probe = G::probe(piece, s, self.shapes[1 - source.side])?;
        if probe.distance > self.ceiling {
            self.witness = Some(Region::at(source, s, f64::INFINITY));
        }
        self.lower = self.lower.max(probe.distance);
        Ok(probe)
    }

    fn stretch(&self, source: Source, partner: Option<Partner>, ends: [Probe; 2]) -> Stretch<'a> {
        let from = &self.shapes[source.side].pieces[source.piece].bezier;
        Stretch { from, partner, ends, to: self.shapes[1 - source.side] }
    }

    fn add(
        &mut self,
        source: Source,
        partner: Option<Partner>,
        ends: [Probe; 2],
        is_remainder: bool,
    ) -> Result<()> {
        budget::check()?;
        let bound = G::bound(self.stretch(source, partner, ends), self.lower)?;
        if bound.value >= self.lower {
            self.open.push((bound.value.to_bits(), self.spans.len()));
            self.spans.push(Span { source, partner, ends, bound, is_remainder });
        }
        Ok(())
    }
}
