"""Modes that send in time slots. Taken for continuous, their bursts read low."""

import re
import unicodedata

from compliance.facts.bands import Band, Mode
from compliance.facts.plan import Plan
from resources.text import tr

# 3GPP's time-division bands, in LTE's and NR's numbering.
_BAND_NUMBERS = {*range(33, 55), 77, 78, 79, 90, 96, 101, 102, 104}
_BAND_IN_NAME = re.compile(r"(?<![a-z\d])(?:n|b|band ?|バンド ?)(\d+)")
_SLOTTED = re.compile(r"(?<![a-z])(tdd?|tdma|gsm|e?gprs|edge|phs|dect|[as]?xgp|wimax)(?![a-z])")
_CELLULAR = re.compile(r"(?<![a-z])(lte|nr|[45]g)(?![a-z])")
# No handset sends here by frequency division.
_ALWAYS_SLOTTED_MHZ = ((2570, 2690), (3300, 4900))
# Shared with other systems, so a mode must also be known to be cellular.
_SLOTTED_IF_CELLULAR_MHZ = ((2010, 2025), (2300, 2500), (4900, 5000))


def is_time_division(band: Band, mode: Mode) -> bool:
    names = unicodedata.normalize("NFKC", f"{band.name} {mode.name}").lower()
    numbers = {band.number, *map(int, _BAND_IN_NAME.findall(names))}
    cellular = mode.system == "lte" or _CELLULAR.search(names)
    spans_mhz = (*_ALWAYS_SLOTTED_MHZ, *(_SLOTTED_IF_CELLULAR_MHZ if cellular else ()))
    centre_mhz = (band.low_mhz + band.high_mhz) / 2
    in_span = any(low_mhz < centre_mhz < high_mhz for low_mhz, high_mhz in spans_mhz)
    return bool(numbers & _BAND_NUMBERS or _SLOTTED.search(names) or in_span)


def unstated_duties(plan: Plan) -> list[str]:
    """One sentence for each time-division mode that does not state its duty factor."""
    return [
        tr(
            "{band} {mode} sends in time slots, but its duty factor is not stated. Taken as 1, SAR reads low. "
            "State it (duty_factor), even if it is 1.",
            band=band.name,
            mode=mode.name,
        )
        for band in plan.bands
        for mode in band.modes
        if mode.duty_factor is None and is_time_division(band, mode)
    ]
