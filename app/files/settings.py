"""Plans, bench files and probe certificates as TOML."""

import difflib
import tomllib
import unicodedata
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from app.files.atomic import replacing
from app.files.text import about_file, decode, read_bytes
from compliance.basics.errors import InputError
from compliance.facts.base import FORMAT_VERSION
from resources.text import later, tr

Model = TypeVar("Model", bound=BaseModel)
_LARGEST_BYTES = 8 * 2**20
_CAUSES = {
    "missing": later("it is missing"),
    "string_too_short": later("it is missing"),
    "too_short": later("it needs at least {min_length} entries"),
    "too_long": later("it takes at most {max_length} entries"),
    "greater_than": later("it must be above {gt}"),
    "greater_than_equal": later("it must be at least {ge}"),
    "less_than_equal": later("it must be at most {le}"),
    "literal_error": later("it must be {expected}"),
    "float_type": later("it must be a number"),
    "float_parsing": later("it must be a number"),
    "finite_number": later("it must be a number"),
    "int_type": later("it must be a whole number"),
    "int_parsing": later("it must be a whole number"),
    "int_from_float": later("it must be a whole number"),
    "date_type": later("it must be a date, as in 2026-04-01"),
    "date_from_datetime_parsing": later("it must be a date, as in 2026-04-01"),
}


class SettingError(InputError):
    def __init__(self, place: tuple[int | str, ...], cause: str) -> None:
        # People count entries from one.
        name = "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in place).lstrip(".")
        super().__init__(f"{name}: {cause}." if name else f"{cause}.")
        self.place = place
        self.cause = cause


def read_toml(path: Path) -> dict[str, Any]:
    with about_file(path):
        text = decode(read_bytes(path, _LARGEST_BYTES))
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
        error = min(failure.errors(), key=lambda error: error["type"] != "extra_forbidden")
        place, context = error["loc"], error.get("ctx", {})
        if error["type"] == "extra_forbidden":
            cause = _unknown_key(model, place)
        elif error["type"] == "missing" and place and isinstance(place[-1], int):
            cause = tr("it needs more entries, with commas between them")
        elif error["type"] in _CAUSES:
            cause = tr(_CAUSES[error["type"]], **context)
        else:
            cause = str(context.get("error", error["msg"]))
            place += getattr(context.get("error"), "place", ())
        raise SettingError(place, cause) from failure


def merged(base: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """Tables are merged key by key; anything else is replaced."""
    both_tables = [key for key in changes if isinstance(changes[key], dict) and isinstance(base.get(key), dict)]
    return {**base, **changes, **{key: merged(base[key], changes[key]) for key in both_tables}}


def _unknown_key(model: type[BaseModel], place: tuple[int | str, ...]) -> str:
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
