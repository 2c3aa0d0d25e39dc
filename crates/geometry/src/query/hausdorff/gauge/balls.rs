//! The bounds in balls, for shapes that coincide as far as doubles can tell.

use pappus_arith::{Ball, Int, Interval, Result};
use pappus_bernstein::BallPoly;

use super::{Gauge, MOST_MOEBIUS_WEIGHT, Partner, Probe, Share, Stretch, UpperBound};
use crate::pair::{Parameter, Search};
use crate::piece::{BezierPiece, Prepared};

/// The most that runs in machine words.
const PRECISION: u64 = 120;

/// Bounds are not made tighter than this share, since a search for roots finishes the work.
const TIGHTNESS: f64 = 1e-3;

/// No stretch of fewer shares than this is cut.
const LEAST_WIDTH: i128 = 1 << 26;

/// A stretch that leaves one piece for another does so very near to an end, where both shapes have
/// a corner. It is cut this many halvings from there.
const CORNER_HALVINGS: u32 = 10;

/// After a step towards a foot that is shorter than this, the next is below the precision.
const SETTLED_STEP: f64 = 1e-17;
const MOST_STEPS: usize = 30;

/// Steps that shrink by less than this are noise, or follow a point that is far away.
const LEAST_SHRINKING: f64 = 0.6;

/// Rough feet that are this near lead to one foot.
const SAME_FOOT: f64 = 1e-6;

pub(in super::super) struct Balls;

fn number(value: f64) -> Ball {
    Ball::from_f64(value, PRECISION)
}

/// The nearest exact number from 0 to 1.
fn clamped(t: &Ball) -> Ball {
    let t = t.center();
    match [t.sign(), t.add_int(&-Int::ONE).sign()] {
        [Some(1), Some(-1)] => t,
        _ => number(t.to_f64().round().clamp(0.0, 1.0)),
    }
}

/// A point of a piece; one of no coordinates if balls do not give it.
fn point_at(piece: &BezierPiece, t: &Ball) -> Result<Vec<Ball>> {
    let jets = piece.jets(std::slice::from_ref(t), 0, PRECISION)?;
    Ok(jets.into_iter().flatten().map(|jet| jet.value).collect())
}

/// The tangent of a piece at a parameter, seen from a point.
struct Tangent {
    t: Ball,
    /// From the piece to the point.
    gap: Vec<Ball>,
    velocity: Vec<Ball>,
}

impl Tangent {
    fn new(piece: &BezierPiece, t: Ball, point: &[Ball]) -> Result<Self> {
        let jets = piece.jets(std::slice::from_ref(&t), 1, PRECISION)?.unwrap_or_default();
        let gap = point.iter().zip(&jets).map(|(x, jet)| x - &jet.value).collect();
        Ok(Self { t, gap, velocity: jets.into_iter().map(|jet| jet.first[0].clone()).collect() })
    }

    /// The parameter of the point's foot on the tangent.
    fn step(&self) -> Option<Ball> {
        let dot =
            |v: &[Ball]| v.iter().zip(&self.velocity).fold(Ball::ZERO, |sum, (a, b)| sum + a * b);
        Some(&self.t + dot(&self.gap).div(&dot(&self.velocity))?)
    }

    /// A lower bound of the distance to the tangent's points with parameters from 0 to 1.
    fn distance(&self) -> f64 {
        let Some(step) = self.step() else { return 0.0 };
        // Clamping moves no two numbers apart.
        let shift = clamped(&step).widened(step.radius()) - &self.t;
        let rest = self.gap.iter().zip(&self.velocity).map(|(gap, v)| gap - v * &shift);
        Interval::norm(rest.map(|x| Interval::from_ball(&x))).low
    }
}

