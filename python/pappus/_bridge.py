"""What the native module uses of this package."""

import os

from . import _native, _results
from ._errors import name_argument as name_argument
from ._errors import of_kind as of_kind
from ._errors import warn as warn
from ._foreign import simplify as simplify
from ._limits import CURRENT
from ._symbols import merge_symbols as merge_symbols
from ._symbols import variable_name as variable_name
from ._values import Constraint as Constraint
from ._values import Expression as Expression
from ._values import Number as Number
from ._values import Polynomial as Polynomial
from ._values import Record as Record
from ._values import Shape as Shape
from ._values import Value as Value

RESULTS = {name: getattr(_results, name) for name in _results.__all__}
current_limits = CURRENT.get

if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_native.forget_threads)
