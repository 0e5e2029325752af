"""Result: the verdict, and how it came about."""

from app.screens.live_panel import LivePanel
from app.screens.page import Action
from app.screens.pictures import worst_case_picture
from app.screens.step_page import StepPage
from app.screens.workbench import Workbench
from resources.text import tr
from widgets.result_view import ResultView


class ResultPage(StepPage):
    def __init__(self, workbench: Workbench, live: LivePanel) -> None:
        super().__init__(workbench, live, "result")
        self.view = ResultView()
        self.lay_out(self.view)

    def refresh(self) -> None:
        super().refresh()
        assessment, journal = self.workbench.assessment, self.workbench.journal
        self.view.show_assessment(assessment)
        if journal is not None:
            self.workbench.background.submit(
                "worst", lambda: worst_case_picture(assessment, journal), self.view.show_worst_case
            )

    def next_action(self) -> Action:
        workbench = self.workbench
        if (
            workbench.journal is None
            or workbench.assessment.plan is None
            or workbench.step
            or workbench.assessing
            or workbench.busy
        ):
            return super().next_action()
        return Action(tr("Finish"), self._finish, tr("Saved as {path}", path=workbench.journal.path))

    def _finish(self) -> None:
        self.workbench.close_session()
        self.workbench.navigated.emit("start")
