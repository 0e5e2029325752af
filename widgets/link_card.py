"""A card round a figure, which may lead to where that figure comes from."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QFrame, QLabel, QLayout

from resources.text import tr
from widgets.basics import set_tone
from widgets.theme import current_theme


class LinkCard(QFrame):
    followed = Signal(object)

    def __init__(self, layout: QLayout, figure: QLabel) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.setLayout(layout)
        self._figure = figure
        self._link: object = None

    def lead_to(self, link: object) -> None:
        """None makes it a plain card."""
        before, self._link, linked = self._link, link, link is not None
        if linked == (before is not None):
            return
        self.setCursor(Qt.CursorShape.PointingHandCursor if linked else Qt.CursorShape.ArrowCursor)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus if linked else Qt.FocusPolicy.NoFocus)
        self.setToolTip(tr("Trace this value") * linked)
        rules = f"LinkCard:hover, LinkCard:focus {{ border-color: {current_theme().accent}; }}"
        self.setStyleSheet(f'{rules} QLabel[role="title"] {{ text-decoration: underline; }}' * linked)
        set_tone(self._figure, "accent" if linked else None)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        inside = self.rect().contains(event.position().toPoint())
        if self._link is not None and inside and event.button() == Qt.MouseButton.LeftButton:
            self.followed.emit(self._link)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._link is not None and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            self.followed.emit(self._link)
        else:
            super().keyPressEvent(event)
