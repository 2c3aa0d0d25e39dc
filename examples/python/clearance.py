"""Checks a cutter's path against a part. It passes `mypy --strict`."""

from fractions import Fraction

import numpy as np
import pappus


def clearance(path: pappus.ShapeLike, part: pappus.ShapeLike) -> pappus.Number:
    nearest: pappus.Nearest = pappus.distance(path, part, timeout=60)
    return nearest.value


def main() -> None:
    part: list[pappus.Shape] = [pappus.circle((0, 0), 2), pappus.segment((4, -1), (8, -1))]
    path = pappus.bezier(np.array([[-4, 5], [0, 1], [4, 5]]))
    print(f"clearance {clearance(path, part):.12f}")

    chords = pappus.polyline([pappus.evaluate(path, Fraction(step, 4)) for step in range(5)])
    verdict = pappus.within(chords, path, tolerance=Fraction(1, 10))
    if not verdict.value:
        print(f"four chords stray by {round(verdict.witness.value, 3)}")

    for crossing in pappus.intersect(path, "y = 4").points:
        x, _ = crossing.point
        print(f"the path is at height 4 where x = {x:.6f}")


if __name__ == "__main__":
    main()
