"""The three answers at the top of the overview: what is done, the hours left, and when a person is needed."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame

from app.procedure.forecast import Forecast
from compliance.assessment.assess import Assessment
from compliance.facts.names import duration_text
from resources.text import tr
from widgets.basics import column, label, set_tone
from widgets.theme import Tone


class Card(QFrame):
    def __init__(self, title: str) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.figure, self.remark = label(role="title"), label(role="caption", wrap=True)
        self.remark.setAlignment(Qt.AlignmentFlag.AlignTop)
        # So that the page does not jump as the words change.
        self.remark.setMinimumHeight(2 * self.remark.fontMetrics().height())
        self.setLayout(column(label(title), self.figure, (self.remark, 1), spacing=0, margin=8))

    def say(self, figure: str, remark: str = "", tone: Tone | None = None) -> None:
        self.figure.setText(figure)
        self.remark.setText(remark)
        set_tone(self.figure, tone)


def progress_of(assessment: Assessment, forecast: Forecast | None) -> tuple[str, str]:
    needs = assessment.needs
    if not needs:
        return "–", ""
    centres, further = [need for need in needs if need.at_centre], [need for need in needs if not need.at_centre]
    parts = [(tr("Scan"), [not need.owed for need in centres]), (tr("Frequency sweep"), [not n.owed for n in further])]
    open_ones = assessment.open_excess
    parts.append((tr("Multi-band"), [each.settled and each not in open_ones for each in assessment.combinations]))
    texts = [f"{name} {sum(done)}/{len(done)}" for name, done in parts if done]
    if forecast and forecast.guessed:
        texts.append(tr("about {count} more will follow from the results", count=forecast.guessed))
    done = sum(not need.owed for need in needs)
    return tr("{done} of {count}", done=done, count=len(needs)), " · ".join(texts)


def hours_left(forecast: Forecast) -> tuple[str, str]:
    if forecast.likely_s is None:
        return "–", tr("The bench cannot make these measurements yet.")
    if not forecast.queue:
        return "–", tr("No measurement can be made now.") if forecast.validities else tr("No measurement is owed.")
    figure = tr("about {time}", time=roughly(forecast.likely_s))
    if forecast.all_in_full_s is None:
        return figure, tr("At this test's pace, without the time that people take.")
    return figure, tr(
        "From {least} if every screening suffices, to {most} if none does. People's time is not counted.",
        least=roughly(min(forecast.planned_s, forecast.likely_s)),
        most=roughly(forecast.all_in_full_s),
    )


def roughly(seconds: float) -> str:
    """No finer than an estimate deserves."""
    step_s = 1800 if seconds > 5 * 3600 else 600 if seconds > 3600 else 60
    rounded_s = max(round(seconds / step_s), 1) * step_s
    return duration_text(rounded_s) if rounded_s % 3600 else tr("{hours} h", hours=rounded_s // 3600)
