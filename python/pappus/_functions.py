"""The built-in functions. Generated from the built-ins' declarations by `UPDATE=1 cargo test`."""

# mypy: disable-error-code="empty-body"
# ruff: noqa: E501, F403, F405

from typing import Any, Literal, overload

from ._calls import builtin
from ._inputs import ConstraintLike, ExpressionLike, FileLike, Items, NumberLike, PointLike, RangeLike, ShapeLike
from ._results import *
from ._values import Constraint, Expression, Number, Polynomial, Shape

__all__ = [
    "diff",
    "subs",
    "coeff",
    "degree",
    "terms",
    "gcd",
    "prem",
    "factor",
    "squarefree",
    "sylvester",
    "resultant",
    "subresultants",
    "discriminant",
    "roots",
    "root",
    "count_roots",
    "sturm",
    "sqrt",
    "cbrt",
    "cos_degrees",
    "minpoly",
    "radicals",
    "digits",
    "solve",
    "charset",
    "triangularize",
    "eliminate",
    "prove",
    "line",
    "circle",
    "segment",
    "polyline",
    "bezier",
    "bspline",
    "path",
    "curve",
    "surface",
    "patch",
    "bspline_surface",
    "spline",
    "evaluate",
    "split",
    "transform",
    "distance",
    "distances",
    "normals",
    "extrema",
    "intersect",
    "hausdorff",
    "within",
    "distance_equation",
    "degree_table",
    "offset",
    "implicitize",
    "construct",
    "dist",
    "angle",
    "on",
    "collinear",
    "parallel",
    "perpendicular",
    "midpoint",
    "tangent",
    "apollonius",
    "conics_for",
    "constructible",
    "load",
    "plot",
    "latex",
]


@builtin
def diff(
    f: ExpressionLike,
    x: ExpressionLike,
    *,
    timeout: float | None = None,
) -> Expression:
    r"""The partial derivative of a polynomial or quotient.

    In the language: diff(f, x)

    >>> pappus.diff("x^3*y + 1/x", "x")
    (3*x^4*y - 1)/x^2
    """


@builtin
def subs(
    f: object,
    /,
    **values: ExpressionLike,
) -> Any:
    r"""Replaces variables, all at once, in a formula or in each item of a point or list.

    In the language: subs(f, x = e, ...)

    >>> pappus.subs("x^2 - y", x="y", y="x")
    -x + y^2
    >>> pappus.subs("x^2 + x", x=pappus.sqrt(2))
    3.41421356237310 = 2 + sqrt(2)
    """


@builtin
def coeff(
    f: ExpressionLike,
    x: ExpressionLike,
    k: int,
    *,
    timeout: float | None = None,
) -> Expression:
    r"""The coefficient of x^k.

    In the language: coeff(f, x, k)

    >>> pappus.coeff("(x + y)^4", "x", 2)
    6*y^2
    """


@builtin
def degree(
    f: ExpressionLike,
    x: ExpressionLike | None = None,
    *,
    timeout: float | None = None,
) -> int:
    r"""The degree in x, or the total degree; -1 for zero.

    In the language: degree(f, x) or degree(f)

    >>> pappus.degree("x^2*y^3 + x", "x")
    2
    """


@builtin
def terms(
    f: ExpressionLike,
    *,
    timeout: float | None = None,
) -> int:
    r"""The number of terms.

    In the language: terms(f)

    >>> pappus.terms("(x + y + z)^5")
    21
    """


@builtin
def gcd(
    f: ExpressionLike,
    g: ExpressionLike,
    *,
    timeout: float | None = None,
) -> Polynomial | Number:
    r"""The greatest common divisor, with the gcd of the contents as its own.

    In the language: gcd(f, g)

    >>> pappus.gcd("x^2 - y^2", "x^2 + 2x*y + y^2")
    x + y
    """


@builtin
def prem(
    f: ExpressionLike,
    g: ExpressionLike,
    x: ExpressionLike,
    *,
    timeout: float | None = None,
) -> Polynomial | Number:
    r"""The pseudo-remainder: that of lc(g)^(deg f - deg g + 1) f by g.

    In the language: prem(f, g, x)

    >>> pappus.prem("x^3 + 4", "y*x - 1", "x")
    4*y^3 + 1
    """


@builtin
def factor(
    f: ExpressionLike,
    *,
    timeout: float | None = None,
) -> Factorization:
    r"""The irreducible factors over the rationals.

    In the language: factor(f)

    >>> pappus.factor("2x^4 - 2y^4")
    Factorization(unit=2, factors=[Factor(factor=x - y, multiplicity=1), Factor(factor=x + y, multiplicity=1), Factor(factor=x^2 + y^2, multiplicity=1)])
    """


@builtin
def squarefree(
    f: ExpressionLike,
    *,
    timeout: float | None = None,
) -> Factorization:
    r"""The square-free decomposition, with one factor for each multiplicity.

    In the language: squarefree(f)

    >>> pappus.squarefree("(x - 1)^3*(x^2 + y)")
    Factorization(unit=1, factors=[Factor(factor=x^2 + y, multiplicity=1), Factor(factor=x - 1, multiplicity=3)])
    """


@builtin
def sylvester(
    f: ExpressionLike,
    g: ExpressionLike,
    x: ExpressionLike,
    *,
    timeout: float | None = None,
) -> list[list[Polynomial | Number]]:
    r"""The Sylvester matrix: the rows of f first, in descending powers.

    In the language: sylvester(f, g, x)

    >>> pappus.sylvester("a*x^2 + 4", "x - b", "x")
    [[a, 0, 4], [1, -b, 0], [0, 1, -b]]
    """


