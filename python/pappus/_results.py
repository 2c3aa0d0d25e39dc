"""The results of the built-in functions. Generated from the built-ins' declarations by `UPDATE=1 cargo test`."""

from __future__ import annotations

from typing import Any, Literal

from ._values import Expression, Number, Polynomial, Result

__all__ = [
    "Factorization",
    "Factor",
    "Root",
    "Solutions",
    "SolutionFamily",
    "Component",
    "Decomposition",
    "Proof",
    "Case",
    "Nearest",
    "Projection",
    "Normal",
    "Extremum",
    "Intersection",
    "Crossing",
    "Overlap",
    "Bisection",
    "RoughCrossing",
    "Farthest",
    "Sampled",
    "Within",
    "DistanceEquation",
    "DerivationStep",
    "DegreeEntry",
    "Construction",
    "TangentCircle",
    "Constructibility",
    "TowerStep",
    "Claim",
]


class Factorization(Result):
    """A constant times powers of polynomials."""

    __slots__ = ()
    unit: Number
    """The constant."""
    factors: list[Factor]
    """The powers."""


class Factor(Result):
    """A power of a polynomial."""

    __slots__ = ()
    factor: Polynomial | Number
    """The polynomial, with coprime integer coefficients."""
    multiplicity: int
    """Its exponent."""


class Root(Result):
    """A real root."""

    __slots__ = ()
    value: Number
    """The root."""
    multiplicity: int
    """Its multiplicity."""


class Solutions(Result):
    """The solutions of a system."""

    __slots__ = ()
    dimension: int
    """The complex dimension; -1 if there is no solution."""
    complex: int
    """If they are finitely many, how many distinct ones. Not always there."""
    solutions: list[list[Number]]
    """And the real ones, each in the order of vars. Not always there."""
    components: list[SolutionFamily]
    """Otherwise, a decomposition. Not always there."""


class SolutionFamily(Result):
    """A component of infinitely many solutions."""

    __slots__ = ()
    dimension: int
    """Its complex dimension."""
    chain: list[Expression]
    """A triangular set, ascending."""
    nonzero: list[Expression]
    """What must not vanish."""


class Component(Result):
    """The zeros of a chain at which some polynomials do not vanish."""

    __slots__ = ()
    chain: list[Polynomial | Number]
    """A triangular set, ascending."""
    nonzero: list[Polynomial | Number]
    """What must not vanish."""


class Decomposition(Result):
    """A zero decomposition with its steps."""

    __slots__ = ()
    components: list[Component]
    """The components."""
    steps: list[str]
    """What was done."""


class Proof(Result):
    """The outcome of Wu's method."""

    __slots__ = ()
    verdict: Literal["true", "false", "partly"]
    """Whether the conclusion holds on all, none or some of the components."""
    conditions: list[Polynomial | Number]
    """What must not vanish."""
    components: list[Case]
    """The complex components on which the other names are free."""


class Case(Result):
    """A component of a theorem's hypotheses."""

    __slots__ = ()
    chain: list[Polynomial | Number]
    """A triangular set, ascending."""
    holds: bool
    """Whether the conclusion holds on it."""


class Nearest(Result):
    """The least distance of two shapes."""

    __slots__ = ()
    value: Number
    """The distance."""
    attained: bool
    """False for an infimum, which has no points."""
    points: list[tuple[Number, ...]]
    """A point on each shape."""
    parameters: list[list[Number]]
    """For each point, its parameters; none on an implicit curve."""
    parts: list[int]
    """If a shape is a list, the members' indices. Not always there."""
    guarantee: Literal["exact"]
    """That the result is proved."""
    tied: bool
    """Whether other places are as near to 128 bits."""


class Projection(Result):
    """Where the discrete Newton method ends."""

    __slots__ = ()
    value: float
    """The distance there."""
    points: list[tuple[float, ...]]
    """A point on each shape."""
    parameters: list[list[float]]
    """For each point, its parameters."""
    iterations: int
    """The steps that were taken."""
    guarantee: Literal["unproved"]
    """That nothing is proved."""


class Normal(Result):
    """A common normal."""

    __slots__ = ()
    value: Number
    """Its length."""
    points: list[tuple[Number, ...]]
    """A point on each shape."""


class Extremum(Result):
    """A local extremum of the distance."""

    __slots__ = ()
    value: Number
    """The distance."""
    kind: Literal["minimum", "maximum"]
    """Which it is."""
    points: list[tuple[Number, ...]]
    """A point on each shape."""
    parameters: list[list[Number]]
    """For each point, its parameters; none on an implicit curve."""
    parts: list[int]
    """If a shape is a list, the members' indices. Not always there."""


class Intersection(Result):
    """What two shapes have in common."""

    __slots__ = ()
    points: list[Crossing]
    """The isolated places."""
    overlaps: list[Overlap]
    """The shared stretches."""


class Crossing(Result):
    """A place where shapes meet."""

    __slots__ = ()
    point: tuple[Number, ...]
    """The place."""
    s: Number
    """Its parameter on the first shape. Not always there."""
    t: Number
    """Its parameter on the second shape. Not always there."""
    tangent: bool
    """Whether they touch there."""
    parts: list[int]
    """If a shape is a list, the members' indices. Not always there."""


