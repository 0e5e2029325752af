"""What keeps Setup's drafts from becoming a test, each thing with the field that mends it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from app.procedure.readiness import BENCH_PLACES
from app.screens.models.drafts import Drafts
from app.screens.parts.draft_book import DraftBook, Fault, place_of
from app.screens.parts.form import Field
from compliance.assessment.assess import Assessment
from compliance.assessment.checks import Check
from compliance.basics.errors import InputError
from compliance.facts.bench import Bench
from compliance.facts.names import exposure_name
from compliance.facts.plan import Plan
from compliance.rules.duty import is_time_division
from compliance.rules.editions import edition_named
from compliance.rules.placing import require_placeable
from resources.text import tr

DECLARATIONS = {
    "makers_parts": "declarations.makers_parts",
    "highest_power": "declarations.highest_power",
    "continuous_signal": "declarations.continuous_signal",
    "states": "declarations.all_states_listed",
}
# Where what a check judges is typed, by the check's key.
CHECK_PLACES = (
    BENCH_PLACES
    | DECLARATIONS
    | {
        "scope": "edition",
        "room_temperature": "temperature_c",
        "liquid_depth": "liquid_depth_mm",
        "bubbles": "bubble_free",
        "reflection_share": "reflections_w_per_kg",
    }
)


@dataclass(frozen=True)
class Review:
    faults: list[Fault]
    bench: Bench | None
    # Both None unless the plan is valid and can be placed on the bench.
    plan: Plan | None
    preview: Assessment | None

    @property
    def blocking(self) -> list[Check]:
        """What would hold the test up at once, as it stands."""
        return (
            [check for check in self.preview.checks if check.blocks and check.stage == "setup"] if self.preview else []
        )


def review(book: DraftBook, drafts: Drafts, begun: Plan | None) -> Review:
    plan, of_plan = book.judge(drafts.valid_plan, drafts.plan)
    bench, of_bench = book.judge(drafts.valid_bench, drafts.bench)
    faults = [*map(_with_advice, of_plan), *of_bench, *book.judge(drafts.valid_room, drafts.room)[1]]
    if plan is not None:
        faults += _lacking_duties(book, drafts, plan, begun)
    if plan is None or bench is None:
        return Review(faults, bench, None, None)
    if refusal := next(_refusals(book, drafts, plan, bench, begun), None):
        return Review([*faults, refusal], bench, None, None)
    return Review(faults, bench, plan, drafts.preview())


def unanswered(book: DraftBook, drafts: Drafts, found: Review) -> list[Fault]:
    """What wants only a tick or an entry. A test can begin without it, but cannot comply."""
    rules = edition_named(drafts.plan.get("edition", "amended")).rules
    text = tr("Under “I confirm that”, tick each statement once it is true of the device.")
    unticked = (path for key, path in DECLARATIONS.items() if key in rules and not Field(path, "").read(drafts.plan))
    faults = [book.fault_at(place_of(path), drafts.plan, text, missing=True) for path in unticked]
    for check in found.blocking:
        if check.status == "pending" and check.key in CHECK_PLACES.keys() - DECLARATIONS.keys():
            faults.append(fault_of_check(book, drafts, check))
    return faults


def fault_of_check(book: DraftBook, drafts: Drafts, check: Check) -> Fault:
    text = tr("{finding}. {advice}", finding=check.summary, advice=check.advice)
    place, missing = place_of(CHECK_PLACES[check.key]), check.status == "pending"
    faults = [book.fault_at(place, draft, text, missing) for draft in (drafts.plan, drafts.room, drafts.bench)]
    return next((fault for fault in faults if fault.tab), faults[0])


def _with_advice(fault: Fault) -> Fault:
    """For the faults that no one field mends."""
    if fault.place == ("bands",):
        text = tr("Add the bands that the device sends in: from the presets, from a spreadsheet, or by typing them.")
        return replace(fault, text=text)
    if fault.place[:1] == ("exposures",) and len(fault.place) == 2:
        advice = tr("Name it in a mode under Bands, or remove this row if the device is not used so.")
        return replace(fault, text=f"{fault.text} {advice}")
    return fault


def _lacking_duties(book: DraftBook, drafts: Drafts, plan: Plan, begun: Plan | None) -> Iterator[Fault]:
    """A test that was begun without a duty factor may go on."""
    excused = {(b.name, m.name) for b in (begun.bands if begun else ()) for m in b.modes if m.duty_factor is None}
    for line, band in enumerate(plan.bands):
        for row, mode in enumerate(band.modes):
            if mode.duty_factor is None and is_time_division(band, mode) and (band.name, mode.name) not in excused:
                text = tr(
                    "{band} {mode} sends in time slots, and taken as continuous it would read low. "
                    "Enter its Duty, even if it is 1.",
                    band=band.name,
                    mode=mode.name,
                )
                yield book.fault_at(("bands", line, "modes", row, "duty_factor"), drafts.plan, text, missing=True)


def _refusals(book: DraftBook, drafts: Drafts, plan: Plan, bench: Bench, begun: Plan | None) -> Iterator[Fault]:
    for row, exposure in enumerate(plan.exposures):
        if exposure.kind == "head" and bench.shell.flat_only and begun is None:
            text = tr(
                "The exposure “{name}” needs a head phantom, and this bench has only a flat one.",
                name=exposure_name(exposure.name),
            )
            yield book.fault_at(("exposures", row, "kind"), drafts.plan, text)
        try:
            require_placeable(plan.model_copy(update={"exposures": (exposure,)}), bench)
        except InputError as error:
            too_far = exposure.gap_mm > bench.practice.largest_gap_mm
            longer = "length_mm" if plan.device.length_mm >= plan.device.width_mm else "width_mm"
            yield book.fault_at(
                ("exposures", row, "gap_mm") if too_far else ("device", longer), drafts.plan, str(error)
            )
