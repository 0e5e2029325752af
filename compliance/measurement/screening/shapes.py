"""A measurement's readings as a shape that another may borrow. Packing takes the level out."""

import base64

import numpy as np

from compliance.basics.arrays import Floats, floats


def packed(places_mm: Floats, levelled: Floats) -> str:
    """Base64 of little-endian half floats: x, y, depth and the share of the highest, for each reading."""
    rows = np.column_stack([places_mm, levelled / levelled.max()])
    return base64.b64encode(rows.astype("<f2").tobytes()).decode()


def unpacked(shape: str) -> tuple[Floats, Floats]:
    rows = floats(np.frombuffer(base64.b64decode(shape), "<f2").reshape(-1, 4))
    return rows[:, :3], rows[:, 3]
