"""Result: the verdict, and how it came about."""

from app.screens.live_panel import LivePanel
from app.screens.outputs import Outputs
from app.screens.page import Action
from app.screens.review.plain_tabs import ResultTab
from app.screens.step_page import StepPage
from app.screens.workbench import Workbench
from resources.text import tr


class ResultPage(StepPage):
    def __init__(self, workbench: Workbench, live: LivePanel) -> None:
        super().__init__(workbench, live, "result")
        self.view = ResultTab(workbench.background)
        self.outputs = Outputs(self, lambda: workbench.journal.path if workbench.journal else None)
        for each in self.outputs.buttons:
            self.header.addWidget(each)
        self.lay_out(self.view)

    def refresh(self) -> None:
        super().refresh()
        self.view.show_session(self.workbench.journal, self.workbench.assessment)
        for each in self.outputs.buttons:
            each.setEnabled(self.workbench.journal is not None)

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
