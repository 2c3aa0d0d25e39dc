//! An estimate of the cost of a number's exact form, from the irrational numbers it is built of.

use std::sync::Arc;

use pappus_arith::{Int, Rational};

/// With more generators than this the degree is beyond all use, and they are not listed.
const MOST_GENERATORS: usize = 40;

/// A formula of this degree in its generators has coefficients so long that it costs as much as one
/// more degree of the field.
const FORMULA_DEGREE_PER_DEGREE: f64 = 1024.0;

/// Any field up to this degree is small.
const SMALL_DEGREE: f64 = 8.0;

/// A tower of square and cube roots is small up to this degree. Its levels often coincide.
const SMALL_RADICAL_DEGREE: f64 = 192.0;

/// Up to this degree not even long coefficients make a product in a small field slow.
const TINY_DEGREE: f64 = 16.0;

/// What tells one generator from another.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Key {
    /// The address of a number's node.
    Node(usize),
    /// The square root of this integer.
    SquareRoot(Int),
    /// The cosine of this many turns.
    Cosine(Rational),
    /// The sine of this many turns.
    Sine(Rational),
    /// More generators than are listed.
    Many,
}

/// The distinct irrational numbers of which a number is a rational function.
#[derive(Clone, Debug)]
pub struct Generators {
    /// Each with its degree over the earlier ones.
    list: Arc<Vec<(Key, f64)>>,
    /// The degrees of that function's numerator and denominator.
    formula: [f64; 2],
}

impl Generators {
    /// Those of a rational number.
    pub(crate) fn none() -> Self {
        Self { list: Arc::default(), formula: [0.0; 2] }
    }

    /// Those of a root of this degree over these.
    pub(crate) fn with(mut self, key: Key, degree: f64) -> Self {
        self.insert(&key, degree);
        self.formula = [self.formula[0].max(self.formula[1]).max(1.0), 0.0];
        self
    }

    fn insert(&mut self, key: &Key, degree: f64) {
        match self.list.iter().position(|(listed, _)| listed == key) {
            Some(index) if self.list[index].1 >= degree => {}
            Some(index) => Arc::make_mut(&mut self.list)[index].1 = degree,
            None if self.list.len() >= MOST_GENERATORS => {
                self.list = Arc::new(vec![(Key::Many, f64::INFINITY)]);
            }
            None => Arc::make_mut(&mut self.list).push((key.clone(), degree)),
        }
    }

    /// The key of the last generator.
    pub(crate) fn top(&self) -> Key {
        self.list.last().map_or(Key::Many, |(key, _)| key.clone())
    }

    fn union(&self, other: &Self, formula: [f64; 2]) -> Self {
        if self.list.is_empty() || Arc::ptr_eq(&self.list, &other.list) {
            return Self { list: other.list.clone(), formula };
        }
        let mut union = Self { list: self.list.clone(), formula };
        for (key, degree) in other.list.iter() {
            union.insert(key, *degree);
        }
        union
    }

    pub(crate) fn sum(&self, other: &Self) -> Self {
        let [a, b] = self.formula;
        let [c, d] = other.formula;
        self.union(other, [(a + d).max(c + b), b + d])
    }

    pub(crate) fn product(&self, other: &Self) -> Self {
        self.union(other, [0, 1].map(|side| self.formula[side] + other.formula[side]))
    }

    pub(crate) fn quotient(&self, other: &Self) -> Self {
        self.union(other, [0, 1].map(|side| self.formula[side] + other.formula[1 - side]))
    }

    pub(crate) fn power(&self, times: u32) -> Self {
        self.union(self, self.formula.map(|degree| degree * f64::from(times)))
    }

    /// A bound of the field's degree, raised where the formula makes the coefficients very long.
    pub(crate) fn degree(&self) -> f64 {
        let field: f64 = self.list.iter().map(|(_, degree)| degree).product();
        field * (1.0 + self.formula[0].max(self.formula[1]) / FORMULA_DEGREE_PER_DEGREE).floor()
    }

    /// Whether there are one or two, which were written as square roots of fractions.
    pub(crate) fn are_few_surds(&self) -> bool {
        self.list.iter().all(|(key, _)| matches!(key, Key::SquareRoot(_))) && self.degree() <= 4.0
    }

    /// Whether the exact form costs about as little as a few hundred digits.
    pub(crate) fn are_tiny(&self) -> bool {
        self.are_small() && self.degree() <= TINY_DEGREE
    }

    /// Whether the exact form is cheap, unless the coefficients are long.
    pub(crate) fn are_small(&self) -> bool {
        let are_radicals = self.list.iter().all(|(_, degree)| *degree <= 3.0);
        self.degree() <= if are_radicals { SMALL_RADICAL_DEGREE } else { SMALL_DEGREE }
    }
}
