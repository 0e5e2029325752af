"""Everything that a run works with, and keeping it safe."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cached_property

from app.procedure.control import RunControl
from app.procedure.mover import Mover
from app.procedure.revising import record_setup
from app.session.journal import Journal, SessionWriteError
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.facts.base import SectionName
from compliance.facts.bench import Bench
from compliance.facts.job import Job
from compliance.facts.probe import Probe
from compliance.geometry.section import Section
from instruments.errors import InstrumentError, Stopped
from instruments.operator import Operator, Recover
from instruments.station import Station
from resources.text import tr


@dataclass(eq=False)
class Rig:
    bench: Bench
    sections: Mapping[SectionName, Section]
    station: Station
    operator: Operator
    control: RunControl = field(default_factory=RunControl)
    # The job that the operator last arranged things for, and whether they switched its RF on by hand.
    arranged: Job | None = None
    transmitting_by_hand: bool = False

    @property
    def probe(self) -> Probe:
        if self.bench.probe is None:
            raise InputError(tr("The bench has no probe certificate. Enter or load one first."))
        return self.bench.probe

    @cached_property
    def mover(self) -> Mover:
        return Mover(self.station.positioner, self.bench, self.probe, self.sections)

    @contextmanager
    def running(self, journal: Journal | None = None) -> Iterator[None]:
        """However the work inside ends, motion halts and RF goes off before anything else is done."""
        self.control.do("start")
        try:
            if self.station.stop.requested:
                # It came just as the last run ended, and left a feed hold behind.
                self.make_safe()
                self.station.stop.clear()
            self.control.checkpoint(lambda: None)
            yield
        except BaseException as error:
            self.make_safe()
            if journal is not None and isinstance(error, Stopped | KeyboardInterrupt):
                with suppress(SessionWriteError):
                    journal.append(records.RunEvent(event="stopped"))
            raise
        else:
            self._remind_of_rf()
        finally:
            self.arranged = None
            self.control.do("finish")

    def make_safe(self) -> None:
        for failure in self.station.make_safe():
            self.operator.alert(tr("RF MAY STILL BE ON. Switch it off by hand. {fault}", fault=failure))
        self._remind_of_rf()

    def recovering(self, journal: Journal, work: Callable[[], None]) -> None:
        """Try `work` again after each instrument fault, for as long as the operator asks."""
        while True:
            try:
                return work()
            except InstrumentError as fault:
                self.make_safe()
                self.station.close()
                journal.append(records.RunEvent(event="fault", detail=str(fault)))
                self.operator.carry_out(Recover(fault))

    def record_station(self, journal: Journal, section: SectionName) -> None:
        """Snapshot whatever the session does not yet know."""
        history = journal.history
        self.record_bench(journal)
        relief = self.sections[section].relief
        shells = [entry.record for entry in history.all(records.ShellRecorded) if entry.record.section == section]
        if not shells or shells[-1].relief != relief:
            journal.append(records.ShellRecorded(section=section, relief=relief))
        identified = records.InstrumentsIdentified(identities=dict(self.station.identities))
        if history.latest(records.InstrumentsIdentified) != identified:
            journal.append(identified)

    def record_bench(self, journal: Journal) -> None:
        record_setup(journal, self.bench, self.sections, None)

    def _remind_of_rf(self) -> None:
        if self.transmitting_by_hand:
            self.transmitting_by_hand = False
            self.operator.remind_of_rf()
