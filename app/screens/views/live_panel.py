"""The measurement in progress, or the prompt that is holding it up."""

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QProgressBar, QWidget

from app.files.numbers import typed_number
from app.procedure.control import RunState
from app.screens.models.bench import BenchModel
from app.screens.models.live_feed import LiveFeed
from app.screens.models.operator import OpenPrompt
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.parts.page import Action, Page
from compliance.basics.errors import InputError
from compliance.facts.job import Purpose
from compliance.facts.names import duration_text
from instruments.operator import Arrange, Prompt, ReadPower, Recover, Transmit
from resources.text import tr
from widgets.basics import column, holder, label, row
from widgets.panes import Stack
from widgets.position_drawing import Scene
from widgets.prompt_card import PromptCard
from widgets.scan_picture import ScanPicture
from widgets.scan_view import ScanView
from widgets.yardstick import Yardstick, yardstick_for

# A double click, or one meant for Pause, must not confirm a prompt that nobody has read.
_READING_MS = 500


class LivePanel(QWidget):
    action_changed = Signal()
    # The operator wants the prompt that is waiting for them.
    prompt_wanted = Signal()
    # A new one has come for a person.
    prompted = Signal()

    def __init__(
        self, session: SessionModel, run: RunModel, bench: BenchModel, feed: LiveFeed, view: ScanView, parent: QWidget
    ) -> None:
        super().__init__(parent)
        self.hide()
        self._session, self._run, self._bench, self._feed = session, run, bench, feed
        self._question: OpenPrompt | None = None
        self._reading = QTimer(self, singleShot=True, interval=_READING_MS)
        self._reading.timeout.connect(self.action_changed)
        self.view = view
        self.card = PromptCard(self._put_prompt_aside)
        self.drawing, self.power = self.card.drawing, self.card.power
        self.prompt_title, self.prompt_steps = self.card.title, self.card.steps
        self.power.returnPressed.connect(self._press_done)
        # What the simulator is about to do is shown here. A prompt for a person covers a whole page.
        self._glance = column()
        self._glance.addWidget(self.card)
        self._stack = Stack()
        self._stack.addWidget(self.view)
        self._stack.addWidget(holder(self._glance))
        self.progress, self.stage = QProgressBar(textVisible=False), label()
        self.setLayout(column((self._stack, 1), row((self.progress, 1), (self.stage, 1))))
        self._feed.framed.connect(self._show_frame)
        session.changed.connect(self._show_frame)
        run.changed.connect(self._show_progress)
        self._run.operator.asked.connect(self._show_prompt)
        self._show_frame()
        self._show_prompt()

    def run_action(self) -> Action | None:
        """While the bench is at work, the page's next action is this."""
        question, state = self._question, self._run.state
        if not self._run.busy:
            return None
        if state in (RunState.STOPPING, RunState.IDLE):
            return Action(tr("Pause"), None, tr("Stopping…"))
        if question is not None and question.needs_a_person and not self.card.isVisible():
            return Action(tr("Show the prompt"), self.prompt_wanted.emit, question.prompt.title, "warning")
        if question is not None:
            text = tr("Reconnect") if isinstance(question.prompt, Recover) else tr("Done")
            return Action(text, None if self._reading.isActive() else self._answer)
        if state is RunState.RUNNING:
            return Action(tr("Pause"), self._run.pause_or_resume)
        note = tr("Paused. RF is left as it is.") if state is RunState.PAUSED else tr("Pausing after this point.")
        return Action(tr("Resume"), self._run.pause_or_resume, note, "warning")

    @property
    def waiting(self) -> OpenPrompt | None:
        """The prompt that only a person can answer."""
        return self._question if self._question and self._question.needs_a_person else None

    def present_on(self, page: Page) -> None:
        if self.waiting is not None:
            page.cover_with(self.card)
            self._reading.start()
            self.action_changed.emit()
            if self.power.isVisible():
                self.power.setFocus()

    def show_measurement(self, number: int) -> None:
        if not self._run.busy:
            self._feed.show_measurement(number)

    def keep_to(self, purposes: tuple[Purpose, ...]) -> None:
        """At rest, it must not go on showing another page's measurement."""
        own = [number for number, each in self._session.history.measurements.items() if each.job.purpose in purposes]
        if self._run.busy or self._feed.number in own:
            return
        if own:
            self.show_measurement(own[-1])
        else:
            self._feed.clear()

    def _answer(self) -> None:
        question = self._question
        if question is None:
            return
        if isinstance(question.prompt, ReadPower):
            power_mw = typed_number(self.power.text())
            if power_mw is None or power_mw <= 0:
                raise InputError(tr("Enter the forward power as a number of mW above zero."))
            question.number = power_mw / 1000
        question.answered.set()

    def _show_prompt(self) -> None:
        if (question := self._run.operator.question) is self._question and question is not None:
            return
        self._question = question
        self._hide_card()
        self._stack.setCurrentIndex(question is not None and not question.needs_a_person)
        if question is not None:
            self._reading.start()
            prompt = question.prompt
            self.power.clear()
            self.power.setVisible(isinstance(prompt, ReadPower))
            self.card.aside.setVisible(question.needs_a_person)
            self.drawing.show_job(None if isinstance(prompt, Recover) else prompt.job, _scene_of(prompt))
            facts = [(fact.name, fact.value, fact.changed) for fact in prompt.facts]
            self.card.show_prompt(prompt.title, facts, prompt.steps, "bad" if isinstance(prompt, Recover) else None)
            if question.needs_a_person:
                self.prompted.emit()
            else:
                self._glance.addWidget(self.card)
                self.card.show()
        self._show_progress()
        # `present_on` has told the pages already.
        if self.waiting is None or not self.card.isVisible():
            self.action_changed.emit()

    def _hide_card(self) -> None:
        """Qt would hand the keyboard to some button that the card was covering."""
        if (self.power.hasFocus() or self.card.aside.hasFocus()) and (page := self.card.parentWidget()):
            page.setFocus()
        self.card.hide()

    def _put_prompt_aside(self) -> None:
        self._hide_card()
        self.action_changed.emit()

    def _press_done(self) -> None:
        if isinstance(page := self.card.parentWidget(), Page):
            page.primary.click()

    def _show_frame(self) -> None:
        frame = self._feed.frame
        if frame is None:
            self.view.show_picture(ScanPicture(of_handset=False), Yardstick(self._session.assessment.limit_w_per_kg))
        else:
            self.view.show_picture(frame.picture, yardstick_for(self._session.assessment, frame.measurement))
        self._show_progress()

    def _show_progress(self) -> None:
        frame, busy = self._feed.frame, self._run.busy
        # Or the bar has the window painted on the spot, and the plots once more when their views have settled.
        self.progress.setUpdatesEnabled(False)
        self.progress.setRange(0, max(frame.points + frame.points_left, 1) if frame else 1)
        self.progress.setValue(frame.points if frame else 0)
        self.progress.setUpdatesEnabled(True)
        if self._question is not None:
            text = tr("Waiting for the operator")
        elif frame is None:
            text = tr("Connecting and homing…") if busy else ""
        elif (result := frame.measurement.result) is not None:
            text = tr(
                "Finished: {points} points in {time}", points=frame.points, time=duration_text(result.bench_seconds)
            )
        elif not busy:
            text = tr("Stopped after {points} points", points=frame.points)
        else:
            text = f"{frame.picture.stage} · {frame.points} / {frame.points + frame.points_left}"
            if frame.seconds_left is not None:
                time = duration_text(frame.seconds_left)
                # Whether a screening will go on in full is not known yet.
                left = tr("about {time} of screening left", time=time) if frame.picture.estimated else None
                text += " · " + (left or tr("about {time} left", time=time))
        self.stage.setText(text)


def _scene_of(prompt: Prompt | ReadPower) -> Scene:
    if isinstance(prompt, Arrange):
        return "switch off" if prompt.switch_off else "place"
    return "transmit" if isinstance(prompt, Transmit) else "read power" if isinstance(prompt, ReadPower) else "fault"


class LiveSlot(QWidget):
    """A place for the one live panel, which moves to whichever page is shown."""

    def __init__(self, live: LivePanel, *purposes: Purpose) -> None:
        super().__init__()
        self._live, self._purposes, self._column = live, purposes, column()
        self.setLayout(self._column)

    def showEvent(self, event: QShowEvent) -> None:
        self._column.addWidget(self._live)
        self._live.show()
        self._live.keep_to(self._purposes)
