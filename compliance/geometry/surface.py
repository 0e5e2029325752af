"""The shell's inner surface as a smooth height field, with the liquid above it."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from compliance.basics.arrays import Floats, GridSpline, dot, floats, lattice, spaced
from compliance.geometry.frame import Frame

_PATCH_PITCH_MM = 2.0
# After so short a step towards the surface, the next would be a hundredth of it.
_SETTLED_MM = 1e-5
# A cube's back corners overhang the scanned points on a curved shell.
PATCH_MARGIN_MM = 14.0


class Surface:
    """z = height(x, y). Without a spline it is the plane z = 0."""

    def __init__(self, spline: GridSpline | None = None) -> None:
        self._spline = spline

    @classmethod
    def through(cls, x_mm: Floats, y_mm: Floats, heights_mm: Floats) -> Self:
        slopes = np.gradient(heights_mm, x_mm, y_mm, edge_order=2)
        return cls(GridSpline((x_mm, y_mm), np.stack([heights_mm, *slopes], axis=-1)))

    @property
    def is_flat(self) -> bool:
        return self._spline is None

    def height_and_slopes(self, xy_mm: Floats) -> Floats:
        """Height, dz/dx and dz/dy along the last axis."""
        if self._spline is None:
            return np.zeros((*xy_mm.shape[:-1], 3))
        return self._spline(xy_mm)

    def height_and_slopes_at(self, x_mm: float, y_mm: float) -> list[float]:
        """The same for one place, in plain numbers."""
        return [0.0, 0.0, 0.0] if self._spline is None else list(self._spline.at(x_mm, y_mm).tolist())

    def height_mm(self, xy_mm: Floats) -> Floats:
        return self.height_and_slopes(xy_mm)[..., 0]

    def over_lattice(self, x_mm: Floats, y_mm: Floats) -> Floats:
        """The surface's points over `lattice(x_mm, y_mm)`."""
        points_mm = lattice(x_mm, y_mm, [0.0])[:, :, 0]
        if self._spline is not None:
            points_mm[..., 2] = self._spline.on_lattice(x_mm, y_mm)[..., 0]
        return points_mm

    def locate(self, xy_mm: Floats) -> tuple[Floats, Floats]:
        """The surface's points over `xy_mm`, and its normals there, which point into the liquid."""
        local = self.height_and_slopes(xy_mm)
        points_mm, normals = np.empty((2, *local.shape))
        points_mm[..., :2], points_mm[..., 2] = xy_mm, local[..., 0]
        normals[..., 2] = upright = 1 / np.sqrt(1 + local[..., 1] ** 2 + local[..., 2] ** 2)
        normals[..., 0], normals[..., 1] = -local[..., 1] * upright, -local[..., 2] * upright
        return points_mm, normals

    def foot(self, points_mm: Floats, refinements: int = 2) -> tuple[Floats, Floats]:
        """The x and y of the nearest surface points, and the distances from them, for points close to the shell."""
        xy_mm = points_mm[..., :2]
        for _ in range(refinements + 1):
            on_surface_mm, normals = self.locate(xy_mm)
            depth_mm = dot(points_mm - on_surface_mm, normals)
            xy_mm = points_mm[..., :2] - depth_mm[..., None] * normals[..., :2]
        return xy_mm, depth_mm

    def normals_under(self, points_mm: Floats) -> Floats:
        return self.locate(self.foot(points_mm)[0])[1]

    def meet(self, starts_mm: Floats, directions: Floats, iterations: int = 6) -> Floats:
        """Where lines from `starts_mm` along `directions` cross the surface."""
        points_mm = starts_mm
        for _ in range(1 if self.is_flat else iterations):
            local = self.height_and_slopes(points_mm[..., :2])
            closing = directions[..., 2] - local[..., 1] * directions[..., 0] - local[..., 2] * directions[..., 1]
            # Bounded steps keep lines that graze a steep wall from flying off.
            step_mm = ((local[..., 0] - points_mm[..., 2]) / np.maximum(closing, 0.3)).clip(-25, 25)
            points_mm = points_mm + step_mm[..., None] * directions
            if np.abs(step_mm).max(initial=0) < _SETTLED_MM:
                break
        return points_mm

    def tangent_frame(self, xy_mm: Floats) -> Frame:
        return Frame.facing(*self.locate(floats(xy_mm)))


@dataclass(frozen=True, eq=False)
class Patch:
    """A piece of shell seen face on: `surface` is its height over the frame's x-y plane."""

    frame: Frame
    surface: Surface

    @classmethod
    def flat(cls) -> Self:
        return cls(Frame.identity(), Surface())

    @classmethod
    def under(cls, surface: Surface, points_mm: Floats, centre_mm: Floats) -> Self:
        """The part of `surface` that lies under `points_mm`, seen along the normal at `centre_mm` (x, y)."""
        if surface.is_flat:
            return cls.flat()
        frame = surface.tangent_frame(centre_mm)
        local_mm = frame.to_inner(points_mm)
        low_mm, high_mm = local_mm.min(axis=0) - PATCH_MARGIN_MM, local_mm.max(axis=0) + PATCH_MARGIN_MM
        x_mm, y_mm = (spaced(low_mm[i], high_mm[i], _PATCH_PITCH_MM) for i in range(2))
        met_mm = surface.meet(frame.to_outer(lattice(x_mm, y_mm, [0.0])[:, :, 0]), frame.axes[2])
        return cls(frame, Surface.through(x_mm, y_mm, frame.to_inner(met_mm)[..., 2]))
