"""The list on the left that shows where the test stands."""

from collections.abc import Mapping

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from widgets.basics import tooltip
from widgets.theme import MARKS, Tone, current_theme


class StepList(QListWidget):
    chosen = Signal(str)

    def __init__(self, names: Mapping[str, str]) -> None:
        super().__init__()
        self.setProperty("role", "steps")
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizeAdjustPolicy(QListWidget.SizeAdjustPolicy.AdjustToContents)
        self._names = dict(names)
        self._items = {key: QListWidgetItem(name, self) for key, name in names.items()}
        self.currentRowChanged.connect(self._announce)
        for signal in (self.itemClicked, self.itemActivated):
            signal.connect(lambda item: self._announce(self.row(item)))

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Qt makes the first row current here, and tabbing through the list must not turn the page."""
        with QSignalBlocker(self):
            super().focusInEvent(event)

    def _announce(self, place: int) -> None:
        if place >= 0:
            self.chosen.emit(list(self._names)[place])

    def select(self, key: str) -> None:
        """Quietly; a key that is not in this list clears the selection."""
        with QSignalBlocker(self):
            self.setCurrentRow(list(self._names).index(key) if key in self._names else -1)

    def mark(self, key: str, tone: Tone, meaning: str) -> None:
        item, theme = self._items[key], current_theme()
        item.setText(f"{MARKS[tone]}  {self._names[key]}")
        item.setForeground(theme.colour(tone))
        item.setToolTip(tooltip(meaning))
