"""The table of commands, and the exit status of each kind of failure."""

import io
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import typer

from app import __version__
from app.commands import (
    bench,
    calculators,
    combine,
    copy,
    correct,
    evaluate,
    liquid,
    photographs,
    plan_sheet,
    review,
    scan,
    show,
    window,
)
from app.commands import run as run_command
from app.commands.output import Status, say
from app.system.interrupts import interrupt_on_signals
from app.system.language import wanted_language
from app.system.preferences import Preferences
from compliance.basics.errors import InputError
from resources.text import tr, use_language

_COMMANDS: dict[str, Callable[..., None]] = {
    "window": window.window,
    "evaluate": evaluate.evaluate,
    "scan": scan.scan,
    "run": run_command.run,
    "correct": correct.correct,
    "show": show.show,
    "liquid": liquid.liquid,
    "channels": calculators.channels,
    "uncertainty": calculators.uncertainty,
    "combine": combine.combine,
    "verify": review.verify,
    "approve": review.approve,
    "list": review.list_sessions,
    "report": review.report,
    "export": review.export,
    "photo": photographs.photo,
    "copy": copy.copy,
    "validate": calculators.validate,
    "example": run_command.example,
    "import": plan_sheet.import_plan,
    "template": plan_sheet.template,
}


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"sarbench {__version__}")
        raise typer.Exit


def _overview(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Measure head SAR by Japan's MIC Notice No. 324. Without a command, `sarbench [SESSION]` opens the window."""


def _application() -> typer.Typer:
    application = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
    application.callback()(_overview)
    for name, command in _COMMANDS.items():
        application.command(name)(command)
    application.add_typer(bench.commands, name="bench")
    return application


def _with_default_command(arguments: list[str]) -> list[str]:
    """A first word that could not be a file is left alone, so that a mistyped command is named as such."""
    if arguments and (arguments[0] in (*_COMMANDS, "bench", "--help", "--version")):
        return arguments
    mistyped = arguments and arguments[0].isalpha() and not Path(arguments[0]).exists()
    return arguments if mistyped else ["window", *arguments]


def run(arguments: list[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    interrupt_on_signals()
    use_language(wanted_language(Preferences.load().language))
    try:
        _application()(_with_default_command(arguments), prog_name="sarbench")
    except SystemExit as ending:
        return int(ending.code or 0)
    except InputError as error:
        say(f"sarbench: {error}")
        return Status.BAD_INPUT
    except Exception as error:
        from app.system.crashes import report_unexpected
        from instruments.errors import InstrumentError, Stopped

        if isinstance(error, Stopped):
            say(tr("Stopped. All that was measured is in the session."))
            return Status.INTERRUPTED
        if not isinstance(error, InstrumentError):
            say(f"sarbench: {report_unexpected(error)}")
            return Status.UNEXPECTED
        say(f"sarbench: {error}")
        return Status.INSTRUMENT_FAULT
    return Status.DONE
