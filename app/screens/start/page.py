"""The first screen."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal

from app.screens.models.background import Background
from app.screens.models.bench import BenchModel
from app.screens.models.run import RunModel
from app.screens.models.wizard import Wizard
from app.screens.parts.dialogs import file_to_open
from app.screens.parts.page import Action, Page
from app.session.rejections import Rejection, standing_rejections
from app.system.preferences import Preferences
from resources.text import tr
from widgets.banner import Banner
from widgets.basics import button, card, column, label, row
from widgets.text_table import Text, TextTable

_MOST_BANNERS, _LONGEST_COMMENT = 2, 240


class StartPage(Page):
    new_test_wanted = Signal()

    def __init__(
        self, wizard: Wizard, run: RunModel, bench: BenchModel, background: Background, preferences: Preferences
    ) -> None:
        super().__init__(tr("SAR by MIC Notice No. 324"))
        self._wizard, self._run, self._bench, self._preferences = wizard, run, bench, preferences
        self._background = background
        self._rejected: dict[Path, Rejection] = {}
        self.new = button(tr("New test"), self.new_test_wanted.emit)
        self.resume = button(tr("Continue"), self._continue_last)
        self.other = button(tr("Another…"), self._continue_other)
        self.take_up = [
            button(tr("Continue this test"), partial(self._continue_rejected, n)) for n in range(_MOST_BANNERS)
        ]
        self.rejections = [Banner(each) for each in self.take_up]
        self.review = button(tr("Review"), lambda: self.navigated.emit("library"))
        self.recent = TextTable(
            [tr("Recent"), tr("Decision"), tr("Folder")],
            when_empty=tr("The sessions that you measure or open will be listed here."),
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
            name: button(text, partial(self.leave_test, partial(self._wizard.try_example, name)))
            for name, text in (("body", tr("A wearable on the flat phantom")), ("phone", tr("A whole phone")))
        }
        examples = row(label(tr("Examples, each on a simulated bench of its own:")), *self.examples.values(), None)
        hint = label(tr("Sessions and scan files can also be dropped onto this window."), "caption")
        ways_in = row(*((each, 1) for each in cards), spacing=12)
        self.lay_out(column(*self.rejections, ways_in, examples, (self.recent, 1), hint, spacing=12))

    @property
    def _last(self) -> Path | None:
        name = self._preferences.unfinished
        return Path(name) if name and Path(name).is_file() else None

    @property
    def _recent(self) -> list[Path]:
        return list(map(Path, self._preferences.recent))

    def arrive(self) -> None:
        paths = list(dict.fromkeys([*self._recent, *filter(None, [self._last])]))
        self._background.submit("rejections", lambda: standing_rejections(paths), self._show_rejections)

    def refresh(self) -> None:
        last, busy = self._last, self._run.busy
        self._unfinished.setText(
            tr("Unfinished: {name}", name=last.stem) if last else tr("No test is waiting to be finished.")
        )
        self.recent.show_rows([(path.name, self._decision(path), str(path.parent)) for path in self._recent])
        rejected = list(self._rejected.items())
        for place, banner in enumerate(self.rejections):
            banner.say(_rejection_text(*rejected[place]) if place < len(rejected) else "", "bad")
        self.resume.setEnabled(last is not None and not busy)
        for each in (self.new, self.other, *self.take_up, *self.examples.values()):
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
        return Action(tr("New test"), self.new_test_wanted.emit)

    def _show_rejections(self, rejected: dict[Path, Rejection]) -> None:
        self._rejected = rejected
        self.refresh_if_shown()

    def _decision(self, path: Path) -> Text | str:
        rejection = self._rejected.get(path)
        return (
            Text(tr("Rejected by {name}", name=rejection.decision.name), "bad", rejection.decision.comment)
            if rejection
            else ""
        )

    def _continue(self, path: Path | None) -> None:
        if path is not None:
            self.leave_test(partial(self._wizard.continue_test, path))

    def _continue_last(self) -> None:
        self._continue(self._last)

    def _continue_rejected(self, place: int) -> None:
        self._continue(list(self._rejected)[place])

    def _continue_other(self) -> None:
        self._continue(file_to_open(self, tr("Session"), "*.sar", self._preferences.sessions))


def _rejection_text(path: Path, rejection: Rejection) -> str:
    """The whole of a long comment is on the test's own pages."""
    comment = " ".join(rejection.decision.comment.split())
    comment = comment if len(comment) <= _LONGEST_COMMENT else comment[:_LONGEST_COMMENT] + "…"
    text = tr("{test} was rejected by {name}: {comment}", test=path.stem, name=rejection.decision.name, comment=comment)
    return (
        tr("{rejection} (worked on since, and not yet reviewed again)", rejection=text) if rejection.worked_on else text
    )
