"""The `sarbench` command."""

import os
import sys


def main() -> None:
    # The matrices are small: more threads only take the core that the window needs.
    for library in ("OPENBLAS", "MKL", "OMP"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    from app.commands.cli import run

    sys.exit(run(sys.argv[1:]))


if __name__ == "__main__":
    main()
