import pytest

from app.bench.sections import Sections
from app.procedure.revising import propose_setup, record_revision
from app.report import annexes, conditions, equipment, results, summary, values
from app.report.content import page_marks, report_blocks
from app.session.journal import Journal
from app.session.reader import SessionReader
from app.session.signing import sign
from compliance.assessment.assess import Assessment
from compliance.basics.errors import InputError
from compliance.facts import records
from compliance.review.paperwork import calibration_warnings, lacking_papers
from compliance.schedule.steps import Resolve
from instruments.clock import VirtualClock
from tests.compliance.schedule.test_screened_positions import by_place, screened_test
from tests.support.paper import USUAL_SAR, PaperTest, band, bench_of, plan_of


def rows_of(blocks):
    return [list(row) for block in blocks for row in block.rows]


def test_a_correction_stands_in_its_section_and_before_all_else_as_a_warning(qapp, one_band):
    with Journal.reopen(one_band, VirtualClock()) as journal:
        old = journal.history.bench
        conversions = tuple(
            c.model_copy(update={"conv_f": (10.5,) * 3}) if c is old.probe.conversion_at(835) else c
            for c in old.probe.conversions
        )
        new = old.model_copy(update={"probe": old.probe.model_copy(update={"conversions": conversions})})
        record_revision(journal, propose_setup(journal, new, Sections(new.shell), None), "miscopied", "Aiko")
        blocks = report_blocks(journal, Assessment(journal.history))
    cover = blocks[: [block.text for block in blocks].index("Contents")]
    assert any(block.text.startswith("! A correction by Aiko lowered a value") for block in cover)
    assert sum("miscopied" in cell for row in rows_of(blocks) for cell in row) == 1
    (table,) = [block for block in blocks if "Old value" in block.headers]
    assert table.rows[0][2:] == (f"{old.probe.conversion_at(835).conv_f[0]:g}", "10.5")
    caption, said = blocks[blocks.index(table) - 2 :][:2]
    assert (caption.text.endswith("Aiko"), said.rows[0]) == (True, ("Reason", "miscopied"))
    assert "worked out again" in said.rows[1][1]
    assert "Mending a mistake" in [row[0] for row in rows_of(blocks)]


def test_each_probe_is_listed_once_with_its_frequencies_and_an_unchanged_shell_once():
    test = PaperTest()
    test.run(until=lambda _: len(test.device_jobs) == 4)
    test.add(records.BenchRecorded(bench=bench_of(probe={"serial": "second"}), software_version="test"))
    rows = rows_of(equipment.equipment(test.run()))
    assert [name for name, *_ in rows].count("Shell") == 1
    first, second = (row[1] for row in rows if row[0] == "Used at (MHz)")
    assert (first, "1920" in second) == ("1950", True)


def test_values_that_lapsed_say_why_and_weak_ones_read_under_the_limit():
    test = PaperTest(sar=lambda job: 0.003)
    check = next(test.run().evidence.standing("system_check"))
    test.add(records.RepeatRequested(measurement=check.number, reason="cable loose", by="T"))
    assessment = test.run()
    assert ["< 0.01", "its system check no longer holds"] in [
        row[2:4] for row in rows_of(values.departures(assessment))
    ]
    assert {cell for row in rows_of(results.measurements(assessment)) for cell in (row[5], row[6], row[8])} == {
        "< 0.01"
    }
    assert rows_of(conditions.system_checks(assessment))[0][-1] == "No longer counts: cable loose"


@pytest.mark.parametrize(
    ("verdict", "sar", "marks"),
    [
        ("complies", 0.8, ""),
        ("complies", 0.797, "TODAY’S VALUE DIFFERS"),
        ("invalid", 0.8, "INVALID TEST · BY TODAY’S RULES: COMPLIES"),
    ],
)
def test_pages_are_marked_with_the_verdict_as_issued(verdict, sar, marks):
    test = PaperTest()
    test.run()
    test.add(records.VerdictIssued(verdict=verdict, reported_sar_10g=sar, simulated=True, software_version="0.1"))
    assert page_marks(test.assessment).removeprefix("SIMULATED BENCH").removeprefix(" · ") == marks


def test_a_rejection_marks_the_pages_and_is_quoted_until_the_next_decision():
    test = PaperTest()
    test.run()
    test.add(records.ReviewSigned(decision="rejected", name="S", comment="tilt looks wrong"))
    test.repeat(test.assessment.singles[0])
    assert page_marks(test.run()).endswith("REJECTED")
    assert "tilt looks wrong" in next(values.departures(test.assessment)).text
    test.add(records.ReviewSigned(decision="approved", name="S"))
    assert "REJECTED" not in page_marks(test.assessment)
    assert ["S", "Rejected: tilt looks wrong"] in [row[1:] for row in rows_of(values.departures(test.assessment))]


