"""The report's sections on measured values, each exposure by itself and against its own limit."""

from collections.abc import Iterator, Sequence

from app.report import figures
from app.report.blocks import Block, note, paragraph, shown, table
from app.report.exposures import exposure_caption, held_name
from app.report.scaling import is_scaling
from app.report.summary import highest_by_band
from compliance.assessment.assess import Assessment
from compliance.assessment.exposure_result import ExposureResult
from compliance.assessment.needs import Need, sweep_series
from compliance.assessment.outcome import Outcome
from compliance.facts.base import Pair
from compliance.facts.names import exposure_name, mode_name, section_name
from compliance.history.numbering import measurement_numbers
from compliance.rules.exposures import sar_text, upper_text
from resources.text import tr


def measurements(assessment: Assessment) -> Iterator[Block]:
    yield paragraph(tr("SAR is in W/kg. The 1 g value is as measured, and is given for information."))
    yield note(
        tr(
            "Each band's highest value is in bold. Screenings, volume scans and superseded measurements are "
            "numbered along with these, and listed further on."
        )
    )
    for result in assessment.results:
        if assessment.plan:
            yield exposure_caption(result.exposure)
        yield values(result.singles, result, assessment)


def screenings(assessment: Assessment) -> Iterator[Block]:
    """Nothing, if none was made."""
    made = list(assessment.evidence.standing("screen"))
    if made:
        yield paragraph(
            tr(
                "These conditions were screened: few points give an estimate, and a statistical upper bound. "
                "A bounded condition was not measured in full, because its bound is under the highest value of its "
                "band, transmit antenna and exposure, or under the detection limit; 4(2)a is taken to allow this. "
                "That highest value is measured in full, and so is each group's highest sum. No estimate or bound "
                "is a reported value."
            ),
            "warning",
        )
        yield note(tr("Estimates and bounds are in W/kg, corrected for the liquid and scaled."))
    numbers, needs = measurement_numbers(assessment.history), {need.cell: need for need in assessment.needs}

    def status(outcome: Outcome) -> str:
        need = needs.get(outcome.cell) if outcome.cell else None
        if need is not None and need.outcome is not None:
            return tr("in full: No. {number}", number=numbers[need.outcome.number])
        if need is None or need.screening is None or need.screening.number < outcome.number:
            return tr("not used")
        if need.screening is not outcome:
            return tr("screened again: No. {number}", number=numbers[need.screening.number])
        return tr("bounded") if need.bounded else tr("not yet bounded")

    headers = (*_signal_headers(), tr("Points"), tr("Estimate"), tr("Bound"), tr("Status"))
    for exposure in assessment.exposures:
        rows = [
            (
                numbers[each.number],
                *_signal_cells(each),
                str(each.result.points),
                sar_text(each.sar_10g),
                tr("no bound") if each.upper_10g is None else upper_text(each.upper_10g),
                status(each),
            )
            for each in _in_order([o for o in made if assessment.exposure_of(o.job.condition) is exposure], assessment)
        ]
        if rows:
            yield exposure_caption(exposure)
            yield table(headers, rows)


def sweep(assessment: Assessment) -> Iterator[Block]:
    swept = [result for result in assessment.results if not all(need.at_centre for need in result.needs)]
    yield paragraph(tr("These conditions called for further frequencies, under 4(2)c.") if swept else tr("None."))
    if swept:
        yield note(
            tr("The plots show what was measured in full.")
            + " "
            + tr("Red: the limit. Grey: from here up, further frequencies are owed.")
        )
    for result in swept:
        needs = [need for need in result.needs if not need.at_centre]
        reasons = dict.fromkeys(
            (n.cell.band, _mode_of(n, assessment), held_name(n.cell.condition), n.reason or tr("no longer owed"))
            for n in needs
        )
        yield exposure_caption(result.exposure)
        yield table((tr("Band"), tr("Mode"), tr("Condition"), tr("Reason")), list(reasons))
        yield from figures.sweep_figures(_series(result, assessment), result.exposure)


