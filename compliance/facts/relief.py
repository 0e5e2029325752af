"""A section's shape, as a session stores it."""

import base64
import hashlib
import zlib
from typing import Self

import numpy as np

from compliance.basics.arrays import Floats
from compliance.facts.base import Facts, Pair

_OUTSIDE_UM = 2**24


class Relief(Facts):
    """A section's heights on a 1 mm grid, packed for the session, which must open without the mesh."""

    corner_mm: Pair
    shape: tuple[int, int]
    rim_mm: float
    # Base64 of zlib of little-endian 32-bit differences along y, in µm.
    heights: str

    @classmethod
    def pack(cls, x_mm: Floats, y_mm: Floats, heights_mm: Floats, rim_mm: float) -> Self:
        microns = np.where(np.isnan(heights_mm), _OUTSIDE_UM, np.rint(heights_mm * 1000))
        packed = zlib.compress(np.diff(microns, prepend=0).astype("<i4").tobytes())
        corner_mm = (float(x_mm[0]), float(y_mm[0]))
        return cls(
            corner_mm=corner_mm, shape=(len(x_mm), len(y_mm)), rim_mm=rim_mm, heights=base64.b64encode(packed).decode()
        )

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(self.model_dump_json().encode()).hexdigest()[:12]

    def unpack(self) -> Floats:
        differences = np.frombuffer(zlib.decompress(base64.b64decode(self.heights)), "<i4").reshape(self.shape)
        microns = np.cumsum(differences, axis=1)
        return np.where(microns == _OUTSIDE_UM, np.nan, microns / 1000)
