"""Liquid check: entering a liquid's properties, and what follows from them."""

from collections.abc import Iterable, Iterator
from functools import partial

from PySide6.QtWidgets import QComboBox

from app.bench.simulated_lab import simulated_liquid
from app.screens.models.bench import BenchModel
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import TABLES, file_to_open
from app.screens.parts.form import Field, Form
from app.screens.parts.page import Action, Leaving, Unsaved
from app.screens.parts.previews import preview_liquid_table
from app.screens.parts.ticking import every_second
from app.screens.steps.base.step_page import StepPage
from app.screens.steps.liquid.analyser_dialog import AnalyserDialog
from app.screens.steps.liquid.entry import CheckEntry
from app.screens.steps.liquid.findings import LiquidFindings
from app.screens.steps.liquid.mending import (
    ask_to_correct,
    correct_check,
    draft_of_check,
    temperature_and_age,
)
from app.screens.steps.liquid.rows import LiquidRows, drafts_of
from app.screens.steps.liquid.wording import forewarning, validity_of
from app.screens.views.live_panel import LivePanel
from compliance.assessment.liquid_log import LiquidCheck
from compliance.facts.base import Triple
from compliance.schedule.steps import CheckLiquid
from resources.text import tr
from widgets.basics import button, card, label, row, set_tone


