"""Which measurements clause 4(2) calls for, given the results so far."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from compliance.assessment.evidence import Evidence
from compliance.assessment.matrix import Cell
from compliance.assessment.outcome import Outcome
from compliance.facts.base import Pair
from compliance.facts.job import Condition
from compliance.facts.names import condition_name
from compliance.facts.plan import Omission, Plan
from compliance.history.steering import in_plan
from compliance.rules.channels import channels_of
from compliance.rules.exposures import Exposure, sar_text, upper_text
from resources.text import tr

# A screening's estimate stands in for a full value that is still to come, which may turn out this much lower.
_ESTIMATE_SHARE = 0.98
# Format 1 stored no lower bound.
_FORMER_LOWER_SHARE = 0.9


@dataclass(frozen=True, eq=False)
class Need:
    cell: Cell
    at_centre: bool
    # Why a further frequency is owed; empty for one that was measured but is no longer owed.
    reason: str = ""
    outcome: Outcome | None = None
    screening: Outcome | None = None
    # Its screening shows that the full procedure is not needed, 4(2)a.
    bounded: bool = False
    # What its bound must get under for a sum of bands, where that asks more than its own band does.
    needed_under: float | None = None

    @cached_property
    def owed(self) -> bool:
        return not self.bounded if self.outcome is None else bool(self.outcome.owed_because)

    @property
    def required(self) -> bool:
        return self.at_centre or bool(self.reason)

    @cached_property
    def seen(self) -> bool:
        """Its value is known well enough to compare others with."""
        return self.upper_10g is not None

    @cached_property
    def sar_10g(self) -> float:
        found = self.outcome or self.screening
        return found.sar_10g if found else 0

    @cached_property
    def upper_10g(self) -> float | None:
        if self.outcome is not None:
            return None if self.outcome.owed_because else self.outcome.sar_10g
        return self.screening.upper_10g if self.screening else None

    @property
    def lower_10g(self) -> float:
        if self.outcome is not None or self.screening is None:
            return self.sar_10g
        lower = self.screening.result.lower_10g
        return _FORMER_LOWER_SHARE * self.sar_10g if lower is None else lower * self.screening.factor

    @cached_property
    def bar(self) -> float:
        """What others of its band must stay under, on its account."""
        return self.sar_10g * (1 if self.outcome else _ESTIMATE_SHARE) if self.seen else 0


def needs_of_band(
    plan: Plan, exposures: list[Exposure], centres: list[Cell], outcomes: Sequence[Outcome], screens: bool
) -> list[Need]:
    """They follow from that band's outcomes alone. The centres come first, in their order."""
    standing = [o for o in outcomes if not o.superseded and in_plan(o.job, plan)]
    measured = {o.cell: o for o in standing if o.cell and o.job.purpose == "device"}
    screened = {o.cell: o for o in standing if o.cell and o.job.purpose == "screen" and screens and not o.lapse}
    needs = {c: Need(c, True, "", measured.get(c), screened.get(c)) for c in centres}
    families = defaultdict(list)
    for need in needs.values():
        families[need.cell.family].append(need)
    by_name = {exposure.name: exposure for exposure in exposures}
    for family in families.values():
        for centre, reason in _positions_to_sweep(family, by_name[family[0].cell.condition.exposure]):
            cell = centre.cell
            for frequency_mhz in channels_of(plan.band(cell.band)).further_mhz:
                further = Cell(cell.band, cell.mode, frequency_mhz, cell.condition)
                needs[further] = Need(further, False, reason, measured.get(further), screened.get(further))
    # What has been measured counts, and can be repeated, even if nothing calls for it any more.
    for cell in (cell for cell in (*measured, *screened) if cell not in needs):
        needs[cell] = Need(cell, False, "", measured.get(cell), screened.get(cell))
    return _with_bounds(list(needs.values()), plan) if screened else list(needs.values())


