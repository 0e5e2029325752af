"""The places that call for a zoom scan (practice): the area scan's local peaks, and those of its 10 g estimate."""

import numpy as np

from compliance.basics.arrays import Floats, floats, length
from compliance.basics.remembering import remembered
from compliance.dosimetry.area_estimate import estimate_10g
from compliance.dosimetry.cube import EDGE_10G_MM
from compliance.dosimetry.evaluation import Evaluation
from compliance.dosimetry.noise import REACH_SIGMAS, allowance
from compliance.facts.base import Pair
from compliance.measurement.scan import Scan
from compliance.rules.exposures import DETECTION_LIMIT_W_PER_KG

# A peak this close to a cube that has been found belongs to it.
_SAME_PEAK_MM = 5.0
# A local peak has been scanned if a square of this edge round it has. Whether a better cube lies there is for the
# 10 g estimate to say.
_ROUND_A_PEAK_MM = 16.0
# It is asked for after each pass, for the result, and whenever that is verified.
_estimate_10g = remembered(4)(estimate_10g)


def area_peaks(scan: Scan) -> list[Pair]:
    """All that the area scan alone can tell: its local peaks, and those of its average over a cube's face."""
    peaks_mm = _local_peaks(scan)
    if not _worth_searching(scan):
        return peaks_mm
    averaged = scan.area_map().averaged_image
    return peaks_mm + _tops(scan, averaged, _below(averaged.max(), scan.setting.practice.peak_window_db), [])


def peaks_without_zoom(scan: Scan) -> list[Pair]:
    zooms = [zoom for group in scan.zoom_groups if (zoom := scan.evaluation(group))]
    return [
        peak_mm
        for peaks_mm, edge_mm in ((_local_peaks(scan), _ROUND_A_PEAK_MM), (_rival_cubes(scan, zooms), EDGE_10G_MM))
        for peak_mm in peaks_mm
        if not any(covers(scan, zoom, peak_mm, edge_mm) for zoom in zooms)
    ]


def area_shows_a_field(scan: Scan) -> bool:
    return bool(scan.samples("area").sar.max() >= scan.detectable_w_per_kg)


def _worth_searching(scan: Scan) -> bool:
    return area_shows_a_field(scan) and scan.ceiling_10g >= DETECTION_LIMIT_W_PER_KG


def _local_peaks(scan: Scan) -> list[Pair]:
    """Of noise alone, the reference point stands in; under the detection limit, one peak is enough."""
    if not _worth_searching(scan) and any(scan.evaluation(group) for group in scan.zoom_groups):
        return []
    if not area_shows_a_field(scan):
        return [scan.setting.job.reference_mm]
    area = scan.area_map()
    image = np.nan_to_num(area.image)
    # On a broad, weak field it is noise that picks the highest reading. An average is steadier.
    weak = allowance(REACH_SIGMAS * scan.noise_w_per_kg, float(image.max())) > 0
    first = area.averaged_image if weak else image
    peaks_mm = area.tops_mm(first, first.max())[:1]
    if not _worth_searching(scan):
        return peaks_mm
    return peaks_mm + _tops(scan, image, _below(image.max(), scan.setting.practice.peak_window_db), peaks_mm)


def _rival_cubes(scan: Scan, zooms: list[Evaluation]) -> list[Pair]:
    """The slopes of a cube that has been found are within the window too, but cannot top it."""
    if not zooms or not _worth_searching(scan):
        return []
    setting, area = scan.setting, scan.area_map()
    estimate = _estimate_10g(area, setting.section.surface, setting.first_layer_mm, tuple(zooms), setting.cube_share)
    least = _below(max(zoom.cube_10g.sar_w_per_kg for zoom in zooms), setting.practice.cube_window_db)
    known_mm = [(float(zoom.cube_10g.face_mm[0]), float(zoom.cube_10g.face_mm[1])) for zoom in zooms]
    tops_mm = _tops(scan, estimate / setting.cube_share, least / setting.cube_share, known_mm)
    # At the edge of an area that holds only what is hot, the average leaves out the cold that the screening found.
    return [top for top in tops_mm if not setting.job.aim or area.footprint.room_mm(floats(top), EDGE_10G_MM) > -2]


def _tops(scan: Scan, image: Floats, least_w_per_kg: float, known_mm: list[Pair]) -> list[Pair]:
    """Further maxima of an image of the first layer: not those that noise explains, nor those too low to matter."""
    area, reach = scan.area_map(), REACH_SIGMAS * scan.noise_w_per_kg
    tops_mm: list[Pair] = []
    for top_mm in area.tops_mm(image, max(least_w_per_kg, reach, DETECTION_LIMIT_W_PER_KG / scan.setting.cube_share)):
        ways = [area.on_line(image, top_mm, other_mm) for other_mm in (*known_mm, *tops_mm)]
        if top_mm not in known_mm and all(way[0] - way.min() >= allowance(reach, way[0]) for way in ways):
            tops_mm.append(top_mm)
    return tops_mm


def covers(scan: Scan, zoom: Evaluation, peak_mm: Pair, edge_mm: float) -> bool:
    point_mm = scan.setting.section.surface.locate(floats(peak_mm))[0]
    lateral_mm = zoom.volume.chart.coordinates(point_mm)[:2]
    on_cube = length(point_mm - zoom.cube_10g.face_mm) <= _SAME_PEAK_MM
    return bool(on_cube or zoom.footprint.room_mm(lateral_mm, edge_mm) >= 0)


def _below(sar: float, window_db: float) -> float:
    return float(sar * 10 ** (-window_db / 10))
