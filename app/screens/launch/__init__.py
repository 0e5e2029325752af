"""Starting the window."""

import gc
import signal
import sys
import threading
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMessageBox

from app.bench.bench_file import load_bench, remembered_bench_file
from app.screens.frame.desk import Desk
from app.screens.frame.wiring import Models
from app.system.interrupts import ENDING_SIGNALS
from app.system.memory import share_one_heap
from app.system.preferences import Preferences
from compliance.basics.errors import InputError


def launch(session: Path | None, bench_file: Path | None) -> int:
    application = QApplication(["sarbench"])
    try:
        models = open_models(bench_file)
    except InputError as error:
        # The windowed executable has no console to complain on.
        if sys.stderr is None:
            QMessageBox.critical(None, "sarbench", str(error))
        raise
    try:
        desk = Desk(application, models)
        if session is not None:
            desk.window.open_path(session)
        sys.excepthook = lambda _, error, __: models.run.abort(error)
        threading.excepthook = lambda failure: models.run.abort(failure.exc_value or RuntimeError())
        for number in ENDING_SIGNALS:
            signal.signal(number, lambda *_: application.exit(130))
        stop_with_the_desktop(application, models)
        # What lasts as long as the program need not be gone through at each collection of garbage.
        gc.freeze()
        desk.built.connect(gc.freeze, Qt.ConnectionType.SingleShotConnection)
        return application.exec()
    finally:
        models.shut_down()


def stop_with_the_desktop(application: QApplication, models: Models) -> None:
    """At a logoff or shutdown Windows ends the process without letting `exec` return."""
    application.commitDataRequest.connect(models.run.stop)
    application.aboutToQuit.connect(models.run.shut_down)
    application.aboutToQuit.connect(models.rf.shut_down)
    application.aboutToQuit.connect(lambda: models.rescue.shut_down(asked=False))


def open_models(bench_file: Path | None) -> Models:
    share_one_heap()
    remembered = remembered_bench_file()
    bench = load_bench(bench_file or (remembered if remembered.exists() else None))
    # Painting calls back into Python often, and each call waits for the procedure's thread to let go.
    sys.setswitchinterval(0.0001)
    return Models(bench, Preferences.load(), bench_file or remembered)
