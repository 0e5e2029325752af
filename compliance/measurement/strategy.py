"""What a way of finding the peak must provide. The reference point before and after it is common to all."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar

import numpy as np
from scipy.spatial import KDTree

from compliance.basics.arrays import Floats, Mask, floats
from compliance.facts.base import Pair
from compliance.geometry.section import Section
from compliance.measurement.scan import Request, Samples, Scan, Setting

# This near a wall, as under the chin, no probe's shaft fits, and the shell has curved far away from the handset.
_BESIDE_WALL_MM = 15.0
_AROUND_MM = _BESIDE_WALL_MM * floats([(np.cos(turn), np.sin(turn)) for turn in np.arange(8) * np.pi / 4])
_READ_WITHIN_MM = 1.5


def in_the_open(section: Section, places_mm: Floats) -> Mask:
    """Which places are not beside a wall."""
    return np.asarray(section.scannable(places_mm[:, None] + _AROUND_MM).all(axis=1))


class Strategy(ABC):
    # Whether it is worth looking for a stronger reference point where the usual one is weak.
    searches_for_reference: ClassVar[bool]

    @abstractmethod
    def next_pass(self, scan: Scan) -> Request | None:
        """None when it has read all that it needs."""

    @abstractmethod
    def values(self, scan: Scan) -> dict[str, Any]:
        """Its own fields of the scan's result."""

    @abstractmethod
    def survey_mm(self, scan: Scan) -> tuple[Floats, Floats] | None:
        """The sensor positions that were to cover the area, and those that were read."""

    @abstractmethod
    def surveyed_sar(self, scan: Scan, samples: Samples) -> Floats:
        """What the survey of the area found where `samples` were taken, as far as it reaches."""

    @abstractmethod
    def planned_points(self, setting: Setting) -> tuple[int, int]:
        """Before the peak is known, and after."""

    @abstractmethod
    def points_left(self, scan: Scan, planned: tuple[int, int], in_this_pass: int) -> int:
        """As far as is known: further peaks and extensions add to it when they are found."""

    def unread_places_mm(self, scan: Scan) -> tuple[Pair, ...]:
        """Where the probe could not reach. A hot spot at any of them would have gone unseen."""
        if (survey := self.survey_mm(scan)) is None:
            return ()
        wanted_mm, read_mm = survey
        unread_mm = wanted_mm[KDTree(read_mm).query(wanted_mm)[0] > _READ_WITHIN_MM, :2]
        missed_mm = unread_mm[in_the_open(scan.setting.section, unread_mm)]
        return tuple((x_mm, y_mm) for x_mm, y_mm in np.round(missed_mm, 1).tolist())
