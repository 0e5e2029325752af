"""The software's own time: per point, in a small plan and a huge one; to choose points; from Stop to the wire."""

import logging
import threading
import time
from contextlib import suppress

from app.commands.conductor import Conductor
from app.commands.terminal import TerminalOperator
from app.procedure.entries import record_plan
from app.session.plans import example_plan
from app.system.logs import log_wires_to, stop_logging_wires_to
from compliance.facts.job import Signal
from compliance.facts.records import MeasurementFinished
from compliance.measurement.procedure import next_pass
from compliance.schedule.jobs import fixed_area_job, single_job
from instruments.errors import Stopped
from tests.benchmarks.figures import Figure
from tests.benchmarks.physical_fields import WHOLE, physical_field
from tests.compliance.measurement.paper_scans import PaperScan
from tests.support.benches import simulated

# One that the base-station simulator sets up, so that there is RF to switch off.
_CALL = Signal(frequency_mhz=1950, system="lte", band_number=1)
_TIMED_MEASUREMENTS = 14


class _Listener(logging.Handler):
    def __init__(self):
        super().__init__()
        self.lines = []

    def emit(self, record):
        self.lines.append((time.perf_counter(), record.getMessage()))


def _stop_ms(path, after_s):
    listener = _Listener()
    with simulated(path, speed=20.0) as bench:

        def work():
            with suppress(Stopped):
                bench.measure(single_job(1950, "left", "cheek").model_copy(update={"signal": _CALL}))

        thread = threading.Thread(target=work)
        thread.start()
        while thread.is_alive() and not bench.rig.station.live_sources:
            time.sleep(0.01)
        time.sleep(after_s)
        log_wires_to(listener)
        pressed_s = time.perf_counter()
        bench.rig.control.do("stop")
        bench.rig.station.emergency_stop()
        sent_s = time.perf_counter()
        thread.join()
        stop_logging_wires_to(listener)
    assert any("!" in line for at_s, line in listener.lines if at_s <= sent_s), listener.lines
    return 1e3 * (sent_s - pressed_s)


def _ms_per_point(path, bands):
    """Over a test's first measurements of the device, with all that is worked out between them."""
    plan = example_plan()
    many = tuple(plan.bands[0].model_copy(update={"name": f"Band {number}"}) for number in range(bands))
    marks = []
    with simulated(path) as bench, bench.rig.running():
        record_plan(bench.rig, bench.journal, plan.model_copy(update={"bands": many, "together": ()}))

        def note(entry):
            if isinstance(entry.record, MeasurementFinished) and entry.record.result.field_found:
                marks.append((time.process_time(), entry.record.result.points))
                if len(marks) > _TIMED_MEASUREMENTS + 1:
                    bench.rig.control.do("stop")

        bench.journal.listeners.append(note)
        with suppress(Stopped):
            Conductor(bench.rig, bench.journal, TerminalOperator(True), None, "").conduct()
    return 1e3 * (marks[-1][0] - marks[1][0]) / sum(points for _, points in marks[2:])


def _choosing():
    """Points are chosen a pass at a time, from all that has been read, so the probe waits meanwhile."""
    times_ms, points = [], 0
    for seed in (0, 1, 2, 4, 5, 6):
        known = physical_field(seed)
        paper = PaperScan(fixed_area_job(known.frequency_mhz, WHOLE, "screen"), known.field)
        while True:
            started_s = time.perf_counter()
            request = next_pass(paper.scan)
            times_ms.append(1e3 * (time.perf_counter() - started_s))
            if request is None:
                break
            paper.take(request)
        points += paper.scan.points
    yield Figure("Choosing a screening's next pass, longest", max(times_ms), "ms")
    yield Figure("Choosing, per point", sum(times_ms) / points, "ms")


def measure(folder):
    for strategy in ("full", "screen"):
        with simulated(folder / f"{strategy}.sar") as bench:
            bench.journal.group_commits = False
            bench.measure(single_job(1950, "left", "cheek", strategy))
            started_s = time.perf_counter()
            points = sum(bench.measure(single_job(f, "left", "cheek", strategy)).result.points for f in (835, 5500))
            each_ms = 1e3 * (time.perf_counter() - started_s) / points
        name = f"Per point, {strategy}: durable write, planning, evaluation, simulator"
        yield Figure(name, each_ms, "ms", below=10)
    few_ms, many_ms = (_ms_per_point(folder / f"{bands} bands.sar", bands) for bands in (4, 400))
    yield Figure("Per point in a test of 4 bands", few_ms, "ms CPU")
    yield Figure("Per point in a test of 400 bands, against that", many_ms / few_ms, "times", below=1.25)
    yield from _choosing()
    worst_ms = max(_stop_ms(folder / f"stop {trial}.sar", 0.13 * trial) for trial in range(10))
    yield Figure("From Stop until feed hold and RF off are sent, worst of 10", worst_ms, "ms", below=100)
