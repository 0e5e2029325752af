"""Any model of facts as a sheet, under the titles that its fields have everywhere. A new field shows by itself."""

from collections.abc import Callable, Sequence
from typing import Any

from pydantic import BaseModel

from compliance.facts import names
from compliance.history.dependence import FACTS
from compliance.history.differences import value_text
from compliance.review.sheets import Sheet
from resources.text import later, tr

_WORDS = {
    "full": later("In full"),
    "screen": later("Screening"),
    "manual": later("By hand"),
    "other": later("By hand"),
    "simulated": later("simulated"),
    "rectangular": later("rectangular"),
    "elliptical": later("elliptical"),
}


def _word(key: str) -> str:
    return tr(_WORDS[key]) if key in _WORDS else key.upper()


# Fields that hold keys, which users know by other names.
_NAMERS: dict[str, Callable[[str], str]] = {
    **dict.fromkeys(("strategy", "driver", "system", "flat_shape"), _word),
    "edition": names.edition_name,
    "kind": names.kind_name,
    "method": names.method_name,
    "section": names.section_name,
    "faces": lambda face: names.place_name("flat", face),
    "exposures": names.exposure_name,
    "distribution": lambda key: names.distribution_names()[key],
}
# For those, nothing listed means all.
_ALL_UNLESS_LISTED = ("faces", "exposures", "transmit_antennas")


def pairs_of(title: str, model: BaseModel, path: str = "", without: Sequence[str] = ()) -> Sheet:
    """Its own fields, but not the tables within it."""
    values = _values(model, path, without)
    return Sheet(title, None, [(tr(FACTS[path + name].title), text) for name, text in values.items()])


def table_of(title: str, models: Sequence[BaseModel], path: str, without: Sequence[str] = ()) -> Sheet:
    """A column that is empty throughout is left out."""
    rows = [_values(model, path, without) for model in models]
    fields = [name for name in (rows[0] if rows else ()) if any(r[name] != "–" for r in rows)]
    fields.sort(key=lambda name: name not in ("name", "frequency_mhz"))
    return Sheet(title, [tr(FACTS[path + name].title) for name in fields], [[r[name] for name in fields] for r in rows])


def _values(model: BaseModel, path: str, without: Sequence[str]) -> dict[str, str]:
    own = {name for name in type(model).model_fields if path + name in FACTS and name not in without}
    return {name: _text(name, value) for name, value in model.model_dump(mode="json", include=own).items()}


def _text(name: str, value: Any) -> str:
    if name in _ALL_UNLESS_LISTED and not value:
        return tr("all")
    if name in _NAMERS:
        return ", ".join(map(_NAMERS[name], value if isinstance(value, list) else [value]))
    # What users typed is shown as typed, and three equal lengths are still three.
    if isinstance(value, list) and name not in ("norm_uv", "dcp_mv", "conv_f"):
        return ", ".join(_text("", each) for each in value) or "–"
    return value if isinstance(value, str) and value and name != "model" else value_text(value)
