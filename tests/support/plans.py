"""Small plans, as users would write them."""

SMALL = """
operator = "Tester"
[device]
name = "Small phone"
length_mm = 90
width_mm = 40
[declarations]
makers_parts = true
highest_power = true
continuous_signal = true
all_states_listed = true
[[bands]]
name = "Narrow"
low_mhz = 833
high_mhz = 838
modes = [{ name = "CW", power_dbm = 25 }]
"""


def write_plan(folder, more=""):
    path = folder / "plan.toml"
    path.write_text(SMALL + more, encoding="utf-8")
    return path
