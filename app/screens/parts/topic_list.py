"""What differs, with the question that each topic raises: changed from now on, or wrong all along?"""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QRadioButton, QScrollArea, QWidget

from compliance.facts.base import Sense
from compliance.revision.topic import Topic
from resources.text import later, tr
from widgets.basics import column, framed, holder, label, row
from widgets.revision_table import difference_cells

_ANSWERS: dict[Sense, str] = {"change": later("Changed from now on"), "correction": later("Was wrong all along")}


class TopicList(QScrollArea):
    answered = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setWidgetResizable(True)
        self.topics: Sequence[Topic] = ()
        # Both by the topic's key. Only what the operator has chosen is an answer.
        self.answers: dict[str, Sense] = {}
        self.choices: dict[str, dict[Sense, QRadioButton]] = {}

    @property
    def unanswered(self) -> list[Topic]:
        return [topic for topic in self.topics if topic.shown == "unsure" and topic.key not in self.answers]

    def show_topics(self, topics: Sequence[Topic]) -> None:
        """The same ones are left as they are, with the focus and the scroll position."""
        if [(t.key, t.differences) for t in topics] != [(t.key, t.differences) for t in self.topics]:
            self.topics, self.choices = topics, {}
            self.setWidget(holder(column(*map(self._card, topics), None, spacing=6)))

    def _card(self, topic: Topic) -> QWidget:
        heading = row((label(topic.name, "heading", wrap=True), 1), spacing=16)
        if topic.shown == "fixed":
            heading.addWidget(label(tr(_ANSWERS[topic.sense]), tone="quiet"))
        else:
            self.choices[topic.key] = {sense: QRadioButton(tr(text)) for sense, text in _ANSWERS.items()}
            chosen = self.answers.get(topic.key, None if topic.shown == "unsure" else topic.sense)
            for sense, choice in self.choices[topic.key].items():
                choice.setChecked(sense == chosen)
                choice.clicked.connect(partial(self._answer, topic.key, sense))
                heading.addWidget(choice)
        grid = QGridLayout()
        grid.setVerticalSpacing(2)
        lines = [(tr("What"), tr("Old value"), tr("New value")), *map(difference_cells, topic.differences)]
        for line, cells in enumerate(lines):
            for place, text in enumerate(cells):
                grid.addWidget(
                    label(text, "" if line else "caption", wrap=True), line, place, Qt.AlignmentFlag.AlignTop
                )
                grid.setColumnStretch(place, 2 if place else 3)
        return framed(column(heading, grid, margin=8, spacing=4))

    def _answer(self, key: str, sense: Sense, _: bool = True) -> None:
        self.answers[key] = sense
        self.answered.emit()
