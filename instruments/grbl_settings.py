"""A Grbl controller's stored settings, and what they mean for the bench."""

import math
import re
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from compliance.basics.arrays import Floats, floats
from compliance.facts.bench import PositionerSettings
from instruments.errors import InstrumentError
from instruments.grbl_protocol import Refused
from instruments.grbl_session import GrblSession
from instruments.kinematics import speed_to_stop_within
from resources.text import tr

# grblHAL's bits of $10 and $22.
_MACHINE_POSITION, _PINS, _WORK_OFFSET, _PROBE_REPORT = 1, 16, 32, 128
_HOMING_ON, _LOCK_AT_START = 1, 4
_Z = 4
_PHASES = range(44, 50)
_BUSY = 8
_LONGEST_PULL_OFF_MM = 10.0
# Coarser steps miss a target by more than an arrival may.
_FEWEST_STEPS_PER_MM = 10
_LONGEST_WRIST_STEP_MM = 0.1
# The axis runs on past a contact for the latency, and then brakes. This leaves a step or two of 0.15 mm to spare.
_RUN_ON_MM = 0.14
LATENCY_S = 0.06
_FASTEST_TOUCH_MM_PER_S = 2.5
# Grbl prepares motion in slices of this time, and stretches any that holds fewer steps. Its latency grows with them.
_SLICE_S, _FEWEST_STEPS_PER_SLICE = 0.01, 1.25
_SETTING = re.compile(r"(\$[N+]?\d+)=(.*)")
_BUILD = re.compile(r"\[(VER|OPT|NEWOPT|FIRMWARE|AXS|BOARD|DRIVER):(.*)\]")
_COMMENT = re.compile(r"\([^)]*\)|;.*|\s")
# Words that only set a mode, and those that take axis words for an offset rather than a target.
_MODE = r"G0*(?:[014]|1[789]|2[01]|4[09]|5[4-9]|59\.[123]|6[14]|80|9[01](?:\.1)?|92\.[123]|9[34])|M0*[345789]"
_OFFSET = r"G(?:10|92|43\.1)"
_NUMBER = r"[-+]?[\d.]+"
_STILL_WORD = re.compile(rf"{_MODE}|[FNPST]{_NUMBER}")
_OFFSET_WORD = re.compile(rf"{_OFFSET}|[XYZABCL]{_NUMBER}")


def can_move(startup_line: str) -> bool:
    """Whatever is not known to be harmless can. grblHAL takes several blocks, with bars between them."""
    for block in _COMMENT.sub("", startup_line).upper().split("|"):
        words = [word for word in re.findall(rf"[A-Z]{_NUMBER}|.", block) if not _STILL_WORD.fullmatch(word)]
        if words and not (any(re.fullmatch(_OFFSET, w) for w in words) and all(map(_OFFSET_WORD.fullmatch, words))):
            return True
    return False


def read_settings(grbl: GrblSession, axes: int) -> dict[str, str]:
    """By name: "$10", "$N0", "VER"; "$+44" is one that only `$+` lists."""
    try:
        # Not an empty line first: that would run a half-typed one, which this spoils.
        lines = grbl.command("$I")
    except Refused:
        lines = _if_known(grbl, "$I")
    lines += _if_known(grbl, "$N") + grbl.command("$$")
    if axes == 5 and not any(line.startswith("$44=") for line in lines):
        # A grblHAL that is built to pass for Grbl lists its own settings only here.
        lines += [f"$+{line[1:]}" for line in _if_known(grbl, "$+") if re.match(r"\$4[4-9]=", line)]
    for line in lines:
        if line.startswith("$") and "=" not in line:
            raise grbl.wire.garbled(line)
    return {found[1]: found[2].strip() for line in lines if (found := _SETTING.match(line) or _BUILD.match(line))}


def _if_known(grbl: GrblSession, command: str) -> list[str]:
    try:
        return grbl.command(command)
    except Refused as refusal:
        if refusal.code == _BUSY:
            raise
        return []


