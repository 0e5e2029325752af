"""System check: each band's dipole against its target."""

from PySide6.QtWidgets import QDialog

from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Draft
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import Question
from app.screens.parts.form import Field
from app.screens.parts.revision_dialog import correct_entry
from app.screens.parts.voiding import ask_to_void
from app.screens.steps.base.measuring_page import MeasuringPage
from app.screens.views.live_panel import LivePanel, LiveSlot
from compliance.assessment.matrix import dipole_for
from compliance.assessment.outcome import Outcome
from compliance.basics.errors import InputError
from compliance.facts.bench import Dipole
from compliance.facts.records import Entry, ForwardPowerRead, RepeatRequested
from resources.text import tr
from widgets.basics import button, row
from widgets.text_table import Row, Text, TextTable


class SystemPage(MeasuringPage):
    def __init__(self, session: SessionModel, run: RunModel, live: LivePanel, bench: BenchModel) -> None:
        table = TextTable([tr("Band"), tr("Dipole"), tr("Target"), tr("Deviation")])
        super().__init__(session, run, live, "system", table)
        self._bench = bench
        self.table = table
        table.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().height() + 10)
        self._outcomes: list[Outcome | None] = []
        self.again.setText(tr("Disown…"))
        self.correct = button(tr("Correct the forward power…"), self._ask_to_correct)
        self.buttons.insertWidget(1, self.correct)
        self.lay_out(row(self.left, (LiveSlot(live, "system_check"), 1)))

    @property
    def selected(self) -> Outcome | None:
        return None if self.table.current_row is None else self._outcomes[self.table.current_row]

    @property
    def awaited(self) -> bool:
        return self.table.current_row is not None and self.selected is None

    def refresh(self) -> None:
        super().refresh()
        assessment, self._outcomes = self.session.assessment, []
        rows: list[Row] = []
        for band in assessment.plan.bands if assessment.plan else ():
            dipole = dipole_for(band, self._bench.current)
            outcome = assessment.evidence.system_check(band.liquid, dipole) if dipole else None
            rows.append(self._row(band.name, band.liquid, dipole, outcome))
            self._outcomes.append(outcome)
        # Measurements rest on the earlier checks too, so these can be corrected and disowned.
        for earlier in reversed(assessment.evidence.all):
            if earlier.job.purpose == "system_check" and earlier not in self._outcomes:
                rows.append(self._row(tr("Earlier"), earlier.job.liquid, None, earlier))
                self._outcomes.append(earlier)
        self.table.show_rows(rows)
        self.show_selection()

    def show_selection(self) -> None:
        super().show_selection()
        typed = (each and each.measurement.bench.power_meter.driver == "manual" for each in self._outcomes)
        self.correct.setVisible(any(typed))
        self.correct.setEnabled(self._typed_power is not None and not self.run.busy)

    def idle_note(self) -> str:
        return tr("The other liquids are checked as their turn comes.") if None in self._outcomes else ""

    def ask_to_repeat(self, *outcomes: Outcome) -> None:
        ask_to_void(
            self,
            self.session,
            tr("Disown the system check"),
            tr("It stays in the record, with your reason, but vouches for nothing. What relied on it is owed again."),
            RepeatRequested(measurement=outcomes[0].number, reason="?", by=""),
            lambda reason: self.session.enter().repeat(outcomes, reason),
        )

    def _row(self, name: str, liquid: str, dipole: Dipole | None, outcome: Outcome | None) -> Row:
        if outcome is None:
            waiting = Text("", "quiet", tr("Made when the liquid “{liquid}” is in the phantom.", liquid=liquid))
            return name, f"{dipole.frequency_mhz:g} MHz" if dipole else "–", _target(dipole), waiting
        made, found, frequency_mhz = (
            outcome.measurement,
            outcome.findings["system_check"],
            outcome.job.signal.frequency_mhz,
        )
        status = Text(found.value, "good" if found.passed else "bad")
        if outcome.owed_because:
            status = Text(found.value, "warning", tr("To be measured again: {reason}", reason=outcome.owed_because))
        return (
            f"{name}\n{self.session.history.moment(made.started_s):%m-%d %H:%M}",
            f"{frequency_mhz:g} MHz\n{(made.forward_power_w or 0) * 1000:.4g} mW",
            _target(next((each for each in made.bench.dipoles if each.frequency_mhz == frequency_mhz), None)),
            status,
        )

    @property
    def _typed_power(self) -> Entry[ForwardPowerRead] | None:
        """Of the selected check. What a meter has read is never corrected."""
        outcome = self.selected
        if outcome is None or outcome.measurement.bench.power_meter.driver != "manual":
            return None
        readings = reversed(self.session.history.all(ForwardPowerRead))
        return next((entry for entry in readings if entry.record.measurement == outcome.number), None)

    def _ask_to_correct(self) -> None:
        if (entry := self._typed_power) is None:
            return
        old_w = entry.record.power_w

        def review(draft: Draft) -> QDialog:
            power_mw = draft.get("power_mw")
            if not isinstance(power_mw, int | float) or power_mw <= 0:
                raise InputError(tr("The forward power must be a number of mW above zero."))
            power_w = old_w if power_mw == old_w * 1000 else power_mw / 1000
            return correct_entry(question, self.session, entry.number, {"power_w": power_w})

        explanation = tr(
            "Enter what the check of {time} should have said. You will see what follows before it is recorded.",
            time=self.session.history.minute(entry.time_s),
        )
        fields = [Field("power_mw", tr("Forward power (mW)"))]
        question = Question(self, tr("Correct the check"), explanation, fields, review, {"power_mw": old_w * 1000})


def _target(dipole: Dipole | None) -> str:
    return f"{dipole.sar_10g_per_w:g} W/kg/W" if dipole else "–"
