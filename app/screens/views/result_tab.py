"""The verdict and its worst case, for the wizard and for review."""

from app.pictures.worst_case import worst_case_picture
from app.screens.models.background import Background
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from widgets.result_view import ResultView


class ResultTab(ResultView):
    def __init__(self, background: Background) -> None:
        super().__init__()
        self._background = background

    def show_session(self, reader: SessionReader | None, assessment: Assessment) -> None:
        self.show_assessment(assessment)
        if reader is not None:
            self._background.submit(
                f"worst {id(self)}", lambda: worst_case_picture(assessment, reader), self.show_worst_case
            )
