import pytest

from compliance.rules.duty import unstated_duties
from tests.support.paper import band, plan_of


@pytest.mark.parametrize(
    ("name", "centre_mhz", "number", "mode", "slotted"),
    [
        ("n78", 3700, 78, {"name": "NR"}, True),
        ("X", 3700, None, {"name": "M"}, True),
        ("X", 2600, None, {"name": "M", "system": "lte"}, True),
        ("X", 2350, None, {"name": "5G"}, True),
        ("Ｂ４１", 2510, None, {"name": "M"}, True),
        ("X", 1890, None, {"name": "DECT"}, True),
        ("X", 900, None, {"name": "GPRS 2 slots"}, True),
        ("B1", 1950, 1, {"name": "LTE", "system": "lte"}, False),
        ("B7", 2535, 7, {"name": "LTE", "system": "lte"}, False),
        ("B2", 1882, 2, {"name": "LTE", "system": "lte"}, False),
        ("n28", 725, None, {"name": "NR"}, False),
        ("Wi-Fi 2.4", 2440, None, {"name": "802.11n 40"}, False),
        ("W56", 5600, None, {"name": "802.11a"}, False),
        ("Wi-Fi 5G", 5600, None, {"name": "802.11a"}, False),
    ],
)
def test_a_time_division_mode_must_state_its_duty_factor(name, centre_mhz, number, mode, slotted):
    def unstated(**more):
        return unstated_duties(
            plan_of(bands=[band(name, centre_mhz - 5, centre_mhz + 5, number=number, modes=[mode | more])])
        )

    assert (bool(unstated()), unstated(duty_factor=1)) == (slotted, [])


def test_a_released_plan_wrote_a_duty_factor_of_one_without_being_told():
    plan = plan_of(format=1, bands=[band("n78", 3690, 3710, modes=[{"name": "NR", "duty_factor": 1.0}])])
    assert (plan.format, len(unstated_duties(plan))) == (2, 1)
