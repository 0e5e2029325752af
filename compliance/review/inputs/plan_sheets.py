"""The plan: the device, its bands, and their powers."""

from compliance.facts.names import exposure_name, mode_name
from compliance.facts.plan import Plan
from compliance.review.inputs.fact_sheets import pairs_of, table_of
from compliance.review.sheets import Line, Sheet, figure, figures
from compliance.rules.channels import channels_of
from compliance.rules.scaling import scaling_of
from resources.text import tr

_OF_POWER = ("conducted_dbm", "tune_up_dbm", "highest_duty_factor")


def device_sheets(plan: Plan) -> list[Sheet]:
    # The head has no faces.
    exposures = table_of(tr("Exposures"), plan.exposures, "exposures.")
    faces = list(exposures.headers or ()).index(tr("Faces"))
    lines = [
        [exposure_name(each.name), *line[1:faces], "–" if each.kind == "head" else line[faces], *line[faces + 1 :]]
        for each, line in zip(plan.exposures, exposures.lines, strict=True)
    ]
    return [
        pairs_of(tr("Device"), plan.device, "device."),
        pairs_of(tr("Report"), plan.report, "report."),
        exposures._replace(lines=lines),
        pairs_of(tr("Test"), plan, without=("format", "simulation")),
        pairs_of(tr("Declarations"), plan.declarations, "declarations."),
        table_of(tr("States of use that are left out"), plan.omissions, "omissions."),
    ]


def band_sheets(plan: Plan) -> list[Sheet]:
    bands = table_of(tr("Bands"), plan.bands, "bands.")
    tested = (figures(channels_of(band).all_mhz) for band in plan.bands)
    owners = [(band.name, mode) for band in plan.bands for mode in band.modes]
    modes = table_of(tr("Modes"), [mode for _, mode in owners], "bands.modes.", _OF_POWER)
    groups = table_of(tr("Sent together"), plan.together, "together.")
    return [
        bands._replace(
            headers=[*(bands.headers or ()), tr("Test frequencies (MHz)")],
            lines=[[*line, each] for line, each in zip(bands.lines, tested, strict=True)],
        ),
        modes._replace(
            headers=[tr("Band"), *(modes.headers or ())],
            lines=[[band, *line] for (band, _), line in zip(owners, modes.lines, strict=True)],
        ),
        groups._replace(headers=[tr("Bands"), *(groups.headers or ())[1:]]),
    ]


def power_sheets(plan: Plan) -> list[Sheet]:
    lines: list[Line] = []
    entered: list[Line] = []
    for band, mode in [(each, mode) for each in plan.bands for mode in each.modes]:
        name = mode_name(mode.name, mode.transmit_antenna)
        entered += [(band.name, name, figure(c.frequency_mhz), figure(c.conducted_dbm)) for c in mode.channel_powers]
        for frequency_mhz in channels_of(band).all_mhz:
            own = scaling_of(band, mode, frequency_mhz)
            values = frequency_mhz, own.conducted_dbm, own.tune_up_dbm, own.tested_duty, own.highest_duty
            lines.append(
                (band.name, name, *map(figure, values), f"× {own.factor:.3f}" if own.stated else tr("not scaled"))
            )
    headers = tr("Band"), tr("Mode"), "MHz", tr("Conducted (dBm)")
    more = tr("Tune-up (dBm)"), tr("Duty"), tr("Highest duty"), tr("Scaling")
    return [
        Sheet(tr("At each test frequency"), (*headers, *more), lines),
        Sheet(tr("As entered by channel"), headers, entered),
    ]
