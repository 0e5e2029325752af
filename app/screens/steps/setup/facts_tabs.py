"""The bench's facts, and the list of measurements."""

from app.procedure.estimate import job_seconds
from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Drafts
from app.screens.models.session import SessionModel
from app.screens.parts.draft_tab import BenchTab
from app.screens.steps.setup.room_tab import ROOM_CHECKS
from app.screens.views.equipment_fields import ask_about_the_head, equipment_fields, laboratory_fields
from app.screens.views.reach_view import ReachView
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts.job import Job
from compliance.facts.names import duration_text, job_name
from compliance.schedule.planner import expected_jobs
from resources.text import tr
from widgets.basics import button, card, column, label, row
from widgets.check_table import CheckTable
from widgets.text_table import TextTable

_PLAN_CHECKS = ("scope", "makers_parts", "highest_power", "continuous_signal", "uncertainty", "ambient_noise")


class EquipmentTab(BenchTab):
    def __init__(self, drafts: Drafts) -> None:
        super().__init__(drafts, tr("Equipment"))
        fields = [laboratory_fields()[0], *equipment_fields()]
        self._probe = label(role="caption", wrap=True)
        more = button(tr("Probe, shell and alignment…"), lambda: self.navigated.emit("bench"))
        self.checks = CheckTable()
        facts = card(tr("Remembered for every test"), self.form(fields), self._probe, more, None)
        self.setLayout(row((facts, 2), (self.checks, 3), margin=8))

    def show_draft(self) -> None:
        super().show_draft()
        ask_about_the_head(self.forms[0], not self.drafts.flat_only)

    def show_preview(self, preview: Assessment | None) -> None:
        if preview is None:
            self._probe.clear()
            self.checks.show_checks([])
            return
        probe = preview.bench.probe if preview.bench else None
        self._probe.setText(
            f"{tr('Probe')}: {probe.model} {probe.serial}" if probe else tr("No probe certificate yet.")
        )
        elsewhere = (*ROOM_CHECKS, *_PLAN_CHECKS)
        self.checks.show_checks([c for c in preview.checks if c.stage == "setup" and c.key not in elsewhere])


class MeasurementsTab(BenchTab):
    def __init__(self, drafts: Drafts, session: SessionModel, bench: BenchModel, background: Background) -> None:
        super().__init__(drafts, tr("Measurements"))
        self._session, self._bench, self._background = session, bench, background
        self.total, self.list = (
            label(role="heading", wrap=True),
            TextTable(["#", tr("Measurement"), tr("Liquid"), tr("Bench time")]),
        )
        remark = tr(
            "The sweep's positions are a guess until results are in. Each further peak, each position at 1 W/kg or "
            "more, and the handling of the handset add time."
        )
        self._previewed: Assessment | None = None
        self.reach = ReachView(self._background)
        listing = column(self.total, (self.list, 1), label(remark, "caption", wrap=True))
        self.setLayout(row((listing, 2), (self.reach, 1), margin=8))

    def show_preview(self, preview: Assessment | None) -> None:
        self._previewed = preview
        self.reach.setVisible(preview is not None)
        if preview is None:
            self.list.show_rows([])
            self.total.setText(tr("It needs a valid plan and bench."))
        elif self.isVisible() and preview.bench is not None:
            rig = self._bench.rig_for(preview.bench)
            current = self._session.assessment if self._session.assessment.plan == preview.plan else preview
            now_s = self._bench.now_s()

            def estimate() -> tuple[list[Job], list[float]]:
                jobs = expected_jobs(current, now_s)
                try:
                    return jobs, job_seconds(rig, jobs)
                except InputError:
                    return jobs, []

            def show(found: tuple[list[Job], list[float]]) -> None:
                if self._previewed is None:
                    return
                if of_device := [job for job in found[0] if job.condition]:
                    self.reach.show_job(rig, max(of_device, key=lambda job: job.signal.frequency_mhz))
                self._show(*found)

            self._background.submit("estimate", estimate, show)

    def _show(self, jobs: list[Job], times_s: list[float]) -> None:
        """Without times if the bench cannot measure yet."""
        times = [duration_text(seconds) for seconds in times_s] or ["–"] * len(jobs)
        self.list.show_rows(
            [(str(place + 1), job_name(job), job.liquid, times[place]) for place, job in enumerate(jobs)]
        )
        total = duration_text(sum(times_s)) if times_s else "–"
        self.total.setText(tr("{count} measurements to make, about {time} of bench time", count=len(jobs), time=total))
