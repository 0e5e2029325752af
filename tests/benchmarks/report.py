"""The report of the phone example, measured in full, with twenty photographs: its time and its size."""

import os
import subprocess
import time

import numpy as np
from pypdf import PdfReader
from PySide6.QtGui import QImage
from scipy import ndimage

from app.commands.conductor import Conductor
from app.commands.terminal import TerminalOperator
from app.pictures.photographs import read_photograph
from app.procedure.entries import record_plan
from app.session.photographs import attach_photograph
from app.session.plans import read_plan
from app.session.reader import SessionReader
from resources import resource_path
from tests.benchmarks.figures import Figure
from tests.support.benches import simulated
from tests.support.commands import AS_PROCESS

PHOTOGRAPHS = 20


def _photograph(path):
    """Twelve million pixels, with detail at every scale that a page can show."""
    coarse = np.random.default_rng(1).random((375, 500, 3), dtype="f4") * 255
    pixels = np.ascontiguousarray(ndimage.zoom(coarse, (8, 8, 1), order=1).astype("u1"))
    QImage(pixels.data, 4000, 3000, pixels.strides[0], QImage.Format.Format_RGB888).save(str(path), quality=92)
    return read_photograph(path)


def figures_of(session, folder):
    with SessionReader.open(session) as reader:
        yield Figure("Measurements", len(reader.history.measurements), "", at_least=500)
    for language, plots in (("ja", "all"), ("en", "highest")):
        report, before, started_s = folder / f"{plots}.pdf", os.times(), time.perf_counter()
        options = "-o", report, "--language", language, "--plots", plots
        subprocess.run([*AS_PROCESS, "report", session, *options], capture_output=True, check=True)
        yield Figure(f"Report with --plots {plots}", time.perf_counter() - started_s, "s", below=120)
        yield Figure("    processor time (not on Windows)", sum(os.times()[2:4]) - sum(before[2:4]), "s CPU")
        yield Figure("    size", report.stat().st_size / 1e6, "MB", below=50)
        yield Figure("    pages", len(PdfReader(report).pages), "")


def measure(folder):
    plan = read_plan(resource_path("examples/phone.toml")).model_copy(update={"strategy": "full"})
    photograph = _photograph(folder / "photograph.jpg")
    with simulated(folder / "phone.sar") as bench, bench.rig.running():
        record_plan(bench.rig, bench.journal, plan)
        Conductor(bench.rig, bench.journal, TerminalOperator(True), None, "").conduct()
        for number in range(PHOTOGRAPHS):
            attach_photograph(bench.journal, photograph, "setup", f"Position {number + 1}")
    yield from figures_of(folder / "phone.sar", folder)
