"""Scans that start from instruments as someone left them, and meet one seeded fault each."""

import random
from dataclasses import dataclass

import pytest

from compliance.facts import records
from compliance.facts.job import Signal
from instruments.errors import InstrumentError
from tests.support.benches import STEADY, ObligingOperator, simulated, small_job
from tests.support.fields import f3

KINDS = ("late", "malformed", "missing", "unplugged", "unplugged for good", "reset", "alarm")
ROLES = ("positioner", "readout", "device_control", "generator", "power_meter")
CALLS = (
    Signal(frequency_mhz=900, system="lte", band_number=8),
    Signal(frequency_mhz=1900, system="lte", band_number=39, duty_factor=0.633, frame_ms=10),
    Signal(frequency_mhz=897.6, system="wcdma", band_number=8),
    Signal(frequency_mhz=897.6, system="gsm", band_number=8, duty_factor=0.1205, frame_ms=120),
    Signal(frequency_mhz=897.6, system="gsm", band_number=8, duty_factor=0.482, frame_ms=120),
)
DIPOLE = Signal(frequency_mhz=900)
# The 10 g value of f3; and 20 dBm less the simulated cable's 0.3 dB.
TRUE_10G, FORWARD_W = 1.3851, 0.09333
_MESSAGES = {}


@dataclass
class FaultyLink:
    link: object
    dice: random.Random | None = None
    kind: str = ""
    countdown: int = -1
    upset: object = None
    held: bytes = b""
    refusals: int = 0
    spoil_reply: bool = False
    sent: list | None = None

    def open(self):
        if self.refusals:
            self.refusals -= 1
            raise OSError("no such device")
        self.link.open()

    def close(self):
        self.link.close()

    def write(self, data):
        self.countdown -= 1
        if self.countdown == 0:
            if self.kind.startswith("unplugged"):
                self.refusals = 10**9 if self.kind.endswith("good") else self.dice.randint(1, 2)
            elif self.kind in ("reset", "alarm"):
                self.upset()
            else:
                self.spoil_reply = True
        if self.refusals:
            raise OSError("input/output error")
        if self.sent is not None:
            self.sent.append(data)
        self.link.write(data)
        self.late_reply_due = bool(self.held)

    def read(self, timeout_s):
        # As from a serial instrument: a late reply comes ahead of the next one, even after reopening.
        if self.held and self.late_reply_due:
            data, self.held = self.held, b""
            return data
        data = self.link.read(timeout_s)
        if not (data and self.spoil_reply):
            return data
        self.spoil_reply = self.late_reply_due = False
        if self.kind == "late":
            self.held = data
        if self.kind != "malformed":
            return b""
        place = self.dice.randrange(len(data))
        return data[:place] + self.dice.choice([b"", b"\xfe", b"\n", b",", b"x"]) + data[place + 1 :]


def tapped(path, operator, contact_sensor=True):
    links = {}

    def tap(role, link):
        links[role] = FaultyLink(link)
        return links[role]

    settings = STEADY | {"positioner": {"contact_sensor": contact_sensor}}
    return links, simulated(path, settings, f3, operator, tap=tap)


def job_of(signal):
    purpose = {"purpose": "system_check"} if signal == DIPOLE else {}
    return small_job(signal.frequency_mhz, half_mm=15).model_copy(update={"signal": signal, **purpose})


def _upset(bench, role, kind, dice):
    device = bench.simulation.devices[role]
    if role == "positioner":
        return device.power_cycle if kind == "reset" else device.trip_limit
    alarms = {
        "readout": lambda: setattr(device._channels.get(101, device), "range_v", 1e-9),
        "device_control": lambda: device.drop_call(),
        "generator": lambda: device.receive(b"OUTP:STAT OFF\n"),
        "power_meter": lambda: device.leave_as_found(dice),
    }
    return alarms[role] if kind == "alarm" else device.reset


def _handset_meant_for(planned):
    """f3 if it sends what was planned, and otherwise in proportion to its mean power."""

    def handset(sent, _):
        share = sent.duty_factor / planned.duty_factor * 10 ** ((sent.power_dbm - planned.power_dbm) / 10)
        return lambda x, y, z: share * f3(x, y, z)

    return handset


def _undisturbed(folder, signal, contact_sensor):
    """How many messages each instrument gets, and the 10 g value, on a fresh bench without a fault."""
    if (signal, contact_sensor) not in _MESSAGES:
        links, opening = tapped(folder / f"undisturbed {len(_MESSAGES)}.sar", ObligingOperator(), contact_sensor)
        with opening as bench:
            sar_10g = bench.measure(job_of(signal)).result.sar_10g
        messages = {role: -1 - link.countdown for role, link in links.items()}
        _MESSAGES[signal, contact_sensor] = messages, sar_10g
    return _MESSAGES[signal, contact_sensor]


def scan_with_a_fault(folder, seed, role, kind):
    """Returns "value" or "stop". A wrong value, a blow to the shell or unannounced RF fails an assertion."""
    dice, operator, case = random.Random(seed), ObligingOperator(retries=4), (seed, role, kind)
    signal = DIPOLE if role in ("generator", "power_meter") else dice.choice(CALLS)
    # Touching takes time, and only the positioner's faults can fall into it.
    contact_sensor = role == "positioner"
    messages, dipoles_10g = _undisturbed(folder, signal, contact_sensor)
    links, opening = tapped(folder / f"{seed}.sar", operator, contact_sensor)
    with opening as bench:
        world, devices, link = bench.world, bench.simulation.devices, links[role]
        world.fixed_field, world.truth.handset = None, _handset_meant_for(signal)
        for device in devices.values():
            device.leave_as_found(dice)
        link.dice, link.kind, link.upset = dice, kind, _upset(bench, role, kind, dice)
        link.countdown = dice.randint(1, messages[role])
        try:
            result, outcome = bench.measure(job_of(signal)).result, "value"
            assert result.sar_10g == pytest.approx(dipoles_10g if signal == DIPOLE else TRUE_10G, rel=0.01), case
            assert abs(result.drift_percent) < 1, case
            if signal == DIPOLE:
                power_w = bench.journal.history.latest(records.ForwardPowerRead).power_w
                assert power_w == pytest.approx(FORWARD_W, rel=0.005), case
        except InstrumentError as fault:
            assert (fault.role, kind, bool(fault.cause and fault.cure)) == (role, "unplugged for good", True), case
            outcome = "stop"
        assert world.least_gap_mm > 0.3 and not world.probe_broken, (case, world.least_gap_mm)
        assert devices["generator"].peak_dbm <= bench.rig.bench.generator.highest_dbm, case
        if world.transmitting:
            assert role in ("device_control", "generator") and kind == "unplugged for good", case
            assert "RF MAY STILL BE ON" in operator.alerts[-1], case
            link.refusals = 0
            bench.rig.station.connect()
            assert not world.transmitting, case
    return outcome


def cases_of(batch):
    """Each kind of fault in each instrument, with its seed."""
    pairs = [(role, kind) for role in ROLES for kind in KINDS]
    return [(batch * 100 + place, role, kind) for place, (role, kind) in enumerate(pairs)]
