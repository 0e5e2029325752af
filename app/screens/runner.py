"""The procedure's thread."""

import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from app.bench.assembly import fully_simulated
from app.procedure.rig import Rig
from app.screens.window_operator import WindowOperator
from app.session.journal import Journal
from app.system.folders import wire_log_file
from app.system.logs import wire_log


class Runner(QObject):
    # With the error, or None.
    ended = Signal(object)
    _thread_ended = Signal(object)

    def __init__(self, operator: WindowOperator) -> None:
        super().__init__()
        self._operator = operator
        self._thread: threading.Thread | None = None
        self._rig: Rig | None = None
        self._thread_ended.connect(self._end)

    @property
    def busy(self) -> bool:
        return self._thread is not None

    def start(self, rig: Rig, journal: Journal | None, work: Callable[[], object]) -> None:
        self._operator.stopping.clear()
        rig.control.do("start")
        self._rig, self._thread = rig, threading.Thread(target=self._work, args=(rig, journal, work), name="procedure")
        self._thread.start()

    def stop(self) -> None:
        if self._rig is not None and self._rig.control.do("stop"):
            self._operator.stopping.set()
            # Not on this thread, since a dead link can keep a write waiting.
            threading.Thread(target=self._rig.station.emergency_stop, name="stop").start()

    def stop_and_wait(self) -> None:
        """Returns once the bench is safe."""
        self.stop()
        if self._thread is not None:
            self._thread.join()

    def _work(self, rig: Rig, journal: Journal | None, work: Callable[[], object]) -> None:
        error: Exception | None = None
        try:
            with wire_log(_log_file(rig)), rig.running(journal):
                work()
        except Exception as caught:
            error = caught
        self._thread_ended.emit(error)

    def _end(self, error: Exception | None) -> None:
        self._thread = None
        self.ended.emit(error)


def _log_file(rig: Rig) -> Path | None:
    """Real instruments are always logged; a log that cannot be written stops nothing."""
    path = wire_log_file()
    with suppress(OSError):
        if not fully_simulated(rig.bench):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.touch()
            return path
    return None
