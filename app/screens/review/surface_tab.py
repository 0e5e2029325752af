"""Every map of the shell that a session made by touch."""

from PySide6.QtWidgets import QWidget

from app.pictures.shell_maps import FoundShell, deviation_picture, found_shells, map_headers, map_row, why_untouched
from app.screens.models.background import Background
from app.screens.parts.errand import Errand
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from widgets.basics import column, label
from widgets.deviation_map import DeviationMap
from widgets.text_table import Row, Text, TextTable


class SurfaceTab(QWidget):
    def __init__(self, background: Background) -> None:
        super().__init__()
        self._errand = Errand(background)
        self._reader: SessionReader | None = None
        self._drawn: object = None
        self._found: list[FoundShell] = []
        self.table, self.map, self.none = TextTable(map_headers(), wrap=True), DeviationMap(), label(wrap=True)
        self.table.setMinimumHeight(6 * self.table.verticalHeader().defaultSectionSize())
        self.table.selected.connect(self._draw)
        self.setLayout(column(self.none, (self.table, 2), (self.map, 5), margin=6))

    def show_session(self, reader: SessionReader, assessment: Assessment) -> None:
        if reader is not self._reader:
            self._reader = reader
            self.table.clear_selection()
        self._found = found_shells(assessment.history)
        self.none.setText("" if self._found else why_untouched(assessment.history))
        self.none.setVisible(not self._found)
        self.map.setVisible(bool(self._found))
        self.table.show_rows([_row(each) for each in self._found])
        if self._found and self.table.current_row is None:
            self.table.select(len(self._found) - 1)
        else:
            self._draw()

    def _draw(self) -> None:
        place = self.table.current_row
        if self._drawn != (wanted := (self._reader, place)):
            self._drawn = wanted
            self._errand.drop()
            self.map.show_picture(None)
        if place is not None:
            found = self._found[place]
            self._errand.ask(lambda: deviation_picture(found), self.map.show_picture)


def _row(found: FoundShell) -> Row:
    *cells, limit = map_row(found)
    return *cells, Text(limit, "good" if found.within_limit else "bad")
