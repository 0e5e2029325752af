"""Two measurements side by side, from this session or others, with their difference."""

from dataclasses import dataclass, replace
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QSizePolicy, QWidget

from app.screens.models.background import Background
from app.screens.parts.dialogs import file_to_open
from app.screens.parts.errand import Errand
from app.screens.review.measurement_rows import list_rows
from app.session.chain import require_intact
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.assessment.outcome import Outcome
from compliance.facts.names import job_name
from compliance.rules.exposures import DETECTION_LIMIT_W_PER_KG, Exposure, sar_text
from resources.text import tr
from widgets.basics import button, column, label, row
from widgets.file_picture import difference_of, mirrored
from widgets.heat_map import HeatMap
from widgets.map_row import MapRow
from widgets.measurement_picture import picture_of
from widgets.plot import name_subject
from widgets.scan_picture import AWAITED, BLANK, MapPicture


@dataclass(frozen=True, eq=False)
class _Choice:
    path: Path
    outcome: Outcome
    exposure: Exposure


class _Picker(QWidget):
    chosen = Signal()

    def __init__(self, name: str, background: Background) -> None:
        super().__init__()
        self._errand = Errand(background)
        self._choices: list[_Choice] = []
        # It lists a session other than the one under review.
        self.elsewhere = False
        self.measurement, self._session = QComboBox(), label(role="caption")
        for each in (self.measurement, self._session):
            each.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.measurement.setAccessibleName(name)
        self.measurement.setMaxVisibleItems(20)
        self.measurement.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        # Otherwise the list is as tall as the screen, and measures every line.
        self.measurement.setStyleSheet("combobox-popup: 0;")
        self.measurement.activated.connect(self.chosen)
        picking = row(
            label(name, "heading"), (self.measurement, 1), button(tr("Another session…"), self._choose_session)
        )
        self.setLayout(column(picking, self._session, spacing=2))

    @property
    def choice(self) -> _Choice | None:
        return self._choices[self.measurement.currentIndex()] if self._choices else None

    def start_afresh(self) -> None:
        self._errand.drop()
        self._choices, self.elsewhere = [], False

    def offer(self, path: Path, assessment: Assessment, place: int = 0) -> None:
        """What was chosen in this session stays chosen."""
        before = self.choice
        outcomes = [
            o
            for o in assessment.evidence.all
            if o.job.purpose in ("device", "single", "system_check") and o.result.zooms
        ]
        outcomes.sort(key=lambda outcome: outcome.job.purpose == "system_check")
        self._choices = [_Choice(path, outcome, assessment.exposure_of(outcome.job.condition)) for outcome in outcomes]
        rows = list_rows(assessment)
        names = ["{}  {}".format(*rows[o.number]) + f" ({tr('Superseded')})" * o.superseded for o in outcomes]
        kept = (
            at
            for at, each in enumerate(outcomes)
            if before and (before.path, before.outcome.number) == (path, each.number)
        )
        if names != [self.measurement.itemText(at) for at in range(self.measurement.count())]:
            self.measurement.clear()
            self.measurement.addItems(names)
        self.measurement.setCurrentIndex(next(kept, min(place, len(outcomes) - 1)))
        self._session.setText(path.name + f" ({tr('simulated')})" * assessment.history.simulated)

    def open_session(self, path: Path) -> None:
        def assess() -> Assessment:
            require_intact(path)
            with SessionReader.open(path) as reader:
                assessment = Assessment(reader.history)
            list_rows(assessment)
            return assessment

        def show(assessment: Assessment) -> None:
            self.elsewhere = True
            self.offer(path, assessment)
            self.chosen.emit()

        self._errand.ask(assess, show)

    def _choose_session(self) -> None:
        if path := file_to_open(self, tr("Session"), "*.sar", self.choice.path.parent if self.choice else None):
            self.open_session(path)


