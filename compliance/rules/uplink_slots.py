"""The ways in which a base station can share time out to a handset, and the duty factor of each."""

from dataclasses import dataclass

from compliance.basics.errors import InputError
from compliance.facts.job import Signal
from compliance.facts.names import signal_name
from resources.text import tr

# A duty factor may be rounded to two decimals.
_ROUNDING = 0.00501
# Uplink and special subframes in a frame of ten, by TD-LTE's uplink-downlink configuration.
_SUBFRAMES = ((6, 2), (4, 2), (2, 2), (3, 1), (2, 1), (1, 1), (5, 2))
# The uplink's share of a special subframe, as labs count it: two symbols of twelve, or one.
_PILOT_SHARES = {7: 2 / 12, 0: 1 / 12}
_GSM_SLOT_DUTY = 1 / 8.3


@dataclass(frozen=True)
class Uplink:
    duty: float = 1
    tdd_configuration: int = 0
    special_subframe: int = 0
    gsm_slots: int = 0

    def gives(self, duty: float) -> bool:
        """GSM's slots are also counted in plain eighths, without the idle frame."""
        return abs(duty - self.duty) <= _ROUNDING * (self.duty < 1) or duty == self.gsm_slots / 8


# Of two with the same duty factor, the first is taken.
_TD_LTE = tuple(
    Uplink((uplink + special * share) / 10, configuration, special_subframe)
    for special_subframe, share in _PILOT_SHARES.items()
    for configuration, (uplink, special) in enumerate(_SUBFRAMES)
)
_GSM = tuple(Uplink(slots * _GSM_SLOT_DUTY, gsm_slots=slots) for slots in (1, 2, 3, 4))


def uplink_for(signal: Signal, tdd: bool) -> Uplink:
    """The configuration that makes the handset send with the signal's duty factor."""
    choices = _GSM if signal.system == "gsm" else _TD_LTE if tdd else (Uplink(),)
    if uplink := next((choice for choice in choices if choice.gives(signal.duty_factor)), None):
        return uplink
    duties = sorted({round(choice.duty, 3) for choice in choices})
    below = [duty for duty in duties if duty < signal.duty_factor]
    raise InputError(
        tr(
            "The base-station simulator cannot give {signal} a duty factor of {duty:g}. The nearest that it can set: "
            "{nearest}. Correct the mode's duty factor, or have its call set up by hand (system “other”).",
            signal=signal_name(signal),
            duty=signal.duty_factor,
            nearest=", ".join(f"{duty:g}" for duty in duties[max(len(below) - 1, 0) : len(below) + 1]),
        )
    )