@builtin
def resultant(
    f: ExpressionLike,
    g: ExpressionLike,
    x: ExpressionLike,
    *,
    timeout: float | None = None,
) -> Polynomial | Number:
    r"""The determinant of the Sylvester matrix; 0 if f or g is 0.

    In the language: resultant(f, g, x)

    >>> pappus.resultant("x^2 + y^2 - 1", "x*y - 2", "x")
    y^4 - y^2 + 4
    """


@builtin
def subresultants(
    f: ExpressionLike,
    g: ExpressionLike,
    x: ExpressionLike,
    *,
    timeout: float | None = None,
) -> list[Polynomial | Number]:
    r"""The subresultants S_0 (the resultant), S_1, ... below the lower degree; item j has degree at most j.

    In the language: subresultants(f, g, x)

    >>> pappus.subresultants("x^3 + p*x + q", "3x^2 + p", "x")
    [4*p^3 + 27*q^2, 6*p*x + 9*q]
    """


@builtin
def discriminant(
    f: ExpressionLike,
    x: ExpressionLike,
    *,
    timeout: float | None = None,
) -> Polynomial | Number:
    r"""(-1)^(n(n-1)/2) resultant(f, f', x) / lc(f), for f of degree n.

    In the language: discriminant(f, x)

    >>> pappus.discriminant("a*x^2 + b*x + c", "x")
    -4*a*c + b^2
    """


@builtin
def roots(
    f: ExpressionLike,
    *,
    timeout: float | None = None,
) -> list[Root]:
    r"""The real roots, ascending.

    In the language: roots(f)

    >>> pappus.roots("(x^2 - 2)*(x - 1)^3")
    [Root(value=-1.41421356237310 = -sqrt(2), multiplicity=1), Root(value=1, multiplicity=3), Root(value=1.41421356237310 = sqrt(2), multiplicity=1)]
    """


@builtin
def root(
    f: ExpressionLike,
    k: int,
    *,
    timeout: float | None = None,
) -> Number:
    r"""The k-th distinct real root, counted from 0.

    In the language: root(f, k)

    >>> pappus.root("x^5 - x - 1", 0)
    1.16730397826142
    """


@builtin
def count_roots(
    f: ExpressionLike,
    range: RangeLike | None = None,
    *,
    timeout: float | None = None,
) -> int:
    r"""The number of distinct real roots; a range includes its ends.

    In the language: count_roots(f) or count_roots(f, a..b)

    >>> pappus.count_roots("x^3 - x", (0, 1))
    2
    """


@builtin
def sturm(
    f: ExpressionLike,
    *,
    timeout: float | None = None,
) -> list[Polynomial | Number]:
    r"""The Sturm sequence: f, f', then the negated remainders.

    In the language: sturm(f)

    >>> pappus.sturm("x^3 - 3x + 1")
    [x^3 - 3*x + 1, 3*x^2 - 3, 2*x - 1, 9/4]
    """


@builtin
def sqrt(
    r: NumberLike,
    *,
    timeout: float | None = None,
) -> Number:
    r"""The square root of a number that is not negative. Other roots are powers, as in r^(1/5).

    In the language: sqrt(r)

    >>> pappus.run("sqrt(5 + 2sqrt(6)) == sqrt(2) + sqrt(3)")
    True
    """


@builtin
def cbrt(
    r: NumberLike,
    *,
    timeout: float | None = None,
) -> Number:
    r"""The real cube root.

    In the language: cbrt(r)

    >>> pappus.run("cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5))")
    1
    """


@builtin
def cos_degrees(
    a: NumberLike,
    *,
    timeout: float | None = None,
) -> Number:
    r"""The exact cosine of an angle that is a rational number of degrees.

    In the language: cos_degrees(a)

    >>> pappus.cos_degrees(36)
    0.809016994374947 = 1/4 + sqrt(5)/4
    """


@builtin
def minpoly(
    r: NumberLike,
    *,
    timeout: float | None = None,
) -> Polynomial | Number:
    r"""The minimal polynomial in x, with coprime integer coefficients.

    In the language: minpoly(r)

    >>> pappus.minpoly("sqrt(2) + sqrt(3)")
    x^4 - 10*x^2 + 1
    """


@builtin
def radicals(
    r: NumberLike,
    *,
    timeout: float | None = None,
) -> Number:
    r"""A closed form of a number of degree at most 4, or of square roots that denest into a sum. A cubic with three
    real roots needs cos and acos.

    In the language: radicals(r)

    >>> pappus.radicals(pappus.root("x^3 - x - 1", 0))
    cbrt(1/2 + sqrt(69)/18) + cbrt(1/2 - sqrt(69)/18)
    >>> pappus.radicals(pappus.sqrt("5 + 2*sqrt(6)"))
    sqrt(2) + sqrt(3)
    """


@builtin
def digits(
    r: NumberLike,
    n: int,
    *,
    timeout: float | None = None,
) -> str:
    r"""A number to n significant digits, as a string.

    In the language: digits(r, n)

    >>> pappus.digits(pappus.sqrt(2), 40)
    '1.414213562373095048801688724209698078570'
    """


