"""Changes and corrections as a table, in the words that the report uses too."""

from PySide6.QtWidgets import QWidget

from compliance.assessment.assess import Assessment
from compliance.facts.records import Difference
from compliance.history.dependence import fact_name
from compliance.history.differences import value_text
from compliance.review.revisions import RevisionLine, revisions_of, sense_name
from resources.text import tr
from widgets.basics import column, label
from widgets.text_table import Row, Text, TextTable


def difference_cells(difference: Difference) -> tuple[str, str, str]:
    """Its name, its old value and its new one."""
    return fact_name(difference.fact, difference.keys), value_text(difference.old), value_text(difference.new)


def revision_effect(line: RevisionLine) -> str:
    return line.effect + ("; " + tr("it lowered a value or lifted a failure")) * line.favourable


def revision_headers() -> list[str]:
    return [tr("Time"), tr("What"), tr("Old value"), tr("New value"), tr("By"), tr("Reason"), tr("Effect")]


def revision_rows(line: RevisionLine) -> list[list[str]]:
    """One for each difference. What they share stands in the first alone."""
    rows: list[list[str]] = []
    for difference in line.differences:
        name, old, new = difference_cells(difference)
        time, *signature = [""] * 4 if rows else [line.time, line.by, line.reason, revision_effect(line)]
        rows.append([time, f"{sense_name(difference.sense)}\n{name}", old, new, *signature])
    return rows


class RevisionTable(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.table = TextTable(revision_headers(), when_empty=tr("Nothing was changed or corrected in this test."))
        self.table.setWordWrap(True)
        self.table.setShowGrid(True)
        self.table.horizontalHeader().sectionResized.connect(self._fit_rows)
        remark = tr("A change is true from then on. A correction was true all along. The old value stays on record.")
        self.setLayout(column((self.table, 1), label(remark, "caption", wrap=True), margin=6))

    def show_assessment(self, assessment: Assessment) -> None:
        rows: list[Row] = [
            [*cells, Text(effect, "warning") if effect and line.favourable else effect]
            for line in revisions_of(assessment)
            for *cells, effect in revision_rows(line)
        ]
        self.table.show_rows(rows)
        self._fit_rows()

    def _fit_rows(self) -> None:
        """With a line to spare: Qt measures without the cells' padding, and would cut the last line off."""
        for place in range(len(self.table.rows)):
            self.table.setRowHeight(place, self.table.sizeHintForRow(place) + self.fontMetrics().height() + 4)
