import pytest

from app.screens.models.drafts import Drafts
from app.screens.steps.base.step_page import STAGES
from app.session.plans import example_plan, read_plan
from compliance.facts import records
from compliance.facts.plan import PlannedExposure
from compliance.rules.channels import channels_of
from compliance.schedule.steps import CheckLiquid, Resolve
from instruments.simulated.fields import handset_field
from instruments.simulated.handset import Handset
from tests.support.clicking import (
    answer,
    click,
    hold_until_stopped,
    press_next_until,
    settle,
    type_into,
    wait,
    wait_for_prompt,
)
from tests.support.plans import TWO_FACES, worn, write_plan

COARSE_GRID = {
    "up_to_mhz": 6000,
    "area_step_mm": 24,
    "zoom_step_mm": 10,
    "depth_step_mm": 7.5,
    "first_graded_step_mm": 4,
    "zoom_edge_mm": 30,
    "first_layer_mm": 5,
    "probe_angle_deg": 30,
}


@pytest.fixture
def open_window(open_window):
    """These tests are about the way through the pages, for which few points do."""
    return lambda: open_window({"practice": {"grids": [COARSE_GRID]}})


def narrowed(band):
    """To its centre, so that it needs no further frequencies."""
    centre_mhz = round((band.low_mhz + band.high_mhz) / 2)
    edges = {"low_mhz": centre_mhz - 2, "high_mhz": centre_mhz + 2}
    return type(band)(name=band.name, liquid=band.liquid, modes=band.modes, **edges)


def cut_down(plan, bands, **changes):
    device = plan.device.model_copy(update={"length_mm": 100, "width_mm": 44})
    return plan.model_copy(update={"device": device, "bands": tuple(bands), **changes})


def begin(qtbot, window, plan=None):
    click(qtbot, window.page.new)
    if plan is not None:
        window.models.drafts.start_afresh(plan)
        window.go_to("setup")
    return window.models


def to_the_verdict(qtbot, window):
    return press_next_until(qtbot, window, lambda: window.key == "result" and window.models.session.step is None)


@pytest.fixture
def small(tmp_path):
    return read_plan(write_plan(tmp_path))


@pytest.fixture
def two_faces(tmp_path):
    return read_plan(write_plan(tmp_path, plan=TWO_FACES))


@pytest.mark.long
def test_next_alone_leads_from_the_first_page_to_the_verdict(qtbot, open_window):
    window = open_window()
    while window.build_ahead():
        pass
    plan = example_plan()
    low, _, wide, _ = plan.bands
    together = plan.together[0].model_copy(update={"bands": (low.name, wide.name)})
    models = begin(qtbot, window, cut_down(plan, (narrowed(low), wide), together=(together,)))
    assert set(to_the_verdict(qtbot, window)) == set(STAGES)
    view = window.page.view
    assert view.verdict.message.text().startswith("✓ Complies (simulated)")
    assert view.links[3][1].text() == f"{models.session.assessment.reported_sar_10g:.3f} W/kg"
    assert view.map.picture.image is not None
    assert sum(window.steps.item(place).text().startswith("✓") for place in range(window.steps.count())) == len(STAGES)
    assert models.session.journal.history.latest(records.VerdictIssued).verdict == "complies"
    window.go_to("sweep")
    wait(qtbot, lambda: window.page.plots.up_to_date)
    assert len(window.page.plots.plots["n79 NR"].series["Left cheek"]) == 5


@pytest.mark.long
def test_a_sum_over_the_limit_is_settled_by_a_volume_scan(qtbot, open_window, monkeypatch):
    def as_at_the_cheek(_, signal, job):
        field, share = handset_field(signal, None), 1 if job.condition.position == "front" else 0.5
        return lambda x, y, depth: share * field(x, y - 32, depth)

    monkeypatch.setattr(Handset, "__call__", as_at_the_cheek)
    window = open_window()
    plan = example_plan("two_hot_spots")
    exposures = (PlannedExposure(**worn("front", "back")[0]),)
    models = begin(qtbot, window, cut_down(plan, map(narrowed, plan.bands), exposures=exposures))
    press_next_until(qtbot, window, lambda: window.key == "multiband")
    page = window.page
    assert models.session.assessment.verdict == "exceeds"
    assert "Not settled yet: Body: Front face. The area method complies" in page.advice.message.text()
    assert (page.primary.text(), models.session.history.all(records.VerdictIssued)) == ("Settle by: Area", [])
    assert "2 volume scans" in page.note.text()
    assert (
        " + ".join(o.cell.name.split(" · ")[0] for o in page.view.selected.entries.values()) in page.view.remarks.text()
    )
    assert len([heat_map for heat_map in page.view.maps.maps if heat_map.isVisible()]) == 3
    click(qtbot, page.follow)
    settle(qtbot, window)
    assert models.session.assessment.verdict == "incomplete"
    to_the_verdict(qtbot, window)
    front = models.session.assessment.combinations[0]
    assert (models.session.assessment.verdict, front.method) == ("complies", "volume")
    assert front.sar_10g == pytest.approx(front.results["area"].sar_10g, rel=0.03)
    assert front.results["sum"].sar_10g > 2
    assert [each.record.verdict for each in models.session.journal.history.all(records.VerdictIssued)] == ["complies"]