@builtin
def solve(
    polys: ExpressionLike | Items[ExpressionLike],
    vars: ExpressionLike | Items[ExpressionLike],
    *,
    timeout: float | None = None,
) -> Solutions:
    r"""All solutions of a system: the real ones if they are finitely many, or else a decomposition.

    In the language: solve(polys, vars)

    >>> pappus.solve(["x^2 + y^2 = 4", "y = x^2"], ["x", "y"])
    Solutions(dimension=0, complex=4, solutions=[[-1.24962106768765 = -sqrt(-1/2 + sqrt(17)/2), 1.56155281280883 = -1/2 + sqrt(17)/2], [1.24962106768765 = sqrt(-1/2 + sqrt(17)/2), 1.56155281280883 = -1/2 + sqrt(17)/2]])
    >>> pappus.solve(["x*y", "x*z"], ["x", "y", "z"])
    Solutions(dimension=2, components=[SolutionFamily(dimension=2, chain=[x], nonzero=[]), SolutionFamily(dimension=1, chain=[y, z], nonzero=[x])])
    """


@builtin
def charset(
    polys: ExpressionLike | Items[ExpressionLike],
    vars: ExpressionLike | Items[ExpressionLike],
    *,
    timeout: float | None = None,
) -> list[Polynomial | Number]:
    r"""Wu's characteristic set. The vars ascend, and other names are parameters; [1] if the system is contradictory.

    In the language: charset(polys, vars)

    >>> pappus.charset(["x^2 + y^2 - u", "x*y - 1"], ["x", "y"])
    [u*x^2 - x^4 - 1, x*y - 1]
    """


@overload
def triangularize(
    polys: ExpressionLike | Items[ExpressionLike],
    vars: ExpressionLike | Items[ExpressionLike],
    *,
    generic: bool | None = False,
    steps: Literal[False] | None = False,
    timeout: float | None = None,
) -> list[Component]: ...
@overload
def triangularize(
    polys: ExpressionLike | Items[ExpressionLike],
    vars: ExpressionLike | Items[ExpressionLike],
    *,
    generic: bool | None = False,
    steps: Literal[True],
    timeout: float | None = None,
) -> Decomposition: ...
@overload
def triangularize(
    polys: ExpressionLike | Items[ExpressionLike],
    vars: ExpressionLike | Items[ExpressionLike],
    *,
    generic: bool | None = False,
    steps: bool | None = False,
    timeout: float | None = None,
) -> list[Component] | Decomposition: ...
@builtin
def triangularize(
    polys: ExpressionLike | Items[ExpressionLike],
    vars: ExpressionLike | Items[ExpressionLike],
    *,
    generic: bool | None = False,
    steps: bool | None = False,
    timeout: float | None = None,
) -> list[Component] | Decomposition:
    r"""The zero decomposition, in reduced chains. Special values of parameters get their own chains, unless generic is
    true.

    In the language: triangularize(polys, vars, generic = false, steps = false)

    >>> pappus.triangularize(["a*x^2 + x - 1"], ["x"])
    [Component(chain=[a*x^2 + x - 1], nonzero=[a]), Component(chain=[a, x - 1], nonzero=[])]
    """


@builtin
def eliminate(
    polys: ExpressionLike | Items[ExpressionLike],
    vars: ExpressionLike | Items[ExpressionLike],
    *,
    timeout: float | None = None,
) -> list[Polynomial | Number]:
    r"""Square-free polynomials in the other names that cut out the closure of the projection: one for a hypersurface,
    none for the whole space, [1] for the empty set.

    In the language: eliminate(polys, vars)

    >>> pappus.eliminate(["x - t^2", "y - t^3"], ["t"])
    [x^3 - y^2]
    """


@builtin
def prove(
    hypotheses: ExpressionLike | Items[ExpressionLike],
    conclusion: ExpressionLike,
    vars: ExpressionLike | Items[ExpressionLike],
    *,
    timeout: float | None = None,
) -> Proof:
    r"""Whether a conclusion follows from the hypotheses, for general values of the names other than vars.

    In the language: prove(hypotheses, conclusion, vars)

    >>> pappus.prove(["2x - a", "2y - b"], "x^2 + y^2 = (x - a)^2 + y^2", ["x", "y"])
    Proof(verdict='true', conditions=[], components=[Case(chain=[a - 2*x, b - 2*y], holds=True)])
    """


@builtin
def line(
    p: PointLike | ExpressionLike,
    q: PointLike | ExpressionLike,
    *,
    timeout: float | None = None,
) -> Shape:
    r"""The whole line through two points. In the plane it is an implicit curve; in space it runs from P at 0 to Q at 1.

    In the language: line(P, Q)

    >>> pappus.line((0, 1), (2, 2))
    x - 2*y + 2 = 0
    """


@builtin
def circle(
    center: PointLike | ExpressionLike,
    radius: NumberLike | ExpressionLike,
    *,
    timeout: float | None = None,
) -> Shape:
    r"""The circle around a plane point, as an implicit curve.

    In the language: circle(P, r)

    >>> pappus.circle((1, 0), pappus.sqrt(2))
    x^2 - 2*x + y^2 - 1 = 0
    """


@builtin
def segment(
    p: PointLike,
    q: PointLike,
    *,
    timeout: float | None = None,
) -> Shape:
    r"""The straight piece from P at 0 to Q at 1.

    In the language: segment(P, Q)

    >>> pappus.distance((1, 1), pappus.segment((0, 0), (4, 0))).parameters
    [[], [0.25]]
    """


