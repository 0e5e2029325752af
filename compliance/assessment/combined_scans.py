"""Clause 5 on a session's own scans."""

from collections.abc import Callable, Sequence
from functools import partial

from compliance.assessment.assess import Assessment
from compliance.assessment.choice import Choice
from compliance.assessment.combinations import Combination
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.facts.records import Entry, Record
from compliance.facts.results import Combined
from compliance.geometry.frame import Frame
from compliance.geometry.surface import Patch
from compliance.history.index import Details, History
from compliance.measurement.attempt import Measurement
from compliance.measurement.scan import Scan
from compliance.measurement.screening.screen_scan import whole_first_layer
from compliance.multiband.band_field import BandField
from compliance.multiband.methods import BandScans, Summed, by_area, by_maximum, by_volume

ScanLoader = Callable[[Measurement], Scan]


def band_scans(choice: Choice, load: ScanLoader) -> list[BandScans]:
    bands = []
    for name, entry in choice.entries.items():
        scan, volume = load(entry.measurement), choice.volumes[name] if choice.has_volumes else None
        zooms = tuple(zoom for group in scan.zoom_groups if (zoom := scan.evaluation(group)))
        field = BandField(Patch(Frame.identity(), scan.setting.section.surface), *whole_first_layer(scan), zooms)
        scanned = load(volume.measurement).evaluation(0) if volume else None
        bands.append(BandScans(name, zooms, field, scanned, entry.factor, volume.factor if volume else 1.0))
    return bands


def summed_distribution(choice: Choice, bands: list[BandScans]) -> Summed:
    """The best picture of the sum that the data allow."""
    result = choice.results.get("volume")
    return by_volume(bands) if result and result.sar_10g is not None else by_area(bands)


def compute_combination(combination: Combination, choice: Choice, load: ScanLoader) -> records.CombinationComputed:
    results = combined_results(choice, load)
    return records.CombinationComputed(
        bands=combination.bands, condition=combination.condition, inputs=choice.inputs, results=results
    )


def combined_results(choice: Choice, load: ScanLoader) -> tuple[Combined, ...]:
    bands = band_scans(choice, load)
    area = by_area(bands).result
    return by_maximum(bands, area), area, *([_by_volume(bands)] if choice.has_volumes else [])


def _by_volume(bands: list[BandScans]) -> Combined:
    """A test accepts no value that may be too low."""
    try:
        summed = by_volume(bands)
    except InputError as error:
        return Combined(method="volume", sar_10g=None, warnings=(str(error),))
    only_a_floor = {"sar_10g": None, "least_10g": summed.result.sar_10g}
    return summed.result.model_copy(update=only_a_floor) if summed.cube.at_edge else summed.result


def with_combinations(log: Sequence[Entry[Record]], details: Details) -> Assessment:
    """The assessment, once every combination that is only waiting to be worked out has been."""
    log = list(log)
    while True:
        history = History(log)
        assessment = Assessment(history)
        waiting = [(each, choice) for each, choice in assessment.uncomputed() if each.method != "sum"]
        if not waiting:
            return assessment
        for combination, choice in waiting:
            computed = compute_combination(combination, choice, partial(history.scan_of, details=details))
            log.append(Entry(log[-1].number + 1, log[-1].time_s, computed))
