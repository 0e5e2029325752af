"""The verdict and its worst case, for the wizard and for review."""

from app.pictures.worst_case import worst_case_picture
from app.screens.models.background import Background
from app.screens.parts.errand import Errand
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.assessment.exposure_result import ExposureResult
from widgets.result_view import ResultView
from widgets.scan_picture import AWAITED, BLANK


class ResultTab(ResultView):
    def __init__(self, background: Background) -> None:
        super().__init__()
        self._errand = Errand(background)
        self._reader: SessionReader | None = None
        self._drawn: object = None
        self.exposure_shown.connect(self._draw)

    def show_session(self, reader: SessionReader | None, assessment: Assessment) -> None:
        if reader is not self._reader:
            self.forget_choice()
        self._reader = reader
        self.show_assessment(assessment)

    def _draw(self, result: ExposureResult) -> None:
        reader, case = self._reader, result.worst_case
        if self._drawn == (wanted := (reader, case)):
            return
        self._drawn = wanted
        self._errand.drop()
        self.show_worst_case(BLANK if reader is None or case is None else AWAITED)
        if reader is not None and case is not None:
            self._errand.ask(lambda: worst_case_picture(result, reader), self.show_worst_case)
