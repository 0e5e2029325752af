"""Letting the window finish drawing before other threads go on."""

import threading

from PySide6.QtCore import QObject, Qt, QTimer

_LONGEST_WAIT_S = 0.15


class RightOfWay(QObject):
    """A paint calls into Python hundreds of times, and each call queues for the interpreter's lock anew."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._clear = threading.Event()
        self._clear.set()
        # Posted events, painting among them, come before timers.
        self._release = QTimer(self, singleShot=True, interval=1, timerType=Qt.TimerType.PreciseTimer)
        self._release.timeout.connect(self._clear.set)

    def claim(self) -> None:
        """On the window's thread, until it has painted what it is about to change."""
        self._clear.clear()
        self._release.start()

    def give(self) -> None:
        """On any other thread. The window may itself be waiting for that one, so the wait has an end."""
        if threading.current_thread() is not threading.main_thread() and not self._clear.wait(_LONGEST_WAIT_S):
            self._clear.set()
