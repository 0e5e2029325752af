"""Bringing a Grbl controller to rest with an empty queue, from whatever it is doing."""

from collections.abc import Callable

from instruments import grbl_protocol as protocol
from instruments.grbl_protocol import Status
from instruments.grbl_session import GrblSession

# ESP32 boards join a network before they listen.
_LONGEST_BOOT_S = 15.0
_ANSWER_S = 1.0
_FIRST_ANSWER_S = 0.3
_STILL_S = 3.0
_AT_REST = ("Idle", "Hold:0", "Alarm", "Door:0", "Door:1", "Sleep", "Check")
_MOST_RESETS = 4


def take_over(grbl: GrblSession) -> bool:
    """Leave it Idle or in Alarm, where it tells its settings. True if it has restarted, and so has no modes left over.

    A reset that ends Idle runs the stored startup lines, so a board that can be asked for them is not reset.
    """
    wire, before, resets = grbl.wire, grbl.greetings, 0
    deadline_s = wire.clock.ticks_s() + _LONGEST_BOOT_S
    first = grbl.status(_FIRST_ANSWER_S, lenient=True)
    # Opening the port may have restarted it, but one that is moving is not kept waiting.
    if grbl.greetings == before and not (first and first.state in ("Run", "Jog", "Home")):
        grbl.await_greeting()
    while True:
        status = grbl.status(_ANSWER_S, lenient=True)
        if status and status.state == "Idle":
            # A startup line may be about to begin.
            grbl.discard_chatter()
            status = grbl.status(_ANSWER_S, lenient=True)
        restarted = resets > 0 or grbl.greetings > before
        if status is None:
            # It is booting, homing, or deaf after a hard alarm.
            if wire.clock.ticks_s() > deadline_s:
                raise wire.silent(protocol.STATUS)
        elif status.door_open:
            raise protocol.door_error()
        elif status.state == "Idle" or (restarted and status.state.startswith("Alarm")):
            grbl.discard_chatter()
            return restarted
        elif (resets := resets + 1) > _MOST_RESETS:
            raise protocol.state_error(status)
        elif not (restarted and status.state == "Run"):
            # Else it is a startup line, just begun: a reset in motion ends it, and does not run it again.
            uninterrupted(grbl, lambda: brake(grbl))
        wire.write(protocol.RESET)
        grbl.await_greeting()


def brake(grbl: GrblSession) -> Status | None:
    """Hold, and wait for as long as the position changes. None if it was not seen to come to rest."""
    wire, position = grbl.wire, None
    wire.write(protocol.HOLD)
    moved_s = wire.clock.ticks_s()
    while wire.clock.ticks_s() - moved_s < _STILL_S:
        status = grbl.status(_ANSWER_S, lenient=True)
        if status is None:
            continue
        if status.state.startswith(_AT_REST):
            return status
        if status.state == "Home":
            break
        if status.state in ("Run", "Jog"):
            wire.write(protocol.HOLD)
        if status.joints != position:
            position, moved_s = status.joints, wire.clock.ticks_s()
        wire.wait(0.1)
    return None


def reset(grbl: GrblSession) -> None:
    """It empties the queue, and keeps the position only if the machine is at rest."""
    grbl.wire.write(protocol.RESET)
    if not grbl.await_greeting() and grbl.status(lenient=True) is None:
        raise grbl.wire.silent(protocol.STATUS)
    grbl.discard_chatter()


def uninterrupted(grbl: GrblSession, stopping: Callable[[], object]) -> None:
    """Ctrl+C waits its turn: a hold that is left half done keeps its queue, which a start button would run."""
    interruption = None
    with grbl.wire.stop.ignored():
        while True:
            try:
                stopping()
                break
            except KeyboardInterrupt as error:
                interruption = error
    if interruption:
        raise interruption
