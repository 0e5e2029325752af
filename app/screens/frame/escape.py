"""Esc stops the bench, whatever else would take the key."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut
from PySide6.QtWidgets import QApplication, QMainWindow

_KEY_EVENTS = (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress)


class EscapeKey(QObject):
    """Menus, lists that drop down and dialogs keep Esc from a shortcut, so each is watched while it has the keyboard.

    A filter on the whole application would put Python into the way of every event.
    """

    def __init__(self, window: QMainWindow, stop: Callable[[], object]) -> None:
        super().__init__(window)
        self._stop = stop
        QShortcut(QKeySequence("Esc"), window).activated.connect(stop)
        window.menuBar().installEventFilter(self)
        timer = QTimer(self, interval=50)
        timer.timeout.connect(self.watch_whatever_is_open)
        timer.start()

    def watch_whatever_is_open(self) -> None:
        if (opened := QApplication.activePopupWidget() or QApplication.activeModalWidget()) is not None:
            for widget in (opened, opened.focusWidget() or opened):
                widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in _KEY_EVENTS and isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            self._stop()
        return False
