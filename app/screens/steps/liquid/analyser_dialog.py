"""Measuring a liquid with the network analyser: air, short, water, a check liquid if wanted, then the liquid."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from app.bench.simulated_lab import simulated_medium
from app.procedure.liquid_kit import STEPS, KitStep, LiquidKit
from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Draft
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import Question
from app.screens.parts.form import Field, Form
from compliance.basics.errors import InputError
from compliance.facts.base import Triple
from resources.text import later, tr
from widgets.basics import button, column, label, row, set_tone
from widgets.text_table import Text, TextTable

_NAMES: dict[KitStep, str] = {
    "air": later("Air"),
    "short": later("Short"),
    "water": later("Water"),
    "reference": later("Check liquid (optional)"),
    "sample": later("The phantom's liquid"),
}
_INSTRUCTIONS: dict[KitStep, str] = {
    "air": later("Clean and dry the coaxial probe, and hold it in the air. Do not move its cable from now on."),
    "short": later("Press the shorting block flat onto the probe."),
    "water": later(
        "Dip the probe into deionised water, with no bubble on its face, and enter the water's temperature."
    ),
    "reference": later("Dry the probe, dip it into the check liquid, and enter that liquid's temperature."),
    "sample": later("Dry the probe and dip it into the phantom's liquid, with no bubble on its face."),
}
_REFERENCES = {
    "methanol": later("Methanol"),
    "ethanol": later("Ethanol"),
    "dmso": later("DMSO"),
    "ethanediol": later("Ethanediol"),
}


class AnalyserDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        session: SessionModel,
        run: RunModel,
        bench: BenchModel,
        liquid: str,
        frequencies_mhz: list[float],
        take: Callable[[list[Triple], str], object],
    ) -> None:
        super().__init__(parent)
        self._session, self._run, self._bench = session, run, bench
        self._liquid, self._take = liquid, take
        self._kit = LiquidKit(frequencies_mhz, self._bench.current.analyser.radii_mm)
        self._draft: Draft = {"reference": "methanol"} | (
            {"temperature_c": 23} if self._bench.assembly.simulation else {}
        )
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Measure with the analyser"))
        self.resize(700, 400)
        self.steps, self._instruction, self.message = (
            TextTable([tr("Step"), ""]),
            label(role="prompt", wrap=True),
            label(wrap=True),
        )
        references = {key: tr(name) for key, name in _REFERENCES.items()}
        self.form = Form(
            [
                Field("temperature_c", tr("Temperature (°C)")),
                Field("reference", tr("Check liquid"), "choice", choices=references),
            ]
        )
        self.form.show_draft(self._draft)
        self.measure, self.skip = button(tr("Measure"), self._measure, "primary"), button(tr("Skip"), self._advance)
        self.cancel = button(tr("Cancel"), self.reject)
        for each in (self.cancel, self.skip):
            each.setAutoDefault(False)
        self.measure.setDefault(True)
        buttons = row(self.cancel, None, self.skip, self.measure)
        self.setLayout(column((self.steps, 1), self._instruction, self.form, self.message, buttons, margin=16))
        self.steps.selected.connect(self._show_step)
        run.changed.connect(self._show_step)
        self._show_step()
        self.steps.select(0)
        self.open()
        self._focus()

    @property
    def _step(self) -> KitStep:
        return STEPS[self.steps.current_row or 0]

    def _show_step(self) -> None:
        step, kit = self._step, self._kit
        rows = [(Text(tr(_NAMES[each]), "good" if each in kit.sweeps else "quiet"), "") for each in STEPS]
        if kit.reference_remark:
            rows[3] = (Text(tr(_NAMES["reference"]), "good" if kit.reference_agrees else "bad"), kit.reference_remark)
        self.steps.show_rows(rows)
        self._instruction.setText(tr(_INSTRUCTIONS[step]))
        self.form.editors["temperature_c"].setEnabled(step in ("water", "reference"))
        self.form.editors["reference"].setEnabled(step == "reference")
        self.skip.setVisible(step == "reference")
        self.measure.setEnabled(not self._run.busy)
        # The answer belongs to the step that is selected.
        self.steps.setEnabled(not self._run.busy)
        self.skip.setEnabled(not self._run.busy)

    def _focus(self) -> None:
        temperature = self.form.editors["temperature_c"]
        (temperature if temperature.isEnabled() else self.measure).setFocus(Qt.FocusReason.TabFocusReason)

    def _measure(self) -> None:
        step, temperature_c = self._step, self._draft.get("temperature_c")
        if step in ("water", "reference") and not isinstance(temperature_c, int | float):
            self._say(InputError(tr("Enter the temperature as a number.")))
            return
        reference, temperature_c = (
            self._draft["reference"],
            temperature_c if isinstance(temperature_c, int | float) else 0,
        )
        if self._bench.assembly.simulation is not None:
            medium = simulated_medium(step, reference, temperature_c, self._session.assessment, self._liquid)
            self._bench.assembly.simulation.coaxial_probe.medium = medium
        self._run.start_unrecorded(
            lambda rig: self._kit.try_to_measure(rig.station, step, reference, temperature_c), self._measured
        )

    def _measured(self, error: Exception | None) -> None:
        self._say(error)
        if error is None and self._step == "sample":
            self._take(list(self._kit.rows), self._kit.source)
            self.accept()
        elif error is None:
            self._advance()

    def _advance(self) -> None:
        self.steps.select(STEPS.index(self._step) + 1)
        self._focus()

    def _say(self, error: Exception | None) -> None:
        self.message.setText(f"✕ {error}" if error else "")
        set_tone(self.message, "bad")
        self._show_step()
        self._focus()

    def reject(self) -> None:
        """Esc stops the sweep first, so that nothing reports to a dialog that is gone."""
        if self._run.busy:
            self._run.stop()
        elif self._kit.sweeps:
            lost = tr("The sweeps made so far will be lost, and the calibration must be made again.")
            Question(self, tr("Discard the sweeps"), lost, [], lambda _: self.done(QDialog.DialogCode.Rejected))
        else:
            super().reject()
