"""Colours and the style sheet, in light and dark."""

from dataclasses import dataclass
from typing import Literal

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from resources import resource_path

Tone = Literal["good", "bad", "warning", "quiet", "accent"]
# Status is never colour alone.
MARKS: dict[Tone, str] = {"good": "✓", "bad": "✕", "warning": "!", "quiet": "○", "accent": "▶"}


@dataclass(frozen=True)
class Theme:
    window: str
    surface: str
    border: str
    text: str
    quiet: str
    accent: str
    on_accent: str
    good: str
    bad: str
    warning: str
    series: tuple[str, ...]

    def colour(self, tone: Tone) -> QColor:
        return QColor(getattr(self, tone))

    def tint(self, tone: Tone, share: float = 0.14) -> QColor:
        """The tone as a background."""
        strong, weak = self.colour(tone).getRgbF(), QColor(self.surface).getRgbF()
        return QColor.fromRgbF(*(share * a + (1 - share) * b for a, b in zip(strong, weak, strict=True)))  # type: ignore[call-overload]


LIGHT = Theme(
    window="#f1f3f6", surface="#ffffff", border="#cdd3dc", text="#1b2230", quiet="#5a6577", accent="#1a5fc4",
    on_accent="#ffffff", good="#14733c", bad="#bd2222", warning="#8f5a00",
    series=("#0072b2", "#d55e00", "#009e73", "#a8508a", "#8a6d00", "#4a4a4a"),
)  # fmt: skip
DARK = Theme(
    window="#161a21", surface="#20262f", border="#3b4453", text="#e8ecf2", quiet="#a0abbc", accent="#6aa9ff",
    on_accent="#0c1420", good="#5bd08b", bad="#ff8585", warning="#f2b84b",
    series=("#56b4e9", "#f59240", "#3fd0a4", "#e093c4", "#f0e442", "#c8c8c8"),
)  # fmt: skip
_current = LIGHT


def current_theme() -> Theme:
    return _current


def apply_theme(application: QApplication, theme: Theme) -> None:
    """Views take their colours when they are built."""
    global _current
    _current = theme
    role, palette = QPalette.ColorRole, QPalette(QColor(theme.surface), QColor(theme.window))
    colours = {
        theme.surface: (role.Base, role.ToolTipBase, role.Button),
        theme.window: (role.Window, role.AlternateBase),
        theme.text: (role.Text, role.WindowText, role.ButtonText, role.ToolTipText),
        theme.quiet: (role.PlaceholderText,),
        theme.accent: (role.Highlight, role.Link, role.Accent),
    }
    for colour, roles in colours.items():
        for each in roles:
            palette.setColor(each, QColor(colour))
    palette.setColor(role.HighlightedText, QColor(theme.on_accent))
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, theme.tint("quiet", 0.75))
    application.setStyle("Fusion")
    application.setPalette(palette)
    tints = {f"{tone}_tint": theme.tint(tone).name() for tone in MARKS}
    images = {"tick": resource_path("tick.svg").as_posix()}
    sheet = resource_path("style.qss").read_text(encoding="utf-8")
    for name, value in sorted((vars(theme) | tints | images).items(), key=lambda item: -len(item[0])):
        sheet = sheet.replace(f"@{name}", str(value))
    application.setStyleSheet(sheet)
