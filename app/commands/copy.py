"""`sarbench copy`"""

from pathlib import Path
from typing import Annotated

import typer

from app.commands.output import AsJson, finish
from app.commands.show import SessionFile
from resources.text import tr


def copy(
    session: SessionFile,
    output: Annotated[Path, typer.Option("-o", "--output", metavar="FILE.sar", help="The copy to write.")],
    as_json: AsJson = False,
) -> None:
    """Save a checked copy of a session, even while a test is writing it."""
    from app.session.copying import save_copy

    count, digest = save_copy(session, output)
    result = {"file": str(output), "records": count, "digest": digest}
    finish(as_json, result, [tr("Saved as {path}", path=output), f"SHA-256 {digest}"])
