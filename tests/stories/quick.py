"""The quick path: a pass's readings come from the simulated world itself, with no driver, wire or route between."""

from contextlib import contextmanager
from unittest.mock import patch

import numpy as np

from app.procedure.passes import AVERAGES, PassTaker
from compliance.basics.arrays import triple
from compliance.facts import records
from instruments.readout import integration_s
from instruments.simulated.world import World
from tests.stories import memo

# About what the simulated bench takes.
_READING_S = 0.6


class _Absent:
    """In place of the positioner and the readout."""

    connected = homed = True
    settings = ()

    def reaches(self, poses):
        return np.ones(len(poses), dtype=bool)

    def _nothing(self, *_):
        pass

    integrate_over = hold = halt = close = _nothing


def without_drivers(rig):
    rig.station.positioner = rig.station.readout = _Absent()
    rig.mover.park = lambda: None


class _QuickTaker(PassTaker):
    def take(self, request):
        world, job = self._rig.world, self._scan.setting.job
        started, readings = memo.remembered(self._key(request), lambda: self._read(request))
        temperature_c = world.truth.temperature_of(job.liquid)
        self._record(started)
        for reading in memo.remembered((id(readings), temperature_c), lambda: _at(temperature_c, readings)):
            world.clock.sleep(_READING_S)
            self._record(reading)

    def _key(self, request):
        """What was typed, what has been read, and what is true."""
        world, job = self._rig.world, self._scan.setting.job
        truth, signal = world.truth, world.truth.sent(job.signal)
        misplaced_mm = self._rig.mover.basin(job.section).frame.origin_mm - truth.frames[job.section].origin_mm
        source = truth.handset(signal, job) if job.condition else (truth.dipole_share, world.forward_power_w)
        return (
            (request.role, request.group, request.grid, None if request.grid else request.sensors_mm.tobytes()),
            memo.scan_key(self._scan),
            memo.probe_key(truth.probe, signal.frequency_mhz),
            truth.liquids[job.liquid].at(signal.frequency_mhz) if job.liquid else None,
            (triple(misplaced_mm.round(4)), truth.probe_gain_percent, truth.shell_sag_mm, truth.ambient_w_per_kg),
            (source, signal.duty_factor, signal.frame_ms) if world.transmitting else None,
        )

    def _read(self, request):
        rig, setting = self._rig, self._scan.setting
        job, world = setting.job, self._noise_of_its_own(request)
        poses, reachable = rig.mover.aim(job.section, *self._wanted(request), setting.rule.probe_angle_deg)
        poses, readings = poses[reachable], []
        seconds = AVERAGES.get(request.role, 1) * integration_s(job.signal.frame_ms, rig.bench.readout.mains_hz)
        on_machine = rig.mover.basin(job.section).to_machine(poses)
        sensors_mm = (poses.tip_mm + setting.probe.sensor_offset_mm * poses.direction).round(4)
        for place in range(len(poses)):
            world.locate_probe = lambda place=place: on_machine[place]
            volts = tuple(float(f"{each:.8e}") for each in world.diode_volts(seconds))
            readings.append((triple(sensors_mm[place]), triple(poses.direction[place].round(6)), volts))
        counts = {"planned": len(poses), "unreachable": int((~reachable).sum())}
        return records.PassStarted(role=request.role, group=request.group, grid=request.grid, **counts), readings

    def _noise_of_its_own(self, request):
        """A copy of the world whose noise depends on the pass alone, so that no story depends on those before it."""
        rig, job = self._rig, self._scan.setting.job
        seed = 1000 * request.group + sum(request.role.encode())
        bench = rig.bench.model_copy(update={"simulation": rig.bench.simulation.model_copy(update={"seed": seed})})
        world = World(bench, rig.world.truth, rig.world.phantom)
        world.arrange(job)
        if rig.world.transmitting and job.condition:
            world.transmit(world.truth.sent(job.signal))
        elif rig.world.transmitting:
            world.feed_dipole(job.signal.frequency_mhz, rig.world.forward_power_w)
        return world


def _at(temperature_c, readings):
    return [
        records.Reading(sensor_mm=sensor_mm, direction=direction, volts=volts, temperature_c=temperature_c)
        for sensor_mm, direction, volts in readings
    ]


@contextmanager
def quick_path():
    with memo.remembering(), patch("app.procedure.measure.PassTaker", _QuickTaker):
        yield
