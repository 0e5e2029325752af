"""Which of a plan's exposures each row of a power table means, and those that the plan lacks."""

import re
from collections.abc import Sequence
from typing import Any

from app.files.columns import squeeze
from app.files.plan_sheet.row import Row
from app.files.settings import SettingError, validated
from compliance.facts.plan import HEAD, PlannedExposure
from resources.text import tr

# By the name that it gets: its kind, and the words for it.
_USUAL = {
    "head": ("head", "head|側?頭部?"),
    "body": ("body", "body(worn)?|trunk|torso|胴体?部?|身体|人体|体幹|ボディー?"),
    "hotspot": ("body", "hotspot|ホットスポット|テザリング"),
    "limb": ("limb", "limbs?|extremity|extremities|四肢|手足"),
}
_ALL = re.compile("all|any|全て|すべて|全部|共通")
Exposure = dict[str, Any]


class Exposures:
    def __init__(self, planned: Sequence[Exposure], rows: Sequence[Row]) -> None:
        self._planned = list(planned)
        self.added: list[Exposure] = []
        said = [(row, word) for row in rows for word in self._words(row)]
        self._named = {squeeze(word) for _, word in said}
        self._gaps_mm = {name: {row.gap_mm() for row, word in said if _usual_name(word) == name} for name in _USUAL}
        self._of_row = {row: [name for word in self._words(row) for name in self._meant(row, word)] for row in rows}
        if not self.all:
            self.added.append({"name": HEAD, "kind": "head"})

    @property
    def all(self) -> list[Exposure]:
        return [*self._planned, *self.added]

    @property
    def names(self) -> list[str]:
        return [each.get("name", "") for each in self.all]

    def of(self, row: Row) -> list[str]:
        if not self._of_row[row] and row.gap_mm() not in (None, *(each.get("gap_mm", 0) for each in self.all)):
            raise row.complaint("gap", tr("no exposure has this gap; name one in this row"))
        return self._of_row[row] or self.names

    def _words(self, row: Row) -> list[str]:
        text = row.text("exposure")
        if self._called(text):
            return [text]
        words = [word.strip() for word in re.split(r"[,;/&+、・]| and ", text) if word.strip()]
        return [] if _ALL.fullmatch(squeeze(text)) else words

    def _called(self, word: str) -> list[Exposure]:
        """A bare number is a device state index."""
        names = (squeeze(word), f"dsi{squeeze(word)}") if word else ()
        return [each for each in self._planned if squeeze(each.get("name", "")) in names]

    def _meant(self, row: Row, word: str) -> list[str]:
        usual, candidates = _usual_name(word), self._called(word)
        if not usual and not candidates:
            names = ", ".join(dict.fromkeys([*(each.get("name", "") for each in self._planned), *_USUAL]))
            cause = tr(
                "the exposure “{name}” is not known; add it to the plan first, or use: {names}", name=word, names=names
            )
            raise row.complaint("exposure", cause)
        kind = _USUAL[usual][0] if usual else candidates[0].get("kind")
        gap_mm = row.gap_mm()
        if usual == kind:
            unnamed = (each for each in self._planned if squeeze(each.get("name", "")) not in self._named)
            candidates += [each for each in unnamed if each.get("kind") == kind]
        if found := [each["name"] for each in candidates if gap_mm in (None, each.get("gap_mm", 0))]:
            return found
        if not usual:
            raise row.complaint("gap", tr("the plan has another gap for “{name}”", name=word))
        return [self._add(row, usual, gap_mm)]

    def _add(self, row: Row, usual: str, gap_mm: float | None) -> str:
        kind = _USUAL[usual][0]
        several = kind == "body" and (len(self._gaps_mm[usual]) > 1 or self._called(usual))
        if several and gap_mm is None:
            raise row.complaint("gap", tr("the cell is empty"))
        exposure = {"name": f"{usual} {gap_mm:g} mm" if several else usual, "kind": kind, "gap_mm": gap_mm or 0}
        try:
            validated(PlannedExposure, exposure)
        except SettingError as error:
            raise row.complaint("gap", error.cause) from error
        if exposure not in self.added:
            self.added.append(exposure)
        return str(exposure["name"])


def _usual_name(word: str) -> str:
    return next((name for name, (_, words) in _USUAL.items() if re.fullmatch(words, squeeze(word))), "")
