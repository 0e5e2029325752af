"""Plans, bench files and probe certificates as TOML."""

import difflib
import tomllib
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from app.files.atomic import replacing
from app.files.references import literal_paths
from app.files.text import about_file, decode, read_bytes
from compliance.basics.errors import InputError
from compliance.facts.base import FORMAT_VERSION
from resources.text import later, tr

Model = TypeVar("Model", bound=BaseModel)
Place = tuple[int | str, ...]
_LARGEST_BYTES = 8 * 2**20
_MOST_FAULTS = 500
_A_DATE, _A_WHOLE_NUMBER = later("it must be a date, as in 2026-04-01"), later("it must be a whole number")
# Faults of a value, which a field of a form can show and mend.
_WRONG_VALUES = {
    "missing": later("it is missing"),
    "string_too_short": later("it is missing"),
    "too_short": later("it needs at least {min_length} entries"),
    "too_long": later("it takes at most {max_length} entries"),
    "greater_than": later("it must be above {gt}"),
    "greater_than_equal": later("it must be at least {ge}"),
    "less_than": later("it must be below {lt}"),
    "less_than_equal": later("it must be at most {le}"),
    **dict.fromkeys(("float_parsing", "finite_number"), later("it must be a number")),
    **dict.fromkeys(("int_parsing", "int_parsing_size", "int_from_float"), _A_WHOLE_NUMBER),
    **dict.fromkeys(("date_parsing", "date_from_datetime_parsing", "date_from_datetime_inexact"), _A_DATE),
}
_WRONG_SHAPES = {
    "literal_error": later("it must be {expected}"),
    "float_type": later("it must be a number"),
    "int_type": _A_WHOLE_NUMBER,
    "date_type": _A_DATE,
    **dict.fromkeys(("string_type", "string_unicode"), later("it must be text, in quotation marks")),
    **dict.fromkeys(("bool_type", "bool_parsing"), later("it must be true or false")),
    **dict.fromkeys(("tuple_type", "list_type"), later("it must be a list, in square brackets")),
    **dict.fromkeys(("model_type", "dict_type"), later("it must be a table of keys")),
}


class SettingError(InputError):
    """Its message names the place by its key, as a file has it, unless it is given a `name`."""

    def __init__(
        self,
        place: Place,
        cause: str,
        kind: Literal["missing", "value", "shape"] = "value",
        others: Sequence[Place] = (),
        name: str = "",
    ) -> None:
        # People count entries from one.
        key = "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in place).lstrip(".")
        super().__init__(f"{name or key}: {cause}." if name or key else f"{cause}.")
        self.place, self.cause, self.kind = place, cause, kind
        # Where the slip may be instead, when fields contradict one another.
        self.others = others
        # What else is wrong in the same settings.
        self.further: Sequence[SettingError] = ()


def read_toml(path: Path) -> dict[str, Any]:
    with about_file(path):
        text = literal_paths(decode(read_bytes(path, _LARGEST_BYTES)))
        try:
            content = tomllib.loads(text)
        except tomllib.TOMLDecodeError as error:
            content = _typed_through_an_ime(text, error)
        if isinstance(content.get("format"), int) and content["format"] > FORMAT_VERSION:
            raise InputError(tr("It was written by a newer sarbench. Update this one."))
        return content


def _typed_through_an_ime(text: str, error: Exception) -> dict[str, Any]:
    """Full-width digits and spaces outside quotation marks."""
    lines = (line.partition('"') for line in text.split("\n"))
    try:
        return tomllib.loads("\n".join(unicodedata.normalize("NFKC", bare) + mark + rest for bare, mark, rest in lines))
    except tomllib.TOMLDecodeError:
        raise InputError(tr("It is not valid TOML: {error}.", error=error)) from error


def read_settings(path: Path, model: type[Model]) -> Model:
    content = read_toml(path)
    with about_file(path):
        return validated(model, content)


def write_settings(path: Path, settings: BaseModel) -> None:
    write_toml(path, as_lists(settings.model_dump(exclude_none=True)))


def write_toml(path: Path, content: Mapping[str, Any]) -> None:
    import tomlkit

    text = tomlkit.dumps(content)
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8")


def validated(model: type[Model], content: Mapping[str, Any]) -> Model:
    try:
        return model.model_validate(content)
    except ValidationError as failure:
        # A mistyped key also makes the right one missing; the slip is the better thing to name.
        errors = sorted(failure.errors(), key=lambda error: error["type"] != "extra_forbidden")
        # A list whose entries are refused is also reported as too short.
        parents = {error["loc"][:depth] for error in errors for depth in range(len(error["loc"]))}
        errors = [error for error in errors if error["type"] != "too_short" or error["loc"] not in parents]
        first, *further = (_worded(model, error) for error in errors[:_MOST_FAULTS])
        first.further = further
        raise first from failure


def _worded(model: type[BaseModel], error: Mapping[str, Any]) -> SettingError:
    place, kind, context = error["loc"], error["type"], error.get("ctx", {})
    figures = {key: f"{value:g}" if isinstance(value, float) else value for key, value in context.items()}
    if kind == "extra_forbidden":
        return SettingError(place, _unknown_key(model, place), "shape")
    if kind == "missing" and place and isinstance(place[-1], int):
        return SettingError(place[:-1], tr("it needs more entries, with commas between them"))
    if kind == "too_short" and context["min_length"] == 1:
        return SettingError(place, tr("it needs at least one entry"), "missing")
    if kind in _WRONG_VALUES:
        absent = kind in ("missing", "string_too_short")
        return SettingError(place, tr(_WRONG_VALUES[kind], **figures), "missing" if absent else "value")
    if kind in _WRONG_SHAPES:
        figures["expected"] = str(context.get("expected")).replace(" or ", f" {tr('or')} ")
        return SettingError(place, tr(_WRONG_SHAPES[kind], **figures), "shape")
    if (raised := context.get("error")) is None:
        return SettingError(place, error["msg"], "shape")
    others = [place + other for other in getattr(raised, "others", ())]
    return SettingError(place + getattr(raised, "place", ()), str(raised), others=others)


def merged(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Tables are merged key by key; anything else is replaced."""
    both_tables = [key for key in changes if isinstance(changes[key], dict) and isinstance(base.get(key), dict)]
    return {**base, **changes, **{key: merged(base[key], changes[key]) for key in both_tables}}


def _unknown_key(model: type[BaseModel], place: Place) -> str:
    for step in place[:-1]:
        if isinstance(step, str) and step in model.model_fields:
            model = next(_models_in(model.model_fields[step].annotation), model)
    nearest = difflib.get_close_matches(str(place[-1]).lower(), model.model_fields, n=1, cutoff=0)
    return tr("there is no such key; the nearest is “{key}”", key=nearest[0])


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def as_lists(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: as_lists(item) for key, item in value.items()}
    return [as_lists(item) for item in value] if isinstance(value, tuple) else value
