#!/usr/bin/env python3
"""Run sarbench from a fresh clone. Needs only Python 3.11 or later.

python3 start.py              open the station on the simulated bench
python3 start.py ARGUMENTS    anything that `sarbench` takes
python3 start.py test         ruff, mypy, the import rules and pytest (further arguments go to pytest)
python3 start.py benchmark    measure speed, memory and accuracy (further arguments name the benchmarks)
python3 start.py bundle       build the standalone program in dist/
"""

from __future__ import annotations

import hashlib
import os
import shutil
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
OLDEST_PYTHON = (3, 11)


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def succeeds(*command: str | Path) -> bool:
    try:
        return subprocess.run(command, capture_output=True, check=False).returncode == 0
    except OSError:
        return False


def prepare(extra: str = "") -> None:
    """Make the environment, or bring it up to date. Does nothing when the pins are as they were."""
    pins = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    fingerprint = hashlib.sha256(pins + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed-{extra or 'base'}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == fingerprint:
        return
    if not succeeds(PYTHON, "-m", "pip", "--version"):
        say(f"Making an environment in {ENVIRONMENT}")
        shutil.rmtree(ENVIRONMENT, ignore_errors=True)
        if not succeeds(sys.executable, "-m", "venv", ENVIRONMENT):
            sys.exit(
                f"Python could not make {ENVIRONMENT}. Is the folder writable? "
                "On Debian or Ubuntu, first run: sudo apt-get install python3-venv"
            )
    say("Installing the pinned dependencies. The first time, this takes a minute or two.")
    project = f".[{extra}]" if extra else "."
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-c", "constraints.txt"]
    if subprocess.run([*install, "-e", project], cwd=ROOT, stdout=sys.stderr, check=False).returncode:
        sys.exit("The installation failed: see pip's message above. It needs to reach a package index; then try again.")
    for done in {stamp, ENVIRONMENT / "installed-base"}:
        done.write_text(fingerprint)


def test(arguments: list[str]) -> int:
    prepare("test")
    # One more than the cores, since the tests on real ports mostly wait.
    workers = min((os.cpu_count() or 1) + 1, 4)
    options = [] if arguments else ["-n", str(workers), "--dist", "worksteal"]
    if not succeeds(PYTHON, "-c", "import PySide6.QtWidgets"):
        say("Qt's system libraries are missing, so the tests of the window will be skipped.")
        options += ["-p", "no:pytest-qt"]
    # Tests start the program many times, and without bytecode each start would compile it anew.
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    pytest = [str(PYTHON), "-m", "pytest", "-q", *options, *arguments]
    with ThreadPoolExecutor(1) as beside:
        linting = beside.submit(lint)
        tests = subprocess.run(pytest, cwd=ROOT, env=variables, check=False)
    for linter in linting.result():
        print(linter.stdout, end="")
    return int(bool(tests.returncode) or any(linter.returncode for linter in linting.result()))


def lint() -> list[subprocess.CompletedProcess[str]]:
    """The output is kept back, so that it does not mix with pytest's."""
    linters: list[list[str | Path]] = [
        [PROGRAMS / "ruff", "check"],
        [PROGRAMS / "ruff", "format", "--check", "--quiet"],
        [PYTHON, "-m", "mypy"],
        [PROGRAMS / "lint-imports"],
    ]
    return [
        subprocess.run(
            linter, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace", check=False
        )
        for linter in linters
    ]


def benchmark(arguments: list[str]) -> int:
    prepare("test")
    return subprocess.run([PYTHON, "-m", "tests.benchmarks.run", *arguments], cwd=ROOT, check=False).returncode


def bundle(arguments: list[str]) -> int:
    prepare("bundle")
    return subprocess.run([PYTHON, ROOT / "packaging" / "build.py", *arguments], cwd=ROOT, check=False).returncode


def sarbench(arguments: list[str]) -> int:
    prepare()
    # -P: a folder named "app" where the user stands must not shadow ours.
    command = [str(PYTHON), "-P", "-m", "app.main", *arguments]
    if os.name != "nt":
        os.execv(command[0], command)
    # Ctrl+C reaches the child too, which must be left to make the bench safe.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.run(command, check=False).returncode


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"sarbench needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    tasks = {"test": test, "benchmark": benchmark, "bundle": bundle}
    return tasks[arguments[0]](arguments[1:]) if arguments and arguments[0] in tasks else sarbench(arguments)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
