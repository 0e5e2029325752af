"""How far a measurement has come, in points."""

from itertools import pairwise

from compliance.measurement.procedure import strategy_in, strategy_of
from compliance.measurement.scan import Scan, Setting


def planned_points(setting: Setting) -> tuple[int, int]:
    return strategy_of(setting.job).planned_points(setting)


def points_left(scan: Scan, planned: tuple[int, int]) -> int:
    """As far as is known: further peaks and extensions add to it when they are found."""
    if any(scan_pass.complete for scan_pass in scan.passes_of("drift")):
        return 0
    current = scan.passes[-1] if scan.passes else None
    left = current.started.planned - len(current.readings) if current else 0
    return strategy_in(scan).points_left(scan, planned, left)


def seconds_left(scan: Scan, points: int) -> float | None:
    """At the pace of the latest readings; None until there are enough to tell."""
    times_s = [entry.time_s for scan_pass in scan.field_passes()[-3:] for entry in scan_pass.readings[-60:]][-60:]
    waits_s = sorted(later - earlier for earlier, later in pairwise(times_s))
    # The longest few are pauses and prompts.
    waits_s = waits_s[: len(waits_s) * 9 // 10]
    return points * sum(waits_s) / len(waits_s) if len(waits_s) >= 4 else None
