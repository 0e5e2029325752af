"""A window in its event loop, with a watch on the longest time for which it did not answer."""

import gc
import threading
import time
from collections import defaultdict

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

from app.screens.frame.desk import Desk
from app.screens.launch import open_models
from instruments.clock import FLAT_OUT
from resources.text import tr
from tests.benchmarks.figures import Figure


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
        # By activity. A busy computer lengthens the first, but hardly the other two, which are processor time.
        self.stalls_ms, self.own_work_ms, self.lock_held_ms = (defaultdict(float) for _ in range(3))
        while self._desk.building_ahead.isActive():
            self.do("building pages after the start", lambda: None)
        gc.freeze()

    def do(self, activity, action):
        """Returns the seconds until all that the action set going has ended."""
        models, loop, timer = self.models, QEventLoop(), QTimer(interval=2, timerType=Qt.TimerType.PreciseTimer)
        started_s = last_s = time.perf_counter()
        quiet_ticks, worked_s, ended = 0, time.thread_time(), threading.Event()

        def tick():
            nonlocal last_s, worked_s, quiet_ticks
            now_s, work_s = time.perf_counter(), time.thread_time()
            self.stalls_ms[activity], last_s = max(self.stalls_ms[activity], 1e3 * (now_s - last_s)), now_s
            self.own_work_ms[activity], worked_s = max(self.own_work_ms[activity], 1e3 * (work_s - worked_s)), work_s
            at_rest = not (models.run.busy or models.session.assessing) and models.background.idle
            quiet_ticks = quiet_ticks + 1 if at_rest else 0
            if quiet_ticks > 5:
                loop.quit()

        timer.timeout.connect(tick)
        timer.start()
        QTimer.singleShot(0, action)
        watcher = threading.Thread(target=self._watch_lock, args=(activity, ended))
        watcher.start()
        loop.exec()
        timer.stop()
        ended.set()
        watcher.join()
        return time.perf_counter() - started_s

    def figures(self):
        for activity, stall_ms in self.stalls_ms.items():
            yield Figure(f"Longest stall of the window: {activity}", stall_ms, "ms", below=100)
            yield Figure("    its own thread's longest work in one turn", self.own_work_ms[activity], "ms CPU")
            yield Figure(
                "    the interpreter lock's longest hold, by any thread", self.lock_held_ms[activity], "ms CPU"
            )

    def _watch_lock(self, activity, ended):
        """What the process worked while this thread, which wants the lock every 5 ms, did not get it."""
        last_s, worked_s = time.perf_counter(), time.process_time()
        while not ended.wait(0.005):
            now_s, work_s = time.perf_counter(), time.process_time()
            held_ms = 1e3 * min(now_s - last_s, work_s - worked_s)
            self.lock_held_ms[activity], last_s, worked_s = max(self.lock_held_ms[activity], held_ms), now_s, work_s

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
