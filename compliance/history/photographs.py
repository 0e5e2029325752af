"""A session's photographs, in the order and with the numbers of its report."""

from typing import get_args

from compliance.facts.records import Entry, PhotographAttached, PhotographSubject, PhotographWithdrawn
from compliance.history.index import History
from resources.text import tr


def photographs_of(history: History) -> list[Entry[PhotographAttached]]:
    """Those that were not withdrawn: the device's, then the set-up's, each in the order attached."""
    withdrawn = {entry.record.photograph for entry in history.all(PhotographWithdrawn)}
    standing = (entry for entry in history.all(PhotographAttached) if entry.number not in withdrawn)
    return sorted(standing, key=lambda entry: get_args(PhotographSubject).index(entry.record.subject))


def subject_name(subject: str) -> str:
    return tr("Device") if subject == "device" else tr("Test set-up")


def photograph_line(record: PhotographAttached | PhotographWithdrawn, history: History) -> str:
    """For the logbook."""
    if isinstance(record, PhotographAttached):
        return tr("Photograph attached: {caption}", caption=record.caption)
    captions = (each.record.caption for each in history.all(PhotographAttached) if each.number == record.photograph)
    return tr("Photograph “{caption}” withdrawn: {reason}", caption=next(captions, ""), reason=record.reason)
