"""What the report says of each exposure: its result, and how the device was placed."""

from collections.abc import Iterator

from app.report.blocks import Block, paragraph, table
from compliance.assessment.assess import Assessment
from compliance.facts.job import Condition
from compliance.facts.names import exposure_name, kind_name, place_name, use_name, verdict_name
from compliance.facts.plan import PlannedExposure
from compliance.review.derivation import derivation_of, measured_sar
from compliance.review.issued import announced_exposures
from compliance.rules.exposures import Exposure, sar_text
from resources.text import tr


def uses_head(assessment: Assessment) -> bool:
    measured = {each.job.section for each in assessment.history.measurements.values()}
    planned = assessment.plan is not None and any(each.kind == "head" for each in assessment.exposures)
    return planned or bool(measured - {"flat"})


def uses_body_or_limb(assessment: Assessment) -> bool:
    return any(each.kind != "head" for each in assessment.exposures)


def exposure_title(exposure: Exposure) -> str:
    name, kind = exposure_name(exposure.name), kind_name(exposure.kind)
    return name if name == kind else f"{name} ({kind})"


def exposure_caption(exposure: Exposure) -> Block:
    gap = "" if exposure.kind == "head" else f", {gap_text(exposure)}"
    limit = tr("limit {limit:g} W/kg", limit=exposure.limit_w_per_kg)
    return Block("caption", f"{exposure_title(exposure)}{gap}, {limit}")


def gap_text(exposure: Exposure) -> str:
    return f"{exposure.gap_mm:g} mm" if exposure.gap_mm else tr("in contact")


def held_name(condition: Condition) -> str:
    """Without the exposure, which a caption names."""
    parts = [place_name(condition.side, condition.position), use_name(condition.state, condition.antenna)]
    return ", ".join(filter(None, parts))


def results(assessment: Assessment) -> Iterator[Block]:
    """As issued."""
    rows, by_name = [], {result.exposure.name: result for result in assessment.results}
    for each in announced_exposures(assessment):
        result = by_name[each.name]
        values = (
            "–" if sar is None else sar_text(sar, each.limit) for sar in (measured_sar(result), each.reported_sar_10g)
        )
        exposure = result.exposure
        rows.append(
            (exposure_title(exposure), gap_text(exposure), *values, f"{each.limit:g}", verdict_name(each.verdict))
        )
    if rows:
        headers = (
            tr("Exposure"),
            tr("Gap"),
            tr("Measured (W/kg)"),
            tr("Reported (W/kg)"),
            tr("Limit (W/kg)"),
            tr("Verdict"),
        )
        yield table(headers, rows)


def derivations(assessment: Assessment) -> Iterator[Block]:
    for result in assessment.results:
        if len(assessment.results) > 1:
            yield exposure_caption(result.exposure)
        links = derivation_of(assessment, result)
        rows = [(link.title, link.value, link.remark) for link in links]
        yield Block("pairs", rows=rows, widths_percent=(24, 16, 60))


def placements(assessment: Assessment) -> Iterator[Block]:
    if assessment.plan is None:
        return
    rows = [
        (
            exposure_title(exposure),
            gap_text(exposure),
            ", ".join(place_name(*place) for place in exposure.places),
            _left_out(planned),
        )
        for exposure, planned in zip(assessment.exposures, assessment.plan.exposures, strict=True)
    ]
    yield table((tr("Exposure"), tr("Gap"), tr("Positions"), tr("Left out, and why")), rows, (20, 12, 34, 34))
    if uses_body_or_limb(assessment):
        yield paragraph(
            tr("The rules for body and limbs are recalled practice, not the notice's text; see the readings.")
        )


def _left_out(planned: PlannedExposure) -> str:
    faces = ", ".join(place_name("flat", face) for face in planned.faces_left_out)
    return f"{faces}: {planned.justification}" if faces else "–"
