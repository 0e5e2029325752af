"""The first screen."""

from functools import partial
from pathlib import Path

from app.screens.models.bench import BenchModel
from app.screens.models.run import RunModel
from app.screens.models.wizard import Wizard
from app.screens.parts.dialogs import file_to_open
from app.screens.parts.page import Action, Page
from app.system.preferences import Preferences
from resources.text import tr
from widgets.basics import button, card, column, label, row
from widgets.text_table import TextTable


class StartPage(Page):
    def __init__(self, wizard: Wizard, run: RunModel, bench: BenchModel, preferences: Preferences) -> None:
        super().__init__(tr("SAR by MIC Notice No. 324"))
        self._wizard, self._run, self._bench, self._preferences = wizard, run, bench, preferences
        self.new = button(tr("New test"), lambda: self.attempt(self._wizard.new_test))
        self.resume = button(tr("Continue"), lambda: self.attempt(self._continue_last))
        self.other = button(tr("Another…"), lambda: self.attempt(self._continue_other))
        self.review = button(tr("Review"), lambda: self.navigated.emit("library"))
        self.recent = TextTable(
            [tr("Recent"), tr("Folder")], when_empty=tr("The sessions that you measure or open will be listed here.")
        )
        self.recent.opened.connect(lambda place: self.opened.emit(Path(self._preferences.recent[place])))
        self._unfinished = label(wrap=True)
        new_text = tr("The wizard takes a handset through the whole notice, to a verdict.")
        cards = (
            card(tr("New test"), label(new_text, wrap=True), None, self.new),
            card(tr("Continue"), self._unfinished, None, row(self.resume, self.other)),
            card(
                tr("Review"),
                label(tr("Look at, replay, verify and report past tests. No instruments are needed."), wrap=True),
                None,
                self.review,
            ),
        )
        self.examples = {
            name: button(text, partial(self.attempt, partial(self._wizard.try_example, name)))
            for name, text in (("body", tr("A wearable on the flat phantom")), ("phone", tr("A whole phone")))
        }
        examples = row(label(tr("Examples, each on a simulated bench of its own:")), *self.examples.values(), None)
        hint = label(tr("Sessions and scan files can also be dropped onto this window."), "caption")
        self.lay_out(
            column(row(*((each, 1) for each in cards), spacing=12), examples, (self.recent, 1), hint, spacing=12)
        )

    @property
    def _last(self) -> Path | None:
        name = self._preferences.unfinished
        return Path(name) if name and Path(name).is_file() else None

    def refresh(self) -> None:
        last, busy = self._last, self._run.busy
        self._unfinished.setText(
            tr("Unfinished: {name}", name=last.stem) if last else tr("No test is waiting to be finished.")
        )
        self.recent.show_rows([(Path(name).name, str(Path(name).parent)) for name in self._preferences.recent])
        self.resume.setEnabled(last is not None and not busy)
        for each in (self.new, self.other, *self.examples.values()):
            each.setEnabled(not busy)

    def next_action(self) -> Action:
        if self._run.busy:
            return Action(tr("Start"), None, tr("The bench is at work."))
        if self._last is not None:
            return Action(
                tr("Continue"), self._continue_last, tr("Unfinished: {name}", name=self._last.stem), "warning"
            )
        if self._bench.current.readout.driver == "simulated":
            return Action(
                tr("Start"),
                lambda: self.navigated.emit("demonstration"),
                tr("Watch one scan on the simulated bench."),
            )
        return Action(tr("New test"), self._wizard.new_test)

    def _continue_last(self) -> None:
        if self._last is not None:
            self._wizard.continue_test(self._last)

    def _continue_other(self) -> None:
        if path := file_to_open(self, tr("Session"), "*.sar", self._preferences.sessions):
            self._wizard.continue_test(path)
