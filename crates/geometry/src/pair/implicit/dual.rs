//! Places on tracks in balls, with their derivatives in a system's unknowns.

use pappus_arith::{Ball, Int, Result};

use crate::piece::implicit::{ImplicitCurve, Taylor, Track};

/// A number and its partial derivatives. Those after the end of the list are zero.
#[derive(Clone)]
pub(super) struct Dual {
    pub value: Ball,
    slopes: Vec<Ball>,
}

impl Dual {
    fn constant(value: Ball) -> Self {
        Self { value, slopes: Vec::new() }
    }

    /// A function of the unknowns from `first` on.
    fn of(value: Ball, first: usize, nonzero: impl IntoIterator<Item = Ball>) -> Self {
        Self { value, slopes: std::iter::repeat_n(Ball::ZERO, first).chain(nonzero).collect() }
    }

    pub fn slope(&self, unknown: usize) -> Ball {
        self.slopes.get(unknown).cloned().unwrap_or(Ball::ZERO)
    }

    /// The number with this value and the derivatives of `a p + b q`.
    fn chained(value: Ball, [a, b]: [&Ball; 2], [p, q]: [&Self; 2]) -> Self {
        let slope = |k: usize| a * p.slope(k) + b * q.slope(k);
        Self { value, slopes: (0..p.slopes.len().max(q.slopes.len())).map(slope).collect() }
    }

    fn zipped(&self, other: &Self, join: impl Fn(Ball, Ball) -> Ball) -> Self {
        let count = self.slopes.len().max(other.slopes.len());
        let slopes = (0..count).map(|k| join(self.slope(k), other.slope(k))).collect();
        Self { value: join(self.value.clone(), other.value.clone()), slopes }
    }

    pub fn plus(&self, other: &Self) -> Self {
        self.zipped(other, |a, b| a + b)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.zipped(other, |a, b| a - b)
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::chained(&self.value * &other.value, [&other.value, &self.value], [self, other])
    }

    pub fn cross(a: &[Self; 2], b: &[Self; 2]) -> Self {
        a[0].times(&b[1]).minus(&a[1].times(&b[0]))
    }

    pub fn squared_length([x, y]: &[Self; 2]) -> Self {
        x.times(x).plus(&y.times(y))
    }
}

/// A place on a track.
pub(super) struct Germ {
    pub point: [Dual; 2],
    /// None for a lone point.
    pub normal: Option<[Dual; 2]>,
    /// For an implicit curve, its equation.
    pub equation: Option<Dual>,
}

impl Germ {
    /// The place at the unknowns `at`, which are those of the system from `first` on. Without
    /// `first` no derivatives are taken. `None` if a piece's weight may vanish.
    pub fn new(
        track: &Track,
        at: &[Ball],
        first: Option<usize>,
        precision: u64,
    ) -> Result<Option<Self>> {
        let dual = |value: &Ball, slopes: &[Ball]| match first {
            Some(first) => Dual::of(value.clone(), first, slopes.iter().cloned()),
            None => Dual::constant(value.clone()),
        };
        Ok(Some(match track {
            Track::Point(point) => {
                let Some(jets) = point.jets(&[], 0, precision)? else { return Ok(None) };
                let point = [0, 1].map(|k| Dual::constant(jets[k].value.clone()));
                Self { point, normal: None, equation: None }
            }
            Track::Piece(piece) => {
                let Some(jets) = piece.jets(&at[..1], 2, precision)? else { return Ok(None) };
                let [along_x, along_y] =
                    [0, 1].map(|k| dual(&jets[k].first[0], &jets[k].second[..1]));
                Self {
                    point: [0, 1].map(|k| dual(&jets[k].value, &jets[k].first[..1])),
                    normal: Some([along_y, Dual::constant(Ball::ZERO).minus(&along_x)]),
                    equation: None,
                }
            }
            Track::Curve(curve) => {
                let one = Ball::from_int(&Int::ONE, 2);
                let x = dual(&at[0], std::slice::from_ref(&one));
                let y = dual(&at[1], &[Ball::ZERO, one]);
                Self::on_curve(curve, [x, y], precision)?
            }
        }))
    }

    /// A curve's equation and gradient at a point that need not be on it.
    pub fn on_curve(curve: &ImplicitCurve, point: [Dual; 2], precision: u64) -> Result<Self> {
        let sides = point.each_ref().map(|coordinate| coordinate.value.clone());
        let order = if point.iter().all(|coordinate| coordinate.slopes.is_empty()) { 2 } else { 3 };
        let local: Taylor = curve.taylor(precision)?.on_box(&sides, order);
        // The derivative of order i in x and j in y, for i + j <= 2.
        let derivative =
            |i: usize, j: usize| local.coefficient(i, j).scaled(i64::from(i == 2 || j == 2));
        let dual = |i: usize, j: usize| {
            let slopes = [&derivative(i + 1, j), &derivative(i, j + 1)];
            Dual::chained(derivative(i, j), slopes, point.each_ref())
        };
        let normal = Some([dual(1, 0), dual(0, 1)]);
        let equation = Some(dual(0, 0));
        Ok(Self { point, normal, equation })
    }

    /// The vector from another place to this one.
    pub fn minus(&self, other: &Self) -> [Dual; 2] {
        [0, 1].map(|k| self.point[k].minus(&other.point[k]))
    }
}
