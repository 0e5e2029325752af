"""Putting photographs into a session, withdrawing them, and reading them back."""

import base64
import binascii
from dataclasses import dataclass

from app.session.database import DamagedSessionError
from app.session.journal import Journal
from app.session.reader import SessionReader
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.history.photographs import photographs_of
from resources.text import tr

# More would be too coarse in a report, which shares its room among them.
MOST_PHOTOGRAPHS = 100
LONGEST_CAPTION = 300


@dataclass(frozen=True)
class Photograph:
    """Ready to be stored."""

    jpeg: bytes
    file_name: str
    file_sha256: str


def require_caption(caption: str) -> None:
    if not caption.strip():
        raise InputError(tr("A photograph needs a caption."))
    if len(caption.strip()) > LONGEST_CAPTION:
        raise InputError(tr("A caption takes at most {most} characters.", most=LONGEST_CAPTION))


def attach_photograph(
    journal: Journal, photograph: Photograph, subject: records.PhotographSubject, caption: str, by: str = ""
) -> None:
    """`by` is the plan's operator unless given."""
    require_caption(caption)
    if not journal.history.log:
        raise InputError(tr("This session holds no test."))
    if len(photographs_of(journal.history)) >= MOST_PHOTOGRAPHS:
        raise InputError(tr("A session takes {most} photographs. Withdraw one first.", most=MOST_PHOTOGRAPHS))
    attached = records.PhotographAttached(
        subject=subject,
        caption=_storable(caption),
        file_name=_storable(photograph.file_name),
        file_sha256=photograph.file_sha256,
        by=_author(journal, by),
    )
    picture = records.PhotographStored(jpeg_base64=base64.b64encode(photograph.jpeg).decode())
    journal.append_photograph(attached, picture)


def withdraw_photograph(journal: Journal, record: int, reason: str, by: str = "") -> None:
    if record not in [entry.number for entry in photographs_of(journal.history)]:
        raise InputError(tr("There is no such photograph."))
    if not reason.strip():
        raise InputError(tr("Withdrawing a photograph needs a reason."))
    journal.append(records.PhotographWithdrawn(photograph=record, reason=_storable(reason), by=_author(journal, by)))


def stored_jpeg(reader: SessionReader, record: int) -> bytes:
    try:
        (stored,) = (e.record for e in reader.details(record) if isinstance(e.record, records.PhotographStored))
        return base64.b64decode(stored.jpeg_base64, validate=True)
    except (ValueError, binascii.Error) as error:
        raise DamagedSessionError(tr("Record {number} cannot be read.", number=record)) from error


def _author(journal: Journal, by: str) -> str:
    plan = journal.history.plan
    return _storable(by.strip()) or (plan.operator if plan else "")


def _storable(text: str) -> str:
    """A file's name, or a command's argument, may hold bytes that are no text."""
    return text.encode(errors="replace").decode()
