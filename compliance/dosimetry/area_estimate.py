"""The area scan's own estimate of the 10 g value (practice), which shows where a better cube may lie."""

from collections.abc import Sequence

import numpy as np
from scipy import ndimage

from compliance.basics.arrays import Floats
from compliance.dosimetry.area_map import AreaMap, face_average
from compliance.dosimetry.cube import EDGE_10G_MM
from compliance.dosimetry.evaluation import Evaluation
from compliance.geometry.surface import Surface

# The fit is least sure at a zoom scan's very edge.
_INSET_MM = 1.0
# The decay measured at a zoom scan's edge says nothing about places this far beyond it.
_REACH_MM = 20.0
_DEPTH_NODES, _DEPTH_WEIGHTS = np.polynomial.legendre.leggauss(5)


def estimate_10g(
    area: AreaMap, surface: Surface, depth_mm: float, zooms: Sequence[Evaluation], plane_wave_share: float
) -> Floats:
    """At the area map's pixels, in W/kg; zero where nothing was scanned.

    A sharp spot fades within millimetres and a broad one beside it does not, so no one decay serves the whole map.
    It is the measured one within a zoom scan, and tends to a plane wave's, the slowest, away from it.
    """
    scanned = np.isfinite(area.image)
    feet_mm = surface.over_lattice(*area.pixel_axes_mm)
    # Each pixel's mean over a cube's depth, and that over its SAR at the area scan's depth.
    means, shares = np.full(scanned.shape, np.nan), np.full(scanned.shape, plane_wave_share)
    depths_mm = np.append(EDGE_10G_MM * (_DEPTH_NODES + 1) / 2, depth_mm)
    for zoom in zooms:
        lateral_mm = zoom.volume.chart.patch.frame.to_inner(feet_mm)[..., :2]
        inside = zoom.footprint.room_mm(lateral_mm) >= _INSET_MM
        places_mm = lateral_mm[inside]
        sar = np.exp(zoom.volume.log_sar.through_last_axis(places_mm, depths_mm)).T
        means[inside] = _DEPTH_WEIGHTS / 2 @ sar[:-1]
        shares[inside] = means[inside] / sar[-1]
    unzoomed = np.isnan(means)
    if not unzoomed.all():
        away_mm, nearest = ndimage.distance_transform_edt(unzoomed, area.pitch_mm, return_indices=True)
        shares = shares[tuple(nearest)]
        shares += np.minimum(away_mm / _REACH_MM, 1) * (plane_wave_share - shares)
    return face_average(np.where(scanned, np.where(unzoomed, area.image * shares, means), np.nan))
