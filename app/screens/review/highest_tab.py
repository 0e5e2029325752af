"""The highest value by exposure, band and transmit antenna."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.assessment.combinations import Combination
from compliance.facts.names import condition_name, exposure_name, method_name, transmit_antenna_name
from compliance.history.numbering import measurement_numbers
from compliance.review.derivation import liquid_and_scaling
from compliance.review.description import standing_text
from compliance.review.highest import Highest, highest_values
from compliance.review.issued import unsettled_exposures
from compliance.review.links import Replay, Route
from compliance.rules.exposures import sar_text, upper_text
from resources.text import tr
from widgets.basics import column, label
from widgets.filters import Filters, Tags
from widgets.text_table import Row, Text, TextTable


class HighestTab(QWidget):
    followed = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._reader: SessionReader | None = None
        self._lines: list[tuple[Tags, Row]] = []
        headers = [tr("Exposure"), tr("Band"), tr("Antenna"), tr("No."), tr("Where it is highest"), tr("Measured")]
        headers += [tr("Reported SAR"), tr("Of the limit"), tr("Screened only"), tr("Still owed")]
        self.filters = Filters()
        self.table = TextTable(headers, when_empty=tr("Nothing measured yet"), wrap=True)
        self.filters.changed.connect(self._narrow)
        self.table.followed.connect(self.followed)
        key = tr(
            "In W/kg over 10 g. Bold: the exposure's result. Screened only: the highest bound, and how many there are. "
            "Click a value to trace it."
        )
        self.setLayout(column(self.filters, (self.table, 1), label(key, "caption", wrap=True), spacing=6, margin=6))

    def show_session(self, reader: SessionReader, assessment: Assessment) -> None:
        if reader is not self._reader:
            self._reader = reader
            self.filters.reset()
            self.table.clear_selection()
        numbers, unsettled = measurement_numbers(assessment.history), unsettled_exposures(assessment)
        self._lines = [
            (Tags((each.result.exposure.name,), each.bands, each.antennas), _row(each, numbers, unsettled))
            for each in highest_values(assessment)
        ]
        self._list()

    def _narrow(self) -> None:
        self.table.clear_selection()
        self._list()

    def _list(self) -> None:
        self.table.show_rows([self._lines[place][1] for place in self.filters.narrow([t for t, _ in self._lines])])


def _row(line: Highest, numbers: dict[int, str], unsettled: set[str]) -> Row:
    exposure, screened = line.result.exposure, line.screened
    bound = tr("no bound") if line.upper_10g is None else upper_text(line.upper_10g)
    return (
        exposure_name(exposure.name),
        " + ".join(line.bands),
        ", ".join(map(transmit_antenna_name, line.antennas)) or "–",
        *_value_cells(line, numbers, exposure.name in unsettled),
        Text(f"{bound} ({line.screened_count})", link=Route.to(screened) if screened else None)
        if line.screened_count
        else "–",
        Text(str(line.owed), "warning") if line.owed else "–",
    )


def _value_cells(line: Highest, numbers: dict[int, str], unsettled: bool) -> Row:
    case, reported, limit = line.case, line.reported_sar_10g, line.result.exposure.limit_w_per_kg
    if case is None or case.sar_10g is None or reported is None:
        return "", tr("not measured in full"), "–", "–", "–"
    held = case.condition if isinstance(case, Combination) else case.job.condition
    place = condition_name(held).removeprefix(f"{exposure_name(held.exposure)}: ") if held else ""
    if isinstance(case, Combination):
        number, caution = (
            Text(""),
            tr("Not settled yet") if not case.settled or (unsettled and reported > limit) else "",
        )
        where = f"{tr('Sent together')} ({method_name(case.method)}) · {place}"
    else:
        number, caution = Text(numbers[case.number], link=Replay(case.number)), standing_text(case)
        where = " · ".join(filter(None, [case.job.signal.mode, f"{case.job.signal.frequency_mhz:g} MHz", place]))
    for_liquid, for_scaling = liquid_and_scaling(case)
    share, worst = f"{reported / limit:.0%}", case is line.result.worst_case
    return (
        number,
        Text(f"{where}\n{caution}", "warning") if caution else where,
        Text(
            sar_text(case.sar_10g / for_liquid / for_scaling),
            link=Route.to(case, "combination" if isinstance(case, Combination) else "cube"),
        ),
        Text(sar_text(reported, limit), bold=worst, link=Route.to(case)),
        Text(
            share, "bad" if reported > limit and not (unsettled and isinstance(case, Combination)) else None, bold=worst
        ),
    )
