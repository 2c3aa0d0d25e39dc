"""Exact values, and the conversions between them and Python's."""

from __future__ import annotations

import json
import math
import numbers
import warnings
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from . import _native, _sympy
from ._errors import DomainError, InputError, LimitError, PappusError, PappusWarning
from ._native import Handle

_DIGITS = 15
_MAX_NESTING = 200
# A pickle is this number and the value's source text.
_PICKLE_FORMAT = 1


class Value:
    """An exact value."""

    __slots__ = ("_handle",)

    def __init__(self, handle: Handle) -> None:
        self._handle = handle

    def __repr__(self) -> str:
        return self._handle.text(_DIGITS)

    def __reduce__(self) -> tuple[Callable[[int, str], Any], tuple[int, str]]:
        return _restore, (_PICKLE_FORMAT, self.to_source())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, type(self)):
            return NotImplemented
        return self.to_source() == other.to_source()

    def __hash__(self) -> int:
        return hash(self.to_source())

    def to_source(self) -> str:
        """An expression of the language that has this value."""
        return self._handle.source()

    def to_json(self, digits: int = _DIGITS) -> str:
        """The value as `pappus --json` prints it."""
        return self._handle.json(digits)

    def to_latex(self, digits: int = _DIGITS) -> str:
        """The value as LaTeX."""
        return self._handle.latex(digits)

    def _repr_latex_(self) -> str:
        return f"${self.to_latex()}$"


def _operator(script: str) -> Callable[[Any, Any], Any]:
    def apply(self: Any, other: Any) -> Any:
        if isinstance(other, str):
            return NotImplemented
        try:
            operand = to_handle(other)
        except TypeError:
            return NotImplemented
        return from_outcome(_native.evaluate(script, [("a", self._handle), ("b", operand)]))

    return apply


class Expression(Value):
    """A number, a polynomial or a quotient of polynomials."""

    __slots__ = ()
    __add__, __radd__ = _operator("a + b"), _operator("b + a")
    __sub__, __rsub__ = _operator("a - b"), _operator("b - a")
    __mul__, __rmul__ = _operator("a*b"), _operator("b*a")
    __truediv__, __rtruediv__ = _operator("a/b"), _operator("b/a")
    __pow__ = _operator("a^b")

    def __neg__(self) -> Any:
        return self * -1

    def to_sympy(self) -> Any:
        """The same value in SymPy."""
        return _sympy.from_source(self.to_source())

    def _sympy_(self) -> Any:
        return self.to_sympy()


class Polynomial(Expression):
    """A polynomial with rational coefficients."""

    __slots__ = ()

    def to_sympy(self) -> Any:
        return _sympy.from_terms(*self._handle.terms())


_equals = _operator("a == b")


class Number(Expression):
    """A real algebraic number. Comparisons are exact."""

    __slots__ = ()
    __lt__, __le__, __gt__, __ge__ = (_operator(f"a {relation} b") for relation in ("<", "<=", ">", ">="))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, float) and not math.isfinite(other):
            return False
        return bool(_equals(self, other)) if isinstance(other, Number | numbers.Real) else NotImplemented

    def __hash__(self) -> int:
        fraction = self.to_fraction()
        return hash(self.to_source() if fraction is None else fraction)

    def __bool__(self) -> bool:
        return self != 0

    def __abs__(self) -> Any:
        return -self if self < 0 else self

    def __float__(self) -> float:
        return self._handle.to_float()

    def __format__(self, specification: str) -> str:
        return format(float(self), specification) if specification else repr(self)

    def to_fraction(self) -> Fraction | None:
        """The number as a fraction, or None if it is irrational."""
        ratio = self._handle.to_ratio()
        return None if ratio is None else Fraction(*ratio)

    def enclosure(self, digits: int = _DIGITS) -> tuple[Fraction, Fraction]:
        """Proved bounds, at most two units of the last digit apart."""
        real = _native.call("as_kind", [self._handle, Handle.of_text("real")], [])[0]
        bounds = json.loads(real.json(digits))
        return Fraction(bounds["lower"]), Fraction(bounds["upper"])


class Drawable(Value):
    """A value that a notebook shows as a picture."""

    __slots__ = ()

    def _repr_svg_(self) -> str | None:
        try:
            return str(from_outcome(_native.call("plot", [self._handle], [("svg", Handle.of_truth(True))])))
        except PappusError:
            return None


class Shape(Drawable):
    """A curve, a surface or a union of such."""

    __slots__ = ()


class Record(Drawable):
    """A result with named fields, which are attributes."""

    __slots__ = ()

    def __getattr__(self, name: str) -> Any:
        names = [] if name.startswith("_") else self._handle.names()
        if name not in names:
            raise AttributeError(f"there is no field `{name}`; the fields are {', '.join(names)}")
        return from_handle(self._handle.items()[names.index(name)])

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._handle.names()]


_CLASSES = {"number": Number, "polynomial": Polynomial, "expression": Expression, "record": Record, "shape": Shape}


def from_handle(handle: Handle) -> Any:
    match handle.kind():
        case "plain":
            return json.loads(handle.json(_DIGITS))
        case "point":
            return tuple(map(from_handle, handle.items()))
        case "list":
            return list(map(from_handle, handle.items()))
        case kind:
            return _CLASSES.get(kind, Value)(handle)


def from_outcome(outcome: tuple[Handle, list[str]]) -> Any:
    handle, messages = outcome
    for message in messages:
        warnings.warn(message, PappusWarning, stacklevel=3)
    return from_handle(handle)


def to_handle(value: Any, *, parse: bool = True, depth: int = 0) -> Handle:
    """A string is an expression of the language if `parse` is set, and otherwise text."""
    if depth > _MAX_NESTING:
        raise LimitError(f"lists are nested more than {_MAX_NESTING} deep")
    match value:
        case Value():
            return value._handle
        case bool():
            return Handle.of_truth(value)
        case str():
            return _native.evaluate(value, [])[0] if parse else Handle.of_text(value)
        case list() | tuple():
            items = [to_handle(item, parse=parse, depth=depth + 1) for item in value]
            coordinates = ("number", "polynomial", "expression") if isinstance(value, tuple) else ("number",)
            return Handle.of_items(items, len(items) in (2, 3) and all(item.kind() in coordinates for item in items))
        case _ if type(value).__module__.startswith("sympy."):
            return _native.evaluate(_sympy.to_source(value), [])[0]
        case numbers.Rational():
            return Handle.of_ratio(int(value.numerator), int(value.denominator))
        case _ if hasattr(value, "as_integer_ratio"):
            try:
                return Handle.of_ratio(*value.as_integer_ratio())
            except (ValueError, OverflowError):
                raise DomainError(f"{value} is not a finite number") from None
        case _ if hasattr(value, "tolist"):
            return to_handle(value.tolist(), parse=parse, depth=depth + 1)
        case _ if hasattr(value, "__fspath__"):
            return Handle.of_text(value.__fspath__())
    raise TypeError(f"pappus cannot take a value of type {type(value).__name__}")


def _restore(version: int, source: str) -> Any:
    if version != _PICKLE_FORMAT:
        raise InputError(f"this pickle has format {version}, which needs a later pappus")
    return from_handle(_native.evaluate(source, [])[0])
