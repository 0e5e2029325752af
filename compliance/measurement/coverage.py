"""The places that an area scan or a screening was to read, and that the probe could not reach."""

import numpy as np
from scipy.spatial import KDTree

from compliance.dosimetry.arrays import floats
from compliance.dosimetry.grids import columns_of
from compliance.facts.base import Pair
from compliance.measurement.scan import Scan
from compliance.screening.procedure import even_pass

# This near a wall, as under the chin, no probe's shaft fits, and the shell has curved far away from the handset.
_BESIDE_WALL_MM = 15.0
_AROUND_MM = _BESIDE_WALL_MM * floats([(np.cos(turn), np.sin(turn)) for turn in np.arange(8) * np.pi / 4])
_READ_WITHIN_MM = 1.5


def unread_places_mm(scan: Scan) -> tuple[Pair, ...]:
    """A hot spot at any of them would have gone unseen."""
    section = scan.setting.section
    if scan.passes_of("screen"):
        wanted_mm, read_mm = even_pass(scan.setting)[0], scan.samples("screen").sensors_mm
    elif grid := scan.grid_of("area"):
        columns = columns_of(grid, section)
        wanted_mm, read_mm = columns.points_mm[columns.scannable][:, 0], scan.samples("area").sensors_mm
    else:
        return ()
    unread_mm = wanted_mm[KDTree(read_mm).query(wanted_mm)[0] > _READ_WITHIN_MM, :2]
    in_the_open = section.scannable(unread_mm[:, None] + _AROUND_MM).all(axis=1)
    return tuple((x_mm, y_mm) for x_mm, y_mm in np.round(unread_mm[in_the_open], 1).tolist())
