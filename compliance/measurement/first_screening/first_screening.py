"""Those screenings as a strategy."""

from typing import Any

import numpy as np

from compliance.basics.arrays import Floats, triple
from compliance.basics.errors import InputError
from compliance.measurement.first_screening.estimate import belief_of, estimate_of, even_pass, point_budget
from compliance.measurement.scan import Request, Samples, Scan, Setting
from compliance.measurement.strategy import Strategy
from resources.text import tr


class FirstScreening(Strategy):
    searches_for_reference = False

    def next_pass(self, scan: Scan) -> Request | None:
        """One that was cut short begins again as today's, so nothing is ever owed."""
        return None

    def values(self, scan: Scan) -> dict[str, Any]:
        if not len(scan.samples("screen")):
            raise InputError(tr("The scan has no points."))
        found = estimate_of(scan)
        return {
            "sar_10g": found.cube_10g.sar_w_per_kg,
            "sar_1g": found.sar_1g,
            "peak_sar": found.peak_sar,
            "hot_spot_mm": triple(found.cube_10g.face_mm)[:2],
            "upper_10g": None if self.unread_places_mm(scan) else found.upper_10g,
        }

    def survey_mm(self, scan: Scan) -> tuple[Floats, Floats] | None:
        return even_pass(scan.setting)[0], scan.samples("screen").sensors_mm

    def surveyed_sar(self, scan: Scan, samples: Samples) -> Floats:
        return belief_of(scan).sar(np.column_stack(scan.setting.section.surface.foot(samples.sensors_mm)))[0]

    def planned_points(self, setting: Setting) -> tuple[int, int]:
        return 0, point_budget(setting)

    def points_left(self, scan: Scan, planned: tuple[int, int], in_this_pass: int) -> int:
        return max(planned[1] - scan.points, in_this_pass, 1)
