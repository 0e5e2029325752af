"""The report's sections on measured values, each exposure by itself and against its own limit."""

from collections.abc import Iterator, Sequence
from typing import get_args

from app.pictures.worst_case import combination_pictures
from app.report import figures
from app.report.blocks import Block, pairs, paragraph, shown, table
from app.report.exposures import exposure_caption
from app.report.scaling import is_scaling, scaling_cell
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.assessment.combinations import Combination
from compliance.assessment.exposure_result import ExposureResult
from compliance.assessment.needs import Need, sweep_series
from compliance.assessment.outcome import Outcome
from compliance.facts.base import Method, Pair
from compliance.facts.job import Condition
from compliance.facts.names import (
    dielectric_text,
    exposure_name,
    job_name,
    method_name,
    mode_name,
    place_name,
    section_name,
    signal_name,
    use_name,
)
from compliance.review.description import scaling_text
from compliance.rules.exposures import sar_text
from compliance.schedule.advice import maximum_test_text
from resources.text import tr
from widgets.sar_texts import bound_text
from widgets.scan_picture import picture_of

_METHODS: tuple[Method, ...] = get_args(Method)
_SCALED_WIDTHS_PERCENT = (7, 13, 8, 11, 6, 7, 11, 8, 18, 11)


def measurements(assessment: Assessment) -> Iterator[Block]:
    further = {need.outcome for need in assessment.needs if not need.at_centre}
    yield paragraph(tr("SAR is in W/kg. The 1 g value is as measured, and is given for information."))
    for result in assessment.results:
        if assessment.plan:
            yield exposure_caption(result.exposure)
        yield _values([outcome for outcome in result.singles if outcome not in further], assessment)
        yield from _screenings(result, assessment)


def sweep(assessment: Assessment) -> Iterator[Block]:
    swept = [result for result in assessment.results if not all(need.at_centre for need in result.needs)]
    if not swept:
        yield paragraph(tr("None."))
    for result in swept:
        needs = [need for need in result.needs if not need.at_centre]
        reasons = dict.fromkeys(
            (n.cell.band, _mode_of(n, assessment), _held(n.cell.condition), n.reason or tr("no longer owed"))
            for n in needs
        )
        yield exposure_caption(result.exposure)
        yield table((tr("Band"), tr("Mode"), tr("Condition"), tr("Reason")), list(reasons))
        if measured := [need.outcome for need in needs if need.outcome]:
            yield _values(measured, assessment)
            yield from figures.sweep_figures(_series(result, assessment), result.exposure)


def multiband(assessment: Assessment, reader: SessionReader) -> Iterator[Block]:
    if not (summed := [result for result in assessment.results if result.combinations or result.volumes]):
        yield paragraph(tr("None."))
        return
    yield paragraph(tr("Under each condition stand the modes and frequencies that give its value."))
    if is_scaling(assessment):
        yield paragraph(tr("Scaled values are added, and only within one exposure and position."))
    for result in summed:
        yield from sums(result, assessment)
        if complete := [each for each in result.combinations if not each.missing]:
            highest = max(complete, key=lambda each: each.sar_10g or 0)
            yield figures.maps_figure(combination_pictures(highest, reader))
            yield paragraph(tr("SAR at the shell: {condition}", condition=highest.name))


def sums(result: ExposureResult, assessment: Assessment) -> Iterator[Block]:
    yield exposure_caption(result.exposure)
    yield table(
        (tr("Condition"), tr("Bands alone"), *map(method_name, _METHODS), tr("Method"), "W/kg"),
        [_sum_row(each, result.exposure.limit_w_per_kg) for each in result.combinations],
    )
    for each in result.combinations:
        if each.method == "maximum" and (test := maximum_test_text(each)):
            yield paragraph(f"{each.name}: {test}")
    if result.volumes:
        yield _values(result.volumes, assessment)


def worst_cases(assessment: Assessment, reader: SessionReader) -> Iterator[Block]:
    """A page for each band in each exposure."""
    for result in assessment.results:
        for band in dict.fromkeys(outcome.job.signal.band for outcome in result.singles):
            outcome = max((o for o in result.singles if o.job.signal.band == band), key=lambda o: o.sar_10g)
            yield Block("page heading", f"{tr('Worst case')}: {job_name(outcome.job)}")
            yield particulars(outcome, assessment)
            yield figures.scan_figure(picture_of(reader.scan(outcome.measurement), finished=True))


def particulars(outcome: Outcome, assessment: Assessment) -> Block:
    result, limit = outcome.result, assessment.exposure_of(outcome.job.condition).limit_w_per_kg
    coolest_c, warmest_c = result.temperatures_c
    zoom = max(result.zooms, key=lambda zoom: zoom.sar_10g)
    corrected = (
        f"{sar_text(result.sar_10g)} W/kg × {outcome.liquid_factor:.4f} = {sar_text(outcome.unscaled_10g, limit)} W/kg"
    )
    scaled = (
        f"× {outcome.scaling.factor:.3f} ({scaling_text(outcome.scaling)}) = {sar_text(outcome.sar_10g, limit)} W/kg"
    )
    depths = ", ".join(f"{depth_mm:.1f}" for depth_mm in zoom.depths_mm)
    return pairs(
        (tr("Measurement"), f"#{outcome.number}, {assessment.history.minute(outcome.measurement.started_s)}"),
        (tr("10 g SAR"), corrected),
        *[(tr("10 g scaled (decides)"), scaled)] * outcome.scaling.stated,
        *[(tr("Limit"), f"{limit:g} W/kg")] * (assessment.plan is not None),
        (tr("1 g SAR"), f"{sar_text(max(each.sar_1g for each in result.zooms))} W/kg"),
        (tr("Peak at the shell"), f"{sar_text(max(each.peak_sar for each in result.zooms))} W/kg"),
        (tr("Liquid"), f"{dielectric_text(outcome.job.dielectric)}, {coolest_c:.1f} – {warmest_c:.1f} °C"),
        (tr("Zoom grid"), f"{tr('{step:.1f} mm steps', step=zoom.step_mm)}; {depths} mm"),
        (tr("Power drift"), f"{shown(result.drift_percent, '+.2f')} %"),
    )


