"""What the report says of channels, conducted power, and scaling to the maker's maximum."""

from collections.abc import Iterator
from contextlib import suppress

from app.report.blocks import Block, paragraph, shown, table
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts.bands import Band, Mode
from compliance.facts.names import mode_name
from compliance.history.steering import signal_of
from compliance.rules.channels import channels_of
from compliance.rules.scaling import is_scaled, scaling_of
from instruments.channel_numbers import band_of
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


def channels(assessment: Assessment) -> Iterator[Block]:
    rows = [
        (
            band.name,
            f"{band.low_mhz:g} – {band.high_mhz:g}",
            shown(band.channel_width_mhz or None),
            shown(channels_of(band).centre_mhz),
            ", ".join(map(shown, channels_of(band).further_mhz)) or "–",
            band.liquid,
        )
        for band in (assessment.plan.bands if assessment.plan else ())
    ]
    headers = (tr("Band"), tr("Edges (MHz)"), tr("Channel width (MHz)"), tr("Centre channel (MHz)"))
    yield table((*headers, tr("Further channels (MHz)"), tr("Liquid")), rows)


def powers(assessment: Assessment) -> Iterator[Block]:
    yield scaling_statement(assessment)
    bands = assessment.plan.bands if assessment.plan else ()
    if rows := [row for band in bands for mode in band.modes for row in _power_rows(band, mode)]:
        figures = (tr("Conducted (dBm)"), tr("Tune-up (dBm)"), tr("Duty"), tr("Highest duty"), tr("Scaling"))
        yield table((tr("Band"), tr("Mode"), "MHz", tr("Channel"), *figures), rows)


def _power_rows(band: Band, mode: Mode) -> Iterator[tuple[str, ...]]:
    for frequency_mhz in channels_of(band).all_mhz:
        scaling = scaling_of(band, mode, frequency_mhz)
        figures = map(shown, (scaling.conducted_dbm, scaling.tune_up_dbm, scaling.tested_duty, scaling.highest_duty))
        factor = f"× {scaling.factor:.3f}" if scaling.stated else tr("not scaled")
        name, channel = mode_name(mode.name, mode.transmit_antenna), _channel_number(band, mode, frequency_mhz)
        yield band.name, name, shown(frequency_mhz), channel, *figures, factor


def _channel_number(band: Band, mode: Mode, frequency_mhz: float) -> str:
    """3GPP's, where the plan names the system and the band."""
    cellular = band_of(signal_of(band, mode, frequency_mhz))
    with suppress(InputError):
        return str(cellular.channel_at(frequency_mhz)) if cellular else "–"
    return "–"
