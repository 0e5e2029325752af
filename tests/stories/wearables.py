"""The stories' devices on the flat phantom: exposures, transmit antennas, power states and scaling."""

from dataclasses import dataclass, replace
from functools import cache

from compliance.dielectric.medium import skin_depth_mm
from compliance.rules.liquid import target
from instruments.simulated.fields import HotSpot
from tests.support.fields import flat_peak

FACES = ("back", "top")
# As the user's manual states them.
_GAPS_MM = {"body": 10, "limb": 0}
_BANDS = {"Low": (832, 838), "Mid": (1945, 1955)}
# This sample sends 1 dB under the maker's maximum.
_POWERS, _SCALING = {"conducted_dbm": 23, "tune_up_dbm": 24}, 10**0.1


@dataclass(frozen=True)
class Source:
    band: str
    mode: str
    antenna: str
    exposure: str
    # 10 g SAR at the maker's maximum, on the hot face; half as much on the other.
    hot: float


# By name, the sources of a device whose true value is `level` on the body, or twice that on a limb.
KINDS = {
    "body": lambda level: [Source("Mid", "N", "1", "limb", 3.0), Source("Mid", "M", "0", "body", level)],
    "limb": lambda level: [Source("Mid", "M", "0", "body", 1.5), Source("Mid", "N", "1", "limb", 2 * level)],
    # Only the last antenna of the second band is sent with the first band.
    "antennas": lambda level: [
        Source("Low", "M", "2", "body", level / 2),
        Source("Mid", "M", "0", "body", 1.5),
        Source("Mid", "O", "3", "body", 0.3),
        Source("Mid", "N", "1", "body", level / 2),
    ],
}


@dataclass(frozen=True)
class Wearable:
    """Called with a signal and a job, it gives the true field. The operator keeps the gap that the job asks for."""

    kind: str
    level: float
    hot_place: tuple[str, str]
    method: str = "sum"
    seating: float = 1.0

    @property
    def sources(self):
        return KINDS[self.kind](self.level)

    @property
    def limit_w_per_kg(self):
        return 4.0 if self.kind == "limb" else 2.0

    @property
    def true_10g(self):
        return self.level * self.limit_w_per_kg / 2

    def __call__(self, signal, job):
        source = self._source_of(signal)
        nearer = (_GAPS_MM[source.exposure] + 30) / (job.gap_mm + 30)
        seating = self.seating if job.condition.position == self.hot_place[1] else 1
        return _spot(signal.frequency_mhz, self.true_10g_of(signal, job.condition) / _SCALING * nearer * seating)

    def true_10g_of(self, signal, condition):
        return self._source_of(signal).hot * (1 if condition.position == self.hot_place[1] else 0.5)

    def plan(self):
        bands = {}
        for each in self.sources:
            low_mhz, high_mhz = _BANDS[each.band]
            band = {"name": each.band, "liquid": "Head", "low_mhz": low_mhz, "high_mhz": high_mhz, "modes": []}
            mode = {"name": each.mode, "transmit_antenna": each.antenna, "exposures": [each.exposure], **_POWERS}
            bands.setdefault(each.band, band)["modes"].append(mode)
        used = [name for name in _GAPS_MM if any(each.exposure == name for each in self.sources)]
        faces = {"faces": list(FACES), "justification": "No other can be worn inwards"}
        declared = ("makers_parts", "highest_power", "continuous_signal", "all_states_listed")
        return {
            "operator": "Aoki",
            "device": {"name": "Watch", "serial": "A1", "length_mm": 40, "width_mm": 30, "thickness_mm": 14},
            "declarations": dict.fromkeys(declared, True),
            "exposures": [{"name": name, "kind": name, "gap_mm": _GAPS_MM[name], **faces} for name in used],
            "bands": list(bands.values()),
            "together": [{"bands": list(bands), "transmit_antennas": ["1", "2"]}] if self.kind == "antennas" else [],
        }

    def _source_of(self, signal):
        return next(each for each in self.sources if (each.band, each.mode) == (signal.band, signal.mode))


@cache
def _spot(frequency_mhz, sar_10g):
    if sar_10g is None:
        width_mm = 4.5 + 17_000 / (frequency_mhz + 200)
        unit = HotSpot(1.0, 0.0, 0.0, width_mm, width_mm, skin_depth_mm(target(frequency_mhz), frequency_mhz))
        return replace(unit, peak_w_per_kg=1 / flat_peak(unit, [(0, 0)])[0])
    unit = _spot(frequency_mhz, None)
    return replace(unit, peak_w_per_kg=round(sar_10g * unit.peak_w_per_kg, 6))
