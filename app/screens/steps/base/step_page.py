"""What the wizard's pages share: their next action comes from the test's next step."""

from dataclasses import replace
from typing import get_args

from PySide6.QtWidgets import QLayout, QWidget

from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import Question, ask_reason
from app.screens.parts.page import Action, Page
from app.screens.parts.revision_dialog import enter_setup
from app.screens.steps.base.notice import Notice
from app.screens.steps.base.remedies import Remedy, remedy_of
from app.screens.views.live_panel import LivePanel
from compliance.assessment.catalogue import Stage
from compliance.assessment.outcome import Outcome
from compliance.facts.names import job_name
from compliance.review.logbook import rejection_text
from compliance.schedule.advice import causes_of
from compliance.schedule.outlook import request_of
from compliance.schedule.steps import (
    Automatic,
    CheckLiquid,
    ConfirmTransmission,
    EndOfDay,
    Measure,
    RecordRoom,
    Resolve,
    Step,
)
from resources.text import later, tr
from widgets.basics import button, column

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


# Asking for more than these again, with one click, takes a second look.
_FEW_REPEATS = 4


class StepPage(Page):
    def __init__(self, session: SessionModel, run: RunModel, live: LivePanel, stage: Stage | None) -> None:
        """The page with no stage is the overview of them all."""
        super().__init__(tr(STAGE_NAMES[stage]) if stage else tr("Overview"))
        self.session, self.run, self.live, self.stage = session, run, live, stage
        hint = tr("For engineering work. The test then cannot comply.")
        self.go_on = button(tr("Go on anyway…"), self._override, "small", hint)
        self.not_transmitting = button(tr("It was not: measure again"), lambda: self.attempt(self._repeat_silent))
        self.other_remedy = button("", lambda: self.attempt(self._take_other_remedy))
        self.carry_on = button(tr("Go on measuring"), lambda: session.end_the_day(False))
        self.add_to_footer(self.go_on, self.not_transmitting, self.carry_on, self.other_remedy)
        self.rejection = Notice()
        self._remedy: tuple[object, Remedy | None] = None, None
        live.action_changed.connect(self.refresh_if_shown)

    def lay_out(self, content: QWidget | QLayout) -> None:
        super().lay_out(column(self.rejection, (content, 1), spacing=6))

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
        self.not_transmitting.setVisible(isinstance(step, ConfirmTransmission))
        self.carry_on.setVisible(self.session.wishes.day_is_over and self.session.step is not None and not self.remedy)
        self.rejection.show_text(rejection_text(self.session.history))

    def refresh_action(self) -> None:
        super().refresh_action()
        other = self.other_action()
        self.other_remedy.setVisible(other is not None)
        self.other_remedy.setText(other.text if other else "")

    def idle_note(self) -> str:
        """What to say when this page's work is done."""
        return ""

    def is_at(self, place: str) -> bool:
        """Whether that page, and that part of it, is the one on show."""
        return place.partition("/")[0] == self.stage

    def takes(self, step: Step) -> bool:
        """Whether a run that is started here goes on with that step."""
        return step.stage == self.stage

    def start_run(self) -> None:
        self.session.run_as_a_whole = self.stage is None
        self.session.run_steps(self.takes)

    def close_test(self) -> None:
        def close() -> None:
            self.session.close()
            self.navigated.emit("start")

        self.leave_test(close)

    def next_action(self) -> Action:
        step = self.session.step
        if running := self.live.run_action():
            ending = self.session.wishes.day_is_over and not running.note
            return replace(running, note=tr("The bench stops after this measurement.")) if ending else running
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
            return Action(tr("It was transmitting: go on"), lambda: self._vouch_for(step.outcome), note, "warning")
        if isinstance(step, Automatic) and self.takes(step):
            note = tr("Next: {measurement}", measurement=job_name(step.job)) if isinstance(step, Measure) else ""
            return Action(tr("Continue") if self.session.history.interrupted else tr("Start"), self.start_run, note)
        if isinstance(step, EndOfDay):
            note = tr("All that was measured is saved and has had its closing check. Choose Continue next time.")
            return Action(tr("Close the test for today"), self.close_test, note, "good")
        return self._onwards(step)

    def go_to(self, stage: Stage, note: str = "") -> Action:
        forward = self.stage is not None and STAGES.index(stage) > STAGES.index(self.stage)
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
            if not last_thing or self.stage in ("multiband", "result", None) or self.session.wishes.day_is_over:
                return self.go_to("liquid", step.request)
            stage = "result"
        if isinstance(step, RecordRoom):
            return self.go_to("setup", step.request)
        if isinstance(step, Automatic) and self.session.run_as_a_whole:
            return Action(tr("Go to: {page}", page=tr("Overview")), lambda: self.navigated.emit("overview"))
        if self.stage is None:
            return self.go_to(stage, request_of(step) if step else "")
        if STAGES.index(stage) > STAGES.index(self.stage):
            return self.go_to(
                stage if self.stage == "liquid" else STAGES[STAGES.index(self.stage) + 1], self.idle_note()
            )
        if stage != self.stage:
            return self.go_to(stage, request_of(step) if step else "")
        return Action(tr("Next"), None, self.idle_note())

    def _measuring_again(self, remedy: Remedy) -> Action:
        def repeat(_: object = None) -> None:
            self.session.enter().repeat(causes_of(remedy.check, self.session.assessment), remedy.check.summary)

        def ask() -> None:
            explanation = tr(
                "{count} measurements will be owed again. If the check failed through a slip in an entry, "
                "correct that instead.",
                count=len(remedy.check.offenders),
            )
            Question(self, tr("Measure again"), f"{remedy.check.summary}.\n\n{explanation}", [], repeat)

        many = len(remedy.check.offenders) > _FEW_REPEATS
        return Action(tr("Measure again") + "…" * many, ask if many else repeat, remedy.note, "bad")

    def _entering(self, remedy: Remedy) -> Action:
        """Never disabled, so that going on past the check is never all that is left."""
        check, place = remedy.check, remedy.place or remedy.check.stage
        text = tr("Correct the entry") if check.status == "fail" else tr("Enter what is missing")
        if check.key == "probe_calibration" and not (check.offenders or check.blocks):
            text = tr("Load the next probe's certificate")
        elif not remedy.place:
            text = tr("Go to: {page}", page=tr(STAGE_NAMES[check.stage]))
        elif remedy.place == "setup/room" and not check.offenders:
            text = tr("Read the room again")
        elif remedy.place == "liquid/entry":
            text = tr("Check the liquid again")
        return Action(
            text, lambda: self.navigated.emit(place), remedy.note, "bad" if check.status == "fail" else "warning"
        )

    def other_action(self) -> Action | None:
        """Beside the main one. Only the operator knows whether the entry was wrong, or the laboratory was."""
        remedy = self.remedy
        if remedy is None or not (remedy.place and remedy.check.offenders):
            return None
        if not remedy.by_measuring:
            return self._measuring_again(remedy)
        return None if self.is_at(remedy.place) else self._entering(remedy)

    def _take_other_remedy(self) -> None:
        if (other := self.other_action()) and other.take:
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

    def _vouch_for(self, outcome: Outcome) -> None:
        def go_on() -> None:
            if self.isVisible() and isinstance(step := self.session.step, Automatic) and self.takes(step):
                self.start_run()

        self.session.enter().confirm_transmission(outcome)
        self.session.when_assessed(go_on)

    def _repeat_silent(self) -> None:
        step = self.session.step
        if isinstance(step, ConfirmTransmission):
            self.session.enter().repeat([step.outcome], tr("The handset was not transmitting."))
