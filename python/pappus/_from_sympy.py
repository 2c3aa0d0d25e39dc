"""SymPy's trees and geometry as values. What has no counterpart is refused."""

import functools
import operator
from collections.abc import Callable, Sequence
from typing import Any

import sympy

from . import _native
from ._errors import DomainError
from ._symbols import variable

# The operands of a node, and what makes its value from theirs.
_Rule = tuple[Sequence[Any], Callable[..., Any]]


def _call(name: str, *arguments: Any, **options: Any) -> Any:
    return _native.call(name, arguments, options)


def _refuse(node: Any, reason: str) -> DomainError:
    return DomainError(f"SymPy's {type(node).__name__} {reason}")


def _power(node: Any, base: Any, exponent: Any) -> Any:
    if not base.variables and not node.exp.is_Integer and base < 0:
        raise _refuse(node, "takes the principal root of a negative number, which is not real; use real_root")
    return base**exponent


def _cosine(degrees: Any) -> Any:
    if not degrees.is_Rational:
        raise DomainError("a SymPy angle must be a rational multiple of pi")
    return _call("cos_degrees", degrees)


def _root(node: Any) -> Any:
    if not node.is_real:
        raise _refuse(node, "is not a real root")
    x = _native.convert("x")
    return _call("root", _native.sum([x**power * c for (power,), c in node.poly.terms()]), node.index)


def _conic(node: Any) -> Any:
    if any(symbol.name in ("x", "y") for symbol in node.free_symbols):
        raise _refuse(node, "has a symbol x or y, and those name the coordinates")
    coordinates = [sympy.Dummy(), sympy.Dummy()]
    names = [variable(coordinate).variables[0] for coordinate in coordinates]
    return _call("subs", node.equation(*coordinates), **dict(zip(names, "xy", strict=True)))


def _ray(start: Any, through: Any) -> Any:
    t = _native.convert("t")
    return _call("curve", tuple(p + (q - p) * t / (1 - t) for p, q in zip(start, through, strict=True)), t=(0, 1))


def _curve(node: Any) -> Any:
    parameter, low, high = node.limits
    if (low, high) == (-sympy.oo, sympy.oo):
        return _call("curve", node.functions, parameter)
    return _call("curve", node.functions, **{variable(parameter).variables[0]: (low, high)})


def _geometry(node: Any) -> Any:
    match node:
        case sympy.Segment():
            return _call("segment", *node.args)
        case sympy.Line():
            return _call("line", *node.args)
        case sympy.Ray():
            return _ray(*map(from_sympy, node.args))
        case sympy.Circle() if not node.free_symbols:
            return _call("circle", node.center, node.radius)
        case sympy.Ellipse() | sympy.Parabola():
            return _conic(node)
        case sympy.Polygon():
            return _call("polyline", node.vertices, closed=True)
        case sympy.Curve():
            return _curve(node)
    raise _refuse(node, "has no counterpart in pappus")


def _leaf(node: Any) -> Any:
    match node:
        case sympy.Rational() | sympy.Float():
            fraction = sympy.Rational(node)
            return _native.convert(int(fraction.p), int(fraction.q))
        case sympy.Symbol():
            return variable(node)
        case sympy.CRootOf():
            return _root(node)
        case sympy.cos() | sympy.sin() | sympy.tan():
            degrees = node.args[0] * 180 / sympy.pi
            if isinstance(node, sympy.cos):
                return _cosine(degrees)
            sine = _cosine(90 - degrees)
            return sine if isinstance(node, sympy.sin) else sine / _cosine(degrees)
        case sympy.Interval() if not node.left_open and not node.right_open:
            return _native.run("low..high", {"low": node.start, "high": node.end})
        case sympy.logic.boolalg.BooleanAtom():
            return bool(node)
        case sympy.geometry.entity.GeometryEntity():
            return _geometry(node)
    raise _refuse(node, "is not algebraic, or has no counterpart in pappus")


def _rule(node: Any) -> _Rule:
    match node:
        case sympy.Add():
            return node.args, lambda *terms: _native.sum(terms)
        case sympy.Mul():
            return node.args, lambda *factors: functools.reduce(operator.mul, factors)
        case sympy.Pow() if node.exp.is_Rational:
            return node.args, functools.partial(_power, node)
        case sympy.Eq():
            return node.args, functools.partial(_native.operate, "-")
        case sympy.Abs():
            return node.args, functools.partial(_call, "abs")
        case sympy.Point() | sympy.Tuple():
            return node.args, lambda *items: items
        case sympy.Poly() if node.domain.characteristic() != 0:
            raise _refuse(node, f"has the modulus {node.domain.characteristic()}, and pappus works over the reals")
        case sympy.Poly() | sympy.AlgebraicNumber():
            return [node.as_expr()], lambda value: value
        case _ if node is sympy.GoldenRatio:
            return [(1 + sympy.sqrt(5)) / 2], lambda value: value
    return [], functools.partial(_leaf, node)


def from_sympy(root: Any) -> Any:
    """Walks with a stack of its own, since a tree may be deeper than Python's recursion limit."""
    # Hashing a node would recurse. Each entry holds its node, so that no other gets that id.
    done: dict[int, tuple[Any, Any]] = {}
    stack: list[tuple[Any, _Rule | None]] = [(root, None)]
    while stack:
        node, rule = stack.pop()
        if id(node) in done:
            continue
        if rule is None:
            rule = _rule(node)
            stack.append((node, rule))
            stack.extend((operand, None) for operand in rule[0])
        else:
            operands, make = rule
            done[id(node)] = node, make(*(done[id(operand)][1] for operand in operands))
    return done[id(root)][1]
