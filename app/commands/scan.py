"""`sarbench scan`"""

from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from app.commands.evaluate import sar_rows
from app.commands.output import AsJson, aligned, finish
from app.files.account import Account
from compliance.basics.errors import InputError
from resources.text import tr

if TYPE_CHECKING:
    from compliance.facts.bench import Bench
    from compliance.facts.job import Area
    from compliance.measurement.attempt import Measurement

BenchFile = Annotated[
    Path | None, typer.Option("--bench", metavar="FILE", help="A bench file. Without it, the simulated bench.")
]
WireLog = Annotated[
    Path | None, typer.Option("--wire-log", metavar="FILE", help="Append all that goes over the wires to this file.")
]
NewSession = Annotated[Path, typer.Option(metavar="FILE", help="The session to write; never overwritten.")]
# Room for a zoom scan at the field's edge, and for the shaft.
_TANK_MARGIN_MM = 70


def scan(
    frequency_mhz: Annotated[float, typer.Option(help="The frequency of the source.")],
    session: NewSession,
    field: Annotated[
        Path | None, typer.Option(metavar="NPZ", help="Put this field under the simulated flat phantom.")
    ] = None,
    bench_file: BenchFile = None,
    side: Annotated[
        Literal["left", "right", "flat"] | None,
        typer.Option(help="The section, without --field. By default left, or flat on a bench that has no head."),
    ] = None,
    position: Annotated[Literal["cheek", "tilt"], typer.Option(help="How the handset is held.")] = "cheek",
    strategy: Annotated[
        Literal["full", "screen"], typer.Option(help="The full procedure, or an estimate from few points.")
    ] = "full",
    log: WireLog = None,
    as_json: AsJson = False,
) -> None:
    """Make one measurement, with no verdict. The liquid is taken to be on target."""
    from app.bench.assembly import assemble, fully_simulated
    from app.bench.bench_file import bench_warnings, load_bench, mesh_warnings
    from app.commands.terminal import TerminalOperator
    from app.files.fields import import_field
    from app.procedure.measure import check_measurable, measure
    from app.session.journal import Journal
    from app.session.signing import issue_verdict
    from app.system.logs import wire_log
    from compliance.assessment.assess import Assessment
    from compliance.review.warnings import untouched_warnings
    from compliance.rules.liquid import target
    from compliance.schedule.jobs import fixed_area_job, single_job

    target(frequency_mhz)
    bench, warnings = load_bench(bench_file), []
    job = single_job(frequency_mhz, side or ("flat" if bench.shell.flat_only else "left"), position, strategy)
    read = import_field(field) if field else None
    true_field, field_mhz = read.value if read else (None, None)
    if true_field is not None:
        bench, job = _for_field(bench, true_field.area), fixed_area_job(frequency_mhz, true_field.area, strategy)
        if field_mhz and abs(field_mhz / frequency_mhz - 1) > 0.05:
            warnings.append(tr("The field was computed for {frequency:g} MHz.", frequency=field_mhz))
    operator = TerminalOperator(unattended=bench.readout.driver == "simulated")
    for warning in bench_warnings(bench):
        operator.alert(warning)
    warnings += mesh_warnings(bench) if job.section != "flat" else []
    assembly = assemble(bench, operator)
    if assembly.simulation is not None:
        assembly.simulation.world.fixed_field = true_field
    rig = assembly.rig
    check_measurable(rig, job)
    with wire_log(log), Journal.create(session, rig.station.clock) as journal, closing(rig.station):
        journal.group_commits = fully_simulated(bench)
        with operator.watching(journal), rig.running(journal):
            rig.record_bench(journal)
            measurement = measure(rig, journal, job)
        issue_verdict(journal, Assessment(journal.history))
        warnings += untouched_warnings(journal.history, [measurement])
    _report(measurement, as_json, warnings, [read.account] if read else [])


def _for_field(bench: "Bench", area: "Area") -> "Bench":
    """No drift, and a tank that is large enough."""
    if bench.readout.driver != "simulated":
        raise InputError(tr("--field needs a simulated readout, and this bench has a real one."))
    needed_mm = [2 * (max(map(abs, span_mm)) + _TANK_MARGIN_MM) for span_mm in (area.x_mm, area.y_mm)]
    size_mm = tuple(map(max, needed_mm, bench.shell.flat_size_mm))
    return bench.model_copy(
        update={
            "shell": bench.shell.model_copy(update={"flat_size_mm": size_mm}),
            "simulation": bench.simulation.model_copy(update={"drift_percent_per_hour": 0.0}),
        }
    )


def _report(measurement: "Measurement", as_json: bool, warnings: list[str], accounts: list[Account]) -> None:
    from compliance.facts.names import duration_text
    from compliance.measurement.scan_findings import failures_of

    result = measurement.result
    assert result is not None
    failures = failures_of(measurement)
    if not result.field_found:
        warnings.append(tr("No reading reached the probe's detection limit. Was the source transmitting?"))
    if measurement.job.strategy == "screen" and result.upper_10g is None and not failures:
        warnings.append(tr("The peak may lie outside the area, so this estimate has no bound."))
    summary = {
        "sar_10g": result.sar_10g,
        "sar_1g": result.sar_1g,
        "upper_bound_10g": result.upper_10g,
        "peak_sar": result.peak_sar,
        "hot_spot_mm": result.hot_spot_mm,
        "drift_percent": result.drift_percent,
        "zoom_scans": len(result.zooms),
        "points": result.points,
        "bench_seconds": result.bench_seconds,
        "simulated": measurement.bench.simulated,
        "warnings": [*warnings, *failures],
    }
    rows = [
        *sar_rows(result.sar_10g, result.sar_1g, result.peak_sar),
        *([] if result.upper_10g is None else [(tr("10 g SAR is at most"), f"{result.upper_10g:.4f} W/kg")]),
        (tr("Points"), str(result.points)),
        (tr("Bench time"), duration_text(result.bench_seconds)),
    ]
    label = [tr("SIMULATED BENCH")] if measurement.bench.simulated else []
    finish(
        as_json,
        summary,
        [*label, *aligned(rows)],
        passed=not failures,
        warnings=[*warnings, *failures],
        accounts=accounts,
    )
