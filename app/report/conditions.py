"""The report's sections on what was tested, and under which conditions."""

from collections.abc import Iterator

from app.report import figures
from app.report.blocks import Block, pairs, paragraph, shown, table
from app.report.exposures import placements, uses_body_or_limb, uses_head
from app.report.parameters import dipole_of
from compliance.assessment.assess import Assessment
from compliance.assessment.liquid_log import measured_s
from compliance.assessment.matrix import frequencies_of
from compliance.facts import records
from compliance.facts.names import exposure_name, transmit_antenna_name
from compliance.facts.plan import Group, Plan
from compliance.history.numbering import measurement_numbers
from compliance.rules.exposures import sar_text
from compliance.rules.liquid import target
from resources.text import tr, translated_if_known


def device(assessment: Assessment) -> Iterator[Block]:
    plan = assessment.plan
    if plan is None:
        yield paragraph(tr("This session holds no test."))
        return
    handset = plan.device
    sizes_mm = [handset.length_mm, handset.width_mm, *[handset.thickness_mm] * uses_body_or_limb(assessment)]
    yield pairs(
        (tr("Model"), handset.name),
        (tr("Type of device"), handset.description),
        (tr("Maker"), handset.maker),
        (tr("Serial number"), handset.serial),
        (tr("Hardware version"), handset.hardware_version),
        (tr("Software version"), handset.software_version),
        (tr("Battery"), handset.battery),
        (tr("Accessories"), handset.accessories),
        (tr("Size (mm)"), " × ".join(map(shown, sizes_mm))),
        (tr("States of use"), ", ".join(handset.states)),
        (tr("Retractable antenna"), handset.retractable_antenna),
        (tr("Sent together"), "\n".join(map(_group_text, plan.together))),
    )
    yield Block("caption", tr("Exposures and positions"))
    yield from placements(assessment)
    yield Block("caption", tr("Bands and modes"))
    yield _modes(plan)


def _group_text(group: Group) -> str:
    only = [*map(transmit_antenna_name, group.transmit_antennas), *map(exposure_name, group.exposures)]
    return " + ".join(group.bands) + f" ({', '.join(only)})" * bool(only)


def _modes(plan: Plan) -> Block:
    headers = (tr("Band"), "MHz", tr("Mode"), tr("Transmit antenna"), tr("Exposure"), tr("Duty"), tr("Declared (dBm)"))
    rows = [
        (
            band.name,
            f"{band.low_mhz:g} – {band.high_mhz:g}",
            mode.name,
            shown(mode.transmit_antenna),
            ", ".join(exposure_name(each.name) for each in plan.exposures if mode.is_sent_in(each.name)),
            shown(mode.duty_factor or tr("not stated")),
            shown(mode.power_dbm),
        )
        for band in plan.bands
        for mode in band.modes
    ]
    return table(headers, rows)


def environment(assessment: Assessment) -> Iterator[Block]:
    history = assessment.history
    at_the_ear = uses_head(assessment) and not uses_body_or_limb(assessment)
    depth = tr("Liquid depth at the ear (mm)") if at_the_ear else tr("Liquid depth (mm)")
    yield table(
        (tr("Time"), tr("Room temperature (°C)"), depth, tr("Free of bubbles"), tr("By")),
        [
            (
                history.minute(e.time_s),
                *map(
                    shown,
                    (
                        e.record.room.temperature_c,
                        e.record.room.liquid_depth_mm,
                        e.record.room.bubble_free,
                        e.record.by,
                    ),
                ),
            )
            for e in history.all(records.RoomRecorded)
        ],
    )
    keys = ("ambient_noise", "reflections", "reflection_share", "liquid_temperature", "liquid_temperature_change")
    yield pairs(*((check.title, f"{check.value} ({check.limit})") for check in assessment.checks if check.key in keys))


def liquids(assessment: Assessment) -> Iterator[Block]:
    plan, bench, log = assessment.plan, assessment.bench, assessment.evidence.liquids
    if plan is None or bench is None or not log.checks:
        yield paragraph(tr("None."))
        return
    headers = (
        tr("Time"),
        "°C",
        "MHz",
        "εr",
        tr("Target"),
        tr("Deviation"),
        "σ (S/m)",
        tr("Target"),
        tr("Deviation"),
        tr("Factor"),
        tr("Status"),
    )
    for name in assessment.liquids:
        checks = [check for check in log.checks if check.record.liquid == name]
        measured_mhz = (o.job.signal.frequency_mhz for o in assessment.evidence.all if o.job.liquid == name)
        frequencies_mhz = sorted({*frequencies_of(plan, bench, name), *measured_mhz})
        rows, marks = [], {}
        for check in checks:
            for verdict in filter(None, (log.verdict(check, frequency_mhz) for frequency_mhz in frequencies_mhz)):
                found, wanted, (permittivity, conductivity) = (
                    verdict.dielectric,
                    target(verdict.frequency_mhz),
                    verdict.findings.values(),
                )
                passed = permittivity.passed and conductivity.passed
                rows.append((
                    assessment.history.minute(measured_s(check)), shown(check.record.temperature_c),
                    shown(verdict.frequency_mhz), f"{found.permittivity:.2f}", f"{wanted.permittivity:.2f}",
                    permittivity.value, f"{found.conductivity_s_per_m:.3f}", f"{wanted.conductivity_s_per_m:.3f}",
                    conductivity.value, f"{verdict.factor:.4f}", tr("Pass") if passed else tr("Fail"),
                ))  # fmt: skip
                marks[len(rows) - 1] = "" if passed else "bad"
        sources = "; ".join(dict.fromkeys(translated_if_known(check.record.source) or tr("typed") for check in checks))
        yield Block("caption", f"{name} ({tr('Source')}: {shown(sources)})")
        if checks and frequencies_mhz:
            yield figures.liquid_figure(checks[0].record.rows, checks[-1].record.rows, frequencies_mhz)
        yield table(headers, rows, marks=marks)


def system_checks(assessment: Assessment) -> Iterator[Block]:
    rows, marks, numbers = [], {}, measurement_numbers(assessment.history)
    for outcome in assessment.evidence.made_for("system_check"):
        measurement, job, dipole = outcome.measurement, outcome.job, dipole_of(outcome)
        power_w, finding = measurement.forward_power_w or 0, outcome.findings["system_check"]
        status = tr("Pass") if finding.passed else tr("Fail")
        if outcome.owed_because:
            status = tr("No longer counts: {reason}", reason=outcome.owed_because)
        rows.append((
            numbers[outcome.number], assessment.history.minute(measurement.started_s), job.liquid,
            f"{job.signal.frequency_mhz:g} MHz {dipole.serial if dipole else ''}".strip(), shown(job.gap_mm or None),
            f"{power_w * 1000:.1f}", sar_text(outcome.sar_10g),
            f"{outcome.sar_10g / power_w:.2f}" if power_w else "–", shown(dipole and dipole.sar_10g_per_w),
            finding.value, status,
        ))  # fmt: skip
        marks[len(rows) - 1] = "" if finding.passed else "bad"
    if rows:
        yield paragraph(
            tr(
                "A dipole's 10 g SAR, in W/kg, is normalised to 1 W of forward power and compared with its target. "
                "The plots are in Annex A."
            )
        )
    headers = (
        tr("No."), tr("Time"), tr("Liquid"), tr("Dipole"), tr("Spacing (mm)"), tr("Power (mW)"), "10 g", tr("At 1 W"),
        tr("Target"), tr("Deviation"), tr("Status"),
    )  # fmt: skip
    yield table(headers, rows, marks=marks)
