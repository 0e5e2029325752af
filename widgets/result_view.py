"""A test's result: the verdict, how the reported value came about, the worst case, and every check."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QDialog, QLabel, QWidget

from compliance.assessment.assess import Assessment
from compliance.assessment.combinations import Combination
from compliance.assessment.exposure_result import ExposureResult
from compliance.basics.remembering import remembered_by_identity
from compliance.facts.names import exposure_name, verdict_name
from compliance.review.bench_hours import hours_text
from compliance.review.derivation import derivation_of, measured_sar, verdict_sentence
from compliance.review.issued import announced_checks, announced_exposures, announced_result, unsettled_exposures
from compliance.review.links import Replay, Route
from compliance.review.warnings import warnings_about
from compliance.rules.exposures import sar_text
from resources.text import current_language, tr
from widgets.banner import Banner
from widgets.basics import button, column, holder, label, row
from widgets.check_table import VERDICT_TONES, CheckTable
from widgets.heat_map import HeatMap
from widgets.link_card import LinkCard
from widgets.scan_picture import BLANK, MapPicture
from widgets.text_table import Row, Text, TextTable

_MOST_LINKS, _MOST_EXPOSURES_IN_VIEW, _MOST_WARNINGS = 6, 5, 2
_LONGEST_WARNING = 280


def remarks_on(assessment: Assessment) -> tuple[list[str], str]:
    """Its warnings and its hours. The latest are kept, so that they can be made off the window's thread."""
    return _remarks_on(assessment, current_language())


@remembered_by_identity(2)
def _remarks_on(assessment: Assessment, _language: str) -> tuple[list[str], str]:
    return warnings_about(assessment), hours_text(assessment)


