"""From currents to SAR in the flat phantom: a spectrum of plane waves, carried through air, shell and liquid.

It solves Maxwell's equations for the currents as they are given. The phantom does not act back on them.
"""

import math
from collections.abc import Sequence

import numpy as np
from scipy import fft

from compliance.basics.arrays import Complexes, Floats, floats
from compliance.dielectric.medium import DENSITY_KG_PER_M3, complex_permittivity
from compliance.rules.liquid import target
from instruments.simulated.currents import Currents, air_wavelength_mm
from instruments.simulated.wave_field import DEPTHS_MM, DEPTHS_TO_SPLINE, WaveField

SHELL_MM = 2.0
_SHELL_PERMITTIVITY = 3.7 * (1 - 0.02j)
_VACUUM_OHMS = 376.730313
# Of the nearest current's distance. The finest wave that the grid holds then arrives at under 1 %.
_PITCH_SHARE = 0.65
_COARSEST_PITCH_MM = 5.0
_MOST_SAMPLES = 192
# The transform repeats the source, and this keeps the copies away.
_MARGIN_MM = 55.0
_NEGLIGIBLE_NEPERS = 9.0


def radiate(sources: Sequence[Currents], frequency_mhz: float, gap_mm: float, air_loss: float = 0) -> WaveField:
    """In liquid on target, with the sources' plane z = 0 lying `gap_mm` under the shell's outer face.

    `air_loss` is a loss tangent. It shades currents that lie far down, whose copies would otherwise show.
    """
    places_mm = np.concatenate([source.places_mm for source in sources])
    nearest_mm = SHELL_MM + gap_mm - places_mm[:, 2].max()
    if nearest_mm < SHELL_MM:
        raise ValueError("A current lies inside the shell.")
    low_mm, high_mm = places_mm[:, :2].min(axis=0), places_mm[:, :2].max(axis=0)
    size_mm = high_mm - low_mm + 2 * (_MARGIN_MM + 2 * min(nearest_mm, 25))
    pitch_mm = float(max(min(_PITCH_SHARE * nearest_mm, _COARSEST_PITCH_MM), size_mm.max() / _MOST_SAMPLES))
    counts = np.array([fft.next_fast_len(math.ceil(each_mm / pitch_mm)) for each_mm in size_mm])
    corner_mm = (low_mm + high_mm - (counts - 1) * pitch_mm) / 2
    # Wavenumbers are in rad/mm.
    k_free = 2 * np.pi / air_wavelength_mm(frequency_mhz)
    k_x, k_y = (2 * np.pi * fft.fftshift(fft.fftfreq(count, pitch_mm)) for count in counts)
    air = complex(1, -air_loss)
    sheet = sum(_at_shell(source.moved([*-corner_mm, -gap_mm]), k_x, k_y, k_free, air) for source in sources)

    liquid = target(frequency_mhz)
    permittivity = complex_permittivity(liquid, frequency_mhz)
    surface, k_z = _in_liquid(np.asarray(sheet), k_x[:, None], k_y[None], k_free, air, permittivity)
    # Dividing by a cubic B-spline's spectrum makes the transform give the spline's coefficients.
    surface *= 9 / np.outer(2 + np.cos(k_x * pitch_mm), 2 + np.cos(k_y * pitch_mm))
    # From peak V/mm to the root of W/kg.
    surface *= 1000 * math.sqrt(liquid.conductivity_s_per_m / 2 / DENSITY_KG_PER_M3) / (counts.prod() * pitch_mm**2)
    # What is left after the plane wave's own decay and phase changes slowly, so few depths hold it.
    k_liquid = k_free * np.sqrt(permittivity)
    sinking = _decayed(fft.ifftshift(k_z - k_liquid)[..., None], DEPTHS_MM) @ DEPTHS_TO_SPLINE.T.astype(np.complex64)
    components = np.moveaxis(fft.ifftshift(surface, axes=(1, 2)), 0, -1).astype(np.complex64)
    coefficients = fft.fft2(sinking[..., None] * components[:, :, None], axes=(0, 1), overwrite_x=True)
    table = np.ascontiguousarray(coefficients).view(np.float32)
    return WaveField(table, (float(corner_mm[0]), float(corner_mm[1])), pitch_mm, float(-2 * k_liquid.imag))


