"""Calls into the engine."""

import functools
import inspect
from collections.abc import Callable
from typing import Any, TypeVar, cast

from . import _native

# Pickled jobs name this function by this module.
from ._arrays import distance_array as distance_array
from ._limits import limits

_Function = TypeVar("_Function", bound=Callable[..., Any])


def builtin(declaration: _Function) -> _Function:
    """The built-in with the declaration's name, signature and text."""
    name = declaration.__name__
    has_timeout = "timeout" in inspect.signature(declaration).parameters
    call = _native.call

    @functools.wraps(declaration)
    def function(*arguments: Any, **options: Any) -> Any:
        if has_timeout and "timeout" in options:
            with limits(timeout=options.pop("timeout")):
                return call(name, arguments, options)
        return call(name, arguments, options)

    # Pickle finds a function by its module and name.
    function.__module__ = "pappus"
    return cast(_Function, function)


def run(script: str, /, **bindings: object) -> Any:
    """The value of a script's last statement, with the given names bound.

    >>> pappus.run("resultant(f, x - y, y)", f="x^2 + y^2 = 1")
    2*x^2 - 1
    """
    return _native.run(script, bindings)
