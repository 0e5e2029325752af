"""How far a test has come: a row for each way of holding the device, a column for each band."""

from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from PySide6.QtCore import QAbstractTableModel, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from compliance.assessment.assess import Assessment
from compliance.assessment.matrix import Cell
from compliance.assessment.needs import Need
from compliance.facts.job import Condition
from compliance.facts.names import condition_name
from resources.text import tr
from widgets.basics import tooltip
from widgets.text_table import ROOT, Index
from widgets.theme import MARKS, Tone, current_theme

_Role = Qt.ItemDataRole
_DISPLAY, _HINT, _COLOUR, _BACKGROUND, _ALIGNMENT = _ROLES = tuple(
    int(getattr(_Role, f"{name}Role")) for name in ("Display", "ToolTip", "Foreground", "Background", "TextAlignment")
)
_WIDEST_NAME_PX = 260


class Square(NamedTuple):
    owed: int
    total: int
    tone: Tone | None

    @property
    def text(self) -> str:
        """What is still owed, unless a mark says it all."""
        return f"{MARKS[self.tone] if self.tone else ''}{self.owed or ''}"


class _Model(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.conditions: list[Condition] = []
        self.bands: list[str] = []
        self.squares: dict[tuple[int, int], Square] = {}

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.conditions)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.bands)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> object:
        if role not in (_DISPLAY, _HINT):
            return None
        if orientation == Qt.Orientation.Vertical:
            name = condition_name(self.conditions[section])
            return name if role == _DISPLAY else tooltip(name)
        return _in_two_lines(self.bands[section]) if role == _DISPLAY else tooltip(self.bands[section])

    def data(self, index: Index, role: int = 0) -> object:
        if role not in _ROLES or (square := self.squares.get((index.row(), index.column()))) is None:
            return None
        if role == _DISPLAY:
            return square.text
        if role == _ALIGNMENT:
            return Qt.AlignmentFlag.AlignCenter
        if role == _HINT:
            done = tr("{done} of {count}", done=square.total - square.owed, count=square.total)
            return tooltip(f"{self.bands[index.column()]} · {condition_name(self.conditions[index.row()])}\n{done}")
        if square.tone is None:
            return None
        return current_theme().colour(square.tone) if role == _COLOUR else current_theme().tint(square.tone)


class ProgressMap(QTableView):
    """Any squares, rows and columns can be selected."""

    selected = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._model = _Model()
        self.setModel(self._model)
        self.setAccessibleName(tr("Measurements still owed, by position and band"))
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setTabKeyNavigation(False)
        self.setStyleSheet("QHeaderView::section { padding: 0 3px; font-weight: normal; }")
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
            header.setHighlightSections(False)
            header.setMinimumSectionSize(1)
            header.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.verticalHeader().setMaximumWidth(_WIDEST_NAME_PX)
        self.selectionModel().selectionChanged.connect(self.selected)

    @property
    def squares(self) -> dict[tuple[int, int], Square]:
        return self._model.squares

    @property
    def places(self) -> set[tuple[Condition, str]]:
        """Those selected, each a condition and a band."""
        return {(self._model.conditions[i.row()], self._model.bands[i.column()]) for i in self.selectedIndexes()}

    def show_assessment(self, assessment: Assessment, marked: Collection[Cell], faulty: Collection[Cell]) -> None:
        """`marked` are being measured, or come next; `faulty` fail a check or are over the limit."""
        model, own = self._model, defaultdict(list)
        for need in assessment.needs:
            own[need.cell.condition, need.cell.band].append(need)
        order = {exposure.name: place for place, exposure in enumerate(assessment.exposures)}
        held = dict.fromkeys([*assessment.conditions, *(condition for condition, _ in own)])
        conditions = sorted(held, key=lambda condition: order.get(condition.exposure, 0))
        bands = list(assessment.needs_by_band)
        squares = {
            (row, place): _square(needs, marked, faulty)
            for row, condition in enumerate(conditions)
            for place, band in enumerate(bands)
            if (needs := own.get((condition, band)))
        }
        if (conditions, bands) != (model.conditions, model.bands):
            with QSignalBlocker(self):
                model.beginResetModel()
                model.conditions, model.bands, model.squares = conditions, bands, squares
                model.endResetModel()
            self._fit()
        elif squares != model.squares:
            model.squares = squares
            self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        """The squares grow to fill the view, and never get smaller than their text."""
        metrics, model, room = self.fontMetrics(), self._model, self.viewport().size()
        least_px = [
            max(map(metrics.horizontalAdvance, ["▶00", *_in_two_lines(band).split("\n")])) + 9 for band in model.bands
        ]
        spare_px = max(room.width() - sum(least_px), 0) // max(len(least_px), 1)
        for place, width_px in enumerate(least_px):
            self.setColumnWidth(place, width_px + spare_px)
        row_px = room.height() // max(len(model.conditions), 1)
        self.verticalHeader().setDefaultSectionSize(min(max(row_px, metrics.height() + 1), 2 * metrics.height()))


def _square(needs: list[Need], marked: Collection[Cell], faulty: Collection[Cell]) -> Square:
    owed = sum(need.owed for need in needs)
    tone: Tone | None = None if owed else "good"
    if faulty and any(need.cell in faulty for need in needs):
        tone = "bad"
    elif marked and any(need.cell in marked for need in needs):
        tone = "accent"
    elif any(need.owed and need.outcome for need in needs):
        tone = "warning"
    return Square(owed, len(needs), tone)


def _in_two_lines(name: str) -> str:
    return name.replace(" ", "\n", 1)
