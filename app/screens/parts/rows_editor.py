"""An editable table over a draft's list of dictionaries."""

import copy
from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QAbstractItemView,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from app.files.settings import Place
from app.screens.models.drafts import Draft
from app.screens.parts.form import Field, Marks, Spot
from resources.text import tr
from widgets.basics import button, column, row, text_widths, tooltip
from widgets.text_table import ROOT, Index
from widgets.theme import MARKS, Tone, current_theme

_NARROWEST_PX, _NARROWEST_WRAPPED_PX, _PADDING_PX = 60, 130, 16
_Role = Qt.ItemDataRole


class _Model(QAbstractTableModel):
    def __init__(self, fields: Sequence[Field]) -> None:
        super().__init__()
        self.fields = fields
        self.rows: list[Draft] = []
        # By row and column.
        self.at_fault: dict[tuple[int, int], Tone] = {}

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.fields)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if orientation == Qt.Orientation.Horizontal and role in (_Role.DisplayRole, _Role.ToolTipRole):
            return self.fields[section].label if role == _Role.DisplayRole else tooltip(self.fields[section].hint)
        return section + 1 if role == _Role.DisplayRole else None

    def data(self, index: Index, role: int = 0) -> object:
        line, place = index.row(), index.column()
        if role in (_Role.DisplayRole, _Role.EditRole):
            return self.text_at(line, place, marked=role == _Role.DisplayRole)
        tone = self.at_fault.get((line, place))
        return current_theme().tint(tone) if tone and role == _Role.BackgroundRole else None

    def text_at(self, line: int, place: int, marked: bool = True) -> str:
        text = self.fields[place].shown(self.fields[place].read(self.rows[line]))
        tone = self.at_fault.get((line, place))
        return f"{MARKS[tone]} {text}" if marked and tone else text

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        each = self.fields[index.column()]
        names = {name: key for key, name in each.choices.items()}
        typed, cells = names.get(value) if each.kind == "choice" else each.parsed(value), self.rows[index.row()]
        # A figure is shown rounded, and merely passing through its cell must not change it.
        if value != each.shown(each.read(cells)):
            each.write(cells, typed)
            self.dataChanged.emit(index, index)
        return True


class _Editors(QStyledItemDelegate):
    def __init__(self, fields: Sequence[Field], parent: QWidget) -> None:
        super().__init__(parent)
        self._fields = fields

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        each = self._fields[index.column()]
        if each.kind != "choice":
            return QLineEdit(parent)
        choice = QComboBox(parent)
        choice.addItems(list(each.choices.values()))
        choice.activated.connect(lambda: self.commitData.emit(choice))
        choice.activated.connect(lambda: self.closeEditor.emit(choice, QAbstractItemDelegate.EndEditHint.NoHint))
        return choice


class _Table(QTableView):
    """Columns fit their content. When that is too wide, those of words give way and wrap."""

    def __init__(self, model: _Model) -> None:
        super().__init__()
        self._model = model
        self.setModel(model)
        self.setItemDelegate(_Editors(model.fields, self))
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setEditTriggers(self.editTriggers() | QAbstractItemView.EditTrigger.SelectedClicked)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.verticalHeader().setMinimumSectionSize(1)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 11)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setHighlightSections(False)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.fit()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.fit()

    def fit(self) -> None:
        if not self.isVisible():
            return
        fields, rows, advance_px = self._model.fields, self._model.rows, text_widths(self)
        places = range(len(fields))
        cells_px = [
            [advance_px(self._model.text_at(line, place)) + _PADDING_PX for place in places]
            for line in range(len(rows))
        ]
        typing_px = [
            advance_px("0000-00-00") + _PADDING_PX if each.kind == "date" else _NARROWEST_PX for each in fields
        ]
        least_px = [max(self.horizontalHeader().sectionSizeHint(place), typing_px[place]) for place in places]
        wanted_px = [max([least_px[place], *(line[place] for line in cells_px)]) for place in places]
        wordy = [place for place in places if fields[place].kind in ("text", "names", "numbers")] or list(places)

        def capped(cap_px: int) -> list[int]:
            return [max(min(px, cap_px), least_px[p]) if p in wordy else px for p, px in enumerate(wanted_px)]

        room_px = self.viewport().width()
        caps_px = range(min(max(wanted_px), room_px), _NARROWEST_WRAPPED_PX, -4)
        widths_px = capped(next((px for px in caps_px if sum(capped(px)) <= room_px), _NARROWEST_WRAPPED_PX))
        spare_px = max(room_px - sum(widths_px), 0) // len(wordy)
        for place in places:
            self.setColumnWidth(place, widths_px[place] + spare_px * (place in wordy))
        usual_px = self.verticalHeader().defaultSectionSize()
        for line, needed_px in enumerate(cells_px):
            wraps = any(px > self.columnWidth(place) for place, px in enumerate(needed_px))
            self.setRowHeight(line, max(self.sizeHintForRow(line) + 8, usual_px) if wraps else usual_px)


