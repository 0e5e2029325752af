import sqlite3
from contextlib import closing

from app.commands.conductor import Conductor
from app.commands.terminal import TerminalOperator
from app.procedure.entries import Entries, record_plan
from app.session.database import chain_digest
from app.session.plans import read_plan
from compliance.assessment.assess import Assessment
from tests.support.benches import simulated
from tests.support.plans import AT_THE_HEAD, SMALL, write_plan

DEVICE, OPERATOR, REASON = "<b>Phone</b> & 端末", "=1+1", "<img src=x> holder slipped"
SECOND_BAND = """
[[bands]]
name = "Other"
low_mhz = 890
high_mhz = 905
modes = [{ name = "CW", power_dbm = 22 }]
[[together]]
bands = ["Narrow", "Other"]
method = "area"
"""


def measure_small_test(folder, plan=AT_THE_HEAD):
    plan = write_plan(folder, SECOND_BAND, plan)
    plan.write_text(plan.read_text().replace("Small phone", DEVICE).replace("Tester", OPERATOR), encoding="utf-8")
    with simulated(folder / "test.sar") as bench, bench.rig.running():
        record_plan(bench.rig, bench.journal, read_plan(plan))
        conductor = Conductor(bench.rig, bench.journal, TerminalOperator(True), None, "")
        conductor.conduct()
        assessment = Assessment(bench.journal.history)
        Entries(bench.journal, assessment).repeat(assessment.singles[-1:], REASON)
        conductor.conduct()
    return folder / "test.sar"


def measure_one_band(folder, plan=SMALL):
    with simulated(folder / "one_band.sar") as bench, bench.rig.running():
        record_plan(bench.rig, bench.journal, read_plan(write_plan(folder, plan=plan)))
        Conductor(bench.rig, bench.journal, TerminalOperator(True), None, "").conduct()


def tamper(path, statement, rechain=False):
    """As someone with an SQLite editor would; with `rechain`, someone who also knows the hash."""
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.executescript(f"DROP TRIGGER no_update; DROP TRIGGER no_delete; {statement}")
        digest = b""
        for row in (
            connection.execute("SELECT number, time_s, scope, kind, body FROM records").fetchall() if rechain else []
        ):
            digest = chain_digest(digest, *row)
            connection.execute("UPDATE records SET digest = ? WHERE number = ?", (digest, row[0]))
            connection.execute("UPDATE head SET number = ?, digest = ?", (row[0], digest))


def ask(path, query):
    with closing(sqlite3.connect(path)) as connection:
        return connection.execute(query).fetchone()[0]
