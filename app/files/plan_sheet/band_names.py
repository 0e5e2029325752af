"""Bands and radio systems under the names that people give them."""

import re
from typing import Any, NamedTuple

from app.files.columns import squeeze
from resources import read_resource

# The kinds of signal in the band table, by the words that give them away.
_KINDS = {
    "GSM": r"gsm|gprs|\bedge\b",
    "WCDMA": r"w-?cdma|umts|hs[du]?pa|\brmc\b",
    "NR": r"(?<![a-z])nr(?![a-z])|(?<![\d.])5g(?![a-z])|dft-s|cp-ofdm",
    "LTE": r"lte",
}
_ROMAN = {"i": 1, "ii": 2, "iv": 4, "v": 5, "vi": 6, "viii": 8, "ix": 9, "xi": 11, "xix": 19}
_CELLULAR = re.compile(
    r"(?:lte|tdlte|wcdma|umts|nr|[345]g|fr1|fdd|tdd)*(?:band|バンド)?([bn]?)(\d{1,3}|[ivx]+)(?:fdd|tdd)?"
)


class NamedBand(NamedTuple):
    name: str
    # Empty if the band table does not know it.
    preset: dict[str, Any]
    # What else the cell said, as in "B41 (PC2)".
    remark: str = ""


def kind_named(text: str) -> str:
    return next((kind for kind, words in _KINDS.items() if re.search(words, text.lower())), "")


def signal_preset(kind: str) -> dict[str, Any]:
    return dict(read_resource("tables/bands.toml")["modes"].get(kind, {"mode": {}}))


def named_band(text: str, mode: str = "") -> NamedBand:
    """The mode tells whether a bare "41" is LTE's or NR's."""
    table = read_resource("tables/bands.toml")
    presets = {squeeze(band["name"]): band for band in table["bands"]}
    presets |= {squeeze(other): presets[squeeze(name)] for name, others in table["aliases"].items() for other in others}
    remark = re.search(r"\s*\(.*\)$", text)
    for name, rest in [(text, ""), *([(text[: remark.start()], remark[0].strip())] if remark else [])]:
        key = re.sub(r"^(wlan|無線lan)|(wlan|無線lan)$", "wifi", squeeze(name))
        key = re.sub(r"^(.+?)(?:ghz|g|mhz)?帯?wifi$", r"wifi\1", key)
        key = re.sub(r"(?<=\d)(ghz|g|mhz)帯?$", "", key) if key.startswith(("wifi", "gsm")) else key
        key = re.sub(r"^(?:wifi)?5g(?:hz)?帯?(?:wifi)?(?=w5\d$)", "", key)
        if cellular := _CELLULAR.fullmatch(key):
            if len(re.findall(r"\d+", re.sub(r"(?i)[345]g|fr1", "", name))) > 1:
                # "B2/5" is not B25.
                continue
            is_nr = cellular[1] == "n" or (kind_named(name) or kind_named(mode)) == "NR"
            key = f"{'n' if is_nr else 'b'}{_ROMAN.get(cellular[2], cellular[2].lstrip('0'))}"
        if preset := presets.get(key) or presets.get(key.removeprefix("wifi") if key.startswith("wifiw") else ""):
            return NamedBand(preset["name"], dict(preset), rest)
    return NamedBand(text, {})
