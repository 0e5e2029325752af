"""Random phones under the flat phantom: currents on a board and on wires, with their true values by quadrature."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import ndimage

from compliance.facts.job import Area
from instruments.simulated.currents import air_wavelength_mm, board, wire
from instruments.simulated.waves import radiate

WHOLE = Area(x_mm=(-60, 60), y_mm=(-100, 100))
FREQUENCIES_MHZ = (750, 835, 900, 1500, 1950, 2450, 3600, 4700, 5500)
# Of every four fields, the last has a sharp spot beside a broad one.
_SHARP_EVERY = 4
NEIGHBOURS = ("the same", "another channel", "jumped", "a spot added")


@dataclass(frozen=True)
class KnownField:
    sharp: bool
    frequency_mhz: int
    field: object
    sar_10g: float
    sar_1g: float
    surface_peak: float
    # Local peaks within 2 dB of the highest, each of which costs the conventional grids a zoom scan.
    peaks: int

    @property
    def conventional_points(self):
        return conventional_points(self.frequency_mhz, self.peaks)


def conventional_points(frequency_mhz, peaks=1):
    """Over 120 × 200 mm, with uniform depths."""
    first, further = (301, 175) if frequency_mhz <= 2000 else (530, 343) if frequency_mhz <= 4000 else (861, 588)
    return first + further * (peaks - 1)


def _antenna(dice, length_mm, below_mm):
    """Straight or bent, anywhere on the phone and at any angle."""
    turn = dice.choice([0, np.pi / 2, dice.uniform(0, np.pi)])
    bend, share = turn + dice.choice([0, np.pi / 2, -np.pi / 2]), dice.uniform(0.3, 0.7)
    corners = np.cumsum([0, share * np.exp(1j * turn), (1 - share) * np.exp(1j * bend)]) * length_mm
    corners += complex(dice.uniform(-30, 30), dice.uniform(-70, 70)) - corners.mean()
    corners = np.clip(corners.real, -40, 40) + 1j * np.clip(corners.imag, -80, 80)
    return wire([(each.real, each.imag, -below_mm) for each in corners])


def _in_proportion(dice, parts, shares, frequency_mhz):
    """Each part alone gives its share of 10 g SAR. They have any phase, so they also cancel."""
    alone = [radiate([part], frequency_mhz, 0).peak().w_per_kg for part in parts]
    phases = np.exp(2j * np.pi * dice.random(len(parts)))
    return [part.times(factor) for part, factor in zip(parts, np.sqrt(np.divide(shares, alone)) * phases, strict=True)]


def _sharp_antenna(dice):
    return _antenna(dice, dice.uniform(8, 30), dice.uniform(1.5, 4))


@lru_cache(maxsize=2)
def _phone(seed):
    dice, sharp = np.random.default_rng(seed), seed % _SHARP_EVERY == _SHARP_EVERY - 1
    frequency_mhz = int(dice.choice((750, 835, 835, 900, 1950, 3600) if sharp else FREQUENCIES_MHZ))
    wavelength_mm, gap_mm = air_wavelength_mm(frequency_mhz), dice.choice([0, 0, 5, 10, 15]) * (not sharp)
    size_mm = dice.uniform(45, 75), dice.uniform(110, 155)
    half_waves = max(1, round(2 * size_mm[1] / wavelength_mm))
    chassis = board(*size_mm, half_waves).moved([*dice.uniform(-8, 8, 2), -gap_mm - dice.uniform(4, 12)])
    if sharp:
        parts, shares = [chassis, _sharp_antenna(dice)], [1, np.exp(dice.uniform(np.log(0.15), np.log(2.5)))]
    else:
        lengths_mm = np.clip(wavelength_mm * dice.uniform(0.15, 0.5, dice.integers(1, 3)), 12, 70)
        parts = [chassis, *(_antenna(dice, each_mm, gap_mm + dice.uniform(2, 7)) for each_mm in lengths_mm)]
        # The board carries the low bands, and the antennas the high ones.
        shares = [dice.uniform(0.3, 1.5) * 900 / frequency_mhz, 1, dice.uniform(0.2, 1)][: len(parts)]
    return sharp, frequency_mhz, _in_proportion(dice, parts, shares, frequency_mhz), dice.uniform(0.2, 1.9)


def physical_field(seed):
    return _known(*_phone(seed))


def neighbour_of(seed, kind):
    """The same phone on another channel or in another mode, in one of the NEIGHBOURS' ways, at any level."""
    (sharp, frequency_mhz, parts, _), dice = _phone(seed), np.random.default_rng([seed, NEIGHBOURS.index(kind)])
    if kind == "another channel":
        frequency_mhz = round(frequency_mhz * dice.uniform(0.95, 1.05))
        parts = [part.times(np.exp(complex(*dice.normal(0, 0.1, 2)))) for part in parts]
    elif kind == "jumped":
        parts = [parts[0], *(part.turned(np.diag([-1, -1, 1])) for part in parts[1:])]
    elif kind == "a spot added":
        parts = [*parts, *_in_proportion(dice, [_sharp_antenna(dice)], [dice.uniform(0.5, 2.5)], frequency_mhz)]
    return _known(sharp, frequency_mhz, parts, dice.uniform(0.2, 1.9))


def _averages(field, x_mm, y_mm, edge_mm, pixels):
    """Over the cube at each place of a grid that has `pixels` to an edge. The depths crowd towards the shell."""
    roots, weights = np.polynomial.legendre.leggauss(7)
    roots = (roots + 1) / 2
    columns = field(x_mm[:, None, None], y_mm[:, None], edge_mm * roots**2) @ (weights * roots)
    return ndimage.uniform_filter(columns, pixels, mode="constant")


def true_peak(field, mass_g):
    """By brute force: a climb can miss the best cube where a sharp spot lies just inside its edge."""
    edge_mm = (1000 * mass_g) ** (1 / 3)
    pixels = 2 * round(edge_mm / 4) + 1
    x_mm, y_mm = (np.arange(*span_mm, edge_mm / pixels) for span_mm in (WHOLE.x_mm, WHOLE.y_mm))
    rough = _averages(field, x_mm, y_mm, edge_mm, pixels)
    summits = np.argwhere((rough == ndimage.maximum_filter(rough, 3)) & (rough > 0.9 * rough.max()))
    round_mm = np.arange(-30, 31) * edge_mm / 43
    return max(float(_averages(field, x_mm[i] + round_mm, y_mm[j] + round_mm, edge_mm, 43).max()) for i, j in summits)


def _known(sharp, frequency_mhz, parts, sar_10g):
    field = radiate(parts, frequency_mhz, 0)
    field = field.times(sar_10g / true_peak(field, 10))
    x_mm, y_mm = np.arange(-60.0, 61, 2)[:, None], np.arange(-100.0, 101, 2)
    layer = field(x_mm, y_mm, np.array(3.0))
    peaks = int(((layer == ndimage.maximum_filter(layer, 3)) & (layer >= layer.max() * 10**-0.2)).sum())
    surface_peak = float(field(x_mm, y_mm, np.array(0.0)).max())
    return KnownField(sharp, frequency_mhz, field, sar_10g, true_peak(field, 1), surface_peak, peaks)
