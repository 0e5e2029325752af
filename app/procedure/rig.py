"""Everything that a run works with, and keeping it safe."""

import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path

from app.procedure.control import RunControl
from app.procedure.mover import Mover
from app.procedure.revising import record_setup
from app.procedure.rf_ledger import RfLedger
from app.session.journal import Journal, SessionWriteError
from app.system.interrupts import undisturbed
from app.system.sleep import staying_awake
from app.system.windows import before_console_ends
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.facts.base import SectionName
from compliance.facts.bench import Bench
from compliance.facts.job import Job
from compliance.facts.plan import Plan
from compliance.facts.probe import Probe
from compliance.geometry.section import Section
from instruments.clock import SystemClock
from instruments.errors import InstrumentError, Stopped
from instruments.operator import Operator, Recover
from instruments.station import Station
from resources.text import tr

# Windows allows about 5 s after a console is closed.
_LAST_MOMENTS_S = 4.0


@dataclass(eq=False)
class Rig:
    bench: Bench
    sections: Mapping[SectionName, Section]
    station: Station
    operator: Operator
    control: RunControl = field(default_factory=RunControl)
    # The job that the operator has arranged things for in this run.
    arranged: Job | None = None
    # The same, kept from one run of a session to the next. It spares words, never a prompt.
    left_arranged: tuple[Path, Job] | None = None
    # A prompt to change the liquid was left unanswered, so either may be in the phantom.
    liquid_in_doubt: bool = False
    # The sections that have been found by touch since the bench was last left alone.
    approached: set[SectionName] = field(default_factory=set)
    # A measurement has ended in good order, and left the probe in the liquid for the next.
    probe_stays: bool = False

    def __post_init__(self) -> None:
        self.rf = RfLedger(self.bench, self.station)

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
        """However the work inside ends, halting motion and switching RF off come before anything else."""
        # A virtual clock means that nothing real is attached.
        awake = staying_awake() if journal and isinstance(self.station.clock, SystemClock) else nullcontext()
        ended = threading.Event()
        try:
            with before_console_ends(partial(self._stop_and_await, ended)), awake, self._ending_safely(journal):
                yield
        finally:
            ended.set()

    def _stop_and_await(self, ended: threading.Event) -> None:
        """From another thread, when the process is about to be ended. The working one may be stuck at a prompt."""
        self.control.do("stop")
        self.station.emergency_stop()
        ended.wait(_LAST_MOMENTS_S)

    @contextmanager
    def _ending_safely(self, journal: Journal | None) -> Iterator[None]:
        self.control.do("start")
        try:
            if self.station.stop.requested:
                # It came just as the last run ended, and left a feed hold behind.
                self.make_safe()
                self.station.stop.clear()
            self.control.checkpoint(lambda: None)
            yield
        except BaseException as error:
            with undisturbed():
                self.make_safe()
                if journal is not None and isinstance(error, Stopped | KeyboardInterrupt):
                    with suppress(SessionWriteError):
                        journal.append(records.RunEvent(event="stopped"))
            raise
        else:
            self._remind_of_rf()
        finally:
            self.arranged, self.probe_stays = None, False
            self.approached.clear()
            self.control.do("finish")

    def make_safe(self) -> None:
        self.approached.clear()
        self.probe_stays = False
        self.rf.in_use = ""
        with undisturbed():
            hazards = self.station.make_safe()
            alerts = [tr("RF MAY STILL BE ON. Switch it off by hand. {fault}", fault=f) for f in hazards.radiating]
            alerts += [
                tr("THE PROBE MAY STILL BE MOVING. Keep clear, or use the emergency stop. {fault}", fault=fault)
                for fault in hazards.moving
            ]
            if alerts:
                # As one, since the window shows only the latest.
                self.operator.alert("\n".join(alerts))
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

    def laid_out(self, job: Job, plan: Plan | None) -> Job:
        """The job as this bench scans it. Only a bench that supplies its own source knows better than the plan."""
        return job

    def record_station(self, journal: Journal, section: SectionName) -> None:
        """Snapshot whatever the session does not yet know."""
        history = journal.history
        self.record_bench(journal)
        relief = self.sections[section].relief
        shells = [entry.record for entry in history.all(records.ShellRecorded) if entry.record.section == section]
        if not shells or shells[-1].relief != relief:
            journal.append(records.ShellRecorded(section=section, relief=relief))
        identified = records.InstrumentsIdentified(
            identities=dict(self.station.identities), settings={"positioner": dict(self.station.positioner.settings)}
        )
        if history.latest(records.InstrumentsIdentified) != identified:
            journal.append(identified)

    def record_bench(self, journal: Journal) -> None:
        record_setup(journal, self.bench, self.sections, None)

    def _remind_of_rf(self) -> None:
        self.rf.in_use = ""
        if (roles := self.rf.left_on_by_hand) and self.operator.remind_of_rf(roles):
            self.rf.confirmed_off(roles)
