//! Descartes isolation for a square-free polynomial whose coefficients are known to any precision.
//!
//! The line is cut at 0 and ±1, and each of the four parts is mapped to (0, 1). There the
//! polynomial is bisected in the Bernstein basis, in floating point with error bounds. Where the
//! errors hide a sign, the coefficients are computed afresh at a precision that shows it.

mod bernstein;
mod bracket;
mod cluster;
mod horner;
mod newton;
mod shift;
mod sparse;

use pappus_arith::{Ball, Int, Rational, Result, budget};

use crate::precisions;
use bernstein::Bernstein;
pub(crate) use bracket::Bracket;
use cluster::Located;
use horner::Horner;
use shift::Shifter;
use sparse::Sparse;

/// From this degree on, one subdivision outweighs handing it to another thread.
const PARALLEL_DEGREE: usize = 40;

/// A polynomial of positive degree without multiple real roots, and without a root at -1, 0 or 1.
pub(crate) trait Coefficients: Sync {
    /// Balls around the coefficients, the constant term first, which shrink to them as the
    /// precision grows.
    fn at(&self, precision: u64) -> Result<Vec<Ball>>;
}

/// One of the four parts of the line: `x = ±t` or `x = ±1/t`, for `0 < t < 1`.
#[derive(Clone, Copy, Debug)]
struct Part {
    is_negative: bool,
    is_outer: bool,
}

impl Part {
    fn coefficients(self, f: &dyn Coefficients, precision: u64) -> Result<Vec<Ball>> {
        let flip =
            |(power, c): (usize, Ball)| if self.is_negative && power % 2 == 1 { -c } else { c };
        let mut coefficients: Vec<Ball> =
            f.at(precision)?.into_iter().enumerate().map(flip).collect();
        if self.is_outer {
            coefficients.reverse();
        }
        Ok(coefficients)
    }
}

/// The interval from `low / 2^depth` to `high / 2^depth`, with the polynomial's signs at its ends;
/// neither is zero.
#[derive(Clone, Debug)]
struct Span {
    low: Int,
    high: Int,
    depth: u64,
    signs: [i32; 2],
}

impl Span {
    /// The numerator of the point at `step / 2^bits` of the way, over `2^(depth + bits)`.
    fn point(&self, step: &Int, bits: u64) -> Int {
        (&self.low << bits) + (&self.high - &self.low) * step
    }

    fn split(&self, step: u64, bits: u64, sign: i32) -> [Self; 2] {
        let middle = self.point(&step.into(), bits);
        let depth = self.depth + bits;
        [
            Self {
                low: &self.low << bits,
                high: middle.clone(),
                depth,
                signs: [self.signs[0], sign],
            },
            Self { low: middle, high: &self.high << bits, depth, signs: [sign, self.signs[1]] },
        ]
    }
}

/// The fewest sign changes that the signs allow, and whether unknown ones could add more.
fn variations(signs: impl Iterator<Item = Option<i32>>) -> (usize, bool) {
    let mut count = 0;
    let mut is_open = false;
    let mut last = 0;
    let mut unknown = 0;
    for sign in signs {
        match sign {
            None => unknown += 1,
            Some(0) => {}
            Some(sign) => {
                let changes = usize::from(sign == -last);
                count += changes;
                is_open = is_open || unknown > changes;
                last = sign;
                unknown = 0;
            }
        }
    }
    (count, is_open || unknown > 0)
}

/// Brackets around all the real roots, ascending.
pub(crate) fn isolate(f: &dyn Coefficients, degree: usize) -> Result<Vec<Bracket>> {
    let parts = [(true, true), (true, false), (false, false), (false, true)];
    let shifter = Shifter::new(degree);
    let in_part = |index: usize| {
        let part = Part { is_negative: parts[index].0, is_outer: parts[index].1 };
        let mut brackets = Search { f, part, shifter: &shifter }.run()?;
        if part.is_negative != part.is_outer {
            brackets.reverse();
        }
        Ok(brackets)
    };
    Ok(budget::parallel_map("isolating roots", 4, degree >= PARALLEL_DEGREE, in_part)?.concat())
}

