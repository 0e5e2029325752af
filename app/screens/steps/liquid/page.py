"""Liquid check: entering a liquid's properties, and what follows from them."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QComboBox, QTabWidget, QWidget

from app.bench.simulated_lab import simulated_liquid
from app.files.liquids import read_liquid_table
from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Draft
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import TABLES, file_to_open
from app.screens.parts.form import Field, Form
from app.screens.parts.page import Action
from app.screens.parts.ticking import every_second
from app.screens.steps.base.step_page import StepPage
from app.screens.steps.liquid.analyser_dialog import AnalyserDialog
from app.screens.steps.liquid.mending import ask_to_correct, ask_to_withdraw, temperature_and_age
from app.screens.steps.liquid.rows import LiquidRows
from app.screens.views.live_panel import LivePanel
from compliance.assessment.liquid_log import HOUR_S, LiquidCheck, measured_s
from compliance.facts.base import Triple
from compliance.facts.names import duration_text
from compliance.rules.liquid import liquid_at
from compliance.schedule.planner import liquid_expiry_s
from compliance.schedule.steps import CheckLiquid
from resources.text import tr, translated_if_known
from widgets.basics import button, card, column, holder, label, row, set_tone
from widgets.check_table import CheckTable
from widgets.text_table import Row, Text, TextTable
from widgets.tolerance_plot import TolerancePlot


class LiquidPage(StepPage):
    def __init__(self, session: SessionModel, run: RunModel, live: LivePanel, bench: BenchModel) -> None:
        super().__init__(session, run, live, "liquid")
        self._bench = bench
        self.liquid, self.countdown = QComboBox(), label(role="heading")
        self.liquid.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.liquid.activated.connect(self._begin_entry)
        self.header.addWidget(self.countdown)
        self.header.addWidget(self.liquid)
        age = Field("age_h", tr("Measured how many hours ago"), hint=tr("3(1)b: the 24 hours count from then."))
        self.form = Form([Field("temperature_c", tr("Liquid temperature (°C)"), hint="1(1)a"), age])
        load = button(tr("Load a table…"), lambda: self.attempt(self._load))
        self.values = LiquidRows(load)
        for editor in (self.form, self.values):
            editor.edited.connect(self._note_edit)
        self.analyse = button(tr("Measure with the analyser…"), self._analyse)
        self._entry = card(tr("New check"), self.form, (self.values, 1), self.analyse)
        self.plots = TolerancePlot(False), TolerancePlot(True)
        self.outcome = TextTable(["MHz", tr("Permittivity"), tr("Conductivity"), "ΔSAR", tr("Liquid correction")])
        self.checks, self.log = CheckTable(), TextTable([tr("Time"), tr("Liquid"), "°C", tr("Source"), tr("By")])
        self.correct = button(tr("Correct…"), lambda: self._mend(ask_to_correct))
        self.withdraw = button(tr("Withdraw…"), lambda: self._mend(ask_to_withdraw))
        self.log.selected.connect(self._offer_mending)
        tabs = self.tabs = QTabWidget()
        tabs.addTab(self.outcome, tr("Deviations and correction"))
        tabs.addTab(self.checks, tr("Checks"))
        tabs.addTab(holder(column((self.log, 1), row(self.correct, self.withdraw, None))), tr("Earlier checks"))
        self.lay_out(row((self._entry, 2), (column((row(*self.plots), 1), (tabs, 1)), 4)))
        self._draft: Draft = {}
        # The liquid and the state of the log that the entry was begun for.
        self._begun: object = None
        self._edited = False
        every_second(self, self._show_countdown)

    def refresh(self) -> None:
        super().refresh()
        assessment = self.session.assessment
        names = assessment.liquids if assessment.plan else []
        self._entry.setEnabled(bool(names) and not self.run.busy)
        self.analyse.setVisible(self._bench.rig.station.analyser is not None)
        self.liquid.setVisible(bool(names))
        checks = assessment.evidence.liquids.checks
        wanted = self.session.step.liquid if isinstance(self.session.step, CheckLiquid) else None
        if self._begun != (state := (self.session.journal, names, assessment.plan, len(checks), wanted)):
            self._begun, chosen = state, wanted or self.liquid.currentText()
            self.liquid.clear()
            self.liquid.addItems(names)
            self.liquid.setCurrentText(chosen)
            self._begin_entry()
        self.checks.show_checks([check for check in assessment.checks if check.stage == "liquid"])
        self.log.show_rows([self._log_row(check) for check in reversed(checks)])
        self._offer_mending()
        self._show_values()

    def show_part(self, name: str) -> None:
        self.tabs.setCurrentIndex(self.tabs.count() - 1)
        self.log.select(0)

    def next_action(self) -> Action:
        step = self.session.step
        if self.session.assessment.plan is None or self.run.busy or self.session.assessing or self.session.approved:
            return super().next_action()
        if isinstance(step, CheckLiquid) and step.liquid == self.liquid.currentText():
            return self._recording(step.request)
        if self._edited:
            return self._recording("")
        if isinstance(step, CheckLiquid):
            return Action(tr("Go to: {page}", page=step.liquid), lambda: self._choose(step.liquid), step.request)
        return super().next_action()

    def take_rows(self, rows: list[Triple], source: str, by_analyser: bool = False) -> None:
        self._draft.update(source=source, by_analyser=by_analyser)
        self.values.show_values(rows)
        self._note_edit(keep_source=True)

    @property
    def frequencies_mhz(self) -> list[float]:
        return self.session.assessment.frequencies_to_check(self.liquid.currentText())

    def _recording(self, request: str) -> Action:
        """A temperature out of range can be recorded, since it may be true; but not unawares."""
        typed_c, rule = (
            self._draft.get("temperature_c"),
            self.session.assessment.edition.rules.get("liquid_temperature"),
        )
        if rule is None or not isinstance(typed_c, int | float) or rule.allows(typed_c):
            return Action(tr("Record the check"), self._record, request)
        warning = tr("The liquid must be at {range}, so this check would fail.", range=rule.text("°C"))
        return Action(tr("Record the check"), self._record, warning, "bad")

    def _choose(self, name: str) -> None:
        self.liquid.setCurrentText(name)
        self._begin_entry()

    def _begin_entry(self) -> None:
        """Empty on a real bench: no value may be carried over from an earlier check."""
        bench, self._draft = self._bench.current, {"age_h": 0}
        self.values.show_rows([{"frequency_mhz": frequency_mhz} for frequency_mhz in self.frequencies_mhz])
        step = self.session.step
        due = isinstance(step, CheckLiquid) and step.liquid == self.liquid.currentText()
        if bench.readout.driver == "simulated" and due:
            self._draft["temperature_c"] = bench.simulation.liquid_temperature_c
            self.take_rows(simulated_liquid(self.session.assessment, self.liquid.currentText()), "simulated")
        self.form.show_draft(self._draft)
        self._edited = False
        self._show_values()

    def _note_edit(self, keep_source: bool = False) -> None:
        self._edited = True
        if not keep_source and self.sender() is self.values:
            self._draft.update(source="", by_analyser=False)
        self._show_values()

    def _show_values(self) -> None:
        assessment, frequencies_mhz = self.session.assessment, self.frequencies_mhz
        last = assessment.evidence.liquids.opening(self.liquid.currentText())
        rows, earlier = tuple(sorted(self.values.complete_rows())), last.record.rows if last else ()
        for plot in self.plots:
            plot.show_rows(rows, earlier, frequencies_mhz or [300, 6000])
        table: list[Row] = []
        for frequency_mhz in frequencies_mhz:
            verdict = liquid_at(rows or earlier, frequency_mhz, assessment.edition.name)
            cells: list[str | Text] = [Text(tr("not covered"), "quiet"), "", "", ""]
            if verdict is not None:
                cells = [
                    Text(f"{f.value} ({f.limit})", "good" if f.passed else "bad") for f in verdict.findings.values()
                ]
                factor = Text(f"× {verdict.factor:.4f}", bold=True) if verdict.factor > 1 else tr("none")
                cells += [f"{verdict.delta_sar_percent:+.2f} %", factor]
            table.append([f"{frequency_mhz:g}", *cells])
        self.outcome.show_rows(table)
        self._show_countdown()
        self.refresh_action()

    def _show_countdown(self) -> None:
        expiry_s = liquid_expiry_s(self.session.assessment, self.liquid.currentText())
        left_s = None if expiry_s is None else expiry_s - self._bench.now_s()
        texts = tr("not checked"), tr("expired"), tr("valid for {time} more", time=duration_text(max(left_s or 0, 0)))
        self.countdown.setText(texts[0 if left_s is None else 1 if left_s <= 0 else 2])
        set_tone(self.countdown, "quiet" if left_s is None else "warning" if left_s < HOUR_S else "good")

    def _log_row(self, check: LiquidCheck) -> Row:
        record, minute = check.record, self.session.history.minute(measured_s(check))
        return (
            minute,
            record.liquid,
            f"{record.temperature_c:g}",
            translated_if_known(record.source) or tr("typed"),
            record.by,
        )

    def _analyse(self) -> None:
        take = partial(self.take_rows, by_analyser=True)
        AnalyserDialog(self, self.session, self.run, self._bench, self.liquid.currentText(), self.frequencies_mhz, take)

    def _load(self) -> None:
        if path := file_to_open(self, tr("Dielectric table"), TABLES):
            self.take_rows(list(read_liquid_table(path)), path.name)

    def _record(self) -> None:
        (temperature_c, age_h), rows = temperature_and_age(self._draft), self.values.valid_rows()
        source, by_analyser = self._draft.get("source", ""), self._draft.get("by_analyser", False)
        self.session.enter().liquid(self.liquid.currentText(), temperature_c, rows, source, age_h * HOUR_S, by_analyser)

    def _offer_mending(self) -> None:
        offered = self.log.current_row is not None and not self.run.busy
        self.correct.setEnabled(offered)
        self.withdraw.setEnabled(offered and not self.session.approved)

    def _mend(self, ask: Callable[[QWidget, SessionModel, LiquidCheck], None]) -> None:
        if self.log.current_row is not None:
            ask(self, self.session, self.session.assessment.evidence.liquids.checks[-1 - self.log.current_row])
