"""Frequency sweep: the further frequencies of each band."""

from PySide6.QtWidgets import QTabWidget

from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.steps.base.measuring_page import MeasuringPage
from app.screens.views.live_panel import LivePanel, LiveSlot
from compliance.assessment.needs import Need
from compliance.assessment.outcome import Outcome
from compliance.facts.names import condition_name
from resources.text import tr
from widgets.basics import row
from widgets.matrix import need_text
from widgets.sweep_plots import SweepPlots
from widgets.text_table import TextTable


class SweepPage(MeasuringPage):
    def __init__(self, session: SessionModel, run: RunModel, live: LivePanel) -> None:
        table = TextTable([tr("Frequency"), tr("Position, and why"), "W/kg"])
        super().__init__(session, run, live, "sweep", table)
        self.table = table
        table.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().height() + 10)
        self._needs: list[Need] = []
        self.plots, self._slot, self.tabs = SweepPlots(), LiveSlot(live, "device"), QTabWidget()
        self.tabs.addTab(self.plots, tr("SAR against frequency"))
        self.tabs.addTab(self._slot, tr("Measurement"))
        table.opened.connect(lambda: self.tabs.setCurrentWidget(self._slot))
        self.run.operator.asked.connect(self._show_prompt)
        self._was_busy = False
        self.lay_out(row(self.left, (self.tabs, 1)))

    @property
    def selected(self) -> Outcome | None:
        return None if self.table.current_row is None else self._needs[self.table.current_row].outcome

    def refresh(self) -> None:
        super().refresh()
        assessment = self.session.assessment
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
        if self._was_busy != self.run.busy:
            self._was_busy = self.run.busy
            self.tabs.setCurrentIndex(int(self._was_busy))
        self.plots.show_needs(assessment.needs, assessment.exposure)
        self.show_selection()

    def idle_note(self) -> str:
        return "" if self._needs else tr("No band is wide enough to need further frequencies.")

    def _show_prompt(self) -> None:
        if self.run.operator.question is not None:
            self.tabs.setCurrentWidget(self._slot)
