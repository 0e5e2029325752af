"""Several bands and their sum, as maps of SAR at the shell."""

from collections.abc import Sequence

import numpy as np

from compliance.basics.arrays import Floats, floats, lattice, spaced
from compliance.dosimetry.cube import Cube
from compliance.facts.job import Area
from compliance.multiband.methods import BandScans, Summed
from widgets.scan_picture import Image, MapPicture, area_outline, cube_outline

_PIXEL_MM = 1.0


def summed_pictures(summed: Summed, bands: Sequence[BandScans], outline: Area | None) -> list[MapPicture]:
    """Each band's, then the sum. Positions are the section's x and y."""
    patch = summed.patch
    corners_mm = np.vstack([footprint.corners_mm for footprint in summed.footprints])
    corners_mm = patch.frame.to_outer(patch.surface.locate(corners_mm)[0])
    x_mm, y_mm = (spaced(corners_mm[:, i].min(), corners_mm[:, i].max(), _PIXEL_MM) for i in range(2))
    plumb_mm = patch.frame.to_inner(lattice(x_mm, y_mm, [corners_mm[:, 2].mean()])[:, :, 0])
    local_mm = patch.surface.meet(plumb_mm, patch.frame.axes[:, 2])
    layers = [
        np.where(footprint.room_mm(local_mm[..., :2]) > -0.5, field(patch.frame.to_outer(local_mm)), np.nan)
        for field, footprint in zip(summed.fields, summed.footprints, strict=True)
    ]

    def picture(values: Floats, cube: Cube) -> MapPicture:
        row, column = np.unravel_index(np.nanargmax(values), values.shape)
        return MapPicture(
            Image(x_mm, y_mm, values),
            source=(area_outline(outline),) if outline and summed.result.method != "volume" else (),
            cubes=(cube_outline(cube),),
            peaks_mm=floats([x_mm[row], y_mm[column]]),
        )

    cubes = [max(band.zooms, key=lambda zoom: zoom.cube_10g.sar_w_per_kg).cube_10g for band in bands]
    return [*map(picture, layers, cubes), picture(floats(np.sum(layers, axis=0)), summed.cube)]
