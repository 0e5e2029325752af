"""The way out of the program: stop the bench, see that RF is off, and save what was typed."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QDialog, QWidget

from app.screens.frame.unsaved_question import UnsavedQuestion, Works
from app.screens.models.rf import RfModel
from app.screens.models.run import RunModel
from app.screens.parts.dialogs import Question
from resources.text import tr
from widgets.basics import button, make_room


class Departure(QObject):
    """Each question is put only if there is cause, and any of them can call it all off."""

    # True if the program may end.
    decided = Signal(bool)

    def __init__(
        self, window: QWidget, run: RunModel, rf: RfModel, works: Callable[[], Works], go_to: Callable[[str], object]
    ) -> None:
        super().__init__(window)
        self._window, self._run, self._rf, self._works, self._go_to = window, run, rf, works, go_to
        self._under_way = self._awaiting_rest = False
        run.changed.connect(self._go_on_at_rest)

    @property
    def needs_asking(self) -> bool:
        return self._run.busy or bool(self._rf.warning or self._works())

    def begin(self) -> None:
        if self._under_way:
            return
        self._under_way = True
        if not self._run.busy or self._run.operator.stopping.is_set():
            self._stop()
            return
        effect = tr("The bench is at work. Leaving stops it; all that was measured is kept.")
        if self._rf.needs_a_hand:
            effect += "\n\n" + tr("Stopping does not switch off what you switched on by hand.")
        self._follow(Question(self._window, tr("Stop and leave"), effect, [], lambda _: None), self._stop)

    def _stop(self) -> None:
        """The window stays until the instruments have answered, since one of them may not."""
        self._run.stop()
        self._awaiting_rest = True
        self._go_on_at_rest()

    def _go_on_at_rest(self) -> None:
        if self._awaiting_rest and not self._run.busy:
            self._awaiting_rest = False
            self._ask_about_rf()

    def _ask_about_rf(self) -> None:
        if not (warning := self._rf.warning):
            self._ask_about_work()
            return
        question = Question(self._window, self._rf.confirmation, warning, [], lambda _: self._rf.confirm_off())
        question.setWindowTitle(tr("Before you leave"))
        question.explanation.setProperty("role", "prompt")
        question.explanation.style().polish(question.explanation)
        hint = tr("You will be reminded at the next start.")
        question.buttons.insertWidget(0, button(tr("Leave without confirming"), question.accept, hint=hint))
        make_room(question)
        self._follow(question, self._ask_about_work)

    def _ask_about_work(self) -> None:
        if self._works():
            self._follow(UnsavedQuestion(self._window, self._works, self._go_to), lambda: self._end(True))
        else:
            self._end(True)

    def _follow(self, question: QDialog, then: Callable[[], None]) -> None:
        question.accepted.connect(then)
        question.rejected.connect(lambda: self._end(False))

    def _end(self, may_go: bool) -> None:
        self._under_way = False
        self.decided.emit(may_go)
