"""Triangle meshes turned into height fields. A mesh is an array (triangles, 3 corners, xyz) and need not be closed."""

import numpy as np
from scipy import ndimage
from scipy.interpolate import griddata
from scipy.spatial import QhullError

from compliance.basics.arrays import Floats, Mask, floats, lattice, length, unit
from compliance.basics.errors import InputError
from compliance.geometry.chart import quadric_terms
from compliance.geometry.frame import Frame
from compliance.geometry.surface import PATCH_MARGIN_MM, Patch, Surface
from resources.text import tr

PITCH_MM = 1.0
_SMOOTHING_MM = 1.5
_PIXELS_AT_ONCE = 2_000_000
_FURTHEST_SHELL_MM = 60.0


def grid_axis(low_mm: float, high_mm: float) -> Floats:
    return np.arange(np.floor(low_mm), np.ceil(high_mm) + PITCH_MM / 2, PITCH_MM)


def top_heights(triangles_mm: Floats, x_mm: Floats, y_mm: Floats, ceiling_mm: float) -> Floats:
    """What rays straight down from the ceiling hit first, with slits bridged; NaN where there is no mesh."""
    shape = np.array([len(x_mm), len(y_mm)])
    corners = (triangles_mm[..., :2] - [x_mm[0], y_mm[0]]) / PITCH_MM
    first = np.maximum(np.ceil(corners.min(axis=1) - 1e-9), 0).astype(np.int64)
    sizes = np.minimum(np.floor(corners.max(axis=1) + 1e-9), shape - 1).astype(np.int64) - first + 1
    side_b, side_c = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    areas = side_b[:, 0] * side_c[:, 1] - side_b[:, 1] * side_c[:, 0]
    seen = np.flatnonzero((sizes > 0).all(axis=1) & (np.abs(areas) > 1e-12))
    counts = sizes.prod(axis=1)
    heights_mm = np.full(shape, -np.inf)
    for batch in np.split(seen, np.flatnonzero(np.diff(np.cumsum(counts[seen]) // _PIXELS_AT_ONCE)) + 1):
        owner = np.repeat(batch, counts[batch])
        place = np.arange(len(owner)) - np.repeat(np.cumsum(counts[batch]) - counts[batch], counts[batch])
        pixels = first[owner] + np.column_stack(np.divmod(place, sizes[owner, 1]))
        offset = pixels - corners[owner, 0]
        b = (offset[:, 0] * side_c[owner, 1] - offset[:, 1] * side_c[owner, 0]) / areas[owner]
        c = (side_b[owner, 0] * offset[:, 1] - side_b[owner, 1] * offset[:, 0]) / areas[owner]
        z_mm = np.sum(triangles_mm[owner, :, 2] * np.column_stack([1 - b - c, b, c]), axis=1)
        hit = (np.minimum(b, c) >= -1e-9) & (b + c <= 1 + 1e-9) & (z_mm <= ceiling_mm)
        np.maximum.at(heights_mm, tuple(pixels[hit].T), z_mm[hit])
    return _bridge_slits(np.where(np.isfinite(heights_mm), heights_mm, np.nan))


def _bridge_slits(heights_mm: Floats) -> Floats:
    hit = np.isfinite(heights_mm)
    if not hit.any():
        return heights_mm
    # A ray through a slit finds nothing, or whatever lies behind the shell: a narrow pit.
    filled_mm = fill_from_nearest(heights_mm)
    sound = hit & (ndimage.grey_closing(filled_mm, size=3) - filled_mm < 0.8)
    slits = ndimage.binary_closing(hit, np.ones((3, 3)), iterations=2) & ~sound
    if slits.any():
        banks = ndimage.binary_dilation(slits, iterations=2) & sound
        try:
            bridged_mm = griddata(np.argwhere(banks), heights_mm[banks], np.argwhere(slits))
        except (QhullError, ValueError):
            return heights_mm
        heights_mm[slits] = np.fmax(bridged_mm, heights_mm[slits])
    return heights_mm


def fill_from_nearest(values: Floats) -> Floats:
    nearest = ndimage.distance_transform_edt(np.isnan(values), return_distances=False, return_indices=True)
    return floats(values[tuple(nearest)])


def smooth_surface(x_mm: Floats, y_mm: Floats, heights_mm: Floats) -> Surface:
    """The facets rounded off. Smoothing the remainder a second time puts back what a blur takes from a curve."""
    blurred_mm = ndimage.gaussian_filter(heights_mm, _SMOOTHING_MM / PITCH_MM, mode="nearest")
    restored_mm = ndimage.gaussian_filter(heights_mm - blurred_mm, _SMOOTHING_MM / PITCH_MM, mode="nearest")
    return Surface.through(x_mm, y_mm, blurred_mm + restored_mm)


def patch_of_mesh(triangles_mm: Floats, points_mm: Floats) -> Patch:
    """The piece of a mesh under scanned points, with the liquid on their side of it."""
    low_mm, high_mm = points_mm.min(axis=0) - _FURTHEST_SHELL_MM, points_mm.max(axis=0) + _FURTHEST_SHELL_MM
    triangles_mm = triangles_mm[((triangles_mm.max(axis=1) > low_mm) & (triangles_mm.min(axis=1) < high_mm)).all(1)]
    not_under = InputError(tr("The shell does not lie under the scan. Are both in the same coordinates, in mm?"))
    if not len(triangles_mm):
        raise not_under
    frame = _frame_towards(triangles_mm, points_mm)
    local_mm = frame.to_inner(points_mm)
    low_mm, high_mm = local_mm.min(axis=0) - PATCH_MARGIN_MM, local_mm.max(axis=0) + PATCH_MARGIN_MM
    x_mm, y_mm = grid_axis(low_mm[0], high_mm[0]), grid_axis(low_mm[1], high_mm[1])
    heights_mm = top_heights(frame.to_inner(triangles_mm), x_mm, y_mm, float(local_mm[:, 2].max()))
    known: Mask = np.isfinite(heights_mm)
    if known[tuple(np.rint((local_mm[:, :2] - [x_mm[0], y_mm[0]]) / PITCH_MM).astype(int).T)].mean() < 0.95:
        raise not_under
    # Beyond the mesh's edge, carry its curve on.
    terms = quadric_terms(lattice(x_mm, y_mm))
    trend_mm = terms @ np.linalg.lstsq(terms[known], heights_mm[known])[0]
    return Patch(frame, smooth_surface(x_mm, y_mm, trend_mm + fill_from_nearest(heights_mm - trend_mm)))


def _frame_towards(triangles_mm: Floats, points_mm: Floats) -> Frame:
    """A frame on the mesh whose z points at the scan, from the shortest ways between the two."""
    from trimesh.triangles import closest_point  # Slow to import, and only meshes need it.

    ordered_mm = points_mm[np.lexsort(points_mm.T)]
    samples_mm = ordered_mm[np.random.default_rng(0).permutation(len(points_mm))[:96]]
    centroids_mm = triangles_mm.mean(axis=1)
    radii_mm = length(triangles_mm - centroids_mm[:, None]).max(axis=1)
    count = min(24, len(triangles_mm))
    nearby = [np.argpartition(length(centroids_mm - p) - radii_mm, count - 1)[:count] for p in samples_mm]
    repeated_mm = np.repeat(samples_mm, count, axis=0)
    with np.errstate(all="ignore"):
        ways_mm = (repeated_mm - closest_point(triangles_mm[np.ravel(nearby)], repeated_mm)).reshape(-1, count, 3)
    ways_mm = ways_mm[np.arange(len(samples_mm)), np.nan_to_num(length(ways_mm), nan=np.inf).argmin(axis=1)]
    off_shell = length(ways_mm) > 0.05
    pull = unit(ways_mm[off_shell]).sum(axis=0)
    if length(pull) < 0.3 * max(1, off_shell.sum()):
        raise InputError(tr("The scan's points do not lie on one side of the shell."))
    return Frame.facing((samples_mm - ways_mm).mean(axis=0), unit(pull))