/// Brackets around the roots, ascending, in a span a little wider than `window`. `None` unless that
/// is within (0, 1).
pub(crate) fn isolate_near(
    f: &dyn Coefficients,
    degree: usize,
    [low, high]: &[Rational; 2],
) -> Result<Option<Vec<Bracket>>> {
    let search = Search {
        f,
        part: Part { is_negative: false, is_outer: false },
        shifter: &Shifter::new(degree),
    };
    for (precision, depth) in precisions(128).zip(58..) {
        // The ends are odd, so they differ from try to try, and only finitely many are roots.
        let end = |value: &Rational, step: i32| {
            (&(value * Rational::dyadic(&Int::ONE, depth as i64 - 1)).floor() << 1)
                + Int::from(step)
        };
        let low = end(low, -1);
        let high = end(high, 3);
        let coefficients = Horner::new(f.at(precision)?, precision);
        if low.is_negative() || high.bits() > depth {
            break;
        }
        if let [Some(first @ (-1 | 1)), Some(last @ (-1 | 1))] =
            [coefficients.at(&low, depth)?.sign(), coefficients.at(&high, depth)?.sign()]
        {
            return search
                .descend(
                    vec![Node {
                        span: Span { low, high, depth, signs: [first, last] },
                        bernstein: None,
                        precision,
                        former_count: 0,
                    }],
                    Vec::new(),
                )
                .map(Some);
        }
    }
    Ok(None)
}

struct Search<'a> {
    f: &'a dyn Coefficients,
    part: Part,
    shifter: &'a Shifter,
}

/// A span still to be searched, and the precision that was last needed near it.
struct Node {
    span: Span,
    bernstein: Option<Bernstein>,
    precision: u64,
    /// The variations of the last span around it whose coefficients were computed afresh.
    former_count: usize,
}

enum Outcome {
    Empty,
    Root(Bracket),
    Halves([Node; 2]),
}

