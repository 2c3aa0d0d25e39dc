import pickle
from fractions import Fraction

import pappus
import pytest
import sympy
from sympy import Dummy, Point, Rational, Symbol, sqrt

x, y = sympy.symbols("x y")


def through(value):
    return pappus.run("a", a=value).to_sympy()


@pytest.mark.parametrize(
    "symbol",
    [
        *map(Symbol, ["xy", "true", "help", "line", "x_{1}", "x₁", "a'", "1", "", "_a", "\\alpha", "α", "a b", "ans"]),
        Symbol("r", positive=True),
        Dummy("x"),
    ],
)
def test_a_symbol_stays_itself(symbol):
    derivative = pappus.diff(symbol**3 * x * y, symbol)
    for value in (derivative, pickle.loads(pickle.dumps(derivative)), pappus.run("[a + 0]", a=derivative)[0]):
        assert value.to_sympy() == 3 * symbol**2 * x * y
    assert pappus.factor(symbol**2).factors[0].factor.to_sympy() == symbol


def test_different_symbols_never_merge():
    first, second = Dummy("t"), Dummy("t")
    assert through(first - second) == first - second
    assert pappus.subs(Symbol("xy") + first, xy=2, t=3) == 5
    with pytest.raises(pappus.DomainError, match="several SymPy symbols"):
        pappus.subs(first - second, t=1)
    with pytest.raises(pappus.DomainError, match="two different SymPy symbols are named `x`"):
        pappus.diff(Symbol("x", real=True) ** 2, x)
    assert (pappus.diff(x * y, x) * Symbol("x", real=True)).to_sympy() == y * Symbol("x", real=True)


@pytest.mark.parametrize(
    "value",
    [
        sympy.cbrt(-8),
        (1 - sqrt(2)) ** Rational(1, 3),
        sympy.Poly(x**2 + 1, modulus=2),
        sympy.I,
        sympy.pi,
        sympy.oo,
        sympy.nan,
        sqrt(x),
        2**x,
        sympy.cos(1),
        sympy.CRootOf(x**2 + x + 1, 0),
        Symbol("A", commutative=False),
        x > 0,
        sympy.Interval.open(0, 1),
        sympy.Plane((0, 0, 0), (1, 0, 0)),
        sympy.Ellipse((0, 0), x, 1),
    ],
)
def test_what_has_no_counterpart_is_refused(value):
    with pytest.raises(pappus.DomainError):
        pappus.run("a", a=value)


@pytest.mark.parametrize(
    "value",
    [
        sympy.real_root(-8, 3),
        sympy.real_root(1 - sqrt(2), 3),
        sympy.GoldenRatio,
        sympy.AlgebraicNumber(sqrt(2) + 1),
        sympy.cos(sympy.pi / 7) + sympy.tan(sympy.pi / 7),
        sympy.sin(sympy.pi / 9),
        sympy.CRootOf(3 * x**3 - 9 * x + 1, 1),
        (sqrt(2) * x + 1) / (y - sqrt(3)),
        sympy.Float("0.1", 40),
    ],
)
def test_values_keep_their_meaning(value):
    assert abs((through(value) - value.as_expr()).subs({x: 2, y: 5}).evalf(50, chop=1e-45)) < 1e-39


@pytest.mark.parametrize("polynomial", [x**3 - 3 * x + 1, x**3 + x + 1, x**4 - x - 1, x**4 - 4 * x**2 + x + 1])
def test_closed_forms_become_radicals(polynomial):
    for found, expected in zip(pappus.roots(polynomial), sympy.real_roots(polynomial), strict=True):
        form = pappus.radicals(found.value).to_sympy()
        assert not form.has(sympy.CRootOf) and abs(form.evalf(40) - expected.evalf(40)) < 1e-35


def test_a_deep_tree_passes_the_recursion_limit():
    horner = sympy.Integer(1)
    for _ in range(1500):
        horner = sympy.Add(sympy.Mul(horner, x, evaluate=False), 1, evaluate=False)
    assert pappus.subs(horner, x=2) == 2**1501 - 1


@pytest.mark.parametrize(
    "shape",
    [
        Point(1, sqrt(2)),
        sympy.Segment((0, 0), (2, 1)),
        sympy.Line((0, 0), (2, 1)),
        sympy.Ray((0, 0), (2, 1)),
        sympy.Ray((1, 1), (1, 0)),
        sympy.Triangle((0, 0), (4, 0), (0, 3)),
        sympy.RegularPolygon((0, 0), 1, 6),
        sympy.Line((0, 0, 0), (1, 2, 2)),
        sympy.Ray((0, 0, 0), (1, 2, 2)),
    ],
)
@pytest.mark.parametrize("coordinates", [(7, 5, 1), (-3, -4, -2)])
def test_geometry_has_sympys_distances(shape, coordinates):
    point = Point(coordinates[: shape.ambient_dimension])
    assert pappus.distance(point, shape).value == pappus.run("a", a=shape.distance(point))


def test_conics_curves_and_matrices():
    assert pappus.distance(sympy.Circle((1, 1), 2), (4, 5)).value == 3
    assert pappus.distance(sympy.Ellipse((1, 0), 3, 2), (1, 7)).value == 5
    assert pappus.distance(sympy.Parabola((0, 2), sympy.Line((0, 0), (1, 0))), (0, -1)).value == 2
    t = Dummy("t")
    assert pappus.distance(sympy.Curve((t, t**2), (t, 1, 2)), (0, 1)).value == 1
    assert pappus.distance(sympy.Curve((t, t**2), (t, -sympy.oo, sympy.oo)), (0, -1)).value == 1
    assert pappus.transform(sympy.Matrix([1, 2]), matrix=sympy.Matrix([[0, 1], [1, 0]])) == (2, 1)
    assert pappus.count_roots(x**3 - x, sympy.Interval(Fraction(-1, 2), 1)) == 2
