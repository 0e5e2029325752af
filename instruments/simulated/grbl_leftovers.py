"""The states in which another program, or the last user, may leave a controller that is still fit for use."""

import random

from compliance.facts.bench import PositionerSettings
from instruments.simulated.grbl_settings import StoredSettings


def vary_settings(stored: StoredSettings, machine: PositionerSettings, dice: random.Random) -> None:
    if stored.hal or dice.random() < 0.4:
        stored.become_grblhal(dice.choice((0, 0, 1, 2)))
    stored.numbers[10] = dice.choice((511, 510, 145, 176) if stored.has_masks else (0, 1, 2, 3))
    stored.numbers |= {1: dice.choice((25, 255)), 20: dice.choice((0, 1)), 21: dice.choice((0, 1))}
    stored.numbers[120 + dice.randrange(3)] = machine.acceleration_mm_per_s2 * dice.choice((1, 1, 0.5, 0.25))
    stored.startup_lines[dice.randrange(2)] = dice.choice(("", "G20 G91", "G17 G54", "G92 X5 Z-7"))


def last_words(machine: PositionerSettings, dice: random.Random) -> str:
    """What was last sent. Whatever it leaves queued or half typed goes straight down, through the shell."""
    dive = f"G21 G53 G1 Z{machine.travel_low_mm[2]:.3f} F3000"
    modes = [line for line in ("G92 X12 Y-30 Z40\n", "G91\n", "G20\n") if dice.random() < 0.5]
    return "".join(modes) + dice.choice(("", "G99\n", "!", f"{dive}\n!", dive))
