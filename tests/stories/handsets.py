"""The stories' handsets: a few plans, with fields whose 10 g values are known by direct integration."""

from dataclasses import dataclass, replace
from functools import cache
from itertools import product

import numpy as np
from scipy.optimize import minimize

from compliance.dielectric.medium import skin_depth_mm
from compliance.geometry.shells import built_in_head
from compliance.rules.liquid import target
from instruments.simulated.fields import HotSpot

PLACES = tuple(product(("left", "right"), ("cheek", "tilt")))
# Either side of the limit of 2 W/kg, by less than most mistakes are worth.
LEVELS = (1.92, 2.08)
_TOP_MM, _BOTTOM_MM = -8.0, -40.0
_EDGE_MM = 10_000 ** (1 / 3)
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(7)
_BANDS = {
    "Low": {"low_mhz": 832, "high_mhz": 838},
    "Mid": {"low_mhz": 1945, "high_mhz": 1955},
    "Wide": {"low_mhz": 1920, "high_mhz": 1980},
    "Band 39": {"low_mhz": 1895, "high_mhz": 1905},
    "High": {"low_mhz": 5190, "high_mhz": 5210},
    "Weak": {"low_mhz": 5780, "high_mhz": 5820},
}


@dataclass(frozen=True)
class Antenna:
    band: str
    mode: str
    # 10 g SAR in the handset's hot place, and in the three others.
    hot: float
    cool: float = 0.9
    y_mm: float = _TOP_MM
    liquid: str = "Head"
    duty_factor: float | None = None

    @property
    def frequencies_mhz(self):
        """Those that 4(2)c can call for."""
        low_mhz, high_mhz = _BANDS[self.band].values()
        return ((low_mhz + high_mhz) / 2, *((low_mhz, high_mhz) if self.band == "Wide" else ()))


# By name, the antennas of a handset whose true value is `level`. The last one decides it.
KINDS = {
    "mid": lambda level: [Antenna("Mid", "M", level)],
    "low": lambda level: [Antenna("Low", "M", level)],
    "wide": lambda level: [Antenna("Wide", "M", level)],
    "slotted": lambda level: [Antenna("Band 39", "M", level, duty_factor=0.25)],
    "two modes": lambda level: [Antenna("Mid", "M", 0.9), Antenna("Mid", "N", level)],
    "two liquids": lambda level: [Antenna("Low", "M", 0.9, liquid="Other"), Antenna("Mid", "M", level)],
    "two probes": lambda level: [Antenna("Mid", "M", 0.9), Antenna("High", "M", level)],
    "weak": lambda level: [Antenna("Weak", "M", 0.004, 0.0013), Antenna("Mid", "M", level)],
    # The weaker antenna of one band lies on top of the other band's.
    "together": lambda level: [
        Antenna("Low", "M", level / 2, 0.9),
        Antenna("Mid", "Bottom", 1.25, 0.9, _BOTTOM_MM),
        Antenna("Mid", "Top", level / 2, 0.9),
    ],
}


@dataclass(frozen=True)
class Handset:
    """Called with a signal and a job, it gives the true field."""

    kind: str
    level: float
    hot_place: tuple[str, str]
    method: str = "sum"
    # What is left of the SAR in the hot place while the handset sits badly there.
    seating: float = 1.0
    limit_w_per_kg: float = 2.0

    @property
    def antennas(self):
        return KINDS[self.kind](self.level)

    def __call__(self, signal, job):
        return self.field(signal, job.condition)

    def field(self, signal, condition):
        antenna = next(each for each in self.antennas if (each.band, each.mode) == (signal.band, signal.mode))
        return self._spot(antenna, signal.frequency_mhz, (condition.side, condition.position))

    def plan(self):
        bands = {}
        for each in self.antennas:
            band = {"name": each.band, "liquid": each.liquid, "modes": [], **_BANDS[each.band]}
            slots = {"duty_factor": each.duty_factor, "frame_ms": 10} if each.duty_factor else {}
            bands.setdefault(each.band, band)["modes"].append({"name": each.mode, **slots})
        declared = ("makers_parts", "highest_power", "continuous_signal", "all_states_listed")
        return {
            "operator": "Aoki",
            "device": {"name": "Phone", "serial": "A1", "length_mm": 60, "width_mm": 30},
            "declarations": dict.fromkeys(declared, True),
            "bands": list(bands.values()),
            "together": [{"bands": list(bands), "method": self.method}] if self.kind == "together" else [],
        }

    def true_10g_of(self, signal, condition):
        return _peak_10g((replace(self, seating=1).field(signal, condition),), condition.side)

    @property
    def true_10g(self):
        """The worst over every place, frequency and choice of one mode for each band that is sent together."""
        seated, found = replace(self, seating=1), []
        for place in PLACES:
            by_band = {}
            for each in self.antennas:
                by_band.setdefault(each.band, []).extend(seated._spot(each, f, place) for f in each.frequencies_mhz)
            alone = [(spot,) for spots in by_band.values() for spot in spots]
            together = list(product(*by_band.values())) if self.kind == "together" else []
            found += [_peak_10g(spots, place[0]) for spots in alone + together]
        return max(found)

    def _spot(self, antenna, frequency_mhz, place):
        sar_10g = antenna.hot * self.seating if place == self.hot_place else antenna.cool
        if antenna.band == "Wide" and frequency_mhz < 1980:
            sar_10g *= 0.9
        return _spot(frequency_mhz, antenna.y_mm, sar_10g, place[0])


@cache
def _spot(frequency_mhz, y_mm, sar_10g, side):
    width_mm = 4.5 + 17_000 / (frequency_mhz + 200)
    unit = HotSpot(1.0, 0.0, y_mm, width_mm, width_mm, skin_depth_mm(target(frequency_mhz), frequency_mhz))
    return replace(unit, peak_w_per_kg=round(sar_10g / _peak_10g((unit,), side), 6))


@cache
def _peak_10g(spots, side):
    """Over the method's cube, by quadrature: it shares only the shell's shape with the code that is judged."""
    if len(spots) == 1 and spots[0].peak_w_per_kg != 1:
        return spots[0].peak_w_per_kg * _peak_10g((replace(spots[0], peak_w_per_kg=1.0),), side)
    surface = built_in_head(side, 170).surface
    offsets_mm = _EDGE_MM / 2 * _NODES

    def average(centre_mm):
        face = surface.tangent_frame(centre_mm)
        square_mm = face.to_outer(np.array([(u, v, 0) for u, v in product(offsets_mm, repeat=2)]))
        points_mm = surface.meet(square_mm, face.axes[2])[:, None] + np.outer(offsets_mm + _EDGE_MM / 2, face.axes[2])
        feet_mm, depths_mm = surface.foot(points_mm.reshape(-1, 3))
        sar = sum(spot(*feet_mm.T, depths_mm) for spot in spots).reshape(3 * [len(_NODES)])
        return float(sar @ _WEIGHTS @ _WEIGHTS @ _WEIGHTS) / 8

    def best_near(y_mm):
        start = {"initial_simplex": [(0, y_mm), (1, y_mm), (0, y_mm + 1)], "xatol": 0.5, "fatol": 1e-3}
        return -minimize(lambda at_mm: -average(at_mm), (0, y_mm), method="Nelder-Mead", options=start).fun

    return max(map(best_near, {spot.y_mm for spot in spots}))
