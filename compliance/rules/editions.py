"""The notice's two editions, as tables of limits."""

import math
from fractions import Fraction
from functools import cache

from compliance.basics.exact import compare
from compliance.facts.base import EditionName, Facts
from resources import read_resource


class Bounds(Facts):
    at_least: float | None = None
    above: float | None = None
    at_most: float | None = None
    below: float | None = None

    def allows(self, value: float | Fraction) -> bool:
        return math.isfinite(value) and (
            (self.at_least is None or compare(value, self.at_least) >= 0)
            and (self.above is None or compare(value, self.above) > 0)
            and (self.at_most is None or compare(value, self.at_most) <= 0)
            and (self.below is None or compare(value, self.below) < 0)
        )

    def nearness(self, value: float) -> float:
        """Grows as a value nears a bound, and on beyond it."""
        lows, highs = (self.at_least, self.above), (self.at_most, self.below)
        gaps = [low - value for low in lows if low is not None] + [value - high for high in highs if high is not None]
        return max(gaps, default=0.0)

    def text(self, unit: str = "") -> str:
        if self.at_least is not None and self.at_most is not None:
            both_ways = self.at_least == -self.at_most
            return (
                f"±{self.at_most:g} {unit}" if both_ways else f"{self.at_least:g} – {self.at_most:g} {unit}"
            ).strip()
        signs = {"≥": self.at_least, ">": self.above, "≤": self.at_most, "<": self.below}
        return ", ".join(f"{sign} {bound:.4g} {unit}".strip() for sign, bound in signs.items() if bound is not None)


class Range(Bounds):
    """Bounds that replace a rule's own from some frequency up."""

    from_mhz: float | None = None
    above_mhz: float | None = None
    # The upper bound is the wavelength in the liquid divided by this.
    wavelength_parts: float | None = None


class Rule(Range):
    clause: str
    relief: bool = False
    ranges: tuple[Range, ...] = ()

    def at(self, frequency_mhz: float) -> Range:
        for other in self.ranges:
            if Bounds(at_least=other.from_mhz, above=other.above_mhz).allows(frequency_mhz):
                return other
        return self


class ShallowLiquid(Facts):
    negligible: Bounds
    budgeted: Bounds
    depth_mm: Bounds


class Edition(Facts):
    """A rule that is not in `rules` is not part of this edition."""

    name: EditionName
    rules: dict[str, Rule]
    correction_beyond_percent: float | None = None
    shallow_liquid: ShallowLiquid | None = None


@cache
def edition_named(name: EditionName) -> Edition:
    return Edition.model_validate({"name": name, **read_resource(f"rules/{name}.toml")})
