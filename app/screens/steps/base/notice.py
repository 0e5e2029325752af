"""A supervisor's rejection, over every step."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from resources.text import tr
from widgets.banner import Banner
from widgets.basics import button

# A longer comment would push the page off a small screen.
_MOST_PX = 1700


class Notice(Banner):
    def __init__(self) -> None:
        self._text = ""
        more = button(tr("Read it all…"), lambda: self._show_all(), "small")
        super().__init__(more)
        self.more = more

    def show_text(self, text: str) -> None:
        self._text, line = text, " ".join(text.split())
        shown = self.message.fontMetrics().elidedText(line, Qt.TextElideMode.ElideRight, _MOST_PX)
        self.more.setVisible(shown != line)
        self.say(shown, "bad")

    def _show_all(self) -> None:
        box = QMessageBox(QMessageBox.Icon.NoIcon, tr("Rejected"), self._text, parent=self)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()
