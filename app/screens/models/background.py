"""Work that is too slow for the window's thread."""

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Signal

Result = TypeVar("Result")
_Task = tuple[Callable[[], Any], Callable[[Any], object]]


class Background(QObject):
    """Of the tasks with one name, one runs at a time, and only the latest of those that wait is kept."""

    failed = Signal(object)
    _finished = Signal(str, object, object)

    def __init__(self) -> None:
        super().__init__()
        self._pool = ThreadPoolExecutor(3, "background")
        self._running: dict[str, _Task] = {}
        self._waiting: dict[str, _Task] = {}
        self._closed = threading.Event()
        self._finished.connect(self._deliver)

    @property
    def idle(self) -> bool:
        return not self._running

    def submit(self, name: str, work: Callable[[], Result], then: Callable[[Result], object]) -> None:
        if name in self._running:
            self._waiting[name] = work, then
        elif not self._closed.is_set():
            self._running[name] = work, then
            self._pool.submit(self._work, name, work)

    def forget(self) -> None:
        """The views that asked are going away."""
        self._waiting.clear()
        self._running = {name: (work, lambda _: None) for name, (work, _) in self._running.items()}

    def close(self) -> None:
        self._closed.set()
        self._pool.shutdown(cancel_futures=True)

    def _work(self, name: str, work: Callable[[], object]) -> None:
        try:
            self._finished.emit(name, [work()], None)
        except Exception as error:
            self._finished.emit(name, None, error)

    def _deliver(self, name: str, result: list[object], error: Exception | None) -> None:
        then = self._running.pop(name)[1]
        if name in self._waiting:
            self.submit(name, *self._waiting.pop(name))
        if self._closed.is_set():
            return
        if error is None:
            then(result[0])
        else:
            self.failed.emit(error)
