"""Scan files of several bands, sorted into area, zoom and volume scans and combined by clause 5."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from app.files.scans import ScanFile, area_map_of, evaluate_scan, patch_for, read_scan
from app.files.text import FileError, about_file
from compliance.combination import BandScans, by_area, by_maximum, by_sum, by_volume, misses_its_peak, require_peak
from compliance.dosimetry.area_map import AreaMap
from compliance.dosimetry.arrays import floats
from compliance.dosimetry.band_field import BandField
from compliance.dosimetry.evaluation import Evaluation
from compliance.dosimetry.grids import LENGTH_ALLOWANCE_MM
from compliance.dosimetry.volume_box import permitted_steps_mm
from compliance.dosimetry.volume_steps import longest_steps_mm
from compliance.errors import InputError
from compliance.facts.base import Method
from compliance.facts.practice import Practice
from compliance.facts.results import Combined
from compliance.liquid_targets import target
from compliance.measurement.doubts import doubts_about
from resources.text import tr

# Files round their positions.
_ROUNDING_MM = 0.011


@dataclass(frozen=True, eq=False)
class _BandFiles:
    frequency_mhz: float
    area: ScanFile | None
    # The widest first.
    deep: list[tuple[ScanFile, Evaluation]]

    @property
    def name(self) -> str:
        return f"{self.frequency_mhz:g} MHz"


def combine_files(
    method: Method, bands: Sequence[tuple[float, list[Path]]], mesh: Path | None
) -> tuple[Combined, list[tuple[float, float]]]:
    """The result, and each band's frequency with its own 10 g value."""
    if len(bands) < 2:
        raise InputError(tr("Combining needs two bands or more."))
    read = [(frequency_mhz, [read_scan(path) for path in paths]) for frequency_mhz, paths in bands]
    shell = mesh or next((scan.shell for _, scans in read for scan in scans if scan.shell), None)
    files = [_sorted_files(frequency_mhz, scans, shell) for frequency_mhz, scans in read]
    warnings = [
        f"{scan.path}: {w}"
        for band in files
        for scan in (band.area, *(d[0] for d in band.deep))
        if scan
        for w in scan.warnings
    ]
    if method == "volume":
        scans = [BandScans(band.name, (band.deep[0][1],), volume=band.deep[0][1]) for band in files]
        warnings += [warning for band in files for warning in _check_volume(band, scans, shell)]
        result = by_volume(scans).result
    else:
        scans = _with_zooms(files, shell, needs_areas=method != "sum")
        higher = (scan.name for scan in scans if scan.field and misses_its_peak(scan.field))
        warnings += [
            tr("{band} has a higher peak in its area scan than its zoom scan covers.", band=name) for name in higher
        ]
        result = by_sum(scans) if method == "sum" else by_area(scans).result
        result = by_maximum(scans, result) if method == "maximum" else result
    for band in files:
        for scan, evaluation in band.deep:
            # A volume scan's steps are those of 5(4), and have been checked.
            doubts = doubts_about(evaluation, Practice.usual(), band.frequency_mhz, judge_steps=method != "volume")
            warnings += [f"{scan.path}: {doubt}" for doubt in doubts]
    singles = [(band.frequency_mhz, scan.sar_10g) for band, scan in zip(files, scans, strict=True)]
    return result.model_copy(update={"warnings": (*result.warnings, *warnings)}), singles


def _sorted_files(frequency_mhz: float, scans: list[ScanFile], shell: Path | None) -> _BandFiles:
    target(frequency_mhz)
    areas = [scan for scan in scans if area_map_of(scan, shell)]
    if len(areas) > 1:
        raise FileError(f"{areas[1].path}: " + tr("This band already has an area scan."))
    area, deep = next(iter(areas), None), [(scan, evaluate_scan(scan, shell)) for scan in scans if scan not in areas]
    if not deep:
        raise InputError(tr("{frequency:g} MHz has no zoom or volume scan, only one depth.", frequency=frequency_mhz))
    return _BandFiles(
        frequency_mhz, area, sorted(deep, key=lambda pair: -np.ptp(pair[1].footprint.corners_mm, axis=0).prod())
    )


def _with_zooms(files: list[_BandFiles], shell: Path | None, needs_areas: bool) -> list[BandScans]:
    for band in files:
        if needs_areas and band.area is None:
            raise InputError(tr("{band} has no area scan, which this method needs.", band=band.name))
    areas_mm = [band.area.points_mm for band in files if band.area]
    patch = patch_for(np.vstack(areas_mm), shell) if areas_mm else None
    scans = []
    for band in files:
        zooms = tuple(evaluation for _, evaluation in band.deep)
        field = BandField(patch, band.area.points_mm, band.area.sar, zooms) if patch and band.area else None
        scans.append(BandScans(band.name, zooms, field))
    return scans


def _check_volume(band: _BandFiles, scans: list[BandScans], shell: Path | None) -> list[str]:
    """Refuse a volume scan that is too coarse, or that misses the band's known peak. Returns lesser doubts."""
    (scan, volume), *zooms = band.deep
    allowance_mm = _ROUNDING_MM if volume.volume.chart.patch.surface.is_flat else LENGTH_ALLOWANCE_MM
    steps_mm, permitted_mm = longest_steps_mm(volume), permitted_steps_mm(band.frequency_mhz)
    warnings = []
    with about_file(scan.path):
        if (floats(steps_mm) > floats(permitted_mm) + allowance_mm).any():
            raise InputError(
                tr(
                    "The volume scan is too coarse for {band}: its steps are {step:.2f} mm along the shell and "
                    "{depth:.2f} mm in depth, and 5(4) allows {most:.2f} and {most_depth:.2f} mm.",
                    band=band.name,
                    step=steps_mm[0],
                    depth=steps_mm[1],
                    most=permitted_mm[0],
                    most_depth=permitted_mm[1],
                )
            )
        for _, zoom in zooms:
            require_peak(band.name, zoom.cube_10g.face_mm, scans)
        if band.area is not None:
            patch = patch_for(band.area.points_mm, shell)
            layer = AreaMap(patch.surface.foot(patch.frame.to_inner(band.area.points_mm))[0], band.area.sar)
            peaks_mm = patch.frame.to_outer(
                patch.surface.locate(floats(layer.peaks_mm(Practice.usual().peak_window_db)))[0]
            )
            require_peak(band.name, peaks_mm[0], scans, slack_mm=layer.step_mm / 4)
            for peak_mm in peaks_mm[1:]:
                try:
                    require_peak(band.name, peak_mm, scans, slack_mm=layer.step_mm / 4)
                except InputError as missed:
                    warnings.append(str(missed))
    return warnings
