//! A plane curve with a pole or without a range, as Bézier pieces within a window.

use std::sync::Arc;

use pappus_arith::{Rational, Result};
use pappus_poly::{Fraction, Poly};
use pappus_roots::{Place, Real};

use crate::piece::{Prepared, parameter_vars};
use crate::shape::Formula;

/// A curve with a finite limit has two charts: `t` from `-7/3` to `9/4`, and `-1/t` for the rest.
/// No joint then falls where input tends to have its special places.
const SEAMS: [[i32; 2]; 2] = [[-7, 3], [9, 4]];

/// For the same reason a range ends this share of the way from a simple fraction to the next cut.
const ODD_SHARE: [i32; 2] = [3, 11];

/// Pieces that hold each stop of a curve, and each of its points and limits within a square.
pub(crate) struct Clipped {
    /// A piece's `part` is the index of its chart.
    pub shape: Prepared,
    /// Whether nothing was cut off.
    pub is_whole: bool,
}

fn fraction([top, bottom]: [i32; 2]) -> Rational {
    Rational::ratio(top, bottom)
}

fn with_range(formula: &Formula, range: [Real; 2]) -> Formula {
    Formula { variables: vec![(formula.variables[0].0, Some(range))], ..formula.clone() }
}

impl Clipped {
    /// For the square of coordinates up to `radius`.
    pub fn new(formula: &Formula, radius: f64) -> Result<Self> {
        let (_, locus) = formula.locus(&Place::default(), &parameter_vars())?;
        let mut clipped = Self { shape: Prepared::default(), is_whole: true };
        let radius = Rational::try_from(radius.max(f64::MIN_POSITIVE).log2().floor().exp2() * 4.0)?;
        if locus.limit().is_none() {
            clipped.add(formula, 0, &radius)?;
            return Ok(clipped);
        }
        let [low, high] = SEAMS.map(fraction);
        let t = formula.variables[0].0;
        let inverted = [(t, Fraction::new(&Poly::constant(-1), &t.into())?)];
        let coordinates = formula.coordinates.iter().map(|own| own.substitute(&inverted));
        let outer = Formula { coordinates: coordinates.collect::<Result<_>>()?, ..formula.clone() };
        let ends = [&high, &low].map(|end| Real::from(-Rational::ONE / end));
        clipped.add(&with_range(formula, [low.into(), high.into()]), 0, &radius)?;
        clipped.add(&with_range(&outer, ends), 1, &radius)?;
        Ok(clipped)
    }

    /// Cuts out each pole, as far as a fraction before the first stop or point at this distance
    /// from the origin. Without a range, infinity is a pole.
    fn add(&mut self, formula: &Formula, chart: usize, distance: &Rational) -> Result<()> {
        let (base, locus) = formula.locus(&Place::default(), &parameter_vars())?;
        let t = locus.vars[0];
        let circle = locus.denominator.scale(distance).pow(2)?;
        let on_circle = Poly::dot(&locus.numerators, &locus.numerators)? - circle;
        let events = on_circle.mul(&locus.stops(&base)?)?.mul(&locus.denominator)?;
        let events = base.extend(&events, t)?;
        let cuts: Vec<Real> = events.iter().map(|event| event.coordinate(t)).collect();
        let samples = Real::rationals_around(&cuts)?;
        let mut first = 0;
        for last in 0..samples.len() {
            let pole = events.get(last).map(|event| event.is_zero(&locus.denominator));
            if !pole.transpose()?.unwrap_or(true) {
                continue;
            }
            self.is_whole &= last == cuts.len() && locus.ranges[0].is_some();
            let step = match cuts.get(last) {
                Some(pole) => {
                    Real::from(samples[last].clone()).rational_below(pole)? - &samples[last]
                }
                None => Rational::ONE,
            };
            let high = &samples[last] + step * fraction(ODD_SHARE);
            let mut range = [samples[first].clone().into(), Real::from(high)];
            if let Some([low, high]) = &locus.ranges[0] {
                if first == 0 || range[0].compare(low)?.is_lt() {
                    range[0] = low.clone();
                }
                if last == cuts.len() || range[1].compare(high)?.is_gt() {
                    range[1] = high.clone();
                }
            }
            if range[0].compare(&range[1])?.is_lt() {
                let cells = with_range(formula, range).cells()?.expect("the range holds no pole");
                self.shape
                    .add_cells(&cells.into_iter().map(Arc::new).collect::<Vec<_>>(), chart)?;
            }
            first = last + 1;
        }
        Ok(())
    }

    /// The curve's parameter at that of a chart; `None` at the limit.
    pub fn parameter(chart: usize, own: &Real) -> Result<Option<Real>> {
        Ok(match chart {
            0 => Some(own.clone()),
            _ if own.signum()? == 0 => None,
            _ => Some(Real::from(-1).div(own)?),
        })
    }
}
