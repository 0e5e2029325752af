"""The region of a volume scan, 5(4). Decision: it is a box, not necessarily with equal sides."""

from compliance.dosimetry.arrays import Floats, floats, spaced
from compliance.dosimetry.cube import EDGE_10G_MM
from compliance.dosimetry.grids import box_grid
from compliance.dosimetry.section import Section
from compliance.exact import exact
from compliance.facts.job import Area, Grid

# Beyond the cube on each side, since the sum need not peak where a band does.
_MARGIN_MM = 6.0
# More than a cube's depth, since the outer columns lean against the shell's normal.
_DEPTH_MM = 27.0


def permitted_steps_mm(frequency_mhz: float) -> tuple[float, float]:
    """Along the shell min(8, 24/f), and in depth min(5, 8 − f), with f in GHz."""
    f = exact(frequency_mhz) / 1000
    return min(8.0, float(24 / f)), min(5.0, float(8 - f))


def volume_grid(
    section: Section, peaks_mm: Floats, frequency_mhz: float, first_layer_mm: float, widenings: int = 0
) -> Grid:
    """The same box for every band, at this band's steps."""
    middle_mm = ((peaks_mm.min(axis=0) + peaks_mm.max(axis=0)) / 2)[:2].round(1)
    local_mm = section.surface.tangent_frame(middle_mm).to_inner(peaks_mm)
    low_mm, high_mm = local_mm.min(axis=0).round(1), local_mm.max(axis=0).round(1)
    area = Area(x_mm=(low_mm[0], high_mm[0]), y_mm=(low_mm[1], high_mm[1])).grown(
        EDGE_10G_MM / 2 + _MARGIN_MM * (1 + widenings)
    )
    step_mm, depth_step_mm = permitted_steps_mm(frequency_mhz)
    depths_mm = spaced(first_layer_mm, _DEPTH_MM, depth_step_mm).round(4).tolist()
    return box_grid(section, (float(middle_mm[0]), float(middle_mm[1])), area, step_mm, depths_mm)


def holds_cubes(grid: Grid, section: Section, peaks_mm: Floats) -> bool:
    local_mm = section.surface.tangent_frame(floats(grid.centre_mm or (0, 0))).to_inner(peaks_mm)[:, :2]
    low_mm, high_mm = (floats([grid.along_mm[end], grid.across_mm[end]]) for end in (0, -1))
    return bool(((local_mm - EDGE_10G_MM / 2 >= low_mm) & (local_mm + EDGE_10G_MM / 2 <= high_mm)).all())
