"""What the views draw: maps, graphs and outlines as plain values, which need no Qt."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from compliance.basics.arrays import Floats, floats
from compliance.dosimetry.cube import Cube
from compliance.facts.base import SectionName
from compliance.facts.job import Area
from resources.text import tr

SQUARE = floats([(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]) / 2


@dataclass(frozen=True, eq=False)
class Image:
    """Values at even x (rows) and y (columns); NaN where nothing was measured."""

    x_mm: Floats
    y_mm: Floats
    values: Floats

    @property
    def highest(self) -> float:
        return float(np.nanmax(np.abs(self.values), initial=0))

    def at(self, x_mm: float, y_mm: float) -> float | None:
        if not (self.x_mm[0] <= x_mm <= self.x_mm[-1] and self.y_mm[0] <= y_mm <= self.y_mm[-1]):
            return None
        value = self.values[np.abs(self.x_mm - x_mm).argmin(), np.abs(self.y_mm - y_mm).argmin()]
        return None if np.isnan(value) else float(value)


@dataclass(frozen=True, eq=False)
class MapPicture:
    image: Image | None = None
    # Closed lines, each an array of (x, y).
    shell: tuple[Floats, ...] = ()
    source: tuple[Floats, ...] = ()
    scanned: tuple[Floats, ...] = ()
    cubes: tuple[Floats, ...] = ()
    points_mm: Floats | None = None
    peaks_mm: Floats | None = None
    crosses_mm: Floats | None = None
    probe_mm: Floats | None = None
    # Words, each centred on an (x, y).
    landmarks: tuple[tuple[str, float, float], ...] = ()
    # Each cube carries its peak's number.
    numbered: bool = False
    # Of a difference: the same as a ratio.
    ratio_db: Image | None = None


BLANK = MapPicture()
# In place of one that is still being made.
AWAITED = MapPicture()


@dataclass(frozen=True, eq=False)
class DepthPicture:
    depths_mm: Floats
    sar: Floats
    fitted_depths_mm: Floats | None = None
    fitted_sar: Floats | None = None
    only_noise: bool = False


@dataclass(frozen=True, eq=False)
class FitPicture:
    """A zoom scan's readings, and the fitted field at their places."""

    sar: Floats
    fitted: Floats


@dataclass(frozen=True, eq=False)
class PeakPicture:
    sar_10g: float
    layer: MapPicture
    cut: MapPicture
    depth: DepthPicture
    fit: FitPicture


@dataclass(frozen=True, eq=False)
class ScanPicture:
    title: str = ""
    area: MapPicture = BLANK
    # The zoom scan's first layer from above, and a cut through its depth.
    layer: MapPicture = BLANK
    cut: MapPicture = BLANK
    depth: DepthPicture | None = None
    stage: str = ""
    sar_10g: float | None = None
    sar_1g: float | None = None
    # Only screening has one.
    upper_10g: float | None = None
    # The map and the value are a screening's estimates.
    estimated: bool = False
    temperature_c: float | None = None
    # A dipole's or the noise's value has nothing to do with the limit.
    of_handset: bool = True
    # A file, a screening or the ambient scan has one kind of scan only.
    only: Literal["area", "zoom"] | None = None
    # Until then, a further zoom scan may yet raise the value.
    finished: bool = True
    fit: FitPicture | None = None
    # Of a finished measurement, each zoom scan that holds a cube. The pictures above are the highest one's.
    peaks: tuple[PeakPicture, ...] = ()


def cube_outline(cube: Cube) -> Floats:
    """The front face, seen from above."""
    return floats((cube.face_mm + cube.edge_mm * SQUARE @ cube.axes[:2])[:, :2])


def area_outline(area: Area) -> Floats:
    return floats(np.mean([area.x_mm, area.y_mm], axis=1) + SQUARE * np.ptp([area.x_mm, area.y_mm], axis=1))


def landmarks_of(section: SectionName) -> tuple[tuple[str, float, float], ...]:
    """The handset is drawn upright, which turns the head face down."""
    crown_side = {"left": 1, "right": -1}.get(section)
    if crown_side is None:
        return ()
    return (tr("crown"), crown_side * 92, 36), (tr("neck"), crown_side * -95, -25), (tr("face"), 0, -160)
