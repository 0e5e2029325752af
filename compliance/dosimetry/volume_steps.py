"""The longest steps of a volume scan, measured from its points alone."""

import numpy as np
from scipy.spatial import Delaunay, KDTree

from compliance.dosimetry.arrays import length
from compliance.dosimetry.cube import EDGE_10G_MM
from compliance.dosimetry.evaluation import Evaluation
from compliance.dosimetry.resolution import LAYER_THICKNESS_MM

_MOST_PROBED = 3000
_NEIGHBOURS = 128


def longest_steps_mm(evaluation: Evaluation) -> tuple[float, float]:
    """Along the shell, and in depth."""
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
