"""Mistakes in a plan's exposures, antennas and powers. Each would let a device that is over its limit pass."""

from tests.stories.incidents.in_files import in_files
from tests.stories.incidents.kinds import mistake, pick
from tests.stories.wearables import FACES, KINDS

_WEARABLES = tuple(KINDS)


def _in_plan(lab, name, told, slip):
    return in_files(lab, name, told, lambda bench, plan: slip(plan))


def _deciding_mode(plan):
    return plan["bands"][-1]["modes"][-1]


@mistake(only=_WEARABLES, group="exposure")
def gap(lab, variant, told):
    return _in_plan(lab, "gap", told, lambda plan: plan["exposures"][0].update(gap_mm=pick(variant, 15, 15, 5)))


@mistake(from_start=True, only=("body", "antennas"), group="exposure")
def body_taken_for_a_limb(lab, variant, told):
    return _in_plan(lab, "kind", told, lambda plan: plan["exposures"][0].update(kind="limb", gap_mm=0))


@mistake(harmless=True, from_start=True, only=_WEARABLES, group="exposure")
def face_left_out(lab, variant, told):
    others = [face for face in FACES if face != lab.truth.handset.hot_place[1]]
    return _in_plan(lab, "faces", told, lambda plan: [each.update(faces=others) for each in plan["exposures"]])


@mistake(harmless=True, from_start=True, only=("limb",), group="exposure")
def exposure_added_later(lab, variant, told):
    return _in_plan(lab, "exposure", told, lambda plan: (plan["exposures"].pop(), plan["bands"][0]["modes"].pop()))


@mistake(harmless=True, only=_WEARABLES, group="exposure")
def exposure_misnamed(lab, variant, told):
    def misname(plan):
        plan["exposures"][0]["name"] = "bdoy"
        for mode in (mode for band in plan["bands"] for mode in band["modes"] if mode["exposures"] == ["body"]):
            mode["exposures"] = ["bdoy"]

    return _in_plan(lab, "exposure", told, misname)


@mistake(harmless=True, only=_WEARABLES)
def powers(lab, variant, told):
    slip = pick(variant, {"tune_up_dbm": 23}, {"conducted_dbm": 23.8}, {"tune_up_dbm": 26}, {"tune_up_dbm": None})
    return _in_plan(lab, "powers", told, lambda plan: _deciding_mode(plan).update(slip))


@mistake(only=_WEARABLES)
def thickness(lab, variant, told):
    return _in_plan(lab, "thickness", told, lambda plan: plan["device"].update(thickness_mm=1.4))


@mistake(harmless=True, from_start=True, only=("antennas",))
def wrong_antenna_in_a_group(lab, variant, told):
    return _in_plan(lab, "group", told, lambda plan: plan["together"][0].update(transmit_antennas=["2", "3"]))
