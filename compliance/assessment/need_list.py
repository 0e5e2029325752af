"""All of a test's needs, band by band, so that a later list works out only the bands that have been measured since."""

from collections import defaultdict
from collections.abc import Mapping
from copy import copy
from dataclasses import fields, replace
from itertools import chain
from operator import attrgetter

from compliance.assessment.evidence import Evidence
from compliance.assessment.matrix import Cell, centre_cells
from compliance.assessment.needs import Need, needs_of_band
from compliance.assessment.outcome import Outcome
from compliance.facts.plan import Plan
from compliance.rules.exposures import Exposure

_content = attrgetter(*(each.name for each in fields(Need)))


class NeedList:
    """A need that has not changed stays the same object, and so does a band's tuple of them."""

    def __init__(self, plan: Plan, exposures: list[Exposure], states: list[str], screens: bool) -> None:
        """Empty, until `given` some evidence."""
        self._plan, self._exposures, self._screens = plan, exposures, screens
        cells = list(centre_cells(plan, exposures, states))
        self.conditions = list(dict.fromkeys(cell.condition for cell in cells))
        self._places = {cell: place for place, cell in enumerate(cells)}
        self._cells: dict[str, list[Cell]] = {band.name: [] for band in plan.bands}
        for cell in cells:
            self._cells[cell.band].append(cell)
        self._centres = [Need(cell, True) for cell in cells]
        # By family; then, by band, what was measured although nothing calls for it.
        self._others: dict[object, list[Need]] = {key: [] for key in (*(cell.family for cell in cells), *self._cells)}
        self._outcomes: Mapping[str, tuple[Outcome, ...]] = {}
        self.by_band: dict[str, tuple[Need, ...]] = {}
        self.all: list[Need] = []

    def given(self, evidence: Evidence) -> "NeedList":
        later = self._copy()
        later._outcomes = evidence.by_band
        for band, cells in self._cells.items():
            outcomes = evidence.by_band.get(band, ())
            if band not in self.by_band or outcomes is not self._outcomes.get(band, ()):
                later._put(band, needs_of_band(self._plan, self._exposures, cells, outcomes, self._screens), self)
        return later._listed()

    def under(self, bars: Mapping[Need, float], earlier: "NeedList") -> "NeedList":
        """With these no longer counted as bounded."""
        later = self._copy()
        for band in {need.cell.band for need in bars}:
            own = [replace(n, bounded=False, needed_under=bars[n]) if n in bars else n for n in self.by_band[band]]
            later._put(band, own, earlier)
        return later._listed()

    def _copy(self) -> "NeedList":
        later = copy(self)
        later.by_band, later._centres, later._others = dict(self.by_band), list(self._centres), dict(self._others)
        return later

    def _put(self, band: str, needs: list[Need], earlier: "NeedList") -> None:
        known = {_content(need): need for need in earlier.by_band.get(band, ())}
        self.by_band[band] = tuple(known.get(_content(need), need) for need in needs)
        others = defaultdict[object, list[Need]](list, {cell.family: [] for cell in self._cells[band]})
        others[band] = []
        for need in self.by_band[band]:
            if need.at_centre:
                self._centres[self._places[need.cell]] = need
            else:
                others[need.cell.family if need.reason else band].append(need)
        self._others.update(others)

    def _listed(self) -> "NeedList":
        self.all = [*self._centres, *chain.from_iterable(self._others.values())]
        return self
