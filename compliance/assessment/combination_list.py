"""All of a test's combinations. A later list keeps each one whose grounds are the same."""

from collections import defaultdict
from collections.abc import Iterator
from copy import copy
from functools import partial
from itertools import product
from typing import NamedTuple

from compliance.assessment.choice import Choice, peaks_mm
from compliance.assessment.combinations import Combination, summed_bound
from compliance.assessment.evidence import Evidence
from compliance.assessment.need_list import NeedList
from compliance.assessment.needs import Need
from compliance.assessment.outcome import Outcome
from compliance.facts import records
from compliance.facts.base import Method
from compliance.facts.job import Condition
from compliance.facts.plan import Group, Plan
from compliance.geometry.section import Section
from compliance.history.index import History
from compliance.multiband.volume_scan import holds_cubes


class _Slot(NamedTuple):
    group: Group
    # By band, the modes that take part.
    sent: dict[str, frozenset[str]]
    condition: Condition
    # Of the condition, among the test's.
    place: int
    chosen: Method


class _Share(NamedTuple):
    """All that one band brings to the combinations of one condition."""

    needs: tuple[Need, ...]
    # Nothing is owed of it in this exposure.
    ready: bool
    volumes: tuple[tuple[Outcome, Section], ...]
    a_volume_lapsed: bool
    # Those whose first input is a measurement of this band here.
    computed: tuple[records.CombinationComputed, ...]


class CombinationList:
    def __init__(self, history: History, plan: Plan, conditions: list[Condition]) -> None:
        """Empty, until `given` some needs."""
        methods = {(e.record.bands, e.record.condition): e.record.method for e in history.all(records.MethodChosen)}
        self._conditions = conditions
        self._slots = [
            _Slot(group, sent, condition, place, methods.get((tuple(sent), condition), group.method))
            for group, exposure, sent in _groups_in(plan)
            for place, condition in enumerate(conditions)
            if condition.exposure == exposure
        ]
        self._slots_of: dict[str, list[int]] = defaultdict(list)
        for number, slot in enumerate(self._slots):
            for band in slot.sent:
                self._slots_of[band].append(number)
        self._computed: dict[int, tuple[records.CombinationComputed, ...]] = {}
        self._computed_count = 0
        self._grounds: dict[str, object] = {}
        # By band, then by the place of the condition.
        self._shares: dict[str, list[_Share]] = {}
        self._made: dict[int, Combination] = {}
        self.all: list[Combination] = []

    def given(self, history: History, needs: NeedList, evidence: Evidence) -> "CombinationList":
        """Of the history that it was made with, or of one whose evidence has gone on from that."""
        later = copy(self)
        later._grounds, later._shares, later._made = dict(self._grounds), dict(self._shares), dict(self._made)
        newly_combined = later._take_computed(history)
        changed: set[int] = set()
        for band, numbers in self._slots_of.items():
            grounds = later._grounds[band] = needs.by_band[band], evidence.by_band.get(band, ())
            if grounds != self._grounds.get(band) or band in newly_combined:
                before, shares = self._shares.get(band), list(later._shares_of(history, *grounds))
                differ = [before is None or before[place] != share for place, share in enumerate(shares)]
                changed.update(number for number in numbers if differ[self._slots[number].place])
                later._shares[band] = shares
        later._made.update((number, later._combination(self._slots[number])) for number in sorted(changed))
        later.all = list(later._made.values())
        return later

    def _take_computed(self, history: History) -> set[str]:
        """Gives the bands that the new records are filed under."""
        entries, bands = history.all(records.CombinationComputed), set()
        self._computed = dict(self._computed)
        for record in (entry.record for entry in entries[self._computed_count :] if entry.record.inputs):
            if first := history.measurements.get(record.inputs[0][0]):
                self._computed[first.number] = (*self._computed.get(first.number, ()), record)
                bands.add(first.job.signal.band)
        self._computed_count = len(entries)
        return bands

    def _shares_of(self, history: History, needs: tuple[Need, ...], outcomes: tuple[Outcome, ...]) -> Iterator[_Share]:
        unfinished = {need.cell.condition.exposure for need in needs if need.owed}
        here = defaultdict(list)
        for need in needs:
            here[need.cell.condition].append(need)
        scanned = [outcome for outcome in outcomes if outcome.job.purpose == "volume"]
        for condition in self._conditions:
            own, volumes = here[condition], [outcome for outcome in scanned if outcome.job.condition == condition]
            yield _Share(
                tuple(own),
                condition.exposure not in unfinished,
                tuple((o, history.section_of(o.measurement)) for o in volumes if not (o.superseded or o.lapse)),
                any(outcome.lapse for outcome in volumes),
                tuple(each for need in own if need.outcome for each in self._computed.get(need.outcome.number, ())),
            )

    def _combination(self, slot: _Slot) -> Combination:
        shares = {band: self._shares[band][slot.place] for band in slot.sent}
        own = {band: [n for n in share.needs if n.cell.mode in slot.sent[band]] for band, share in shares.items()}
        candidates = {
            band: sorted((need.outcome for need in each if need.outcome), key=lambda outcome: -outcome.sar_10g)
            for band, each in own.items()
        }
        screened = {band: sorted((n for n in own[band] if n.bounded), key=summed_bound, reverse=True) for band in own}
        chosen = slot.chosen
        if chosen != "sum" and all(share.a_volume_lapsed for share in shares.values()):
            # Otherwise a repeat would be a way from what a volume scan found to a method that may read lower.
            chosen = "volume"
        return Combination(
            tuple(slot.sent),
            slot.condition,
            chosen,
            candidates,
            all(share.ready for share in shares.values()),
            {band: each for band, each in screened.items() if each},
            partial(_choice_of, shares),
            slot.group.transmit_antennas,
        )


def _choice_of(shares: dict[str, _Share], entries: dict[str, Outcome]) -> Choice:
    holding = {
        band: volume
        for band, entry in entries.items()
        for volume, section in shares[band].volumes
        if volume.cell == entry.cell
        and volume.job.volume
        and holds_cubes(volume.job.volume, section, peaks_mm(entries.values()))
    }
    inputs, computed = Choice(entries, holding).inputs, shares[next(iter(entries))].computed
    return Choice(entries, holding, next((each for each in reversed(computed) if each.inputs == inputs), None))


def _groups_in(plan: Plan) -> Iterator[tuple[Group, str, dict[str, frozenset[str]]]]:
    """Two groups may come to the same modes in an exposure where a band of theirs is silent."""
    seen = set()
    for group, exposure in product(plan.together, plan.exposures):
        sent = plan.sent_together(group, exposure.name)
        if sent and (key := (exposure.name, frozenset(sent.items()))) not in seen:
            seen.add(key)
            yield group, exposure.name, sent
