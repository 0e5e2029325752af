"""What Windows must be asked for: time to act before it ends the program, and no sleep."""

import ctypes
import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

_LOG = logging.getLogger("sarbench.system")
# CTRL_CLOSE_EVENT, CTRL_LOGOFF_EVENT and CTRL_SHUTDOWN_EVENT. Ctrl+C and Ctrl+Break arrive as signals.
_FATAL_EVENTS = (2, 5, 6)
_ES_CONTINUOUS, _ES_SYSTEM_REQUIRED = 0x80000000, 0x00000001
_HANDLER = getattr(ctypes, "WINFUNCTYPE", ctypes.CFUNCTYPE)(ctypes.c_int, ctypes.c_uint32)
_last_acts: list[Callable[[], None]] = []


def kernel32() -> Any:
    """None on other systems."""
    if sys.platform == "win32":
        return ctypes.windll.kernel32
    return None


@contextmanager
def before_console_ends(act: Callable[[], None]) -> Iterator[None]:
    """`act` runs on a thread of Windows' own, which ends the process when it returns, or after about 5 s."""
    if (kernel := kernel32()) is not None:
        _listen(kernel)
    _last_acts.append(act)
    try:
        yield
    finally:
        _last_acts.remove(act)


@contextmanager
def system_required(kernel: Any) -> Iterator[None]:
    """It holds for the calling thread, so it must end on the one where it began."""
    if not kernel.SetThreadExecutionState(ctypes.c_uint32(_ES_CONTINUOUS | _ES_SYSTEM_REQUIRED)):
        _LOG.warning("Windows would not promise to stay awake.")
    try:
        yield
    finally:
        kernel.SetThreadExecutionState(ctypes.c_uint32(_ES_CONTINUOUS))


@cache
def _listen(kernel: Any) -> object:
    """Once, and for good: removing a handler blocks while it runs. The cache keeps the callback alive."""
    handler = _HANDLER(_on_console_event)
    if not kernel.SetConsoleCtrlHandler(handler, True):
        _LOG.warning("Windows would not report the closing of the console.")
    return handler


def _on_console_event(event: int) -> bool:
    if event not in _FATAL_EVENTS:
        return False
    for act in tuple(_last_acts):
        act()
    return True
