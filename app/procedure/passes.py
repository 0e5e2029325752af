"""Taking the readings of one pass."""

from collections.abc import Callable

import numpy as np
from scipy.spatial import KDTree

from app.procedure.rig import Rig
from app.procedure.touching import Touching
from app.session.journal import Journal
from compliance.basics.arrays import UP, Floats, Mask, floats
from compliance.facts import records
from compliance.measurement.procedure import permitted_lean_deg
from compliance.measurement.scan import SAME_POINT_MM, Request, Scan
from compliance.motion.grids import columns_of, serpentine
from instruments.roles import Source

# One reading decides each of these, so it is worth more time than a grid point.
AVERAGES: dict[records.PassRole, int] = {"zero": 8, "reference": 4, "recheck": 4, "drift": 4}
# Deep in the liquid, the diodes are shielded from the room.
_ZEROING_DEPTH_MM = 60.0


class PassTaker:
    def __init__(
        self, rig: Rig, journal: Journal, measurement: int, scan: Scan, after_pause: Callable[[], None]
    ) -> None:
        self._after_pause = after_pause
        self._rig, self._journal, self._measurement, self._scan = rig, journal, measurement, scan
        # Asked after every reading, so that none taken after a dropped call is kept.
        self.source: Source | None = None
        # None on a bench without a contact sensor.
        self.touching: Touching | None = None
        # Done once, when the probe has come to the next point and before that is read.
        self.on_arrival: Callable[[], None] | None = None

    def zero(self) -> None:
        setting = self._scan.setting
        floor_mm = setting.section.surface.locate(floats([[0, 0]]))[0]
        self.take(Request("zero", sensors_mm=floor_mm + _ZEROING_DEPTH_MM * UP))

    def take(self, request: Request) -> None:
        rig, setting = self._rig, self._scan.setting
        section = setting.job.section
        sensors_mm, normals = self._wanted(request)
        poses, reachable = rig.mover.aim(section, sensors_mm, normals, permitted_lean_deg(setting, request))
        if self.touching is not None:
            self.touching.before(request, poses[reachable])
        routes = rig.mover.routes(section, poses[reachable])
        self._record(
            records.PassStarted(
                role=request.role,
                group=request.group,
                grid=request.grid,
                planned=len(routes),
                unreachable=int((~reachable).sum()),
            )
        )
        basin = rig.mover.basin(section)
        for route in routes:
            if rig.control.checkpoint(lambda: self._journal.append(records.RunEvent(event="paused"))):
                self._journal.append(records.RunEvent(event="resumed"))
                self._after_pause()
            (x_mm, y_mm, z_mm), (i, j, k) = basin.sensor_at(rig.station.positioner.move_through(route))
            if (on_arrival := self.on_arrival) is not None:
                self.on_arrival = None
                on_arrival()
            reading = rig.station.readout.read(AVERAGES.get(request.role, 1))
            if self.source is not None:
                self.source.check_on()
            # Stop cuts the RF at once, perhaps in the middle of this reading.
            rig.station.stop.check()
            self._record(
                records.Reading(
                    sensor_mm=(round(x_mm, 4), round(y_mm, 4), round(z_mm, 4)),
                    direction=(round(i, 6), round(j, 6), round(k, 6)),
                    volts=reading.volts,
                    temperature_c=reading.temperature_c,
                )
            )

    def _wanted(self, request: Request) -> tuple[Floats, Floats]:
        """The sensor positions still to be read, in the order of travel, and the shell's normal at each."""
        section = self._scan.setting.section
        if request.grid is None:
            assert request.sensors_mm is not None
            sensors_mm = request.sensors_mm
            if request.role == "zero":
                return sensors_mm, UP[None]
            if request.role == "screen":
                sensors_mm = sensors_mm[self._unread(sensors_mm, request)]
            return sensors_mm, section.surface.normals_under(sensors_mm)
        columns = columns_of(request.grid, section)
        along, across, depth = serpentine(columns.points_mm.shape[:3])
        sensors_mm = columns.points_mm[along, across, depth]
        wanted = (columns.scannable[along, across] | (request.role == "zoom")) & self._unread(sensors_mm, request)
        return sensors_mm[wanted], columns.normals[along, across][wanted]

    def _unread(self, sensors_mm: Floats, request: Request) -> Mask:
        read_mm = self._scan.already_read_mm(request.role, request.group)
        if not len(read_mm):
            return np.ones(len(sensors_mm), dtype=bool)
        return np.asarray(KDTree(read_mm).query(sensors_mm)[0] > SAME_POINT_MM)

    def _record(self, record: records.Record) -> None:
        self._scan.add(self._journal.append(record, self._measurement))
