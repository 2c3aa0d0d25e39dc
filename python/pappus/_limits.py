"""Limits on time and memory."""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from ._errors import DomainError

_MOST_BYTES = 2**63


@dataclass(frozen=True)
class Limits:
    deadline: float = math.inf
    max_memory: int | None = None

    def left(self) -> tuple[float, int | None]:
        """The seconds and bytes that a call may take."""
        return max(self.deadline - time.monotonic(), 0.0), self.max_memory


CURRENT: ContextVar[Limits | None] = ContextVar("pappus.limits", default=None)


@contextmanager
def limits(*, timeout: float | None = None, max_memory: float | None = None) -> Iterator[None]:
    """Limits all work of Pappus in a `with` block, on this thread or task.

    Once `timeout` seconds have passed, work ends in a `TimeLimitError`. A result that is estimated above `max_memory`
    bytes is a `LimitError`; the default is 2 GiB. An inner block cannot lift the limits of an outer one.

    >>> with pappus.limits(max_memory=2**20):
    ...     pappus.run("(x + y + z)^500")
    Traceback (most recent call last):
    pappus._errors.LimitError: ...
    """
    for name, limit in (("timeout", timeout), ("max_memory", max_memory)):
        if limit is not None and not limit >= 0:
            raise DomainError(f"{name} must be a number from 0 up, not {limit}")
    outer = CURRENT.get() or Limits()
    deadline = math.inf if timeout is None else time.monotonic() + float(timeout)
    sizes = [int(min(size, _MOST_BYTES)) for size in (max_memory, outer.max_memory) if size is not None]
    token = CURRENT.set(Limits(min(deadline, outer.deadline), min(sizes, default=None)))
    try:
        yield
    finally:
        CURRENT.reset(token)
