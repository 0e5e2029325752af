"""Measuring, wrapping and drawing plain text. Lengths are in the PDF's dots, ten to the point."""

import re
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QGuiApplication, QPainter, QTextLayout, QTextOption

from widgets.theme import LIGHT

DOTS_PER_INCH = 720
MM = DOTS_PER_INCH / 25.4
LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0
# Control characters, and those that would turn the rest of a line round.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_UNBROKEN = re.compile(r"(?<=[<≤≥×±σ]) |(?<=\d) (?=(?:W/kg|MHz|mm|dBm|g|S/m|°C)\b|%)")
_UNIT_SLASH, _JOINER = re.compile(r"(?<=W)/(?=kg)|(?<=S)/(?=m\b)"), "\u2060"


class Lettering:
    """The application's font in one size and weight."""

    def __init__(self, size_pt: float, bold: bool = False) -> None:
        self.font = QFont(QGuiApplication.font())
        self.font.setPixelSize(round(size_pt * DOTS_PER_INCH / 72))
        self.font.setBold(bold)
        self.font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        self.line_height = self.font.pixelSize() * 1.3
        self._metrics = QFontMetricsF(self.font)
        self.width = lru_cache(maxsize=4096)(self._width)

    def wrapped(self, text: str, width: float) -> list[str]:
        return [part for line in lines_of(text) for part in self._broken(line, width)]

    def elided(self, text: str, width: float) -> str:
        return self.cut_to(text, width, 1)[0]

    def cut_to(self, text: str, width: float, most_lines: int) -> list[str]:
        lines = self.wrapped(" ".join(text.split()), width - self.width("…"))
        return lines if len(lines) <= most_lines else [*lines[: most_lines - 1], lines[most_lines - 1] + "…"]

    def draw(self, painter: QPainter, lines: list[str], box: QRectF, side: float = LEFT, colour: str = "") -> None:
        """From the top of the box."""
        painter.setFont(self.font)
        painter.setPen(QColor(colour or LIGHT.text))
        for place, line in enumerate(lines):
            indent = (box.width() - self.width(line)) * side if side else 0
            painter.drawText(QPointF(box.left() + indent, box.top() + (place + 0.77) * self.line_height), line)

    def _width(self, line: str) -> float:
        return self._metrics.horizontalAdvance(line)

    def _broken(self, line: str, width: float) -> list[str]:
        if self.width(line) <= width:
            return [line]
        line = _UNIT_SLASH.sub(f"/{_JOINER}", _UNBROKEN.sub("\xa0", line))
        layout, option = QTextLayout(line, self.font), QTextOption()
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        option.setUseDesignMetrics(True)
        layout.setTextOption(option)
        layout.beginLayout()
        # Qt counts in UTF-16.
        units, parts = line.encode("utf-16-le"), []
        while (part := layout.createLine()).isValid():
            part.setLineWidth(width)
            start = 2 * part.textStart()
            parts.append(units[start : start + 2 * part.textLength()].decode("utf-16-le", "replace").rstrip())
        layout.endLayout()
        return [part.replace(_JOINER, "").replace("\xa0", " ") for part in parts]


def lines_of(text: str) -> list[str]:
    return [_UNPRINTABLE.sub(" ", line) for line in text.splitlines()] or [""]


def words_of(text: str) -> list[str]:
    """The pieces that wrapping keeps whole if it can."""
    return [word for line in lines_of(text) for word in _UNBROKEN.sub("\xa0", line).split(" ")]


@lru_cache(maxsize=64)
def _lettering(size_pt: float, bold: bool, font: str) -> Lettering:
    return Lettering(size_pt, bold)


def lettering(size_pt: float, bold: bool = False) -> Lettering:
    return _lettering(size_pt, bold, ",".join(QGuiApplication.font().families()))
