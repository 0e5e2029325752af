"""`sarbench photo`"""

from pathlib import Path
from typing import Annotated, Literal

import typer

from app.commands.output import AsJson, aligned, finish
from app.commands.show import SessionFile
from compliance.basics.errors import InputError
from resources.text import tr


def photo(
    session: SessionFile,
    picture: Annotated[
        Path | None, typer.Argument(help="A JPEG, PNG, TIFF, WebP or BMP file to attach.", show_default=False)
    ] = None,
    caption: Annotated[str, typer.Option(help="Printed under it in the report.")] = "",
    subject: Annotated[Literal["device", "setup"], typer.Option(help="What it shows.")] = "device",
    withdraw: Annotated[
        int | None, typer.Option(metavar="NUMBER", help="Take the photograph with this number out of the report.")
    ] = None,
    reason: Annotated[str, typer.Option(help="Why it is withdrawn.")] = "",
    by: Annotated[str, typer.Option(help="Your name. Without it, the plan's operator.")] = "",
    as_json: AsJson = False,
) -> None:
    """Attach a photograph of the device or the set-up to a session, or withdraw one; then list them."""
    from app.session.chain import require_intact
    from app.session.journal import Journal
    from app.session.photographs import attach_photograph, require_caption, withdraw_photograph
    from app.session.reader import SessionReader
    from app.system.display import require_drawing
    from compliance.history.photographs import photographs_of, subject_name
    from instruments.clock import SystemClock

    if picture is None and caption:
        raise InputError(tr("Name the picture that the caption is for."))
    photograph = None
    if picture is not None:
        require_caption(caption)
        require_drawing()
        from app.pictures.photographs import read_photograph

        photograph = read_photograph(picture)
    if photograph is not None or withdraw is not None:
        require_intact(session)
        with Journal.reopen(session, SystemClock()) as journal:
            listed = {number: entry.number for number, entry in enumerate(photographs_of(journal.history), 1)}
            with journal.together():
                if withdraw is not None:
                    withdraw_photograph(journal, listed.get(withdraw, 0), reason, by)
                if photograph is not None:
                    attach_photograph(journal, photograph, subject, caption, by)
    with SessionReader.open(session) as reader:
        found = list(enumerate(photographs_of(reader.history), 1))
    items = [{"number": n, "record": entry.number, **entry.record.model_dump(exclude={"kind"})} for n, entry in found]
    rows = [(str(n), subject_name(e.record.subject), " ".join(e.record.caption.split())) for n, e in found]
    finish(as_json, {"photographs": items}, aligned(rows) or [tr("This session holds no photographs.")])
