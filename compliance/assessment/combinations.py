"""Clause 5: where each condition of each group of bands stands."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from compliance.assessment.evidence import Evidence, Outcome
from compliance.assessment.matrix import conditions_of
from compliance.assessment.needs import Need
from compliance.basics.arrays import Floats, floats
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.facts.base import Method
from compliance.facts.job import Condition
from compliance.facts.names import condition_name
from compliance.facts.plan import Group, Plan
from compliance.facts.results import Combined
from compliance.geometry.frame import Frame
from compliance.geometry.surface import Patch
from compliance.history.index import History
from compliance.measurement.attempt import Measurement
from compliance.measurement.scan import Scan
from compliance.multiband.band_field import BandField
from compliance.multiband.methods import BandScans, Summed, by_area, by_maximum, by_volume
from compliance.multiband.volume_scan import holds_cubes
from compliance.rules.exposures import Exposure
from resources.text import tr


@dataclass(frozen=True, eq=False)
class Combination:
    bands: tuple[str, ...]
    condition: Condition
    chosen: Method
    # Each band's highest measurement in this condition, over its modes and frequencies.
    entries: dict[str, Outcome]
    # Volume scans of those very signals that hold every peak.
    volumes: dict[str, Outcome]
    # Every band has been measured in full by clause 4.
    ready: bool
    # For a band that screening has only bounded here, that bound.
    uppers: dict[str, float]
    computed: records.CombinationComputed | None = None

    @property
    def name(self) -> str:
        return f"{' + '.join(self.bands)} · {condition_name(self.condition)}"

    @property
    def alone_text(self) -> str:
        """Each band's own value."""
        texts = {band: f"≤ {upper:.3f}" for band, upper in self.uppers.items()}
        texts |= {band: f"{entry.sar_10g:.3f}" for band, entry in self.entries.items()}
        return ", ".join(texts.get(band) or tr("{band} missing", band=band) for band in self.bands)

    @property
    def missing(self) -> list[str]:
        return [band for band in self.bands if band not in self.entries]

    @property
    def upper_sum(self) -> float | None:
        """What the sum cannot exceed, where every band that is missing is bounded."""
        if not self.missing or not set(self.missing) <= self.uppers.keys():
            return None
        return sum(self.uppers[band] for band in self.missing) + sum(entry.sar_10g for entry in self.entries.values())

    @property
    def has_volumes(self) -> bool:
        return len(self.volumes) == len(self.bands)

    @property
    def method(self) -> Method:
        """Decision: a volume scan takes precedence, unless it gave no value."""
        result = self.results.get("volume")
        return "volume" if self.has_volumes and (result is None or result.sar_10g is not None) else self.chosen

    @property
    def used(self) -> dict[str, Outcome]:
        return self.volumes if self.method == "volume" else self.entries

    @property
    def inputs(self) -> tuple[tuple[int, float], ...]:
        used = [*self.entries.values(), *(self.volumes.values() if self.has_volumes else ())]
        return tuple((outcome.number, round(outcome.factor, 9)) for outcome in used)

    @cached_property
    def results(self) -> dict[Method, Combined]:
        """By every method that the data allow."""
        if self.missing:
            return {}
        plain = Combined(method="sum", sar_10g=sum(outcome.sar_10g for outcome in self.entries.values()))
        return {result.method: result for result in (plain, *(self.computed.results if self.computed else ()))}

    @cached_property
    def sar_10g(self) -> float | None:
        """Never under what a volume scan has seen, even one that gave no value of its own."""
        results = self.results
        sar_10g = results[self.method].sar_10g if self.method in results else None
        return None if sar_10g is None else max(sar_10g, *(result.least_10g or 0 for result in results.values()))

    @property
    def other_sar_10g(self) -> float | None:
        """Under the other reading of 3(1)c: exact for the sum, and an upper bound otherwise."""
        if self.sar_10g is None or self.method == "sum":
            return self.sar_10g and sum(outcome.other_sar_10g for outcome in self.entries.values())
        used = self.used.values()
        return self.sar_10g * max(o.liquid.other_factor / o.liquid.factor if o.liquid else 1 for o in used)

    @property
    def peaks_mm(self) -> Floats:
        return _peaks_mm(self.entries)

    @property
    def volumes_owed(self) -> list[str]:
        missing = [band for band in self.bands if band not in self.volumes and self.method == "volume"]
        repeated = [band for band, outcome in self.volumes.items() if outcome.repeat]
        return [*repeated, *missing] if self.ready and not self.missing else []

    @property
    def settled(self) -> bool:
        return self.ready and (self.sar_10g, self.upper_sum) != (None, None) and not self.volumes_owed


