import pytest

from app.bench.sections import Sections
from app.procedure.revising import propose_setup, record_revision
from app.report import conditions, equipment, results, values
from app.report.content import page_marks, report_blocks
from app.session.journal import Journal
from compliance.assessment.assess import Assessment
from compliance.facts import records
from instruments.clock import VirtualClock
from tests.support.paper import PaperTest, bench_of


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
    assert blocks[5].text.startswith("! A correction by Aiko lowered a value")
    assert sum("miscopied" in cell for row in rows_of(blocks) for cell in row) == 1
    (table,) = [block for block in blocks if "Old value" in block.headers]
    assert table.rows[0][2:6] == [f"{old.probe.conversion_at(835).conv_f[0]:g}", "10.5", "Aiko", "miscopied"]
    assert "worked out again" in table.rows[0][6]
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
    assert ["< 0.01", "its system check no longer holds"] in [row[2:] for row in rows_of(values.departures(assessment))]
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
