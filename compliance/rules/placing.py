"""What a bench must offer for a device or a dipole to be placed under it (practice)."""

import math

from compliance.basics.errors import InputError
from compliance.facts.bench import Bench, Dipole, Shell
from compliance.facts.job import Area
from compliance.facts.names import exposure_name, place_name
from compliance.facts.plan import Plan
from compliance.facts.practice import Practice
from compliance.rules.exposures import exposures_of
from resources.text import tr

_WIDE_SPACING_UP_TO_MHZ = 1000


def dipole_spacing_mm(dipole: Dipole, practice: Practice) -> float:
    return dipole.spacing_mm or practice.dipole_spacing_mm[dipole.frequency_mhz > _WIDE_SPACING_UP_TO_MHZ]


def lies_under(area: Area, shell: Shell) -> bool:
    """Whether all of it is under the flat phantom's floor."""
    spans_mm = zip((area.x_mm, area.y_mm), shell.flat_size_mm, strict=True)
    shares = [2 * max(map(abs, span_mm)) / size_mm for span_mm, size_mm in spans_mm]
    return (math.hypot(*shares) if shell.flat_shape == "elliptical" else max(shares)) <= 1


def require_placeable(plan: Plan, bench: Bench) -> None:
    """A scan stops at the wall, so the part of a device that lay beyond it would go unmeasured."""
    practice, shell = bench.practice, bench.shell
    margin_mm = 2 * practice.flat_margin_mm
    for exposure in (each for each in exposures_of(plan, practice) if each.kind != "head"):
        name = exposure_name(exposure.name)
        if exposure.gap_mm > practice.largest_gap_mm:
            raise InputError(
                tr(
                    "{exposure}: the gap is {gap:g} mm, and this lab allows {most:g} mm.",
                    exposure=name,
                    gap=exposure.gap_mm,
                    most=practice.largest_gap_mm,
                )
            )
        for face in exposure.positions:
            outline = Area.of_device(plan.device, face)
            if not lies_under(outline.grown(margin_mm), shell):
                raise InputError(
                    tr(
                        "{exposure}, {face}: the device is too large for the flat phantom. This face is "
                        "{x:g} × {y:g} mm and needs {margin:g} mm round it; the phantom is {shape}, "
                        "{phantom_x:g} × {phantom_y:g} mm. The device's length lies along y, the second figure.",
                        exposure=name,
                        face=place_name("flat", face),
                        x=2 * outline.x_mm[1],
                        y=2 * outline.y_mm[1],
                        margin=margin_mm,
                        shape=tr("an ellipse") if shell.flat_shape == "elliptical" else tr("a rectangle"),
                        phantom_x=shell.flat_size_mm[0],
                        phantom_y=shell.flat_size_mm[1],
                    )
                )


def require_startable(plan: Plan, bench: Bench) -> None:
    """A test that is under way may go on on a bench with no head; a new one that needs a head may not begin there."""
    require_placeable(plan, bench)
    for exposure in (each for each in plan.exposures if each.kind == "head" and bench.shell.flat_only):
        raise InputError(
            tr(
                "The exposure “{name}” needs a head phantom, and this bench has only a flat one (flat_only).",
                name=exposure.name,
            )
        )
