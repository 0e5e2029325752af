"""Which measurements clause 4(2) calls for, given the results so far."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from compliance.assessment.evidence import Evidence
from compliance.assessment.matrix import Cell, centre_cells
from compliance.assessment.outcome import Outcome
from compliance.facts.base import Pair
from compliance.facts.job import Condition
from compliance.facts.names import condition_name
from compliance.facts.plan import Omission, Plan
from compliance.history.steering import in_plan
from compliance.rules.channels import channels_of
from compliance.rules.exposures import Exposure, sar_text
from resources.text import tr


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

    @property
    def owed(self) -> bool:
        return not self.bounded if self.outcome is None else bool(self.outcome.owed_because)

    @property
    def required(self) -> bool:
        return self.at_centre or bool(self.reason)


def needs_of(
    plan: Plan,
    exposures: list[Exposure],
    states: list[str],
    evidence: Evidence,
    judge: Callable[[list[Need], Exposure], list[Need]],
) -> list[Need]:
    """`judge` says which of a family's centre measurements are bounded."""
    measured = {o.cell: o for o in evidence.standing("device") if o.cell and in_plan(o.job, plan)}
    screened = {o.cell: o for o in evidence.standing("screen") if o.cell and not o.lapse}
    needs = {
        cell: Need(cell, True, "", measured.get(cell), screened.get(cell))
        for cell in centre_cells(plan, exposures, states)
    }
    families = defaultdict(list)
    for need in needs.values():
        families[need.cell.family].append(need)
    by_name = {exposure.name: exposure for exposure in exposures}
    for members in families.values():
        exposure = by_name[members[0].cell.condition.exposure]
        family = judge(members, exposure)
        needs |= {need.cell: need for need in family}
        for centre, reason in _positions_to_sweep(family, exposure):
            cell = centre.cell
            for frequency_mhz in channels_of(plan.band(cell.band)).further_mhz:
                further = Cell(cell.band, cell.mode, frequency_mhz, cell.condition)
                needs[further] = Need(further, False, reason, measured.get(further))
    # What has been measured counts, and can be repeated, even if nothing calls for it any more.
    extras = [Need(cell, False, "", outcome) for cell, outcome in measured.items() if cell not in needs]
    return [*needs.values(), *extras]


def _positions_to_sweep(family: list[Need], exposure: Exposure) -> list[tuple[Need, str]]:
    """4(2)c. Ties all count, and scaled values decide; "highest" is known only when every position is in."""
    values = [(need, need.outcome.sar_10g) for need in family if need.outcome]
    highest = max((sar for _, sar in values), default=None) if not any(need.owed for need in family) else None
    positions = []
    for need, sar in values:
        if sar == highest:
            positions.append((need, tr("highest position: {sar} W/kg", sar=sar_text(sar))))
        elif sar >= exposure.further_from_w_per_kg:
            positions.append(
                (need, tr("{least:g} W/kg or more: {sar:.3f} W/kg", least=exposure.further_from_w_per_kg, sar=sar))
            )
    return positions


def contradicts(omission: Omission, plan: Plan, evidence: Evidence) -> bool:
    """Whether the state left out has been seen to exceed the one that is said to bound it."""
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


def judge_family(family: list[Need], exposure: Exposure) -> list[Need]:
    """Bounded are those that can neither be the family's highest nor call for further frequencies."""
    highest = max((need.outcome.sar_10g for need in family if need.outcome), default=None)
    open_ones = [need.screening for need in family if need.outcome is None]
    screened = [screening for screening in open_ones if screening is not None]
    # With no full value to compare with, the likeliest goes first, once all have been screened.
    likeliest = max(screened, key=lambda o: o.sar_10g) if screened and len(screened) == len(open_ones) else None

    def can_wait(screening: Outcome) -> bool:
        upper = screening.upper_10g
        if upper is None or upper >= exposure.further_from_w_per_kg:
            return False
        return upper < highest if highest is not None else screening is not likeliest

    return [
        replace(need, bounded=can_wait(need.screening)) if need.screening and not need.outcome else need
        for need in family
    ]
