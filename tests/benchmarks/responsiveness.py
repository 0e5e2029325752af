"""The start of the window, its longest stalls, and the list of 1,000 sessions."""

import shutil
import subprocess
import sys
from functools import partial

from app.screens.models.simulator import TEST_SPEED
from tests.benchmarks.figures import Figure, median_seconds
from tests.benchmarks.watched_window import WatchedWindow
from tests.support import fields
from tests.support.sessions import measure_small_test

# The real entry point, ended as soon as its event loop has drawn the window and has time to spare.
_START = """
import os
from PySide6.QtWidgets import QApplication
def first_round(*_):
    QApplication.processEvents()
    assert any(window.isVisible() for window in QApplication.topLevelWidgets())
    os._exit(0)
QApplication.exec = first_round
from app.main import main
main()
"""


def measure(folder):
    start_s = median_seconds(lambda: subprocess.run([sys.executable, "-c", _START], check=True), 5)
    yield Figure("From the command to a usable window", start_s, "s", below=2)
    small, library = measure_small_test(folder), folder / "library"
    library.mkdir()
    for number in range(1000):
        shutil.copy(small, library / f"{number}.sar")
    points_mm = fields.grid(5, 7, range(2, 33, 5))
    scan = fields.write_scan(folder / "scan.csv", points_mm, fields.f2(*points_mm.T))
    watched = WatchedWindow()
    window = watched.window
    # At the window's usual speed. Flat out, the simulator itself takes a whole core; the long test measures that.
    watched.models.simulator.set_speed(TEST_SPEED)
    session = watched.run_test()
    # The first visit to a page is counted apart.
    for path in (scan, small, folder):
        watched.do("changing pages", partial(window.open_path, path))
    listing_s = watched.do("loading", partial(window.open_path, library))
    assert len(window.page.shown) == 1000
    yield Figure("List 1,000 sessions in the window", listing_s, "s", below=1)
    for path in (scan, session):
        watched.do("loading", partial(window.open_path, path))
    for place in range(window.page.tabs.count()):
        watched.do("changing pages", partial(window.page.tabs.setCurrentIndex, place))
    watched.do("reporting", partial(window.page.outputs.write, "report", folder / "report.pdf"))
    assert (folder / "report.pdf").exists()
    yield from watched.figures()
    watched.models.shut_down()
