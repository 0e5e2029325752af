"""When a measurement touches the shell (practice): on arriving, where it will scan, and under each peak."""

import math

from app.procedure.rig import Rig
from app.procedure.shell_finder import ShellFinder
from app.session.journal import Journal
from compliance.basics.arrays import Floats, floats
from compliance.facts.records import ShellTouched
from compliance.history.touches import map_from, reusable_touches, touches_of
from compliance.measurement.attempt import Measurement
from compliance.measurement.reference import first_read_at
from compliance.measurement.scan import Request, Scan
from compliance.motion.clearance import Pose

# Away from the peaks, one standard deviation of the floor's height may be worth this share of SAR.
_DOUBT_SHARE = 0.08
# Of a screening, whose highest reading moves about as it closes in.
_SAME_PEAK_MM, _MOST_PEAKS = 20.0, 2


class ShellMoved(Exception):
    """The readings so far were taken at depths that are no longer known."""


class Touching:
    def __init__(self, rig: Rig, journal: Journal, measurement: Measurement, scan: Scan, source_moved: bool) -> None:
        self._rig, self._journal, self._scan = rig, journal, scan
        self._section = measurement.job.section
        self._source_moved, self._arrived = source_moved, False
        self._peaks_mm: list[Floats] = []
        known = [entry.record for entry in reusable_touches(journal.history, measurement)]

        # Not a method: the finder would then keep this, and all the scan's readings, until garbage is next collected.
        def record(touch: ShellTouched) -> None:
            journal.append(touch.model_copy(update={"measurement": measurement.number}))

        self._finder = ShellFinder(rig, self._section, scan.setting.rule.probe_angle_deg, known, record)

    def before(self, request: Request, poses: Pose) -> None:
        """Afterwards the mover has the map by which these poses are to be taken."""
        if request.role == "zero":
            return
        finder, mover = self._finder, self._rig.mover
        mover.use_map(self._section, finder.map)
        if not self._arrived:
            finder.approach(self._source_moved)
            self._arrived = True
        if (peak_mm := self._untouched_peak_mm(request)) is not None:
            finder.touch_at(peak_mm)
            self._peaks_mm.append(peak_mm)
        finder.cover(poses, _DOUBT_SHARE * self._scan.setting.decay_mm)
        history = self._journal.history
        first = next((each.readings[0].number for each in self._scan.field_passes() if each.readings), math.inf)
        begun_by = touches_of(history, self._section, first)[:1]
        if begun_by and begun_by != touches_of(history, self._section)[:1]:
            raise ShellMoved
        if request.role in ("drift", "recheck") and request.sensors_mm is not None:
            # To the very spot of the first reading: at 5.8 GHz, 0.15 mm would pass for a drift of 5 %.
            earlier = touches_of(history, self._section, first_read_at(self._scan, request.sensors_mm[0]))
            mover.use_map(self._section, map_from([entry.record for entry in earlier]) if earlier else finder.map)

    def _untouched_peak_mm(self, request: Request) -> Floats | None:
        scan = self._scan
        centre_mm = request.grid.centre_mm if request.grid else None
        if request.role == "zoom" and centre_mm and not scan.passes_of("zoom", request.group):
            return floats(centre_mm)
        job = scan.setting.job
        if request.role == "reference" and job.aim and job.aim.borrowed_shape:
            # It lies on the peak of the borrowed shape.
            return floats(job.reference_mm)
        past_the_survey = request.role == "drift" or (request.role == "screen" and request.group > 1)
        if past_the_survey and job.aim and scan.field_found and not scan.zoom_groups:
            read = scan.samples_in(scan.field_passes())
            highest_mm = read.feet_mm[read.sar.argmax()]
            if len(self._peaks_mm) < _MOST_PEAKS and all(
                math.dist(highest_mm, p) > _SAME_PEAK_MM for p in self._peaks_mm
            ):
                return floats(highest_mm)
        return None
