"""`sarbench show`"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.commands.output import AsJson, aligned, finish
from resources.text import tr

if TYPE_CHECKING:
    from compliance.assessment.assess import Assessment
    from compliance.assessment.outcomes import Outcome

SessionFile = Annotated[Path, typer.Argument(help="A session file.")]


def show(session: SessionFile, as_json: AsJson = False) -> None:
    """Print a session's verdict, checks and measurements."""
    from app.session.reader import SessionReader
    from compliance.assessment.assess import Assessment

    with SessionReader.open(session) as reader:
        report(Assessment(reader.history), as_json)


def report(assessment: "Assessment", as_json: bool) -> None:
    finish(as_json, summary_of(assessment), _lines(assessment), assessment.verdict == "complies", assessment.warnings)


def summary_of(assessment: "Assessment") -> dict[str, object]:
    outcomes, uncertainty = assessment.outcomes.all, assessment.uncertainty
    return {
        "verdict": assessment.verdict,
        "reported_sar_10g": assessment.reported_sar_10g,
        "highest_sar_10g": assessment.highest_sar_10g,
        "other_reading_sar_10g": assessment.other_reading_sar_10g,
        "expanded_percent": uncertainty.expanded_percent if uncertainty else None,
        "edition": assessment.edition.name,
        "simulated": assessment.history.simulated,
        "points": sum(outcome.result.points for outcome in outcomes),
        "bench_seconds": sum(outcome.result.bench_seconds for outcome in outcomes),
        "checks": [
            {
                name: getattr(check, name)
                for name in ("clause", "status", "key", "title", "basis", "value", "limit", "place", "advice")
            }
            for check in assessment.checks
        ],
        "measurements": [_measurement(outcome) for outcome in assessment.singles],
        "superseded": [_measurement(outcome) for outcome in outcomes if outcome.superseded],
        "combinations": [
            {"bands": each.bands, **each.condition.model_dump(), "method": each.method, "sar_10g": each.sar_10g}
            for each in assessment.combinations
        ],
        "warnings": assessment.warnings,
    }


def _measurement(outcome: "Outcome") -> dict[str, object]:
    signal, condition = outcome.job.signal, outcome.job.condition
    return {
        "number": outcome.number,
        "band": signal.band,
        "mode": signal.mode,
        **(condition.model_dump() if condition else {"side": "flat", "position": None, "state": None, "antenna": None}),
        "frequency_mhz": signal.frequency_mhz,
        "sar_10g": outcome.sar_10g,
        "measured_sar_10g": outcome.result.sar_10g,
        "measured_sar_1g": outcome.result.sar_1g,
        "drift_percent": outcome.result.drift_percent,
    }


def _lines(assessment: "Assessment") -> list[str]:
    from compliance.assessment.checks import STATUS_NAMES
    from compliance.names import job_name, method_name, verdict_name

    values = [(job_name(outcome.job), f"{outcome.sar_10g:.3f} W/kg") for outcome in assessment.singles]
    values += [
        (f"{each.name} · {method_name(each.method)}", "–" if each.sar_10g is None else f"{each.sar_10g:.3f} W/kg")
        for each in assessment.combinations
    ]
    checks = [(tr(STATUS_NAMES[c.status]), c.clause_name, c.title, c.value, c.limit) for c in assessment.checks]
    failures = [f"{check.summary} {check.advice}" for check in assessment.checks if check.status == "fail"]
    limit = assessment.check("limit")
    verdict = tr(
        "{verdict}: {value} (limit {limit})",
        verdict=verdict_name(assessment.verdict),
        value=limit.value,
        limit=limit.limit,
    )
    label = f" · {tr('SIMULATED BENCH')}" if assessment.history.simulated else ""
    return [*aligned(values), "", *aligned(checks), "", *failures, verdict + label]
