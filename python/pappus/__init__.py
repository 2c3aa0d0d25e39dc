"""Exact and proved distances, intersections and constructions of curves.

>>> import pappus
>>> float(pappus.distance("x^2 + y^2 = 1", (3, 4)).value)
4.0
"""

from . import _bridge as _bridge
from ._arrays import NearestArrays as NearestArrays
from ._arrays import distance_array as distance_array
from ._arrays import nearest_array as nearest_array
from ._calls import run as run
from ._errors import CallError as CallError
from ._errors import DomainError as DomainError
from ._errors import InputError as InputError
from ._errors import InternalError as InternalError
from ._errors import LimitError as LimitError
from ._errors import PappusError as PappusError
from ._errors import PappusWarning as PappusWarning
from ._errors import ParseError as ParseError
from ._errors import TimeLimitError as TimeLimitError
from ._errors import UndecidedError as UndecidedError
from ._functions import *  # noqa: F403
from ._inputs import ExpressionLike as ExpressionLike
from ._inputs import NumberLike as NumberLike
from ._inputs import PointLike as PointLike
from ._inputs import RangeLike as RangeLike
from ._inputs import ShapeLike as ShapeLike
from ._limits import limits as limits
from ._matplotlib import draw as draw
from ._results import *  # noqa: F403
from ._values import Constraint as Constraint
from ._values import Expression as Expression
from ._values import Number as Number
from ._values import Polynomial as Polynomial
from ._values import Record as Record
from ._values import Shape as Shape
from ._values import Value as Value