def test_a_closed_test_is_offered_at_the_start_and_continues(qtbot, open_window, two_faces):
    first = open_window()
    models = begin(qtbot, first, two_faces)
    press_next_until(qtbot, first, lambda: first.key == "scan")
    hold_until_stopped(models, point=5, after_scans=1)
    click(qtbot, first.page.primary)
    wait(qtbot, lambda: models.session.assessment.singles and models.session.history.interrupted)
    kept = models.session.assessment.singles[0].result
    models.shut_down()
    second = open_window()
    click(qtbot, second.page.primary, "Continue")
    settle(qtbot, second)
    assert second.key == "scan"
    to_the_verdict(qtbot, second)
    assessment = second.models.session.assessment
    assert (assessment.verdict, assessment.singles[0].result, len(assessment.singles)) == ("complies", kept, 2)
    assert second.models.preferences.unfinished == ""


def test_a_cell_is_opened_and_measured_again_with_a_reason(qtbot, open_window, two_faces):
    window = open_window()
    models = begin(qtbot, window, two_faces)
    to_the_verdict(qtbot, window)
    window.go_to("scan")
    page = window.page
    page.matrix.select(0, 2)
    wait(qtbot, lambda: "Back face" in page.live.view.title.text())
    click(qtbot, page.again)
    assert "reason is needed" in answer(qtbot, window).complaint.text()
    answer(qtbot, window, reason="<b>holder slipped</b>")
    settle(qtbot, window)
    assert models.session.assessment.verdict == "incomplete"
    click(qtbot, page.primary, "Start")
    settle(qtbot, window)
    assert "Superseded" in page.detail.text()
    assert "<b>holder slipped</b>" in page.detail.text()
    assert models.session.step == CheckLiquid("Head liquid", "closing")


def test_bad_input_names_its_field_and_a_failed_check_can_be_passed_over(qtbot, open_window, small):
    window = open_window()
    models, page = begin(qtbot, window, small), window.page
    type_into(qtbot, page.device.forms[-1].editors["device.length_mm"], "long")
    assert (page.note.text(), page.primary.text()) == ("✕ Length (mm): it must be a number.", "Correct the entry")
    type_into(qtbot, page.device.forms[-1].editors["device.length_mm"], "９０")
    type_into(qtbot, page.room.forms[0].editors["temperature_c"], "26,5")
    press_next_until(qtbot, window, lambda: isinstance(models.session.step, Resolve))
    assert "Room temperature: 26.5 °C" in page.note.text()
    click(qtbot, page.primary, "Read the room again")
    assert (page.tabs.currentWidget(), page.primary.isEnabled()) == (page.room, True)
    click(qtbot, page.go_on)
    answer(qtbot, window, reason="engineering")
    to_the_verdict(qtbot, window)
    assert window.page.view.verdict.message.text() == "✕ Invalid (simulated) — failed: Room temperature"


def test_a_liquid_that_expires_during_a_prompt_is_checked_before_measuring(qtbot, open_window, small, monkeypatch):
    window = open_window()
    models = begin(qtbot, window, small)
    press_next_until(qtbot, window, lambda: window.key == "scan")
    models.simulator.set_unattended(False)
    click(qtbot, window.page.primary, "Start")
    wait_for_prompt(qtbot, window)
    assert window.page.live.drawing.job.condition.position == "back"
    models.bench.rig.station.clock.skip_to(models.bench.now_s() + 24 * 3600)
    models.simulator.set_unattended(True)
    click(qtbot, window.page.primary, "Done")
    settle(qtbot, window)
    assert (models.session.assessment.singles, "expired" in window.strip.liquid.text()) == ([], True)
    window.go_to("setup")
    with monkeypatch.context() as patch:
        patch.setattr(Drafts, "simulated", False)
        click(qtbot, window.page.primary, "Record the room")
    assert len(models.session.journal.history.all(records.RoomRecorded)) == 1
    assert "unchanged" in answer(qtbot, window).explanation.text()
    to_the_verdict(qtbot, window)
    assert models.session.assessment.verdict == "complies"


