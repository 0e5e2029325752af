"""Plans: from a file, from an earlier test, or one of the examples."""

from pathlib import Path

from app.files.references import referenced
from app.files.settings import read_settings
from app.files.text import about_file
from app.session.reader import SessionReader
from compliance.basics.errors import InputError
from compliance.facts.plan import Plan
from compliance.facts.records import PlanRecorded
from resources import resource_path
from resources.text import tr


def example_plan(name: str = "handset") -> Plan:
    return read_settings(resource_path(f"examples/{name}.toml"), Plan)


def read_plan(path: Path) -> Plan:
    if path.suffix.lower() != ".sar":
        return _anchored(read_settings(path, Plan), path.resolve().parent)
    with SessionReader.open(path) as reader, about_file(path):
        recorded = reader.history.latest(PlanRecorded)
        if recorded is None:
            raise InputError(tr("This session holds no test."))
        return recorded.plan


def _anchored(plan: Plan, folder: Path) -> Plan:
    """With its field files' full paths, so that its session can be resumed from anywhere."""
    fields = tuple(
        each.model_copy(update={"file": str(referenced(folder, each.file))}) for each in plan.simulation.fields
    )
    return plan.model_copy(update={"simulation": plan.simulation.model_copy(update={"fields": fields})})
