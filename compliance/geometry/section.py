"""One basin of the phantom, as it lies on the bench: left half head, right half head or flat.

z points up into the liquid. In a half head the ear point is the origin and the mouth lies towards −y.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import ndimage

from compliance.basics.arrays import Floats, Mask, floats
from compliance.facts.relief import Relief
from compliance.geometry.mesh import PITCH_MM, fill_from_nearest, smooth_surface
from compliance.geometry.surface import Surface

# Beyond this the shell is wall rather than floor; a handset lies far from it.
STEEPEST_SCANNED_DEG = 52.0
_WALL_MARGIN_MM = 6.0


@dataclass(frozen=True, eq=False)
class Section:
    """Outside its outline, a wall is taken to rise straight to the rim."""

    relief: Relief

    @cached_property
    def heights_mm(self) -> Floats:
        """NaN outside the basin."""
        return self.relief.unpack()

    @cached_property
    def axes_mm(self) -> tuple[Floats, Floats]:
        (x_mm, y_mm), (rows, columns) = self.relief.corner_mm, self.relief.shape
        return floats(x_mm + PITCH_MM * np.arange(rows)), floats(y_mm + PITCH_MM * np.arange(columns))

    @cached_property
    def surface(self) -> Surface:
        if np.nanmax(np.abs(self.heights_mm)) == 0:
            return Surface()
        return smooth_surface(*self.axes_mm, fill_from_nearest(self.heights_mm))

    @cached_property
    def outline_mm(self) -> Floats:
        """The basin's edge, as seen from the origin."""
        bearings = np.exp(1j * np.radians(np.arange(0, 361, 1.0)))
        rays = np.multiply.outer(bearings, np.arange(0, np.hypot(*self.relief.shape), 0.5))
        inside = self.sample(np.isfinite(self.heights_mm) * 1.0, np.stack([rays.real, rays.imag], axis=-1), 0) > 0.5
        edge = rays[np.arange(len(rays)), rays.shape[1] - 1 - inside[:, ::-1].argmax(axis=1)]
        edge = bearings * ndimage.uniform_filter1d(np.abs(edge), 3, mode="wrap")
        return np.column_stack([edge.real, edge.imag])

    @cached_property
    def _from_wall_mm(self) -> Floats:
        return floats(ndimage.distance_transform_edt(np.isfinite(self.heights_mm), sampling=PITCH_MM))

    def sample(self, grid_values: Floats, xy_mm: Floats, outside: float) -> Floats:
        """Values on this section's grid, interpolated linearly."""
        pixels = np.empty((2, *xy_mm.shape[:-1]))
        for axis, corner_mm in enumerate(self.relief.corner_mm):
            pixels[axis] = (xy_mm[..., axis] - corner_mm) / PITCH_MM
        return floats(ndimage.map_coordinates(grid_values, pixels, order=1, cval=outside, prefilter=False))

    def nearest(self, grid_values: Floats, x_mm: Floats, y_mm: Floats) -> Floats:
        """Values at the grid's nearest nodes, also for places beyond it."""
        corner_x_mm, corner_y_mm = self.relief.corner_mm
        nodes = [(each_mm / PITCH_MM + 0.5).astype(np.intp) for each_mm in (x_mm - corner_x_mm, y_mm - corner_y_mm)]
        return floats(grid_values.take(np.ravel_multi_index(nodes, grid_values.shape, mode="clip")))

    def scannable(self, xy_mm: Floats) -> Mask:
        level_enough = self.surface.locate(xy_mm)[1][..., 2] >= np.cos(np.radians(STEEPEST_SCANNED_DEG))
        return np.asarray(level_enough & (self.sample(self._from_wall_mm, xy_mm, 0) >= _WALL_MARGIN_MM))
