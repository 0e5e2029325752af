"""Which column of a power table a header names, and in which unit."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from app.files.columns import FREQUENCY_UNITS, LENGTH_UNITS, squeeze
from compliance.basics.errors import InputError
from resources.text import later, tr

LEVELS = ("low", "mid", "high")
POWERS = ("conducted", "tune_up", *(f"conducted_{level}" for level in LEVELS))
FREQUENCIES = ("frequency", "low_edge", "high_edge", "width", *(f"frequency_{level}" for level in LEVELS))
DUTIES = ("duty", "highest_duty")
# They tell modes apart, and go into their names.
QUALIFIERS = ("system", "width", "modulation", "blocks", "offset", "rate", "state")
UNITS = {
    **dict.fromkeys(POWERS, ("dbm", "mw", "w")),
    **dict.fromkeys(FREQUENCIES, tuple(FREQUENCY_UNITS)),
    **dict.fromkeys(DUTIES, ("%", "fraction")),
    "tolerance": ("db", "dbm", "%"),
    "gap": tuple(LENGTH_UNITS),
    "frame": ("ms",),
}
TITLES = {
    "band": later("Band"),
    "mode": later("Mode"),
    "antenna": later("Transmit antenna"),
    "exposure": later("Exposure"),
    "gap": later("Gap"),
    "channel": later("Channel"),
    "frequency": later("Channel frequency"),
    "conducted": later("Conducted power"),
    "tune_up": later("Tune-up limit"),
    "tolerance": later("Tolerance, added to the tune-up limit"),
    "duty": later("Duty"),
    "highest_duty": later("Highest duty"),
    "frame": later("Frame"),
    "low_edge": later("Lower edge"),
    "high_edge": later("Upper edge"),
    "liquid": later("Liquid"),
    **dict.fromkeys(QUALIFIERS, later("Part of the mode's name")),
}
_LEVEL_WORDS = {
    "low": "low|lowest|bottom|l|低|下端",
    "mid": "mid|middle|centre|center|m|中|中央|中心",
    "high": "high|highest|top|h|高|上端",
}
_CHANNEL = "(?:ch|channel|チャネル|チャンネル|域)?"
_FREQUENCY = "(?:frequency|freq|周波数)"
_DUTY = "(?:duty|デューティ)"
_MOST = "(?:max|highest|最大|上限)"
# The first that fits the whole of a squeezed header, without its unit.
_PATTERNS = {
    "tolerance": "(tuneup|チューンアップ|power|出力|電力)?(upper|plus)?(tolerance|tol|公差|許容差|許容偏差)",
    "target": "(tuneup|チューンアップ)?(target|nominal|rated|目標|公称|定格)(tuneup)?(output)?"
    "(power|pwr|値|電力|出力)?",
    "other quantity": ".*(sar|eirp|erp$|gain|scal|drift|tolerance|crest|frameav|timeav"
    "|利得|公差|許容差|補正|換算|フレーム平均).*",
    "band": "(frequency|freq|operating|tx|rf|lte|nr)?bands?(name|no|number)?|(周波数)?(バンド|帯域)名?|周波数帯",
    "mode": "(test|tx|operating)?modes?(name)?|(通信|動作|試験|送信)?モード名?",
    "system": "technology|tech|system|rat|(通信|無線)?方式",
    "antenna": "(tx|transmit)?(antenna|ant)s?(no|number|port|name|id)?|(送信)?(アンテナ|空中線)(番号|名)?",
    "exposure": "(rf)?exposures?(conditions?|scenario|type)?|(ばく露|曝露|暴露)(条件)?|部位",
    "state": "dsi(state|no|index)?|(power|device)state(index|dsi)?|(電力|出力|パワー)(状態|ステート)",
    "gap": "gap|(test|separation)?distance|separation|間隔|(離隔)?距離|離隔|ギャップ",
    "liquid": "(tissue)?liquid(name)?|液剤名?|ファントム液",
    "width": "(channel|ch)?(bandwidth|bw|width)|(チャネル|チャンネル)?帯域幅|チャネル幅",
    "modulation": "modulation|変調(方式)?",
    "blocks": "rb(size|allocation|no|数)?",
    "offset": "rboffset|rbオフセット",
    "rate": "(data)?rate|(伝送|データ)(速度|レート)",
    "frame": "frame(length|period)?|フレーム長?",
    "low_edge": f"(band)?(low|lower|start|from|min)(band)?(edge|{_FREQUENCY})|lower|from|flow|下限(周波数)?|周波数下限",
    "high_edge": f"(band)?(high|upper|stop|to|max)(band)?(edge|{_FREQUENCY})|upper|to|fhigh|上限周波数|周波数上限",
    "frequency": f"(test|tx|ul|uplink|上り|centre|center|試験|測定|中心|送信)?{_CHANNEL}{_FREQUENCY}|f",
    "channel": "(ch|channel)(no|number)?|(e|u|nr)?arfcn|(チャネル|チャンネル)(番号)?",
    "highest_duty": f".*({_MOST}.*{_DUTY}|{_DUTY}.*{_MOST}).*",
    "duty": f"(tested|test|measured|試験時?|測定時?)?{_DUTY}ー?(cycle|factor|ratio|比|サイクル)?",
    "other power": ".*(factor|target|nominal|係数|目標).*",
    "tune_up": ".*(tuneup|チューンアップ).*",
    "conducted": "(max|maximum|burst|avg|average)*(conducted|measured|meas)(burst|avg|average|output|conducted)*"
    "(power|pwr)?|(burst)?(avg|average)(power|pwr)|(伝導|実測|測定)(電力|出力|値)|空中線電力(実測値|測定値)?",
    "power": "(output|tx)?(power|pwr)|(送信|出力)?電力|(送信)?出力",
    "maximum": "(max|maximum)(output|allowed|rated)*(power|pwr)?(limit)?|pmax|powerlimit"
    "|(最大|上限)(送信|空中線)?(出力|電力)|(出力|電力)上限値?",
}
_UNIT_AT_END = re.compile(r"(.*?)[\s_/]*(?:\bin )?(?<![a-z])(dbm|dbw|db|[mμuk]?w|[kmg]?hz|[mc]m|ms|%|percent)")
_BRACKETED = re.compile(r"[(\[]([^)\]]*)[)\]]")
# What a set of power columns may be for. The groups are named as the columns are that say so row by row.
_GROUP = re.compile(
    r"(?<![a-z])(?:(?P<antenna>(?:antenna|ant|アンテナ|空中線)[ .#_-]*\d+(?:\+\d+)?)"
    r"|(?P<exposure>head|body(?:[ -]worn)?|hotspot|limbs?|extremity|頭部|胴体|四肢))(?![a-z])",
    re.IGNORECASE,
)
_ANY_UNIT = {unit for units in UNITS.values() for unit in units}


@dataclass(frozen=True)
class Header:
    place: int
    text: str
    # Squeezed; empty if the header names none.
    unit: str


def level_of(text: str) -> str | None:
    """Low, mid or high, if it names a channel so."""
    return next((k for k, words in _LEVEL_WORDS.items() if re.fullmatch(f"({words}){_CHANNEL}", squeeze(text))), None)


def is_header(cells: Sequence[str]) -> bool:
    keys = {_meaning(cell)[0] for cell in cells if len(cell) < 200} - {""}
    return "band" in keys and len(keys) > 1


def is_second_tier(header: Sequence[str], cells: Sequence[str]) -> bool:
    """Units, or the names of the columns under a header that spans several. It names no band and holds no figure."""
    pairs = zip(header, cells, strict=False)
    names_a_band = any(_meaning(above)[0] == "band" and squeeze(below) and below != above for above, below in pairs)
    known = any(_meaning(cell)[0] or squeeze(cell) in _ANY_UNIT or _GROUP.fullmatch(cell) for cell in cells)
    return known and not names_a_band and not any(cell[:1].isdigit() for cell in cells)


def joined_tiers(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """A header stands over the empty ones to its right, as far as they have names beneath."""
    joined, spanning = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        below = below if squeeze(below) else ""
        spanning = above or (spanning if below else "")
        both = f"{spanning} {below}".strip() if below != spanning else below
        meant, alone = _meaning(both)[0], _meaning(below)
        if (
            alone[0]
            and not level_of(below)
            and meant != alone[0]
            and not re.fullmatch(_PATTERNS["other quantity"], squeeze(both))
        ):
            unit = _name_and_unit(spanning)[1]
            both = f"{below} ({unit})" if unit and not alone[1] else below
        joined.append(above if above and squeeze(below) == _name_and_unit(above)[1] else both)
    return joined


def column_sets(tiers: Sequence[Sequence[str]]) -> tuple[str, dict[str, dict[int, str]]]:
    """For powers in a set of columns for each antenna or exposure: which of those, and each one's headers by place."""
    sets: dict[str, dict[int, str]] = defaultdict(dict)
    kinds, spanning = set(), ""
    for place, (above, *below) in enumerate(zip_longest(*tiers, fillvalue="")):
        spanning = above or (spanning if any(below) else "")
        if found := _GROUP.search(" ".join([spanning, *below])):
            bare = [[re.sub(r"\(\s*\)", "", cell.replace(found[0], "")).strip(" _-/")] for cell in (spanning, *below)]
            header = (joined_tiers(*bare) if below else bare[0])[0]
            if (key := _meaning(header)[0]) in (*POWERS, *LEVELS, *DUTIES, "power", "target", "tolerance"):
                sets[found[0]][place] = header
                kinds.add(found.lastgroup)
            elif not key and not _name_and_unit(header)[0]:
                return "", {}
    return (str(kinds.pop()), sets) if len(kinds) == 1 and len(sets) > 1 else ("", {})


