"""The four methods of clause 5, on scans from files or from a session alike."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy.spatial import ConvexHull

from compliance.basics.arrays import Floats, SarField, floats
from compliance.basics.errors import InputError
from compliance.basics.exact import deviation_percent
from compliance.dosimetry.cube import EDGE_10G_MM, Cube, peak_cube
from compliance.dosimetry.evaluation import Evaluation
from compliance.dosimetry.reconstruction import Footprint
from compliance.facts.results import Combined
from compliance.geometry.surface import Patch
from compliance.multiband.band_field import BandField
from compliance.rules.exposures import DETECTION_LIMIT_W_PER_KG
from resources.text import tr

MAXIMUM_TEST_PERCENT = 5
# Scans of one region by different steps never have quite the same outline.
_NEARLY_ALL = 0.85
_SLACK_MM = 1.0


@dataclass(frozen=True, eq=False)
class BandScans:
    name: str
    zooms: tuple[Evaluation, ...] = ()
    field: BandField | None = None
    volume: Evaluation | None = None
    # The liquid corrections of the zoom scans and of the volume scan.
    factor: float = 1.0
    volume_factor: float = 1.0

    @property
    def sar_10g(self) -> float:
        return self.factor * max(zoom.cube_10g.sar_w_per_kg for zoom in self.zooms)


@dataclass(frozen=True, eq=False)
class Summed:
    """A method's result, with the distributions behind it."""

    result: Combined
    patch: Patch
    fields: tuple[SarField, ...]
    footprints: tuple[Footprint, ...]
    cube: Cube


def by_sum(bands: Sequence[BandScans]) -> Combined:
    """5(1)."""
    return Combined(method="sum", sar_10g=sum(band.sar_10g for band in bands))


def by_maximum(bands: Sequence[BandScans], by_area_scans: Combined) -> Combined:
    """5(2). Decision: the area scans are brought to the shell's surface before they are compared."""
    fields = _fields_of(bands)
    alone, place_mm = 0.0, np.zeros(2)
    for band, field in zip(bands, fields, strict=True):
        highest, at_mm = field.peak_at_shell
        if band.factor * highest > alone:
            alone, place_mm = band.factor * highest, at_mm
    summed = float(
        sum(band.factor * field.at_shell(place_mm[None])[0] for band, field in zip(bands, fields, strict=True))
    )
    excess_percent = deviation_percent(summed, alone)
    blind = [b.name for b, field in zip(bands, fields, strict=True) if field.footprint.room_mm(place_mm) < -_SLACK_MM]
    elsewhere = tr("The maximum method does not apply: use the sum, area or volume method.")
    sar_10g: float | None = None
    if blind:
        warnings = [tr("{band} was not scanned at the highest point.", band=blind[0]) + " " + elsewhere]
    elif excess_percent > MAXIMUM_TEST_PERCENT:
        test = tr(
            "At the highest point the sum is {summed:.3f} W/kg, "
            "{excess:.1f} % above {alone:.3f} W/kg alone; 5 % is allowed.",
            summed=summed,
            alone=alone,
            excess=float(excess_percent),
        )
        warnings = [f"{test} {elsewhere}"]
    else:
        sar_10g, warnings = max(band.sar_10g for band in bands), []
        if by_area_scans.sar_10g and deviation_percent(by_area_scans.sar_10g, sar_10g) > MAXIMUM_TEST_PERCENT:
            warnings.append(
                tr(
                    "The maximum method passes its test but may read low: "
                    "the area method gives {sar:.3f} W/kg, {more:.0f} % more.",
                    sar=by_area_scans.sar_10g,
                    more=float(deviation_percent(by_area_scans.sar_10g, sar_10g)),
                )
            )
    return Combined(method="maximum", sar_10g=sar_10g, alone_and_summed=(alone, summed), warnings=tuple(warnings))


def by_area(bands: Sequence[BandScans]) -> Summed:
    """5(3), over everything that any band has scanned."""
    fields = _fields_of(bands)
    corrected = tuple(_times(band.factor, field) for band, field in zip(bands, fields, strict=True))
    region, cube = _region_and_cube(tuple(fields), tuple(band.factor for band in bands))
    peaked = [field for field in fields if any(map(_has_a_peak, field.zooms))]
    cube = replace(cube, at_edge=cube.at_edge and bool(peaked))
    telling_mm = floats([cube.lateral_mm, *(field.hot_spot_mm for field in peaked)])
    warnings = []
    for band, field in zip(bands, fields, strict=True):
        covers_peaks = field.footprint.room_mm(telling_mm, EDGE_10G_MM).min() > -_SLACK_MM
        if (peaked and not covers_peaks) or _area_mm2(field.footprint) < _NEARLY_ALL * _area_mm2(region):
            warnings.append(
                tr("{band} was extrapolated beyond its scanned area, from its nearest readings.", band=band.name)
            )
    if cube.at_edge:
        warnings.append(tr("The best cube is at the scan's edge, so the true peak may be higher. Extend the scan."))
    # A sum is never below one of its parts, whatever interpolation makes of it.
    sar_10g = max(cube.sar_w_per_kg, *(band.sar_10g for band in bands))
    result = Combined(method="area", sar_10g=sar_10g, warnings=tuple(warnings))
    return Summed(result, fields[0].patch, corrected, tuple(field.footprint for field in fields), cube)