class RowsEditor(QWidget):
    edited = Signal()
    selected = Signal()

    def __init__(
        self, fields: Sequence[Field], blank: Draft | Callable[[], Draft] | None = None, *extra_buttons: QWidget
    ) -> None:
        super().__init__()
        self.model, self._blank = _Model(fields), blank or {}
        self.table = _Table(self.model)
        # The rows that were taken out of this list, with their places.
        self._removed: list[tuple[int, Draft]] = []
        self.add_button, self.remove = button(tr("Add"), self.add_row), button(tr("Remove"), self._remove_row)
        self.restore = button(tr("Put back"), self._restore_row, hint=tr("The row that was removed last."))
        buttons = row(self.add_button, self.remove, self.restore, *extra_buttons, None)
        self.setLayout(column((self.table, 1), buttons, spacing=6))
        self.restore.hide()
        self.model.dataChanged.connect(self.edited)
        self.model.dataChanged.connect(self.table.fit)
        self.table.selectionModel().currentRowChanged.connect(self.selected)

    @property
    def current(self) -> Draft | None:
        index = self.table.currentIndex()
        return self.model.rows[index.row()] if index.isValid() else None

    def show_rows(self, rows: list[Draft], current: int = 0) -> None:
        """Edits go into this very list."""
        if rows is not self.model.rows:
            self._removed.clear()
        self.model.beginResetModel()
        self.model.rows = rows
        self.model.endResetModel()
        self.table.fit()
        self.select(min(current, len(rows) - 1))
        self.remove.setEnabled(bool(rows))
        self.restore.setVisible(bool(self._removed))
        self.selected.emit()

    def select(self, line: int, place: int = 0) -> None:
        self.table.setCurrentIndex(self.model.index(line, place))

    def add_row(self, given: Draft | None = None) -> None:
        """A blank one is ready to be typed into: its name, or else its first empty cell."""
        self.commit()
        added = given or (self._blank() if callable(self._blank) else copy.deepcopy(self._blank))
        self.model.rows.append(added)
        self.show_rows(self.model.rows, len(self.model.rows))
        self.edited.emit()
        if given is None:
            wanted = (each.kind == "text" or each.read(added) is None for each in self.model.fields)
            self.edit(len(self.model.rows) - 1, next((place for place, wants in enumerate(wanted) if wants), 0))

    def edit(self, line: int, place: int) -> None:
        self.commit()
        self.select(line, place)
        self.table.setFocus()
        self.table.edit(self.table.currentIndex())

    def commit(self) -> None:
        """Store the cell that is being edited. A shortcut does not take the keyboard from it, so Qt would not."""
        if (editor := self.table.indexWidget(self.table.currentIndex())) is not None:
            self.table.commitData(editor)
            self.table.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)

    def locate(self, place: Place) -> Spot:
        """`place` is a row and a key, a row alone, or empty for the whole table."""
        if not place or not isinstance(line := place[0], int):
            return Spot("", self.add_button.setFocus)
        name, found = tr("row {number}", number=line + 1), self._column_at(place)
        if found is not None:
            name += f", {self.model.fields[found].label_at(place[2:])}"
        return Spot(name, lambda: self.edit(line, found or 0))

    def shows(self, place: Place) -> bool:
        return self._column_at(place) is not None

    def mark(self, marks: Marks) -> None:
        """Those that it has a cell for."""
        cells = {
            (int(place[0]), found): tone
            for place, tone in marks.items()
            if (found := self._column_at(place)) is not None
        }
        if cells != self.model.at_fault:
            self.model.at_fault = cells
            self.table.fit()
            self.table.viewport().update()

    def _column_at(self, place: Place) -> int | None:
        return next((found for found, each in enumerate(self.model.fields) if place[1:2] == (each.key,)), None)

    def _remove_row(self) -> None:
        self.commit()
        if (line := self.table.currentIndex().row()) >= 0:
            self._removed.append((line, self.model.rows.pop(line)))
            self.show_rows(self.model.rows, line)
            self.edited.emit()

    def _restore_row(self) -> None:
        self.commit()
        line, removed = self._removed.pop()
        self.model.rows.insert(line, removed)
        self.table.setFocus()
        self.show_rows(self.model.rows, line)
        self.edited.emit()
