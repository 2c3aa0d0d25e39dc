"""Time, memory, threads and processes."""

import _thread
import sys
import threading

import numpy as np
import pappus
import pytest

ENDLESS = "factor(resultant((x + y + 1)^150 - 7x, (x - 2y + 3)^151 - y, x))"
# Each nests as deeply as the limits allow, with its value.
DEEPEST = {
    "(" * 499 + "1" + ")" * 499: 1,
    "abs(" * 240 + "1" + ")" * 240: 1,
    "a := sqrt(2);" + "a := (a + sqrt(2))/2;" * 1900 + "a^2": 2,
}
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="it needs fork, or Linux's caps")


def on_a_thread(work, stack_bytes):
    outcome = []
    usual = threading.stack_size(stack_bytes)
    thread = threading.Thread(target=lambda: outcome.append(work()))
    thread.start()
    threading.stack_size(usual)
    thread.join()
    return outcome[0]


def test_timeouts_end_the_work():
    with pytest.raises(pappus.TimeLimitError):
        pappus.factor("x^7000 + 3x^17 + 1", timeout=0.05)
    with pytest.raises(TimeoutError), pappus.limits(timeout=0.05), pappus.limits(timeout=1e9):
        pappus.run(ENDLESS)
    with pytest.raises(TimeoutError):
        pappus.distance_array(np.ones((10**6, 2)), "x^4 + y^4 = 1", timeout=0.01)
    with pytest.raises(pappus.DomainError, match="timeout"):
        pappus.sqrt(4, timeout=float("nan"))
    assert pappus.sqrt(4, timeout=float("inf")) == pappus.sqrt(4, timeout=None) == 2


def test_a_memory_limit_holds_in_its_block():
    with pytest.raises(pappus.LimitError), pappus.limits(max_memory=10_000):
        pappus.terms("(x + y + z)^50")
    assert pappus.terms("(x + y + z)^50") == 51 * 52 // 2


def test_control_c_reaches_work_on_all_threads():
    threading.Timer(0.2, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        pappus.distance_array(np.ones((10**7, 2)), "x^8 + y^8 + x*y = 1")


@pytest.mark.parametrize("stack_bytes", [256 << 10, 7200 << 10, 64 << 20])
def test_the_deepest_input_fits_any_thread(stack_bytes):
    assert on_a_thread(lambda: {script: pappus.run(script) for script in DEEPEST} == DEEPEST, stack_bytes)


@linux_only
def test_a_forked_worker_has_threads_of_its_own(python):
    script = """
import multiprocessing, pappus
job = ([[3, 4]] * 100, "x^2 + y^2 = 1")
pappus.distance_array(*job)
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(sum(map(sum, pool.starmap_async(pappus.distance_array, [job] * 4).get(60))))
"""
    assert python("-c", script) == "1600.0\n"


@linux_only
@pytest.mark.parametrize("cap", ["RLIMIT_AS", "RLIMIT_DATA"])
def test_a_cap_on_the_process_is_obeyed(python, cap):
    script = f"""
import resource, pappus
pappus.sqrt(2)
resource.setrlimit(resource.{cap}, (500 << 20, 500 << 20))
try:
    pappus.run("f := (1 + w + x + y + z)^40; terms(f*(f + 1))")
except pappus.LimitError:
    print(pappus.terms("(x + y)^100"))
"""
    assert python("-c", script) == "101\n"
