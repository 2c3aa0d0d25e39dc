"""Times pappus beside its peers, checks its answers against theirs, and prints a Markdown table."""

import argparse
import math
import random
import sys
from collections.abc import Callable

from programs import Run, fastest, pappus, peak_megabytes
from workloads import RACES, Workloads

# Longer runs vary little, and are not repeated.
REPEATED_SECONDS = 1.0


def best(peer: Callable[[], Run]) -> Run:
    first = peer()
    return first if first.seconds > REPEATED_SECONDS else min(first, peer(), peer(), key=lambda run: run.seconds)


def race(name: str, seed: int) -> bool:
    goal, make = RACES[name]
    problem = make(Workloads(random.Random(f"{name}{seed}")))
    runs = {peer: best(run) for peer, run in problem.peers.items()}
    rival = min(runs, key=lambda peer: runs[peer].seconds)
    own, alone = fastest(problem.script), fastest(problem.script, "--threads", "1")
    agrees = own.answer == alone.answer and problem.agrees(own.answer, next(iter(runs.values())).answer)
    ratio = runs[rival].seconds / own.seconds
    print(
        f"| {name} | {rival} {1000 * runs[rival].seconds:.0f} | {1000 * own.seconds:.0f} | {ratio:.1f} "
        f"| {goal}{'' if ratio >= goal else ', **missed**'} | {alone.seconds / own.seconds:.1f} "
        f"| {peak_megabytes(problem.script):.0f} | {'same' if agrees else '**DIFFERENT**'} |",
        flush=True,
    )
    return agrees


def neighbours(name: str, seed: int) -> bool:
    def seconds(size: float, coefficients: int, density: float) -> float:
        workloads = Workloads(random.Random(f"{name}{seed}"), size, coefficients, density)
        run = pappus(RACES[name][1](workloads).script)
        failed = any(isinstance(line, dict) and "error" in line for line in run.answer)
        return math.inf if failed else run.seconds

    usual = seconds(1, 1, 1.0)
    times = [seconds(*variant) for variant in ((0.5, 1, 1.0), (2, 1, 1.0), (1, 10, 1.0), (1, 1, 0.1))]
    cells = ["no answer" if math.inf in (time, usual) else f"{time / usual:.1f}" for time in times]
    print(f"| {name} | {' | '.join(cells)} |", flush=True)
    return True


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="run the races whose name holds this text")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--neighbours", action="store_true", help="time pappus alone on variants of each workload")
    options = parser.parse_args()
    columns = ["fastest peer, ms", "pappus, ms", "ratio", "goal", "gain from threads", "peak MB", "answers"]
    if options.neighbours:
        columns = ["half size", "double size", "tenfold coefficients", "a tenth of the terms"]
    print(f"| workload | {' | '.join(columns)} |\n{'|---' * (len(columns) + 1)}|")
    row = neighbours if options.neighbours else race
    sys.exit(not all([row(name, options.seed) for name in RACES if options.only in name]))


if __name__ == "__main__":
    main()
