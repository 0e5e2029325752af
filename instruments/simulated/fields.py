"""True SAR fields, as functions of a point's foot on the shell and its depth."""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from compliance.basics.arrays import Floats, GridSpline, floats
from compliance.dielectric.medium import skin_depth_mm
from compliance.facts.job import Area, Condition, Signal
from compliance.rules.liquid import target
from resources import read_resource

# (x, y, depth) in mm to W/kg; the arguments broadcast.
TrueField = Callable[[Floats, Floats, Floats], Floats]
_FADE_MM = 15.0
_DEPTH_NODES, _DEPTH_WEIGHTS = np.polynomial.legendre.leggauss(10)


@dataclass(frozen=True)
class HotSpot:
    """A near field: it widens and weakens as it goes in, besides being absorbed."""

    peak_w_per_kg: float
    x_mm: float
    y_mm: float
    width_mm: float
    length_mm: float
    skin_depth_mm: float

    def __call__(self, x_mm: Floats, y_mm: Floats, depth_mm: Floats) -> Floats:
        spread = 1 + depth_mm / (2.5 * (self.width_mm + self.length_mm))
        radius_squared = ((x_mm - self.x_mm) / self.width_mm) ** 2 + ((y_mm - self.y_mm) / self.length_mm) ** 2
        # Without NumPy's functions, a reading's plain numbers stay plain, which is quicker.
        absorbed = math.e ** (-2 * depth_mm / self.skin_depth_mm)
        return self.peak_w_per_kg * absorbed / spread**2 / (1 + radius_squared / spread**2 / 2) ** 2

    def with_10g(self, sar_10g: float) -> "HotSpot":
        half_mm = 10_000 ** (1 / 3) / 2
        offsets_mm, weights = half_mm * _DEPTH_NODES, _DEPTH_WEIGHTS / 2
        cube = self(self.x_mm + offsets_mm[:, None, None], self.y_mm + offsets_mm[:, None], offsets_mm + half_mm)
        scale = sar_10g / float(cube @ weights @ weights @ weights)
        return HotSpot(**vars(self) | {"peak_w_per_kg": self.peak_w_per_kg * scale})


def summed(*fields: TrueField) -> TrueField:
    return lambda x_mm, y_mm, depth_mm: floats(sum(field(x_mm, y_mm, depth_mm) for field in fields))


def _spot(frequency_mhz: float, x_mm: float, y_mm: float, stretch: float, sar_10g: float) -> HotSpot:
    width_mm = 4.5 + 17_000 / (frequency_mhz + 200)
    depth_mm = skin_depth_mm(target(frequency_mhz), frequency_mhz)
    return HotSpot(1.0, x_mm, y_mm, width_mm, width_mm * stretch, depth_mm).with_10g(sar_10g)


def handset_field(signal: Signal, condition: Condition | None) -> TrueField:
    """An invented phone: its chassis radiates the low bands, and antennas at its two ends the others."""
    frequency_mhz = signal.frequency_mhz
    condition = condition or Condition(side="left", position="cheek")
    tilted, mirror = condition.position == "tilt", 1 if condition.side == "left" else -1
    # (x, y, 10 g SAR at 200 mW at the cheek, share of it left in tilt), for each hot spot.
    if frequency_mhz < 1000:
        spots = [(4.0, -48.0, 0.44, 0.6)]
    elif frequency_mhz < 2400:
        spots = [(13.0, -62.0, 0.78, 0.3), (-12.0, -2.0, 0.56, 1.0)]
    elif frequency_mhz < 2500 or frequency_mhz > 5100:
        spots = [(-21.0, -8.0, 1.3, 0.85)]
    else:
        spots = [(20.0, -22.0, 0.58, 0.7)]
    level = 10 ** ((signal.power_dbm - 23) / 10) * signal.duty_factor
    level *= (1.0 if mirror > 0 else 0.8) * (0.75 if condition.antenna == "extended" else 1.0)
    level *= 1.0 if condition.state == "normal" else random.Random(condition.state).uniform(0.5, 0.9)
    # The antenna's match varies across a band.
    level *= 1 + 0.06 * math.sin(frequency_mhz / 47)
    return summed(
        *(
            _spot(
                frequency_mhz, mirror * x_mm, y_mm * (0.6 if tilted else 1), 1.25, level * sar * (kept if tilted else 1)
            )
            for x_mm, y_mm, sar, kept in spots
        )
    )


def dipole_field(frequency_mhz: float, power_w: float) -> TrueField:
    """A reference dipole that meets the usual target."""
    targets = floats([list(dipole.values()) for dipole in read_resource("tables/dipoles.toml")["dipoles"]])
    return _spot(frequency_mhz, 0.0, 0.0, 1.4, power_w * float(np.interp(frequency_mhz, *targets.T)))


class TabulatedField:
    """A field from a file, interpolated smoothly in log SAR. Beyond the table it dies away."""

    def __init__(self, x_mm: Floats, y_mm: Floats, depth_mm: Floats, sar: Floats) -> None:
        self._log_sar = GridSpline((x_mm, y_mm, depth_mm), np.log(np.maximum(sar, sar.max() * 1e-12)))
        self.area = Area(x_mm=(x_mm[0], x_mm[-1]), y_mm=(y_mm[0], y_mm[-1]))

    def __call__(self, x_mm: Floats, y_mm: Floats, depth_mm: Floats) -> Floats:
        points_mm = np.stack(np.broadcast_arrays(x_mm, y_mm, depth_mm), axis=-1)
        edge_mm = np.minimum(np.maximum(points_mm, self._log_sar.low), self._log_sar.high)
        log_sar, beyond_mm = self._log_sar(edge_mm), points_mm - edge_mm
        if not beyond_mm.any():
            return np.exp(log_sar)
        # Carry on the slope at the edge, so that the field has no kink there.
        slope = (log_sar - self._log_sar(edge_mm - beyond_mm * 0.01)) * 100
        return floats(np.exp(log_sar + np.minimum(slope, 0) - np.sum(beyond_mm**2, axis=-1) / _FADE_MM**2 / 8))
