"""Every fact that a lab enters says what rests on it, and the table is true."""

from typing import get_args

import pytest
from pydantic import BaseModel

from compliance.facts import records
from compliance.facts.bench import Bench
from compliance.facts.plan import Plan
from compliance.history.dependence import BENCH_FACTS, ENTRY_FACTS, FACTS, PLAN_FACTS, fact_name
from compliance.history.differences import difference_text, differences
from tests.support.paper import PaperTest, band, bench_of, plan_of


def models_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from models_in(argument)


def fields_of(model, prefix=""):
    """Down to the leaves, or to a table that has a row as a whole."""
    for name, field in model.model_fields.items():
        inner = next(models_in(field.annotation), None)
        if inner is None or prefix + name in FACTS:
            yield prefix + name
        else:
            yield from fields_of(inner, f"{prefix}{name}.")


@pytest.mark.parametrize(("model", "table"), [(Bench, BENCH_FACTS), (Plan, PLAN_FACTS)])
def test_every_field_says_what_depends_on_it(model, table):
    assert set(fields_of(model)) == set(table), "Give each field its row in compliance/history/dependence.py."


def test_so_does_every_field_of_an_entry():
    kinds = {"room": records.RoomRecorded, "liquid": records.LiquidChecked, "power": records.ForwardPowerRead}
    fields = {path for kind, model in kinds.items() for path in fields_of(model, f"{kind}.")}
    by_the_station = {path for path in fields if path.endswith((".kind", ".by", ".measurement", ".radii_mm"))}
    by_the_station.add("room.liquid")
    assert fields - by_the_station == set(ENTRY_FACTS) - {"surface"}


def test_no_name_shows_a_raw_key():
    assert [name for name in map(fact_name, FACTS) if "_" in name or not name] == []


def test_differences_name_the_entry_of_a_list_and_ignore_its_order():
    old = plan_of(bands=[band("a"), band("b", 880, 915)])
    new = plan_of(bands=[band("b", 880, 915, modes=[{"name": "LTE", "power_dbm": 24}]), band("a"), band("c")])
    assert [difference_text(each) for each in differences(old, new)] == ["Mode b LTE: dBm: 23 → 24", "Band c added"]


def corrected_mode(**changes):
    return {"plan": plan_of(bands=[band(modes=[{"name": "LTE", **changes}])])}


STEERING = {
    "positioner.pivot_mm": {"bench": bench_of(positioner={"pivot_mm": 243})},
    "readout.diode_channels": {"bench": bench_of(readout={"diode_channels": (102, 101, 103)})},
    "readout.temperature_channel": {"bench": bench_of(readout={"temperature_channel": 105})},
    "readout.temperature_sensor": {"bench": bench_of(readout={"temperature_sensor": "TC,K"})},
    "readout.high_impedance": {"bench": bench_of(readout={"high_impedance": False})},
    "probe.sensor_offset_mm": {"bench": bench_of(probe={"sensor_offset_mm": 1.5})},
    "dipoles.spacing_mm": {
        "bench": bench_of(dipoles=[d.model_dump() | {"spacing_mm": 15} for d in bench_of().dipoles])
    },
    "device.length_mm": {"plan": plan_of(device={"length_mm": 170})},
    "device.width_mm": {"plan": plan_of(device={"width_mm": 80})},
    "device.retractable_antenna": {"plan": plan_of(device={"retractable_antenna": True})},
    "bands.number": {"plan": plan_of(bands=[band(number=1)])},
    "bands.low_mhz": {"plan": plan_of(bands=[band(low=1960)])},
    "bands.high_mhz": {"plan": plan_of(bands=[band(high=1940)])},
    "bands.channel_width_mhz": {"plan": plan_of(bands=[band(channel_width_mhz=10)])},
    "bands.channel_spacing_mhz": {"plan": plan_of(bands=[band(channel_spacing_mhz=7)])},
    "bands.channels_mhz": {"plan": plan_of(bands=[band(channels_mhz=[1925, 1955, 1975])])},
    "bands.modes.system": corrected_mode(system="wcdma"),
    "bands.modes.duty_factor": corrected_mode(duty_factor=0.25),
    "bands.modes.frame_ms": corrected_mode(frame_ms=10),
    "bands.modes.power_dbm": corrected_mode(power_dbm=24),
}


def test_every_fact_that_steers_is_tried():
    elsewhere = ("shell.", "surface", "analyser.radii_mm", "readout.mains_hz", "dipoles.frequency_mhz")
    elsewhere += ("exposures.gap_mm", "device.thickness_mm")
    steering = {path for path, fact in FACTS.items() if fact.role == "steering" and not path.startswith(elsewhere)}
    assert steering == set(STEERING)


@pytest.mark.parametrize("fact", STEERING)
def test_correcting_what_steered_the_bench_costs_the_verdict_until_it_is_measured_again(fact):
    test = PaperTest(with_shells=True)
    assert test.run().verdict == "complies"
    assert test.revise(**STEERING[fact]).after.verdict == "incomplete"
    assert test.run().verdict == "complies"
