"""A short way through scattered points."""

import numpy as np

from compliance.basics.arrays import Floats, floats, length
from compliance.motion.route import LONG_MOVE_MM

# A long move is lifted, which takes about as long as this much more travel.
_LIFTING_MM = 18.0


def toured(points_mm: Floats, start_mm: Floats, end_mm: Floats) -> Floats:
    """The nearest first, then with every stretch reversed that shortens the way."""
    stops_mm = np.vstack([start_mm, points_mm, end_mm])[:, :2]
    costs = length(stops_mm[:, None] - stops_mm)
    costs = (costs + _LIFTING_MM * (costs > LONG_MOVE_MM)).round(1)
    order, left = [0], list(range(1, len(points_mm) + 1))
    while left:
        order.append(left.pop(int(costs[order[-1], left].argmin())))
    way = np.array([*order, len(points_mm) + 1])
    while len(way) > 3:
        legs = costs[way[:-1], way[1:]]
        gains = np.triu(legs[:, None] + legs - costs[np.ix_(way[:-1], way[:-1])] - costs[np.ix_(way[1:], way[1:])], 2)
        before, last = np.unravel_index(gains.argmax(), gains.shape)
        if gains[before, last] < 0.05:
            break
        way[before + 1 : last + 1] = way[last:before:-1]
    return floats(points_mm[way[1:-1] - 1])
