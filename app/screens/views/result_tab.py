"""The verdict and its worst case, for the wizard and for review."""

from app.pictures.worst_case import worst_case_picture
from app.screens.models.background import Background
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.assessment.exposure_result import ExposureResult
from widgets.result_view import ResultView


class ResultTab(ResultView):
    def __init__(self, background: Background) -> None:
        super().__init__()
        self._background = background
        self._reader: SessionReader | None = None
        self.exposure_shown.connect(self._draw)

    def show_session(self, reader: SessionReader | None, assessment: Assessment) -> None:
        if reader is not self._reader:
            self.forget_choice()
        self._reader = reader
        self.show_assessment(assessment)

    def _draw(self, result: ExposureResult) -> None:
        if (reader := self._reader) is not None:
            self._background.submit(
                f"worst {id(self)}", lambda: worst_case_picture(result, reader), self.show_worst_case
            )
