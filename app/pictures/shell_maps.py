"""The shell as it was found by touch: each map of a session, in figures and as a picture."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from compliance.basics.arrays import floats, lattice, spaced
from compliance.facts.base import SectionName
from compliance.facts.bench import Bench
from compliance.facts.names import section_name
from compliance.facts.records import ShellTouched
from compliance.geometry.section import Section
from compliance.history.index import History
from compliance.history.touches import map_from, maps_of
from resources.text import tr
from widgets.deviation_map import DeviationPicture
from widgets.scan_picture import Image, MapPicture, landmarks_of

# One standard deviation: the positioning accuracy of 2(4)a.
_KNOWN_TO_MM = 0.2
_PIXEL_MM = 2.0


@dataclass(frozen=True, eq=False)
class FoundShell:
    name: SectionName
    section: Section
    # As it stood at the time.
    bench: Bench
    touches: Sequence[ShellTouched]
    time: str
    liquid: str = ""

    @property
    def range_mm(self) -> tuple[float, float]:
        found_mm = [touch.higher_mm for touch in self.touches]
        return min(found_mm), max(found_mm)

    @property
    def within_limit(self) -> bool:
        return max(map(abs, self.range_mm)) <= self.bench.practice.shell_offset_mm

    def is_aligned_as(self, bench: Bench) -> bool:
        then, now = ([p for p in each.shell.alignment if p.section == self.name] for each in (self.bench, bench))
        return then == now


def found_shells(history: History) -> list[FoundShell]:
    """Section by section, the latest last."""
    found = []
    for name, maps in maps_of(history).items():
        for entries in maps:
            if first := history.measurements.get(entries[0].record.measurement or 0):
                bench, time = history.bench_as_entered(first), history.minute(entries[0].time_s)
                touches = [entry.record for entry in entries]
                found.append(FoundShell(name, history.section_of(first), bench, touches, time, first.job.liquid))
    return found


def map_headers() -> list[str]:
    return [
        tr("Section"),
        tr("Time"),
        tr("Liquid"),
        tr("Touches"),
        tr("Lowest (mm)"),
        tr("Highest (mm)"),
        tr("Allowed (mm)"),
    ]


def map_row(found: FoundShell) -> list[str]:
    extremes = (f"{each_mm:+z.2f}" for each_mm in found.range_mm)
    limit = f"±{found.bench.practice.shell_offset_mm:g}"
    return [section_name(found.name), found.time, found.liquid or "–", str(len(found.touches)), *extremes, limit]


def why_untouched(history: History) -> str:
    """For a session without maps."""
    benches = [each.bench for each in history.measurements.values()] or [*filter(None, [history.bench])]
    if history.measurements and any(bench.positioner.can_touch for bench in benches):
        return tr("The shell was not touched: depths count from the alignment.")
    if any(bench.positioner.can_touch for bench in benches):
        return tr("The shell has not been touched yet.")
    return tr("The bench had no contact sensor: depths count from the alignment.")


def deviation_picture(found: FoundShell) -> DeviationPicture:
    section, shell_map, (lowest_mm, highest_mm) = found.section, map_from(found.touches), found.range_mm
    x_mm, y_mm = (spaced(axis_mm[0], axis_mm[-1], _PIXEL_MM) for axis_mm in section.axes_mm)
    places_mm = lattice(x_mm, y_mm).reshape(-1, 2)
    inside = np.isfinite(section.sample(section.heights_mm, places_mm, np.nan))
    known = inside & (shell_map.doubt_mm(places_mm) <= _KNOWN_TO_MM)
    image = Image(x_mm, y_mm, np.where(known, shell_map.higher_mm(places_mm), np.nan).reshape(len(x_mm), len(y_mm)))
    figures = {"lowest": lowest_mm, "highest": highest_mm, "most": found.bench.practice.shell_offset_mm}
    if found.within_limit:
        sentence = tr("Found {lowest:+z.2f} to {highest:+z.2f} mm from the alignment, within ±{most:g} mm.", **figures)
    else:
        sentence = tr("Found {lowest:+z.2f} to {highest:+z.2f} mm from the alignment, beyond ±{most:g} mm.", **figures)
    return DeviationPicture(
        " · ".join(filter(None, [section_name(found.name), found.time, found.liquid])),
        MapPicture(image, shell=(section.outline_mm,), landmarks=landmarks_of(found.name)),
        shell_map.places_mm,
        shell_map.found_mm,
        sentence,
        "good" if found.within_limit else "bad",
        found.bench.practice.shell_offset_mm,
    )


def untouched_picture(name: SectionName, section: Section, sentence: str) -> DeviationPicture:
    floor = MapPicture(shell=(section.outline_mm,), landmarks=landmarks_of(name))
    return DeviationPicture(section_name(name), floor, np.empty((0, 2)), floats([]), sentence, "quiet")
