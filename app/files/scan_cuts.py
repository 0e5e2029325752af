"""Where one scan ends and the next begins, in rows under one header."""

import re
from itertools import pairwise

import numpy as np

from app.files.tables.blocks import Break
from app.files.tables.choosing import is_next_page
from compliance.basics.arrays import Floats, length

_FEWEST_POINTS = 9
_FEWEST_IN_A_VOLUME = 27
# The scatter of one layer about its plane, on a curved shell, is less.
_THINNEST_VOLUME_MM = 2.0
_WIDEST_STEP_MM = 16.0
_MOST_SCANS = 200
_LAYER = re.compile(r"\b(layer|plane|slice|depth|row|line)\b|\bz\s*[=:\d]|層|深さ", re.IGNORECASE)


def continues(title: str) -> bool:
    """It heads a part of a scan, not another one."""
    return is_next_page(title) or bool(_LAYER.search(title))


def scan_cuts(points_mm: Floats, breaks: dict[int, Break]) -> list[int]:
    """Where positions begin to come again; and at a break, if the probe jumps there as it does nowhere else."""
    points_mm = np.nan_to_num(points_mm)
    steps_mm = np.diff(points_mm, axis=0)
    within_mm = np.delete(steps_mm, [at - 1 for at in breaks], axis=0)[:20_000]
    kinds_mm, counts = np.unique(within_mm.round(), axis=0, return_counts=True)
    orderly = counts[counts > 1].sum() > 0.7 * len(within_mm)
    cuts = []
    ends = [0, *breaks, len(points_mm)]
    for (low, at), (_, high) in pairwise(pairwise(ends)):
        gap, sides = breaks[at], (points_mm[low:at], points_mm[at:high])
        usual = (length(kinds_mm - steps_mm[at - 1]) < 0.25 * length(steps_mm[at - 1]) + 1).any()
        if is_next_page(gap.title) or min(at, len(points_mm) - at) < _FEWEST_POINTS:
            continue
        if gap.header_row or gap.text_row:
            whole = any(map(_is_volume, sides))
            layers = not whole and (continues(gap.title) or _are_layers(*sides))
            cuts += [at] * (not layers and (bool(gap.title and whole) or not (usual and not gap.title)))
        elif any(map(_is_volume, sides)) and ((orderly and not usual) or (gap.title and _lie_apart(*sides))):
            cuts.append(at)
    for at in _rare_jumps(steps_mm) if orderly else ():
        cuts += [at] * (at not in cuts and _are_disjoint(points_mm[:at], points_mm[at:]))
    half = len(points_mm) // 2
    cuts += [half] * (not cuts and _are_twins(points_mm[:half], points_mm[half:]))
    cuts.sort()
    return [*cuts, *(at for low, high in pairwise([0, *cuts, len(points_mm)]) for at in _repeats(points_mm, low, high))]


def _rare_jumps(steps_mm: Floats) -> list[int]:
    """The rows that follow the longest steps of a kind that is taken hardly ever."""
    kinds = np.ascontiguousarray(steps_mm.round() + 0.0).view("V24").ravel()
    _, first, counts = np.unique(kinds, return_index=True, return_counts=True)
    rare = first[counts <= 2]
    return [int(at) + 1 for at in rare[np.argsort(-length(steps_mm[rare]))][:4]]


def _are_disjoint(first_mm: Floats, second_mm: Floats) -> bool:
    """Two volumes, with more room between them than any grid leaves."""
    gaps_mm = np.maximum(first_mm.min(axis=0) - second_mm.max(axis=0), second_mm.min(axis=0) - first_mm.max(axis=0))
    return bool(gaps_mm.max() > _WIDEST_STEP_MM) and _is_volume(first_mm) and _is_volume(second_mm)


def _are_twins(first_mm: Floats, second_mm: Floats) -> bool:
    """The same volume's pattern, moved by too little to leave it."""
    if first_mm.shape != second_mm.shape or len(first_mm) < _FEWEST_IN_A_VOLUME:
        return False
    shift_mm = second_mm[0] - first_mm[0]
    if np.abs(second_mm - first_mm - shift_mm).max() > 0.1 or not _is_volume(first_mm):
        return False
    return bool(0.5 < shift_mm @ shift_mm < np.ptp(first_mm @ shift_mm))


def _is_volume(points_mm: Floats) -> bool:
    if len(points_mm) < _FEWEST_IN_A_VOLUME:
        return False
    return bool(np.linalg.eigvalsh(np.cov(points_mm.T))[0] > _THINNEST_VOLUME_MM**2)


def _are_layers(first_mm: Floats, second_mm: Floats) -> bool:
    """The same pattern, moved by a step."""
    if first_mm.shape != second_mm.shape:
        return False
    distances_mm = length(second_mm - first_mm)
    return bool(np.ptp(distances_mm) < 0.5 and 0.5 < distances_mm.mean() < _WIDEST_STEP_MM)


def _lie_apart(first_mm: Floats, second_mm: Floats) -> bool:
    """Two parts of one shuffled scan have one centre."""
    if min(len(first_mm), len(second_mm)) < _FEWEST_IN_A_VOLUME:
        return False
    spread_mm = max(length(first_mm.std(axis=0)), length(second_mm.std(axis=0)))
    return (
        _is_volume(first_mm)
        and _is_volume(second_mm)
        and bool(length(first_mm.mean(0) - second_mm.mean(0)) > 2 * spread_mm)
    )


def _repeats(points_mm: Floats, low: int, high: int, most: int = _MOST_SCANS) -> list[int]:
    """The starts of runs of positions that have been visited. A few points read twice are no second scan."""
    keys = np.ascontiguousarray(points_mm[low:high].round(2) + 0.0).view("V24").ravel()
    _, first, kind = np.unique(keys, return_index=True, return_inverse=True)
    again = np.flatnonzero(first[kind] != np.arange(len(keys)))
    if len(again) < _FEWEST_POINTS:
        return []
    runs = np.flatnonzero(again[_FEWEST_POINTS - 1 :] - again[: len(again) - _FEWEST_POINTS + 1] == _FEWEST_POINTS - 1)
    if not len(runs) or again[runs[0]] < _FEWEST_POINTS:
        return []
    at = low + int(again[runs[0]])
    return [at, *(_repeats(points_mm, at, high, most - 1) if most else ())]