@builtin
def polyline(
    points: Items[PointLike],
    *,
    closed: bool | None = False,
    timeout: float | None = None,
) -> Shape:
    r"""Straight pieces; piece i runs over i..i+1.

    In the language: polyline([P, ...], closed = false)

    >>> pappus.evaluate(pappus.polyline([(0, 0), (2, 0), (2, 2)]), "1.5")
    (2, 1)
    """


@builtin
def bezier(
    points: Items[PointLike],
    *,
    weights: Items[NumberLike] | None = None,
    timeout: float | None = None,
) -> Shape:
    r"""A Bézier curve of any degree over 0..1, in the plane or in space. Positive weights make it rational.

    In the language: bezier([P, ...], weights = [...])

    >>> pappus.evaluate(pappus.bezier([(1, 0), (1, 1), (0, 1)], weights=[1, 1, 2]), "1/2")
    (0.6, 0.8)
    """


@builtin
def bspline(
    points: Items[PointLike],
    *,
    degree: int | None = None,
    knots: Items[NumberLike] | None = None,
    weights: Items[NumberLike] | None = None,
    closed: bool | None = False,
    timeout: float | None = None,
) -> Shape:
    r"""A B-spline or NURBS curve. Without knots an open one is clamped and uniform over 0..1, and piece i of a closed
    one runs over i..i+1. For n points, an open one takes n + degree + 1 knots and a closed one n + 1.

    In the language: bspline([P, ...], degree = 3, knots = [...], weights = [...], closed = false)

    >>> pappus.evaluate(pappus.bspline([(0, 0), (6, 0), (6, 6), (0, 6)], closed=True), 0)
    (5, 1)
    """


@builtin
def path(
    data: str,
    *,
    timeout: float | None = None,
) -> Shape:
    r"""SVG path data, with exact arcs. Drawing command i runs over i..i+1.

    In the language: path("M 0 0 C ...")

    >>> pappus.distance((0, 3), pappus.path("M -1 0 A 1 1 0 0 0 1 0")).value
    2
    """


@builtin
def curve(
    coordinates: PointLike,
    t: ExpressionLike | None = None,
    /,
    **ranges: RangeLike,
) -> Shape:
    r"""A rational parametric curve over the whole line or a range, in the plane or in space.

    In the language: curve((X, Y), t) or curve((X, Y), t = a..b)

    >>> pappus.distance(pappus.curve(("t", "t^2"), "t"), (0, 2)).value
    1.32287565553230 = sqrt(7)/2
    """


@builtin
def surface(
    coordinates: PointLike,
    u: ExpressionLike | None = None,
    v: ExpressionLike | None = None,
    /,
    **ranges: RangeLike,
) -> Shape:
    r"""A rational parametric surface without poles.

    In the language: surface((X, Y, Z), u = a..b, v = c..d)

    >>> pappus.distance((0, 0, 3), pappus.surface(("u", "v", "u^2 + v^2"), u=(-4, 4), v=(-4, 4))).value
    1.65831239517770 = sqrt(11)/2
    """


@builtin
def patch(
    rows: Items[Items[PointLike]],
    *,
    weights: Items[Items[NumberLike]] | None = None,
    timeout: float | None = None,
) -> Shape:
    r"""A Bézier patch over the unit square; the outer list runs along u.

    In the language: patch([[P, ...], ...], weights = [[...], ...])

    >>> pappus.evaluate(pappus.patch([[(0, 0, 0), (0, 1, 0)], [(1, 0, 0), (1, 1, 1)]]), "1/2", "1/2")
    (0.5, 0.5, 0.25)
    """


@builtin
def bspline_surface(
    rows: Items[Items[PointLike]],
    *,
    degree: int | Items[int] | None = None,
    knots: Items[Items[NumberLike]] | None = None,
    weights: Items[Items[NumberLike]] | None = None,
    closed: bool | Items[bool] | None = None,
    timeout: float | None = None,
) -> Shape:
    r"""A B-spline or NURBS surface. Each option holds what bspline takes, for u and then v; one degree serves both.

    In the language: bspline_surface([[P, ...], ...], degree = [3, 3], knots = [[...], [...]], weights = [[...],
    ...], closed = [false, false])

    >>> pappus.evaluate(pappus.bspline_surface([[(0, 0, 0), (0, 1, 0)], [(1, 0, 1), (1, 1, 1)], [(2, 0, 0), (2, 1, 0)]]), "1/2", 1)
    (1, 1, 0.5)
    """


@builtin
def spline(
    pieces: Items[ShapeLike],
    *,
    ranges: Items[RangeLike | Items[RangeLike]] | None = None,
    timeout: float | None = None,
) -> Shape:
    r"""Bézier curves in a row, or patches, as one shape; a patch takes two ranges. By default piece i runs over
    i..i+1.

    In the language: spline([B, ...], ranges = [a..b, ...])

    >>> pappus.spline([pappus.segment((0, 0), (1, 0)), pappus.bezier([(1, 0), (2, 0), (2, 1)])])
    spline([bezier([(0, 0), (1, 0)]), bezier([(1, 0), (2, 0), (2, 1)])])
    """


@builtin
def evaluate(
    shape: ShapeLike,
    t: NumberLike | Items[NumberLike],
    v: NumberLike | None = None,
    *,
    timeout: float | None = None,
) -> tuple[Number, ...]:
    r"""The point of a parametric shape.

    In the language: evaluate(A, t) or evaluate(S, u, v)

    >>> pappus.evaluate(pappus.bezier([(0, 0), (1, 2), (2, 0)]), "1/2")
    (1, 1)
    """


