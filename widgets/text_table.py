"""A read-only table of plain text."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QFont, QFontMetrics, QKeyEvent, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from widgets.basics import column, label, text_widths, tooltip
from widgets.theme import MARKS, Tone, current_theme

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
_ROWS_MEASURED = 60
_ENSURE_VISIBLE = QAbstractItemView.ScrollHint.EnsureVisible


@dataclass(frozen=True)
class Text:
    """A cell that is more than a string. A tone always comes with its mark."""

    text: str
    tone: Tone | None = None
    hint: str = ""
    bold: bool = False
    # What a click on it leads to.
    link: object = None

    def __str__(self) -> str:
        return f"{MARKS[self.tone]} {self.text}".strip() if self.tone else self.text


Row = Sequence[str | Text]


class _Model(QAbstractTableModel):
    def __init__(self, headers: Sequence[str]) -> None:
        super().__init__()
        self.headers = list(headers)
        self.rows: list[Row] = []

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
            tone = cell.tone or ("accent" if cell.link else None)
            return current_theme().colour(tone) if tone else None
        return _font(cell.bold, cell.link is not None) if cell.bold or cell.link else None


@cache
def _font(bold: bool, underlined: bool) -> QFont:
    font = QFont()
    font.setBold(bold)
    font.setUnderline(underlined)
    return font


# Looked up once: a view asks for every role of every cell each time it paints.
_DISPLAY, _HINT, _COLOUR, _FONT = _ROLES = tuple(
    int(getattr(Qt.ItemDataRole, f"{name}Role")) for name in ("Display", "ToolTip", "Foreground", "Font")
)


class TextTable(QTableView):
    """Columns fit their content; when that is too wide, the widest give way: they wrap, or have a tooltip."""

    selected = Signal()
    opened = Signal(int)
    # With the link of the cell that was clicked, or of the row on which Enter was pressed.
    followed = Signal(object)

    def __init__(self, headers: Sequence[str], by_cell: bool = False, when_empty: str = "", wrap: bool = False) -> None:
        super().__init__()
        self._wraps = wrap
        # The row that was selected is kept in view while rows find their heights, until the user scrolls.
        self._anchored = False
        self._when_empty = label(when_empty, "caption", wrap=True)
        self._when_empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.viewport().setLayout(column(self._when_empty, margin=12))
        self._model = _Model(headers)
        self.setModel(self._model)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 11)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        self.horizontalHeader().setHighlightSections(False)
        self.setShowGrid(by_cell)
        self.setWordWrap(wrap)
        self.setMouseTracking(True)
        if wrap:
            header = self.horizontalHeader()
            header.setDefaultAlignment(header.defaultAlignment() | Qt.AlignmentFlag(Qt.TextFlag.TextWordWrap.value))
            self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
            self.verticalScrollBar().valueChanged.connect(self.fit_rows)
            self.verticalScrollBar().actionTriggered.connect(lambda: setattr(self, "_anchored", False))
        self.setTabKeyNavigation(False)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        if not by_cell:
            self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.selectionModel().currentChanged.connect(self.selected)
        self.activated.connect(lambda index: self.opened.emit(index.row()))
        self.clicked.connect(lambda index: self._follow_link_among([self.rows[index.row()][index.column()]]))
        self._measure()

    @property
    def rows(self) -> list[Row]:
        return self._model.rows

    @property
    def current_row(self) -> int | None:
        return self.currentIndex().row() if self.currentIndex().isValid() else None

    def select(self, row: int, place: int = 0) -> None:
        self._anchored = self._wraps
        self.setCurrentIndex(self._model.index(row, place))
        self._keep_in_view()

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
        # Wrapped rows lose their heights, so the place is kept by its row.
        top = max(self.rowAt(0), 0)
        top_px = self.rowViewportPosition(top)
        self.blockSignals(True)
        model.beginResetModel()
        model.rows, model.headers = list(rows), list(headers or model.headers)
        model.endResetModel()
        if 0 <= place[0] < len(rows):
            self.setCurrentIndex(model.index(*place))
        self.blockSignals(False)
        self._measure()
        if self._wraps:
            self.updateGeometries()
            self.verticalScrollBar().setValue(self.verticalHeader().sectionPosition(min(top, len(rows) - 1)) - top_px)
        else:
            self.verticalScrollBar().setValue(scrolled)
        self._keep_in_view()

    def clear_selection(self) -> None:
        """For when its rows are about to stand for other things."""
        with QSignalBlocker(self):
            self.setCurrentIndex(ROOT)
        self.scrollToTop()

    def say_when_empty(self, text: str) -> None:
        self._when_empty.setText(text)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        index = self.indexAt(event.position().toPoint())
        linked = index.isValid() and getattr(self.rows[index.row()][index.column()], "link", None) is not None
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor if linked else Qt.CursorShape.ArrowCursor)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        entered = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.current_row is not None
        cells = self.rows[self.current_row or 0] if entered else ()
        if not (entered and self._follow_link_among([cells[self.currentIndex().column()], *cells])):
            super().keyPressEvent(event)

    def _follow_link_among(self, cells: Row) -> bool:
        linked = [cell for cell in cells if isinstance(cell, Text) and cell.link is not None]
        if linked:
            self.followed.emit(linked[0].link)
        return bool(linked)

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
        self._keep_in_view()

    def scrollTo(self, index: Index, hint: QAbstractItemView.ScrollHint = _ENSURE_VISIBLE) -> None:
        if self._wraps and index.isValid():
            reach = self.viewport().height() // self.verticalHeader().defaultSectionSize() + 1
            for place in range(max(index.row() - reach, 0), min(index.row() + reach, len(self.rows))):
                self.setRowHeight(place, self.height_of(place))
            self.updateGeometries()
        super().scrollTo(index, hint)

    def _keep_in_view(self) -> None:
        if self._anchored and self.current_row is not None:
            top_px = self.rowViewportPosition(self.current_row)
            if not 0 <= top_px <= self.viewport().height() - self.rowHeight(self.current_row):
                self.scrollTo(self.currentIndex(), QAbstractItemView.ScrollHint.PositionAtCenter)

    def _measure(self) -> None:
        advance_px = text_widths(self)

        def width_px(text: str, heavy: bool) -> int:
            return round(max(map(advance_px, text.split("\n"))) * (1.16 if heavy else 1))

        rows = self.rows[:: len(self.rows) // _ROWS_MEASURED + 1] + self.rows[-1:]
        headers = self._model.headers
        self._cells_px = [
            14 + max((width_px(str(row[place]), getattr(row[place], "bold", False)) for row in rows), default=0)
            for place in range(len(headers))
        ]
        self._headers_px = [14 + width_px(header, True) for header in headers]
        self._wanted_px = list(map(max, self._cells_px, self._headers_px))
        # On two lines, or on one for each word.
        self._folded_px = [
            14
            + max(
                [width_px(header, True) // 2 + 12, *(width_px(word, True) for word in header.split() if word.isascii())]
            )
            for header in headers
        ]
        self._fit()

    def _fit(self) -> None:
        room_px, widths_px = self.viewport().width(), self._wanted_px
        if self._wraps and sum(widths_px) > room_px:
            widths_px = list(map(max, self._cells_px, map(min, self._headers_px, self._folded_px)))
        cap_px = max(widths_px, default=0)
        while cap_px > 64 and sum(min(width_px, cap_px) for width_px in widths_px) > room_px:
            cap_px -= 2
        widths_px = [min(width_px, cap_px) for width_px in widths_px]
        stretch = max(room_px / max(sum(widths_px), 1), 1)
        for place, width_px in enumerate(widths_px):
            self.setColumnWidth(place, int(width_px * stretch))
        if self._wraps:
            named = enumerate(self._model.headers)
            heights_px = (self._text_height(Text(name, bold=True), self.columnWidth(at) - 12) for at, name in named)
            self.horizontalHeader().setFixedHeight(max(heights_px, default=0) + 10)
        self.fit_rows()

    def fit_rows(self) -> None:
        """Only those in view, so that a long table costs no more than a short one."""
        if not self._wraps:
            return
        place, usual_px = max(self.rowAt(0), 0), self.verticalHeader().defaultSectionSize()
        while place < len(self.rows) and self.rowViewportPosition(place) < self.viewport().height() + 3 * usual_px:
            self.setRowHeight(place, self.height_of(place))
            place += 1

    def height_of(self, place: int) -> int:
        return 11 + max(self._text_height(cell, self.columnWidth(at) - 9) for at, cell in enumerate(self.rows[place]))

    def _text_height(self, cell: str | Text, room_px: int) -> int:
        text, line_px = str(cell), self.fontMetrics().height()
        # No character is wider than a line is high.
        if "\n" not in text and len(text) * line_px <= room_px:
            return line_px
        return max(line_px, _wrapped_height(text, self.font(), getattr(cell, "bold", False), room_px))


@lru_cache(maxsize=2048)
def _wrapped_height(text: str, plain: QFont, bold: bool, room_px: int) -> int:
    """Showing a table asks for each height several times."""
    font = QFont(plain)
    font.setBold(bold)
    return QFontMetrics(font).boundingRect(0, 0, room_px, 0, Qt.TextFlag.TextWordWrap, text).height()