/// About the parameter of the foot of a point that is all but on a piece. Each step doubles the
/// digits of a rough one, except next to a stop.
fn foot(piece: &BezierPiece, mut t: Ball, point: &[Ball]) -> Result<Ball> {
    let mut last_step = f64::INFINITY;
    for _ in 0..MOST_STEPS {
        let Some(next) = Tangent::new(piece, t.clone(), point)?.step() else { break };
        let previous = std::mem::replace(&mut t, clamped(&next));
        let step = (&t - previous).to_f64().abs();
        if step < SETTLED_STEP || step > LEAST_SHRINKING * last_step {
            break;
        }
        last_step = step;
    }
    Ok(t)
}

/// The part of a piece between the first and the last of three feet, at a speed that puts its
/// middle at the second.
fn follower(target: &BezierPiece, [first, middle, last]: [Ball; 3]) -> Result<Vec<BallPoly<1>>> {
    let is_usable = |weight: &Ball| {
        (1.0 / MOST_MOEBIUS_WEIGHT..=MOST_MOEBIUS_WEIGHT).contains(&weight.to_f64())
    };
    let weight = (&middle - &first).div(&(&last - &middle)).filter(is_usable);
    let weight = weight.map_or(number(1.0), |weight| weight.center());
    Ok(part(target, &first, &last)?.iter().map(|x| x.reweighted(&weight)).collect())
}

/// The distance from a point to an end of a piece, or to a range of it, which is within half its
/// acceleration times the squared radius from its tangent. Only the lower bound is proved.
fn distance_to(point: &[Ball], piece: &BezierPiece, foot: Parameter) -> Result<Interval> {
    let length = |vector: &[Ball]| Interval::norm(vector.iter().map(Interval::from_ball));
    let range = foot.interval();
    let tangent = Tangent::new(piece, number(range.center()), point)?;
    if foot.end().is_some() {
        return Ok(length(&tangent.gap));
    }
    let Some(jets) = piece.jets(&[range.to_ball(PRECISION)], 2, PRECISION)? else {
        return Ok(Interval { low: 0.0, high: f64::INFINITY });
    };
    let acceleration =
        length(&jets.into_iter().map(|jet| jet.second[0].clone()).collect::<Vec<_>>());
    let radius = Interval::point(range.radius());
    let distance = Interval::around(tangent.distance(), (acceleration * radius * radius).high);
    Ok(Interval { low: distance.low.max(0.0), ..distance })
}

/// A curve's homogeneous coordinates and then its weight, on a range.
fn part(piece: &BezierPiece, start: &Ball, stop: &Ball) -> Result<Vec<BallPoly<1>>> {
    let orders = [piece.orders()[0]];
    let polys = piece.ball_polys(PRECISION)?;
    let mut polys: Vec<_> =
        polys.iter().map(|x| x.reshaped(orders).between(0, start, stop)).collect();
    if polys.len() == piece.dimension() {
        polys.push(BallPoly::constant(orders, number(1.0)));
    }
    Ok(polys)
}

/// An upper bound of the distance between two curves at equal parameters.
fn farthest_apart(a: &[BallPoly<1>], b: &[BallPoly<1>]) -> UpperBound {
    let last = a.len() - 1;
    let vector: Vec<_> = (0..last).map(|k| a[k].mul(&b[last]).sub(&a[last].mul(&b[k]))).collect();
    let mut bound = UpperBound { value: 0.0, noise: 0.0 };
    for (k, weight) in a[last].mul(&b[last]).values().iter().enumerate() {
        let length = |side: fn(&Ball) -> Interval| {
            let norm = Interval::norm(vector.iter().map(|x| side(&x.values()[k])));
            norm.over_positive(Interval::from_ball(weight)).high
        };
        bound.value = bound.value.max(length(Interval::from_ball));
        bound.noise = bound.noise.max(length(|x| Interval::point(x.radius().to_f64())));
    }
    UpperBound { noise: bound.noise.max(TIGHTNESS * bound.value), ..bound }
}

impl Gauge for Balls {
    const TESTS_COVER: bool = false;

