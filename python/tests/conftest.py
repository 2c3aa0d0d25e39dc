import signal
import subprocess
import sys

import matplotlib
import pytest

matplotlib.use("Agg")
# A shell starts a background job with Ctrl-C ignored, and then the tests of it would never end.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def python(tmp_path):
    """Runs Python in a process and a folder of its own, and gives what it prints."""

    def run(*arguments):
        done = subprocess.run([sys.executable, *arguments], capture_output=True, text=True, cwd=tmp_path, timeout=300)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run
