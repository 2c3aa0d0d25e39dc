//! Exact real algebraic numbers.
//!
//! A number is a [`Definition`]: it gives proved enclosures at any precision, and an exact form
//! only when a question needs one. Digits and most comparisons never do.

mod angle;
mod arithmetic;
mod bounds;
mod compare;
mod denest;
mod digits;
mod exact;
mod generators;
mod identity;
mod isolated;
mod operators;
mod radicals;
mod relation;
#[cfg(feature = "serde")]
mod serialize;
mod simple;
mod smallest;
mod surd;

use std::collections::HashSet;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use pappus_arith::{Ball, Magnitude, Rational, Result, budget};
use pappus_poly::{Poly, UPoly};

use crate::Tower;
pub use digits::Enclosure;
pub use exact::Exact;
pub(crate) use generators::Generators;
use generators::Key;
use identity::Formula;
pub use radicals::Radical;
pub use smallest::Smallest;

/// Longer chains of operations are worked from the bottom up, since recursion through them would
/// not fit a thread's stack.
const MOST_RECURSIVE_DEPTH: u32 = 128;

/// A real algebraic number. It is exact: its digits are proved, and comparisons are decided. Clones
/// are cheap.
///
/// Operators take it by reference, as in `&a * &b + 1`, and give a `Checked`. Functions that
/// name no other cause fail only by the budget, or with a limit error for a chain of more than
/// 4,000 operations.
#[derive(Clone)]
pub struct Real(Repr);

#[derive(Clone)]
enum Repr {
    Rational(Rational),
    Defined(Arc<Node<dyn Definition>>),
}

struct Node<D: ?Sized> {
    /// The best enclosure so far, and the precision that gave it.
    best: Mutex<Option<(u64, Ball)>>,
    /// What is known of the algebra. Most numbers never need any.
    algebra: OnceLock<Box<Algebra>>,
    /// The length of the longest chain of operations below.
    depth: u32,
    definition: D,
}

#[derive(Default)]
struct Algebra {
    generators: OnceLock<Generators>,
    exact: OnceLock<Exact>,
    minimal: OnceLock<UPoly>,
}

impl<D: ?Sized> Node<D> {
    fn algebra(&self) -> &Algebra {
        self.algebra.get_or_init(Box::default)
    }

    fn best(&self) -> MutexGuard<'_, Option<(u64, Ball)>> {
        self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Node<dyn Definition> {
    /// For a deep node, the numbers under it whose answer is not known, each after its operands.
    fn unknown_below(&self, is_known: impl Fn(&Self) -> bool) -> Vec<&Real> {
        if self.depth <= MOST_RECURSIVE_DEPTH {
            return Vec::new();
        }
        let mut unknown = Vec::new();
        let mut seen = HashSet::new();
        let mut pending = vec![self];
        while let Some(node) = pending.pop() {
            for operand in node.definition.operands().into_iter().flatten() {
                if let Repr::Defined(inner) = &operand.0
                    && !is_known(inner)
                    && seen.insert(Arc::as_ptr(inner).addr())
                {
                    unknown.push(operand);
                    pending.push(inner);
                }
            }
        }
        unknown.sort_by_key(|number| number.depth());
        unknown
    }
}

/// What a real number is made of.
pub trait Definition: Send + Sync {
    /// A ball around the number, or `None` if this precision does not give one.
    /// The balls must shrink to the number as the precision grows.
    fn enclose(&self, precision: u64) -> Result<Option<Ball>>;

    /// The number as a value at a tower; `this` is the number itself.
    fn exact(&self, this: &Real) -> Result<Exact>;

    /// An estimate of the degree, by which callers judge the cost of [`Definition::exact`].
    fn degree(&self) -> f64;

    /// The same number in a smaller field, if its digits lead to that without elimination.
    fn guessed(&self) -> Result<Option<Real>> {
        Ok(None)
    }

    /// The numbers that it is one operation on.
    fn operands(&self) -> [Option<&Real>; 2] {
        [None; 2]
    }

    /// How it is written, if that is in radicals or cosines.
    fn formula(&self) -> Option<Formula<'_>> {
        None
    }

    /// Another number and a fraction, if this one is written as their sum.
    fn as_shifted(&self) -> Option<(&Real, &Rational)> {
        None
    }

    /// The irrational numbers that it is built of; by default `this`, the number itself.
    fn generators(&self, this: &Real) -> Generators {
        Generators::none().with(this.key(), self.degree())
    }
}

/// Precisions that double from `start` without end. Whatever uses one checks the budget.
pub fn precisions(start: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(start), |precision| Some(2 * precision))
}

impl<T: Into<Rational>> From<T> for Real {
    fn from(value: T) -> Self {
        Self(Repr::Rational(value.into()))
    }
}

#[doc(hidden)]
impl Real {
    pub fn new(definition: impl Definition + 'static) -> Self {
        Self::at_depth(definition, 0)
    }

    fn at_depth(definition: impl Definition + 'static, depth: u32) -> Self {
        Self(Repr::Defined(Arc::new(Node {
            best: Mutex::new(None),
            algebra: OnceLock::new(),
            depth,
            definition,
        })))
    }

    fn depth(&self) -> u32 {
        match &self.0 {
            Repr::Rational(_) => 0,
            Repr::Defined(node) => node.depth,
        }
    }

