"""The bench and the open session, as the pages see them. It outlives any one window."""

import logging
import threading
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from app.bench.assembly import Assembly, assemble, fully_simulated
from app.files.text import about_file
from app.folders import new_session_path
from app.procedure.control import RunState
from app.procedure.rig import Rig
from app.screens.background import Background
from app.screens.pictures import Filmer, Frame
from app.screens.window_operator import WindowOperator
from app.session.journal import Journal
from app.session.reader import SessionReader
from compliance.errors import InputError
from compliance.facts.bench import Bench
from compliance.facts.records import Entry, Record
from compliance.history import History
from instruments.clock import FLAT_OUT
from instruments.errors import InstrumentError, Stopped

_FRAME_INTERVAL_MS = 100
_PROMPT_GLANCE_S = 1.0


class Workbench(QObject):
    # The log or the run's state has changed.
    changed = Signal()
    framed = Signal()
    failed = Signal(Exception)
    _work_ended = Signal(object)

    def __init__(self, bench: Bench) -> None:
        super().__init__()
        self.background = Background()
        self.background.failed.connect(self.failed)
        self.operator = WindowOperator()
        self.journal: Journal | None = None
        self.history = History(())
        self.frame: Frame | None = None
        self.speed = 20.0
        self.unattended = True
        self._assembly: Assembly = assemble(bench, self.operator)
        self._worker: threading.Thread | None = None
        self._then: Callable[[], object] | None = None
        self._filmer = Filmer()
        # The measurement on show and its entries, swapped as one by the procedure's thread.
        self._reel: tuple[int, list[Entry[Record]]] = (0, [])
        self._filmed: object = None
        self._state = RunState.IDLE
        self._work_ended.connect(self._end_work)
        self._timer = QTimer(self, interval=_FRAME_INTERVAL_MS)
        self._timer.timeout.connect(self._catch_up)
        self._timer.start()
        self.set_speed(self.speed)

    @property
    def rig(self) -> Rig:
        return self._assembly.rig

    @property
    def bench(self) -> Bench:
        return self.rig.bench

    @property
    def busy(self) -> bool:
        return self._worker is not None

    @property
    def has_virtual_clock(self) -> bool:
        return self._assembly.virtual_clock is not None

    def now_s(self) -> float:
        return self.rig.station.clock.now_s()

    def set_speed(self, speed: float) -> None:
        self.speed = speed
        simulated = fully_simulated(self.bench)
        if self._assembly.virtual_clock is not None:
            self._assembly.virtual_clock.speed = speed
        if self.journal is not None:
            self.journal.group_commits = simulated and speed == FLAT_OUT
        glance_s = 0 if speed == FLAT_OUT else _PROMPT_GLANCE_S
        self.operator.unattended_s = glance_s if self.bench.readout.driver == "simulated" and self.unattended else None

    def create_session(self, folder: Path, subject: str) -> Journal:
        self.close_session()
        with about_file(folder):
            folder.mkdir(parents=True, exist_ok=True)
        return self._adopt(Journal.create(new_session_path(folder, subject), self.rig.station.clock))

    def continue_session(self, path: Path) -> None:
        """On the bench that the session was measured on."""
        self.close_session()
        with SessionReader.open(path) as reader:
            self.use_bench(reader.history.bench or self.bench)
        self._adopt(Journal.reopen(path, self.rig.station.clock))
        self._catch_up()
        self.show_measurement(max(self.history.measurements, default=0))

    def use_bench(self, bench: Bench) -> None:
        if bench != self.bench:
            self.rig.station.close()
            self._assembly = assemble(bench, self.operator)
            self.set_speed(self.speed)

    def close_session(self) -> None:
        if self.journal is not None:
            self.journal.close()
        self.journal, self.history, self.frame, self._reel = None, History(()), None, (0, [])
        self._filmed = None
        self.changed.emit()
        self.framed.emit()

    def show_measurement(self, number: int) -> None:
        if (journal := self.journal) is not None and not self.busy:
            self.background.submit("reel", lambda: (number, journal.details(number)), self._load_reel)

    def run(self, work: Callable[[], object], then: Callable[[], object] | None = None) -> None:
        """On the procedure's thread; `then` follows on the window's, if the work ends well."""
        if self.busy:
            return
        self.operator.stopping.clear()
        self.rig.control.do("start")
        self._then = then
        self._worker = threading.Thread(target=self._work, args=(self.rig, self.journal, work), name="procedure")
        self._worker.start()
        self._catch_up()

    def pause_or_resume(self) -> None:
        if self.rig.control.do("pause") or self.rig.control.do("resume"):
            self._catch_up()

    def stop(self) -> None:
        if self.rig.control.do("stop"):
            self.operator.stopping.set()
            threading.Thread(target=self.rig.station.emergency_stop, name="stop").start()
            self._catch_up()

    def shut_down(self) -> None:
        """Returns once the bench is safe."""
        self.stop()
        self._timer.stop()
        self._then = None
        if self._worker is not None:
            self._worker.join()
        self.background.close()
        self.rig.station.close()
        if self.journal is not None:
            self.journal.close()
            self.journal = None

    def _adopt(self, journal: Journal) -> Journal:
        self.journal = journal
        journal.listeners.append(lambda entry: self._take(journal, entry))
        if self._assembly.virtual_clock is not None:
            self._assembly.virtual_clock.skip_to(journal.last_time_s)
        self.set_speed(self.speed)
        return journal

    def _load_reel(self, reel: tuple[int, list[Entry[Record]]]) -> None:
        if not self.busy:
            self._reel = reel
            self._catch_up()

    def _take(self, journal: Journal, entry: Entry[Record]) -> None:
        if entry.scope is None:
            return
        number, entries = self._reel
        if entry.scope == number:
            entries.append(entry)
        else:
            self._reel = entry.scope, journal.details(entry.scope)

    def _work(self, rig: Rig, journal: Journal | None, work: Callable[[], object]) -> None:
        error: Exception | None = None
        try:
            with rig.running(journal):
                work()
        except (Stopped, InputError, InstrumentError) as expected:
            error = expected
        except Exception as unexpected:
            logging.getLogger("sarbench").exception("The procedure failed")
            error = unexpected
        self._work_ended.emit(error)

    def _end_work(self, error: Exception | None) -> None:
        self._worker, then, self._then = None, self._then, None
        self._catch_up(force=True)
        if error is None and then is not None:
            then()
        elif error is not None and not isinstance(error, Stopped):
            self.failed.emit(error)

    def _catch_up(self, force: bool = False) -> None:
        history, state = self.journal.history if self.journal else self.history, self.rig.control.state
        if force or history is not self.history or state is not self._state:
            self.history, self._state = history, state
            self.changed.emit()
        number, entries = self._reel
        measurement = history.measurements.get(number)
        if measurement is not None and (reached := (number, len(entries), bool(measurement.finished))) != self._filmed:
            self._filmed, entries = reached, entries[:]
            self.background.submit(
                "frame", lambda: self._filmer.frame(history, measurement, entries, reached[2]), self._show_frame
            )

    def _show_frame(self, frame: Frame) -> None:
        if frame.measurement.number in self.history.measurements:
            self.frame = frame
            self.framed.emit()
