"""`python3 start.py benchmark [NAME ...]`. Each benchmark has a process and a home folder of its own."""

import importlib
import os
import subprocess
import sys
import tempfile
from pathlib import Path

NAMES = (
    "evaluation",
    "points",
    "screening",
    "borrowing",
    "bench_time",
    "touching",
    "responsiveness",
    "long_test",
    "report",
    "stories",
    "faults",
)


def main(arguments):
    if arguments[:1] == ["--inside"]:
        for figure in importlib.import_module(f"tests.benchmarks.{arguments[1]}").measure(Path(arguments[2])):
            print(figure, flush=True)
        return 0
    if unknown := set(arguments) - set(NAMES):
        sys.exit(f"There is no benchmark {', '.join(sorted(unknown))}. There are: {', '.join(NAMES)}.")
    statuses = []
    for name in arguments or NAMES:
        print(name, flush=True)
        # In the checkout, since the system's temporary folder may be in memory, where a durable write costs nothing.
        with tempfile.TemporaryDirectory(prefix=".benchmark-", dir=".") as folder:
            home = str(Path(folder).resolve())
            environment = {"QT_QPA_PLATFORM": "offscreen", **os.environ}
            environment |= {"SARBENCH_HOME": home, "SARBENCH_LANGUAGE": "en", "OPENBLAS_NUM_THREADS": "1"}
            # Or every start would compile the program again, as no user's does.
            environment.pop("PYTHONDONTWRITEBYTECODE", None)
            command = [sys.executable, "-m", "tests.benchmarks.run", "--inside", name, home]
            statuses.append(subprocess.run(command, env=environment, check=False).returncode)
    return int(any(statuses))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
