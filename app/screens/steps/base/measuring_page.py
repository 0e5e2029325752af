"""What System check, Scan and Frequency sweep share: a list of measurements beside the live panel."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.steps.base.step_page import StepPage
from app.screens.views.live_panel import LivePanel
from app.screens.views.outcome_text import outcome_lines
from compliance.assessment.catalogue import Stage
from compliance.assessment.matrix import Cell
from compliance.assessment.needs import Need
from compliance.assessment.outcome import Outcome
from compliance.rules.scaling import is_scaled
from resources.text import tr
from widgets.basics import button, column, holder, label, row
from widgets.sar_texts import scaled_legend
from widgets.text_table import TextTable

_LIST_WIDTH_PX, _WIDE_LIST_PX = 392, 584


class MeasuringPage(StepPage):
    """A list on the left, of which any finished entry can be opened or measured again."""

    def __init__(
        self, session: SessionModel, run: RunModel, live: LivePanel, stage: Stage, table: TextTable, *above: QWidget
    ) -> None:
        super().__init__(session, run, live, stage)
        self.detail = label(wrap=True)
        self.again = button(tr("Measure again…"), self._repeat_selected)
        self.measure_next = button(tr("Measure it next"), self._choose_selected)
        self.buttons = row(self.again, self.measure_next, None)
        self.legend = label(scaled_legend(), "caption", wrap=True)
        self.left = holder(column(*above, (table, 1), self.legend, self.detail, self.buttons, spacing=6))
        self.left.setFixedWidth(_LIST_WIDTH_PX)
        # The selection whose plots were last asked for.
        self._opened: object = None
        table.selected.connect(self.show_selection)
        session.switched.connect(table.clear_selection)

    @property
    def need(self) -> Need | None:
        """The one that is selected."""
        return None

    @property
    def selected(self) -> Outcome | None:
        return (need.outcome or need.screening) if (need := self.need) else None

    @property
    def awaited(self) -> bool:
        """Whether what is selected has not been measured yet."""
        return self.need is not None and self.selected is None

    @property
    def measuring(self) -> Cell | None:
        current = self.session.history.interrupted if self.run.busy else None
        return Cell.of(current.job) if current and current.job.purpose in ("device", "screen") else None

    def widen_list(self, wide: bool) -> None:
        self.left.setFixedWidth(_WIDE_LIST_PX if wide else _LIST_WIDTH_PX)

    def show_selection(self) -> None:
        outcome, plan = self.selected, self.session.assessment.plan
        self.legend.setVisible(self.stage != "system" and plan is not None and is_scaled(plan))
        self.again.setEnabled(outcome is not None and not outcome.owed_because and not self.run.busy)
        owed = self.need is not None and self.need.owed
        self.again.setVisible(not owed)
        self.measure_next.setVisible(owed)
        self.measure_next.setEnabled(not self.session.approved)
        hint = tr("Values include the liquid correction. Select one to open its scan.")
        lines = outcome_lines(outcome, self.session.assessment.evidence) if outcome else [hint]
        if self.awaited:
            lines = [tr("Not yet done")]
        if self.run.busy and (outcome or self.awaited):
            lines.append(tr("While the bench is at work, the plots show what it is measuring."))
        self.detail.setText("\n".join(lines))
        self._open_selected()

    def reopen_selected(self) -> None:
        """The live panel has just come here, and may hold another page's measurement."""
        self._opened = None
        self._open_selected()

    def showEvent(self, event: QShowEvent) -> None:
        self._opened = None
        super().showEvent(event)

    def _open_selected(self) -> None:
        outcome = self.selected
        if self.run.busy or not self.isVisible() or not (outcome or self.awaited):
            self._opened = None
        elif self._opened != (wanted := (self.session.journal, outcome and outcome.number)):
            self._opened = wanted
            if outcome:
                self.live.show_measurement(outcome.number)
            else:
                self.live.keep_to(())

    def _choose_selected(self) -> None:
        if self.need is not None:
            self.session.measure_first([self.need.cell])
            self.take_focus()

    def _repeat_selected(self) -> None:
        if self.selected is not None:
            self.ask_to_repeat(self.selected)
