"""A test plan: the device, and all the ways in which it transmits."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from copy import deepcopy
from typing import Annotated, Any, Self, get_args

from pydantic import AfterValidator, Field, model_validator

from compliance.basics.remembering import remembered_by_identity
from compliance.facts.bands import Band, Mode
from compliance.facts.base import (
    Antenna,
    EditionName,
    ExposureKind,
    Face,
    Facts,
    Format,
    Label,
    Method,
    Misplaced,
    Name,
    StrategyName,
    require_distinct,
)
from compliance.facts.paperwork import ReportDetails
from compliance.facts.simulated_lab import SimulatedLab
from resources.text import later, tr

HEAD = "head"
FACES: tuple[Face, ...] = get_args(Face)
_FACE_WORDS = dict(
    zip(
        FACES,
        (later("front"), later("back"), later("left"), later("right"), later("top"), later("bottom")),
        strict=True,
    )
)
LARGEST_GAP_MM = 25
_SIZES_AT_THE_HEAD_MM = {"length_mm": (30, 300), "width_mm": (20, 200)}


class Device(Facts):
    name: Name
    maker: str = ""
    serial: str = ""
    battery: str = ""
    accessories: str = ""
    description: str = ""
    hardware_version: Label = ""
    software_version: Label = ""
    length_mm: float = Field(default=150, ge=5, le=1000)
    width_mm: float = Field(default=72, ge=5, le=1000)
    thickness_mm: float = Field(default=10, ge=1, le=1000)
    retractable_antenna: bool = False
    states: tuple[Name, ...] = Field(default=("normal",), min_length=1)


class PlannedExposure(Facts):
    name: Name
    kind: ExposureKind
    gap_mm: float = Field(default=0, ge=0, le=LARGEST_GAP_MM)
    # None: all six.
    faces: Annotated[tuple[Face, ...], Field(min_length=1)] | None = None
    # For the faces that are left out.
    justification: str = ""

    @model_validator(mode="after")
    def _suits_its_kind(self) -> Self:
        if self.gap_mm and self.kind != "body":
            raise Misplaced(("gap_mm",), tr("a head or a limb is tested in contact, so it has no gap"))
        if self.faces and self.kind == "head":
            raise Misplaced(("faces",), tr("the head is tested at the cheek and tilted, so it has no faces"))
        require_distinct(self.faces or (), ("faces",))
        if self.faces_left_out and not self.justification.strip():
            left_out = ", ".join(tr(_FACE_WORDS[face]) for face in self.faces_left_out)
            raise Misplaced(("justification",), tr("it is needed to leave faces out: {faces}", faces=left_out))
        return self

    @property
    def faces_left_out(self) -> list[Face]:
        return [face for face in FACES if face not in (self.faces or FACES)]


HEAD_ONLY = (PlannedExposure.model_construct(name=HEAD, kind="head"),)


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
    # None listed means all; so does a band that has none of the antennas listed.
    transmit_antennas: tuple[Label, ...] = ()
    exposures: tuple[Name, ...] = ()

    @property
    def name(self) -> str:
        limits = [", ".join(sorted(listed)) for listed in (self.transmit_antennas, self.exposures) if listed]
        return " + ".join(sorted(self.bands)) + "".join(f" ({each})" for each in limits)


class Omission(Facts):
    """A state of use that is left out under 4(2)a."""

    state: Name
    bounded_by: Name
    justification: Name


class Plan(Facts):
    format: Format = 2
    edition: EditionName = "amended"
    operator: Name
    strategy: StrategyName = "full"
    report: ReportDetails = ReportDetails()
    device: Device
    declarations: Declarations = Declarations()
    exposures: Annotated[tuple[PlannedExposure, ...], AfterValidator(lambda listed: listed or HEAD_ONLY)] = HEAD_ONLY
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
        require_distinct(names, ("bands",), "name")
        require_distinct(self.device.states, ("device", "states"))
        for row, group in enumerate(self.together):
            require_distinct(group.bands, ("together", row, "bands"))
            for name in (name for name in group.bands if name not in names):
                cause = tr("“{name}” is sent together with others, but is not among the bands", name=name)
                raise Misplaced(("together", row, "bands"), cause)
        require_distinct((group.name for group in self.together), ("together",), "bands")
        check_omissions(self.device.states, self.omissions)
        return self

    @model_validator(mode="after")
    def _exposures_agree(self) -> Self:
        names = [exposure.name for exposure in self.exposures]
        require_distinct(names, ("exposures",), "name")
        users: list[tuple[tuple[int | str, ...], Mode | Group]] = [
            *(
                (("bands", b, "modes", m), mode)
                for b, band in enumerate(self.bands)
                for m, mode in enumerate(band.modes)
            ),
            *((("together", g), group) for g, group in enumerate(self.together)),
        ]
        for place, user in users:
            for name in (name for name in user.exposures if name not in names):
                cause = tr("there is no exposure “{name}”; the plan has: {names}", name=name, names=", ".join(names))
                raise Misplaced((*place, "exposures"), cause)
        for row, exposure in enumerate(self.exposures):
            if not any(mode.is_sent_in(exposure.name) for band in self.bands for mode in band.modes):
                raise Misplaced(("exposures", row), tr("no mode is sent in “{name}”", name=exposure.name))
        for key, (least, most) in _SIZES_AT_THE_HEAD_MM.items():
            if any(each.kind == "head" for each in self.exposures) and not least <= getattr(self.device, key) <= most:
                cause = tr(
                    "{size:g} mm does not suit the head phantom, which takes {least} to {most} mm",
                    size=getattr(self.device, key),
                    least=least,
                    most=most,
                )
                raise Misplaced(("device", key), cause)
        return self

    @model_validator(mode="after")
    def _groups_can_be_sent(self) -> Self:
        """A slip in a restriction would otherwise leave a sum out without a word."""
        for row, group in enumerate(self.together):
            known = {mode.transmit_antenna for name in group.bands for mode in self.band(name).modes}
            for name in (name for name in group.transmit_antennas if not name or name not in known):
                cause = tr("none of these bands has the antenna “{name}”", name=name)
                raise Misplaced(("together", row, "transmit_antennas"), cause)
            if not any(self.sent_together(group, exposure.name) for exposure in self.exposures):
                raise Misplaced(("together", row), tr("there is no exposure in which two of these bands are sent"))
        return self

    def band(self, name: str) -> Band:
        return self.bands_by_name[name]

    @property
    def bands_by_name(self) -> Mapping[str, Band]:
        return _by_name(self.bands)

    def exposure(self, name: str) -> PlannedExposure | None:
        return next((exposure for exposure in self.exposures if exposure.name == name), None)

    def sent_together(self, group: Group, exposure: str) -> dict[str, frozenset[str]]:
        """By band, the names of the modes that take part in this exposure. Empty unless two bands do."""
        taking_part = {}
        for band in map(self.band, group.bands if not group.exposures or exposure in group.exposures else ()):
            restricted = any(mode.transmit_antenna in group.transmit_antennas for mode in band.modes)
            # A mode that names no antenna may be using any.
            allowed = (m for m in band.modes if not restricted or m.transmit_antenna in ("", *group.transmit_antennas))
            if modes := frozenset(mode.name for mode in allowed if mode.is_sent_in(exposure)):
                taking_part[band.name] = modes
        return taking_part if len(taking_part) > 1 else {}

    @property
    def antennas(self) -> tuple[Antenna, ...]:
        return ("extended", "retracted") if self.device.retractable_antenna else ("fixed",)

    @property
    def liquids(self) -> list[str]:
        return list(dict.fromkeys(band.liquid for band in self.bands))


@remembered_by_identity(8)
def _by_name(bands: tuple[Band, ...]) -> dict[str, Band]:
    return {band.name: band for band in bands}


def check_omissions(states: tuple[str, ...], omissions: Iterable[Omission]) -> None:
    """Every state left out must be bounded by one that is measured."""
    omissions = list(omissions)
    left_out = {omission.state for omission in omissions}
    for row, omission in enumerate(omissions):
        for key, state in (("state", omission.state), ("bounded_by", omission.bounded_by)):
            if state not in states:
                raise Misplaced(("omissions", row, key), tr("“{name}” is not among the states of use", name=state))
        if omission.bounded_by in left_out:
            cause = tr("“{name}” cannot bound another state, since it is left out too", name=omission.bounded_by)
            raise Misplaced(("omissions", row, "bounded_by"), cause)
