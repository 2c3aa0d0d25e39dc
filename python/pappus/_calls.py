"""Calls into the engine."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Protocol

from . import _native
from ._errors import DomainError
from ._values import from_outcome, to_handle

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

# Elsewhere a string is an expression of the language.
_TAKE_TEXT = {"load", "path"}
_TEXT_OPTIONS = {"along", "decimal", "file", "id", "labels", "layer", "method", "title"}
_MANUAL = {name: f"{usage}\n\n{summary}" for name, usage, summary in _native.catalogue()}


class Builtin(Protocol):
    def __call__(self, /, *arguments: Any, **options: Any) -> Any: ...


def builtin(name: str) -> Builtin:
    def function(*arguments: Any, **options: Any) -> Any:
        handles = [to_handle(argument, parse=name not in _TAKE_TEXT) for argument in arguments]
        named = [
            (key, to_handle(value, parse=name == "subs" or key not in _TEXT_OPTIONS))
            for key, value in options.items()
            if value is not None
        ]
        return from_outcome(_native.call(name, handles, named))

    # Pickle finds a function by its module and name.
    function.__module__, function.__name__, function.__qualname__, function.__doc__ = (
        "pappus",
        name,
        name,
        _MANUAL[name],
    )
    return function


def run(script: str, /, **bindings: Any) -> Any:
    """The value of a script's last statement, with the given names bound."""
    return from_outcome(_native.evaluate(script, [(name, to_handle(value)) for name, value in bindings.items()]))


def distance_array(points: ArrayLike, shape: Any) -> NDArray[np.float64]:
    """The distance of each point from a shape, on all threads. The last axis holds the coordinates.

    The points are taken exactly, and each distance is proved before it is rounded to a double.
    """
    import numpy as np

    array = np.asarray(points, dtype=np.float64)
    if array.shape[-1:] not in ((2,), (3,)):
        raise DomainError(f"expected points of 2 or 3 coordinates along the last axis, but the shape is {array.shape}")
    packed = _native.packed_distances(array.tobytes(), array.shape[-1], to_handle(shape))
    return np.frombuffer(packed).reshape(array.shape[:-1]).copy()
