"""Pictures of bands sent together, and of a test's highest value."""

from app.session.reader import SessionReader
from compliance.assessment.combinations import Combination
from compliance.assessment.combined_scans import band_scans, summed_distribution
from compliance.assessment.exposure_result import ExposureResult
from compliance.facts.names import method_name
from compliance.rules.exposures import sar_text
from resources.text import tr
from widgets.measurement_picture import picture_of
from widgets.scan_picture import BLANK, MapPicture
from widgets.summed_picture import summed_pictures


def combination_pictures(combination: Combination, reader: SessionReader) -> dict[str, MapPicture]:
    """By title, the sum last. A title carries no value but one that the tables show too."""
    choice = combination.choice
    assert choice is not None
    bands = band_scans(choice, reader.scan)
    outline = next(iter(combination.entries.values())).job.outline
    summed = summed_distribution(choice, bands)
    titles = [f"{band}: {sar_text(entry.sar_10g)} W/kg" for band, entry in choice.entries.items()]
    method, title = summed.result.method, tr("The bands' maps, added")
    if (found := choice.results.get(method)) and found.sar_10g is not None and found == combination.results.get(method):
        title = tr("Maps added ({method}): {sar} W/kg", method=method_name(method), sar=sar_text(found.sar_10g))
    return dict(zip([*titles, title], summed_pictures(summed, bands, outline), strict=True))


def worst_case_picture(result: ExposureResult, reader: SessionReader) -> MapPicture:
    case = result.worst_case
    if isinstance(case, Combination):
        return list(combination_pictures(case, reader).values())[-1]
    return picture_of(reader.scan(case.measurement), finished=True).area if case else BLANK
