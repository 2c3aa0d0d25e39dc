"""Values as SymPy's trees."""

from typing import Any

import sympy

from . import _native
from ._native import Handle


def _number(tree: tuple[str, Any]) -> Any:
    name, operands = tree
    if name == "fraction":
        return sympy.Rational(*operands)
    first, *others = map(_number, operands)
    match name:
        case "sum":
            return sympy.Add(first, *others)
        case "product":
            return first * others[0]
        case "quotient":
            return first / others[0]
        case "radical":
            return sympy.sqrt(first) if others[0] == 2 else sympy.real_root(first, others[0])
        case "trisection":
            return sympy.cos((sympy.acos(first) + 2 * sympy.pi * others[0]) / 3)
        case _:
            return sympy.CRootOf(sympy.Poly(others[::-1], sympy.Symbol("x")), first)


def _polynomial(handle: Handle) -> Any:
    known = handle.symbols or {}
    symbols = [known[name] if name in known else sympy.Symbol(name) for name in _native.variables(handle)]
    if not symbols:
        return _number(_native.number_tree(handle))
    terms = []
    for exponents, coefficient in _native.terms(handle):
        powers = (symbol**exponent for symbol, exponent in zip(symbols, exponents, strict=True) if exponent)
        terms.append(sympy.Mul(_number(_native.number_tree(coefficient._handle)), *powers))
    return sympy.Add(*terms)


def to_sympy(handle: Handle) -> Any:
    if not _native.variables(handle):
        return _polynomial(handle)
    numerator, denominator = _native.split_fraction(handle)
    return _polynomial(numerator._handle) / _polynomial(denominator._handle)
