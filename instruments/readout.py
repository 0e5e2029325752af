"""The readout role on a Keysight 34970A, 34972A or DAQ970A."""

import math

from compliance.facts.bench import ReadoutSettings
from instruments.errors import InstrumentError
from instruments.roles import ProbeReading
from instruments.scpi import OVERLOAD, TIMEOUT_S, ScpiDriver, number_or_none
from instruments.scpi_settings import Setting, establish, settings_of
from instruments.wire import Wire
from resources.text import tr

# A reading that has lost a character would still be a number, so its whole form is checked.
_READING = r"\s*[+-]\d\.\d{5,}E[+-]\d\d"
_FOUR_READINGS = ",".join([_READING] * 4)
_MAINS_CYCLES = (1, 2, 10, 20, 100, 200)
_LONGEST_APERTURE_S = 1.0
_WHOLE_FRAMES = 0.002
# Relay switching and the thermometer's own reading.
_SCAN_OVERHEAD_S = 0.08


def integration_s(frame_ms: float | None, mains_hz: int) -> float:
    """Whole frames; and whole mains cycles too, or as nearly as an aperture of up to a fifth of a second allows."""
    if frame_ms is None:
        return 1 / mains_hz
    frame_s = frame_ms / 1000
    counts = range(max(1, math.ceil(0.999 / mains_hz / frame_s)), max(2, int(0.2 / frame_s) + 1))
    return frame_s * min(counts, key=lambda count: round(_part_left(count * frame_s, 1 / mains_hz), 3), default=1)


def reading_seconds(settings: ReadoutSettings, frame_ms: float | None) -> float:
    return 3 * (integration_s(frame_ms, settings.mains_hz) + settings.settle_s) + _SCAN_OVERHEAD_S


def _part_left(duration_s: float, period_s: float) -> float:
    """How far a duration is from whole periods, as a share of it."""
    return abs(duration_s - round(duration_s / period_s) * period_s) / duration_s