class ResultView(QWidget):
    # With the ExposureResult whose worst case the map should show.
    exposure_shown = Signal(object)
    # With the link of a figure that was clicked, once `offer_links` has been called.
    followed = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.all_warnings = button("", self._list_warnings, "small")
        self.verdict, self.warnings = Banner(role="heading"), Banner(self.all_warnings)
        self._links: list[tuple[QLabel, QLabel, QLabel]] = []
        self._boxes: list[QWidget] = []
        self.cards: list[LinkCard] = []
        self._linked = False
        self._assessment: Assessment | None = None
        self._chosen: str | None = None
        chain = row(spacing=4)
        for place in range(_MOST_LINKS):
            self._links.append((label(role="caption"), label(role="title"), label(role="caption", wrap=True)))
            arrow = [label("→", "heading", "quiet")] if place else []
            box = LinkCard(column(*self._links[-1], None, spacing=0, margin=8), self._links[-1][1])
            box.followed.connect(self.followed)
            self.cards.append(box)
            self._boxes.append(holder(row(*arrow, (box, 1), spacing=4)))
            chain.addWidget(self._boxes[-1], 1)
        self.links = self._links
        self.map = HeatMap(tr("Worst case"))
        self.exposures, self.checks = TextTable([tr("Exposure")]), CheckTable()
        self.exposures.selected.connect(self._choose)
        self.exposures.followed.connect(self.followed)
        tables = column(self.exposures, (self.checks, 1))
        self.hours = label(role="caption", wrap=True)
        self.setLayout(column(self.verdict, self.warnings, chain, (row((self.map, 1), (tables, 2)), 1), self.hours))

    def offer_links(self) -> None:
        self._linked = True
        self.checks.table.opened.connect(self._show_offender)

    def forget_choice(self) -> None:
        self._chosen = None

    def show_assessment(self, assessment: Assessment) -> None:
        self._assessment = assessment
        self.verdict.say(verdict_sentence(assessment), VERDICT_TONES[announced_result(assessment).verdict])
        warnings, hours = remarks_on(assessment)
        # A reason may be as long as its typist liked, and must not crowd the result out.
        lines = [" ".join(each.split()) for each in warnings[:_MOST_WARNINGS]]
        cut = [line[:_LONGEST_WARNING] + "…" * (len(line) > _LONGEST_WARNING) for line in lines]
        self.warnings.say("\n! ".join(cut), "warning")
        self.all_warnings.setText(
            tr("All {count} warnings…", count=len(warnings)) if len(warnings) > 1 else tr("Read it all…")
        )
        self.all_warnings.setVisible(len(warnings) > _MOST_WARNINGS or cut != lines)
        self.checks.show_checks(announced_checks(assessment))
        self.hours.setText(hours)
        result = next((each for each in assessment.results if each.exposure.name == self._chosen), assessment.nearest)
        self.exposures.setVisible(len(assessment.results) > 1)
        if len(assessment.results) > 1:
            self._list_exposures(assessment)
            with QSignalBlocker(self.exposures):
                self.exposures.select(assessment.results.index(result))
        self._show_exposure(assessment, result)

    def _list_exposures(self, assessment: Assessment) -> None:
        shown = {each.name: each for each in announced_exposures(assessment)}
        unsettled = unsettled_exposures(assessment)
        rows: list[Row] = []
        for result in assessment.results:
            exposure, measured = result.exposure, measured_sar(result)
            own, linked = shown[exposure.name], self._linked and result.worst_case is not None
            together = isinstance(result.worst_case, Combination)
            reported = "–" if own.reported_sar_10g is None else sar_text(own.reported_sar_10g, own.limit)
            open_still = own.name in unsettled and own.verdict == "incomplete"
            rows.append(
                (
                    exposure_name(own.name) + f", {exposure.gap_mm:g} mm" * (exposure.kind != "head"),
                    Text(
                        "–" if measured is None else sar_text(measured),
                        link=Route("combination" if together else "cube", own.name) if linked else None,
                    ),
                    Text(reported, bold=True, link=Route("reported", own.name) if linked else None),
                    f"{own.limit:g} W/kg",
                    Text(
                        tr("Not settled yet") if open_still else verdict_name(own.verdict),
                        VERDICT_TONES[own.verdict],
                        bold=True,
                    ),
                )
            )
        self.exposures.show_rows(rows, [tr("Exposure"), tr("Measured"), tr("Reported SAR"), tr("Limit"), tr("Verdict")])
        row_px = self.exposures.verticalHeader().defaultSectionSize()
        self.exposures.setFixedHeight((min(len(rows), _MOST_EXPOSURES_IN_VIEW) + 1) * row_px + 8)

    def _list_warnings(self) -> None:
        table, dialog = TextTable([tr("Warnings")], wrap=True), QDialog(self)
        table.show_rows([[each] for each in (remarks_on(self._assessment)[0] if self._assessment else ())])
        dialog.setWindowTitle(tr("Warnings"))
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setLayout(column((table, 1), row(None, button(tr("Close"), dialog.accept)), margin=12))
        dialog.resize(820, 440)
        dialog.open()

    def _show_offender(self, place: int) -> None:
        if offenders := self.checks.checks[place].offenders:
            self.followed.emit(Replay(offenders[0].number))

    def _choose(self) -> None:
        if self._assessment is not None and self.exposures.current_row is not None:
            result = self._assessment.results[self.exposures.current_row]
            self._chosen = result.exposure.name
            self.show_worst_case(BLANK)
            self._show_exposure(self._assessment, result)

    def _show_exposure(self, assessment: Assessment, result: ExposureResult) -> None:
        derivation = derivation_of(assessment, result)
        self.links = self._links[: len(derivation)]
        for place, box in enumerate(self._boxes):
            box.setVisible(place < len(derivation))
        for labels, card, link in zip(self.links, self.cards, derivation, strict=False):
            card.lead_to(link.route if self._linked else None)
            for each, text in zip(labels, (link.title, link.value, link.remark), strict=True):
                each.setText(text)
        case, several = result.worst_case, len(assessment.results) > 1
        self.map.title.setText(tr("Worst case") + f": {exposure_name(result.exposure.name)}" * several)
        only_a_bound = isinstance(case, Combination) and case.method == "sum"
        self.map.remark.setText(tr("The bands' maps, added. The sum in use adds their peaks, wherever they lie."))
        self.map.remark.setVisible(only_a_bound)
        if case is None:
            self.show_worst_case(BLANK)
        self.exposure_shown.emit(result)

    def show_worst_case(self, picture: MapPicture) -> None:
        self.map.show_picture(picture)
