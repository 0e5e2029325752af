"""The plan and the room as unsaved work."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QDialog

from app.files.settings import write_toml
from app.screens.models.drafts import Drafts, draft_of
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import file_to_save
from app.screens.parts.page import Page, Unsaved
from app.screens.parts.revision_dialog import enter_setup
from app.session.beginnings import can_be_mended
from compliance.basics.errors import InputError
from compliance.facts.base import Facts
from compliance.facts.records import RoomRecorded
from resources.text import tr


class PlanSaving:
    def __init__(self, page: Page, drafts: Drafts, session: SessionModel, show: Callable[[], object]) -> None:
        self._page, self._drafts, self._session, self._show = page, drafts, session, show

    @property
    def plan_is_unsaved(self) -> bool:
        recorded = self._session.journal.history.plan if self._session.journal else None
        return _differs(self._drafts.valid_plan, recorded) if recorded else self._drafts.plan_edited

    def unsaved(self) -> list[Unsaved]:
        drafts, journal, works = self._drafts, self._session.journal, []
        # The assessment may lag behind what has just been recorded.
        history = journal.history if journal and journal.history.plan else None
        name = drafts.plan.get("device", {}).get("name")
        if history is None:
            if self.plan_is_unsaved:
                what = tr("The plan of {device}", device=name) if name else tr("The plan")
                works.append(Unsaved(what, self.save_to_file, self.discard, "fault"))
            if drafts.room_edited:
                works.append(Unsaved(tr("The reading of the room"), None, self.discard, "room"))
            return works
        if self.plan_is_unsaved:
            works.append(Unsaved(tr("The changes to the plan"), self._record_plan, self.discard, "fault"))
        recorded = history.latest(RoomRecorded)
        if drafts.room and _differs(drafts.valid_room, recorded.room if recorded else None):
            # Once something is measured, only the operator knows whether it is a new reading or a correction.
            save = None if history.measurements else self._record_room
            works.append(Unsaved(tr("The reading of the room"), save, self.discard, "room"))
        return works

    def save_to_file(self) -> Path | None:
        """Also an unfinished one, as long as it can be loaded again."""
        drafts = self._drafts
        try:
            plan = drafts.valid_plan()
        except InputError:
            if not can_be_mended(drafts.plan):
                raise
            plan = None
        if path := file_to_save(self._page, tr("Plan"), Path("plan.toml")):
            write_toml(path, draft_of(plan) if plan else drafts.plan)
            if self._session.assessment.plan is None:
                drafts.note_plan_kept()
        return path

    def discard(self) -> None:
        if self._session.assessment.plan is None:
            self._drafts.revert()
        else:
            self._drafts.adopt(self._session.history)
        self._show()

    def _record_plan(self) -> QDialog | None:
        drafts = self._drafts
        return enter_setup(self._page, self._session, drafts.valid_bench(), drafts.valid_plan(), self._show)

    def _record_room(self) -> None:
        self._session.enter().room(self._drafts.valid_room())


def _differs(validate: Callable[[], Facts], recorded: Facts | None) -> bool:
    try:
        return validate() != recorded
    except InputError:
        return True
