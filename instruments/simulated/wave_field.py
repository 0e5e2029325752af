"""A computed field, as a spline of the complex E itself, which stays smooth through the nulls of SAR."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple, Self, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from compliance.basics.arrays import Floats, floats

Number = TypeVar("Number", float, Floats)

# Layers are evenly spaced in log(1 + depth / _KNEE_MM).
_KNEE_MM, _LAYER_STEP, _LAYERS = 6.0, 0.2, 13
DEPTHS_MM = _KNEE_MM * np.expm1(_LAYER_STEP * np.arange(_LAYERS))
# The field fades out from this far inside the table's edge.
_FADE_MM = 20.0
_INSIDE = 1e-9
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(10)
_MOST_AT_ONCE = 4096


def _depths_to_spline() -> Floats:
    """From values in the layers to the coefficients of a cubic B-spline, with no knot next to either end."""
    equations = np.zeros((_LAYERS + 2, _LAYERS + 2))
    for layer in range(_LAYERS):
        equations[layer, layer : layer + 3] = 1 / 6, 4 / 6, 1 / 6
    equations[-2, :5] = equations[-1, -5:] = 1, -4, 6, -4, 1
    return floats(np.linalg.inv(equations)[:, :_LAYERS])


DEPTHS_TO_SPLINE = _depths_to_spline()


class Peak(NamedTuple):
    w_per_kg: float
    x_mm: float
    y_mm: float


@dataclass(frozen=True, eq=False)
class WaveField:
    """A `TrueField`."""

    # B-spline coefficients [x, y, layer, part]. The squares of the six parts add up to SAR, but for `decay_per_mm`.
    table: NDArray[np.float32]
    corner_mm: tuple[float, float]
    pitch_mm: float
    decay_per_mm: float
    level: float = 1.0

    def times(self, factor: float) -> Self:
        return replace(self, level=self.level * factor)

    def __call__(self, x_mm: Floats, y_mm: Floats, depth_mm: Floats) -> Floats:
        if isinstance(x_mm, float) and isinstance(y_mm, float) and isinstance(depth_mm, float):
            return np.float64(self.at(float(x_mm), float(y_mm), float(depth_mm)))
        points_mm = floats(np.broadcast_arrays(x_mm, y_mm, depth_mm))
        batches = np.array_split(points_mm.reshape(3, -1), points_mm[0].size // _MOST_AT_ONCE + 1, axis=1)
        return np.concatenate([self._at_many(*batch) for batch in batches]).reshape(points_mm.shape[1:])

    def at(self, x_mm: float, y_mm: float, depth_mm: float) -> float:
        """One point, without the cost of arrays: every simulated reading comes here."""
        rows, columns = self.table.shape[:2]
        row, weights_x, fade_x = self._cell(x_mm - self.corner_mm[0], rows)
        column, weights_y, fade_y = self._cell(y_mm - self.corner_mm[1], columns)
        depth_mm = max(depth_mm, 0.0)
        layer, share = divmod(min(math.log1p(depth_mm / _KNEE_MM) / _LAYER_STEP, _LAYERS - 1 - _INSIDE), 1)
        block = self.table[row : row + 4, column : column + 4, int(layer) : int(layer) + 4]
        in_x, in_y, in_depth = np.array((weights_x, weights_y, _spline_weights(share)), dtype=np.float32)
        parts = in_depth.dot(in_y.dot(in_x.dot(block.reshape(4, 96)).reshape(4, 24)).reshape(4, 6))
        return self.level * float(parts.dot(parts)) * math.exp(-self.decay_per_mm * depth_mm - fade_x - fade_y)

    def peak(self, mass_g: float = 10) -> Peak:
        """The highest average over a cube that stands on the shell, by quadrature."""
        edge_mm = (1000 * mass_g) ** (1 / 3)
        # Rough averages everywhere say which summits are worth climbing.
        layer_depths_mm = np.concatenate([[0], DEPTHS_MM, DEPTHS_MM[-1:]])
        thickness_mm = np.diff(np.minimum(layer_depths_mm, edge_mm))
        in_cube = (thickness_mm[1:] + thickness_mm[:-1]) * np.exp(-self.decay_per_mm * DEPTHS_MM)
        columns = np.einsum("xylp,xylp->xyl", self.table, self.table)[..., 1:-1] @ in_cube
        rough = ndimage.gaussian_filter(columns, edge_mm / math.sqrt(12) / self.pitch_mm)
        summits = np.argwhere((rough == ndimage.maximum_filter(rough, 3)) & (rough > 0.7 * rough.max()))
        return max(self._climb(self.corner_mm + self.pitch_mm * summit, edge_mm) for summit in summits)

    def _climb(self, start_mm: Floats, edge_mm: float) -> Peak:
        offsets_mm, weights = edge_mm / 2 * _NODES, _WEIGHTS / 2

        def cube(x_mm: float, y_mm: float) -> Peak:
            sar = self(x_mm + offsets_mm[:, None, None], y_mm + offsets_mm[:, None], offsets_mm + edge_mm / 2)
            return Peak(float(sar @ weights @ weights @ weights), x_mm, y_mm)

        best, step_mm = cube(*start_mm.tolist()), 2.0
        while step_mm > 0.2:
            steps_mm = ((step_mm, 0.0), (-step_mm, 0.0), (0.0, step_mm), (0.0, -step_mm))
            neighbours = (cube(best.x_mm + x_mm, best.y_mm + y_mm) for x_mm, y_mm in steps_mm)
            higher = next((each for each in neighbours if each.w_per_kg > best.w_per_kg), None)
            best, step_mm = (higher, step_mm) if higher else (best, step_mm / 2)
        return best

    def _cell(self, from_corner_mm: float, count: int) -> tuple[int, tuple[float, ...], float]:
        """Along one axis: the first of the four coefficients, their weights, and the fading in nepers."""
        place, last = from_corner_mm / self.pitch_mm - 1, count - 3 - _INSIDE
        beyond = 1 - min(place, last - place) * self.pitch_mm / _FADE_MM
        if beyond > 1:
            place = 0.0 if place < 0 else last
        first = int(place)
        return first, _spline_weights(place - first), beyond * beyond if beyond > 0 else 0.0

    def _at_many(self, x_mm: Floats, y_mm: Floats, depth_mm: Floats) -> Floats:
        depth_mm = np.maximum(depth_mm, 0)
        last = floats(self.table.shape[:3])[:, None] - 3 - _INSIDE
        across = (np.stack([x_mm, y_mm]) - floats(self.corner_mm)[:, None]) / self.pitch_mm - 1
        beyond = np.maximum(1 - np.minimum(across, last[:2] - across) * self.pitch_mm / _FADE_MM, 0)
        places = np.clip([*across, np.log1p(depth_mm / _KNEE_MM) / _LAYER_STEP], 0, last)
        first = places.astype(int)
        in_x, in_y, in_depth = np.stack(_spline_weights(places - first), axis=-1).astype(np.float32)[:, :, None]
        windows = np.lib.stride_tricks.sliding_window_view(self.table, (4, 4, 4, 6))
        blocks = windows[first[0], first[1], first[2], 0].reshape(-1, 4, 96)
        parts = (in_depth @ (in_y @ (in_x @ blocks).reshape(-1, 4, 24)).reshape(-1, 4, 6))[:, 0]
        fading = np.exp(-self.decay_per_mm * depth_mm - np.sum(beyond**2, axis=0))
        return floats(self.level * fading * np.sum(parts**2, axis=-1))


def _spline_weights(share: Number) -> tuple[Number, Number, Number, Number]:
    rest = 1 - share
    return (
        rest * rest * rest / 6,
        2 / 3 - share * share * (1 - share / 2),
        2 / 3 - rest * rest * (1 - rest / 2),
        share * share * share / 6,
    )
