"""A scan that begins where a neighbouring channel was hot. The spot may have jumped, so it looks at the rest too."""

import numpy as np
from scipy.spatial import KDTree

from compliance.basics.arrays import Floats, floats
from compliance.facts.job import Grid
from compliance.measurement.scan import Request, Scan, Setting
from compliance.motion import grids

# Against the highest reading: what was taken to be cold; and what may be the skirt of a narrow spot, if it stands out.
_COLD_SHARE, _SKIRT_SHARE = 0.05, 0.003
_NEIGHBOUR_STEPS = 2.3


def whole_area_grid(setting: Setting) -> Grid:
    return grids.box_grid(setting.section, None, setting.job.area, setting.rule.area_step_mm, [setting.first_layer_mm])


def lookouts_mm(setting: Setting) -> Floats:
    """Every second point of every second row, outside the likely area."""
    whole, likely = whole_area_grid(setting), setting.job.likely_area
    if likely is None:
        return np.empty((0, 3))
    sparse_mm = grids.sparse_points_mm(whole, setting.section, (2, 2))
    scanned_mm = grids.columns_of(grids.part_of(whole, likely), setting.section).points_mm.reshape(-1, 3)
    return floats(sparse_mm[KDTree(scanned_mm).query(sparse_mm)[0] > 1])


def look_elsewhere(scan: Scan) -> Request | None:
    whole, looks = whole_area_grid(scan.setting), scan.passes_of("screen")
    if any(each.started.grid == whole for each in scan.passes_of("area")) or not len(lookouts_mm(scan.setting)):
        return None
    if not looks or not looks[-1].complete:
        return Request("screen", sensors_mm=lookouts_mm(scan.setting))
    return Request("area", grid=whole) if _found_something(scan) else None


def _found_something(scan: Scan) -> bool:
    seen, everywhere = scan.samples("screen"), scan.samples_in(scan.passes_of("area") + scan.passes_of("screen"))
    highest, reach_mm = everywhere.sar.max(), _NEIGHBOUR_STEPS * scan.setting.rule.area_step_mm
    if highest < scan.setting.strong_w_per_kg:
        # The field has left the likely area, or is too weak for a skirt to show.
        return True
    neighbours = KDTree(everywhere.sensors_mm).query_ball_point(seen.sensors_mm, reach_mm)
    return any(
        sar >= _COLD_SHARE * highest
        or (sar >= max(_SKIRT_SHARE * highest, scan.detectable_w_per_kg) and sar >= everywhere.sar[near].max())
        for sar, near in zip(seen.sar.tolist(), neighbours, strict=True)
    )
