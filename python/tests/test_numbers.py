import decimal
import math
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pappus
import pytest
import sympy


def number(value):
    return pappus.run("a", a=value)


def in_disguise(value):
    """The same number, as the engine holds an irrational one."""
    return value + pappus.sqrt(2) * pappus.sqrt(3) - pappus.sqrt(6)


def test_formats_agree_with_floats_on_numbers_that_floats_hold():
    chance = random.Random(16)
    special = [0.0, 0.5, 2.5, 0.125, 1.0, 10.0, 999.5, 999999.5, 1e-4, 1e-5, 1e15, 1e16, 1e22, 1e300, 5e-324, 0.1]
    choices = [
        ["", "", "<", ">", "^", "=", "*^", "0=", "0<"],
        ["", "+", "-", " "],
        ["", "", "#"],
        ["", "", "0"],
        ["", "1", "12", "13", "14", "15"],
        ["", "", ",", "_"],
        ["", ".0", ".1", ".3", ".6", ".17", ".40"],
        ["", "e", "E", "f", "F", "g", "G"],
    ]
    for _ in range(3000):
        value = chance.choice([chance.choice(special), chance.random() * 10.0 ** chance.randint(-8, 20)])
        value *= chance.choice([1, -1]) if value else 1
        specification = "".join(map(chance.choice, choices)) or "1"
        assert format(number(value), specification) == format(value, specification), (value, specification)
    assert f"{number(Fraction(1, 8)):.1%} {number(Fraction(1, 8)):.2n} {number(-0.01):z.1f}" == "12.5% 0.12 0.0"
    with pytest.raises(ValueError, match="'d'"):
        format(number(1), "d")


def test_every_printed_digit_is_true():
    with decimal.localcontext(decimal.Context(prec=6000)):
        root = Decimal(2).sqrt()
        for specification in (".30f", ".5000f", ".60g"):
            assert format(pappus.sqrt(2), specification) == format(root, specification)
    assert f"{in_disguise(Fraction(5, 2)):.0f} {in_disguise(1000):.2e} {in_disguise(0):g}" == "2 1.00e+03 0"


@pytest.mark.parametrize("text", ["0", "5/2", "7/2", "-5/2", "-3", "1/8", "-1234/1000", "1250"])
@pytest.mark.parametrize("nudge", [0, Fraction(1, 10**20), -Fraction(1, 10**20)])
def test_rounding_agrees_with_fractions(text, nudge):
    exact = Fraction(text) + nudge
    for rounding in (math.floor, math.ceil, math.trunc, int, round, lambda r: round(r, 2), lambda r: round(r, -2)):
        assert rounding(number(exact)) == rounding(in_disguise(exact)) == rounding(exact)


def test_comparisons_with_infinities_and_decimals():
    root = pappus.sqrt(2)
    for infinity in (math.inf, np.float32("inf"), Decimal("inf"), sympy.oo):
        assert root > -infinity and root < infinity and root != infinity and min(infinity, root) is root
        assert number(10**400) < infinity
    for nan in (math.nan, Decimal("nan")):
        assert not (root < nan or root >= nan or root == nan) and root != nan
    assert Decimal("1.41") < root < Decimal("1.42") and root < 10**400
    tenth = pappus.run("1/10")
    assert tenth == Decimal("0.1") and Decimal("0.1") == tenth and tenth != 0.1
    assert len({tenth, Decimal("0.1"), Fraction(1, 10)}) == len({root, pappus.radicals(root)}) == 1
    with pytest.raises(pappus.LimitError):
        number(Decimal("1e99999999999"))
    for operand in ("2", 1j, None):
        for operation in (root.__lt__, root.__mul__):
            assert operation(operand) is NotImplemented


def test_long_numbers_pass_pythons_limit():
    low, high = pappus.sqrt(2).enclosure(5000)
    assert low**2 < 2 < high**2 and high - low < Fraction(1, 10**4998)
    assert math.floor(pappus.run("10^5000 + 1/2")) == 10**5000
    assert pappus.run("10^5000*x/(x + sqrt(2))").to_sympy().subs("x", 0) == 0


def test_deep_lists_pass_pythons_limit():
    deep = pappus.run("a := 1;" + "a := [a];" * 499 + "a")
    assert pappus.run("a" + "[0]" * 499, a=deep) == 1
    endless = []
    endless.append(endless)
    with pytest.raises(pappus.LimitError):
        pappus.latex(endless)


def test_formulas_give_their_terms():
    polynomial = pappus.run("(2y - x)^2 + 1/3")
    assert polynomial.variables == ("x", "y")
    assert dict(polynomial.terms()) == {(2, 0): 1, (1, 1): -4, (0, 2): 4, (0, 0): Fraction(1, 3)}
    assert dict(pappus.run("sqrt(2)*y^3 - a").terms()) == {(0, 3): pappus.sqrt(2), (1, 0): -1}
    assert number(0).terms() == [] and number(7).terms() == [((), 7)]
    with pytest.raises(pappus.DomainError):
        pappus.run("1/x").terms()
