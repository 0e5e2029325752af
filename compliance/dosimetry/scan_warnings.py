"""What makes a scan from a file doubtful without making it useless."""

from itertools import pairwise

import numpy as np
from scipy.spatial import KDTree

from compliance.dosimetry.area_map import AreaMap
from compliance.dosimetry.evaluation import Evaluation
from compliance.dosimetry.near_field import CLOSE_SOURCE_STEP_MM
from compliance.dosimetry.resolution import Resolution
from compliance.facts.practice import GridRule, Practice
from compliance.motion.grids import GRADING, first_layer_limit_mm
from compliance.rules.liquid import target
from resources.text import tr

# Readings of a steady source lie within a few per cent of the fit.
WORST_MISFIT = 0.15
# SAR at the shell against the 1 g value. From a source outside the shell it is over 1.
LEAST_SHELL_SHARE = 0.9
# A file's steps are estimated from its points, to about this.
_ESTIMATE_ALLOWANCE = 1.08
# The corners of a cell round a symmetric peak.
_MOST_ALIKE = 4
# Under this, noise alone can make a deep reading the highest.
_CLEAR_OF_NOISE_W_PER_KG = 0.05


def rises_with_depth(evaluation: Evaluation) -> bool:
    """No source outside the shell gives that. Judged by the deepest and the shallowest third of the readings."""
    by_depth = evaluation.readings_w_per_kg[evaluation.coordinates_mm[:, 2].argsort()]
    shallow, _, deep = (float(np.percentile(third, 90)) for third in np.array_split(by_depth, 3))
    return deep > max(1.2 * shallow, _CLEAR_OF_NOISE_W_PER_KG)


def scan_warnings(
    evaluation: Evaluation, practice: Practice, frequency_mhz: float | None = None, judge_steps: bool = True
) -> list[str]:
    """Without a frequency, the scan is held to the grid rules of the lowest bands."""
    if evaluation.only_noise:
        return [tr("Nothing stands out of the noise, so the values are the highest reading: an upper bound.")]
    frequency_mhz = frequency_mhz or min(rule.up_to_mhz for rule in practice.grids)
    rule, found = practice.grid_rule(frequency_mhz), evaluation.resolution
    first_limit_mm = first_layer_limit_mm(rule, target(frequency_mhz), frequency_mhz)
    warnings = []
    if evaluation.cube_10g.at_edge or evaluation.cube_1g.at_edge:
        warnings.append(tr("The best cube is at the scan's edge, so the true peak may be higher. Extend the scan."))
    if judge_steps:
        warnings += _step_warnings(found, rule, practice) or _close_source_warnings(evaluation)
    if found.first_layer_mm > first_limit_mm * _ESTIMATE_ALLOWANCE:
        warnings.append(
            tr(
                "The first layer lies {depth:.1f} mm from the shell, and {most:.1f} mm is allowed.",
                depth=found.first_layer_mm,
                most=first_limit_mm,
            )
        )
    if evaluation.peak_sar_w_per_kg < LEAST_SHELL_SHARE * evaluation.cube_1g.sar_w_per_kg:
        warnings.append(tr("SAR falls towards the shell, which no handset gives. Check the first layer."))
    readings = evaluation.readings_w_per_kg
    if (count := int((readings == readings.max()).sum())) > _MOST_ALIKE:
        warnings.append(
            tr("{count} readings share the highest value. If the meter clipped them, this reads low.", count=count)
        )
    if evaluation.misfit > WORST_MISFIT:
        warnings.append(
            tr(
                "A reading differs from its neighbours by {share:.0%} of the peak. Look for a stray value.",
                share=evaluation.misfit,
            )
        )
    return warnings


def _step_warnings(found: Resolution, rule: GridRule, practice: Practice) -> list[str]:
    warnings = []
    if found.lateral_step_mm > rule.zoom_step_mm * _ESTIMATE_ALLOWANCE:
        warnings.append(
            tr(
                "The grid is too coarse: points lie {step:.1f} mm apart along the shell, and {most:g} mm is allowed.",
                step=found.lateral_step_mm,
                most=rule.zoom_step_mm,
            )
        )
    elif found.half_power_mm * _ESTIMATE_ALLOWANCE < found.lateral_step_mm:
        warnings.append(
            tr(
                "The grid is too coarse: SAR halves within {distance:.1f} mm, under one step.",
                distance=found.half_power_mm,
            )
        )
    longest_mm = rule.depth_step_mm * _ESTIMATE_ALLOWANCE
    graded = all(
        step <= max(longest_mm, last * GRADING * _ESTIMATE_ALLOWANCE) for last, step in pairwise(found.depth_steps_mm)
    )
    if found.depth_steps_mm[0] > longest_mm or not graded:
        steps = ", ".join(f"{step_mm:.1f}" for step_mm in found.depth_steps_mm[:8])
        warnings.append(tr("The grid is too coarse in depth: its steps are {steps} mm.", steps=steps))
    elif found.second_layer_ratio < practice.second_layer_ratio:
        warnings.append(
            tr(
                "The grid is too coarse in depth: the second layer reads {ratio:.0%} of the first, under {least:.0%}.",
                # Rounded up, it could equal its limit.
                ratio=np.floor(100 * found.second_layer_ratio) / 100,
                least=practice.second_layer_ratio,
            )
        )
    return warnings


def _close_source_warnings(evaluation: Evaluation) -> list[str]:
    if (
        not evaluation.close_source
        or evaluation.resolution.lateral_step_mm <= CLOSE_SOURCE_STEP_MM * _ESTIMATE_ALLOWANCE
    ):
        return []
    text = tr(
        "The source is very near the shell, and its spot may lie between the points. Use steps of at most {most:g} mm.",
        most=CLOSE_SOURCE_STEP_MM,
    )
    return [text]


def area_warnings(layer: AreaMap, rule: GridRule) -> list[str]:
    """A hot spot between its points would go unseen."""
    if layer.step_mm > rule.area_step_mm * _ESTIMATE_ALLOWANCE:
        return [
            tr(
                "The grid is too coarse: points lie {step:.1f} mm apart along the shell, and {most:g} mm is allowed.",
                step=layer.step_mm,
                most=rule.area_step_mm,
            )
        ]
    pixels_mm = layer.pixels_mm[layer.footprint.room_mm(layer.pixels_mm) > rule.area_step_mm]
    gap_mm = KDTree(layer.lateral_mm).query(pixels_mm)[0].max(initial=0)
    hole = tr("The scan has a hole {width:.0f} mm across, in which a hot spot would be missed.", width=2 * gap_mm)
    return [hole] if gap_mm > rule.area_step_mm * _ESTIMATE_ALLOWANCE else []
