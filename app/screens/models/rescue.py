"""A copy of the drafts, for when the program ends with no chance to ask: a crash, a signal, a forced log-off."""

import logging
from contextlib import suppress
from pathlib import Path

from pydantic import BaseModel
from PySide6.QtCore import QObject, QTimer

from app.files.atomic import replacing
from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Draft, Drafts
from app.screens.models.session import SessionModel
from app.system.folders import settings_folder
from compliance.basics.errors import InputError

_EVERY_MS = 3000


class Rescued(BaseModel):
    # The test that was open.
    session: Path | None = None
    plan: Draft | None = None
    room: Draft | None = None
    bench: Draft | None = None


class Rescue(QObject):
    def __init__(self, drafts: Drafts, session: SessionModel, bench: BenchModel) -> None:
        super().__init__()
        self._drafts, self._session, self._bench = drafts, session, bench
        # What was found is set aside, so that new typing cannot overwrite it before it is answered.
        self._file, self._aside = settings_folder() / "unsaved.json", settings_folder() / "unsaved-earlier.json"
        self._seen: object = None
        self.offered: Rescued | None = None
        with suppress(OSError):
            self._file.replace(self._aside)
        with suppress(OSError, ValueError):
            self.offered = Rescued.model_validate_json(self._aside.read_bytes())
        self._timer = QTimer(self, interval=_EVERY_MS)
        self._timer.timeout.connect(self.keep)
        self._timer.start()

    def keep(self) -> None:
        drafts, history = self._drafts, self._session.history
        typed = repr((drafts.plan, drafts.room, drafts.bench)), drafts.plan_edited, drafts.room_edited
        if self._seen == (now := (typed, history.plan, self._session.assessment.room, self._bench.current)):
            return
        self._seen, rescued = now, self._unsaved()
        try:
            if rescued is None:
                self._file.unlink(missing_ok=True)
            else:
                self._file.parent.mkdir(parents=True, exist_ok=True)
                with replacing(self._file) as draft:
                    draft.write_text(rescued.model_dump_json(), encoding="utf-8")
        except (OSError, ValueError) as error:
            logging.getLogger("sarbench").warning("No copy of the unsaved work was kept: %s", error)

    def restore(self, rescued: Rescued) -> None:
        """Into the forms, where it is unsaved again."""
        drafts = self._drafts
        drafts.plan, drafts.room = rescued.plan or drafts.plan, rescued.room or drafts.room
        drafts.bench = rescued.bench or drafts.bench
        drafts.generation += 1
        self.keep()
        self.drop_offer()

    def drop_offer(self) -> None:
        self.offered = None
        with suppress(OSError):
            self._aside.unlink()

    def shut_down(self, asked: bool) -> None:
        """`asked`: the operator has saved or discarded all of it."""
        if not self._timer.isActive():
            return
        self._timer.stop()
        if asked:
            with suppress(OSError):
                self._file.unlink()
        else:
            self.keep()

    def _unsaved(self) -> Rescued | None:
        drafts, assessment = self._drafts, self._session.assessment
        plan, room = drafts.plan_edited, drafts.room_edited
        with suppress(InputError):
            plan = plan and drafts.valid_plan() != assessment.plan
        with suppress(InputError):
            room = room and drafts.valid_room() != assessment.room
        # An example's bench must never come back as the laboratory's.
        bench = not self._bench.on_loan and drafts.bench_edited
        if not (plan or room or bench):
            return None
        return Rescued(
            session=self._session.path if assessment.plan else None,
            plan=drafts.plan if plan else None,
            room=drafts.room if room else None,
            bench=drafts.bench if bench else None,
        )