def values(outcomes: Sequence[Outcome], result: ExposureResult, assessment: Assessment) -> Block:
    scaled, numbers = is_scaling(assessment), measurement_numbers(assessment.history)
    ending: tuple[str, ...] = (tr("10 g corrected"),)
    if scaled:
        ending = (tr("Power (dBm)"), tr("Tune-up (dBm)"), tr("Scaling factor"), tr("10 g scaled (decides)"))
    headers = (*_signal_headers(), tr("Drift (%)"), "1 g", tr("10 g measured"), tr("Liquid factor"), *ending)
    ordered, highest = _in_order(outcomes, assessment), highest_by_band(result, assessment).values()
    marks = {place: "strong" for place, each in enumerate(ordered) if each in highest}
    marks |= {place: "bad" for place, each in enumerate(ordered) if _faults(each, assessment)}
    return table(headers, [(numbers[o.number], *_value_cells(o, assessment, scaled)) for o in ordered], marks=marks)


def measured_remark(outcome: Outcome) -> str:
    """To stand after a value, if that is scaled."""
    return f" ({tr('measured {sar}', sar=sar_text(outcome.result.sar_10g))})" * outcome.scaling.stated


def _mode_of(need: Need, assessment: Assessment) -> str:
    bands = (band for band in (assessment.plan.bands if assessment.plan else ()) if band.name == need.cell.band)
    antennas = (mode.transmit_antenna for band in bands for mode in band.modes if mode.name == need.cell.mode)
    return mode_name(need.cell.mode, next(antennas, ""))


def _series(result: ExposureResult, assessment: Assessment) -> dict[str, dict[str, list[Pair]]]:
    """Of the modes in which some condition was measured in full at more than one frequency."""
    by_title: dict[str, list[Need]] = {}
    # A plot may stand pages after its exposure's caption.
    prefix = f"{exposure_name(result.exposure.name)}: "
    for need in result.needs:
        by_title.setdefault(f"{prefix}{need.cell.band} {_mode_of(need, assessment)}", []).append(need)
    return {
        title: {name.removeprefix(prefix): points for name, points in lines.items()}
        for title, needs in by_title.items()
        for lines in sweep_series(needs).values()
        if any(len(points) > 1 for points in lines.values())
    }


def _in_order(outcomes: Sequence[Outcome], assessment: Assessment) -> list[Outcome]:
    """The plan's: by band, mode and condition, then by frequency."""
    bands = assessment.plan.bands if assessment.plan else ()
    modes = {name: place for place, name in enumerate((band.name, m.name) for band in bands for m in band.modes)}
    held = {condition: place for place, condition in enumerate(assessment.conditions)}

    def key(outcome: Outcome) -> tuple[int, int, float]:
        signal, condition = outcome.job.signal, outcome.job.condition
        place = held.get(condition, len(held)) if condition else 0
        return modes.get((signal.band, signal.mode), len(modes)), place, signal.frequency_mhz

    return sorted(outcomes, key=key)


def _signal_headers() -> tuple[str, ...]:
    return tr("No."), tr("Band and mode"), tr("Condition"), "MHz"


def _signal_cells(outcome: Outcome) -> tuple[str, ...]:
    job = outcome.job
    return (
        shown(f"{job.signal.band} {mode_name(job.signal.mode, job.signal.transmit_antenna)}".strip()),
        held_name(job.condition) if job.condition else section_name(job.section),
        shown(job.signal.frequency_mhz),
    )


def _faults(outcome: Outcome, assessment: Assessment) -> list[str]:
    over = assessment.plan is not None and not assessment.within_limit(outcome.sar_10g, outcome.job.condition)
    found = {tr("over the limit"): over, tr("Fail"): outcome.failed, tr("owed again"): outcome.owed_because}
    return [fault for fault, applies in found.items() if applies]


def _value_cells(outcome: Outcome, assessment: Assessment, scaled: bool) -> tuple[str, ...]:
    result, scaling = outcome.result, outcome.scaling
    limit = assessment.exposure_of(outcome.job.condition).limit_w_per_kg
    powers = (
        shown(scaling.conducted_dbm),
        shown(scaling.tune_up_dbm),
        f"{scaling.factor:.3f}" if scaling.stated else "–",
    )
    return (
        *_signal_cells(outcome),
        shown(result.drift_percent, "+z.1f"),
        "–" if result.sar_1g is None else sar_text(result.sar_1g),
        sar_text(result.sar_10g, limit),
        f"{outcome.liquid_factor:.4f}",
        *(powers if scaled else ()),
        "\n".join([sar_text(outcome.sar_10g, limit), *_faults(outcome, assessment)]),
    )
