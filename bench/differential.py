"""Compares pappus with FLINT and msolve, and its fast geometry tier with its exact one, on seeded problems.

Hausdorff distances are checked against samples, and constructions against a hidden figure.
Small coefficients, shared factors and coarse grids make most of the problems degenerate.
"""

import argparse
import math
import random
import subprocess
import sys
from collections.abc import Callable
from typing import Any

import flint
from programs import msolve, pappus
from workloads import near, ring

# A statement, and a test of its value.
Problem = tuple[str, Callable[[Any], bool]]

MSOLVE_FAULTS: list[Any] = []
UNANSWERED: list[Any] = []


def poly(rng: random.Random, names: str, degree: int) -> Any:
    bound = 2 ** rng.choice([0, 1, 2, 30, 62, 200])
    rows = (tuple(rng.randint(0, degree) for _ in names) for _ in range(rng.randint(1, 7)))
    return ring(names).from_dict({row: rng.choice([-1, 1]) * rng.randint(1, bound) for row in rows})


def names(rng: random.Random) -> str:
    return "xyzw"[: rng.randint(1, 4)]


def resultant(rng: random.Random) -> Problem:
    own = names(rng)
    f, g = poly(rng, own, 4), poly(rng, own, 3)
    g = rng.choice([g, g, f.derivative(0) + 1, f * g + 1])
    return f"resultant({f}, {g}, x) - ({f.resultant(g, 'x')})", lambda value: value == "0"


def gcd(rng: random.Random) -> Problem:
    own = names(rng)
    a, b, c = (poly(rng, own, 3) for _ in range(3))
    f, g = a * c * c, b * c
    return f"degree(gcd({f}, {g})/({f.gcd(g)}))", lambda value: value == 0


