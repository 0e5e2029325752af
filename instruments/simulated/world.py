"""The physics behind the simulated instruments. Only they, and the simulated operator's hands, touch it."""

import math
import random
from collections import Counter
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise

import numpy as np

from compliance.basics.arrays import floats, triple
from compliance.dielectric.medium import DENSITY_KG_PER_M3
from compliance.facts.base import Triple
from compliance.facts.bench import Bench
from compliance.facts.job import Job, Signal
from compliance.facts.probe import Conversion, Probe
from compliance.facts.simulated_lab import SimulatedLab
from compliance.motion.clearance import Pose
from compliance.rules.liquid import delta_sar_percent, target
from instruments.kinematics import Joints, pose_of, tip_and_direction
from instruments.simulated.fields import TrueField, dipole_field
from instruments.simulated.handset import Handset
from instruments.simulated.phantom import Phantom
from instruments.simulated.truth import TrueLiquid, Truth

_OFFSETS_V = (14e-6, -9e-6, 21e-6)
# How the field's power falls on the three dipoles.
_SHARES = (0.52, 0.37, 0.11)
# The tip's casing gives this much before it cracks.
_GIVE_MM = 0.2
_AMPLE_GAP_MM = 1.0
_PATH_STEP_MM = 1.5
_CONTACT_STEP_MM = 0.002


