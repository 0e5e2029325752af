"""What Grbl 1.1 and grblHAL say, line by line."""

import re
from functools import lru_cache
from typing import NamedTuple

from instruments.errors import InstrumentError
from resources.text import later, tr

HOLD, STATUS, RESET = "!", "?", "\x18"
DOOR_MESSAGE = "[MSG:Check Door]"
# Noise from the boot may come ahead of it. A bracketed message that names the firmware is no greeting.
_GREETING = re.compile(r"(?![\[<>$])(?:(?!\[[A-Z]+:).)*?(Grbl\w* .*)", re.IGNORECASE | re.DOTALL)
_COORDINATES = re.compile(r"-?\d+\.\d+(,-?\d+\.\d+){2,}")
_STATE = re.compile(r"[A-Za-z]+(:\d+)?")
_CONTACT = re.compile(r"\[PRB:([^:]+):([01])\]")
# Nearly every report: machine coordinates, and nothing else that is of use.
_PLAIN_STATUS = re.compile(rf"<([A-Za-z]+)\|MPos:({_COORDINATES.pattern})\|FS:[\d,]*(?:\|A:)?>")

# Codes from 10 up differ between firmwares, so they are reported by number alone.
_ALARMS = {
    1: later("A limit switch was hit."),
    2: later("A move lay outside the controller's soft limits."),
    3: later("The controller was reset while moving."),
    4: later("The contact sensor was already closed."),
    5: later("The contact sensor found no surface."),
    6: later("Homing was interrupted by a reset."),
    7: later("Homing was interrupted by the door switch."),
    8: later("Homing failed: a limit switch stayed closed."),
    9: later("Homing failed: a limit switch was not found."),
}
_ERRORS = {
    5: later("Homing is switched off in the controller. Set $22=1."),
    8: later("The controller is busy. Reconnect."),
    9: later("The controller is locked by an alarm. Home it."),
    13: later("The safety door is open. Shut it, then reconnect and home."),
    15: later("The move lies outside the controller's travel. Correct the travel in the bench file."),
    20: later("The firmware lacks this command or axis. Check the number of axes in the bench file."),
    36: later("The firmware lacks this command or axis. Check the number of axes in the bench file."),
}


class Status(NamedTuple):
    state: str
    # Machine coordinates; None for a report in work coordinates whose offset has not been told yet.
    joints: tuple[float, ...] | None
    work_offset: tuple[float, ...] | None
    inputs: str

    @property
    def door_open(self) -> bool:
        return self.state in ("Door:1", "Door:2") or "D" in self.inputs


def parse_greeting(line: str) -> str | None:
    """The firmware's name and version."""
    found = _GREETING.match(line)
    return found[1].partition(" ['$'")[0] if found else None


# At rest, one report follows another unchanged.
@lru_cache(maxsize=2)
def parse_status(line: str, work_offset: tuple[float, ...] | None) -> Status | None:
    """None if the report is damaged. The offset is sent only now and then, so the last one is passed back in."""
    if plain := _PLAIN_STATUS.fullmatch(line):
        return Status(plain[1], tuple(map(float, plain[2].split(","))), work_offset, "")
    state, *rest = line[1:-1].split("|")
    fields = dict(field.partition(":")[::2] for field in rest)
    position = _coordinates(fields.get("MPos", fields.get("WPos", "")))
    if not line.endswith(">") or position is None or not _STATE.fullmatch(state):
        return None
    work_offset = _coordinates(fields.get("WCO", "")) or work_offset
    if "MPos" not in fields:
        position = work_offset and tuple(work + offset for work, offset in zip(position, work_offset, strict=False))
    return Status(state, position, work_offset, fields.get("Pn", ""))


def parse_contact(lines: list[str]) -> tuple[float, ...] | None:
    """Machine coordinates of a contact. "ok" proves none, and a miss repeats an old position."""
    for line in lines:
        if (found := _CONTACT.fullmatch(line)) and found[2] == "1":
            return _coordinates(found[1])
    return None


def reports_probing(lines: list[str]) -> bool:
    return any((found := _CONTACT.fullmatch(line)) and _coordinates(found[1]) for line in lines)


def _coordinates(text: str) -> tuple[float, ...] | None:
    return tuple(map(float, text.split(","))) if _COORDINATES.fullmatch(text) else None


def _code(line: str) -> int:
    digits = line.partition(":")[2]
    return int(digits) if digits.isascii() and digits.isdigit() else 0


def alarm_error(line: str) -> InstrumentError:
    cause = tr(_ALARMS.get(_code(line), later("The controller raised an alarm.")))
    cure = tr("Look at the probe and the machine, clear the cause, then reconnect and home.")
    return InstrumentError("positioner", f"{cause} ({line})", cure)


class Refused(InstrumentError):
    def __init__(self, command: str, line: str) -> None:
        self.code = _code(line)
        cause = tr("It refused “{command}” with {code}.", command=command, code=line)
        super().__init__("positioner", cause, tr(_ERRORS.get(self.code, later("Look the code up in its manual."))))


def reset_error() -> InstrumentError:
    cause = tr("The controller restarted, and its position is lost.")
    return InstrumentError("positioner", cause, tr("Check its power and USB cable, then reconnect and home."))


def door_error() -> InstrumentError:
    return InstrumentError("positioner", tr("The safety door is open."), tr("Shut it, then reconnect and home."))


def state_error(status: Status) -> InstrumentError:
    if status.door_open:
        return door_error()
    if status.state.startswith("Alarm"):
        cause = tr("It is locked by an alarm or a restart, and its position is lost.")
        return InstrumentError("positioner", cause, tr("Check its power and USB cable, then reconnect and home."))
    cause = tr("It is in the state {state}, not at rest.", state=status.state)
    return InstrumentError("positioner", cause, tr("Release any hold or door switch, then reconnect and home."))


def unreported_touch_error() -> InstrumentError:
    cause = tr("It did not say whether the probe touched.")
    return InstrumentError("positioner", cause, tr("On grblHAL, add 128 to $10. Then reconnect and home."))
