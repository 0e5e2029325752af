"""Starting the window."""

import gc
import signal
import sys
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from app.bench.files import load_bench, remembered_bench_file
from app.preferences import Preferences
from app.screens.window import MainWindow
from app.screens.workbench import Workbench
from widgets.theme import DARK, LIGHT, apply_theme


def launch(session: Path | None, bench_file: Path | None) -> int:
    remembered = remembered_bench_file()
    bench = load_bench(bench_file or (remembered if remembered.exists() else None))
    application = QApplication(["sarbench"])
    apply_theme(application, DARK if application.styleHints().colorScheme() == Qt.ColorScheme.Dark else LIGHT)
    # Painting calls back into Python often, and each call waits for the procedure's thread to let go.
    sys.setswitchinterval(0.0005)
    workbench = Workbench(bench, Preferences.load(), bench_file or remembered)
    try:
        window = MainWindow(workbench)
        if session is not None:
            window.open_path(session)
        window.show()
        for name in ("SIGINT", "SIGTERM", "SIGHUP"):
            if hasattr(signal, name):
                signal.signal(getattr(signal, name), lambda *_: application.exit(130))
        gc.freeze()
        return application.exec()
    finally:
        workbench.shut_down()
