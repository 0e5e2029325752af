"""Screening on a section of the shell: its survey, and the estimate with its bounds."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from compliance.basics.arrays import Floats, floats, lattice, length, spaced
from compliance.basics.remembering import remembered
from compliance.dosimetry.cube import EDGE_1G_MM, EDGE_10G_MM, cube_averages
from compliance.facts.job import Area, Job
from compliance.geometry.frame import Frame
from compliance.geometry.section import Section
from compliance.geometry.surface import Patch
from compliance.measurement.full.elsewhere import whole_area_grid
from compliance.measurement.scan import Samples, Scan, Setting
from compliance.measurement.screening.belief import Belief, Known, Physics
from compliance.measurement.screening.overview import GUESSES, PIXEL_MM, Overview, Pixels
from compliance.measurement.screening.rival import Rival
from compliance.measurement.screening.search import Loan, Search
from compliance.measurement.screening.shapes import packed, unpacked
from compliance.motion import grids
from compliance.motion.covering import covering
from compliance.motion.tour import toured

# Up to so many MHz, the points of a conventional zoom scan with uniform depths.
_CONVENTIONAL_ZOOMS = ((2000, 175), (4000, 343), (math.inf, 588))
# A survey that is only to decide something leaves no place further than this from a point: alone, and with
# a borrowed shape.
_FURTHEST_MM = (16.0, 19.5)
_BESIDE_MM, _LEAST_SURVEY = 5.0, 9
_BEYOND_OUTLINE_MM, _NARROWEST_MM = 2.0, 40.0
# The area overhangs the device, so a field that rises to its edge or to a wall is at most this much higher beyond.
_BEYOND_FACTOR = 2.0
_CORNERS_MM = floats([(-1, -1), (-1, 1), (1, 1), (1, -1)]) * EDGE_10G_MM / 2
# A 1 g value is given if its deviation is under this share, and the spot no sharper than this.
_SUPPORTED_SHARE, _SUPPORTED_SHARPNESS = 0.02, 2.5
# Nor may there be room for a spot between the readings that hardly counts in 10 g, yet leads in 1 g: with its
# 10 g value times this factor added, the 1 g value must stay under this multiple.
_HIDDEN_1G_FACTOR, _MOST_WITH_HIDDEN = 2.0, 1.45
# Nor may a reading hint at one, by an unexplained part of this share of the 1 g value.
_HINTING_SHARE = 0.3
_MOST_LENT = 130
_LENT_NOISE_SHARE = 1e-4


@dataclass(frozen=True, eq=False)
class Estimate:
    sar_10g: float
    centre_mm: Floats
    lower_10g: float
    # None if the peak may lie outside the area.
    upper_10g: float | None


def conventional_points(setting: Setting, peaks: int = 1) -> int:
    job = setting.job
    area_points = math.prod(
        int(np.ptp(span_mm) / setting.rule.area_step_mm + 1e-9) + 1 for span_mm in (job.area.x_mm, job.area.y_mm)
    )
    zoom_points = next(count for top_mhz, count in _CONVENTIONAL_ZOOMS if job.signal.frequency_mhz <= top_mhz)
    return area_points + peaks * zoom_points


@lru_cache(maxsize=4)
def survey_mm(setting: Setting) -> Floats:
    """For the value, every second point of the area scan's grid, which still counts if that follows."""
    if setting.job.aim and setting.job.aim.for_the_value:
        whole = whole_area_grid(setting)
        sensors_mm = grids.sparse_points_mm(whole, setting.section, (2, 2))
        return (
            sensors_mm if len(sensors_mm) >= _LEAST_SURVEY else grids.sparse_points_mm(whole, setting.section, (1, 1))
        )
    borrows = bool(setting.job.aim and setting.job.aim.borrowed_shape)
    reference_mm = floats([*setting.job.reference_mm, setting.first_layer_mm])
    places_mm = _even_mm(_sources_within(setting.job), setting.section, _FURTHEST_MM[borrows])
    # The reference reading stands for a point beside it.
    places_mm = places_mm[length(places_mm - reference_mm[:2]) > _BESIDE_MM]
    sensors_mm = sensors_at(setting, np.column_stack([places_mm, np.full(len(places_mm), setting.first_layer_mm)]))
    return toured(sensors_mm, reference_mm, reference_mm)


