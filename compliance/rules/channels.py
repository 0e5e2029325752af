"""The frequencies at which a band is measured: 4(2)b and c."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from compliance.basics.exact import exact
from compliance.facts.bands import Band

_NARROW, _WIDE = Fraction(1, 100), Fraction(1, 10)


@dataclass(frozen=True)
class Channels:
    centre_mhz: float
    # Ascending, with the centre.
    all_mhz: tuple[float, ...]
    width_percent: float

    @property
    def further_mhz(self) -> tuple[float, ...]:
        return tuple(frequency for frequency in self.all_mhz if frequency != self.centre_mhz)


@lru_cache(maxsize=1024)
def channels_of(band: Band) -> Channels:
    """Decision: the band's edges give the count, and its outermost channels stand for them."""
    low, high, width = exact(band.low_mhz), exact(band.high_mhz), band.relative_width
    each_side = 0 if width <= _NARROW else 1 if width <= _WIDE else math.ceil(10 * width)
    listed, spacing = [exact(channel) for channel in band.channels_mhz], exact(band.channel_spacing_mhz)
    first, last = band.outermost_channels_mhz

    def nearest(wanted: Fraction, taken: set[Fraction]) -> Fraction:
        if not listed and not spacing:
            return wanted
        steps = 0 if listed else (wanted - first) // spacing
        near = listed or [first + (steps + offset) * spacing for offset in range(-each_side - 1, each_side + 3)]
        choices = [channel for channel in near if first <= channel <= last]
        return min(choices, key=lambda channel: (channel in taken, abs(channel - wanted), channel))

    centre = nearest(min(max((low + high) / 2, first), last), set())
    chosen = {centre, first, last} if each_side else {centre}
    for step in range(1, each_side):
        for edge in (first, last):
            chosen.add(nearest(centre + (edge - centre) * step / each_side, chosen))
    return Channels(_mhz(centre), tuple(sorted({_mhz(channel) for channel in chosen})), float(width * 100))


def _mhz(frequency: Fraction) -> float:
    return round(float(frequency), 6)
