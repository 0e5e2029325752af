"""From readings at any points to a continuous SAR field, at a cost in step with their number."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.spatial import ConvexHull, KDTree, QhullError

from compliance.basics.arrays import Floats, GridSpline, Indices, Mask, floats, lattice, spaced
from compliance.basics.errors import InputError
from compliance.dosimetry.kriging import LogFit, Readings, Smoothness
from compliance.dosimetry.near_field import Detail, NearFieldFit, Nearness
from compliance.geometry.chart import Chart
from resources.text import tr

_MOST_IN_ONE_FIT = 1300
_MOST_FOR_SMOOTHNESS = 260
_MOST_STRAYS = 3
_NOTHING_W_PER_KG = 1e-12
_PITCH_MM, _CLOSE_PITCH_MM = 2.0, 1.25
_MARGIN_MM = 6.0
# A layer is fitted if some reading tops the noise by this factor, and this share of the highest reading.
_NOISE_FACTOR, _NEGLIGIBLE_SHARE = 5.0, 0.002
# So much depth is fitted in any case.
_LEAST_REACH_MM = 9.0
_DEPTH_NODES_MM = floats([0, 1.2, 2.8, 5, 8, 12, 17, 23, 30, 38])


@dataclass(frozen=True, eq=False)
class Footprint:
    """The convex outline of what was scanned, along and across the shell."""

    corners_mm: Floats
    # One row per side: the outward normal, then the offset.
    sides: Floats

    @classmethod
    def round(cls, lateral_mm: Floats) -> "Footprint":
        try:
            hull = ConvexHull(lateral_mm)
        except (QhullError, ValueError):
            raise InputError(tr("The scan is too narrow: its points lie along one line of the shell.")) from None
        return cls(lateral_mm[hull.vertices], hull.equations)

    def room_mm(self, centres_mm: Floats, edge_mm: float = 0.0) -> Floats:
        """How far inside the outline a square of this edge lies at each centre; negative if it sticks out."""
        reach_mm = np.abs(self.sides[:, :2]).sum(axis=1) * edge_mm / 2
        beyond_mm = self.sides[:, :2] @ centres_mm.reshape(-1, 2).T + (self.sides[:, 2] + reach_mm)[:, None]
        return floats(-beyond_mm.max(axis=0)).reshape(centres_mm.shape[:-1])


@dataclass(frozen=True, eq=False)
class SarVolume:
    chart: Chart
    log_sar: GridSpline

    def __call__(self, points_mm: Floats) -> Floats:
        return self.at(self.chart.coordinates(points_mm))

    def at(self, coordinates_mm: Floats) -> Floats:
        """Local SAR at (along, across, depth)."""
        return np.exp(self.log_sar(coordinates_mm))


class Fitted(NamedTuple):
    log_sar: GridSpline
    close_source: bool


class _Fits:
    """The mean of their logarithms. The last one judges the readings."""

    def __init__(self, fits: list[LogFit | NearFieldFit]) -> None:
        self._fits, self.stray = fits, fits[-1].stray

    def log_sar(self, lateral_mm: Floats, depths_mm: Floats) -> Floats:
        return floats(np.mean([fit.log_sar(lateral_mm, depths_mm) for fit in self._fits], axis=0))


class _Model(NamedTuple):
    """A source that is near but not close gets both fits, since they err to either side."""

    smoothness: Smoothness | None
    detail: Detail | None = None

    @property
    def close_source(self) -> bool:
        return self.smoothness is None

    @property
    def pitch_mm(self) -> float:
        return _CLOSE_PITCH_MM if self.close_source else _PITCH_MM

    def fit(self, coordinates_mm: Floats, sar: Floats) -> _Fits:
        readings = Readings(coordinates_mm, sar)
        of_logs = [LogFit(readings, self.smoothness)] if self.smoothness else []
        return _Fits([*of_logs, NearFieldFit(readings, self.detail)] if self.detail else [*of_logs])


def fit_volume(coordinates_mm: Floats, sar: Floats, near_fields: bool = True) -> Fitted:
    """Log SAR over (along, across, depth), extrapolated to the shell."""
    kept = _above_the_floor(coordinates_mm[:, 2], sar)
    known_mm, sar = _thinned(coordinates_mm[kept], sar[kept], near_fields)
    if len(sar) > _MOST_IN_ONE_FIT:
        model = _smooth_model(known_mm, sar)
        model = _made_near(model, known_mm, sar) if near_fields else model
        axes = _lateral_axes(coordinates_mm, model.pitch_mm)
        logs = _tiled(known_mm, sar, model, axes, _DEPTH_NODES_MM)
    else:
        model, fit = _fit_whole(known_mm, sar, near_fields)
        axes = _lateral_axes(coordinates_mm, model.pitch_mm)
        logs = _on_grid(fit, axes, _DEPTH_NODES_MM)
    return Fitted(GridSpline((*axes, _DEPTH_NODES_MM), logs), model.close_source)


def fit_layer(lateral_mm: Floats, sar: Floats) -> GridSpline:
    """Log SAR over (along, across), for readings at one depth. A narrow peak would pass for a stray, so all stay."""
    axes = _lateral_axes(lateral_mm, _PITCH_MM)
    if sar.max() <= 0:
        return GridSpline(axes, np.full((len(axes[0]), len(axes[1])), np.log(_NOTHING_W_PER_KG)))
    known_mm, sar = _thinned(np.column_stack([lateral_mm, np.zeros(len(sar))]), sar, near_fields=False)
    model = _smooth_model(known_mm, sar)
    if len(sar) > _MOST_IN_ONE_FIT:
        return GridSpline(axes, _tiled(known_mm, sar, model, axes, np.zeros(1))[..., 0])
    return GridSpline(axes, _on_grid(model.fit(known_mm, sar), axes, np.zeros(1))[..., 0])


def _above_the_floor(depths_mm: Floats, sar: Floats) -> Mask:
    """Layers that hold only noise or an offset level off, which would bend the decay all the way to the shell."""
    noise = float(np.sqrt(np.mean(sar[sar < 0] ** 2))) if (sar < 0).any() else 0.0
    telling = sar >= min(max(_NOISE_FACTOR * noise, _NEGLIGIBLE_SHARE * sar.max()), sar.max())
    deepest_mm = depths_mm[telling].max()
    if deepest_mm < depths_mm.min() + _LEAST_REACH_MM:
        deepest_mm = depths_mm[depths_mm >= depths_mm.min() + _LEAST_REACH_MM].min(initial=np.inf)
    return np.asarray(depths_mm <= deepest_mm + 1)


def _lateral_axes(coordinates_mm: Floats, pitch_mm: float) -> tuple[Floats, Floats]:
    low_mm, high_mm = coordinates_mm.min(axis=0) - _MARGIN_MM, coordinates_mm.max(axis=0) + _MARGIN_MM
    return spaced(low_mm[0], high_mm[0], pitch_mm), spaced(low_mm[1], high_mm[1], pitch_mm)


def _thinned(coordinates_mm: Floats, sar: Floats, near_fields: bool) -> tuple[Floats, Floats]:
    # One fixed order makes the result independent of the order of a file's rows.
    kept = np.lexsort((sar, *coordinates_mm.T))
    if len(kept) > _MOST_IN_ONE_FIT:
        kept = kept[_one_per_cell(coordinates_mm[kept], near_fields)]
    return coordinates_mm[kept], sar[kept]


def _fit_whole(coordinates_mm: Floats, sar: Floats, near_fields: bool) -> tuple[_Model, _Fits]:
    """The near-field fit would take a stray reading for a null, so it judges them only where the source is close."""
    kept, model, fit = _without_strays(coordinates_mm, sar, _smooth_model)
    if not near_fields or not (near := _made_near(model, coordinates_mm[kept], sar[kept])).detail:
        return model, fit
    if not near.close_source:
        return near, near.fit(coordinates_mm[kept], sar[kept])
    return _without_strays(coordinates_mm, sar, lambda *_: near)[1:]


def _without_strays(
    coordinates_mm: Floats, sar: Floats, model_of: Callable[[Floats, Floats], _Model]
) -> tuple[Indices, _Model, _Fits]:
    kept = np.arange(len(sar))
    while True:
        model = model_of(coordinates_mm[kept], sar[kept])
        fit = model.fit(coordinates_mm[kept], sar[kept])
        if len(sar) - len(kept) == _MOST_STRAYS or (stray := fit.stray()) is None:
            return kept, model, fit
        kept = np.delete(kept, stray)


def _round_the_highest(coordinates_mm: Floats, sar: Floats) -> Readings:
    offsets_mm = np.abs(coordinates_mm[:, :2] - coordinates_mm[sar.argmax(), :2]).max(axis=1)
    near = np.argsort(offsets_mm, kind="stable")[:_MOST_FOR_SMOOTHNESS]
    return Readings(coordinates_mm[near], sar[near])


def _smooth_model(coordinates_mm: Floats, sar: Floats) -> _Model:
    return _Model(_round_the_highest(coordinates_mm, sar).likeliest_smoothness())


def _made_near(model: _Model, coordinates_mm: Floats, sar: Floats) -> _Model:
    """The same, unless the readings show a near source."""
    assert model.smoothness is not None
    readings = _round_the_highest(coordinates_mm, sar)
    if not (nearness := Nearness.of(LogFit(readings, model.smoothness))).is_near:
        return model
    detail = Detail.likeliest(readings, nearness, model.smoothness.floor_share)
    return _Model(None if nearness.is_close else model.smoothness, detail)


def _on_grid(fit: _Fits, axes: tuple[Floats, Floats], depths_mm: Floats) -> Floats:
    return fit.log_sar(lattice(*axes).reshape(-1, 2), depths_mm).reshape(len(axes[0]), len(axes[1]), -1)


def _tiled(
    coordinates_mm: Floats, sar: Floats, model: _Model, axes: tuple[Floats, Floats], depths_mm: Floats
) -> Floats:
    tree, nodes_mm = KDTree(coordinates_mm[:, :2]), lattice(*axes)

    def nearest(centre_mm: Floats) -> Indices:
        return np.asarray(tree.query(centre_mm, _MOST_IN_ONE_FIT, p=np.inf)[1])

    # Tiles half as wide as the readings fitted for them leave those readings a margin all round.
    reach_mm = np.ptp(coordinates_mm[nearest(coordinates_mm[sar.argmax(), :2]), :2], axis=0).max()
    tile = max(4, int(reach_mm / 2 / model.pitch_mm))
    logs = np.full((*nodes_mm.shape[:2], len(depths_mm)), np.log(sar.max() * 1e-7))
    for row, column in product(range(0, nodes_mm.shape[0], tile), range(0, nodes_mm.shape[1], tile)):
        block = np.s_[row : row + tile, column : column + tile]
        block_mm = nodes_mm[block].reshape(-1, 2)
        near = nearest(block_mm.mean(axis=0))
        if sar[near].max() > 0:
            fit = model.fit(coordinates_mm[near], sar[near])
            logs[block] = fit.log_sar(block_mm, depths_mm).reshape(logs[block].shape)
    return logs


def _one_per_cell(coordinates_mm: Floats, near_fields: bool) -> Indices:
    """Readings closer than any field varies add cost and no knowledge."""
    depth_cells = np.log1p(np.maximum(coordinates_mm[:, 2], 0) / 5) / 0.19
    # Detail fades with depth.
    widths_mm = np.clip(1.4 * 1.2 ** np.floor(depth_cells), 1.9, 5.9)[:, None] if near_fields else 2.9
    cells = np.floor(np.column_stack([coordinates_mm[:, :2] / widths_mm, depth_cells])).astype(np.int64)
    cells -= cells.min(axis=0)
    return np.unique(np.ravel_multi_index(tuple(cells.T), tuple(cells.max(axis=0) + 1)), return_index=True)[1]
