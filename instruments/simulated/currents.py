"""Currents on wires and boards. z points at the phantom, and is 0 at the source's nearest face."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from compliance.basics.arrays import Complexes, Floats, floats, lattice, length, spaced
from compliance.dielectric.medium import LIGHT_MM_PER_S

# Elements any further apart would show in the field one by one.
_WIRE_STEP_MM = 1.5
_BOARD_STEP_MM = 8.0


@dataclass(frozen=True, eq=False)
class Currents:
    """Short elements of current, one to a row."""

    places_mm: Floats
    # Peak current times length, as a vector.
    moments_a_mm: Complexes
    # Each is blurred sideways by a Gaussian of this deviation, so that few can stand for a sheet.
    blur_mm: float = 0.0

    def moved(self, by_mm: ArrayLike) -> Self:
        return replace(self, places_mm=self.places_mm + floats(by_mm))

    def turned(self, rotation: ArrayLike) -> Self:
        """About the origin, by a 3 × 3 matrix."""
        matrix = floats(rotation).T
        return replace(self, places_mm=self.places_mm @ matrix, moments_a_mm=self.moments_a_mm @ matrix)

    def times(self, factor: complex) -> Self:
        return replace(self, moments_a_mm=self.moments_a_mm * factor)


def air_wavelength_mm(frequency_mhz: float) -> float:
    return LIGHT_MM_PER_S / (frequency_mhz * 1e6)


def _half_wave(share: Floats) -> Floats:
    return floats(np.sin(np.pi * share))


def wire(corners_mm: ArrayLike, amperes: Callable[[Floats], ArrayLike] = _half_wave) -> Currents:
    """A bent wire. `amperes` is given the share of the way along it; a current that does not end at 0 leaves charge."""
    corners = floats(corners_mm)
    along_mm = np.concatenate([[0], np.cumsum(length(np.diff(corners, axis=0)))])
    cuts_mm = spaced(0, along_mm[-1], _WIRE_STEP_MM, at_least=5)
    ends_mm = np.column_stack([np.interp(cuts_mm, along_mm, axis) for axis in corners.T])
    current = np.asarray(amperes((cuts_mm[1:] + cuts_mm[:-1]) / 2 / along_mm[-1]), dtype=complex)
    return Currents((ends_mm[1:] + ends_mm[:-1]) / 2, current[:, None] * np.diff(ends_mm, axis=0))


def dipole(length_mm: float, frequency_mhz: float) -> Currents:
    """Along y, with the standing wave of a thin wire and 1 A at its crest."""
    phase = 2 * np.pi * length_mm / air_wavelength_mm(frequency_mhz)
    ends_mm = [(0, -length_mm / 2, 0), (0, length_mm / 2, 0)]
    return wire(ends_mm, lambda share: np.sin(phase * np.minimum(share, 1 - share)))


def board(width_mm: float, length_mm: float, half_waves: int = 1) -> Currents:
    """Centred in the plane z = 0, with a standing wave of 1 A along y that crowds towards the edges."""
    across, along = (spaced(-0.5, 0.5, _BOARD_STEP_MM / size_mm, at_least=4) for size_mm in (width_mm, length_mm))
    crowding = 1 / np.sqrt(1.1 - 4 * across**2)
    wave_mm = np.sin(half_waves * np.pi * (along + 0.5)) * length_mm / (len(along) - 1)
    moments = np.outer(crowding / crowding.sum(), wave_mm).reshape(-1, 1) * np.array([0, 1 + 0j, 0])
    return Currents(lattice(across * width_mm, along * length_mm, [0]).reshape(-1, 3), moments, 0.6 * _BOARD_STEP_MM)
