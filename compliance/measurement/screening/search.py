"""Where screening looks next."""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage
from scipy.spatial import KDTree

from compliance.basics.arrays import Floats, Indices, Mask, floats, lattice, length
from compliance.dosimetry.cube import EDGE_10G_MM
from compliance.measurement.screening.belief import Belief, Physics

# Fields are less Gaussian than the model is, so doubt is counted generously.
_SIGMAS = 4.0
# The last points of the budget go to the best cube, whatever else is in doubt.
_RESERVE = 14
# Standard deviations of the best cube, as shares of it: to look elsewhere, and to stop.
_ROUGHLY, _GOOD_ENOUGH = 0.08, 0.004
_BATCH = 2
# Against the best cube: another cube worth studying, and a lone reading worth looking round.
_RIVAL_SHARE, _BUMP_SHARE = 0.5, 0.1
# A cube is studied by so many readings, this near its centre.
_STUDIED_BY, _STUDY_REACH_MM = 9, 12.0
_LAYER_MM = 0.6
# Between readings further off than this, a spot may be far higher than the model thinks.
_AT_CENTRE_MM = 4.0
_FACE_PIXELS = 7
PIXEL_MM = EDGE_10G_MM / _FACE_PIXELS


@dataclass(frozen=True, eq=False)
class Rival:
    """A cube that may be the best, and the places whose readings would tell most about it."""

    centre_mm: Floats
    sar_10g: float
    deviation: float
    wanted_mm: Floats

    def upper(self, sigmas: float) -> float:
        return self.sar_10g + sigmas * self.deviation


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
        self._pixels_mm, self._allowed = pixels_mm, allowed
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
        self.best = max(self.rivals, key=lambda rival: rival.sar_10g)
        self._per_layer = self.rivals[0].sar_10g / max(float(self._means.max()), 1e-12)

    def next_points(self, left: int) -> Floats:
        """As (x, y, depth); none when nothing could still overtake the best cube, and that is known well enough."""
        best = self.best
        count = min(_BATCH, left)
        if left > _RESERVE or best.deviation < _GOOD_ENOUGH * best.sar_10g:
            if (bump_mm := self._bump()) is not None and left >= 3:
                return bump_mm
            others = [rival for rival in self.rivals if rival is not best]
            if unread := [rival for rival in others if self._nearest_reading_mm(rival) > _AT_CENTRE_MM]:
                return floats([[*unread[0].centre_mm, self._physics.layer_mm]])
            if sharp := [rival for rival in others if self.is_sharp_and_unstudied(rival)]:
                if self._nearest_reading_mm(sharp[0], shallow=True) > _AT_CENTRE_MM:
                    return floats([[*sharp[0].centre_mm, self._physics.shallowest_mm]])
                return sharp[0].wanted_mm[:count]
            challenger = max(others, key=lambda rival: rival.upper(_SIGMAS), default=None)
            unseen, where = self.unseen()
            if (
                challenger
                and challenger.upper(_SIGMAS) > max(best.sar_10g, unseen)
                and challenger.deviation > best.deviation / 1.5
            ):
                return challenger.wanted_mm[:count]
            if unseen > best.sar_10g and best.deviation < _ROUGHLY * best.sar_10g:
                return where[None]
        if best.deviation < _GOOD_ENOUGH * best.sar_10g:
            return np.empty((0, 3))
        return best.wanted_mm[:count]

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

    def _bump(self) -> Floats | None:
        """A reading that tops its neighbours may be the flank of a narrow peak: look on three sides of it."""
        spacing_mm, places_mm = self._physics.spacing_mm, self._places_mm
        layer = np.flatnonzero(np.abs(places_mm[:, 2] - self._physics.layer_mm) < _LAYER_MM)
        tree = KDTree(places_mm[:, :2])
        for place in layer[np.argsort(-self._sar[layer])]:
            if self._sar[place] < _BUMP_SHARE * self._means.max():
                break
            near = [i for i in tree.query_ball_point(places_mm[place, :2], 1.35 * spacing_mm) if i != place]
            alone = all(length(places_mm[i, :2] - places_mm[place, :2]) > 0.6 * spacing_mm for i in near)
            if alone and all(self._sar[i] < self._sar[place] for i in near):
                turns = np.exp(2j * np.pi * np.arange(3) / 3) * 0.36 * spacing_mm
                return floats(places_mm[place] + np.column_stack([turns.real, turns.imag, np.zeros(3)]))
        return None

    def unseen(self) -> tuple[float, Floats]:
        """The highest that a cube away from the known peaks could be, and the most doubtful place in it."""
        away = np.min([length(self._pixels_mm - rival.centre_mm) for rival in self.rivals], axis=0) > EDGE_10G_MM / 2
        highs = np.where(away, self._highs, 0)
        cell = np.unravel_index(highs.argmax(), highs.shape)
        in_cube = (np.abs(self._pixels_mm - self._pixels_mm[cell]).max(axis=-1) < EDGE_10G_MM / 2) & self._allowed
        doubt = np.where(in_cube, self._high - self._likely, -1)
        return float(highs.max()) * self._per_layer, floats(
            [*self._pixels_mm.reshape(-1, 2)[doubt.argmax()], self._physics.layer_mm]
        )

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
        offsets_mm = np.linspace(-_STUDY_REACH_MM, _STUDY_REACH_MM, 7)
        layer_mm = self._physics.layer_mm
        levels_mm = [max(layer_mm * 0.35, self._physics.shallowest_mm), layer_mm, layer_mm * 2]
        candidates_mm = lattice(centre_mm[0] + offsets_mm, centre_mm[1] + offsets_mm, levels_mm).reshape(-1, 3)
        average, deviation, chosen = self.belief.study(
            nodes_mm, np.einsum("i,j,k->ijk", weights, weights, depth_weights).ravel() / 8, candidates_mm, _BATCH
        )
        return Rival(centre_mm, average, deviation, candidates_mm[chosen])
