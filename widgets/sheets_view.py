"""Several small tables, one under another, with nothing cut off."""

from collections.abc import Sequence

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QGridLayout, QScrollArea, QWidget

from compliance.review.sheets import Cell, Sheet
from widgets.basics import column, holder, label
from widgets.text_table import Text, TextTable
from widgets.theme import Tone

_TONES: dict[bool | None, Tone | None] = {True: "good", False: "bad", None: None}
# The last table scrolls by itself if it has more rows than this, and so does any very long one.
_SHORT_ROWS, _LONG_ROWS = 12, 250
_LEAST_PX = 170
_ANY_HEIGHT_PX = (1 << 24) - 1


class _Table(TextTable):
    def __init__(self) -> None:
        self.whole = True
        super().__init__([], wrap=True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def fit_rows(self) -> None:
        self.setVerticalScrollBarPolicy(
            Qt.ScrollBarPolicy.ScrollBarAlwaysOff if self.whole else Qt.ScrollBarPolicy.ScrollBarAlwaysOn
        )
        if not self.whole:
            self.setMinimumHeight(_LEAST_PX)
            self.setMaximumHeight(_ANY_HEIGHT_PX)
            super().fit_rows()
            return
        for place in range(len(self.rows)):
            self.setRowHeight(place, self.height_of(place))
        header = self.horizontalHeader()
        header_px = 0 if header.isHidden() else header.height()
        self.setFixedHeight(header_px + self.verticalHeader().length() + 2 * self.frameWidth())


class _Part(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.title, self.table = label(role="heading", wrap=True), _Table()
        self.setLayout(column(self.title, (self.table, 100), None, spacing=3))

    def show_sheet(self, sheet: Sheet, whole: bool) -> None:
        table = self.table
        self.title.setText(sheet.title)
        self.title.setVisible(bool(sheet.title))
        table.whole = whole
        table.horizontalHeader().setVisible(sheet.headers is not None)
        table.show_rows([list(map(_shown, line)) for line in sheet.lines], list(sheet.headers or ("", "")))
        table.fit_rows()
        if sheet.chosen is not None and sheet.chosen != table.current_row:
            with QSignalBlocker(table):
                table.select(sheet.chosen)


class SheetsView(QScrollArea):
    followed = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.setWidgetResizable(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.sheets: Sequence[Sheet] = ()
        self._parts: list[_Part] = []
        self._grid = QGridLayout()
        self._grid.setContentsMargins(0, 0, 4, 0)
        self._grid.setSpacing(10)
        self.setWidget(holder(self._grid))

    @property
    def tables(self) -> list[TextTable]:
        return [part.table for part in self._parts[: len(self.sheets)]]

    def start_afresh(self) -> None:
        """For when it is about to show another subject."""
        self.verticalScrollBar().setValue(0)
        for part in self._parts:
            part.table.clear_selection()

    def show_sheets(self, sheets: Sequence[Sheet], paired: bool = False) -> None:
        """Those without lines are left out. `paired` sets narrow ones side by side."""
        self.sheets = sheets = [sheet for sheet in sheets if sheet.lines]
        while len(self._parts) < len(sheets):
            self._parts.append(_Part())
            self._parts[-1].table.followed.connect(self.followed)
        for part in self._parts:
            self._grid.removeWidget(part)
        for line in range(self._grid.rowCount()):
            self._grid.setRowStretch(line, 0)
        line, whole, beside = -1, True, False
        for place, (part, sheet) in enumerate(zip(self._parts, sheets, strict=False)):
            whole = len(sheet.lines) <= (_SHORT_ROWS if sheet is sheets[-1] and sheet.headers else _LONG_ROWS)
            narrow = [each.narrow or each.headers is None for each in sheets[place : place + 2]]
            begins_pair = paired and not beside and narrow == [True, True]
            line += not beside
            self._grid.addWidget(part, line, int(beside), 1, 1 if beside or begins_pair else 2)
            part.show_sheet(sheet, whole)
            beside = begins_pair
        self._grid.setRowStretch(line + whole, 1)
        for place in range(2):
            self._grid.setColumnStretch(place, 1)
        for place, part in enumerate(self._parts):
            part.setVisible(place < len(sheets))


def _shown(cell: str | Cell) -> str | Text:
    return cell if isinstance(cell, str) else Text(cell.text, _TONES[cell.passed], bold=cell.strong, link=cell.link)
