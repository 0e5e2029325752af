"""Writing a file whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from app.files.text import about_file
from compliance.basics.errors import InputError
from resources.text import tr

_SQLITE_MARK = b"SQLite format 3\0"


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a draft to write, which then takes the file's place. A session is never the file replaced."""
    draft = path.with_name(f".{path.stem}.{os.getpid()}{path.suffix}")
    with about_file(path):
        refuse_session(path)
        try:
            draft.touch()
            yield draft
            with draft.open("rb+") as written:
                os.fsync(written.fileno())
            draft.replace(path)
        finally:
            with suppress(OSError):
                draft.unlink(missing_ok=True)


def refuse_session(path: Path) -> None:
    if path.is_file():
        with path.open("rb") as existing:
            if existing.read(len(_SQLITE_MARK)) == _SQLITE_MARK:
                raise InputError(tr("This is a session, and sessions are never overwritten. Choose another name."))
