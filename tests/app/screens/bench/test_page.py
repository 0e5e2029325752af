import numpy as np
import pytest
import trimesh

from app.bench.bench_file import load_bench
from app.screens.steps.liquid.analyser_dialog import AnalyserDialog
from app.session.plans import read_plan
from resources import resource_path
from tests.support.clicking import answer, click, open_dialog, press_next_until, scan_held_at, settle, type_into, wait
from tests.support.plans import write_plan


def bench_page(window, tab=None):
    window.go_to("bench")
    if tab:
        window.page.tabs.setCurrentWidget(getattr(window.page, tab))
    return window.page


def test_connections_are_tested_and_a_real_readout_inherits_no_invented_facts(qtbot, open_window):
    window = open_window()
    page = bench_page(window, "instruments")
    click(qtbot, page.instruments.test)
    settle(qtbot, window)
    readout = page.instruments.rows["readout"]
    assert readout.status.text().startswith("✓ HEWLETT-PACKARD,34970A")
    readout.driver.setCurrentIndex(1)
    readout.driver.activated.emit(1)
    click(qtbot, page.instruments.test)
    assert page.note.text() == "✕ Readout, Address: this driver needs an address."
    assert window.focusWidget() is readout.address
    readout.address.setEditText("no such address")
    click(qtbot, page.instruments.test)
    settle(qtbot, window)
    assert readout.status.text().startswith("✕ It cannot be opened")
    assert load_bench(window.models.bench.file).probe is None
    page.tabs.setCurrentWidget(page.overview)
    assert [(item.title, item.state) for item in page.checklist.items[:2]] == [
        ("Connections", "failed"),
        ("Probe calibration", "open"),
    ]
    click(qtbot, page.checklist.buttons["holder.permittivity"])
    assert window.focusWidget() is page.equipment.forms[0].editors["holder.permittivity"]
    page.settings.forms[0].editors["positioner.travel_high_mm"].textEdited.emit("-1, -800, -1")
    assert page.note.text().startswith("✕ Settings ▸ Travel to (mm): the travel must run upwards, but Y")
    click(qtbot, page.discard)
    # Another rim, so that the simulator's points no longer look like its own.
    page.shell.forms[-1].editors["shell.rim_mm"].textEdited.emit("150")
    positioner = page.instruments.rows["positioner"].driver
    positioner.setCurrentIndex(1)
    positioner.activated.emit(1)
    assert len(window.models.drafts.untaught) == len(window.models.drafts.points) == 9


def test_a_point_is_taught_by_jogging_and_the_surface_is_verified_by_touch(qtbot, open_window):
    window = open_window({"simulation": {"shell_error_mm": -0.7}})
    page = bench_page(window, "alignment")
    tab, models = page.alignment, window.models
    assert not tab.pad.jogs["X−"].isEnabled()
    click(qtbot, tab.pad.home)
    settle(qtbot, window)
    click(qtbot, tab.pad.jogs["X−"])
    settle(qtbot, window)
    assert tab.pad.position.text() == "X -2.00  Y -1.00  Z -1.00"
    click(qtbot, tab.teach)
    assert "top of its travel" in open_dialog(window).explanation.text()
    open_dialog(window).reject()
    tab.pad.step.setCurrentIndex(tab.pad.step.findData(50))
    click(qtbot, tab.pad.jogs["X+"])
    settle(qtbot, window)
    assert (page.note.text()[0], window.alert.isVisible()) == ("✕", False)
    tab.pad.unguarded.setChecked(True)
    assert (tab.pad.step.currentData(), tab.pad.step.findData(50)) == (10, -1)
    window.go_to("start")
    window.go_to("bench")
    assert not tab.pad.unguarded.isChecked()
    wait(qtbot, lambda: tab.machine.view.picture.tip and tab.machine.view.picture.tip.tip_mm[0] == -2)
    tab.pictures.setCurrentIndex(1)
    click(qtbot, tab.surface.touch)
    answer(qtbot, window)
    settle(qtbot, window)
    shown = tab.surface.map
    assert shown.picture.higher_mm == pytest.approx(0.7, abs=0.05)
    assert (shown.remark.text()[:10], shown.remark.text()[-13:]) == ("✓ Found +0", "within ±3 mm.")
    click(qtbot, tab.teach)
    assert "Point 1 is taught already" in answer(qtbot, window).explanation.text()
    assert models.drafts.bench["shell"]["alignment"][0]["machine_mm"] == pytest.approx(
        models.bench.rig.station.positioner.pose.tip_mm, abs=1e-3
    )
    assert [item.state for item in tab.remaining.items] == ["failed", "done", "done"]
    settle(qtbot, window)
    assert shown.remark.text().endswith("The alignment has changed since.")
    click(qtbot, tab.points.add_button)
    qtbot.keyClicks(window.focusWidget(), "10 20 30")
    taught, waiting = page.unsaved("program")
    assert (taught.what, waiting.save) == ("The changes to the bench, with 1 point newly taught", None)
    taught.save()
    assert load_bench(models.bench.file).shell.alignment[0].machine_mm == tuple(models.drafts.points[0]["machine_mm"])
    assert (models.drafts.untaught, len(page.unsaved("test"))) == ([{"section": "left", "shell_mm": [10, 20, 30]}], 1)
    click(qtbot, tab.points.remove)
    assert page.unsaved("program") == []
    click(qtbot, tab.points.restore)
    assert len(models.drafts.untaught) == 1


