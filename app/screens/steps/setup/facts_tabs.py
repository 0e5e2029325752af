"""The bench's facts, the room, the budget, and the list of measurements."""

from app.bench.bench_file import typical_budget
from app.files.budgets import read_budget
from app.procedure.estimate import job_seconds
from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.drafts import Drafts, draft_of
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import TABLES, file_to_open
from app.screens.parts.draft_tab import BenchTab
from app.screens.parts.form import Field
from app.screens.steps.setup.room_tab import ROOM_CHECKS
from app.screens.views.reach_view import ReachView
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts.job import Job
from compliance.facts.names import distribution_names, duration_text, job_name
from compliance.rules.uncertainty import standard_percent
from compliance.schedule.planner import expected_jobs
from resources.text import tr
from widgets.basics import button, card, column, label, row
from widgets.check_table import CheckTable
from widgets.text_table import TextTable

_PLAN_CHECKS = ("scope", "makers_parts", "highest_power", "continuous_signal", "uncertainty", "ambient_noise")


class EquipmentTab(BenchTab):
    def __init__(self, drafts: Drafts) -> None:
        super().__init__(drafts, tr("Equipment"))
        fields = [
            Field("laboratory", tr("Laboratory"), "text"),
            Field("shell.model", tr("Shell"), "text"),
            Field("shell.permittivity", tr("Shell: permittivity"), hint="2(1)d"),
            Field("shell.loss_tangent", tr("Shell: loss tangent"), hint="2(1)d"),
            Field("shell.declared_sam", tr("The laboratory declares this shell to be the SAM"), "tick"),
            Field("holder.model", tr("Holder"), "text"),
            Field("holder.permittivity", tr("Holder: permittivity"), hint="2(5)"),
            Field("holder.loss_tangent", tr("Holder: loss tangent"), hint="2(5)"),
            Field("holder.tilt_error_deg", tr("Holder: tilt error (°)"), hint=tr("2(5)a of the original edition")),
            Field("positioner.accuracy_mm", tr("Positioning accuracy (mm)"), hint="2(4)a"),
            Field("reflections_w_per_kg", tr("Reflections (W/kg)"), hint=tr("1(1)d: their share of a 10 g average")),
        ]
        self._probe = label(role="caption", wrap=True)
        more = button(tr("Probe, shell and alignment…"), lambda: self.navigated.emit("bench"))
        self.checks = CheckTable()
        facts = card(tr("Remembered for every test"), self.form(fields), self._probe, more, None)
        self.setLayout(row((facts, 2), (self.checks, 3), margin=8))

    def show_draft(self) -> None:
        super().show_draft()
        for key in ("shell.declared_sam", "holder.tilt_error_deg"):
            self.forms[0].ask_for(key, not self.drafts.flat_only)

    def show_preview(self, preview: Assessment) -> None:
        probe = preview.bench.probe if preview.bench else None
        self._probe.setText(
            f"{tr('Probe')}: {probe.model} {probe.serial}" if probe else tr("No probe certificate yet.")
        )
        elsewhere = (*ROOM_CHECKS, *_PLAN_CHECKS)
        self.checks.show_checks([c for c in preview.checks if c.stage == "setup" and c.key not in elsewhere])


class BudgetTab(BenchTab):
    def __init__(self, drafts: Drafts) -> None:
        super().__init__(drafts, tr("Uncertainty"))
        fields = [
            Field("component", tr("Component"), "text"),
            Field("tolerance_percent", "± %"),
            Field("distribution", tr("Distribution"), "choice", choices=distribution_names()),
            Field("divisor", tr("Divisor"), hint=tr("Empty for the distribution's own.")),
            Field("sensitivity", tr("Sensitivity")),
            Field("degrees_of_freedom", "ν", hint=tr("Degrees of freedom; empty for infinite.")),
        ]
        buttons = (
            button(tr("Load a table…"), lambda: self.attempt(self._load)),
            button(tr("Start from a typical budget"), self._use_typical),
        )
        editor = self.table("budget", fields, {"distribution": "rectangular", "sensitivity": 1}, *buttons)
        self.expanded, self._detail, self.allowances = label(role="figure"), label(wrap=True), label(wrap=True)
        self._largest = TextTable([tr("Largest parts"), "%"])
        summary = card(tr("Expanded uncertainty"), self.expanded, self._detail, self.allowances, (self._largest, 1))
        self.setLayout(row((editor, 2), (summary, 1), margin=8))

    def show_preview(self, preview: Assessment) -> None:
        found, check = preview.uncertainty, preview.check("uncertainty")
        self.expanded.setText(f"{found.expanded_percent:.1f} %" if found else "–")
        combined = (
            tr("Combined {combined:.2f} %, k = {k:.2f}.", combined=found.combined_percent, k=found.coverage_factor)
            if found
            else ""
        )
        self._detail.setText(f"{combined} 1(2): {check.value} ({check.limit}) {check.advice}".strip())
        rows, typed = found.rows if found else (), preview.bench.budget if preview.bench else ()
        added = [f"{row.component}: ±{row.tolerance_percent:.3g} %" for row in rows if row not in typed]
        self.allowances.setText(tr("Taken in by themselves: {rows}", rows="; ".join(added)) if added else "")
        largest = sorted(rows, key=standard_percent, reverse=True)[:10]
        self._largest.show_rows([(row.component, f"{standard_percent(row):.2f}") for row in largest])

    def _load(self) -> None:
        if path := file_to_open(self, tr("Uncertainty budget"), TABLES):
            self.draft["budget"] = [draft_of(row) for row in read_budget(path, self.cautioned.emit)]
            self.replaced.emit()

    def _use_typical(self) -> None:
        self.draft["budget"] = [{"sensitivity": 1} | row for row in typical_budget()]
        self.replaced.emit()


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
        self.reach = ReachView(self._background)
        listing = column(self.total, (self.list, 1), label(remark, "caption", wrap=True))
        self.setLayout(row((listing, 2), (self.reach, 1), margin=8))

    def show_preview(self, preview: Assessment) -> None:
        if self.isVisible() and preview.bench is not None:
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
