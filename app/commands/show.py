"""`sarbench show`"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.commands.output import AsJson, aligned, finish
from resources.text import tr

if TYPE_CHECKING:
    from compliance.assessment.assess import Assessment
    from compliance.assessment.outcome import Outcome

SessionFile = Annotated[Path, typer.Argument(help="A session file.")]


def show(session: SessionFile, as_json: AsJson = False) -> None:
    """Print a session's verdict, checks and measurements."""
    from app.session.chain import require_intact
    from app.session.reader import SessionReader
    from compliance.assessment.assess import Assessment

    require_intact(session)
    with SessionReader.open(session) as reader:
        report(Assessment(reader.history), as_json)


def report(assessment: "Assessment", as_json: bool) -> None:
    from app.session import sheets
    from compliance.assessment.system_checks import system_deviation_percent
    from compliance.history.numbering import measurement_numbers
    from compliance.review.bench_hours import seconds_by_activity
    from compliance.review.issued import differs_from_issued
    from compliance.review.warnings import warnings_about

    warnings = [*filter(None, [differs_from_issued(assessment)]), *warnings_about(assessment)]
    numbers = measurement_numbers(assessment.history)
    summary: dict[str, object] = {
        **sheets.overview(assessment),
        "exposures": sheets.exposure_items(assessment),
        "bench_seconds_by_activity": seconds_by_activity(assessment),
        "checks": sheets.check_items(assessment),
        "measurements": [sheets.measurement_item(o, numbers) | {"rests_on": o.rests_on} for o in assessment.singles],
        "system_checks": [
            sheets.measurement_item(o, numbers)
            | {"rests_on": o.rests_on, "deviation_percent": system_deviation_percent(o)}
            for o in assessment.evidence.standing("system_check")
        ],
        "screened": [
            sheets.measurement_item(o, numbers) | {"bounded": o in assessment.bounding}
            for o in assessment.evidence.all
            if o.job.strategy == "screen"
        ],
        "superseded": [sheets.measurement_item(o, numbers) for o in assessment.evidence.all if o.superseded],
        "combinations": [
            item | {"rests_on": each.rests_on}
            for item, each in zip(sheets.combination_items(assessment), assessment.combinations, strict=True)
        ],
        "revisions": sheets.revision_items(assessment),
        "warnings": warnings,
    }
    finish(as_json, summary, _lines(assessment), summary["verdict"] == "complies", warnings)


def _lines(assessment: "Assessment") -> list[str]:
    from compliance.assessment.checks import STATUS_NAMES
    from compliance.facts.names import decision_name, exposure_name, job_name, method_name, verdict_name
    from compliance.history.differences import difference_text
    from compliance.history.numbering import measurement_numbers
    from compliance.review.bench_hours import hours_text
    from compliance.review.issued import shown_exposures, shown_result
    from compliance.review.revisions import revisions_of, sense_name
    from compliance.rules.exposures import issued_text, sar_text, upper_text

    numbers = measurement_numbers(assessment.history)
    shown_ones = [*assessment.evidence.standing("system_check"), *assessment.singles]
    values = [(numbers.get(o.number, ""), f"#{o.number}", job_name(o.job), _value(o) + _owed(o)) for o in shown_ones]
    values += [
        (numbers.get(o.number, ""), f"#{o.number}", job_name(o.job), f"{upper_text(o.upper_10g or 0)} W/kg")
        for o in assessment.bounding
    ]
    values += [
        (
            "",
            "",
            f"{each.name} · {method_name(each.method)}",
            "–" if each.sar_10g is None else f"{sar_text(each.sar_10g)} W/kg",
        )
        for each in assessment.combinations
    ]
    checks = [(tr(STATUS_NAMES[c.status]), c.clause_name, c.title, c.value, c.limit) for c in assessment.checks]
    failures = [f"{check.summary} {check.advice}" for check in assessment.checks if check.status == "fail"]
    limit, shown = assessment.check("limit"), shown_result(assessment)
    revisions = [
        f"{sense_name(each.sense)}: {difference_text(each)} ({line.by}, {line.reason})"
        for line in revisions_of(assessment)
        for each in line.differences
    ]
    verdict = tr(
        "{verdict}: {value} (limit {limit})",
        verdict=verdict_name(shown.verdict),
        value="–"
        if shown.reported_sar_10g is None
        else f"{sar_text(shown.reported_sar_10g, assessment.limit_w_per_kg)} W/kg",
        limit=limit.limit,
    )
    label = f" · {tr('SIMULATED BENCH')}" if assessment.history.simulated else ""
    review = assessment.history.review
    signed = [f"{decision_name(review.decision)}: {review.name}. {review.comment}".strip()] if review else []
    exposures = [
        (exposure_name(each.name), issued_text(each), f"≤ {each.limit:g} W/kg") for each in shown_exposures(assessment)
    ]
    each_own = aligned(exposures) if len(exposures) > 1 else []
    return [
        *aligned(values),
        hours_text(assessment),
        "",
        *aligned(checks),
        "",
        *revisions,
        *failures,
        *each_own,
        verdict + label,
        *signed,
    ]


def _value(outcome: "Outcome") -> str:
    from compliance.rules.exposures import sar_text

    unscaled = f"{sar_text(outcome.unscaled_10g)} W/kg"
    if not outcome.scaling.stated:
        return unscaled
    scaled = tr("scaled {sar} W/kg", sar=sar_text(outcome.sar_10g))
    return f"{unscaled} × {outcome.scaling.factor:.3f} = {scaled}"


def _owed(outcome: "Outcome") -> str:
    return f"  {tr('To be measured again: {reason}', reason=outcome.owed_because)}" if outcome.owed_because else ""
