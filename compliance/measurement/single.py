"""Jobs for one measurement on its own, outside any test."""

from compliance.facts.base import Position, SectionName, Strategy
from compliance.facts.job import Area, Condition, Job, Signal
from compliance.liquid_targets import target

# The area scan overhangs the handset by this much.
AREA_MARGIN_MM = 10.0
_USUAL_HANDSET = Area.of_handset(length_mm=150, width_mm=72)


def single_job(frequency_mhz: float, section: SectionName, position: Position, strategy: Strategy = "full") -> Job:
    """A handset of the usual size, in liquid that is on target."""
    return Job(
        purpose="single",
        section=section,
        signal=Signal(frequency_mhz=frequency_mhz),
        condition=None if section == "flat" else Condition(side=section, position=position),
        dielectric=target(frequency_mhz),
        area=_USUAL_HANDSET.grown(AREA_MARGIN_MM),
        outline=_USUAL_HANDSET,
        strategy=strategy,
    )


def fixed_area_job(frequency_mhz: float, area: Area, strategy: Strategy = "full") -> Job:
    """All of `area` under the flat phantom, and no more."""
    centre_mm = (sum(area.x_mm) / 2, sum(area.y_mm) / 2)
    changes = {"area": area, "outline": None, "area_may_grow": False, "reference_mm": centre_mm}
    return single_job(frequency_mhz, "flat", "cheek", strategy).model_copy(update=changes)