    fn probe(from: &BezierPiece, s: Share, to: &Prepared) -> Result<Probe> {
        let point = point_at(from, &s.ball(PRECISION))?;
        let range = s.interval();
        let mut found = Search::from_point(from.along(&[range.low, range.high]).bounds(), to)?;
        for approach in &mut found {
            let [foot, _] = approach.finding.parameters();
            approach.distance = distance_to(&point, &to.pieces[approach.pieces[1]].bezier, foot)?;
        }
        Ok(Probe::new(s, &found))
    }

    fn bound(stretch: Stretch, enough: f64) -> Result<UpperBound> {
        let [start, stop] = stretch.ends.map(|end| end.s.ball(PRECISION));
        let moving = part(stretch.from, &start, &stop)?;
        let nodes = [start.clone(), (&start + &stop).scaled(-1), stop];
        // Each guide is a piece, and rough feet of the nodes on it.
        let mut guides: Vec<(usize, [Ball; 3])> = Vec::new();
        let mut bound = UpperBound::NONE;
        if let Some(Partner { piece, is_reversed }) = stretch.partner {
            let feet = nodes
                .each_ref()
                .map(|s| clamped(&if is_reversed { number(1.0) - s } else { s.clone() }));
            bound = farthest_apart(
                &moving,
                &part(&stretch.to.pieces[piece].bezier, &feet[0], &feet[2])?,
            );
            guides.push((piece, feet));
        }
        if bound.value < enough {
            return Ok(bound);
        }
        for (end, probe) in stretch.ends.iter().enumerate() {
            let is_known = |(piece, feet): &(usize, [Ball; 3])| {
                *piece == probe.piece && (feet[2 * end].to_f64() - probe.t).abs() < SAME_FOOT
            };
            if !guides.iter().any(is_known) {
                guides.push((probe.piece, stretch.feet(end).map(number)));
            }
        }
        let points = nodes.iter().map(|s| point_at(stretch.from, s)).collect::<Result<Vec<_>>>()?;
        for (piece, rough) in guides {
            let target = &stretch.to.pieces[piece].bezier;
            let foot = |k: usize| foot(target, rough[k].clone(), &points[k]);
            bound = bound
                .min(farthest_apart(&moving, &follower(target, [foot(0)?, foot(1)?, foot(2)?])?));
            if bound.value < enough {
                break;
            }
        }
        Ok(bound)
    }

    fn cut(stretch: Stretch) -> Result<Option<Share>> {
        let [Share(low), Share(high)] = stretch.ends.map(|end| end.s);
        let middle = Share(low + (high - low) / 2);
        if high - low < LEAST_WIDTH {
            return Ok(None);
        } else if stretch.ends[0].piece == stretch.ends[1].piece {
            return Ok(Some(middle));
        }
        // The nearest piece mostly changes opposite an end of one of them.
        for end in 0..2 {
            let target = stretch.target(end);
            let [feet_start, feet_stop] = stretch.feet(end);
            let tip = f64::from((feet_start <= feet_stop) == (end == 0));
            let rough = stretch.from.project(target.float_jet(tip)[0], middle.to_f64());
            let opposite = foot(stretch.from, number(rough), &point_at(target, &number(tip))?)?;
            let opposite = opposite.to_fixed(-Share::BITS).to_i128();
            if let Some(s) = opposite.filter(|&s| low + LEAST_WIDTH < s && s < high - LEAST_WIDTH) {
                return Ok(Some(Share(s)));
            }
        }
        let step = (high - low) >> CORNER_HALVINGS;
        let inner = Self::probe(stretch.from, middle, stretch.to)?.piece;
        Ok(Some(match stretch.ends.map(|end| end.piece == inner) {
            [true, _] if Share(high) == Share::END => Share(high - step),
            [_, true] if Share(low) == Share::START => Share(low + step),
            _ => middle,
        }))
    }
}
