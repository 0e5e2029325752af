"""A lab at the terminal: the real command, with files as people write them and a truth that may differ from them."""

import shutil
import time
import tomllib
from functools import partial

import pytest

from app.bench import assembly
from app.bench.bench_file import bench_from
from app.files.settings import validated
from app.session.journal import Journal
from compliance.facts.plan import Plan
from instruments.errors import Stopped
from instruments.simulated.truth import Truth
from tests.support.sessions import ask

PLAN = """
operator = "A"
device = { name = "Phone", serial = "A1", length_mm = 90, width_mm = 40 }
declarations = { makers_parts = true, highest_power = true, continuous_signal = true, all_states_listed = true }
bands = [{ name = "X", low_mhz = 1945, high_mhz = 1955, modes = [{ name = "M", power_dbm = 26.9 }] }]
"""
CLEAN_SAR = 1.849
DAY_S = 86_400
_ASSEMBLE, _APPEND, _TIME = assembly.assemble, Journal.append, time.time


def probe(**fields):
    """A certificate that is in date in any year, unless told otherwise."""
    fields = {"calibrated_on": "2020-01-01", "valid_until": "2099-12-31", **fields}
    return "probe = { " + ", ".join(f"{key} = {value}" for key, value in fields.items()) + " }\n"


def conv_f(frequency_mhz, factor):
    return f"[{{ frequency_mhz = {frequency_mhz}, conv_f = {factor} }}]"


class Lab:
    def __init__(self, sarbench, folder, monkeypatch):
        self.sarbench, self.folder, self._patch = sarbench, folder, monkeypatch
        self.session = folder / "s.sar"

    def starting_from(self, session):
        shutil.copy(session, self.session)
        return self

    def is_truly(self, bench, plan=PLAN):
        truth = Truth.of(bench_from(tomllib.loads(bench)), validated(Plan, tomllib.loads(plan)))
        self._patch.setattr(assembly, "assemble", partial(_ASSEMBLE, truth=truth))
        return truth

    def shift_clock(self, by_s):
        self._patch.setattr(time, "time", lambda: _TIME() + by_s)

    def run(self, *options, bench=None, plan=None, stop_after=None):
        """Continues the session if there is one. `stop_after` interrupts it after so many handset measurements."""
        resume = self.session.exists()
        arguments = [*(["--resume"] if resume else []), *options]
        for text, name, flags in ((plan or (None if resume else PLAN), "plan", []), (bench, "bench", ["--bench"])):
            if text is not None:
                (path := self.folder / f"{name}.toml").write_text(text, encoding="utf-8")
                arguments += [*flags, path]

        def append(journal, record, scope=None):
            entry = _APPEND(journal, record, scope)
            if record.kind == "finished":
                done = [m for m in journal.history.measurements.values() if m.finished and m.job.purpose == "device"]
                if len(done) == stop_after:
                    raise Stopped
            return entry

        with self._patch.context() as patch:
            patch.setattr(Journal, "append", append)
            return self.sarbench("run", "--session", self.session, "--json", *arguments)

    def show(self):
        return self.sarbench("show", self.session, "--json").json

    def count(self, kind, purpose=None):
        of_purpose = f" AND json_extract(body, '$.job.purpose') = '{purpose}'" if purpose else ""
        return ask(self.session, f"SELECT count(*) FROM records WHERE kind = '{kind}'{of_purpose}")

    def verifies(self):
        return self.sarbench("verify", self.session).status == 0


def result(outcome):
    return outcome.json["verdict"], outcome.json["reported_sar_10g"]


def near(verdict, sar_10g, share=0.01):
    return verdict, pytest.approx(sar_10g, rel=share)
