"""Keeping a test's standing up with its journal, the operator's wishes and the clock."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QObject, QTimer, Signal

from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.run import RunModel
from app.screens.models.standing import USUAL, Standing, standing_of
from app.screens.models.warming import warmed
from app.session.journal import Journal
from compliance.assessment.assess import Assessment

_POLL_MS = 100
# Liquids and readings of the room expire with no record to say so.
_EXPIRY_MS = 30_000


class Assessor(QObject):
    # `standing` or `lagging` has changed.
    changed = Signal()
    # After each assessment, even one that changed nothing.
    assessed = Signal()

    def __init__(self, bench: BenchModel, run: RunModel, background: Background) -> None:
        super().__init__()
        self._bench, self._run, self._background = bench, run, background
        self.journal: Journal | None = None
        self.standing, self.wishes = Standing(), USUAL
        self._submitted, self._was_lagging = self.standing.assessment.history, False
        self.when_caught_up: Callable[[], object] | None = None
        run.ended.connect(self.reassess)
        self._poll, self._expiry = QTimer(self, interval=_POLL_MS), QTimer(self, interval=_EXPIRY_MS)
        for timer, slot in ((self._poll, self.catch_up), (self._expiry, self._notice_expiry)):
            timer.timeout.connect(slot)
            timer.start()

    @property
    def lagging(self) -> bool:
        """The journal or the wishes are ahead of the standing, so the next step is not known."""
        journal, standing = self.journal, self.standing
        return journal is not None and (
            journal.history.log != standing.assessment.history.log or self.wishes is not standing.wishes
        )

    def follow(self, journal: Journal | None) -> None:
        self.journal, self.standing, self.wishes, self.when_caught_up = journal, Standing(), USUAL, None

    def catch_up(self) -> None:
        due = not self._run.busy or self._background.rested("assess")
        if due and self.journal is not None and self.journal.history is not self._submitted:
            self.reassess()

    def reassess(self) -> None:
        journal = self.journal
        if journal is None:
            return
        history, now_s, rig = journal.history, self._bench.now_s(), self._bench.rig
        self._submitted, busy, wishes = history, self._run.busy, self.wishes

        def assess() -> Standing:
            # In a run, most assessments are never looked at so closely.
            return standing_of(Assessment(history) if busy else warmed(Assessment(history)), now_s, wishes, rig)

        self._background.submit("assess", assess, lambda standing: self._publish(journal, standing))
        # While the bench is at work, no page waits for the next step.
        if not busy and self.lagging != self._was_lagging:
            self.announce()

    def reword(self) -> None:
        """The checks carry text, so a new language needs them made again."""
        self.standing = replace(self.standing, assessment=Assessment(self.standing.assessment.history))
        self.announce()
        self.reassess()

    def announce(self) -> None:
        self._was_lagging = self.lagging
        self.changed.emit()

    def shut_down(self) -> None:
        self._poll.stop()
        self._expiry.stop()

    def _notice_expiry(self) -> None:
        if not self._run.busy:
            self.reassess()

    def _publish(self, journal: Journal, standing: Standing) -> None:
        if journal is not self.journal:
            return
        before, self.standing = self.standing, standing
        self.assessed.emit()
        if standing.differs_from(before):
            self.announce()
        self.catch_up()
        if self.when_caught_up is not None and not (self._run.busy or self.lagging):
            then, self.when_caught_up = self.when_caught_up, None
            then()
