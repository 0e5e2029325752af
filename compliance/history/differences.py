"""Field by field, how two versions of a bench, a plan or an entry differ."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel, JsonValue

from compliance.facts.records import Difference
from compliance.history.dependence import FACTS, fact_name
from resources.text import tr, translated_if_known

# The field by which a list's entries are told apart.
_KEYS = {
    "probe.conversions": "frequency_mhz",
    "shell.alignment": "section",
    "budget": "component",
    "equipment": "name",
    "dipoles": "frequency_mhz",
    "bands": "name",
    "bands.modes": "name",
    "bands.modes.channel_powers": "frequency_mhz",
    "exposures": "name",
    "together": "bands",
    "omissions": "state",
}


def differences(old: BaseModel | None, new: BaseModel | None, path: str = "") -> list[Difference]:
    """`path` says what the two are, if not a whole bench or plan."""
    if old == new:
        return []
    before, after = (each.model_dump(mode="json") if each else None for each in (old, new))
    return list(_between(before, after, path, ()))


def value_text(value: JsonValue) -> str:
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, int | float):
        return f"{value:.10g}"
    if isinstance(value, dict):
        return "; ".join(value_text(each) for each in value.values() if each not in (None, "", []))
    if isinstance(value, list):
        # One figure for all three diodes is how it is typed.
        texts = [f"({value_text(each)})" if isinstance(each, list | dict) else value_text(each) for each in value]
        return ", ".join(texts[:1] if len(texts) == 3 and len(set(texts)) == 1 else texts) or "–"
    return translated_if_known(value) if value else "–"


def difference_text(difference: Difference) -> str:
    name, old, new = fact_name(difference.fact, difference.keys), difference.old, difference.new
    if difference.fact.endswith("simulation"):
        return name
    if isinstance(new, dict) and old is None:
        return tr("{fact} added", fact=name)
    if isinstance(old, dict) and new is None:
        return tr("{fact} removed", fact=name)
    return f"{name}: {value_text(old)} → {value_text(new)}"


def _between(old: JsonValue, new: JsonValue, path: str, keys: tuple[str, ...]) -> Iterator[Difference]:
    if old == new:
        return
    if path in _KEYS and isinstance(old, list) and isinstance(new, list):
        before, after = _keyed(old, path), _keyed(new, path)
        for key in before | after:
            yield from _between(before.get(key), after.get(key), path, (*keys, key))
    elif path == "liquid.rows" and isinstance(old, list) and isinstance(new, list):
        yield Difference(fact=path, old=[r for r in old if r not in new], new=[r for r in new if r not in old])
    elif path not in FACTS and isinstance(old, dict) and isinstance(new, dict):
        for name in old:
            yield from _between(old[name], new[name], f"{path}.{name}".lstrip("."), keys)
    else:
        yield Difference(fact=path, keys=keys, old=old, new=new)


def _keyed(entries: list[Any], path: str) -> dict[str, JsonValue]:
    """Entries with the same key, such as a section's taught points, are numbered."""
    seen: Counter[str] = Counter()
    keyed = {}
    for entry in entries:
        value = entry[_KEYS[path]]
        key = (
            " + ".join(sorted(value))
            if isinstance(value, list)
            else value
            if isinstance(value, str)
            else f"{value:.10g}"
        )
        seen[key] += 1
        keyed[f"{key} #{seen[key]}" if seen[key] > 1 or path == "shell.alignment" else key] = entry
    return keyed
