"""Every measurement of a session, with its maps, its raw readings and its own checks."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QTabWidget, QWidget

from app.screens.models.background import Background
from app.screens.review.player import Player
from app.screens.review.reels import SessionReel
from app.screens.views.outcome_text import outcome_lines
from app.session.reader import SessionReader
from app.session.sheets import reading_rows
from compliance.assessment.assess import Assessment
from compliance.assessment.catalogue import CATALOGUE
from compliance.assessment.checks import STATUS_NAMES, status_of
from compliance.assessment.outcome import Outcome
from compliance.facts.names import dielectric_text, job_name, pass_name
from compliance.facts.records import Revised
from compliance.measurement.attempt import Measurement
from compliance.rules.exposures import sar_text
from compliance.rules.scaling import is_scaled
from resources.text import tr
from widgets.basics import button, column, holder, label, row
from widgets.check_table import STATUS_TONES
from widgets.filters import Filters, job_tags
from widgets.sar_texts import bound_text
from widgets.text_table import Row, Text, TextTable
from widgets.yardstick import Yardstick, yardstick_for


class MeasurementsTab(QWidget):
    def __init__(self, background: Background) -> None:
        super().__init__()
        self._background = background
        self._reader: SessionReader | None = None
        self._assessment: Assessment | None = None
        self._measurements: list[Measurement] = []
        self._outcomes: dict[int, Outcome] = {}
        self.list, self.detail = TextTable([tr("Measurement"), "W/kg"]), label(wrap=True)
        self.whole = button(tr("Replay the whole test"), self._replay_all)
        self.player = Player(background)
        self.readings = TextTable(
            [tr("Step"), "x (mm)", "y (mm)", "z (mm)", "W/kg", "X (µV)", "Y (µV)", "Z (µV)", "°C", tr("Time")]
        )
        self.checks = TextTable([tr("Status"), tr("Check"), tr("Value"), tr("Limit")])
        self.tabs = QTabWidget()
        for widget, title in (
            (self.player, tr("Maps and replay")),
            (self.readings, tr("Raw readings")),
            (self.checks, tr("Checks")),
        ):
            self.tabs.addTab(widget, title)
        self.filters, self._legend = Filters(), label(tr("The verdict uses the scaled value."), "caption")
        self.filters.changed.connect(self._narrow)
        self.player.yardstick = self._yardstick
        self._left = holder(column(self.filters, (self.list, 1), self._legend, self.detail, self.whole, spacing=6))
        self.setLayout(row(self._left, (self.tabs, 1), margin=6))
        self.list.selected.connect(self._open)
        self.player.moved.connect(self._follow_replay)
        self._replaying_all = False

    def show_session(self, reader: SessionReader, assessment: Assessment) -> None:
        revised = self._assessment and len(self._assessment.history.all(Revised)) != len(
            assessment.history.all(Revised)
        )
        another, self._reader, self._assessment = reader is not self._reader, reader, assessment
        every = list(assessment.history.measurements.values())
        self._measurements = [every[place] for place in self.filters.narrow([job_tags(each.job) for each in every])]
        self._outcomes = {outcome.number: outcome for outcome in assessment.evidence.all}
        self._list(assessment)
        if another or self.list.current_row is None:
            listed = {each.number for each in self._measurements}
            highest = max(
                (outcome for outcome in assessment.singles if outcome.number in listed),
                key=lambda outcome: outcome.sar_10g / assessment.exposure_of(outcome.job.condition).limit_w_per_kg,
                default=None,
            )
            self._select_quietly(
                self._measurements.index(highest.measurement) if highest else len(self._measurements) - 1
            )
            self._open()
        elif revised:
            self._open()
        self.whole.setEnabled(bool(self._measurements))
        whole = len(self._measurements) == len(every)
        self.whole.setText(tr("Replay the whole test") if whole else tr("Replay those listed"))

    def follow(self) -> None:
        """A measurement that is still being made grows."""
        place = self.list.current_row
        growing = (
            place is not None and self._assessment and self._measurements[place] is self._assessment.history.interrupted
        )
        if growing and not self.player.playing and self.player.slider.value() == self.player.slider.maximum():
            self._open()

    def _narrow(self) -> None:
        if self._reader is not None and self._assessment is not None:
            self.list.clear_selection()
            self.show_session(self._reader, self._assessment)

    def _list(self, assessment: Assessment) -> None:
        scaled = assessment.plan is not None and is_scaled(assessment.plan)
        roomy = scaled or any(each.kind != "head" for each in assessment.exposures)
        self._legend.setVisible(scaled)
        self._left.setFixedWidth(440 if roomy else 370)
        self.list.verticalHeader().setDefaultSectionSize((1 + roomy) * self.fontMetrics().height() + 11 - 3 * roomy)
        rows: list[Row] = []
        for each in self._measurements:
            name, outcome = job_name(each.job), self._outcomes.get(each.number)
            mark = "~" * (each.job.purpose == "screen")
            measured = [bound_text(outcome.result.sar_10g, mark) if outcome else ""] if scaled else []
            rows.append(["\n".join(name.rsplit(" · ", 1)) if roomy else name, *measured, self._value(each, assessment)])
        self.list.show_rows(rows, [tr("Measurement"), *([tr("Measured"), tr("Scaled")] if scaled else ["W/kg"])])

    def _yardstick(self, measurement: Measurement | None) -> Yardstick:
        assert self._assessment is not None
        if measurement is None:
            return Yardstick(self._assessment.limit_w_per_kg)
        return yardstick_for(self._assessment, measurement)

    def _value(self, measurement: Measurement, assessment: Assessment) -> Text:
        outcome = self._outcomes.get(measurement.number)
        if outcome is None:
            return Text(tr("unfinished"), "quiet")
        value = sar_text(outcome.sar_10g, assessment.exposure_of(outcome.job.condition).limit_w_per_kg)
        if outcome.superseded:
            return Text(f"({value})", "warning", f"{tr('Superseded')}: {outcome.owed_because}")
        if outcome.owed_because:
            return Text(value, "warning", tr("To be measured again: {reason}", reason=outcome.owed_because))
        if outcome.job.purpose == "screen" and not outcome.failed:
            shown = bound_text(outcome.sar_10g, "~") if outcome.upper_10g is None else bound_text(outcome.upper_10g)
            return Text(shown, hint=tr("Screening"))
        over = outcome.job.condition is not None and not assessment.within_limit(outcome.sar_10g, outcome.job.condition)
        return Text(value, "bad" if outcome.failed or over else "good")

    def _select_quietly(self, place: int) -> None:
        with QSignalBlocker(self.list):
            self.list.select(place)

    def _open(self) -> None:
        reader, assessment, place = self._reader, self._assessment, self.list.current_row
        self._replaying_all = False
        if reader is not None and assessment is not None:
            chosen = [] if place is None else [self._measurements[place]]
            self.player.load((lambda: SessionReel(reader, chosen)) if chosen else None)
            self._describe_selected()

    def _follow_replay(self, measurement: Measurement | None) -> None:
        numbers = [each.number for each in self._measurements]
        shown = numbers.index(measurement.number) if measurement and measurement.number in numbers else None
        if self._replaying_all and shown is not None and shown != self.list.current_row:
            self._select_quietly(shown)
            self._describe_selected()

    def _describe_selected(self) -> None:
        reader, assessment, place = self._reader, self._assessment, self.list.current_row
        if reader is None or assessment is None or place is None:
            return
        measurement = self._measurements[place]
        outcome, liquid = self._outcomes.get(measurement.number), measurement.job.dielectric
        lines = outcome_lines(outcome, assessment.evidence) if outcome else []
        lines.append(f"{measurement.job.liquid} {dielectric_text(liquid)}".strip())
        self.detail.setText("\n".join(lines))
        findings = outcome.findings if outcome else {}
        self.checks.show_rows(
            [
                (Text(tr(STATUS_NAMES[status_of(f)]), STATUS_TONES[status_of(f)]), tr(kind.title), f.value, f.limit)
                for key, kind in CATALOGUE.items()
                if (f := findings.get(key))
            ]
        )
        self._background.submit("readings", lambda: _reading_rows(reader, measurement), self.readings.show_rows)

    def _replay_all(self) -> None:
        reader, measurements = self._reader, self._measurements
        if reader is not None and self._assessment is not None:
            self._replaying_all = True
            self.tabs.setCurrentWidget(self.player)
            self.player.speed.setCurrentIndex(self.player.speed.findData(100))
            self.player.load(lambda: SessionReel(reader, measurements), play=True)


def _reading_rows(reader: SessionReader, measurement: Measurement) -> list[Row]:
    scan = reader.scan(measurement)
    return [
        (
            pass_name(each.started.role, each.started.group),
            *(f"{value:.2f}" for value in (x, y, z)),
            "" if each.started.role == "zero" else f"{sar:.4f}",
            *(f"{value * 1e6:.1f}" for value in volts),
            f"{temperature_c:.2f}",
            f"{reader.history.moment(time_s):%H:%M:%S}",
        )
        for each in scan.passes
        for x, y, z, sar, *volts, temperature_c, time_s in reading_rows(scan, [each])
    ]
