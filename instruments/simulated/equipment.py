"""The simulated bench's probe, and where its shell lies."""

from datetime import date, timedelta

import numpy as np

from compliance.basics.arrays import floats, triple
from compliance.basics.errors import InputError
from compliance.facts.base import SectionName
from compliance.facts.bench import AlignmentPoint, Shell
from compliance.facts.probe import Conversion, Probe
from compliance.geometry.alignment import fit_alignment, mesh_frame
from compliance.geometry.frame import Frame

_ORIGINS_MM: dict[SectionName, tuple[float, float, float]] = {
    "left": (-1150, -350, -260),
    "flat": (-700, -350, -260),
    "right": (-250, -350, -260),
}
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
    """Where the bench file says that each section is; otherwise in its usual place."""

    def frame_of(section: SectionName) -> Frame:
        try:
            return fit_alignment(shell, section).frame
        except InputError:
            return Frame(floats(_ORIGINS_MM[section]), np.eye(3))

    return {section: frame_of(section) for section in _origins_mm(shell)}


def _origins_mm(shell: Shell) -> dict[SectionName, tuple[float, float, float]]:
    return {section: origin_mm for section, origin_mm in _ORIGINS_MM.items() if section in shell.sections}
