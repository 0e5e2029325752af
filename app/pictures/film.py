"""From a measurement's entries to its picture, the same for a live run, a review and a replay."""

from collections.abc import Sequence
from dataclasses import dataclass

from compliance.facts.records import Entry, Record
from compliance.history.index import History
from compliance.measurement.attempt import Measurement
from compliance.measurement.progress import planned_points, points_left, seconds_left
from compliance.measurement.scan import Scan
from widgets.measurement_picture import as_recorded, picture_of
from widgets.scan_picture import ScanPicture


@dataclass(frozen=True, eq=False)
class Frame:
    measurement: Measurement
    picture: ScanPicture
    points: int
    points_left: int
    seconds_left: float | None


class Filmer:
    """Keeps the scan between frames, so that each costs only what is new. One thread at a time may use it."""

    def __init__(self) -> None:
        self._measurement: Measurement | None = None
        self._scan: Scan | None = None
        self._taken = 0
        self._planned = (0, 0)

    def frame(
        self, history: History, measurement: Measurement, entries: Sequence[Entry[Record]], finished: bool
    ) -> Frame:
        last = self._measurement
        same = last is not None and (last.number, last.started_s) == (measurement.number, measurement.started_s)
        if self._scan is None or not same or len(entries) < self._taken:
            self._scan, self._taken = Scan(history.setting_of(measurement)), 0
            self._planned = planned_points(self._scan.setting)
        scan, self._measurement = self._scan, measurement
        for entry in entries[self._taken :]:
            scan.add(entry)
        self._taken = len(entries)
        left = 0 if finished else points_left(scan, self._planned)
        picture = picture_of(scan, finished)
        if finished and measurement.result is not None:
            picture = as_recorded(picture, measurement.result)
        return Frame(measurement, picture, scan.points, left, seconds_left(scan, left))
