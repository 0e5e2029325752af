"""What a session needs in order to be continued."""

from pathlib import Path

from app.files.text import FileError, about_file
from app.session.chain import require_intact
from app.session.database import EmptySessionError
from app.session.reader import SessionReader
from compliance.basics.errors import InputError
from compliance.facts.bench import Bench
from compliance.facts.plan import Plan
from compliance.facts.records import PlanRecorded
from resources.text import tr


def recorded_setup(path: Path) -> tuple[Bench | None, Plan | None]:
    """Both are None if the program died before its first record."""
    with about_file(path):
        try:
            with SessionReader.open(path) as reader:
                history = reader.history
        except FileError as error:
            if isinstance(error.__cause__, EmptySessionError):
                return None, None
            raise
        require_intact(path)
        recorded = history.latest(PlanRecorded)
        if recorded is None and history.measurements:
            raise InputError(tr("This session holds no test."))
        return history.bench, recorded.plan if recorded else None
