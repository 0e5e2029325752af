"""A quick proof that a step of the probe stays well over a section. Where it fails, the full outline decides."""

import math
from functools import lru_cache
from itertools import product

import numpy as np
from scipy import ndimage

from compliance.facts.base import Triple
from compliance.geometry.mesh import PITCH_MM
from compliance.geometry.section import Section

# The furthest that a point of the probe's axis may get from where it is half way through a step.
HALF_STEP_MM = 9.0
MOST_BOW_MM = 0.1
# The tip is looked at this often.
_TIP_STEP_MM = 1.5
# From the nearest node to the others that a height is interpolated from.
_NODES_MM = 1.5 * PITCH_MM


class Envelope:
    """Ceilings over the raw heights. Lengths are in mm, in the section's coordinates."""

    def __init__(self, section: Section, tip_radius_mm: float, shaft_radius_mm: float) -> None:
        self._tip_radius_mm, self._shaft_radius_mm = tip_radius_mm, shaft_radius_mm
        self._corner_mm, self._shape = section.relief.corner_mm, section.relief.shape
        solid_mm = np.nan_to_num(section.heights_mm, nan=section.relief.rim_mm)
        self._top_mm = float(solid_mm.max())
        widest_mm = max(tip_radius_mm, shaft_radius_mm) + HALF_STEP_MM
        # The highest node within reach of any part of the probe, in any step.
        self._ceiling_mm = ndimage.maximum_filter(solid_mm, 2 * _nodes(widest_mm) + 1, mode="nearest").item
        # For the tip, a sloping plane at each node that lies over all nodes within its reach.
        reach, (rows, columns) = _nodes(tip_radius_mm), self._shape
        slope_x, slope_y = np.gradient(solid_mm)
        padded_mm, plane_mm = np.pad(solid_mm, reach, mode="edge"), solid_mm.copy()
        for i, j in product(range(2 * reach + 1), repeat=2):
            level_mm = padded_mm[i : i + rows, j : j + columns] - (i - reach) * slope_x - (j - reach) * slope_y
            np.maximum(plane_mm, level_mm, out=plane_mm)
        self._planes = np.stack([plane_mm, slope_x / PITCH_MM, slope_y / PITCH_MM], axis=-1)

    def shaft_clears(self, tip_mm: Triple, direction: Triple, rings_mm: list[float], least_mm: float) -> bool:
        """In a step that is half done at this pose. `least_mm` includes how far the rings sink from there."""
        (x_mm, y_mm, z_mm), (i, j, k) = tip_mm, direction
        # A ring dips by its radius times the sine of the lean, which changes by far less than a tenth.
        z_mm -= least_mm + self._shaft_radius_mm * (math.hypot(i, j) + 0.1)
        for along_mm in rings_mm:
            low_mm = z_mm + along_mm * k
            if low_mm >= self._top_mm:
                return True
            node = self._node(x_mm + along_mm * i, y_mm + along_mm * j)
            if node is None or low_mm < self._ceiling_mm(node):
                return False
        return True

    def tip_clears(
        self, start_mm: Triple, end_mm: Triple, direction: Triple, turn: float, bow_mm: float, least_mm: float
    ) -> bool:
        """Within `bow_mm` of a straight way, with the probe's direction within `turn` radians of the given one."""
        (x0_mm, y0_mm, z0_mm), (x1_mm, y1_mm, z1_mm), (i, j, k) = start_mm, end_mm, direction
        radius_mm, (corner_x_mm, corner_y_mm) = self._tip_radius_mm, self._corner_mm
        if (node := self._node((x0_mm + x1_mm) / 2, (y0_mm + y1_mm) / 2)) is None:
            return False
        if min(z0_mm, z1_mm) - radius_mm - bow_mm - least_mm >= self._ceiling_mm(node):
            return True
        pieces = int(math.hypot(x1_mm - x0_mm, y1_mm - y0_mm) / _TIP_STEP_MM) + 1
        dx_mm, dy_mm, dz_mm = (x1_mm - x0_mm) / pieces, (y1_mm - y0_mm) / pieces, (z1_mm - z0_mm) / pieces
        for piece in range(pieces):
            x_mm, y_mm, z_mm = x0_mm + piece * dx_mm, y0_mm + piece * dy_mm, z0_mm + piece * dz_mm
            if (node := self._node(x_mm + dx_mm / 2, y_mm + dy_mm / 2)) is None:
                return False
            plane_mm, slope_x, slope_y = self._planes[node].tolist()
            plane_mm += slope_x * (x_mm - corner_x_mm - node[0] * PITCH_MM)
            plane_mm += slope_y * (y_mm - corner_y_mm - node[1] * PITCH_MM)
            gap_mm = z_mm - plane_mm + min(dz_mm - slope_x * dx_mm - slope_y * dy_mm, 0)
            # The tip's rim dips towards the plane by the part of its normal that is square to the probe.
            normal_squared, along = 1 + slope_x**2 + slope_y**2, k - slope_x * i - slope_y * j
            dip_mm = radius_mm * math.sqrt(max(normal_squared - along**2, 0))
            if gap_mm - dip_mm - (radius_mm * turn + bow_mm) * math.sqrt(normal_squared) < least_mm:
                return False
        return True

    def _node(self, x_mm: float, y_mm: float) -> tuple[int, int] | None:
        row, column = (x_mm - self._corner_mm[0]) / PITCH_MM + 0.5, (y_mm - self._corner_mm[1]) / PITCH_MM + 0.5
        return (int(row), int(column)) if 0 <= row < self._shape[0] and 0 <= column < self._shape[1] else None


def _nodes(radius_mm: float) -> int:
    return math.floor((radius_mm + MOST_BOW_MM + _TIP_STEP_MM / 2 + _NODES_MM) / PITCH_MM)


envelope_of = lru_cache(maxsize=3)(Envelope)
