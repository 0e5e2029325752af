"""Keeping the computer awake: asleep, it would leave RF on with nobody watching."""

import logging
import subprocess
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path

from app.system import windows

_SYSTEMD_MARK = Path("/run/systemd/system")


def staying_awake() -> AbstractContextManager[None]:
    """As far as the system allows. A refusal stops nothing."""
    if (kernel := windows.kernel32()) is not None:
        return windows.system_required(kernel)
    command = _inhibitor()
    return _holding(command) if command else nullcontext()


def _inhibitor() -> list[str]:
    if sys.platform == "darwin":
        return ["caffeinate", "-i"]
    if _SYSTEMD_MARK.is_dir():
        return ["systemd-inhibit", "--what=sleep", "--who=sarbench", "--why=A SAR measurement is running"]
    return []


@contextmanager
def _holding(inhibitor: list[str]) -> Iterator[None]:
    """`cat` ends with its input, so the hold cannot outlive this program, even if that is killed."""
    quiet = subprocess.DEVNULL
    try:
        process = subprocess.Popen(
            [*inhibitor, "cat"], stdin=subprocess.PIPE, stdout=quiet, stderr=quiet, start_new_session=True
        )
    except OSError as error:
        logging.getLogger("sarbench.system").warning("The computer may go to sleep: %s", error)
        process = None
    try:
        yield
    finally:
        if process is not None:
            try:
                process.communicate(timeout=1)
            except subprocess.TimeoutExpired:
                process.kill()
                process.wait()
