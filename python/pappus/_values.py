"""Exact values."""

from __future__ import annotations

import math
import numbers
import operator
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, ClassVar, overload

from . import _native
from ._errors import InputError, PappusError
from ._format import format_number
from ._native import Handle
from ._symbols import special_symbols

_DIGITS = 15
_MISSING = object()


class Value:
    """An exact value."""

    __slots__ = ("_handle",)

    def __init__(self, handle: Handle) -> None:
        self._handle = handle

    def __repr__(self) -> str:
        return self._handle.text(_DIGITS)

    def __reduce__(self) -> tuple[Callable[..., Any], tuple[Any, ...]]:
        symbols = special_symbols(self._handle.symbols)
        if symbols or isinstance(self, Result | Constraint):
            return _restore, (2, self.to_source(), type(self).__name__, symbols)
        return _restore, (1, self.to_source())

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


def _is_operand(other: object) -> bool:
    """Elsewhere these are expressions and points, which would surprise in arithmetic."""
    return not isinstance(other, str | complex)


def _operator(symbol: str, *, reflected: bool = False) -> Callable[[Any, Any], Any]:
    def apply(self: Any, other: Any) -> Any:
        if not _is_operand(other):
            return NotImplemented
        try:
            return _native.operate(symbol, other, self) if reflected else _native.operate(symbol, self, other)
        except TypeError:
            return NotImplemented

    return apply


class Arithmetic(Value):
    """A value that can be added and multiplied."""

    __slots__ = ()
    __add__ = _operator("+")
    __sub__ = _operator("-")
    __mul__ = _operator("*")
    __truediv__ = _operator("/")
    __radd__ = _operator("+", reflected=True)
    __rsub__ = _operator("-", reflected=True)
    __rmul__ = _operator("*", reflected=True)
    __rtruediv__ = _operator("/", reflected=True)

    def __neg__(self) -> Any:
        return self * -1

    def __pos__(self) -> Any:
        return self


class Constraint(Arithmetic):
    """A constraint on unknown points. A sum of distances, angles and numbers says that it is zero.

    >>> pappus.dist("P", (0, 0)) - 5
    dist(P, (0, 0)) = 5
    """

    __slots__ = ()


class Expression(Arithmetic):
    """A number, a polynomial or a quotient of polynomials."""

    __slots__ = ()
    __pow__ = _operator("^")
    __rpow__ = _operator("^", reflected=True)

    @property
    def variables(self) -> tuple[str, ...]:
        """The names that occur, sorted."""
        return tuple(_native.variables(self._handle))

    def terms(self) -> list[tuple[tuple[int, ...], Number]]:
        """Each term's exponents, in the order of `variables`, and its coefficient; a `DomainError` for a quotient.

        >>> pappus.run("3x^2*y - 1/2").terms()
        [((2, 1), 3), ((0, 0), -1/2)]
        """
        return [(tuple(exponents), coefficient) for exponents, coefficient in _native.terms(self._handle)]

    def to_sympy(self) -> Any:
        """The same value in SymPy, in the symbols that it was made from."""
        from ._to_sympy import to_sympy

        return to_sympy(self._handle)

    def _sympy_(self) -> Any:
        return self.to_sympy()


class Polynomial(Expression):
    """A polynomial with rational coefficients."""

    __slots__ = ()


def _is_infinite_or_nan(other: Any) -> bool:
    is_scalar = isinstance(other, numbers.Number)
    return is_scalar and (other != other or other in (math.inf, -math.inf))


def _comparison(holds: Callable[[float, float], bool]) -> Callable[[Any, Any], bool]:
    def compare(self: Any, other: Any) -> Any:
        if not _is_operand(other):
            return NotImplemented
        if isinstance(other, Decimal) and not other.is_finite():
            return not other.is_nan() and holds(0, float(other))
        if _is_infinite_or_nan(other):
            return holds(0, float(other))
        try:
            return holds(_native.compare(self._handle, other), 0)
        except TypeError:
            return NotImplemented

    return compare


_equals = _comparison(operator.eq)


