"""For what ages with no signal to say so."""

from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer


def every_second(owner: QObject, update: Callable[[], object]) -> None:
    timer = QTimer(owner, interval=1000)
    timer.timeout.connect(update)
    timer.start()
