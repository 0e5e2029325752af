"""Where each section of the shell lies on the machine."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

import numpy as np

from compliance.basics.arrays import UP, Floats, angle_deg, floats, length
from compliance.basics.errors import InputError
from compliance.facts.base import SectionName
from compliance.facts.bench import HeadMesh, Shell
from compliance.facts.names import section_name
from compliance.geometry.frame import Frame
from compliance.geometry.shells import head_frame
from resources.text import tr

# The first layer leaves under a millimetre between tip and shell, so a worse fit could break the probe.
WORST_RESIDUAL_MM = 0.4
_STEEPEST_SHELL_DEG = 5.0
_NARROWEST_SPREAD_MM = 20.0


@dataclass(frozen=True, eq=False)
class Alignment:
    # The section's coordinates within the machine's.
    frame: Frame
    residuals_mm: Floats
    # The shortest side of the best three points' triangle, 2(4)c.
    spacing_mm: float


def mesh_frame(mesh: HeadMesh, side: SectionName) -> Frame:
    ear_mm, other_mm = (mesh.left_ear_mm, mesh.right_ear_mm)[:: 1 if side == "left" else -1]
    return head_frame(floats(ear_mm), floats(other_mm), floats(mesh.mouth_mm))


@lru_cache(maxsize=32)
def fit_alignment(shell: Shell, section: SectionName) -> Alignment:
    """The best fit of the taught points, however poor."""
    points = [point for point in shell.alignment if point.section == section]
    name = section_name(section)
    if len(points) < 3:
        raise InputError(
            tr("{section} is not aligned: {count} of 3 points are taught.", section=name, count=len(points))
        )
    shell_mm, machine_mm = floats([p.shell_mm for p in points]), floats([p.machine_mm for p in points])
    spacing_mm = max(
        min(float(length(first - second)) for first, second in combinations(three, 2))
        for three in combinations(shell_mm, 3)
    )
    if shell.mesh is not None and section != "flat":
        shell_mm = mesh_frame(shell.mesh, section).to_inner(shell_mm)
    if np.linalg.svd(shell_mm - shell_mm.mean(axis=0), compute_uv=False)[1] < _NARROWEST_SPREAD_MM:
        raise InputError(tr("{section} is not aligned: its points lie nearly on one line.", section=name))
    frame = Frame.fitted(shell_mm, machine_mm)
    return Alignment(frame, length(frame.to_outer(shell_mm) - machine_mm), round(spacing_mm, 9))


def trusted_alignment(shell: Shell, section: SectionName) -> Alignment:
    """A fit that the probe may be moved by."""
    alignment = fit_alignment(shell, section)
    if alignment.residuals_mm.max() > WORST_RESIDUAL_MM:
        raise InputError(
            tr(
                "{section} is not aligned: a taught point is {miss:.2f} mm off the fit, and {most:g} mm is allowed.",
                section=section_name(section),
                miss=alignment.residuals_mm.max(),
                most=WORST_RESIDUAL_MM,
            )
        )
    tilt_deg = float(angle_deg(alignment.frame.axes[2], UP))
    if tilt_deg > _STEEPEST_SHELL_DEG:
        raise InputError(
            tr(
                "{section} is not aligned: its points make it lean by {tilt:.0f}°. Were two of them swapped?",
                section=section_name(section),
                tilt=tilt_deg,
            )
        )
    return alignment
