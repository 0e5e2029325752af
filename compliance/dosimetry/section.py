"""One basin of the phantom, as it lies on the bench: left half head, right half head or flat.

z points up into the liquid. In a half head the ear point is the origin and the mouth lies towards −y.
"""

import base64
import zlib
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from scipy import ndimage

from compliance.dosimetry.arrays import Floats, Mask, floats
from compliance.dosimetry.mesh import PITCH_MM, fill_from_nearest, smooth_surface
from compliance.dosimetry.surface import Surface
from compliance.facts.base import Facts, Pair

# Beyond this the shell is wall rather than floor; a handset lies far from it.
STEEPEST_SCANNED_DEG = 52.0
_WALL_MARGIN_MM = 6.0
_OUTSIDE_UM = 2**24


class Relief(Facts):
    """A section's heights on a 1 mm grid, packed for the session, which must open without the mesh."""

    corner_mm: Pair
    shape: tuple[int, int]
    rim_mm: float
    # Base64 of zlib of little-endian 32-bit differences along y, in µm.
    heights: str

    @classmethod
    def pack(cls, x_mm: Floats, y_mm: Floats, heights_mm: Floats, rim_mm: float) -> Self:
        microns = np.where(np.isnan(heights_mm), _OUTSIDE_UM, np.rint(heights_mm * 1000))
        packed = zlib.compress(np.diff(microns, prepend=0).astype("<i4").tobytes())
        corner_mm = (float(x_mm[0]), float(y_mm[0]))
        return cls(
            corner_mm=corner_mm, shape=(len(x_mm), len(y_mm)), rim_mm=rim_mm, heights=base64.b64encode(packed).decode()
        )

    def unpack(self) -> Floats:
        differences = np.frombuffer(zlib.decompress(base64.b64decode(self.heights)), "<i4").reshape(self.shape)
        microns = np.cumsum(differences, axis=1)
        return np.where(microns == _OUTSIDE_UM, np.nan, microns / 1000)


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
        pixels = np.moveaxis(xy_mm - self.relief.corner_mm, -1, 0) / PITCH_MM
        return floats(ndimage.map_coordinates(grid_values, pixels, order=1, cval=outside, prefilter=False))

    def scannable(self, xy_mm: Floats) -> Mask:
        level_enough = self.surface.locate(xy_mm)[1][..., 2] >= np.cos(np.radians(STEEPEST_SCANNED_DEG))
        return np.asarray(level_enough & (self.sample(self._from_wall_mm, xy_mm, 0) >= _WALL_MARGIN_MM))
