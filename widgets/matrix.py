"""The matrix of 4(2)b and d: a row for each band, mode and way of use, a column for each position."""

from collections.abc import Sequence

from compliance.assessment.matrix import Cell
from compliance.assessment.needs import Need
from compliance.facts.names import place_name, use_name
from compliance.rules.exposures import head_exposure, sar_text
from resources.text import tr
from widgets.sar_texts import bound_text
from widgets.text_table import Text, TextTable

_PLACES = head_exposure().places


def need_text(need: Need, measuring: Cell | None, limit_w_per_kg: float) -> Text:
    outcome = need.outcome
    if need.cell == measuring:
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
    value = sar_text(outcome.sar_10g, limit_w_per_kg)
    if outcome.owed_because:
        return Text(value, "warning", tr("To be measured again: {reason}", reason=outcome.owed_because))
    if outcome.failed or outcome.sar_10g > limit_w_per_kg:
        return Text(value, "bad", tr("A check failed") if outcome.failed else tr("Over the limit"))
    return Text(
        value, "good", f"{need.cell.name}: {value} W/kg", bold=outcome.sar_10g >= head_exposure().further_from_w_per_kg
    )


class MeasurementMatrix(TextTable):
    def __init__(self) -> None:
        super().__init__(["W/kg", *(place_name(*place).replace(" ", "\n") for place in _PLACES)], by_cell=True)
        self.setProperty("role", "matrix")
        self.ensurePolished()
        self._needs: list[list[Need]] = []

    @property
    def current_need(self) -> Need | None:
        index = self.currentIndex()
        return self._needs[index.row()][index.column() - 1] if index.isValid() and index.column() else None

    def show_needs(self, needs: Sequence[Need], measuring: Cell | None, limit_w_per_kg: float) -> None:
        families: dict[tuple[str, ...], list[Need]] = {}
        for need in needs:
            if need.at_centre:
                families.setdefault(need.cell.family, []).append(need)
        bands = list(dict.fromkeys(family[:2] for family in families))
        ordered = sorted(families, key=lambda family: bands.index(family[:2]))
        self._needs = [families[family] for family in ordered]
        names = [f"{band}\n{mode}\n{use_name(*use).replace(', ', chr(10))}".strip() for band, mode, *use in ordered]
        lines = max((name.count("\n") + 1 for name in names), default=2)
        self.verticalHeader().setDefaultSectionSize(lines * self.fontMetrics().height() + 18)
        self.show_rows(
            [
                [name, *(need_text(need, measuring, limit_w_per_kg) for need in row)]
                for name, row in zip(names, self._needs, strict=True)
            ]
        )
