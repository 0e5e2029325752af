"""The matrix of 4(2)b and d, by exposure: a row for each band, mode and way of use, a column for each position."""

import re

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView

from compliance.assessment.assess import Assessment
from compliance.assessment.matrix import Cell
from compliance.assessment.needs import Need
from compliance.facts.names import exposure_name, place_name, transmit_antenna_name, use_name
from compliance.rules.exposures import Exposure, head_exposure, sar_text
from resources.text import tr
from widgets.filters import Filters, need_tags
from widgets.sar_texts import bound_text
from widgets.text_table import Row, Text, TextTable


def need_text(need: Need, measuring: Cell | None, exposure: Exposure) -> Text:
    """A scaled value has the measured one under it."""
    outcome, limit = need.outcome, exposure.limit_w_per_kg
    if measuring is not None and need.cell == measuring:
        return Text("", "accent", tr("Being measured"))
    if outcome is None and need.screening is not None:
        if need.bounded:
            return Text(
                bound_text(need.screening.upper_10g or 0, decimals=2), hint=tr("Bounded by screening, under 4(2)a")
            )
        return Text(
            bound_text(need.screening.sar_10g, "~", 2), "quiet", tr("Screened; the full procedure is still to come")
        )
    if outcome is None:
        return Text("", "quiet", tr("Not yet done"))
    sar = outcome.sar_10g
    deciding = sar_text(sar, limit)
    value = f"{deciding}\n({sar_text(outcome.result.sar_10g)})" if outcome.scaling.stated else deciding
    if outcome.owed_because:
        return Text(value, "warning", tr("To be measured again: {reason}", reason=outcome.owed_because))
    if outcome.failed or sar > limit:
        return Text(value, "bad", tr("A check failed") if outcome.failed else tr("Over the limit"))
    return Text(value, "good", f"{need.cell.name}: {deciding} W/kg", bold=sar >= exposure.further_from_w_per_kg)


class MeasurementMatrix(TextTable):
    """Each exposure has its own positions, so the header is that of the rows at the top."""

    def __init__(self) -> None:
        super().__init__(_headings(head_exposure(), alone=True), by_cell=True)
        self.setProperty("role", "matrix")
        self.ensurePolished()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.filters = Filters()
        self.filters.changed.connect(self.clear_selection)
        # By row. One that heads an exposure has no needs.
        self._needs: list[list[Need | None]] = []
        self._headings: list[list[str]] = []
        self._followed: Cell | None = None
        self.verticalScrollBar().valueChanged.connect(self._show_heading)

    @property
    def current_need(self) -> Need | None:
        index = self.currentIndex()
        return self._needs[index.row()][index.column() - 1] if index.isValid() and index.column() else None

    def show_assessment(self, assessment: Assessment, measuring: Cell | None) -> None:
        families = self._families(assessment)
        shown = [each for each in assessment.exposures if each.name in families]
        width = max(len(each.places) for each in shown or assessment.exposures)
        rows: list[Row] = []
        self._needs, self._headings = [], []
        for exposure in shown:
            places = [*exposure.places, *[None] * (width - len(exposure.places))]
            headings = _headings(exposure, alone=len(assessment.exposures) == 1)
            headings += [""] * (width + 1 - len(headings))
            if rows:
                rows.append([Text(heading, bold=True) for heading in headings])
                self._needs.append([None] * width)
            for name, family in families[exposure.name]:
                by_place = {(need.cell.condition.side, need.cell.condition.position): need for need in family}
                needs = [by_place.get(place) if place else None for place in places]
                rows.append([name, *(need_text(need, measuring, exposure) if need else "" for need in needs)])
                self._needs.append(needs)
            self._headings += [headings] * (len(rows) - len(self._headings))
        lines = max((str(row[0]).count("\n") + 1 for row in rows), default=2)
        self.verticalHeader().setDefaultSectionSize(lines * self.fontMetrics().height() + (8 if rows[8:] else 18))
        reshaped = rows and self.model().columnCount() != width + 1
        self.show_rows(rows, self._headings[0] if reshaped else None)
        self._follow(measuring)
        self._show_heading()

    def _families(self, assessment: Assessment) -> dict[str, list[tuple[str, list[Need]]]]:
        """By exposure, each with its row's name, in the order of the plan's bands and modes."""
        needs = [need for need in assessment.needs if need.at_centre]
        tags = need_tags(needs, assessment.plan)
        modes: dict[tuple[str, ...], dict[tuple[str, ...], list[Need]]] = {}
        for place in self.filters.narrow(tags):
            band, mode, state, antenna, exposure = needs[place].cell.family
            uses = modes.setdefault((exposure, band, mode, tags[place].antennas[0]), {})
            uses.setdefault((state, antenna), []).append(needs[place])
        families: dict[str, list[tuple[str, list[Need]]]] = {}
        for (exposure, band, mode, antenna), uses in modes.items():
            for use, family in uses.items():
                name = "\n".join([*_row_name(band, mode, antenna), *use_name(*use).split(", ")]).strip()
                families.setdefault(exposure, []).append((name, family))
        return families

    def _follow(self, measuring: Cell | None) -> None:
        if measuring is not None and measuring != self._followed:
            for place, needs in enumerate(self._needs):
                if any(need and need.cell == measuring for need in needs):
                    self.scrollTo(self.model().index(place, 0))
        self._followed = measuring

    def _show_heading(self) -> None:
        if self._headings:
            wanted = self._headings[min(self.verticalScrollBar().value(), len(self._headings) - 1)]
            if wanted != self._model.headers and len(wanted) == len(self._model.headers):
                self._model.headers = wanted
                self._model.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(wanted) - 1)

    def _fit(self) -> None:
        """Values are never cut short; a long name gives way."""
        count, room_px = len(self._wanted_px) - 1, self.viewport().width()
        value_px = self.fontMetrics().horizontalAdvance("✓ < 0.01") + 9
        first_px = max(min(self._wanted_px[0], room_px - count * value_px), 64)
        self.setColumnWidth(0, first_px)
        for place in range(count):
            self.setColumnWidth(place + 1, (room_px - first_px) // count)


def _row_name(band: str, mode: str, antenna: str) -> tuple[str, str]:
    """Without what was added to the mode's name to tell it apart, which the block and the first line say."""
    mode = re.sub(r" \[[^\]]*\]$", "", mode)
    if not antenna:
        return band, mode
    return f"{band} · {transmit_antenna_name(antenna)}", mode.removesuffix(f" ({antenna})")


def _headings(exposure: Exposure, alone: bool) -> list[str]:
    limit = tr("limit {limit:g} W/kg", limit=exposure.limit_w_per_kg)
    gap = f", {exposure.gap_mm:g} mm" * (exposure.kind != "head")
    corner = "W/kg" if alone and exposure.kind == "head" else f"{exposure_name(exposure.name)}{gap}\n{limit}"
    return [corner, *(place_name(*place).replace(" ", "\n") for place in exposure.places)]