@builtin
def split(
    shape: ShapeLike,
    t: NumberLike,
    *,
    along: Literal["u", "v"] | None = "u",
    timeout: float | None = None,
) -> list[Shape]:
    r"""The two parts before and after a parameter value; they keep the shape's parameters.

    In the language: split(A, t, along = "u")

    >>> pappus.split(pappus.bezier([(0, 0), (2, 4), (4, 0)]), "1/2")[0]
    spline([bezier([(0, 0), (1, 2), (2, 2)])], ranges = [0..1/2])
    """


@builtin
def transform(
    shape: ShapeLike,
    *,
    matrix: Items[Items[NumberLike]] | None = None,
    scale: NumberLike | None = None,
    rotate: NumberLike | None = None,
    shift: PointLike | None = None,
    timeout: float | None = None,
) -> Shape | tuple[Number, ...]:
    r"""The image under the given maps, in that order. A rotation is about the origin or the z axis.

    In the language: transform(A, matrix = [[a, b], [c, d]], scale = 1, rotate = degrees, shift = (0, 0))

    >>> pappus.transform("x^2 + 4y^2 = 4", rotate=90, shift=(3, 0))
    4*x^2 - 24*x + y^2 + 32 = 0
    """


@overload
def distance(
    a: ShapeLike,
    b: ShapeLike,
    *,
    method: Literal["auto", "symbolic"] | None = "auto",
    timeout: float | None = None,
) -> Nearest: ...
@overload
def distance(
    a: ShapeLike,
    b: ShapeLike,
    *,
    method: Literal["newton"],
    timeout: float | None = None,
) -> Projection: ...
@overload
def distance(
    a: ShapeLike,
    b: ShapeLike,
    *,
    method: Literal["auto", "symbolic", "newton"] | None = "auto",
    timeout: float | None = None,
) -> Nearest | Projection: ...
@builtin
def distance(
    a: ShapeLike,
    b: ShapeLike,
    *,
    method: Literal["auto", "symbolic", "newton"] | None = "auto",
    timeout: float | None = None,
) -> Nearest | Projection:
    r"""The global minimum of the distance. "symbolic" uses algebra alone, and decides every tie. "newton" is the
    unproved discrete Newton method for a point and a surface.

    In the language: distance(A, B, method = "auto")

    >>> pappus.distance("x^2 + 2y^2 = 1", "2(x - 10)^2 + (y - 2)^2 = 1")
    Nearest(value=8.48718829088197, attained=True, points=[(0.990499155954531, 0.0972404803910446), (9.31867203191895, 1.73244738868572)], parameters=[[], []], guarantee='exact', tied=False)
    >>> pappus.distance("x*y = 1", "y = 0")
    Nearest(value=0, attained=False, points=[], parameters=[], guarantee='exact', tied=False)
    """


@builtin
def distances(
    many: Items[ShapeLike],
    b: ShapeLike,
    *,
    timeout: float | None = None,
) -> list[Nearest]:
    r"""The distance of each shape of a list from one shape, computed on all threads.

    In the language: distances([A, ...], B)

    >>> pappus.distances([(0, 2), (3, 0)], pappus.circle((0, 0), 1))[1].value
    2
    """


@builtin
def normals(
    a: ShapeLike,
    b: ShapeLike,
    *,
    timeout: float | None = None,
) -> list[Normal]:
    r"""Every real common normal, by ascending length. At a singular point every line is normal, and a place where
    curves touch is a normal of length 0.

    In the language: normals(A, B)

    >>> pappus.normals((3, 0), "x^2 + 4y^2 = 4")
    [Normal(value=1, points=[(3, 0), (2, 0)]), Normal(value=5, points=[(3, 0), (-2, 0)])]
    """


@builtin
def extrema(
    a: ShapeLike,
    b: ShapeLike,
    *,
    timeout: float | None = None,
) -> list[Extremum]:
    r"""Every local minimum and maximum of the distance between points and parametric shapes, at ends and edges too, by
    ascending value.

    In the language: extrema(A, B)

    >>> result = pappus.extrema((1, "1/2"), pappus.bezier([(0, 1), (1, -1), (2, 1)]))
    """


@overload
def intersect(
    a: ShapeLike,
    b: ShapeLike | None = None,
    *,
    method: Literal["auto", "symbolic"] | None = "auto",
    timeout: float | None = None,
) -> Intersection: ...
@overload
def intersect(
    a: ShapeLike,
    b: ShapeLike | None = None,
    *,
    method: Literal["bisection"],
    timeout: float | None = None,
) -> Bisection: ...
@overload
def intersect(
    a: ShapeLike,
    b: ShapeLike | None = None,
    *,
    method: Literal["auto", "symbolic", "bisection"] | None = "auto",
    timeout: float | None = None,
) -> Intersection | Bisection: ...
@builtin
def intersect(
    a: ShapeLike,
    b: ShapeLike | None = None,
    *,
    method: Literal["auto", "symbolic", "bisection"] | None = "auto",
    timeout: float | None = None,
) -> Intersection | Bisection:
    r"""Where two plane shapes meet, or one meets itself (s < t; for an implicit curve its singular points). Only
    parametric shapes have s or t. "symbolic" uses algebra alone. "bisection" is the unproved method for two Bézier
    curves that follows one pair of halves.

    In the language: intersect(A, B, method = "auto") or intersect(A)

    >>> pappus.intersect("x^2 + y^2 = 16", "y = x^2 - 4")
    Intersection(points=[Crossing(point=(-2.64575131106459 = -sqrt(7), 3), tangent=False), Crossing(point=(0, -4), tangent=True), Crossing(point=(2.64575131106459 = sqrt(7), 3), tangent=False)], overlaps=[])
    >>> pappus.intersect(pappus.segment((0, 0), (2, 0)), pappus.segment((3, 0), (1, 0)))
    Intersection(points=[], overlaps=[Overlap(s=[0.5, 1], t=[1, 0.5])])
    """


