"""A closer look where readings contradict their neighbours: the top of a narrow spot may lie between them."""

import numpy as np

from compliance.basics.arrays import Floats, floats, lattice, length
from compliance.measurement.screening.overview import Overview

# Only in the low bands is a spot so much narrower than the field round it.
_LEAST_DECAY_MM = 15.0
# A reading's unexplained part against the cube, and its distance from that.
_SURPRISING_SHARE, _NEAR_MM = 0.25, 27.0
_WIDEST_GAP_MM = 5.0
_SQUARE_MM = lattice(*[np.linspace(-10, 10, 9)] * 2).reshape(-1, 2)
_ROUND_MM = _SQUARE_MM[length(_SQUARE_MM) <= 10.5]
_MOST_AT_ONCE = 8


def gaps_mm(overview: Overview, centre_mm: Floats, cube_w_per_kg: float) -> Floats:
    """As (x, y, depth): what is still to be read in the first layer, round such readings near this cube."""
    known = overview.belief.known
    places_mm, physics = known.places_mm, known.physics
    if physics.decay_mm < _LEAST_DECAY_MM:
        return np.empty((0, 3))
    read_mm = places_mm[~known.lent & (places_mm[:, 2] < physics.first_layer_mm + 1), :2]
    near = ~known.lent & (length(places_mm[:, :2] - centre_mm) < _NEAR_MM)
    surprises = near * overview.belief.unexplained(0)
    chosen_mm: list[tuple[float, ...]] = []
    for place in np.argsort(-surprises, kind="stable")[: (surprises > _SURPRISING_SHARE * cube_w_per_kg).sum()]:
        round_mm = places_mm[place, :2] + _ROUND_MM
        widths_mm = length(round_mm[:, None] - read_mm).min(axis=1)
        while widths_mm.max() > _WIDEST_GAP_MM and len(chosen_mm) < _MOST_AT_ONCE:
            gap_mm = round_mm[widths_mm.argmax()]
            chosen_mm.append((*gap_mm, physics.first_layer_mm))
            read_mm, widths_mm = np.vstack([read_mm, gap_mm]), np.minimum(widths_mm, length(round_mm - gap_mm))
    return floats(chosen_mm).reshape(-1, 3)
