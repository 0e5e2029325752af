"""Collecting garbage on the window's thread only."""

import gc

from PySide6.QtCore import QObject, QTimer


class WindowThreadCollector(QTimer):
    """Python's own collector may run on any thread, and destroying a Qt object on the wrong one crashes."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent, interval=500)
        gc.disable()
        self._rounds = 0
        self.timeout.connect(self._collect)
        self.start()

    def _collect(self) -> None:
        self._rounds += 1
        gc.collect(2 if self._rounds % 240 == 0 else 1 if self._rounds % 10 == 0 else 0)
