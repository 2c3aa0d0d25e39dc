//! The steps of a construction, as data.

use pappus_poly::Var;

/// What a step does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum Action {
    /// Takes any point of the plane.
    Point,
    /// Takes any point of one locus.
    On,
    /// Takes one of the few points of a locus that the figure's inequalities leave.
    OnWithoutPlay,
    /// Takes a common point of two loci.
    Intersect,
    /// Finds several unknowns together, by elimination.
    Solve,
    /// Draws the circle around a point that touches the first of Apollonius' objects.
    Circle,
}

/// The kind of curve that a constraint puts a point on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum LocusKind {
    /// A line.
    Line,
    /// A circle.
    Circle,
    /// Another conic with a negative discriminant.
    Ellipse,
    /// A conic whose discriminant is zero.
    Parabola,
    /// A conic with a positive discriminant.
    Hyperbola,
    /// A curve of this degree, which is 3 or more.
    Curve(u32),
}

/// A curve that a step uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct StepLocus {
    /// Its kind.
    pub kind: LocusKind,
    /// The index of the constraint that gives it; for Apollonius' problem, that of the object.
    pub constraint: usize,
    /// Whether it is given by a sum or difference of distances, as a conic is by its foci.
    pub is_from_distances: bool,
}

/// One step of a construction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct Instruction {
    /// What it does.
    pub action: Action,
    /// The names that it places or uses: one point, or those that are solved for together.
    pub unknowns: Vec<&'static str>,
    /// The loci: lines and circles first, then other conics, then the rest.
    pub loci: Vec<StepLocus>,
}

impl Instruction {
    pub(crate) fn new(
        action: Action,
        unknowns: impl IntoIterator<Item = Var>,
        loci: Vec<StepLocus>,
    ) -> Self {
        Self { action, unknowns: unknowns.into_iter().map(Var::name).collect(), loci }
    }
}
