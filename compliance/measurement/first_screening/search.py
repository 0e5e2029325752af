"""The cubes that may be the best, and the highest that any other could be."""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from compliance.basics.arrays import Floats, Indices, Mask, floats, lattice, length
from compliance.dosimetry.cube import EDGE_10G_MM
from compliance.measurement.first_screening.belief import Belief, Physics

# Fields are less Gaussian than the model is, so doubt is counted generously.
_SIGMAS = 4.0
# Against the best cube, another that is worth studying.
_RIVAL_SHARE = 0.5
# A cube is studied by so many readings, this near its centre.
_STUDIED_BY, _STUDY_REACH_MM = 9, 12.0
_LAYER_MM = 0.6
# Between readings further off than this, a spot may be far higher than the model thinks.
_AT_CENTRE_MM = 4.0
_FACE_PIXELS = 7
PIXEL_MM = EDGE_10G_MM / _FACE_PIXELS


@dataclass(frozen=True, eq=False)
class Rival:
    centre_mm: Floats
    sar_10g: float
    deviation: float


def even_pattern(low_mm: Floats, high_mm: Floats, count: int) -> tuple[Floats, float]:
    """At most `count` points on a hexagonal lattice, in the order of travel, and their spacing."""
    size_mm = high_mm - low_mm
    spacing_mm = float(np.sqrt(size_mm.prod() / count / 0.866))
    columns = max(2, round(size_mm[0] / spacing_mm / 0.866))
    rows = max(2, count // columns)
    across, along = np.meshgrid(np.arange(rows), np.arange(columns))
    across = np.where(along % 2, rows - 1 - across + 0.75, across + 0.25)
    shares = np.column_stack([(along.ravel() + 0.5) / columns, (across.ravel() + 0.25) / (rows + 0.5)])
    return floats(low_mm + shares * size_mm), spacing_mm


class Search:
    """`pixels_mm` are an even grid, PIXEL_MM apart, over the area; `allowed` those that the probe may visit."""

    def __init__(self, places_mm: Floats, sar: Floats, physics: Physics, pixels_mm: Floats, allowed: Mask) -> None:
        self._physics, self._places_mm, self._sar = physics, places_mm, sar
        self.belief = Belief(places_mm, sar, physics)
        self._pixels_mm = pixels_mm
        layer_mm = np.column_stack([pixels_mm.reshape(-1, 2), np.full(allowed.size, physics.layer_mm)])
        self._likely, self._high = (values.reshape(allowed.shape) for values in self.belief.sar(layer_mm, _SIGMAS))
        self._means, self._highs = (
            np.where(allowed, ndimage.uniform_filter(v, _FACE_PIXELS, mode="nearest"), 0)
            for v in (self._likely, self._high)
        )
        peaks = (self._means == ndimage.maximum_filter(self._means, 5)) & (
            self._means >= _RIVAL_SHARE * self._means.max()
        )
        cells = np.argwhere(peaks)[np.argsort(-self._means[peaks], kind="stable")[:4]]
        self.rivals = [self._rival(self._refined(cell)) for cell in cells]
        self._per_layer = self.rivals[0].sar_10g / max(float(self._means.max()), 1e-12)

    def is_sharp_and_unstudied(self, rival: Rival) -> bool:
        """A spot that tops the best cube locally is sharper and steeper than the model believes, until it is read."""
        within = np.abs(self._places_mm[:, :2] - rival.centre_mm).max(axis=1) <= _STUDY_REACH_MM + 0.5
        in_layer = np.abs(self._places_mm[:, 2] - self._physics.layer_mm) < _LAYER_MM
        tops = self._sar[within & in_layer].max(initial=0) > self._means.max()
        return bool(
            tops and (within.sum() < _STUDIED_BY or self._nearest_reading_mm(rival, shallow=True) > 2 * _AT_CENTRE_MM)
        )

    def _nearest_reading_mm(self, rival: Rival, shallow: bool = False) -> float:
        deepest_mm = self._physics.shallowest_mm + _LAYER_MM if shallow else np.inf
        places_mm = self._places_mm[self._places_mm[:, 2] < deepest_mm, :2]
        return float(length(places_mm - rival.centre_mm).min(initial=np.inf))

    def unseen(self) -> float:
        """The highest that a cube away from the known peaks could be."""
        away = np.min([length(self._pixels_mm - rival.centre_mm) for rival in self.rivals], axis=0) > EDGE_10G_MM / 2
        return float(np.where(away, self._highs, 0).max()) * self._per_layer

    def _refined(self, cell: Indices) -> Floats:
        """The top of the parabola through a pixel and its neighbours."""
        centre_mm = self._pixels_mm[tuple(cell)].copy()
        for axis in range(2):
            line = np.take(self._means, cell[1 - axis], axis=1 - axis)[max(cell[axis] - 1, 0) : cell[axis] + 2]
            if len(line) == 3 and line.min() > 0 and (bend := line[0] - 2 * line[1] + line[2]) < 0:
                centre_mm[axis] += PIXEL_MM * (line[0] - line[2]) / bend / 2
        return floats(centre_mm)

    def _rival(self, centre_mm: Floats) -> Rival:
        nodes, weights = np.polynomial.legendre.leggauss(5)
        depths, depth_weights = np.polynomial.legendre.leggauss(4)
        half_mm = EDGE_10G_MM / 2
        nodes_mm = lattice(
            centre_mm[0] + half_mm * nodes, centre_mm[1] + half_mm * nodes, half_mm * (depths + 1)
        ).reshape(-1, 3)
        cube_weights = np.einsum("i,j,k->ijk", weights, weights, depth_weights).ravel() / 8
        return Rival(centre_mm, *self.belief.average(nodes_mm, cube_weights))
