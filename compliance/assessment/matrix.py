"""The matrix of measurements that a plan can call for."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from compliance.facts.base import Antenna
from compliance.facts.bench import Bench, Dipole
from compliance.facts.job import Condition, Job, Signal
from compliance.facts.names import condition_name
from compliance.facts.plan import Band, Plan
from compliance.rules.channels import channels_of
from compliance.rules.exposures import Exposure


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


def conditions_of(plan: Plan, exposure: Exposure, states: list[str]) -> list[Condition]:
    """In the order that changes the hardest thing least often: side, position, state, antenna."""
    antennas: tuple[Antenna, ...] = ("extended", "retracted") if plan.device.retractable_antenna else ("fixed",)
    return [
        Condition(side=side, position=position, state=state, antenna=antenna)
        for (side, position), state, antenna in product(exposure.places, states, antennas)
    ]


def centre_cells(plan: Plan, exposure: Exposure, states: list[str]) -> Iterator[Cell]:
    """4(2)b and d."""
    for condition, band in product(conditions_of(plan, exposure, states), plan.bands):
        for mode in band.modes:
            yield Cell(band.name, mode.name, channels_of(band).centre_mhz, condition)


def dipole_for(band: Band, bench: Bench) -> Dipole | None:
    centre_mhz = channels_of(band).centre_mhz
    reach_mhz = centre_mhz * bench.practice.dipole_offset_percent / 100
    near = [
        d for d in bench.dipoles if abs(d.frequency_mhz - centre_mhz) <= reach_mhz and 300 <= d.frequency_mhz <= 6000
    ]
    return min(near, key=lambda dipole: abs(dipole.frequency_mhz - centre_mhz), default=None)


def frequencies_of(plan: Plan, bench: Bench, liquid: str | None = None) -> list[float]:
    """Every frequency that may be measured, the dipoles' included."""
    bands = [band for band in plan.bands if liquid in (None, band.liquid)]
    dipoles_mhz = {dipole.frequency_mhz for band in bands if (dipole := dipole_for(band, bench))}
    return sorted(dipoles_mhz.union(*(channels_of(band).all_mhz for band in bands)))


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
