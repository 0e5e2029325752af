"""One step of the way down."""

from typing import NamedTuple

from compliance.review.links import Level
from compliance.review.sheets import Sheet


class Rung(NamedTuple):
    level: Level
    title: str
    # What this step gives to the one above.
    value: str
    explanation: str
    sheets: tuple[Sheet, ...]
