"""From a band and an uplink frequency to the channel number that a base station wants, and back."""

from functools import cache

from compliance.basics.errors import InputError
from compliance.facts.base import Facts
from compliance.facts.job import Signal
from resources import read_resource
from resources.text import tr


class CellularBand(Facts):
    number: int
    name: str = ""
    low_mhz: float
    high_mhz: float
    first: int
    raster_mhz: float
    wraps_at: int = 2**31
    tdd: bool = False
    highest_power_level: int = 0

    def channel_at(self, frequency_mhz: float) -> int:
        """The nearest one."""
        if not self.low_mhz - self.raster_mhz / 2 <= frequency_mhz <= self.high_mhz + self.raster_mhz / 2:
            raise InputError(
                tr(
                    "{frequency:g} MHz is no uplink channel of band {number}. Check its number and channel width.",
                    frequency=frequency_mhz,
                    number=self.number,
                )
            )
        return (self.first + round((frequency_mhz - self.low_mhz) / self.raster_mhz)) % self.wraps_at

    def frequency_of(self, channel: int) -> float:
        return round(self.low_mhz + (channel - self.first) % self.wraps_at * self.raster_mhz, 6)


@cache
def bands_of(system: str) -> tuple[CellularBand, ...]:
    table = read_resource("tables/channel_numbers.toml").get(system, {"bands": []})
    shared = {key: value for key, value in table.items() if key != "bands"}
    return tuple(CellularBand(**shared, **band) for band in table["bands"])


def band_of(signal: Signal) -> CellularBand | None:
    return next((band for band in bands_of(signal.system) if band.number == signal.band_number), None)
