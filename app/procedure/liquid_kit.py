"""A liquid measured with the open-ended coaxial probe, one sweep at a time."""

from typing import Literal, get_args

from compliance.basics.errors import InputError
from compliance.dielectric.coaxial import Calibration, Sweep, worst_deviations_percent
from compliance.dielectric.reference_liquids import reference_permittivity, water_permittivity
from compliance.facts.base import Pair, Triple
from instruments.errors import InstrumentError
from instruments.station import Station
from resources.text import tr

KitStep = Literal["air", "short", "water", "reference", "sample"]
STEPS: tuple[KitStep, ...] = get_args(KitStep)
# A kit that misreads a known liquid by more than this cannot judge a rule of ±5 %.
_REFERENCE_PERCENT = (5, 5.5)
_MARGIN_MHZ = 10


class LiquidKit:
    def __init__(self, frequencies_mhz: list[float], radii_mm: Pair) -> None:
        self._span_mhz = min(frequencies_mhz) - _MARGIN_MHZ, max(frequencies_mhz) + _MARGIN_MHZ
        self._radii_mm = radii_mm
        self._water_c = 0.0
        self._identity = ""
        self.sweeps: dict[KitStep, Sweep] = {}
        self.reference_remark, self.reference_agrees = "", True
        self.rows: tuple[Triple, ...] = ()

    @property
    def source(self) -> str:
        """For the record."""
        return "; ".join(filter(None, [self._identity, self.reference_remark]))

    def try_to_measure(self, station: Station, step: KitStep, reference: str, temperature_c: float) -> Exception | None:
        """What went wrong is returned, since the step is simply taken again."""
        try:
            self._measure(station, step, reference, temperature_c)
        except (InputError, InstrumentError) as error:
            return error
        return None

    def _measure(self, station: Station, step: KitStep, reference: str, temperature_c: float) -> None:
        assert station.analyser is not None
        if step == "sample" and not self.reference_agrees:
            raise InputError(tr("The check liquid read wrongly. Calibrate again before measuring."))
        if step in ("reference", "sample") and not {"air", "short", "water"} <= self.sweeps.keys():
            raise InputError(tr("Measure air, short and water first."))
        station.connect("analyser")
        self._identity, sweep = station.identities["analyser"], station.analyser.sweep(*self._span_mhz)
        if step == "sample":
            self.rows = self._calibration().rows(sweep)
        elif step == "reference":
            self._judge(sweep, reference, temperature_c)
        else:
            if step == "water":
                water_permittivity(sweep.frequencies_mhz, temperature_c)
                self._water_c = temperature_c
            # The check was of the calibration before.
            self.sweeps.pop("reference", None)
            self.reference_remark, self.reference_agrees = "", True
        self.sweeps[step] = sweep

    def _judge(self, sweep: Sweep, reference: str, temperature_c: float) -> None:
        expected = reference_permittivity(reference, sweep.frequencies_mhz, temperature_c)
        deviations = worst_deviations_percent(self._calibration().permittivity(sweep), expected)
        self.reference_remark = f"{reference}: εr {deviations[0]:+.1f} %, σ {deviations[1]:+.1f} %"
        self.reference_agrees = all(
            abs(found) <= most for found, most in zip(deviations, _REFERENCE_PERCENT, strict=True)
        )
        if not self.reference_agrees:
            raise InputError(tr("The check liquid read wrongly. Calibrate again before measuring."))

    def _calibration(self) -> Calibration:
        return Calibration(
            self.sweeps["air"], self.sweeps["short"], self.sweeps["water"], self._water_c, self._radii_mm
        )
