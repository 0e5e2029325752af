"""Collecting garbage on the window's thread only."""

import gc
import sys
from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer

from app.system.memory import release_free_memory

_GROWTH = 1.25


class WindowThreadCollector(QTimer):
    """Python's own collector may run on any thread, and destroying a Qt object on the wrong one crashes."""

    def __init__(self, parent: QObject, measuring: Callable[[], bool]) -> None:
        super().__init__(parent, interval=500)
        gc.disable()
        self._measuring, self._rounds, self._blocks = measuring, 0, sys.getallocatedblocks()
        self.timeout.connect(self._collect)
        self.start()

    def _collect(self) -> None:
        self._rounds += 1
        if self._rounds % 240 == 0 and self._worth_going_through_all():
            gc.collect()
            self._blocks = sys.getallocatedblocks()
        else:
            gc.collect(1 if self._rounds % 10 == 0 else 0)
        if self._rounds % 10 == 5:
            release_free_memory()

    def _worth_going_through_all(self) -> bool:
        """That holds every thread for as long as the test is large, and what a run adds is results, not garbage."""
        return not self._measuring() or sys.getallocatedblocks() > _GROWTH * self._blocks
