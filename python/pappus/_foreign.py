"""Other libraries' objects as values, numbers and lists. A library is looked at only if the user has imported it."""

import numbers
import os
import sys
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _native
from ._errors import DomainError


def _is_from(module: str, class_name: str, value: object) -> bool:
    return isinstance(value, getattr(sys.modules.get(module), class_name, ()))


def _parts(geometry: Mapping[str, Any]) -> Any:
    return geometry.get("coordinates", geometry.get("geometries", ()))


def _geometry(geometry: Mapping[str, Any], dimension: int | None) -> Any:
    """A GeoJSON geometry. A polygon stands for its outline, and a collection for a union."""

    def outline(positions: Sequence[Sequence[float]]) -> Any:
        return _native.call("polyline", ([position[:dimension] for position in positions],), {})

    kind = geometry["type"]
    parts = _parts(geometry)
    if len(parts) == 0:
        raise DomainError(f"the {kind} is empty")
    match kind:
        case "Point":
            return tuple(parts[:dimension])
        case "LineString" | "LinearRing":
            return outline(parts)
        case "Polygon":
            return outline(parts[0]) if len(parts) == 1 else [outline(ring) for ring in parts]
        case "MultiPoint" | "MultiLineString" | "MultiPolygon":
            return [_geometry({"type": kind.removeprefix("Multi"), "coordinates": part}, dimension) for part in parts]
        case "GeometryCollection":
            return [_geometry(part, dimension) for part in parts if len(_parts(part)) > 0]
    raise DomainError(f"a {kind} is no geometry")


def _bspline(spline: Any) -> Any:
    """The curve over the base interval. A spline with one real value stands for its graph."""
    degree = int(spline.k)
    knots = spline.t.tolist()
    points = spline.c[: len(knots) - degree - 1].tolist()
    if degree > 0 and isinstance(points[0], float):
        # With the knots' running means for control values, the spline is x = t.
        means = (sum(map(Fraction, knots[index + 1 : index + degree + 1])) / degree for index in range(len(points)))
        points = list(zip(means, points, strict=True))
    return _native.call("bspline", (points,), {"degree": degree, "knots": knots})


def _bspline_surface(spline: Any) -> Any:
    if len(spline.t) != 2 or spline.c.shape[2:] != (3,):
        raise DomainError("an NdBSpline must have two parameters and three coordinates")
    return _native.call("bspline_surface", (spline.c,), {"degree": spline.k, "knots": spline.t})


def simplify(value: Any) -> Any:
    """One step towards the values, numbers, strings, tuples and lists that the native module takes."""
    match value:
        case _ if _is_from("sympy", "MatrixBase", value):
            return list(value) if 1 in value.shape else value.tolist()
        case _ if _is_from("sympy", "Basic", value):
            from ._from_sympy import from_sympy

            return from_sympy(value)
        case numbers.Rational():
            return _native.convert(int(value.numerator), int(value.denominator))
        case Decimal() if value.is_finite():
            # The reader refuses a huge exponent, where `as_integer_ratio` would try.
            return _native.convert(str(value))
        case _ if hasattr(value, "as_integer_ratio"):
            try:
                return _native.convert(*value.as_integer_ratio())
            except (ValueError, OverflowError):
                raise DomainError(f"{value} is not a finite number") from None
        case numbers.Complex():
            return value.real, value.imag
        case _ if _is_from("numpy.ma", "MaskedArray", value) and value.mask.any():
            raise DomainError("the array has masked entries")
        case _ if hasattr(value, "tolist"):
            return value.tolist()
        case os.PathLike():
            return os.fsdecode(value)
        case _ if hasattr(value, "__geo_interface__"):
            # A measure along a line is no coordinate.
            return _geometry(value.__geo_interface__, 2 + value.has_z if getattr(value, "has_m", False) else None)
        case _ if _is_from("scipy.interpolate", "BSpline", value):
            return _bspline(value)
        case _ if _is_from("scipy.interpolate", "NdBSpline", value):
            return _bspline_surface(value)
        case _ if hasattr(value, "__array__"):
            return value.__array__().tolist()
        case Sequence() if not isinstance(value, bytes | bytearray | range):
            return list(value)
    raise TypeError(f"pappus cannot take a value of type {type(value).__name__}")
