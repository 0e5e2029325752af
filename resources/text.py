"""The one gate for text that users read.

Translations are Qt's .ts files, which Qt Linguist edits. They are read here directly, so that code without Qt,
the checks and the commands, speaks the same language as the window.
"""

import re
from functools import cache
from xml.etree import ElementTree

from resources import resource_path

LANGUAGES = ("en", "ja")
_language = "en"
_COUNTED_PLURAL = re.compile(r"(\{count\} (?:measurement|point|position|session|place|change))s")


def current_language() -> str:
    return _language


def use_language(language: str) -> None:
    global _language
    _language = language


def tr(source: str, /, **values: object) -> str:
    """`source` in the user's language, with its {fields} filled in."""
    text = catalogue(_language).get(source, source)
    if values.get("count") == 1:
        text = _COUNTED_PLURAL.sub(r"\1", text)
    return text.format(**values)


def translated_if_known(name: str) -> str:
    """For names that may be ours or the user's own."""
    return catalogue(_language).get(name, name)


def later(source: str) -> str:
    """Mark text in a table, to be passed through `tr` when it is shown."""
    return source


@cache
def catalogue(language: str) -> dict[str, str]:
    if language == "en":
        return {}
    messages = ElementTree.parse(resource_path(f"translations/sarbench_{language}.ts")).iter("message")
    return {message.findtext("source", ""): text for message in messages if (text := message.findtext("translation"))}
