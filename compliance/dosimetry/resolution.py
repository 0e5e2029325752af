"""How finely a scan samples the peak that it found."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from compliance.basics.arrays import Floats, lattice
from compliance.dosimetry.cube import Cube
from compliance.dosimetry.reconstruction import Footprint, SarVolume

# Readings within this much of one another in depth count as one layer.
LAYER_THICKNESS_MM = 0.45
_THICKEST_SLOPING_LAYER_MM = 2.5
_RADII_MM = np.arange(0.25, 16.1, 0.25)
_BEARINGS = np.exp(2j * np.pi * np.arange(16) / 16)


@dataclass(frozen=True)
class Resolution:
    first_layer_mm: float
    deepest_mm: float
    lateral_step_mm: float
    depth_steps_mm: tuple[float, ...]
    # The second layer's SAR as a share of the first's, at the peak.
    second_layer_ratio: float
    # From the peak to −3 dB in the first layer; at most the furthest distance looked at.
    half_power_mm: float


def resolution_of(
    volume: SarVolume,
    footprint: Footprint,
    coordinates_mm: Floats,
    cube: Cube,
    peak_mm: Floats,
    noise_w_per_kg: float = 0.0,
) -> Resolution:
    """Judged in and round the cube, so that it holds for uniform, graded and scattered points alike.

    `noise_w_per_kg` of any fall from the peak is put down to noise.
    """
    offsets_mm = np.abs(coordinates_mm[:, :2] - cube.lateral_mm).max(axis=1)
    nearby_mm = max(cube.edge_mm * 0.75, float(offsets_mm.min()) + 1)
    depths_mm = np.sort(coordinates_mm[offsets_mm <= nearby_mm, 2])
    layers_mm = [float(np.median(layer)) for layer in _layers(depths_mm)]
    first_mm = layers_mm[0]
    shallow_mm = coordinates_mm[coordinates_mm[:, 2] <= first_mm + cube.edge_mm / 2, :2]
    offsets_mm = np.linspace(-0.7, 0.7, 41) * cube.edge_mm
    trials_mm = cube.lateral_mm + lattice(offsets_mm, offsets_mm).reshape(-1, 2)
    columns_mm = np.unique(shallow_mm @ (1, 1j)).view(np.float64).reshape(-1, 2)
    widest_gap_mm = KDTree(columns_mm).query(trials_mm[footprint.room_mm(trials_mm) > 0])[0].max()
    first, second = volume.at(np.array([[*peak_mm, first_mm], [*peak_mm, layers_mm[min(1, len(layers_mm) - 1)]]]))
    rays = np.multiply.outer(_RADII_MM, _BEARINGS)
    rays_mm = np.stack([peak_mm[0] + rays.real, peak_mm[1] + rays.imag, np.full(rays.shape, first_mm)], axis=-1)
    halved = (volume.at(rays_mm) <= first / 2 - noise_w_per_kg).any(axis=1)
    return Resolution(
        first_layer_mm=first_mm,
        deepest_mm=float(depths_mm[-1]),
        # On a square grid, the point furthest from any reading is a cell's centre.
        lateral_step_mm=float(widest_gap_mm * np.sqrt(2)),
        depth_steps_mm=tuple(np.diff(layers_mm).tolist()),
        second_layer_ratio=float(min(second + noise_w_per_kg, max(first, second)) / first),
        half_power_mm=float(_RADII_MM[halved.argmax() if halved.any() else -1]),
    )


def _layers(sorted_depths_mm: Floats) -> list[Floats]:
    """On a slope, one layer's depths spread out; but the gap to the next is wider than that."""
    gaps_mm = np.diff(sorted_depths_mm)
    layers = np.split(sorted_depths_mm, np.flatnonzero(gaps_mm > LAYER_THICKNESS_MM) + 1)
    if len(layers) >= 3 and all(np.ptp(layer) < _THICKEST_SLOPING_LAYER_MM for layer in layers):
        return layers
    layers, start = [], 0
    while start < len(sorted_depths_mm):
        end = int(np.searchsorted(sorted_depths_mm, sorted_depths_mm[start] + 2 * LAYER_THICKNESS_MM))
        layers.append(sorted_depths_mm[start:end])
        start = end
    return layers
