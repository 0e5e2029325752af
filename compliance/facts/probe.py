"""A field probe's certificate."""

from datetime import date
from functools import lru_cache
from typing import Any, Self

from pydantic import Field, field_validator, model_validator

from compliance.basics.exact import exact
from compliance.facts.base import Facts, Misplaced, NotNegative, Positive
from resources.text import tr

PerDiode = tuple[Positive, Positive, Positive]


def _same_for_each_diode(value: Any) -> Any:
    value = value * 3 if isinstance(value, list) and len(value) == 1 else value
    return (value,) * 3 if isinstance(value, int | float) else value


@lru_cache(maxsize=4096)
def _within(frequency_mhz: float, centre_mhz: float, reach_mhz: float) -> bool:
    return abs(exact(frequency_mhz) - exact(centre_mhz)) <= exact(reach_mhz)


class Conversion(Facts):
    frequency_mhz: Positive
    # The factor holds this far to either side.
    valid_mhz: NotNegative = 50
    conv_f: PerDiode
    boundary_alpha: NotNegative = 0
    boundary_depth_mm: Positive = 1

    _spread = field_validator("conv_f", mode="before")(_same_for_each_diode)


class Probe(Facts):
    model: str = ""
    serial: str = ""
    calibrated_on: date
    valid_until: date
    # µV/(V/m)²
    norm_uv: PerDiode
    dcp_mv: PerDiode
    tip_diameter_mm: float = Field(gt=0, le=20)
    sensor_offset_mm: float = Field(ge=0, le=8)
    # The thin tip's length; behind it the shaft begins.
    tip_length_mm: float = Field(default=20, ge=5, le=1000)
    shaft_diameter_mm: float = Field(default=12, gt=0, le=40)
    lowest_w_per_kg: Positive
    highest_w_per_kg: Positive
    linearity_db: NotNegative | None = None
    conversions: tuple[Conversion, ...] = Field(min_length=1)

    _spread = field_validator("norm_uv", "dcp_mv", mode="before")(_same_for_each_diode)

    @model_validator(mode="after")
    def _dates_in_order(self) -> Self:
        if self.valid_until < self.calibrated_on:
            raise Misplaced(("valid_until",), tr("the certificate expires before it was issued"), ("calibrated_on",))
        return self

    def conversion_at(self, frequency_mhz: float) -> Conversion | None:
        """The nearest factor whose stated range holds the frequency. Factors are never interpolated."""
        valid = [each for each in self.conversions if _within(frequency_mhz, each.frequency_mhz, each.valid_mhz)]
        return min(valid, key=lambda conversion: abs(conversion.frequency_mhz - frequency_mhz), default=None)
