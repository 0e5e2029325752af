"""Whole phones by the simulated bench's clock, in full and screened; and what the software itself takes for them."""

import time
from pathlib import Path

from app.commands.conductor import Conductor
from app.commands.terminal import TerminalOperator
from app.procedure.entries import record_plan
from app.procedure.forecast import Forecaster
from app.session.plans import example_plan, read_plan
from compliance.assessment.assess import Assessment
from compliance.review.bench_hours import seconds_by_activity
from compliance.schedule.wishes import Wishes
from tests.benchmarks.figures import Figure
from tests.support.benches import simulated

_HEAD_TEST = Path(__file__).parents[3] / "shared/cases/phone.toml"


def _run(path, plan):
    """The assessment, the bench time that was foretold before the first step, and the seconds that all took."""
    with simulated(path) as bench, bench.rig.running():
        record_plan(bench.rig, bench.journal, plan)
        forecast = Forecaster(bench.rig).forecast(
            Assessment(bench.journal.history), bench.journal.last_time_s, Wishes()
        )
        started_s, started_cpu_s = time.perf_counter(), time.process_time()
        Conductor(bench.rig, bench.journal, TerminalOperator(True), None, "").conduct()
        spent_s = time.perf_counter() - started_s, time.process_time() - started_cpu_s
        return Assessment(bench.journal.history), forecast.likely_s, spent_s


def _compared(folder, name, plan, most_h=None, most_s=None):
    hours, clock_h, found = {}, {}, {}
    for strategy in ("full", "screen"):
        own, label = plan.model_copy(update={"strategy": strategy}), f"{name}, {strategy}"
        found[strategy], foretold_s, (wall_s, cpu_s) = _run(folder / f"{label}.sar", own)
        assessment = found[strategy]
        seconds = seconds_by_activity(assessment)
        hours[strategy] = sum(seconds.values()) / 3600
        yield Figure(f"{label}: reported 10 g SAR ({assessment.verdict})", 1e3 * assessment.reported_sar_10g, "mW/kg")
        yield Figure(
            "    measurements with a zoom scan", sum(bool(o.result.zooms) for o in assessment.evidence.all), ""
        )
        yield Figure("    points", sum(outcome.result.points for outcome in assessment.evidence.all), "")
        yield Figure("    bench time", hours[strategy], "h", below=most_h if strategy == "screen" else None)
        for activity, spent_s in seconds.items():
            yield Figure(f"        {activity}", spent_s / 3600, "h")
        log = assessment.history.log
        clock_h[strategy] = (log[-1].time_s - log[0].time_s) / 3600
        yield Figure("    with the way from each measurement to the next one's zero", clock_h[strategy], "h")
        yield Figure("    error of the forecast at the start", 100 * (foretold_s / 3600 / hours[strategy] - 1), "%")
        yield Figure("    simulator flat out", wall_s, "s", below=most_s if strategy == "full" else None)
        yield Figure("    processor time", cpu_s, "s CPU")
    assert found["full"].verdict == found["screen"].verdict
    pairs = zip(found["full"].by_exposure, found["screen"].by_exposure, strict=True)
    worst = max(abs(screened.reported_sar_10g / full.reported_sar_10g - 1) for full, screened in pairs)
    yield Figure(f"{name}: difference in any exposure's reported value", 100 * worst, "%", below=1)
    yield Figure(f"{name}: quicker with screening", hours["full"] / hours["screen"], "times", at_least=3)
    yield Figure("    with the ways between measurements", clock_h["full"] / clock_h["screen"], "times", at_least=3)


def measure(folder):
    if _HEAD_TEST.exists():
        yield from _compared(folder, "Head test", read_plan(_HEAD_TEST), most_h=5, most_s=60)
    yield from _compared(folder, "Phone example", example_plan("phone"))
