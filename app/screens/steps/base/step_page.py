"""What the wizard's pages share: their next action comes from the test's next step."""

from collections.abc import Callable
from dataclasses import replace
from typing import get_args

from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import ask_reason
from app.screens.parts.page import Action, Page
from app.screens.parts.revision_dialog import enter_setup
from app.screens.steps.base.remedies import Remedy, remedy_of
from app.screens.views.live_panel import LivePanel
from compliance.assessment.catalogue import Stage
from compliance.assessment.outcome import Outcome
from compliance.facts.names import job_name
from compliance.schedule.advice import causes_of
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
        self.other_remedy = button("", lambda: self.attempt(self._take_other_remedy))
        self.add_to_footer(self.go_on, self.not_transmitting, self.other_remedy)
        self._remedy: tuple[object, Remedy | None] = None, None
        live.action_changed.connect(self.refresh_if_shown)

    @property
    def remedy(self) -> Remedy | None:
        """Worked out once for each assessment."""
        assessment, step = self.session.assessment, self.session.step
        if self._remedy[0] != (state := (assessment, type(step))):
            self._remedy = state, remedy_of(assessment, step)
        return None if self.run.busy or self.session.approved else self._remedy[1]

    def refresh(self) -> None:
        step = None if self.run.busy else self.session.step
        self.go_on.setVisible(isinstance(step, Resolve) and step.check.blocks and not self.session.approved)
        other = self._other_remedy()
        self.other_remedy.setVisible(other is not None)
        self.other_remedy.setText(other.text if other else "")
        self.not_transmitting.setVisible(isinstance(step, ConfirmTransmission))

    def idle_note(self) -> str:
        """What to say when this page's work is done."""
        return ""

    def is_at(self, place: str) -> bool:
        """Whether that page, and that part of it, is the one on show."""
        return place.partition("/")[0] == self.stage

    def start_run(self) -> None:
        self.run_steps(lambda step: step.stage == self.stage)

    def run_steps(self, wanted: Callable[[Step], bool]) -> None:
        if self.session.journal is not None and not (self.session.setup_unconfirmed or self.session.approved):
            self.run.start_steps(self.session.journal, wanted)

    def next_action(self) -> Action:
        step = self.session.step
        if running := self.live.run_action():
            return running
        if self.session.assessing:
            return Action(self.primary.text().replace("&&", "&"), None)
        if self.session.assessment.plan is None:
            return self.go_to("setup", tr("No test has been started yet."))
        if self.session.setup_unconfirmed:
            note = tr("The shell or the bench is not as the earlier measurements took it to be.")
            return Action(tr("Review what differs…"), self._confirm_setup, note, "warning")
        if self.session.approved:
            note = tr("This test is approved. Recording a correction voids the approval.")
            return replace(self.go_to("result"), note=note, tone="warning")
        if remedy := self.remedy:
            if step is not None or remedy.by_measuring or self.stage == "result":
                return self._measuring_again(remedy) if remedy.by_measuring else self._entering(remedy)
            return replace(self.go_to("result"), note=remedy.note, tone="bad")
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

    def _measuring_again(self, remedy: Remedy) -> Action:
        def repeat() -> None:
            self.session.enter().repeat(causes_of(remedy.check, self.session.assessment), remedy.check.summary)

        return Action(tr("Measure again"), repeat, remedy.note, "bad")

    def _entering(self, remedy: Remedy) -> Action:
        check, place = remedy.check, remedy.place or remedy.check.stage
        text = tr("Correct the entry") if check.status == "fail" else tr("Enter what is missing")
        if check.key == "probe_calibration" and not (check.offenders or check.blocks):
            text = tr("Load the next probe's certificate")
        elif not remedy.place:
            text = tr("Go to: {page}", page=tr(STAGE_NAMES[check.stage]))
        take = None if self.is_at(place) else lambda: self.navigated.emit(place)
        return Action(text, take, remedy.note, "bad" if check.status == "fail" else "warning")

    def _other_remedy(self) -> Action | None:
        """Only the operator knows whether the entry was wrong, or the laboratory was."""
        remedy = self.remedy
        if remedy is None or not (remedy.place and remedy.check.offenders):
            return None
        other = self._entering(remedy) if remedy.by_measuring else self._measuring_again(remedy)
        return other if other.take else None

    def _take_other_remedy(self) -> None:
        if (other := self._other_remedy()) and other.take:
            other.take()

    def _confirm_setup(self) -> None:
        if (bench := self.session.assessment.bench) is not None:
            enter_setup(self, self.session, bench, None, self.refresh_if_shown)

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
