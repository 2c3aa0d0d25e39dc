"""The `pappus` program, for those who installed the wheel."""

import signal
import sys

from . import _native


def main() -> None:
    # The program handles Ctrl-C itself.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_native.run_program(["pappus", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
