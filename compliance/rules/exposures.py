"""The part of a person that a test is about."""

import math
from functools import cache
from itertools import product
from typing import Literal, Self

from compliance.facts.base import Facts, Position, Positive, Side
from compliance.facts.names import verdict_name
from compliance.facts.practice import Practice
from resources import read_resource

# 2(3)a. A lower result is shown as under this, and enters sums at it.
DETECTION_LIMIT_W_PER_KG = 0.01


class Exposure(Facts):
    kind: Literal["head"]
    sections: tuple[Side, ...]
    positions: tuple[Position, ...]
    mass_g: Literal[10]
    limit_w_per_kg: Positive
    further_from_w_per_kg: Positive

    @property
    def places(self) -> list[tuple[Side, Position]]:
        """In the order that changes the section least often."""
        return list(product(self.sections, self.positions))

    def held_to(self, practice: Practice) -> Self:
        """A lab may hold itself to a lower limit."""
        return self.model_copy(update={"limit_w_per_kg": min(self.limit_w_per_kg, practice.limit_w_per_kg)})


@cache
def head_exposure() -> Exposure:
    return Exposure.model_validate({"kind": "head", **read_resource("rules/exposures.toml")["head"]})


def issued_text(verdict: str, reported_sar_10g: float | None) -> str:
    if reported_sar_10g is None:
        return verdict_name(verdict)
    return f"{verdict_name(verdict)}, {sar_text(reported_sar_10g, head_exposure().limit_w_per_kg)} W/kg"


def sar_text(sar_w_per_kg: float, limit_w_per_kg: float = math.inf) -> str:
    """Three decimals, or as many more as it takes not to show an excess as the limit itself."""
    if sar_w_per_kg < DETECTION_LIMIT_W_PER_KG:
        return f"< {DETECTION_LIMIT_W_PER_KG:g}"
    texts = (f"{sar_w_per_kg:.{decimals}f}" for decimals in range(3, 17))
    return next(text for text in texts if (float(text) > limit_w_per_kg) == (sar_w_per_kg > limit_w_per_kg))
