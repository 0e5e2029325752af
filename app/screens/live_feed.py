"""The measurement on show: its entries as they are recorded, and the latest picture of them."""

from PySide6.QtCore import QObject, Signal

from app.pictures.film import Filmer, Frame
from app.screens.background import Background
from app.session.journal import Journal
from compliance.facts.records import Entry, Record


class LiveFeed(QObject):
    framed = Signal()

    def __init__(self, background: Background) -> None:
        super().__init__()
        self.frame: Frame | None = None
        self._background = background
        self._journal: Journal | None = None
        self._filmer = Filmer()
        # The measurement's number and its entries, swapped as one by the procedure's thread.
        self._reel: tuple[int, list[Entry[Record]]] = (0, [])
        self._filmed: object = None

    @property
    def number(self) -> int:
        """Of the measurement on show; 0 for none."""
        return self._reel[0]

    def follow(self, journal: Journal | None) -> None:
        self._journal = journal
        if journal is not None:
            journal.listeners.append(lambda entry: self._take(journal, entry))
        self.clear()

    def show_measurement(self, number: int) -> None:
        journal, before = self._journal, self._reel

        def load(entries: list[Entry[Record]]) -> None:
            # Unless the bench has begun something meanwhile.
            if journal is self._journal and (self._reel is before or self._reel[0] in shown_before):
                self._reel = number, entries
                self.catch_up()

        if journal is not None:
            shown_before = {key for key, measurement in journal.history.measurements.items() if measurement.finished}
            self._background.submit("reel", lambda: journal.details(number), load)

    def clear(self) -> None:
        """Until the next measurement begins, or one is asked for."""
        self.frame, self._reel, self._filmed = None, (0, []), None
        self.framed.emit()

    def catch_up(self) -> None:
        journal, (number, entries) = self._journal, self._reel
        history = journal.history if journal else None
        measurement = history.measurements.get(number) if history else None
        if history is None or measurement is None:
            return
        finished = measurement.finished is not None
        if self._filmed != (reached := (number, len(entries), finished)):
            self._filmed, entries = reached, entries[:]

            def show(frame: Frame) -> None:
                if journal is self._journal and self._filmed is not None:
                    self.frame = frame
                    self.framed.emit()

            self._background.submit("frame", lambda: self._filmer.frame(history, measurement, entries, finished), show)

    def _take(self, journal: Journal, entry: Entry[Record]) -> None:
        number, entries = self._reel
        if entry.scope == number:
            entries.append(entry)
        elif entry.scope is not None:
            self._reel = entry.scope, journal.details(entry.scope)
