"""What if: the test from its raw volts with another certificate, liquid, budget or edition. Nothing is written."""

from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, get_args

from PySide6.QtWidgets import QComboBox, QWidget

from app.files.settings import read_settings
from app.screens.models.background import Background
from app.screens.models.drafts import Draft
from app.screens.models.warming import warmed
from app.screens.parts.dialogs import TABLES, file_to_open
from app.screens.parts.errand import Errand
from app.screens.parts.form import Field, Form
from app.screens.parts.previews import preview_budget, preview_liquid_table
from app.screens.review.what_if_rows import what_if_rows
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts.base import EditionName
from compliance.facts.names import edition_name
from compliance.facts.probe import Probe
from compliance.facts.records import Entry, Record, Revised
from compliance.review.what_if import Changes, Rows, rework
from resources.text import tr
from widgets.basics import button, card, label, row, set_tone
from widgets.text_table import TextTable


@dataclass
class _Job:
    """Shared with the thread that works it out, which may take minutes."""

    wanted: bool = True
    scans: int = 0


class WhatIfTab(QWidget):
    def __init__(self, background: Background) -> None:
        super().__init__()
        self._errand = Errand(background)
        self._reader: SessionReader | None = None
        self._recorded: Assessment | None = None
        # The assessment that was worked out again, and what came of it.
        self._answer: tuple[Assessment, Assessment] | None = None
        self._job = _Job()
        self._draft: Draft = {}
        # By "probe", "budget" or "liquid": where it came from, and what was read.
        self._loaded: dict[str, tuple[str, Any]] = {}
        self.liquid, self._files, self.message = QComboBox(), label(role="caption", wrap=True), label(wrap=True)
        editions = {None: tr("As recorded")} | {name: edition_name(name) for name in get_args(EditionName)}
        self.edition = Form([Field("edition", tr("Notice"), "choice", choices=editions)])
        self.shifts = Form(
            [
                Field("permittivity", tr("Permittivity changed by (%)")),
                Field("conductivity", tr("Conductivity changed by (%)")),
            ]
        )
        loaders = [
            button(text, partial(self._choose, key, patterns))
            for key, text, patterns in (
                ("probe", tr("Another probe certificate…"), "*.toml"),
                ("budget", tr("Another budget…"), TABLES),
                ("liquid", tr("Another table for this liquid…"), TABLES),
            )
        ]
        self.run = button(tr("Work it out"), self._work_out)
        parts = (
            self.edition,
            *loaders[:2],
            label(tr("Liquid"), "heading"),
            self.liquid,
            self.shifts,
            loaders[2],
            self._files,
        )
        changes = card(tr("With"), *parts, row(self.run, button(tr("Clear"), self._clear)), self.message, None)
        changes.setFixedWidth(370)
        self.table = TextTable(["", tr("As recorded"), tr("What if"), tr("Difference")], wrap=True)
        self.setLayout(row(changes, (self.table, 1), margin=6))
        for changed in (self.edition.edited, self.shifts.edited, self.liquid.activated):
            changed.connect(self.forget)

    def show_session(self, reader: SessionReader, assessment: Assessment) -> None:
        another, self._reader, self._recorded = reader is not self._reader, reader, assessment
        if another or assessment.liquids != [self.liquid.itemText(at) for at in range(self.liquid.count())]:
            self.liquid.clear()
            self.liquid.addItems(assessment.liquids)
            self.table.clear_selection()
            self._clear()
            return
        if self._answer is not None and not self._errand.awaited:
            self._work_out()
        self._list()

    def follow(self, last_record: int) -> None:
        if self._errand.awaited and self._job.scans:
            self._say(tr("Working from the raw volts…") + " " + tr("{count} measurements", count=self._job.scans))

    def take_file(self, key: str, path: Path) -> None:
        reader = self._reader

        def take(source: str, value: object) -> None:
            if reader is self._reader:
                self._loaded[key] = source, value
                self._files.setText(", ".join(name for name, _ in self._loaded.values()))
                self.forget()

        if key == "budget":
            preview_budget(self, path, lambda found: take(found.account.source, found.value))
        elif key == "liquid":
            preview_liquid_table(self, path, lambda found: take(found.account.source, found.value))
        else:
            try:
                take(path.name, read_settings(path, Probe))
            except InputError as error:
                self._say(str(error), bad=True)

    def _clear(self) -> None:
        self._draft, self._loaded = {}, {}
        for form in (self.edition, self.shifts):
            form.show_draft(self._draft)
        self._files.clear()
        self.forget()

    def forget(self) -> None:
        """An answer never stands beside other suppositions than its own."""
        self._errand.drop()
        self._job.wanted, self._answer = False, None
        self.run.setEnabled(True)
        self._say(tr("The session itself is never changed."))
        self._list()

    def _list(self) -> None:
        if (recorded := self._recorded) is not None:
            basis, other = self._answer or (recorded, None)
            corrected = len(basis.history.all(Revised)) != len(recorded.history.all(Revised))
            self.table.show_rows(what_if_rows(recorded, None if corrected else other, basis is recorded))

    def _choose(self, key: str, patterns: str) -> None:
        if path := file_to_open(self, tr("What if"), patterns):
            self.take_file(key, path)

    def _work_out(self) -> None:
        reader, recorded = self._reader, self._recorded
        if reader is None or recorded is None:
            return
        job = self._job = _Job()
        make_changes = self._changes()

        def details(measurement: int) -> Sequence[Entry[Record]]:
            if not job.wanted:
                raise CancelledError
            job.scans += 1
            return reader.details(measurement)

        def work() -> Assessment | InputError:
            try:
                return warmed(rework(recorded.history, details, make_changes()))
            except InputError as error:
                return error

        def show(found: Assessment | InputError) -> None:
            self._answer = None if isinstance(found, InputError) else (recorded, found)
            self.run.setEnabled(True)
            self._say(str(found) if isinstance(found, InputError) else "", isinstance(found, InputError))
            self._list()
            if self._answer is not None and recorded is not self._recorded:
                self._work_out()

        if self.run.hasFocus():
            self.table.setFocus()
        self.run.setEnabled(False)
        self._say(tr("Working from the raw volts…"))
        self._errand.ask(work, show)

    def _changes(self) -> Callable[[], Changes]:
        loaded = {key: value for key, (_, value) in self._loaded.items()}
        table, liquid = loaded.get("liquid"), self.liquid.currentText()
        shifts = [self._draft.get(key, 0) for key in ("permittivity", "conductivity")]
        changes = Changes(loaded.get("probe"), loaded.get("budget"), self._draft.get("edition"))

        def changed(rows: Rows) -> Rows:
            return tuple((f, e * (1 + shifts[0] / 100), s * (1 + shifts[1] / 100)) for f, e, s in table or rows)

        def make() -> Changes:
            if not all(isinstance(shift, int | float) and -100 < shift < 1000 for shift in shifts):
                raise InputError(tr("A change must be a number of per cent above −100."))
            return replace(changes, liquids={liquid: changed} if table or any(shifts) else {})

        return make

    def _say(self, text: str, bad: bool = False) -> None:
        self.message.setText(f"✕ {text}" if bad else text)
        set_tone(self.message, "bad" if bad else "quiet")
