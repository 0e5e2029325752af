"""A liquid check that has not been recorded yet."""

from dataclasses import dataclass, field

from app.screens.models.drafts import Draft
from compliance.assessment.liquid_log import HOUR_S, LiquidCheck, measured_s
from compliance.facts.base import Triple

# Values that wait no longer than this to be recorded count as measured just now.
_PROMPTLY_S = 600


@dataclass
class CheckEntry:
    # What it was begun from. It is begun anew when that changes, unless it has been edited.
    grounds: object
    draft: Draft = field(default_factory=lambda: {"age_h": 0})
    rows: list[Draft] = field(default_factory=list)
    edited: bool = False
    # When its values were last typed, loaded or measured.
    taken_s: float | None = None
    # The check whose values it holds, so that a slip in them can be put right.
    failed: LiquidCheck | None = None
    # It was asked for, in place of a failed check.
    renewal: bool = False

    def age_s(self, typed_h: float, rows: list[Triple], now_s: float) -> float:
        """Values get no younger by waiting on the page, or by being recorded a second time."""
        waited_s = now_s - self.taken_s if self.taken_s is not None else 0
        age_s = typed_h * HOUR_S + (waited_s if waited_s > _PROMPTLY_S else 0)
        if self.failed and set(rows) & set(self.failed.record.rows):
            # A second later, so that it is the newer of the two.
            return max(now_s - measured_s(self.failed) - 1, 0)
        return age_s
