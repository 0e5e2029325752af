"""The bands of a plan, and the modes in which the device sends in each."""

from fractions import Fraction
from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from compliance.basics.exact import exact
from compliance.facts.base import Facts, Label, Misplaced, Name, NotNegative, Positive, RadioSystem, require_distinct
from resources.text import tr

# Of a band's width. Wi-Fi's 40 MHz channels, listed without their width, leave this much at each edge.
_WIDEST_UNUSED_EDGE = 0.4
_TDD_LTE_BANDS = range(33, 55)
_EDGES = ("high_mhz",), ("low_mhz",)


# A figure in mW would lie above this.
Power = Annotated[float, Field(ge=-40, le=45)]


class ChannelPower(Facts):
    frequency_mhz: Positive
    conducted_dbm: Power


class Mode(Facts):
    name: Name
    system: RadioSystem = "other"
    # None: not stated, and taken as continuous.
    duty_factor: float | None = Field(default=None, gt=0, le=1)
    frame_ms: float | None = Field(default=None, ge=0.1, le=1000)
    # As declared. A simulated handset transmits this much.
    power_dbm: float = Field(default=23, le=45)
    transmit_antenna: Label = ""
    # The names of those that it is sent in; none listed means all. So a power state is a mode.
    exposures: tuple[Name, ...] = ()
    # For scaling to the maker's maximum: this sample's power, on every channel or on some, and the most that any has.
    conducted_dbm: Power | None = None
    channel_powers: tuple[ChannelPower, ...] = ()
    tune_up_dbm: Power | None = None
    highest_duty_factor: float | None = Field(default=None, gt=0, le=1)

    @model_validator(mode="after")
    def _bursts_are_described(self) -> Self:
        """Taken for a continuous signal, or integrated over part of a frame, bursts can read far too low."""
        if self.system == "gsm" and self.duty == 1:
            raise Misplaced(("duty_factor",), tr("GSM is pulsed, so it needs its duty factor: 0.1205 for each slot"))
        if self.system in ("gsm", "lte") and self.duty < 1 and self.frame_ms is None:
            raise Misplaced(("frame_ms",), tr("a pulsed signal needs its frame length: 120 ms for GSM, 10 ms for LTE"))
        return self

    @model_validator(mode="after")
    def _can_be_scaled(self) -> Self:
        if self.tune_up_dbm is not None and self.conducted_dbm is None and not self.channel_powers:
            raise Misplaced(("conducted_dbm",), tr("it is needed to scale to the tune-up limit"))
        channels = (f"{each.frequency_mhz:g} MHz" for each in self.channel_powers)
        require_distinct(channels, ("channel_powers",), "frequency_mhz")
        return self

    @property
    def duty(self) -> float:
        return self.duty_factor or 1.0

    def is_sent_in(self, exposure: str) -> bool:
        return not self.exposures or exposure in self.exposures

    def is_called(self, name: str) -> bool:
        """By its own name, or by the one that it shared with others as it was typed."""
        return self.name == name or self.name in _longer_names(self, name)


def _longer_names(mode: Mode, name: str) -> tuple[str, str, str]:
    antenna = f" ({mode.transmit_antenna})" * bool(mode.transmit_antenna)
    exposures = f" [{', '.join(mode.exposures)}]" * bool(mode.exposures)
    return name + antenna, name + exposures, name + antenna + exposures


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

    @field_validator("modes")
    @classmethod
    def _told_apart(cls, modes: tuple[Mode, ...]) -> tuple[Mode, ...]:
        """Modes of one name that differ in antenna or exposures get these added to it."""

        def named(mode: Mode) -> Mode:
            namesakes = [_longer_names(other, other.name) for other in modes if other.name == mode.name]
            for way in range(3) if len(namesakes) > 1 else ():
                if len({names[way] for names in namesakes}) == len(namesakes):
                    return mode.model_copy(update={"name": _longer_names(mode, mode.name)[way]})
            return mode

        return tuple(map(named, modes))

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.high_mhz < self.low_mhz:
            raise Misplaced(("high_mhz",), tr("the upper edge is below the lower one"), ("low_mhz",))
        if self.channel_width_mhz > round(self.high_mhz - self.low_mhz, 6):
            raise Misplaced(("channel_width_mhz",), tr("a channel is wider than the band"), *_EDGES)
        if any(not self.low_mhz <= channel_mhz <= self.high_mhz for channel_mhz in self.channels_mhz):
            raise Misplaced(("channels_mhz",), tr("a channel lies outside the band"), *_EDGES)
        require_distinct((mode.name for mode in self.modes), ("modes",), "name")
        for place, mode in enumerate(self.modes):
            if self.number in _TDD_LTE_BANDS and mode.system == "lte" and mode.duty == 1:
                cause = tr("LTE is pulsed in band {number}, so it needs its duty factor", number=self.number)
                raise Misplaced(("modes", place, "duty_factor"), cause)
            for row, each in enumerate(mode.channel_powers):
                if not self.low_mhz <= each.frequency_mhz <= self.high_mhz:
                    channel = "modes", place, "channel_powers", row, "frequency_mhz"
                    raise Misplaced(channel, tr("a channel lies outside the band"), *_EDGES)
        self._require_channels_across_it()
        return self

    def _require_channels_across_it(self) -> None:
        """A spacing typed in kHz would leave one channel at the lower edge to stand for the whole band."""
        half_mhz = self.channel_width_mhz / 2
        first_mhz, last_mhz = map(float, self.outermost_channels_mhz)
        unused_mhz = max(first_mhz - half_mhz - self.low_mhz, self.high_mhz - last_mhz - half_mhz)
        if self.relative_width > Fraction(1, 100) and unused_mhz > _WIDEST_UNUSED_EDGE * (self.high_mhz - self.low_mhz):
            cause = tr(
                "its channels run only from {first:g} to {last:g} MHz; "
                "check their spacing and width, which are in MHz, or narrow the band",
                first=first_mhz,
                last=last_mhz,
            )
            raise Misplaced(("channels_mhz" if self.channels_mhz else "channel_spacing_mhz",), cause, *_EDGES)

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
