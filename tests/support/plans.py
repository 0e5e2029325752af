"""Small plans, as users would write them."""

import tomlkit

_PLAN = """
operator = "Tester"
[device]
name = "Small phone"
length_mm = {}
width_mm = {}
[declarations]
makers_parts = true
highest_power = true
continuous_signal = true
all_states_listed = true
[[bands]]
name = "Narrow"
low_mhz = 833
high_mhz = 838
modes = [{{ name = "CW", power_dbm = 25 }}]
"""


def worn(*faces):
    """With a gap, since a field in contact is so sharp that its zoom scan is refined."""
    return [{"name": "body", "kind": "body", "gap_mm": 10, "faces": list(faces), "justification": "A clip holds it."}]


# One small measurement, where the head takes four larger ones.
SMALL = _PLAN.format(30, 30) + tomlkit.dumps({"exposures": worn("back")})
TWO_FACES = _PLAN.format(30, 30) + tomlkit.dumps({"exposures": worn("front", "back")})
AT_THE_HEAD = _PLAN.format(90, 40)


def write_plan(folder, more="", plan=SMALL):
    path = folder / "plan.toml"
    path.write_text(plan + more, encoding="utf-8")
    return path
