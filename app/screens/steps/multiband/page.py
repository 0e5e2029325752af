"""Multi-band: every condition by every method that its data allow, and the least work that settles the matter."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import get_args

from PySide6.QtWidgets import QComboBox

from app.procedure.estimate import job_seconds
from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.dialogs import ask_reason
from app.screens.parts.page import Action
from app.screens.steps.base.step_page import StepPage
from app.screens.views.live_panel import LivePanel, LiveSlot
from app.screens.views.multiband_view import MultibandView
from compliance.assessment.combinations import Combination
from compliance.facts.base import Method
from compliance.facts.names import duration_text, method_name
from compliance.schedule.advice import Advice, advice_on
from compliance.schedule.jobs import volume_job
from compliance.schedule.steps import ChooseMethod, Combine
from resources.text import tr
from widgets.banner import Banner
from widgets.basics import button, column, label
from widgets.panes import Stack
from widgets.scan_picture import BLANK


class MultibandPage(StepPage):
    def __init__(
        self, session: SessionModel, run: RunModel, live: LivePanel, bench: BenchModel, background: Background
    ) -> None:
        super().__init__(session, run, live, "multiband")
        self._bench, self._background = bench, background
        self.follow = button("", lambda: self.attempt(self._follow_advice))
        self.advice = Banner(self.follow)
        self.view = MultibandView(self._background)
        self.method = QComboBox()
        for name in get_args(Method):
            self.method.addItem(method_name(name), name)
        self.method.activated.connect(lambda: self.attempt(self._choose_method))
        self.header.addWidget(label(tr("Settle the selected condition by")))
        self.header.addWidget(self.method)
        self.view.table.selected.connect(self._show_method)
        self.again = button(tr("Scan the volume again…"), self._repeat_volumes)
        hint = tr("End the test as exceeding, without trying a closer method.")
        self.accept = button(tr("Accept the excess…"), self._ask_to_accept, "small", hint)
        self.add_to_footer(self.accept, self.again)
        self._stack = Stack()
        self._stack.addWidget(self.view)
        self._stack.addWidget(LiveSlot(live, "volume"))
        self._volume_time, self._advice = "", Advice("")
        self.lay_out(column(self.advice, (self._stack, 1)))

    def build(self) -> Iterator[None]:
        """The maps of two bands and their sum, ahead of the first visit."""
        for count in (1, 2, 3):
            yield
            self.view.maps.show_pictures({str(place): BLANK for place in range(count)})

    def refresh(self) -> None:
        super().refresh()
        assessment = self.session.assessment
        self._stack.setCurrentIndex(int(self.run.busy and assessment.measuring_owed))
        self.view.show_session(self.session.journal, assessment)
        advice = self._advice = advice_on(assessment)
        self.advice.say(advice.text, "good" if advice.settled else "warning" if advice.method else "accent")
        choosing = isinstance(self.session.step, ChooseMethod) and not (self.run.busy or self.session.approved)
        # Where the main button offers the same, one button is enough.
        offered = advice.method is not None and (bool(advice.by_area) or not choosing)
        self.follow.setVisible(offered and not (self.run.busy or self.session.approved))
        self.accept.setVisible(choosing and bool(assessment.open_excess))
        self.follow.setText(tr("Settle by: {method}", method=method_name(advice.method or "sum")))
        self._show_method()
        self._estimate(
            [
                *(advice.combinations if advice.method == "volume" else ()),
                *(c for c in assessment.combinations if c.volumes_owed),
            ]
        )

    def next_action(self) -> Action:
        step = self.session.step
        held = self.run.busy or self.session.assessing or self.session.approved or self.session.setup_unconfirmed
        if isinstance(step, ChooseMethod) and not held:
            return self._settling(step.combination)
        if self.run.busy and not self.session.assessment.measuring_owed:
            return Action(tr("Next"), None, tr("Combining the scans. Nothing moves."))
        action = super().next_action()
        to_scan = not self.run.busy and any(each.volumes_owed for each in self.session.assessment.combinations)
        return replace(action, note=f"{self._volume_time} {action.note}".strip()) if to_scan else action

    def arrive(self) -> None:
        """Combining moves nothing, so it need not be asked for."""
        if isinstance(self.session.step, Combine):
            self.session.run_steps(lambda step: isinstance(step, Combine))

    def _settling(self, combination: Combination) -> Action:
        """By the method that needs no scan, wherever that will do."""
        advice = self._advice
        if advice.method is None:
            note = tr("{condition} has no value. Settle it by another method.", condition=combination.name)
            again = partial(self.ask_to_repeat, *combination.volumes.values()) if combination.volumes else None
            return Action(self.again.text(), again, note, "warning")
        method: Method
        method, combinations = ("area", advice.by_area) if advice.by_area else (advice.method, advice.combinations)
        note = tr("It needs no scan.") if method != "volume" else self._volume_time
        if advice.by_area and self._volume_time:
            note += " " + tr("The alternative is {scans}", scans=self._volume_time)
        text = tr("Settle by: {method}", method=method_name(method))
        return Action(text, lambda: self.session.enter().choose_method(combinations, method), note)

    def _ask_to_accept(self) -> None:
        explanation = tr(
            "The verdict will be “Exceeds”, although a closer method might give less. That can still be tried later."
        )
        ask_reason(
            self, tr("Accept the excess"), explanation, lambda reason: self.session.enter().accept_excess(reason)
        )

    def _estimate(self, combinations: list[Combination]) -> None:
        assessment, rig = self.session.assessment, self._bench.rig

        def describe() -> str:
            jobs, further = [], []
            for each in dict.fromkeys(combinations):
                owed = each.volumes_owed or {band: o for band, o in each.entries.items() if band not in each.volumes}
                scanned = {outcome.cell for outcome in each.volumes_relied_on} | {o.cell for o in owed.values()}
                for band in each.bands:
                    job = volume_job(assessment, each, band)
                    jobs += [job] * (band in owed)
                    # Which other modes and frequencies could be worse is known only once these scans are in.
                    further += [job for outcome in each.candidates[band] if outcome.cell not in scanned]
            if not jobs:
                return ""
            points = sum(job.volume.size for job in jobs if job.volume)
            time = duration_text(sum(job_seconds(rig, jobs)))
            text = tr("{count} volume scans: {points} points, about {time}.", count=len(jobs), points=points, time=time)
            if further:
                text += " " + tr(
                    "Other modes and frequencies may need up to {count} more, about {time}.",
                    count=len(further),
                    time=duration_text(sum(job_seconds(rig, further))),
                )
            return text

        def show(text: str) -> None:
            self._volume_time = text
            self.refresh_action()

        self._background.submit("volume time", describe, show)

    def _show_method(self) -> None:
        selected = self.view.selected
        scanned = selected is not None and selected.has_volumes and selected.method == "volume" and selected.settled
        self.method.setEnabled(selected is not None and not scanned and not self.run.busy)
        self.again.setVisible(selected is not None and bool(selected.volumes) and not self.run.busy)
        self.method.setCurrentIndex(self.method.findData(selected.method if selected else "sum"))

    def _choose_method(self) -> None:
        if self.view.selected is not None:
            self.session.enter().choose_method([self.view.selected], self.method.currentData())

    def _repeat_volumes(self) -> None:
        if self.view.selected is not None:
            self.ask_to_repeat(*self.view.selected.volumes.values())

    def _follow_advice(self) -> None:
        advice = advice_on(self.session.assessment)
        if advice.method is not None:
            self.session.enter().choose_method(advice.combinations, advice.method)
