"""The review's tabs that only show: the sweep, the bands together, the revisions and the log."""

from collections.abc import Iterable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from app.screens.models.background import Background
from app.screens.parts.errand import Errand
from app.screens.views.multiband_view import MultibandView
from app.screens.views.result_tab import ResultTab
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.facts.records import ReviewSigned
from compliance.history.index import History
from compliance.review.links import Route
from compliance.review.logbook import Line, logbook_of
from resources.text import tr
from widgets.basics import button, column, label, row
from widgets.filters import Filters, need_tags
from widgets.hours_view import HoursView
from widgets.revision_table import RevisionTable
from widgets.sweep_plots import SweepPlots
from widgets.text_table import Text, TextTable


class VerdictTab(ResultTab):
    def __init__(self, background: Background) -> None:
        super().__init__(background)
        self.offer_links()


class BandsTogetherTab(QWidget):
    followed = Signal(object)

    def __init__(self, background: Background) -> None:
        super().__init__()
        self.view, self.trace = MultibandView(background), button(tr("Trace this value"), self._trace, "small")
        self.view.table.opened.connect(self._trace)
        self.setLayout(column((self.view, 1), row(None, self.trace), spacing=2))

    def show_session(self, reader: SessionReader, assessment: Assessment) -> None:
        self.view.show_session(reader, assessment)
        self.trace.setEnabled(bool(assessment.combinations))

    def _trace(self) -> None:
        if (selected := self.view.selected) is not None:
            self.followed.emit(Route.to(selected))


class SweepTab(QWidget):
    followed = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.filters, self.plots = Filters(), SweepPlots(linked=True)
        self._reader: SessionReader | None = None
        self._assessment: Assessment | None = None
        self.filters.changed.connect(self._show)
        self.plots.followed.connect(self.followed)
        self.setLayout(column(self.filters, (self.plots, 1), spacing=2))

    def show_session(self, reader: SessionReader, assessment: Assessment) -> None:
        if reader is not self._reader:
            self.filters.reset()
        self._reader, self._assessment = reader, assessment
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
        self._errand = Errand(background)
        self._reader: SessionReader | None = None
        self.table = TextTable([tr("Record"), tr("Time"), tr("By"), tr("What")], wrap=True)
        self.heading, self.hours = label(role="heading"), HoursView()
        self.setLayout(column(self.heading, (self.table, 1), self.hours, margin=6))

    def show_session(self, reader: SessionReader, assessment: Assessment) -> None:
        if reader is not self._reader:
            self._reader = reader
            self.heading.clear()
            self.table.show_rows([])
        self.hours.show_assessment(assessment)
        self._errand.ask(lambda: _lines_of(assessment.history), self._show)

    def _show(self, logbook: Iterable[Line]) -> None:
        lines = sorted(logbook, key=lambda line: not line.notable)
        notable = sum(line.notable for line in lines)
        self.heading.setText(
            tr("Repeats, omissions, overrides and other departures come first: {count}", count=notable)
            if notable
            else tr("No repeat, omission, override or other departure")
        )
        self.table.show_rows(
            [
                (str(line.number), line.time, line.by, Text(line.text, "warning") if line.notable else line.text)
                for line in lines
            ]
        )


def _lines_of(history: History) -> list[Line]:
    """To the next reviewer, a rejection matters as much as a departure."""
    rejections = {entry.number for entry in history.all(ReviewSigned) if entry.record.decision == "rejected"}
    return [line._replace(notable=True) if line.number in rejections else line for line in logbook_of(history)]
