"""Where a figure in review leads. A link names its goal, so it stays good while the session goes on."""

from dataclasses import dataclass
from typing import Literal, Self

from compliance.assessment.combinations import Combination
from compliance.assessment.outcome import Outcome
from compliance.facts.job import Condition

Level = Literal["reported", "combination", "system", "scaling", "liquid", "cube", "scan", "volts"]
Topic = Literal[
    "device", "bands", "power", "probe", "equipment", "alignment", "shell_maps", "room", "liquids", "system_checks",
    "budget", "practice", "photographs",
]  # fmt: skip
CombinationKey = tuple[tuple[str, ...], tuple[str, ...], Condition]


def key_of(combination: Combination) -> CombinationKey:
    return combination.bands, combination.transmit_antennas, combination.condition


@dataclass(frozen=True)
class Route:
    """A way down from a value to one reading. Wherever it leaves the choice open, the highest is taken."""

    # The step to show; None for the first.
    level: Level | None = None
    exposure: str | None = None
    combination: CombinationKey | None = None
    # Record numbers, but for the peak, which is a place among the measurement's.
    measurement: int | None = None
    peak: int | None = None
    reading: int | None = None

    @classmethod
    def to(cls, case: Outcome | Combination, level: Level | None = None) -> Self:
        return cls(level, measurement=case.number) if isinstance(case, Outcome) else cls(level, None, key_of(case))


@dataclass(frozen=True)
class Source:
    """An input: as it was in force at that record, or else as it stands."""

    topic: Topic
    record: int | None = None


@dataclass(frozen=True)
class Replay:
    """A measurement with all its maps and checks."""

    measurement: int


Link = Route | Source | Replay
