"""What remains before a valid test, each item with the way to its place."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QPushButton, QScrollArea

from app.procedure.readiness import Item, State
from resources.text import tr
from widgets.basics import button, column, framed, label
from widgets.theme import MARKS, Tone

STATE_TONES: dict[State, Tone] = {"failed": "bad", "open": "quiet", "caution": "warning", "done": "good"}


class Checklist(QScrollArea):
    # With the item's place.
    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setWidgetResizable(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.items: list[Item] = []
        self.buttons: dict[str, QPushButton] = {}
        self._built_for: list[Item] | None = None

    def show_items(self, items: Sequence[Item]) -> None:
        self.items = list(items)
        if self.isVisible():
            self._build()

    def showEvent(self, event: object) -> None:
        self._build()

    def _build(self) -> None:
        if self.items == self._built_for:
            return
        self._built_for, self.buttons, grid = self.items, {}, QGridLayout()
        grid.setVerticalSpacing(4)
        grid.setHorizontalSpacing(14)
        for line, item in enumerate(self.items):
            tone = STATE_TONES[item.state]
            title = label(f"{MARKS[tone]} {item.title}", tone=None if item.state == "open" else tone)
            lead = self.buttons[item.place] = button(tr("Go there"), partial(self.chosen.emit, item.place), "small")
            lead.setAccessibleName(f"{lead.text()}: {item.title}")
            for place, widget in enumerate((title, label(item.detail, wrap=True), lead)):
                grid.addWidget(widget, line, place)
        grid.setColumnStretch(1, 1)
        scrolled, old = self.verticalScrollBar().value(), self.takeWidget()
        # Not at once: one of its buttons may be in the middle of its click.
        if old is not None:
            old.hide()
            old.setParent(self)
            old.deleteLater()
        self.setWidget(framed(column(grid, None, margin=8)))
        self.verticalScrollBar().setValue(scrolled)
