"""The simulated handset: a board, and a bent wire for each antenna, which radiate from every face."""

import cmath
import math
import random
import re
from dataclasses import dataclass
from functools import lru_cache

from scipy.spatial.transform import Rotation

from compliance.facts.base import Pair, Position, SectionName, Triple
from compliance.facts.job import Area, Job, Signal
from compliance.facts.plan import Device
from instruments.simulated.currents import Currents, air_wavelength_mm, board, wire
from instruments.simulated.fields import TrueField, handset_field
from instruments.simulated.wave_field import WaveField
from instruments.simulated.waves import radiate

# Seen from the front, x runs to the right, y to the top and z at the viewer. These turn each face upwards.
_TURNS = {
    "front": ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    "back": ((-1, 0, 0), (0, 1, 0), (0, 0, -1)),
    "right": ((0, 0, -1), (0, 1, 0), (1, 0, 0)),
    "left": ((0, 0, 1), (0, 1, 0), (-1, 0, 0)),
    "top": ((1, 0, 0), (0, 0, -1), (0, 1, 0)),
    "bottom": ((1, 0, 0), (0, 0, 1), (0, -1, 0)),
}
# Feeds on the rim, in shares of the half width and half length, by the number in the antenna's name.
_FEEDS = ((0.5, -1), (-0.5, 1), (-0.4, -1), (1, 0.55), (0.45, 1), (-1, 0.7), (-1, -0.45), (1, 0.2))
_SIDES = {"top": 1, "upper": 1, "上": 1, "bottom": -1, "lower": -1, "main": -1, "下": -1}
_HANDS = {"right": 1, "右": 1, "left": -1, "左": -1}
# From the casing to the antennas.
_INSET_MM = 3.0
# An antenna's peak current for each root watt, losses included.
_AMPERES = 0.23
# The casing and its contents absorb: a loss tangent, for waves on their way out.
_LOSS = 0.5
_EAR_MM = 4.0
# How the handset leans away from the head, along it and across it.
_LEAN_DEG = {"cheek": 4.0, "tilt": 19.0}
_ROLL_DEG = 3.0
# Further down, the head curves away, so an antenna that lies there shows here.
_JAW_MM = -72.0


@dataclass(frozen=True)
class Handset:
    # None outside a test.
    device: Device | None = None
    # At the head too, where a mode that names no antenna otherwise has a smooth field.
    physical: bool = False

    def __call__(self, signal: Signal, job: Job | None) -> TrueField:
        device, held = self.device, job.condition if job else None
        if device is None or job is None or held is None:
            return handset_field(signal, held)
        if not (held.side == "flat" or self.physical or signal.transmit_antenna):
            return handset_field(signal, held)
        size_mm = device.width_mm, device.length_mm, device.thickness_mm
        watts = 10 ** (signal.power_dbm / 10 - 3) * signal.duty_factor
        watts *= 0.75 if held.antenna == "extended" else 1.0
        watts *= 1.0 if held.state == "normal" else random.Random(held.state).uniform(0.5, 0.9)
        return _per_watt(size_mm, feed_of(signal), signal.frequency_mhz, held.side, held.position, job.gap_mm).times(
            watts
        )


def feed_of(signal: Signal) -> Pair:
    """Where the antenna is: by the words or the number in its name, or else by the name's letters or the band."""
    name, frequency_mhz = signal.transmit_antenna.lower(), signal.frequency_mhz
    end, hand = (next((sign for word, sign in words.items() if word in name), 0) for words in (_SIDES, _HANDS))
    if end or hand:
        return (0.6 * hand or 0.2, end) if end else (hand, 0.3)
    if numbers := re.findall(r"\d{1,9}", name):
        return _FEEDS[int(numbers[-1]) % len(_FEEDS)]
    if name:
        return random.Random(name).choice(_FEEDS)
    wifi = 2400 <= frequency_mhz < 2490 or frequency_mhz > 5100
    return _FEEDS[4 if wifi else 0 if frequency_mhz < 1200 else 2 if frequency_mhz < 3000 else 3]


@lru_cache(maxsize=8)
def _per_watt(
    size_mm: Triple, feed: Pair, frequency_mhz: float, side: SectionName, position: Position, gap_mm: float
) -> WaveField:
    sources = _currents(size_mm, feed, frequency_mhz)
    if position in _TURNS:
        turn = _TURNS[position]
        half_mm = sum(abs(share) * each_mm for share, each_mm in zip(turn[2], size_mm, strict=True)) / 2
        sources = [source.turned(turn).moved((0, 0, -half_mm)) for source in sources]
        return radiate(sources, frequency_mhz, gap_mm, _LOSS)
    # The head is taken as flat, and the handset as hinged at its earpiece.
    width_mm, length_mm, thickness_mm = size_mm
    middle_mm = sum(Area.of_handset(length_mm, width_mm).y_mm) / 2
    angles_deg = _LEAN_DEG[position], _ROLL_DEG if side == "left" else -_ROLL_DEG
    lean = Rotation.from_euler("xy", angles_deg, degrees=True).as_matrix()
    sources = [source.moved((0, middle_mm, -thickness_mm / 2)).turned(lean) for source in sources]
    sources[0] = sources[0].moved((0, max(_JAW_MM - float(sources[0].places_mm[:, 1].min()), 0), 0))
    highest_mm = max(float(source.places_mm[:, 2].max()) for source in sources)
    return radiate(sources, frequency_mhz, _EAR_MM + max(highest_mm, 0), _LOSS)


def _currents(size_mm: Triple, feed: Pair, frequency_mhz: float) -> list[Currents]:
    """The antenna and the board, about the device's centre, for 1 W."""
    half_x, half_y, half_z = (each_mm / 2 - min(_INSET_MM, each_mm / 4) for each_mm in size_mm)
    wavelength_mm, at_an_end = air_wavelength_mm(frequency_mhz), abs(feed[1]) == 1
    # One arm runs along the rim, towards its middle, near the back. The other leads into the board.
    (along, inwards), (rim_mm, depth_mm) = (feed, (half_x, half_y)) if at_an_end else (feed[::-1], (half_y, half_x))
    arm_mm = min(0.2 * wavelength_mm, rim_mm * (1 + abs(along)))
    corners_mm = [
        (along * rim_mm - math.copysign(arm_mm, along), inwards * depth_mm, -half_z),
        (along * rim_mm, inwards * depth_mm, -half_z),
        (along * rim_mm, inwards * (depth_mm - min(0.15 * wavelength_mm, depth_mm)), 0),
    ]
    antenna = wire(corners_mm if at_an_end else [(y_mm, x_mm, z_mm) for x_mm, y_mm, z_mm in corners_mm])
    # The board does most of the radiating in the low bands. Its phase and the match change across a band.
    share = min(900 / frequency_mhz, 1.0)
    half_waves = max(round(4 * half_y / wavelength_mm), 1)
    chassis = board(1.8 * half_x, 1.8 * half_y, half_waves).times(share * cmath.exp(1j * frequency_mhz / 70))
    amperes = _AMPERES * (1 + 0.04 * math.sin(frequency_mhz / 23 + 3 * feed[0]))
    return [antenna.times(amperes * (1 - 0.45 * share)), chassis.times(amperes)]
