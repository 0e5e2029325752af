"""What the window remembers between runs."""

import logging
from pathlib import Path
from typing import Literal

from pydantic import BaseModel

from app.files.settings import read_settings, write_settings
from app.system.folders import sessions_folder, settings_folder
from compliance.basics.errors import InputError

_MOST_RECENT = 10


class Preferences(BaseModel):
    language: Literal["system", "en", "ja"] = "system"
    theme: Literal["system", "light", "dark"] = "system"
    folder: str = ""
    recent: tuple[str, ...] = ()
    # The test that was last open for measuring, until it is finished.
    unfinished: str = ""
    geometry: str = ""
    # How the operator is called when the bench waits for them.
    call_by_sound: bool = True
    call_by_task_bar: bool = True
    # The roles that were not known to be off when the window was last at work. It outlasts a crash.
    rf_left_on: tuple[str, ...] = ()

    @classmethod
    def load(cls) -> "Preferences":
        try:
            return read_settings(_path(), cls)
        except InputError:
            return cls()

    @property
    def sessions(self) -> Path:
        return Path(self.folder) if self.folder else sessions_folder()

    def change(self, **changes: object) -> None:
        """They are a convenience, so failing to save them stops nothing."""
        for name, value in changes.items():
            setattr(self, name, value)
        try:
            _path().parent.mkdir(parents=True, exist_ok=True)
            write_settings(_path(), self)
        except (InputError, OSError, UnicodeError) as error:
            logging.getLogger("sarbench").warning("The preferences were not saved: %s", error)

    def note_recent(self, path: Path) -> None:
        self.change(recent=tuple(dict.fromkeys([str(path.resolve()), *self.recent]))[:_MOST_RECENT])


def _path() -> Path:
    return settings_folder() / "preferences.toml"
