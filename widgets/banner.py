"""A message that stands out, with room for buttons."""

from PySide6.QtWidgets import QFrame, QWidget

from widgets.basics import label, row, set_tone
from widgets.theme import MARKS, Tone


class Banner(QFrame):
    def __init__(self, *buttons: QWidget, role: str = "") -> None:
        super().__init__()
        self.setProperty("role", "banner")
        self.message = label(role=role, wrap=True)
        self.setLayout(row((self.message, 1), *buttons, margin=7))
        self.hide()

    def say(self, text: str, tone: Tone = "accent") -> None:
        """No text hides it."""
        self.message.setText(f"{MARKS[tone]} {text}" if tone != "accent" else text)
        set_tone(self, tone)
        self.setVisible(bool(text))
