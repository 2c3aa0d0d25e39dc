"""Shapes and results on Matplotlib's axes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import DomainError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._inputs import ShapeLike

_Point = Sequence[float]

_GAP = (math.nan, math.nan)
_RESULT_COLOR = "#d55e00"


def _plot(ax: Axes, lines: Sequence[Sequence[_Point]], dots: Sequence[_Point], style: dict[str, Any]) -> None:
    """One artist for all of them, so that they have one colour and one entry in a legend."""
    points = [point for part in (*([dot] for dot in dots), *lines) for point in (*part, _GAP)]
    marks: dict[str, Any] = {"marker": "o", "markersize": 4, "markevery": list(range(0, 2 * len(dots), 2))}
    (artist,) = ax.plot([x for x, _ in points], [y for _, y in points], **(marks if dots else {}))
    artist.set(**style)


def _label(ax: Axes, text: str, point: _Point) -> None:
    if text:
        x, y = point
        ax.annotate(text, (x, y), (5, 5), textcoords="offset points", color=_RESULT_COLOR, parse_math=False)


def draw(
    *items: ShapeLike,
    ax: Axes | None = None,
    view: Sequence[Sequence[float]] | None = None,
    **style: Any,
) -> Axes:
    """Draws plane shapes and results on Matplotlib axes, the current ones by default, and returns these.

    It takes what `plot` does. `view` gives the ranges of x and y; by default it holds all that is drawn, unless the
    axes have fixed limits. `style` sets properties of the lines, such as `color` or `label`. With an SVG drawing
    y runs down. A picture is drawn in floating point, and proves nothing.
    """
    if ax is None:
        import matplotlib.pyplot

        ax = matplotlib.pyplot.gca()
    if view is not None and [len(ends) for ends in view] != [2, 2]:
        raise DomainError("a view is a range for x and one for y, such as [(0, 4), (-1, 1)]")
    limits = None if view is None else [(float(low), float(high)) for low, high in view]
    if limits is not None:
        x_range, y_range = limits
        ax.set(xlim=x_range, ylim=y_range)
    elif not ax.get_autoscalex_on() and not ax.get_autoscaley_on():
        limits = [ax.get_xlim(), ax.get_ylim()]
    tracing = _native.trace(items, limits)
    for lines, dots in tracing["guides"]:
        _plot(ax, lines, dots, {"color": "0.7", "linestyle": "--", "linewidth": 1})
    for lines, dots in tracing["shapes"]:
        _plot(ax, lines, dots, style)
    links = [ends for ends, _ in tracing["links"]]
    dots = [point for point, _ in tracing["marks"]] + [end for ends in links for end in ends]
    if dots:
        _plot(ax, links, dots, {"color": _RESULT_COLOR} if tracing["shapes"] else {"color": _RESULT_COLOR, **style})
    for point, text in tracing["marks"]:
        _label(ax, text, point)
    for (start, end), text in tracing["links"]:
        _label(ax, text, [(a + b) / 2 for a, b in zip(start, end, strict=True)])
    if tracing["has_y_down"]:
        ax.yaxis.set_inverted(True)
    ax.set_aspect("equal")
    return ax