class LiquidPage(StepPage):
    def __init__(self, session: SessionModel, run: RunModel, live: LivePanel, bench: BenchModel) -> None:
        super().__init__(session, run, live, "liquid")
        self._bench = bench
        self.liquid, self.countdown = QComboBox(), label(role="heading")
        self.liquid.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.liquid.activated.connect(self._show_entry)
        self.header.addWidget(self.countdown)
        self.header.addWidget(self.liquid)
        age = Field("age_h", tr("Measured how many hours ago"), hint=tr("3(1)b: the 24 hours count from then."))
        self.form = Form([Field("temperature_c", tr("Liquid temperature (°C)"), hint="1(1)a"), age])
        load = button(tr("Load a table…"), lambda: self.attempt(self._load))
        self.values = LiquidRows(load)
        for editor in (self.form, self.values):
            editor.edited.connect(self._note_edit)
        self.analyse = button(tr("Measure with the analyser…"), self._analyse)
        self.help = label(role="caption", wrap=True)
        self._card = card(tr("New check"), self.help, self.form, (self.values, 1), self.analyse)
        self.primary.pressed.connect(self.values.commit)
        self._content = row((self._card, 2))
        self.lay_out(self._content)
        # By liquid, so that turning to another loses nothing.
        self._entries: dict[str, CheckEntry] = {}
        self._entry, self._failed = CheckEntry(None), False
        self._wanted: object = None
        session.switched.connect(self._entries.clear)

    def build(self) -> Iterator[None]:
        self.findings = LiquidFindings(self.session, self.run)
        yield
        self._content.addWidget(self.findings, 4)
        every_second(self, self._show_countdown)

    def refresh(self) -> None:
        super().refresh()
        standing, step = self.session.standing, self.session.step
        names = list(standing.frequencies_mhz)
        self._card.setEnabled(bool(names) and not self.run.busy and not self.session.approved)
        self.analyse.setVisible(self._bench.rig.station.analyser is not None)
        self.liquid.setVisible(bool(names))
        wanted = step.liquid if isinstance(step, CheckLiquid) else standing.failed_liquid
        if self._wanted != (state := (self.session.journal, names, wanted)):
            shown = self.liquid.currentText()
            self._wanted, typing = state, shown in self._entries and self._entry.edited
            self.liquid.clear()
            self.liquid.addItems(names)
            self.liquid.setCurrentText(shown if typing or not wanted else wanted)
        self.findings.show_recorded()
        self._show_entry()

    def show_part(self, name: str) -> None:
        if name == "checks":
            self.findings.select_latest()
        elif liquid := (name.partition("/")[2] or self.session.standing.failed_liquid):
            self._choose(liquid)

    def next_action(self) -> Action:
        step, entry, remedy = self.session.step, self._entry, self.remedy
        if self._held:
            return super().next_action()
        if entry.edited and entry.failed and self._closes(entry.failed):
            note = tr("Measurements were closed by the failed check. Was it mistyped, or are these new values?")
            return Action(tr("Correct the entry…"), self._correct_failed, note, "warning")
        if isinstance(step, CheckLiquid) and step.liquid == self.liquid.currentText():
            return self._recording(step.request)
        if entry.edited or entry.renewal:
            return self._recording("")
        if isinstance(step, CheckLiquid):
            return Action(tr("Go to: {page}", page=step.liquid), lambda: self._choose(step.liquid), step.request)
        if remedy and remedy.place == "liquid/entry" and self._failed:
            return Action(tr("Check the liquid again"), self._renew, remedy.note, "bad")
        return super().next_action()

    def other_action(self) -> Action | None:
        entry = self._entry
        if self._held:
            return None
        if entry.edited and entry.failed and self._closes(entry.failed):
            return Action(tr("Record as a new check"), self._record)
        if entry.failed:
            return Action(tr("Correct the entry…"), self._correct_failed)
        if entry.edited or entry.renewal:
            return Action(tr("Discard the changes"), partial(self._discard, self.liquid.currentText()))
        return super().other_action()

    def unsaved(self, leaving: Leaving) -> list[Unsaved]:
        """Only the operator can tell whether it is complete, so it is never recorded on the way out."""
        self.values.commit()
        return [
            Unsaved(tr("Check of “{liquid}”", liquid=name), None, partial(self._discard, name), f"entry/{name}")
            for name, entry in self._entries.items()
            if entry.edited
        ]

    def take_rows(self, rows: Iterable[Triple], source: str, by_analyser: bool = False) -> None:
        entry = self._entry
        entry.draft.update(source=source, by_analyser=by_analyser)
        entry.rows, entry.edited, entry.taken_s = drafts_of(rows), True, self.session.now_s()
        if by_analyser:
            # Measured just now, so it corrects nothing.
            entry.failed, entry.draft["age_h"] = None, 0
            self.form.show_draft(entry.draft)
        self.values.show_rows(entry.rows)
        self._show_values()

    @property
    def _held(self) -> bool:
        session = self.session
        return session.assessment.plan is None or self.run.busy or session.assessing or session.approved

    @property
    def frequencies_mhz(self) -> list[float]:
        return self.session.standing.frequencies_mhz.get(self.liquid.currentText(), [])

    def _recording(self, request: str) -> Action:
        """Values out of range can be recorded, since they may be true; but not unawares."""
        edition, typed_c = self.session.assessment.edition, self._entry.draft.get("temperature_c")
        warning = forewarning(edition, typed_c, self._typed_rows, self.frequencies_mhz)
        return Action(tr("Record the check"), self._record, warning or request, "bad" if warning else "quiet")

    @property
    def _typed_rows(self) -> tuple[Triple, ...]:
        return tuple(sorted(self.values.complete_rows()))

    def _closes(self, check: LiquidCheck) -> bool:
        return any(o.rests_on.get("closing_liquid") == check.number for o in self.session.assessment.evidence.all)

    def _choose(self, name: str) -> None:
        self.liquid.setCurrentText(name)
        self._show_entry()

    def _show_entry(self) -> None:
        name, assessment, step = self.liquid.currentText(), self.session.assessment, self.session.step
        self._failed = bool(self.session.standing.liquid_failures.get(name))
        last, due = assessment.evidence.liquids.opening(name), isinstance(step, CheckLiquid) and step.liquid == name
        entry, grounds = self._entries.get(name), (last, due, self._failed, self.frequencies_mhz)
        if entry is None or not (entry.edited or entry.grounds == grounds):
            keeps = last is not None and self._failed and not due
            entry = self._entries[name] = _kept(last, grounds) if last and keeps else self._blank(grounds, due)
        if entry is not self._entry:
            self._entry = entry
            self.form.show_draft(entry.draft)
            self.values.show_rows(entry.rows)
        self._show_values()

    def _blank(self, grounds: object, wanted: bool) -> CheckEntry:
        """Empty on a real bench: no value may be carried over from an earlier check."""
        bench, entry = self._bench.current, CheckEntry(grounds)
        entry.rows = [{"frequency_mhz": frequency_mhz} for frequency_mhz in self.frequencies_mhz]
        if bench.readout.driver == "simulated" and wanted:
            entry.draft.update(temperature_c=bench.simulation.liquid_temperature_c, source="simulated")
            entry.rows = drafts_of(simulated_liquid(self.session.assessment, self.liquid.currentText()))
        return entry

    def _renew(self) -> None:
        entry = self._entries[self.liquid.currentText()] = self._blank(self._entry.grounds, True)
        entry.renewal = True
        self._show_entry()
        self.form.editors["temperature_c"].setFocus()

    def _discard(self, name: str) -> None:
        self._entries.pop(name, None)
        self._show_entry()

    def _note_edit(self) -> None:
        self._entry.edited = True
        if self.sender() is self.values:
            self._entry.draft.update(source="", by_analyser=False)
            self._entry.taken_s = self.session.now_s()
        self._show_values()

    def _show_values(self) -> None:
        self.findings.show_values(self.liquid.currentText(), self._typed_rows, self.frequencies_mhz)
        kept = tr("These are the failed check's values. If one is a slip, type over it.")
        adjusting = tr("Adjust or replace the liquid, stir it and let it settle. Then enter what it measures now.")
        self.help.setText(kept if self._entry.failed else adjusting if self._failed else "")
        self.help.setVisible(bool(self.help.text()))
        self._show_countdown()
        self.refresh_action()

    def _show_countdown(self) -> None:
        text, tone = validity_of(self.session.standing, self.liquid.currentText(), self.session.now_s())
        self.countdown.setText(text)
        set_tone(self.countdown, tone)

    def _analyse(self) -> None:
        take = partial(self.take_rows, by_analyser=True)
        AnalyserDialog(self, self.session, self.run, self._bench, self.liquid.currentText(), self.frequencies_mhz, take)

    def _load(self) -> None:
        if path := file_to_open(self, tr("Dielectric table"), TABLES):
            preview_liquid_table(self, path, lambda read: self.take_rows(read.value, read.account.source))

    def _record(self) -> None:
        entry = self._entry
        (temperature_c, age_h), rows = temperature_and_age(entry.draft), self.values.valid_rows()
        source, by_analyser = entry.draft.get("source", ""), entry.draft.get("by_analyser", False)
        age_s = entry.age_s(age_h, rows, self.session.now_s())
        self.session.enter().liquid(self.liquid.currentText(), temperature_c, rows, source, age_s, by_analyser)
        entry.edited = entry.renewal = False

    def _correct_failed(self) -> None:
        entry, name = self._entry, self.liquid.currentText()
        if entry.failed is None:
            return
        if entry.edited:
            dialog = correct_check(self, self.session, entry.failed, entry.draft, self.values.valid_rows())
            dialog.accepted.connect(partial(self._discard, name))
        else:
            ask_to_correct(self, self.session, entry.failed)


def _kept(check: LiquidCheck, grounds: object) -> CheckEntry:
    return CheckEntry(grounds, draft_of_check(check), drafts_of(check.record.rows), failed=check)
