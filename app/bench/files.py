"""Bench files, and the simulated bench that stands in when there is none."""

from pathlib import Path
from typing import Any

from app.files.settings import merged, read_toml, validated
from app.files.text import about_file
from compliance.facts.bench import Bench
from instruments.simulated.equipment import simulated_alignment, simulated_probe
from resources import read_resource


def load_bench(path: Path | None) -> Bench:
    if path is None:
        return bench_from({})
    content = read_toml(path)
    with about_file(path):
        return bench_from(content, path.resolve().parent)


def bench_from(content: dict[str, Any], folder: Path = Path()) -> Bench:
    """A real readout gets no invented facts; a simulated one gets the simulated bench's for all that is left out."""
    bench = validated(Bench, content)
    if bench.readout.driver == "simulated":
        usual = read_resource("examples/simulated_bench.toml") | {"probe": simulated_probe().model_dump()}
        usual |= read_resource("tables/budget.toml") | read_resource("tables/dipoles.toml")
        if bench.positioner.driver != "simulated":
            usual["positioner"].pop("axes")
        if bench.shell.mesh is not None:
            usual["shell"]["model"] = Path(bench.shell.mesh.file).stem
        bench = validated(Bench, merged(usual, content))
    shell = bench.shell
    if shell.mesh is not None:
        shell = shell.model_copy(update={"mesh": shell.mesh.model_copy(update={"file": str(folder / shell.mesh.file)})})
    if bench.positioner.driver == "simulated" and not shell.alignment:
        shell = shell.model_copy(update={"alignment": simulated_alignment(shell)})
    return bench.model_copy(update={"shell": shell})
