"""The bench at work, on the procedure's thread."""

import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from app.bench.assembly import fully_simulated
from app.procedure.control import RunState
from app.procedure.rig import Rig
from app.screens.models.bench import BenchModel
from app.screens.models.operator import WindowOperator
from app.session.journal import Journal
from app.system.folders import wire_log_file
from app.system.logs import wire_log
from compliance.basics.errors import InputError
from instruments.errors import Stopped
from resources.text import tr

Result = TypeVar("Result")
_POLL_MS = 100


class RunModel(QObject):
    # `busy` or `state` has changed.
    changed = Signal()
    ended = Signal()
    failed = Signal(object)
    _thread_ended = Signal(object)

    def __init__(self, bench: BenchModel, operator: WindowOperator) -> None:
        super().__init__()
        self._bench, self.operator = bench, operator
        self._thread: threading.Thread | None = None
        self._then: Callable[[], object] | None = None
        self._announced = self.busy, self.state
        self._thread_ended.connect(self._end)
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._announce)
        self._timer.start()

    @property
    def busy(self) -> bool:
        return self._thread is not None

    @property
    def state(self) -> RunState:
        return self._bench.rig.control.state

    def require_rest(self) -> None:
        if self.busy:
            raise InputError(tr("The bench is at work."))

    def start(self, journal: Journal, work: Callable[[Rig], object]) -> None:
        self._start(journal, work, None)

    def start_unrecorded(
        self, work: Callable[[Rig], Result], then: Callable[[Result], object] = lambda _: None
    ) -> None:
        """Work that is no part of a test. `then` follows on the window's thread, if it ends well."""
        results: list[Result] = []
        self._start(None, lambda rig: results.append(work(rig)), lambda: then(results[0]))

    def pause_or_resume(self) -> None:
        control = self._bench.rig.control
        if control.do("pause") or control.do("resume"):
            self._announce()

    def stop(self) -> None:
        self._halt()
        self._announce()

    def abort(self, error: BaseException) -> None:
        """After an error that nothing caught, on any thread. The bench is stopped before anything is drawn."""
        self._halt()
        self.failed.emit(error)

    def shut_down(self) -> None:
        """Returns once the bench is safe."""
        self._timer.stop()
        self._then = None
        self._halt()
        if self._thread is not None:
            self._thread.join()

    def _start(self, journal: Journal | None, work: Callable[[Rig], object], then: Callable[[], object] | None) -> None:
        if self.busy:
            return
        rig, self._then = self._bench.rig, then
        self.operator.stopping.clear()
        rig.control.do("start")
        self._thread = threading.Thread(target=self._work, args=(rig, journal, work), name="procedure")
        self._thread.start()
        self._announce()

    def _halt(self) -> None:
        rig = self._bench.rig
        if rig.control.do("stop"):
            self.operator.stopping.set()
            # Not on this thread, since a dead link can keep a write waiting.
            threading.Thread(target=rig.station.emergency_stop, name="stop").start()

    def _work(self, rig: Rig, journal: Journal | None, work: Callable[[Rig], object]) -> None:
        error: Exception | None = None
        try:
            with wire_log(_log_file(rig)), rig.running(journal):
                work(rig)
        except Exception as caught:
            error = caught
        self._thread_ended.emit(error)

    def _end(self, error: Exception | None) -> None:
        then, self._then, self._thread = self._then, None, None
        self.ended.emit()
        self._announce()
        if error is None and then is not None:
            then()
        elif error is not None and not isinstance(error, Stopped):
            self.failed.emit(error)

    def _announce(self) -> None:
        if self._announced != (now := (self.busy, self.state)):
            self._announced = now
            self.changed.emit()


def _log_file(rig: Rig) -> Path | None:
    """Real instruments are always logged; a log that cannot be written stops nothing."""
    path = wire_log_file()
    with suppress(OSError):
        if not fully_simulated(rig.bench):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.touch()
            return path
    return None
