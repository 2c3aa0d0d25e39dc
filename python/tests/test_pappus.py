import _thread
import pickle
import threading
from fractions import Fraction
from pathlib import Path

import numpy as np
import pappus
import pytest
import sympy

ROOT = Path(__file__).parents[2]
ARCH = [(0, 0), (1, 2), (2, 0)]


def test_results_are_exact_numbers():
    nearest = pappus.distance("x^2+y^2=1", (3, 4))
    assert float(nearest.value) == 4 and nearest.attained is True
    assert nearest.points[0] == (Fraction(3, 5), Fraction(4, 5))
    root = pappus.sqrt(2)
    low, high = root.enclosure(30)
    assert root * root == 2 and low < root < high and high - low < 1e-28
    assert pappus.run("1/4").enclosure() == (Fraction(1, 4), Fraction(1, 4))
    assert hash(root * root) == hash(2)


def test_floats_are_taken_exactly():
    assert pappus.distance((0.1, 0), (0, 0)).value.to_fraction() == Fraction(0.1) != Fraction(1, 10)
    assert pappus.run("a + 1", a=10**5000).to_fraction() == 10**5000 + 1


def test_arrays_are_points_and_nets():
    curve = pappus.bezier(np.array(ARCH), weights=np.ones(3, dtype=np.float32))
    assert pappus.distance(np.array([1, 3.5]), curve, method="symbolic").value == 2.5
    points = np.random.default_rng(1).uniform(-3, 3, (4, 5, 2))
    singly = [[float(pappus.distance(point, curve).value) for point in row] for row in points]
    assert pappus.distance_array(points, curve).tolist() == singly


def test_sympy_both_ways():
    x, y, keyword = sympy.symbols("x y lambda")
    assert pappus.resultant(sympy.Eq(x**2 + y**2, 1), x - y / 2, x).to_sympy() == 5 * y**2 / 4 - 1
    for value in (sympy.sqrt(2) + 1, sympy.CRootOf(x**5 - x - 1, 0), keyword / (x + 1), sympy.Rational(1, 3)):
        assert sympy.simplify(pappus.run("a", a=value).to_sympy() - value) == 0
    with pytest.raises(pappus.DomainError):
        pappus.diff(sympy.sin(x), x)


def test_errors_are_exceptions():
    for error, call in [
        (pappus.ParseError, lambda: pappus.roots("x^")),
        (pappus.DomainError, lambda: pappus.distance((0, 0), (float("nan"), 1))),
        (pappus.DomainError, lambda: pappus.distance_array([[1, 2, 3]], "x = y")),
        (pappus.InputError, lambda: pappus.load("no such file.svg")),
        (pappus.LimitError, lambda: pappus.run("x^(10^30)")),
        (TypeError, lambda: pappus.roots(object())),
    ]:
        with pytest.raises(error):
            call()


def test_values_pickle():
    curve = pappus.bspline([*ARCH, (3, 3)], closed=True)
    for value in (curve, pappus.distance(curve, (9, 1)), pappus.roots("x^5 - x - 1"), pappus.diff("x^3*y", "x")):
        assert pickle.loads(pickle.dumps(value)) == value


def test_a_pickle_of_format_1_opens():
    stored = b"cpappus._values\n_restore\n(I1\nVbezier([(0, 0), (1, 2), (2, 0)])\ntR."
    assert pickle.loads(stored) == pappus.bezier(ARCH)
    with pytest.raises(pappus.InputError):
        pickle.loads(stored.replace(b"I1", b"I99"))


def test_notebooks_get_latex_and_svg():
    assert "x^{2}" in pappus.run("x^2")._repr_latex_()
    assert "<svg" in pappus.bezier(ARCH)._repr_svg_()


def test_a_long_call_frees_the_gil_and_obeys_control_c():
    threading.Timer(0.2, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        pappus.run("factor(resultant((x + y + 1)^150 - 7x, (x - 2y + 3)^151 - y, x))")


def test_every_builtin_is_a_function():
    language_only = {"abs", "as_kind", "claim", "help", "length", "record", "save"}
    assert {name for name, _, _ in pappus._native.catalogue() if not hasattr(pappus, name)} == language_only


def test_a_cluster_gives_the_serial_results(python):
    assert python(ROOT / "examples/python/cluster.py").endswith("True\n")


def test_the_program_comes_with_the_wheel(python):
    assert python("-m", "pappus", "-e", "distance(x = y, (0, 0)).value") == "0\n"
    assert "agrees" in python("-m", "pappus", "papers", "bezier")
