"""`sarbench combine`"""

from pathlib import Path
from typing import Annotated, Literal

import typer

from app.commands.evaluate import Shell
from app.commands.output import AsJson, Sheets, aligned, finish
from compliance.basics.errors import InputError
from resources.text import tr


def combine(
    method: Annotated[Literal["sum", "maximum", "area", "volume"], typer.Option(help="The method of clause 5.")],
    band: Annotated[
        list[str], typer.Option(metavar="MHZ=FILE[,FILE]", help="A band's area and zoom scans, or its volume scan.")
    ],
    shell: Shell = None,
    sheets: Sheets = None,
    as_json: AsJson = False,
) -> None:
    """Combine bands that are sent at once. The files' values are used as they are, with no liquid correction."""
    from app.files.band_scans import combine_files, read_bands, shell_of
    from app.files.meshes import mesh_account

    read = read_bands([_parse_band(text) for text in band], sheets or ())
    result, singles = combine_files(method, read, shell)
    accounts = [scan.account for _, scans in read for scan in scans]
    accounts += [mesh_account(mesh)] if (mesh := shell or shell_of(read)) else []
    summary = {
        "applicable": result.sar_10g is not None,
        "sar_10g": result.sar_10g,
        "method": method,
        "bands": [{"frequency_mhz": frequency_mhz, "sar_10g": sar} for frequency_mhz, sar in singles],
        "warnings": result.warnings,
    }
    rows = [(f"{frequency_mhz:g} MHz", f"{sar:.4f} W/kg") for frequency_mhz, sar in singles]
    if result.alone_and_summed is not None:
        alone, summed = result.alone_and_summed
        summary |= {"highest_point_alone": alone, "highest_point_summed": summed}
        rows.append((tr("At the highest point"), f"{alone:.3f} → {summed:.3f} W/kg ({summed / alone - 1:+.1%})"))
    rows.append((tr("Combined"), tr("does not apply") if result.sar_10g is None else f"{result.sar_10g:.4f} W/kg"))
    finish(as_json, summary, aligned(rows), result.sar_10g is not None, result.warnings, accounts=accounts)


def _parse_band(text: str) -> tuple[float, list[Path]]:
    from app.files.numbers import typed_number

    frequency, _, names = text.partition("=")
    frequency_mhz = typed_number(frequency)
    if frequency_mhz is None or not names:
        raise InputError(tr("--band {text}: write it as MHZ=FILE or MHZ=FILE,FILE.", text=text))
    return frequency_mhz, [Path(names)] if Path(names).is_file() else [Path(name) for name in names.split(",") if name]
