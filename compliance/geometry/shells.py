"""The shells: flat, the built-in half head, and halves cut from a lab's mesh."""

from functools import cache, lru_cache

import numpy as np
from scipy import ndimage
from scipy.interpolate import PchipInterpolator

from compliance.basics.arrays import Floats, floats, lattice, length, unit
from compliance.basics.errors import InputError
from compliance.facts.base import Side
from compliance.facts.relief import Relief
from compliance.geometry.frame import Frame
from compliance.geometry.mesh import grid_axis, top_heights
from compliance.geometry.section import Section
from resources.text import tr

# The built-in head is an invented shape, not the SAM. Its profile, in mm forward of and above the ear point:
_PROFILE_MM = (
    (127, 0), (118, 24), (120, 44), (110, 78), (84, 110), (44, 129), (0, 133), (-46, 120), (-80, 88), (-95, 44),
    (-91, 0), (-74, -42), (-61, -78), (-60, -122), (0, -134), (46, -132), (62, -116), (94, -114), (112, -103),
    (115, -84), (123, -72), (121, -65), (126, -56), (124, -43), (142, -31), (138, -19),
)  # fmt: skip
_MOUTH_MM = (121.0, -65.0)
_HALF_WIDTH_MM = 78.0
_ROUND_RADIUS_MM = 112.0
_EAR_TOLERANCE_MM = 10.0
_LARGEST_HEAD_MM = 400.0
# A bench is assembled anew after each edit, mostly with the same mesh.
_section_of = lru_cache(maxsize=2)(Section)


@cache
def flat_section(width_mm: float, length_mm: float, rim_mm: float, elliptical: bool = False) -> Section:
    x_mm, y_mm = (grid_axis(-size_mm / 2 - 2, size_mm / 2 + 2) for size_mm in (width_mm, length_mm))
    shares = np.abs(lattice(x_mm, y_mm)) / [width_mm / 2, length_mm / 2]
    inside = (length(shares) if elliptical else shares.max(axis=-1)) <= 1
    return Section(Relief.pack(x_mm, y_mm, np.where(inside, 0.0, np.nan), rim_mm))


@cache
def built_in_head(side: Side, rim_mm: float) -> Section:
    """A bowl that is round at the ear and takes on the profile towards its edge."""
    x_mm, y_mm = grid_axis(-156, 156), grid_axis(-156, 156)
    xy_mm = lattice(x_mm, y_mm)
    crown_side = 1 if side == "left" else -1
    places = (-xy_mm[..., 1] + 1j * crown_side * xy_mm[..., 0]) * np.exp(1j * np.arctan2(*_MOUTH_MM[::-1]))
    profile = np.array([complex(*point) for point in _PROFILE_MM])
    profile = profile[np.argsort(np.angle(profile))]
    bearings = np.concatenate([np.angle(profile) + turn for turn in (-2 * np.pi, 0, 2 * np.pi)])
    edge_mm = PchipInterpolator(bearings, np.tile(np.abs(profile), 3))(np.angle(places))
    # Only the last of the way up follows the lips and nose; below, the same profile blurred.
    circle = np.linspace(-np.pi, np.pi, 361)
    blurred = ndimage.gaussian_filter1d(np.interp(circle[:-1], bearings, np.tile(np.abs(profile), 3)), 14, mode="wrap")
    soft_edge_mm = np.interp(np.angle(places), circle, np.append(blurred, blurred[0]))
    share = np.minimum(np.abs(places) / edge_mm, 1)
    soft_share = np.minimum(np.abs(places) / soft_edge_mm, 1)
    radius_mm = _ROUND_RADIUS_MM + soft_share**2 * (soft_edge_mm - _ROUND_RADIUS_MM)
    radius_mm += share**14 * (edge_mm - radius_mm)
    heights_mm = _HALF_WIDTH_MM * (1 - np.sqrt(np.maximum(1 - (np.abs(places) / radius_mm) ** 2, 0)))
    return Section(Relief.pack(x_mm, y_mm, np.where(share < 1, heights_mm, np.nan), rim_mm))


def head_frame(ear_mm: Floats, other_ear_mm: Floats, mouth_mm: Floats) -> Frame:
    """A half head's coordinates within its mesh's, 3(1)a: the ear point lowest."""
    between_mm = other_ear_mm - ear_mm
    if not 50 <= length(between_mm) <= _LARGEST_HEAD_MM:
        raise InputError(tr("The ear points are {span:g} mm apart, which no head is.", span=float(length(between_mm))))
    up = unit(between_mm)
    from_mouth_mm = ear_mm - mouth_mm - up * ((ear_mm - mouth_mm) @ up)
    if length(from_mouth_mm) < 20:
        raise InputError(tr("The mouth point lies on the line between the ear points."))
    across = unit(from_mouth_mm)
    return Frame(ear_mm, floats([np.cross(across, up), across, up]))


def head_from_mesh(triangles_mm: Floats, frame: Frame, half_width_mm: float, rim_mm: float) -> Section:
    """The half of the mesh on the side of the frame's ear. Whatever overhangs counts as solid."""
    local_mm = frame.to_inner(triangles_mm)
    low_mm = np.clip(local_mm.min(axis=(0, 1)), -_LARGEST_HEAD_MM, 0) - 3
    high_mm = np.clip(local_mm.max(axis=(0, 1)), 0, _LARGEST_HEAD_MM) + 3
    x_mm, y_mm = grid_axis(low_mm[0], high_mm[0]), grid_axis(low_mm[1], high_mm[1])
    # Just under the cut, so that a lid on a half shell is not taken for its floor.
    heights_mm = top_heights(local_mm, x_mm, y_mm, half_width_mm - 0.5)
    ear = np.abs(x_mm).argmin(), np.abs(y_mm).argmin()
    if not abs(heights_mm[ear]) <= _EAR_TOLERANCE_MM:
        raise InputError(
            tr(
                "The ear point ({ear}) is not within {most:g} mm of the mesh. Are both in mm?",
                ear=", ".join(f"{value:g}" for value in frame.origin_mm),
                most=_EAR_TOLERANCE_MM,
            )
        )
    basins = ndimage.label(np.isfinite(heights_mm))[0]
    return _section_of(Relief.pack(x_mm, y_mm, np.where(basins == basins[ear], heights_mm, np.nan), rim_mm))