class Number(Expression):
    """A real algebraic number. Comparisons, rounding and formatting are exact.

    >>> f"{pappus.sqrt(2):.30f}"
    '1.414213562373095048801688724210'
    """

    __slots__ = ()
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)

    def __eq__(self, other: object) -> bool:
        return _equals(self, other) if isinstance(other, Number | numbers.Real | Decimal) else NotImplemented

    def __hash__(self) -> int:
        fraction = self.to_fraction()
        return hash(math.floor(self * 2**64) if fraction is None else fraction)

    def __bool__(self) -> bool:
        return self != 0

    def __abs__(self) -> Any:
        return -self if self < 0 else self

    def __float__(self) -> float:
        return _native.to_float(self._handle)

    def __floor__(self) -> int:
        return _native.floor(self._handle)

    def __ceil__(self) -> int:
        return -int(math.floor(-self))

    def __trunc__(self) -> int:
        return math.ceil(self) if self < 0 else math.floor(self)

    __int__ = __trunc__

    @overload
    def __round__(self, ndigits: None = None) -> int: ...
    @overload
    def __round__(self, ndigits: int) -> Number: ...
    def __round__(self, ndigits: int | None = None) -> int | Number:
        """The nearest whole number or decimal; a tie goes to the even one."""
        if ndigits is not None:
            scale = _native.operate("^", 10, operator.index(ndigits))
            rounded: Number = round(self * scale) / scale
            return rounded
        raised = self + Fraction(1, 2)
        nearest: int = math.floor(raised)
        return nearest - 1 if nearest % 2 and raised == nearest else nearest

    def __format__(self, specification: str) -> str:
        return format_number(self, specification) if specification else repr(self)

    def to_fraction(self) -> Fraction | None:
        """The number as a fraction, or None if it is irrational."""
        ratio = _native.fraction(self._handle)
        return None if ratio is None else Fraction(*ratio)

    def enclosure(self, digits: int = _DIGITS) -> tuple[Fraction, Fraction]:
        """Proved bounds, at most two units of the last digit apart."""
        lower, upper = _native.bounds(self._handle, digits)
        return Fraction(*lower), Fraction(*upper)


class Drawable(Value):
    """A value that a notebook shows as a picture."""

    __slots__ = ()

    def _repr_svg_(self) -> str | None:
        try:
            return str(_native.call("plot", (self,), {"svg": True}))
        except PappusError:
            return None


class Shape(Drawable):
    """A curve, a surface or a union of such."""

    __slots__ = ()


def _field(name: str) -> Callable[[Record], Any]:
    def get(record: Record) -> Any:
        field = record._handle.field(name, _MISSING)
        if field is _MISSING:
            raise AttributeError(record._lacks(name))
        return field

    return get


class Record(Drawable):
    """Named fields, which are attributes and items: `r.value` and `r["value"]`."""

    __slots__ = ()
    # Items by name do not make it a sequence.
    __iter__ = None

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return _field(name)(self)

    def __getitem__(self, name: str) -> Any:
        if name not in self:
            raise KeyError(self._lacks(name))
        return self._handle.field(name, None)

    def __contains__(self, name: object) -> bool:
        return name in self._handle.names()

    def __dir__(self) -> list[str]:
        names = self._handle.names()
        return [*(name for name in super().__dir__() if name not in names and hasattr(self, name)), *names]

    def to_dict(self) -> dict[str, Any]:
        """The fields, in order."""
        return {name: self[name] for name in self._handle.names()}

    def _lacks(self, name: str) -> str:
        return f"there is no field `{name}`; the fields are {', '.join(self._handle.names())}"


class Result(Record):
    """A record whose class declares its fields. One whose name is a keyword gets a `_` after it."""

    __slots__ = ()

    if TYPE_CHECKING:
        # Type checkers then report a misspelt field.
        __getattr__: ClassVar[None]  # type: ignore[assignment, misc]

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={field!r}' for name, field in self.to_dict().items())})"

    def __str__(self) -> str:
        return super().__repr__()

    def __init_subclass__(cls) -> None:
        for attribute in cls.__annotations__:
            setattr(cls, attribute, property(_field(attribute.removesuffix("_"))))


def _restore(version: int, source: str, *details: Any) -> Any:
    """Format 1 is the source text. Format 2 adds the class's name and the SymPy symbols."""
    if version == 1:
        value = _native.restore(source, "", None)
        return Value(value._handle) if isinstance(value, Constraint) else value
    if version == 2:
        class_name, symbols = details
        return _native.restore(source, class_name, symbols or None)
    raise InputError(f"this pickle has format {version}, which needs a later pappus")
