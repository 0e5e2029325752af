"""The base of everything that is stored or typed: frozen, finite, and with no unknown keys."""

from collections import Counter
from collections.abc import Iterable
from typing import Annotated, Literal

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints

from resources.text import tr

Place = tuple[int | str, ...]


class Misplaced(ValueError):
    """Raised by a whole's validator for one of its fields, so that the message can name the place.

    Where fields contradict one another, the slip may as well be in one of the `others`.
    """

    def __init__(self, place: Place, cause: str, *others: Place) -> None:
        super().__init__(cause)
        self.place, self.others = place, others


class Facts(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


Positive = Annotated[float, Field(gt=0)]
NotNegative = Annotated[float, Field(ge=0)]
Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
# Makers number their antennas as often as they name them.
Label = Annotated[str, BeforeValidator(lambda given: str(given).strip() if type(given) in (int, str) else given)]
Pair = tuple[float, float]
Triple = tuple[float, float, float]

Side = Literal["left", "right"]
SectionName = Literal["left", "right", "flat"]
Face = Literal["front", "back", "left", "right", "top", "bottom"]
# At the head; or the face that is turned to the flat phantom.
Position = Literal["cheek", "tilt", Face]
ExposureKind = Literal["head", "body", "limb"]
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


def require_distinct(names: Iterable[str], place: Place = (), key: str = "") -> None:
    """`place` is the list's. With a `key`, it is a table, and that is the field of its rows."""
    listed = list(names)
    for name, count in Counter(listed).items():
        if count > 1:
            places = [(*place, row, key) for row, each in enumerate(listed) if each == name] if key else [place]
            raise Misplaced(places.pop(), tr("“{name}” is there twice", name=name), *places)