def test_a_contact_sensor_is_stored_only_when_stated_and_touching_needs_one(qtbot, open_window):
    window = open_window()
    page = bench_page(window, "alignment")
    sensor, surface = page.settings.forms[0].editors["positioner.contact_sensor"], page.alignment.surface
    page.alignment.pictures.setCurrentIndex(1)
    assert (sensor.currentText(), surface.touch.isEnabled()) == ("Not stated", True)
    for text, stored in (("Not fitted", False), ("Not stated", None)):
        sensor.activated.emit(sensor.findText(text))
        assert (surface.touch.isEnabled(), surface.no_sensor.isVisible()) == (stored is None, stored is False)
        click(qtbot, page.primary, "Save the bench")
        assert load_bench(window.models.bench.file).positioner.contact_sensor is stored


def test_a_certificate_and_a_mesh_are_loaded(qtbot, open_window, tmp_path, monkeypatch):
    window = open_window()
    trimesh.creation.icosphere(4).apply_scale([80, 120, 125]).export(tmp_path / "head.obj")
    monkeypatch.setattr("app.screens.bench.settings_tabs.file_to_open", lambda *_: resource_path("examples/probe.toml"))
    monkeypatch.setattr("app.screens.bench.shell_tab.file_to_open", lambda *_: tmp_path / "head.obj")
    page = bench_page(window, "shell")
    page.probe.load()
    click(qtbot, page.shell.load)
    click(qtbot, open_dialog(window).confirm)
    settle(qtbot, window)
    assert "Left ear point, LE (mm): it is missing" in page.note.text()
    for key, text in (("left_ear_mm", "80, 0, 0"), ("right_ear_mm", "-80, 0, 0"), ("mouth_mm", "0, -60, 100")):
        type_into(qtbot, page.shell.forms[0].editors[f"shell.mesh.{key}"], text)
    click(qtbot, page.primary, "Save the bench")
    settle(qtbot, window)
    assert np.ptp(page.shell.view.picture.shell[0], axis=0) == pytest.approx([243, 248], abs=5)
    saved = load_bench(window.models.bench.file)
    assert (saved.probe.model, saved.shell.mesh.left_ear_mm) == ("Example probe", (80, 0, 0))


def test_the_analyser_is_calibrated_checked_and_measures_the_liquid(qtbot, open_window, tmp_path):
    window = open_window()
    models = window.models
    models.drafts.start_afresh(read_plan(write_plan(tmp_path)))
    window.go_to("setup")
    press_next_until(qtbot, window, lambda: window.key == "liquid")
    click(qtbot, window.page.analyse)
    dialog = window.findChild(AnalyserDialog)
    for _ in range(5):
        click(qtbot, dialog.measure)
        settle(qtbot, window)
    click(qtbot, window.page.primary, "Record the check")
    settle(qtbot, window)
    liquids = models.session.assessment.evidence.liquids
    assert "methanol" in liquids.checks[0].record.source
    assert liquids.checks[0].record.radii_mm == models.bench.current.analyser.radii_mm
    assert [float(d) for d in liquids.verdict(liquids.checks[0], 835).deviations_percent] == pytest.approx(
        [0.8, -1.2], abs=0.3
    )


def test_a_limit_switch_pauses_the_scan_and_it_goes_on_after_reconnecting(qtbot, open_window):
    window = open_window()
    models = window.models
    with scan_held_at(qtbot, window, point=20):
        models.bench.assembly.simulation.devices["positioner"].trip_limit()
    wait(qtbot, lambda: window.page.live.prompt_steps.text().startswith("Positioner: A limit switch was hit."))
    click(qtbot, window.page.primary, "Reconnect")
    settle(qtbot, window)
    assert [measurement.result is not None for measurement in models.session.history.measurements.values()] == [True]