@overload
def hausdorff(
    a: ShapeLike,
    b: ShapeLike,
    *,
    directed: bool | None = False,
    method: Literal["auto", "symbolic"] | None = "auto",
    samples: int | None = 100,
    timeout: float | None = None,
) -> Farthest: ...
@overload
def hausdorff(
    a: ShapeLike,
    b: ShapeLike,
    *,
    directed: bool | None = False,
    method: Literal["sampling"],
    samples: int | None = 100,
    timeout: float | None = None,
) -> Sampled: ...
@overload
def hausdorff(
    a: ShapeLike,
    b: ShapeLike,
    *,
    directed: bool | None = False,
    method: Literal["auto", "symbolic", "sampling"] | None = "auto",
    samples: int | None = 100,
    timeout: float | None = None,
) -> Farthest | Sampled: ...
@builtin
def hausdorff(
    a: ShapeLike,
    b: ShapeLike,
    *,
    directed: bool | None = False,
    method: Literal["auto", "symbolic", "sampling"] | None = "auto",
    samples: int | None = 100,
    timeout: float | None = None,
) -> Farthest | Sampled:
    r"""The greatest distance from a point of A to B, and unless directed also from B to A. "symbolic" decides every
    tie. "sampling" is the unproved method that refines the peaks among samples.

    In the language: hausdorff(A, B, directed = false, method = "auto", samples = 100)

    >>> pappus.hausdorff("x^2/16 + y^2 = 1", pappus.circle((0, 0), 1)).value
    3
    >>> pappus.hausdorff(pappus.segment((0, 0), (4, 0)), [(0, 1), (4, 2)], directed=True)
    Farthest(value=2.57694101601104 = 5*sqrt(17)/8, points=[(2.375, 0), (0, 1), (4, 2)], parameters=[[0.59375], [], []], parts=[0, 0, 1], kind='two_nearest', from='A', guarantee='exact', tied=False)
    """


@builtin
def within(
    a: ShapeLike,
    b: ShapeLike,
    tolerance: NumberLike,
    *,
    directed: bool | None = False,
    timeout: float | None = None,
) -> Within:
    r"""Whether the Hausdorff distance is at most the tolerance, proved.

    In the language: within(A, B, tolerance, directed = false)

    >>> pappus.within(pappus.bezier([(1, 0), (1, "0.55"), ("0.55", 1), (0, 1)]), pappus.circle((0, 0), 1), "0.002", directed=True)
    Within(value=True)
    """


@builtin
def distance_equation(
    a: ShapeLike,
    b: ShapeLike,
    *,
    method: Literal["offset", "lagrange"] | None = "offset",
    steps: bool | None = False,
    timeout: float | None = None,
) -> DistanceEquation:
    r"""The equation of the offset method: with q = p + alpha grad f(p), the square-free polynomial whose roots are the
    complex solutions' alpha. Names other than x and y are parameters. "lagrange" gives the equation of all critical
    pairs, in the first curve's parameter s.

    In the language: distance_equation(A, B, method = "offset", steps = false)

    >>> pappus.distance_equation("a*x + b*y + c", "x^2 - 2p*y").polynomial
    2*a^2*alpha*b + a^2*p + 2*alpha*b^3 - 2*b*c
    >>> pappus.distance_equation("x^2 + 2y^2 = 1", "2(x - 10)^2 + (y - 2)^2 = 1").extraneous
    [Factor(factor=4*alpha + 1, multiplicity=4), Factor(factor=8*alpha + 3, multiplicity=2)]
    """


@builtin
def degree_table(
    rows: ShapeLike | Items[ShapeLike],
    columns: ShapeLike | Items[ShapeLike] | None = None,
    *,
    timeout: float | None = None,
) -> list[DegreeEntry]:
    r"""The degrees of both distance equations for pairs of families. A family is an equation with parameters, or
    "line", "parabola", "conic", "cubic", "quartic", "quintic" or "sextic".

    In the language: degree_table([F, ...]) or degree_table([F, ...], [G, ...])

    >>> pappus.degree_table("cubic", ["line", "conic"])
    [DegreeEntry(first='cubic', second='line', offset=6, lagrange=9, basis='random'), DegreeEntry(first='cubic', second='conic', offset=30, lagrange=36, basis='random')]
    """


@builtin
def offset(
    curve: ShapeLike,
    d: ExpressionLike,
    *,
    timeout: float | None = None,
) -> Expression:
    r"""The equation of both offsets of a plane curve at distance d, which may be symbolic, without extraneous factors.

    In the language: offset(A, d)

    >>> pappus.offset("x^2 + y^2 = 4", "d")
    d^4 - 2*d^2*x^2 - 2*d^2*y^2 - 8*d^2 + x^4 + 2*x^2*y^2 - 8*x^2 + y^4 - 8*y^2 + 16
    """


