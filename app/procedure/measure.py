"""One measurement, from placing the source to the recorded result."""

from collections.abc import Callable
from functools import partial
from typing import Literal

from app import __version__
from app.procedure.passes import PassTaker
from app.procedure.rf_ledger import SOURCES
from app.procedure.rig import Rig
from app.procedure.shell_finder import unsteady_shell
from app.procedure.touching import ShellMoved, Touching
from app.session.journal import Journal
from compliance.basics.errors import InputError
from compliance.dosimetry.probe_model import conversion_for
from compliance.facts import records
from compliance.facts.job import Job
from compliance.history.index import History
from compliance.measurement.attempt import Measurement
from compliance.measurement.procedure import next_pass, result_of
from compliance.measurement.reference import agrees_after_break, anchor_of
from compliance.measurement.scan import Request, Scan
from instruments.operator import Arrange, Transmit, source_role
from instruments.prompt_steps import selecting_steps
from instruments.roles import Source
from resources.text import tr

_MOST_ATTEMPTS = 4


def check_measurable(rig: Rig, job: Job) -> None:
    """Refuse, before anything moves or is written, a job that the probe or the alignment rules out."""
    if job.section not in rig.sections:
        raise InputError(tr("This bench has only a flat phantom (flat_only)."))
    conversion_for(rig.probe, job.signal.frequency_mhz)
    rig.mover.basin(job.section)


def measure(
    rig: Rig, journal: Journal, job: Job, after_waiting: Callable[[], None] = lambda: None, stay: bool = False
) -> Measurement:
    """If the journal ends in an interrupted measurement of this job, it is continued where that is safe.

    `after_waiting` is called after each prompt and pause, and may raise if something has expired meanwhile.
    With `stay` the probe is left in the liquid for another measurement, and the caller must `withdraw` it in the end.
    """
    job = rig.laid_out(job, journal.history.plan)
    check_measurable(rig, job)

    def attempt() -> None:
        if not any(_Attempt(rig, journal, job).run(after_waiting) for _ in range(_MOST_ATTEMPTS)):
            rig.mover.park()
            raise unsteady_shell(job.section)

    rig.recovering(journal, attempt)
    measurement = next(reversed(journal.history.measurements.values()))
    # Apart, so that a fault on the way out does not repeat a measurement that is already recorded.
    withdraw(rig, journal, stay)
    return measurement


def withdraw(rig: Rig, journal: Journal, stay: bool = False) -> None:
    """RF off; and unless it is to stay, the probe out of the liquid."""
    rig.recovering(journal, lambda: _withdraw(rig, stay))


def _ready(rig: Rig, *roles: str) -> None:
    rig.station.connect("positioner", "readout", *roles)
    if not rig.station.positioner.homed:
        rig.station.positioner.home()


def _withdraw(rig: Rig, stay: bool) -> None:
    _ready(rig)
    for role in tuple(rig.station.live_sources):
        rig.station.switch_off(role)
    rig.rf.in_use = ""
    rig.probe_stays = stay
    if not stay:
        rig.mover.park()


