"""Running one of the program's commands in a process of its own, since its work would hold the window still."""

import os
import re
import subprocess
import sys
import threading

from compliance.basics.errors import InputError
from resources import resource_path
from resources.text import current_language, tr

_COUNT = re.compile(r": (\d+)/(\d+)$")


class OwnCommand:
    """Any thread may read `progress` and call `cancel`. A command reports progress in lines that end ": 3/20"."""

    def __init__(self, *arguments: str) -> None:
        self._arguments = arguments
        self._cancelled = threading.Event()
        self.progress = 0, 0

    def cancel(self) -> None:
        self._cancelled.set()

    def run(self) -> bool:
        """False if it was cancelled before it was done."""
        said = []
        with self._started() as process:
            assert process.stderr is not None
            for line in process.stderr:
                if self._cancelled.is_set():
                    # Its next line then fails, so that on every system it clears up after itself.
                    break
                if count := _COUNT.search(line.rstrip()):
                    self.progress = int(count[1]), int(count[2])
                else:
                    said.append(line)
        if process.returncode and not self._cancelled.is_set():
            cause = "".join(said).rpartition("sarbench: ")[2].strip()
            raise InputError(cause or tr("It ended unexpectedly, with status {status}.", status=process.returncode))
        return not process.returncode

    def _started(self) -> "subprocess.Popen[str]":
        frozen = getattr(sys, "frozen", False)
        return subprocess.Popen(
            [sys.executable, *([] if frozen else ["-m", "app.main"]), *self._arguments],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            env=os.environ | {"SARBENCH_LANGUAGE": current_language(), "PYTHONIOENCODING": "utf-8"},
            cwd=resource_path("").parent,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
