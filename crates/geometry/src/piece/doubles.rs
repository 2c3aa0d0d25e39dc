//! Parts of pieces in doubles, and unproved local searches on them.

use pappus_arith::Interval;
use pappus_bernstein::{BernsteinPoly, Bounds};

use super::{BezierPiece, Coefficients, Homogeneous};

/// A curve's homogeneous coordinates, and then its weight if it has one.
pub(crate) struct FloatCurve {
    polys: Vec<BernsteinPoly<1>>,
    dimension: usize,
}

impl FloatCurve {
    pub fn coordinates(&self) -> &[BernsteinPoly<1>] {
        &self.polys[..self.dimension]
    }

    pub fn weight(&self) -> BernsteinPoly<1> {
        let one = || BernsteinPoly::constant(self.polys[0].orders(), 1.0);
        self.polys.get(self.dimension).cloned().unwrap_or_else(one)
    }

    /// The same curve at another speed; see [`BernsteinPoly::reweighted`].
    pub fn reweighted(self, weight: f64) -> Self {
        let polys = self.coordinates().iter().cloned().chain([self.weight()]);
        Self { polys: polys.map(|poly| poly.reweighted(weight)).collect(), ..self }
    }

    pub fn bounds(&self) -> Bounds {
        let side = |poly: &BernsteinPoly<1>| match self.polys.get(self.dimension) {
            Some(weight) => poly.range().over_positive(weight.range()),
            None => poly.range(),
        };
        Bounds([0, 1, 2].map(|k| self.coordinates().get(k).map_or(Interval::point(0.0), side)))
    }
}

impl Homogeneous for FloatCurve {
    fn layout(&self) -> ([usize; 2], usize) {
        ([self.polys[0].orders()[0], 1], self.dimension)
    }

    fn coefficients(&self, coordinate: usize) -> Coefficients<'_> {
        match self.polys.get(coordinate) {
            Some(poly) => Coefficients { values: poly.values(), error: poly.error() },
            None => Coefficients { values: &[], error: 0.0 },
        }
    }
}

impl BezierPiece {
    /// Homogeneous coordinate `k` of a curve; `None` for a weight that is 1.
    #[inline]
    pub fn float_poly(&self, k: usize) -> Option<BernsteinPoly<1>> {
        let Coefficients { values, error } = self.float_coordinate(k);
        (!values.is_empty()).then(|| BernsteinPoly::new([values.len()], values, error))
    }

    /// A curve at `t(s)`, where `t` has these Bernstein coefficients, all from 0 to 1.
    pub fn along(&self, map: &[f64]) -> FloatCurve {
        let polys = (0..=self.dimension()).filter_map(|k| Some(self.float_poly(k)?.compose(map)));
        FloatCurve { polys: polys.collect(), dimension: self.dimension() }
    }

    /// A box around a curve's point at a parameter from 0 to 1.
    pub fn point_at(&self, t: f64) -> Bounds {
        self.along(&[t]).bounds()
    }

    /// Coordinate `k` of a positive multiple of a curve's derivative, which does not vanish at an
    /// end just because a control point repeats.
    pub fn tangent(&self, k: usize) -> BernsteinPoly<1> {
        let x = match self.float_poly(k) {
            Some(x) if k < self.dimension() => x,
            _ => return BernsteinPoly::constant([1], 0.0),
        };
        let velocity = match self.float_poly(self.dimension()) {
            Some(w) => x.derivative(0).mul(&w).combine(1.0, &x.mul(&w.derivative(0)), -1.0),
            None => x.derivative(0),
        };
        if self.stops == [0, 0] { velocity } else { velocity.without_end_roots(0, self.stops) }
    }

    /// A box around the values of [`BezierPiece::tangent`] on a range within 0..1.
    pub fn tangents_on(&self, range: Interval) -> Bounds {
        Bounds([0, 1, 2].map(|k| self.tangent(k).compose(&[range.low, range.high]).range()))
    }

    /// The point and its partial derivatives, without error bounds.
    pub fn float_jets(&self, at: [f64; 2]) -> [[f64; 3]; 3] {
        let jet = |k: usize| match self.float_coordinate(k).values {
            [] => (1.0, [0.0; 2]),
            values => BernsteinPoly::new(self.orders(), values, 0.0).jet(at),
        };
        let (weight, weight_slopes) = jet(self.dimension());
        let mut jets = [[0.0; 3]; 3];
        for k in 0..self.dimension() {
            let (value, slopes) = jet(k);
            jets[0][k] = value / weight;
            for axis in 0..2 {
                jets[1 + axis][k] = (slopes[axis] - jets[0][k] * weight_slopes[axis]) / weight;
            }
        }
        jets
    }

    pub fn float_jet(&self, t: f64) -> [[f64; 3]; 3] {
        self.float_jets([t, 0.0])
    }

    /// A parameter from 0 to 1 near `t` at which a curve is about nearest to the point.
    pub fn project(&self, point: [f64; 3], mut t: f64) -> f64 {
        const DIFFERENCE_STEP: f64 = 1e-6;
        const SETTLED_STEP: f64 = 1e-9;
        const LONGEST_STEP: f64 = 0.25;
        const MOST_STEPS: usize = 6;
        let slope = |t: f64| {
            let [at, velocity, _] = self.float_jet(t);
            (0..3).map(|k| (at[k] - point[k]) * velocity[k]).sum::<f64>()
        };
        for _ in 0..MOST_STEPS {
            let here = slope(t);
            let step = here * DIFFERENCE_STEP / (slope(t + DIFFERENCE_STEP) - here).abs();
            if !step.is_finite() {
                break;
            }
            let previous = t;
            t = (t - step.clamp(-LONGEST_STEP, LONGEST_STEP)).clamp(0.0, 1.0);
            if (t - previous).abs() < SETTLED_STEP {
                break;
            }
        }
        t
    }
}
