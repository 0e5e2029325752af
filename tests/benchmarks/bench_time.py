"""The example test by the simulated bench's clock, with and without screening, and the estimate of that time."""

from app.commands.conductor import Conductor
from app.commands.terminal import TerminalOperator
from app.procedure.entries import record_plan
from app.procedure.estimate import job_seconds
from app.session.plans import example_plan
from compliance.assessment.assess import Assessment
from tests.benchmarks.figures import Figure
from tests.support.benches import simulated


def _run(path, plan):
    with simulated(path) as bench, bench.rig.running():
        record_plan(bench.rig, bench.journal, plan)
        Conductor(bench.rig, bench.journal, TerminalOperator(True), None, "").conduct()
        measured = list(bench.journal.history.measurements.values())
        estimates_s = job_seconds(bench.rig, [each.job for each in measured])
        return Assessment(bench.journal.history), measured, estimates_s


def measure(folder):
    totals_s = []
    for strategy in ("full", "screen"):
        plan = example_plan().model_copy(update={"strategy": strategy})
        assessment, measured, estimates_s = _run(folder / f"{strategy}.sar", plan)
        times_s = [each.result.bench_seconds for each in measured]
        totals_s.append(sum(times_s))
        yield Figure(
            f"{strategy}: reported 10 g SAR ({assessment.verdict})", 1e3 * assessment.reported_sar_10g, "mW/kg"
        )
        yield Figure(f"{strategy}: points", sum(each.result.points for each in measured), "")
        yield Figure(f"{strategy}: bench time", totals_s[-1], "s")
        error = abs(sum(estimates_s) / totals_s[-1] - 1)
        yield Figure(f"{strategy}: error of the time estimate for these measurements", 100 * error, "%", below=10)
        purpose = "device" if strategy == "full" else "screen"
        alike_s = [each.result.bench_seconds for each in measured if each.job.purpose == purpose]
        yield Figure(f"{strategy}: mean bench time of one condition", sum(alike_s) / len(alike_s), "s")
    yield Figure("The whole example is quicker with screening", totals_s[0] / totals_s[1], "times")
