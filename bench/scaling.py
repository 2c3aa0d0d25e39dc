"""Times pappus alone as its input grows, and prints a Markdown table."""

import math
import random
import tempfile
from pathlib import Path

from programs import fastest, peak_megabytes
from workloads import Workloads


def wave(rng: random.Random, pieces: int) -> str:
    cubics = (" ".join(f"{3 * k + step} {rng.uniform(-1, 1):.4f}" for step in (1, 2, 3)) for k in range(pieces))
    return "M0 0C" + " ".join(cubics)


def drawing(rng: random.Random, file: Path, megabytes: int) -> str:
    paths: list[str] = []
    while len(paths) * 3500 < megabytes * 10**6:
        paths.append(f'<path d="{wave(rng, 100)}"/>'.ljust(3499))
    file.write_text(f'<svg xmlns="http://www.w3.org/2000/svg">{chr(10).join(paths)}</svg>')
    return f'drawing := load("{file}")'


def chain(length: int) -> str:
    """A strip of triangles: each point is at given distances from the two before it."""
    names = [f"P{k}" for k in range(2, length + 2)]
    rules = [f"dist(P{k}, P{k - 1}) = {10 + k % 3 / 10}, dist(P{k}, P{k - 2}) = 10" for k in range(2, length + 2)]
    near = [(5 * k, round(math.sqrt(75) * (k % 2), 1)) for k in range(2, length + 2)]
    call = f"construct([{', '.join(rules)}], [{', '.join(names)}], near = {near})"
    return f"P0 := (0, 0); P1 := (5, 8.7); {call}.solutions"


def problems(folder: Path) -> dict[str, str]:
    rng = random.Random(0)
    make, scripts = Workloads(rng), {"start-up": "1"}
    for pieces in (1000, 10_000):
        call = f'length(intersect(path("{wave(rng, pieces)}"), path("{wave(rng, pieces)}")).points)'
        scripts[f"intersect two paths of {pieces} cubics"] = call
    pairs = {f"of {count} control points": (make.loop(count), make.loop(count)) for count in (90, 900)}
    base = make.loop(90)
    moved = [(round(x + rng.uniform(-1e-6, 1e-6), 9), round(y + rng.uniform(-1e-6, 1e-6), 9)) for x, y in base]
    for label, (a, b) in {**pairs, "of 90, 1e-6 apart": (base, moved)}.items():
        scripts[f"Hausdorff, splines {label}"] = (
            f"hausdorff(bspline({a}, closed = true), bspline({b}, closed = true)).value"
        )
    for megabytes in (1, 10):
        scripts[f"load an SVG of {megabytes} MB"] = drawing(rng, folder / f"{megabytes}.svg", megabytes)
    scripts["Apollonius, three circles"] = "apollonius(circle((0, 0), 1), circle((9, 1), 2), circle((4, 11), 3))"
    scripts["one solution of a chain of 100 points"] = chain(100)
    return scripts


def main() -> None:
    print("| problem | ms | peak MB |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name, script in problems(Path(folder)).items():
            run = fastest(script, "--timeout", "10")
            if any(isinstance(line, dict) and "error" in line for line in run.answer):
                print(f"| {name} | {run.answer[-1]} | |", flush=True)
            else:
                print(f"| {name} | {1000 * run.seconds:.0f} | {peak_megabytes(script):.0f} |", flush=True)


if __name__ == "__main__":
    main()
