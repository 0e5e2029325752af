"""The reference point, by which a change in the source's power is seen (practice)."""

from dataclasses import dataclass

from compliance.dosimetry.arrays import Floats, length
from compliance.exact import deviation_percent
from compliance.facts.records import PassRole
from compliance.measurement.scan import Pass, Scan

_SAME_PLACE_MM = 0.3


@dataclass(frozen=True, eq=False)
class Anchor:
    sensor_mm: Floats
    sar: float


def anchor_of(scan: Scan) -> Anchor | None:
    """The reference reading; or, if that is too weak to show drift, the strongest one before the zoom scans."""
    references = scan.samples("reference")
    if not len(references):
        return None
    anchor = Anchor(references.sensors_mm[-1], float(references.sar[-1]))
    others = scan.samples_in(_first_passes(scan))
    if anchor.sar < scan.setting.strong_w_per_kg and len(others) and others.sar.max() > 2 * anchor.sar:
        return Anchor(others.sensors_mm[others.sar.argmax()], float(others.sar.max()))
    return anchor


def change_percent(scan: Scan, role: PassRole) -> float | None:
    """The latest "drift" or "recheck" reading against the earlier one at its place; None if there is none.

    The anchor is not chosen anew: worked out with another liquid or probe, the choice could fall elsewhere.
    """
    again = scan.samples(role)
    earlier = scan.samples_in([*reversed(scan.passes_of("reference")), *_first_passes(scan)])
    same_place = length(earlier.sensors_mm - again.sensors_mm[-1]) <= _SAME_PLACE_MM if len(again) else None
    if same_place is None or not same_place.any() or earlier.sar[same_place][0] <= 0:
        return None
    return float(deviation_percent(float(again.sar[-1]), float(earlier.sar[same_place][0])))


def _first_passes(scan: Scan) -> list[Pass]:
    return scan.passes_of("area") + scan.passes_of("screen", 0)
