"""The averaging cube (practice): its front face follows the shell, and its sides the normal at that face's centre."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.ndimage import maximum_filter
from scipy.optimize import linprog

from compliance.basics.arrays import Floats, Mask, SarField, floats, lattice, spaced, unit
from compliance.basics.errors import InputError
from compliance.dosimetry.reconstruction import Footprint
from compliance.geometry.chart import quadric_terms
from compliance.geometry.surface import Patch
from resources.text import tr

# At 1000 kg/m³.
EDGE_10G_MM = float(np.cbrt(10_000))
EDGE_1G_MM = 10.0


class _Rules(NamedTuple):
    """Nodes along each side and in depth: to find the maxima, to close in on them, and for the value."""

    coarse: tuple[int, int]
    search: tuple[int, int]
    fine: tuple[int, int]
    stencils_mm: tuple[float, ...]


_USUAL = _Rules((3, 3), (5, 3), (6, 7), (2.5, 0.8))
# The usual nodes can straddle a close source's spot, and read several per cent low.
_FOR_FINE_DETAIL = _Rules((8, 4), (12, 5), (16, 9), (2.0, 0.8, 0.4))
_COARSE_STEP_MM = 2.5
# The coarse rule can misjudge a sharp peak by this much, so every maximum this close to the best is refined.
_RIVAL_SHARE = 0.9
_MOST_RIVALS = 6
# The nodes of every second cube still lie under 2 mm apart, so that no spot falls between them.
_MOST_CENTRES_AT_ONCE, _WARM_SHARE, _WARM_CENTRES = 400, 0.6, 5
# A rough map may misjudge one hill against another, but not by half.
_HILL_SHARE = 0.45
_TOUCHING_MM = 0.1
_NEXT, _AFTER_NEXT = [1, 2, 0], [2, 0, 1]
_STENCIL = lattice([-1, 0, 1], [-1, 0, 1]).reshape(-1, 2)
_STENCIL_TO_QUADRIC = np.linalg.pinv(quadric_terms(_STENCIL))
_TRIALS = lattice(np.linspace(-1.25, 1.25, 31), np.linspace(-1.25, 1.25, 31)).reshape(-1, 2)
_TRIAL_WEIGHTS = quadric_terms(_TRIALS) @ _STENCIL_TO_QUADRIC


@dataclass(frozen=True, eq=False)
class Cube:
    sar_w_per_kg: float
    edge_mm: float
    # The centre of the front face, and the cube's two sides and normal as rows, in the scan's coordinates.
    face_mm: Floats
    axes: Floats
    # The face's centre along and across the patch.
    lateral_mm: Floats
    at_edge: bool

    @property
    def centre_mm(self) -> Floats:
        return floats(self.face_mm + self.axes[2] * self.edge_mm / 2)


def peak_cube(
    field: SarField,
    patch: Patch,
    footprints: Sequence[Footprint],
    edge_mm: float,
    rough: Callable[[Floats], Floats] | None = None,
    fine_detail: bool = False,
) -> Cube:
    """The cube with the highest average among those that lie within every footprint.

    `rough` estimates the average at each (along, across) centre. It says only where to look.
    """
    rules = _FOR_FINE_DETAIL if fine_detail else _USUAL

    def room_mm(centres_mm: Floats) -> Floats:
        return floats(np.min([footprint.room_mm(centres_mm, edge_mm) for footprint in footprints], axis=0))

    low_mm = np.max([footprint.corners_mm.min(axis=0) for footprint in footprints], axis=0) + edge_mm / 2
    high_mm = np.min([footprint.corners_mm.max(axis=0) for footprint in footprints], axis=0) - edge_mm / 2
    centres_mm = lattice(*(spaced(low_mm[i], high_mm[i], _COARSE_STEP_MM, at_least=3) for i in range(2)))
    inside = room_mm(centres_mm) > -1e-6
    if not inside.any():
        # In a scan that is turned against the cube, there may be room only between these centres.
        centres_mm, inside = _roomiest_centre_mm(footprints, edge_mm)[None, None], np.ones((1, 1), dtype=bool)

    def averages_at(chosen: Mask) -> Floats:
        return cube_averages(field, patch, centres_mm[chosen], edge_mm, rules.coarse)

    if rough is not None:
        coarse = _on_every_hill(averages_at, inside, np.where(inside, rough(centres_mm), -np.inf))
    elif inside.sum() > _MOST_CENTRES_AT_ONCE and edge_mm >= EDGE_10G_MM:
        coarse = _where_warm(averages_at, inside)
    else:
        coarse = np.full(inside.shape, -np.inf)
        coarse[inside] = averages_at(inside)
    rivals = _tops(coarse, _RIVAL_SHARE)
    best_mm = centres_mm[rivals][np.argsort(-coarse[rivals], kind="stable")[:_MOST_RIVALS]]
    for radius_mm in rules.stencils_mm:
        stencils_mm = best_mm[:, None] + radius_mm * _STENCIL
        averages = cube_averages(field, patch, stencils_mm.reshape(-1, 2), edge_mm, rules.search)
        averages = averages.reshape(len(best_mm), -1)
        trials_mm = best_mm[:, None] + radius_mm * _TRIALS
        predicted = np.where(room_mm(trials_mm) > -1e-6, averages @ _TRIAL_WEIGHTS.T, -np.inf)
        best_mm = trials_mm[np.arange(len(best_mm)), predicted.argmax(axis=1)]
    averages = cube_averages(field, patch, best_mm, edge_mm, rules.fine)
    lateral_mm = best_mm[averages.argmax()]
    face_mm, axes = _faces(patch, lateral_mm)
    return Cube(
        sar_w_per_kg=float(averages.max()),
        edge_mm=edge_mm,
        face_mm=patch.frame.to_outer(face_mm),
        axes=axes @ patch.frame.axes,
        lateral_mm=lateral_mm,
        at_edge=bool(room_mm(lateral_mm) < _TOUCHING_MM),
    )


def _tops(averages: Floats, least_share: float) -> Mask:
    return np.asarray((averages == maximum_filter(averages, size=3)) & (averages >= least_share * averages.max()))


def _where_warm(averages_at: Callable[[Mask], Floats], inside: Mask) -> Floats:
    """Minus infinity outside, and wherever every second centre shows the field to be cold."""
    coarse, first = np.full(inside.shape, -np.inf), np.zeros_like(inside)
    first[::2, ::2] = inside[::2, ::2]
    coarse[first] = averages_at(first)
    left = inside & ~first & maximum_filter(coarse >= _WARM_SHARE * coarse.max(), size=_WARM_CENTRES)
    if left.any():
        coarse[left] = averages_at(left)
    return coarse


def _on_every_hill(averages_at: Callable[[Mask], Floats], inside: Mask, rough: Floats) -> Floats:
    """From the rough map's hills outwards, until lower centres surround every top and rival. Elsewhere −∞."""
    coarse = np.full(inside.shape, -np.inf)
    high = _tops(rough, _HILL_SHARE) | (rough >= _RIVAL_SHARE * rough.max())
    while (left := inside & np.isinf(coarse) & maximum_filter(high, size=3)).any():
        coarse[left] = averages_at(left)
        high = _tops(coarse, _HILL_SHARE) | (coarse >= _RIVAL_SHARE * coarse.max())
    return coarse


