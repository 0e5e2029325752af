"""What every command prints, and its exit status."""

import json
import sys
from collections.abc import Callable, Mapping, Sequence
from enum import IntEnum
from pathlib import Path
from typing import Annotated, TypeVar

import typer

from app.files.account import Account, ChoiceError, Understood, quoted
from resources.text import tr

AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object on standard output.")]


Sheet = Annotated[
    str | None, typer.Option(metavar="NAME", help="The sheet, table or trace to take, in a file with several.")
]
Sheets = Annotated[
    list[str] | None,
    typer.Option(
        "--sheet",
        metavar="NAME",
        help="The sheet, table or trace to take, in files with several. Once for all, or once for each file in order.",
    ),
]
Value = TypeVar("Value")


class Status(IntEnum):
    DONE = 0
    CHECK_FAILED = 1
    BAD_INPUT = 2
    INSTRUMENT_FAULT = 3
    UNEXPECTED = 4
    INTERRUPTED = 130


def printable(text: str) -> str:
    """Text from files and instruments must not steer the terminal."""
    return "".join(c if c.isprintable() or c.isspace() else "?" for c in text)


def say(message: str) -> None:
    """On standard error, which keeps standard output for the result."""
    print(printable(message), file=sys.stderr, flush=True)


def finish(
    as_json: bool,
    result: Mapping[str, object],
    lines: Sequence[str],
    passed: bool = True,
    warnings: Sequence[str] = (),
    failure: Status = Status.CHECK_FAILED,
    accounts: Sequence[Account] = (),
) -> None:
    """`accounts` say how each file was read."""
    if accounts:
        result = {**result, "read": [account.as_json() for account in accounts]}
        lines = [*map(_read_line, accounts), *lines]
    for warning in warnings:
        say(tr("Warning: {warning}", warning=warning))
    print(json.dumps(result, indent=2, allow_nan=False) if as_json else printable("\n".join(lines)))
    raise typer.Exit(Status.DONE if passed else failure)


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    from rich.cells import cell_len

    widths = [max(cell_len(row[place]) for row in rows) for place in range(len(rows[0]))] if rows else []
    return [
        "  ".join(cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True)).rstrip()
        for row in rows
    ]


def read_asking(
    read: Callable[[Path, str | None], Understood[Value]], path: Path, ask: Callable[[str], str]
) -> Understood[Value]:
    """At a prompt: asks which table is meant if there are several, and says how it was read."""
    try:
        found = read(path, None)
    except ChoiceError as error:
        found = read(path, ask(tr("Which of its tables: {names}", names=quoted(error.names))).strip('"“”'))
    say(_read_line(found.account))
    for warning in found.account.warnings:
        say(tr("Warning: {warning}", warning=warning))
    return found


def _read_line(account: Account) -> str:
    return tr("Read: {account}", account=account.line())
