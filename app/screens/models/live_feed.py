"""The measurement on show: its entries as they are recorded, and the latest picture of them."""

from PySide6.QtCore import QObject, QTimer, Signal

from app.pictures.film import Filmer, Frame
from app.screens.models.background import Background
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.session.journal import Journal
from compliance.facts.records import Entry, Record, Revised

_FRAME_INTERVAL_MS = 100


class LiveFeed(QObject):
    framed = Signal()

    def __init__(self, session: SessionModel, run: RunModel, background: Background) -> None:
        super().__init__()
        self.frame: Frame | None = None
        self._session, self._run, self._background = session, run, background
        self._filmer = Filmer()
        # The measurement's number and its entries, swapped as one by the procedure's thread.
        self._reel: tuple[int, list[Entry[Record]]] = (0, [])
        self._filmed: object = None
        self._revisions = 0
        session.switched.connect(self._follow)
        session.changed.connect(self._catch_up_when_rested)
        timer = QTimer(self, interval=_FRAME_INTERVAL_MS)
        timer.timeout.connect(self._catch_up_when_rested)
        timer.start()

    @property
    def number(self) -> int:
        """Of the measurement on show; 0 for none."""
        return self._reel[0]

    def show_measurement(self, number: int) -> None:
        journal, before = self._session.journal, self._reel

        def load(entries: list[Entry[Record]]) -> None:
            # Unless the bench has begun something meanwhile.
            if journal is self._session.journal and (self._reel is before or self._reel[0] in shown_before):
                self._reel = number, entries
                self._catch_up()

        if journal is not None:
            shown_before = {key for key, measurement in journal.history.measurements.items() if measurement.finished}
            self._background.submit("reel", lambda: journal.details(number), load)

    def clear(self) -> None:
        """Until the next measurement begins, or one is asked for."""
        self.frame, self._reel, self._filmed = None, (0, []), None
        self.framed.emit()

    def reword(self) -> None:
        """The picture carries text, so a new language needs it made again."""
        if self.frame is not None:
            self.show_measurement(self.frame.measurement.number)

    def _follow(self) -> None:
        self.clear()
        if (journal := self._session.journal) is not None:
            journal.listeners.append(lambda entry: self._take(journal, entry))
            if journal.history.measurements:
                self.show_measurement(max(journal.history.measurements))

    def _catch_up_when_rested(self) -> None:
        if not self._run.busy or self._background.rested("frame"):
            self._catch_up()

    def _catch_up(self) -> None:
        journal, (number, entries) = self._session.journal, self._reel
        history = journal.history if journal else None
        measurement = history.measurements.get(number) if history else None
        if history is None or measurement is None:
            return
        if self._revisions != (revisions := len(history.all(Revised))):
            # The same readings may now give another picture.
            self._revisions, self._filmer, self._filmed = revisions, Filmer(), None
        finished = measurement.finished is not None
        if self._filmed != (reached := (number, len(entries), finished)):
            self._filmed, entries = reached, entries[:]

            def show(frame: Frame) -> None:
                if journal is self._session.journal and self._filmed is not None:
                    self.frame = frame
                    self.framed.emit()

            self._background.submit("frame", lambda: self._filmer.frame(history, measurement, entries, finished), show)

    def _take(self, journal: Journal, entry: Entry[Record]) -> None:
        number, entries = self._reel
        if entry.scope == number:
            entries.append(entry)
        elif entry.scope is not None:
            self._reel = entry.scope, journal.details(entry.scope)
