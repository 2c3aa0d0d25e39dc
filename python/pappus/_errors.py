"""One exception for each kind of error."""

import warnings


class PappusError(Exception):
    """The base of all errors. `kind` is the name that JSON output uses."""

    kind = ""


class ParseError(PappusError, ValueError):
    """Text that is not in the language."""

    kind = "syntax"


class DomainError(PappusError, ValueError):
    """The answer is undefined, or an argument is of the wrong kind."""

    kind = "domain"


class CallError(DomainError, TypeError):
    """The arguments do not fit the function's signature."""


class InputError(PappusError, OSError):
    """A file cannot be read or written."""

    kind = "input"


class LimitError(PappusError):
    """The work would pass a size limit."""

    kind = "limit"


class TimeLimitError(PappusError, TimeoutError):
    """The work did not end within its timeout."""

    kind = "timeout"


class UndecidedError(PappusError):
    """The answer is defined, but beyond the method."""

    kind = "undecided"


class InternalError(PappusError, RuntimeError):
    """A fault of Pappus itself."""

    kind = "internal"


class PappusWarning(UserWarning):
    """Something that a call skipped."""


_BY_KIND = {error.kind: error for error in PappusError.__subclasses__()} | {"call": CallError}


def of_kind(kind: str, message: str) -> PappusError:
    return _BY_KIND.get(kind, PappusError)(message)


def name_argument(error: BaseException, name: str) -> None:
    """Says in the message which argument could not be converted."""
    if isinstance(error, PappusError | TypeError):
        error.args = (f"argument `{name}`: {error}",)


def warn(message: str) -> None:
    warnings.warn(message, PappusWarning, stacklevel=3)
