import pytest

from app.files.settings import write_toml
from app.session.beginnings import Beginning, from_example, from_file
from compliance.basics.errors import InputError

MODE = {"name": "LTE", "tune_up_dbm": 24, "conducted_dbm": 23.1}
CHANNEL = {"frequency_mhz": 835, "conducted_dbm": 22.9}
EARLIER = {
    "operator": "First shift",
    "report": {"number": "R-1", "applicant": "Maker", "received_on": "2026-04-01", "remarks": "dented"},
    "device": {"name": "X", "serial": "7", "software_version": "2", "length_mm": 140, "states": ["open", "shut"]},
    "declarations": {"makers_parts": True},
    "omissions": [{"state": "shut", "bounded_by": "open", "justification": "measured lower"}],
    "bands": [{"name": "B", "low_mhz": 830, "high_mhz": 840, "modes": [MODE | {"channel_powers": [CHANNEL]}]}],
}


@pytest.mark.parametrize("simulated", [True, False])
def test_an_earlier_test_hands_on_its_device_and_bands_but_nothing_of_its_sample(simulated):
    mode = {"name": "LTE", "tune_up_dbm": 24, "channel_powers": [{"frequency_mhz": 835}]}
    assert Beginning("test", EARLIER).plan(simulated, flat_only=False) == {
        "report": {"applicant": "Maker"},
        "device": {"name": "X", "length_mm": 140, "states": ["open", "shut"]},
        "bands": [{"name": "B", "low_mhz": 830, "high_mhz": 840, "modes": [mode]}],
    }


def test_the_same_sample_keeps_its_serial_number_and_powers_but_not_the_reports_number():
    plan = Beginning("test", EARLIER, same_sample=True).plan(simulated=False, flat_only=False)
    assert plan == {"report": {"applicant": "Maker"}, "device": EARLIER["device"], "bands": EARLIER["bands"]}


def test_an_example_gives_a_real_bench_no_invented_fact():
    plan = from_example("body").plan(simulated=False, flat_only=True)
    assert plan["device"] == {"retractable_antenna": False, "states": ["normal"]}
    assert not plan.keys() & {"operator", "declarations", "report", "simulation"}
    assert [band["modes"][0].get("conducted_dbm") for band in plan["bands"]] == [None] * 3
    assert from_example("body").plan(simulated=True, flat_only=True)["device"]["serial"] == "EX-0004"


def test_a_file_is_taken_unfinished_unless_no_form_could_mend_it(tmp_path):
    path = tmp_path / "plan.toml"
    write_toml(path, {"device": {"name": "Half", "length_mm": "long"}})
    assert from_file(path).content["device"] == {"name": "Half", "length_mm": "long", "states": ["normal"]}
    for content, cause in (
        ({"operator": "T", "device": {"name": "X"}, "bands": 5}, "square brackets"),
        ({"device": {"nmae": "X"}}, "the nearest is “name”"),
        ({"laboratory": "A bench file"}, "no such key"),
        ({"edition": "amended"}, "operator: it is missing"),
    ):
        write_toml(path, content)
        with pytest.raises(InputError, match=cause):
            from_file(path)
