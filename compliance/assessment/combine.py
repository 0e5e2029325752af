"""Clause 5 on a session's own scans."""

from collections.abc import Callable

from compliance.assessment.multiband import Combination
from compliance.combination import BandScans, Summed, by_area, by_maximum, by_volume
from compliance.dosimetry.band_field import BandField
from compliance.dosimetry.frame import Frame
from compliance.dosimetry.surface import Patch
from compliance.errors import InputError
from compliance.facts import records
from compliance.facts.results import Combined
from compliance.history import Measurement
from compliance.measurement.scan import Scan

ScanLoader = Callable[[Measurement], Scan]


def band_scans(combination: Combination, load: ScanLoader) -> list[BandScans]:
    bands = []
    for name, entry in combination.entries.items():
        scan, volume = load(entry.measurement), combination.volumes[name] if combination.has_volumes else None
        zooms = tuple(zoom for group in scan.zoom_groups if (zoom := scan.evaluation(group)))
        area = scan.samples("area")
        field = BandField(Patch(Frame.identity(), scan.setting.section.surface), area.sensors_mm, area.sar, zooms)
        scanned = load(volume.measurement).evaluation(0) if volume else None
        bands.append(BandScans(name, zooms, field, scanned, entry.factor, volume.factor if volume else 1.0))
    return bands


def summed_distribution(combination: Combination, bands: list[BandScans]) -> Summed:
    """The best picture of the sum that the data allow."""
    result = combination.results.get("volume")
    return by_volume(bands) if result and result.sar_10g is not None else by_area(bands)


def compute(combination: Combination, load: ScanLoader) -> records.CombinationComputed:
    bands = band_scans(combination, load)
    area = by_area(bands).result
    results = [by_maximum(bands, area), area, *([_by_volume(bands)] if combination.has_volumes else [])]
    return records.CombinationComputed(
        bands=combination.bands, condition=combination.condition, inputs=combination.inputs, results=tuple(results)
    )


def _by_volume(bands: list[BandScans]) -> Combined:
    """A test accepts no value that may be too low."""
    try:
        summed = by_volume(bands)
    except InputError as error:
        return Combined(method="volume", sar_10g=None, warnings=(str(error),))
    only_a_floor = {"sar_10g": None, "least_10g": summed.result.sar_10g}
    return summed.result.model_copy(update=only_a_floor) if summed.cube.at_edge else summed.result
