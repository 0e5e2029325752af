"""Result: the verdict, and how it came about."""

from collections.abc import Iterator

from app.screens.models.background import Background
from app.screens.models.run import RunModel
from app.screens.models.session import SessionModel
from app.screens.models.warming import warmed
from app.screens.parts.outputs import Outputs
from app.screens.parts.page import Action
from app.screens.parts.photographs import PhotographPanel
from app.screens.steps.base.step_page import StepPage
from app.screens.views.live_panel import LivePanel
from app.screens.views.result_tab import ResultTab
from compliance.assessment.assess import Assessment
from resources.text import tr
from widgets.basics import button
from widgets.panes import Tabs


class ResultPage(StepPage):
    def __init__(self, session: SessionModel, run: RunModel, live: LivePanel, background: Background) -> None:
        super().__init__(session, run, live, "result")
        self._background = background
        self.outputs = Outputs(self, background, lambda: session.path)
        for each in self.outputs.buttons:
            self.header.addWidget(each)
        self.finish = button(tr("Finish as it is"), self.close_test)
        self.add_to_footer(self.finish)
        self.tabs = Tabs()
        self.lay_out(self.tabs)

    def build(self) -> Iterator[None]:
        self.view = ResultTab(self._background)
        yield
        self.photographs = PhotographPanel(self._background, editable=True)
        self.tabs.addTab(self.view, tr("Verdict"))
        self.tabs.addTab(self.photographs, tr("Photographs"))

    def refresh(self) -> None:
        super().refresh()
        self.session.issue_result()
        self.photographs.show_session(self.session.journal)
        if self.run.busy:
            assessment = self.session.assessment
            self._background.submit("result", lambda: warmed(assessment), self._show_if_current)
        else:
            self.view.show_session(self.session.journal, self.session.assessment)
        self.finish.setVisible(self.remedy is not None and self.session.step is None)
        for each in self.outputs.buttons:
            each.setEnabled(self.session.journal is not None)

    def next_action(self) -> Action:
        if (
            self.session.journal is None
            or self.session.assessment.plan is None
            or (self.session.step and not self.session.approved)
            or self.remedy
            or self.session.assessing
            or self.run.busy
        ):
            return super().next_action()
        review = self.session.history.review
        if review and review.decision == "rejected":
            note = tr(
                "Nothing has changed since the rejection. Measure again or correct what it names, on that step's page."
            )
            return Action(tr("Finish"), self.close_test, note, "warning")
        return Action(tr("Finish"), self.close_test, tr("Saved as {path}", path=self.session.journal.path))

    def _show_if_current(self, assessment: Assessment) -> None:
        if assessment is self.session.assessment:
            self.view.show_session(self.session.journal, assessment)
