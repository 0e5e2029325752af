"""The matrix of measurements that a plan can call for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import get_args

from compliance.basics.remembering import remembered_by_identity
from compliance.facts.bands import Band
from compliance.facts.base import Position
from compliance.facts.bench import Bench, Dipole
from compliance.facts.job import Condition, Job
from compliance.facts.names import condition_name
from compliance.facts.plan import Plan
from compliance.rules.channels import channels_of
from compliance.rules.exposures import Exposure


@dataclass(frozen=True)
class Cell:
    band: str
    mode: str
    frequency_mhz: float
    condition: Condition

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((self.band, self.mode, self.frequency_mhz, self.condition))

    @classmethod
    def of(cls, job: Job) -> "Cell | None":
        signal = job.signal
        return cls(signal.band, signal.mode, signal.frequency_mhz, job.condition) if job.condition else None

    @cached_property
    def family(self) -> tuple[str, ...]:
        """Decision on 4(2)c: "highest" is taken within each of these. A mode has one transmit antenna."""
        return self.band, self.mode, self.condition.state, self.condition.antenna, self.condition.exposure

    @property
    def name(self) -> str:
        return f"{self.band} {self.mode} {self.frequency_mhz:g} MHz · {condition_name(self.condition)}"


def conditions_of(plan: Plan, exposures: Sequence[Exposure], states: list[str]) -> list[Condition]:
    """In the order that changes the hardest thing least often: section, position, gap, state, antenna."""
    places = [(side, position, exposure) for exposure in exposures for side, position in exposure.places]
    sections, positions = list(dict.fromkeys(side for side, _, _ in places)), get_args(Position)
    places.sort(key=lambda place: (sections.index(place[0]), positions.index(place[1]), place[2].gap_mm))
    return [
        Condition(side=side, position=position, state=state, antenna=antenna, exposure=exposure.name)
        for (side, position, exposure), state, antenna in product(places, states, plan.antennas)
    ]


def centre_cells(plan: Plan, exposures: Sequence[Exposure], states: list[str]) -> Iterator[Cell]:
    """4(2)b and d."""
    centres_mhz = {band.name: channels_of(band).centre_mhz for band in plan.bands}
    for condition, band in product(conditions_of(plan, exposures, states), plan.bands):
        for mode in band.modes:
            if mode.is_sent_in(condition.exposure):
                yield Cell(band.name, mode.name, centres_mhz[band.name], condition)


@remembered_by_identity(2048)
def dipole_for(band: Band, bench: Bench) -> Dipole | None:
    centre_mhz = channels_of(band).centre_mhz
    reach_mhz = centre_mhz * bench.practice.dipole_offset_percent / 100
    near = [
        d for d in bench.dipoles if abs(d.frequency_mhz - centre_mhz) <= reach_mhz and 300 <= d.frequency_mhz <= 6000
    ]
    return min(near, key=lambda dipole: abs(dipole.frequency_mhz - centre_mhz), default=None)


def frequencies_of(plan: Plan, bench: Bench, liquid: str | None = None) -> list[float]:
    """Every frequency that may be measured, the dipoles' included."""
    return list(_frequencies_by_liquid(plan, bench).get(liquid, ()))


@remembered_by_identity(8)
def _frequencies_by_liquid(plan: Plan, bench: Bench) -> dict[str | None, list[float]]:
    found: dict[str | None, set[float]] = {}
    for band in plan.bands:
        for liquid in (None, band.liquid):
            found.setdefault(liquid, set()).update(band_frequencies(band, bench))
    return {liquid: sorted(frequencies_mhz) for liquid, frequencies_mhz in found.items()}


def band_frequencies(band: Band, bench: Bench) -> list[float]:
    dipole = dipole_for(band, bench)
    return sorted({*channels_of(band).all_mhz, *([dipole.frequency_mhz] if dipole else [])})


@remembered_by_identity(2048)
def probe_covers(band: Band, bench: Bench) -> bool:
    """Whether the probe that is mounted can measure this band. A test may use several, one after the other."""
    probe = bench.probe
    return probe is not None and all(map(probe.conversion_at, band_frequencies(band, bench)))
