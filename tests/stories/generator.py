"""From a seed to a story. Everything is drawn from small sets, so that stories share their scans."""

import random
from dataclasses import dataclass

from tests.stories.handsets import LEVELS, PLACES, Handset
from tests.stories.incidents import KINDS
from tests.stories.wearables import FACES, Wearable

# How often each handset is drawn, and about how many measurements its test has.
_HANDSETS = {
    "mid": (8, 6),
    "low": (1, 6),
    "wide": (2, 8),
    "slotted": (2, 6),
    "two modes": (1, 10),
    "two liquids": (1, 11),
    "two probes": (1, 11),
    "weak": (0.5, 11),
    "together": (2, 18),
}
_WEARABLES = {"body": (2, 6), "limb": (1, 6), "antennas": (1, 11)}
_COMMON = ("kill", "night", "cool_night", "bad_seating")
# Only once the station asks for nothing more.
_AT_THE_END = 1000
# What the operator does about a failed check while a mistake is still unnoticed.
TEMPERS = ("looks for the mistake", "tries the remedy first", "goes on")


@dataclass(frozen=True)
class Incident:
    kind: str
    # How many measurements have ended by then. At 0 it is so before the program first starts.
    at: int
    mended_at: int
    variant: int = 0
    told: bool = False


@dataclass(frozen=True)
class Story:
    handset: Handset | Wearable
    incidents: tuple[Incident, ...] = ()
    temper: str = TEMPERS[0]

    @property
    def kinds(self):
        return {incident.kind for incident in self.incidents}


def story_of(seed):
    draw = random.Random(seed)
    devices = _WEARABLES if seed % 6 == 5 else _HANDSETS
    name = draw.choices(list(devices), [weight for weight, _ in devices.values()])[0]
    method, level = draw.choice(("sum", "area")) if name == "together" else "sum", draw.choice(LEVELS)
    if devices is _WEARABLES:
        handset = Wearable(name, level, ("flat", draw.choice(FACES)))
    else:
        handset = Handset(name, level, draw.choice((PLACES[0], PLACES[0], PLACES[1], PLACES[2])), method)
    length, incidents, groups = devices[name][1], [], set()
    fitting = [key for key, kind in sorted(KINDS.items()) if not kind.wish and (not kind.only or name in kind.only)]
    weights = [5 if KINDS[key].only else 3 if key in _COMMON else 1 for key in fitting]
    for key in draw.choices(fitting, weights, k=draw.randint(1, 5)):
        kind = KINDS[key]
        if (kind.group or key) in groups:
            continue
        groups.add(kind.group or key)
        early = kind.from_start or (kind.mistake and draw.random() < 0.7)
        at = 0 if early else draw.randint(1, length + 1)
        mended_at = _AT_THE_END if draw.random() < 0.25 else at + draw.randint(1, length + 2)
        incidents.append(Incident(key, at, mended_at, draw.randrange(60), draw.random() < 0.5))
    temper = draw.choice(TEMPERS)
    wishes = [key for key, kind in sorted(KINDS.items()) if kind.wish]
    for key in draw.choices(wishes, k=3) if seed % 10 == 7 else ():
        incidents.append(Incident(key, at := draw.randint(1, length), at, draw.randrange(60)))
    return Story(handset, tuple(incidents), temper)
