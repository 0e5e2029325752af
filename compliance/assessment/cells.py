"""The measurements that a plan can call for, and the jobs that make them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import get_args

from compliance.facts.base import Antenna, Position, Side
from compliance.facts.bench import Bench, Dipole
from compliance.facts.job import Area, Condition, Dielectric, Job, Signal
from compliance.facts.plan import Band, Plan
from compliance.liquid_targets import target
from compliance.measurement.single import AREA_MARGIN_MM
from compliance.names import condition_name

_DIPOLE_AREA = Area(x_mm=(-20, 20), y_mm=(-30, 30))
# Between the ear and the cheek, where handsets peak.
_AMBIENT_PLACE_MM = (0.0, -30.0)


@dataclass(frozen=True)
class Cell:
    band: str
    mode: str
    frequency_mhz: float
    condition: Condition

    @classmethod
    def of(cls, job: Job) -> "Cell | None":
        signal = job.signal
        return cls(signal.band, signal.mode, signal.frequency_mhz, job.condition) if job.condition else None

    @property
    def family(self) -> tuple[str, str, str, str]:
        """Decision on 4(2)c: "highest" is taken within each band, mode, state and antenna state."""
        return self.band, self.mode, self.condition.state, self.condition.antenna

    @property
    def name(self) -> str:
        return f"{self.band} {self.mode} {self.frequency_mhz:g} MHz · {condition_name(self.condition)}"


def conditions_of(plan: Plan, states: list[str]) -> list[Condition]:
    """In the order that changes the hardest thing least often: side, position, state, antenna."""
    antennas: tuple[Antenna, ...] = ("extended", "retracted") if plan.device.retractable_antenna else ("fixed",)
    return [
        Condition(side=side, position=position, state=state, antenna=antenna)
        for side, position, state, antenna in product(get_args(Side), get_args(Position), states, antennas)
    ]


def centre_cells(plan: Plan, states: list[str]) -> Iterator[Cell]:
    """4(2)b and d."""
    for condition, band in product(conditions_of(plan, states), plan.bands):
        for mode in band.modes:
            yield Cell(band.name, mode.name, band.channels.centre_mhz, condition)


def dipole_for(band: Band, bench: Bench) -> Dipole | None:
    centre_mhz = band.channels.centre_mhz
    reach_mhz = centre_mhz * bench.practice.dipole_offset_percent / 100
    near = [
        d for d in bench.dipoles if abs(d.frequency_mhz - centre_mhz) <= reach_mhz and 300 <= d.frequency_mhz <= 6000
    ]
    return min(near, key=lambda dipole: abs(dipole.frequency_mhz - centre_mhz), default=None)


def frequencies_of(plan: Plan, bench: Bench, liquid: str | None = None) -> list[float]:
    """Every frequency that may be measured, the dipoles' included."""
    bands = [band for band in plan.bands if liquid in (None, band.liquid)]
    dipoles_mhz = {dipole.frequency_mhz for band in bands if (dipole := dipole_for(band, bench))}
    return sorted(dipoles_mhz.union(*(band.channels.all_mhz for band in bands)))


def signal_of(plan: Plan, cell: Cell) -> Signal | None:
    """None for a cell that the plan does not know."""
    for band in plan.bands:
        for mode in band.modes:
            if (band.name, mode.name) == (cell.band, cell.mode):
                return Signal(
                    band=band.name,
                    mode=mode.name,
                    frequency_mhz=cell.frequency_mhz,
                    band_number=band.number,
                    channel_width_mhz=band.channel_width_mhz,
                    **mode.model_dump(exclude={"name"}),
                )
    return None


def device_job(plan: Plan, cell: Cell) -> Job:
    """Jobs are made for a liquid on target; the schedule puts in the values that were measured."""
    outline = Area.of_handset(plan.device.length_mm, plan.device.width_mm)
    signal = signal_of(plan, cell)
    assert signal is not None
    return Job(
        purpose="device",
        section=cell.condition.side,
        signal=signal,
        condition=cell.condition,
        liquid=plan.band(cell.band).liquid,
        dielectric=target(cell.frequency_mhz),
        area=outline.grown(AREA_MARGIN_MM),
        outline=outline,
    )


def system_check_job(liquid: str, dipole: Dipole) -> Job:
    return Job(
        purpose="system_check",
        section="flat",
        signal=Signal(frequency_mhz=dipole.frequency_mhz),
        liquid=liquid,
        dielectric=target(dipole.frequency_mhz),
        area=_DIPOLE_AREA,
    )


def ambient_job(plan: Plan, bench: Bench) -> Job:
    """Noise has no known frequency, so it is read at the test frequency and conductivity that make most of it."""

    def sar_per_volt(frequency_mhz: float) -> float:
        conversion = bench.probe.conversion_at(frequency_mhz) if bench.probe else None
        return target(frequency_mhz).conductivity_s_per_m / min(conversion.conv_f) if conversion else 0

    frequency_mhz = max(frequencies_of(plan, bench), key=sar_per_volt)
    usual = target(frequency_mhz)
    return Job(
        purpose="ambient",
        section="left",
        signal=Signal(frequency_mhz=frequency_mhz),
        dielectric=Dielectric(permittivity=usual.permittivity, conductivity_s_per_m=usual.conductivity_s_per_m * 1.1),
        area=Area.of_handset(plan.device.length_mm, plan.device.width_mm),
        reference_mm=_AMBIENT_PLACE_MM,
    )
