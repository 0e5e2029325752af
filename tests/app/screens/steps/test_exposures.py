"""Body and limbs, antennas and scaling, in the window."""

import pytest
from PySide6.QtWidgets import QLabel

from app.bench.bench_file import remembered_bench_file
from app.files.settings import write_settings
from app.session.plans import read_plan
from compliance.facts.bands import Mode
from compliance.facts.plan import Device, Group, Plan, PlannedExposure
from compliance.facts.simulated_lab import SimulatedLab
from tests.app.screens.steps.test_wizard import COARSE_GRID, to_the_verdict
from tests.support.clicking import click, confirm_revision, hold_until_stopped, press_next_until, settle, wait
from tests.support.paper import band, plan_of


def enter(editor, row, key, text):
    column = [each.key for each in editor.model.fields].index(key)
    editor.model.setData(editor.model.index(row, column), text)


def plan_with_every_key(folder):
    mode = {
        "name": "Slots", "system": "gsm", "duty_factor": 0.25, "frame_ms": 120, "power_dbm": 21,
        "transmit_antenna": "2", "exposures": ["clip"], "conducted_dbm": 21.5, "tune_up_dbm": 22.5,
        "channel_powers": [{"frequency_mhz": 1950, "conducted_dbm": 21.2}], "highest_duty_factor": 0.5,
    }  # fmt: skip
    device = {
        "name": "All", "maker": "M", "serial": "1", "battery": "B", "accessories": "A", "length_mm": 90,
        "width_mm": 50, "thickness_mm": 7, "retractable_antenna": True, "states": ["open", "shut"],
        "description": "D", "hardware_version": "H", "software_version": "S",
    }  # fmt: skip
    field = {"file": str(folder / "f.csv"), "band": "B1", "mode": "Slots", "frequency_mhz": 1950, "position": "back"}
    group = {"bands": ["B1", "B2"], "method": "area", "transmit_antennas": ["2"], "exposures": ["clip"]}
    channels = {"number": 1, "channel_width_mhz": 5, "channel_spacing_mhz": 0.2, "channels_mhz": [1925, 1950, 1975]}
    return plan_of(
        edition="original",
        strategy="screen",
        report={"number": "R", "applicant": "A", "applicant_address": "B", "received_on": "2026-04-01", "remarks": "C"},
        device=device,
        exposures=[{"name": "clip", "kind": "body", "gap_mm": 5, "faces": ["back", "top"], "justification": "a clip"}],
        bands=[band(modes=[mode], liquid="Other", **channels), band("B2")],
        together=[group],
        omissions=[{"state": "shut", "bounded_by": "open", "justification": "further away"}],
        simulation={
            "room": {"temperature_c": 21, "liquid_depth_mm": 140, "depth_effect_percent": 1, "bubble_free": True},
            "liquids": [{"name": "Other", "permittivity_percent": 2, "conductivity_percent": 3, "change_percent": 1}],
            "fields": [field],
            "handset": "physical",
        },
    )


def test_no_key_of_a_plan_is_lost_by_opening_and_saving_it(qtbot, open_window, tmp_path, monkeypatch):
    plan = plan_with_every_key(tmp_path)
    given = {
        Plan: plan, Device: plan.device, PlannedExposure: plan.exposures[0], Mode: plan.bands[0].modes[0],
        Group: plan.together[0], SimulatedLab: plan.simulation,
    }  # fmt: skip
    assert all(each.model_fields_set | {"format"} >= set(kind.model_fields) for kind, each in given.items())
    write_settings(tmp_path / "in.toml", plan)
    monkeypatch.setattr("app.screens.steps.setup.page.file_to_open", lambda *_: tmp_path / "in.toml")
    monkeypatch.setattr("app.screens.steps.setup.plan_saving.file_to_save", lambda *_: tmp_path / "out.toml")
    window = open_window()
    window.go_to("setup")
    page = window.page
    page._load()
    for tabs in (page.bands.parts, page.tabs):
        for place in range(3):
            tabs.setCurrentIndex(place)
    enter(page.bands.powers, 0, "tune_up_dbm", "22.5")
    page._save()
    assert read_plan(tmp_path / "out.toml") == plan
    enter(page.bands.channels, 0, "conducted_dbm", "200")
    assert "B1, row 1, Channel powers, row 1, Conducted (dBm): it must be at most 45" in page.note.text()


