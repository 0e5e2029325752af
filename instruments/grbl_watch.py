"""Judging each report of a move that is under way."""

from collections.abc import Sequence

from instruments import grbl_protocol as protocol
from instruments.errors import InstrumentError
from instruments.grbl_protocol import Status
from instruments.kinematics import Joints
from resources.text import tr

# In mm or degrees. Less than a usual pull-off, so that the zeros of a restart are not taken for home.
_STRAY = 0.5


class MustStop(InstrumentError):
    """The machine is going where it should not."""


def contact_error() -> MustStop:
    cause = tr("The contact sensor is closed: the probe is touching something.")
    return MustStop("positioner", cause, tr("Inspect the probe, and check the shell's alignment."))


class MoveWatch:
    """The controller heeds the sensor only while probing, and takes a line that has lost a digit as it stands."""

    def __init__(self, touching: bool = False, probing: bool = False) -> None:
        # The joint positions of the leg under way, from its start.
        self.leg: Sequence[Joints] = ()
        # From the latest report. Only for showing: nothing is planned from it.
        self.reported: Joints | None = None
        self._still_touching, self._probing = touching, probing

    def __call__(self, status: Status) -> None:
        self.reported = status.joints or self.reported
        if status.state.startswith("Door"):
            raise protocol.state_error(status)
        self.heed_sensor(status)
        if status.joints and not self.covers(status.joints):
            cause = tr("It left its route: a command was damaged, or the controller restarted.")
            raise MustStop("positioner", cause, tr("Check its power and USB cable, then reconnect and home."))

    def heed_sensor(self, status: Status) -> None:
        if "P" not in status.inputs:
            self._still_touching = False
        elif not (self._still_touching or self._probing):
            raise contact_error()

    def covers(self, joints: Joints) -> bool:
        for value, planned in zip(joints, zip(*self.leg, strict=False), strict=False):
            if not min(planned) - _STRAY <= value <= max(planned) + _STRAY:
                return False
        return True
