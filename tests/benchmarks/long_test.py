"""One test of over 500 measurements and 200,000 points in the window: its memory (Linux only), then opening it."""

import mmap
import time
from functools import partial
from pathlib import Path

import numpy as np
from PySide6.QtCore import QTimer

from app.screens.parts.ticking import every_second
from app.session.plans import example_plan
from tests.benchmarks.figures import Figure
from tests.benchmarks.watched_window import WatchedWindow

STATES = 23


def _resident_mb():
    return int(Path("/proc/self/statm").read_text().split()[1]) * mmap.PAGESIZE / 1e6


def measure(folder):
    plan = example_plan()
    device = plan.device.model_copy(update={"states": tuple(f"state {number}" for number in range(STATES))})
    watched, samples = WatchedWindow(), []
    models = watched.models

    def sample():
        results = [each.result for each in models.session.history.measurements.values() if each.finished]
        samples.append((sum(result.points for result in results), _resident_mb()))

    every_second(watched.window, sample)
    session = watched.run_test(plan.model_copy(update={"device": device}))
    sample()
    points, memory_mb = np.transpose(samples)
    yield Figure("Measurements", len(models.session.history.measurements), "", at_least=500)
    yield Figure("Points", points[-1], "", at_least=200_000)
    for mark in (20_000, 100_000, 200_000):
        yield Figure(f"Memory at {mark:,} points", np.interp(mark, points, memory_mb), "MB")
    yield Figure("Memory, highest", memory_mb.max(), "MB", below=400)
    yield from watched.figures()
    models.session.close()
    yield Figure("Open the session, to the drawn result", _open_seconds(watched, session), "s", below=1)
    models.shut_down()


def _open_seconds(watched, session):
    """The check of the hash chain goes on behind the page, and is not waited for."""
    window, times_s = watched.window, []
    window.go_to("start")

    def note_arrival():
        if window.key == "review" and not times_s:
            window.repaint()
            times_s.append(time.perf_counter() - started_s)

    timer = QTimer(interval=5)
    timer.timeout.connect(note_arrival)
    timer.start()
    started_s = time.perf_counter()
    watched.do("loading", partial(window.open_path, session))
    return times_s[0]
