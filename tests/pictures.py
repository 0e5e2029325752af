"""Takes the manual's pictures again: `python -m tests.pictures`. With a folder, it puts every screen there instead.

SARBENCH_LANGUAGE, QT_SCALE_FACTOR and --dark choose how they look. Run it on a desktop or under Xvfb.
"""

import argparse
import os
import tempfile
from contextlib import chdir
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QTabWidget

from app.procedure.control import RunState
from app.session.plans import example_plan
from app.system.preferences import Preferences
from instruments.clock import FLAT_OUT
from resources.text import current_language
from tests.benchmarks.watched_window import WatchedWindow

IN_THE_MANUAL = {
    "en": ("scan", "setup", "prompt", "overview", "matrix", "multiband", "result", "review-1", "trace", "alignment"),
    "ja": ("scan",),
}


class Camera:
    def __init__(self, folder):
        self.watched, self._folder = WatchedWindow(), folder
        self.window = self.watched.window
        self.window.resize(1366, 740)

    def wants(self, name):
        return self._folder or name in IN_THE_MANUAL[current_language()]

    def take(self, name):
        language = current_language()
        if self.wants(name):
            folder = self._folder or Path(__file__).parents[1] / "docs" / "images"
            self.window.grab().save(str(folder / f"{name}{'' if language == 'en' else f'-{language}'}.png"))
        if self.window.width() > 1366 or self.window.height() > 740:
            print(f"{name} does not fit: {self.window.width()} × {self.window.height()}")

    def take_tabs(self, name):
        self.take(name)
        tabs = self.window.page.findChild(QTabWidget)
        for place in range(1, tabs.count() if tabs else 0):
            self.watched.do("", partial(tabs.setCurrentIndex, place))
            self.take(f"{name}-{place}")

    def visit(self, key, name=""):
        self.watched.do("", partial(self.window.go_to, key))
        self.take_tabs(name or key)


def single_scan(camera):
    models, timer = camera.window.models, QTimer(interval=20)

    def near_the_end():
        frame = models.feed.frame
        if frame and frame.points > 150 and frame.points_left < 60 and models.run.state is RunState.RUNNING:
            timer.stop()
            camera.take("scanning")
            models.simulator.set_speed(FLAT_OUT)

    timer.timeout.connect(near_the_end)
    timer.start()
    models.simulator.set_speed(100.0)
    camera.watched.do("", camera.window.page.primary.click)
    camera.take("scan")
    models.simulator.set_speed(FLAT_OUT)


def prompt_on_the_way(camera):
    models, timer, seen = camera.window.models, QTimer(interval=20), []

    def look():
        measured = len(models.session.assessment.singles)
        if not seen and measured >= 8:
            seen.append("asked")
            models.simulator.set_unattended(False)
        elif seen == ["asked"] and models.run.operator.question:
            seen.append("shown")
            QTimer.singleShot(1500, take)

    def take():
        timer.stop()
        camera.take("prompt")
        models.simulator.set_unattended(True)
        models.run.operator.question.answered.set()

    timer.timeout.connect(look)
    timer.start()
    return timer


def tour(camera, strategy):
    camera.take("start")
    single_scan(camera)
    if not camera.wants("result"):
        return
    seen, window = set(), camera.window

    def on_the_way():
        if "setup" not in seen and window.page.bands.isVisible():
            seen.add("setup")
            camera.take("setup")
        elif "overview" not in seen and window.key == "sweep":
            seen.add("overview")
            camera.visit("overview")
            camera.visit("sweep", "sweep-before")

    timer = prompt_on_the_way(camera)
    session = camera.watched.run_test(example_plan().model_copy(update={"strategy": strategy}), on_the_way)
    timer.stop()
    camera.visit("setup", "plan")
    camera.visit("scan", "matrix")
    for key in ("liquid", "system", "sweep", "multiband", "result", "bench", "library"):
        camera.visit(key)
    camera.watched.do("", partial(camera.window.open_path, session))
    camera.take_tabs("review")
    camera.watched.do("", partial(window.page.tabs.turn_to, "trace"))
    camera.take("trace")
    window.models.session.close()
    camera.watched.do("", partial(window.go_to, "bench"))
    camera.watched.do("", partial(window.page.show_part, "alignment"))
    camera.watched.do("", window.page.alignment.pad.home.click)
    camera.take("alignment")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=lambda name: Path(name).resolve())
    parser.add_argument("--dark", action="store_true")
    parser.add_argument("--strategy", choices=("full", "screen"), default="full")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as home, chdir(home):
        os.environ["SARBENCH_HOME"] = home
        # A relative folder keeps this machine's paths out of the pictures.
        Preferences().change(folder="sessions", theme="dark" if options.dark else "light")
        camera = Camera(options.folder)
        tour(camera, options.strategy)
        camera.window.models.shut_down()


if __name__ == "__main__":
    main()