def test_a_liquid_table_that_misses_a_frequency_is_refused_and_stays_on_the_page(qtbot, open_window, small):
    window = open_window()
    models = begin(qtbot, window, small)
    press_next_until(qtbot, window, lambda: window.key == "liquid")
    window.page.take_rows([(835.0, 41.5, 0.9)], "kit.csv")
    click(qtbot, window.page.primary, "Record the check")
    assert "do not cover 835.5 MHz" in window.page.note.text()
    assert (len(window.page.values.model.rows), models.session.assessment.evidence.liquids.checks) == (1, ())


def test_a_state_is_left_out_only_with_a_justification(qtbot, open_window, small):
    window = open_window()
    device = small.device.model_copy(update={"states": ("open", "closed")})
    models = begin(qtbot, window, small.model_copy(update={"device": device}))
    press_next_until(qtbot, window, lambda: window.key == "scan")
    click(qtbot, window.page.omit)
    assert answer(qtbot, window).complaint.text()
    answer(qtbot, window, justification="The closed state transmits 6 dB less.")
    settle(qtbot, window)
    assert (models.session.assessment.states, len(window.page.matrix.rows)) == (["open"], 1)


def test_the_benchs_facts_are_remembered_and_a_plan_is_saved_and_copied(
    qtbot, open_window, small, tmp_path, monkeypatch
):
    from app.bench.bench_file import load_bench

    window = open_window()
    models, page = begin(qtbot, window, small), window.page
    type_into(qtbot, page.equipment.forms[0].editors["reflections_w_per_kg"], "0.02")
    assert "Reflections, as surveyed: ±5 %" in page.budget.allowances.text()
    page.bands.preset.activated.emit(page.bands.preset.findText("W52"))
    monkeypatch.setattr("app.screens.steps.setup.plan_saving.file_to_save", lambda *_: tmp_path / "saved.toml")
    page._save()
    press_next_until(qtbot, window, lambda: models.session.journal is not None)
    assert load_bench(models.bench.file).reflections_w_per_kg == 0.02
    assert (
        read_plan(tmp_path / "saved.toml") == read_plan(models.session.journal.path) == models.session.assessment.plan
    )
    assert channels_of(models.session.assessment.plan.bands[1]).all_mhz == (5180, 5200, 5240)


def test_a_slip_left_on_the_bench_page_shows_no_stale_pass_and_leads_there(qtbot, open_window, small):
    window = open_window()
    models = begin(qtbot, window, small)
    models.drafts.bench["positioner"]["travel_high_mm"] = [50]
    window.go_to("setup")
    assert (window.page.room.checks.checks, "needs more entries" in window.page.note.text()) == ([], True)
    assert window.page.note.text().startswith("✕ Positioner, Travel to (mm): ")
    click(qtbot, window.page.primary, "Correct the entry")
    assert window.focusWidget() is window.page.settings.forms[0].editors["positioner.travel_high_mm"]


def test_pages_show_their_own_state_and_nothing_moves_unasked(qtbot, open_window, small):
    window = open_window()
    models, page = begin(qtbot, window, small), window.page
    type_into(qtbot, page.room.forms[0].editors["temperature_c"], "27")
    press_next_until(qtbot, window, lambda: isinstance(models.session.step, Resolve))
    type_into(qtbot, page.room.forms[0].editors["temperature_c"], "22")
    click(qtbot, page.primary, "Record the changes")
    settle(qtbot, window)
    assert (models.session.history.measurements, page.primary.text()) == ({}, "Start")
    press_next_until(qtbot, window, lambda: window.key == "liquid")
    before = list(window.page.findings.outcome.rows)
    type_into(qtbot, window.page.form.editors["temperature_c"], "220")
    assert "must be at 18 – 25 °C" in window.page.note.text()
    type_into(qtbot, window.page.form.editors["temperature_c"], "22")
    click(qtbot, window.page.primary, "Record the check")
    settle(qtbot, window)
    assert window.page.findings.outcome.rows == before
    click(qtbot, window.page.primary)
    settle(qtbot, window)
    assert (window.key, window.page.live.view.title.text()) == ("system", "No measurement yet")
