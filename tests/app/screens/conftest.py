import gc
import sys

import pytest

from app.bench.bench_file import bench_from, remembered_bench_file
from app.screens.frame.window import MainWindow
from app.screens.frame.wiring import Models
from app.system.preferences import Preferences
from instruments.clock import FLAT_OUT
from widgets.theme import LIGHT, apply_theme


@pytest.fixture(autouse=True)
def brisk_window(monkeypatch):
    monkeypatch.setattr("app.screens.views.live_panel._READING_MS", 0)
    monkeypatch.setattr("app.screens.models.live_feed._FRAME_INTERVAL_MS", 500)
    monkeypatch.setattr("app.screens.frame.caller.chime", lambda: None)
    interval_s = sys.getswitchinterval()
    # So that collecting a test's windows need not go through all that was there before.
    gc.freeze()
    yield
    gc.unfreeze()
    # A window changes both for the whole process.
    gc.enable()
    sys.setswitchinterval(interval_s)


@pytest.fixture
def open_window(qtbot, qapp, brisk_window):
    apply_theme(qapp, LIGHT)
    opened = []

    def open_one(settings=None, speed=FLAT_OUT):
        models = Models(bench_from(settings or {}), Preferences.load(), remembered_bench_file())
        models.simulator.set_speed(speed)
        window = MainWindow(models)
        opened.append(window)
        window.show()
        window.activateWindow()
        qtbot.waitExposed(window)
        return window

    yield open_one
    for window in opened:
        window.models.shut_down()
        window.hide()
        window.deleteLater()
    qtbot.wait(1)
    opened.clear()
    gc.collect()
