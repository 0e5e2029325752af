"""Simulated benches for tests."""

from contextlib import contextmanager
from dataclasses import dataclass, field

from app.bench.assembly import assemble
from app.bench.bench_file import bench_from
from app.procedure.measure import measure
from app.session.journal import Journal
from compliance.facts import records
from compliance.facts.job import Area
from compliance.schedule.jobs import fixed_area_job
from instruments.operator import Recover


@dataclass
class ObligingOperator:
    """Does all that is asked, and asks for a reconnection `retries` times."""

    retries: int = 0
    prompts: list = field(default_factory=list)
    alerts: list = field(default_factory=list)

    def carry_out(self, prompt):
        self.prompts.append(prompt)
        if isinstance(prompt, Recover):
            if not self.retries:
                raise prompt.fault
            self.retries -= 1

    def forward_power_w(self, job):
        raise AssertionError("the simulated hands read the meter")

    def remind_of_rf(self, roles):
        self.alerts.append("reminder")
        return False

    def alert(self, message):
        self.alerts.append(message)


@dataclass
class Bench:
    rig: object
    simulation: object
    journal: Journal
    operator: ObligingOperator

    @property
    def world(self):
        return self.simulation.world

    def measure(self, job):
        with self.rig.running(self.journal):
            return measure(self.rig, self.journal, job)


@contextmanager
def simulated(path, settings=None, true_field=None, operator=None, **options):
    operator = operator or ObligingOperator()
    assembly = assemble(bench_from(settings or {}), operator, **options)
    assembly.simulation.world.fixed_field = true_field
    open_journal = Journal.reopen if path.exists() else Journal.create
    with open_journal(path, assembly.rig.station.clock) as journal:
        journal.group_commits = True
        assembly.virtual_clock.skip_to(journal.last_time_s)
        yield Bench(assembly.rig, assembly.simulation, journal, operator)


def after_readings(bench, count, action):
    seen = []

    def listen(entry):
        if isinstance(entry.record, records.Reading):
            seen.append(entry)
            if len(seen) == count:
                action()

    bench.journal.listeners.append(listen)


def small_job(frequency_mhz=900, half_mm=30):
    return fixed_area_job(frequency_mhz, Area(x_mm=(-half_mm, half_mm), y_mm=(-half_mm, half_mm)))


STEADY = {"simulation": {"drift_percent_per_hour": 0}}
