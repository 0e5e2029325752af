"""A window in its event loop, with a watch on the longest time for which it did not answer."""

import gc
import time
from collections import defaultdict

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

from app.screens.frame.desk import Desk
from app.screens.launch import open_models
from instruments.clock import FLAT_OUT
from resources.text import tr


class WatchedWindow:
    def __init__(self):
        self._application = QApplication(["sarbench"])
        self.models = open_models(None)
        self.models.simulator.set_speed(FLAT_OUT)
        self.models.run.failed.connect(print)
        self.models.background.failed.connect(print)
        self._desk = Desk(self._application, self.models)
        self.window = self._desk.window
        gc.freeze()
        self.stalls_ms = defaultdict(float)
        while self._desk.building_ahead.isActive():
            self.do("building pages after the start", lambda: None)

    def do(self, activity, action):
        """Returns the seconds until all that the action set going has ended."""
        models, loop, timer = self.models, QEventLoop(), QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer)
        started_s = last_s = time.perf_counter()
        quiet_ticks = 0

        def tick():
            nonlocal last_s, quiet_ticks
            now_s = time.perf_counter()
            self.stalls_ms[activity], last_s = max(self.stalls_ms[activity], 1e3 * (now_s - last_s)), now_s
            at_rest = not (models.run.busy or models.session.assessing) and models.background.idle
            quiet_ticks = quiet_ticks + 1 if at_rest else 0
            if quiet_ticks > 5:
                loop.quit()

        timer.timeout.connect(tick)
        timer.start()
        QTimer.singleShot(0, action)
        loop.exec()
        timer.stop()
        return time.perf_counter() - started_s

    def run_test(self, plan=None, after_each=lambda: None):
        """By the pages' next action alone."""
        window, models = self.window, self.models

        def begin():
            models.wizard.new_test()
            models.drafts.start_afresh(plan)
            window.go_to("setup")

        self.do("changing pages", begin)
        while not (window.key == "result" and models.session.step is None):
            assert window.page.primary.isEnabled(), window.page.note.text()
            measuring = window.page.primary.text() == tr("Start")
            self.do("scanning and evaluating" if measuring else "changing pages", window.page.primary.click)
            after_each()
        return models.session.journal.path
