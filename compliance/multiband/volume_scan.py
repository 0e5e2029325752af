"""The region and steps of a volume scan, 5(4). Decision: it is a box, not necessarily with equal sides."""

import numpy as np
from scipy.spatial import Delaunay, KDTree

from compliance.basics.arrays import Floats, floats, length, spaced
from compliance.basics.exact import exact
from compliance.dosimetry.cube import EDGE_10G_MM
from compliance.dosimetry.evaluation import Evaluation
from compliance.dosimetry.resolution import LAYER_THICKNESS_MM
from compliance.facts.job import Area, Grid
from compliance.geometry.section import Section
from compliance.motion.grids import box_grid

# Beyond the cube on each side, since the sum need not peak where a band does.
_MARGIN_MM = 6.0
# More than a cube's depth, since the outer columns lean against the shell's normal.
_DEPTH_MM = 27.0
_MOST_PROBED = 3000
_NEIGHBOURS = 128


def permitted_steps_mm(frequency_mhz: float) -> tuple[float, float]:
    """Along the shell min(8, 24/f), and in depth min(5, 8 − f), with f in GHz."""
    f = exact(frequency_mhz) / 1000
    return min(8.0, float(24 / f)), min(5.0, float(8 - f))


def volume_grid(
    section: Section, peaks_mm: Floats, frequency_mhz: float, first_layer_mm: float, widenings: int = 0
) -> Grid:
    """The same box for every band, at this band's steps."""
    middle_mm = ((peaks_mm.min(axis=0) + peaks_mm.max(axis=0)) / 2)[:2].round(1)
    local_mm = section.surface.tangent_frame(middle_mm).to_inner(peaks_mm)
    low_mm, high_mm = local_mm.min(axis=0).round(1), local_mm.max(axis=0).round(1)
    area = Area(x_mm=(low_mm[0], high_mm[0]), y_mm=(low_mm[1], high_mm[1])).grown(
        EDGE_10G_MM / 2 + _MARGIN_MM * (1 + widenings)
    )
    step_mm, depth_step_mm = permitted_steps_mm(frequency_mhz)
    depths_mm = spaced(first_layer_mm, _DEPTH_MM, depth_step_mm).round(4).tolist()
    return box_grid(section, (float(middle_mm[0]), float(middle_mm[1])), area, step_mm, depths_mm)


def holds_cubes(grid: Grid, section: Section, peaks_mm: Floats) -> bool:
    local_mm = section.surface.tangent_frame(floats(grid.centre_mm or (0, 0))).to_inner(peaks_mm)[:, :2]
    low_mm, high_mm = (floats([grid.along_mm[end], grid.across_mm[end]]) for end in (0, -1))
    return bool(((local_mm - EDGE_10G_MM / 2 >= low_mm) & (local_mm + EDGE_10G_MM / 2 <= high_mm)).all())


def longest_steps_mm(evaluation: Evaluation) -> tuple[float, float]:
    """Along the shell and in depth, measured from the points alone."""
    coordinates_mm = evaluation.coordinates_mm
    first_mm = coordinates_mm[coordinates_mm[:, 2] < coordinates_mm[:, 2].min() + 2 * LAYER_THICKNESS_MM, :2]
    lateral_mm = evaluation.resolution.lateral_step_mm
    if len(first_mm) >= 9 and np.linalg.matrix_rank(first_mm - first_mm[0]) == 2:
        # Half a grid cell is a triangle whose middle side is the cell's longer one. Slivers on the outline are not.
        corners_mm = evaluation.volume.chart.patch.surface.locate(first_mm)[0][Delaunay(first_mm).simplices]
        short, middle, long = np.sort(length(corners_mm - np.roll(corners_mm, 1, axis=1)), axis=1).T
        cells = long**2 < short**2 + middle**2 + short * middle
        lateral_mm = float(middle[cells].max()) if cells.any() else lateral_mm
    return lateral_mm, _longest_depth_step_mm(evaluation)


def _longest_depth_step_mm(evaluation: Evaluation) -> float:
    """From each point within the cube's depth to the nearest one that lies deeper."""
    known_mm = evaluation.coordinates_mm
    upper_mm = known_mm[known_mm[:, 2] < EDGE_10G_MM - LAYER_THICKNESS_MM]
    upper_mm = upper_mm[:: len(upper_mm) // _MOST_PROBED + 1]
    neighbours = KDTree(known_mm).query(upper_mm, min(_NEIGHBOURS, len(known_mm)))[1]
    below_mm = known_mm[neighbours, 2] - upper_mm[:, 2:]
    deeper = below_mm > 2 * LAYER_THICKNESS_MM
    if not deeper.any(axis=1).all():
        return max(evaluation.resolution.depth_steps_mm)
    return float(below_mm[np.arange(len(upper_mm)), deeper.argmax(axis=1)].max())
