//! Shapes as polylines, for pictures. Space is seen obliquely, with z upwards.
//!
//! An implicit curve is followed branch by branch between the exact abscissae of its turns, so thin
//! parts and isolated points are never missed as they are by a grid.

use pappus_arith::{Rational, Result, budget};
use pappus_elim::resultant;
use pappus_poly::{Poly, Var};
use pappus_roots::{Real, Tower};
use pappus_solve::Plane;

use crate::piece::{BezierPiece, Unbounded};
use crate::shape::{Formula, Shape};

type Point = [f64; 2];

/// A line is first cut into this many pieces, each of which is halved at most this often.
const FIRST_PIECES: u32 = 8;
const MOST_HALVINGS: u32 = 10;

/// What a picture shows, and how finely.
#[derive(Clone, Copy, Debug)]
pub struct View {
    /// The ranges of x and y.
    pub ranges: [[f64; 2]; 2],
    /// The size of a pixel.
    pub pixel: f64,
}

/// A shape as it is drawn.
#[derive(Default)]
pub struct Sketch {
    /// Its curves.
    pub lines: Vec<Vec<Point>>,
    /// Its lone points.
    pub points: Vec<Point>,
    /// The control polygons of its curved pieces.
    pub polygons: Vec<Vec<Point>>,
}

fn oblique(point: &[f64]) -> Point {
    point.get(2).map_or([point[0], point[1]], |z| [point[0] + 0.45 * point[1], z + 0.35 * point[1]])
}

/// Where a point is drawn.
pub fn flatten(point: &[Real]) -> Result<Point> {
    Ok(oblique(&point.iter().map(|c| Ok(c.ball(60)?.to_f64())).collect::<Result<Vec<f64>>>()?))
}

/// Points that a view of the shape should hold, and whether the shape may reach far beyond them.
pub fn landmarks(shape: &Shape) -> Result<(Vec<Point>, bool)> {
    let prepared = shape.prepared()?;
    let mut is_unbounded = false;
    let mut points = prepared
        .pieces
        .iter()
        .flat_map(|piece| piece.bezier.points())
        .map(flatten)
        .collect::<Result<Vec<Point>>>()?;
    for (_, part) in &prepared.unbounded {
        let Unbounded::Implicit(curve) = part else {
            let Unbounded::Curve(formula) = part else { continue };
            points.extend(
                [-2.0, -1.0, -0.5, 0.0, 0.5, 1.0, 2.0]
                    .into_iter()
                    .filter_map(|t| formula_point(formula, t)),
            );
            is_unbounded = true;
            continue;
        };
        let (base, f) = curve.over(&Tower::default())?;
        let [x, y] = Var::xy();
        let plane = Plane { base: &base, axes: [x, y] };
        let mut towers = plane.feet(&f, &[Poly::ZERO, Poly::ZERO])?.0;
        for slope in
            [x, y].map(|axis| f.derivative(axis)).iter().filter(|slope| plane.is_curve(slope))
        {
            towers.extend(plane.isolated_meetings(&f, &plane.squarefree_part(slope)?)?.0);
        }
        points.extend(
            towers
                .iter()
                .map(|tower| flatten(&[tower.coordinate(x), tower.coordinate(y)]))
                .collect::<Result<Vec<Point>>>()?,
        );
        if !plane.is_bounded(&f)? {
            points.extend(
                points
                    .last()
                    .copied()
                    .iter()
                    .flat_map(|&[x, y]| [[x - 1.0, y - 1.0], [x + 1.0, y + 1.0]]),
            );
            is_unbounded = true;
        }
    }
    Ok((points, is_unbounded))
}

fn formula_point(formula: &Formula, t: f64) -> Option<Point> {
    flatten(&formula.evaluate(&[Rational::try_from(t).ok()?.into()]).ok()?).ok()
}