def _sources_within(job: Job) -> Area:
    """A spot lies over the device, unless an antenna sticks out of it."""
    extended = job.condition is not None and job.condition.antenna == "extended"
    return job.area if job.outline is None or extended else job.outline.grown(_BEYOND_OUTLINE_MM)


@lru_cache(maxsize=16)
def _even_mm(area: Area, section: Section, furthest_mm: float) -> Floats:
    spans_mm = floats([area.x_mm, area.y_mm])
    # Beside a narrow face too, so that the spot's width shows.
    spans_mm += np.maximum(_NARROWEST_MM - np.diff(spans_mm), 0) * [-0.5, 0.5]
    places_mm = lattice(*(spaced(low_mm, high_mm, 4) for low_mm, high_mm in spans_mm)).reshape(-1, 2)
    return covering(places_mm[section.scannable(places_mm)], furthest_mm, _LEAST_SURVEY + 1)


def sensors_at(setting: Setting, places_mm: Floats) -> Floats:
    """From (x, y, depth), where the probe may go."""
    places_mm = places_mm[setting.section.scannable(places_mm[:, :2])]
    feet_mm, normals = setting.section.surface.locate(places_mm[:, :2])
    return feet_mm + places_mm[:, 2:] * normals


def search_of(scan: Scan) -> Search:
    known = _known(scan, scan.samples_in(scan.passes_of("reference")[-1:] + scan.passes_of("screen")))
    return _search(scan.setting, known.places_mm, known.levelled, known.physics)


def belief_of(scan: Scan) -> Belief:
    """From all that has been read across the area, and nothing borrowed."""
    passes = scan.passes_of("reference")[-1:] + scan.passes_of("screen") + scan.passes_of("area")
    return Belief.likeliest(_known(scan, scan.samples_in(passes)), GUESSES)


def estimate_of(scan: Scan) -> Estimate:
    search, setting = search_of(scan), scan.setting
    beyond = [search.upper_of(rival) for rival in search.rivals if scan.field_found and _may_lie_beyond(rival, setting)]
    unbounded = not setting.job.area_may_grow and _BEYOND_FACTOR * max(beyond, default=0) > search.best.sar
    upper = None if unbounded else max(search.upper, _BEYOND_FACTOR * max(beyond, default=0))
    return Estimate(search.best.sar, search.best.centre_mm, max(search.lower, 0), upper)


def bound_beside_zooms(scan: Scan) -> float:
    """After a handing over, by all that has been read across the area: for the cubes that no zoom scan holds."""
    setting, pixels = scan.setting, search_of(scan).overview.pixels
    overview = Overview(belief_of(scan), pixels)
    beside = pixels.allowed.copy()
    feet_mm = setting.section.surface.locate(pixels.places_mm)[0]
    for zoom in filter(None, map(scan.evaluation, scan.zoom_groups)):
        beside &= zoom.footprint.room_mm(zoom.volume.chart.coordinates(feet_mm)[..., :2]) < 0
    return float((overview.cubes + overview.hidden)[beside].max(initial=0))


def finer_values(scan: Scan) -> tuple[float | None, float | None]:
    """The 1 g value and the peak at the shell, if the points support them."""
    search, aim = search_of(scan), scan.setting.job.aim
    if not (aim and aim.for_the_value and scan.field_found):
        return None, None
    layer, known = search.overview.layer, search.overview.belief.known
    small = []
    for rival in search.rivals:
        in_cube = np.abs(search.pixels_mm - rival.centre_mm).max(axis=-1) <= EDGE_10G_MM / 2
        small.append(Rival(known, search.pixels_mm.reshape(-1, 2)[(layer * in_cube).argmax()], 0, EDGE_1G_MM))
    best = max(small, key=lambda rival: rival.sar)
    doubtful = max(rival.sar + rival.deviation for rival in small) > best.sar * (1 + _SUPPORTED_SHARE)
    seen = best.sar * np.where(search.allowed, layer, 0) / layer[search.allowed].max()
    hides = (seen + _HIDDEN_1G_FACTOR * search.overview.hidden).max() > _MOST_WITH_HIDDEN * best.sar
    hides |= search.overview.belief.unexplained(0).max() > _HINTING_SHARE * best.sar
    if doubtful or hides or any(r.sharpness > _SUPPORTED_SHARPNESS or r.has_fine_detail for r in search.rivals):
        return None, None
    return _on_shell(scan.setting.section, best, EDGE_1G_MM), best.at_shell


