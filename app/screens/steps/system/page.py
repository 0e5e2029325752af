"""System check: each band's dipole against its target."""

from app.screens.models.bench import BenchModel
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.steps.base.measuring_page import MeasuringPage
from app.screens.views.live_panel import LivePanel, LiveSlot
from compliance.assessment.matrix import dipole_for
from compliance.assessment.outcome import Outcome
from resources.text import tr
from widgets.basics import row
from widgets.text_table import Row, Text, TextTable


class SystemPage(MeasuringPage):
    def __init__(self, session: SessionModel, run: RunModel, live: LivePanel, bench: BenchModel) -> None:
        table = TextTable([tr("Band"), tr("Dipole"), tr("Target"), tr("Deviation")])
        super().__init__(session, run, live, "system", table)
        self._bench = bench
        self.table = table
        self._outcomes: list[Outcome | None] = []
        self.lay_out(row(self.left, (LiveSlot(live, "system_check"), 1)))

    @property
    def selected(self) -> Outcome | None:
        return None if self.table.current_row is None else self._outcomes[self.table.current_row]

    def refresh(self) -> None:
        super().refresh()
        assessment, self._outcomes = self.session.assessment, []
        rows: list[Row] = []
        for band in assessment.plan.bands if assessment.plan else ():
            dipole = dipole_for(band, self._bench.current)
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