class ScannerReadout(ScpiDriver):
    def __init__(self, wire: Wire, settings: ReadoutSettings) -> None:
        super().__init__(wire)
        self._settings = settings
        self._diodes = f"(@{','.join(map(str, settings.diode_channels))})"
        # The instrument scans in ascending order, whatever order it is given.
        self._scan_order = sorted([*settings.diode_channels, settings.temperature_channel])
        self._integration_s = 1 / settings.mains_hz
        self._impedance = "INP:IMP:AUTO"
        # The frequency behind its mains cycles, if it tells.
        self._reported_mains_hz: int | None = None

    def connect(self) -> str:
        settings = self._settings
        identity = self.scpi.connect(r",\s*(3497[02]A|DAQ97[03]A)")
        self._impedance = "VOLT:DC:IMP:AUTO" if "DAQ97" in identity else "INP:IMP:AUTO"
        with self.scpi.closing_on_failure():
            # Each CONF resets the input resistance and the scan list, so those come after the last one.
            self.scpi.configure(
                "*RST",
                "*CLS",
                f"CONF:VOLT:DC {settings.range_v:g},{self._diodes}",
                f"CONF:TEMP {settings.temperature_sensor},(@{settings.temperature_channel})",
                f"ROUT:SCAN (@{','.join(map(str, self._scan_order))})",
                *(f"FORM:READ:{field} OFF" for field in ("CHAN", "TIME", "UNIT", "ALAR")),
            )
            reported_hz = number_or_none(self.scpi.ask("SYST:LFR?") or "")
            self._reported_mains_hz = next((hz for hz in (50, 60) if hz == reported_hz), None)
            self.integrate_over(None)
        return identity

    def integrate_over(self, frame_ms: float | None) -> None:
        """This precedes each measurement, so it also undoes what was changed by hand since the last."""
        self._set_channels()
        mains_hz = self._reported_mains_hz or self._settings.mains_hz
        wanted_s = integration_s(frame_ms, mains_hz)
        whole_cycles = any(math.isclose(cycles / mains_hz, wanted_s) for cycles in _MAINS_CYCLES)
        # An aperture is in seconds, so it holds whole frames even if mains_hz is wrong.
        by_aperture = frame_ms is not None and not (whole_cycles and self._reported_mains_hz)
        if by_aperture and self._takes_aperture(min(wanted_s, _LONGEST_APERTURE_S)):
            self._integration_s = wanted_s
            return
        # Without an aperture setting: the shortest count of mains cycles that leaves next to no part of a frame.
        frame_s = frame_ms / 1000 if frame_ms else 1 / mains_hz
        cycles = next((n for n in _MAINS_CYCLES if _part_left(n / mains_hz, frame_s) < _WHOLE_FRAMES), 200)
        establish(self.scpi, [Setting("SENS:VOLT:DC:NPLC", str(cycles), channels=self._diodes)])
        self._integration_s = cycles / mains_hz

    def read(self, averages: int = 1) -> ProbeReading:
        x_v = y_v = z_v = 0.0
        x, y, z = self._settings.diode_channels
        for _ in range(averages):
            scan = self._scan()
            x_v, y_v, z_v = x_v + scan[x], y_v + scan[y], z_v + scan[z]
        return ProbeReading((x_v / averages, y_v / averages, z_v / averages), scan[self._settings.temperature_channel])

    def _set_channels(self) -> None:
        settings, diodes = self._settings, self._diodes
        establish(
            self.scpi,
            [
                Setting("UNIT:TEMP", "C", channels=f"(@{settings.temperature_channel})"),
                Setting(self._impedance, "ON" if settings.high_impedance else "OFF", channels=diodes, read_back=False),
                Setting("ROUT:CHAN:DEL", f"{settings.settle_s:.3f}", channels=diodes, tolerance=5e-4),
                Setting("SENS:ZERO:AUTO", "ON", "if_possible", diodes),
                Setting("CALC:SCAL:STAT", "OFF", "if_possible", f"(@{','.join(map(str, self._scan_order))})"),
                *settings_of("TRIG:SOUR IMM", "TRIG:COUN 1"),
            ],
        )
        # This one must be answered: the wrong input resistance loads the diodes by a third.
        if self.scpi.numbers(f"{self._impedance}? {diodes}", 3) != [float(settings.high_impedance)] * 3:
            cause = tr("Its input resistance is not the one that was set.")
            raise InstrumentError("readout", cause, tr("Check its card and the diodes' channels."))

    def _takes_aperture(self, aperture_s: float) -> bool:
        """It may refuse one, or round it to mains cycles."""
        tolerance_s = _WHOLE_FRAMES * aperture_s
        aperture = Setting("SENS:VOLT:DC:APER", f"{aperture_s:.6f}", channels=self._diodes, tolerance=tolerance_s)
        if self.scpi.attempt(aperture.command):
            return False
        reply = self.scpi.ask(aperture.query)
        if reply is not None and None in (number_or_none(cell.strip()) for cell in reply.split(",")):
            self.scpi.wire.close()
            raise self.scpi.wire.garbled(reply)
        return reply is None or aperture.is_shown_by(reply)

    def _scan(self) -> dict[int, float]:
        # Autozero doubles each integration.
        timeout_s = TIMEOUT_S + 3 * (2 * self._integration_s + self._settings.settle_s)
        reply = self.scpi.choice("READ?", _FOUR_READINGS, timeout_s)
        cells = reply.replace(",", " ").split()
        if len(set(map(len, cells))) > 1:
            raise self.scpi.wire.garbled(reply)
        values = dict(zip(self._scan_order, map(float, cells), strict=True))
        # An overload puts nothing into the error queue.
        if not -30 < values[self._settings.temperature_channel] < 100:
            cause = tr(
                "The thermometer on channel {channel} gives no reading.", channel=self._settings.temperature_channel
            )
            raise InstrumentError("readout", cause, tr("Check the sensor's wiring and type."))
        for channel, value in values.items():
            if abs(value) >= OVERLOAD:
                cause = tr("Channel {channel} is overloaded.", channel=channel)
                raise InstrumentError("readout", cause, tr("Check the probe and its cable, or raise the range."))
        return values
