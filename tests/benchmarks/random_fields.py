"""Random SAR fields over 120 × 200 mm, with their true 10 g values by plain integration."""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from compliance.dielectric.medium import skin_depth_mm
from compliance.rules.liquid import target
from tests.support.fields import flat_peak

# MHz, and the narrowest and widest hot spot: the distance in mm at which a Gaussian has fallen to 61 %.
WIDTHS_MM = {835: (13, 30), 1950: (8, 20), 2450: (7, 16), 3600: (6, 13), 5500: (4.5, 9)}
KINDS = ("single", "two hot spots", "lopsided", "false peak")


@dataclass(frozen=True)
class RandomField:
    kind: str
    frequency_mhz: int
    field: object
    sar_10g: float
    # Peaks within 2 dB of the highest, each of which costs the conventional grids a zoom scan.
    peaks: int


def _spot(dice, place, width, decay, lopsided):
    stretch, turn, tails = dice.uniform(1, 1.8), dice.uniform(0, np.pi), dice.choice([1.5, 3, 1000])
    skew, spreading = dice.uniform(0.25, 0.45) * lopsided, dice.choice([0, dice.uniform(0.2, 1)]) / (width + 25)

    def sar(x, y, z):
        along = (x - place[0]) * np.cos(turn) + (y - place[1]) * np.sin(turn)
        across = (y - place[1]) * np.cos(turn) - (x - place[0]) * np.sin(turn)
        grown = 1 + spreading * z
        along = along / (stretch * (1 + skew * np.tanh(along / width)))
        return (
            (1 + (along**2 + across**2) / (width * grown) ** 2 / (2 * tails)) ** -tails / grown**2 * np.exp(-z / decay)
        )

    return sar


def random_field(seed):
    dice = np.random.default_rng(seed)
    kind, frequency_mhz = KINDS[seed % 4], list(WIDTHS_MM)[seed // 4 % 5]
    decay = skin_depth_mm(target(frequency_mhz), frequency_mhz) / 2
    narrowest, widest = WIDTHS_MM[frequency_mhz]
    places = dice.uniform([-40, -80], [40, 80], (2, 2))
    while (
        not (28 if kind == "two hot spots" else 22)
        < np.hypot(*np.diff(places, axis=0)[0])
        < (999 if kind == "two hot spots" else 60)
    ):
        places = dice.uniform([-40, -80], [40, 80], (2, 2))
    widths = dice.uniform(narrowest, widest, 2)
    if kind == "false peak":
        widths = dice.uniform(0.75, 1) * widest, dice.uniform(0.2, 0.3) * widest + 1.5
    main = _spot(dice, places[0], widths[0], decay * dice.uniform(0.8, 1.1), kind == "lopsided")
    other = _spot(
        dice,
        places[1],
        widths[1],
        decay * (dice.uniform(0.35, 0.7) if kind == "false peak" else dice.uniform(0.8, 1.1)),
        False,
    )
    share = {"two hot spots": dice.uniform(0.6, 1), "false peak": dice.uniform(1, 1.8)}.get(kind, 0)
    level = dice.uniform(0.4, 1.9) / flat_peak(main, [places[0]])[0]

    def field(x, y, z):
        return level * (main(x, y, z) + share * other(x, y, z))

    layer = field(np.arange(-60.0, 61)[:, None], np.arange(-100.0, 101), 3.0)
    peaks = int(((layer == ndimage.maximum_filter(layer, 5)) & (layer >= layer.max() * 10**-0.2)).sum())
    return RandomField(kind, frequency_mhz, field, flat_peak(field, places if share else places[:1])[0], peaks)


def sharp_rival_field(seed):
    """A broad spot, and apart from it a very sharp and shallow one with 60 to 120 % of its 10 g value."""
    dice, frequency_mhz = np.random.default_rng(seed), (835, 835, 1950, 3600)[seed % 4]
    decay, widest = skin_depth_mm(target(frequency_mhz), frequency_mhz) / 2, WIDTHS_MM[frequency_mhz][1]
    while np.hypot(*np.diff(places := dice.uniform([-40, -80], [40, 80], (2, 2)), axis=0)[0]) < 35:
        pass
    broad = _spot(dice, places[0], dice.uniform(0.75, 1) * widest, decay, False)
    sharp = _spot(dice, places[1], dice.uniform(0.17, 0.27) * widest + 1, decay * dice.uniform(0.35, 0.8), False)
    levels = 1 / flat_peak(broad, places[:1])[0], dice.uniform(0.6, 1.2) / flat_peak(sharp, places[1:])[0]

    def field(x, y, z):
        return levels[0] * broad(x, y, z) + levels[1] * sharp(x, y, z)

    return RandomField("false peak", frequency_mhz, field, flat_peak(field, places)[0], 1)


def conventional_points(frequency_mhz, peaks):
    first, further = (301, 175) if frequency_mhz <= 2000 else (530, 343) if frequency_mhz <= 4000 else (861, 588)
    return first + further * (peaks - 1)
