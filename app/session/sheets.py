"""A session as plain tables, for spreadsheets and for the table of raw readings."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from compliance.assessment.assess import Assessment
from compliance.assessment.liquid_log import measured_s
from compliance.assessment.outcome import Outcome
from compliance.facts import records
from compliance.history.dependence import fact_name
from compliance.history.differences import value_text
from compliance.history.numbering import measurement_numbers
from compliance.measurement.scan import Pass, Scan
from compliance.review.issued import shown_exposures, shown_result
from compliance.review.logbook import logbook_of
from compliance.review.revisions import revisions_of
from compliance.rules.exposures import DETECTION_LIMIT_W_PER_KG

Value = str | float | int | bool | None
SCAN_HEADERS = (
    "x_mm",
    "y_mm",
    "z_mm",
    "sar_w_per_kg",
    "diode_x_v",
    "diode_y_v",
    "diode_z_v",
    "temperature_c",
    "time_s",
)


@dataclass(frozen=True)
class Sheet:
    name: str
    headers: Sequence[str]
    rows: Sequence[Sequence[Value]]

    @classmethod
    def of(cls, name: str, items: Sequence[dict[str, Value]]) -> "Sheet":
        return cls(name, list(items[0]) if items else [], [list(item.values()) for item in items])


def overview(assessment: Assessment) -> dict[str, Value]:
    outcomes, uncertainty = assessment.evidence.all, assessment.uncertainty
    review = assessment.history.review
    return {
        **shown_result(assessment).model_dump(),
        "current_verdict": assessment.verdict,
        "current_sar_10g": assessment.reported_sar_10g,
        "highest_sar_10g": assessment.highest_sar_10g,
        "other_reading_sar_10g": assessment.other_reading_sar_10g,
        "expanded_percent": uncertainty.expanded_percent if uncertainty else None,
        "edition": assessment.edition.name,
        "simulated": assessment.history.simulated,
        "device": assessment.plan.device.name if assessment.plan else None,
        "operator": assessment.plan.operator if assessment.plan else None,
        "approval": review.decision if review else None,
        "points": sum(outcome.result.points for outcome in outcomes),
        "bench_seconds": sum(outcome.result.bench_seconds for outcome in outcomes),
    }


def exposure_items(assessment: Assessment) -> list[dict[str, Value]]:
    return [each.model_dump() for each in shown_exposures(assessment)]


def check_items(assessment: Assessment) -> list[dict[str, Value]]:
    names = ("clause", "status", "key", "title", "basis", "value", "limit", "place", "advice")
    return [{name: getattr(check, name) for name in names} for check in assessment.checks]


def measurement_item(outcome: Outcome, numbers: Mapping[int, str] | None = None) -> dict[str, Value]:
    """With `numbers`, also the one that the report gives it."""
    signal, condition = outcome.job.signal, outcome.job.condition
    return {
        "number": outcome.number,
        "purpose": outcome.job.purpose,
        "band": signal.band,
        "mode": signal.mode,
        "transmit_antenna": signal.transmit_antenna or None,
        "exposure": condition.exposure if condition else None,
        "gap_mm": outcome.job.gap_mm,
        "side": outcome.job.section,
        **{name: getattr(condition, name, None) for name in ("position", "state", "antenna")},
        "frequency_mhz": signal.frequency_mhz,
        "sar_10g": outcome.unscaled_10g,
        "scaling_factor": outcome.scaling.factor,
        "scaled_sar_10g": outcome.sar_10g,
        "conducted_dbm": outcome.scaling.conducted_dbm,
        "tune_up_dbm": outcome.scaling.tune_up_dbm,
        "measured_sar_10g": outcome.result.sar_10g,
        "measured_sar_1g": outcome.result.sar_1g,
        "upper_bound_10g": outcome.upper_10g,
        "drift_percent": outcome.result.drift_percent,
        "superseded_because": outcome.owed_because if outcome.superseded else None,
        "owed_because": None if outcome.superseded else outcome.owed_because or None,
        "below_detection_limit": outcome.unscaled_10g < DETECTION_LIMIT_W_PER_KG,
        "probe": outcome.measurement.bench.probe.serial if outcome.measurement.bench.probe else None,
    } | ({"no": numbers[outcome.number]} if numbers else {})


def combination_items(assessment: Assessment) -> list[dict[str, Value]]:
    return [
        {
            "bands": " + ".join(each.bands),
            "transmit_antennas": ", ".join(each.transmit_antennas) or None,
            **each.condition.model_dump(),
            "gap_mm": assessment.exposure_of(each.condition).gap_mm,
            "method": each.method,
            "sar_10g": each.sar_10g,
            "upper_bound_10g": each.upper_sum,
            "settled": each.settled,
        }
        for each in assessment.combinations
    ]


def revision_items(assessment: Assessment) -> list[dict[str, Any]]:
    """One for each fact that was changed or corrected."""
    return [
        {
            "record": line.number,
            "time": line.time,
            "sense": each.sense,
            "fact": each.fact,
            "name": fact_name(each.fact, each.keys),
            "old": each.old,
            "new": each.new,
            "by": line.by,
            "reason": line.reason,
            "effect": line.effect,
            "favourable": line.favourable,
        }
        for line in revisions_of(assessment)
        for each in line.differences
    ]


def result_sheets(assessment: Assessment) -> Iterator[Sheet]:
    history, uncertainty = assessment.history, assessment.uncertainty
    yield Sheet("summary", ("key", "value"), list(overview(assessment).items()))
    yield Sheet.of("exposures", exposure_items(assessment))
    yield Sheet.of("checks", check_items(assessment))
    numbers = measurement_numbers(history)
    yield Sheet.of("measurements", [measurement_item(outcome, numbers) for outcome in assessment.evidence.all])
    yield Sheet.of("multiband", combination_items(assessment))
    yield Sheet(
        "liquids",
        ("liquid", "measured", "temperature_c", "frequency_mhz", "permittivity", "conductivity_s_per_m"),
        [
            (
                check.record.liquid,
                history.moment(measured_s(check)).isoformat(timespec="seconds"),
                check.record.temperature_c,
                *row,
            )
            for check in assessment.evidence.liquids.checks
            for row in check.record.rows
        ],
    )
    yield Sheet(
        "touches",
        ("record", "section", "x_mm", "y_mm", "higher_mm", "begins_map", "measurement"),
        [
            (
                e.number,
                e.record.section,
                *e.record.place_mm,
                e.record.higher_mm,
                e.record.begins_map,
                e.record.measurement,
            )
            for e in history.all(records.ShellTouched)
        ],
    )
    yield Sheet.of("budget", [row.model_dump() for row in uncertainty.rows] if uncertainty else [])
    revisions = revision_items(assessment)
    yield Sheet.of("revisions", [item | {key: value_text(item[key]) for key in ("old", "new")} for item in revisions])
    yield Sheet("log", ("record", "time", "by", "what", "notable"), logbook_of(history))


def reading_rows(scan: Scan, passes: list[Pass]) -> list[list[float]]:
    """In the order of SCAN_HEADERS. SAR is as measured, with no liquid correction."""
    entries = [entry for scan_pass in passes for entry in scan_pass.readings]
    return [
        [*entry.record.sensor_mm, sar, *entry.record.volts, entry.record.temperature_c, entry.time_s]
        for entry, sar in zip(entries, scan.samples_in(passes).sar.tolist(), strict=True)
    ]