def columns_of(cells: Sequence[str], row: int) -> dict[str, Header]:
    """Refuses a column that is there twice, or in a unit that is not known."""
    meanings = [_meaning(cell) for cell in cells]
    meanings = _with_limit_settled(cells, meanings)
    keys = {key for key, _ in meanings}
    found: dict[str, Header] = {}
    for place, (key, unit) in enumerate(meanings):
        key, text = _among(key, keys), " ".join(cells[place].split())
        if key in found:
            raise InputError(
                tr(
                    "Row {row}: both “{first}” and “{second}” could be the column {name}. Remove or rename one.",
                    row=row,
                    first=found[key].text,
                    second=text,
                    name=title_of(key),
                )
            )
        if unit and key in UNITS and unit not in UNITS[key]:
            raise InputError(tr("Row {row}: the unit of “{header}” is not known.", row=row, header=text))
        if key:
            found[key] = Header(place, text, unit if key in UNITS else "")
    return found


def _with_limit_settled(cells: Sequence[str], meanings: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """A target and its tolerance give the limit, unless a column is plainly the limit already."""
    keys = [key for key, _ in meanings]
    limits = [cell for cell, key in zip(cells, keys, strict=True) if key == "tune_up"]
    stated = limits and ("target" in keys or any(re.search("(?i)limit|max|upper|上限|最大", cell) for cell in limits))
    summed = "tolerance" in keys and (limits or "target" in keys) and not stated
    read_as = {"target": "tune_up"} if summed else {"target": "", "tolerance": ""}
    return [(read_as.get(key, key), unit) for key, unit in meanings]


def title_of(key: str) -> str:
    name, _, level = key.rpartition("_")
    if level not in LEVELS:
        return tr(TITLES[key])
    levels = {"low": tr("lowest channel"), "mid": tr("centre channel"), "high": tr("highest channel")}
    return f"{tr(TITLES[name])}, {levels[level]}"


def _among(key: str, keys: set[str]) -> str:
    """What a column means beside these others."""
    if key in LEVELS:
        return f"conducted_{key}" if "mid" in keys else f"{key}_edge"
    if key in ("frequency_low", "frequency_high") and "frequency_mid" not in keys:
        return f"{key.removeprefix('frequency_')}_edge"
    if (
        key in ("low_edge", "high_edge")
        and "frequency_mid" in keys
        and keys.isdisjoint({"frequency_low", "frequency_high"})
    ):
        return f"frequency_{key.removesuffix('_edge')}"
    if key == "power":
        # Alone it could be either; beside the limit it is the sample's.
        return (
            "conducted" if "tune_up" in keys and not any(each.startswith(("conducted", "mid")) for each in keys) else ""
        )
    stand_ins = {"state": "exposure", "system": "mode"}
    return stand_ins[key] if key in stand_ins and stand_ins[key] not in keys else key


def _name_and_unit(header: str) -> tuple[str, str]:
    text = unicodedata.normalize("NFKC", header).lower().strip()
    if remarks := [squeeze(each) for each in _BRACKETED.findall(text)]:
        # A remark that is no unit may still change the meaning, as "(target)" does.
        units = [each for each in remarks if each in _ANY_UNIT or re.fullmatch(r"db\w*|[a-zμ]?(w|hz|v|s)|inch", each)]
        if units:
            return squeeze(_BRACKETED.sub(lambda found: found[0] * (squeeze(found[1]) != units[0]), text)), units[0]
    if (found := _UNIT_AT_END.fullmatch(text)) and found[1]:
        return squeeze(found[1]), found[2].replace("percent", "%")
    return squeeze(text), ""


def _key_of(name: str) -> str:
    key = next((key for key, pattern in _PATTERNS.items() if re.fullmatch(pattern, name)), "")
    return "tune_up" if key == "maximum" else "" if key.startswith("other ") else key


def _meaning(header: str) -> tuple[str, str]:
    name, unit = _name_and_unit(header)
    for level, words in _LEVEL_WORDS.items():
        word = f"(?:{words}){_CHANNEL}"
        for found in filter(None, (re.fullmatch(f"(.*?){word}", name), re.fullmatch(f"{word}(.*)", name))):
            rest = _key_of(found[1]).replace("power", "conducted")
            if not found[1]:
                rest = "frequency" if unit in FREQUENCY_UNITS else "conducted" if unit else ""
                return "_".join(filter(None, [rest, level])), unit
            if rest in ("conducted", "frequency"):
                return f"{rest}_{level}", unit
    if key := _key_of(name):
        return key, unit
    # As in "Exposure / DSI", or "Band (バンド)".
    keys = [_key_of(squeeze(part)) for part in re.split(r"[/(\[\n]", unicodedata.normalize("NFKC", header))]
    return (keys[0], unit) if len(keys) > 1 and (keys[0] not in UNITS or keys[0] == keys[1]) else ("", "")
