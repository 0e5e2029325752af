"""(along, across, depth) coordinates over a patch of shell, in which SAR fields are simplest."""

import numpy as np

from compliance.basics.arrays import Floats, floats, lattice
from compliance.geometry.surface import Patch

# Normals of a tighter curve would cross inside the scan, and the coordinates would fold.
_TIGHTEST_RADIUS_MM = 50.0
_DEEPEST_FOOT_MM = 36.0
_NEWTON_STEPS = 4


def quadric_terms(xy_mm: Floats) -> Floats:
    x, y = xy_mm[..., 0], xy_mm[..., 1]
    return np.stack([np.ones_like(x), x, y, x * x / 2, x * y, y * y / 2], axis=-1)


class Chart:
    """Depth is zero exactly on the shell, but follows the normals of its best-fitting quadric.

    A mesh's own normals wobble from facet to facet, and would scramble points 30 mm deep.
    """

    def __init__(self, patch: Patch, points_mm: Floats) -> None:
        self.patch = patch
        local_mm = patch.frame.to_inner(points_mm)
        low_mm, high_mm = local_mm.min(axis=0), local_mm.max(axis=0)
        self._centre_mm = (low_mm[:2] + high_mm[:2]) / 2
        xy_mm = lattice(*(np.linspace(low_mm[i], high_mm[i], 9) for i in range(2))).reshape(-1, 2)
        terms = np.linalg.lstsq(quadric_terms(xy_mm - self._centre_mm), patch.surface.height_mm(xy_mm))[0]
        curvatures, directions = np.linalg.eigh(floats([[terms[3], terms[4]], [terms[4], terms[5]]]))
        limit = 1 / _TIGHTEST_RADIUS_MM
        self._slope = terms[1:3].tolist()
        self._bend = (directions @ np.diag(np.clip(curvatures, -limit, limit)) @ directions.T).tolist()

    def coordinates(self, points_mm: Floats) -> Floats:
        """Along and across are the patch's x and y of the point's foot on the shell."""
        local_mm = self.patch.frame.to_inner(points_mm)
        if self.patch.surface.is_flat:
            return local_mm
        above_mm = local_mm[..., 2] - self.patch.surface.height_mm(local_mm[..., :2])
        bounded_mm = np.clip(above_mm, -_DEEPEST_FOOT_MM, _DEEPEST_FOOT_MM)
        # By coordinate, since NumPy is slow along an axis of two.
        start_x_mm, start_y_mm = local_mm[..., 0] - self._centre_mm[0], local_mm[..., 1] - self._centre_mm[1]
        (bend_xx, bend_xy), (_, bend_yy) = self._bend
        x_mm, y_mm = start_x_mm, start_y_mm
        height_mm, slope_x, slope_y = self._height_and_slopes(x_mm, y_mm)
        level_mm = height_mm + bounded_mm
        for _ in range(_NEWTON_STEPS):
            below_mm = height_mm - level_mm
            miss_x_mm, miss_y_mm = x_mm - start_x_mm + below_mm * slope_x, y_mm - start_y_mm + below_mm * slope_y
            xx, yy = 1 + slope_x**2 + below_mm * bend_xx, 1 + slope_y**2 + below_mm * bend_yy
            xy = slope_x * slope_y + below_mm * bend_xy
            determinant = np.maximum(xx * yy - xy * xy, 0.05)
            x_mm = x_mm - (yy * miss_x_mm - xy * miss_y_mm) / determinant
            y_mm = y_mm - (xx * miss_y_mm - xy * miss_x_mm) / determinant
            height_mm, slope_x, slope_y = self._height_and_slopes(x_mm, y_mm)
        depth_mm = (level_mm - height_mm) * np.sqrt(1 + slope_x**2 + slope_y**2) + above_mm - bounded_mm
        return np.stack([x_mm + self._centre_mm[0], y_mm + self._centre_mm[1], depth_mm], axis=-1)

    def _height_and_slopes(self, x_mm: Floats, y_mm: Floats) -> tuple[Floats, Floats, Floats]:
        """Of the quadric, from its centre."""
        (middle_x, middle_y), ((bend_xx, bend_xy), (_, bend_yy)) = self._slope, self._bend
        slope_x, slope_y = middle_x + bend_xx * x_mm + bend_xy * y_mm, middle_y + bend_xy * x_mm + bend_yy * y_mm
        return ((middle_x + slope_x) * x_mm + (middle_y + slope_y) * y_mm) / 2, slope_x, slope_y
