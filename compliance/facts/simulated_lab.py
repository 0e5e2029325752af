"""What a plan says of the simulated lab. Only the simulator reads it."""

from typing import Literal

from pydantic import Field

from compliance.facts.base import Face, Facts, Name, Positive
from compliance.facts.room import Room


class SimulatedLiquid(Facts):
    name: Name
    # Deviations from Table 2, and their change by the next check.
    permittivity_percent: float = Field(default=0.8, gt=-60, lt=200)
    conductivity_percent: float = Field(default=-1.2, gt=-60, lt=200)
    change_percent: float = Field(default=0.3, gt=-50, lt=50)


class SimulatedField(Facts):
    """A field file that stands for the handset under the flat phantom."""

    # A relative path starts at the plan.
    file: Name
    band: Name
    mode: Name | None = None
    frequency_mhz: Positive | None = None
    position: Face | None = None


class SimulatedLab(Facts):
    room: Room = Room(temperature_c=22.5, liquid_depth_mm=155, bubble_free=True)
    liquids: tuple[SimulatedLiquid, ...] = ()
    # At the head, for modes that name no transmit antenna. Everywhere else it is physical.
    handset: Literal["smooth", "physical"] = "smooth"
    fields: tuple[SimulatedField, ...] = ()
