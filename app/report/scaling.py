"""What the report says of scaling to the maker's maximum."""

from collections.abc import Iterator

from app.report.blocks import Block, paragraph, shown, table
from compliance.assessment.assess import Assessment
from compliance.facts.bands import Band, Mode
from compliance.facts.names import mode_name
from compliance.review.description import scaling_text
from compliance.rules.channels import channels_of
from compliance.rules.scaling import Scaling, is_scaled, scaling_of
from resources.text import tr


def is_scaling(assessment: Assessment) -> bool:
    """A mode that has left the plan keeps its figures."""
    planned = assessment.plan is not None and is_scaled(assessment.plan)
    return planned or any(outcome.scaling.stated for outcome in assessment.singles)


def scaling_statement(assessment: Assessment) -> Block:
    if not is_scaling(assessment):
        return paragraph(
            tr("Nothing was scaled: the plan gives no tune-up limit or highest duty, so values are this sample's own.")
        )
    return paragraph(
        tr(
            "Values are scaled to the maker's maximum power and duty. "
            "The verdict uses the scaled values, not the measured ones."
        )
    )


def scaling_cell(scaling: Scaling) -> str:
    return f"× {scaling.factor:.3f}\n{scaling_text(scaling)}" if scaling.stated else tr("not scaled")


def powers(assessment: Assessment) -> Iterator[Block]:
    yield scaling_statement(assessment)
    if assessment.plan is not None and is_scaled(assessment.plan):
        rows = [row for band in assessment.plan.bands for mode in band.modes for row in _power_rows(band, mode)]
        figures = (tr("Conducted (dBm)"), tr("Tune-up (dBm)"), tr("Duty"), tr("Highest duty"), tr("Scaling"))
        yield table((tr("Band"), tr("Mode"), "MHz", *figures), rows)


def _power_rows(band: Band, mode: Mode) -> Iterator[tuple[str, ...]]:
    """One for each test frequency; those with the same figures share it."""
    alike: dict[Scaling, list[str]] = {}
    for frequency_mhz in channels_of(band).all_mhz:
        alike.setdefault(scaling_of(band, mode, frequency_mhz), []).append(shown(frequency_mhz))
    for scaling, frequencies in alike.items():
        figures = map(shown, (scaling.conducted_dbm, scaling.tune_up_dbm, scaling.tested_duty, scaling.highest_duty))
        factor = f"× {scaling.factor:.3f}" if scaling.stated else tr("not scaled")
        yield band.name, mode_name(mode.name, mode.transmit_antenna), ", ".join(frequencies), *figures, factor