class CompareTab(QWidget):
    def __init__(self, background: Background) -> None:
        super().__init__()
        self._errand = Errand(background)
        self._reader: SessionReader | None = None
        self._drawn: object = None
        self.first, self.second = _Picker("A", background), _Picker("B", background)
        self.maps, self.difference, self.figures = (
            MapRow(),
            HeatMap("B − A", signed=True),
            label(role="heading", wrap=True),
        )
        for picker in (self.first, self.second):
            picker.chosen.connect(self._compare)
        self.maps.decibels_switched.connect(self.difference.show_in_decibels)
        self.difference.decibels_switched.connect(self.maps.show_in_decibels)
        pictures = row((self.maps, 2), (self.difference, 1))
        self.setLayout(column(row(self.first, self.second, spacing=24), (pictures, 1), self.figures, margin=6))

    def show_session(self, reader: SessionReader, assessment: Assessment) -> None:
        another, self._reader = reader is not self._reader, reader
        for place, picker in enumerate((self.first, self.second)):
            if another:
                picker.start_afresh()
            if not picker.elsewhere:
                picker.offer(reader.path, assessment, place)
        self._compare()

    def _compare(self) -> None:
        first, second = self.first.choice, self.second.choice
        if first is None or second is None:
            self._drawn = None
            self._errand.drop()
            self._show(BLANK, BLANK, BLANK)
            self.figures.setText(tr("No finished measurement to compare."))
            return
        flipped = {first.outcome.job.section, second.outcome.job.section} == {"left", "right"}
        a, b = first.outcome.sar_10g, second.outcome.sar_10g
        figures = f"10 g: A {sar_text(a)} W/kg, B {sar_text(b)} W/kg"
        if min(a, b) >= DETECTION_LIMIT_W_PER_KG:
            figures += f", B − A {b - a:+.3f} W/kg ({100 * (b / a - 1):+.1f} %)"
        if any(each.outcome.scaling.stated or each.exposure.kind != "head" for each in (first, second)):
            figures = "\n".join([f"A: {_standing(first)}", f"B: {_standing(second)}", figures])

        def pictures() -> tuple[MapPicture, MapPicture, MapPicture]:
            one, other = _area_of(first), mirrored(_area_of(second)) if flipped else _area_of(second)
            between = difference_of(one.image, other.image) if one.image and other.image else BLANK
            return one, other, replace(between, source=one.source)

        note = " · " + tr("B is mirrored to match A's side") if flipped else ""
        self.figures.setText(figures + note)
        named = (
            f"{name}: {each.path.name} · {job_name(each.outcome.job)}"
            for name, each in zip("AB", (first, second), strict=True)
        )
        name_subject(self, "\n".join(named))
        if self._drawn != (
            wanted := [(each.path, each.outcome.number, each.outcome.result) for each in (first, second)]
        ):
            self._drawn = wanted
            self._show(AWAITED, AWAITED, AWAITED)
            self._errand.ask(pictures, lambda found: self._show(*found))

    def _show(self, first: MapPicture, second: MapPicture, difference: MapPicture) -> None:
        self.maps.show_pictures({"A": first, "B": second})
        self.difference.show_picture(difference)


def _standing(choice: _Choice) -> str:
    outcome, limit = choice.outcome, choice.exposure.limit_w_per_kg
    parts = [f"{tr('Measured')} {sar_text(outcome.result.sar_10g)} W/kg"]
    if outcome.scaling.stated:
        parts.append(tr("scaled {sar} W/kg, which the verdict uses", sar=sar_text(outcome.sar_10g, limit)))
    if outcome.job.condition is not None:
        share = tr("{share:.0%} of the limit of {limit:g} W/kg", share=outcome.sar_10g / limit, limit=limit)
        parts.append("✕ " * (outcome.sar_10g > limit) + share)
    return " · ".join(parts)


def _area_of(choice: _Choice) -> MapPicture:
    with SessionReader.open(choice.path) as reader:
        area = picture_of(reader.scan(choice.outcome.measurement), finished=True).area
    return replace(area, shell=(), scanned=(), landmarks=(), points_mm=None, numbered=False)
