"""The base of everything that is stored or typed: frozen, finite, and with no unknown keys."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, StringConstraints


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
Verdict = Literal["complies", "exceeds", "invalid", "incomplete"]
