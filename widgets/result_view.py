"""A test's result: the verdict, how the reported value came about, the worst case, and every check."""

from PySide6.QtWidgets import QLabel, QWidget

from compliance.assessment.assess import Assessment
from compliance.assessment.combinations import Combination
from compliance.review.derivation import derivation_of, verdict_sentence
from compliance.review.issued import shown_result
from compliance.review.warnings import warnings_about
from resources.text import tr
from widgets.banner import Banner
from widgets.basics import column, framed, label, row, tooltip
from widgets.check_table import VERDICT_TONES, CheckTable
from widgets.heat_map import HeatMap
from widgets.scan_picture import BLANK, MapPicture


class ResultView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.verdict, self.warnings = Banner(role="heading"), Banner()
        self.links: list[tuple[QLabel, QLabel, QLabel]] = []
        chain = row(spacing=4)
        for place in range(5):
            self.links.append((label(role="caption"), label(role="title"), label(role="caption", wrap=True)))
            if place:
                chain.addWidget(label("→", "heading", "quiet"))
            chain.addWidget(framed(column(*self.links[-1], None, spacing=0, margin=8)), 1)
        self.map = HeatMap(tr("Worst case"))
        self.checks = CheckTable()
        self.setLayout(column(self.verdict, self.warnings, chain, (row((self.map, 1), (self.checks, 2)), 1)))

    def show_assessment(self, assessment: Assessment) -> None:
        self.verdict.say(verdict_sentence(assessment), VERDICT_TONES[shown_result(assessment).verdict])
        warnings = warnings_about(assessment)
        more = [tr("{count} more are in the report.", count=len(warnings) - 2)] if len(warnings) > 2 else []
        self.warnings.say(" ".join([*warnings[:2], *more]), "warning")
        self.warnings.setToolTip(tooltip("\n".join(warnings)))
        for labels, texts in zip(self.links, derivation_of(assessment), strict=True):
            for each, text in zip(labels, texts, strict=True):
                each.setText(text)
        self.checks.show_checks(assessment.checks)
        case = assessment.worst_case
        only_a_bound = isinstance(case, Combination) and case.method == "sum"
        self.map.remark.setText(tr("The bands' maps, added. The sum in use adds their peaks, wherever they lie."))
        self.map.remark.setVisible(only_a_bound)
        if case is None:
            self.show_worst_case(BLANK)

    def show_worst_case(self, picture: MapPicture) -> None:
        self.map.show_picture(picture)
