"""An area scan as a continuous map, and the peaks on it that call for a zoom scan."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import ndimage
from scipy.spatial import KDTree

from compliance.basics.arrays import Floats, GridSpline, Mask, floats, lattice, spaced
from compliance.dosimetry.cube import EDGE_10G_MM
from compliance.dosimetry.reconstruction import Footprint, fit_layer
from compliance.facts.base import Pair

_PIXEL_MM = 1.0


@dataclass(frozen=True, eq=False)
class AreaMap:
    """SAR at one depth. `lateral_mm` are the readings' feet on the shell."""

    lateral_mm: Floats
    readings_w_per_kg: Floats

    @cached_property
    def footprint(self) -> Footprint:
        return Footprint.round(self.lateral_mm)

    @cached_property
    def log_sar(self) -> GridSpline:
        return fit_layer(self.lateral_mm, self.readings_w_per_kg)

    @cached_property
    def step_mm(self) -> float:
        return float(np.median(KDTree(self.lateral_mm).query(self.lateral_mm, k=4)[0][:, 3]))

    @cached_property
    def pixel_axes_mm(self) -> tuple[Floats, Floats]:
        low_mm, high_mm = self.lateral_mm.min(axis=0), self.lateral_mm.max(axis=0)
        return spaced(low_mm[0], high_mm[0], _PIXEL_MM), spaced(low_mm[1], high_mm[1], _PIXEL_MM)

    @property
    def pixels_mm(self) -> Floats:
        return lattice(*self.pixel_axes_mm)

    @property
    def pitch_mm(self) -> Floats:
        return floats([axis[1] - axis[0] for axis in self.pixel_axes_mm])

    @cached_property
    def image(self) -> Floats:
        """The map at `pixels_mm`; NaN where nothing was scanned."""
        return np.where(self._covered_pixels(), np.exp(self.log_sar.on_lattice(*self.pixel_axes_mm)), np.nan)

    def _covered_pixels(self) -> Mask:
        """`covers(pixels_mm)`. A disc round each reading is quicker than a search from each pixel."""
        x_mm, y_mm = self.pixel_axes_mm
        near, reach_mm = np.zeros((len(x_mm), len(y_mm)), dtype=bool), self.step_mm
        ends_mm = self.lateral_mm[..., None] + (-reach_mm - _PIXEL_MM, reach_mm + _PIXEL_MM)
        rows, columns = (np.searchsorted(axis, ends_mm[:, i]).tolist() for i, axis in enumerate((x_mm, y_mm)))
        x_squared, y_squared = (x_mm - self.lateral_mm[:, :1]) ** 2, (y_mm - self.lateral_mm[:, 1:]) ** 2
        for index, ((top, bottom), (left, right)) in enumerate(zip(rows, columns, strict=True)):
            gaps_mm = np.sqrt(x_squared[index, top:bottom, None] + y_squared[index, left:right])
            near[top:bottom, left:right] |= gaps_mm <= reach_mm
        return np.asarray(near & (self.footprint.room_mm(self.pixels_mm) > -0.05))

    @cached_property
    def averaged_image(self) -> Floats:
        return face_average(self.image)

    def __call__(self, lateral_mm: Floats) -> Floats:
        return np.exp(self.log_sar(lateral_mm))

    def covers(self, lateral_mm: Floats) -> Mask:
        gaps_mm = KDTree(self.lateral_mm).query(lateral_mm)[0]
        return np.asarray((self.footprint.room_mm(lateral_mm) > -0.05) & (gaps_mm <= self.step_mm))

    def peaks_mm(self, window_db: float) -> list[Pair]:
        """Peaks within the window of the highest, highest first; then those of the map averaged over a cube's face.

        The second kind finds a broad, low hot spot that holds more power than a sharp one beside it.
        A window of zero gives the highest of each kind.
        """
        images = (np.nan_to_num(self.image), self.averaged_image)
        return [peak for image in images for peak in self.tops_mm(image, image.max() * 10 ** (-window_db / 10))]

    def tops_mm(self, image: Floats, least: float) -> list[Pair]:
        """The local maxima of an image at `pixels_mm` that reach `least`, highest first."""
        high = image >= least
        if not high.any():
            return []
        # Nothing outside this box can top a pixel that reaches `least`.
        box = tuple(slice(at[0], at[-1] + 1) for at in (np.flatnonzero(high.any(axis=axis)) for axis in (1, 0)))
        high[box] &= image[box] == ndimage.maximum_filter(image[box], size=5)
        tops_mm = floats(self.pixels_mm[high][np.argsort(-image[high], kind="stable")]).tolist()
        return [(round(x_mm, 2), round(y_mm, 2)) for x_mm, y_mm in tops_mm]

    def on_line(self, image: Floats, start_mm: Pair, end_mm: Pair) -> Floats:
        """An image at `pixels_mm`, from one place to another."""
        pixels = (np.linspace(start_mm, end_mm) - [axis[0] for axis in self.pixel_axes_mm]) / self.pitch_mm
        return floats(ndimage.map_coordinates(image, np.round(pixels).T, order=0, mode="nearest"))


def face_average(image: Floats) -> Floats:
    """Over a 10 g cube's face round each pixel; zero where the image is NaN."""
    scanned = np.isfinite(image)
    face = round(EDGE_10G_MM / _PIXEL_MM) | 1
    # Averaging over the scanned part alone keeps a hot spot that runs off the edge at its full height.
    coverage = np.maximum(ndimage.uniform_filter(scanned * 1.0, face, mode="constant"), 1e-6)
    return np.where(scanned, ndimage.uniform_filter(np.nan_to_num(image), face, mode="constant") / coverage, 0)
