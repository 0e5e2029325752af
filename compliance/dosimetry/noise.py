"""A probe's noise, and how much of what a scan shows it can explain (practice)."""

from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from compliance.basics.arrays import Floats, GridSpline, floats, length
from compliance.dosimetry.cube import EDGE_1G_MM, EDGE_10G_MM, cube_averages
from compliance.dosimetry.evaluation import NOISE_REACH_W_PER_KG, Evaluation, misfit_of
from compliance.dosimetry.resolution import resolution_of
from compliance.rules.exposures import DETECTION_LIMIT_W_PER_KG

# Standard deviations: that one reading does not stray by, and that none of a whole scan does.
REACH_SIGMAS, FURTHEST_SIGMAS = 5.0, 6.0
# A field is strong where noise reaches less than this share of it: half the permitted drift, the tightest check.
STRONG_SHARE = 0.025
_QUIETEST_SHARE = 0.1
_FEWEST_READINGS, _ENOUGH_READINGS = 12, 100
_MEDIAN_PER_SIGMA = 0.6745
_INWARDS_MM = 5.0
_LEAST_LEVEL_W_PER_KG = 1e-6


def noise_of(sar_by_diode: Floats, lowest_w_per_kg: float) -> float:
    """One reading's standard deviation in W/kg, from readings in the order of travel.

    A field moves the three diodes together, and smoothly; noise does neither. No more than the probe's stated limit
    is ever put down to noise, so that a fault cannot excuse itself.
    """
    if len(sar_by_diode) < _FEWEST_READINGS:
        return lowest_w_per_kg / REACH_SIGMAS
    levels = np.convolve(np.abs(sar_by_diode.sum(axis=1)), np.ones(3), "valid")
    weakest = np.argsort(levels, kind="stable")[: max(_ENOUGH_READINGS, len(levels) // 2)]
    across_the_field = np.linalg.svd(sar_by_diode, full_matrices=False)[2][1:]
    bends = np.diff(sar_by_diode, 2, axis=0)[weakest] @ across_the_field.T
    # A second difference holds six times one diode's variance, and a reading three times.
    noise_w_per_kg = np.median(np.abs(bends)) / _MEDIAN_PER_SIGMA / np.sqrt(2)
    return float(np.clip(noise_w_per_kg, _QUIETEST_SHARE * lowest_w_per_kg, lowest_w_per_kg))


def allowance(noise: float, level: float) -> float:
    """What a check leaves to noise, in the unit of both. In a strong field nothing, so its boundary stays exact."""
    return noise if noise > STRONG_SHARE * level else 0.0


def cube_share(decay_mm: float, depth_mm: float, edge_mm: float = EDGE_10G_MM) -> float:
    """A cube's average in a plane wave, over its SAR at this depth. A near field spreads, and gives less."""
    return float(np.exp(depth_mm / decay_mm) * -np.expm1(-edge_mm / decay_mm) * decay_mm / edge_mm)


def is_faint(evaluation: Evaluation) -> bool:
    """Noise alone, or under the detection limit even at its peak."""
    return evaluation.only_noise or evaluation.peak_sar_w_per_kg < DETECTION_LIMIT_W_PER_KG


def averaged_out_of_noise(evaluation: Evaluation, decay_mm: float) -> Evaluation:
    """For a scan of little but noise, whose highest reading is so loose a bound that it reaches the detection limit.

    No shape can be told, but a level can: that of the plane wave which fits the strongest cube's worth of readings.
    """
    places_mm, sar = evaluation.coordinates_mm, evaluation.readings_w_per_kg
    if not evaluation.only_noise or not DETECTION_LIMIT_W_PER_KG <= sar.max() < NOISE_REACH_W_PER_KG:
        return evaluation
    wave = np.exp(-places_mm[:, 2] / decay_mm)
    windows = KDTree(places_mm[:, :2]).query_ball_point(places_mm[:, :2], EDGE_10G_MM / 2, p=np.inf)
    level = max(_LEAST_LEVEL_W_PER_KG, *(float(wave[w] @ sar[w] / (wave[w] @ wave[w])) for w in windows))
    ends_mm = floats([0, places_mm[:, 2].max()])
    log_sar = GridSpline((ends_mm,) * 3, np.log(level) - np.tile(ends_mm / decay_mm, (2, 2, 1)))
    return replace(
        evaluation,
        cube_10g=replace(evaluation.cube_10g, sar_w_per_kg=level * cube_share(decay_mm, 0)),
        cube_1g=replace(evaluation.cube_1g, sar_w_per_kg=level * cube_share(decay_mm, 0, EDGE_1G_MM)),
        peak_sar_w_per_kg=level,
        volume=replace(evaluation.volume, log_sar=log_sar),
    )


def beyond_noise(evaluation: Evaluation, noise_w_per_kg: float, cube_noise_w_per_kg: float) -> Evaluation:
    """The same values, with only those faults of shape and grid that noise cannot explain."""
    volume, cube, sar = evaluation.volume, evaluation.cube_10g, evaluation.readings_w_per_kg
    if cube.at_edge and _gain_at_edge_w_per_kg(evaluation) < allowance(cube_noise_w_per_kg, cube.sar_w_per_kg):
        evaluation = replace(evaluation, cube_10g=replace(cube, at_edge=False), peak_located=False)
    reach_w_per_kg = allowance(REACH_SIGMAS * noise_w_per_kg, float(sar.max()))
    if not reach_w_per_kg or evaluation.only_noise:
        return evaluation
    places_mm = evaluation.coordinates_mm
    return replace(
        evaluation,
        resolution=resolution_of(volume, evaluation.footprint, places_mm, cube, evaluation.peak_mm, reach_w_per_kg),
        misfit=misfit_of(volume, places_mm, sar, reach_w_per_kg),
    )


def _gain_at_edge_w_per_kg(evaluation: Evaluation) -> float:
    """The best cube against one a little further in."""
    cube, volume = evaluation.cube_10g, evaluation.volume
    inwards_mm = evaluation.footprint.corners_mm.mean(axis=0) - cube.lateral_mm
    inner_mm = cube.lateral_mm + inwards_mm * _INWARDS_MM / max(float(length(inwards_mm)), _INWARDS_MM)
    return cube.sar_w_per_kg - float(cube_averages(volume, volume.chart.patch, floats([inner_mm]), EDGE_10G_MM)[0])
