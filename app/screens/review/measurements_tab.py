"""Every measurement of a session, with its maps, its raw readings and its own checks."""

from functools import lru_cache

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from app.files.columns import squeeze
from app.screens.models.background import Background
from app.screens.parts.errand import Errand
from app.screens.review.measurement_rows import check_rows, list_rows, reading_rows_of
from app.screens.review.player import Player
from app.screens.review.reels import SessionReel
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.assessment.outcome import Outcome
from compliance.facts.names import dielectric_text, job_name
from compliance.history.numbering import measurement_numbers
from compliance.measurement.attempt import Measurement
from compliance.review.description import describe
from compliance.review.links import Replay, Route
from compliance.rules.scaling import is_scaled
from resources.text import tr
from widgets.basics import button, column, holder, label, row
from widgets.filters import Filters, job_tags
from widgets.panes import Tabs
from widgets.scan_view import ScanView
from widgets.text_table import Row, TextTable
from widgets.yardstick import Yardstick, yardstick_for

_searchable = lru_cache(4096)(squeeze)


class MeasurementsTab(QWidget):
    followed = Signal(object)

    def __init__(self, background: Background, view: ScanView | None = None) -> None:
        """`view` may have been built ahead."""
        super().__init__()
        self._readings = Errand(background)
        self._reader: SessionReader | None = None
        self._assessment: Assessment | None = None
        self._measurements: list[Measurement] = []
        self._outcomes: dict[int, Outcome] = {}
        self._numbers: dict[int, str] = {}
        self.selected: Measurement | None = None
        self.list = TextTable([tr("No."), tr("Measurement"), "W/kg"], wrap=True)
        self.search = QLineEdit(placeholderText=tr("Find by number or name"), clearButtonEnabled=True)
        self.search.setAccessibleName(self.search.placeholderText())
        self.detail = label(wrap=True)
        self.whole = button(tr("Replay the whole test"), self._replay_all)
        self.trace = button(tr("Trace this value"), self._trace)
        self.player = Player(background, view or ScanView())
        self.readings = TextTable(
            [tr("Step"), "x (mm)", "y (mm)", "z (mm)", "W/kg", "X (µV)", "Y (µV)", "Z (µV)", "°C", tr("Time")]
        )
        self.checks = TextTable([tr("Status"), tr("Check"), tr("Value"), tr("Limit")], wrap=True)
        self.tabs = Tabs()
        for widget, title in (
            (self.player, tr("Maps and replay")),
            (self.readings, tr("Raw readings")),
            (self.checks, tr("Checks")),
        ):
            self.tabs.addTab(widget, title)
        self.filters = Filters()
        self.player.yardstick = self._yardstick
        buttons = row((self.trace, 1), (self.whole, 1))
        left = holder(column(self.filters, self.search, (self.list, 1), self.detail, buttons, spacing=5))
        left.setFixedWidth(440)
        self.setLayout(row(left, (self.tabs, 1), margin=6))
        self.filters.changed.connect(self._list)
        self.search.textChanged.connect(self._list)
        self.list.selected.connect(self._choose)
        self.list.opened.connect(self._trace)
        self.readings.followed.connect(self.followed)
        self.player.moved.connect(self._follow_replay)
        self._replaying_all = False
        self._followed_to = 0

    def show_session(self, reader: SessionReader, assessment: Assessment) -> None:
        if reader is not self._reader:
            self.selected = None
            self._widen()
        self._reader, self._assessment = reader, assessment
        self._outcomes = {outcome.number: outcome for outcome in assessment.evidence.all}
        self._numbers = measurement_numbers(assessment.history)
        self._list()

    def show_link(self, link: Replay) -> None:
        if self._assessment and (wanted := self._assessment.history.measurements.get(link.measurement)):
            self._open(wanted)
            if wanted not in self._measurements:
                self._widen()
            self._list()

    def follow(self, last_record: int) -> None:
        """A measurement that is still being made grows."""
        growing = self._assessment and self.selected and self.selected is self._assessment.history.interrupted
        busy = self.player.loading or self._readings.awaited
        if growing and last_record != self._followed_to and not busy:
            self._followed_to = last_record
            self._reopen()

    def _widen(self) -> None:
        self.filters.reset()
        with QSignalBlocker(self.search):
            self.search.clear()

    def _list(self) -> None:
        if (assessment := self._assessment) is None:
            return
        every = list(assessment.history.measurements.values())
        narrowed = [every[place] for place in self.filters.narrow([job_tags(each.job) for each in every])]
        rows = list_rows(assessment)
        known, listed = self._measurements, self._found(narrowed, rows)
        self._measurements = listed
        scaled = assessment.plan is not None and is_scaled(assessment.plan)
        headers = [tr("No."), tr("Measurement"), *([tr("Measured"), tr("Scaled")] if scaled else ["W/kg"])]
        self.list.say_when_empty(tr("No measurement matches.") if every else tr("No measurement yet"))
        self.list.show_rows([rows[each.number] for each in listed], headers)
        self.whole.setEnabled(bool(listed))
        self.whole.setText(tr("Replay the whole test") if len(listed) == len(every) else tr("Replay those listed"))
        before = self.selected
        now = next((each for each in listed if before and each.number == before.number), None)
        if self._replaying_all and not {each.number for each in known} <= {each.number for each in listed}:
            # The reel holds measurements that the list no longer does.
            self._open(now or self._highest(assessment))
        elif before is None or now is None:
            self._open(self._highest(assessment))
        else:
            self.selected = now
            if (now.finished, now.job, now.bench) != (before.finished, before.job, before.bench):
                self._reopen()
            self.player.judge_again()
            self._describe()
        self._mark_selected()

    def _found(self, measurements: list[Measurement], rows: dict[int, Row]) -> list[Measurement]:
        """A number finds its own measurement alone, although 835 may be a frequency too."""
        words = [squeeze(word) for word in self.search.text().split()]
        if not words:
            return measurements
        numbered = [each for each in measurements if [squeeze(self._numbers.get(each.number, ""))] == words]
        return numbered or [
            each for each in measurements if all(word in _searchable(str(rows[each.number][1])) for word in words)
        ]

    def _highest(self, assessment: Assessment) -> Measurement | None:
        listed = {each.number: each for each in self._measurements}
        highest = max(
            (outcome for outcome in assessment.singles if outcome.number in listed),
            key=lambda outcome: outcome.sar_10g / assessment.exposure_of(outcome.job.condition).limit_w_per_kg,
            default=None,
        )
        return listed[highest.number] if highest else next(reversed(self._measurements), None)

    def _yardstick(self, measurement: Measurement | None) -> Yardstick:
        assert self._assessment is not None
        if measurement is None:
            return Yardstick(self._assessment.limit_w_per_kg)
        return yardstick_for(self._assessment, measurement)

    def _mark_selected(self) -> None:
        if self.selected is not None and (place := self._measurements.index(self.selected)) != self.list.current_row:
            with QSignalBlocker(self.list):
                self.list.select(place)

    def _choose(self) -> None:
        if self.list.current_row is not None:
            self._open(self._measurements[self.list.current_row])

    def _open(self, measurement: Measurement | None) -> None:
        reader, self._replaying_all = self._reader, False
        self.player.load(
            (lambda: SessionReel(reader, [measurement])) if reader and measurement else None, first=measurement
        )
        self._turn_to(measurement)

    def _reopen(self) -> None:
        reader, measurement = self._reader, self.selected
        if reader is not None and measurement is not None:
            if not self._replaying_all:
                self.player.reload(lambda: SessionReel(reader, [measurement]))
            self._read()

    def _turn_to(self, measurement: Measurement | None) -> None:
        self.selected = measurement
        self.readings.show_rows([])
        self._describe()
        self._read()

    def _follow_replay(self, measurement: Measurement | None) -> None:
        if self._replaying_all and measurement and not (self.selected and self.selected.number == measurement.number):
            listed = next((each for each in self._measurements if each.number == measurement.number), None)
            if listed is not None:
                self._turn_to(listed)
                self._mark_selected()

    def _describe(self) -> None:
        measurement, lines = self.selected, []
        outcome = self._outcomes.get(measurement.number) if measurement else None
        if measurement is not None and self._assessment is not None:
            lines = describe(outcome, self._assessment.evidence) if outcome else [job_name(measurement.job)]
            lines.append(f"{measurement.job.liquid} {dielectric_text(measurement.job.dielectric)}".strip())
        self.detail.setText("\n".join(lines))
        self.checks.show_rows(check_rows(outcome) if outcome else [])
        self.trace.setEnabled(measurement is not None)

    def _read(self) -> None:
        reader, measurement = self._reader, self.selected
        self._readings.drop()
        if reader is not None and measurement is not None:
            self._readings.ask(lambda: reading_rows_of(reader, measurement), self.readings.show_rows)

    def _trace(self) -> None:
        if self.selected is not None:
            self.followed.emit(Route(measurement=self.selected.number))

    def _replay_all(self) -> None:
        reader, measurements = self._reader, self._measurements
        if reader is not None and self._assessment is not None:
            self._replaying_all = True
            self.tabs.setCurrentWidget(self.player)
            self.player.speed.setCurrentIndex(self.player.speed.findData(100))
            self.player.load(lambda: SessionReel(reader, measurements), play=True, first=measurements[0])
            self._turn_to(measurements[0])
            self._mark_selected()
