"""Calling an operator who is not looking: a sound, and the window's entry in the task bar."""

import time

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from app.screens.models.operator import OpenPrompt
from app.screens.models.run import RunModel
from app.system.preferences import Preferences
from app.system.sound import chime

_AGAIN_MS, _MOST_CALLS = 60_000, 10
# After a shorter run the operator is still at the screen.
_LONG_RUN_S = 30.0


class Caller(QObject):
    def __init__(self, window: QWidget, run: RunModel, preferences: Preferences) -> None:
        super().__init__(window)
        self._window, self._run, self._preferences = window, run, preferences
        self._question: OpenPrompt | None = None
        self._calls = 0
        self._busy_since_s: float | None = None
        self.again = QTimer(self, interval=_AGAIN_MS)
        self.again.timeout.connect(self._call_again)
        run.operator.asked.connect(self._follow_prompt)
        run.operator.alerted.connect(self._sound_alarm)
        run.changed.connect(self._follow_run)

    def call(self, whatever_is_preferred: bool = False) -> None:
        if self._preferences.call_by_sound or whatever_is_preferred:
            QApplication.beep()
            chime()
        if self._preferences.call_by_task_bar or whatever_is_preferred:
            QApplication.alert(self._window)

    def _sound_alarm(self) -> None:
        self.call(whatever_is_preferred=True)

    def _follow_prompt(self) -> None:
        if (question := self._run.operator.question) is not self._question:
            self._question, self._calls = question, 0
            self.again.stop()
            if question is not None and question.needs_a_person:
                self.again.start()
                self._call_again()

    def _call_again(self) -> None:
        self._calls += 1
        self.call()
        if self._calls >= _MOST_CALLS:
            self.again.stop()

    def _follow_run(self) -> None:
        """A run that ends by itself needs a person, for a check, a decision or a failure."""
        if self._run.busy:
            self._busy_since_s = self._busy_since_s or time.monotonic()
        elif self._busy_since_s is not None:
            if time.monotonic() - self._busy_since_s >= _LONG_RUN_S and not self._run.operator.stopping.is_set():
                self.call()
            self._busy_since_s = None
