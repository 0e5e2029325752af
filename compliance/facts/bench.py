"""A bench: its instruments, probe, shell and the lab's own figures. None stands for a fact not entered yet."""

from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from compliance.facts.base import Facts, Format, Label, Misplaced, Name, NotNegative, Positive, SectionName, Triple
from compliance.facts.paperwork import Calibrated, Equipment
from compliance.facts.practice import Practice
from compliance.facts.probe import Probe
from resources.text import tr

Distribution = Literal["normal", "rectangular", "triangular", "u-shaped"]
# The floor is held on a 1 mm grid, so a slip of two zeros would fill the memory.
FlatSide = Annotated[float, Field(ge=10, le=2000)]


class PositionerSettings(Facts):
    driver: Literal["simulated", "grbl"] = "simulated"
    # A serial port, or any address that pyserial knows, such as socket://host:23.
    address: str = ""
    baud: int = Field(default=115200, gt=0)
    dtr: bool = True
    rts: bool = True
    axes: Literal[3, 5] = 3
    # Machine coordinates that no move may leave.
    travel_low_mm: Triple = (-1400, -700, -330)
    travel_high_mm: Triple = (-1, -1, -1)
    speed_mm_per_s: float = Field(default=50, gt=0, le=500)
    acceleration_mm_per_s2: Positive = 200
    # With five axes: from the point where A and B cross to the probe's tip.
    pivot_mm: Positive = 240
    steepest_tilt_deg: float = Field(default=35, ge=0, le=45)
    accuracy_mm: Positive | None = None
    # None: a simulated positioner has one, and a real one has not.
    contact_sensor: bool | None = None

    @property
    def can_touch(self) -> bool:
        return self.driver == "simulated" if self.contact_sensor is None else self.contact_sensor

    @model_validator(mode="after")
    def _travel_in_order(self) -> Self:
        for axis, low, high in zip("XYZ", self.travel_low_mm, self.travel_high_mm, strict=True):
            if low >= high:
                cause = tr(
                    "the travel must run upwards, but {axis} runs from {low:g} to {high:g}",
                    axis=axis,
                    low=low,
                    high=high,
                )
                raise Misplaced(("travel_low_mm",), cause, ("travel_high_mm",))
        return self


class ReadoutSettings(Facts):
    driver: Literal["simulated", "34970a"] = "simulated"
    # A VISA resource name.
    address: str = ""
    baud: int = Field(default=57600, gt=0)
    diode_channels: tuple[int, int, int] = (101, 102, 103)
    temperature_channel: int = 104
    temperature_sensor: Literal["FRTD,85", "RTD,85", "TC,K", "TC,T", "TC,J", "THER,5000", "THER,10000"] = "FRTD,85"
    range_v: Positive = 1
    # Over 10 GΩ rather than 10 MΩ. It must be what the probe was calibrated with.
    high_impedance: bool = True
    settle_s: float = Field(default=0.02, ge=0, le=5)
    mains_hz: Literal[50, 60] = 50

    @model_validator(mode="after")
    def _channels_differ(self) -> Self:
        if len({*self.diode_channels, self.temperature_channel}) < 4:
            cause = tr("the three diodes and the thermometer need a channel each")
            raise Misplaced(("diode_channels",), cause, ("temperature_channel",))
        return self

    @model_validator(mode="after")
    def _range_keeps_the_impedance(self) -> Self:
        if self.high_impedance and self.range_v > 10:
            cause = tr("above the 10 V range the input has only 10 MΩ, and the probe would read low")
            raise Misplaced(("range_v",), cause, ("high_impedance",))
        return self


class DeviceControlSettings(Facts):
    driver: Literal["manual", "simulated", "cmw500"] = "manual"
    address: str = ""
    downlink_dbm: float = Field(default=-60, le=0)


class GeneratorSettings(Facts):
    driver: Literal["manual", "simulated", "keysight", "rohde-schwarz"] = "manual"
    address: str = ""
    level_dbm: float = 20
    highest_dbm: float = 24

    @model_validator(mode="after")
    def _level_under_cap(self) -> Self:
        if self.level_dbm > self.highest_dbm:
            cause = tr(
                "the level of {level:g} dBm is above the cap of {cap:g} dBm", level=self.level_dbm, cap=self.highest_dbm
            )
            raise Misplaced(("level_dbm",), cause, ("highest_dbm",))
        return self


class PowerMeterSettings(Facts):
    driver: Literal["manual", "simulated", "keysight", "nrp"] = "manual"
    address: str = ""
    # The dipole's forward power is the sensor's reading plus this.
    coupling_db: float = 0


