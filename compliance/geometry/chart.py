"""(along, across, depth) coordinates over a patch of shell, in which SAR fields are simplest."""

import numpy as np

from compliance.basics.arrays import Floats, floats, lattice
from compliance.geometry.surface import Patch

# Normals of a tighter curve would cross inside the scan, and the coordinates would fold.
_TIGHTEST_RADIUS_MM = 50.0
_DEEPEST_FOOT_MM = 36.0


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
        self._slope = terms[1:3]
        self._bend = directions @ np.diag(np.clip(curvatures, -limit, limit)) @ directions.T

    def coordinates(self, points_mm: Floats) -> Floats:
        """Along and across are the patch's x and y of the point's foot on the shell."""
        local_mm = self.patch.frame.to_inner(points_mm)
        if self.patch.surface.is_flat:
            return local_mm
        above_mm = local_mm[..., 2] - self.patch.surface.height_mm(local_mm[..., :2])
        bounded_mm = np.clip(above_mm, -_DEEPEST_FOOT_MM, _DEEPEST_FOOT_MM)
        start_mm = local_mm[..., :2] - self._centre_mm
        level_mm = self._height(start_mm) + bounded_mm
        foot_mm = start_mm
        for _ in range(4):
            foot_mm = foot_mm - self._newton_step(foot_mm, start_mm, level_mm)
        stretch = np.sqrt(1 + np.sum((self._slope + foot_mm @ self._bend) ** 2, axis=-1))
        depth_mm = (level_mm - self._height(foot_mm)) * stretch + above_mm - bounded_mm
        return np.concatenate([foot_mm + self._centre_mm, depth_mm[..., None]], axis=-1)

    def _height(self, xy_mm: Floats) -> Floats:
        return floats(np.sum((self._slope + xy_mm @ self._bend / 2) * xy_mm, axis=-1))

    def _newton_step(self, foot_mm: Floats, start_mm: Floats, level_mm: Floats) -> Floats:
        slope = self._slope + foot_mm @ self._bend
        below_mm = self._height(foot_mm) - level_mm
        miss = foot_mm - start_mm + below_mm[..., None] * slope
        xx = 1 + slope[..., 0] ** 2 + below_mm * self._bend[0, 0]
        yy = 1 + slope[..., 1] ** 2 + below_mm * self._bend[1, 1]
        xy = slope[..., 0] * slope[..., 1] + below_mm * self._bend[0, 1]
        step = np.stack([yy * miss[..., 0] - xy * miss[..., 1], xx * miss[..., 1] - xy * miss[..., 0]], axis=-1)
        return floats(step / np.maximum(xx * yy - xy * xy, 0.05)[..., None])
