"""What a new test's plan begins as, and what it must not inherit from its source."""

from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from app.files.settings import SettingError, as_lists, merged, read_toml, validated
from app.session.plans import example_plan, read_plan
from compliance.basics.errors import InputError
from compliance.facts.plan import Plan

Content = dict[str, Any]
_OF_ONE_TEST = ("number", "received_on", "remarks")
_OF_ONE_SAMPLE = ("serial", "hardware_version", "software_version")


@dataclass(frozen=True)
class Beginning:
    source: Literal["blank", "example", "file", "test"] = "blank"
    # As a plan file has it, but perhaps unfinished.
    content: Content | None = None
    # Otherwise all that was read off the source's sample is left out.
    same_sample: bool = False
    # Its bands are still to be imported.
    workbook: Path | None = None

    def plan(self, simulated: bool, flat_only: bool) -> Content:
        """An example comes whole on the simulated bench. Elsewhere, facts and declarations are the operator's."""
        kind = "body" if flat_only else "head"
        if self.content is None:
            return {"device": {"states": ["normal"]}, "exposures": [{"name": kind, "kind": kind}], "bands": []}
        plan = deepcopy(self.content)
        if self.source == "example" and simulated:
            return plan
        if not simulated or self.source != "file":
            plan.pop("declarations", None)
        if self.source == "example":
            _drop(plan, "report", "simulation")
            _drop(plan["device"], "name", "maker", "description", "battery", "accessories")
            _drop(plan["device"], "length_mm", "width_mm", "thickness_mm")
        if self.source != "file":
            # Leaving a state out was a judgement on that test's measurements.
            _drop(plan, "operator", "omissions")
        if self.source != "file" or not self.same_sample:
            _drop(plan.get("report", {}), *_OF_ONE_TEST)
        if not self.same_sample:
            _forget_the_sample(plan)
        return plan


def from_example(name: str) -> Beginning:
    return Beginning("example", _content_of(example_plan(name)))


def from_file(path: Path) -> Beginning:
    """A plan file or a session. A plan that only lacks or mistakes a value is taken too, for the forms to mend."""
    if path.suffix.lower() == ".sar":
        return Beginning("test", _content_of(read_plan(path)))
    try:
        return Beginning("file", _content_of(read_plan(path)), same_sample=True)
    except InputError:
        if not can_be_mended(content := read_toml(path)):
            raise
    usual = {"device": {"states": ["normal"]}, "exposures": [{"name": "head", "kind": "head"}]}
    return Beginning("file", merged(usual, content), same_sample=True)


def can_be_mended(content: Content) -> bool:
    """Whether all that is wrong in a plan, if anything, is a value that a form shows."""
    try:
        validated(Plan, content)
    except SettingError as error:
        # No form shows the simulated lab, and format 1 means something else by a duty factor of 1.
        in_forms = (each.kind != "shape" and each.place[:1] != ("simulation",) for each in (error, *error.further))
        return all(in_forms) and bool(content.keys() & {"device", "bands", "operator"}) and content.get("format") != 1
    return True


def _content_of(plan: Plan) -> Content:
    content: Content = as_lists(plan.model_dump(exclude_none=True))
    return content


def _forget_the_sample(plan: Content) -> None:
    """Another sample's conducted power would scale every value wrongly, and could make it pass."""
    _drop(plan["device"], *_OF_ONE_SAMPLE)
    for mode in (mode for band in plan.get("bands", ()) for mode in band.get("modes", ())):
        _drop(mode, "conducted_dbm")
        for channel in mode.get("channel_powers", ()):
            _drop(channel, "conducted_dbm")


def _drop(table: Content, *keys: str) -> None:
    for key in keys:
        table.pop(key, None)
