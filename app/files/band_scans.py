"""Scan files of several bands, sorted into area, zoom and volume scans and combined by clause 5."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np

from app.files.meshes import read_mesh
from app.files.scans import (
    ScanFile,
    area_map_of,
    evaluate_scan,
    patch_for,
    read_scan,
    read_with_area_scan,
    shell_warnings,
)
from app.files.tables.choosing import with_sheets
from app.files.text import FileError, about_file
from compliance.basics.arrays import floats
from compliance.basics.errors import InputError
from compliance.dosimetry.area_map import AreaMap
from compliance.dosimetry.evaluation import Evaluation
from compliance.dosimetry.scan_warnings import area_warnings, scan_warnings
from compliance.facts.base import Method
from compliance.facts.practice import Practice
from compliance.facts.results import Combined
from compliance.motion.grids import LENGTH_ALLOWANCE_MM
from compliance.multiband.band_field import BandField
from compliance.multiband.methods import BandScans, by_area, by_maximum, by_sum, by_volume, require_peak
from compliance.multiband.volume_scan import longest_steps_mm, permitted_steps_mm
from compliance.rules.liquid import target
from resources.text import tr

# Files round their positions.
_ROUNDING_MM = 0.011
# Two scans of one source differ by less: twice the permitted drift.
_LEVEL_SHARE = 0.1
# Its frequency in MHz, and its scans.
Band = tuple[float, list[ScanFile]]


@dataclass(frozen=True, eq=False)
class _BandFiles:
    frequency_mhz: float
    area: ScanFile | None
    # The widest first.
    deep: list[tuple[ScanFile, Evaluation]]

    @property
    def name(self) -> str:
        return f"{self.frequency_mhz:g} MHz"


def read_bands(bands: Sequence[tuple[float, list[Path]]], sheets: Sequence[str] = ()) -> list[Band]:
    """A band's only file may hold its area scan and its zoom scan."""
    every = [path for _, paths in bands for path in paths]
    alone = {paths[0] for _, paths in bands if len(paths) == 1}

    def read(path: Path, sheet: str | None) -> list[ScanFile]:
        return read_with_area_scan(path, sheet) if path in alone else [read_scan(path, sheet)]

    scans = iter(with_sheets(read, every, sheets))
    return [(frequency_mhz, [scan for _ in paths for scan in next(scans)]) for frequency_mhz, paths in bands]


def combine_files(
    method: Method, read: Sequence[Band], mesh: Path | None
) -> tuple[Combined, list[tuple[float, float]]]:
    """The result, and each band's frequency with its own 10 g value."""
    if len(read) < 2:
        raise InputError(tr("Combining needs two bands or more."))
    shell = mesh or shell_of(read)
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
        warnings += [warning for scan in scans if scan.field for warning in _check_zooms(scan.name, scan.field)]
        result = by_sum(scans) if method == "sum" else by_area(scans).result
        result = by_maximum(scans, result) if method == "maximum" else result
    for band in files:
        if band.area and (layer := area_map_of(band.area, shell)):
            rule = Practice.usual().grid_rule(band.frequency_mhz)
            warnings += [f"{band.area.path}: {warning}" for warning in area_warnings(layer, rule)]
        for scan, evaluation in band.deep:
            # A volume scan's steps are those of 5(4), and have been checked.
            own = scan_warnings(evaluation, Practice.usual(), band.frequency_mhz, judge_steps=method != "volume")
            warnings += [f"{scan.path}: {warning}" for warning in (*own, *shell_warnings(scan, shell, evaluation))]
    singles = [(band.frequency_mhz, scan.sar_10g) for band, scan in zip(files, scans, strict=True)]
    return result.model_copy(update={"warnings": (*result.warnings, *warnings)}), singles


def shell_of(read: Sequence[Band]) -> Path | None:
    """The one that the files name. Bands that are sent together lie in one shell."""
    naming = [(scan, scan.shell) for _, scans in read for scan in scans if scan.shell]
    for (_, first), (scan, other) in pairwise(naming):
        if first != other and not np.array_equal(read_mesh(first), read_mesh(other)):
            cause = tr("It names the shell {name}, and another scan {other}.", name=other.name, other=first.name)
            raise FileError(f"{scan.path}: {cause}")
    return naming[0][1] if naming else None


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


def _check_zooms(name: str, field: BandField) -> Iterator[str]:
    practice = Practice.usual()
    for x_mm, y_mm, _ in field.peaks_without_zoom_mm(practice.peak_window_db)[:1]:
        yield tr(
            "{band} has a peak at ({x:.0f}, {y:.0f}) mm that needs a zoom scan and has none, so it may read low.",
            band=name,
            x=x_mm,
            y=y_mm,
        )
    if abs(field.zoom_level - 1) > _LEVEL_SHARE:
        yield tr(
            "The zoom scan of {band} reads {share:+.0%} against its area scan, and sets the level.",
            band=name,
            share=field.zoom_level - 1,
        )


def _check_volume(band: _BandFiles, scans: list[BandScans], shell: Path | None) -> list[str]:
    """Refuse a volume scan that is too coarse, too weak, or that misses the band's peak. Returns lesser warnings."""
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
            if volume.cube_10g.sar_w_per_kg < zoom.cube_10g.sar_w_per_kg * (1 - Practice.usual().drift_percent / 100):
                raise InputError(
                    tr(
                        "The volume scan of {band} gives {volume:.3f} W/kg, and its zoom scan {zoom:.3f} W/kg.",
                        band=band.name,
                        volume=volume.cube_10g.sar_w_per_kg,
                        zoom=zoom.cube_10g.sar_w_per_kg,
                    )
                )
        if band.area is not None:
            patch = patch_for(band.area.points_mm, shell)
            layer = AreaMap(patch.surface.foot(patch.frame.to_inner(band.area.points_mm))[0], band.area.sar)
            for peak_mm in layer.peaks_mm(Practice.usual().peak_window_db):
                place_mm = patch.frame.to_outer(patch.surface.locate(floats(peak_mm))[0])
                try:
                    require_peak(band.name, place_mm, scans, slack_mm=layer.step_mm / 4)
                except InputError as missed:
                    if peak_mm in layer.peaks_mm(0):
                        raise
                    warnings.append(str(missed))
    return warnings
