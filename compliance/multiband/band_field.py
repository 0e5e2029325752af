"""One band's 3-D distribution from its area scan, 5(3), with the decay and the scale of its zoom scans."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.interpolate import RegularGridInterpolator
from scipy.ndimage import maximum_filter, uniform_filter
from scipy.spatial import KDTree

from compliance.basics.arrays import Floats, floats, lattice, spaced
from compliance.basics.remembering import remembered
from compliance.dosimetry.area_map import AreaMap
from compliance.dosimetry.cube import EDGE_10G_MM, Cube, peak_cube
from compliance.dosimetry.evaluation import Evaluation
from compliance.dosimetry.noise import is_faint
from compliance.dosimetry.reconstruction import Footprint
from compliance.geometry.frame import Frame
from compliance.geometry.surface import Patch, Surface

# The fit is least sure at a zoom scan's very edge.
_INSET_MM = 1.0
_PITCH_MM = 3.0
_DEPTHS_MM = np.arange(0.0, 31)
# Two depths whose mean is about that over a cube's depth.
_ROUGH_DEPTHS_MM = EDGE_10G_MM * floats([0.15, 0.65])
# On the way from the area scan to the shell, no place gains five times as much as the hottest.
_WARM_SHARE = 0.2
# Every band and zoom scan is asked about the same points in turn.
_foot, _locate = remembered(2)(Surface.foot), remembered(2)(Surface.locate)


@dataclass(frozen=True, eq=False)
class BandField:
    """Lateral positions are the x and y of `patch`, which all bands share."""

    patch: Patch
    area_points_mm: Floats
    area_sar: Floats
    zooms: tuple[Evaluation, ...]

    @cached_property
    def known(self) -> "BandField":
        """The one of these scans on which most has been worked out: a band is in many combinations."""
        frame = self.patch.frame
        return _known(frame.origin_mm, frame.axes, self.patch.surface, self.area_points_mm, self.area_sar, self.zooms)

    @cached_property
    def _feet(self) -> tuple[Floats, float]:
        feet_mm, depths_mm = self.patch.surface.foot(self.patch.frame.to_inner(self.area_points_mm))
        return feet_mm, float(np.median(depths_mm))

    @property
    def is_faint(self) -> bool:
        return all(map(is_faint, self.zooms))

    @cached_property
    def zoom_level(self) -> float:
        """The zoom scans against the area scan where both have read: the power may have differed."""
        feet_mm, depth_mm = self._feet
        seen, fitted = 0.0, 0.0
        for zoom in self.zooms:
            on_zoom_mm = self._on_zoom(zoom, feet_mm)
            inside = zoom.footprint.room_mm(on_zoom_mm) > 0
            seen += self.area_sar[inside].sum()
            fitted += _at_depth(zoom, on_zoom_mm[inside], depth_mm).sum()
        # A ratio of two noises would blow the whole area scan up.
        return fitted / seen if seen > 0 and not self.is_faint else 1.0

    def peaks_without_zoom_mm(self, window_db: float) -> Floats:
        """In the scans' own coordinates."""
        if self.is_faint:
            return np.empty((0, 3))
        peaks_mm = floats(self.layer.peaks_mm(window_db))
        room_mm = np.max([zoom.footprint.room_mm(self._on_zoom(zoom, peaks_mm)) for zoom in self.zooms], axis=0)
        return self.patch.frame.to_outer(self.patch.surface.locate(peaks_mm[room_mm < 0])[0])

    @cached_property
    def layer(self) -> AreaMap:
        """The area scan, with the zoom scans' finer picture set in where they lie."""
        feet_mm, depth_mm = self._feet
        if self.is_faint:
            # Noise gives no shape, so the band is taken to be everywhere as strong as in its best cube.
            zoom = max(self.zooms, key=lambda zoom: zoom.cube_10g.sar_w_per_kg)
            return AreaMap(feet_mm, np.full(len(feet_mm), _at_depth(zoom, zoom.peak_mm[None], depth_mm)[0]))
        kept = np.ones(len(feet_mm), dtype=bool)
        places_mm, values = [], []
        for zoom in self.zooms:
            kept &= zoom.footprint.room_mm(self._on_zoom(zoom, feet_mm)) < -_INSET_MM
            first_mm = zoom.coordinates_mm[zoom.coordinates_mm[:, 2] < zoom.resolution.first_layer_mm + 1, :2]
            zoom_patch = zoom.volume.chart.patch
            places_mm.append(
                self.patch.frame.to_inner(zoom_patch.frame.to_outer(zoom_patch.surface.locate(first_mm)[0]))
            )
            values.append(_at_depth(zoom, first_mm, depth_mm))
        lateral_mm = np.vstack([feet_mm[kept], np.vstack(places_mm)[:, :2]])
        return AreaMap(lateral_mm, np.concatenate([self.area_sar[kept] * self.zoom_level, *values]))

    @property
    def footprint(self) -> Footprint:
        return self.layer.footprint

    @cached_property
    def measured_cube(self) -> Cube:
        return max((zoom.cube_10g for zoom in self.zooms), key=lambda cube: cube.sar_w_per_kg)

    @property
    def hot_spot_mm(self) -> Floats:
        return self.patch.frame.to_inner(self.measured_cube.face_mm)[:2]

    def __call__(self, points_mm: Floats) -> Floats:
        return self._scale * self._unscaled(points_mm)

    def at_shell(self, lateral_mm: Floats) -> Floats:
        return self._scale * self._shaped(lateral_mm, np.zeros(lateral_mm.shape[:-1]))

    @cached_property
    def peak_at_shell(self) -> tuple[float, Floats]:
        """The highest SAR at the shell, and its place."""
        pixels_mm, sar = self.layer.pixels_mm, np.exp(self.layer.log_sar.on_lattice(*self.layer.pixel_axes_mm))
        scanned = self.footprint.room_mm(pixels_mm) > -0.05
        pixels_mm = pixels_mm[scanned & (sar >= _WARM_SHARE * sar[scanned].max())]
        values = self.at_shell(pixels_mm)
        return float(values.max()), pixels_mm[values.argmax()]

    def rough_10g(self, lateral_mm: Floats) -> Floats:
        """About the average over a cube at each place. It ignores the shell's slope and curve."""
        ends_mm = floats([axis[[0, -1]] for axis in self._axes_mm])
        places_mm = np.clip(np.vstack([self.hot_spot_mm, lateral_mm.reshape(-1, 2)]), *ends_mm.T)
        means = self._rough_means(places_mm)
        return floats(self.measured_cube.sar_w_per_kg / means[0] * means[1:].reshape(lateral_mm.shape[:-1]))

    @cached_property
    def _rough_means(self) -> RegularGridInterpolator:
        points_mm = lattice(*self._axes_mm, _ROUGH_DEPTHS_MM)
        columns = self._shaped(points_mm[..., :2], points_mm[..., 2]).mean(axis=-1)
        means = uniform_filter(columns, round(EDGE_10G_MM / _PITCH_MM), mode="nearest")
        return RegularGridInterpolator(self._axes_mm, means)

    @cached_property
    def _axes_mm(self) -> list[Floats]:
        return [spaced(each_mm.min(), each_mm.max(), _PITCH_MM) for each_mm in self.footprint.corners_mm.T]

    @cached_property
    def _scale(self) -> float:
        reach_mm = 0.75 * EDGE_10G_MM * floats([(-1, -1), (-1, 1), (1, 1), (1, -1)])
        own = peak_cube(self._unscaled, self.patch, [Footprint.round(self.hot_spot_mm + reach_mm)], EDGE_10G_MM)
        return self.measured_cube.sar_w_per_kg / own.sar_w_per_kg

    def _unscaled(self, points_mm: Floats) -> Floats:
        return self._shaped(*_foot(self.patch.surface, self.patch.frame.to_inner(points_mm)))

    def _shaped(self, lateral_mm: Floats, depths_mm: Floats) -> Floats:
        """The layer, times the decay at the nearest place that a zoom scan has measured.

        That is a hot spot's flank, which decays slowly. What belongs to another hot spot decays as a whole one does.
        """
        shape, lateral_mm, depths_mm = depths_mm.shape, lateral_mm.reshape(-1, 2), depths_mm.ravel()
        decay, nearest_mm = np.ones(len(lateral_mm)), np.full(len(lateral_mm), np.inf)
        for zoom in self.zooms:
            on_zoom_mm, corners_mm = self._on_zoom(zoom, lateral_mm), zoom.footprint.corners_mm
            held_mm = np.clip(on_zoom_mm, corners_mm.min(axis=0) + _INSET_MM, corners_mm.max(axis=0) - _INSET_MM)
            away_mm = np.abs(on_zoom_mm - held_mm).sum(axis=1)
            nearer = away_mm < nearest_mm
            deep = _at_depth(zoom, held_mm[nearer], depths_mm[nearer])
            decay[nearer] = deep / _at_depth(zoom, held_mm[nearer], self._feet[1])
            nearest_mm[nearer] = away_mm[nearer]
        share = np.where(nearest_mm > 0, self._unzoomed_share(lateral_mm), 0)
        decay += share * (np.exp(np.interp(depths_mm, _DEPTHS_MM, self._hot_spot_log_decay)) - decay)
        return floats((self.layer(self._within_layer(lateral_mm)) * decay).reshape(shape))

    @cached_property
    def _unzoomed_share(self) -> RegularGridInterpolator:
        """Of the layer's SAR: what rises again beyond a dip, on the way out from the zoom scans' hot spots."""
        places_mm = lattice(*self._axes_mm)
        sar = self.layer(self._within_layer(places_mm.reshape(-1, 2))).reshape(places_mm.shape[:2])
        flank = np.zeros_like(sar)
        for zoom in self.zooms:
            inside = zoom.footprint.room_mm(self._on_zoom(zoom, places_mm.reshape(-1, 2))).reshape(sar.shape) > 0
            flank[inside] = sar[inside]
        while (spread := np.minimum(maximum_filter(flank, size=3), sar)).sum() > flank.sum():
            flank = spread
        return RegularGridInterpolator(self._axes_mm, 1 - flank / sar, bounds_error=False, fill_value=0)

    @cached_property
    def _hot_spot_log_decay(self) -> Floats:
        """At _DEPTHS_MM, over the face of the best cube."""
        zoom = max(self.zooms, key=lambda zoom: zoom.cube_10g.sar_w_per_kg)
        across_mm = EDGE_10G_MM * np.linspace(-0.4, 0.4, 5)
        face_mm = zoom.cube_10g.lateral_mm + lattice(across_mm, across_mm).reshape(-1, 2)
        means = floats([_at_depth(zoom, face_mm, depth_mm).mean() for depth_mm in (self._feet[1], *_DEPTHS_MM)])
        return floats(np.log(means[1:] / means[0]))

    def _within_layer(self, lateral_mm: Floats) -> Floats:
        """Beyond the scan, the nearest reading stands in: SAR is not assumed to fall where nobody looked."""
        outside = self.footprint.room_mm(lateral_mm) < -_INSET_MM
        if not outside.any():
            return lateral_mm
        known_mm, held_mm = self.layer.lateral_mm, lateral_mm.copy()
        held_mm[outside] = known_mm[KDTree(known_mm).query(lateral_mm[outside])[1]]
        return held_mm

    def _on_zoom(self, zoom: Evaluation, lateral_mm: Floats) -> Floats:
        feet_mm = self.patch.frame.to_outer(_locate(self.patch.surface, lateral_mm)[0])
        return zoom.volume.chart.patch.frame.to_inner(feet_mm)[:, :2]


# Four conditions of four bands: a phone pairs each cellular band with two of Wi-Fi in turn.
@remembered(16)
def _known(
    origin_mm: Floats, axes: Floats, surface: Surface, points_mm: Floats, sar: Floats, zooms: tuple[Evaluation, ...]
) -> BandField:
    return BandField(Patch(Frame(origin_mm, axes), surface), points_mm, sar, zooms)


def _at_depth(zoom: Evaluation, lateral_mm: Floats, depths_mm: Floats | float) -> Floats:
    return zoom.volume.at(np.column_stack([lateral_mm, np.broadcast_to(depths_mm, len(lateral_mm))]))
