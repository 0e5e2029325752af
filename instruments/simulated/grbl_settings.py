"""What a simulated controller has stored, and what follows from it. As made, it is healthy."""

from compliance.facts.bench import PositionerSettings
from instruments.kinematics import Joints
from instruments.simulated.gcode import Refusal

_PULL_OFF_MM = 1.0
_ONLY_IN_GRBLHAL = range(44, 50)


class StoredSettings:
    def __init__(self, machine: PositionerSettings) -> None:
        self._axes = machine.axes
        # None is Grbl itself. From 1 up grblHAL greets as Grbl, and from 2 up it has Grbl's masks.
        self.compatibility_level: int | None = None
        self.startup_lines = ["", ""]
        self.numbers: dict[int, float] = {1: 255, 10: 1, 13: 0, 20: 1, 21: 1, 22: 1, 23: 0, 27: _PULL_OFF_MM}
        self.numbers |= {44: 4, 45: 3, 46: 24 * (machine.axes == 5)}
        self._upper_switches_mm = [high + _PULL_OFF_MM for high in machine.travel_high_mm]
        spans_mm = [high - low for low, high in zip(machine.travel_low_mm, machine.travel_high_mm, strict=True)]
        for axis in range(machine.axes):
            self.numbers |= {
                100 + axis: 250,
                110 + axis: machine.speed_mm_per_s * 60,
                120 + axis: machine.acceleration_mm_per_s2,
                130 + axis: spans_mm[axis] + 2 * _PULL_OFF_MM if axis < 3 else 0,
            }
        if machine.axes == 5:
            self.become_grblhal()

    def become_grblhal(self, compatibility_level: int = 0) -> None:
        self.compatibility_level = compatibility_level
        self.numbers |= {10: 511, 22: 5} if self.has_masks else {10: 1, 22: 1}

    @property
    def hal(self) -> bool:
        return self.compatibility_level is not None

    @property
    def has_masks(self) -> bool:
        return self.compatibility_level in (0, 1)

    @property
    def greeting(self) -> str:
        if self.compatibility_level == 0:
            return "GrblHAL 1.1f ['$' or '$HELP' for help]"
        return f"Grbl 1.1{'f' if self.hal else 'h'} ['$' for help]"

    @property
    def locks_at_start(self) -> bool:
        return self.bit(22, 1) and (not self.hal or self.bit(22, 4))

    @property
    def phases(self) -> list[int]:
        return [int(self.numbers.get(number, 0)) for number in _ONLY_IN_GRBLHAL] if self.hal else [4, 3]

    def bit(self, number: int, value: int) -> bool:
        return bool(int(self.numbers[number]) & value)

    def reports(self, value: int) -> bool:
        """Whether a field is sent that only grblHAL can leave out."""
        return not self.has_masks or self.bit(10, value)

    def least(self, first: int) -> float:
        """Of a setting for X, Y and Z."""
        return min(self.numbers[first], self.numbers[first + 1], self.numbers[first + 2])

    def home(self, axis: int) -> float:
        upper = self._upper_switches_mm[axis] if axis < 3 else 0.0
        if self.bit(23, 1 << axis):
            return upper - self.numbers[130 + axis] + self.numbers[27]
        return upper - self.numbers[27]

    def permits(self, target: Joints) -> bool:
        """Grbl's soft limits reach the switches; with hard limits on, grblHAL's stop a pull-off short."""
        numbers = self.numbers
        short_mm = (numbers[27] if self.hal and numbers[21] else 0) - 0.01
        for axis, upper in enumerate(self._upper_switches_mm):
            if not upper - numbers[130 + axis] + short_mm <= target[axis] <= upper - short_mm:
                return not numbers[20]
        return True

    def answer(self, line: str) -> list[str]:
        """To a command that lists or stores."""
        name, stores, value = line[1:].partition("=")
        if line == "$I":
            return [f"[VER:1.1{'f' if self.hal else 'h'}.simulated:]", "[OPT:V,15,128]"]
        if line == "$N":
            return [f"$N{place}={text}" for place, text in enumerate(self.startup_lines)]
        if line == "$$" or (line == "$+" and self.hal):
            hidden = () if self.has_masks or line == "$+" else _ONLY_IN_GRBLHAL
            return [f"${n}={self.numbers[n]:.10g}" for n in sorted(self.numbers) if n not in hidden]
        if stores and name in ("N0", "N1"):
            self.startup_lines[int(name[1])] = value
        elif stores and name.isdecimal() and int(name) in self.numbers:
            try:
                self.numbers[int(name)] = float(value)
            except ValueError:
                raise Refusal(2) from None
        else:
            raise Refusal(3)
        return []
