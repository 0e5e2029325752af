"""Work that is too slow for the window's thread."""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from app.screens.models.right_of_way import RightOfWay

Result = TypeVar("Result")
_Task = tuple[Callable[[], Any], Callable[[Any], object]]
# A task that is asked for over and over rests this many times as long as it took to do and to draw.
_REST_FACTOR = 10
_LONGEST_REST_S = 3.0


class Background(QObject):
    """Of the tasks with one name, one runs at a time, and only the latest of those that wait is kept."""

    failed = Signal(object)
    _finished = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._pool = ThreadPoolExecutor(3, "background")
        self._running: dict[str, _Task] = {}
        self._waiting: dict[str, _Task] = {}
        self._outcomes: dict[str, tuple[object, Exception | None, float]] = {}
        self._rested_s: dict[str, float] = {}
        self.right_of_way = RightOfWay(self)
        self._closed = threading.Event()
        self._finished.connect(self._deliver)

    @property
    def idle(self) -> bool:
        return not self._running

    def rested(self, name: str) -> bool:
        """Whether that task may be done again during a run. Those that ask take turns, and spare the bench."""
        return self._running.keys().isdisjoint(self._rested_s) and time.monotonic() >= self._rested_s.setdefault(
            name, 0
        )

    def submit(self, name: str, work: Callable[[], Result], then: Callable[[Result], object]) -> None:
        if name in self._running:
            self._waiting[name] = work, then
        elif not self._closed.is_set():
            self._running[name] = work, then
            self._pool.submit(self._work, name)

    def forget(self) -> None:
        """The views that asked are going away."""
        self._waiting.clear()
        self._running = {name: (work, lambda _: None) for name, (work, _) in self._running.items()}

    def close(self) -> None:
        self._closed.set()
        self._pool.shutdown(cancel_futures=True)

    def _work(self, name: str) -> None:
        self.right_of_way.give()
        started_s, result, error = time.thread_time(), None, None
        try:
            # Only `_running` keeps the task. It may hold a view, which this thread must never be the one to free.
            result = self._running[name][0]()
        except Exception as caught:
            error = caught
        self._outcomes[name] = result, error, time.thread_time() - started_s
        del result, error
        self._finished.emit(name)

    def _rest(self, name: str, worked_s: float) -> None:
        def once_drawn() -> None:
            spent_s = worked_s + time.thread_time() - started_s
            self._rested_s[name] = time.monotonic() + min(_REST_FACTOR * spent_s, _LONGEST_REST_S)

        started_s, self._rested_s[name] = time.thread_time(), math.inf
        QTimer.singleShot(1, self, once_drawn)

    def _deliver(self, name: str) -> None:
        self.right_of_way.claim()
        then, (result, error, worked_s) = self._running.pop(name)[1], self._outcomes.pop(name)
        if name in self._rested_s:
            self._rest(name, worked_s)
        if name in self._waiting:
            self.submit(name, *self._waiting.pop(name))
        if self._closed.is_set():
            return
        if error is None:
            then(result)
        else:
            self.failed.emit(error)
