"""From a power table's rows to a plan's bands and modes."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from app.files.columns import squeeze
from app.files.plan_sheet.band_names import NamedBand, kind_named, named_band, signal_preset
from app.files.plan_sheet.exposure_names import Exposures
from app.files.plan_sheet.headers import LEVELS, QUALIFIERS, level_of
from app.files.plan_sheet.row import Row, duties_in_percent
from app.files.settings import Model, SettingError, validated
from compliance.basics.errors import InputError
from compliance.facts.bands import Band, ChannelPower, Mode
from compliance.rules.channels import channels_of
from resources.text import tr

_COLUMN_OF = {
    "low_mhz": "low_edge",
    "high_mhz": "high_edge",
    "liquid": "liquid",
    "tune_up_dbm": "tune_up",
    "duty_factor": "duty",
    "highest_duty_factor": "highest_duty",
    "frame_ms": "frame",
    "conducted_dbm": "conducted",
    "frequency_mhz": "frequency",
}
_PREFIXES = {"blocks": "RB ", "offset": "offset ", "state": "DSI "}
Draft = dict[str, Any]


@dataclass
class _Agreed:
    """What several rows say of one thing. They may leave it unsaid, but not differ."""

    subject: str
    values: dict[Any, Any] = field(default_factory=dict)
    rows: dict[Any, Row] = field(default_factory=dict)

    def note(self, key: object, value: object, row: Row, column: str) -> None:
        if value is not None and self.values.setdefault(key, value) != value:
            cause = tr(
                "for {subject} it contradicts row {other}, which has {value}",
                subject=self.subject,
                other=self.rows[key].number,
                value=self.rows[key].text(column) or self.values[key],
            )
            raise row.complaint(column, cause)
        if value is not None:
            self.rows.setdefault(key, row)


class BandReader:
    def __init__(self, rows: Sequence[Row], exposures: Exposures, planned: Sequence[Draft]) -> None:
        self._exposures, self.in_percent = exposures, duties_in_percent(rows)
        self._planned = {squeeze(str(band.get("name", ""))): band for band in planned}
        liquids = {band["liquid"] for band in planned if band.get("liquid")}
        self._only_liquid = {"liquid": liquids.pop()} if len(liquids) == 1 else {}
        self._names = {row: named_band(row.text("band"), f"{row.text('system')} {row.text('mode')}") for row in rows}
        # What the table left unsaid, and was supplied.
        self.assumptions: list[str] = []
        by_band: dict[str, list[Row]] = defaultdict(list)
        for row in rows:
            if not row.text("band"):
                raise row.complaint("band", tr("the cell is empty"))
            by_band[squeeze(self._names[row].name)].append(row)
        self.bands = [self._band(own) for own in by_band.values()]

    def _band(self, rows: list[Row]) -> Band:
        outline = self._outline(rows)
        bare = _checked(Band, outline | {"modes": [{"name": "-"}]}, rows[0])
        sent: dict[tuple[str, str], dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
        spellings: dict[str, str] = {}
        for row in rows:
            name = self._mode_name(row)
            name = spellings.setdefault(name.casefold().replace(" ", ""), name)
            for antenna in _antennas(row):
                for exposure in self._exposures.of(row):
                    sent[name, antenna][exposure].append(row)
        modes = []
        for (name, antenna), by_exposure in sent.items():
            alike: dict[Mode, list[str]] = defaultdict(list)
            for exposure, own in by_exposure.items():
                alike[self._mode(bare, name, antenna, own)].append(exposure)
            for mode, names in alike.items():
                everywhere = len(names) == len(self._exposures.names)
                modes.append(mode.model_copy(update={"exposures": () if everywhere else tuple(names)}))
        return _checked(Band, outline | {"modes": modes}, rows[0])

    def _outline(self, rows: list[Row]) -> Draft:
        """The band without its modes. Columns come before the band table, and that before the plan."""
        named = self._names[rows[0]]
        planned, said = self._planned.get(squeeze(named.name), {}), _Agreed(named.name)
        for row in rows:
            for key in ("low_mhz", "high_mhz"):
                said.note(key, row.megahertz(_COLUMN_OF[key]), row, _COLUMN_OF[key])
            said.note("liquid", row.text("liquid") or None, row, "liquid")
        known = named.preset or planned
        liquid = {"liquid": planned["liquid"]} if planned.get("liquid") else self._only_liquid
        band: Draft = {"name": named.name} | known | liquid | said.values
        if not {"low_mhz", "high_mhz"} <= band.keys():
            cause = tr("the band “{name}” is not known; give its lower and upper edge in columns", name=named.name[:40])
            raise rows[0].complaint("band", cause)
        signals = [signal_preset(self._kind(row)) for row in rows]
        widest = max(signals, key=lambda signal: signal.get("channel_width_mhz", 0))
        if "channel_width_mhz" in widest and (named.preset or not planned):
            span_mhz = round(band["high_mhz"] - band["low_mhz"], 6)
            stated = [width_mhz for row in rows if (width_mhz := self._width_mhz(row))]
            band["channel_width_mhz"] = max(stated, default=min(widest["channel_width_mhz"], max(span_mhz, 0)))
        band.setdefault("channel_spacing_mhz", widest.get("channel_spacing_mhz", 0))
        band["channels_mhz"] = [f for f in band.get("channels_mhz", ()) if band["low_mhz"] <= f <= band["high_mhz"]]
        return band

    def _width_mhz(self, row: Row) -> float | None:
        in_name = re.search(r"(?<![\d.])(\d{1,2}(?:\.\d)?|100) ?MHz", row.text("mode"), re.IGNORECASE)
        return row.megahertz("width") or (float(in_name[1]) if in_name else None)

    def _kind(self, row: Row) -> str:
        usual: str = self._names[row].preset.get("modes", "")
        said = kind_named(f"{row.text('system')} {row.text('mode')}") or kind_named(row.text("band"))
        return usual if said in usual or usual in ("Wi-Fi", "Bluetooth") else said

    def _mode_name(self, row: Row) -> str:
        named: NamedBand = self._names[row]
        parts = {key: row.text(key) for key in QUALIFIERS if row.text(key)}
        parts |= {key: prefix + parts[key] for key, prefix in _PREFIXES.items() if parts.get(key, "").isdigit()}
        if "width" in parts:
            parts["width"] = f"{row.megahertz('width'):g} MHz"
        name = " ".join(filter(None, [parts.pop("system", ""), row.text("mode"), *parts.values(), named.remark]))
        # "WCDMA Band 1" and "LTE Band 1" are one band, so the system goes into the mode's name.
        system = kind_named(row.text("band")) if named.name.startswith("B") and not kind_named(name) else ""
        return f"{system} {name}".strip() or self._kind(row) or named.name

    def _mode(self, band: Band, name: str, antenna: str, rows: list[Row]) -> Mode:
        said, powers = _Agreed(f"{band.name} {name}"), _Agreed(f"{band.name} {name}")
        for row in rows:
            said.note("tune_up_dbm", row.dbm("tune_up"), row, "tune_up")
            said.note("frame_ms", row.frame_ms(), row, "frame")
            for key in ("duty", "highest_duty"):
                said.note(f"{key}_factor", row.duty(key, key in self.in_percent), row, key)
            for channel, column in _channels(band, row):
                if (dbm := row.dbm(column)) is not None:
                    _checked(ChannelPower, {"frequency_mhz": band.low_mhz, "conducted_dbm": dbm}, row, column)
                    powers.note(channel, dbm, row, column)
        usual = signal_preset(self._kind(rows[0]))["mode"]
        mode = {"name": name, "transmit_antenna": antenna, "system": usual.get("system", "other"), **said.values}
        listed = sorted((f, dbm) for f, dbm in powers.values.items() if isinstance(f, float))
        mode["channel_powers"] = [{"frequency_mhz": f, "conducted_dbm": dbm} for f, dbm in listed]
        if unplaced := [dbm for channel, dbm in powers.values.items() if isinstance(channel, str)]:
            mode["conducted_dbm"] = min(unplaced)
            if len(set(unplaced)) > 1:
                self._assume(tr("Channels have no frequencies, so each mode's lowest conducted power is used for all."))
        mode["power_dbm"] = max(powers.values.values(), default=usual.get("power_dbm", 23))
        self._supply_timing(mode, usual, said.subject, rows[0])
        return _checked(Mode, mode, rows[0], rows_of=said.rows)

    def _supply_timing(self, mode: Draft, usual: Draft, subject: str, row: Row) -> None:
        if "duty_factor" not in mode and "highest_duty_factor" in mode:
            raise row.complaint("duty", tr("it is needed to scale to the highest duty"))
        if "duty_factor" not in mode and usual.get("duty_factor", 1) < 1:
            slots = re.search(r"(\d) ?(?:tx|slot|ts|up|スロット)", mode["name"], re.IGNORECASE)
            if mode["system"] == "gsm" and not slots and re.search("gprs|edge", mode["name"], re.IGNORECASE):
                raise row.complaint("duty", tr("GSM is pulsed, so it needs its duty factor: 0.1205 for each slot"))
            mode["duty_factor"] = round(
                usual["duty_factor"] * (int(slots[1]) if slots and mode["system"] == "gsm" else 1), 6
            )
            self._assume(
                tr("{mode} states no duty, so the usual {duty:g} is taken.", mode=subject, duty=mode["duty_factor"])
            )
        if mode.get("duty_factor", 1) < 1 and (frame_ms := usual.get("frame_ms", 10 * (mode["system"] == "lte"))):
            mode.setdefault("frame_ms", frame_ms)

    def _assume(self, text: str) -> None:
        if text not in self.assumptions:
            self.assumptions.append(text)


def _antennas(row: Row) -> list[str]:
    """A mode for each of "0, 1"; "0+1" is both at once, and so a name of its own."""
    names = (name.strip() for name in re.split(r"[,;/、]", row.text("antenna")))
    return list(dict.fromkeys(re.sub(r"(?i)^(?:antenna|ant|アンテナ)[ .#_-]*(\d+)$", r"\1", name) for name in names))


def _channels(band: Band, row: Row) -> Iterator[tuple[float | str, str]]:
    """Each power's frequency, or failing that its channel's name, with the column that holds the power."""
    channels = channels_of(band)
    usual_mhz = dict(zip(LEVELS, (channels.all_mhz[0], channels.centre_mhz, channels.all_mhz[-1]), strict=True))
    for suffix, level in [("", level_of(row.text("channel"))), *((f"_{level}", level) for level in LEVELS)]:
        frequency_mhz = row.megahertz(f"frequency{suffix}")
        if frequency_mhz is not None and not band.low_mhz <= frequency_mhz <= band.high_mhz:
            cause = tr(
                "{frequency:g} MHz lies outside {band}, {low:g} to {high:g} MHz",
                frequency=frequency_mhz,
                band=band.name,
                low=band.low_mhz,
                high=band.high_mhz,
            )
            raise row.complaint(f"frequency{suffix}", cause)
        # In a narrow band the three are one.
        placed_mhz = usual_mhz[level] if level and len(channels.all_mhz) > 2 else None
        yield frequency_mhz or placed_mhz or level or row.text("channel"), f"conducted{suffix}"


def _checked(
    model: type[Model], content: Draft, row: Row, column: str = "", rows_of: dict[Any, Row] | None = None
) -> Model:
    """The plan's own rules, with the row in place of the key."""
    try:
        return validated(model, content)
    except SettingError as error:
        key = error.place[-1] if error.place else ""
        row = (rows_of or {}).get(key, row)
        if column := column or _COLUMN_OF.get(str(key), ""):
            raise row.complaint(column, error.cause) from error
        raise InputError(tr("Row {row}: {cause}.", row=row.number, cause=error.cause)) from error
