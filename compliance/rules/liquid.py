"""Table 2, a liquid against it, and the correction that follows: 3(1)b and c."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from itertools import pairwise

from compliance.basics.errors import InputError
from compliance.basics.exact import deviation_percent, exact
from compliance.facts.base import EditionName, Triple
from compliance.facts.job import Dielectric
from compliance.rules.editions import Edition, edition_named
from compliance.rules.limits import Finding, bounded
from resources import read_resource
from resources.text import tr

# Between rows further apart than both of these, a straight line is a guess.
_WIDEST_GAP_MHZ = 200
_WIDEST_GAP_SHARE = 0.15


Row = tuple[Fraction, Fraction, Fraction]


def interpolate(rows: Sequence[Row], frequency_mhz: float) -> tuple[Fraction, Fraction] | None:
    """Permittivity and conductivity between rows in ascending MHz; None outside them."""
    frequency = exact(frequency_mhz)
    for row in rows:
        if row[0] == frequency:
            return row[1], row[2]
    for below, above in pairwise(rows):
        if below[0] < frequency < above[0]:
            share = (frequency - below[0]) / (above[0] - below[0])
            return below[1] + share * (above[1] - below[1]), below[2] + share * (above[2] - below[2])
    return None


@cache
def table_2() -> tuple[Row, ...]:
    return tuple((exact(f), exact(e), exact(s)) for f, e, s in read_resource("rules/liquid_targets.toml")["rows"])


@cache
def exact_target(frequency_mhz: float) -> tuple[Fraction, Fraction]:
    low_mhz, high_mhz = float(table_2()[0][0]), float(table_2()[-1][0])
    found = interpolate(table_2(), frequency_mhz) if low_mhz <= frequency_mhz <= high_mhz else None
    if found is None:
        raise InputError(
            tr(
                "{frequency:g} MHz is outside Table 2, which runs from {low:g} to {high:g} MHz.",
                frequency=frequency_mhz,
                low=low_mhz,
                high=high_mhz,
            )
        )
    return found


def target(frequency_mhz: float) -> Dielectric:
    permittivity, conductivity = exact_target(frequency_mhz)
    return Dielectric(permittivity=float(permittivity), conductivity_s_per_m=float(conductivity))


@dataclass(frozen=True)
class LiquidVerdict:
    frequency_mhz: float
    permittivity: Fraction
    conductivity_s_per_m: Fraction
    edition: EditionName

    @cached_property
    def dielectric(self) -> Dielectric:
        return Dielectric(permittivity=float(self.permittivity), conductivity_s_per_m=float(self.conductivity_s_per_m))

    @cached_property
    def deviations_percent(self) -> tuple[Fraction, Fraction]:
        permittivity, conductivity = exact_target(self.frequency_mhz)
        return deviation_percent(self.permittivity, permittivity), deviation_percent(
            self.conductivity_s_per_m, conductivity
        )

    @cached_property
    def findings(self) -> dict[str, Finding]:
        rules = self._edition.rules
        keys = ("liquid_permittivity", "liquid_conductivity")
        return {
            key: bounded(deviation, rules[key].at(self.frequency_mhz), "%", 1)
            for key, deviation in zip(keys, self.deviations_percent, strict=True)
        }

    @cached_property
    def acceptable(self) -> bool:
        return all(finding.passed for finding in self.findings.values())

    @cached_property
    def delta_sar_percent(self) -> float:
        return delta_sar_percent(self.frequency_mhz, *map(float, self.deviations_percent))

    @cached_property
    def correction_in_play(self) -> bool:
        beyond = self._edition.correction_beyond_percent
        return beyond is not None and max(map(abs, self.deviations_percent)) > exact(beyond)

    @cached_property
    def factor(self) -> float:
        """Decision: ΔSAR is the reading's error, so a low reading is raised and a high one is left."""
        return 1 - min(self.delta_sar_percent, 0) / 100 if self.correction_in_play else 1.0

    @cached_property
    def other_factor(self) -> float:
        """Under the other reading of "no correction when the amount is negative"."""
        return 1 + max(self.delta_sar_percent, 0) / 100 if self.correction_in_play else 1.0

    @cached_property
    def _edition(self) -> Edition:
        return edition_named(self.edition)


def delta_sar_percent(frequency_mhz: float, permittivity_percent: float, conductivity_percent: float) -> float:
    """3(1)c, for the 10 g value."""
    f = frequency_mhz / 1000
    c_permittivity = 3.456e-3 * f**3 - 3.531e-2 * f**2 + 7.675e-2 * f - 0.1860
    c_conductivity = 4.479e-3 * f**3 - 1.586e-2 * f**2 - 0.1972 * f + 0.7717
    return c_permittivity * permittivity_percent + c_conductivity * conductivity_percent


@lru_cache(maxsize=4096)
def liquid_at(rows: tuple[Triple, ...], frequency_mhz: float, edition: EditionName) -> LiquidVerdict | None:
    """From rows of MHz, permittivity and conductivity; None where they do not cover the frequency."""
    below = max((row for row in rows if row[0] <= frequency_mhz), default=None)
    above = min((row for row in rows if row[0] >= frequency_mhz), default=None)
    if below is None or above is None or above[0] - below[0] > max(_WIDEST_GAP_MHZ, _WIDEST_GAP_SHARE * frequency_mhz):
        return None
    values = interpolate([(exact(f), exact(e), exact(s)) for f, e, s in (below, above)], frequency_mhz)
    return LiquidVerdict(frequency_mhz, *values, edition) if values else None


def require_coverage(rows: tuple[Triple, ...], frequencies_mhz: Sequence[float]) -> None:
    missing = [f"{frequency:g}" for frequency in frequencies_mhz if liquid_at(rows, frequency, "amended") is None]
    if missing:
        raise InputError(
            tr(
                "The liquid's values do not cover {frequencies} MHz. Each needs a row, or near rows on both sides.",
                frequencies=", ".join(missing),
            )
        )


def ordered_rows(rows: Iterable[Triple]) -> tuple[Triple, ...]:
    ordered = tuple(sorted(rows))
    if len({row[0] for row in ordered}) < len(ordered):
        raise InputError(tr("A frequency is there twice."))
    return ordered
