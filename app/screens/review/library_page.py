"""Review: the sessions in a folder, and how the bench has behaved over them."""

from collections.abc import Callable
from datetime import datetime
from pathlib import Path
from typing import Any, get_args

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QComboBox, QLineEdit

from app.files.account import shortened
from app.files.columns import squeeze
from app.screens.models.background import Background
from app.screens.parts.dialogs import folder_to_use, session_or_scan_to_open
from app.screens.parts.errand import Errand
from app.screens.parts.page import Action, Page
from app.session.library import Library, Summary, Trends, trends_of
from app.system.preferences import Preferences
from compliance.basics.errors import InputError
from compliance.facts.base import Verdict
from compliance.facts.names import decision_name, verdict_name
from compliance.rules.exposures import head_exposure, sar_text
from resources.text import tr
from widgets.basics import button, column, holder, row
from widgets.check_table import VERDICT_TONES
from widgets.panes import Tabs
from widgets.series_plot import SeriesPlot
from widgets.text_table import Row, Text, TextTable

_LOOK_AGAIN_MS = 10_000
_SORT_KEYS: tuple[Callable[[Summary], Any], ...] = (
    lambda each: each.device.casefold(),
    lambda each: each.started_s,
    lambda each: each.operator.casefold(),
    lambda each: each.reported_sar_10g or 0,
    lambda each: "incomplete" if each.unsettled else each.verdict or "",
    lambda each: each.decision.decision if each.decision else "",
    lambda each: each.path.name.casefold(),
)


