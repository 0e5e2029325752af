"""The reference point, by which a change in the source's power is seen (practice)."""

from dataclasses import dataclass

from compliance.dosimetry.arrays import Floats
from compliance.exact import deviation_percent
from compliance.facts.records import PassRole
from compliance.measurement.scan import Scan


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
    others = scan.samples_in(scan.passes_of("area") + scan.passes_of("screen", 0))
    if anchor.sar < scan.setting.strong_w_per_kg and len(others) and others.sar.max() > 2 * anchor.sar:
        return Anchor(others.sensors_mm[others.sar.argmax()], float(others.sar.max()))
    return anchor


def change_percent(scan: Scan, role: PassRole) -> float | None:
    """The latest "drift" or "recheck" reading against the anchor; None if there is nothing to compare."""
    anchor, again = anchor_of(scan), scan.samples(role)
    if anchor is None or not len(again) or anchor.sar <= 0:
        return None
    return float(deviation_percent(float(again.sar[-1]), anchor.sar))
