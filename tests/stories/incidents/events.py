"""What befalls a test through nobody's slip: clocks, nights, kills, and changes in the lab."""

from compliance.schedule.steps import CheckLiquid
from compliance.schedule.wishes import Wishes
from instruments.simulated.truth import TrueLiquid
from tests.stories.following import enter
from tests.stories.incidents.kinds import event, pick
from tests.stories.lab import raise_marks

HOUR_S, DAY_S = 3600, 86_400


@event(group="clock")
def clock_ahead(lab, variant, told):
    lab.truth.clock.error_s = pick(variant, 365, 30) * DAY_S
    lab.restart()
    yield
    lab.truth.clock.error_s = 0
    lab.restart()


@event(group="clock")
def clock_back(lab, variant, told):
    """During a rest. Only a step back of more than the whole rest can be known while no program runs."""
    clock = lab.truth.clock
    clock.sleep(pick(variant, 3 * DAY_S, 0))
    rested_s = clock.computer_s() - lab.journal.last_time_s if lab.journal else 0
    clock.error_s = -(rested_s + pick(variant // 2, DAY_S, HOUR_S / 4))
    lab.restart()
    if variant % 3 == 0:
        yield
        clock.error_s = 0
        lab.restart()


@event(group="clock")
def clock_back_while_idle(lab, variant, told):
    """By less than the wait, which the running program can tell."""
    if lab.journal is not None:
        lab.journal.notice_clock()
        lab.truth.clock.sleep(30 * HOUR_S)
        lab.truth.clock.error_s = -20 * HOUR_S
        lab.journal.notice_clock()


@event(harmless=True)
def night(lab, variant, told):
    lab.truth.clock.sleep(pick(variant, 25, 14, 72) * HOUR_S)
    lab.restart()


@event(harmless=True)
def cool_night(lab, variant, told):
    lab.truth.clock.sleep(pick(variant, 25, 25, 14) * HOUR_S)
    lab.truth.liquid_temperature_c = 19.5
    lab.restart()


@event(harmless=True)
def kill(lab, variant, told):
    """In the area scan, or in the zoom scan."""
    lab.readings_to_live = pick(variant, 12, 100)


@event(harmless=True, group="liquid")
def new_liquid(lab, variant, told):
    """The old one has its closing check, and the new one its first."""
    for name in lab.assessment.plan.liquids if lab.journal else ():
        enter(lab, CheckLiquid(name, "closing"))
        lab.truth.liquids[name] = TrueLiquid(-0.5, 0.5)
        enter(lab, CheckLiquid(name, "first"))


@event(group="liquid")
def liquid_goes_off(lab, variant, told):
    """Unnoticed, until it is next checked."""
    lab.truth.liquids = dict.fromkeys(lab.truth.liquids, TrueLiquid(0.8, -9))


@event(harmless=True, group="probe")
def new_probe(lab, variant, told):
    if lab.usual_probe == "first":
        lab.usual_probe = pick(variant, "spare", "recalibrated")
        lab.mount(lab.usual_probe, "change" if told else None)


@event(harmless=True)
def new_operator(lab, variant, told):
    lab.plan["operator"] = "Baba"
    lab.restart("change" if told else None)


def _move(lab, variant, sense):
    section = pick(variant, lab.truth.handset.hot_place[0], "flat")
    lab.truth.raise_section(section, -1)
    raise_marks(lab.bench, section, -1)
    lab.restart(sense)


@event(harmless=True, group="place")
def phantom_moved(lab, variant, told):
    _move(lab, variant, "change")


@event(group="place")
def phantom_moved_untold(lab, variant, told):
    _move(lab, variant, None)


@event()
def repeat(lab, variant, told):
    purpose = pick(variant, "device", "system_check", "ambient", "device", "volume")
    standing = list(lab.assessment.evidence.standing(purpose)) if lab.journal else []
    if standing:
        lab.entries.repeat([pick(variant // 5, *standing)], "To be sure")


@event(harmless=True, wish=True)
def choose_next(lab, variant, told):
    if owed := [need.cell for need in lab.assessment.needs if need.owed]:
        lab.wishes = Wishes(frozenset([pick(variant, *owed)]), lab.journal.history.log[-1].number)


@event(harmless=True, wish=True)
def finish_for_the_day(lab, variant, told):
    """The night follows once the station says that the day is over."""
    lab.wishes = Wishes(day_is_over=True)
