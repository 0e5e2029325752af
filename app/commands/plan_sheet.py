"""`sarbench import` and `sarbench template`"""

from pathlib import Path
from typing import Annotated, Any

import typer

from app.commands.output import AsJson, Sheet, aligned, finish
from compliance.basics.errors import InputError
from resources.text import tr


def import_plan(
    table: Annotated[Path, typer.Argument(metavar="TABLE", help="A workbook or CSV file of bands and powers.")],
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="PLAN.toml", help="The plan to write; without it, a preview."),
    ] = None,
    plan: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A plan that gives the device, operator, exposures and the rest."),
    ] = None,
    sheet: Sheet = None,
    as_json: AsJson = False,
) -> None:
    """Make a plan from a spreadsheet of bands, modes, antennas and powers."""
    from app.files.plan_sheet.importing import import_bands
    from app.files.settings import as_lists, validated, write_settings
    from app.files.text import about_file
    from app.session.plans import read_plan
    from compliance.facts.plan import Plan

    _refuse_existing(output)
    base: dict[str, Any] = {"operator": "?", "device": {"name": "?"}}
    if plan:
        # The files that it names keep their place, wherever the new plan is written.
        base = as_lists(read_plan(plan).model_dump(exclude_none=True))
    read = import_bands(table, sheet, base)
    imported, account = read.value, read.account
    with about_file(plan or table):
        made = validated(Plan, base | imported.changes)
    warnings = list(account.warnings)
    if output:
        write_settings(output, made)
        if not plan:
            warnings.append(tr("Fill in the operator, the device with its size, and the declarations."))
    result = {
        "file": output and str(output),
        "sheet": imported.block.sheet,
        "header_row": imported.block.header_row,
        "columns": account.as_json()["columns"],
        "rows": [row.number for row in imported.table.rows],
        "columns_left_out": imported.table.unused_columns,
        "rows_left_out": list(imported.table.left_out),
        **imported.changes,
        "warnings": warnings,
        "read": [account.as_json()],
    }
    ending = tr("Saved as {path}", path=output) if output else tr("Nothing was written. Name the plan with -o.")
    finish(as_json, result, [*aligned(account.lines()), ending], warnings=warnings)


def template(
    output: Annotated[Path, typer.Option("-o", "--output", metavar="FILE", help="The .xlsx or .csv file to write.")],
    as_json: AsJson = False,
) -> None:
    """Write a spreadsheet to fill in for `import`."""
    from app.files.plan_sheet.template import write_template

    _refuse_existing(output)
    write_template(output)
    finish(as_json, {"file": str(output)}, [tr("Saved as {path}", path=output)])


def _refuse_existing(path: Path | None) -> None:
    from app.files.text import about_file

    if path:
        with about_file(path):
            if path.exists():
                raise InputError(tr("It exists already, and is not overwritten. Choose another name."))
