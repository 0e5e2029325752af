"""The report's sections on what was found."""

from collections.abc import Iterator, Sequence
from typing import get_args

from app.pictures.worst_case import combination_pictures
from app.report import figures
from app.report.blocks import Block, pairs, paragraph, shown, table
from app.session.reader import SessionReader
from compliance.assessment.assess import Assessment
from compliance.assessment.checks import BASIS_NAMES, STATUS_NAMES
from compliance.assessment.needs import sweep_series
from compliance.assessment.outcome import Outcome
from compliance.facts.base import Method
from compliance.facts.names import (
    condition_name,
    dielectric_text,
    distribution_names,
    job_name,
    method_name,
    section_name,
)
from compliance.review.logbook import logbook_of
from compliance.review.revisions import revisions_of
from compliance.rules.exposures import sar_text
from compliance.rules.uncertainty import divisor_of, standard_percent
from compliance.schedule.advice import maximum_test_text
from resources.text import tr, translated_if_known
from widgets.choice_text import choice_names
from widgets.revision_table import revision_headers, revision_rows
from widgets.sar_texts import bound_text
from widgets.scan_picture import picture_of


def checks(assessment: Assessment) -> Iterator[Block]:
    yield paragraph(tr("Where a check has many values, the one nearest to its limit, or furthest beyond it, is given."))
    yield table(
        (tr("Clause"), tr("Check"), tr("Value"), tr("Limit"), tr("Status"), tr("Basis")),
        [
            (
                c.clause_name,
                c.title,
                f"{c.value}\n{c.place}" if c.status == "fail" and c.place else c.value,
                c.limit,
                tr(STATUS_NAMES[c.status]),
                tr(BASIS_NAMES[c.basis]),
            )
            for c in assessment.checks
        ],
    )


def measurements(assessment: Assessment) -> Iterator[Block]:
    further = {need.outcome for need in assessment.needs if not need.at_centre}
    yield paragraph(tr("SAR is in W/kg. The 1 g value is as measured, and is given for information."))
    yield _values([outcome for outcome in assessment.singles if outcome not in further], assessment)
    if assessment.bounding:
        yield paragraph(
            tr(
                "These conditions were screened, not measured in full. Each is bounded under 4(2)a: it can neither be "
                "the highest of its band, mode and state nor reach 1 W/kg. No value below enters the result."
            ),
            "warning",
        )
        yield table(
            ("#", tr("Screening"), tr("Points"), tr("Estimate"), tr("Bound")),
            [
                (
                    str(o.number),
                    o.cell.name if o.cell else "",
                    str(o.result.points),
                    sar_text(o.sar_10g),
                    bound_text(o.upper_10g or 0),
                )
                for o in assessment.bounding
            ],
        )


def sweep(assessment: Assessment) -> Iterator[Block]:
    needs = [need for need in assessment.needs if not need.at_centre]
    reasons = {
        (need.cell.band, need.cell.mode, condition_name(need.cell.condition), need.reason or tr("no longer owed")): None
        for need in needs
    }
    yield table((tr("Band"), tr("Mode"), tr("Condition"), tr("Reason")), list(reasons))
    if measured := [need.outcome for need in needs if need.outcome]:
        yield _values(measured, assessment)
        yield from figures.sweep_figures(sweep_series(assessment.needs), assessment.exposure)


def multiband(assessment: Assessment, reader: SessionReader) -> Iterator[Block]:
    methods: tuple[Method, ...] = get_args(Method)
    rows = []
    for each in assessment.combinations:
        found = [each.results.get(method) for method in methods]
        values = [
            "–" if r is None else tr("does not apply") if r.sar_10g is None else sar_text(r.sar_10g) for r in found
        ]
        value = "–" if each.sar_10g is None else sar_text(each.sar_10g, assessment.limit_w_per_kg)
        value = value if each.upper_sum is None else bound_text(each.upper_sum)
        rows.append(
            ("\n".join([each.name, *choice_names(each)]), each.alone_text, *values, method_name(each.method), value)
        )
    if rows:
        yield paragraph(tr("Under each condition stand the modes and frequencies that give its value."))
    yield table((tr("Condition"), tr("Bands alone"), *map(method_name, methods), tr("Method"), "W/kg"), rows)
    for each in assessment.combinations:
        if each.method == "maximum" and (test := maximum_test_text(each)):
            yield paragraph(f"{each.name}: {test}")
    if volumes := list(assessment.evidence.standing("volume")):
        yield _values(volumes, assessment)
    if complete := [each for each in assessment.combinations if not each.missing]:
        highest = max(complete, key=lambda each: each.sar_10g or 0)
        yield figures.maps_figure(combination_pictures(highest, reader))
        yield paragraph(tr("SAR at the shell: {condition}", condition=highest.name))