def test_measurements_count_from_one_and_the_annex_holds_all_or_each_bands_highest():
    test = PaperTest(plan_of(bands=[band("A", 1945, 1955), band("B", 1945, 1955)]))
    test.repeat(test.run().singles[0])
    assessment = test.run()

    def plotted(blocks):
        return [block.text.split()[1] for block in blocks if block.kind == "heading"]

    everything = list(annexes.measurement_plots(assessment, None, "all"))
    assert plotted(everything) == list("123456789")
    assert everything[2].text.startswith("Superseded by No. 9")
    assert plotted(annexes.check_plots(assessment, None)) == ["S1", "N1"]
    highest = [block.text for block in annexes.measurement_plots(assessment, None, "highest") if block.level]
    assert [text.partition(" – ")[2] for text in highest] == [f"{name} LTE 1950 MHz · Left cheek" for name in "AB"]


def test_the_summary_of_an_unfinished_test_shows_no_value_as_final():
    test = PaperTest(plan_of(bands=[band("A"), band("B")]))
    matrix = rows_of(summary.by_exposure_and_band(test.stop_after(1)))[:3]
    assert matrix == [["A", "0.800 *"], ["B", "not measured"], ["Limit (W/kg)", "2"]]


SENSOR = {"name": "Power sensor", "serial": 17, "calibrated_on": "2029-05-01", "valid_until": "2030-05-31"}


def test_papers_that_are_entered_late_cost_nothing_and_an_overdue_certificate_is_shown():
    test = PaperTest()
    test.run()
    assert {"Report number", "Applicant", "Equipment"} < set(lacking_papers(test.assessment.history))
    dipoles = [each.model_dump() | {"serial": "D1", "valid_until": "2031-01-01"} for each in test.bench.dipoles]
    bench = bench_of(equipment=[SENSOR], dipoles=dipoles, shell={"serial": "7"}, accreditation="A-1")
    revision = test.revise(bench, plan_of(report={"number": 1, "applicant": "X"}, device={"hardware_version": 2}))
    assert (revision.after.verdict, test.step, revision.revised.favourable) == ("complies", None, False)
    assert lacking_papers(test.assessment.history) == ["Device: Serial number", "Photographs"]
    assert rows_of(equipment.equipment(test.assessment))[1:3] == [
        ["Dipole 1950 MHz", "–", "D1", "–", "2031-01-01", "2030-06-01"],
        ["Power sensor", "–", "17", "2029-05-01", "2030-05-31", "2030-06-01\nout of calibration"],
    ]


@pytest.mark.parametrize(
    ("changes", "still_overdue"),
    [
        ({"valid_until": "2030-07-31"}, False),
        ({"calibrated_on": "2030-06-01", "valid_until": "2031-05-31"}, True),
        ({"serial": 18, "valid_until": "2030-12-31"}, True),
    ],
)
def test_a_mistyped_date_is_mended_but_a_new_certificate_or_instrument_covers_only_what_follows(changes, still_overdue):
    test = PaperTest(bench=bench_of(equipment=[SENSOR]))
    test.stop_after(1)
    test.revise(bench_of(equipment=[SENSOR | changes]))
    assert bool(list(calibration_warnings(test.assessment.history))) == still_overdue


def test_a_screened_condition_is_a_bound_and_never_among_the_values():
    assessment = screened_test(by_place(USUAL_SAR)).run()
    screened = {(row[2], row[3]): row[5:] for row in rows_of(results.screenings(assessment))}
    assert screened["Right cheek", "1950"] == ["0.714", "≤ 0.735", "bounded"]
    ((number, *_, value),) = rows_of(results.measurements(assessment))
    assert (value, screened["Left cheek", "1950"][-1]) == ("0.800", f"in full: No. {number}")


def test_a_sum_that_a_closer_method_could_change_is_neither_announced_nor_approved(tmp_path):
    plan = plan_of(bands=[band("A", 1945, 1955), band("B", 1945, 1955)], together=[{"bands": ["A", "B"]}])
    test = PaperTest(plan, sar=lambda job: 1.2, by_area=lambda choice: 1.5)
    assessment = test.run(until=lambda step: isinstance(step, Resolve))
    assert page_marks(assessment).endswith("INCOMPLETE TEST")
    assert rows_of(summary.simultaneous(assessment))[0][5] == "2.400\nnot settled yet"
    with Journal.create(path := tmp_path / "s.sar", VirtualClock()) as journal, journal.together():
        journal.clock.skip_to(test.now_s)
        for entry in test.log:
            journal._write(entry.record)
    with pytest.raises(InputError, match="closer method"):
        sign(path, "approved", "S", "")
    sign(path, "rejected", "S", "Settle it.")
    with SessionReader.open(path) as reader:
        assert reader.history.latest(records.VerdictIssued) is None
