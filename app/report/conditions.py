"""The report's sections on what was tested, and under which conditions."""

from collections.abc import Iterator

from app.report import figures
from app.report.blocks import Block, pairs, paragraph, shown, table
from app.report.exposures import placements, uses_body_or_limb, uses_head
from compliance.assessment.assess import Assessment
from compliance.assessment.liquid_log import measured_s
from compliance.assessment.matrix import frequencies_of
from compliance.facts import records
from compliance.facts.names import exposure_name, transmit_antenna_name
from compliance.facts.plan import Group, Plan
from compliance.rules.channels import channels_of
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
        (tr("Maker"), handset.maker),
        (tr("Serial number"), handset.serial),
        (tr("Battery"), handset.battery),
        (tr("Accessories"), handset.accessories),
        (tr("Size (mm)"), " × ".join(map(shown, sizes_mm))),
        (tr("States of use"), ", ".join(handset.states)),
        (tr("Retractable antenna"), handset.retractable_antenna),
        (tr("Sent together"), "; ".join(map(_group_text, plan.together))),
    )
    yield from placements(assessment)
    yield _modes(plan)


def _group_text(group: Group) -> str:
    only = [*map(transmit_antenna_name, group.transmit_antennas), *map(exposure_name, group.exposures)]
    return " + ".join(group.bands) + f" ({', '.join(only)})" * bool(only)


def _modes(plan: Plan) -> Block:
    headers = (
        tr("Band"), "MHz", tr("Mode"), tr("Antenna"), tr("Exposure"), tr("Duty"), "dBm", tr("Test frequencies (MHz)"),
        tr("Liquid"),
    )  # fmt: skip
    rows = [
        (
            band.name,
            f"{band.low_mhz:g} – {band.high_mhz:g}",
            mode.name,
            shown(mode.transmit_antenna),
            ", ".join(exposure_name(each.name) for each in plan.exposures if mode.is_sent_in(each.name)),
            shown(mode.duty_factor or tr("not stated")),
            shown(mode.power_dbm),
            ", ".join(map(shown, channels_of(band).all_mhz)),
            band.liquid,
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
    )
    for name in assessment.liquids:
        checks = [check for check in log.checks if check.record.liquid == name]
        measured_mhz = (o.job.signal.frequency_mhz for o in assessment.evidence.all if o.job.liquid == name)
        frequencies_mhz = sorted({*frequencies_of(plan, bench, name), *measured_mhz})
        rows = []
        for check in checks:
            for verdict in filter(None, (log.verdict(check, frequency_mhz) for frequency_mhz in frequencies_mhz)):
                found, wanted, (permittivity, conductivity) = (
                    verdict.dielectric,
                    target(verdict.frequency_mhz),
                    verdict.findings.values(),
                )
                rows.append((
                    assessment.history.minute(measured_s(check)), shown(check.record.temperature_c),
                    shown(verdict.frequency_mhz), f"{found.permittivity:.2f}", f"{wanted.permittivity:.2f}",
                    permittivity.value, f"{found.conductivity_s_per_m:.3f}", f"{wanted.conductivity_s_per_m:.3f}",
                    conductivity.value, f"{verdict.factor:.4f}",
                ))  # fmt: skip
        sources = "; ".join(dict.fromkeys(translated_if_known(check.record.source) or tr("typed") for check in checks))
        if checks:
            yield figures.liquid_figure(name, checks[0].record.rows, checks[-1].record.rows, frequencies_mhz)
        yield paragraph(f"{name} ({tr('Source')}: {shown(sources)})")
        yield table(headers, rows)


def system_checks(assessment: Assessment) -> Iterator[Block]:
    rows = []
    for outcome in assessment.evidence.all:
        measurement, job = outcome.measurement, outcome.job
        if job.purpose == "system_check":
            dipole = next((d for d in measurement.bench.dipoles if d.frequency_mhz == job.signal.frequency_mhz), None)
            power_w, finding = measurement.forward_power_w or 0, outcome.findings["system_check"]
            status = tr("Pass") if finding.passed else tr("Fail")
            if outcome.owed_because:
                status = tr("No longer counts: {reason}", reason=outcome.owed_because)
            rows.append((
                assessment.history.minute(measurement.started_s), job.liquid,
                f"{job.signal.frequency_mhz:g} {dipole.serial if dipole else ''}", shown(job.gap_mm or None),
                f"{power_w * 1000:.1f}",
                f"{outcome.sar_10g / power_w:.2f}" if power_w else "–", shown(dipole and dipole.sar_10g_per_w),
                finding.value, status,
            ))  # fmt: skip
    headers = (tr("Time"), tr("Liquid"), "MHz", tr("Spacing (mm)"), "mW", "W/kg/W", tr("Target"), tr("Deviation"))
    yield table((*headers, tr("Status")), rows)
