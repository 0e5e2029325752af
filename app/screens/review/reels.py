"""What can be played back: a session's measurements, or a scan file. Each is used by one thread at a time."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np

from app.pictures.film import Filmer
from app.session.reader import SessionReader
from compliance.basics.arrays import Floats, floats
from compliance.facts.records import Entry, Record
from compliance.measurement.attempt import Measurement
from compliance.measurement.procedure import BREAK_S
from resources.text import tr
from widgets.file_picture import FilePictures
from widgets.scan_picture import ScanPicture


class Still(NamedTuple):
    at_s: float
    picture: ScanPicture
    caption: str
    measurement: Measurement | None = None


class Reel(Protocol):
    @property
    def duration_s(self) -> float: ...

    def still(self, at_s: float, steps: int) -> Still:
        """At a moment of the reel, moved on by so many readings."""


class SessionReel:
    """Measurements end to end, without the waits between them."""

    def __init__(self, reader: SessionReader, measurements: Sequence[Measurement]) -> None:
        self._reader, self._measurements, self._filmer = reader, measurements, Filmer()
        self._loaded: tuple[int, list[Entry[Record]], Floats] = (-1, [], floats([]))
        lengths_s = [
            m.result.bench_seconds if m.result else self._load(place)[1].max(initial=0)
            for place, m in enumerate(measurements)
        ]
        # A moment between two measurements, so that the end of one is not the start of the next.
        self._starts_s = np.cumsum([0, *(length_s + 1 for length_s in lengths_s)])
        self.duration_s = float(self._starts_s[-1] - 1)

    def still(self, at_s: float, steps: int) -> Still:
        place = int(np.clip(np.searchsorted(self._starts_s, at_s, "right") - 1, 0, len(self._measurements) - 1))
        entries, times_s = self._load(place)
        count = int(np.searchsorted(times_s, at_s - self._starts_s[place] + 1e-6, "right"))
        at_end = count + steps > len(entries) and place + 1 < len(self._measurements)
        if steps and (at_end or (count + steps < 1 and place > 0)):
            return self.still(self._starts_s[place + 1] if at_end else self._starts_s[place] - 0.5, 0)
        if steps and len(entries):
            # Entries that share a moment are stepped over together.
            moments_s = np.unique(times_s)
            moment_s = moments_s[
                np.clip(np.searchsorted(moments_s, times_s[max(count - 1, 0)]) + steps, 0, len(moments_s) - 1)
            ]
            return self.still(self._starts_s[place] + moment_s, 0)
        measurement, history = self._measurements[place], self._reader.history
        frame = self._filmer.frame(
            history, measurement, entries[:count], count == len(entries) and bool(measurement.finished)
        )
        moment = history.moment(entries[count - 1].time_s if count else measurement.started_s)
        caption = f"{moment:%H:%M:%S} · " + tr("{count} points", count=frame.points)
        return Still(at_s, frame.picture, caption, measurement)

    def _load(self, place: int) -> tuple[list[Entry[Record]], Floats]:
        """A measurement's entries, and the time of each from its first reading."""
        if self._loaded[0] != place:
            entries = self._reader.details(self._measurements[place].number)
            times_s = floats([entry.time_s if entry.record.kind == "reading" else np.nan for entry in entries])
            read = np.isfinite(times_s)
            waits_s = np.zeros(len(entries))
            waits_s[read] = np.diff(times_s[read], prepend=times_s[read][:1])
            self._loaded = place, entries, floats(np.cumsum(np.where(waits_s > BREAK_S, 0, waits_s)))
        return self._loaded[1:]


class FileReel:
    """A file has no times, so its rows are a second apart."""

    def __init__(self, pictures: FilePictures) -> None:
        self._pictures = pictures
        self.duration_s = float(pictures.size)

    def still(self, at_s: float, steps: int) -> Still:
        count = int(np.clip(int(at_s) + steps, 0, self._pictures.size))
        return Still(count if steps else at_s, self._pictures.after(count), tr("{count} points", count=count))
