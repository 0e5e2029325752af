"""`sarbench liquid`"""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from app.commands.output import AsJson, Sheets, aligned, finish
from app.files.account import Account
from compliance.basics.errors import InputError
from resources.text import tr

if TYPE_CHECKING:
    from compliance.rules.liquid import LiquidVerdict


def liquid(
    frequency_mhz: Annotated[float, typer.Option(help="The frequency to judge the liquid at.")],
    permittivity: Annotated[float | None, typer.Option(help="Relative permittivity.")] = None,
    conductivity: Annotated[float | None, typer.Option(help="Conductivity in S/m.")] = None,
    table: Annotated[Path | None, typer.Option(metavar="FILE", help="A dielectric kit's export.")] = None,
    sample: Annotated[Path | None, typer.Option(metavar="FILE", help="Raw S11 in the liquid.")] = None,
    air: Annotated[Path | None, typer.Option("--open", metavar="FILE", help="Raw S11 in air.")] = None,
    short: Annotated[Path | None, typer.Option(metavar="FILE", help="Raw S11, shorted.")] = None,
    water: Annotated[Path | None, typer.Option(metavar="FILE", help="Raw S11 in water.")] = None,
    temperature_c: Annotated[float | None, typer.Option(help="The water's temperature.")] = None,
    radii_mm: Annotated[
        tuple[float, float] | None, typer.Option(metavar="A B", help="The coaxial probe's inner and outer radii.")
    ] = None,
    edition: Annotated[Literal["amended", "original"], typer.Option(help="The notice's edition.")] = "amended",
    sheets: Sheets = None,
    as_json: AsJson = False,
) -> None:
    """Judge a liquid against Table 2, and give the correction of 3(1)c."""
    from app.files.liquids import import_liquid_table
    from app.files.sweeps import liquid_from_sweeps
    from app.files.tables.choosing import with_sheets
    from compliance.basics.exact import exact
    from compliance.rules.editions import edition_named
    from compliance.rules.liquid import LiquidVerdict, target

    target(frequency_mhz)
    scope = edition_named(edition).rules["scope"]
    if not scope.allows(frequency_mhz):
        raise InputError(tr("This edition's Table 2 covers {range} only.", range=scope.text("MHz")))
    typed = permittivity is not None or conductivity is not None
    if typed + (table is not None) + (sample is not None) != 1:
        raise InputError(tr("Give either --permittivity and --conductivity, or --table, or --sample."))
    warnings: list[str] = []
    accounts: list[Account] = []
    if table is not None:
        (read,) = with_sheets(partial(import_liquid_table, frequency_mhz=frequency_mhz), [table], sheets or ())
        accounts = [read.account]
        verdict = _from_rows(table, read.value, frequency_mhz, edition, warnings)
    elif sample is not None:
        if not (air and short and water and radii_mm and temperature_c is not None):
            raise InputError(tr("--sample needs --open, --short, --water, --temperature-c and --radii-mm too."))
        rows, accounts = liquid_from_sweeps(
            (sample, air, short, water), sheets or (), temperature_c, radii_mm, frequency_mhz
        )
        verdict = _from_rows(sample, rows, frequency_mhz, edition, warnings)
    elif permittivity and conductivity and all(0 < value < 1e6 for value in (permittivity, conductivity)):
        verdict = LiquidVerdict(frequency_mhz, exact(permittivity), exact(conductivity), edition)
    else:
        raise InputError(tr("--permittivity and --conductivity must both be numbers above zero, and under a million."))
    warnings += [f"{each.path.name}: " * (len(accounts) > 1) + text for each in accounts for text in each.warnings]
    _report(verdict, as_json, warnings, accounts)


def _from_rows(
    path: Path,
    rows: tuple[tuple[float, float, float], ...],
    frequency_mhz: float,
    edition: Literal["amended", "original"],
    warnings: list[str],
) -> "LiquidVerdict":
    from app.files.frequencies import not_covered
    from compliance.basics.exact import exact
    from compliance.rules.liquid import LiquidVerdict, interpolate, liquid_at

    values = interpolate([(exact(f), exact(e), exact(s)) for f, e, s in rows], frequency_mhz)
    if values is None:
        raise InputError(f"{path}: {not_covered(rows[0][0], rows[-1][0], frequency_mhz)}")
    if liquid_at(rows, frequency_mhz, edition) is None:
        warnings.append(tr("The nearest rows lie far apart. A test would not accept them."))
    return LiquidVerdict(frequency_mhz, *values, edition)


def _report(verdict: "LiquidVerdict", as_json: bool, warnings: list[str], accounts: list[Account]) -> None:
    from compliance.rules.liquid import target

    found, wanted, findings = verdict.dielectric, target(verdict.frequency_mhz), verdict.findings
    factor = verdict.factor
    result = {
        "permittivity": found.permittivity,
        "conductivity": found.conductivity_s_per_m,
        "target_permittivity": wanted.permittivity,
        "target_conductivity": wanted.conductivity_s_per_m,
        "permittivity_deviation_percent": float(verdict.deviations_percent[0]),
        "conductivity_deviation_percent": float(verdict.deviations_percent[1]),
        "acceptable": verdict.acceptable,
        "delta_sar_percent": verdict.delta_sar_percent,
        "correction_factor": factor,
        "other_reading_factor": verdict.other_factor,
        "warnings": warnings,
    }
    permittivity, conductivity = findings["liquid_permittivity"], findings["liquid_conductivity"]
    rows = [
        ("", tr("Measured"), tr("Target"), tr("Deviation"), tr("Limit")),
        (
            tr("Permittivity"),
            f"{found.permittivity:.2f}",
            f"{wanted.permittivity:.2f}",
            permittivity.value,
            permittivity.limit,
        ),
        (
            tr("Conductivity (S/m)"),
            f"{found.conductivity_s_per_m:.3f}",
            f"{wanted.conductivity_s_per_m:.3f}",
            conductivity.value,
            conductivity.limit,
        ),
    ]
    closing = tr(
        "Acceptable. ΔSAR is {delta:+.2f} %, and SAR is multiplied by {factor:.4f}.",
        delta=verdict.delta_sar_percent,
        factor=factor,
    )
    finish(
        as_json,
        result,
        [*aligned(rows), closing if verdict.acceptable else tr("Not acceptable.")],
        verdict.acceptable,
        warnings,
        accounts=accounts,
    )