class AnalyserSettings(Facts):
    driver: Literal["manual", "simulated", "ena", "pna", "fieldfox", "rohde-schwarz", "copper-mountain", "nanovna"] = (
        "manual"
    )
    address: str = ""
    # Of the open-ended coaxial probe: its inner conductor, and the inside of its outer one.
    radii_mm: tuple[Positive, Positive] = (0.3, 0.8)


class Material(Facts):
    permittivity: Positive | None = None
    loss_tangent: NotNegative | None = None


class Holder(Material):
    model: str = ""
    tilt_error_deg: NotNegative | None = None


class HeadMesh(Facts):
    # STL or OBJ of the shell's inner surface, in mm; a relative path starts at the bench file.
    file: Name
    left_ear_mm: Triple
    right_ear_mm: Triple
    mouth_mm: Triple


class AlignmentPoint(Facts):
    section: SectionName
    # In the mesh's coordinates for a half head cut from a mesh; otherwise in the section's.
    shell_mm: Triple
    # With the upright probe's tip on that point.
    machine_mm: Triple


class Shell(Material):
    model: str = ""
    serial: Label = ""
    declared_sam: bool = False
    # Without a mesh, the built-in head.
    mesh: HeadMesh | None = None
    # The highest thing that the probe must clear, above the ear point.
    rim_mm: float = Field(default=170, gt=0, le=500)
    flat_size_mm: tuple[FlatSide, FlatSide] = (300, 400)
    flat_shape: Literal["rectangular", "elliptical"] = "rectangular"
    # The bench has no head.
    flat_only: bool = False
    alignment: tuple[AlignmentPoint, ...] = ()

    @property
    def sections(self) -> tuple[SectionName, ...]:
        return ("flat",) if self.flat_only else get_args(SectionName)


class BudgetRow(Facts):
    component: Name
    tolerance_percent: NotNegative
    distribution: Distribution = "rectangular"
    divisor: Positive | None = None
    sensitivity: float = 1
    # None is infinite.
    degrees_of_freedom: Positive | None = None


class Dipole(Calibrated):
    frequency_mhz: Positive
    sar_10g_per_w: Positive
    # From its axis to the liquid, if its certificate differs from the practice table.
    spacing_mm: Positive | None = None
    model: str = ""
    serial: str = ""


class Simulation(Facts):
    seed: int = Field(default=1, ge=0)
    noise_percent: NotNegative = 0.3
    noise_uv: NotNegative = 0.3
    drift_percent_per_hour: float = -6
    liquid_temperature_c: float = 22
    # Where the simulated lab differs from what this file says of it.
    probe_gain_percent: float = Field(default=0, gt=-100, le=1000)
    shell_error_mm: float = Field(default=0, ge=-20, le=20)
    shell_sag_mm: float = Field(default=0, ge=0, le=20)


class Bench(Facts):
    format: Format = 2
    laboratory: str = ""
    laboratory_address: str = ""
    accreditation: str = ""
    positioner: PositionerSettings = Field(default_factory=PositionerSettings)
    readout: ReadoutSettings = Field(default_factory=ReadoutSettings)
    device_control: DeviceControlSettings = Field(default_factory=DeviceControlSettings)
    generator: GeneratorSettings = Field(default_factory=GeneratorSettings)
    power_meter: PowerMeterSettings = Field(default_factory=PowerMeterSettings)
    analyser: AnalyserSettings = Field(default_factory=AnalyserSettings)
    probe: Probe | None = None
    shell: Shell = Field(default_factory=Shell)
    holder: Holder = Field(default_factory=Holder)
    # What reflections add to a 10 g average, by the lab's survey.
    reflections_w_per_kg: NotNegative | None = None
    budget: tuple[BudgetRow, ...] = ()
    dipoles: tuple[Dipole, ...] = ()
    equipment: tuple[Equipment, ...] = ()
    practice: Practice = Field(default_factory=Practice.usual)
    simulation: Simulation = Field(default_factory=Simulation)

    @model_validator(mode="after")
    def _can_be_wired_up(self) -> Self:
        for role, driver in self.drivers.items():
            if driver not in ("manual", "simulated") and not getattr(self, role).address.strip():
                raise Misplaced((role, "address"), tr("this driver needs an address"))
        return self

    @property
    def drivers(self) -> dict[str, str]:
        return {role: getattr(self, role).driver for role in ROLES}

    @property
    def simulated(self) -> bool:
        """One simulated role is enough to make every result a simulated one."""
        return "simulated" in self.drivers.values()


ROLES = ("positioner", "readout", "device_control", "generator", "power_meter", "analyser")
