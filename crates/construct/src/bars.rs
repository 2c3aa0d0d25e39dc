//! The fixed distances among a figure's equations, as a graph. Floating point only chooses paths in
//! it.

use pappus_arith::{Rational, Result};
use pappus_poly::Poly;
use pappus_roots::Real;

use crate::figure::{Figure, Values, Vector, minus};

pub(crate) struct Bar {
    /// The index of its equation.
    pub equation: usize,
    /// Indices of joints.
    pub ends: [usize; 2],
    square: Real,
    pub length: Real,
    /// About the length.
    pub size: f64,
}

#[derive(Default)]
pub(crate) struct Bars {
    /// The coordinates of known and open points.
    pub joints: Vec<Vector>,
    pub bars: Vec<Bar>,
}

impl Bar {
    /// The ratio of the lengths, if it is plainly rational.
    pub fn ratio_to(&self, other: &Self) -> Option<Rational> {
        let divisor = other.square.as_rational().filter(|square| square.signum() > 0)?;
        (self.square.as_rational()? / divisor).exact_sqrt()
    }

    pub fn other_end(&self, joint: usize) -> usize {
        self.ends[usize::from(self.ends[0] == joint)]
    }
}

impl Bars {
    /// The equations that put an open point on a circle of known radius around a known or open
    /// point.
    pub fn among(figure: &Figure, equations: &[Poly], known: &Values) -> Result<Self> {
        let mut graph = Self::default();
        for (index, equation) in equations.iter().enumerate() {
            let Some((ends, square)) = as_bar(figure, equation, known)? else { continue };
            let square = figure.value(&square, known)?;
            let plain = if square.degree_estimate() <= 2.0 { square.to_rational()? } else { None };
            let square = plain.map_or(square, Real::from);
            if square.signum()? >= 0 {
                let length = square.sqrt_of_square()?;
                let ends = ends.map(|end| graph.joint(end));
                graph.bars.push(Bar {
                    equation: index,
                    ends,
                    square,
                    size: length.ball(40)?.to_f64(),
                    length,
                });
            }
        }
        Ok(graph)
    }

    /// The index of a point, which is added if it is new.
    pub fn joint(&mut self, point: Vector) -> usize {
        self.joints.iter().position(|joint| *joint == point).unwrap_or_else(|| {
            self.joints.push(point);
            self.joints.len() - 1
        })
    }

    /// Each joint within about this distance, and a short path to it. `may_pass` gets a joint and a
    /// bar that leaves it.
    pub fn paths(
        &self,
        start: usize,
        most: f64,
        may_pass: impl Fn(usize, &Bar) -> bool,
    ) -> Vec<(usize, Vec<&Bar>)> {
        let mut found = Vec::new();
        let mut is_reached = vec![false; self.joints.len()];
        let mut open: Vec<(f64, usize, Vec<&Bar>)> = vec![(0.0, start, Vec::new())];
        while let Some(nearest) = (0..open.len()).min_by(|&a, &b| open[a].0.total_cmp(&open[b].0)) {
            let (size, joint, path) = open.swap_remove(nearest);
            if size > most || std::mem::replace(&mut is_reached[joint], true) {
                continue;
            }
            for bar in
                self.bars.iter().filter(|bar| bar.ends.contains(&joint) && may_pass(joint, bar))
            {
                open.push((size + bar.size, bar.other_end(joint), [&path[..], &[bar]].concat()));
            }
            found.push((joint, path));
        }
        found
    }
}

/// The ends and the squared length, if the equation is that of a bar.
fn as_bar(figure: &Figure, equation: &Poly, known: &Values) -> Result<Option<([Vector; 2], Poly)>> {
    let is_open =
        |vars: &&[_]| vars.len() == 2 && equation.has(vars[0]) && !known.contains_key(&vars[0]);
    let open: Vec<&[_]> =
        figure.unknowns.iter().map(|unknown| &unknown.vars[..]).filter(is_open).collect();
    let Some(&&[x, y]) = open.first() else { return Ok(None) };
    let Some(lead) = equation.coefficient(x, 2).as_constant().filter(|lead| lead.signum() != 0)
    else {
        return Ok(None);
    };
    let circle = equation.scale(&(Rational::ONE / lead));
    let point = [x, y].map(Poly::from);
    let offset = [x, y].map(|axis| circle.derivative(axis).scale(&Rational::ratio(1, 2)));
    let center = minus(&point, &offset);
    let square = Poly::dot(&offset, &offset)? - circle;
    let is_point = center.iter().all(|coordinate| figure.is_known(coordinate, known))
        || open[1..].iter().any(|vars| center == [vars[0].into(), vars[1].into()]);
    Ok((is_point && figure.is_known(&square, known)).then_some(([point, center], square)))
}
