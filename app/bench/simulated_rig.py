"""A rig in the simulated lab, whose liquids are those of whatever plan it is given."""

from collections import Counter
from dataclasses import dataclass, field

from app.procedure.rig import Rig
from app.session.journal import Journal
from compliance.facts import records
from compliance.facts.base import SectionName
from compliance.facts.simulated_lab import SimulatedLab
from compliance.history.index import History
from instruments.simulated.truth import Truth
from instruments.simulated.world import World


@dataclass(eq=False)
class SimulatedRig(Rig):
    world: World = field(kw_only=True)

    def record_station(self, journal: Journal, section: SectionName) -> None:
        """A bench is assembled before its plan is known, so the world learns of it here, before each measurement."""
        super().record_station(journal, section)
        history = journal.history
        self.world.planned = history.plan.simulation if history.plan else SimulatedLab()
        self.world.liquid_checks = liquid_checks(history)


def truth_of(rig: Rig) -> Truth:
    return rig.world.truth if isinstance(rig, SimulatedRig) else Truth.of(rig.bench)


def liquid_checks(history: History) -> Counter[str]:
    """How often each liquid has been checked. What was typed of it plays no part."""
    return Counter(entry.record.liquid for entry in history.all(records.LiquidChecked))
