"""The rules on the room and the depth of liquid: 1(1)a and 3(1)a."""

from compliance.facts.room import Room
from compliance.rules.editions import Edition
from compliance.rules.limits import Finding, bounded, declared
from resources.text import tr


def room_findings(room: Room, edition: Edition) -> dict[str, Finding]:
    rules = edition.rules
    depth = bounded(room.liquid_depth_mm, rules["liquid_depth"], "mm")
    effect, relief = room.depth_effect_percent, edition.shallow_liquid
    if not depth.passed and relief and effect is not None and relief.depth_mm.allows(room.liquid_depth_mm):
        value = tr("{depth}, changing SAR by {effect:g} %", depth=depth.value, effect=effect)
        limit = tr("{depth}, or a change {effect}", depth=depth.limit, effect=relief.budgeted.text("%"))
        depth = Finding(relief.budgeted.allows(effect), value, limit, depth.severity)
    return {
        "room_temperature": bounded(room.temperature_c, rules["room_temperature"], "°C"),
        "liquid_depth": depth,
        "bubbles": declared(room.bubble_free),
    }


def depth_allowance_percent(room: Room, edition: Edition) -> float:
    """What 3(1)a adds to the uncertainty."""
    effect, relief = room.depth_effect_percent, edition.shallow_liquid
    deep_enough = edition.rules["liquid_depth"].allows(room.liquid_depth_mm)
    return 0.0 if deep_enough or effect is None or relief is None or relief.negligible.allows(effect) else effect