def _at_shell(source: Currents, k_x: Floats, k_y: Floats, k_free: float, air: complex) -> Complexes:
    """The spectrum [component, x, y] of a sheet of current at z = 0 that radiates upwards as the source does."""
    k_z = _upwards(k_free**2 * air - k_x[:, None] ** 2 - k_y**2)
    along_x, along_y = (
        _decayed(-k, places_mm[:, None]) * np.exp(-((k * source.blur_mm) ** 2) / 2).astype(np.float32)
        for k, places_mm in zip((k_x, k_y), source.places_mm.T, strict=False)
    )
    sheet, moments = np.zeros((3, *k_z.shape), dtype=np.complex64), source.moments_a_mm.astype(np.complex64)
    distances_mm = -source.places_mm[:, 2].round(3)
    for distance_mm in np.unique(distances_mm):
        # Finer waves than this die out on the way.
        finest = k_free + _NEGLIGIBLE_NEPERS / (distance_mm + SHELL_MM + source.blur_mm)
        x, y = (slice(*np.searchsorted(k, [-finest, finest])) for k in (k_x, k_y))
        level = distances_mm == distance_mm
        weighted = moments[level].T[:, None] * along_x[level, x].T
        sheet[:, x, y] += weighted @ along_y[level, y] * _decayed(k_z[x, y], distance_mm)
    return sheet.astype(complex)


def _in_liquid(
    sheet: Complexes, k_x: Floats, k_y: Floats, k_free: float, air_permittivity: complex, permittivity: complex
) -> tuple[Complexes, Complexes]:
    """The spectrum of E just inside the liquid, and its vertical wavenumbers. Each wave sees a transmission line."""
    k_t, bearing = np.hypot(k_x, k_y), np.arctan2(k_y, k_x)
    cos, sin = np.cos(bearing), np.sin(bearing)
    layers = air_permittivity, _SHELL_PERMITTIVITY, permittivity
    air, shell, liquid = (_upwards(k_free**2 * each - k_t**2) for each in layers)
    through, across = np.cos(shell * SHELL_MM), 1j * np.sin(shell * SHELL_MM)
    # TE, by admittances, and TM, by impedances: neither is then infinite for a wave that grazes.
    loading = air * (through + across * liquid / shell) + across * shell + through * liquid
    e_te = -_VACUUM_OHMS * k_free * (cos * sheet[1] - sin * sheet[0]) / loading
    z_air, z_shell, z_liquid = (k_z / each for k_z, each in zip((air, shell, liquid), layers, strict=True))
    loading = through + across * z_shell / z_liquid + z_air * (across / z_shell + through / z_liquid)
    drive = z_air * (cos * sheet[0] + sin * sheet[1]) - k_t / air_permittivity * sheet[2]
    e_tm = -_VACUUM_OHMS / k_free * drive / loading
    return np.stack([cos * e_tm - sin * e_te, sin * e_tm + cos * e_te, -k_t * e_tm / liquid]), liquid


def _upwards(k_squared: Floats | Complexes) -> Complexes:
    """The root that travels or decays towards +z."""
    root = np.sqrt(k_squared.astype(complex))
    return np.asarray(np.where(root.imag > 0, -root, root))


def _decayed(k: Floats | Complexes, distance_mm: Floats) -> Complexes:
    """exp(−jkd), in single precision and real functions, which are several times quicker."""
    reach_mm = floats(distance_mm).astype(np.float32)
    phase = k.real.astype(np.float32) * reach_mm
    # Denormal numbers are slow.
    size = np.exp(np.maximum(k.imag.astype(np.float32) * reach_mm, -30))
    waves = np.empty(phase.shape, dtype=np.complex64)
    waves.real, waves.imag = size * np.cos(phase), -size * np.sin(phase)
    return waves  # type: ignore[return-value]