@builtin
def implicitize(
    shape: ShapeLike,
    *,
    timeout: float | None = None,
) -> Polynomial | Number | list[Polynomial | Number]:
    r"""The equation of a parametric plane curve or surface, without extraneous factors; a list of equations for a curve
    in space.

    In the language: implicitize(A)

    >>> pappus.implicitize(pappus.curve(("3t/(1 + t^3)", "3t^2/(1 + t^3)"), "t"))
    x^3 - 3*x*y + y^3
    """


@builtin
def construct(
    constraints: ConstraintLike | Items[ConstraintLike],
    unknowns: ExpressionLike | Items[ExpressionLike],
    *,
    order: ExpressionLike | Items[ExpressionLike] | None = None,
    near: Items[PointLike | NumberLike] | None = None,
    timeout: float | None = None,
) -> Construction:
    r"""Every real solution for the unknown points and numbers. near gives rough positions and selects one solution or
    family; order says which points to take first.

    In the language: construct(constraints, [P, Q, ...], order = [...], near = [...])

    >>> pappus.construct(["dist(P, (0, 0)) = 5", "dist(P, (6, 0)) = 5"], ["P"])
    Construction(steps=['INTER(P, circle of dist(P, (0, 0)) = 5, circle of dist(P, (6, 0)) = 5)'], tools='ruler_compass', freedom=0, solutions=[[(3, 4)], [(3, -4)]], unknowns=['P'])
    >>> pappus.construct([pappus.tangent(pappus.circle("C", "r"), "y = 0"), pappus.on("C", "x = 1"), pappus.on((0, 1), pappus.circle("C", "r"))], ["C", "r"]).solutions
    [[(1, 1), 1]]
    """


@builtin
def dist(
    p: ShapeLike | ExpressionLike,
    q: ShapeLike | ExpressionLike,
    *,
    timeout: float | None = None,
) -> Number | Constraint:
    r"""The distance from a point to a point or line, for constraints that are linear in such distances.

    In the language: dist(P, Q) or dist(P, L)

    >>> pappus.run("dist(P, (0, 0)) + dist(P, (6, 0)) = 10")
    dist(P, (0, 0)) + dist(P, (6, 0)) = 10
    """


@builtin
def angle(
    p: PointLike | ExpressionLike,
    q: PointLike | ExpressionLike,
    r: PointLike | ExpressionLike,
    *,
    timeout: float | None = None,
) -> Constraint:
    r"""The constraint that the unsigned angle at Q has a rational number of degrees.

    In the language: angle(P, Q, R) = degrees

    >>> pappus.construct(["angle((1, 0), (0, 0), P) = 60", "dist(P, (0, 0)) = 2"], ["P"]).solutions
    [[(1, 1.73205080756888 = sqrt(3))], [(1, -1.73205080756888 = -sqrt(3))]]
    """


@builtin
def on(
    p: PointLike | ExpressionLike,
    shape: ShapeLike | ExpressionLike,
    *,
    timeout: float | None = None,
) -> Constraint:
    r"""The constraint that a point is on a shape, which may be a line or circle with unknowns.

    In the language: on(P, shape)

    >>> pappus.construct([pappus.on("P", "y = x^2"), pappus.on("P", pappus.segment((0, 2), (2, 0)))], ["P"]).solutions
    [[(1, 1)]]
    """


@builtin
def collinear(
    p: PointLike | ExpressionLike,
    q: PointLike | ExpressionLike,
    r: PointLike | ExpressionLike,
    *,
    timeout: float | None = None,
) -> Constraint:
    r"""The constraint that three points are on one line.

    In the language: collinear(P, Q, R)

    >>> pappus.construct([pappus.collinear((0, 0), (1, 1), "P"), pappus.on("P", "x = 3")], ["P"]).solutions
    [[(3, 3)]]
    """


@builtin
def parallel(
    p: PointLike | ExpressionLike,
    q: PointLike | ExpressionLike,
    r: PointLike | ExpressionLike,
    s: PointLike | ExpressionLike,
    *,
    timeout: float | None = None,
) -> Constraint:
    r"""The constraint that PQ is parallel to RS.

    In the language: parallel(P, Q, R, S)

    >>> pappus.construct([pappus.parallel((0, 0), (1, 2), (1, 0), "P"), pappus.on("P", "y = 4")], ["P"]).solutions
    [[(3, 4)]]
    """


@builtin
def perpendicular(
    p: PointLike | ExpressionLike,
    q: PointLike | ExpressionLike,
    r: PointLike | ExpressionLike,
    s: PointLike | ExpressionLike,
    *,
    timeout: float | None = None,
) -> Constraint:
    r"""The constraint that PQ is perpendicular to RS.

    In the language: perpendicular(P, Q, R, S)

    >>> pappus.construct([pappus.perpendicular((0, 0), "P", (4, 0), "P")], ["P"]).freedom
    1
    """


@builtin
def midpoint(
    m: PointLike | ExpressionLike,
    p: PointLike | ExpressionLike,
    q: PointLike | ExpressionLike,
    *,
    timeout: float | None = None,
) -> Constraint:
    r"""The constraint that M is midway between P and Q.

    In the language: midpoint(M, P, Q)

    >>> pappus.construct([pappus.midpoint((1, 1), (0, 3), "Q")], ["Q"]).solutions
    [[(2, -1)]]
    """