def test_a_refusal_names_its_place_and_no_session_is_made(qtbot, open_window):
    window = open_window()
    click(qtbot, window.page.examples["body"])
    page = window.page
    page.tabs.setCurrentWidget(page.exposures)
    table = page.exposures.exposures
    for key, wrong, right, said in (
        ("gap_mm", "26", "5", "Exposures, row 1, Gap (mm): it must be at most 25"),
        ("kind", "Limb", "Body", "Exposures, row 1, Gap (mm): a head or a limb is tested in contact"),
    ):
        enter(table, 0, key, wrong)
        assert said in page.note.text()
        enter(table, 0, key, right)
    page.exposures.faces["top"].click()
    assert "Why faces are left out: it is needed to leave faces out: top" in page.note.text()
    page.exposures.faces["top"].click()
    table.add_row({"name": "ear", "kind": "head"})
    assert "“ear” needs a head phantom" in page.note.text()
    page.tabs.setCurrentWidget(page.measurements)
    click(qtbot, page.primary, "Correct the entry")
    assert page.tabs.currentWidget() is page.exposures
    assert window.models.session.journal is None


def test_a_flat_only_bench_is_asked_for_no_head(qtbot, open_window):
    window = open_window({"shell": {"flat_only": True}})
    for key in ("setup", "bench", "single"):
        window.go_to(key)
        tabs = getattr(window.page, "tabs", None)
        for place in range(tabs.count() if tabs else 0):
            tabs.setCurrentIndex(place)
            said = " ".join(each.text() for each in window.page.findChildren(QLabel) if each.isVisible())
            assert not any(word in said for word in (" ear", "SAM", "built-in head"))
        if key == "setup":
            assert window.page.equipment.forms[0].editors["shell.declared_sam"].isHidden()
        if key == "bench":
            assert [item.title for item in window.page.alignment.remaining.items] == ["Alignment: Flat phantom"]
    assert [window.page.place.itemText(place) for place in range(window.page.place.count())] == ["Flat phantom"]


@pytest.mark.long
def test_the_body_example_is_stopped_resumed_judged_corrected_and_replayed(qtbot, open_window):
    window = open_window()
    models, own = window.models, window.models.bench.current
    click(qtbot, window.page.examples["body"])
    plan = models.drafts.plan
    plan["bands"] = [plan["bands"][1] | {"low_mhz": 1947, "high_mhz": 1953}]
    plan["exposures"][0] |= {"faces": ["front"], "justification": "short"}
    plan["together"] = []
    models.drafts.bench["practice"]["grids"] = [COARSE_GRID]
    window.go_to("setup")
    hold_until_stopped(models, 30)
    press_next_until(qtbot, window, lambda: window.key == "scan")
    click(qtbot, window.page.primary, "Start")
    wait(qtbot, lambda: (frame := models.feed.frame) and frame.measurement.job.condition and frame.points >= 29)
    models.run.stop()
    settle(qtbot, window)
    path = models.session.path
    models.session.close()
    assert models.bench.current == own
    models.wizard.continue_test(path)
    to_the_verdict(qtbot, window)
    view = window.page.view
    assert view.verdict.message.text().startswith("✓ Complies")
    assert [(row[0], row[3]) for row in view.exposures.rows] == [("Body, 5 mm", "2 W/kg"), ("Wrist, 0 mm", "4 W/kg")]
    # 21 dBm is allowed, and 20.1 dBm was sent.
    assert [each.text() for each in view.links[2][:2]] == ["Scaling", "× 1.230"]

    window.go_to("setup")
    enter(window.page.bands.powers, 0, "tune_up_dbm", "21.1")
    click(qtbot, window.page.primary, "Review what differs…")
    confirm_revision(qtbot, window)
    window.go_to("result")
    assert view.links[2][1].text() == "× 1.259"
    wrist = models.session.assessment.results[1].worst_case
    models.session.close()
    assert (models.bench.current, remembered_bench_file().exists()) == (own, False)

    window.open_path(path)
    wait(qtbot, lambda: window.key == "review")
    window.page.tabs.setCurrentIndex(1)
    tab = window.page.tab
    tab.filters.exposure.setCurrentText("Wrist")
    tab.filters.changed.emit()
    settle(qtbot, window)
    shown = tab.player.view
    wait(qtbot, lambda: "Wrist" in shown.title.text())
    assert "limit 4 W/kg" in shown._detail.text()
    assert float(shown.value.text().split()[-2]) == pytest.approx(wrist.unscaled_10g * 10**0.1, abs=0.002)
    tab.player.seek(tab.player.at_s / 3)
    wait(qtbot, lambda: not shown.picture.finished)


def test_changing_an_examples_bench_leaves_the_laboratorys_own_alone(qtbot, open_window):
    # The real readout is never connected.
    window = open_window({"readout": {"driver": "34970a", "address": "unused"}})
    models, own = window.models, window.models.bench.current
    click(qtbot, window.page.examples["body"])
    models.drafts.bench["laboratory"] = "Tried out"
    models.session.change_setup(models.drafts.valid_bench())
    assert models.bench.current.laboratory == "Tried out"
    assert models.bench.current.readout.driver == "simulated"
    models.bench.give_back()
    assert ("declarations" in models.drafts.plan, models.drafts.room) == (False, {})
    assert (models.bench.current, remembered_bench_file().exists()) == (own, False)
