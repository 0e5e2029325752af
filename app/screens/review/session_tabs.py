"""The tabs of a session under review, and the links between them, with the way back."""

from collections.abc import Callable, Iterator
from typing import Protocol, runtime_checkable

from PySide6.QtCore import QTimer, Signal
from PySide6.QtWidgets import QWidget

from app.screens.models.background import Background
from app.screens.review.compare_tab import CompareTab
from app.screens.review.highest_tab import HighestTab
from app.screens.review.inputs_tab import InputsTab
from app.screens.review.measurements_tab import MeasurementsTab
from app.screens.review.plain_tabs import BandsTogetherTab, LogTab, RevisionsTab, SweepTab, VerdictTab
from app.screens.review.trace_tab import TraceTab
from app.screens.review.what_if_tab import WhatIfTab
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.review.links import Link, Replay, Route, Source
from compliance.review.revisions import revisions_of
from resources.text import later, tr
from widgets.basics import column, holder
from widgets.panes import Tabs
from widgets.scan_view import ScanView, scan_view_in_steps


class SessionTab(Protocol):
    def show_session(self, reader: SessionReader, assessment: Assessment) -> None:
        """With another reader, nothing of the last session may stay, nor arrive later."""


@runtime_checkable
class _Following(Protocol):
    def follow(self, last_record: int) -> None:
        """Called every second, since a reading makes no new assessment."""


_TABS: dict[str, tuple[str, Callable[[Background], SessionTab]]] = {
    "result": (later("Result"), VerdictTab),
    "measurements": (later("Measurements"), MeasurementsTab),
    "highest": (later("Highest values"), lambda _: HighestTab()),
    "trace": (later("Trace"), TraceTab),
    "inputs": (later("Inputs"), InputsTab),
    "sweep": (later("Frequency sweep"), lambda _: SweepTab()),
    "multiband": (later("Multi-band"), BandsTogetherTab),
    "log": (later("Log and hours"), LogTab),
    "compare": (later("Compare"), CompareTab),
    "what_if": (later("What if"), WhatIfTab),
    "revisions": (later("Corrections"), lambda _: RevisionsTab()),
}
_KEYS = list(_TABS)
_GOALS = {Route: "trace", Source: "inputs", Replay: "measurements"}


class SessionTabs(Tabs):
    """A tab is brought up to date only when it is looked at, and most are built only then."""

    built = Signal()
    way_back_changed = Signal()

    def __init__(self, background: Background) -> None:
        super().__init__()
        self._background = background
        self._session: tuple[SessionReader, Assessment] | None = None
        self._built: dict[int, SessionTab] = {}
        self._showing: dict[int, Assessment] = {}
        # Each tab that a link was followed from; with the route, where that was the trace.
        self._way_back: list[tuple[str, Route | None]] = []
        for title, _ in _TABS.values():
            self.addTab(holder(column()), tr(title))
        # For the measurements' tab.
        self._view: ScanView | None = None
        self.currentChanged.connect(self._arrive_at)
        self.tabBarClicked.connect(self._forget_way_back)

    @property
    def tab(self) -> SessionTab:
        return self._built[self.currentIndex()]

    @property
    def came_from(self) -> str:
        """The title of the tab that `go_back` leads to, if any."""
        return tr(_TABS[self._way_back[-1][0]][0]) if self._way_back else ""

    def build_ahead(self) -> Iterator[None]:
        """The tabs that a session opens on, in steps: with a long test to show too, they would hold the window up."""
        self._build(_KEYS.index("result"))
        yield
        self._view = yield from scan_view_in_steps()
        self._build(_KEYS.index("measurements"))

    def take_session(self, reader: SessionReader, assessment: Assessment) -> None:
        another = self._session is None or self._session[0] is not reader
        self._session = reader, assessment
        count = len(revisions_of(assessment))
        self.setTabText(_KEYS.index("revisions"), tr("Corrections") + f" ({count})" * bool(count))
        if another:
            self._forget_way_back()
            # Its answer may be minutes away, and would keep a thread busy for nothing.
            if isinstance(supposing := self._built.get(_KEYS.index("what_if")), WhatIfTab):
                supposing.forget()
            self.turn_to("result" if assessment.plan else "measurements")

    def turn_to(self, key: str) -> None:
        self.setCurrentIndex(_KEYS.index(key))
        self.show_current()

    def show_current(self) -> None:
        place = self.currentIndex()
        self._background.right_of_way.claim()
        if self._session is not None and self._showing.get(place) is not self._session[1]:
            self._build(place)
            self._showing[place] = self._session[1]
            self._built[place].show_session(*self._session)

    def follow(self, last_record: int) -> None:
        if isinstance(tab := self._built.get(self.currentIndex()), _Following):
            tab.follow(last_record)

    def follow_link(self, link: Link) -> None:
        self._way_back.append((_KEYS[self.currentIndex()], self.tab.route if isinstance(self.tab, TraceTab) else None))
        self._go(_GOALS[type(link)], link)

    def go_back(self) -> None:
        if self._way_back:
            self._go(*self._way_back.pop())

    def _arrive_at(self, place: int) -> None:
        """Building a tab and filling it take a turn of the window each."""
        if place in self._built:
            self.show_current()
        else:
            self._build(place)
            QTimer.singleShot(1, self, self.show_current)

    def _build(self, place: int) -> None:
        if place in self._built:
            return
        make = _TABS[_KEYS[place]][1]
        made = MeasurementsTab(self._background, self._view) if make is MeasurementsTab else make(self._background)
        self._built[place] = made
        page = self.widget(place)
        layout = page.layout() if page else None
        assert isinstance(made, QWidget)
        assert layout is not None
        layout.setContentsMargins(0, 6, 0, 0)
        layout.addWidget(made)
        if followed := getattr(made, "followed", None):
            followed.connect(self.follow_link)
        self.built.emit()

    def _go(self, key: str, link: Link | None) -> None:
        self.turn_to(key)
        if link is not None:
            self.tab.show_link(link)  # type: ignore[attr-defined]
        self.way_back_changed.emit()

    def _forget_way_back(self) -> None:
        self._way_back.clear()
        self.way_back_changed.emit()