def combinations_of(
    history: History, plan: Plan, exposure: Exposure, states: list[str], needs: list[Need], evidence: Evidence
) -> list[Combination]:
    choices = {(e.record.bands, e.record.condition): e.record.method for e in history.all(records.MethodChosen)}
    computed = {
        (e.record.bands, e.record.condition, e.record.inputs): e.record
        for e in history.all(records.CombinationComputed)
    }
    unfinished = {need.cell.band for need in needs if need.owed}
    here = defaultdict(list)
    for need in needs:
        here[need.cell.condition].append(need)
    combinations = []
    for group in plan.together:
        for condition in conditions_of(plan, exposure, states):
            entries, uppers = _entries(group, here[condition])
            volumes = _volumes(history, entries, condition, evidence) if len(entries) == len(group.bands) else {}
            chosen = choices.get((group.bands, condition), group.method)
            facts = group.bands, condition, chosen, entries, volumes, not unfinished & set(group.bands), uppers
            combinations.append(Combination(*facts, computed.get((group.bands, condition, Combination(*facts).inputs))))
    return combinations


def _entries(group: Group, needs: list[Need]) -> tuple[dict[str, Outcome], dict[str, float]]:
    """A band whose bounded mode could top its measured ones has no value yet, only a bound."""
    entries, uppers = {}, {}
    for band in group.bands:
        own = [need for need in needs if need.cell.band == band]
        highest = max((need.outcome for need in own if need.outcome), key=lambda outcome: outcome.sar_10g, default=None)
        upper = max((need.screening.upper_10g or 0 for need in own if need.bounded and need.screening), default=None)
        if upper is not None and (highest is None or upper > highest.sar_10g):
            uppers[band] = upper
        elif highest is not None:
            entries[band] = highest
    return entries, uppers


def _volumes(
    history: History, entries: dict[str, Outcome], condition: Condition, evidence: Evidence
) -> dict[str, Outcome]:
    volumes = {}
    for band, entry in entries.items():
        for outcome in evidence.standing("volume"):
            job = outcome.job
            box = job.volume if (job.signal, job.condition) == (entry.job.signal, condition) else None
            if box and holds_cubes(box, history.section_of(outcome.measurement), _peaks_mm(entries)):
                volumes[band] = outcome
    return volumes


def _peaks_mm(entries: dict[str, Outcome]) -> Floats:
    """The face of every zoom scan's cube: the sum may peak at any of them."""
    return floats([zoom.face_mm for outcome in entries.values() for zoom in outcome.result.zooms])


def needed_together(combinations: list[Combination]) -> list[Combination]:
    """Conditions with a bounded band, whose sum could still be their group's highest value."""
    groups = defaultdict(list)
    for combination in combinations:
        groups[combination.bands].append(combination)
    needed = []
    for group in groups.values():
        open_ones = [each for each in group if each.ready and each.upper_sum is not None]
        known = [each.sar_10g or each.results["sum"].sar_10g or 0 for each in group if not each.missing]
        if known:
            needed += [each for each in open_ones if (each.upper_sum or 0) >= max(known)]
        elif open_ones:
            needed.append(max(open_ones, key=lambda each: each.upper_sum or 0))
    return needed


ScanLoader = Callable[[Measurement], Scan]


def band_scans(combination: Combination, load: ScanLoader) -> list[BandScans]:
    bands = []
    for name, entry in combination.entries.items():
        scan, volume = load(entry.measurement), combination.volumes[name] if combination.has_volumes else None
        zooms = tuple(zoom for group in scan.zoom_groups if (zoom := scan.evaluation(group)))
        area = scan.samples("area")
        field = BandField(Patch(Frame.identity(), scan.setting.section.surface), area.sensors_mm, area.sar, zooms)
        scanned = load(volume.measurement).evaluation(0) if volume else None
        bands.append(BandScans(name, zooms, field, scanned, entry.factor, volume.factor if volume else 1.0))
    return bands


def summed_distribution(combination: Combination, bands: list[BandScans]) -> Summed:
    """The best picture of the sum that the data allow."""
    result = combination.results.get("volume")
    return by_volume(bands) if result and result.sar_10g is not None else by_area(bands)


def compute_combination(combination: Combination, load: ScanLoader) -> records.CombinationComputed:
    bands = band_scans(combination, load)
    area = by_area(bands).result
    results = [by_maximum(bands, area), area, *([_by_volume(bands)] if combination.has_volumes else [])]
    return records.CombinationComputed(
        bands=combination.bands, condition=combination.condition, inputs=combination.inputs, results=tuple(results)
    )


def _by_volume(bands: list[BandScans]) -> Combined:
    """A test accepts no value that may be too low."""
    try:
        summed = by_volume(bands)
    except InputError as error:
        return Combined(method="volume", sar_10g=None, warnings=(str(error),))
    only_a_floor = {"sar_10g": None, "least_10g": summed.result.sar_10g}
    return summed.result.model_copy(update=only_a_floor) if summed.cube.at_edge else summed.result
