"""The pages on which the bench measures: System check, Scan and Frequency sweep."""

from PySide6.QtWidgets import QTabWidget

from app.screens.dialogs import Question
from app.screens.form import Draft, Field
from app.screens.live_panel import LivePanel, LiveSlot
from app.screens.step_page import StepPage
from app.screens.workbench import Workbench
from compliance.assessment.catalogue import Stage
from compliance.assessment.evidence import Outcome, describe
from compliance.assessment.matrix import Cell, dipole_for
from compliance.assessment.needs import Need
from compliance.facts.names import condition_name
from resources.text import tr
from widgets.basics import button, column, holder, label, row
from widgets.matrix import MeasurementMatrix, need_text
from widgets.sweep_plots import SweepPlots
from widgets.text_table import Row, Text, TextTable

_LIST_WIDTH_PX = 392


class MeasuringPage(StepPage):
    """A list on the left, of which any finished entry can be opened or measured again."""

    def __init__(self, workbench: Workbench, live: LivePanel, stage: Stage, table: TextTable) -> None:
        super().__init__(workbench, live, stage)
        self.detail = label(wrap=True)
        self.again = button(tr("Measure again…"), self._repeat_selected)
        self.buttons = row(self.again, None)
        self.left = holder(column((table, 1), self.detail, self.buttons))
        self.left.setFixedWidth(_LIST_WIDTH_PX)
        table.selected.connect(self._open_selected)

    @property
    def selected(self) -> Outcome | None:
        raise NotImplementedError

    @property
    def measuring(self) -> Cell | None:
        current = self.workbench.history.interrupted if self.workbench.busy else None
        return Cell.of(current.job) if current and current.job.purpose in ("device", "screen") else None

    def show_selection(self) -> None:
        outcome, workbench = self.selected, self.workbench
        self.again.setEnabled(outcome is not None and outcome.repeat is None and not workbench.busy)
        hint = tr("Values include the liquid correction. Select one to open its scan.")
        self.detail.setText("\n".join(describe(outcome, workbench.assessment.evidence)) if outcome else hint)

    def _open_selected(self) -> None:
        self.show_selection()
        if self.selected is not None:
            self.workbench.show_measurement(self.selected.number)

    def _repeat_selected(self) -> None:
        if self.selected is not None:
            self.ask_to_repeat(self.selected)


class SystemPage(MeasuringPage):
    def __init__(self, workbench: Workbench, live: LivePanel) -> None:
        table = TextTable([tr("Band"), tr("Dipole"), tr("Target"), tr("Deviation")])
        super().__init__(workbench, live, "system", table)
        self.table = table
        self._outcomes: list[Outcome | None] = []
        self.lay_out(row(self.left, (LiveSlot(live, "system_check"), 1)))

    @property
    def selected(self) -> Outcome | None:
        return None if self.table.current_row is None else self._outcomes[self.table.current_row]

    def refresh(self) -> None:
        super().refresh()
        assessment, self._outcomes = self.workbench.assessment, []
        rows: list[Row] = []
        for band in assessment.plan.bands if assessment.plan else ():
            dipole = dipole_for(band, self.workbench.bench)
            outcome = assessment.evidence.system_check(band.liquid, dipole) if dipole else None
            found = outcome.findings["system_check"] if outcome else None
            waiting = Text("", "quiet", tr("Made when the liquid “{liquid}” is in the phantom.", liquid=band.liquid))
            status = Text(found.value, "good" if found.passed else "bad") if found else waiting
            target = (f"{dipole.frequency_mhz:g} MHz", f"{dipole.sar_10g_per_w:g} W/kg/W") if dipole else ("–", "–")
            rows.append((band.name, *target, status))
            self._outcomes.append(outcome)
        self.table.show_rows(rows)
        self.show_selection()

    def idle_note(self) -> str:
        return tr("The other liquids are checked as their turn comes.") if None in self._outcomes else ""


