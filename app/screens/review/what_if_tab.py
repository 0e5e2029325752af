"""What if: the test from its raw volts with another certificate, liquid, budget or edition. Nothing is written."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import get_args

from PySide6.QtWidgets import QComboBox, QWidget

from app.files.budgets import read_budget
from app.files.liquids import read_liquid_table
from app.files.settings import read_settings
from app.screens.models.background import Background
from app.screens.models.drafts import Draft
from app.screens.parts.dialogs import TABLES, file_to_open
from app.screens.parts.form import Field, Form
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.assessment.checks import STATUS_NAMES
from compliance.assessment.outcome import Outcome
from compliance.basics.errors import InputError
from compliance.facts.base import EditionName
from compliance.facts.names import edition_name, exposure_name, job_name, verdict_name
from compliance.facts.probe import Probe
from compliance.facts.records import ExposureIssued
from compliance.review.what_if import Changes, Rows, rework
from compliance.rules.exposures import sar_text
from resources.text import tr
from widgets.basics import button, card, label, row, set_tone
from widgets.check_table import STATUS_TONES, VERDICT_TONES
from widgets.text_table import Row, Text, TextTable


class WhatIfTab(QWidget):
    def __init__(self, background: Background) -> None:
        super().__init__()
        self._background = background
        self._reader: SessionReader | None = None
        self._recorded: Assessment | None = None
        self._draft: Draft = {}
        self.files: dict[str, Path] = {}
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
        self.table = TextTable(["", tr("As recorded"), tr("What if"), tr("Difference")])
        self.setLayout(row(changes, (self.table, 1), margin=6))

    def show_session(self, reader: SessionReader, assessment: Assessment) -> None:
        another, self._reader, self._recorded = reader is not self._reader, reader, assessment
        if another:
            self.liquid.clear()
            self.liquid.addItems(assessment.plan.liquids if assessment.plan else [])
            self._clear()

    def _clear(self) -> None:
        self._draft, self.files = {}, {}
        for form in (self.edition, self.shifts):
            form.show_draft(self._draft)
        self._files.clear()
        self._say(tr("The session itself is never changed."))
        self.table.show_rows(_rows(self._recorded, None) if self._recorded else [])

    def _choose(self, key: str, patterns: str) -> None:
        if path := file_to_open(self, tr("What if"), patterns):
            self.files[key] = path
            self._files.setText(", ".join(path.name for path in self.files.values()))

    def _work_out(self) -> None:
        reader, recorded, make_changes = self._reader, self._recorded, self._changes()
        if reader is None or recorded is None:
            return

        def work() -> Assessment | InputError:
            try:
                return rework(recorded.history, reader.details, make_changes())
            except InputError as error:
                return error

        def show(found: Assessment | InputError) -> None:
            self.run.setEnabled(True)
            self._say(str(found) if isinstance(found, InputError) else "", isinstance(found, InputError))
            self.table.show_rows(_rows(recorded, None if isinstance(found, InputError) else found))

        self.table.setFocus()
        self.run.setEnabled(False)
        self._say(tr("Working from the raw volts…"))
        self._background.submit("what if", work, show)

    def _changes(self) -> Callable[[], Changes]:
        """The files are read later, off the window's thread."""
        files, draft, liquid = dict(self.files), dict(self._draft), self.liquid.currentText()

        def make() -> Changes:
            shifts = [draft.get(key, 0) for key in ("permittivity", "conductivity")]
            if not all(isinstance(shift, int | float) and -100 < shift < 1000 for shift in shifts):
                raise InputError(tr("A change must be a number of per cent above −100."))
            table = read_liquid_table(files["liquid"]) if "liquid" in files else None

            def changed(rows: Rows) -> Rows:
                return tuple((f, e * (1 + shifts[0] / 100), s * (1 + shifts[1] / 100)) for f, e, s in table or rows)

            changes = Changes(edition=draft.get("edition"), liquids={liquid: changed} if table or any(shifts) else {})
            probe = read_settings(files["probe"], Probe) if "probe" in files else None
            return replace(changes, probe=probe, budget=read_budget(files["budget"]) if "budget" in files else None)

        return make

    def _say(self, text: str, bad: bool = False) -> None:
        self.message.setText(f"✕ {text}" if bad else text)
        set_tone(self.message, "bad" if bad else "quiet")


def _rows(recorded: Assessment, other: Assessment | None) -> list[Row]:
    def line(name: str, before: float | None, after: float | None, unit: str = "W/kg") -> Row:
        change = f"{100 * (after / before - 1):+z.1f} %" if before and after is not None else ""
        text = sar_text if unit == "W/kg" else "{:.3f}".format
        return name, *("–" if value is None else f"{text(value)} {unit}" for value in (before, after)), change

    def verdict(judged: Assessment | ExposureIssued | None) -> str | Text:
        return Text(verdict_name(judged.verdict), VERDICT_TONES[judged.verdict], bold=True) if judged else "–"

    expanded = [a.uncertainty.expanded_percent if a and a.uncertainty else None for a in (recorded, other)]
    statuses = {check.key: check.status for check in recorded.checks}
    values = {outcome.number: outcome.sar_10g for outcome in other.singles} if other else {}
    results = [line(tr("Reported SAR"), recorded.reported_sar_10g, other.reported_sar_10g if other else None)]
    if len(recorded.exposures) > 1:
        results = []
        for place, own in enumerate(recorded.by_exposure):
            then = other.by_exposure[place] if other else None
            name, limit = exposure_name(own.name), tr("limit {limit:g} W/kg", limit=own.limit)
            results += [
                (f"{name}: {tr('Verdict')}", verdict(own), verdict(then), ""),
                line(
                    f"{name}: {tr('Reported SAR')} ({limit})",
                    own.reported_sar_10g,
                    then.reported_sar_10g if then else None,
                ),
            ]

    def measurement(outcome: Outcome) -> Row:
        scaled = tr("scaled from {sar}", sar=sar_text(outcome.result.sar_10g))
        name = job_name(outcome.job) + f" · {scaled}" * outcome.scaling.stated
        return line(name, outcome.sar_10g, values.get(outcome.number))

    return [
        (tr("Verdict"), verdict(recorded), verdict(other), ""),
        *results,
        line(tr("Expanded uncertainty"), expanded[0], expanded[1], "%"),
        *(
            (
                c.title,
                tr(STATUS_NAMES[statuses[c.key]]) if c.key in statuses else "–",
                Text(f"{c.value} ({c.limit})", STATUS_TONES[c.status]),
                "",
            )
            for c in (other.checks if other else ())
            if c.status != statuses.get(c.key, "pass") and c.key != "liquid_tolerance"
        ),
        *map(measurement, recorded.singles),
    ]
