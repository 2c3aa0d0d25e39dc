"""Every Python example that users read gives its stated result."""

import doctest
import importlib
import pkgutil
import re
import shutil
from pathlib import Path

import nbclient
import nbformat
import pappus
import pytest
from mypy import api as mypy

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]


@pytest.fixture(autouse=True)
def workbench(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples/data", tmp_path / "examples/data")
    monkeypatch.chdir(tmp_path)


def assert_true(text, name):
    examples = doctest.DocTestParser().get_doctest(text, {"pappus": pappus}, name, name, 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples).failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_pages(page):
    blocks = re.findall(r"^```(?:python|pycon)\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S)
    assert all(block.startswith(">>> ") for block in blocks), "write it as a transcript, so that it is checked"
    assert_true("\n".join(blocks), page.name)


def documented():
    modules = [importlib.import_module(f"pappus.{info.name}") for info in pkgutil.iter_modules(pappus.__path__)]
    found = (test for module in [pappus, *modules] for test in doctest.DocTestFinder().find(module))
    return {test.name: test.docstring for test in found if test.examples}


@pytest.mark.parametrize(("name", "text"), documented().items(), ids=documented())
def test_the_docstrings(name, text):
    assert_true(text, name)


def test_each_function_has_an_example():
    functions = {name for name, _, _ in pappus._native.catalogue() if hasattr(pappus, name)}
    assert {f"pappus.{name}" for name in functions} <= documented().keys()


def test_the_notebook_gives_its_stored_results():
    def results(notebook):
        # The kernel sends printed text in as many parts as its timing makes.
        cells = [cell.outputs for cell in notebook.cells if cell.get("outputs")]
        return ["".join(output.get("text") or output.data["text/plain"] for output in cell) for cell in cells]

    notebook = nbformat.read(ROOT / "examples/python/degree_table.ipynb", as_version=4)
    stored = results(notebook)
    nbclient.execute(notebook, timeout=600)
    assert results(notebook) == stored != []
    assert "image/png" in notebook.cells[-1].outputs[-1].data


def test_the_typed_example_runs(python):
    assert python(ROOT / "examples/python/clearance.py").splitlines()[0] == "clearance 1.000000000000"


def test_mypy_passes_the_example_and_rejects_wrong_programs():
    wrong = [
        'pappus.distance((0, 0), "x = y", metod="auto")',
        'pappus.distance((0, 0), "x = y", method="quick")',
        'pappus.distance((0, 0), "x = y").valeu',
        'pappus.distance((0, 0), "x = y").iterations',
        'pappus.hausdorff((0, 0), "x = y", directed="yes")',
        "pappus.within((0, 0), (1, 1))",
        "pappus.roots(None)",
        "text: str = pappus.sqrt(2).enclosure()",
    ]
    Path("wrong.py").write_text("\n".join(["import pappus", *wrong]))
    report, _, _ = mypy.run(["--strict", "wrong.py", str(ROOT / "examples/python/clearance.py")])
    places = set(re.findall(r"^(.*?):(\d+): error", report, re.M))
    assert places == {("wrong.py", str(line)) for line in range(2, len(wrong) + 2)}, report
