"""A message that a session stored in its operator's language, for a reader of another."""

import re
from functools import lru_cache

from resources.text import LANGUAGES, catalogue, current_language

_FIELD = re.compile(r"\{(\w+)[^{}]*\}")
# A template with fewer letters of its own could match anything.
_LEAST_LETTERS = 12


def retranslated(message: str) -> str:
    """Sentence by sentence. From the first that this version does not know, it stays as it was stored."""
    return _in_language(message, current_language())


@lru_cache(maxsize=1024)
def _in_language(message: str, language: str) -> str:
    matches = (
        (len("".join(_words(stored))), found, wanted)
        for stored, wanted in _templates(language)
        if all(words in message for words in _words(stored)) and (found := re.match(_pattern(stored), message))
    )
    # One that begins with a field could take in whole sentences before its own.
    best = min(matches, key=lambda each: (each[1].end(), -each[0]), default=None)
    if best is None:
        return message
    _, found, wanted = best
    rest = message[found.end() :].lstrip()
    said = _FIELD.sub(lambda field: _in_language(found[field[1]], language), wanted)
    return f"{said} {_in_language(rest, language)}" if rest else said


@lru_cache(maxsize=len(LANGUAGES))
def _templates(language: str) -> list[tuple[str, str]]:
    """As another language has each, and as this one has it."""
    own = catalogue(language)
    pairs = [*own.items()]
    for other in LANGUAGES:
        if other != language:
            pairs += [(text, own.get(source, source)) for source, text in catalogue(other).items()]
    return [pair for pair in pairs if len(_FIELD.sub("", pair[0])) >= _LEAST_LETTERS and pair[0].endswith((".", "。"))]


def _words(template: str) -> list[str]:
    return _FIELD.split(template)[::2]


def _pattern(template: str) -> str:
    names = _FIELD.findall(template)
    fields = [f"(?P={name})" if name in names[:place] else f"(?P<{name}>.+?)" for place, name in enumerate(names)]
    joined = "".join(re.escape(words) + field for words, field in zip(_words(template), [*fields, ""], strict=True))
    # A decimal point ends no sentence.
    return joined + r"(?:(?<=。)|(?= |$))"
