import pytest

from app.bench.bench_file import bench_from, load_bench
from app.screens.frame.wiring import Models
from app.screens.models.simulator import SCAN_SPEED, TEST_SPEED
from app.system.preferences import Preferences
from compliance.basics.errors import InputError
from tests.support.clicking import wait


@pytest.fixture
def models(qapp, tmp_path):
    models = Models(bench_from({"laboratory": "Ours"}), Preferences.load(), tmp_path / "bench.toml")
    yield models
    models.shut_down()


def test_a_plan_begins_a_test_and_a_changed_bench_enters_it(qtbot, models):
    session, drafts, moved = models.session, models.drafts, bench_from({"laboratory": "Moved"})
    session.change_setup(drafts.valid_bench())
    assert (session.journal, models.simulator.speed) == (None, SCAN_SPEED)
    session.change_setup(drafts.valid_bench(), drafts.valid_plan(), drafts.valid_room())
    wait(qtbot, lambda: not session.assessing)
    assert (drafts.differ_from(session.assessment), models.simulator.speed) == (False, TEST_SPEED)
    session.change_setup(moved)
    wait(qtbot, lambda: not session.assessing)
    assert session.assessment.bench == load_bench(models.bench.file) == moved
    assert session.journal.clock is models.bench.rig.station.clock


def test_a_continued_test_borrows_its_bench_and_gives_it_back(qtbot, models, finished):
    with qtbot.waitSignal(models.wizard.entered) as entered:
        models.wizard.continue_test(finished)
    assert (entered.args, models.drafts.bench["laboratory"]) == (["result"], "Simulated bench")
    assert models.bench.now_s() >= models.session.journal.last_time_s
    models.session.close()
    assert (models.bench.current.laboratory, models.drafts.bench["laboratory"]) == ("Ours", "Ours")
    assert not models.bench.file.exists()


def test_the_setup_cannot_change_while_the_bench_is_at_work(models):
    models.run.start_unrecorded(lambda _: models.run.operator.stopping.wait())
    with pytest.raises(InputError, match="at work"):
        models.session.change_setup(bench_from({"laboratory": "Moved"}))
    assert models.bench.current.laboratory == "Ours"
