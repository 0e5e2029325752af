"""`sarbench evaluate`"""

from pathlib import Path
from typing import Annotated

import typer

from app.commands.output import AsJson, Sheet, aligned, finish
from resources.text import tr

Shell = Annotated[
    Path | None,
    typer.Option(metavar="MESH", help="The shell's inner surface (STL, OBJ or PLY, in mm). Without it, flat."),
]


def evaluate(
    scan: Annotated[Path, typer.Argument(help="A table of x, y, z and local SAR.")],
    shell: Shell = None,
    frequency_mhz: Annotated[float | None, typer.Option(help="Judge the grid by this frequency's rules.")] = None,
    sheet: Sheet = None,
    as_json: AsJson = False,
) -> None:
    """Find the peak 1 g and 10 g SAR of a zoom scan."""
    from app.files.meshes import mesh_account
    from app.files.scans import evaluate_scan, read_scan, shell_warnings
    from compliance.dosimetry.scan_warnings import scan_warnings
    from compliance.facts.practice import Practice

    scan_file = read_scan(scan, sheet)
    evaluation = evaluate_scan(scan_file, shell)
    warnings = [*scan_file.warnings, *scan_warnings(evaluation, Practice.usual(), frequency_mhz)]
    warnings += shell_warnings(scan_file, shell, evaluation)
    accounts = [scan_file.account, *([mesh_account(mesh)] if (mesh := shell or scan_file.shell) else [])]
    cube = evaluation.cube_10g
    result = {
        "sar_10g": cube.sar_w_per_kg,
        "sar_1g": evaluation.cube_1g.sar_w_per_kg,
        "peak_sar": evaluation.peak_sar_w_per_kg,
        "centre_mm": cube.centre_mm.round(3).tolist(),
        "points": len(scan_file.sar),
        "warnings": warnings,
    }
    rows = [
        *sar_rows(cube.sar_w_per_kg, evaluation.cube_1g.sar_w_per_kg, evaluation.peak_sar_w_per_kg),
        (tr("Centre of the 10 g cube"), ", ".join(f"{value:.1f}" for value in cube.centre_mm) + " mm"),
    ]
    finish(as_json, result, aligned(rows), warnings=warnings, accounts=accounts)


def sar_rows(sar_10g: float, sar_1g: float | None, peak_sar: float | None) -> list[tuple[str, str]]:
    rows = (tr("10 g SAR"), sar_10g), (tr("1 g SAR"), sar_1g), (tr("Peak at the shell"), peak_sar)
    return [(title, f"{sar:.4f} W/kg") for title, sar in rows if sar is not None]
