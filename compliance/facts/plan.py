"""A test plan: the device, and all the ways in which it transmits."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from copy import deepcopy
from fractions import Fraction
from typing import Any, Self

from pydantic import Field, model_validator

from compliance.basics.exact import exact
from compliance.facts.base import (
    Antenna,
    EditionName,
    Facts,
    Format,
    Method,
    Name,
    NotNegative,
    Positive,
    RadioSystem,
    StrategyName,
)
from resources.text import tr

# Of a band's width. Wi-Fi's 40 MHz channels, listed without their width, leave this much at each edge.
_WIDEST_UNUSED_EDGE = 0.4
_TDD_LTE_BANDS = range(33, 55)


def _require_distinct(names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise ValueError(tr("“{name}” is there twice", name=name))


class Mode(Facts):
    name: Name
    system: RadioSystem = "other"
    # None: not stated, and taken as continuous.
    duty_factor: float | None = Field(default=None, gt=0, le=1)
    frame_ms: float | None = Field(default=None, ge=0.1, le=1000)
    # As declared. A simulated handset transmits this much.
    power_dbm: float = Field(default=23, le=45)

    @model_validator(mode="after")
    def _bursts_are_described(self) -> Self:
        """Taken for a continuous signal, or integrated over part of a frame, bursts can read far too low."""
        if self.system == "gsm" and self.duty == 1:
            raise ValueError(tr("GSM is pulsed, so it needs its duty factor: 0.1205 for each slot"))
        if self.system in ("gsm", "lte") and self.duty < 1 and self.frame_ms is None:
            raise ValueError(tr("a pulsed signal needs its frame length: 120 ms for GSM, 10 ms for LTE"))
        return self

    @property
    def duty(self) -> float:
        return self.duty_factor or 1.0


class Band(Facts):
    name: Name
    # The 3GPP band number, for a base-station simulator.
    number: int | None = None
    low_mhz: float = Field(ge=300, le=6000)
    high_mhz: float = Field(ge=300, le=6000)
    channel_width_mhz: NotNegative = 0
    channel_spacing_mhz: NotNegative = 0
    channels_mhz: tuple[Positive, ...] = ()
    liquid: Name = "Head liquid"
    modes: tuple[Mode, ...] = Field(min_length=1)

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.high_mhz < self.low_mhz:
            raise ValueError(tr("the upper edge is below the lower one"))
        if self.channel_width_mhz > round(self.high_mhz - self.low_mhz, 6):
            raise ValueError(tr("a channel is wider than the band"))
        if any(not self.low_mhz <= channel_mhz <= self.high_mhz for channel_mhz in self.channels_mhz):
            raise ValueError(tr("a channel lies outside the band"))
        if self.number in _TDD_LTE_BANDS and any(m.system == "lte" and m.duty == 1 for m in self.modes):
            raise ValueError(tr("LTE is pulsed in band {number}, so it needs its duty factor", number=self.number))
        _require_distinct(mode.name for mode in self.modes)
        self._require_channels_across_it()
        return self

    def _require_channels_across_it(self) -> None:
        """A spacing typed in kHz would leave one channel at the lower edge to stand for the whole band."""
        half_mhz = self.channel_width_mhz / 2
        first_mhz, last_mhz = map(float, self.outermost_channels_mhz)
        unused_mhz = max(first_mhz - half_mhz - self.low_mhz, self.high_mhz - last_mhz - half_mhz)
        if self.relative_width > Fraction(1, 100) and unused_mhz > _WIDEST_UNUSED_EDGE * (self.high_mhz - self.low_mhz):
            raise ValueError(
                tr(
                    "its channels run only from {first:g} to {last:g} MHz; "
                    "check their spacing and width, which are in MHz, or narrow the band",
                    first=first_mhz,
                    last=last_mhz,
                )
            )

    @property
    def relative_width(self) -> Fraction:
        low, high = exact(self.low_mhz), exact(self.high_mhz)
        return (high - low) / ((high + low) / 2)

    @property
    def outermost_channels_mhz(self) -> tuple[Fraction, Fraction]:
        """Channels are those listed; or else lie their spacing apart, from half their width inside the lower edge."""
        if self.channels_mhz:
            return exact(min(self.channels_mhz)), exact(max(self.channels_mhz))
        half, spacing = exact(self.channel_width_mhz) / 2, exact(self.channel_spacing_mhz)
        first, last = exact(self.low_mhz) + half, exact(self.high_mhz) - half
        return first, first + (last - first) // spacing * spacing if spacing else last


class Device(Facts):
    name: Name
    maker: str = ""
    serial: str = ""
    battery: str = ""
    accessories: str = ""
    length_mm: float = Field(default=150, ge=30, le=300)
    width_mm: float = Field(default=72, ge=20, le=200)
    retractable_antenna: bool = False
    states: tuple[Name, ...] = Field(default=("normal",), min_length=1)


class Declarations(Facts):
    """None: the operator has not said."""

    makers_parts: bool | None = None
    highest_power: bool | None = None
    continuous_signal: bool | None = None
    all_states_listed: bool | None = None


class Group(Facts):
    """Bands that are sent at once."""

    bands: tuple[Name, ...] = Field(min_length=2)
    method: Method = "sum"


class Omission(Facts):
    """A state of use that is left out under 4(2)a."""

    state: Name
    bounded_by: Name
    justification: Name


class Room(Facts):
    temperature_c: float
    liquid_depth_mm: Positive
    # How much SAR changes because the liquid is under 15 cm deep, if it is.
    depth_effect_percent: NotNegative | None = None
    bubble_free: bool | None = None


class SimulatedLiquid(Facts):
    name: Name
    # Deviations from Table 2, and their change by the next check.
    permittivity_percent: float = Field(default=0.8, gt=-60, lt=200)
    conductivity_percent: float = Field(default=-1.2, gt=-60, lt=200)
    change_percent: float = Field(default=0.3, gt=-50, lt=50)


class SimulatedLab(Facts):
    room: Room = Room(temperature_c=22.5, liquid_depth_mm=155, bubble_free=True)
    liquids: tuple[SimulatedLiquid, ...] = ()


class Plan(Facts):
    format: Format = 2
    edition: EditionName = "amended"
    operator: Name
    strategy: StrategyName = "full"
    device: Device
    declarations: Declarations = Declarations()
    bands: tuple[Band, ...] = Field(min_length=1)
    together: tuple[Group, ...] = ()
    omissions: tuple[Omission, ...] = ()
    simulation: SimulatedLab = SimulatedLab()

    @model_validator(mode="before")
    @classmethod
    def _from_format_1(cls, given: Any) -> Any:
        """Format 1 wrote a duty factor of 1 where none had been stated."""
        if not isinstance(given, dict) or given.get("format") != 1:
            return given
        given = deepcopy(given)
        # What is misshapen is named by the validation that follows.
        with suppress(AttributeError, KeyError, TypeError):
            for mode in (mode for band in given["bands"] for mode in band["modes"]):
                if mode.get("duty_factor") == 1:
                    del mode["duty_factor"]
        return given

    @model_validator(mode="after")
    def _names_agree(self) -> Self:
        names = [band.name for band in self.bands]
        for listed in (names, self.device.states, *(group.bands for group in self.together)):
            _require_distinct(listed)
        _require_distinct(" + ".join(sorted(group.bands)) for group in self.together)
        for name in (name for group in self.together for name in group.bands if name not in names):
            raise ValueError(tr("“{name}” is sent together with others, but is not among the bands", name=name))
        check_omissions(self.device.states, self.omissions)
        return self

    def band(self, name: str) -> Band:
        return next(band for band in self.bands if band.name == name)

    @property
    def antennas(self) -> tuple[Antenna, ...]:
        return ("extended", "retracted") if self.device.retractable_antenna else ("fixed",)

    @property
    def liquids(self) -> list[str]:
        return list(dict.fromkeys(band.liquid for band in self.bands))


def check_omissions(states: tuple[str, ...], omissions: Iterable[Omission]) -> None:
    """Every state left out must be bounded by one that is measured."""
    omissions = list(omissions)
    left_out = {omission.state for omission in omissions}
    for omission in omissions:
        for state in (state for state in (omission.state, omission.bounded_by) if state not in states):
            raise ValueError(tr("“{name}” is not among the states of use", name=state))
        if omission.bounded_by in left_out:
            raise ValueError(
                tr("“{name}” cannot bound another state, since it is left out too", name=omission.bounded_by)
            )