    /// The value, if the number is held as a fraction. Others may be rational too: see
    /// [`Real::to_rational`].
    pub fn as_rational(&self) -> Option<&Rational> {
        match &self.0 {
            Repr::Rational(value) => Some(value),
            Repr::Defined(_) => None,
        }
    }

    /// The fraction by which this number exceeds another, if that is known without any work.
    pub fn offset_from(&self, other: &Self) -> Option<Rational> {
        match (&self.0, &other.0) {
            (Repr::Rational(a), Repr::Rational(b)) => Some(a - b),
            _ if self.is_same(other) => Some(Rational::ZERO),
            (Repr::Defined(node), _) => {
                let (rest, offset) = node.definition.as_shifted()?;
                rest.is_same(other).then(|| offset.clone())
            }
            _ => None,
        }
    }

    /// Whether both are known to be the same number without any work.
    pub fn is_same(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Repr::Rational(a), Repr::Rational(b)) => a == b,
            (Repr::Defined(a), Repr::Defined(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }

    /// A bound of the degree by the distinct irrational numbers that this one is built of, by which
    /// callers judge the cost of its exact form. It is raised for formulas that make that form very
    /// long. It needs no algebra, and does not depend on what was computed before.
    pub fn degree_estimate(&self) -> f64 {
        if self.as_rational().is_some() { 1.0 } else { self.generators().degree() }
    }

    /// See [`Definition::guessed`]; the number itself if there is no such form.
    pub(crate) fn or_guessed(&self) -> Result<Self> {
        let guessed = match &self.0 {
            Repr::Rational(_) => None,
            Repr::Defined(node) => node.definition.guessed()?,
        };
        Ok(guessed.unwrap_or_else(|| self.clone()))
    }

    pub(crate) fn generators(&self) -> Generators {
        match &self.0 {
            Repr::Rational(_) => Generators::none(),
            Repr::Defined(node) => {
                for number in node.unknown_below(|node| node.algebra().generators.get().is_some()) {
                    number.generators();
                }
                node.algebra().generators.get_or_init(|| node.definition.generators(self)).clone()
            }
        }
    }

    /// The key of this very number as a generator.
    pub(crate) fn key(&self) -> Key {
        match &self.0 {
            Repr::Rational(_) => Key::Node(0),
            Repr::Defined(node) => Key::Node(Arc::as_ptr(node).addr()),
        }
    }

    /// See [`Definition::enclose`].
    pub fn enclose(&self, precision: u64) -> Result<Option<Ball>> {
        let node = match &self.0 {
            Repr::Rational(value) => return Ok(Some(Ball::from_rational(value, precision))),
            Repr::Defined(node) => node,
        };
        if let Some((_, ball)) = node.best().as_ref().filter(|(known, _)| *known >= precision) {
            return Ok(Some(ball.with_precision(precision + 16)));
        }
        budget::check()?;
        budget::reserve("this precision", precision as f64)?;
        let is_known = |node: &Node<dyn Definition>| {
            node.best().as_ref().is_some_and(|(known, _)| *known >= precision)
        };
        for number in node.unknown_below(is_known) {
            if number.enclose(precision)?.is_none() {
                return Ok(None);
            }
        }
        let ball = node.definition.enclose(precision)?;
        if let Some(ball) = &ball {
            *node.best() = Some((precision, ball.clone()));
        }
        Ok(ball)
    }

    /// A ball whose radius is at most about `2^-bits` of the number, or `2^(-2 bits)` if the number
    /// is smaller still.
    pub fn ball(&self, bits: u64) -> Result<Ball> {
        let tiny = Magnitude::power_of_two(-2 * bits as i64);
        self.enclose_until(bits, |ball| {
            ball.is_accurate_to(bits.saturating_sub(12)) || ball.radius() <= tiny
        })
    }

    fn enclose_until(&self, start: u64, is_good: impl Fn(&Ball) -> bool) -> Result<Ball> {
        for precision in precisions(start) {
            if let Some(ball) = self.enclose(precision)?.filter(&is_good) {
                return Ok(ball);
            }
        }
        unreachable!("the precisions have no end")
    }

    /// The number as a value at a tower.
    pub fn exact(&self) -> Result<Exact> {
        let node = match &self.0 {
            Repr::Rational(value) => {
                return Ok(Exact::polynomial(&Tower::default(), Poly::constant(value.clone())));
            }
            Repr::Defined(node) => node,
        };
        if let Some(known) = node.algebra().exact.get() {
            return Ok(known.clone());
        }
        for number in node.unknown_below(|node| node.algebra().exact.get().is_some()) {
            number.exact()?;
        }
        let exact = node.definition.exact(self)?;
        // A node that kept a tower with itself in it would never be freed.
        if exact.tower.holds(self) {
            return Ok(exact);
        }
        Ok(node.algebra().exact.get_or_init(|| exact).clone())
    }

    /// The primitive irreducible polynomial that has this root.
    pub fn minimal_polynomial(&self) -> Result<UPoly> {
        match &self.0 {
            Repr::Rational(value) => Ok(UPoly::with_root(value)),
            Repr::Defined(node) => match node.algebra().minimal.get() {
                Some(known) => Ok(known.clone()),
                None => exact::minimal_polynomial(self)
                    .map(|found| node.algebra().minimal.get_or_init(|| found).clone()),
            },
        }
    }
}
