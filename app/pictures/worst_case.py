"""Pictures of bands sent together, and of a test's highest value."""

from app.session.reader import SessionReader
from compliance.assessment.combinations import Combination
from compliance.assessment.combined_scans import band_scans, summed_distribution
from compliance.assessment.exposure_result import ExposureResult
from widgets.measurement_picture import picture_of
from widgets.scan_picture import BLANK, MapPicture
from widgets.summed_picture import summed_pictures


def combination_pictures(combination: Combination, reader: SessionReader) -> dict[str, MapPicture]:
    choice = combination.choice
    assert choice is not None
    bands = band_scans(choice, reader.scan)
    outline = next(iter(combination.entries.values())).job.outline
    return summed_pictures(summed_distribution(choice, bands), bands, outline)


def worst_case_picture(result: ExposureResult, reader: SessionReader) -> MapPicture:
    case = result.worst_case
    if isinstance(case, Combination):
        return list(combination_pictures(case, reader).values())[-1]
    return picture_of(reader.scan(case.measurement), finished=True).area if case else BLANK
