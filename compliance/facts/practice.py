"""The figures of laboratory practice, which a lab may override."""

from functools import cache
from typing import Any

from pydantic import Field, model_validator

from compliance.basics.errors import InputError
from compliance.facts.base import Facts, Positive
from compliance.facts.plan import LARGEST_GAP_MM
from resources import read_resource
from resources.text import tr

# Version 0.1 wrote its whole table into every bench file and session, with this as the usual peak window.
_RELEASED_PEAK_WINDOW_DB = 2.0
_RELEASED_FIGURES = {
    "limit_w_per_kg", "drift_percent", "peak_window_db", "second_layer_ratio", "system_check_percent",
    "system_check_hours", "dipole_offset_percent", "room_reading_hours", "grids",
}  # fmt: skip


class GridRule(Facts):
    up_to_mhz: Positive
    area_step_mm: float = Field(ge=2, le=30)
    zoom_step_mm: float = Field(ge=1, le=15)
    depth_step_mm: Positive
    first_graded_step_mm: float = Field(ge=0.5)
    zoom_edge_mm: float = Field(ge=22, le=100)
    first_layer_mm: Positive | None = None
    probe_angle_deg: Positive


class Practice(Facts):
    # A lab may hold itself to less than the regulation allows, never to more.
    limit_w_per_kg: float = Field(gt=0, le=2)
    limb_limit_w_per_kg: float = Field(gt=0, le=4)
    largest_gap_mm: float = Field(ge=0, le=LARGEST_GAP_MM)
    flat_further_share: float = Field(gt=0, le=1)
    flat_margin_mm: float = Field(ge=10, le=100)
    # Up to 1 GHz, and above.
    dipole_spacing_mm: tuple[Positive, Positive]
    drift_percent: Positive
    peak_window_db: Positive
    cube_window_db: Positive
    second_layer_ratio: Positive
    system_check_percent: Positive
    system_check_hours: Positive
    dipole_offset_percent: Positive
    room_reading_hours: Positive
    shell_offset_mm: float = Field(gt=0, le=8)
    grids: tuple[GridRule, ...]

    @model_validator(mode="before")
    @classmethod
    def _over_the_usual_figures(cls, given: Any) -> Any:
        if isinstance(given, dict) and not given.keys() >= cls.model_fields.keys():
            if given.keys() == _RELEASED_FIGURES and given["peak_window_db"] == _RELEASED_PEAK_WINDOW_DB:
                # The lab never chose it.
                given = {name: value for name, value in given.items() if name != "peak_window_db"}
            return read_resource("rules/practice.toml") | given
        return given

    @classmethod
    @cache
    def usual(cls) -> "Practice":
        return cls.model_validate({})

    def changed_figures(self) -> list[str]:
        usual = self.usual()
        return [name for name, value in self if value != getattr(usual, name)]

    def grid_rule(self, frequency_mhz: float) -> GridRule:
        for rule in sorted(self.grids, key=lambda rule: rule.up_to_mhz):
            if frequency_mhz <= rule.up_to_mhz:
                return rule
        raise InputError(tr("The practice table has no scan grid for {frequency:g} MHz.", frequency=frequency_mhz))