@lru_cache(maxsize=5)
def _region_and_cube(fields: tuple[BandField, ...], factors: tuple[float, ...]) -> tuple[Footprint, Cube]:
    region = Footprint.round(np.vstack([field.footprint.corners_mm for field in fields]))
    summed = _sum_of(list(map(_times, factors, fields)))
    rough = _sum_of([_times(factor, field.rough_10g) for factor, field in zip(factors, fields, strict=True)])
    return region, peak_cube(summed, fields[0].patch, [region], EDGE_10G_MM, rough)


def by_volume(bands: Sequence[BandScans]) -> Summed:
    """5(4), within the region that all the volume scans share."""
    volumes = [band.volume for band in bands if band.volume is not None]
    # The same patch whatever the order of the bands.
    patch = max(volumes, key=lambda volume: (len(volume.coordinates_mm), volume.peak_sar_w_per_kg)).volume.chart.patch
    footprints = tuple(Footprint.round(on_patch(patch, v.volume.chart.patch, v.footprint.corners_mm)) for v in volumes)
    for band, volume in zip(bands, volumes, strict=True):
        if _has_a_peak(volume):
            require_peak(band.name, volume.cube_10g.face_mm, bands, slack_mm=-0.1)
    fields = tuple(_times(band.volume_factor, volume.volume) for band, volume in zip(bands, volumes, strict=True))
    fine_detail = any(volume.close_source for volume in volumes)
    cube = peak_cube(_sum_of(fields), patch, footprints, EDGE_10G_MM, fine_detail=fine_detail)
    cube = replace(cube, at_edge=cube.at_edge and any(map(_has_a_peak, volumes)))
    edge = [tr("The best cube is at the scan's edge, so the true peak may be higher. Extend the scan.")] * cube.at_edge
    return Summed(
        Combined(method="volume", sar_10g=cube.sar_w_per_kg, warnings=tuple(edge)), patch, fields, footprints, cube
    )


def require_peak(name: str, peak_mm: Floats, bands: Sequence[BandScans], slack_mm: float = _SLACK_MM) -> None:
    """Refuse volume scans that do not all hold a cube round this peak of a band."""
    for band in bands:
        if band.volume is not None:
            lateral_mm = band.volume.volume.chart.patch.frame.to_inner(peak_mm)[:2]
            short_mm = -float(band.volume.footprint.room_mm(lateral_mm, EDGE_10G_MM))
            if short_mm > slack_mm:
                raise InputError(
                    tr(
                        "The volume scan of {band} misses the peak of {other} at ({x:.1f}, {y:.1f}) mm: "
                        "a 10 g cube there reaches its edge, or {short:.1f} mm beyond.",
                        band=band.name,
                        other=name,
                        x=peak_mm[0],
                        y=peak_mm[1],
                        short=max(short_mm, 0),
                    )
                )


def on_patch(patch: Patch, source: Patch, lateral_mm: Floats) -> Floats:
    """Lateral positions on `source`, as `patch` counts them."""
    return patch.frame.to_inner(source.frame.to_outer(source.surface.locate(lateral_mm)[0]))[..., :2]


def _has_a_peak(evaluation: Evaluation) -> bool:
    """One whose place matters: noise did not choose it, and it reaches the detection limit."""
    return evaluation.peak_located and evaluation.cube_10g.sar_w_per_kg >= DETECTION_LIMIT_W_PER_KG


def _fields_of(bands: Sequence[BandScans]) -> list[BandField]:
    fields = [band.field.known for band in bands if band.field is not None]
    assert len(fields) == len(bands)
    return fields


def _times(factor: float, field: Callable[[Floats], Floats]) -> SarField:
    return lambda points_mm: factor * field(points_mm)


def _sum_of(fields: Sequence[SarField]) -> SarField:
    return lambda points_mm: floats(np.sum([field(points_mm) for field in fields], axis=0))


def _area_mm2(footprint: Footprint) -> float:
    return float(ConvexHull(footprint.corners_mm).volume)