class ControllerSettings:
    """A setting that the firmware does not list is not held against it, but for the wrist's homing."""

    def __init__(self, values: dict[str, str], bench: PositionerSettings) -> None:
        self.values = values
        self._bench = bench

    @cached_property
    def locks_after_restart(self) -> bool:
        """Known to refuse moves until it is homed again. Build option L is "no lock", and 1.1f may be a grblHAL."""
        if "$44" in self.values:
            return bool(self._mask(22, 0) & _LOCK_AT_START)
        return "L" not in self.values.get("OPT", "L") and self.values.get("VER", "").startswith("1.1h")

    @cached_property
    def acceleration_mm_per_s2(self) -> float:
        return float(self._per_axis(120, self._bench.acceleration_mm_per_s2).min())

    @property
    def touch_mm_per_s(self) -> float:
        speed_mm_per_s = speed_to_stop_within(_RUN_ON_MM, LATENCY_S, self.acceleration_mm_per_s2)
        return min(speed_mm_per_s, _FASTEST_TOUCH_MM_PER_S, self._bench.speed_mm_per_s)

    @property
    def homing_s(self) -> float:
        """The search for the switches: Z first, then X and Y together."""
        spans_mm = floats(self._bench.travel_high_mm) - self._bench.travel_low_mm
        return float(spans_mm[2] + spans_mm[:2].max()) / max(self._number(25, math.inf) / 60, 1)

    def refuse_startup_moves(self) -> None:
        self._refuse(list(self._startup_faults()))

    def refuse_if_unsafe(self, greeting: str) -> None:
        # Built to pass for Grbl, grblHAL greets as Grbl; from level 2 it also has Grbl's masks, and lists no $44.
        has_masks = "hal" in greeting.lower() or "$44" in self.values
        self._refuse([*self._faults(), *(self._mask_faults() if has_masks else ()), *self._phase_faults()])

    def travel_mm(self, home_mm: Floats | None = None) -> tuple[Floats, Floats]:
        """The bench's travel, kept a pull-off clear of the switches at both ends. Before homing, as far as is known."""
        low_mm, high_mm = floats(self._bench.travel_low_mm), floats(self._bench.travel_high_mm)
        pull_off_mm, lengths_mm = self._number(27, 0), np.abs(self._per_axis(130, math.inf))
        # grblHAL takes a length of 0 for no limit.
        lengths_mm[lengths_mm == 0] = math.inf
        homes_low = np.array([bool(self._mask(23, 0) >> axis & 1) for axis in range(3)])
        if home_mm is None:
            if high_mm.max() > 0 or not np.isfinite(lengths_mm[homes_low]).all():
                return low_mm, high_mm
            home_mm = np.where(homes_low, pull_off_mm - lengths_mm, -pull_off_mm)
        else:
            # Home is the true end of the travel, even if the bench file stops a little short of it.
            low_mm = np.where(homes_low & (np.abs(home_mm - low_mm) <= _LONGEST_PULL_OFF_MM), home_mm, low_mm)
            high_mm = np.where(np.abs(home_mm - high_mm) <= _LONGEST_PULL_OFF_MM, home_mm, high_mm)
        # Where a firmware does not say which way it homes, home may be anywhere.
        end_mm = home_mm if "$23" in self.values else np.full(3, -pull_off_mm if high_mm.max() <= 0 else math.inf)
        span_mm = np.where(np.isfinite(end_mm), lengths_mm - 2 * pull_off_mm, 0)
        least_mm = np.where(homes_low, end_mm, np.where(np.isfinite(end_mm), end_mm - span_mm, -math.inf))
        most_mm = np.where(homes_low, end_mm + span_mm, end_mm)
        # With soft limits off, a length that is far from the bench's has just never been entered.
        meant = homes_low | bool(self._mask(20, 0)) | (least_mm - low_mm <= _LONGEST_PULL_OFF_MM)
        return np.where(meant, np.maximum(low_mm, least_mm), low_mm), np.minimum(high_mm, most_mm)

    def remarks(self) -> Iterator[str]:
        bench = self._bench
        if self._number(1, 255) != 255:
            yield tr("The motors are released after each move, so Z may sag. Set $1=255.")
        if not self._mask(20, 1):
            yield tr("Soft limits are off. Enter the travel in $130 to $132, and set $20=1.")
        if not self._mask(21, 1):
            yield tr("The limit switches do not stop a move. Set $21=1.")
        low_mm, high_mm = self.travel_mm()
        if (np.maximum(low_mm - bench.travel_low_mm, bench.travel_high_mm - high_mm) > _LONGEST_PULL_OFF_MM).any():
            yield tr("The controller's soft limits, $130 to $132, are narrower than the travel.")
        if self._per_axis(110, math.inf).min() < bench.speed_mm_per_s * 60 - 1:
            yield tr("The top speeds, $110 to $112, are below the bench's: tests will take longer than estimated.")
        if self.acceleration_mm_per_s2 < bench.acceleration_mm_per_s2 - 0.01:
            yield tr(
                "The accelerations, $120 to $122, are below the bench's: Stop takes {distance:.0f} mm from full speed.",
                distance=bench.speed_mm_per_s**2 / (2 * self.acceleration_mm_per_s2),
            )
        needed_per_mm = math.ceil(_FEWEST_STEPS_PER_SLICE / (self.touch_mm_per_s * _SLICE_S))
        if bench.can_touch and self._number(102, math.inf) < needed_per_mm:
            yield tr(
                "With {setting}, a touch may press the tip in by over 0.15 mm. Use {count} steps per mm or more.",
                setting=self._stated(102),
                count=needed_per_mm,
            )
        if bench.axes == 5:
            if self._mask(20, 0) and (self._number(133, 0) or self._number(134, 0)):
                yield tr("Soft limits keep the wrist to one side of upright. Set $133=0 and $134=0.")
            steps_per_deg = min(self._number(103, math.inf), self._number(104, math.inf))
            if math.radians(bench.pivot_mm) > _LONGEST_WRIST_STEP_MM * steps_per_deg:
                yield tr("A step of the wrist, $103 or $104, moves the tip by over 0.1 mm. Use finer microsteps.")

    def _startup_faults(self) -> Iterator[tuple[str, str]]:
        for name, line in self.values.items():
            if name.startswith("$N") and can_move(line):
                cause = tr("The startup line {name}={line} can move the machine.", name=name, line=line)
                yield cause, tr("Clear it by sending “{name}=”; Grbl needs $X first.", name=name)

    def _faults(self) -> Iterator[tuple[str, str]]:
        if self._mask(13, 0):
            yield tr("It reports in inches."), _set("$13=0")
        if self._mask(23, 0) & _Z:
            yield (
                tr("Z homes downwards, into the phantom."),
                tr("Put its switch at the top, and set {setting}.", setting=f"$23={self._mask(23, 0) & ~_Z}"),
            )
        if not self._mask(22, 1) & _HOMING_ON:
            yield tr("Homing is switched off."), _set("$22=5" if "$44" in self.values else "$22=1")
        for number in range(100, 103):
            if self._number(number, math.inf) < _FEWEST_STEPS_PER_MM:
                cause = tr("With {setting}, a step is longer than 0.1 mm.", setting=self._stated(number))
                yield cause, tr("Use finer microsteps, and enter the true steps per mm.")
        for number in range(120, 123):
            if self._number(number, 1) <= 0:
                cause = tr("With {setting}, it cannot brake.", setting=self._stated(number))
                yield cause, _set(f"${number}={self._bench.acceleration_mm_per_s2:g}")

    def _mask_faults(self) -> Iterator[tuple[str, str]]:
        report, homing = self._mask(10, 511), self._mask(22, 5)
        needed = _PINS | _PROBE_REPORT | (0 if report & _WORK_OFFSET else _MACHINE_POSITION)
        if needed & ~report:
            cause = tr(
                "With {setting}, its reports leave out the contact sensor, the place of a touch or the position.",
                setting=self._stated(10),
            )
            yield cause, _set(f"$10={report | needed}")
        if homing & _HOMING_ON and not homing & _LOCK_AT_START:
            cause = tr("With {setting}, it takes moves after a power cut without homing.", setting=self._stated(22))
            yield cause, _set(f"$22={homing | _LOCK_AT_START}")

    def _phase_faults(self) -> Iterator[tuple[str, str]]:
        wrist = self._bench.axes == 5
        if "$44" not in self.values and not wrist:
            return
        phases = [phase for number in _PHASES if (phase := self._mask(number, 0) or self._mask(f"+{number}", 0))]
        cure = _set("$44=4, $45=3, $46=24" if wrist else "$44=4, $45=3")
        unhomed = [
            name for axis, name in enumerate("XYZAB"[: self._bench.axes]) if not any(p >> axis & 1 for p in phases)
        ]
        if unhomed:
            yield tr("No homing phase, $44 to $49, holds {axes}.", axes=", ".join(unhomed)), cure
        elif phases[0] != _Z:
            yield tr("Homing does not lift Z before it moves the other axes."), cure

    def _refuse(self, faults: list[tuple[str, str]]) -> None:
        if faults:
            causes, cures = zip(*faults, strict=True)
            raise InstrumentError("positioner", " ".join(causes), " ".join(cures))

    def _stated(self, number: int | str) -> str:
        return f"${number}={self.values[f'${number}']}"

    def _number(self, number: int | str, otherwise: float) -> float:
        if f"${number}" not in self.values:
            return otherwise
        # Some firmwares add the setting's name in brackets.
        if found := re.fullmatch(r"(-?\d+(?:\.\d*)?)(?: *\(.*)?", self.values[f"${number}"]):
            return float(found[1])
        cause = tr("Its reply “{reply}” makes no sense.", reply=ascii(self._stated(number)[:60])[1:-1])
        raise InstrumentError("positioner", cause, tr("Check its cable and port settings, then reconnect."))

    def _mask(self, number: int | str, otherwise: int) -> int:
        return int(self._number(number, otherwise))

    def _per_axis(self, first: int, otherwise: float) -> Floats:
        return floats([self._number(first + axis, otherwise) for axis in range(3)])


def _set(setting: str) -> str:
    return tr("Set {setting} in the controller.", setting=setting)