def budget(assessment: Assessment) -> Iterator[Block]:
    found, names = assessment.uncertainty, distribution_names()
    headers = (tr("Component"), "± %", tr("Distribution"), tr("Divisor"), tr("Sensitivity"), "u (%)", "ν")
    yield table(
        headers,
        [
            (
                translated_if_known(r.component),
                f"{r.tolerance_percent:.3g}",
                names[r.distribution],
                f"{divisor_of(r):.3g}",
                shown(r.sensitivity),
                f"{standard_percent(r):.2f}",
                shown(r.degrees_of_freedom or "∞"),
            )
            for r in (found.rows if found else ())
        ],
    )
    if found is not None:
        yield pairs(
            (tr("Combined uncertainty"), f"{found.combined_percent:.2f} %"),
            (tr("Effective degrees of freedom"), f"{found.degrees_of_freedom:.0f}".replace("inf", "∞")),
            (tr("Expanded uncertainty"), f"{found.expanded_percent:.2f} % (k = {found.coverage_factor:.2f}, 95 %)"),
        )


def revisions(assessment: Assessment) -> Iterator[Block]:
    rows = [row for line in revisions_of(assessment) for row in revision_rows(line)]
    yield table(revision_headers(), rows, widths_percent=(12, 21, 12, 12, 9, 14, 20))


def departures(assessment: Assessment) -> Iterator[Block]:
    lines = [(line.time, line.by, line.text) for line in logbook_of(assessment.history) if line.notable]
    yield table((tr("Time"), tr("By"), tr("What")), lines)
    if superseded := [outcome for outcome in assessment.evidence.all if outcome.superseded]:
        rows = [(str(o.number), job_name(o.job), sar_text(o.sar_10g), o.owed_because) for o in superseded]
        yield table(("#", tr("Superseded"), "W/kg", tr("Reason")), rows)
    if owed := [outcome for outcome in assessment.evidence.all if outcome.owed_because and not outcome.superseded]:
        rows = [(str(o.number), job_name(o.job), sar_text(o.sar_10g), o.owed_because) for o in owed]
        yield table(("#", tr("No longer holds"), "W/kg", tr("Reason")), rows)


def worst_cases(assessment: Assessment, reader: SessionReader) -> Iterator[Block]:
    """A page for each band."""
    for band in dict.fromkeys(outcome.job.signal.band for outcome in assessment.singles):
        outcome = max((o for o in assessment.singles if o.job.signal.band == band), key=lambda o: o.sar_10g)
        result, liquid = outcome.result, outcome.job.dielectric
        coolest_c, warmest_c = result.temperatures_c
        zoom = max(result.zooms, key=lambda zoom: zoom.sar_10g)
        yield Block("page heading", f"{tr('Worst case')}: {job_name(outcome.job)}")
        yield pairs(
            (tr("Measurement"), f"#{outcome.number}, {assessment.history.minute(outcome.measurement.started_s)}"),
            (
                tr("10 g SAR"),
                f"{sar_text(result.sar_10g)} W/kg × {outcome.factor:.4f} = {sar_text(outcome.sar_10g)} W/kg",
            ),
            (tr("1 g SAR"), f"{sar_text(result.sar_1g)} W/kg"),
            (tr("Peak at the shell"), f"{sar_text(result.peak_sar)} W/kg"),
            (
                tr("Liquid"),
                f"{dielectric_text(liquid)}, {coolest_c:.1f} – {warmest_c:.1f} °C",
            ),
            (
                tr("Zoom grid"),
                tr("{step:.1f} mm steps", step=zoom.step_mm)
                + "; "
                + ", ".join(f"{d:.1f}" for d in zoom.depths_mm)
                + " mm",
            ),
            (tr("Power drift"), f"{shown(result.drift_percent, '+.2f')} %"),
        )
        yield figures.scan_figure(picture_of(reader.scan(outcome.measurement), finished=True))


def _values(outcomes: Sequence[Outcome], assessment: Assessment) -> Block:
    bands = [band.name for band in assessment.plan.bands] if assessment.plan else []
    rows = []
    for outcome in sorted(
        outcomes, key=lambda o: (bands.index(o.job.signal.band) if o.job.signal.band in bands else 0, o.job.signal.mode)
    ):
        job, result = outcome.job, outcome.result
        rows.append((
            str(outcome.number), f"{job.signal.band} {job.signal.mode}", shown(job.signal.frequency_mhz),
            condition_name(job.condition) if job.condition else section_name(job.section),
            shown(result.drift_percent, "+.1f"), sar_text(result.sar_1g), sar_text(result.sar_10g),
            f"{outcome.factor:.4f}",
            sar_text(outcome.sar_10g, assessment.limit_w_per_kg) + f" ({tr('Fail')})" * outcome.failed
            + f" ({tr('owed again')})" * bool(outcome.owed_because),
        ))  # fmt: skip
    headers = (
        "#",
        tr("Band"),
        "MHz",
        tr("Condition"),
        tr("Drift (%)"),
        "1 g",
        tr("10 g measured"),
        tr("Factor"),
        tr("10 g corrected"),
    )
    return table(headers, rows)
