"""A read-only table of plain text."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QFont, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from widgets.basics import column, label, tooltip
from widgets.theme import MARKS, Tone, current_theme

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
_ROWS_MEASURED = 60


@dataclass(frozen=True)
class Text:
    """A cell that is more than a string. A tone always comes with its mark."""

    text: str
    tone: Tone | None = None
    hint: str = ""
    bold: bool = False

    def __str__(self) -> str:
        return f"{MARKS[self.tone]} {self.text}".strip() if self.tone else self.text


Row = Sequence[str | Text]


class _Model(QAbstractTableModel):
    def __init__(self, headers: Sequence[str]) -> None:
        super().__init__()
        self.headers = list(headers)
        self.rows: list[Row] = []
        self._bold = QFont()
        self._bold.setBold(True)

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.headers)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        return self.headers[section] if role == _DISPLAY and orientation == Qt.Orientation.Horizontal else None

    def data(self, index: Index, role: int = 0) -> object:
        if role not in _ROLES:
            return None
        cell = self.rows[index.row()][index.column()]
        if role == _DISPLAY:
            return str(cell)
        cell = cell if isinstance(cell, Text) else Text(cell)
        if role == _HINT:
            return tooltip(cell.hint or cell.text)
        if role == _COLOUR:
            return current_theme().colour(cell.tone) if cell.tone else None
        return self._bold if cell.bold else None


# Looked up once: a view asks for every role of every cell each time it paints.
_DISPLAY, _HINT, _COLOUR, _FONT = _ROLES = tuple(
    int(getattr(Qt.ItemDataRole, f"{name}Role")) for name in ("Display", "ToolTip", "Foreground", "Font")
)


class TextTable(QTableView):
    """Columns fit their content; when that is too wide, the widest give way and their text is in the tooltip."""

    selected = Signal()
    opened = Signal(int)

    def __init__(self, headers: Sequence[str], by_cell: bool = False, when_empty: str = "") -> None:
        super().__init__()
        self._when_empty = label(when_empty, "caption", wrap=True)
        self._when_empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.viewport().setLayout(column(self._when_empty, margin=12))
        self._model = _Model(headers)
        self._wanted_px: list[int] = []
        self.setModel(self._model)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 11)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        self.horizontalHeader().setHighlightSections(False)
        self.setShowGrid(by_cell)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        if not by_cell:
            self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.selectionModel().currentChanged.connect(self.selected)
        self.activated.connect(lambda index: self.opened.emit(index.row()))
        self._measure()

    @property
    def rows(self) -> list[Row]:
        return self._model.rows

    @property
    def current_row(self) -> int | None:
        return self.currentIndex().row() if self.currentIndex().isValid() else None

    def select(self, row: int, place: int = 0) -> None:
        self.setCurrentIndex(self._model.index(row, place))

    def show_rows(self, rows: Sequence[Row], headers: Sequence[str] | None = None) -> None:
        """The selection and the scroll position stay."""
        model, current, scrolled = self._model, self.currentIndex(), self.verticalScrollBar().value()
        place = current.row(), current.column()
        if list(rows) == model.rows and headers in (None, model.headers):
            return
        if len(rows) == len(model.rows) and headers in (None, model.headers):
            self._replace_changed(rows)
            return
        self._when_empty.setVisible(not rows)
        self.blockSignals(True)
        model.beginResetModel()
        model.rows, model.headers = list(rows), list(headers or model.headers)
        model.endResetModel()
        if 0 <= place[0] < len(rows):
            self.select(*place)
        self.verticalScrollBar().setValue(scrolled)
        self.blockSignals(False)
        self._measure()

    def clear_selection(self) -> None:
        """For when its rows are about to stand for other things."""
        with QSignalBlocker(self):
            self.setCurrentIndex(ROOT)
        self.scrollToTop()

    def _replace_changed(self, rows: Sequence[Row]) -> None:
        model, before = self._model, self._model.rows
        model.rows = list(rows)
        changed = [place for place, (old, new) in enumerate(zip(before, rows, strict=True)) if old != new]
        for place in changed:
            model.dataChanged.emit(model.index(place, 0), model.index(place, len(model.headers) - 1))
        self._measure()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _measure(self) -> None:
        advance_px = cache(self.fontMetrics().horizontalAdvance)

        def width_px(text: str, heavy: bool) -> int:
            return round(max(map(advance_px, text.split("\n"))) * (1.16 if heavy else 1))

        rows = self.rows[:: len(self.rows) // _ROWS_MEASURED + 1]
        self._wanted_px = [
            14
            + max(
                [
                    width_px(header, True),
                    *(width_px(str(row[place]), getattr(row[place], "bold", False)) for row in rows),
                ]
            )
            for place, header in enumerate(self._model.headers)
        ]
        self._fit()

    def _fit(self) -> None:
        room_px, widths_px = self.viewport().width(), list(self._wanted_px)
        cap_px = max(widths_px, default=0)
        while cap_px > 64 and sum(min(width_px, cap_px) for width_px in widths_px) > room_px:
            cap_px -= 2
        widths_px = [min(width_px, cap_px) for width_px in widths_px]
        stretch = max(room_px / max(sum(widths_px), 1), 1)
        for place, width_px in enumerate(widths_px):
            self.setColumnWidth(place, int(width_px * stretch))
