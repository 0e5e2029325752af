"""The ways into the wizard: a new test, or one that was begun earlier."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal

from app.screens.models.drafts import Drafts
from app.screens.models.session import SessionModel


class Wizard(QObject):
    # With the stage whose page the operator should see.
    entered = Signal(str)

    def __init__(self, session: SessionModel, drafts: Drafts) -> None:
        super().__init__()
        self._session, self._drafts = session, drafts

    def new_test(self) -> None:
        self._session.close()
        self._drafts.start_afresh()
        self.entered.emit("setup")

    def continue_test(self, path: Path) -> None:
        self._session.reopen(path)
        self._session.when_assessed(self._arrive)

    def correct_test(self, path: Path) -> None:
        """Even an approved one. Its approval stands until a correction is recorded."""
        self._session.reopen(path, to_correct=True)
        self._session.when_assessed(lambda: self._arrive("setup"))

    def _arrive(self, stage: str = "") -> None:
        step = self._session.step
        self._drafts.adopt(self._session.assessment)
        self.entered.emit(stage or (step.stage if step else "result"))