def _roomiest_centre_mm(footprints: Sequence[Footprint], edge_mm: float) -> Floats:
    """The centre of the largest square that fits, if that is large enough."""
    sides = np.vstack([footprint.sides for footprint in footprints])
    reaches = np.column_stack([sides[:, :2], np.abs(sides[:, :2]).sum(axis=1) / 2])
    *centre_mm, largest_mm = linprog([0, 0, -1], reaches, -sides[:, 2], bounds=(None, None)).x
    if largest_mm < edge_mm:
        raise InputError(
            tr(
                "The scan is too narrow: a {edge:.2f} mm cube does not fit, only one of {largest:.2f} mm. "
                "The cube's sides follow the x axis, so a grid that is turned against it must be larger.",
                edge=edge_mm,
                largest=max(largest_mm, 0),
            )
        )
    return floats(centre_mm)


def cube_averages(
    field: SarField, patch: Patch, centres_mm: Floats, edge_mm: float, rule: tuple[int, int] = _USUAL.fine
) -> Floats:
    """The average over the cube at each (along, across) centre, by Gauss-Legendre quadrature."""
    across_face, in_depth, weights = _quadrature(*rule)
    faces_mm, axes = _faces(patch, centres_mm)
    normals = axes[:, None, 2]
    front_mm = patch.surface.meet(faces_mm[:, None] + edge_mm * across_face @ axes[:, :2], normals, iterations=2)
    points_mm = front_mm[:, :, None] + edge_mm * in_depth[:, None] * normals[:, None]
    return floats(field(patch.frame.to_outer(points_mm.reshape(-1, 3))).reshape(len(centres_mm), -1) @ weights)


def _faces(patch: Patch, centres_mm: Floats) -> tuple[Floats, Floats]:
    faces_mm, normals = patch.surface.locate(centres_mm)
    along = unit(np.eye(3)[0] - normals[..., :1] * normals)
    # normals × along; np.cross costs ten times as much on so few vectors.
    across = normals[..., _NEXT] * along[..., _AFTER_NEXT] - normals[..., _AFTER_NEXT] * along[..., _NEXT]
    return faces_mm, np.stack([along, across, normals], axis=-2)


@cache
def _quadrature(lateral_nodes: int, depth_nodes: int) -> tuple[Floats, Floats, Floats]:
    """Nodes and weights for a cube of edge 1."""
    lateral, lateral_weights = np.polynomial.legendre.leggauss(lateral_nodes)
    depth, depth_weights = np.polynomial.legendre.leggauss(depth_nodes)
    weights = np.einsum("i,j,k->ijk", lateral_weights, lateral_weights, depth_weights).ravel() / 8
    return lattice(lateral / 2, lateral / 2).reshape(-1, 2), floats((depth + 1) / 2), weights
