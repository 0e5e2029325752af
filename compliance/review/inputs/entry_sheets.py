"""What was entered in the course of a test: room readings, liquid checks, system checks."""

from compliance.assessment.assess import Assessment
from compliance.assessment.liquid_log import LiquidCheck, measured_s
from compliance.assessment.matrix import frequencies_of
from compliance.facts import records
from compliance.history.numbering import measurement_numbers
from compliance.review.description import standing_text
from compliance.review.inputs.fact_sheets import table_of
from compliance.review.links import Route, Source
from compliance.review.normalisation import normalisation_of
from compliance.review.sheets import Cell, Line, Sheet, figure, judged
from compliance.rules.exposures import sar_text
from compliance.rules.limits import worst
from compliance.rules.liquid import LiquidVerdict, target
from resources.text import tr, translated_if_known


def room_sheets(assessment: Assessment) -> list[Sheet]:
    history, numbers = assessment.history, measurement_numbers(assessment.history)
    entries = history.all(records.RoomRecorded)
    rooms = table_of(tr("Room"), [entry.record.room for entry in entries], "room.room.")
    lines = [(history.minute(e.time_s), *line, e.record.by) for e, line in zip(entries, rooms.lines, strict=True)]
    noise = [
        (
            numbers[each.number],
            history.minute(each.measurement.started_s),
            judged(each.findings["ambient_noise"])._replace(link=Route.to(each)),
        )
        for each in assessment.evidence.made_for("ambient")
    ]
    return [
        rooms._replace(headers=(tr("Time"), *(rooms.headers or ()), tr("By")), lines=lines),
        Sheet(tr("Ambient noise"), (tr("No."), tr("Time"), tr("Value")), noise),
    ]


def liquid_list(assessment: Assessment) -> list[Sheet]:
    """Each check with its largest deviations."""
    lines: list[Line] = []
    for check in assessment.history.all(records.LiquidChecked):
        findings = [verdict.findings.values() for verdict in _verdicts(assessment, check)]
        deviations = [judged(worst(list(own)), with_limit=False) for own in zip(*findings, strict=True)] or [
            Cell("–")
        ] * 2
        record, time = check.record, assessment.history.minute(measured_s(check))
        lines.append((
            Cell(time, Source("liquids", check.number)), record.liquid, figure(record.temperature_c), *deviations,
            _source(check), record.by, _withdrawal(assessment, check),
        ))  # fmt: skip
    headers = tr("Time"), tr("Liquid"), "°C", f"εr: {tr('Deviation')}", f"σ: {tr('Deviation')}", tr("Source"), tr("By")
    return [Sheet("", (*headers, ""), lines)]


def liquid_sheets(assessment: Assessment, check: LiquidCheck) -> list[Sheet]:
    record = check.record
    facts: list[Line] = [
        (tr("Liquid"), record.liquid),
        (tr("Time"), assessment.history.minute(measured_s(check))),
        (tr("Liquid temperature (°C)"), figure(record.temperature_c)),
        (tr("Source"), _source(check)),
        (tr("By"), record.by),
        *[(tr("Status"), _withdrawal(assessment, check))] * is_void(assessment, check),
    ]
    lines: list[Line] = []
    for verdict in _verdicts(assessment, check):
        found, wanted = verdict.dielectric, target(verdict.frequency_mhz)
        one, other = (judged(each, with_limit=False) for each in verdict.findings.values())
        permittivity = f"{found.permittivity:.2f}", f"{wanted.permittivity:.2f}", one
        conductivity = f"{found.conductivity_s_per_m:.3f}", f"{wanted.conductivity_s_per_m:.3f}", other
        lines.append((figure(verdict.frequency_mhz), *permittivity, *conductivity, f"× {verdict.factor:.4f}"))
    against = tr("Target"), tr("Deviation")
    return [
        Sheet("", None, facts),
        Sheet(tr("At each test frequency"), ("MHz", "εr", *against, "σ (S/m)", *against, tr("Factor")), lines),
        Sheet(tr("As entered"), ("MHz", "εr", "σ (S/m)"), [list(map(figure, row)) for row in record.rows]),
    ]


def _verdicts(assessment: Assessment, check: LiquidCheck) -> list[LiquidVerdict]:
    plan, bench, liquid = assessment.plan, assessment.bench, check.record.liquid
    planned = frequencies_of(plan, bench, liquid) if plan and bench else []
    used = (each.job.signal.frequency_mhz for each in assessment.evidence.all if each.job.liquid == liquid)
    found = (assessment.evidence.liquids.verdict(check, each) for each in sorted({*planned, *used}))
    return [each for each in found if each is not None]


def _source(check: LiquidCheck) -> str:
    return translated_if_known(check.record.source) or tr("typed")


def _withdrawal(assessment: Assessment, check: LiquidCheck) -> str | Cell:
    withdrawals = (entry.record for entry in assessment.history.all(records.LiquidCheckWithdrawn))
    said = [tr("No longer holds"), *(each.reason for each in withdrawals if each.check == check.number)]
    return Cell(": ".join(said), passed=False) if is_void(assessment, check) else ""


def is_void(assessment: Assessment, check: LiquidCheck) -> bool:
    return any(each.number == check.number for each, _ in assessment.evidence.liquids.void)


def system_check_sheets(assessment: Assessment) -> list[Sheet]:
    history, numbers = assessment.history, measurement_numbers(assessment.history)
    lines: list[Line] = []
    for check in assessment.evidence.made_for("system_check"):
        found, finding = normalisation_of(check), check.findings["system_check"]
        status = Cell(tr("Pass") if finding.passed else f"{tr('Fail')}: {finding.value}", passed=bool(finding.passed))
        lines.append((
            numbers[check.number], history.minute(check.measurement.started_s), check.job.liquid,
            figure(check.job.signal.frequency_mhz), Cell(sar_text(check.sar_10g), Route.to(check, "liquid")),
            found.power, found.per_watt, found.target, found.deviation._replace(link=Route.to(check), strong=True),
            standing_text(check) if check.owed_because else status,
        ))  # fmt: skip
    headers = (
        tr("No."), tr("Time"), tr("Liquid"), "MHz", "W/kg", tr("Forward power"), tr("At 1 W"), tr("Target"),
        tr("Deviation"), tr("Status"),
    )  # fmt: skip
    return [Sheet("", headers, lines)]