def measured_remark(outcome: Outcome) -> str:
    """To stand after a value, if that is scaled."""
    return f" ({tr('measured {sar}', sar=sar_text(outcome.result.sar_10g))})" * outcome.scaling.stated


def _held(condition: Condition) -> str:
    """Without the exposure, which the caption names."""
    return ", ".join(
        filter(None, [place_name(condition.side, condition.position), use_name(condition.state, condition.antenna)])
    )


def _mode_of(need: Need, assessment: Assessment) -> str:
    bands = (band for band in (assessment.plan.bands if assessment.plan else ()) if band.name == need.cell.band)
    antennas = (mode.transmit_antenna for band in bands for mode in band.modes if mode.name == need.cell.mode)
    return mode_name(need.cell.mode, next(antennas, ""))


def _series(result: ExposureResult, assessment: Assessment) -> dict[str, dict[str, list[Pair]]]:
    by_title: dict[str, list[Need]] = {}
    for need in result.needs:
        by_title.setdefault(f"{need.cell.band} {_mode_of(need, assessment)}", []).append(need)
    prefix = f"{exposure_name(result.exposure.name)}: "
    return {
        title: {name.removeprefix(prefix): points for name, points in lines.items()}
        for title, needs in by_title.items()
        for lines in sweep_series(needs).values()
        if lines
    }


def _screenings(result: ExposureResult, assessment: Assessment) -> Iterator[Block]:
    exposure = result.exposure
    if not (bounding := [o for o in assessment.bounding if assessment.exposure_of(o.job.condition) is exposure]):
        return
    yield paragraph(
        tr(
            "These conditions were screened, not measured in full. Each is bounded under 4(2)a: it can neither be "
            "the highest of its band, mode and state nor reach {level:g} W/kg. No value below enters the result.",
            level=exposure.further_from_w_per_kg,
        ),
        "warning",
    )
    rows = [
        (
            str(o.number),
            f"{signal_name(o.job.signal)} · {_held(o.job.condition) if o.job.condition else ''}",
            str(o.result.points),
            sar_text(o.sar_10g) + measured_remark(o),
            bound_text(o.upper_10g or 0),
        )
        for o in bounding
    ]
    yield table(("#", tr("Screening"), tr("Points"), tr("Estimate"), tr("Bound")), rows)


def _sum_row(each: Combination, limit: float) -> tuple[str, ...]:
    found = (each.results.get(method) for method in _METHODS)
    values = (
        "–" if r is None else tr("does not apply") if r.sar_10g is None else sar_text(r.sar_10g, limit) for r in found
    )
    value = "–" if each.sar_10g is None else sar_text(each.sar_10g, limit)
    value = value if each.upper_sum is None else bound_text(each.upper_sum)
    parts = [signal_name(o.job.signal) + measured_remark(o) for o in each.entries.values()] if each.choice else []
    name = "\n".join([f"{each.group_name} · {_held(each.condition)}", *parts])
    return name, each.alone_text, *values, method_name(each.method), value


def _values(outcomes: Sequence[Outcome], assessment: Assessment) -> Block:
    order = {band.name: place for place, band in enumerate(assessment.plan.bands if assessment.plan else ())}
    scaled = is_scaling(assessment)
    headers = ("#", tr("Band"), "MHz", tr("Condition"), tr("Drift (%)"), "1 g", tr("10 g measured"))
    ending: tuple[str, ...] = (tr("Factor"), tr("10 g corrected"))
    if scaled:
        ending = (tr("Liquid"), tr("Scaling: conducted → tune-up, duty → highest"), tr("10 g scaled (decides)"))
    ordered = sorted(outcomes, key=lambda o: (order.get(o.job.signal.band, 0), o.job.signal.mode))
    return table(
        (*headers, *ending),
        [_value_row(outcome, assessment, scaled) for outcome in ordered],
        _SCALED_WIDTHS_PERCENT if scaled else (),
    )


def _value_row(outcome: Outcome, assessment: Assessment, scaled: bool) -> tuple[str, ...]:
    job, result, limit = outcome.job, outcome.result, assessment.exposure_of(outcome.job.condition).limit_w_per_kg
    remarks = [
        tr("over the limit")
        * (assessment.plan is not None and not assessment.within_limit(outcome.sar_10g, job.condition)),
        tr("Fail") * outcome.failed,
        tr("owed again") * bool(outcome.owed_because),
    ]
    return (
        str(outcome.number),
        f"{job.signal.band} {mode_name(job.signal.mode, job.signal.transmit_antenna)}",
        shown(job.signal.frequency_mhz),
        _held(job.condition) if job.condition else section_name(job.section),
        shown(result.drift_percent, "+.1f"),
        "–" if result.sar_1g is None else sar_text(result.sar_1g),
        sar_text(result.sar_10g, limit),
        f"{outcome.liquid_factor:.4f}",
        *[scaling_cell(outcome.scaling)] * scaled,
        sar_text(outcome.sar_10g, limit) + "".join(f" ({remark})" for remark in remarks if remark),
    )
