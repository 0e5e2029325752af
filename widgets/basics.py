"""Labels, buttons and boxes in the station's style."""

import html
from collections.abc import Callable
from functools import cache

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QHBoxLayout, QLabel, QLayout, QPushButton, QVBoxLayout, QWidget

from widgets.theme import Tone

# A widget or layout, optionally with its share of the spare room; None is a gap that takes the spare room.
Part = QWidget | QLayout | tuple[QWidget | QLayout, int] | None


def label(text: str = "", role: str = "", tone: Tone | None = None, wrap: bool = False) -> QLabel:
    """Always plain text, so that what users typed is never taken for markup."""
    made = QLabel(text)
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setWordWrap(wrap)
    made.setProperty("role", role)
    made.setProperty("tone", tone)
    return made


class ElidedLabel(QLabel):
    """One line that may hold a name of any length. It ends in “…” where it must, with all of it in the tooltip."""

    def __init__(self, role: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)

    def setText(self, text: str) -> None:
        super().setText(text)
        self.setToolTip(tooltip(text))

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, box = QPainter(self), self.contentsRect()
        fits = self.sizeHint().width() <= self.width()
        text = (
            self.text()
            if fits
            else self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, box.width())
        )
        self.style().drawItemText(painter, box, self.alignment(), self.palette(), True, text, self.foregroundRole())
        painter.end()


def tooltip(text: str) -> str:
    """Tooltips cannot be told to stay plain."""
    return f"<qt>{html.escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


def button(text: str, on_click: Callable[[], object], role: str = "", hint: str = "") -> QPushButton:
    made = QPushButton(text)
    made.setProperty("role", role)
    made.setToolTip(tooltip(hint))
    made.setAutoDefault(True)
    made.clicked.connect(lambda: on_click())
    return made


def set_tone(widget: QWidget, tone: Tone | None) -> None:
    if widget.property("tone") != tone:
        widget.setProperty("tone", tone)
        widget.style().polish(widget)


def text_widths(widget: QWidget) -> Callable[[str], int]:
    """In pixels, in its font. Each text is measured once."""
    metrics = widget.fontMetrics()
    # Not the method itself: `cache` asks for its documentation, for which PySide parses every signature that it has.
    return cache(lambda text: metrics.horizontalAdvance(text))


def make_room(dialog: QWidget) -> None:
    """After a wrapped text has grown. A window does not grow with one by itself."""
    if (layout := dialog.layout()) is not None:
        layout.activate()
        dialog.resize(dialog.width(), max(dialog.height(), layout.totalHeightForWidth(dialog.width())))


def row(*parts: Part, spacing: int = 8, margin: int = 0) -> QBoxLayout:
    return _filled(QHBoxLayout(), parts, spacing, margin)


def column(*parts: Part, spacing: int = 8, margin: int = 0) -> QBoxLayout:
    return _filled(QVBoxLayout(), parts, spacing, margin)


def framed(layout: QLayout, role: str = "card") -> QFrame:
    frame = QFrame()
    frame.setProperty("role", role)
    frame.setLayout(layout)
    return frame


def card(heading: str, *parts: Part) -> QFrame:
    return framed(column(label(heading, "heading", wrap=True), *parts, margin=12))


def holder(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def _filled(layout: QBoxLayout, parts: tuple[Part, ...], spacing: int, margin: int) -> QBoxLayout:
    layout.setSpacing(spacing)
    layout.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        item, stretch = part if isinstance(part, tuple) else (part, 0)
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QWidget):
            layout.addWidget(item, stretch)
        else:
            layout.addLayout(item, stretch)
    return layout
