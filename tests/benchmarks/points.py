"""The software's own time per point, and from Stop to the wire."""

import logging
import threading
import time
from contextlib import suppress

from app.system.logs import log_wires_to, stop_logging_wires_to
from compliance.facts.job import Signal
from compliance.schedule.jobs import single_job
from instruments.errors import Stopped
from tests.benchmarks.figures import Figure
from tests.support.benches import simulated

# One that the base-station simulator sets up, so that there is RF to switch off.
_CALL = Signal(frequency_mhz=1950, system="lte", band_number=1)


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
    worst_ms = max(_stop_ms(folder / f"stop {trial}.sar", 0.13 * trial) for trial in range(10))
    yield Figure("From Stop until feed hold and RF off are sent, worst of 10", worst_ms, "ms", below=100)
