"""The network analyser role: SCPI analysers from one table of dialects, and the NanoVNA."""

import numpy as np

from compliance.basics.arrays import floats
from compliance.dielectric.coaxial import Sweep
from compliance.facts.base import Facts
from instruments.errors import InstrumentError
from instruments.scpi import OVERLOAD, ScpiDriver
from instruments.scpi_settings import Setting, establish, settings_of
from instruments.wire import Wire
from resources import read_resource
from resources.text import tr

# The most that a NanoVNA-H takes.
POINTS = 101
_BANDWIDTH_HZ = 100
_SWEEP_TIMEOUT_S = 60.0
_PROMPT = "ch> "
# The firmware's limit. Its `scan` does not apply it, and prints back whatever frequencies it was given.
_NANOVNA_HIGHEST_MHZ = 2700


class Dialect(Facts):
    models: str
    sense: str = "SENS1"
    # Commands that may be refused.
    define: tuple[str, ...] = ()
    select: tuple[str, ...]
    # Switches sweep averaging off, which would mix one standard into the next.
    single: str
    # Settings that alter a trace, and that a model may lack.
    plain: tuple[str, ...] = ()
    sweep: tuple[str, ...]
    data: str
    frequencies: str


def dialect_named(name: str) -> Dialect:
    return Dialect.model_validate(read_resource("tables/analysers.toml")[name])


class ScpiAnalyser(ScpiDriver):
    def __init__(self, wire: Wire, dialect: Dialect) -> None:
        super().__init__(wire)
        self._dialect = dialect

    def connect(self) -> str:
        return self.scpi.connect(self._dialect.models)

    def sweep(self, low_mhz: float, high_mhz: float) -> Sweep:
        dialect, scpi = self._dialect, self.scpi
        scpi.attempt(*dialect.define)
        scpi.configure(*dialect.select)
        establish(scpi, [Setting.of(dialect.single, "if_known"), *settings_of(*dialect.plain, need="if_possible")])
        settings = (
            f"FREQ:STAR {low_mhz * 1e6:.0f}",
            f"FREQ:STOP {high_mhz * 1e6:.0f}",
            f"SWE:POIN {POINTS}",
            f"BWID {_BANDWIDTH_HZ}",
        )
        scpi.configure(*(f"{dialect.sense}:{setting}" for setting in settings))
        scpi.write(*dialect.sweep)
        scpi.choice("*OPC?", r"\+?1", _SWEEP_TIMEOUT_S)
        parts = floats(scpi.numbers(dialect.data, 2 * POINTS))
        if np.abs(parts).max() >= OVERLOAD:
            raise scpi.wire.garbled(f"{np.abs(parts).max():g}")
        # Read back, since an instrument clamps what it cannot do.
        return _covering(
            Sweep(floats(scpi.numbers(dialect.frequencies, POINTS)) / 1e6, parts[::2] + 1j * parts[1::2]),
            low_mhz,
            high_mhz,
        )


class NanoVna:
    """The NanoVNA-H and H4 with their text shell; not the V2, which speaks in registers."""

    def __init__(self, wire: Wire) -> None:
        self._wire = wire

    @property
    def connected(self) -> bool:
        return self._wire.is_open

    def close(self) -> None:
        self._wire.close()

    def connect(self) -> str:
        self._wire.open()
        self._wire.write("\r")
        # Its greeting, and whatever an earlier program left, each end in a prompt.
        for _ in range(8):
            if self._wire.read_until(_PROMPT, 0.5) is None:
                break
        return f"NanoVNA {' '.join(self._command('version'))}"

    def sweep(self, low_mhz: float, high_mhz: float) -> Sweep:
        if high_mhz > _NANOVNA_HIGHEST_MHZ:
            cause = tr(
                "A NanoVNA ends at {highest:g} MHz, and the sweep must reach {high:g} MHz.",
                highest=_NANOVNA_HIGHEST_MHZ,
                high=high_mhz,
            )
            raise InstrumentError("analyser", cause, tr("Use an analyser that covers these frequencies."))
        # Firmware without these features only answers with a question mark.
        for command in ("transform off", "smooth 0"):
            self._command(command)
        span = f"{low_mhz * 1e6:.0f} {high_mhz * 1e6:.0f} {POINTS}"
        lines = self._command(f"scan {span} 3")
        if not lines or lines[0].startswith(("scan?", "usage")):
            lines = self._command(f"sweep {span}") or self._older_firmwares_sweep()
        try:
            table = floats([line.split() for line in lines]).reshape(POINTS, 3)
        except ValueError:
            cause = tr("It refused the sweep: {reply}.", reply=ascii(" ".join(lines)[:60]))
            raise InstrumentError("analyser", cause, tr("Use an analyser that covers these frequencies.")) from None
        # A scan leaves its own display paused.
        self._command("resume")
        return _covering(Sweep(table[:, 0] / 1e6, table[:, 1] + 1j * table[:, 2]), low_mhz, high_mhz)

    def _older_firmwares_sweep(self) -> list[str]:
        self._command("resume")
        # It sweeps by itself and says nothing when it is done.
        self._wire.wait(3)
        return [" ".join(pair) for pair in zip(self._command("frequencies"), self._command("data 0"), strict=False)]

    def _command(self, text: str) -> list[str]:
        """The lines between the echo and the next prompt."""
        try:
            self._wire.write(text + "\r")
            reply = self._wire.read_until(_PROMPT, _SWEEP_TIMEOUT_S if text.startswith("scan") else 5)
            if reply is None:
                raise self._wire.silent(text)
            echo, *lines = reply.splitlines() or [""]
            if echo.strip() != text:
                raise self._wire.garbled(reply)
        except BaseException:
            self.close()
            raise
        return [line.strip() for line in lines if line.strip()]


def _covering(sweep: Sweep, low_mhz: float, high_mhz: float) -> Sweep:
    first_mhz, last_mhz = sweep.frequencies_mhz[[0, -1]]
    if not (first_mhz <= low_mhz + 0.01 and last_mhz >= high_mhz - 0.01 and np.isfinite(sweep.s11).all()):
        cause = tr("It swept only {low:g} to {high:g} MHz.", low=first_mhz, high=last_mhz)
        raise InstrumentError("analyser", cause, tr("Use an analyser that covers these frequencies."))
    return sweep
