"""Putting an instrument's settings into a known state, and reading them back."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from instruments.errors import InstrumentError
from instruments.scpi import Scpi, number_or_none
from resources.text import tr

# What follows when a setting is refused and cannot be read back either. "always" is a fault. "if_known" is one unless
# the instrument has no such command, and so no such feature. "if_possible" is none.
Need = Literal["always", "if_known", "if_possible"]
_SYNONYMS = {"ON": "1", "OFF": "0", "FIX": "CW", "FIXED": "CW"}
# SCPI's class of errors for a command that was not understood.
_NOT_UNDERSTOOD = range(-199, -99)


@dataclass(frozen=True)
class Setting:
    header: str
    value: str
    need: Need = "always"
    # A scanner's channel list.
    channels: str = ""
    tolerance: float = 0
    # False where instruments word their answer in ways of their own.
    read_back: bool = True

    @classmethod
    def of(cls, command: str, need: Need = "always") -> "Setting":
        header, _, value = command.partition(" ")
        return cls(header, value, need)

    @property
    def command(self) -> str:
        return f"{self.header} {','.join(filter(None, [self.value, self.channels]))}"

    @property
    def query(self) -> str:
        return f"{self.header}? {self.channels}".strip()

    def is_shown_by(self, reply: str) -> bool:
        """Further values may follow those that were set."""
        wanted, found = self.value.split(",") * (self.channels.count(",") + 1), reply.split(",")
        return len(found) >= len(wanted) and all(map(self._same, wanted, found))

    def _same(self, wanted: str, found: str) -> bool:
        wanted, found = (_SYNONYMS.get(word := each.strip(" \"'").upper(), word) for each in (wanted, found))
        wanted_number, found_number = number_or_none(wanted), number_or_none(found)
        if wanted_number is not None and found_number is not None:
            return abs(wanted_number - found_number) <= self.tolerance
        # A word may come in its long form, but N100 is not N1.
        return wanted in (found, "KEEP") or (wanted.isalpha() and found.isalpha() and found.startswith(wanted))


def settings_of(*commands: str, need: Need = "always") -> list[Setting]:
    return [Setting.of(command, need) for command in commands]


def establish(scpi: Scpi, settings: Sequence[Setting]) -> list[Setting]:
    """Set all and then read all back, since one can undo another. Returns those that `confirm` can ask for again."""
    present = []
    for setting in settings:
        errors = scpi.attempt(setting.command)
        unknown = bool(errors) and all(int(error.partition(",")[0]) in _NOT_UNDERSTOOD for error in errors)
        must_show = errors and (setting.need == "always" or (setting.need == "if_known" and not unknown))
        if must_show and not (setting.read_back and setting.is_shown_by(scpi.ask(setting.query) or "")):
            raise scpi.refused([f"{setting.command}: {errors[0]}"])
        if setting.read_back and not (unknown and setting.need == "if_possible"):
            present.append(setting)
    confirm(scpi, present)
    return present


def confirm(scpi: Scpi, settings: Sequence[Setting]) -> None:
    """An instrument may take a setting and have no query for it."""
    for setting in settings:
        reply = scpi.ask(setting.query)
        if reply is not None and not setting.is_shown_by(reply):
            scpi.wire.close()
            cause = tr(
                "After “{command}” it reports “{reply}”.", command=setting.command, reply=ascii(reply[:60])[1:-1]
            )
            raise InstrumentError(scpi.wire.role, cause, tr("Make that setting on the instrument, or preset it."))
