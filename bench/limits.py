"""Times how soon pappus refuses input past its limits under a memory cap, and how soon it obeys a timeout."""

import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from programs import PAPPUS

MEMORY_CAP = 10**9
MOST_REFUSAL_SECONDS = 1.0
TIMEOUT_SECONDS = 0.5
MOST_DELAY_SECONDS = 0.2

SVG = '<svg xmlns="http://www.w3.org/2000/svg">{}</svg>'
DOUBLED = "a := [(1, 2), (3, 4)]\n" + "a := [a, a]\n" * 80

TOO_LARGE = {
    "exponent": "x^(10^30)",
    "literal": "1e999999999999",
    "tower of powers": "((10^1000000)^1000000)^1000000",
    "irrational power": "((1 + sqrt(2))^1000000)^1000000",
    "nesting": "(" * 10**6 + "1" + ")" * 10**6,
    "signs": "-" * 10**6 + "1",
    "chain of powers": "^".join(["2"] * 10**5),
    "power": "(x + y + z + w + 1)^100000",
    "binomial": "(3x + 7)^1000000",
    "product": "f := " + " + ".join(f"x^{k}*y^{k * k % 9973}*z^{k**3 % 9967}" for k in range(20_000)) + "; terms(f*f)",
    "product above the cap": "f := (1 + w + x + y + z)^45; terms(f*(f + 1))",
    "degree of a product": "x^600000 * x^600000",
    "substitution": "subs(x^1000, x = (y + z + 1)^300)",
    "many variables": " + ".join(f"v{k}" for k in range(50_000)),
    "long statement": "+".join(["1"] * 10**7),
    "copies": "f := (1 + x + y + z)^60; [" + ", ".join(["f"] * 10**4) + "]",
    "shared lists": DOUBLED + "a",
    "Sylvester matrix": "sylvester(x^100000 + 1, x^99999 + 2, x)",
    "resultant": "resultant((x + y + z + 3)^70 + 1, (x - 2y + 5z)^70 + x, x)",
    "factoring": "factor(x^200000 + x + 1)",
    "digits": "digits(sqrt(2), 10^9)",
    "spline": "bspline([(0, 0), (1, 1), (2, 0)], degree = 100000, closed = true)",
    "angle": "cos_degrees(1/1000003)",
    "path data": 'path("M0 0' + "h1v1" * 10**6 + '")',
}

SLOW = {
    "product": "f := (1 + w + x + y + z)^36; terms(f*(f + 1))",
    "integers": "a := (7^1000000)^60; length([a*a/(a + 1)])",
    "printing": "(7^1000000)^30",
    "gcd": "c := (3 + x + 5y + z)^45 + 1; gcd(c*((x - y + z)^45 + 2), c*((x + 7y - z)^45 + 3))",
    "factoring": "factor(x^7000 + 3x^17 + 1)",
    "resultant": "resultant((x + y + 1)^100 - 7x, (x - 2y + 3)^101 - y, x)",
    "roots": "roots(x^1000000 - 2x^3 + 1/7)",
    "Sturm": "sturm((x + 1)^700 - 5x^3 - (x - 2)^650)",
    "digits": "digits(root(x^50 - x - 1, 1), 1000000)",
    "minimal polynomial": "minpoly("
    + " + ".join(f"sqrt({p})" for p in (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37))
    + ")",
    "system": "solve([x^9 + y^8 + z = 3, y^9 + x*z^7 = 5 - x, z^9 + x^3*y^5 = 7 + y*z], [x, y, z])",
    "Wu's method": "charset([(a*x + y + z)^4 - b, (x + c*y - z)^4 - x, (x - y + d*z)^4 - y], [x, y, z])",
    "elimination": "eliminate([x - t^9 - s^7, y - s^9 - t*s, z - t^8*s - s^5], [s, t])",
    "distance": "distance(x^9 + y^8 - 3x*y = 1, (x - 9)^9 - y^7 + x*y^2 = 2)",
    "Hausdorff": "hausdorff(x^6 + y^6 + x*y = 1, x^4 + 2y^4 - x = 3)",
    "offset": "offset(x^7 + y^6 + 3x*y^2 = 1, d)",
    "construction": "constructible(cos_degrees(360/257))",
    "picture": "plot(x^90 + y^89 + 3x^2*y - y^31*x = 1)",
}


def files() -> dict[str, str]:
    uses = "".join(f'<g id="g{k + 1}"><use href="#g{k}"/><use href="#g{k}"/></g>' for k in range(60))
    insert = "0\nINSERT\n2\nb{}\n10\n0\n20\n0\n".format
    blocks = "".join(f"0\nBLOCK\n2\nb{k + 1}\n{2 * insert(k)}0\nENDBLK\n" for k in range(60))
    first = "0\nBLOCK\n2\nb0\n0\nPOINT\n10\n0\n20\n0\n0\nENDBLK\n"
    drawing = "0\nSECTION\n2\nBLOCKS\n{}0\nENDSEC\n0\nSECTION\n2\nENTITIES\n{}0\nENDSEC\n0\nEOF\n".format
    return {
        "references.svg": SVG.format(f'<defs><path id="g0" d="M0 0h1"/>{uses}</defs><use href="#g60"/>'),
        "entities.svg": f'<!DOCTYPE svg [<!ENTITY a "{"h1" * 10**5}">]>'
        + SVG.format(f'<path d="M0 0{"&a;" * 10**5}"/>'),
        "nesting.svg": SVG.format("<g>" * 600 + '<path d="M0 0h1"/>' + "</g>" * 600),
        "pieces.svg": SVG.format(f'<path d="M0 0{"h1v1" * 10**6}"/>'),
        "size.svg": SVG.format(" " * 12 * 10**7),
        "blocks.dxf": drawing(first + blocks, insert(60)),
        "array.dxf": drawing(first, insert(0) + "70\n30000\n71\n30000\n"),
        "rows.csv": "1,2\n" * 10**7,
        "columns.csv": "1," * 4 * 10**7,
    }


def attempt(script: str, *flags: str) -> tuple[str, float]:
    """The kind of error that the script ends with, and the time that takes."""
    start = time.perf_counter()
    run = subprocess.run(
        [PAPPUS, "--json", *flags],
        input=script.encode(),
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP)),
    )
    seconds = time.perf_counter() - start
    kind = (
        json.loads(run.stdout.splitlines()[-1])["error"]["kind"] if run.returncode == 1 else f"status {run.returncode}"
    )
    return kind, seconds


def main() -> None:
    verdicts = []
    print("| input | error | ms |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files().items():
            Path(folder, name).write_text(text)
        refused = TOO_LARGE | {name: f'a := load("{Path(folder, name)}")' for name in files()}
        for wanted, scripts, timeout, most in (
            ("limit", refused, 5.0, MOST_REFUSAL_SECONDS),
            ("timeout", SLOW, TIMEOUT_SECONDS, TIMEOUT_SECONDS + MOST_DELAY_SECONDS),
        ):
            for name, script in scripts.items():
                kind, seconds = attempt(script, "--timeout", str(timeout))
                verdicts.append(kind == wanted and seconds <= most)
                print(f"| {name} | {kind} | {1000 * seconds:.0f}{'' if verdicts[-1] else ', **missed**'} |", flush=True)
    sys.exit(not all(verdicts))


if __name__ == "__main__":
    main()
