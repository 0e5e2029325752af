"""A system check in figures: from the value at the forward power to the deviation from the dipole's target."""

from typing import NamedTuple

from compliance.assessment.outcome import Outcome
from compliance.assessment.system_checks import system_deviation_percent
from compliance.facts.bench import Dipole
from compliance.review.sheets import Cell, figure


class Normalisation(NamedTuple):
    dipole: Dipole | None
    power: str
    per_watt: str
    target: str
    deviation: Cell
    allowed: str


def normalisation_of(check: Outcome) -> Normalisation:
    bench, power_w = check.measurement.bench, check.measurement.forward_power_w
    dipole = next((each for each in bench.dipoles if each.frequency_mhz == check.job.signal.frequency_mhz), None)
    deviation, most = system_deviation_percent(check), bench.practice.system_check_percent
    return Normalisation(
        dipole,
        figure(power_w and power_w * 1000, ".1f", "mW"),
        figure(power_w and check.sar_10g / power_w, ".3f"),
        figure(dipole.sar_10g_per_w if dipole else None),
        Cell(figure(deviation, "+z.1f", "%"), passed=deviation is not None and abs(deviation) <= most),
        f"±{most:g} %",
    )