class _Attempt:
    def __init__(self, rig: Rig, journal: Journal, job: Job) -> None:
        self._rig, self._journal, self._job = rig, journal, job
        self._source_role = source_role(job)
        source: Source | None = getattr(rig.station, self._source_role)
        self._source = source if source and job.purpose != "ambient" and source.supports(job.signal) else None
        self._before: Job | None = None

    def run(self, after_waiting: Callable[[], None]) -> bool:
        """False if the measurement had to be abandoned, and must begin again."""
        rig, journal = self._rig, self._journal
        source_moved = self._prepare()
        after_waiting()
        measurement = self._open()
        scan = journal.scan(measurement)
        taker = PassTaker(rig, journal, measurement.number, scan, after_waiting)
        if rig.bench.positioner.can_touch:
            taker.touching = Touching(rig, journal, measurement, scan, source_moved)
        taker.zero()
        if not scan.passes[-1].readings:
            raise InputError(
                tr("The probe cannot reach the middle of the phantom. Check the alignment and the travel.")
            )
        if self._source is not None and self._source_role == "device_control":
            # The handset registers while the probe is on its way.
            rig.rf.asked_on(self._source_role, by_hand=False)
            self._source.begin(self._job.signal)
            taker.on_arrival = partial(self._switch_on, measurement)
        else:
            self._switch_on(measurement)
        after_waiting()
        taker.source = self._source
        try:
            if not self._still_agrees(scan, taker):
                return self._abandon(measurement, "reference_moved")
            while request := next_pass(scan):
                taker.take(request)
        except ShellMoved:
            return self._abandon(measurement, "shell_moved")
        result = result_of(scan)
        journal.append(
            records.MeasurementFinished(measurement=measurement.number, result=result, software_version=__version__)
        )
        return True

    def _abandon(self, measurement: Measurement, cause: Literal["reference_moved", "shell_moved"]) -> bool:
        self._journal.append(records.MeasurementAbandoned(measurement=measurement.number, cause=cause))
        self._switch_off()
        return False

    def _prepare(self) -> bool:
        """True if the source has been put in another place."""
        rig, job = self._rig, self._job
        roles = [self._source_role] if self._source else []
        if job.purpose == "ambient":
            roles = ["device_control", "generator"]
        # Connecting switches a source off, which the ambient scan and the zeroing rely on.
        _ready(rig, *roles, *(["power_meter"] if job.purpose == "system_check" else []))
        rig.station.readout.integrate_over(job.signal.frame_ms)
        moved = rig.arranged is None or rig.arranged.placement != job.placement
        path, left = self._journal.path, rig.left_arranged
        self._before = before = left[1] if left and left[0] == path else None
        by_hand = {*rig.rf.to_switch_off(), *([self._source_role] if self._source is None else [])}
        switch_off = tuple(role for role in SOURCES if role in by_hand)
        pour = bool(job.liquid) and (rig.liquid_in_doubt or _liquids_handled(self._journal.history) != {job.liquid})
        prompt = Arrange(job, before, pour, switch_off, self._journal.history.plan)
        needs_hands = moved or pour or switch_off or selecting_steps(job, before)
        stays, rig.probe_stays = rig.probe_stays, False
        if needs_hands or not stays:
            rig.mover.park()
        if needs_hands:
            # A stop at this prompt leaves it open how far the operator has got.
            if prompt.moves_source or selecting_steps(job, before):
                rig.left_arranged = None
            rig.liquid_in_doubt |= pour
            rig.operator.carry_out(prompt)
            rig.liquid_in_doubt &= not pour
            rig.rf.confirmed_off(switch_off)
        rig.station.on_arranged(job)
        rig.arranged, rig.left_arranged = job, (path, job)
        rig.record_station(self._journal, job.section)
        return moved

    def _open(self) -> Measurement:
        journal = self._journal
        interrupted = journal.history.interrupted
        if interrupted and journal.history.may_continue(interrupted, self._job):
            return interrupted
        if interrupted:
            journal.append(records.MeasurementAbandoned(measurement=interrupted.number, cause="setup_changed"))
        number = journal.append(records.MeasurementStarted(job=self._job)).number
        return journal.history.measurements[number]

    def _switch_on(self, measurement: Measurement) -> None:
        rig, job = self._rig, self._job
        meter = rig.station.power_meter
        if job.purpose == "ambient":
            return
        if job.purpose == "system_check" and meter is not None:
            meter.zero()
        rig.rf.asked_on(self._source_role, by_hand=self._source is None)
        if self._source is None:
            rig.operator.carry_out(Transmit(job, self._before))
        else:
            self._source.switch_on(job.signal)
        rig.rf.came_on(self._source_role, by_hand=self._source is None)
        if job.purpose == "system_check":
            power_w = meter.forward_power_w(job.signal.frequency_mhz) if meter else rig.operator.forward_power_w(job)
            self._journal.append(records.ForwardPowerRead(measurement=measurement.number, power_w=power_w))

    def _switch_off(self) -> None:
        self._rig.rf.in_use = ""
        if self._source is not None:
            self._rig.station.switch_off(self._source_role)

    def _still_agrees(self, scan: Scan, taker: PassTaker) -> bool:
        """Readings from before a break count only if the reference point reads as it did then."""
        anchor = anchor_of(scan)
        if anchor is None:
            return True
        # Without a field, nothing shows that the source was on before the break.
        telling = scan.field_found
        taker.take(Request("recheck", sensors_mm=anchor.sensor_mm[None]))
        return telling and agrees_after_break(scan)


def _liquids_handled(history: History) -> set[str]:
    """Those that may be in the phantom: the last one measured in or poured, and any that was checked since."""
    measured = ((number, each.job.liquid) for number, each in reversed(history.measurements.items()))
    poured = ((entry.number, entry.record.liquid) for entry in reversed(history.all(records.RoomRecorded)))
    since, last = max(next((event for event in events if event[1]), (0, "")) for events in (measured, poured))
    checked = {entry.record.liquid for entry in history.all(records.LiquidChecked) if entry.number > since}
    return {*checked, last} - {""}
