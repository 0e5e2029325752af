"""The uncertainty budget (practice), and what the notice makes of it: 1(1)d, 1(2), 3(1)a and 4(2)e."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from compliance.basics.exact import exact
from compliance.facts.bench import BudgetRow
from resources.text import tr

_DIVISORS = {"normal": 1.0, "rectangular": math.sqrt(3), "triangular": math.sqrt(6), "u-shaped": math.sqrt(2)}
_FEW_DEGREES = 30
_RELIEF_FROM_PERCENT = 30
# The low end of the range over which 1(2) holds.
_REFLECTION_BASE_W_PER_KG = 0.4


@dataclass(frozen=True)
class Uncertainty:
    rows: tuple[BudgetRow, ...]
    combined_percent: float
    degrees_of_freedom: float
    coverage_factor: float
    expanded_percent: float

    @property
    def raising_factor(self) -> float:
        """4(2)e: 0.7 + U beyond 30 %."""
        return 0.7 + self.expanded_percent / 100 if self.expanded_percent > _RELIEF_FROM_PERCENT else 1.0


def divisor_of(row: BudgetRow) -> float:
    return row.divisor or _DIVISORS[row.distribution]


def standard_percent(row: BudgetRow) -> float:
    return abs(row.tolerance_percent * row.sensitivity) / divisor_of(row)


def combine(rows: Sequence[BudgetRow]) -> Uncertainty:
    """Root sum of squares; k = 2, or Student's t at 95 % under 30 effective degrees of freedom."""
    combined = math.hypot(*map(standard_percent, rows))
    spread = sum(
        (standard_percent(row) / combined) ** 4 / row.degrees_of_freedom
        for row in rows
        if row.degrees_of_freedom and combined
    )
    # Roots leave dust in the last digits, which must not tip a figure over 30.
    degrees = round(1 / spread, 9) if spread else math.inf
    coverage = 2.0
    if degrees < _FEW_DEGREES:
        from scipy.special import stdtrit

        coverage = float(stdtrit(degrees, 0.975))
    return Uncertainty(tuple(rows), combined, degrees, coverage, round(coverage * combined, 10))


def with_allowances(
    rows: Sequence[BudgetRow], reflections_w_per_kg: float | None, depth_effect_percent: float | None
) -> list[BudgetRow]:
    """Decision: reflections, as a share of 0.4 W/kg, replace their row if larger; a shallow liquid adds a row."""
    rows = list(rows)
    if reflections_w_per_kg:
        share_percent = float(exact(reflections_w_per_kg) / exact(_REFLECTION_BASE_W_PER_KG) * 100)
        surveyed = BudgetRow(component=tr("Reflections, as surveyed"), tolerance_percent=share_percent)
        # Where several rows could be the one meant, replacing the smallest never lowers the result.
        named = (place for place, row in enumerate(rows) if _is_reflection(row.component))
        place = min(named, key=lambda place: standard_percent(rows[place]), default=None)
        if place is None:
            rows.append(surveyed)
        elif standard_percent(surveyed) > standard_percent(rows[place]):
            rows[place] = surveyed
    if depth_effect_percent:
        rows.append(BudgetRow(component=tr("Liquid under 15 cm deep"), tolerance_percent=depth_effect_percent))
    return rows


def _is_reflection(component: str) -> bool:
    return "reflect" in component.lower() or "反射" in component
