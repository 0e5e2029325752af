"""Frequency sweep: the further frequencies of each band."""

from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.steps.base.measuring_page import MeasuringPage
from app.screens.views.live_panel import LivePanel, LiveSlot
from compliance.assessment.needs import Need
from compliance.facts.names import condition_name, mode_name
from resources.text import tr
from widgets.basics import row
from widgets.filters import Filters, need_tags
from widgets.matrix import need_text
from widgets.panes import Tabs
from widgets.sweep_plots import SweepPlots
from widgets.text_table import TextTable


class SweepPage(MeasuringPage):
    def __init__(self, session: SessionModel, run: RunModel, live: LivePanel) -> None:
        table = TextTable(
            [tr("Frequency"), tr("Position, and why"), "W/kg"],
            when_empty=tr("No further frequency is called for so far."),
        )
        filters = Filters()
        super().__init__(session, run, live, "sweep", table, filters)
        self.filters = filters
        filters.changed.connect(table.clear_selection)
        filters.changed.connect(self.refresh)
        table.selected.connect(self._show_its_plot)
        self.table = table
        table.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().height() + 10)
        self._needs: list[Need] = []
        self.plots, self._slot, self.tabs = SweepPlots(), LiveSlot(live, "device", "screen"), Tabs()
        self.tabs.addTab(self.plots, tr("SAR against frequency"))
        self.tabs.addTab(self._slot, tr("Measurement"))
        table.opened.connect(lambda: self.tabs.setCurrentWidget(self._slot))
        self.tabs.currentChanged.connect(self.reopen_selected)
        self.run.operator.asked.connect(self._show_prompt)
        self._was_busy = False
        self.lay_out(row(self.left, (self.tabs, 1)))

    @property
    def need(self) -> Need | None:
        return None if self.table.current_row is None else self._needs[self.table.current_row]

    def refresh(self) -> None:
        super().refresh()
        assessment = self.session.assessment
        tags, measuring = need_tags(assessment.needs, assessment.plan), self.measuring
        wanted = [(assessment.needs[place], tags[place].antennas[0]) for place in self.filters.narrow(tags)]
        further = [(need, antenna) for need, antenna in wanted if not need.at_centre]
        self._needs = [need for need, _ in further]
        self.table.show_rows(
            [
                (
                    f"{need.cell.band} {mode_name(need.cell.mode, antenna)}\n{need.cell.frequency_mhz:g} MHz",
                    f"{condition_name(need.cell.condition)}\n{need.reason or tr('no longer owed')}",
                    need_text(need, measuring, assessment.exposure_of(need.cell.condition)),
                )
                for need, antenna in further
            ]
        )
        if self._was_busy != self.run.busy:
            self._was_busy = self.run.busy
            self.tabs.setCurrentIndex(int(self._was_busy))
        self.plots.show_needs([need for need, _ in wanted], assessment)
        self.show_selection()

    def idle_note(self) -> str:
        some = any(not need.at_centre for need in self.session.assessment.needs)
        return "" if some else tr("No band is wide enough to need further frequencies.")

    def _show_its_plot(self) -> None:
        if self.table.current_row is not None:
            self.plots.bring_up(self._needs[self.table.current_row])

    def _show_prompt(self) -> None:
        if self.run.operator.question is not None and self.isVisible():
            self.tabs.setCurrentWidget(self._slot)
