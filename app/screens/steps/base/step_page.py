"""What the wizard's pages share: their next action comes from the test's next step."""

from collections.abc import Callable
from typing import get_args

from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import ask_reason
from app.screens.parts.page import Action, Page
from app.screens.views.live_panel import LivePanel
from compliance.assessment.catalogue import Stage
from compliance.assessment.checks import Check
from compliance.assessment.outcome import Outcome
from compliance.facts.names import job_name
from compliance.schedule.steps import Automatic, CheckLiquid, ConfirmTransmission, Measure, RecordRoom, Resolve, Step
from resources.text import later, tr
from widgets.basics import button

STAGES: tuple[Stage, ...] = get_args(Stage)
STAGE_NAMES: dict[Stage, str] = {
    "setup": later("Setup"),
    "liquid": later("Liquid check"),
    "system": later("System check"),
    "scan": later("Scan"),
    "sweep": later("Frequency sweep"),
    "multiband": later("Multi-band"),
    "result": later("Result"),
}


class StepPage(Page):
    def __init__(self, session: SessionModel, run: RunModel, live: LivePanel, stage: Stage) -> None:
        super().__init__(tr(STAGE_NAMES[stage]))
        self.session, self.run, self.live, self.stage = session, run, live, stage
        self.go_on = button(
            tr("Go on anyway…"), self._override, hint=tr("For engineering work. The test then cannot comply.")
        )
        self.not_transmitting = button(tr("It was not: measure again"), lambda: self.attempt(self._repeat_silent))
        self.add_to_footer(self.go_on, self.not_transmitting)
        live.action_changed.connect(self.refresh_if_shown)

    def refresh(self) -> None:
        step = None if self.run.busy else self.session.step
        self.go_on.setVisible(isinstance(step, Resolve))
        self.not_transmitting.setVisible(isinstance(step, ConfirmTransmission))

    def idle_note(self) -> str:
        """What to say when this page's work is done."""
        return ""

    def start_run(self) -> None:
        self.run_steps(lambda step: step.stage == self.stage)

    def run_steps(self, wanted: Callable[[Step], bool]) -> None:
        if self.session.journal is not None:
            self.run.start_steps(self.session.journal, wanted)

    def next_action(self) -> Action:
        step = self.session.step
        if running := self.live.run_action():
            return running
        if self.session.assessing:
            return Action(self.primary.text().replace("&&", "&"), None)
        if self.session.assessment.plan is None:
            return self.go_to("setup", tr("No test has been started yet."))
        if isinstance(step, Resolve):
            return self._resolve(step.check)
        if isinstance(step, ConfirmTransmission):
            note = tr(
                "{measurement}: no field was found. Was the handset transmitting?",
                measurement=job_name(step.outcome.job),
            )
            return Action(
                tr("It was transmitting"),
                lambda: self.session.enter().confirm_transmission(step.outcome),
                note,
                "warning",
            )
        if isinstance(step, Automatic) and step.stage == self.stage:
            note = tr("Next: {measurement}", measurement=job_name(step.job)) if isinstance(step, Measure) else ""
            return Action(tr("Continue") if self.session.history.interrupted else tr("Start"), self.start_run, note)
        return self._onwards(step)

    def go_to(self, stage: Stage, note: str = "") -> Action:
        forward = STAGES.index(stage) > STAGES.index(self.stage)
        text = (
            tr("Next: {page}", page=tr(STAGE_NAMES[stage]))
            if forward
            else tr("Go to: {page}", page=tr(STAGE_NAMES[stage]))
        )
        return Action(text, lambda: self.navigated.emit(stage), note)

    def ask_to_repeat(self, *outcomes: Outcome) -> None:
        explanation = tr(
            "{measurement} stays in the record, superseded, with your reason.",
            measurement="; ".join(job_name(outcome.job) for outcome in outcomes),
        )
        ask_reason(self, tr("Measure again"), explanation, lambda reason: self.session.enter().repeat(outcomes, reason))

    def _onwards(self, step: Step | None) -> Action:
        """Page by page, so that each is seen; but straight to whatever holds the work up."""
        stage: Stage = "result" if step is None else step.stage
        if isinstance(step, CheckLiquid):
            last_thing = step.why == "closing" and not self.session.assessment.measuring_owed
            if not last_thing or self.stage in ("multiband", "result"):
                return self.go_to("liquid", step.request)
            stage = "result"
        if isinstance(step, RecordRoom):
            return self.go_to("setup", step.request)
        if STAGES.index(stage) > STAGES.index(self.stage):
            return self.go_to(
                stage if self.stage == "liquid" else STAGES[STAGES.index(self.stage) + 1], self.idle_note()
            )
        return self.go_to(stage) if stage != self.stage else Action(tr("Next"), None, self.idle_note())

    def _resolve(self, check: Check) -> Action:
        note = f"{check.summary}. {check.advice}"
        if check.offenders:
            return Action(
                tr("Measure again"), lambda: self.session.enter().repeat(check.offenders, check.summary), note, "bad"
            )
        stage: Stage = "liquid" if check.stage == "liquid" else "setup"
        elsewhere = self.go_to(stage) if stage != self.stage else Action(tr("Next"), None)
        return Action(elsewhere.text, elsewhere.take, note, "bad")

    def _override(self) -> None:
        step = self.session.step
        if isinstance(step, Resolve):
            explanation = f"{step.check.summary}.\n\n" + tr("A test that goes on past this check cannot comply.")
            ask_reason(
                self,
                tr("Go on anyway"),
                explanation,
                lambda reason: self.session.enter().override(step.check, reason),
            )

    def _repeat_silent(self) -> None:
        step = self.session.step
        if isinstance(step, ConfirmTransmission):
            self.session.enter().repeat([step.outcome], tr("The handset was not transmitting."))
