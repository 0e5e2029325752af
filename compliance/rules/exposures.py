"""The part of a person that a test is about."""

import math
from functools import lru_cache
from itertools import product
from typing import Literal

from compliance.facts.base import ExposureKind, Facts, Position, Positive, SectionName
from compliance.facts.names import verdict_name
from compliance.facts.plan import HEAD_ONLY, Plan, PlannedExposure
from compliance.facts.practice import Practice
from compliance.facts.records import ExposureIssued, Standing, VerdictIssued
from resources import read_resource

# 2(3)a. A lower result is shown as under this, and enters sums at it.
DETECTION_LIMIT_W_PER_KG = 0.01


class Exposure(Facts):
    name: str
    kind: ExposureKind
    sections: tuple[SectionName, ...]
    positions: tuple[Position, ...]
    gap_mm: float = 0
    mass_g: Literal[10]
    limit_w_per_kg: Positive
    further_from_w_per_kg: Positive

    @property
    def places(self) -> list[tuple[SectionName, Position]]:
        """In the order that changes the section least often."""
        return list(product(self.sections, self.positions))


def head_exposure() -> Exposure:
    return exposures_of(None, Practice.usual())[0]


def exposures_of(plan: Plan | None, practice: Practice) -> list[Exposure]:
    """Without a plan, scans are held against the head's limit."""
    return [_exposure(planned, practice) for planned in (plan.exposures if plan else HEAD_ONLY)]


@lru_cache(maxsize=64)
def _exposure(planned: PlannedExposure, practice: Practice) -> Exposure:
    table = read_resource("rules/exposures.toml")[planned.kind]
    # A lab may hold itself to a lower limit.
    own_limit = practice.limb_limit_w_per_kg if planned.kind == "limb" else practice.limit_w_per_kg
    limit = min(table["limit_w_per_kg"], own_limit)
    return Exposure(
        name=planned.name,
        kind=planned.kind,
        sections=table["sections"],
        positions=tuple(each for each in table["positions"] if each not in planned.faces_left_out),
        gap_mm=planned.gap_mm,
        mass_g=table["mass_g"],
        limit_w_per_kg=limit,
        further_from_w_per_kg=table.get("further_from_w_per_kg", limit * practice.flat_further_share),
    )


def issued_text(result: Standing | VerdictIssued | ExposureIssued) -> str:
    if result.reported_sar_10g is None:
        return verdict_name(result.verdict)
    limit = result.limit or head_exposure().limit_w_per_kg
    return f"{verdict_name(result.verdict)}, {sar_text(result.reported_sar_10g, limit)} W/kg"


def sar_text(sar_w_per_kg: float, limit_w_per_kg: float = math.inf) -> str:
    """Three decimals, or as many more as it takes not to show an excess as the limit itself."""
    if sar_w_per_kg < DETECTION_LIMIT_W_PER_KG:
        return f"< {DETECTION_LIMIT_W_PER_KG:g}"
    texts = (f"{sar_w_per_kg:.{decimals}f}" for decimals in range(3, 17))
    return next(text for text in texts if (float(text) > limit_w_per_kg) == (sar_w_per_kg > limit_w_per_kg))


def upper_text(upper_w_per_kg: float, decimals: int = 3) -> str:
    """A bound, rounded up so that it stays one. Like a result, it claims nothing under the detection limit."""
    if upper_w_per_kg < DETECTION_LIMIT_W_PER_KG:
        return sar_text(upper_w_per_kg)
    return f"≤ {math.ceil(round(upper_w_per_kg * 10**decimals, 6)) / 10**decimals:.{decimals}f}"
