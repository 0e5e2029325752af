"""What is true in the simulated lab, whatever is typed."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Self

from compliance.basics.arrays import UP
from compliance.facts.bands import Mode
from compliance.facts.base import Pair, SectionName
from compliance.facts.bench import Bench
from compliance.facts.job import Dielectric, Job, Signal
from compliance.facts.plan import Device, Plan
from compliance.facts.probe import Probe
from compliance.facts.room import Room
from compliance.facts.simulated_lab import SimulatedLab, SimulatedLiquid
from compliance.geometry.frame import Frame
from compliance.rules.liquid import target
from instruments.clock import LabClock, VirtualClock
from instruments.simulated.equipment import simulated_probe, true_frames
from instruments.simulated.fields import TrueField

_USUAL_LIQUID = SimulatedLiquid(name="usual")


@dataclass(frozen=True)
class TrueLiquid:
    # Deviations from Table 2.
    permittivity_percent: float = 0
    conductivity_percent: float = 0
    # None: as warm as the lab's other liquids.
    temperature_c: float | None = None

    @classmethod
    def planned(cls, lab: SimulatedLab, name: str, checks: int = 1) -> Self:
        """From its second check on, it has changed a little. With field files, one not named stays on target."""
        named = next((liquid for liquid in lab.liquids if liquid.name == name), None)
        if named is None and lab.fields:
            return cls()
        liquid = named or _USUAL_LIQUID
        change_percent = liquid.change_percent * (1 + liquid.conductivity_percent / 100) if checks > 1 else 0
        return cls(liquid.permittivity_percent, liquid.conductivity_percent + change_percent)

    def at(self, frequency_mhz: float) -> Dielectric:
        """To the digits that a dielectric kit shows."""
        usual = target(frequency_mhz)
        return Dielectric(
            permittivity=round(usual.permittivity * (1 + self.permittivity_percent / 100), 3),
            conductivity_s_per_m=round(usual.conductivity_s_per_m * (1 + self.conductivity_percent / 100), 4),
        )


@dataclass(eq=False)
class Truth:
    """Any of it may be changed at any moment, and one truth may serve bench after bench.

    A liquid, mode, device, handset or room that it does not name is as the session's plan says.
    """

    # The one that is mounted.
    probe: Probe
    # Where each section lies on the machine.
    frames: dict[SectionName, Frame]
    pivot_mm: float
    coupling_db: float
    # Of the coaxial probe.
    radii_mm: Pair
    liquid_temperature_c: float
    probe_gain_percent: float = 0
    shell_sag_mm: float = 0
    # Of the SAR that the usual dipoles should give.
    dipole_share: float = 0.985
    ambient_w_per_kg: float = 0
    room: Room | None = None
    device: Device | None = None
    liquids: dict[str, TrueLiquid] = field(default_factory=dict)
    # By the band's name and the mode's.
    modes: dict[tuple[str, str], Mode] = field(default_factory=dict)
    # The handset's SAR in liquid that is on target, given the signal that it truly sends and where it is put.
    handset: Callable[[Signal, Job | None], TrueField] | None = None
    clock: VirtualClock = field(default_factory=LabClock)

    @classmethod
    def of(cls, bench: Bench, plan: Plan | None = None) -> Self:
        """The lab that these describe without a mistake, but for what their `[simulation]` says."""
        truth = cls(
            bench.probe or simulated_probe(),
            true_frames(bench.shell),
            bench.positioner.pivot_mm,
            bench.power_meter.coupling_db,
            bench.analyser.radii_mm,
            bench.simulation.liquid_temperature_c,
            bench.simulation.probe_gain_percent,
            bench.simulation.shell_sag_mm,
        )
        for section in truth.frames:
            truth.raise_section(section, -bench.simulation.shell_error_mm)
        if plan is not None:
            truth.room, truth.device = plan.simulation.room, plan.device
            truth.liquids = {name: TrueLiquid.planned(plan.simulation, name) for name in plan.liquids}
            truth.modes = {(band.name, mode.name): mode for band in plan.bands for mode in band.modes}
        return truth

    def raise_section(self, section: SectionName, by_mm: float) -> None:
        frame = self.frames[section]
        self.frames[section] = Frame(frame.origin_mm + by_mm * UP, frame.axes)

    def liquid(self, name: str, lab: SimulatedLab, checks: int) -> TrueLiquid:
        """A measurement that names no liquid is made in one that is on target."""
        return self.liquids.get(name) or (TrueLiquid.planned(lab, name, checks) if name else TrueLiquid())

    def temperature_of(self, liquid: str) -> float:
        own = self.liquids.get(liquid)
        return self.liquid_temperature_c if own is None or own.temperature_c is None else own.temperature_c

    def sent(self, asked: Signal) -> Signal:
        """What the handset sends when it is put in this band and mode."""
        if (mode := self.modes.get((asked.band, asked.mode))) is None:
            return asked
        true: dict[str, object] = {"duty_factor": mode.duty, "frame_ms": mode.frame_ms, "power_dbm": mode.power_dbm}
        return asked.model_copy(update=true | {"transmit_antenna": mode.transmit_antenna})