/// Follows some branches at once from 0 to 1, halving each step until it is straight to within a
/// quarter pixel. A branch is broken where it has no point, or leaps.
fn follow(view: &View, at: &dyn Fn(f64) -> Result<Vec<Point>>) -> Result<Vec<Vec<Point>>> {
    let mut ahead = (0..=FIRST_PIECES)
        .rev()
        .map(|k| f64::from(k) / f64::from(FIRST_PIECES))
        .map(|t| Ok((t, at(t)?, 0)))
        .collect::<Result<Vec<_>>>()?;
    let mut from = ahead.pop().unwrap_or_default();
    let mut done = Vec::new();
    let mut lines: Vec<Vec<Point>> = from.1.iter().map(|&point| vec![point]).collect();
    while let Some(to) = ahead.pop() {
        budget::check()?;
        let t = 0.5 * (from.0 + to.0);
        let middle = at(0.5 * (from.0 + to.0))?;
        let is_bent = |((a, b), m): ((&Point, &Point), &Point)| {
            let is_out = (0..2).any(|k| {
                a[k].max(b[k]).max(m[k]) < view.ranges[k][0]
                    || a[k].min(b[k]).min(m[k]) > view.ranges[k][1]
            });
            let chord = [b[0] - a[0], b[1] - a[1]];
            let to_middle = [m[0] - a[0], m[1] - a[1]];
            let square = (chord[0].powi(2) + chord[1].powi(2)).max(f64::MIN_POSITIVE);
            let share =
                ((chord[0] * to_middle[0] + chord[1] * to_middle[1]) / square).clamp(0.0, 1.0);
            !is_out
                && (to_middle[0] - share * chord[0]).hypot(to_middle[1] - share * chord[1])
                    > 0.25 * view.pixel
        };
        let is_rough =
            from.1.len() != to.1.len() || from.1.iter().zip(&to.1).zip(&middle).any(is_bent);
        if is_rough && to.2 < MOST_HALVINGS {
            let depth = to.2 + 1;
            ahead.extend([(to.0, to.1, depth), (t, middle, depth)]);
            continue;
        }
        let size = view.ranges[0][1] - view.ranges[0][0];
        if from.1.len() != to.1.len()
            || (is_rough
                && from.1.iter().zip(&to.1).any(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]) > size))
        {
            done.append(&mut lines);
            lines.resize(to.1.len(), Vec::new());
        }
        for (line, &point) in lines.iter_mut().zip(&to.1) {
            line.push(point);
        }
        from = to;
    }
    done.append(&mut lines);
    Ok(done)
}

impl Sketch {
    fn add_piece(&mut self, piece: &BezierPiece, view: &View) -> Result<()> {
        let at =
            |local: [f64; 2]| Ok(vec![oblique(&piece.float_jets(local)[0][..piece.dimension()])]);
        let controls = || piece.points().map(flatten).collect::<Result<Vec<Point>>>();
        match (piece.freedom(), piece.orders()[0]) {
            (0, _) => self.points.extend(controls()?),
            (1, 2) => self.lines.push(controls()?),
            (1, _) => {
                self.lines.extend(follow(view, &|t| at([t, 0.0]))?);
                self.polygons.push(controls()?);
            }
            _ => {
                for held in (0..=4).map(|k| f64::from(k) / 4.0) {
                    self.lines.extend(
                        [follow(view, &|t| at([held, t]))?, follow(view, &|t| at([t, held]))?]
                            .concat(),
                    );
                }
            }
        }
        Ok(())
    }

