"""What finding the shell gains and costs, in a whole head test of one band at 5.5 GHz and in the example."""

from app.bench.bench_file import bench_from
from app.commands.conductor import Conductor
from app.commands.terminal import TerminalOperator
from app.procedure.entries import record_plan
from app.session.plans import example_plan
from compliance.assessment.assess import Assessment
from compliance.facts.bands import Band
from instruments.simulated.truth import Truth
from tests.benchmarks.figures import Figure
from tests.support.benches import simulated

_SHELLS = {
    "0.7 mm high": {"shell_error_mm": -0.7},
    "0.7 mm low, with 2 mm of sag": {"shell_error_mm": 0.7, "shell_sag_mm": 2},
}


def _run(path, plan, sensor, **truth):
    """By a clock that counts the bench's time alone."""
    settings = {"positioner": {"contact_sensor": sensor}, "simulation": truth}
    with simulated(path, settings, truth=Truth.of(bench_from(settings))) as bench, bench.rig.running():
        record_plan(bench.rig, bench.journal, plan)
        Conductor(bench.rig, bench.journal, TerminalOperator(True), None, "").conduct()
        outcomes = [each for each in Assessment(bench.journal.history).evidence.all if each.job.purpose != "ambient"]
    return [each.sar_10g for each in outcomes], bench.world.clock.ticks_s(), bench.world


def measure(folder):
    example = example_plan()
    band = Band(name="W56", low_mhz=5490, high_mhz=5510, modes=[{"name": "OFDM"}])
    for name, plan in (
        ("one band", example.model_copy(update={"bands": (band,), "together": ()})),
        ("example", example),
    ):
        true, untouched_s, _ = _run(folder / f"{name}.sar", plan, False)
        for shell, truth in _SHELLS.items():
            found, touched_s, world = _run(folder / f"{name} {shell}.sar", plan, True, **truth)
            error = max(abs(value / aligned - 1) for value, aligned in zip(found, true, strict=True))
            yield Figure(f"{name}, {shell}: worst 10 g error", 100 * error, "%", below=2)
            yield Figure("    more bench time", 100 * (touched_s / untouched_s - 1), "%", below=5)
            yield Figure("    touches", world.touches, "")
            yield Figure("    least gap in any other move", world.least_gap_mm, "mm", at_least=0.2)
