"""A set of differences that is a change or a correction as a whole: one certificate, say, or one alignment."""

from dataclasses import dataclass, replace
from typing import Literal, Self

from compliance.facts.base import Sense
from compliance.facts.records import Difference


@dataclass(frozen=True)
class Topic:
    key: str
    name: str
    differences: tuple[Difference, ...]
    sense: Sense
    # What the entries themselves show: that it can only be so; that it is likely to be; or nothing.
    shown: Literal["fixed", "likely", "unsure"]

    def read_as(self, sense: Sense | None) -> Self:
        return replace(self, sense=sense) if sense and self.shown != "fixed" else self

    @property
    def stated(self) -> list[Difference]:
        return [difference.model_copy(update={"sense": self.sense}) for difference in self.differences]
