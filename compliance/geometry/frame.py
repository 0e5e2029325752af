"""Rigid coordinate frames."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from compliance.basics.arrays import Floats, floats, length, unit

# Within 15° of the normal, an axis's projection onto the shell points almost anywhere.
_SHORTEST_PROJECTION = 0.26


@dataclass(frozen=True, eq=False)
class Frame:
    """An inner coordinate system placed in an outer one. The rows of `axes` are its x, y and z."""

    origin_mm: Floats
    axes: Floats

    @classmethod
    def identity(cls) -> Self:
        return cls(np.zeros(3), np.eye(3))

    @classmethod
    def facing(cls, origin_mm: Floats, normal: Floats) -> Self:
        """The frame whose z is `normal` and whose x is the outer x projected (the outer y, if x is the normal)."""
        along = np.eye(3)[0] - normal[0] * normal
        if length(along) < _SHORTEST_PROJECTION:
            along = np.eye(3)[1] - normal[1] * normal
        along = unit(along)
        return cls(origin_mm, floats([along, np.cross(normal, along), normal]))

    @classmethod
    def fitted(cls, inner_mm: Floats, outer_mm: Floats) -> Self:
        """The shift and turn that best carry points onto their partners (Kabsch), never a mirror image."""
        inner_mean, outer_mean = inner_mm.mean(axis=0), outer_mm.mean(axis=0)
        left, _, right = np.linalg.svd((inner_mm - inner_mean).T @ (outer_mm - outer_mean))
        axes = left @ np.diag([1.0, 1.0, np.sign(np.linalg.det(left @ right))]) @ right
        return cls(outer_mean - inner_mean @ axes, axes)

    def to_outer(self, points_mm: Floats) -> Floats:
        return self.origin_mm + points_mm @ self.axes

    def to_inner(self, points_mm: Floats) -> Floats:
        return (points_mm - self.origin_mm) @ self.axes.T

    def inner_point(self, x_mm: float, y_mm: float, z_mm: float) -> tuple[float, float, float]:
        """`to_inner` for one point. On three numbers, NumPy costs ten times as much."""
        origin_x_mm, origin_y_mm, origin_z_mm = self._plain[0]
        return self.inner_direction(x_mm - origin_x_mm, y_mm - origin_y_mm, z_mm - origin_z_mm)

    def inner_direction(self, x: float, y: float, z: float) -> tuple[float, float, float]:
        xx, xy, xz, yx, yy, yz, zx, zy, zz = self._plain[1]
        return xx * x + xy * y + xz * z, yx * x + yy * y + yz * z, zx * x + zy * y + zz * z

    @cached_property
    def _plain(self) -> tuple[list[float], list[float]]:
        return self.origin_mm.tolist(), self.axes.ravel().tolist()
