"""The program's log, and the log of what goes over the wires."""

import logging
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from logging.handlers import RotatingFileHandler
from pathlib import Path

from app.files.atomic import refuse_session
from app.files.text import about_file
from instruments.wire import WIRE_LOG

_WIRE_FORMAT = logging.Formatter("%(asctime)s.%(msecs)03d %(message).400s", "%H:%M:%S")
_LARGEST_LOG_BYTES = 20 * 2**20
# The logger's own list may hold others' handlers too, such as a test runner's.
_listening: set[logging.Handler] = set()


class RecentLines(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.records: deque[logging.LogRecord] = deque(maxlen=400)

    def emit(self, record: logging.LogRecord) -> None:
        self.records.append(record)

    def text(self) -> str:
        return "\n".join(_WIRE_FORMAT.format(record) for record in self.records.copy())


def log_wires_to(handler: logging.Handler) -> None:
    handler.setFormatter(_WIRE_FORMAT)
    _listening.add(handler)
    WIRE_LOG.addHandler(handler)
    WIRE_LOG.setLevel(logging.DEBUG)
    WIRE_LOG.propagate = False


def stop_logging_wires_to(handler: logging.Handler) -> None:
    WIRE_LOG.removeHandler(handler)
    handler.close()
    _listening.discard(handler)
    if not _listening:
        # Logging costs more than a simulated instrument does.
        WIRE_LOG.setLevel(logging.INFO)
        WIRE_LOG.propagate = True


@contextmanager
def wire_log(path: Path | None) -> Iterator[None]:
    """Appends to the file, keeping one earlier one when it grows large."""
    if path is None:
        yield
        return
    with about_file(path):
        refuse_session(path)
        handler = RotatingFileHandler(path, maxBytes=_LARGEST_LOG_BYTES, backupCount=1, encoding="utf-8")
    log_wires_to(handler)
    try:
        yield
    finally:
        stop_logging_wires_to(handler)
