"""What a liquid's values come to, and the checks that were recorded before."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QWidget

from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.steps.liquid.mending import ask_to_correct, ask_to_withdraw
from compliance.assessment.liquid_log import LiquidCheck, measured_s
from compliance.facts.base import Triple
from compliance.rules.liquid import LiquidVerdict, liquid_at
from resources.text import tr, translated_if_known
from widgets.basics import button, column, holder, row
from widgets.check_table import CheckTable
from widgets.panes import Tabs
from widgets.text_table import Row, Text, TextTable
from widgets.tolerance_plot import TolerancePlot


class LiquidFindings(QWidget):
    def __init__(self, session: SessionModel, run: RunModel) -> None:
        super().__init__()
        self._session, self._run = session, run
        self.plots = TolerancePlot(False), TolerancePlot(True)
        self.outcome = TextTable(["MHz", tr("Permittivity"), tr("Conductivity"), "ΔSAR", tr("Liquid correction")])
        self.checks, self.log = CheckTable(), TextTable([tr("Time"), tr("Liquid"), "°C", tr("Source"), tr("By")])
        self.correct = button(tr("Correct…"), lambda: self._mend(ask_to_correct))
        self.withdraw = button(tr("Withdraw…"), lambda: self._mend(ask_to_withdraw))
        self.log.selected.connect(self._offer_mending)
        tabs = self.tabs = Tabs()
        tabs.addTab(self.outcome, tr("Deviations and correction"))
        tabs.addTab(self.checks, tr("Checks"))
        tabs.addTab(holder(column((self.log, 1), row(self.correct, self.withdraw, None))), tr("Earlier checks"))
        # The plots would take all but three rows from the tables.
        tabs.setMinimumHeight(13 * self.fontMetrics().height())
        self.setLayout(column((row(*self.plots), 2), (tabs, 1)))

    def show_recorded(self) -> None:
        assessment = self._session.assessment
        self.checks.show_checks([check for check in assessment.checks if check.stage == "liquid"])
        self.log.show_rows([self._log_row(check) for check in reversed(assessment.evidence.liquids.checks)])
        self._offer_mending()

    def select_latest(self) -> None:
        self.tabs.setCurrentIndex(self.tabs.count() - 1)
        self.log.select(0)

    def show_values(self, liquid: str, rows: tuple[Triple, ...], frequencies_mhz: Sequence[float]) -> None:
        """With no rows, those of its last check."""
        assessment = self._session.assessment
        last = assessment.evidence.liquids.opening(liquid)
        earlier = last.record.rows if last else ()
        for plot in self.plots:
            plot.show_rows(rows, earlier, frequencies_mhz or [300, 6000])
        edition = assessment.edition.name
        self.outcome.show_rows([[f"{f:g}", *_cells(liquid_at(rows or earlier, f, edition))] for f in frequencies_mhz])

    def _log_row(self, check: LiquidCheck) -> Row:
        record, minute = check.record, self._session.history.minute(measured_s(check))
        source = translated_if_known(record.source) or tr("typed")
        return minute, record.liquid, f"{record.temperature_c:g}", source, record.by

    def _offer_mending(self) -> None:
        offered = self.log.current_row is not None and not self._run.busy
        self.correct.setEnabled(offered)
        self.withdraw.setEnabled(offered and not self._session.approved)

    def _mend(self, ask: Callable[[QWidget, SessionModel, LiquidCheck], None]) -> None:
        if self.log.current_row is not None:
            ask(self, self._session, self._session.assessment.evidence.liquids.checks[-1 - self.log.current_row])


def _cells(verdict: LiquidVerdict | None) -> list[str | Text]:
    if verdict is None:
        return [Text(tr("not covered"), "quiet"), "", "", ""]
    return [
        *(Text(f"{each.value} ({each.limit})", "good" if each.passed else "bad") for each in verdict.findings.values()),
        f"{verdict.delta_sar_percent:+.2f} %",
        Text(f"× {verdict.factor:.4f}", bold=True) if verdict.factor > 1 else tr("none"),
    ]
