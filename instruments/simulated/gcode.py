"""The G-code that a positioner needs, parsed with Grbl's own error numbers."""

import re
from dataclasses import dataclass

# A letter and its number, or else one stray character.
_WORD = re.compile(r"([A-Z])([+-]?(?:\d+\.?\d*|\.\d+))?|.", re.DOTALL)
_KNOWN_G = (0, 1, 4, 21, 38.2, 38.3, 53, 90, 91, 92, 92.1, 94)


class Refusal(Exception):
    """Its argument is the N of "error:N"."""


@dataclass(frozen=True)
class Block:
    g_codes: tuple[float, ...]
    words: dict[str, float]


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
