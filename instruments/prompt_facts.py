"""The few facts that a prompt shows in large type."""

import re
from dataclasses import dataclass, replace

from compliance.facts.job import Job, Signal
from compliance.facts.names import exposure_name, place_name, transmit_antenna_name, use_name
from compliance.facts.plan import HEAD
from instruments.channel_numbers import band_of
from resources.text import tr

_WIFI = re.compile(r"wi-?fi|wlan|802\.11|無線 ?lan", re.IGNORECASE)
# Channel n lies 5 n MHz above the first figure, for frequencies between the other two.
_WIFI_GRIDS_MHZ = ((2407, 2412, 2472), (2414, 2484, 2484), (5000, 5160, 5885), (5950, 5955, 7115))


@dataclass(frozen=True)
class Fact:
    name: str
    value: str
    # It differs from the measurement before.
    changed: bool = False


def facts_of(job: Job, before: Job | None = None) -> list[Fact]:
    facts = _facts(job)
    if before is None or before.purpose == "ambient" or (before.condition is None) != (job.condition is None):
        return facts
    earlier = _facts(before)
    return [replace(fact, changed=fact not in earlier) for fact in facts]


def channel_of(signal: Signal) -> int | None:
    """Only if the frequency is exactly a channel's: an operator will set whatever number is shown."""
    frequency_mhz = signal.frequency_mhz
    if (band := band_of(signal)) is not None and band.low_mhz <= frequency_mhz <= band.high_mhz:
        channel = band.channel_at(frequency_mhz)
        return channel if abs(band.frequency_of(channel) - frequency_mhz) < 1e-6 else None
    if _WIFI.search(f"{signal.band} {signal.mode}"):
        for zero_mhz, low_mhz, high_mhz in _WIFI_GRIDS_MHZ:
            if low_mhz <= frequency_mhz <= high_mhz and (frequency_mhz - zero_mhz) % 5 == 0:
                return round((frequency_mhz - zero_mhz) / 5)
    return None


def _facts(job: Job) -> list[Fact]:
    signal, held, frequency = job.signal, job.condition, f"{job.signal.frequency_mhz:g} MHz"
    if job.purpose == "ambient":
        return []
    if job.purpose == "system_check":
        values = {tr("Dipole"): frequency, tr("Spacing to the liquid"): f"{job.gap_mm:g} mm"}
    else:
        channel = channel_of(signal)
        values = {
            tr("Band"): signal.band,
            tr("Channel"): frequency if channel is None else f"{channel} · {frequency}",
            tr("Mode"): signal.mode,
            tr("Transmit antenna"): transmit_antenna_name(signal.transmit_antenna),
        }
    if held is not None:
        gap = f"{job.gap_mm:g} mm" if job.gap_mm else tr("Touching")
        values |= {
            tr("Power state"): exposure_name(held.exposure) if signal.transmit_antenna or held.exposure != HEAD else "",
            tr("Position"): place_name(held.side, held.position),
            tr("Gap"): gap if job.section == "flat" else "",
            tr("State"): use_name(held.state, held.antenna),
        }
    return [Fact(name, value) for name, value in (values | {tr("Liquid"): job.liquid}).items() if value]
