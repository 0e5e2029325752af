"""Scaling a measured value to the maker's maximum (practice)."""

from dataclasses import dataclass

from compliance.basics.exact import exact
from compliance.facts.bands import Band, Mode
from compliance.facts.names import mode_name
from compliance.facts.plan import Plan
from resources.text import tr

# A sample that sends less than this under its limit no longer stands for the product.
_FURTHEST_UNDER_DB = 2
# Reports round a channel's frequency.
_SAME_CHANNEL_MHZ = 1.0


@dataclass(frozen=True)
class Scaling:
    conducted_dbm: float | None = None
    tune_up_dbm: float | None = None
    tested_duty: float = 1.0
    highest_duty: float | None = None

    @property
    def stated(self) -> bool:
        return self.tune_up_dbm is not None or self.highest_duty is not None

    @property
    def for_power(self) -> float:
        if self.tune_up_dbm is None or self.conducted_dbm is None:
            return 1.0
        return max(float(10 ** (float(exact(self.tune_up_dbm) - exact(self.conducted_dbm)) / 10)), 1.0)

    @property
    def for_duty(self) -> float:
        return max((self.highest_duty or 0) / self.tested_duty, 1.0)

    @property
    def factor(self) -> float:
        return self.for_power * self.for_duty


def scaling_of(band: Band, mode: Mode, frequency_mhz: float) -> Scaling:
    return Scaling(conducted_dbm(band, mode, frequency_mhz), mode.tune_up_dbm, mode.duty, mode.highest_duty_factor)


def conducted_dbm(band: Band, mode: Mode, frequency_mhz: float) -> float | None:
    """The channel's own; or else the mode's; or else the lower of the nearest channels' on either side."""
    listed = sorted((each.frequency_mhz - frequency_mhz, each.conducted_dbm) for each in mode.channel_powers)
    if not listed:
        return mode.conducted_dbm
    offset_mhz, nearest_dbm = min(listed, key=lambda each: abs(each[0]))
    if abs(offset_mhz) <= max(_SAME_CHANNEL_MHZ, band.channel_width_mhz / 2):
        return nearest_dbm
    below, above = [dbm for offset, dbm in listed if offset < 0], [dbm for offset, dbm in listed if offset > 0]
    return min(below[-1:] + above[:1]) if mode.conducted_dbm is None else mode.conducted_dbm


def is_scaled(plan: Plan) -> bool:
    return any(scaling_of(band, mode, band.low_mhz).stated for band in plan.bands for mode in band.modes)


def power_warnings(plan: Plan) -> list[str]:
    warnings = []
    for band, mode in [(each, mode) for each in plan.bands for mode in each.modes]:
        powers_dbm = [each.conducted_dbm for each in mode.channel_powers]
        powers_dbm += [] if mode.conducted_dbm is None else [mode.conducted_dbm]
        if mode.tune_up_dbm is None:
            continue
        said = {"mode": f"{band.name} {mode_name(mode.name, mode.transmit_antenna)}", "limit": mode.tune_up_dbm}
        if max(powers_dbm) > mode.tune_up_dbm:
            warnings.append(
                tr(
                    "{mode}: the conducted power, {power:g} dBm, is above the tune-up limit of {limit:g} dBm. "
                    "The value is not scaled down.",
                    power=max(powers_dbm),
                    **said,
                )
            )
        if exact(mode.tune_up_dbm) - exact(min(powers_dbm)) > _FURTHEST_UNDER_DB:
            warnings.append(
                tr(
                    "{mode}: the conducted power, {power:g} dBm, is more than 2 dB under the tune-up limit of "
                    "{limit:g} dBm, so this sample may not stand for the product.",
                    power=min(powers_dbm),
                    **said,
                )
            )
    return warnings
