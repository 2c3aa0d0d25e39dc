"""The types of arguments. Other libraries' objects are described by what they have, so none need be installed."""

from collections.abc import Sequence
from os import PathLike
from typing import Any, Protocol, SupportsFloat, TypeAlias, TypeVar

from ._values import Expression, Value


class Array(Protocol):
    """A NumPy array or a SymPy matrix."""

    def tolist(self) -> Any: ...


class Table(Protocol):
    """What NumPy can view as an array, such as a data frame."""

    def __array__(self) -> Any: ...


class Symbolic(Protocol):
    """A SymPy object."""

    @property
    def free_symbols(self) -> Any: ...


class Geometry(Protocol):
    """A Shapely geometry."""

    @property
    def __geo_interface__(self) -> Any: ...


class Spline(Protocol):
    """A SciPy `BSpline` or `NdBSpline`."""

    @property
    def t(self) -> Any: ...
    @property
    def c(self) -> Any: ...


_Item = TypeVar("_Item")

# A string is a sequence too: the text of a whole list.
Items: TypeAlias = Sequence[_Item] | Array | Table | str | Value
FileLike: TypeAlias = str | PathLike[str]
NumberLike: TypeAlias = SupportsFloat | str | Expression
ExpressionLike: TypeAlias = NumberLike | Symbolic
PointLike: TypeAlias = Items[ExpressionLike] | complex | Symbolic | Geometry
RangeLike: TypeAlias = Items[NumberLike] | Symbolic
ShapeLike: TypeAlias = PointLike | Spline | Sequence["ShapeLike"]
ConstraintLike: TypeAlias = ExpressionLike | Value
