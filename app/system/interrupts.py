"""Ctrl+C and the other signals that ask the program to end."""

import math
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

_NAMES = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK")
ENDING_SIGNALS: tuple[signal.Signals, ...] = tuple(getattr(signal, name) for name in _NAMES if hasattr(signal, name))
# A closing terminal sends two at once. The second must not strike before `undisturbed` has begun.
_ECHO_S = 1.0


def interrupt_on_signals() -> None:
    """So that every way of being told to end passes through the code that makes the bench safe."""
    last_s = -math.inf

    def interrupt(*_: object) -> None:
        nonlocal last_s
        if time.monotonic() - last_s > _ECHO_S:
            last_s = time.monotonic()
            raise KeyboardInterrupt

    for number in ENDING_SIGNALS:
        signal.signal(number, interrupt)


@contextmanager
def undisturbed() -> Iterator[None]:
    """Such a signal takes effect only afterwards."""
    if threading.current_thread() is not threading.main_thread():
        # Python runs signal handlers on the main thread only.
        yield
        return
    arrived: list[int] = []
    handlers = {each: signal.signal(each, lambda number, _: arrived.append(number)) for each in ENDING_SIGNALS}
    try:
        yield
    finally:
        for each, handler in handlers.items():
            signal.signal(each, signal.SIG_DFL if handler is None else handler)
        if arrived:
            signal.raise_signal(arrived[0])
