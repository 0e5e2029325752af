"""Clause 5: where each condition of each group of bands stands.

Decision: a condition's value is the worst over every choice of one measured mode, antenna and frequency per band,
since a weaker antenna may lie on top of another band's.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product
from typing import NamedTuple, get_args

from compliance.assessment.choice import Choice, peaks_mm
from compliance.assessment.needs import Need
from compliance.assessment.outcome import Outcome
from compliance.basics.arrays import Floats
from compliance.facts.base import Method
from compliance.facts.job import Condition
from compliance.facts.names import condition_name, transmit_antenna_name
from compliance.facts.results import Combined
from compliance.rules.exposures import DETECTION_LIMIT_W_PER_KG, sar_text, upper_text
from resources.text import tr


class _Search(NamedTuple):
    looked_at: list[Choice]
    worst: Choice | None
    # The first that could be worse, and has no value yet.
    open: Choice | None


@dataclass(frozen=True, eq=False)
class Combination:
    bands: tuple[str, ...]
    condition: Condition
    chosen: Method
    # Each band's measurements in this condition, the highest first.
    candidates: dict[str, list[Outcome]]
    # Every band has been measured in full by clause 4.
    ready: bool
    # For a band with signals that screening has only bounded here, those, the highest bound first.
    bounded: dict[str, list[Need]]
    choice_of: Callable[[dict[str, Outcome]], Choice]
    # Those that the group is restricted to.
    transmit_antennas: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return f"{self.group_name} · {condition_name(self.condition)}"

    @cached_property
    def group_name(self) -> str:
        antennas = ", ".join(map(transmit_antenna_name, self.transmit_antennas))
        return " + ".join(self.bands) + (f" ({antennas})" if antennas else "")

    @cached_property
    def uppers(self) -> dict[str, float]:
        return {band: summed_bound(own[0]) for band, own in self.bounded.items()}

    @cached_property
    def missing(self) -> list[str]:
        """A band whose bounded mode could top its measured ones has no value yet, only a bound."""
        return [
            band
            for band, own in self.candidates.items()
            if not own or self.uppers.get(band, -math.inf) > own[0].summed_10g
        ]

    @property
    def alone_text(self) -> str:
        """Each band's own value."""
        texts = {band: upper_text(upper) for band, upper in self.uppers.items()}
        texts |= {band: sar_text(entry.sar_10g) for band, entry in self.entries.items()}
        return ", ".join(texts.get(band) or tr("{band} missing", band=band) for band in self.bands)

    @cached_property
    def plain_sum(self) -> float:
        """Of each band's highest, or its bound."""
        return sum(map(self.most_of, self.bands))

    @cached_property
    def upper_sum(self) -> float | None:
        """What the sum cannot exceed, where every band that is missing is bounded."""
        if not self.missing or not set(self.missing) <= self.uppers.keys():
            return None
        return self.plain_sum

    def bounded_sum(self, band: str) -> float:
        """What no choice with one of this band's bounded modes can exceed."""
        return self.uppers[band] + sum(self.most_of(other) for other in self.bands if other != band)

    @property
    def choice(self) -> Choice | None:
        """The one that gives the value, or else the one that is being worked on."""
        return self._search.worst or self._search.open

    @property
    def entries(self) -> dict[str, Outcome]:
        highest = {band: own[0] for band, own in self.candidates.items() if band not in self.missing}
        return self.choice.entries if self.choice else highest

    @property
    def volumes(self) -> dict[str, Outcome]:
        return self.choice.volumes if self.choice else {}

    @property
    def has_volumes(self) -> bool:
        deciding = self._search.open or self._search.worst
        return deciding is not None and deciding.has_volumes

    @cached_property
    def method(self) -> Method:
        deciding = self._search.open or self._search.worst
        return deciding.method(self.chosen) if deciding else self.chosen

    @property
    def used(self) -> dict[str, Outcome]:
        return self.volumes if self.choice and self.choice.method(self.chosen) == "volume" else self.entries

    @cached_property
    def volumes_relied_on(self) -> list[Outcome]:
        """Those that show another choice to be lower count as much as those of the worst."""
        choices = (choice for choice in self._search.looked_at if choice.method(self.chosen) == "volume")
        return list(dict.fromkeys(outcome for choice in choices for outcome in choice.volumes.values()))

    @property
    def rests_on(self) -> list[int]:
        entries = (outcome for choice in self._search.looked_at for outcome in choice.entries.values())
        return sorted({outcome.number for outcome in (*entries, *self.volumes_relied_on)})

    @cached_property
    def results(self) -> dict[Method, Combined]:
        """The worst choice's, by each method that has been applied to every choice that could be worse."""
        results = {}
        for method in get_args(Method):
            search = self._search_by(partial(Choice.by, method=method))
            if (deciding := search.open or search.worst) and method in deciding.results:
                results[method] = deciding.results[method]
        return results

    @cached_property
    def sar_10g(self) -> float | None:
        """Until it is settled, the worst so far."""
        return self._search.worst.sar_10g(self.chosen) if self._search.worst else None

    @property
    def other_sar_10g(self) -> float | None:
        """Under the other reading of 3(1)c: exact for the sum, and an upper bound otherwise."""
        if self.sar_10g is None:
            return None
        if self.method == "sum":
            return sum(
                max(DETECTION_LIMIT_W_PER_KG, *(o.other_sar_10g for o in own)) for own in self.candidates.values()
            )
        used = self.used.values()
        return self.sar_10g * max(o.liquid.other_factor / o.liquid.factor if o.liquid else 1 for o in used)

    @property
    def peaks_mm(self) -> Floats:
        """Of every candidate, so that one volume scan of a signal serves all the choices that it is part of."""
        return peaks_mm(outcome for own in self.candidates.values() for outcome in own)

    @cached_property
    def volumes_owed(self) -> dict[str, Outcome]:
        """By band, the measurement whose signal is to be scanned next."""
        for choice in self._search.looked_at if self.ready else ():
            repeated = [band for band, outcome in choice.volumes.items() if outcome.repeat]
            lacking = [band for band in self.bands if band not in choice.volumes and self.chosen == "volume"]
            if repeated or lacking:
                return {band: choice.entries[band] for band in (*repeated, *lacking)}
        return {}

    @cached_property
    def settled(self) -> bool:
        valued = self.upper_sum is not None or (self._search.worst is not None and self._search.open is None)
        return self.ready and valued and not self.volumes_owed

    def uncomputed(self, with_area: bool) -> Choice | None:
        """The next choice whose scans are to be combined. `with_area`: also for that method, though not chosen."""
        if not self.ready:
            return None
        searches = [self._search, *([self._search_by_area] if with_area else [])]
        return next((choice for search in searches for choice in search.looked_at if choice.computed is None), None)

    def most_of(self, band: str) -> float:
        highest = self.candidates[band][0].summed_10g if self.candidates[band] else 0
        return max(highest, self.uppers.get(band, 0))

    @cached_property
    def _search(self) -> _Search:
        return self._search_by(partial(Choice.sar_10g, chosen=self.chosen))

    @cached_property
    def _search_by_area(self) -> _Search:
        return self._search_by(partial(Choice.by, method="area"))

    def _search_by(self, value_of: Callable[[Choice], float | None]) -> _Search:
        """From the highest plain sum down, until that is no more than the worst value found."""
        looked_at, worst, worst_10g = [], None, -math.inf
        for plain_sum, outcomes in self._by_plain_sum:
            if plain_sum <= worst_10g:
                break
            looked_at.append(choice := self.choice_of(dict(zip(self.bands, outcomes, strict=True))))
            if (sar_10g := value_of(choice)) is None:
                return _Search(looked_at, worst, choice)
            if sar_10g > worst_10g:
                worst, worst_10g = choice, sar_10g
        return _Search(looked_at, worst, None)

    @cached_property
    def _by_plain_sum(self) -> list[tuple[float, tuple[Outcome, ...]]]:
        valued = [[(outcome.summed_10g, outcome) for outcome in own] for own in self.candidates.values()]
        sums = [(sum(v for v, _ in each), tuple(o for _, o in each)) for each in product(*valued)]
        return [] if self.missing else sorted(sums, key=lambda pair: -pair[0])


def summed_bound(need: Need) -> float:
    """What a screened signal adds to other bands at most."""
    assert need.screening is not None
    return max(need.upper_10g or 0, DETECTION_LIMIT_W_PER_KG * need.screening.scaling.factor)
