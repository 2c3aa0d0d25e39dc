"""Conversions to and from SymPy, which is imported only when one is asked for."""

import re
from typing import Any

from ._errors import DomainError

_NAME = re.compile(r"[^\W\d]\w*")


def to_source(value: Any) -> str:
    """A SymPy object as an expression of the language. Floats are taken exactly."""
    import sympy

    def joined(separator: str, parts: Any) -> str:
        return f"({separator.join(map(to_source, parts))})"

    match value:
        case sympy.Rational() | sympy.Float():
            return f"({sympy.Rational(value)})"
        case sympy.Symbol() if _NAME.fullmatch(value.name):
            return str(value.name)
        case sympy.Add():
            return joined(" + ", value.args)
        case sympy.Mul():
            return joined("*", value.args)
        case sympy.Pow() if value.exp.is_Rational:
            return joined("^", value.args)
        case sympy.Eq():
            return joined(" - ", value.args)
        case sympy.Point() | sympy.Tuple():
            return joined(", ", value.args)
        case sympy.Poly():
            return to_source(value.as_expr())
        case sympy.CRootOf() if value.is_real:
            return f"root({to_source(value.poly.as_expr(sympy.Symbol('x')))}, {value.index})"
    raise DomainError(f"`{value}` is not algebraic, or has no counterpart in pappus")


def from_terms(names: list[str], terms: list[tuple[list[int], tuple[int, int]]]) -> Any:
    import sympy

    coefficients = {tuple(powers): sympy.Rational(*ratio) for powers, ratio in terms}
    return sympy.Poly.from_dict(coefficients, *map(sympy.Symbol, names)).as_expr()


def from_source(source: str) -> Any:
    """The value of source text that pappus printed."""
    import sympy

    functions = {"root": sympy.CRootOf, "sqrt": sympy.sqrt, "cbrt": lambda radicand: sympy.real_root(radicand, 3)}
    meanings: dict[str, Any] = {}

    # Each name gets a stand-in, since users' names may be Python's keywords or SymPy's own.
    def stand_in(name: re.Match[str]) -> str:
        is_called = name.string[name.end() :].startswith("(")
        meanings[key := f"name{len(meanings)}"] = functions[name[0]] if is_called else sympy.Symbol(name[0])
        return key

    bare = re.sub(r'^as_kind\((.*), "\w+"\)$', r"\1", source)
    return sympy.parse_expr(_NAME.sub(stand_in, bare).replace("^", "**"), meanings)