@builtin
def tangent(
    a: ShapeLike | ExpressionLike,
    b: ShapeLike | ExpressionLike,
    *,
    timeout: float | None = None,
) -> Constraint:
    r"""The constraint that a circle, whose centre and radius may be unknown, touches a line or circle.

    In the language: tangent(circle(C, r), A)

    >>> pappus.construct([pappus.tangent(pappus.circle("C", 1), "x = 0"), pappus.tangent(pappus.circle("C", 1), pappus.circle((3, 0), 1))], ["C"]).solutions
    [[(1, 0)]]
    """


@builtin
def apollonius(
    a: ShapeLike,
    b: ShapeLike,
    c: ShapeLike,
    *,
    timeout: float | None = None,
) -> list[TangentCircle]:
    r"""Every circle through or tangent to three points, lines or circles, but for the given ones.

    In the language: apollonius(A, B, C)

    >>> pappus.apollonius((0, 0), (6, 0), (0, 8))
    [TangentCircle(center=(3, 4), radius=5, steps=['INTER(center, line of objects 0 and 1, line of objects 0 and 2)', 'CIRCLE(center, touching object 0)'])]
    """


@builtin
def conics_for(
    f: ExpressionLike,
    x: ExpressionLike | None = None,
    *,
    timeout: float | None = None,
) -> list[Polynomial | Number]:
    r"""Two conics that meet once above each root x of a cubic or quartic, and nowhere else.

    In the language: conics_for(f) or conics_for(f, x)

    >>> pappus.conics_for("x^3 - 2")
    [-x^2 + y, x*y - 2]
    """


@builtin
def constructible(
    subject: ExpressionLike | Items[ExpressionLike],
    vars: ExpressionLike | Items[ExpressionLike] | None = None,
    *,
    timeout: float | None = None,
) -> Constructibility:
    r"""Whether a number, or every solution of a system with parameters, can be constructed.

    In the language: constructible(r) or constructible(polys, vars)

    >>> result = pappus.constructible(pappus.cos_degrees(20))
    >>> pappus.constructible(["4x^3 - 3x = c"], ["x"]).reason
    "a tower with steps of degrees [3] reaches it; but for c = 8, with the polynomial of x: modulo 5 the polynomial's factors have degrees [3], so the Galois group's order is no power of 2"
    """


@builtin
def load(
    file: FileLike,
    *,
    id: str | None = None,
    layer: str | None = None,
    hidden: bool | None = False,
    flatten: bool | None = False,
    columns: Items[str | int] | None = None,
    sheet: str | int | None = None,
    decimal: Literal[".", ","] | None = None,
    timeout: float | None = None,
) -> Shape | list[tuple[Number, ...]]:
    r"""The outlines of an SVG or DXF drawing as one shape, or the rows of a table as a list of points. id picks an SVG
    element, and layer a DXF layer. hidden also reads what is not shown, and flatten drops z. columns and sheet take
    names, or numbers counted from 1; decimal is a table's decimal mark. All that is skipped is named in a warning.

    In the language: load("file", id = "...", layer = "...", hidden = false, flatten = false, columns = ["x", "y"],
    sheet = "...", decimal = ".")

    >>> result = pappus.distance((0, 0), pappus.load("examples/data/bracket.dxf")).value
    >>> result = pappus.polyline(pappus.load("examples/data/profile.csv"))
    """


@overload
def plot(
    item: object,
    *more: object,
    file: None = None,
    title: str | None = "",
    labels: str | Items[str] | None = None,
    view: Items[RangeLike] | None = None,
    y_axis: Literal["up", "down"] | None = None,
    svg: bool | None = False,
    timeout: float | None = None,
) -> str: ...
@overload
def plot(
    item: object,
    *more: object,
    file: FileLike,
    title: str | None = "",
    labels: str | Items[str] | None = None,
    view: Items[RangeLike] | None = None,
    y_axis: Literal["up", "down"] | None = None,
    svg: bool | None = False,
    timeout: float | None = None,
) -> None: ...
@overload
def plot(
    item: object,
    *more: object,
    file: FileLike | None = None,
    title: str | None = "",
    labels: str | Items[str] | None = None,
    view: Items[RangeLike] | None = None,
    y_axis: Literal["up", "down"] | None = None,
    svg: bool | None = False,
    timeout: float | None = None,
) -> str | None: ...
@builtin
def plot(
    item: object,
    *more: object,
    file: FileLike | None = None,
    title: str | None = "",
    labels: str | Items[str] | None = None,
    view: Items[RangeLike] | None = None,
    y_axis: Literal["up", "down"] | None = None,
    svg: bool | None = False,
    timeout: float | None = None,
) -> str | None:
    r"""A picture of shapes and results, in an SVG or PNG file. Without a file the result is the picture as text for a
    terminal, or as an SVG document if svg is true. labels name the shapes, and view gives the ranges of x and y. y
    runs down if a shape was loaded from SVG, unless y_axis says otherwise.

    In the language: plot(A, ..., file = "out.svg", title = "", labels = [...], view = [a..b, c..d], y_axis = "up",
    svg = false)

    >>> result = pappus.plot("y^2 = x^3 - x", (2, 0), pappus.distance("y^2 = x^3 - x", (2, 0)))
    """


@builtin
def latex(
    value: object,
    *,
    timeout: float | None = None,
) -> str:
    r"""Any value as LaTeX for math mode; it needs amsmath.

    In the language: latex(value)

    >>> pappus.latex("alpha^2/3 - x1")
    '\\frac{1}{3} \\alpha^{2} - x_{1}'
    """
