"""A chime for Linux, whose desktops mostly leave the system's bell silent."""

import io
import shutil
import subprocess
import sys
import threading
import wave
from contextlib import suppress

import numpy as np

# Each plays a WAV file from its standard input.
_PLAYERS = (("paplay",), ("aplay", "-q"))
_RATE_HZ = 22_050
_NOTES_HZ, _NOTE_S = (880, 660, 880), 0.25


def chime() -> None:
    """Returns at once. With no player, or no loudspeaker, nothing happens."""
    player = next((each for each in _PLAYERS if shutil.which(each[0])), None)
    if sys.platform == "linux" and player is not None:
        threading.Thread(target=_play, args=(player,), name="chime", daemon=True).start()


def _play(player: tuple[str, ...]) -> None:
    times_s = np.arange(round(_RATE_HZ * _NOTE_S)) / _RATE_HZ
    notes = [np.sin(2 * np.pi * note_hz * times_s) * np.exp(-4 * times_s / _NOTE_S) for note_hz in _NOTES_HZ]
    with wave.open(content := io.BytesIO(), "wb") as sound:
        sound.setparams((1, 2, _RATE_HZ, 0, "NONE", ""))
        sound.writeframes((np.concatenate(notes) * 20_000).astype("<i2").tobytes())
    with suppress(OSError, subprocess.TimeoutExpired):
        subprocess.run(player, input=content.getvalue(), capture_output=True, timeout=5, check=False)
