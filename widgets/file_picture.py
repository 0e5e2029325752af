"""A scan from a file as the views draw it, whole or as far as it has been played."""

from dataclasses import replace

import numpy as np
from scipy.interpolate import RegularGridInterpolator
from scipy.spatial import KDTree

from compliance.basics.arrays import Floats, Indices, lattice
from compliance.dosimetry.area_map import AreaMap
from compliance.dosimetry.evaluation import Evaluation
from compliance.rules.exposures import DETECTION_LIMIT_W_PER_KG
from widgets.decibels import decibels
from widgets.scan_picture import BLANK, Image, MapPicture, ScanPicture
from widgets.zoom_picture import peak_picture

_MOST_DOTS = 3000


class FilePictures:
    def __init__(self, title: str, scan: Evaluation | AreaMap) -> None:
        if isinstance(scan, AreaMap):
            self._places_mm, self._sar = (
                np.column_stack([scan.lateral_mm, np.zeros(len(scan.lateral_mm))]),
                scan.readings_w_per_kg,
            )
            image = Image(scan.pixels_mm[:, 0, 0], scan.pixels_mm[0, :, 1], scan.image)
            self.whole = ScanPicture(title, MapPicture(image, points_mm=scan.lateral_mm[:_MOST_DOTS]), only="area")
            self._first_mm = self._cut_mm = 0.0
        else:
            self._places_mm, self._sar = scan.coordinates_mm, scan.readings_w_per_kg
            peak = peak_picture(scan)
            sar_10g, sar_1g = scan.cube_10g.sar_w_per_kg, scan.cube_1g.sar_w_per_kg
            self.whole = ScanPicture(
                title,
                BLANK,
                peak.layer,
                peak.cut,
                peak.depth,
                sar_10g=sar_10g,
                sar_1g=sar_1g,
                only="zoom",
                fit=peak.fit,
            )
            self._first_mm, self._cut_mm = scan.resolution.first_layer_mm, float(scan.peak_mm[1])
        self._nearest: dict[str, Indices] = {}

    @property
    def size(self) -> int:
        return len(self._sar)

    def after(self, count: int) -> ScanPicture:
        """Each pixel shows its nearest reading, once the file's rows have come that far."""
        if count >= self.size:
            return self.whole
        probe_mm = self._places_mm[max(count - 1, 0)]
        views = {name: self._partly(name, count, probe_mm) for name in ("area", "layer", "cut")}
        return replace(
            self.whole,
            area=views["area"],
            layer=views["layer"],
            cut=views["cut"],
            depth=None,
            fit=None,
            sar_10g=None,
            sar_1g=None,
        )

    def _partly(self, name: str, count: int, probe_mm: Floats) -> MapPicture:
        image: Image | None = getattr(self.whole, name).image
        if image is None:
            return BLANK
        if name not in self._nearest:
            axes = (
                (image.x_mm, [self._cut_mm], image.y_mm)
                if name == "cut"
                else (image.x_mm, image.y_mm, [self._first_mm])
            )
            self._nearest[name] = KDTree(self._places_mm).query(lattice(*axes).reshape(*image.values.shape, 3))[1]
        nearest = self._nearest[name]
        values = np.where((nearest < count) & np.isfinite(image.values), self._sar[nearest], np.nan)
        return MapPicture(replace(image, values=values), probe_mm=probe_mm[[0, 2 if name == "cut" else 1]])


def difference_of(first: Image, second: Image) -> MapPicture:
    """The second less the first, on the first's pixels; NaN wherever either was not measured."""
    resample = RegularGridInterpolator((second.x_mm, second.y_mm), second.values, bounds_error=False)
    values = resample(lattice(first.x_mm, first.y_mm))
    # A ratio of noise to noise says nothing.
    detected = np.fmax(first.values, values) >= DETECTION_LIMIT_W_PER_KG
    ratio_db = decibels(values, np.maximum(first.values, DETECTION_LIMIT_W_PER_KG / 100))
    return MapPicture(
        replace(first, values=values - first.values),
        ratio_db=replace(first, values=np.where(detected, ratio_db, np.nan)),
    )


def mirrored(picture: MapPicture) -> MapPicture:
    """A right head as a left one, or the other way round."""
    flip, image = np.array([-1, 1]), picture.image
    return MapPicture(
        Image(-image.x_mm[::-1], image.y_mm, image.values[::-1]) if image else None,
        source=picture.source,
        cubes=tuple(line * flip for line in picture.cubes),
    )
