"""Queries for NumPy arrays of points."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._errors import DomainError
from ._foreign import simplify
from ._limits import limits

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

    from ._inputs import Geometry, ShapeLike

# Doubles hold every whole number below this.
_EXACT_INTEGERS = 2.0**53


class NearestArrays(NamedTuple):
    """For each of many points, the nearest place of a shape."""

    distances: NDArray[np.float64]
    """The distances."""
    points: NDArray[np.float64]
    """The nearest points, along the last axis; NaN where the distance is an infimum."""
    parameters: NDArray[np.float64]
    """Their parameters, along the last axis: none, one for a curve or two for a surface. NaN stands for none."""
    parts: NDArray[np.int64]
    """The index of the member if the shape is a list, and otherwise 0; -1 where there is no point."""


class _Points:
    """An array of points as the native module takes it."""

    def __init__(self, points: ArrayLike | Geometry) -> None:
        import numpy as np

        array = _as_array(points)
        self.is_masked = isinstance(array, np.ma.MaskedArray)
        mask = np.ma.getmaskarray(array)
        array = np.asarray(array)
        if array.dtype.kind == "c":
            array = np.stack([array.real, array.imag], axis=-1)
            mask = mask[..., None]
        if array.shape[-1:] not in ((2,), (3,)):
            raise DomainError(
                f"expected points of 2 or 3 coordinates along the last axis, but the shape is {array.shape}"
            )
        self.dimension: int = array.shape[-1]
        self.is_given = ~mask.any(axis=-1)
        given = array[self.is_given] if self.is_masked else array
        self.coordinates = given.astype(np.float64).tobytes() if _fits_doubles(given) else given.ravel().tolist()

    def spread(self, rows: NDArray[Any]) -> NDArray[Any]:
        """The results in the shape of the points, and masked as they are."""
        import numpy as np

        shape = self.is_given.shape + rows.shape[1:]
        if not self.is_masked:
            return rows.reshape(shape).copy()
        spread = np.ma.masked_array(np.zeros(shape, rows.dtype), mask=True)
        spread[self.is_given] = rows
        return spread


def _as_array(points: Any) -> Any:
    """An array in which nothing is rounded, and no mask is lost."""
    import numpy as np

    has_masked_rows = isinstance(points, list | tuple) and any(isinstance(row, np.ma.MaskedArray) for row in points)
    convert: Any = np.ma.asanyarray if has_masked_rows else np.asanyarray
    array = convert(points)
    if array.dtype.kind == "f" and array is not points and (abs(array) >= _EXACT_INTEGERS).any():
        # NumPy has rounded the large integers of a list that also holds floats.
        return convert(points, dtype=object)
    if array.dtype.kind == "O" and array.size and all(hasattr(item, "geom_type") for item in array.flat):
        if any(item.geom_type not in ("Point", "MultiPoint") for item in array.flat):
            raise DomainError("expected points, not other geometries; `distances` takes those")
        coordinates = np.array([simplify(item) for item in array.flat])
        return coordinates.reshape(array.shape + coordinates.shape[1:])
    return array


def _fits_doubles(array: NDArray[Any]) -> bool:
    if array.dtype.kind in "iu":
        return bool((abs(array.astype(float)) < _EXACT_INTEGERS).all())
    return array.dtype.kind != "O" and not (array.dtype.kind == "f" and array.dtype.itemsize > 8)


def distance_array(
    points: ArrayLike | Geometry, shape: ShapeLike, *, timeout: float | None = None
) -> NDArray[np.float64]:
    """The distance of each point from a shape, on all threads.

    The last axis holds the coordinates, unless the points are complex numbers or Shapely's. They are taken exactly, and
    each distance is proved before it is rounded to a double. A point with a masked coordinate has a masked result.

    >>> pappus.distance_array([[3, 4], [0, 2]], "x^2 + y^2 = 1")
    array([4., 1.])
    """
    import numpy as np

    given = _Points(points)
    with limits(timeout=timeout):
        packed = _native.distances_of_points(given.coordinates, given.dimension, shape)
    return given.spread(np.frombuffer(packed))


def nearest_array(points: ArrayLike | Geometry, shape: ShapeLike, *, timeout: float | None = None) -> NearestArrays:
    """As `distance_array`, with the nearest points and their parameters.

    >>> nearest = pappus.nearest_array([[1, 3], [9, 0]], pappus.segment((0, 0), (4, 0)))
    >>> nearest.points.tolist(), nearest.parameters.tolist()
    ([[1.0, 0.0], [4.0, 0.0]], [[0.25], [1.0]])
    """
    import numpy as np

    given = _Points(points)
    with limits(timeout=timeout):
        packed, width = _native.nearest_of_points(given.coordinates, given.dimension, shape)
    rows = np.frombuffer(packed).reshape(-1, width)
    return NearestArrays(
        distances=given.spread(rows[:, 0]),
        points=given.spread(rows[:, 2 : 2 + given.dimension]),
        parameters=given.spread(rows[:, 2 + given.dimension :]),
        parts=given.spread(np.nan_to_num(rows[:, 1], nan=-1).astype(np.int64)),
    )
