"""A rig in the simulated lab, whose liquids and handset are those of whatever plan it is given."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field

from app.bench.field_files import FieldFiles
from app.procedure.rig import Rig
from app.session.journal import Journal
from compliance.facts import records
from compliance.facts.base import SectionName
from compliance.facts.job import Job, Signal
from compliance.facts.plan import Plan
from compliance.facts.simulated_lab import SimulatedLab
from compliance.history.index import History
from instruments.simulated.fields import TrueField
from instruments.simulated.handset import Handset
from instruments.simulated.truth import Truth
from instruments.simulated.world import World


@dataclass(eq=False)
class SimulatedRig(Rig):
    world: World = field(kw_only=True)
    _files: FieldFiles | None = field(default=None, init=False)

    def laid_out(self, job: Job, plan: Plan | None) -> Job:
        """Over the whole of a field file, and no further. A volume scan keeps its reference at the hot spot."""
        files = self._files_of(plan)
        if files is None or (filed := files.field_for(job.signal, job)) is None:
            return job
        reference_mm = job.reference_mm if job.volume else (sum(filed.area.x_mm) / 2, sum(filed.area.y_mm) / 2)
        changes = {"area": filed.area, "outline": None, "area_may_grow": False, "reference_mm": reference_mm}
        return job.model_copy(update=changes)

    def record_station(self, journal: Journal, section: SectionName) -> None:
        """A bench is assembled before its plan is known, so the world learns of it here, before each measurement."""
        super().record_station(journal, section)
        history = journal.history
        self.world.planned = history.plan.simulation if history.plan else SimulatedLab()
        self.world.liquid_checks = liquid_checks(history)
        self.world.planned_handset = self._handset_of(history.plan) if history.plan else Handset()

    def _handset_of(self, plan: Plan) -> Callable[[Signal, Job | None], TrueField]:
        built_in = Handset(self.world.truth.device or plan.device, plan.simulation.handset == "physical")
        files = self._files_of(plan)
        return lambda signal, job: (files.field_for(signal, job) if files and job else None) or built_in(signal, job)

    def _files_of(self, plan: Plan | None) -> FieldFiles | None:
        """A real probe reads a real handset."""
        if plan is None or not plan.simulation.fields or self.bench.readout.driver != "simulated":
            return None
        if self._files is None or self._files.plan != plan:
            self._files = FieldFiles(plan)
        return self._files


def truth_of(rig: Rig) -> Truth:
    return rig.world.truth if isinstance(rig, SimulatedRig) else Truth.of(rig.bench)


def liquid_checks(history: History) -> Counter[str]:
    """How often each liquid has been checked. What was typed of it plays no part."""
    return Counter(entry.record.liquid for entry in history.all(records.LiquidChecked))