class ScanPage(MeasuringPage):
    def __init__(self, workbench: Workbench, live: LivePanel) -> None:
        matrix = MeasurementMatrix()
        super().__init__(workbench, live, "scan", matrix)
        self.matrix = matrix
        self.omit = button(tr("Leave a state out…"), self._ask_to_omit, hint="4(2)a")
        self.buttons.insertWidget(1, self.omit)
        self.lay_out(row(self.left, (LiveSlot(live, "device", "screen"), 1)))

    @property
    def selected(self) -> Outcome | None:
        need = self.matrix.current_need
        return (need.outcome or need.screening) if need else None

    def refresh(self) -> None:
        super().refresh()
        assessment = self.workbench.assessment
        self.matrix.show_needs(assessment.needs, self.measuring, assessment.limit_w_per_kg)
        self.omit.setVisible(len(assessment.states) > 1)
        self.omit.setEnabled(not self.workbench.busy)
        self.show_selection()

    def idle_note(self) -> str:
        return " ".join(
            tr("“{state}” is left out, bounded by “{other}”.", state=omission.state, other=omission.bounded_by)
            for omission in self.workbench.assessment.omissions
        )

    def _ask_to_omit(self) -> None:
        states = self.workbench.assessment.states
        fields = [
            Field("state", tr("Leave out"), "choice", choices={state: state for state in states}),
            Field("bounded_by", tr("It cannot exceed"), "choice", choices={state: state for state in states}),
            Field("justification", tr("Because"), "text"),
        ]

        def omit(draft: Draft) -> None:
            self.workbench.enter().omit(draft["state"], draft["bounded_by"], draft.get("justification", ""))

        explanation = tr("4(2)a: a state may be left out if a sound method shows that it cannot exceed another.")
        Question(self, tr("Leave out"), explanation, fields, omit, {"state": states[-1], "bounded_by": states[0]})


class SweepPage(MeasuringPage):
    def __init__(self, workbench: Workbench, live: LivePanel) -> None:
        table = TextTable([tr("Frequency"), tr("Position, and why"), "W/kg"])
        super().__init__(workbench, live, "sweep", table)
        self.table = table
        table.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().height() + 10)
        self._needs: list[Need] = []
        self.plots, self._slot, self.tabs = SweepPlots(), LiveSlot(live, "device"), QTabWidget()
        self.tabs.addTab(self.plots, tr("SAR against frequency"))
        self.tabs.addTab(self._slot, tr("Measurement"))
        table.opened.connect(lambda: self.tabs.setCurrentWidget(self._slot))
        workbench.operator.asked.connect(self._show_prompt)
        self._was_busy = False
        self.lay_out(row(self.left, (self.tabs, 1)))

    @property
    def selected(self) -> Outcome | None:
        return None if self.table.current_row is None else self._needs[self.table.current_row].outcome

    def refresh(self) -> None:
        super().refresh()
        assessment = self.workbench.assessment
        self._needs = [need for need in assessment.needs if not need.at_centre]
        self.table.show_rows(
            [
                (
                    f"{need.cell.band} {need.cell.mode}\n{need.cell.frequency_mhz:g} MHz",
                    f"{condition_name(need.cell.condition)}\n{need.reason or tr('no longer owed')}",
                    need_text(need, self.measuring, assessment.limit_w_per_kg),
                )
                for need in self._needs
            ]
        )
        if self._was_busy != self.workbench.busy:
            self._was_busy = self.workbench.busy
            self.tabs.setCurrentIndex(int(self._was_busy))
        self.plots.show_needs(assessment.needs, assessment.exposure)
        self.show_selection()

    def idle_note(self) -> str:
        return "" if self._needs else tr("No band is wide enough to need further frequencies.")

    def _show_prompt(self) -> None:
        if self.workbench.operator.question is not None:
            self.tabs.setCurrentWidget(self._slot)
