"""A value, step by step down to one reading's volts."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar, cast

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QListWidget, QWidget

from app.pictures.worst_case import combination_pictures
from app.screens.models.background import Background
from app.screens.parts.errand import Errand
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.basics.arrays import floats
from compliance.review.links import Route
from compliance.review.trace.trail import Trail, trail_of
from resources.text import tr
from widgets.basics import column, holder, label, row
from widgets.depth_plot import DepthPlot
from widgets.fit_plot import FitPlot
from widgets.heat_map import HeatMap
from widgets.measurement_picture import picture_of
from widgets.plot import Plot, name_subject, switch_together
from widgets.scan_picture import BLANK, MapPicture, PeakPicture, ScanPicture
from widgets.sheets_view import SheetsView

Made = TypeVar("Made", bound=Plot)


@dataclass(frozen=True, eq=False)
class _Found:
    trail: Trail
    scan: ScanPicture
    # With the reading that is followed.
    marked: MapPicture
    summed: MapPicture


class TraceTab(QWidget):
    followed = Signal(object)

    def __init__(self, background: Background) -> None:
        super().__init__()
        self._errand = Errand(background)
        self._session: tuple[SessionReader, Assessment] | None = None
        self._found: _Found | None = None
        self.route, self._followed_to = Route(), 0
        self.steps = QListWidget()
        self.steps.setProperty("role", "steps")
        self.steps.setFixedWidth(232)
        self.steps.setAccessibleName(tr("Trace"))
        self.steps.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.steps.setStyleSheet("QListWidget { font-size: 10.5pt; } QListWidget::item { padding: 3px 6px; }")
        self.steps.currentRowChanged.connect(self._choose_step)
        self.subject, self.caution = label(role="heading", wrap=True), label(tone="warning", wrap=True)
        self.explanation, self.sheets = label(wrap=True), SheetsView()
        self.sheets.followed.connect(self.followed)
        # Each is built when a step first needs it.
        self.plots: dict[str, Plot] = {}
        self._plots = column(spacing=6)
        self._pictures = holder(self._plots)
        words = column(self.subject, self.caution, self.explanation, spacing=2)
        self.setLayout(row(self.steps, (column(words, (row((self.sheets, 11), (self._pictures, 8)), 1)), 1), margin=6))

    @property
    def trail(self) -> Trail | None:
        return self._found.trail if self._found else None

    def show_session(self, reader: SessionReader, assessment: Assessment) -> None:
        another = self._session is None or self._session[0] is not reader
        self._session = reader, assessment
        if another:
            self._show(None)
        self.show_link(Route() if another else self.route, afresh=False)

    def show_link(self, route: Route, afresh: bool = True) -> None:
        if self._session is None:
            return
        reader, assessment = self._session
        self.route = route
        if afresh and not self._is_near(route):
            self._show(None)
        self._errand.ask(lambda: _follow(reader, assessment, route), self._show)

    def follow(self, last_record: int) -> None:
        """A measurement that is still being made grows."""
        growing = self._session[1].history.interrupted if self._session else None
        if (
            growing
            and growing.number == self.route.measurement
            and last_record != self._followed_to
            and not self._errand.awaited
        ):
            self._followed_to = last_record
            self.show_link(self.route, afresh=False)

    def _is_near(self, route: Route) -> bool:
        """Within the measurement on show, so that what is shown meanwhile still belongs to its title."""
        shown = self.trail.route if self.trail else None
        return bool(
            shown
            and route.measurement
            and (route.measurement, route.combination) == (shown.measurement, shown.combination)
        )

    def _show(self, found: _Found | None) -> None:
        self._found = found
        rungs = found.trail.rungs if found else []
        levels = [rung.level for rung in rungs]
        with QSignalBlocker(self.steps):
            self.steps.clear()
            self.steps.addItems(
                [
                    f"{'↓ ' * bool(place)}{rung.title}\n{'   ' * bool(place)}{rung.value}"
                    for place, rung in enumerate(rungs)
                ]
            )
            self.steps.setCurrentRow(levels.index(self.route.level) if self.route.level in levels else 0)
        self._show_step()

    def _choose_step(self, place: int) -> None:
        if self.trail is not None and place >= 0:
            self.route = replace(self.route, level=self.trail.rungs[place].level)
            self._show_step()

    def _show_step(self) -> None:
        found = self._found
        if found is None or not found.trail.rungs:
            self.subject.clear()
            self.caution.hide()
            self.explanation.setText(
                tr("There is no value to follow yet.") if found else tr("Working from the raw volts…")
            )
            self.sheets.show_sheets([])
            self._pictures.hide()
            return
        trail, rung = found.trail, found.trail.rungs[self.steps.currentRow()]
        together = trail.combination if rung.level in ("reported", "combination") else None
        before = self.subject.text(), self.explanation.text()
        self.subject.setText(together.name if together else trail.subject)
        name_subject(self, self.subject.text())
        self.caution.setText(f"! {trail.caution}")
        self.caution.setVisible(bool(trail.caution) and not together)
        self.explanation.setText(rung.explanation)
        if before != (self.subject.text(), self.explanation.text()):
            self.sheets.start_afresh()
        self.sheets.show_sheets(rung.sheets)
        self._draw(found, rung.level, together is not None)

    def _draw(self, found: _Found, level: str, together: bool) -> None:
        scan, place = found.scan, found.trail.route.peak
        peak: PeakPicture | ScanPicture = scan.peaks[place] if place is not None and place < len(scan.peaks) else scan
        area = tr("Screening: estimated map") if scan.estimated else tr("Area scan")
        shown: list[Plot] = []
        if together:
            shown += [self._map(tr("The bands' maps, added"), found.summed)] if found.summed.image else []
        elif level == "cube" and peak.depth is not None:
            shown += [self._map(tr("Zoom scan: first layer"), peak.layer, zoom=True)]
            shown += [decay := self._plot("decay", DepthPlot)]
            decay.show_picture(peak.depth)
        elif level == "scan" and peak.fit is not None:
            shown += [fit := self._plot("fit", FitPlot)]
            fit.show_picture(peak.fit)
        elif scan.only != "zoom":
            shown += [self._map(area, found.marked if level in ("scan", "volts") else scan.area)]
        for plot in self.plots.values():
            plot.setVisible(plot in shown)
        self._pictures.setVisible(bool(shown))

    def _map(self, title: str, picture: MapPicture, zoom: bool = False) -> HeatMap:
        labels = (tr("Along (mm)"), tr("Across (mm)")) if zoom else ()
        heat_map = self._plot("layer" if zoom else "area", lambda: HeatMap("", *labels))
        heat_map.title.setText(title)
        heat_map.show_picture(picture)
        return heat_map

    def _plot(self, name: str, make: Callable[[], Made]) -> Made:
        if name not in self.plots:
            made = make()
            for other in self.plots.values():
                made.show_in_decibels(other.in_decibels)
                switch_together([made, other])
            self.plots[name] = made
            self._plots.addWidget(made, 1)
        return cast(Made, self.plots[name])


def _follow(reader: SessionReader, assessment: Assessment, route: Route) -> _Found:
    trail = trail_of(assessment, route, reader.scan)
    scan, combination = trail.scan, trail.combination
    measurement = assessment.history.measurements.get(trail.route.measurement or 0)
    picture = picture_of(scan, bool(measurement.finished)) if scan and measurement else ScanPicture()
    readings = (entry for each in (scan.passes if scan else ()) for entry in each.readings)
    place_mm = next((floats(e.record.sensor_mm[:2]) for e in readings if e.number == trail.route.reading), None)
    summable = combination is not None and combination.choice is not None and not combination.missing
    summed = list(combination_pictures(combination, reader).values())[-1] if combination and summable else BLANK
    return _Found(trail, picture, replace(picture.area, probe_mm=place_mm), summed)
