import pytest

from compliance.facts.job import Condition, Signal
from compliance.schedule.jobs import single_job
from instruments.operator import Arrange, Transmit
from instruments.prompt_facts import channel_of

LTE = Signal(band="B1", mode="LTE", frequency_mhz=1950, system="lte", band_number=1, transmit_antenna="2")


def job(side="flat", position="back", gap_mm=10, signal=LTE, **held):
    condition = Condition(side=side, position=position, **{"exposure": "body" if side == "flat" else "head", **held})
    changes = {"section": side, "condition": condition, "gap_mm": gap_mm * (side == "flat"), "signal": signal}
    return single_job(1950, "left", "cheek").model_copy(update=changes)


AGAIN = "Then put it in the same position as before."


@pytest.mark.parametrize(
    ("before", "wanted", "steps"),
    [
        (job(antenna="extended"), job(antenna="retracted"), ["Retract the antenna.", AGAIN]),
        (job(state="open"), job(state="Closed"), ["Close the handset.", AGAIN]),
        (job(), job(state="in its case"), ["Put the handset in this state: in its case.", AGAIN]),
        (job(), job(gap_mm=5), ["Leave a gap of 5 mm to the shell, and take the spacer out."]),
        (
            job(),
            job(gap_mm=0, exposure="limb"),
            ["Raise it until it touches the shell.", "Put it in its power state for: Limb."],
        ),
        (
            job("left", "cheek"),
            job("left", "tilt"),
            ["Tilt it 15° away from the cheek, keeping the earpiece in place."],
        ),
        (job(), job(), ["Nothing has to move. Check that it is all still as shown."]),
    ],
)
def test_a_prompt_asks_only_for_what_must_change(before, wanted, steps):
    assert Arrange(wanted, before).steps == steps


def test_the_first_prompt_asks_for_everything_and_a_return_to_the_head_for_its_power_state():
    steps = " ".join(Arrange(job("right", "tilt", state="open", antenna="extended")).steps)
    assert all(words in steps for words in ("Open the", "Extend the", "right ear", "cheek", "15°", "only: Ant 2"))
    plain = Signal(frequency_mhz=900)
    back_at_the_head = Arrange(job("left", "cheek", signal=plain), job(signal=plain))
    assert back_at_the_head.steps[-1] == "Put it in its power state for: Head."


def test_the_facts_name_the_signal_and_the_gap_and_mark_what_is_new():
    before = job(position="front", signal=LTE.model_copy(update={"frequency_mhz": 1925}))
    facts = Arrange(job(), before).facts
    assert [fact.value for fact in facts] == ["B1", "18300 · 1950 MHz", "LTE", "Ant 2", "Body", "Back face", "10 mm"]
    assert [fact.name for fact in facts if fact.changed] == ["Channel", "Position"]
    assert [fact.name for fact in Transmit(job(), before).facts if fact.changed] == ["Channel"]


@pytest.mark.parametrize(
    ("band", "frequency_mhz", "channel"),
    [("Wi-Fi", 2437, 6), ("WLAN", 2484, 14), ("Wi-Fi 5", 5180, 36), ("Wi-Fi", 2441.5, None), ("Bluetooth", 2437, None)],
)
def test_a_channel_number_is_given_only_where_it_is_certain(band, frequency_mhz, channel):
    assert channel_of(Signal(band=band, frequency_mhz=frequency_mhz)) == channel
