"""Which of some sessions a supervisor has sent back, without reading them whole."""

from collections.abc import Iterable
from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple

from app.session import database
from compliance.facts.records import ReviewSigned

_LAST_DECISION = "SELECT body FROM records WHERE scope IS NULL AND kind = 'review' ORDER BY number DESC LIMIT 1"
_LAST_WORK = "SELECT kind FROM records WHERE kind NOT IN ('clock', 'rules', 'verdict') ORDER BY number DESC LIMIT 1"


class Rejection(NamedTuple):
    decision: ReviewSigned
    worked_on: bool


def standing_rejections(paths: Iterable[Path]) -> dict[Path, Rejection]:
    """A rejection stands until the next decision. A file that cannot be read is reported when it is opened."""
    found = {}
    for path in paths:
        with suppress(ValueError, TypeError, OSError):
            with database.reading(path), closing(database.connect_to_read(path)) as connection:
                last = connection.execute(_LAST_DECISION).fetchone()
                worked_on = last is not None and connection.execute(_LAST_WORK).fetchone()[0] != "review"
            if last and (decision := ReviewSigned.model_validate_json(last[0])).decision == "rejected":
                found[path] = Rejection(decision, worked_on)
    return found