def factor(rng: random.Random) -> Problem:
    own = names(rng)
    f = poly(rng, own, 2) ** rng.randint(1, 2) * poly(rng, own, 3) * poly(rng, own, 1)
    try:
        expected = sorted((len(g), int(power)) for g, power in f.factor()[1])
    except OverflowError:  # python-flint cannot sort some lists of factors with long coefficients
        return factor(rng)

    def agrees(value: Any) -> bool:
        return sorted((entry["factor"].count(" ") // 2 + 1, entry["multiplicity"]) for entry in value) == expected

    return f"factor({f}).factors", agrees


def roots(rng: random.Random) -> Problem:
    a, b = poly(rng, "x", 9), poly(rng, "x", 4)
    f = rng.choice([a, a * b * b, a * (a + 1), 10**20 * b * b - 1])
    if f.is_zero():
        return roots(rng)
    dense = flint.fmpz_poly([f[(power,)] for power in range(f.total_degree() + 1)])
    expected = sorted((float(root.real), power) for root, power in dense.complex_roots() if root.imag.is_zero())

    def agrees(value: Any) -> bool:
        pairs = zip(value, expected, strict=False)
        same = all(
            math.isclose(float(own["value"]["decimal"]), x) and own["multiplicity"] == k for own, (x, k) in pairs
        )
        return same and len(value) == len(expected)

    return f"roots({f})", agrees


def solve(rng: random.Random) -> Problem:
    own = rng.choice(["xy", "xy", "xyz"])

    def small() -> Any:
        rows = [tuple(rng.randint(0, 4 - len(own)) for _ in own) for _ in range(4)]
        return ring(own).from_dict({row: rng.choice([-2, -1, 1, 3]) for row in rows}) + ring(own).gens()[0] ** 3

    polys = [small() for _ in own]
    try:
        expected = msolve(polys, threads=1, seconds=5).answer
    except (subprocess.TimeoutExpired, ValueError):  # msolve gave no answer
        UNANSWERED.append(polys)
        return solve(rng)

    def agrees(value: Any) -> bool:
        if expected is None or value["dimension"] > 0:
            return expected is None and value["dimension"] > 0
        found = value["solutions"]
        if len(found) == len(expected) and all(any(all(map(near, p, q)) for q in expected) for p in found):
            return True
        # On some systems with multiple solutions msolve is wrong. Substitution then decides who is right.
        points = [tuple(float(c["decimal"]) for c in solution) for solution in found]
        MSOLVE_FAULTS.append(polys)
        are_solutions = all(map(satisfies, points)) and len(set(points)) == len(points)
        return are_solutions and all(any(all(map(near, p, q)) for p in found) for q in expected if satisfies(q))

    def satisfies(point: Any) -> bool:
        terms = (
            [int(c) * math.prod(x ** int(k) for x, k in zip(point, row, strict=True)) for row, c in f.terms()]
            for f in polys
        )
        return all(abs(sum(values)) <= 1e-9 * (1 + sum(map(abs, values))) for values in terms)

    return f"solve({polys}, [{', '.join(own)}])", agrees


def curve(rng: random.Random, grid: int) -> str:
    count = rng.randint(2, 4)
    weights = rng.choice(["", "", f", weights = {[rng.randint(1, 3) for _ in range(count)]}"])
    return f"bezier({[(rng.randint(0, grid), rng.randint(0, grid)) for _ in range(count)]}{weights})"


def both_tiers(call: str, field: str) -> Problem:
    def digits(value: Any) -> Any:
        """The last digits of two enclosures may differ."""
        if isinstance(value, dict):
            return (
                round(float(value["decimal"]), 11) if "decimal" in value else {k: digits(v) for k, v in value.items()}
            )
        return list(map(digits, value)) if isinstance(value, list) else value

    statement = f'[{call}){field}, {call}, method = "symbolic"){field}]'
    return statement, lambda value: digits(value[0]) == digits(value[1])


def intersect(rng: random.Random) -> Problem:
    grid = rng.choice([2, 4, 100])
    return both_tiers(f"intersect({curve(rng, grid)}, {curve(rng, grid)}", "")


def distance(rng: random.Random) -> Problem:
    grid = rng.choice([2, 4, 100])
    other = rng.choice([f"({rng.randint(0, grid)}, {rng.randint(0, grid)})", curve(rng, grid)])
    return both_tiers(f"distance({other}, {curve(rng, grid)}", ".value")


def hausdorff(rng: random.Random) -> Problem:
    """The result is about the distance of the point given for it, and no sample of the first curve is farther."""
    grid = rng.choice([4, 100, 100])
    a, b = curve(rng, grid), f"[{curve(rng, grid)}, {curve(rng, grid)}]"
    samples = ", ".join(f"distance(evaluate({a}, {k}/16), {b}).value" for k in range(17))

    def agrees(value: Any) -> bool:
        found, (x, y) = value[0]["value"], (c["decimal"] for c in value[0]["points"][0])
        attained = float(pappus(f"distance(({x}, {y}), {b}).value").answer[0]["decimal"])
        return near(found, attained) and all(float(sample["decimal"]) <= attained + 1e-11 for sample in value[1:])

    return f"[hausdorff({a}, {b}, directed = true), {samples}]", agrees


def construct(rng: random.Random) -> Problem:
    """Constraints that a hidden figure meets: it must be among the solutions, unless there is freedom.

    If their gradients are independent there, the freedom is at least the coordinates less the constraints.
    """
    points = {name: (rng.randint(-9, 9), rng.randint(-9, 9)) for name in "PQRABC"}
    unknown = "PQR"[: rng.randint(1, 3)]
    names = rng.choice([unknown + "ABC", unknown + "A", "PQR"])
    unknown = "".join(name for name in "PQR" if name in names)

    def pull(first: str, second: str, weight: int = 1) -> list[int]:
        """Half the gradient of a weighted squared distance."""
        offset = [weight * (a - b) for a, b in zip(points[first], points[second], strict=True)]
        return [c * ((name == first) - (name == second)) for name in unknown for c in offset]

    def constraint() -> tuple[str, list[int]]:
        own = [rng.choice(unknown)]
        own += rng.sample([name for name in names if name != own[0]], 1) + [rng.choice(names)]
        (p, q, r), ((x, y), (u, v), (s, t)) = (n if n in unknown else points[n] for n in own), (points[n] for n in own)
        length, other, bar = (x - u) ** 2 + (y - v) ** 2, (x - s) ** 2 + (y - t) ** 2, pull(own[0], own[1])
        ratio = [a - b for a, b in zip(pull(own[0], own[1], other), pull(own[0], own[2], length), strict=True)]
        choices = [(f"dist({p}, {q}) = sqrt({length})", bar)] * 4
        choices.append((f"dist({p}, {q})*sqrt({other}) = dist({p}, {r})*sqrt({length})", ratio))
        if length:
            choices.append((f"tangent(circle({p}, 1), circle({q}, sqrt({length}) + 1))", bar))
        if "B" in names:
            lines = [
                (f"on({p}, segment(({x - 1}, {y - u}), ({x + 2}, {y + 2 * u})))", (-u, 1)),
                (f"dist({p}, y = {v}) = {abs(y - v)}", (0, 1)),
            ]
            choices += [(text, [c * (name == p) for name in unknown for c in normal]) for text, normal in lines]
        return rng.choice(choices)

    texts, gradients = zip(*(constraint() for _ in range(rng.randint(1, len(unknown) + 1))), strict=True)
    least = 2 * len(unknown) - len(texts) if flint.fmpz_mat(list(gradients)).rank() == len(texts) else 0

    def agrees(value: Any) -> bool:
        hidden = [c for name in unknown for c in points[name]]
        figures = ([c for point in figure for c in point] for figure in value["solutions"])
        return value["freedom"] >= max(least, 1) or (not least and any(all(map(near, f, hidden)) for f in figures))

    return f"construct([{', '.join(texts)}], [{', '.join(unknown)}])", agrees


# Each kind, and its share of the problems in hundredths.
KINDS = {
    resultant: 20,
    gcd: 15,
    factor: 15,
    roots: 15,
    solve: 5,
    intersect: 15,
    distance: 10,
    hausdorff: 2,
    construct: 3,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--only", default="", help="compare the kinds whose name holds this text")
    options, failures = parser.parse_args(), 0
    for kind, share in KINDS.items():
        if options.only not in kind.__name__:
            continue
        rng = random.Random(f"{kind.__name__}{options.seed}")
        problems = [kind(rng) for _ in range(options.count * share // 100)]
        run = pappus("\n".join(statement for statement, _ in problems), "--keep-going", "--timeout", "5")
        wrong = unfinished = 0
        for (statement, agrees), value in zip(problems, run.answer, strict=True):
            error = value["error"]["kind"] if isinstance(value, dict) and "error" in value else None
            if error or not agrees(value):
                unfinished += error in ("timeout", "limit")
                wrong += error not in ("timeout", "limit")
                print(f"{statement}\n  gave {value}")
        failures += wrong
        print(f"{kind.__name__}: {len(problems)} problems, {wrong} disagreements, {unfinished} unfinished", flush=True)
    print(f"substitution decided {len(MSOLVE_FAULTS)} systems; {len(UNANSWERED)} that msolve left open were redrawn")
    sys.exit(failures > 0)


if __name__ == "__main__":
    main()
