"""The G-code that a positioner needs, parsed with Grbl's own error numbers."""

import re
from functools import lru_cache
from typing import NamedTuple

from instruments.kinematics import Joints

# A letter and its number, or else one stray character.
_WORD = re.compile(r"([A-Z])([+-]?(?:\d+\.?\d*|\.\d+))?|.", re.DOTALL)
_KNOWN_G = frozenset((0, 1, 4, 17, 20, 21, 38.2, 38.3, 53, 54, 90, 91, 92, 92.1, 94))


class Refusal(Exception):
    """Its argument is the N of "error:N"."""


class Block(NamedTuple):
    g_codes: tuple[float, ...]
    words: dict[str, float]


# The same dwell follows every move.
@lru_cache(maxsize=4)
def parse_block(line: str, axes: str, absent_axis_error: int) -> Block:
    g_codes: list[float] = []
    words: dict[str, float] = {}
    for letter, number in _WORD.findall(line.replace(" ", "").upper()):
        if not number:
            raise Refusal(2 if letter else 1)
        value = float(number)
        if letter == "G" and value in _KNOWN_G:
            g_codes.append(value)
        elif letter in words:
            raise Refusal(25)
        elif letter in axes + "FP":
            words[letter] = value
        else:
            raise Refusal(absent_axis_error if letter in "ABC" else 20)
    if 4 in g_codes and "P" not in words:
        raise Refusal(28)
    if 53 in g_codes and (38.2 in g_codes or 38.3 in g_codes):
        raise Refusal(30)
    return Block(tuple(g_codes), words)


class Modes:
    """What one block leaves in force for the next."""

    def __init__(self, axes: str) -> None:
        self._axes = axes
        self.relative, self.unit_mm = False, 1.0
        self.motion, self.feed_mm_per_min = 0.0, 0.0
        self.work_offset: Joints = (0.0,) * len(axes)

    def target(self, block: Block, start: Joints) -> Joints | None:
        """Take a block in. Returns where it goes, in machine coordinates, if it is a move."""
        codes, words, motion = block.g_codes, block.words, self.motion
        for code in codes:
            if code in (0, 1, 38.2, 38.3):
                motion = code
            elif code in (90, 91):
                self.relative = code == 91
            elif code in (20, 21):
                self.unit_mm = 25.4 if code == 20 else 1.0
        if "F" in words:
            self.feed_mm_per_min = words["F"] * self.unit_mm
        if 92.1 in codes:
            self.work_offset = (0.0,) * len(start)
        if words.keys().isdisjoint(self._axes):
            return None
        given = {i: words[a] * (self.unit_mm if i < 3 else 1) for i, a in enumerate(self._axes) if a in words}
        if 92 in codes:
            self.work_offset = tuple(at - given[i] if i in given else 0.0 for i, at in enumerate(start))
            return None
        if motion != 0 and not self.feed_mm_per_min:
            raise Refusal(22)
        self.motion = motion
        origin = (0.0,) * len(start) if 53 in codes else start if self.relative else self.work_offset
        return tuple([given[i] + origin[i] if i in given else at for i, at in enumerate(start)])