class LibraryPage(Page):
    def __init__(self, background: Background, preferences: Preferences) -> None:
        super().__init__(tr("Review"))
        self._listing, self._plotting = Errand(background), Errand(background)
        self.folder = preferences.sessions
        self._library: Library | None = None
        self._loaded = False
        self._all: list[tuple[Summary, Row, str]] = []
        self.shown: list[Summary] = []
        self.search = QLineEdit(placeholderText=tr("Search by device, operator, date or file"), clearButtonEnabled=True)
        self.verdict, self.approval = QComboBox(), QComboBox()
        self.verdict.addItem(tr("Any verdict"), None)
        for name in get_args(Verdict):
            self.verdict.addItem(verdict_name(name), name)
        self.approval.addItem(tr("Any approval"), None)
        for text, decision in ((tr("not approved"), ""), *((decision_name(d), d) for d in ("approved", "rejected"))):
            self.approval.addItem(text, decision)
        self.table = TextTable(
            [tr("Device"), tr("Date"), tr("Operator"), "W/kg", tr("Verdict"), tr("Approval"), tr("File")], wrap=True
        )
        header = self.table.horizontalHeader()
        header.setSortIndicatorShown(True)
        header.setSortIndicator(1, Qt.SortOrder.DescendingOrder)
        for signal in (
            self.search.textChanged,
            self.verdict.activated,
            self.approval.activated,
            header.sortIndicatorChanged,
        ):
            signal.connect(self._list)
        self.table.selected.connect(self.refresh_action)
        self.table.opened.connect(lambda: self.primary.click())
        self.plots: list[SeriesPlot] = []
        self._trends, self.tabs = row(margin=6), Tabs()
        self.tabs.addTab(
            holder(column(row((self.search, 1), self.verdict, self.approval), (self.table, 1), margin=6)),
            tr("Sessions"),
        )
        self.tabs.addTab(holder(self._trends), tr("The bench over time"))
        self.tabs.currentChanged.connect(self._follow_trends)
        self.header.addWidget(button(tr("Another folder…"), self._choose_folder))
        self.header.addWidget(button(tr("Open a file…"), self.choose_file))
        self.lay_out(self.tabs)
        # A session may still be being measured, or be signed at another desk.
        self.looking = QTimer(self, interval=_LOOK_AGAIN_MS)
        self.looking.timeout.connect(self._look_again)
        self.looking.start()

    def arrive(self) -> None:
        if self._library is None or self._library.folder != self.folder:
            self._library, self._loaded = Library(self.folder), False
            self._take([])
        self._load(self._library)

    def _look_again(self) -> None:
        if self._library is not None and self.isVisible() and not self._listing.awaited:
            self._load(self._library, quietly=True)

    def _load(self, library: Library, quietly: bool = False) -> None:
        known = self._all

        def load() -> list[tuple[Summary, Row, str]]:
            try:
                summaries = library.summaries() if library.folder.exists() else []
            except InputError:
                if quietly:
                    return known
                raise
            if summaries == [each for each, _, _ in known]:
                return known
            rows = [(each, _row(each)) for each in summaries]
            return [(each, cells, squeeze(" ".join(map(str, cells)))) for each, cells in rows]

        def show(found: list[tuple[Summary, Row, str]]) -> None:
            self._loaded = True
            if found is not self._all:
                self._take(found)
            self.refresh_action()

        self._listing.ask(load, show)
        self.refresh_action()

    def _take(self, found: list[tuple[Summary, Row, str]]) -> None:
        self._all = found
        self._list()
        if not found:
            self._plotting.drop()
        if not found and self.plots:
            self._show_trends(Trends())
        self._follow_trends()

    def next_action(self) -> Action:
        place = self.table.current_row
        count = tr(
            "{shown} of {count} sessions in {folder}", shown=len(self.shown), count=len(self._all), folder=self.folder
        )
        if not self._loaded and self._listing.awaited:
            return Action(tr("Open"), None, tr("Reading {name}…", name=self.folder))
        if not self._all:
            hint = tr("There are no sessions in {folder}. Run a test, or choose another folder.", folder=self.folder)
            return Action(tr("Open"), None, hint)
        if place is None:
            return Action(tr("Open"), None, count)
        chosen = self.shown[place]
        if chosen.damage:
            return Action(tr("Open"), None, f"{chosen.path.name}: {chosen.damage}", "bad")
        if chosen.rejection:
            note = f"{decision_name('rejected')}: {chosen.rejection.name}. {shortened(chosen.rejection.comment, 300)}"
            return Action(tr("Open"), lambda: self._open(chosen.path), note, "bad")
        return Action(tr("Open"), lambda: self._open(chosen.path), count)

    def choose_file(self) -> None:
        if path := session_or_scan_to_open(self, self.folder):
            self.opened.emit(path)

    def show_folder(self, folder: Path) -> None:
        self.folder = folder
        self.arrive()

    def _open(self, path: Path) -> None:
        self.say(tr("Reading {name}…", name=path.name))
        self.opened.emit(path)

    def _choose_folder(self) -> None:
        if folder := folder_to_use(self, tr("Sessions"), self.folder):
            self.show_folder(folder)

    def _list(self) -> None:
        words, header = [squeeze(word) for word in self.search.text().split()], self.table.horizontalHeader()
        verdict, approval = self.verdict.currentData(), self.approval.currentData()
        kept = [
            (each, cells)
            for each, cells, text in self._all
            if all(word in text for word in words)
            and verdict in (None, _SORT_KEYS[4](each))
            and approval in (None, _SORT_KEYS[5](each))
        ]
        key = _SORT_KEYS[header.sortIndicatorSection()]
        kept.sort(key=lambda pair: key(pair[0]), reverse=header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder)
        chosen = None if self.table.current_row is None else self.shown[self.table.current_row].path
        self.shown = [each for each, _ in kept]
        self.table.show_rows([cells for _, cells in kept])
        self.table.select(next((place for place, each in enumerate(self.shown) if each.path == chosen), 0))
        self.refresh_action()

    def _follow_trends(self) -> None:
        if self.tabs.currentIndex():
            summaries = [each for each, _, _ in self._all]
            self._plotting.ask(lambda: trends_of(summaries), self._show_trends)

    def _show_trends(self, trends: Trends) -> None:
        if not self.plots:
            titles = tr("Liquid permittivity"), tr("Liquid conductivity"), tr("System checks")
            self.plots = [SeriesPlot(title, "", tr("From the target (%)"), dates=True) for title in titles]
            self._trends.addLayout(column(*self.plots[:2]), 1)
            self._trends.addWidget(self.plots[2], 1)
        for plot, series in zip(self.plots, (trends.permittivity, trends.conductivity, trends.system), strict=True):
            plot.show_series(series, [-10, 10], [] if plot is self.plots[2] else [-5, 5])


def _row(summary: Summary) -> Row:
    if summary.verdict is None:
        return "", "", "", "", Text(tr("Damaged"), "bad", summary.damage), "", summary.path.name
    sar, name = summary.reported_sar_10g, tr("Not settled yet") if summary.unsettled else verdict_name(summary.verdict)
    verdict = (name if summary.device else tr("Single scan")) + f" ({tr('simulated')})" * summary.simulated
    tone = VERDICT_TONES["incomplete" if summary.unsettled else summary.verdict]
    return (
        summary.device,
        f"{datetime.fromtimestamp(summary.started_s):%Y-%m-%d %H:%M}",
        summary.operator,
        "–" if sar is None else sar_text(sar, summary.limit or head_exposure().limit_w_per_kg),
        Text(verdict, tone if summary.device else "quiet"),
        _decision_cell(summary),
        summary.path.name,
    )


def _decision_cell(summary: Summary) -> str | Text:
    if (signed := summary.decision) is None:
        return ""
    text = f"{decision_name(signed.decision)}: {signed.name}" + f" ({tr('worked on since')})" * (not summary.review)
    return Text(text, "good" if signed.decision == "approved" else "bad", signed.comment)
