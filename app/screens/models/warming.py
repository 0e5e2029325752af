"""Working out, off the window's thread, what an assessment leaves until a view asks for it."""

from compliance.assessment.assess import Assessment


def warmed(assessment: Assessment) -> Assessment:
    _ = assessment.by_exposure, [each.results for each in assessment.combinations]
    return assessment
