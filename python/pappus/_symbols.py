"""The variables that stand for SymPy's symbols. A value keeps a table of them, by the variables' names."""

import functools
import re
from typing import Any

from . import _native
from ._errors import DomainError, PappusError

Symbols = dict[str, Any]


@functools.lru_cache(maxsize=4096)
def _spelling(name: str) -> str:
    """The name if the language reads it as one variable, and otherwise one like it that it does."""
    try:
        if re.fullmatch(r"\w+", name) and _native.convert(name).variables == (name,):
            return name
    except (PappusError, AttributeError):
        pass
    escaped = re.sub(r"[^A-Za-z0-9]", lambda other: f"_{ord(other[0]):x}_", name)
    return f"{escaped}_" if escaped[:1].isalpha() else f"s{escaped}_"


def variable(symbol: Any) -> Any:
    if not symbol.is_commutative:
        raise DomainError(f"the symbol `{symbol}` does not commute, as every variable of pappus does")
    name = _spelling(symbol.name)
    return _native.variable(f"{name}_{symbol.dummy_index}" if symbol.is_Dummy else name, symbol)


def merge_symbols(known: Symbols, more: Symbols) -> Symbols:
    for name, symbol in more.items():
        if known.get(name, symbol) != symbol:
            raise DomainError(f"two different SymPy symbols are named `{name}`; use one of them, or rename one")
    return known if more.keys() <= known.keys() else known | more


def variable_name(keyword: str, symbols: Symbols) -> str:
    if keyword in symbols:
        return keyword
    names = [name for name, symbol in symbols.items() if symbol.name == keyword]
    if len(names) > 1:
        raise DomainError(f"several SymPy symbols are named `{keyword}`, so that name does not say which is meant")
    return names[0] if names else keyword


def special_symbols(symbols: Symbols | None) -> Symbols:
    """The symbols that their variables' names alone would not give back."""
    if not symbols:
        return {}
    import sympy

    return {name: symbol for name, symbol in symbols.items() if symbol != sympy.Symbol(name)}
