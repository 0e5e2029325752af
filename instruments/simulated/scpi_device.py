"""The SCPI parser that the simulated instruments share."""

import random
import re
from collections.abc import Callable, Mapping
from functools import partial

from instruments.clock import VirtualClock
from instruments.simulated.device import Device

Handler = Callable[[str], str | None]
# By header: the value after a reset, and then others that an earlier user may have left.
Choices = Mapping[str, tuple[str, ...]]
OFF_OR_ON, ON_OR_OFF = ("0", "1"), ("1", "0")
_ERROR_QUEUE_SIZE = 10


class Refusal(Exception):
    """Its text goes into the error queue."""


class ScpiDevice(Device):
    """As on the real ones, a bad command gets no reply, only an entry in the error queue."""

    identity = ""
    no_error = '+0,"No error"'

    def __init__(self, clock: VirtualClock) -> None:
        super().__init__(clock)
        self._unfinished_line = ""
        self._errors: list[str] = []
        self._busy_until_s = 0.0
        self._choices: dict[str, tuple[str, ...]] = {}
        self.settings: dict[str, str] = {}
        self._handlers: dict[str, Handler] = {
            "*IDN?": lambda _: self.identity,
            "*OPC?": lambda _: "1",
            "*WAI": lambda _: None,
            "*CLS": lambda _: self._errors.clear(),
            "*RST": lambda _: self.reset(),
            "SYST:ERR?": lambda _: self._errors.pop(0) if self._errors else self.no_error,
        }

    def reset(self) -> None:
        """The state after *RST."""
        self.settings |= {header: values[0] for header, values in self._choices.items()}

    def leave_as_found(self, dice: random.Random) -> None:
        """As someone else's work might have left it."""
        self.settings |= {header: dice.choice(values) for header, values in self._choices.items()}
        self._errors = ['-113,"Undefined header"'] * dice.randrange(3)

    def _keep(self, choices: Choices) -> None:
        """Settings that can be made and asked for."""
        self._choices |= choices
        for header, values in choices.items():
            self.settings[header] = values[0]
            self._handlers |= {header: partial(self._set, header), f"{header}?": partial(self._get, header)}

    def _set(self, header: str, value: str) -> None:
        self.settings[header] = {"ON": "1", "OFF": "0"}.get(value.upper(), value)

    def _get(self, header: str, _: str) -> str:
        return self.settings[header]

    def _is_on(self, header: str) -> bool:
        return self.settings.get(header) == "1"

    def _number(self, header: str) -> float:
        return number_in(self.settings[header])

    def _work(self, duration_s: float) -> None:
        self._busy_until_s = max(self._busy_until_s, self.clock.ticks_s()) + duration_s

    def _on_connect(self) -> None:
        self._unfinished_line = ""

    def _on_receive(self, text: str) -> None:
        *lines, self._unfinished_line = (self._unfinished_line + text).split("\n")
        for line in lines:
            replies = [reply for command in line.split(";") if (reply := self._execute(command.strip())) is not None]
            if replies:
                self._send(";".join(replies) + "\n", max(self._busy_until_s - self.clock.ticks_s(), 0))

    def _execute(self, command: str) -> str | None:
        header, _, argument = command.lstrip(":").partition(" ")
        handler = self._handlers.get(header.upper())
        try:
            if handler is not None:
                return handler(argument.strip())
            error = '-113,"Undefined header"'
        except Refusal as refusal:
            error = str(refusal)
        except (ValueError, KeyError, IndexError):
            error = '-222,"Data out of range"'
        if command and len(self._errors) < _ERROR_QUEUE_SIZE:
            self._errors.append(error)
        return None


def number_in(argument: str) -> float:
    """The number that an argument starts with, without its unit."""
    return float(re.split(r"[,\s]", argument)[0])


def switch_in(argument: str) -> bool:
    return {"ON": True, "1": True, "OFF": False, "0": False}[argument.partition(",")[0].upper()]
