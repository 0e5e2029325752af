"""Working out, off the window's thread, what an assessment leaves until a view asks for it."""

from compliance.assessment.assess import Assessment
from resources.retranslation import retranslated


def warmed(assessment: Assessment) -> Assessment:
    _ = assessment.by_exposure, [each.alone_text for each in assessment.combinations]
    for result in (result for each in assessment.combinations for result in each.results.values()):
        _ = [retranslated(text) for text in (*result.warnings, " ".join(result.warnings))]
    return assessment
