"""`sarbench [SESSION]`"""

import gc
from pathlib import Path
from typing import Annotated

import typer

from app.commands.scan import BenchFile


def window(
    session: Annotated[Path | None, typer.Argument(help="A session to open.")] = None, bench_file: BenchFile = None
) -> None:
    """Open the window. This is what `sarbench` does without a command."""
    from app.system.display import require_display

    require_display()
    # The imports leave no garbage worth the search, and the window collects its own on a timer.
    gc.disable()
    from app.screens.launch import launch

    raise typer.Exit(launch(session, bench_file))
