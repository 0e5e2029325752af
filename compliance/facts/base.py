"""The base of everything that is stored or typed: frozen, finite, and with no unknown keys."""

from typing import Annotated, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, StringConstraints


class Facts(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


Positive = Annotated[float, Field(gt=0)]
NotNegative = Annotated[float, Field(ge=0)]
Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Pair = tuple[float, float]
Triple = tuple[float, float, float]

Side = Literal["left", "right"]
SectionName = Literal["left", "right", "flat"]
Position = Literal["cheek", "tilt"]
Antenna = Literal["fixed", "extended", "retracted"]
StrategyName = Literal["full", "screen"]
RadioSystem = Literal["other", "lte", "wcdma", "gsm"]
EditionName = Literal["amended", "original"]
Method = Literal["sum", "maximum", "area", "volume"]
Status = Literal["pass", "fail", "pending"]
# True from now on, or true all along.
Sense = Literal["change", "correction"]
Verdict = Literal["complies", "exceeds", "invalid", "incomplete"]


FORMAT_VERSION = 2
# Every earlier format is read as the present one.
Format = Annotated[Literal[1, 2], AfterValidator(lambda _: FORMAT_VERSION)]
