"""All that a test's results rest on, as the session holds it."""

from collections.abc import Callable
from typing import TypeVar, cast

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QComboBox, QListWidget, QWidget

from app.screens.models.background import Background
from app.screens.parts.errand import Errand
from app.screens.parts.photographs import PhotographPanel
from app.screens.review.surface_tab import SurfaceTab
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.facts.records import Revised
from compliance.review.inputs.topics import TOPIC_NAMES, place_in_force, versions_of
from compliance.review.links import Source, Topic
from compliance.review.sheets import Sheet
from resources.text import tr
from widgets.basics import column, label, row
from widgets.panes import Stack
from widgets.sheets_view import SheetsView

Made = TypeVar("Made", bound=QWidget)
_TOPICS = list(TOPIC_NAMES)


class InputsTab(QWidget):
    followed = Signal(object)

    def __init__(self, background: Background) -> None:
        super().__init__()
        self._background, self._errand = background, Errand(background)
        self._session: tuple[SessionReader, Assessment] | None = None
        self._source = Source("device")
        self.topics, self.version = QListWidget(), QComboBox()
        self.topics.setProperty("role", "steps")
        self.topics.setStyleSheet("QListWidget { font-size: 10.5pt; } QListWidget::item { padding: 2px 6px; }")
        self.topics.setFixedWidth(190)
        self.topics.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.topics.setAccessibleName(tr("Inputs"))
        self.topics.addItems([tr(name) for name in TOPIC_NAMES.values()])
        self.topics.setCurrentRow(0)
        self.topics.currentRowChanged.connect(lambda place: self.show_link(Source(_TOPICS[place])))
        self.version.setAccessibleName(tr("Time"))
        self.version.activated.connect(lambda: self.show_link(Source(self._source.topic, self.version.currentData())))
        self.remark, self.sheets, self._stack = label(role="caption", wrap=True), SheetsView(), Stack()
        self.sheets.followed.connect(self.followed)
        self._stack.addWidget(self.sheets)
        # For the topics that are not tables of text. Each is built when it is first looked at.
        self.views: dict[Topic, QWidget] = {}
        self.setLayout(row(self.topics, (column(self.version, self.remark, (self._stack, 1), spacing=4), 1), margin=6))

    def show_session(self, reader: SessionReader, assessment: Assessment) -> None:
        another = self._session is None or self._session[0] is not reader
        self._session = reader, assessment
        if another:
            self.show_link(Source(self._source.topic))
        else:
            self._show()

    def show_link(self, source: Source) -> None:
        self._source = source
        with QSignalBlocker(self.topics):
            self.topics.setCurrentRow(_TOPICS.index(source.topic))
        self.version.hide()
        self.remark.hide()
        self.sheets.show_sheets([])
        self.sheets.start_afresh()
        self._show()

    def _show(self) -> None:
        if self._session is None:
            return
        (reader, assessment), topic, record = self._session, self._source.topic, self._source.record
        self._errand.drop()
        if topic == "photographs":
            self._view(topic, lambda: PhotographPanel(self._background)).show_session(reader)
        elif topic == "shell_maps":
            self._view(topic, lambda: SurfaceTab(self._background)).show_session(reader, assessment)
        else:
            self._stack.setCurrentWidget(self.sheets)
            self._errand.ask(lambda: _version(assessment, topic, record), lambda found: self._list(assessment, *found))

    def _view(self, topic: Topic, make: Callable[[], Made]) -> Made:
        if topic not in self.views:
            self.views[topic] = make()
            self._stack.addWidget(self.views[topic])
        self._stack.setCurrentWidget(self.views[topic])
        return cast(Made, self.views[topic])

    def _list(self, assessment: Assessment, names: dict[int, str], place: int, sheets: list[Sheet]) -> None:
        if [self.version.itemText(at) for at in range(self.version.count())] != list(
            names.values()
        ) or self.version.isHidden():
            self.version.clear()
            for record, name in names.items():
                self.version.addItem(name, record)
        self.version.setCurrentIndex(place)
        self.version.setVisible(len(names) > 1)
        self.sheets.show_sheets(sheets, paired=True)
        corrected = any(entry.record.corrections for entry in assessment.history.all(Revised))
        remark = tr("Shown as corrected. The old values are in the Corrections tab.") if corrected else ""
        self.remark.setText(remark if self.sheets.sheets else tr("This session holds nothing of this kind."))
        self.remark.setVisible(bool(self.remark.text()))


def _version(assessment: Assessment, topic: Topic, record: int | None) -> tuple[dict[int, str], int, list[Sheet]]:
    versions = versions_of(assessment, topic)
    place = place_in_force(assessment, topic, versions, record)
    return {each.record: each.name for each in versions}, place, versions[place].sheets() if versions else []
