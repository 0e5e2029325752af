"""SAR on a scale of decibels."""

import numpy as np
from numpy.typing import ArrayLike

from compliance.basics.arrays import Floats, floats

# Noise, which may be negative, is drawn at this level.
LOWEST_DB = -40.0


def decibels(sar: ArrayLike, reference: ArrayLike) -> Floats:
    """SAR is a power. NaN stays NaN."""
    return floats(10 * np.log10(np.maximum(floats(sar) / floats(reference), 10 ** (LOWEST_DB / 10))))
