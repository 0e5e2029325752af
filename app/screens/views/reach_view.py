"""Where on the shell the probe can keep the permitted angle, shown before anything moves."""

from dataclasses import replace

from app.procedure.reach import Reach, reach_of
from app.procedure.rig import Rig
from app.screens.models.background import Background
from compliance.basics.errors import InputError
from compliance.facts.job import Job
from resources.text import tr
from widgets.heat_map import HeatMap
from widgets.scan_picture import BLANK, MapPicture, area_outline, landmarks_of


class ReachView(HeatMap):
    def __init__(self, background: Background) -> None:
        super().__init__(tr("The probe's reach"), scale=False)
        self._background = background
        self.reach: Reach | None = None

    def show_job(self, rig: Rig, job: Job) -> None:
        def survey() -> tuple[Reach | None, MapPicture, str]:
            picture = BLANK
            try:
                picture = MapPicture(
                    shell=(rig.sections[job.section].outline_mm,),
                    source=(area_outline(job.outline),) if job.outline else (),
                    landmarks=landmarks_of(job.section),
                )
                reach = reach_of(rig, job)
            except InputError as error:
                return None, picture, str(error)
            return reach, replace(picture, points_mm=reach.good_mm, crosses_mm=reach.faulty_mm), _summary(reach)

        self._background.submit(f"reach {id(self)}", survey, lambda found: self._show(*found))

    def _show(self, reach: Reach | None, picture: MapPicture, remark: str) -> None:
        self.reach = reach
        self.show_picture(picture)
        self.remark.setText(remark)
        self.remark.show()


def _summary(reach: Reach) -> str:
    if not len(reach.faulty_mm):
        return tr("The probe stays within {angle:g}° of the normal all over the area.", angle=reach.permitted_deg)
    return tr(
        "✕ Places beyond {angle:g}° from the normal: {steep}. Out of reach: {out}. "
        "A scan that needs them fails its check.",
        steep=len(reach.too_steep_mm),
        angle=reach.permitted_deg,
        out=len(reach.unreachable_mm),
    )
