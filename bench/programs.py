"""Runs pappus and the peers that are programs."""

import json
import os
import re
import subprocess
import sys
import sysconfig
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

sys.set_int_max_str_digits(0)
PACKAGES = Path(sysconfig.get_path("purelib"))
PAPPUS = os.environ.get("PAPPUS", Path(__file__).parents[1] / "target/release/pappus")
THREADS = os.cpu_count() or 1


@dataclass
class Run:
    seconds: float
    # A peer's answer, if it computes the same thing; the JSON lines of pappus.
    answer: Any = None


def process(command: list[Any], text: str = "", seconds: float | None = None) -> Run:
    start = time.perf_counter()
    output = subprocess.run(command, input=text, capture_output=True, text=True, timeout=seconds).stdout
    return Run(time.perf_counter() - start, output)


def pappus(script: str, *flags: str) -> Run:
    run = process([PAPPUS, "--json", *flags], script)
    return Run(run.seconds, [line.get("value", line) for line in map(json.loads, run.answer.splitlines())])


def fastest(script: str, *flags: str) -> Run:
    return min((pappus(script, *flags) for _ in range(3)), key=lambda run: run.seconds)


def peak_megabytes(script: str) -> float:
    """Read while pappus waits to print, since a child's own statistics include the memory of the forked Python."""
    with subprocess.Popen([PAPPUS, "--json"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        assert child.stdin and child.stdout
        child.stdin.write(f'{script}\nend := 0\n"end"\n"{"." * 300_000}"'.encode())
        child.stdin.close()
        while child.stdout.readline() not in (b'{"value": "end"}\n', b""):
            pass
        peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{child.pid}/status").read_text())
        child.kill()
    return int(peak[1]) / 1024 if peak else float("nan")


def pari(setup: str, work: str) -> Run:
    script = f"default(realbitprecision, 64);\n{setup};\nstart = getwalltime(); {work}; print(getwalltime() - start)\n"
    return Run(max(int(process([PACKAGES / "sage_wheels/bin/gp", "-qfs", "4G"], script).answer), 1) / 1000)


def msolve(polys: list[Any], threads: int = THREADS, seconds: float | None = None) -> Run:
    """The answer lists the real solutions, or is None if there are infinitely many complex ones."""
    with tempfile.NamedTemporaryFile("w") as file:
        names, equations = ",".join(polys[0].context().names()), ",\n".join(map(str, polys)).replace(" ", "")
        print(names, 0, equations, sep="\n", file=file, flush=True)
        run = process(
            [PACKAGES / "sage_wheels/bin/msolve", "-t", str(threads), "-p", "53", "-f", file.name], "", seconds
        )
    text = re.sub(r"(-?\d+) ?/ ?(\d+)\^?(\d*)", lambda m: repr(int(m[1]) / int(m[2]) ** int(m[3] or 1)), run.answer)
    dimension, *rest = json.loads(text.rstrip(": \n"))
    boxes = rest[0][1] if dimension == 0 else []
    return Run(run.seconds, None if dimension > 0 else [[sum(side) / 2 for side in box] for box in boxes])
