"""A plan's `[[simulation.fields]]`: files that stand for the handset under the flat phantom."""

from functools import lru_cache
from pathlib import Path

from app.files.fields import read_field
from app.files.settings import SettingError
from compliance.basics.errors import InputError
from compliance.facts.bench import Bench
from compliance.facts.job import Job, Signal
from compliance.facts.plan import Plan
from compliance.facts.simulated_lab import SimulatedField
from compliance.history.steering import band_and_mode
from compliance.rules.placing import lies_under
from instruments.simulated.fields import TabulatedField
from resources.text import tr

# People round a channel's frequency.
_SAME_CHANNEL_MHZ = 1.0


class FieldFiles:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self._read = lru_cache(maxsize=16)(lambda file: read_field(Path(file))[0])

    def field_for(self, signal: Signal, job: Job) -> TabulatedField | None:
        """Of the entries that match, the one with most keys; of equals, the first."""
        entries = self.plan.simulation.fields
        if not entries or job.section != "flat" or job.condition is None:
            return None
        sent, face = band_and_mode(self.plan, signal), job.condition.position
        matching = [
            entry
            for entry in entries
            if entry.band == signal.band
            and (entry.mode is None or (sent is not None and sent[1].is_called(entry.mode)))
            and (entry.frequency_mhz is None or abs(entry.frequency_mhz - signal.frequency_mhz) <= _SAME_CHANNEL_MHZ)
            and entry.position in (None, face)
        ]
        best = max(matching, key=lambda entry: len(entry.model_dump(exclude_none=True)), default=None)
        return self._read(best.file) if best else None

    def require_usable(self, bench: Bench) -> None:
        """A real probe reads a real handset, so on its bench the entries are ignored."""
        for row, entry in enumerate(self.plan.simulation.fields if bench.readout.driver == "simulated" else ()):
            if fault := self._wrong_name(entry) or self._wrong_file(entry, bench):
                raise SettingError(("simulation", "fields", row, fault[0]), fault[1].rstrip(".。"))

    def _wrong_name(self, entry: SimulatedField) -> tuple[str, str] | None:
        """The key, and the cause."""
        bands = [band.name for band in self.plan.bands]
        if entry.band not in bands:
            return "band", tr(
                "there is no band “{name}”; the plan has: {names}", name=entry.band, names=", ".join(bands)
            )
        band = self.plan.band(entry.band)
        if entry.mode is not None and not any(mode.is_called(entry.mode) for mode in band.modes):
            modes = ", ".join(mode.name for mode in band.modes)
            return "mode", tr("there is no mode “{name}”; the band has: {names}", name=entry.mode, names=modes)
        if (
            entry.frequency_mhz
            and not band.low_mhz - _SAME_CHANNEL_MHZ <= entry.frequency_mhz <= band.high_mhz + _SAME_CHANNEL_MHZ
        ):
            return "frequency_mhz", tr("a channel lies outside the band")
        return None

    def _wrong_file(self, entry: SimulatedField, bench: Bench) -> tuple[str, str] | None:
        try:
            area = self._read(entry.file).area
        except InputError as error:
            return "file", str(error)
        margin_mm = bench.practice.flat_margin_mm
        if lies_under(area.grown(margin_mm), bench.shell):
            return None
        return "file", tr(
            "the field is too large for the flat phantom. It reaches ±{x:g} × ±{y:g} mm and needs {margin:g} mm "
            "round it; the phantom is {phantom_x:g} × {phantom_y:g} mm",
            x=max(map(abs, area.x_mm)),
            y=max(map(abs, area.y_mm)),
            margin=margin_mm,
            phantom_x=bench.shell.flat_size_mm[0],
            phantom_y=bench.shell.flat_size_mm[1],
        )
