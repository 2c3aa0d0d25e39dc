"""Python's format specifications for floats, with the digits of the exact number."""

from __future__ import annotations

import math
import re
from decimal import Decimal
from typing import TYPE_CHECKING

from . import _native

if TYPE_CHECKING:
    from ._values import Number

_SPECIFICATION = re.compile(
    r"(?:(?P<fill>.)?(?P<align>[<>=^]))?(?P<sign>[-+ ]?)(?P<unsigned_zero>z?)(?P<alternate>#?)(?P<zeros>0?)"
    r"(?P<width>\d*)(?P<grouping>[,_]?)(?:\.(?P<precision>\d+))?(?P<type>[eEfFgGn%]?)",
    re.DOTALL,
)


def _rounded(size: Number, places: int) -> str:
    """The digits of the whole number nearest to `size * 10^places`."""
    # Python's own conversion refuses long integers.
    whole: Number = _native.convert(round(size * _native.operate("^", 10, places)))
    return whole.to_source()


def _significant(size: Number, count: int) -> tuple[str, int]:
    """The leading digits, and the power of ten of the first."""
    if not size:
        return "0" * count, 0
    # The lower bound has the number's power of ten, or one less.
    lower = size.enclosure(3)[0]
    power = math.floor(math.log10(lower.numerator) - math.log10(lower.denominator)) - 1
    while len(digits := _rounded(size, count - 1 - power)) > count:
        power += 1
    return digits, power


def _with_point(digits: str, places: int) -> str:
    digits = digits.rjust(places + 1, "0")
    return f"{digits[: len(digits) - places]}.{digits[len(digits) - places :]}"


def _unsigned(size: Number, kind: str, precision: int | None, is_alternate: bool) -> tuple[str, str]:
    """The digits with a point, and what follows them."""
    places = 6 if precision is None else precision
    if kind in ("f", "%"):
        return _with_point(_rounded(size, places + 2 * (kind == "%")), places), kind.strip("f")
    if kind == "e":
        digits, power = _significant(size, places + 1)
        return _with_point(digits, places), f"e{power:+03}"
    count = max(places, 1)
    first_scientific = count if kind else count - 1
    if not kind and precision is None:
        count = max(len(Decimal(repr(float(size))).normalize().as_tuple().digits), 1) if size < 1e308 else 17
        first_scientific = 16
    digits, power = _significant(size, count)
    is_fixed = -4 <= power < first_scientific
    places = count - 1 - power * is_fixed
    text = _with_point(digits + "0" * -places, max(places, 0))
    if not is_alternate:
        text = text.rstrip("0")
    if is_fixed and not kind and text.endswith("."):
        text += "0"
    return text, "" if is_fixed else f"e{power:+03}"


def _grouped(digits: str, separator: str, width: int) -> str:
    """The digits in groups, with leading zeros up to the width."""
    if not separator:
        return digits.rjust(width, "0")
    digits = digits.rjust(width - (width - 1) // 4, "0")
    return separator.join(digits[max(end - 3, 0) : end] for end in range(len(digits) % 3 or 3, len(digits) + 1, 3))


def format_number(number: Number, specification: str) -> str:
    parts = _SPECIFICATION.fullmatch(specification)
    if parts is None:
        raise ValueError(f"invalid format specification {specification!r} for a pappus.Number")
    precision = None if parts["precision"] is None else int(parts["precision"])
    text, suffix = _unsigned(abs(number), parts["type"].lower(), precision, bool(parts["alternate"]))
    is_negative = number < 0 and not (parts["unsigned_zero"] and not text.strip("0."))
    if parts["type"] == "n":
        # Decimal knows the locale's separators, and keeps every digit.
        return format(Decimal("-" * is_negative + text + suffix), specification.replace("#", ""))
    whole, _, fraction = text.partition(".")
    tail = ("." if fraction or parts["alternate"] else "") + fraction
    tail += suffix.upper() if parts["type"].isupper() else suffix
    sign = "-" if is_negative else parts["sign"].strip("-")
    fill = parts["fill"] or parts["zeros"] or " "
    align = parts["align"] or ("=" if parts["zeros"] else ">")
    width = int(parts["width"] or 0)
    whole = _grouped(whole, parts["grouping"], width - len(sign + tail) if fill + align == "0=" else 0)
    if align == "=":
        return sign + (whole + tail).rjust(width - len(sign), fill)
    return format(sign + whole + tail, f"{fill}{align}{width or ''}")
