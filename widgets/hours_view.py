"""Where a test's bench time went, as one bar."""

import html

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from compliance.assessment.assess import Assessment
from compliance.facts.names import duration_text
from compliance.review.bench_hours import ACTIVITIES, seconds_by_activity
from resources.text import tr
from widgets.basics import column, label
from widgets.theme import current_theme


class HoursView(QWidget):
    """The parts are numbered, so that they can be told apart without their colours."""

    def __init__(self) -> None:
        super().__init__()
        self.total, self.legend, self._bar = label(), label(role="caption", wrap=True), _Bar()
        self.legend.setTextFormat(Qt.TextFormat.RichText)
        self.setLayout(column(self.total, self._bar, self.legend, spacing=3))

    def show_assessment(self, assessment: Assessment) -> None:
        self.show_seconds(seconds_by_activity(assessment))

    def show_seconds(self, seconds: dict[str, float]) -> None:
        colours = dict(zip(ACTIVITIES, current_theme().series, strict=False))
        total_s = sum(seconds.values())
        self.total.setText(tr("Bench time so far: {time}", time=duration_text(total_s)))
        entries = []
        for number, (activity, spent_s) in enumerate(seconds.items(), 1):
            words = f"{tr(ACTIVITIES[activity])} {duration_text(spent_s)} ({spent_s / total_s:.0%})"
            mark = f'<b style="color: {colours[activity]}">■{number}</b>'
            entries.append(f"<nobr>{mark}&nbsp;{html.escape(words).replace(' ', '&nbsp;')}</nobr>")
        self.legend.setText("&nbsp;&nbsp; ".join(entries))
        self._bar.parts = [(spent_s / total_s, colours[activity]) for activity, spent_s in seconds.items()]
        self._bar.update()


class _Bar(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.parts: list[tuple[float, str]] = []
        self.setFixedHeight(self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, painter, left_px = current_theme(), QPainter(self), 0.0
        painter.fillRect(self.rect(), QColor(theme.window if self.parts else theme.border))
        painter.setPen(QColor(theme.on_accent))
        for number, (share, colour) in enumerate(self.parts, 1):
            part = QRectF(left_px, 0, max(share * self.width() - 2, 1), self.height())
            painter.fillRect(part, QColor(colour))
            if part.width() > self.height():
                painter.drawText(part, Qt.AlignmentFlag.AlignCenter, str(number))
            left_px += share * self.width()
        painter.end()