impl Search<'_> {
    fn run(&self) -> Result<Vec<Bracket>> {
        let mut found = Vec::new();
        let level = self.start(&mut found)?;
        self.descend(level, found)
    }

    fn descend(&self, mut level: Vec<Node>, mut found: Vec<Bracket>) -> Result<Vec<Bracket>> {
        while !level.is_empty() {
            let is_parallel = self.shifter.degree() >= PARALLEL_DEGREE;
            let outcomes =
                budget::parallel_map("isolating roots", level.len(), is_parallel, |k| {
                    self.visit(&level[k])
                })?;
            level.clear();
            for outcome in outcomes {
                match outcome {
                    Outcome::Empty => {}
                    Outcome::Root(bracket) => found.push(bracket),
                    Outcome::Halves(halves) => level.extend(halves),
                }
            }
        }
        let depth = found.iter().map(|bracket| bracket.span.depth).max().unwrap_or(0);
        found.sort_by_cached_key(|bracket| &bracket.span.low << (depth - bracket.span.depth));
        Ok(found)
    }

    /// The whole part as a node, unless the rule of signs for all positive numbers already settles
    /// it.
    fn start(&self, found: &mut Vec<Bracket>) -> Result<Vec<Node>> {
        for precision in precisions(64) {
            let coefficients = self.part.coefficients(self.f, precision)?;
            let (Some(first), Some(last)) = (
                coefficients[0].sign(),
                Horner::Balls(coefficients.clone()).at(&Int::ONE, 0)?.sign(),
            ) else {
                continue;
            };
            let span = Span { low: Int::ZERO, high: Int::ONE, depth: 0, signs: [first, last] };
            if !matches!(variations(coefficients.iter().map(Ball::sign)), (0 | 1, false)) {
                if let Some(sparse) = Sparse::new(&coefficients, precision)
                    && let Some(spans) = sparse.isolate(&span)?
                {
                    found.extend(
                        spans.into_iter().map(|span| Bracket::new(self.part, span, precision)),
                    );
                    break;
                }
                let bernstein = Some(Bernstein::of_powers(&coefficients)?);
                return Ok(vec![Node {
                    span,
                    bernstein,
                    precision: 2 * precision,
                    former_count: 0,
                }]);
            }
            if first != last {
                found.push(Bracket::new(self.part, span, precision));
            }
            break;
        }
        Ok(Vec::new())
    }

    fn visit(&self, node: &Node) -> Result<Outcome> {
        let mut span = node.span.clone();
        let mut precision = node.precision;
        let mut former_count = node.former_count;
        let inherited =
            node.bernstein.as_ref().map(|bernstein| (bernstein, bernstein.variations(span.signs)));
        let fresh;
        let (bernstein, count) = match inherited {
            Some((_, (0 | 1, true))) | None => {
                let mut balls = self.bernstein_balls(&span, &mut precision)?;
                let count = variations(balls.iter().map(Ball::sign));
                // Roots that stayed together until the doubles ran out of bits form a cluster.
                if count == (former_count, false) && former_count > 1 {
                    Located { span, balls, precision } =
                        self.close_in(Located { span, balls, precision }, count.0)?;
                }
                fresh = Bernstein::new(&balls);
                former_count = count.0;
                (&fresh, count)
            }
            Some(inherited) => inherited,
        };
        match count {
            (0, false) => return Ok(Outcome::Empty),
            (1, false) => return Ok(Outcome::Root(Bracket::new(self.part, span, precision))),
            _ => {}
        }
        let mut halves = bernstein.split(0.5)?;
        let (step, bits, sign) = match halves[1].first_sign() {
            Some(sign) => (1, 1, sign),
            None => self.cut_off_the_roots(&span, precision)?,
        };
        if bits > 1 {
            halves = bernstein.split(step as f64 / (1u64 << bits) as f64)?;
        }
        let [low, high] = span.split(step, bits, sign);
        let [left, right] = halves.map(Some);
        Ok(Outcome::Halves([
            Node { span: low, bernstein: left, precision, former_count },
            Node { span: high, bernstein: right, precision, former_count },
        ]))
    }

    /// A point `step / 2^bits` near the middle at which the sign can be shown. The points differ
    /// from try to try, and only finitely many are roots.
    fn cut_off_the_roots(&self, span: &Span, precision: u64) -> Result<(u64, u64, i32)> {
        for (precision, bits) in precisions(precision).zip(3..) {
            let coefficients = Horner::new(self.part.coefficients(self.f, precision)?, precision);
            for (step, bits) in
                [(1, 1), ((1 << (bits - 1)) - 1, bits), ((1 << (bits - 1)) + 1, bits)]
            {
                let value = coefficients.at(&span.point(&step.into(), bits), span.depth + bits)?;
                if let Some(sign @ (-1 | 1)) = value.sign() {
                    return Ok((step, bits, sign));
                }
            }
        }
        unreachable!("the precisions have no end")
    }

    /// The Bernstein coefficients on the span, each good to 30 bits of itself or of the smaller end
    /// value.
    fn bernstein_balls(&self, span: &Span, precision: &mut u64) -> Result<Vec<Ball>> {
        loop {
            let balls = self.shifter.to_bernstein(
                self.part.coefficients(self.f, *precision)?,
                span,
                *precision,
            )?;
            let ends = [&balls[0], &balls[balls.len() - 1]].map(Ball::mignitude);
            let is_good = |ball: &Ball| {
                ball.is_accurate_to(30) || ends.iter().all(|&end| ball.radius().scaled(30) < end)
            };
            if balls.iter().all(is_good) {
                return Ok(balls);
            }
            *precision *= 2;
        }
    }
}
