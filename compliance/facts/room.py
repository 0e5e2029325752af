"""A reading of the room, and of the liquid's depth."""

from compliance.facts.base import Facts, NotNegative, Positive


class Room(Facts):
    temperature_c: float
    liquid_depth_mm: Positive
    # How much SAR changes because the liquid is under 15 cm deep, if it is.
    depth_effect_percent: NotNegative | None = None
    bubble_free: bool | None = None
