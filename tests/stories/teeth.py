"""Faults that the product once had, put back one at a time. The stories are worth what they catch of these."""

from collections.abc import Callable
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from unittest.mock import patch

from app.session.journal import Journal
from compliance.assessment import evidence
from compliance.assessment.combinations import Combination
from compliance.assessment.liquid_log import LiquidLog
from compliance.assessment.matrix import probe_covers
from compliance.basics.errors import InputError
from compliance.history.index import History
from compliance.measurement.reference import Change
from compliance.revision.bench_topics import BenchTopic
from compliance.revision.draft import Draft
from compliance.rules import exposures
from compliance.rules.limits import bounded
from compliance.rules.scaling import Scaling
from compliance.schedule.planner import Schedule
from resources.text import tr
from tests.stories import memo
from tests.stories.generator import story_of
from tests.stories.judge import judged


@dataclass(frozen=True)
class Tooth:
    # Gives the patches that take the fix out.
    undo: Callable
    # It is looked for only in the stories that have all of these: kinds of incident, of handset, or methods.
    needs: set[str]
    # A fault of any other kind is not a catch.
    shows_as: set[str]

    def seeds_among(self, seeds):
        stories = ((seed, story_of(seed)) for seed in seeds)
        return (seed for seed, s in stories if self.needs <= {*s.kinds, s.handset.kind, s.handset.method})

    def bites(self, seed):
        """Only a story that is sound with the fix counts. Telling it so first also settles its clean run."""
        story = story_of(seed)
        if judged(story).faults:
            return False
        with self.undone():
            return bool(judged(story).kinds_of_fault & self.shows_as)

    @contextmanager
    def undone(self):
        with ExitStack() as patches:
            for each in self.undo():
                patches.enter_context(each)
            yield


def _around(owner, name, stand_in):
    """`stand_in` is handed the real function first."""
    real = getattr(owner, name)
    return patch.object(owner, name, lambda *arguments: stand_in(real, *arguments))


def _results_are_not_reworked():
    yield patch.object(Draft, "_rework", lambda *_: None)


def _steering_spoils_nothing():
    yield patch.object(evidence, "spoiling_corrections", lambda *_: [])


def _only_from_now_on(fact):
    def corrected(real, topic, earlier):
        return earlier if topic.key.split()[0] == fact else real(topic, earlier)

    return lambda: [_around(BenchTopic, "corrected", corrected)]


def _late_facts_count_from_now_on():
    def corrected(real, topic, earlier):
        return earlier if all(each.old is None for each in topic.differences) else real(topic, earlier)

    yield _around(BenchTopic, "corrected", corrected)


def _volume_scans_never_lapse():
    yield patch.object(evidence.Evidence, "_planned_from", lambda *_: ())


def _only_the_strongest_modes_are_combined():
    every_choice = Combination._by_plain_sum.func
    yield patch.object(Combination, "_by_plain_sum", property(lambda combination: every_choice(combination)[:1]))


def _the_clock_is_trusted():
    yield patch.object(Journal, "notice_clock", lambda _: False)
    yield patch.object(History, "is_set_back", lambda *_: False)


def _duty_is_not_asked_for():
    yield patch("compliance.review.warnings.unstated_duties", lambda _: [])


def _disowned_checks_still_vouch():
    def lapses(real, *arguments):
        return [lapse for lapse in real(*arguments) if lapse != tr("its system check no longer holds")]

    yield _around(evidence.Evidence, "_tie_to_conditions", lapses)


def _the_next_check_judges_the_temperature():
    def findings(real, log, measurement, at_s):
        found = real(log, measurement, at_s)
        opening, closing = log.opening(measurement.job.liquid, measurement.number), log.closing(measurement)
        if opening and closing:
            change_c = closing.record.temperature_c - opening.record.temperature_c
            found["liquid_temperature_change"] = bounded(change_c, log.edition.rules["liquid_temperature_change"], "°C")
        return found

    yield _around(LiquidLog, "measurement_findings", findings)


def _noise_is_a_fault():
    yield patch.object(memo, "arithmetic", "with no allowance for noise")
    for module in ("dosimetry.noise", "measurement.reference", "measurement.scan_findings"):
        yield patch(f"compliance.{module}.allowance", lambda *_: 0.0)
    yield patch.object(Change, "could_matter", lambda *_: True)
    yield patch("compliance.measurement.scan_findings._if_it_matters", lambda finding, matters: finding)


def _the_plan_is_fixed():
    yield patch("compliance.revision.propose.plan_topics", side_effect=InputError("The plan differs."))


def _one_probe_must_cover_all():
    def within_reach(schedule, bands):
        return bands if all(probe_covers(band, schedule._bench) for band in schedule._plan.bands) else []

    yield patch.object(Schedule, "_within_reach", within_reach)


def _nothing_is_scaled():
    yield patch.object(evidence, "scaling_of", lambda *_: Scaling())


def _the_plan_steers_nothing():
    yield patch("compliance.history.steering._of_plan", lambda *_: ())


def _one_limit_serves_all():
    yield _around(exposures, "_exposure", lambda real, *given: real(*given).model_copy(update={"limit_w_per_kg": 4.0}))


_PASS, _END = {"false pass"}, {"dead end"}
TEETH = {
    "a corrected ConvF changes no result": Tooth(_results_are_not_reworked, {"conv_f"}, _PASS),
    "a corrected alignment spoils nothing": Tooth(_steering_spoils_nothing, {"alignment"}, _PASS),
    "a corrected expiry is not judged again": Tooth(_only_from_now_on("probe"), {"expired_certificate"}, _PASS),
    "a corrected target is not judged again": Tooth(_only_from_now_on("dipoles"), {"target_hides_a_fault"}, _PASS),
    "a volume scan outlives a repeat": Tooth(_volume_scans_never_lapse, {"together", "sum", "bad_seating"}, _PASS),
    "only the strongest modes are combined": Tooth(_only_the_strongest_modes_are_combined, {"together", "area"}, _PASS),
    "a clock set back goes unnoticed": Tooth(_the_clock_is_trusted, {"clock_back"}, _PASS),
    "a clock once ahead stays ahead": Tooth(_the_clock_is_trusted, {"clock_ahead"}, _END),
    "no duty factor is asked for": Tooth(_duty_is_not_asked_for, {"unstated_duty"}, _PASS),
    "a disowned system check vouches": Tooth(_disowned_checks_still_vouch, {"disowned_system_check"}, _PASS),
    "a cool morning fails yesterday": Tooth(_the_next_check_judges_the_temperature, {"cool_night"}, {"false alarm"}),
    "noise fails a weak field": Tooth(_noise_is_a_fault, {"weak"}, _END),
    "mistyped reflections count for good": Tooth(_only_from_now_on("reflections_w_per_kg"), {"reflections"}, _END),
    "a serial cannot be corrected": Tooth(_the_plan_is_fixed, {"label"}, _END),
    "a late fact does not count": Tooth(_late_facts_count_from_now_on, {"late_fact"}, _END),
    "a mistyped shell fails for good": Tooth(_only_from_now_on("shell"), {"material"}, {"false alarm"}),
    "one probe must cover every band": Tooth(_one_probe_must_cover_all, {"two probes"}, _END),
    "nothing is scaled": Tooth(_nothing_is_scaled, {"body"}, _PASS),
    "a corrected gap spoils nothing": Tooth(_the_plan_steers_nothing, {"gap"}, _PASS),
    "the body has a limb's limit": Tooth(_one_limit_serves_all, {"body"}, _PASS),
}
