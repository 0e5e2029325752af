"""The simulated bench's probe, and where its shell lies."""

import math
from contextlib import suppress
from datetime import date, timedelta

import numpy as np

from compliance.basics.arrays import floats, triple
from compliance.basics.errors import InputError
from compliance.facts.base import SectionName
from compliance.facts.bench import AlignmentPoint, Shell
from compliance.facts.probe import Conversion, Probe
from compliance.geometry.alignment import fit_alignment, mesh_frame
from compliance.geometry.frame import Frame

_FLAT_ORIGIN_MM = (-700.0, -350.0, -260.0)
_APART_MM, _HEAD_RADIUS_MM, _GAP_MM = 450.0, 160.0, 20.0
_MARKS_MM = ((-165.0, -120.0), (165.0, -120.0), (0.0, 165.0))


def simulated_probe() -> Probe:
    """Calibrated last month, for every frequency."""
    calibrated_on = (date.today().replace(day=1) - timedelta(days=1)).replace(day=1)
    conversions = [
        Conversion(
            frequency_mhz=frequency_mhz,
            valid_mhz=100,
            conv_f=(round(float(np.interp(np.log(frequency_mhz), np.log([750, 5600]), [10, 4.8])), 2),) * 3,
            boundary_alpha=0.35,
            boundary_depth_mm=0.8,
        )
        for frequency_mhz in range(350, 6000, 200)
    ]
    return Probe(
        model="Simulated probe",
        serial="SIM-1",
        calibrated_on=calibrated_on,
        valid_until=calibrated_on + timedelta(days=365),
        norm_uv=(0.46, 0.51, 0.43),
        dcp_mv=(99, 102, 100),
        tip_diameter_mm=2.5,
        sensor_offset_mm=1,
        lowest_w_per_kg=0.005,
        highest_w_per_kg=150,
        linearity_db=0.2,
        conversions=tuple(conversions),
    )


def simulated_alignment(shell: Shell) -> tuple[AlignmentPoint, ...]:
    """Three marks at the rim of each section, taught without error."""
    points = []
    for section, origin_mm in _origins_mm(shell).items():
        for mark_mm in _MARKS_MM:
            local_mm = floats([*mark_mm, shell.rim_mm])
            on_mesh = shell.mesh is not None and section != "flat"
            shell_mm = mesh_frame(shell.mesh, section).to_outer(local_mm) if shell.mesh and on_mesh else local_mm
            points.append(
                AlignmentPoint(
                    section=section, shell_mm=triple(shell_mm.round(4)), machine_mm=triple(local_mm + origin_mm)
                )
            )
    return tuple(points)


def true_frames(shell: Shell) -> dict[SectionName, Frame]:
    """Where the bench file says that each section is; otherwise in its usual place, if the others are in theirs.

    On a machine that is laid out in another way, a head with no alignment point is not there.
    """
    usual = {section: Frame(floats(origin_mm), np.eye(3)) for section, origin_mm in _origins_mm(shell).items()}
    aligned = {}
    for section in usual:
        with suppress(InputError):
            aligned[section] = fit_alignment(shell, section).frame
    elsewhere = any(math.dist(aligned[each].origin_mm[:2], usual[each].origin_mm[:2]) > _GAP_MM for each in aligned)
    present = {"flat", *(point.section for point in shell.alignment)} if elsewhere else usual.keys()
    return {section: aligned.get(section, frame) for section, frame in usual.items() if section in present}


def _origins_mm(shell: Shell) -> dict[SectionName, tuple[float, float, float]]:
    """The heads make room for a wide flat phantom."""
    x_mm, y_mm, z_mm = _FLAT_ORIGIN_MM
    apart_mm = max(_APART_MM, shell.flat_size_mm[0] / 2 + _HEAD_RADIUS_MM + _GAP_MM)
    sides: dict[SectionName, int] = {"left": -1, "flat": 0, "right": 1}
    return {name: (x_mm + side * apart_mm, y_mm, z_mm) for name, side in sides.items() if name in shell.sections}
