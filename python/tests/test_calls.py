import copy
import inspect
import pickle
import typing
from fractions import Fraction
from pathlib import Path

import pappus
import pytest

ARCH = pappus.bezier([(0, 0), (1, 2), (2, 0)])


def test_functions_have_real_signatures():
    assert list(inspect.signature(pappus.within).parameters) == ["a", "b", "tolerance", "directed", "timeout"]
    assert typing.get_type_hints(pappus.within)["return"] is pappus.Within
    assert pappus.within(b=(3, 4), a=(0, 0), tolerance=5, directed=None).value
    assert pappus.degree("x^2*y", None) == 3 and pappus.degree("x^2*y", x="y") == 1
    assert pickle.loads(pickle.dumps(pappus.within)) is pappus.within


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pappus.distance((0, 0)), "distance needs its argument `b`"),
        (lambda: pappus.sqrt(1, 2), "sqrt takes at most 1 argument, not 2"),
        (lambda: pappus.distance((0, 0), ARCH, metod="auto"), "no option `metod`; did you mean `method`"),
        (lambda: pappus.distance((0, 0), ARCH, a=ARCH), "`a` is given twice"),
    ],
)
def test_a_wrong_call_is_a_type_error_and_a_domain_error(call, message):
    for error in (TypeError, pappus.DomainError):
        with pytest.raises(error, match=message):
            call()


def test_an_error_names_its_argument():
    with pytest.raises(pappus.DomainError, match="argument `b`: expected a shape"):
        pappus.distance((0, 0), True)
    with pytest.raises(pappus.ParseError, match="argument `b`: line 1, column 2"):
        pappus.distance((0, 0), "x^")
    with pytest.raises(TypeError, match="argument `points`: .* type object"):
        pappus.bezier([(0, 0), object()])
    with pytest.raises(pappus.DomainError, match="argument `method`"):
        pappus.distance((0, 0), ARCH, method="quick")


def test_any_keyword_may_name_a_variable():
    assert pappus.subs("f + timeout + title", f=1, timeout=2, title="3") == 6
    assert pappus.run("timeout + script", timeout=1, script=2) == 3


def test_families_are_names_or_equations():
    # A curve of class m has m tangents parallel to a line; a smooth cubic has class 6.
    (entry,) = pappus.degree_table("cubic", ["line"])
    assert (entry.first, entry.second, entry.offset) == ("cubic", "line", 6)
    assert pappus.degree_table(["x^2 - 2p*y"], '"line"')[0].offset == 1
    with pytest.raises(pappus.DomainError, match="cubik"):
        pappus.degree_table("cubik")


def test_a_pair_is_a_range_where_one_is_declared():
    assert pappus.count_roots("x^3 - x", (0, 1)) == pappus.count_roots("x^3 - x", "0..1") == 2
    assert pappus.distance(pappus.curve(("t", "t^2"), t=(1, 2)), (0, 1)).value == 1
    pieces = [pappus.segment((0, 0), (1, 0)), pappus.segment((1, 0), (1, 1))]
    assert pappus.evaluate(pappus.spline(pieces, ranges=[(0, 2), (2, 6)]), 3) == (1, Fraction(1, 4))
    tile = pappus.patch([[(0, 0, 0), (0, 1, 0)], [(1, 0, 0), (1, 1, 1)]])
    assert pappus.evaluate(pappus.spline([tile], ranges=[[(0, 2), (0, 4)]]), 2, 4) == (1, 1, 1)
    assert pappus.plot(ARCH, view=[(0, 2), (0, 1)]) == pappus.plot(ARCH, view=["0..2", "0..1"])


def test_results_are_typed_records():
    farthest = pappus.hausdorff(pappus.segment((0, 0), (8, 0)), (0, 6))
    assert type(farthest) is pappus.Farthest and isinstance(farthest, pappus.Record)
    assert farthest["from"] == farthest.from_ == getattr(farthest, "from") == "A"
    assert farthest["value"] == farthest.to_dict()["value"] == 10
    assert "parts" not in farthest and not hasattr(farthest, "parts") and "parts" not in dir(farthest)
    with pytest.raises(KeyError, match="the fields are value"):
        farthest["valeu"]
    assert str(farthest).startswith("value: ") and repr(farthest).startswith("Farthest(value=10, ")
    assert pappus.run("record(side = 2)")["side"] == 2


def test_copies_keep_their_classes():
    crossings = pappus.intersect(ARCH, "y = 1/2")
    for clone in (pickle.loads(pickle.dumps(crossings)), copy.deepcopy(crossings)):
        assert clone == crossings and type(clone) is pappus.Intersection
        assert [type(crossing) for crossing in clone.points] == [pappus.Crossing] * 2
    assert type(copy.copy(pappus.dist("P", (0, 0)))) is pappus.Constraint


def test_a_pickle_of_format_2_opens():
    source = 'record(value = 2, multiplicity = as_kind(3, "count"))'
    stored = f"cpappus._values\n_restore\n(I2\nV{source}\nVRoot\n(dtR.".encode()
    root = pickle.loads(stored)
    assert (type(root), root.value, root.multiplicity) == (pappus.Root, 2, 3)


def test_constraints_take_arithmetic():
    constraints = [pappus.dist("P", (0, 0)) - 5, 2 * pappus.dist("P", (6, 0)) - 10]
    assert sorted(pappus.construct(constraints, "P").solutions) == [[(3, -4)], [(3, 4)]]


def test_only_scripts_and_file_options_write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for text in ('save("f.pap"); x = y', 'plot(x = y, file = "f.svg"); x = y'):
        for call in (pappus.degree, lambda text: pappus.run("f", f=[text]), lambda t: pappus.distance_array([0, 0], t)):
            with pytest.raises(pappus.DomainError, match="would write a file"):
                call(text)
        with pytest.raises(pappus.DomainError, match="would write a file"):
            pickle.loads(f"cpappus._values\n_restore\n(I1\nV{text}\ntR.".encode())
    assert not list(tmp_path.iterdir())
    pappus.run('save("f.pap")')
    assert pappus.plot(ARCH, file=Path("f.svg"), title="x^", labels=["1 +"]) is None
    assert sorted(file.name for file in tmp_path.iterdir()) == ["f.pap", "f.svg"]


def test_a_warning_points_at_the_call_and_outlives_an_error():
    with pytest.warns(pappus.PappusWarning) as caught, pytest.raises(pappus.DomainError):
        pappus.run("a = 1; 1/0")
    assert caught[0].filename == __file__


def test_columns_are_names_or_numbers(tmp_path):
    file = tmp_path / "a.csv"
    file.write_text("a,b (mm),c,d\n1,2,3,4\n")
    assert pappus.load(file, columns=["b (mm)", "a"]) == pappus.load(file, columns=(2, 1)) == [(2, 1)]