def _positions_to_sweep(family: list[Need], exposure: Exposure) -> list[tuple[Need, str]]:
    """4(2)c. Scaled values decide, and ties all count, as does each screened position that could be the highest."""
    known = all(need.seen for need in family)
    least, highest = max(need.lower_10g for need in family), max(need.sar_10g for need in family)
    positions = []
    for need in (need for need in family if need.outcome or need.seen):
        upper = need.sar_10g if need.outcome else need.upper_10g or 0
        shown = sar_text(upper) if need.outcome else upper_text(upper)
        # Under the detection limit, noise would make every position a candidate.
        rival = upper >= least and not (need.screening and not need.outcome and need.screening.undetectable)
        if known and (need.sar_10g == highest or rival):
            positions.append((need, tr("highest position: {sar} W/kg", sar=shown)))
        elif upper >= exposure.further_from_w_per_kg:
            reason = tr("{least:g} W/kg or more: {sar} W/kg", least=exposure.further_from_w_per_kg, sar=shown)
            positions.append((need, reason))
    return positions


def by_source(needs: Sequence[Need], plan: Plan) -> dict[tuple[str, str, str], list[Need]]:
    """By band, transmit antenna and exposure. The highest of each is measured in full."""
    bands = map(plan.band, {need.cell.band for need in needs})
    antennas = {(band.name, mode.name): mode.transmit_antenna for band in bands for mode in band.modes}
    sources = defaultdict(list)
    for need in needs:
        cell = need.cell
        sources[cell.band, antennas[cell.band, cell.mode], cell.condition.exposure].append(need)
    return sources


def _with_bounds(needs: list[Need], plan: Plan) -> list[Need]:
    """Until the highest is measured in full its estimate stands in, so that the others are not counted as owed."""
    bounded = set()
    for source in by_source(needs, plan).values():
        leader = max(source, key=lambda need: need.bar)
        for need in source:
            if need is not leader and need.outcome is None and need.screening and (upper := need.upper_10g) is not None:
                bounded |= {need} if upper < leader.bar or (need.screening.undetectable and leader.bar) else set()
        if leader.screening and leader.screening.undetectable and any(n.outcome and n.seen for n in source):
            bounded.add(leader)
    return [replace(need, bounded=True) if need in bounded else need for need in needs]


def contradicts(omission: Omission, plan: Plan, evidence: Evidence) -> bool:
    """Whether the state left out has been seen to exceed the one that is said to bound it."""
    if not any(o.job.condition and o.job.condition.state == omission.state for o in evidence.all):
        return False
    values = {o.cell: o.sar_10g for purpose in ("screen", "device") for o in evidence.standing(purpose) if o.cell}
    for cell, sar in values.items():
        if cell.condition.state == omission.state:
            twin = replace(cell, condition=cell.condition.model_copy(update={"state": omission.bounded_by}))
            family = [value for other, value in values.items() if other.family == twin.family]
            if sar > values.get(twin, max(family, default=sar)):
                return True
    sent = ((each.name, plan.sent_together(group, each.name)) for group in plan.together for each in plan.exposures)
    return any(_sums_higher(omission, exposure, modes, values) for exposure, modes in sent)


def _sums_higher(
    omission: Omission, exposure: str, modes: dict[str, frozenset[str]], values: dict[Cell, float]
) -> bool:
    """Each band alone may be lower in the state left out, and their sum still higher."""
    highest: dict[Condition, dict[str, float]] = defaultdict(dict)
    for cell, sar in values.items():
        if cell.condition.exposure == exposure and cell.mode in modes.get(cell.band, ()):
            highest[cell.condition][cell.band] = max(sar, highest[cell.condition].get(cell.band, 0))
    left_out, bounding = (
        [sum(own.values()) for held, own in highest.items() if held.state == state and len(own) == len(modes)]
        for state in (omission.state, omission.bounded_by)
    )
    return bool(left_out and bounding and max(left_out) > max(bounding))


def sweep_series(needs: Sequence[Need]) -> dict[str, dict[str, list[Pair]]]:
    """By band and mode, then by condition: frequency and scaled SAR."""
    series: dict[str, dict[str, list[Pair]]] = {}
    for need in needs:
        cell = need.cell
        lines = series.setdefault(f"{cell.band} {cell.mode}", {})
        if need.outcome is not None:
            lines.setdefault(condition_name(cell.condition), []).append((cell.frequency_mhz, need.outcome.sar_10g))
    return series