class Overlap(Result):
    """A stretch that shapes share."""

    __slots__ = ()
    s: list[Number]
    """Its ends on the first shape, ascending. Not always there."""
    t: list[Number]
    """The same ends on the second shape. Not always there."""
    curve: Expression
    """Without a range, its equation. Not always there."""
    parts: list[int]
    """If a shape is a list, the members' indices. Not always there."""


class Bisection(Result):
    """Where following one pair of halves ends."""

    __slots__ = ()
    points: list[RoughCrossing]
    """The crossing, if one was found."""
    hulls_meet: bool
    """Whether the control polygons' hulls meet."""
    iterations: int
    """The steps that were taken."""
    guarantee: Literal["unproved"]
    """That nothing is proved."""


class RoughCrossing(Result):
    """A crossing in floating point."""

    __slots__ = ()
    point: tuple[float, ...]
    """The place."""
    s: float
    """Its parameter on the first curve."""
    t: float
    """Its parameter on the second curve."""


class Farthest(Result):
    """A place of one shape that is far from the other."""

    __slots__ = ()
    value: Number
    """Its distance."""
    points: list[tuple[Number, ...]]
    """The place, then its nearest points."""
    parameters: list[list[Number]]
    """For each point, its parameters; none on an implicit curve."""
    parts: list[int]
    """If a shape is a list, the members' indices. Not always there."""
    kind: Literal["end_of_a", "end_of_b", "common_normal", "two_nearest"]
    """Why it is farthest, with a for the place's shape."""
    from_: Literal["A", "B"]
    """The place's shape."""
    guarantee: Literal["exact"]
    """That the result is proved."""
    tied: bool
    """Whether other places are as far or as near to 128 bits."""


class Sampled(Result):
    """The farthest place that sampling finds."""

    __slots__ = ()
    value: float
    """Its distance."""
    points: list[tuple[float, ...]]
    """The place and its nearest point."""
    iterations: int
    """The steps that were taken."""
    guarantee: Literal["unproved lower bound"]
    """That a peak may be missed."""


class Within(Result):
    """Whether shapes are within a tolerance."""

    __slots__ = ()
    value: bool
    """The proved answer."""
    witness: Farthest
    """If not, a place that is farther. Not always there."""


class DistanceEquation(Result):
    """One equation for the common normals of two curves."""

    __slots__ = ()
    system: list[Polynomial | Number]
    """The equations that were eliminated from."""
    polynomial: Polynomial | Number
    """The square-free eliminant."""
    degree: int
    """Its degree in the unknown."""
    extraneous: list[Factor]
    """What was removed from the resultant."""
    steps: list[DerivationStep]
    """The derivation, if it was asked for. Not always there."""


class DerivationStep(Result):
    """A step of a derivation."""

    __slots__ = ()
    step: str
    """What was done."""
    results: list[Expression]
    """What came of it."""


class DegreeEntry(Result):
    """The degrees for a pair of families."""

    __slots__ = ()
    first: Any
    """The row, as it was given."""
    second: Any
    """The column."""
    offset: int
    """The degree of the offset method's equation."""
    lagrange: int
    """That of the Lagrange method's."""
    basis: Literal["symbolic", "random"]
    """Derived with symbolic coefficients, or counted on random members."""


class Construction(Result):
    """The solutions of a figure, and how to draw them."""

    __slots__ = ()
    steps: list[str]
    """The steps to the first solution."""
    tools: Literal["ruler_compass", "conics", "algebraic"]
    """The most that a solution needs."""
    freedom: int
    """The dimension of the largest family."""
    solutions: list[list[tuple[Number, ...] | Number]]
    """Without freedom, every real solution."""
    unknowns: list[str]
    """The names, in the order of each solution."""
    moving: list[str]
    """With freedom, the unknowns that move. Not always there."""
    example: list[tuple[Number, ...] | Number]
    """And a member of the family. Not always there."""
    conflict: list[int]
    """Without a solution, a smallest set of constraints that has none. Not always there."""


class TangentCircle(Result):
    """A circle that touches three objects."""

    __slots__ = ()
    center: tuple[Number, ...]
    """Its centre."""
    radius: Number
    """Its radius."""
    steps: list[str]
    """How to draw it."""


class Constructibility(Result):
    """A proved verdict for both kinds of tools."""

    __slots__ = ()
    ruler_compass: bool
    """Whether ruler and compass suffice."""
    conics: bool
    """Whether conics do."""
    tools: Literal["ruler_compass", "conics", "algebraic"]
    """The least that suffice."""
    reason: str
    """The proof, in words."""
    tower: list[TowerStep]
    """The steps that prove a yes."""


class TowerStep(Result):
    """A step of a tower of fields."""

    __slots__ = ()
    name: str
    """The name of the step's number."""
    polynomial: Polynomial | Number
    """Its equation, in that name and earlier ones."""
    degree: int
    """The degree in that name."""
    value: Number
    """The number, unless it depends on parameters. Not always there."""


class Claim(Result):
    """A printed value beside the derived one."""

    __slots__ = ()
    item: str
    """What it is."""
    printed: Any
    """The printed value."""
    derived: Any
    """The derived value."""
    verdict: Literal["agrees", "differs", "not printed"]
    """How they compare."""
    note: str
    """The note."""
