"""The cost of single calls from Python, beside the cost for each point of `distance_array`."""

import time
from collections.abc import Callable

import numpy as np
import pappus

POINTS = 20_000
RUNS = 9


def microseconds_a_point(work: Callable[[], object]) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return min(once() for _ in range(RUNS)) * 1e6 / POINTS


def race(name: str, shape: pappus.Shape) -> None:
    array = np.random.default_rng(0).uniform(-3, 6, (POINTS, 2))
    points = [tuple(point) for point in array.tolist()]
    single = microseconds_a_point(lambda: [float(pappus.distance(point, shape).value) for point in points])
    batch = microseconds_a_point(lambda: pappus.distance_array(array, shape))
    print(f"| {name} | {single:.1f} | {batch:.1f} | {single / batch:.1f} |")


def main() -> None:
    print("| shape | single call, µs | `distance_array`, µs a point | ratio |\n|---|---|---|---|")
    race("cubic Bézier curve", pappus.bezier([(0, 0), (1, 3), (2, -3), (3, 0)]))
    race("closed spline of 5 points", pappus.bspline([(0, 0), (1, 3), (4, 2), (5, -1), (2, -2)], closed=True))


if __name__ == "__main__":
    main()