class World:
    def __init__(self, bench: Bench, truth: Truth, phantom: Phantom) -> None:
        self.truth = truth
        self.clock = truth.clock
        self.phantom = phantom
        self.settings = bench.simulation
        # For the liquids that the truth does not name: the plan's, and how often each has been checked.
        self.planned = SimulatedLab()
        self.planned_handset: Callable[[Signal, Job | None], TrueField] = Handset()
        self.liquid_checks: Counter[str] = Counter()
        self._random = random.Random(bench.simulation.seed)
        self._joints: Joints = bench.positioner.travel_high_mm
        # Given when the positioner is a real one.
        self.locate_probe: Callable[[], Pose] | None = None
        self.touching = False
        self.probe_broken = False
        # Of every move but those that seek contact, which are counted instead. Ample gaps are not told apart.
        self.least_gap_mm = _AMPLE_GAP_MM
        self.touches = 0
        # The contact that is being sought, until the probe has come away from it.
        self._sought: Joints | None = None
        # The path under way as it was last asked about, and whether it was free.
        self._judged: tuple[list[Joints], bool] = [], False
        # In place of the built-in handset's.
        self.fixed_field: TrueField | None = None
        self.forward_power_w = 0.0
        self.job: Job | None = None
        self._conversion: tuple[Probe, float, Conversion | None] | None = None
        self._emission: tuple[Signal, TrueField, float] | None = None

    @property
    def transmitting(self) -> bool:
        return self._emission is not None

    def transmit(self, signal: Signal) -> None:
        """The handset, where it has been placed."""
        field = self.fixed_field or (self.truth.handset or self.planned_handset)(signal, self.job)
        # A handset from field files is as it stands, however long it has been on.
        self._emission = signal, field, math.inf if self.planned.fields else self.clock.ticks_s()

    def feed_dipole(self, frequency_mhz: float, power_w: float) -> None:
        self.forward_power_w = power_w
        field = dipole_field(frequency_mhz, power_w * self.truth.dipole_share)
        self._emission = Signal(frequency_mhz=frequency_mhz), field, self.clock.ticks_s()

    def fall_silent(self) -> None:
        self._emission, self.forward_power_w = None, 0.0

    def arrange(self, job: Job) -> None:
        self.job = job

    def is_free(self, path: list[Joints]) -> bool:
        """Of the path that is about to be finished. True only if it surely keeps an ample gap."""
        if path != self._judged[0]:
            least_mm = max(self.least_gap_mm, _GIVE_MM)
            self._judged = path, self._sought is None and self.phantom.surely_clears(path, least_mm)
        return self._judged[1]

    def probe_moved(self, path: list[Joints]) -> None:
        free = self.is_free(path)
        self._joints, self._judged = path[-1], ([], False)
        if free:
            self.touching = False
            return
        passed = []
        for start, end in pairwise(path):
            steps = int(math.dist(start, end) / self._path_step_mm(start, end)) + 1
            first = floats(start)
            passed += [first + np.arange(1, steps)[:, None] * ((end - first) / steps), floats([end])]
        gaps_mm = self.phantom.gap_mm(pose_of(np.concatenate(passed), self.truth.pivot_mm))
        self.touching = bool(gaps_mm[-1] <= 0)
        if self._sought is not None and self.touching:
            self.probe_broken |= math.dist(path[-1], self._sought) > _GIVE_MM
        elif self._sought is None:
            self.least_gap_mm = min(self.least_gap_mm, float(gaps_mm.min()))
            self.probe_broken |= self.least_gap_mm < -_GIVE_MM
        elif path[-1][2] > path[0][2]:
            self._sought = None

    def share_to_contact(self, start: Joints, end: Joints) -> float | None:
        low, high = 0.0, 1.0
        while (high - low) * math.dist(start, end) > _CONTACT_STEP_MM:
            shares = np.linspace(low, high, 20)
            joints = floats(start) + shares[:, None] * (floats(end) - start)
            touching = self.phantom.gap_mm(pose_of(joints, self.truth.pivot_mm)) <= 0
            if not touching.any():
                return None
            low, high = float(shares[max(int(touching.argmax()) - 1, 0)]), float(shares[touching.argmax()])
        self._sought = tuple((floats(start) + high * (floats(end) - start)).tolist())
        self.touches += 1
        return high

    def temperature_c(self) -> float:
        swing_c = 0.15 * math.sin(self.clock.now_s() / 5000)
        steady_c = self.truth.temperature_of(self.job.liquid if self.job else "")
        return round(steady_c + swing_c + self._random.gauss(0, 0.005), 3)

    def diode_volts(self, integration_s: float) -> list[float]:
        """The probe's equations run backwards, with offsets and noise."""
        if self.probe_broken:
            return [math.inf] * 3
        noise_v = self.settings.noise_uv * 1e-6 * math.sqrt(0.02 / integration_s)
        return [
            volts + offset_v + self._random.gauss(0, noise_v)
            for volts, offset_v in zip(self._signal_volts(integration_s), _OFFSETS_V, strict=True)
        ]

    def _signal_volts(self, integration_s: float) -> list[float]:
        job, probe = self.job, self.truth.probe
        signal = self._emission[0] if self._emission else job.signal if job else None
        conversion = self._conversion_at(signal.frequency_mhz) if signal else None
        if job is None or signal is None or conversion is None:
            return [0.0] * 3
        liquid = self.truth.liquid(job.liquid, self.planned, self.liquid_checks[job.liquid])
        conductivity_s_per_m, liquid_effect = _in_liquid(liquid, signal.frequency_mhz)
        sar, gap_mm = self._sar_at_sensor(job, liquid_effect)
        sar *= 1 + self.truth.probe_gain_percent / 100
        sar *= 1 + conversion.boundary_alpha * math.exp(-max(gap_mm, 0) / conversion.boundary_depth_mm)
        sar *= 1 + self._random.gauss(0, self.settings.noise_percent / 100)
        field_squared = max(sar, 0) * DENSITY_KG_PER_M3 / conductivity_s_per_m
        volts = []
        for share, norm_uv, conv_f, dcp_mv in zip(_SHARES, probe.norm_uv, conversion.conv_f, probe.dcp_mv, strict=True):
            linear_v, knee_v = share * field_squared * norm_uv * 1e-6 * conv_f, dcp_mv * 1e-3 * signal.duty_factor
            compressed_v = 2 * linear_v / (1 + math.sqrt(1 + 4 * linear_v / knee_v))
            volts.append(compressed_v * self._share_of_bursts(signal, integration_s))
        return volts

    def _conversion_at(self, frequency_mhz: float) -> Conversion | None:
        """Looking it up for every reading would be slow."""
        probe, last = self.truth.probe, self._conversion
        if last is None or last[0] is not probe or last[1] != frequency_mhz:
            last = self._conversion = probe, frequency_mhz, probe.conversion_at(frequency_mhz)
        return last[2]

    def _sar_at_sensor(self, job: Job, liquid_effect: float) -> tuple[float, float]:
        """True SAR, and the tip's distance from the shell."""
        section, offset_mm = self.phantom.sections[job.section], self.truth.probe.sensor_offset_mm
        (x_mm, y_mm, z_mm), (i, j, k) = self._tip_and_direction()
        sensor_mm = self.phantom.point_from_machine(
            job.section, x_mm + offset_mm * i, y_mm + offset_mm * j, z_mm + offset_mm * k
        )
        height_mm, slope_x, slope_y = section.surface.height_and_slopes_at(*sensor_mm[:2])
        stretch = math.sqrt(1 + slope_x**2 + slope_y**2)
        depth_mm = (sensor_mm[2] - height_mm) / stretch
        sar = self.truth.ambient_w_per_kg if depth_mm < 50 else 0.0
        if self._emission is not None:
            _, field, started_s = self._emission
            x_mm, y_mm = sensor_mm[0] + depth_mm * slope_x / stretch, sensor_mm[1] + depth_mm * slope_y / stretch
            drift = self.settings.drift_percent_per_hour / 100 * max(self.clock.ticks_s() - started_s, 0) / 3600
            # A field takes plain numbers as well as arrays, and is quicker with them.
            true_sar = float(field(x_mm, y_mm, depth_mm))  # type: ignore[arg-type]
            sar += true_sar * max(1 + drift, 0) * liquid_effect
        return sar, depth_mm - offset_mm

    def _tip_and_direction(self) -> tuple[Triple, Triple]:
        if self.locate_probe is None:
            return tip_and_direction(self._joints, self.truth.pivot_mm)
        pose = self.locate_probe()
        return triple(pose.tip_mm), triple(pose.direction)

    def _share_of_bursts(self, signal: Signal, integration_s: float) -> float:
        """An integration that is not whole frames catches too many bursts or too few."""
        if signal.frame_ms is None:
            return 1.0
        frames, duty = integration_s * 1000 / signal.frame_ms, signal.duty_factor
        start = self._random.random()
        caught = [math.floor(at) * duty + min(at % 1, duty) for at in (start, start + frames)]
        return (caught[1] - caught[0]) / (frames * duty)

    def _path_step_mm(self, start: Joints, end: Joints) -> float:
        """Straight up and down, nothing can lie between the ends."""
        return math.inf if start[:2] == end[:2] and start[3:] == end[3:] else _PATH_STEP_MM


@lru_cache(maxsize=8)
def _in_liquid(liquid: TrueLiquid, frequency_mhz: float) -> tuple[float, float]:
    """Its conductivity in S/m, and its effect on SAR: a liquid off its target absorbs as 3(1)c says it does."""
    usual, own = target(frequency_mhz), liquid.at(frequency_mhz)
    permittivity_percent = 100 * (own.permittivity / usual.permittivity - 1)
    conductivity_percent = 100 * (own.conductivity_s_per_m / usual.conductivity_s_per_m - 1)
    more_percent = delta_sar_percent(frequency_mhz, permittivity_percent, conductivity_percent)
    return own.conductivity_s_per_m, max(1 + more_percent / 100, 0.1)
