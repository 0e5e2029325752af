"""The review's tabs that only show: the sweep, the revisions and the log."""

from collections.abc import Iterable

from PySide6.QtWidgets import QWidget

from app.screens.models.background import Background
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.review.logbook import Line, logbook_of
from resources.text import tr
from widgets.basics import column, label
from widgets.filters import Filters, need_tags
from widgets.revision_table import RevisionTable
from widgets.sweep_plots import SweepPlots
from widgets.text_table import Text, TextTable


class SweepTab(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.filters, self.plots = Filters(), SweepPlots()
        self._assessment: Assessment | None = None
        self.filters.changed.connect(self._show)
        self.setLayout(column(self.filters, (self.plots, 1), spacing=2))

    def show_session(self, reader: SessionReader, assessment: Assessment) -> None:
        self._assessment = assessment
        self._show()

    def _show(self) -> None:
        if (assessment := self._assessment) is not None:
            wanted = self.filters.narrow(need_tags(assessment.needs, assessment.plan))
            self.plots.show_needs([assessment.needs[place] for place in wanted], assessment)


class RevisionsTab(RevisionTable):
    def show_session(self, reader: SessionReader, assessment: Assessment) -> None:
        self.show_assessment(assessment)


class LogTab(QWidget):
    def __init__(self, background: Background) -> None:
        super().__init__()
        self._background = background
        self.table, self.heading = TextTable(["#", tr("Time"), tr("By"), tr("What")]), label(role="heading")
        self.setLayout(column(self.heading, (self.table, 1), margin=6))

    def show_session(self, reader: SessionReader, assessment: Assessment) -> None:
        self._background.submit("logbook", lambda: logbook_of(assessment.history), self._show)

    def _show(self, logbook: Iterable[Line]) -> None:
        lines = sorted(logbook, key=lambda line: not line.notable)
        notable = sum(line.notable for line in lines)
        self.heading.setText(
            tr("Repeats, omissions, overrides and other departures come first: {count}", count=notable)
        )
        self.table.show_rows(
            [
                (str(line.number), line.time, line.by, Text(line.text, "warning") if line.notable else line.text)
                for line in lines
            ]
        )