    fn add_implicit(&mut self, base: &Tower, f: &Poly, view: &View) -> Result<()> {
        let [x, y] = Var::xy();
        let mut slope = Rational::ZERO;
        // With x = u + slope y the curve has no upright line or asymptote, so each branch is a
        // graph over u.
        while base.is_zero(&f.top_form(&[x, y]).at(y, &Rational::ONE)?.at(x, &slope)?)? {
            slope = slope + Rational::ratio(1, 3);
        }
        let upright =
            base.clean(&f.substitute(&[(x, Poly::from(x) + Poly::from(y).scale(&slope))])?)?;
        let slope = slope.to_f64();
        let mut cuts = Vec::new();
        let range = [
            view.ranges[0][0] - slope * view.ranges[1][1],
            view.ranges[0][1] - slope * view.ranges[1][0],
        ];
        for event in base.extend(&resultant(&upright, &upright.derivative(y), y)?, x)? {
            let cut = event.coordinate(x).ball(60)?.to_f64();
            if range[0] < cut && cut < range[1] {
                cuts.push(cut);
            }
        }
        let first = self.lines.len();
        for pair in [&[range[0]], &cuts[..], &[range[1]]].concat().windows(2) {
            // Cosine spacing suits the square-root shape of a branch where it turns.
            let branches = |t: f64| {
                let u = pair[0]
                    + (pair[1] - pair[0]) * (0.5 - (0.5 - 1e-9) * (t * std::f64::consts::PI).cos());
                let point = |tower: &Tower| {
                    tower
                        .coordinate(y)
                        .ball(50)
                        .map(|ball| [u + slope * ball.to_f64(), ball.to_f64()])
                };
                base.extend(&upright.at(x, &u.try_into()?)?, y)?.iter().map(point).collect()
            };
            self.lines.extend(follow(view, &branches)?);
        }
        // Branches stop just short of a singular point. One that none comes near is isolated.
        for tower in (Plane { base, axes: [x, y] }).singular_points(f)? {
            let point = flatten(&[tower.coordinate(x), tower.coordinate(y)])?;
            let is_near =
                |end: &Point| (end[0] - point[0]).hypot(end[1] - point[1]) < 3.0 * view.pixel;
            let ends_near =
                |line: &Vec<Point>| line.first().into_iter().chain(line.last()).any(is_near);
            if !self.lines[first..].iter().any(ends_near) {
                self.points.push(point);
            }
        }
        // So is a closed branch too small to see.
        let is_speck = |line: &&Vec<Point>| {
            line.iter()
                .all(|point| (point[0] - line[0][0]).hypot(point[1] - line[0][1]) < view.pixel)
        };
        let is_alone = |speck: &&Vec<Point>| {
            self.lines[first..].iter().filter(|line| !is_speck(line)).flatten().all(|point| {
                (point[0] - speck[0][0]).hypot(point[1] - speck[0][1]) > 3.0 * view.pixel
            })
        };
        self.points.extend(
            self.lines[first..]
                .iter()
                .filter(|line| !line.is_empty())
                .filter(is_speck)
                .filter(is_alone)
                .map(|speck| speck[0]),
        );
        Ok(())
    }
}

/// The shape as polylines that are accurate within the view.
pub fn sketch(shape: &Shape, view: &View) -> Result<Sketch> {
    let prepared = shape.prepared()?;
    let mut sketch = Sketch::default();
    prepared.pieces.iter().try_for_each(|piece| sketch.add_piece(&piece.bezier, view))?;
    for (_, part) in &prepared.unbounded {
        match part {
            Unbounded::Implicit(curve) => curve
                .over(&Tower::default())
                .and_then(|(base, f)| sketch.add_implicit(&base, &f, view))?,
            Unbounded::Curve(formula) => {
                let range =
                    formula.variables[0].1.as_ref().map(|ends| flatten(ends)).transpose()?;
                for part in 0..FIRST_PIECES {
                    let share = |t: f64| (f64::from(part) + t) / f64::from(FIRST_PIECES);
                    let parameter = |t: f64| {
                        range.map_or(
                            (0.99997 * std::f64::consts::PI * (share(t) - 0.5)).tan(),
                            |[low, high]| low + share(t) * (high - low),
                        )
                    };
                    sketch.lines.extend(follow(view, &|t| {
                        Ok(formula_point(formula, parameter(t)).into_iter().collect())
                    })?);
                }
            }
        }
    }
    Ok(sketch)
}
