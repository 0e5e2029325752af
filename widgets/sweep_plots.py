"""SAR against frequency: a plot for each exposure, band and mode, a line for each position."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QWidget

from compliance.assessment.assess import Assessment
from compliance.assessment.needs import Need, sweep_series
from compliance.facts.base import Pair
from compliance.facts.names import condition_name, exposure_name, mode_name
from compliance.review.links import Route
from compliance.rules.exposures import Exposure, sar_text, upper_text
from compliance.rules.scaling import is_scaled
from resources.text import tr
from widgets.basics import button, column, holder, label, row
from widgets.filters import need_tags
from widgets.panes import Place
from widgets.series_plot import SeriesPlot

_ON_A_PAGE = 4


class SweepPlots(QWidget):
    """One plot is drawn in each turn of the event loop: all at once would hold the window up."""

    # The trace of the point that was clicked.
    followed = Signal(object)

    def __init__(self, linked: bool = False) -> None:
        super().__init__()
        self._linked = linked
        self._needs: dict[int, list[Need]] = {}
        # Those on show, by title.
        self.plots: dict[str, SeriesPlot] = {}
        self._made: list[SeriesPlot] = []
        self._groups: dict[str, tuple[Exposure, list[Need]]] = {}
        self._drawn: dict[int, object] = {}
        self._page = 0
        self._next_turn = QTimer(self, singleShot=True, interval=1)
        self._next_turn.timeout.connect(self._draw_one)
        grid, self._places = QGridLayout(), [Place() for _ in range(_ON_A_PAGE)]
        for place, room in enumerate(self._places):
            grid.addWidget(room, *divmod(place, 2))
        self._scaled, self._count = label(tr("Scaled values, which the verdict uses."), "caption"), label()
        self._bounded = label(tr("▽ A screening's bound"), "caption")
        lines = label(tr("Red: the limit. Grey: from here up, further frequencies are owed."), "caption", wrap=True)
        self.back = button("‹", lambda: self._turn_to(self._page - 1), hint=tr("Earlier plots"))
        self.forward = button("›", lambda: self._turn_to(self._page + 1), hint=tr("Further plots"))
        self._pager = holder(row(self.back, self._count, self.forward))
        self.setLayout(
            column((grid, 1), row(self._scaled, self._bounded, (lines, 1), self._pager), spacing=4, margin=4)
        )

    @property
    def up_to_date(self) -> bool:
        return self.isVisible() and not self._next_turn.isActive()

    def show_needs(self, needs: Sequence[Need], assessment: Assessment) -> None:
        grouped: dict[tuple[str, str, str, str], list[Need]] = {}
        for need, tags in zip(needs, need_tags(needs, assessment.plan), strict=True):
            cell = need.cell
            grouped.setdefault((cell.condition.exposure, cell.band, cell.mode, tags.antennas[0]), []).append(need)
        self._groups = {}
        order = {exposure.name: place for place, exposure in enumerate(assessment.exposures)}
        for (name, band, mode, antenna), own in sorted(grouped.items(), key=lambda each: order.get(each[0][0], 0)):
            title = f"{exposure_name(name)}: " * (len(assessment.exposures) > 1) + f"{band} {mode_name(mode, antenna)}"
            self._groups[title] = assessment.exposure_of(own[0].cell.condition), own
        self._scaled.setVisible(assessment.plan is not None and is_scaled(assessment.plan))
        self._bounded.setVisible(any(need.seen and not need.outcome for need in needs))
        self._turn_to(self._page)

    def bring_up(self, need: Need) -> None:
        for place, (_, own) in enumerate(self._groups.values()):
            if need in own:
                self._turn_to(place // _ON_A_PAGE)

    def showEvent(self, event: QShowEvent) -> None:
        self._next_turn.start()

    def _turn_to(self, page: int) -> None:
        last = max(len(self._groups) - 1, 0) // _ON_A_PAGE
        self._page = min(max(page, 0), last)
        self._pager.setVisible(last > 0)
        self._count.setText(f"{self._page + 1} / {last + 1}")
        self.back.setEnabled(self._page > 0)
        self.forward.setEnabled(self._page < last)
        self._next_turn.start()

    def _needs_at(self, place: int, point: Pair) -> list[Need]:
        return [
            need
            for need in self._needs[place]
            if (need.cell.frequency_mhz, need.outcome.sar_10g if need.outcome else need.upper_10g) == point
        ]

    def _describe(self, place: int, point: Pair) -> str:
        return "\n".join(
            f"{condition_name(need.cell.condition)}, {point[0]:g} MHz: "
            f"{(sar_text if need.outcome else upper_text)(point[1])} W/kg"
            for need in self._needs_at(place, point)
        )

    def _follow(self, place: int, point: Pair) -> None:
        found = (need.outcome or need.screening for need in self._needs_at(place, point))
        if outcome := next(found, None):
            self.followed.emit(Route.to(outcome))

    def _draw_one(self) -> None:
        if not self.isVisible():
            return
        titles = list(self._groups)[self._page * _ON_A_PAGE :][:_ON_A_PAGE]
        for place, room in enumerate(self._places):
            room.setVisible(place < len(titles))
        for place, title in enumerate(titles):
            exposure, needs = self._groups[title]
            self._needs[place] = needs
            (lines,) = sweep_series(needs).values()
            bounds = [
                (need.cell.frequency_mhz, upper) for need in needs if not need.outcome and (upper := need.upper_10g)
            ]
            if self._drawn.get(place) == (wanted := (title, lines, bounds, exposure)):
                continue
            if place == len(self._made):
                self._made.append(SeriesPlot(title, "MHz", "W/kg"))
                self._places[place].fill(self._made[place])
                self._made[place].offer_points(partial(self._describe, place), self._linked)
                self._made[place].picked.connect(partial(self._follow, place))
            else:
                self._drawn[place] = wanted
                self._made[place].title.setText(title)
                # The title names the exposure.
                prefix = f"{exposure_name(exposure.name)}: "
                named = {name.removeprefix(prefix): points for name, points in lines.items()}
                self._made[place].show_series(
                    named, [exposure.limit_w_per_kg], [exposure.further_from_w_per_kg], bounds
                )
            self._next_turn.start()
            return
        self.plots = dict(zip(titles, self._made, strict=False))
