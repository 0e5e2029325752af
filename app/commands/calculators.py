"""`sarbench channels`, `uncertainty` and `validate`"""

import math
from pathlib import Path
from typing import Annotated

import typer

from app.commands.output import AsJson, Sheet, aligned, finish
from app.commands.scan import BenchFile
from compliance.basics.errors import InputError
from resources.text import tr


def channels(
    low_mhz: Annotated[float, typer.Argument(help="The band's lower edge.")],
    high_mhz: Annotated[float, typer.Argument(help="The band's upper edge.")],
    spacing_mhz: Annotated[float, typer.Option(help="The distance between channels.")] = 0,
    width_mhz: Annotated[float, typer.Option(help="A channel's width.")] = 0,
    as_json: AsJson = False,
) -> None:
    """List the frequencies at which a band is measured, by 4(2)c."""
    from app.files.settings import validated
    from compliance.facts.bands import Band
    from compliance.rules.channels import channels_of

    edges = {
        "low_mhz": low_mhz,
        "high_mhz": high_mhz,
        "channel_spacing_mhz": spacing_mhz,
        "channel_width_mhz": width_mhz,
    }
    found = channels_of(validated(Band, {"name": "band", "modes": [{"name": "mode"}], **edges}))
    result = {"frequencies_mhz": found.all_mhz, "centre_mhz": found.centre_mhz, "width_percent": found.width_percent}
    rows = [
        (tr("Band width"), f"{found.width_percent:.2f} %"),
        (tr("Frequencies"), ", ".join(f"{frequency:.10g}" for frequency in found.all_mhz) + " MHz"),
    ]
    finish(as_json, result, aligned(rows))


def uncertainty(
    budget: Annotated[Path, typer.Argument(help="A table of components.")],
    sar: Annotated[float | None, typer.Option(metavar="LM", help="The highest measured 10 g SAR, in W/kg.")] = None,
    sheet: Sheet = None,
    as_json: AsJson = False,
) -> None:
    """Combine an uncertainty budget, and apply 4(2)e to a value."""
    from app.files.budgets import import_budget
    from compliance.rules.uncertainty import combine

    if sar is not None and not 0 <= sar < math.inf:
        raise InputError(tr("--sar must be a number of W/kg, zero or more."))
    read = import_budget(budget, sheet)
    found, warnings = combine(read.value), [f"{budget}: {warning}" for warning in read.account.warnings]
    reported = None if sar is None else sar * found.raising_factor
    result = {
        "combined_percent": found.combined_percent,
        "expanded_percent": found.expanded_percent,
        "coverage_factor": found.coverage_factor,
        "degrees_of_freedom": found.degrees_of_freedom if math.isfinite(found.degrees_of_freedom) else None,
        "reported_sar_10g": reported,
        "warnings": warnings,
    }
    rows = [
        (tr("Combined uncertainty"), f"{found.combined_percent:.2f} %"),
        (tr("Expanded uncertainty"), f"{found.expanded_percent:.2f} % (k = {found.coverage_factor:.2f})"),
        *([] if reported is None else [(tr("Reported SAR"), f"{reported:.4f} W/kg")]),
    ]
    finish(as_json, result, aligned(rows), warnings=warnings, accounts=[read.account])


def validate(
    offsets: Annotated[int, typer.Option(min=2, max=20, help="Sub-grid offsets tried along each axis.")] = 4,
    bench_file: BenchFile = None,
    as_json: AsJson = False,
) -> None:
    """Measure the evaluation's worst error on the reference functions, for each permitted grid."""
    from rich.console import Console
    from rich.progress import track

    from app.bench.bench_file import load_bench
    from compliance.dosimetry.validation import grid_errors

    practice, console = load_bench(bench_file).practice, Console(stderr=True)
    errors = grid_errors(practice, offsets)
    found = list(
        track(errors, "", 2 * len(practice.grids), console=console, transient=True, disable=not console.is_terminal)
    )
    worst_percent = max(abs(each.error_10g_percent) for each in found)
    rows = [
        (
            f"≤ {e.up_to_mhz:g}",
            f"{e.step_mm:g}",
            tr("graded") if e.graded else tr("uniform"),
            f"{e.first_layer_mm:.2f}",
            str(e.points),
            f"{e.error_10g_percent:+.2f}",
            f"{e.error_1g_percent:+.2f}",
        )
        for e in found
    ]
    headers = ("MHz", tr("Step (mm)"), tr("Depths"), tr("First layer (mm)"), tr("Points"), "10 g (%)", "1 g (%)")
    closing = tr("For the budget's post-processing row: ±{worst:.2f} %, rectangular.", worst=worst_percent)
    finish(
        as_json,
        {"worst_10g_percent": worst_percent, "grids": [vars(each) for each in found]},
        [*aligned([headers, *rows]), closing],
    )