def shape_of(scan: Scan) -> tuple[str, float]:
    """Its readings for another to borrow; and, if some are only inferred, its bound over its value."""
    if not scan.field_found:
        return "", 1.0
    known = _known(scan, scan.samples_in(scan.passes_of("screen") + scan.passes_of("area")))
    if scan.zoom_groups:
        zooms = _known(scan, scan.samples("zoom"))
        zooms = zooms.only(zooms.places_mm[:, 2] < scan.setting.first_layer_mm + min(2.5 * scan.setting.decay_mm, 20))
        return _packed(known.with_lent(zooms.places_mm, zooms.levelled)), 1.0
    search = search_of(scan)
    if not search.borrows:
        return _packed(known), 1.0
    if search.is_as_lent:
        # Its lender serves as well.
        return "", 1.0
    belief = search.overview.belief
    lent_mm = belief.known.places_mm[belief.known.lent]
    inferred = known.with_lent(lent_mm, belief.levelled(belief.pairs_with(lent_mm)))
    return _packed(inferred), round(search.upper / search.best.sar, 3)


def _packed(known: Known) -> str:
    kept = _spread(known.places_mm, int(known.levelled.argmax()))
    return packed(known.places_mm[kept], known.levelled[kept])


def _spread(places_mm: Floats, first: int) -> list[int]:
    """As many as are lent, each as far as can be from those before it."""
    kept, distances_mm = [first], length(places_mm - places_mm[first])
    while len(kept) < _MOST_LENT and distances_mm.max() > 2:
        kept.append(int(distances_mm.argmax()))
        distances_mm = np.minimum(distances_mm, length(places_mm - places_mm[kept[-1]]))
    return kept


def _known(scan: Scan, samples: Samples) -> Known:
    setting = scan.setting
    physics = Physics(setting.decay_mm, setting.first_layer_mm, scan.noise_w_per_kg)
    places_mm = np.column_stack(setting.section.surface.foot(samples.sensors_mm))
    return Known.of(places_mm, samples.sar * physics.gain(places_mm[:, 2]), physics)


@remembered(4)
def _search(setting: Setting, places_mm: Floats, levelled: Floats, physics: Physics) -> Search:
    job, section, loan = setting.job, setting.section, None
    pixels = _pixels(job.area, _sources_within(job), section)
    if job.aim and job.aim.borrowed_shape:
        lender = _lender(job.aim.borrowed_shape, replace(physics, noise_w_per_kg=_LENT_NOISE_SHARE), pixels)
        loan = Loan(lender, job.aim.lent_in_full, job.aim.lent_looseness)
    on_shell = None if section.surface.is_flat else partial(_on_shell, section)
    return Search(Known.of(places_mm, levelled, physics), pixels, loan, on_shell)


@lru_cache(maxsize=4)
def _lender(shape: str, physics: Physics, pixels: Pixels) -> Overview:
    return Overview.of(Known.of(*unpacked(shape), physics), pixels)


@lru_cache(maxsize=8)
def _pixels(area: Area, sources: Area, section: Section) -> Pixels:
    spans_mm, sources_mm = floats([area.x_mm, area.y_mm]), floats([sources.x_mm, sources.y_mm]).T
    places_mm = lattice(*(np.arange(low + (high - low) % PIXEL_MM / 2, high, PIXEL_MM) for low, high in spans_mm))
    allowed = section.scannable(places_mm)
    return Pixels(places_mm, allowed, allowed & ((places_mm >= sources_mm[0]) & (places_mm <= sources_mm[1])).all(-1))


def _on_shell(section: Section, rival: Rival, edge_mm: float = EDGE_10G_MM) -> float:
    def field(points_mm: Floats) -> Floats:
        return rival.field(np.column_stack(section.surface.foot(points_mm)))

    return float(cube_averages(field, Patch(Frame.identity(), section.surface), rival.centre_mm[None], edge_mm)[0])


def _may_lie_beyond(rival: Rival, setting: Setting) -> bool:
    spans_mm, corners_mm = floats([setting.job.area.x_mm, setting.job.area.y_mm]).T, rival.centre_mm + _CORNERS_MM
    # A cube may overhang an area that hugs a narrow face, so long as its peak does not.
    core_mm = rival.centre_mm + _CORNERS_MM / 2
    inside = (core_mm >= spans_mm[0]).all() and (core_mm <= spans_mm[1]).all()
    return not (inside and setting.section.scannable(corners_mm).all())
