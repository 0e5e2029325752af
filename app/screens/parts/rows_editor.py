"""An editable table over a draft's list of dictionaries."""

import copy
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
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

from app.screens.models.drafts import Draft
from app.screens.parts.form import Field, Place
from resources.text import tr
from widgets.basics import button, column, row, tooltip
from widgets.text_table import ROOT, Index

_Role = Qt.ItemDataRole


class _Model(QAbstractTableModel):
    def __init__(self, fields: Sequence[Field]) -> None:
        super().__init__()
        self.fields = fields
        self.rows: list[Draft] = []

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.fields)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if orientation == Qt.Orientation.Horizontal and role in (_Role.DisplayRole, _Role.ToolTipRole):
            return self.fields[section].label if role == _Role.DisplayRole else tooltip(self.fields[section].hint)
        return None

    def data(self, index: Index, role: int = 0) -> object:
        each = self.fields[index.column()]
        return each.shown(each.read(self.rows[index.row()])) if role in (_Role.DisplayRole, _Role.EditRole) else None

    def setData(self, index: Index, value: Any, role: int = 0) -> bool:
        each = self.fields[index.column()]
        names = {name: key for key, name in each.choices.items()}
        each.write(self.rows[index.row()], names[value] if each.kind == "choice" else each.parsed(value))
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


class RowsEditor(QWidget):
    edited = Signal()
    selected = Signal()

    def __init__(self, fields: Sequence[Field], blank: Draft | None = None, *extra_buttons: QWidget) -> None:
        super().__init__()
        self.model, self._blank = _Model(fields), blank or {}
        self.table = QTableView()
        self.table.setModel(self.model)
        self.table.setItemDelegate(_Editors(fields, self))
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.table.setEditTriggers(self.table.editTriggers() | QAbstractItemView.EditTrigger.SelectedClicked)
        self.table.setTabKeyNavigation(False)
        self.table.setWordWrap(False)
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 11)
        header = self.table.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setHighlightSections(False)
        header.setMinimumSectionSize(66)
        wordy = [place for place, each in enumerate(fields) if each.kind in ("text", "names", "numbers")]
        for place in range(len(fields)):
            stretches = place in wordy or not wordy
            header.setSectionResizeMode(
                place, QHeaderView.ResizeMode.Stretch if stretches else QHeaderView.ResizeMode.ResizeToContents
            )
        self.add_button, remove = button(tr("Add"), self.add_row), button(tr("Remove"), self._remove_row)
        self.setLayout(column((self.table, 1), row(self.add_button, remove, *extra_buttons, None), spacing=6))
        self.model.dataChanged.connect(self.edited)
        self.table.selectionModel().currentRowChanged.connect(self.selected)

    @property
    def current(self) -> Draft | None:
        index = self.table.currentIndex()
        return self.model.rows[index.row()] if index.isValid() else None

    def show_rows(self, rows: list[Draft], current: int = 0) -> None:
        """Edits go into this very list."""
        self.model.beginResetModel()
        self.model.rows = rows
        self.model.endResetModel()
        self.table.setCurrentIndex(self.model.index(min(current, len(rows) - 1), 0))
        self.selected.emit()

    def add_row(self, given: Draft | None = None) -> None:
        self.model.rows.append(given or copy.deepcopy(self._blank))
        self.show_rows(self.model.rows, len(self.model.rows))
        self.edited.emit()

    def label_at(self, place: Place) -> str:
        """For a failure at (row, key)."""
        labels = [each.label for each in self.model.fields if len(place) > 1 and each.key == place[1]]
        return ", ".join([tr("row {number}", number=int(place[0]) + 1), *labels]) if place else ""

    def _remove_row(self) -> None:
        index = self.table.currentIndex()
        if index.isValid():
            del self.model.rows[index.row()]
            self.show_rows(self.model.rows, index.row())
            self.edited.emit()
