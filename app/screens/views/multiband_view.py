"""The table of methods and the maps of one condition, for the wizard and for review."""

from typing import get_args

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from app.pictures.worst_case import combination_pictures
from app.screens.models.background import Background
from app.screens.parts.errand import Errand
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.assessment.combinations import Combination
from compliance.facts.base import Method
from compliance.facts.names import method_name
from compliance.review.issued import unsettled_exposures
from compliance.rules.exposures import sar_text
from compliance.rules.scaling import is_scaled
from compliance.schedule.advice import maximum_test_text
from resources.retranslation import retranslated
from resources.text import tr
from widgets.basics import column, label, row
from widgets.choice_text import choice_names
from widgets.filters import Filters, Tags
from widgets.map_row import MapRow
from widgets.sar_texts import bound_text
from widgets.scan_picture import AWAITED, BLANK
from widgets.text_table import Row, Text, TextTable

_FEW_CONDITIONS = 8


class MultibandView(QWidget):
    def __init__(self, background: Background) -> None:
        super().__init__()
        self._errand = Errand(background)
        self._reader: SessionReader | None = None
        self._combinations: list[Combination] = []
        self._drawn: object = None
        self.maps, self.remarks = MapRow(), label(wrap=True)
        methods = [f"5({number}) {method_name(name)}" for number, name in enumerate(get_args(Method), 1)]
        self.table = TextTable([tr("Condition"), tr("Bands alone"), *methods])
        self.table.selected.connect(self._show_selected)
        self.filters, self._scaled = Filters(), label(tr("Scaled values, which the verdict uses."), "caption")
        self.filters.changed.connect(self._narrow)
        self._assessment: Assessment | None = None
        self.setLayout(column((self.maps, 5), row((self.filters, 1), self._scaled), (self.table, 2), self.remarks))

    @property
    def selected(self) -> Combination | None:
        return None if self.table.current_row is None else self._combinations[self.table.current_row]

    def show_session(self, reader: SessionReader | None, assessment: Assessment) -> None:
        def allowed(combination: Combination) -> float:
            return assessment.exposure_of(combination.condition).limit_w_per_kg / assessment.raising_factor

        if reader is not self._reader:
            self.table.clear_selection()
        self._assessment, self._reader, every = assessment, reader, assessment.combinations
        self._combinations = [every[place] for place in self.filters.narrow([_tags(each) for each in every])]
        self._scaled.setVisible(assessment.plan is not None and is_scaled(assessment.plan))
        rows_in_view = 7 if len(every) > _FEW_CONDITIONS else 4
        self.table.setMinimumHeight((rows_in_view + 1) * self.table.verticalHeader().defaultSectionSize() + 6)
        unsettled = assessment.open_excess if unsettled_exposures(assessment) else []
        self.table.show_rows([_row(each, allowed(each), each in unsettled) for each in self._combinations])
        if self.table.current_row is None and self._combinations:
            nearest = max(self._combinations, key=lambda each: (each.sar_10g or 0) / allowed(each))
            self.table.select(self._combinations.index(nearest))
        self._show_selected()

    def showEvent(self, event: QShowEvent) -> None:
        # Once it has its size.
        QTimer.singleShot(0, self, lambda: self.table.scrollTo(self.table.currentIndex()))

    def _narrow(self) -> None:
        if self._assessment is not None:
            self.table.clear_selection()
            self.show_session(self._reader, self._assessment)
            self.table.selected.emit()

    def _show_selected(self) -> None:
        selected, reader = self.selected, self._reader
        if selected is None or selected.missing or reader is None:
            self._drawn = None
            self._errand.drop()
            missing = ", ".join(selected.missing) if selected and selected.upper_sum is None else ""
            self.remarks.setText(tr("Not yet measured in this condition: {bands}", bands=missing) if missing else "")
            self.maps.show_pictures({tr("SAR at the shell"): BLANK})
            return
        warnings = [retranslated(warning) for result in selected.results.values() for warning in result.warnings]
        names = " + ".join(choice_names(selected))
        deciding = (
            tr("The worst choice of mode and frequency: {choice}.", choice=names)
            if selected.settled
            else tr("Not settled yet. Shown here: {choice}.", choice=names)
        )
        used = selected.used.values()
        if any(outcome.scaling.stated for outcome in used):
            values = ", ".join(sar_text(outcome.result.sar_10g) for outcome in used)
            deciding += " " + tr("As measured: {values} W/kg.", values=values)
        self.remarks.setText(" ".join(filter(None, [names and deciding, maximum_test_text(selected), *warnings])))
        if self._drawn != (wanted := (reader, selected.choice and selected.choice.inputs, selected.results)):
            self._drawn = wanted
            # The maps of another condition must not stand above this one's figures.
            self.maps.show_pictures(dict.fromkeys([*selected.bands, tr("SAR at the shell")], AWAITED))
            self._errand.ask(lambda: combination_pictures(selected, reader), self.maps.show_pictures)


def _tags(combination: Combination) -> Tags:
    measured = (outcome.job.signal.transmit_antenna for own in combination.candidates.values() for outcome in own)
    return Tags((combination.condition.exposure,), combination.bands, (*combination.transmit_antennas, *measured))


def _row(combination: Combination, highest_allowed: float, unsettled: bool) -> Row:
    cells: list[str | Text] = [
        combination.name,
        Text(combination.alone_text, hint="\n".join(choice_names(combination))),
    ]
    if combination.upper_sum is not None:
        return [
            *cells,
            Text(bound_text(combination.upper_sum), hint=tr("Bounded by screening, under 4(2)a")),
            "–",
            "–",
            "–",
        ]
    for method in get_args(Method):
        result, in_use = combination.results.get(method), method == combination.method
        if result is None:
            cells.append(Text(tr("in use, to come"), "quiet") if in_use else "–")
        elif result.sar_10g is None:
            cells.append(
                Text(tr("does not apply"), "warning" if in_use else None, retranslated(" ".join(result.warnings)))
            )
        elif in_use and unsettled:
            text = tr("{value}, not settled yet", value=sar_text(result.sar_10g, highest_allowed))
            cells.append(Text(text, "warning", bold=True))
        elif in_use:
            text = tr("{sar} in use", sar=sar_text(result.sar_10g, highest_allowed))
            cells.append(Text(text, "bad" if result.sar_10g > highest_allowed else "good", bold=True))
        else:
            cells.append(sar_text(result.sar_10g))
    return cells
